/* The tokens and the expressions of `.liana` text. A calculus or an analysis reads the body of its
 * own statements with this, and so can any setting that holds a term. */
#pragma once

#include "core/syntax.h"

#include <string.h>

typedef enum
{
  LIANA_TOKEN_END, /* of the statement */
  LIANA_TOKEN_NAME,
  LIANA_TOKEN_STRING,
  LIANA_TOKEN_SIGN,    /* `->`, `<>`, `<=`, `>=`, `!=`, or any other single character */
  LIANA_TOKEN_INVALID, /* the text says what is wrong */
} LianaTokenKind;

typedef struct
{
  LianaTokenKind kind;
  const char *text; /* lives as long as the syntax; without bars or quotes; `→` is "->" */
  gboolean barred;
  LianaRange range;
} LianaToken;

/* Lives on the stack and owns nothing, so a copy of it is a point to go back to. */
typedef struct
{
  LianaSyntax *syntax;
  LianaBudget *budget; /* or NULL; once it stops, the next token is the end */
  LianaToken token;    /* the next one */
  guint32 position, end;
  guint32 previous_end;
  guint depth;         /* of open brackets */
  gboolean statements; /* an unindented line outside brackets ends the statement */
} LianaParser;

/* Reads a range of the syntax's source as one statement. */
LianaParser liana_parser (LianaSyntax *syntax, guint32 start, guint32 end);
void liana_parser_advance (LianaParser *parser);

/* Whether the next token is this sign, or this word in any letter case. */
static inline gboolean
liana_parser_sees (const LianaParser *parser, const char *text)
{
  const LianaToken *token = &parser->token;
  if (token->kind == LIANA_TOKEN_SIGN)
    return token->text[0] == text[0] && (text[1] ? strcmp (token->text, text) == 0 : !token->text[1]);
  return token->kind == LIANA_TOKEN_NAME && !token->barred && g_ascii_isalnum (*text)
         && g_ascii_strcasecmp (token->text, text) == 0;
}

/* The same, and passes over it. */
static inline gboolean
liana_parser_accept (LianaParser *parser, const char *text)
{
  if (!liana_parser_sees (parser, text))
    return FALSE;
  liana_parser_advance (parser);
  return TRUE;
}

/* Sets "expected WHAT, but found …" at the next token. Returns FALSE. */
gboolean liana_parser_fail (const LianaParser *parser, const char *what, GError **error);
gboolean liana_parser_expect (LianaParser *parser, const char *text, GError **error);
gboolean liana_parser_expect_end (const LianaParser *parser, GError **error);
/* A name, or one of `+ - * /`. `what` is translated, such as "a sort". */
gboolean liana_parser_name (LianaParser *parser, const char *what, LianaToken *name, GError **error);
/* A name that may have hyphens and dots inside, as `collapsed-tree` and `1.2` have. */
gboolean liana_parser_word (LianaParser *parser, const char *what, LianaToken *word, GError **error);
/* A natural number of at most `max`. */
gboolean liana_parser_number (LianaParser *parser, guint64 max, guint64 *number, GError **error);

/* A term, a list of roots or a hypergraph. */
gboolean liana_parser_expression (LianaParser *parser, LianaPhrase *phrase, GError **error);
/* The same, or several joined by `:`. */
gboolean liana_parser_side (LianaParser *parser, LianaPhrase *phrase, GError **error);
