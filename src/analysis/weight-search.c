/* The search for weights of labels. Z3 cannot be interrupted for a time that is cubic in the number of rules,
 * so a large problem first loses the rules that one label can pay for. */
#include "analysis/label-weights.h"
#include "analysis/solver.h"
#include "analysis/terms/rules.h"

/* Any weights prove the claim; this much time goes into making them small enough to read. */
#define SHRINK_SECONDS 0.5
/* In rules, and in labels. */
#define MAX_SOLVED_WHOLE 200
#define MAX_SOLVED 1000

static Z3_ast
number (Z3_context z3, guint64 value)
{
  return Z3_mk_unsigned_int64 (z3, value, Z3_mk_int_sort (z3));
}

static Z3_ast
unknown_weight (Z3_context z3, guint label)
{
  return Z3_mk_const (z3, Z3_mk_int_symbol (z3, (int) label), Z3_mk_int_sort (z3));
}

static Z3_ast
weighted_sum (Z3_context z3, const LianaCountedRule *rule, gboolean of_added)
{
  g_autofree Z3_ast *terms = g_new (Z3_ast, rule->changes->len + 1);
  terms[0] = number (z3, 0);
  for (guint i = 0; i < rule->changes->len; i++)
    {
      const LianaLabelChange *change = liana_counted_change (rule, i);
      Z3_ast factors[] = { number (z3, of_added ? change->added : change->removed),
                           unknown_weight (z3, change->label) };
      terms[i + 1] = Z3_mk_mul (z3, 2, factors);
    }
  return Z3_mk_add (z3, rule->changes->len + 1, terms);
}

/* Returns the total of the weights. */
static Z3_ast
state_problem (LianaSolver *solver, const LianaLabelCounts *counts)
{
  Z3_context z3 = solver->z3;
  g_autofree Z3_ast *terms = g_new (Z3_ast, counts->labels->len + 1);
  terms[0] = number (z3, 0);
  for (guint label = 0; label < counts->labels->len; label++)
    {
      terms[label + 1] = unknown_weight (z3, label);
      liana_solver_require (solver, Z3_mk_ge (z3, terms[label + 1], terms[0]));
    }
  for (guint i = 0; i < counts->rules->len; i++)
    liana_solver_require (solver, Z3_mk_gt (z3, weighted_sum (z3, liana_counted_rule (counts, i), FALSE),
                                            weighted_sum (z3, liana_counted_rule (counts, i), TRUE)));
  return Z3_mk_add (z3, counts->labels->len + 1, terms);
}

/* Looks for weights with a total of at most `*bound`, and lowers that to the total found. The problem is
 * stated afresh, because Z3 starts to solve it in a push, which nothing can interrupt. */
static gboolean
solve_within (LianaSolver *solver, const LianaLabelCounts *counts, guint64 *bound, guint64 *weights,
              LianaBudget *budget)
{
  liana_solver_restart (solver, FALSE);
  Z3_ast total = state_problem (solver, counts);
  liana_solver_require (solver, Z3_mk_le (solver->z3, total, number (solver->z3, *bound)));
  if (!liana_solver_solve (solver, budget))
    return FALSE;
  *bound = (guint64) liana_solver_integer (solver, total);
  for (guint label = 0; label < counts->labels->len; label++)
    weights[label] = (guint64) liana_solver_integer (solver, unknown_weight (solver->z3, label));
  return TRUE;
}

static guint
size_of (const LianaLabelCounts *counts)
{
  return MAX (counts->rules->len, counts->labels->len);
}

static guint64 *
solve (const LianaLabelCounts *counts, LianaBudget *budget)
{
  if (counts->rules->len == 0)
    return g_new0 (guint64, counts->labels->len + 1);
  if (size_of (counts) > MAX_SOLVED)
    liana_budget_stop (budget, LIANA_STOP_SIZE);
  if (!liana_budget_poll (budget))
    return NULL;

  g_autoptr (LianaSolver) solver = liana_solver_new ();
  g_autofree guint64 *weights = g_new0 (guint64, counts->labels->len + 1);
  guint64 best = G_MAXINT64;
  if (!solve_within (solver, counts, &best, weights, budget))
    return NULL;

  LianaBudget slice =
      liana_budget_slice (budget, MIN (SHRINK_SECONDS, liana_budget_seconds_left (budget) / 4));
  for (guint64 lowest = 1; lowest < best && liana_budget_poll (&slice);)
    {
      guint64 bound = lowest + (best - lowest) / 2;
      if (solve_within (solver, counts, &bound, weights, &slice))
        best = bound;
      else
        lowest = bound + 1;
    }
  return g_steal_pointer (&weights);
}

/* A rule that lowers the count of a label, which none of the rules that are left at the time raises. */
typedef struct
{
  guint rule;
  LianaLabelChange payer;
} Peeled;

/* Counts the rule in or out of those that raise each label, and queues labels that none raises now. */
static void
count_raises (const LianaCountedRule *rule, int step, guint *n_raising, GArray *free_labels)
{
  for (guint i = 0; i < rule->changes->len; i++)
    {
      const LianaLabelChange *change = liana_counted_change (rule, i);
      if (change->added > change->removed && (n_raising[change->label] += step) == 0)
        g_array_append_val (free_labels, change->label);
    }
}

static LianaLabelChange
change_of (const LianaCountedRule *rule, guint label)
{
  guint index = 0;
  while (liana_counted_change (rule, index)->label != label)
    index++;
  return *liana_counted_change (rule, index);
}

/* The rules (Peeled) in the order in which they go. It sets their entries in `gone`. */
static GArray *
peel (const LianaLabelCounts *counts, gboolean *gone)
{
  g_autofree guint *n_raising = g_new0 (guint, counts->labels->len + 1);
  g_autoptr (GHashTable) lowering = liana_index_lists_new ();
  g_autoptr (GArray) free_labels = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < counts->rules->len; i++)
    {
      const LianaCountedRule *rule = liana_counted_rule (counts, i);
      count_raises (rule, 1, n_raising, free_labels);
      for (guint j = 0; j < rule->changes->len; j++)
        if (liana_counted_change (rule, j)->removed > liana_counted_change (rule, j)->added)
          g_array_append_val (liana_index_list_for (lowering, liana_counted_change (rule, j)->label), i);
    }
  for (guint label = 0; label < counts->labels->len; label++)
    if (n_raising[label] == 0)
      g_array_append_val (free_labels, label);

  GArray *peeled = g_array_new (FALSE, FALSE, sizeof (Peeled));
  for (guint i = 0; i < free_labels->len; i++)
    {
      const guint label = g_array_index (free_labels, guint, i);
      const GArray *rules = liana_index_list_for (lowering, label);
      for (guint j = 0; j < rules->len; j++)
        {
          const guint rule = g_array_index (rules, guint, j);
          if (gone[rule])
            continue;
          gone[rule] = TRUE;
          const Peeled entry = { rule, change_of (liana_counted_rule (counts, rule), label) };
          g_array_append_val (peeled, entry);
          count_raises (liana_counted_rule (counts, rule), -1, n_raising, free_labels);
        }
    }
  return peeled;
}

/* Weights for the rules that are not gone, with 0 for the labels that only the others have. */
static guint64 *
solve_rest (const LianaLabelCounts *counts, const gboolean *gone, LianaBudget *budget)
{
  g_autoptr (LianaLabelCounts) rest = liana_label_counts_new ();
  for (guint i = 0; i < counts->rules->len && size_of (rest) <= MAX_SOLVED; i++)
    {
      const LianaCountedRule *rule = liana_counted_rule (counts, i);
      if (gone[i])
        continue;
      liana_label_counts_add_rule (rest, rule->name);
      for (guint j = 0; j < rule->changes->len; j++)
        liana_label_counts_add (
            rest, g_ptr_array_index (counts->labels, liana_counted_change (rule, j)->label),
            liana_counted_change (rule, j)->removed, liana_counted_change (rule, j)->added);
    }
  g_autofree guint64 *solved = solve (rest, budget);
  guint64 *weights = solved ? g_new0 (guint64, counts->labels->len + 1) : NULL;
  for (guint i = 0; solved && i < rest->labels->len; i++)
    weights[GPOINTER_TO_UINT (
        g_hash_table_lookup (counts->label_by_name, g_ptr_array_index (rest->labels, i)))] = solved[i];
  return weights;
}

/* Raises the weight of the payer until the rule lowers the count. FALSE if that is too much. */
static gboolean
pay_for (const LianaCountedRule *rule, LianaLabelChange payer, guint64 *weights)
{
  guint64 removed = 0, added = 0, *weight = &weights[payer.label];
  if (!liana_counted_rule_weigh (rule, weights, FALSE, &removed)
      || !liana_counted_rule_weigh (rule, weights, TRUE, &added) || added >= G_MAXINT64)
    return FALSE;
  if (removed <= added)
    *weight += (added - removed) / (payer.removed - payer.added) + 1;
  return *weight <= G_MAXINT64;
}

guint64 *
liana_label_weights_find (const LianaLabelCounts *counts, LianaBudget *budget)
{
  if (size_of (counts) <= MAX_SOLVED_WHOLE)
    return solve (counts, budget);

  g_autofree gboolean *gone = g_new0 (gboolean, counts->rules->len + 1);
  g_autoptr (GArray) peeled = peel (counts, gone);
  g_autofree guint64 *weights = solve_rest (counts, gone, budget);
  for (guint i = peeled->len; weights && i-- > 0;)
    {
      const Peeled entry = g_array_index (peeled, Peeled, i);
      if (!pay_for (liana_counted_rule (counts, entry.rule), entry.payer, weights))
        return NULL;
    }
  return g_steal_pointer (&weights);
}
