#include "analysis/label-weights.h"

#include <glib/gi18n.h>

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

void
liana_label_counts_add (LianaLabelCounts *counts, const char *label, guint64 removed, guint64 added)
{
  g_return_if_fail (counts->rules->len > 0);
  const LianaCountedRule *rule = liana_counted_rule (counts, counts->rules->len - 1);
  const LianaLabelChange none = { intern_label (counts, label) };
  guint *index = &g_array_index (counts->last_change, guint, none.label);
  if (*index >= rule->changes->len || liana_counted_change (rule, *index)->label != none.label)
    {
      *index = rule->changes->len;
      g_array_append_val (rule->changes, none);
    }
  liana_counted_change (rule, *index)->removed += removed;
  liana_counted_change (rule, *index)->added += added;
}

/* The check */

gboolean
liana_counted_rule_weigh (const LianaCountedRule *rule, const guint64 *weights, gboolean of_added,
                          guint64 *sum)
{
  *sum = 0;
  for (guint i = 0; i < rule->changes->len; i++)
    {
      const LianaLabelChange *change = liana_counted_change (rule, i);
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
      if (!liana_counted_rule_weigh (liana_counted_rule (counts, i), weights, FALSE, &removed)
          || !liana_counted_rule_weigh (liana_counted_rule (counts, i), weights, TRUE, &added)
          || removed <= added)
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
      const LianaLabelChange *change = liana_counted_change (rule, i);
      const guint64 count = of_added ? change->added : change->removed;
      if (count == 0 || weights[change->label] == 0)
        continue;
      g_string_append (out, out->len ? " + " : "");
      if (count > 1)
        g_string_append_printf (out, "%" G_GUINT64_FORMAT "·", count);
      g_string_append_printf (out, "w(%s)", (const char *) g_ptr_array_index (counts->labels, change->label));
    }
  guint64 sum = 0;
  liana_counted_rule_weigh (rule, weights, of_added, &sum);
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
      const LianaCountedRule *rule = liana_counted_rule (counts, i);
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
