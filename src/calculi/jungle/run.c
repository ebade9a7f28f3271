#include "calculi/jungle/run.h"

/* The memory that a node takes in a run, and again when the result is turned into text. */
#define BYTES_PER_NODE 256

typedef struct
{
  LianaJungle *jungle;
  LianaRedexSearch *search;
  LianaFolder *folder; /* NULL while the jungle need not be fully collapsed */
  guint64 steps, max_steps;
  LianaBudget *budget;
} Run;

static void
on_changing (gpointer data, LianaNode node)
{
  const Run *run = data;
  liana_redex_search_changing (run->search, node);
  if (run->folder)
    liana_folder_notice (run->folder, node);
}

static void
on_merging (gpointer data, LianaNode from, LianaNode into)
{
  liana_redex_search_merging (((const Run *) data)->search, from);
}

static void
on_released (gpointer data, LianaNode node)
{
  liana_redex_search_released (((const Run *) data)->search, node);
}

static gboolean
may_step (const Run *run)
{
  LianaBudget *budget = run->budget;
  budget->done = run->steps;
  if (run->steps == run->max_steps)
    return liana_budget_stop (budget, LIANA_STOP_STEPS);
  if (budget->memory_limit > 0 && (guint64) run->jungle->n_nodes * BYTES_PER_NODE > budget->memory_limit)
    return liana_budget_stop (budget, LIANA_STOP_MEMORY);
  return liana_budget_spend (budget, 1);
}

static gboolean
fold_completely (Run *run)
{
  for (LianaFold fold; run->folder && liana_folder_next (run->folder, &fold); run->steps++)
    {
      if (!may_step (run))
        return FALSE;
      liana_jungle_fold (run->jungle, fold.kept, fold.removed);
    }
  return TRUE;
}

guint64
liana_jungle_run (LianaJungle *jungle, LianaRuleSet *rules, LianaStrategy strategy, LianaFolding folding,
                  guint64 max_steps, LianaBudget *budget)
{
  g_autoptr (LianaRedexSearch) search = liana_redex_search_new (jungle, rules, strategy, folding);
  Run run = { jungle, search,    folding == LIANA_FOLDING_EAGER ? liana_folder_new (jungle) : NULL,
              0,      max_steps, budget };
  jungle->observer = (LianaJungleObserver){ on_changing, on_merging, &run,
                                            folding == LIANA_FOLDING_AS_DRAGS ? on_released : NULL };

  while (fold_completely (&run) && liana_redex_search_next (search, budget) && may_step (&run))
    if (search->folds->len > 0)
      run.steps += liana_jungle_fold_pairs (jungle, search->folds, max_steps - run.steps);
    else
      {
        liana_redex_search_contract (search, jungle, budget);
        run.steps++;
      }
  if (folding == LIANA_FOLDING_NEEDED && budget->stop == LIANA_STOP_NONE)
    {
      run.folder = liana_folder_new (jungle);
      fold_completely (&run);
    }

  jungle->observer = (LianaJungleObserver){ 0 };
  g_clear_pointer (&run.folder, liana_folder_free);
  return run.steps;
}
