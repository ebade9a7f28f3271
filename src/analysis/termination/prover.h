/* The search for a termination proof, one attempt at a time, so that other searches can take turns. */
#pragma once

#include "analysis/termination/methods.h"
#include "analysis/termination/proof.h"

typedef struct LianaTerminationProver LianaTerminationProver;

/* The rules must be proper. */
LianaTerminationProver *liana_termination_prover_new (LianaWorkspace *space, LianaSmt *smt,
                                                      LianaProblem problem, LianaPlan plan);
void liana_termination_prover_free (LianaTerminationProver *prover);
/* LIANA_SEARCH_STOPPED means that it can go on. */
LianaSearchResult liana_termination_prover_advance (LianaTerminationProver *prover, LianaBudget *budget);
/* It has open steps until it is found. */
const LianaProof *liana_termination_prover_proof (const LianaTerminationProver *prover);
/* Whether it took a step that LIANA_PLAN_ON_TERMS would not, which may be a dead end. */
gboolean liana_termination_prover_took_risk (const LianaTerminationProver *prover);
/* The rules and pairs that a loop can still use. FALSE if it does not know. */
gboolean liana_termination_prover_find_suspects (const LianaTerminationProver *prover, GArray **rules,
                                                 GArray **pairs);
