#include "analysis/hypergraph/termination.h"

#include "analysis/hypergraph/evidence.h"
#include "analysis/hypergraph/loops.h"
#include "calculi/hypergraph/system.h"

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

const LianaGraphTermination liana_hyper_termination = { count_labels, liana_hyper_find_loop,
                                                        &liana_hyper_looks };

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  return liana_run_graph_termination (&liana_hyper_termination, question, report, budget, error);
}

const LianaAnalysis liana_analysis_hypergraph_termination = {
  .id = "termination",
  .label = N_ ("Termination"),
  .help = N_ ("Decide whether every derivation ends"),
  .calculi = (const char *const[]){ "hypergraph", NULL },
  .run = run,
};
