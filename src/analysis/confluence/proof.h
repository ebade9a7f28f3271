/* Proofs that term rewriting is confluent, and that it is not, as data for the checker. */
#pragma once

#include "analysis/confluence/automaton.h"
#include "analysis/confluence/term-peaks.h"
#include "core/report.h"

/* Each effort, from 0 to this, searches several times as far as the one before. */
#define LIANA_MAX_EFFORT 3

typedef enum
{
  /* These settle the question. */
  LIANA_BY_NEWMAN,
  LIANA_BY_ORTHOGONALITY,
  LIANA_BY_STRONG_CLOSURE,
  LIANA_BY_PARALLEL_CLOSURE,
  LIANA_BY_DEVELOPMENT_CLOSURE,
  LIANA_BY_LABELLING,          /* the labels rank the rules */
  LIANA_BY_PARALLEL_LABELLING, /* likewise */
  LIANA_BY_REVERSIBILITY,      /* the rules aside are equations, and the kept ones terminate */
  /* These leave it to the kept rules. */
  LIANA_BY_CLOSING_RULES,
  LIANA_BY_DROPPING_RULES,
  /* This leaves it to all rules: the kept ones were given, and those aside follow from them. */
  LIANA_BY_ADDING_RULES,
  /* This leaves it to the rules of each label in turn. */
  LIANA_BY_DISJOINTNESS,
} LianaCriterion;

/* One application of a criterion. Its steps are by its own rules. */
typedef struct
{
  LianaCriterion criterion;
  GArray *rules;            /* LianaRule */
  GArray *labels;           /* guint, by rule */
  GArray *valleys;          /* LianaValley, by rule: between the sides of a dropped or an added rule */
  GPtrArray *peaks;         /* LianaTermPeak; or NULL */
  LianaReport *termination; /* NULL where it is not needed, or assumed */
} LianaStage;

typedef struct
{
  LianaTerms *terms;
  GPtrArray *stages;   /* LianaStage, each followed by the proofs of what it leaves open */
  GStringChunk *names; /* of added rules */
  gboolean assumes_termination;
} LianaConfluenceProof;

/* Without stages, over a copy of the store. */
LianaConfluenceProof *liana_confluence_proof_new (const LianaTerms *terms);
void liana_confluence_proof_free (LianaConfluenceProof *proof);

/* Copies the rules, and labels each as kept. */
LianaStage *liana_stage_new (LianaCriterion criterion, const GArray *rules);
void liana_stage_free (LianaStage *stage);
/* Returns the number of the rule. */
guint liana_stage_add_rule (LianaStage *stage, LianaRule rule, guint label);
/* A copy of the rules with a label. */
GArray *liana_stage_select (const LianaStage *stage, guint label);
/* The peaks that a criterion is about. */
LianaPeakKind liana_criterion_peaks (LianaCriterion criterion);

static inline guint *
liana_stage_labels (const LianaStage *stage)
{
  return (guint *) stage->labels->data;
}

static inline LianaValley *
liana_stage_valley (const LianaStage *stage, guint rule)
{
  return &g_array_index (stage->valleys, LianaValley, rule);
}

typedef enum
{
  LIANA_APART_NORMAL_FORMS,
  LIANA_APART_FINITE_REDUCTS,
  LIANA_APART_CAPS,
  LIANA_APART_AUTOMATA,
} LianaSeparation;

/* A term with two reducts that never meet. */
typedef struct
{
  LianaTerms *terms;
  LianaTerm top;
  GArray *trails[2];
  LianaSeparation separation;
  GArray *reducts[2];          /* LianaTerm: all those of each end, if they are finite */
  LianaAutomaton *automata[2]; /* each accepts all those of one end */
} LianaDivergence;

void liana_divergence_free (LianaDivergence *divergence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaStage, liana_stage_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaConfluenceProof, liana_confluence_proof_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDivergence, liana_divergence_free)
