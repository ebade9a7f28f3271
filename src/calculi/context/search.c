#include "calculi/context/search.h"

#include "calculi/context/exponents.h"
#include "calculi/grammar/unification.h"
#include "calculi/grammar/words.h"

#define FIRST_BATCH 32
/* The grammar only grows, and a search on compressed terms may have no end in sight. */
#define MAX_NEW_NONTERMINALS 10000000

/* A goal with the guesses that are still to try. A listing cannot be resumed, so it is started
 * again for each batch, which is twice as large as the one before. */
typedef struct
{
  LianaGoal *goal;
  GArray *batch; /* LianaInference */
  guint next;
  guint64 n_listed, to_skip, batch_size;
} Choice;

typedef struct
{
  LianaContextProblem *problem;
  GArray *choices;
  GPtrArray *solved;
  LianaBudget *budget;
} Search;

static void
choice_clear (gpointer data)
{
  Choice *choice = data;
  g_array_unref (choice->batch);
  liana_goal_free (choice->goal);
}

static gboolean
collect_guess (LianaInference inference, gpointer user_data)
{
  Choice *choice = user_data;
  if (choice->to_skip > 0)
    choice->to_skip--;
  else
    g_array_append_val (choice->batch, inference);
  return choice->batch->len < choice->batch_size;
}

static gboolean
next_guess (Search *search, Choice *choice, LianaInference *inference)
{
  if (choice->next == choice->batch_size)
    {
      choice->to_skip = choice->n_listed;
      choice->batch_size = MAX (2 * choice->batch_size, FIRST_BATCH);
      choice->next = 0;
      g_array_set_size (choice->batch, 0);
      liana_goal_foreach_guess (search->problem, choice->goal, TRUE, collect_guess, choice, search->budget);
      choice->n_listed += choice->batch->len;
    }
  if (choice->next == choice->batch->len)
    return FALSE;
  *inference = g_array_index (choice->batch, LianaInference, choice->next++);
  return TRUE;
}

/* Applies the forced rules, the first-order ones all at once. FALSE if the goal fails. */
static gboolean
simplify (LianaContextProblem *problem, LianaGoal *goal, LianaBudget *budget)
{
  g_autoptr (GArray) bindings = liana_pairs_new ();
  LianaStgRound failure;
  LianaInference inference;
  while (!goal->failed && liana_budget_poll (budget)
         && liana_stg_decompose (problem->grammar, goal->equations, g_array_set_size (bindings, 0), FALSE,
                                 &failure, budget))
    {
      liana_goal_bind (problem, goal, bindings);
      const gboolean forced =
          goal->equations->len > 0 && liana_goal_forced_inference (problem, goal, &inference, budget);
      if (!forced || budget->stop != LIANA_STOP_NONE)
        return budget->stop == LIANA_STOP_NONE;
      liana_goal_apply (problem, goal, inference);
    }
  return FALSE;
}

static gboolean
have_same_bindings (Search *search, const LianaGoal *a, const LianaGoal *b)
{
  g_autoptr (GArray) first = liana_grammar_problem_restrict (search->problem->problem, a->bindings);
  g_autoptr (GArray) second = liana_grammar_problem_restrict (search->problem->problem, b->bindings);
  gboolean same = first->len == second->len && b->memberships->len == 0;
  for (guint i = 0; same && i < first->len; i++)
    same = liana_pair_at (first, i).left == liana_pair_at (second, i).left
           && liana_grammar_equal (search->problem->grammar, liana_pair_at (first, i).right,
                                   liana_pair_at (second, i).right, search->budget);
  return same;
}

/* The unifiers for small N come just before that for all larger N, and are often its instances. */
static void
absorb_small_exponents (Search *search, LianaGoal *goal)
{
  LianaGrammar *grammar = search->problem->grammar;
  while (goal->least_exponent > 0 && search->solved->len > 0
         && liana_powers_reach (grammar, liana_pairs_sides (goal->bindings), 2 * goal->bindings->len,
                                goal->least_exponent - 1, 0, 0))
    {
      g_autoptr (LianaGoal) instance = liana_goal_copy (goal);
      liana_goal_instantiate (grammar, instance, goal->least_exponent - 1, FALSE);
      if (!have_same_bindings (search, instance, g_ptr_array_index (search->solved, search->solved->len - 1)))
        break;
      g_ptr_array_remove_index (search->solved, search->solved->len - 1);
      goal->least_exponent--;
    }
  liana_goal_instantiate (grammar, goal, goal->least_exponent, TRUE);
}

/* However often Var-Elim2 has shortened it, what is left of F is called F'. */
static void
rename_remainder (LianaContextProblem *problem, LianaGoal *goal)
{
  g_autoptr (GArray) renaming = liana_pairs_new ();
  for (guint i = 2; i < problem->remainders->len; i++)
    liana_pairs_add (renaming, liana_node_at (problem->remainders, i),
                     liana_node_at (problem->remainders, 1));
  liana_pairs_substitute_values (problem->grammar, goal->bindings, renaming);
  for (guint i = 0; i < goal->memberships->len; i++)
    liana_grammar_substitute (problem->grammar, (gconstpointer) renaming->data, renaming->len,
                              &g_array_index (goal->memberships, LianaMembership, i).variable, 1);
}

/* Takes the goal. */
static void
visit (Search *search, LianaGoal *taken)
{
  g_autoptr (LianaGoal) goal = taken;
  if (!simplify (search->problem, goal, search->budget))
    return;
  if (goal->equations->len > 0)
    {
      const Choice choice = { g_steal_pointer (&goal), g_array_new (FALSE, FALSE, sizeof (LianaInference)) };
      g_array_append_val (search->choices, choice);
      return;
    }
  absorb_small_exponents (search, goal);
  rename_remainder (search->problem, goal);
  g_ptr_array_add (search->solved, g_steal_pointer (&goal));
}

GPtrArray *
liana_context_search (LianaContextProblem *problem, const LianaGoal *start, guint64 enough,
                      LianaBudget *budget)
{
  g_autoptr (GArray) choices = g_array_new (FALSE, FALSE, sizeof (Choice));
  g_array_set_clear_func (choices, choice_clear);
  Search search = { problem, choices, g_ptr_array_new_with_free_func ((GDestroyNotify) liana_goal_free),
                    budget };
  const GArray *nonterminals = problem->grammar->terms->nodes;
  const guint64 most_nonterminals = (guint64) nonterminals->len + MAX_NEW_NONTERMINALS;
  visit (&search, liana_goal_copy (start));
  while (choices->len > 0 && search.solved->len < enough && budget->stop == LIANA_STOP_NONE)
    {
      Choice *choice = &g_array_index (choices, Choice, choices->len - 1);
      LianaInference inference;
      if (nonterminals->len > most_nonterminals)
        liana_budget_stop (budget, LIANA_STOP_SIZE);
      else if (next_guess (&search, choice, &inference))
        {
          LianaGoal *goal = liana_goal_copy (choice->goal);
          liana_goal_apply (problem, goal, inference);
          budget->done++;
          visit (&search, goal);
        }
      else
        g_array_set_size (choices, choices->len - 1);
    }
  return search.solved;
}
