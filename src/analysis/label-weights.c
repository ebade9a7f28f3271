#include "analysis/label-weights.h"

#include "analysis/solver.h"

#include <glib/gi18n.h>

/* Any weights prove the claim; this much time goes into making them small enough to read. */
#define SHRINK_SECONDS 0.5

static void
free_rule (gpointer data)
{
  LianaCountedRule *rule = data;
  g_free (rule->name);
  g_array_unref (rule->changes);
  g_free (rule);
}

LianaLabelCounts *
liana_label_counts_new (void)
{
  LianaLabelCounts *counts = g_new (LianaLabelCounts, 1);
  *counts =
      (LianaLabelCounts){ g_ptr_array_new_with_free_func (g_free), g_hash_table_new (g_str_hash, g_str_equal),
                          g_ptr_array_new_with_free_func (free_rule),
                          g_array_new (FALSE, TRUE, sizeof (guint)) };
  return counts;
}

void
liana_label_counts_free (LianaLabelCounts *counts)
{
  g_hash_table_unref (counts->label_by_name);
  g_ptr_array_unref (counts->labels);
  g_ptr_array_unref (counts->rules);
  g_array_unref (counts->last_change);
  g_free (counts);
}

void
liana_label_counts_add_rule (LianaLabelCounts *counts, const char *name)
{
  const LianaCountedRule rule = { g_strdup (name), g_array_new (FALSE, FALSE, sizeof (LianaLabelChange)) };
  g_ptr_array_add (counts->rules, g_memdup2 (&rule, sizeof rule));
}

static guint
intern_label (LianaLabelCounts *counts, const char *name)
{
  if (!g_hash_table_contains (counts->label_by_name, name))
    {
      char *kept = g_strdup (name);
      g_hash_table_insert (counts->label_by_name, kept, GUINT_TO_POINTER (counts->labels->len));
      g_ptr_array_add (counts->labels, kept);
      g_array_set_size (counts->last_change, counts->labels->len);
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (counts->label_by_name, name));
}

static const LianaCountedRule *
rule_at (const LianaLabelCounts *counts, guint index)
{
  return g_ptr_array_index (counts->rules, index);
}

static LianaLabelChange *
change_at (const LianaCountedRule *rule, guint index)
{
  return &g_array_index (rule->changes, LianaLabelChange, index);
}

void
liana_label_counts_add (LianaLabelCounts *counts, const char *label, guint64 removed, guint64 added)
{
  g_return_if_fail (counts->rules->len > 0);
  const LianaCountedRule *rule = rule_at (counts, counts->rules->len - 1);
  const LianaLabelChange none = { intern_label (counts, label) };
  guint *index = &g_array_index (counts->last_change, guint, none.label);
  if (*index >= rule->changes->len || change_at (rule, *index)->label != none.label)
    {
      *index = rule->changes->len;
      g_array_append_val (rule->changes, none);
    }
  change_at (rule, *index)->removed += removed;
  change_at (rule, *index)->added += added;
}

/* The search */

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
      const LianaLabelChange *change = change_at (rule, i);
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
    liana_solver_require (solver, Z3_mk_gt (z3, weighted_sum (z3, rule_at (counts, i), FALSE),
                                            weighted_sum (z3, rule_at (counts, i), TRUE)));
  return Z3_mk_add (z3, counts->labels->len + 1, terms);
}

/* Looks for weights with a total of at most `*bound`, and lowers that to the total found. */
static gboolean
solve_within (LianaSolver *solver, Z3_ast total, guint64 *bound, guint64 *weights, guint n_labels,
              LianaBudget *budget)
{
  Z3_solver_push (solver->z3, solver->solver);
  liana_solver_require (solver, Z3_mk_le (solver->z3, total, number (solver->z3, *bound)));
  const gboolean solved = liana_solver_solve (solver, budget);
  if (solved)
    *bound = (guint64) liana_solver_integer (solver, total);
  for (guint label = 0; solved && label < n_labels; label++)
    weights[label] = (guint64) liana_solver_integer (solver, unknown_weight (solver->z3, label));
  Z3_solver_pop (solver->z3, solver->solver, 1);
  return solved;
}

guint64 *
liana_label_weights_find (const LianaLabelCounts *counts, LianaBudget *budget)
{
  guint64 n_summands = counts->labels->len;
  for (guint i = 0; i < counts->rules->len; i++)
    n_summands += 2 * (guint64) rule_at (counts, i)->changes->len;
  if (!liana_budget_poll (budget) || !liana_solver_can_take (n_summands, budget))
    {
      liana_budget_stop (budget, LIANA_STOP_TIME);
      return NULL;
    }

  g_autoptr (LianaSolver) solver = liana_solver_new ();
  g_autofree guint64 *weights = g_new0 (guint64, counts->labels->len + 1);
  Z3_ast total = state_problem (solver, counts);
  guint64 best = G_MAXINT64;
  if (!solve_within (solver, total, &best, weights, counts->labels->len, budget))
    return NULL;

  LianaBudget slice =
      liana_budget_slice (budget, MIN (SHRINK_SECONDS, liana_budget_seconds_left (budget) / 4));
  for (guint64 lowest = 1; lowest < best && liana_budget_poll (&slice);)
    {
      guint64 bound = lowest + (best - lowest) / 2;
      if (solve_within (solver, total, &bound, weights, counts->labels->len, &slice))
        best = bound;
      else
        lowest = bound + 1;
    }
  return g_steal_pointer (&weights);
}

/* The check */

/* FALSE on overflow. */
static gboolean
weigh (const LianaCountedRule *rule, const guint64 *weights, gboolean of_added, guint64 *sum)
{
  *sum = 0;
  for (guint i = 0; i < rule->changes->len; i++)
    {
      const LianaLabelChange *change = change_at (rule, i);
      guint64 product = 0;
      if (!g_uint64_checked_mul (&product, of_added ? change->added : change->removed, weights[change->label])
          || !g_uint64_checked_add (sum, *sum, product))
        return FALSE;
    }
  return TRUE;
}

gboolean
liana_label_weights_check (const LianaLabelCounts *counts, const guint64 *weights)
{
  for (guint i = 0; i < counts->rules->len; i++)
    {
      guint64 removed = 0, added = 0;
      if (!weigh (rule_at (counts, i), weights, FALSE, &removed)
          || !weigh (rule_at (counts, i), weights, TRUE, &added) || removed <= added)
        return FALSE;
    }
  return TRUE;
}

/* The evidence */

/* As "2·w(e) + w(f) = 5", without the labels that weigh nothing. */
static char *
sum_text (const LianaLabelCounts *counts, const LianaCountedRule *rule, const guint64 *weights,
          gboolean of_added)
{
  GString *out = g_string_new (NULL);
  for (guint i = 0; i < rule->changes->len; i++)
    {
      const LianaLabelChange *change = change_at (rule, i);
      const guint64 count = of_added ? change->added : change->removed;
      if (count == 0 || weights[change->label] == 0)
        continue;
      g_string_append (out, out->len ? " + " : "");
      if (count > 1)
        g_string_append_printf (out, "%" G_GUINT64_FORMAT "·", count);
      g_string_append_printf (out, "w(%s)", (const char *) g_ptr_array_index (counts->labels, change->label));
    }
  guint64 sum = 0;
  weigh (rule, weights, of_added, &sum);
  g_string_append_printf (out, "%s%" G_GUINT64_FORMAT, out->len ? " = " : "", sum);
  return g_string_free (out, FALSE);
}

static char *
weights_text (const LianaLabelCounts *counts, const guint64 *weights)
{
  GString *out = g_string_new (NULL);
  for (guint label = 0; label < counts->labels->len; label++)
    g_string_append_printf (out, "%sw(%s) = %" G_GUINT64_FORMAT, label > 0 ? ", " : "",
                            (const char *) g_ptr_array_index (counts->labels, label), weights[label]);
  return g_string_free (out, FALSE);
}

static void
add_rules (LianaEvidence *proof, const LianaLabelCounts *counts, const guint64 *weights, LianaPanel *table)
{
  for (guint i = 0; i < counts->rules->len; i++)
    {
      const LianaCountedRule *rule = rule_at (counts, i);
      g_autofree char *removed = sum_text (counts, rule, weights, FALSE);
      g_autofree char *added = sum_text (counts, rule, weights, TRUE);
      LianaEvidence *point = liana_evidence_add (proof->children, LIANA_ROLE_SOLVED, "%s", rule->name);
      point->text = g_strdup_printf (_ ("It removes %s and adds %s."), removed, added);
      if (table)
        liana_panel_add_line (table, LIANA_ROLE_PLAIN, 0, "%s\t%s\t>\t%s", rule->name, removed, added);
    }
}

LianaEvidence *
liana_prove_by_label_weights (const LianaLabelCounts *counts, gboolean pictures, LianaReport *report,
                              LianaBudget *budget)
{
  g_autofree guint64 *weights = liana_label_weights_find (counts, budget);
  if (!weights || !liana_label_weights_check (counts, weights))
    return NULL;

  JsonObject *by_label = json_object_new ();
  for (guint label = 0; label < counts->labels->len; label++)
    json_object_set_int_member (by_label, g_ptr_array_index (counts->labels, label), (gint64) weights[label]);
  json_object_set_object_member (report->extra, "weights", by_label);
  liana_report_conclude (report, LIANA_VERDICT_YES, _ ("Every step lowers a weighted count of the labels."));

  LianaEvidence *proof =
      liana_evidence_add (report->evidence, LIANA_ROLE_SOLVED, _ ("Weights of the labels"));
  LianaPanel *table = NULL;
  proof->text = weights_text (counts, weights);
  if (pictures)
    {
      proof->scene = liana_scene_new ();
      LianaPanel *legend =
          liana_scene_add_panel (proof->scene, (LianaPanel){ .title = _ ("Weights"), .framed = TRUE });
      for (guint label = 0; label < counts->labels->len; label++)
        liana_panel_add_line (legend, LIANA_ROLE_PLAIN, 0, "w(%s)\t=\t%" G_GUINT64_FORMAT,
                              (const char *) g_ptr_array_index (counts->labels, label), weights[label]);
      table = liana_scene_add_panel (
          proof->scene, (LianaPanel){ .column = 1, .title = _ ("Removed > added"), .framed = TRUE });
    }
  add_rules (proof, counts, weights, table);
  return proof;
}
