/* Lets the searches for a proof and for a loop take turns, and reports what the checker accepts. */
#pragma once

#include "analysis/termination/prover.h"
#include "analysis/termination/termination.h"

typedef struct
{
  const LianaTerminationQuery *query;
  LianaWorkspace *space;
  GArray *rules; /* proper, and without conditions */
  gboolean seeks_proof, seeks_loop;
  LianaPlan plan;
} LianaPortfolio;

/* Leaves the verdict at MAYBE, without a summary, if it finds neither. */
void liana_portfolio_run (const LianaPortfolio *portfolio, LianaReport *report, LianaBudget *budget);
