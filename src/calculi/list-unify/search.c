#include "calculi/list-unify/search.h"

#include "calculi/list-unify/peel.h"
#include "core/components.h"
#include "core/error.h"

/* Up to this many symbols only the rules are used, so that the answer has the variables of the tree. */
#define MAX_UNPEELED_SYMBOLS 200

static void
enqueue (GQueue *queue, LianaListGoal goal)
{
  g_queue_push_tail (queue, g_memdup2 (&goal, sizeof goal));
}

static void
free_goal (gpointer goal)
{
  liana_list_goal_clear (goal);
  g_free (goal);
}

static void
expand (LianaListProblem *problem, const LianaListGoal *goal, GQueue *queue, LianaBudget *budget)
{
  const guint32 applicable = liana_list_goal_rules (problem, goal);
  liana_budget_spend (budget, 16 + goal->sides->len + goal->substitution->len
                                  + liana_list_goal_side (goal, 0)->length
                                  + liana_list_goal_side (goal, 1)->length);
  for (LianaListRule rule = 0; rule < LIANA_LIST_N_RULES; rule++)
    if ((applicable >> rule & 1) && liana_list_rule_info (rule)->effect != LIANA_LIST_FAIL)
      enqueue (queue, liana_list_goal_apply (problem, goal, rule));
}

gboolean
liana_list_search (LianaListProblem *problem, const LianaListGoal *root, guint64 max_nodes,
                   GPtrArray *unifiers, LianaBudget *budget)
{
  GQueue queue = G_QUEUE_INIT;
  enqueue (&queue, (LianaListGoal){ g_ptr_array_ref (root->sides), g_ptr_array_ref (root->substitution) });
  for (guint64 visited = 0; queue.length > 0 && visited < max_nodes && budget->stop == LIANA_STOP_NONE;
       visited++)
    {
      LianaListGoal *next = g_queue_pop_head (&queue);
      if (next->sides->len == 0)
        g_ptr_array_add (unifiers, g_ptr_array_ref (next->substitution));
      else
        expand (problem, next, &queue, budget);
      free_goal (next);
    }
  const gboolean complete = queue.length == 0;
  g_queue_clear_full (&queue, free_goal);
  return complete;
}

GPtrArray *
liana_list_minimise (const LianaListProblem *problem, const GArray *variables, const GPtrArray *unifiers,
                     LianaBudget *budget)
{
  g_autoptr (GPtrArray) minimal = liana_list_unifiers_new ();
  for (guint i = 0; i < unifiers->len; i++)
    {
      LianaListUnifier *candidate = g_ptr_array_index (unifiers, i);
      gboolean covered = FALSE;
      if (!liana_budget_spend (budget, (gint64) minimal->len * problem->symbols->len))
        return NULL;
      for (guint k = 0; k < minimal->len && !covered; k++)
        covered = liana_list_unifier_subsumes (problem, variables, g_ptr_array_index (minimal, k), candidate);
      if (covered)
        continue;
      for (guint k = minimal->len; k-- > 0;)
        if (liana_list_unifier_subsumes (problem, variables, candidate, g_ptr_array_index (minimal, k)))
          g_ptr_array_remove_index (minimal, k);
      g_ptr_array_add (minimal, g_ptr_array_ref (candidate));
    }
  return g_steal_pointer (&minimal);
}

/* Applies each unifier found so far to the next equation. What lies below an instance is an instance
 * of something below the more general unifier, so the set can be minimised after every equation. */
static GPtrArray *
solve_in_turn (LianaListProblem *problem, const GPtrArray *sides, LianaBudget *budget)
{
  g_auto (LianaListGoal) initial = liana_list_goal_new (problem, sides);
  g_autoptr (GArray) variables = liana_lists_variables (problem, sides);
  GPtrArray *minimal = liana_list_unifiers_new ();
  g_ptr_array_add (minimal, g_ptr_array_ref (initial.substitution));
  for (guint first = 0; minimal && first < sides->len; first += 2)
    {
      g_autoptr (GPtrArray) earlier = g_steal_pointer (&minimal);
      g_autoptr (GPtrArray) found = liana_list_unifiers_new ();
      for (guint i = 0; i < earlier->len; i++)
        {
          g_auto (LianaListGoal)
              goal = { liana_lists_new (2), g_ptr_array_ref (g_ptr_array_index (earlier, i)) };
          for (guint side = 0; side < 2; side++)
            liana_lists_set (
                goal.sides, side,
                liana_list_substitute (g_ptr_array_index (sides, first + side), goal.substitution));
          if (!liana_list_search (problem, &goal, G_MAXUINT64, found, budget))
            return NULL;
        }
      minimal = liana_list_minimise (problem, variables, found, budget);
    }
  return minimal;
}

static void
join (GArray *arcs, guint a, guint b)
{
  g_array_append_vals (arcs, (LianaArc[]){ { a, b }, { b, a } }, 2);
}

/* Arrays of sides, such that no two arrays share a variable. */
static GPtrArray *
split_system (const LianaListProblem *problem, const GPtrArray *sides)
{
  const guint n_equations = sides->len / 2, n_vertices = n_equations + problem->symbols->len;
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint side = 0; side < sides->len; side++)
    {
      const LianaList *list = g_ptr_array_index (sides, side);
      for (guint i = 0; i < list->length; i++)
        if (liana_list_symbol_info (problem, list->symbols[i])->variable)
          join (arcs, side / 2, n_equations + list->symbols[i]);
    }

  g_autofree guint *component =
      liana_strong_components (n_vertices, (const LianaArc *) arcs->data, arcs->len);
  g_autofree GPtrArray **part_of = g_new0 (GPtrArray *, n_vertices + 1);
  GPtrArray *parts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  for (guint side = 0; side < sides->len; side++)
    {
      GPtrArray **part = &part_of[component[side / 2]];
      if (!*part)
        g_ptr_array_add (parts, *part = liana_lists_new (0));
      g_ptr_array_add (*part, liana_list_ref (g_ptr_array_index (sides, side)));
    }
  return parts;
}

static LianaListUnifier *
unite (const LianaListUnifier *a, const LianaListUnifier *b)
{
  LianaListUnifier *both = liana_lists_new (MAX (a->len, b->len));
  for (LianaListSymbol variable = 0; variable < both->len; variable++)
    {
      const LianaList *value = liana_list_unifier_value (a, variable);
      both->pdata[variable] = liana_list_ref (value ? value : liana_list_unifier_value (b, variable));
    }
  return both;
}

/* Unifiers of parts without a common variable can be united, and the unions are incomparable. */
static GPtrArray *
solve_parts (LianaListProblem *problem, const GPtrArray *sides, guint limit, LianaBudget *budget)
{
  g_autoptr (GPtrArray) parts = split_system (problem, sides);
  g_autoptr (GPtrArray) unions = liana_list_unifiers_new ();
  g_ptr_array_add (unions, liana_lists_new (0));
  for (guint part = 0; part < parts->len && unions->len > 0; part++)
    {
      g_autoptr (GPtrArray) own = solve_in_turn (problem, g_ptr_array_index (parts, part), budget);
      if (!own)
        return NULL;
      g_autoptr (GPtrArray) earlier = unions;
      unions = liana_list_unifiers_new ();
      for (guint64 i = 0; i < (guint64) earlier->len * own->len && i < limit; i++)
        {
          if (!liana_budget_spend (budget, problem->symbols->len))
            return NULL;
          g_ptr_array_add (unions, unite (g_ptr_array_index (earlier, i / own->len),
                                          g_ptr_array_index (own, i % own->len)));
        }
    }
  return g_steal_pointer (&unions);
}

static LianaListUnifier *
compose (const LianaListUnifier *first, const LianaListUnifier *second)
{
  LianaListUnifier *both = unite (first, second);
  for (LianaListSymbol variable = 0; variable < first->len; variable++)
    if (liana_list_unifier_value (first, variable))
      liana_lists_set (both, variable,
                       liana_list_substitute (liana_list_unifier_value (first, variable), second));
  return both;
}

static guint64
count_symbols (const GPtrArray *sides)
{
  guint64 count = sides->len;
  for (guint side = 0; side < sides->len; side++)
    count += ((const LianaList *) g_ptr_array_index (sides, side))->length;
  return count;
}

GPtrArray *
liana_list_solve (LianaListProblem *problem, const GPtrArray *sides, guint limit, LianaBudget *budget)
{
  const guint64 size = count_symbols (sides);
  if (size <= MAX_UNPEELED_SYMBOLS)
    return solve_parts (problem, sides, limit, budget);

  g_autoptr (GPtrArray) rest = liana_lists_new (0);
  g_autoptr (GPtrArray) forced = liana_list_peel (problem, sides, rest);
  g_autoptr (GPtrArray) unifiers =
      forced ? solve_parts (problem, rest, limit, budget) : liana_list_unifiers_new ();
  for (guint i = 0; unifiers && i < unifiers->len; i++)
    {
      if (!liana_budget_spend (budget, (gint64) size))
        return NULL;
      g_autoptr (GPtrArray) guessed = g_ptr_array_index (unifiers, i);
      unifiers->pdata[i] = compose (forced, guessed);
    }
  return g_steal_pointer (&unifiers);
}

GPtrArray *
liana_list_unify (LianaListProblem *problem, LianaBudget *budget, GError **error)
{
  LianaListPlace places[2];
  g_autofree char *fault = liana_list_problem_check (problem, places);
  if (fault)
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT, fault);
      return NULL;
    }
  GPtrArray *unifiers = liana_list_solve (problem, problem->sides, G_MAXUINT, budget);
  if (!unifiers)
    liana_budget_fail (budget, error);
  return unifiers;
}
