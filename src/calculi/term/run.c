#include "calculi/term/run.h"

#include "calculi/jungle/run.h"
#include "calculi/term/machine.h"
#include "calculi/term/normaliser.h"
#include "calculi/term/redexes.h"
#include "calculi/term/term-state.h"
#include "calculi/term/zipper.h"

/* A run so far. */
typedef struct
{
  LianaRuleSet *rules;
  LianaTerm term;
  guint64 steps, max_steps;
  LianaBudget *budget;
} Run;

static void
run_in_place (Run *run, LianaStrategy strategy)
{
  g_autoptr (LianaJungle) jungle =
      liana_jungle_of_term (run->rules->trs->terms, run->term, LIANA_SHARE_EVERYTHING, FALSE);
  run->steps += liana_jungle_run (jungle, run->rules, strategy, LIANA_FOLDING_AS_TERMS,
                                  run->max_steps - run->steps, run->budget);
  run->term = liana_jungle_term (jungle, liana_jungle_root (jungle, 0));
}

/* Returns whether the run is over. */
static gboolean
run_compiled (Run *run, gboolean remembers)
{
  const LianaNormalising how = { remembers, run->max_steps - run->steps, LIANA_MAX_UNFINISHED_WORDS };
  const LianaNormalised reached = liana_normalise (run->rules, run->term, how, run->budget);
  run->term = reached.term;
  run->steps = liana_steps_add (run->steps, reached.steps);
  if (!reached.normal && run->steps == run->max_steps)
    {
      g_autoptr (GPtrArray) redexes =
          liana_term_redexes (run->rules, run->term, LIANA_REDEXES_INNERMOST, 1, run->budget);
      if (redexes->len > 0)
        liana_budget_stop (run->budget, LIANA_STOP_STEPS);
    }
  return reached.normal || run->steps == run->max_steps || run->budget->stop != LIANA_STOP_NONE;
}

/* Each way goes on where a faster one would have jumped over the limit on steps. */
static void
run_innermost (Run *run, gboolean remembers)
{
  if (!(remembers && run_compiled (run, TRUE)) && !run_compiled (run, FALSE))
    run_in_place (run, LIANA_STRATEGY_INNERMOST);
}

/* Parallel outermost steps, or random ones with that seed. */
static void
run_on_zipper (Run *run, gboolean parallel, guint64 seed)
{
  LianaBudget *budget = run->budget;
  g_autoptr (LianaZipper) zipper = liana_zipper_new (
      run->rules, run->term, parallel ? LIANA_REDEXES_OUTERMOST : LIANA_REDEXES_ALL, budget);
  for (guint64 count; (count = liana_zipper_count (zipper)) > 0 && budget->stop == LIANA_STOP_NONE;)
    if (run->steps == run->max_steps)
      liana_budget_stop (budget, LIANA_STOP_STEPS);
    else if (parallel ? liana_zipper_contract_all (zipper)
                      : liana_zipper_contract_one (zipper, liana_random_move_index (seed, run->steps, count)))
      budget->done = ++run->steps;
  run->term = liana_zipper_term (zipper);
}

gboolean
liana_term_run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *outcome,
                LianaBudget *budget, GError **error)
{
  const LianaStrategy strategy = liana_rewriting_choice (system, "strategy");
  Run run = { liana_rewriting_rules (system), liana_term_state (start)->term, 0, max_steps, budget };
  if (strategy == LIANA_STRATEGY_PARALLEL_OUTERMOST || strategy == LIANA_STRATEGY_RANDOM)
    run_on_zipper (&run, strategy != LIANA_STRATEGY_RANDOM, liana_system_setting_number (system, "seed"));
  else if (run.rules->headless->len > 0)
    return FALSE;
  else if (strategy == LIANA_STRATEGY_INNERMOST)
    run_innermost (&run, liana_system_setting_is (system, "memo", "auto"));
  else
    run_in_place (&run, strategy);
  if (budget->stop == LIANA_STOP_NONE)
    liana_term_record_normal (run.rules, run.term);
  *outcome = (LianaRun){ liana_term_state_new (run.term), run.steps };
  return TRUE;
}
