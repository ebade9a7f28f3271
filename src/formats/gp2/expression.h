/* The labels and conditions of rule schemata, as typed expressions in postfix order. */
#pragma once

#include "core/source.h"
#include "formats/gp2/label.h"

/* char is below string, int and string are below atom, and atom is below list. */
typedef enum
{
  LIANA_GP2_INT,
  LIANA_GP2_CHAR,
  LIANA_GP2_STRING,
  LIANA_GP2_ATOM,
  LIANA_GP2_LIST,
  LIANA_GP2_CONDITION,
} LianaGp2Type;

typedef enum
{
  LIANA_GP2_OP_CONSTANT,
  LIANA_GP2_OP_VARIABLE,
  LIANA_GP2_OP_INDEG,
  LIANA_GP2_OP_OUTDEG,
  LIANA_GP2_OP_LENGTH,
  LIANA_GP2_OP_HAS_TYPE,
  LIANA_GP2_OP_EDGE, /* its operand, if any, is the list that the edge must have */
  LIANA_GP2_OP_NEGATE,
  LIANA_GP2_OP_NOT,
  LIANA_GP2_OP_JOIN,   /* `.`, of two strings or more */
  LIANA_GP2_OP_CONCAT, /* `:`, of any number of lists; of none it is `empty` */
  LIANA_GP2_OP_MULTIPLY,
  LIANA_GP2_OP_DIVIDE,
  LIANA_GP2_OP_ADD,
  LIANA_GP2_OP_SUBTRACT,
  LIANA_GP2_OP_EQUAL,
  LIANA_GP2_OP_UNEQUAL,
  LIANA_GP2_OP_LESS,
  LIANA_GP2_OP_AT_MOST,
  LIANA_GP2_OP_GREATER,
  LIANA_GP2_OP_AT_LEAST,
  LIANA_GP2_OP_AND,
  LIANA_GP2_OP_OR,
} LianaGp2OpKind;

#define LIANA_GP2_FIRST_INFIX_OP LIANA_GP2_OP_JOIN
#define LIANA_GP2_LAST_INFIX_OP LIANA_GP2_OP_OR

typedef enum
{
  LIANA_GP2_BINDS_OR,
  LIANA_GP2_BINDS_AND,
  LIANA_GP2_BINDS_NOT,
  LIANA_GP2_BINDS_COMPARISON,
  LIANA_GP2_BINDS_LIST,
  LIANA_GP2_BINDS_SUM,
  LIANA_GP2_BINDS_PRODUCT,
  LIANA_GP2_BINDS_SIGN,
  LIANA_GP2_BINDS_JOIN,
  LIANA_GP2_BINDS_TIGHTEST,
} LianaGp2Precedence;

typedef struct
{
  const char *spelling;
  LianaGp2Precedence precedence;
  LianaGp2Type operand, result;
} LianaGp2Operator;

typedef struct
{
  LianaGp2OpKind kind;
  LianaGp2Type type;
  guint n_operands;
  guint size;       /* of the expression that ends here */
  LianaRange range; /* of that expression */
  LianaGp2Atom constant;
  guint variable;
  guint nodes[2];        /* of the left side: one for a degree, two for an edge */
  LianaGp2Mark mark;     /* that the edge must have, if it has an operand */
  LianaGp2Type argument; /* what HAS_TYPE tests for, or the declared type of what LENGTH measures */
} LianaGp2Op;

/* Borrowed. It is absent if the length is 0. */
typedef struct
{
  const LianaGp2Op *ops;
  guint length;
} LianaGp2Expression;

/* What expressions call their variables and nodes, by index. */
typedef struct
{
  const char *const *variables;
  const char *const *nodes;
} LianaGp2Names;

const LianaGp2Operator *liana_gp2_operator (LianaGp2OpKind kind);
/* The keyword. */
const char *liana_gp2_type_name (LianaGp2Type type);
gboolean liana_gp2_is_subtype (LianaGp2Type type, LianaGp2Type of);

static inline const LianaGp2Op *
liana_gp2_top (LianaGp2Expression expression)
{
  return &expression.ops[expression.length - 1];
}

static inline LianaGp2Expression
liana_gp2_expression_at (const LianaGp2Op *top)
{
  return (LianaGp2Expression){ top + 1 - top->size, top->size };
}

/* How many of `nodes` the op uses. */
static inline guint
liana_gp2_op_n_nodes (const LianaGp2Op *op)
{
  return op->kind == LIANA_GP2_OP_EDGE ? 2
                                       : op->kind == LIANA_GP2_OP_INDEG || op->kind == LIANA_GP2_OP_OUTDEG;
}

/* The operands (LianaGp2Expression), from the left, of the operators of one kind at the top: the
 * entries of a list, or the parts of a conjunction. */
GArray *liana_gp2_split (LianaGp2Expression expression, LianaGp2OpKind kind);
/* Whether two expressions over the same variables are written alike. */
gboolean liana_gp2_expression_equal (LianaGp2Expression a, LianaGp2Expression b);
char *liana_gp2_expression_text (LianaGp2Expression expression, LianaGp2Names names);
