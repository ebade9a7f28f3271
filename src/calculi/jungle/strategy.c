/* The move that the options "strategy" and "folding" choose. */
#include "calculi/jungle/redex-search.h"
#include "calculi/jungle/system.h"

LianaMove *
liana_jungle_fold_move (LianaSystem *system, const LianaState *state, LianaFold fold)
{
  const guint *rank = liana_jungle_system_places (system, state)->rank;
  const gboolean ordered = rank[fold.kept] < rank[fold.removed];
  const guint32 nodes[2] = { ordered ? fold.kept : fold.removed, ordered ? fold.removed : fold.kept };
  return liana_move_new (system->n_written_rules + LIANA_JUNGLE_FOLD, nodes, 2);
}

static gboolean
take_first (LianaFold fold, gpointer first)
{
  *(LianaFold *) first = fold;
  return FALSE;
}

static LianaMove *
first_fold (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  LianaFold fold = { LIANA_NO_NODE, LIANA_NO_NODE };
  liana_jungle_foreach_fold (liana_jungle_system_places (system, state), take_first, &fold, budget);
  return fold.kept != LIANA_NO_NODE ? liana_jungle_fold_move (system, state, fold) : NULL;
}

static LianaMove *
next_redex (LianaSystem *system, const LianaState *state, LianaStrategy strategy, LianaFolding folding,
            LianaBudget *budget)
{
  g_autoptr (LianaRedexSearch) search = liana_redex_search_new (
      liana_jungle_of_state (state), liana_rewriting_rules (system), strategy, folding);
  if (!liana_redex_search_next (search, budget))
    return NULL;
  if (search->folds->len > 0)
    return liana_jungle_fold_move (system, state, g_array_index (search->folds, LianaFold, 0));
  if (search->redexes->len > 1)
    return liana_move_new (system->n_written_rules + LIANA_JUNGLE_PARALLEL, NULL, 0);
  const LianaRedex redex = g_array_index (search->redexes, LianaRedex, 0);
  return liana_move_new (redex.rule, &redex.node, 1);
}

/* Reservoir sampling among the evaluation steps, which are listed before the folds. */
typedef struct
{
  guint n_rules;
  GRand *random;
  gint32 seen;
  LianaRedex chosen;
} Lottery;

static gboolean
enter_lottery (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  Lottery *lottery = user_data;
  if (rule < lottery->n_rules && g_rand_int_range (lottery->random, 0, ++lottery->seen) == 0)
    lottery->chosen = (LianaRedex){ rule, data[0] };
  return rule < lottery->n_rules;
}

static LianaMove *
random_redex (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  const guint64 seed = liana_system_setting_number (system, "seed");
  g_autoptr (GRand) random =
      g_rand_new_with_seed_array ((const guint32[]){ seed, seed >> 32, step, step >> 32 }, 4);
  Lottery lottery = { .n_rules = system->n_written_rules, .random = random };
  liana_jungle_foreach_move (liana_jungle_of_state (state), liana_rewriting_rules (system), enter_lottery,
                             &lottery, budget);
  return lottery.seen > 0 ? liana_move_new (lottery.chosen.rule, &lottery.chosen.node, 1) : NULL;
}

LianaMove *
liana_jungle_choose (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  LianaStrategy strategy = liana_rewriting_choice (system, "strategy");
  const LianaFolding folding = liana_rewriting_choice (system, "folding");
  g_autoptr (LianaMove) move = folding == LIANA_FOLDING_EAGER ? first_fold (system, state, budget) : NULL;
  if (!move && strategy == LIANA_STRATEGY_RANDOM)
    {
      move = random_redex (system, state, step, budget);
      /* Without an evaluation step, a fold may still be needed for one. */
      strategy = LIANA_STRATEGY_OUTERMOST;
    }
  if (!move)
    move = next_redex (system, state, strategy, folding, budget);
  if (!move && folding == LIANA_FOLDING_NEEDED)
    move = first_fold (system, state, budget);
  return budget->stop == LIANA_STOP_NONE ? g_steal_pointer (&move) : NULL;
}
