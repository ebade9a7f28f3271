/* Writes terms, and anything shaped like them, in the syntax of `.liana` documents. */
#pragma once

#include "core/term.h"

/* A result is written out in full up to this many symbols, and with `@` names beyond it. */
#define LIANA_MAX_UNFOLDED_SYMBOLS 10000000
/* Where captions and bindings are cut. */
#define LIANA_LABEL_CHARS 120

typedef enum
{
  LIANA_PRINT_PREFIX = 0,
  LIANA_PRINT_INFIX = 1 << 0,   /* `+ - * /` stand between their arguments */
  LIANA_PRINT_SHARING = 1 << 1, /* every vertex reached twice gets an `@` name; allows cycles */
  LIANA_PRINT_LIST = 1 << 2,    /* the roots stand in `[ ]` even if there is one */
  LIANA_PRINT_BARE = 1 << 3,    /* no bars around unusual names: for reading, not for parsing */
  LIANA_PRINT_GROUPED = 1 << 4, /* `(a + b) + c` keeps its brackets, for where the grouping is the point */
  LIANA_PRINT_READABLE = LIANA_PRINT_INFIX | LIANA_PRINT_BARE | LIANA_PRINT_GROUPED,
} LianaPrintFlags;

/* A graph with ordered successors, seen through three functions. */
typedef struct
{
  gconstpointer data;
  const char *(*label) (gconstpointer data, guint32 vertex);
  guint (*arity) (gconstpointer data, guint32 vertex);
  guint32 (*successor) (gconstpointer data, guint32 vertex, guint index);
  /* May be NULL. A vertex for which it returns a name always prints with that `@` name. */
  const char *(*name) (gconstpointer data, guint32 vertex);
} LianaDag;

/* Ends in "…" after about `max_chars` characters. With 0 it writes everything, and turns to `@`
 * names past LIANA_MAX_UNFOLDED_SYMBOLS. */
char *liana_dag_text (const LianaDag *dag, const guint32 *roots, guint n_roots, LianaPrintFlags flags,
                      gsize max_chars);
LianaDag liana_terms_dag (const LianaTerms *terms);
char *liana_term_text (const LianaTerms *terms, LianaTerm term, LianaPrintFlags flags, gsize max_chars);
/* Infix and cut to fit a caption. */
char *liana_term_label (const LianaTerms *terms, LianaTerm term);

gboolean liana_is_name_character (gunichar character);
/* Appends a name, between bars if it needs them. */
void liana_append_name (GString *out, const char *name);
void liana_append_integer (GString *out, gint64 number);
/* Appends a quoted string. */
void liana_append_string (GString *out, const char *text);
/* Appends `length` bytes of text, or if they are more than `max_chars` characters, only both ends. */
void liana_append_abridged (GString *out, const char *text, gsize length, glong max_chars);
/* A copy of at most `max_chars` characters that ends in "…" if it was cut. */
char *liana_shorten (const char *text, gsize max_chars);
