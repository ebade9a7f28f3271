/* A GP 2 program that has passed the static checks: rule schemata (Hristakiev and Plump, Definition
 * 2) and the commands that call them. */
#pragma once

#include "core/document.h"
#include "formats/gp2/expression.h"
#include "formats/gp2/host.h"

#define LIANA_GP2_NONE G_MAXUINT

/* A node or an edge of a rule. */
typedef struct
{
  const char *name;
  LianaRange range; /* of the name */
  LianaGp2Expression label;
  LianaGp2Mark mark;
  gboolean root;
  gboolean bidirectional;
  guint ends[2];
  guint twin;        /* the position of a preserved item on the other side, or LIANA_GP2_NONE */
  guint mark_origin; /* for `any` on the right: the position on the left whose mark it stands for */
  gboolean placed;
  LianaGp2Point point;
} LianaGp2Item;

/* The nodes, then the edges. An index into them is a position. */
typedef struct
{
  LianaGp2Item *items;
  guint n_nodes, n_items;
} LianaGp2Side;

typedef struct
{
  const char *name; /* unique: that of its procedure goes before it where two rules have one name */
  LianaRange range;
  guint index;
  guint n_variables;
  LianaGp2Type *types;
  LianaGp2Names names; /* its nodes are those on the left */
  LianaGp2Side left, right;
  LianaGp2Expression condition;
  gboolean changes; /* FALSE for a mere test, whose sides are alike */
} LianaGp2Rule;

typedef enum
{
  LIANA_GP2_RULE_SET, /* a single rule is a set of one */
  LIANA_GP2_CALL,
  LIANA_GP2_SEQUENCE,
  LIANA_GP2_IF, /* the children are the condition and both branches; an absent branch is NULL */
  LIANA_GP2_TRY,
  LIANA_GP2_LOOP,
  LIANA_GP2_OR,
  LIANA_GP2_SKIP,
  LIANA_GP2_FAIL,
  LIANA_GP2_BREAK,
} LianaGp2CommandKind;

enum
{
  LIANA_GP2_TEST,
  LIANA_GP2_THEN,
  LIANA_GP2_ELSE,
};

typedef struct LianaGp2Procedure LianaGp2Procedure;
typedef struct LianaGp2Command LianaGp2Command;

struct LianaGp2Command
{
  LianaGp2CommandKind kind;
  LianaRange range;
  guint index;
  const LianaGp2Command **children; /* that of a call is the body of its procedure */
  guint n_children;
  const LianaGp2Rule **rules; /* each once */
  guint n_rules;
  const LianaGp2Procedure *procedure; /* that it calls */

  /* What may happen when it runs. */
  gboolean can_fail;
  gboolean can_change;           /* the graph, unless it fails */
  gboolean can_fail_changed;     /* fail after a change that it leaves to its caller to undo */
  gboolean guards;               /* it may have to undo what its first child did */
  const LianaGp2Command *escape; /* a `break` in it that none of its own loops catches, or NULL */
  guint height;                  /* of its tree, through calls */
};

struct LianaGp2Procedure
{
  const char *name; /* unique, as that of a rule */
  LianaRange range;
  guint index;
  const LianaGp2Command *body;
};

typedef struct
{
  GPtrArray *rules;      /* LianaGp2Rule */
  GPtrArray *procedures; /* LianaGp2Procedure */
  GPtrArray *commands;   /* LianaGp2Command; each comes after its children, through calls too */
  const LianaGp2Procedure *main;
  LianaGp2Host *host; /* or NULL */
  GPtrArray *blocks;  /* all the memory of the rules, procedures and commands */
} LianaGp2Program;

LianaGp2Program *liana_gp2_program_new (void);
void liana_gp2_program_free (LianaGp2Program *program);
/* The program takes the block, which is returned. */
gpointer liana_gp2_program_keep (LianaGp2Program *program, gpointer block);
LianaGp2Program *liana_gp2_read_program (LianaSource *source, LianaBudget *budget, GError **error);

/* Whether a rule preserves the item at a position on its left, but with another list or mark. */
gboolean liana_gp2_rule_relabels (const LianaGp2Rule *rule, guint position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Program, liana_gp2_program_free)
