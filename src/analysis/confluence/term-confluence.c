#include "analysis/confluence/term-confluence.h"

#include "analysis/confluence/checker.h"
#include "analysis/confluence/refuter.h"
#include "analysis/confluence/term-evidence.h"

/* Of the time that is left; the rest goes to the checker and to later attempts. */
#define DIRECT_SHARE 0.4
#define REFUTING_SHARE 0.3
#define TRANSFORMING_SHARE 0.7
#define ONLY_SHARE 0.8

/* Takes the proof, which may be NULL. */
static gboolean
accept_proof (const LianaTermSearch *search, LianaConfluenceProof *proof, LianaReport *report,
              const LianaBudget *budget)
{
  g_autoptr (LianaConfluenceProof) owned = proof;
  LianaBudget rest = liana_budget_share (budget, 1);
  if (!owned || !liana_check_confluence (search->trs, owned, &rest))
    return FALSE;
  liana_show_proof (search->question, search->trs, owned, report);
  return TRUE;
}

static gboolean
prove (const LianaTermSearch *search, LianaConfluenceProof *(*attempt) (LianaProver *, guint, LianaBudget *),
       guint effort, double share, LianaReport *report, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, share);
  return search->prover && liana_budget_poll (&slice)
         && accept_proof (search, attempt (search->prover, effort, &slice), report, budget);
}

static gboolean
refute (const LianaTermSearch *search, guint effort, LianaReport *report, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, search->prover ? REFUTING_SHARE : ONLY_SHARE);
  g_autoptr (LianaDivergence) divergence =
      liana_budget_poll (&slice) ? liana_refute_confluence (search->trs, effort, &slice) : NULL;
  LianaBudget rest = liana_budget_share (budget, 1);
  if (!divergence || !liana_check_divergence (search->trs, divergence, &rest))
    return FALSE;
  liana_show_divergence (search->question, search->trs, divergence, report);
  return TRUE;
}

gboolean
liana_settle_terms (const LianaTermSearch *search, guint first, guint last, LianaReport *report,
                    const LianaBudget *budget)
{
  for (guint effort = first; effort <= last; effort++)
    if (prove (search, liana_prove_directly, effort, DIRECT_SHARE, report, budget)
        || refute (search, effort, report, budget)
        || prove (search, liana_prove_by_transforming, effort, TRANSFORMING_SHARE, report, budget))
      return TRUE;
  return FALSE;
}

gboolean
liana_settle_terms_assuming (const LianaTermSearch *search, LianaReport *report, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_share (budget, ONLY_SHARE);
  return accept_proof (search, liana_prove_assuming_termination (search->prover, &slice), report, budget);
}
