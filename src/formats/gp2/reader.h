/* What the parts of the program reader share. */
#pragma once

#include "formats/gp2/lexer.h"
#include "formats/gp2/program.h"

/* Of brackets and of local declarations. It bounds the recursion of the reader. */
#define LIANA_GP2_MAX_NESTING 200

typedef struct
{
  LianaGp2Lexer lexer;
  LianaGp2Program *program;
  guint nesting;
} LianaGp2Reader;

/* The program owns the result. */
const char *liana_gp2_keep_text (LianaGp2Reader *reader, const LianaGp2Token *token);
/* Counts one more level of nesting, which the caller takes off again. */
gboolean liana_gp2_descend (LianaGp2Reader *reader, GError **error);

/* What the expressions of a rule can name. The tables go from a name to its index + 1. */
typedef struct
{
  GHashTable *variables;
  GArray *types;     /* LianaGp2Type */
  GHashTable *nodes; /* of the left side */
} LianaGp2RuleScope;

/* A list, or with LIANA_GP2_CONDITION a condition. The program owns the result. */
gboolean liana_gp2_read_expression (LianaGp2Reader *reader, const LianaGp2RuleScope *scope, LianaGp2Type type,
                                    LianaGp2Expression *expression, GError **error);
/* Reads what follows the name of a rule. */
gboolean liana_gp2_read_rule (LianaGp2Reader *reader, LianaGp2Rule *rule, GError **error);
/* For a rule whose interface nodes are twins: checks it, and works out what it preserves. */
gboolean liana_gp2_check_rule (LianaGp2Rule *rule, GError **error);
/* For a program whose names are resolved: refuses recursion and a stray `break`, orders the
 * commands and works out what each can do. */
gboolean liana_gp2_check_calls (LianaGp2Program *program, GError **error);
