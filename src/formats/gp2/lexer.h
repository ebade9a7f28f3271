/* The tokens of GP 2, and the phrases that programs and host graphs have in common. Words are
 * keywords only where the grammar expects one, so a rule may be called `red` or `edge`. */
#pragma once

#include "core/error.h"
#include "formats/gp2/host.h"

typedef enum
{
  LIANA_GP2_TOKEN_END,
  LIANA_GP2_TOKEN_NAME,
  LIANA_GP2_TOKEN_NUMBER,
  LIANA_GP2_TOKEN_STRING,
  LIANA_GP2_TOKEN_SIGN,    /* `=>`, `!=`, `<=`, `>=`, or any other single character */
  LIANA_GP2_TOKEN_INVALID, /* a string or a comment that does not end */
} LianaGp2TokenKind;

typedef struct
{
  LianaGp2TokenKind kind;
  const char *text; /* without quotes, and without a final NUL */
  guint32 length;
  LianaRange range;
} LianaGp2Token;

/* Owns nothing, so a copy of it looks ahead. */
typedef struct
{
  LianaGp2Token token; /* the next one */
  guint32 previous_end;
  LianaBudget *budget; /* or NULL; once it stops, the next token is the end */
  gboolean any_case;   /* whether `EMPTY` and `If` are keywords too */
} LianaGp2Lexer;

LianaGp2Lexer liana_gp2_lexer (LianaSource *source, LianaBudget *budget);
void liana_gp2_advance (LianaGp2Lexer *lexer);
/* The text of a name or a number, with plain primes. */
char *liana_gp2_token_name (const LianaGp2Token *token);
/* From the start of `first` to the end of the last token passed. */
LianaRange liana_gp2_range_since (const LianaGp2Lexer *lexer, LianaRange first);

/* Whether the next token is this word or sign. */
static inline gboolean
liana_gp2_sees (const LianaGp2Lexer *lexer, const char *text)
{
  const LianaGp2Token *token = &lexer->token;
  return token->length == strlen (text) && token->kind != LIANA_GP2_TOKEN_STRING
         && (memcmp (token->text, text, strlen (text)) == 0
             || (lexer->any_case && g_ascii_strncasecmp (token->text, text, strlen (text)) == 0));
}

/* The same, and passes over it. */
static inline gboolean
liana_gp2_accept (LianaGp2Lexer *lexer, const char *text)
{
  if (!liana_gp2_sees (lexer, text))
    return FALSE;
  liana_gp2_advance (lexer);
  return TRUE;
}

/* These set "expected …, but found …" and return FALSE. `what` is translated. */
gboolean liana_gp2_fail (const LianaGp2Lexer *lexer, const char *what, GError **error);
gboolean liana_gp2_fail_on_missing (const LianaGp2Lexer *lexer, const char *text, GError **error);

static inline gboolean
liana_gp2_expect (LianaGp2Lexer *lexer, const char *text, GError **error)
{
  return liana_gp2_accept (lexer, text) || liana_gp2_fail_on_missing (lexer, text, error);
}

/* Whether the token after the next one is this word or sign. */
gboolean liana_gp2_sees_second (const LianaGp2Lexer *lexer, const char *text);

/* Whether a string or a number, which may be negative, comes next. */
gboolean liana_gp2_sees_constant (const LianaGp2Lexer *lexer);
/* A string points into the source. */
gboolean liana_gp2_read_constant (LianaGp2Lexer *lexer, LianaGp2Atom *atom, GError **error);
/* The name or the number of a node or an edge. A number loses its leading zeros. */
gboolean liana_gp2_read_id (LianaGp2Lexer *lexer, LianaGp2Token *id, GError **error);
/* An optional `(R)` or `(B)`. */
gboolean liana_gp2_read_flag (LianaGp2Lexer *lexer, const char *letter, gboolean *present, GError **error);
/* An optional `# mark`. */
gboolean liana_gp2_read_mark (LianaGp2Lexer *lexer, LianaGp2Mark *mark, GError **error);
/* An optional `<x, y>`. */
gboolean liana_gp2_read_position (LianaGp2Lexer *lexer, gboolean *present, LianaGp2Point *point,
                                  GError **error);

/* Reads what stands between the parentheses of a node or an edge. */
typedef gboolean (*LianaGp2ItemReader) (gpointer reader, GError **error);

/* `[ nodes | edges ]`. */
gboolean liana_gp2_read_graph (LianaGp2Lexer *lexer, LianaGp2ItemReader read_node,
                               LianaGp2ItemReader read_edge, gpointer reader, GError **error);
