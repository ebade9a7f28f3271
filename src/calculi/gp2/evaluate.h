/* The values of labels and conditions under a match. */
#pragma once

#include "calculi/gp2/assignment.h"
#include "core/budget.h"

typedef enum
{
  LIANA_GP2_FAULT_NONE,
  LIANA_GP2_FAULT_DIVISION,
  LIANA_GP2_FAULT_OVERFLOW,
  LIANA_GP2_FAULT_SIZE,
} LianaGp2FaultKind;

typedef struct
{
  LianaGp2FaultKind kind;
  const LianaGp2Op *op;
} LianaGp2Fault;

/* A value on the stack: the atoms from `start` up to the next operand. A truth value is 0 or 1. */
typedef struct
{
  gsize start;
  LianaGp2Fault fault;
} LianaGp2Operand;

/* A rule with a match, which may be partial, and the room to evaluate its expressions. */
typedef struct
{
  LianaGp2Schema *schema;
  const LianaGp2Graph *graph;
  guint32 *match; /* slots by position */
  LianaGp2Assignment assignment;
  guint64 effort; /* the items and atoms looked at so far */
  LianaGp2Operand *operands;
  LianaGp2Atom *atoms;
  gsize n_atoms, atom_capacity;
  GPtrArray *strings; /* that the last evaluation joined */
} LianaGp2Instance;

void liana_gp2_instance_init (LianaGp2Instance *instance, LianaGp2Schema *schema);
void liana_gp2_instance_clear (LianaGp2Instance *instance);
/* Takes a match, and assigns the variables. Returns the first position whose list does not fit, or
 * LIANA_GP2_NONE. */
guint liana_gp2_instance_adopt (LianaGp2Instance *instance, const LianaGp2Graph *graph, const guint32 *match);

/* The value lasts until the next evaluation. `and` and `or` ignore a fault in one operand if the
 * other one decides. */
LianaGp2Fault liana_gp2_evaluate (LianaGp2Instance *instance, LianaGp2Expression expression,
                                  LianaGp2Slice *value);
/* Whether a condition is false. One with a fault is not: applying the match reports the fault. */
gboolean liana_gp2_refutes (LianaGp2Instance *instance, LianaGp2Expression condition);
/* Sets the error for a fault, naming the rule. Returns FALSE. */
gboolean liana_gp2_report_fault (const LianaGp2Instance *instance, LianaGp2Fault fault, GError **error);
/* The values of the variables and degrees in an expression, as "m = 1, n = 2". */
char *liana_gp2_values_text (LianaGp2Instance *instance, LianaGp2Expression expression);

/* The host's list and mark at a position of the match. */
const LianaGp2List *liana_gp2_matched_list (const LianaGp2Instance *instance, guint position);
LianaGp2Mark liana_gp2_matched_mark (const LianaGp2Instance *instance, guint position);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaGp2Instance, liana_gp2_instance_clear)
