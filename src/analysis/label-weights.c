#include "analysis/label-weights.h"

#include <glib/gi18n.h>
#include <z3.h>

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
                          g_ptr_array_new_with_free_func (free_rule) };
  return counts;
}

void
liana_label_counts_free (LianaLabelCounts *counts)
{
  g_hash_table_unref (counts->label_by_name);
  g_ptr_array_unref (counts->labels);
  g_ptr_array_unref (counts->rules);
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
  guint index = 0;
  while (index < rule->changes->len && change_at (rule, index)->label != none.label)
    index++;
  if (index == rule->changes->len)
    g_array_append_val (rule->changes, none);
  change_at (rule, index)->removed += removed;
  change_at (rule, index)->added += added;
}

/* The search */

typedef struct
{
  Z3_context z3;
  Z3_solver solver;
  Z3_sort integers;
  Z3_ast *weights;
  guint n_labels;
} Search;

static Z3_ast
number (const Search *search, guint64 value)
{
  return Z3_mk_unsigned_int64 (search->z3, value, search->integers);
}

static Z3_ast
weighted_sum (const Search *search, const LianaCountedRule *rule, gboolean of_added)
{
  g_autofree Z3_ast *terms = g_new (Z3_ast, rule->changes->len + 1);
  terms[0] = number (search, 0);
  for (guint i = 0; i < rule->changes->len; i++)
    {
      const LianaLabelChange *change = change_at (rule, i);
      const Z3_ast factors[] = { number (search, of_added ? change->added : change->removed),
                                 search->weights[change->label] };
      terms[i + 1] = Z3_mk_mul (search->z3, 2, factors);
    }
  return Z3_mk_add (search->z3, rule->changes->len + 1, terms);
}

static void
state_problem (const Search *search, const LianaLabelCounts *counts)
{
  Z3_context z3 = search->z3;
  for (guint label = 0; label < search->n_labels; label++)
    {
      search->weights[label] = Z3_mk_const (z3, Z3_mk_int_symbol (z3, (int) label), search->integers);
      Z3_solver_assert (z3, search->solver, Z3_mk_ge (z3, search->weights[label], number (search, 0)));
    }
  for (guint i = 0; i < counts->rules->len; i++)
    Z3_solver_assert (z3, search->solver,
                      Z3_mk_gt (z3, weighted_sum (search, rule_at (counts, i), FALSE),
                                weighted_sum (search, rule_at (counts, i), TRUE)));
}

/* NULL if the weights or their total do not fit a JSON integer. */
static guint64 *
read_model (const Search *search, guint64 *total)
{
  Z3_model model = Z3_solver_get_model (search->z3, search->solver);
  if (!model)
    return NULL;
  g_autofree guint64 *weights = g_new0 (guint64, search->n_labels + 1);
  guint64 sum = 0;
  gboolean fits = TRUE;
  Z3_model_inc_ref (search->z3, model);
  for (guint label = 0; fits && label < search->n_labels; label++)
    {
      Z3_ast value = NULL;
      uint64_t weight = 0;
      fits = Z3_model_eval (search->z3, model, search->weights[label], true, &value)
             && Z3_get_numeral_uint64 (search->z3, value, &weight) && g_uint64_checked_add (&sum, sum, weight)
             && sum <= G_MAXINT64;
      weights[label] = weight;
    }
  Z3_model_dec_ref (search->z3, model);
  if (!fits)
    return NULL;
  *total = sum;
  return g_steal_pointer (&weights);
}

static guint64 *
solve (const Search *search, guint64 *total, LianaBudget *budget)
{
  if (!liana_budget_poll (budget))
    return NULL;
  Z3_params parameters = Z3_mk_params (search->z3);
  Z3_params_inc_ref (search->z3, parameters);
  Z3_params_set_uint (search->z3, parameters, Z3_mk_string_symbol (search->z3, "timeout"),
                      1 + (guint) (1000 * MIN (liana_budget_seconds_left (budget), 1e6)));
  Z3_params_set_bool (search->z3, parameters, Z3_mk_string_symbol (search->z3, "ctrl_c"), false);
  Z3_solver_set_params (search->z3, search->solver, parameters);
  Z3_params_dec_ref (search->z3, parameters);
  return Z3_solver_check (search->z3, search->solver) == Z3_L_TRUE ? read_model (search, total) : NULL;
}

/* Bisects the total of the weights, which it takes. */
static guint64 *
shrink (const Search *search, guint64 *weights, guint64 total, const LianaBudget *budget)
{
  LianaBudget slice =
      liana_budget_slice (budget, MIN (SHRINK_SECONDS, liana_budget_seconds_left (budget) / 4));
  for (guint64 lowest = 1; lowest < total && liana_budget_poll (&slice);)
    {
      const guint64 bound = lowest + (total - lowest) / 2;
      Z3_solver_push (search->z3, search->solver);
      Z3_solver_assert (search->z3, search->solver,
                        Z3_mk_le (search->z3, Z3_mk_add (search->z3, search->n_labels, search->weights),
                                  number (search, bound)));
      guint64 *smaller = solve (search, &total, &slice);
      Z3_solver_pop (search->z3, search->solver, 1);
      if (smaller)
        {
          g_free (weights);
          weights = smaller;
        }
      else
        lowest = bound + 1;
    }
  return weights;
}

static void
interrupt (GCancellable *cancellable, gpointer z3)
{
  Z3_interrupt (z3);
}

guint64 *
liana_label_weights_find (const LianaLabelCounts *counts, LianaBudget *budget)
{
  Z3_context z3 = Z3_mk_context (NULL);
  Z3_set_error_handler (z3, NULL);
  g_autofree Z3_ast *unknowns = g_new (Z3_ast, counts->labels->len + 1);
  Search search = { z3, .integers = Z3_mk_int_sort (z3), .weights = unknowns,
                    .n_labels = counts->labels->len };
  search.solver = Z3_mk_simple_solver (z3);
  Z3_solver_inc_ref (z3, search.solver);
  state_problem (&search, counts);

  const gulong handler =
      budget->cancellable ? g_cancellable_connect (budget->cancellable, G_CALLBACK (interrupt), z3, NULL) : 0;
  guint64 total = 0;
  guint64 *weights = solve (&search, &total, budget);
  if (weights)
    weights = shrink (&search, weights, total, budget);
  else
    liana_budget_poll (budget);
  g_cancellable_disconnect (budget->cancellable, handler);
  Z3_solver_dec_ref (z3, search.solver);
  Z3_del_context (z3);
  return weights;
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
      point->text = g_strdup_printf (_("It removes %s and adds %s."), removed, added);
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
  liana_report_conclude (report, LIANA_VERDICT_YES, _("Every step lowers a weighted count of the labels."));

  LianaEvidence *proof =
      liana_evidence_add (report->evidence, LIANA_ROLE_SOLVED, _("Weights of the labels"));
  LianaPanel *table = NULL;
  proof->text = weights_text (counts, weights);
  if (pictures)
    {
      proof->scene = liana_scene_new ();
      LianaPanel *legend =
          liana_scene_add_panel (proof->scene, (LianaPanel){ .title = _("Weights"), .framed = TRUE });
      for (guint label = 0; label < counts->labels->len; label++)
        liana_panel_add_line (legend, LIANA_ROLE_PLAIN, 0, "w(%s)\t=\t%" G_GUINT64_FORMAT,
                              (const char *) g_ptr_array_index (counts->labels, label), weights[label]);
      table = liana_scene_add_panel (
          proof->scene, (LianaPanel){ .column = 1, .title = _("Removed > added"), .framed = TRUE });
    }
  add_rules (proof, counts, weights, table);
  return proof;
}
