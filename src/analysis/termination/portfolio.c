#include "analysis/termination/portfolio.h"

#include "analysis/reporting.h"
#include "analysis/termination/evidence.h"

#include <glib/gi18n.h>

/* Each search for a loop starts afresh, on the pairs that are still open, and goes further. */
#define FIRST_DERIVATIONS 500
#define DERIVATIONS_GROWTH 4
#define MAX_DERIVATIONS 600000
#define PROOF_SECONDS_PER_LOOP_SECOND 3

/* One of the searches. The one that has had the least time goes next. */
typedef struct
{
  LianaTerminationProver *prover; /* NULL in the search for a loop */
  gboolean active;
  double seconds;
} Runner;

enum
{
  LOOPS,
  FIRST_PLAN,
  SECOND_PLAN, /* joins when the first takes a step that may be a dead end */
  N_RUNNERS
};

typedef struct
{
  const LianaPortfolio *portfolio;
  LianaReport *report;
  LianaBudget *budget;
  LianaSmt smt;
  Runner runners[N_RUNNERS];
  guint max_derivations;
  LianaTrs loop_trs;        /* the rules over the store of the search for a loop */
  LianaRuleSet *loop_rules; /* made when a loop is first followed on graphs */
} Race;

/* The same loop with the variables of the document, as far as they go and have no sorts. */
static LianaTerm
with_familiar_variables (const LianaTerms *written, LianaTerms *terms, LianaTerm term)
{
  g_autoptr (GArray) variables = liana_term_variables (terms, term);
  g_autoptr (LianaSubstitution) renaming = liana_substitution_new ();
  for (LianaSymbol symbol = 0; symbol < written->symbols->len && renaming->domain->len < variables->len;
       symbol++)
    if (liana_symbol_info (written, symbol)->variable && !liana_symbol_info (written, symbol)->sort)
      liana_substitution_bind (
          renaming, liana_term_symbol (terms, g_array_index (variables, LianaTerm, renaming->domain->len)),
          liana_terms_apply (terms, symbol, NULL));
  return liana_term_substitute (terms, term, renaming);
}

static gboolean
accept_loop (const LianaLoop *found, LianaWorkspace *space, gpointer user_data)
{
  Race *race = user_data;
  const LianaTerminationQuery *query = race->portfolio->query;
  LianaLoop loop = *found;
  loop.start = with_familiar_variables (query->trs->terms, space->terms, loop.start);
  race->loop_trs =
      (LianaTrs){ query->trs->document, space->terms, race->portfolio->rules, query->trs->conditions };
  g_autoptr (GArray) derivation = liana_loop_replay (&loop, space->terms, race->portfolio->rules);
  if (!derivation)
    return FALSE;
  if (query->domain == LIANA_TERMINATION_ON_TERMS)
    {
      liana_report_loop (race->report, &loop, derivation, &race->loop_trs, query);
      return TRUE;
    }
  if (!race->loop_rules)
    race->loop_rules = liana_rule_set_new (&race->loop_trs, race->budget, NULL);
  g_autoptr (LianaJungleLoop) on_graphs =
      race->loop_rules ? liana_jungle_loop_new (&loop, race->loop_rules, race->budget) : NULL;
  if (on_graphs)
    liana_report_jungle_loop (race->report, on_graphs, query);
  return on_graphs != NULL;
}

static GArray *
find_pairs_on_cycles (const LianaPortfolio *portfolio, LianaBudget *budget)
{
  g_autoptr (LianaRuleIndex) index =
      liana_rule_index_new (portfolio->space, portfolio->rules, LIANA_CHAINS_ON_TERMS);
  g_autoptr (GArray) pairs = liana_dependency_pairs (index, budget);
  g_autoptr (GArray) arcs = liana_dependency_arcs (index, pairs, budget);
  g_autoptr (GPtrArray) components = liana_cyclic_components (pairs, arcs);
  GArray *on_cycles = liana_rule_array_new ();
  for (guint i = 0; i < components->len; i++)
    {
      const GArray *component = g_ptr_array_index (components, i);
      g_array_append_vals (on_cycles, component->data, component->len);
    }
  return on_cycles;
}

static void
seek_loop (Race *race)
{
  const LianaPortfolio *portfolio = race->portfolio;
  const gboolean alone = !race->runners[FIRST_PLAN].active && !race->runners[SECOND_PLAN].active;
  LianaBudget slice = liana_budget_share (race->budget, alone                                        ? 1
                                                        : race->max_derivations == FIRST_DERIVATIONS ? 0.1
                                                                                                     : 0.5);
  g_autoptr (GArray) rules = NULL;
  g_autoptr (GArray) pairs = NULL;
  for (guint i = FIRST_PLAN; i < N_RUNNERS && !pairs; i++)
    if (race->runners[i].prover)
      liana_termination_prover_find_suspects (race->runners[i].prover, &rules, &pairs);
  if (!pairs)
    pairs = find_pairs_on_cycles (portfolio, &slice);

  const LianaLoopSearch search = { portfolio->rules,
                                   rules ? rules : portfolio->rules,
                                   pairs,
                                   alone ? MAX_DERIVATIONS : race->max_derivations,
                                   accept_loop,
                                   race };
  gboolean exhausted = FALSE;
  if (liana_budget_poll (&slice))
    liana_search_loop (&search, portfolio->space, &exhausted, &slice);
  g_clear_pointer (&race->loop_rules, liana_rule_set_free);
  race->max_derivations *= DERIVATIONS_GROWTH;
  race->runners[LOOPS].active =
      !exhausted && !alone && race->max_derivations < MAX_DERIVATIONS && !portfolio->query->proof_only;
}

static void
start_prover (Race *race, guint runner, LianaPlan plan, gboolean sharing)
{
  const LianaProblem problem = { race->portfolio->rules, NULL,
                                 sharing ? LIANA_CHAINS_ON_GRAPHS : LIANA_CHAINS_ON_TERMS };
  race->runners[runner] =
      (Runner){ liana_termination_prover_new (race->portfolio->space, &race->smt, problem, plan), TRUE };
}

static void
seek_proof (Race *race, Runner *runner)
{
  const LianaPortfolio *portfolio = race->portfolio;
  const LianaSearchResult result = liana_termination_prover_advance (runner->prover, race->budget);
  runner->active = result == LIANA_SEARCH_STOPPED;
  if (!race->runners[SECOND_PLAN].prover && liana_termination_prover_took_risk (runner->prover))
    {
      start_prover (race, SECOND_PLAN,
                    portfolio->plan == LIANA_PLAN_PAIRS ? LIANA_PLAN_PAIRS : LIANA_PLAN_ON_TERMS, FALSE);
      race->runners[SECOND_PLAN].seconds = runner->seconds + liana_budget_seconds_left (race->budget) / 8;
    }
  if (result != LIANA_SEARCH_FOUND)
    return;
  const LianaProof *proof = liana_termination_prover_proof (runner->prover);
  LianaBudget checking = liana_budget_for_reporting (race->budget);
  if (liana_proof_check (proof, portfolio->space, &checking))
    liana_report_proof (race->report, proof, TRUE, portfolio->space, portfolio->query, race->budget);
  else if (checking.stop == LIANA_STOP_NONE)
    liana_evidence_add (race->report->evidence, LIANA_ROLE_FAULT, "%s", _ ("The checker refused a proof"));
}

static Runner *
choose_runner (Race *race)
{
  Runner *next = NULL;
  for (Runner *runner = race->runners; runner < race->runners + N_RUNNERS; runner++)
    if (runner->active && (!next || runner->seconds < next->seconds))
      next = runner;
  return next;
}

void
liana_portfolio_run (const LianaPortfolio *portfolio, LianaReport *report, LianaBudget *budget)
{
  Race race = { portfolio, report, budget, .max_derivations = FIRST_DERIVATIONS };
  race.runners[LOOPS].active = portfolio->seeks_loop;
  if (portfolio->seeks_proof)
    start_prover (&race, FIRST_PLAN, portfolio->plan, portfolio->query->domain != LIANA_TERMINATION_ON_TERMS);
  for (Runner *runner; report->verdict == LIANA_VERDICT_MAYBE && liana_budget_poll (budget)
                       && (runner = choose_runner (&race));)
    {
      const gint64 started = g_get_monotonic_time ();
      if (runner->prover)
        seek_proof (&race, runner);
      else
        seek_loop (&race);
      runner->seconds += (double) (g_get_monotonic_time () - started) / G_USEC_PER_SEC
                         * (runner->prover ? 1 : PROOF_SECONDS_PER_LOOP_SECOND);
    }

  const LianaTerminationProver *first = race.runners[FIRST_PLAN].prover;
  if (report->verdict == LIANA_VERDICT_MAYBE && first && liana_termination_prover_proof (first)->len > 1)
    liana_report_proof (report, liana_termination_prover_proof (first), FALSE, portfolio->space,
                        portfolio->query, budget);
  for (guint i = 0; i < N_RUNNERS; i++)
    g_clear_pointer (&race.runners[i].prover, liana_termination_prover_free);
  liana_smt_clear (&race.smt);
}
