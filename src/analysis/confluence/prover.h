/* The search for a proof that term rewriting is confluent. Nothing here is trusted: see checker.h. */
#pragma once

#include "analysis/confluence/proof.h"
#include "analysis/confluence/reducts.h"
#include "analysis/solver.h"

typedef struct
{
  const LianaTrs *trs;
  gboolean pictures;
  /* The rules, as text, for which the termination prover has given up in good time. */
  GHashTable *hopeless;
  LianaSolver *solver; /* made when it is first needed */
  /* The rest lasts for one attempt. */
  LianaConfluenceProof *proof;
  LianaTerms *terms;
  guint max_terms; /* how many reducts of a term to look at */
  LianaBudget *budget;
} LianaProver;

LianaProver *liana_prover_new (const LianaTrs *trs, gboolean pictures);
void liana_prover_free (LianaProver *prover);
/* Each returns NULL if it finds no proof. The effort counts from 0. */
LianaConfluenceProof *liana_prove_directly (LianaProver *prover, guint effort, LianaBudget *budget);
LianaConfluenceProof *liana_prove_by_transforming (LianaProver *prover, guint effort, LianaBudget *budget);
LianaConfluenceProof *liana_prove_assuming_termination (LianaProver *prover, LianaBudget *budget);

/* For the criteria. */

/* Starts an attempt. The caller owns the empty proof. */
LianaConfluenceProof *liana_prover_begin (LianaProver *prover, guint effort, LianaBudget *budget);
/* A stage with its peaks still open, or NULL if they are too many. */
LianaStage *liana_prover_open (const LianaProver *prover, LianaCriterion criterion, const GArray *rules);
/* A proof of termination on terms, or NULL. */
LianaReport *liana_prover_terminates (LianaProver *prover, const GArray *rules);
/* Adds the rule from a term to the end of its trail to a stage that adds rules. */
void liana_prover_add_rule (const LianaProver *prover, LianaStage *stage, LianaTerm left, GArray *trail);
/* The same for the most general rule that the trail is an instance of, unless one step does as much. */
gboolean liana_prover_derive (const LianaProver *prover, LianaStage *stage, LianaTerm start,
                              const GArray *trail);

/* Each returns a stage about the rules, or NULL if the criterion fails or changes nothing. */
typedef LianaStage *(*LianaTactic) (LianaProver *prover, const GArray *rules);

/* Leaves the proof of termination to the caller. */
LianaStage *liana_try_joining (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_newman (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_orthogonality (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_strong_closure (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_parallel_closure (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_development_closure (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_labelling (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_closing_rules (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_dropping_rules (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_adding_shortcuts (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_adding_compositions (LianaProver *prover, const GArray *rules);
LianaStage *liana_try_adding_reversals (LianaProver *prover, const GArray *rules);
/* Appends its stages to the proof if it succeeds. */
gboolean liana_try_reversibility (LianaProver *prover, const GArray *rules);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaProver, liana_prover_free)
