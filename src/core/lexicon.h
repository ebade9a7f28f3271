/* A set of strings, each kept once and numbered from 0 in the order of arrival. Unlike a GStringChunk
 * it takes a piece of a text without a copy, and an interned name tells its number without a search. */
#pragma once

#include <glib.h>

#define LIANA_NO_NAME G_MAXUINT32

/* Any thread may share it once nobody adds to it. */
typedef struct LianaLexicon LianaLexicon;

LianaLexicon *liana_lexicon_new (void);
LianaLexicon *liana_lexicon_ref (LianaLexicon *lexicon);
void liana_lexicon_unref (LianaLexicon *lexicon);

guint32 liana_lexicon_count (const LianaLexicon *lexicon);
/* The set's own copy, which lives as long as the set. */
const char *liana_lexicon_intern (LianaLexicon *lexicon, const char *text, gsize length);
/* The number of any string, or LIANA_NO_NAME. */
guint32 liana_lexicon_find (const LianaLexicon *lexicon, const char *text);
/* The same for a string that this set or another has interned. For its own it takes constant time. */
guint32 liana_lexicon_find_interned (const LianaLexicon *lexicon, const char *interned);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaLexicon, liana_lexicon_unref)
