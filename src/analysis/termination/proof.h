/* A termination proof: a tree in which each step reduces a problem to those of its children. */
#pragma once

#include "analysis/termination/dependency-pairs.h"

/* Without pairs it claims that the rules terminate. With pairs it claims that there is no infinite
 * chain of them in which the arguments of every right side terminate. */
typedef struct
{
  GArray *rules;
  GArray *pairs;       /* or NULL */
  LianaChainMode mode; /* a claim about graphs is weaker than one about terms */
} LianaProblem;

typedef enum
{
  LIANA_STEP_OPEN,
  LIANA_STEP_REMOVE_RULES, /* those that decrease in a monotone order, in which none grows */
  LIANA_STEP_SPLIT,        /* into crosswise disjoint parts */
  LIANA_STEP_UNCURRY,
  LIANA_STEP_PAIRS,
  LIANA_STEP_GRAPH,        /* into the components of the dependency graph */
  LIANA_STEP_SUBTERM,      /* removes pairs by the subterm criterion */
  LIANA_STEP_REMOVE_PAIRS, /* those that decrease in an order, in which no usable rule grows */
  LIANA_STEP_INNERMOST,    /* which also drops the rules that are not usable */
  LIANA_STEP_TRANSFORM,
} LianaStepKind;

/* A step that leaves nothing to show has no child. */
typedef struct LianaProofStep
{
  const struct LianaProofStep *parent; /* or NULL */
  LianaStepKind kind;
  LianaProblem problem;
  LianaOrder *order;      /* or NULL */
  GHashTable *projection; /* from a marked symbol to an argument; or NULL */
  GArray *arcs;           /* LianaArc: the dependency graph; or NULL */
  GPtrArray *children;    /* borrowed LianaProofStep */
} LianaProofStep;

/* LianaProofStep, parents first. The first has the problem that is proved. */
typedef GPtrArray LianaProof;

LianaProof *liana_proof_new (LianaProblem problem);
/* An open step, with references to the arrays of the problem. */
LianaProofStep *liana_proof_add (LianaProof *proof, LianaProofStep *parent, LianaProblem problem);

/* The argument of a marked term that the step's projection picks, or LIANA_NO_TERM. */
LianaTerm liana_step_project (const LianaProofStep *step, const LianaTerms *terms, LianaTerm term);
/* The index of the problem's rules. `cache` owns it, and is replaced if it has another. */
LianaRuleIndex *liana_problem_index (LianaRuleIndex **cache, LianaWorkspace *space,
                                     const LianaProblem *problem);

/* The set of the rules, or the pairs, that the step leaves to its only child. */
GHashTable *liana_step_kept (const LianaProofStep *step);
/* The rules that must not grow in the order of a step that removes pairs; none for one that removes rules. */
GArray *liana_step_usable_rules (const LianaProofStep *step, LianaRuleIndex **cache, LianaWorkspace *space,
                                 LianaBudget *budget);

/* Whether every step follows from its children. FALSE at a limit. */
gboolean liana_proof_check (const LianaProof *proof, LianaWorkspace *space, LianaBudget *budget);

/* What steps remove: the pairs if there are any, and else the rules. */
static inline const GArray *
liana_problem_subjects (const LianaProblem *problem)
{
  return problem->pairs ? problem->pairs : problem->rules;
}

static inline const LianaProblem *
liana_step_child (const LianaProofStep *step, guint index)
{
  return &((const LianaProofStep *) g_ptr_array_index (step->children, index))->problem;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaProof, g_ptr_array_unref)
