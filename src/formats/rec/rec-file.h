/* One file of a REC specification, and its tokens. */
#pragma once

#include "core/document.h"

/* In the order in which a file has them. */
typedef enum
{
  LIANA_REC_HEADER,
  LIANA_REC_SORTS,
  LIANA_REC_CONS,
  LIANA_REC_OPNS,
  LIANA_REC_VARS,
  LIANA_REC_RULES,
  LIANA_REC_EVAL,
  LIANA_REC_META,
  LIANA_REC_END,
  LIANA_REC_NO_SECTION,
} LianaRecSection;

typedef struct
{
  LianaSyntax *syntax;
  LianaBudget *budget;
  const char *text; /* of the next token, interned; "" at the end of the file */
  LianaRange range;
  gboolean is_name;
  gboolean starts_line;
  LianaRecSection opens; /* if the token is a heading, which is no name */
  guint32 previous_end;
  guint capitalised; /* a bit for each heading that the file has in capitals */
  GString *buffer;
} LianaRecFile;

/* Stands at the first token. */
LianaRecFile *liana_rec_file_new (LianaSyntax *syntax, LianaBudget *budget);
void liana_rec_file_free (LianaRecFile *file);
void liana_rec_file_advance (LianaRecFile *file);
/* Passes over the token if it is this sign, or this word in any letter case. */
gboolean liana_rec_file_accept (LianaRecFile *file, const char *text);
gboolean liana_rec_file_accept_heading (LianaRecFile *file, LianaRecSection section);
/* `what` is translated. */
gboolean liana_rec_file_expect (LianaRecFile *file, const char *text, const char *what, GError **error);
gboolean liana_rec_file_name (LianaRecFile *file, const char *what, LianaDeclaration *name, GError **error);
/* `renamed`, unless NULL, maps names to the interned ones that stand for them. */
gboolean liana_rec_file_term (LianaRecFile *file, GHashTable *renamed, LianaPhrase *term, GError **error);
