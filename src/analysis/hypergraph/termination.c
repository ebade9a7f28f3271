#include "analysis/hypergraph/termination.h"

#include "analysis/hypergraph/evidence.h"
#include "analysis/hypergraph/loops.h"
#include "analysis/label-weights.h"

#include <glib/gi18n.h>

/* Labels that share a name get their shape, as "t/2/1". */
static GPtrArray *
name_edge_labels (const LianaHyperAlphabet *alphabet)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) shared = g_hash_table_new (NULL, NULL);
  for (guint32 number = 0; number < alphabet->edge_labels->len; number++)
    if (!g_hash_table_add (seen, (gpointer) liana_hyper_label (alphabet, number)->name))
      g_hash_table_add (shared, (gpointer) liana_hyper_label (alphabet, number)->name);

  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  for (guint32 number = 0; number < alphabet->edge_labels->len; number++)
    {
      const LianaHyperLabel *label = liana_hyper_label (alphabet, number);
      g_ptr_array_add (names, g_hash_table_contains (shared, label->name) ? g_strdup_printf (
                                  "%s/%u/%u", label->name, label->n_sources, label->n_targets)
                                                                          : g_strdup (label->name));
    }
  return names;
}

static void
count_item (LianaLabelCounts *counts, const GPtrArray *edge_names, const LianaHypergraph *graph,
            guint position, gboolean added)
{
  g_autofree char *name =
      position < graph->n_nodes ? g_strconcat (
          "•", liana_hyper_node_label_name (graph->alphabet, liana_hyper_node (graph, position)->label), NULL)
                                : g_strdup (g_ptr_array_index (
                                    edge_names, liana_hyper_edge (graph, position - graph->n_nodes)->label));
  liana_label_counts_add (counts, name, !added, added);
}

/* By the identification condition every step removes exactly L − K, and it adds R − K. A merge
 * removes a node only if the match has not identified the two already. */
static LianaLabelCounts *
count_labels (const LianaSystem *system)
{
  LianaLabelCounts *counts = liana_label_counts_new ();
  g_autoptr (GPtrArray) edge_names = name_edge_labels (((const LianaHyperSystem *) system)->alphabet);
  for (guint index = 0; index < system->n_written_rules; index++)
    {
      const LianaHyperRule *rule = liana_hyper_rule_of (system, index);
      liana_label_counts_add_rule (counts, liana_system_rule_name (system, index));
      for (guint position = 0; position < liana_hypergraph_positions (rule->left); position++)
        if (liana_hyper_rule_deletes (rule, position)
            || (system->document->injective && liana_hyper_rule_merges_away (rule, position)))
          count_item (counts, edge_names, rule->left, position, FALSE);
      for (guint position = 0; position < liana_hypergraph_positions (rule->right); position++)
        if (rule->origin[position] == LIANA_HYPER_NONE)
          count_item (counts, edge_names, rule->right, position, TRUE);
    }
  return counts;
}

static gboolean
prove_by_weights (const LianaQuestion *question, LianaSystem *system, LianaReport *report,
                  const LianaBudget *budget)
{
  g_autoptr (LianaLabelCounts) counts = count_labels (system);
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget) / 2);
  const LianaEvidence *proof = liana_prove_by_label_weights (counts, question->pictures, report, &slice);
  for (guint rule = 0; proof && question->pictures && rule < proof->children->len; rule++)
    ((LianaEvidence *) g_ptr_array_index (proof->children, rule))->scene =
        system->calculus->draw_rule (system, rule);
  return proof != NULL;
}

static void
report_loop (const LianaQuestion *question, LianaSystem *system, const LianaHyperLoop *loop,
             LianaReport *report)
{
  g_autoptr (LianaState) first = liana_hyper_follow (system, loop->start, loop->moves, loop->lead_in);
  g_autoptr (LianaState) last = liana_hyper_follow (system, loop->start, loop->moves, loop->moves->len);
  g_autofree char *from = liana_hyper_state_label (system, first);
  g_autofree char *to = liana_hyper_state_label (system, last);
  g_autofree char *rules = liana_hyper_rules_text (system, loop->moves, loop->lead_in);
  LianaEvidence *point = liana_evidence_add (report->evidence, LIANA_ROLE_FAULT, _("A loop by %s"), rules);
  point->text = g_strdup_printf ("%s\n⇒⁺ %s", from, to);
  liana_hyper_show_loop (point, question, system, loop);
  liana_report_conclude (
      report, LIANA_VERDICT_NO,
      _("A graph derives one that contains it, and the same steps apply there again and again."));
}

void
liana_hyper_decide_termination (const LianaQuestion *question, LianaSystem *system, LianaReport *report,
                                LianaBudget *budget)
{
  if (prove_by_weights (question, system, report, budget))
    return;
  g_autoptr (LianaHyperLoop) loop = liana_hyper_find_loop (system, budget);
  if (loop)
    report_loop (question, system, loop, report);
  else if (budget->stop != LIANA_STOP_NONE)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE,
                           _("No verdict: %s."), liana_stop_describe (budget->stop));
  else
    liana_report_conclude (report, LIANA_VERDICT_MAYBE,
                           _("Neither weights of the labels nor a loop were found."));
}

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaSystem) system =
      liana_system_new (question->calculus, question->document, question->settings, budget, error);
  if (system)
    liana_hyper_decide_termination (question, system, report, budget);
  return system != NULL;
}

const LianaAnalysis liana_analysis_hypergraph_termination = {
  .id = "termination",
  .label = N_("Termination"), .help = N_("Decide whether every derivation ends"),
                                           .calculi = (const char *const[]){ "hypergraph", NULL }, .run = run,
  };
