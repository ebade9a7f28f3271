#include "calculi/hypergraph/rule.h"

#include <string.h>

#define NONE LIANA_HYPER_NONE

static const char *
stem_of (LianaHyperAlphabet *alphabet, const char *name)
{
  gsize length = strlen (name);
  while (length > 0 && g_ascii_isdigit (name[length - 1]))
    length--;
  g_autofree char *stem = g_strndup (name, length);
  return liana_hyper_alphabet_intern (alphabet, stem);
}

LianaHyperRule *
liana_hyper_rule_new (LianaHyperAlphabet *alphabet, LianaHypergraph *left, LianaHypergraph *right,
                      guint32 *image)
{
  LianaHyperRule *rule = g_new (LianaHyperRule, 1);
  *rule = (LianaHyperRule){ left, right, image, g_new (guint32, liana_hypergraph_positions (right) + 1),
                            g_new (const char *, right->n_nodes) };
  for (guint position = 0; position < liana_hypergraph_positions (right); position++)
    rule->origin[position] = NONE;
  for (guint32 node = left->n_nodes; node-- > 0;)
    if (image[node] != NONE)
      rule->origin[image[node]] = node;
  for (guint32 edge = 0; edge < left->n_edges; edge++)
    if (image[left->n_nodes + edge] != NONE)
      rule->origin[right->n_nodes + image[left->n_nodes + edge]] = edge;
  for (guint32 node = 0; node < right->n_nodes; node++)
    rule->stems[node] = stem_of (alphabet, liana_hyper_node (right, node)->name);
  return rule;
}

void
liana_hyper_rule_free (LianaHyperRule *rule)
{
  liana_hypergraph_free (rule->left);
  liana_hypergraph_free (rule->right);
  g_free (rule->image);
  g_free (rule->origin);
  g_free (rule->stems);
  g_free (rule);
}

gboolean
liana_hyper_rule_merges_away (const LianaHyperRule *rule, guint position)
{
  return position < rule->left->n_nodes && !liana_hyper_rule_deletes (rule, position)
         && rule->origin[rule->image[position]] != position;
}

guint
liana_hyper_rule_count_merges (const LianaHyperRule *rule)
{
  guint count = 0;
  for (guint32 node = 0; node < rule->left->n_nodes; node++)
    count += liana_hyper_rule_merges_away (rule, node);
  return count;
}

/* The pushout complement D = G − (gL − gK) of Lemma 3.5. */
static void
remove_match (LianaHypergraph *graph, const LianaHyperRule *rule, const guint32 *match)
{
  const LianaHypergraph *left = rule->left;
  for (guint position = left->n_nodes; position < liana_hypergraph_positions (left); position++)
    if (liana_hyper_rule_deletes (rule, position))
      liana_hypergraph_remove_edge (graph, match[position]);
  for (guint32 node = 0; node < left->n_nodes; node++)
    if (liana_hyper_rule_deletes (rule, node))
      liana_hypergraph_remove_node (graph, match[node]);
}

/* The quotient D/≈ of Construction 3.1, in which the oldest node stands for its class. `classes`
 * starts as the match on nodes, and follows the merges. */
static void
merge_interface (LianaHypergraph *graph, const LianaHyperRule *rule, guint32 *classes, LianaTrack *track)
{
  const guint n_nodes = rule->left->n_nodes;
  const guint first_link = track ? track->links->len : 0;
  for (guint32 node = 0; node < n_nodes; node++)
    {
      const guint32 partner =
          liana_hyper_rule_merges_away (rule, node) ? rule->origin[rule->image[node]] : node;
      const guint32 kept = MIN (classes[node], classes[partner]);
      const guint32 absorbed = MAX (classes[node], classes[partner]);
      if (kept == absorbed)
        continue;

      const LianaTrackLink link = { liana_hyper_node (graph, absorbed)->item,
                                    liana_hyper_node (graph, kept)->item };
      for (guint i = first_link; track && i < track->links->len; i++)
        if (g_array_index (track->links, LianaTrackLink, i).to == link.from)
          g_array_index (track->links, LianaTrackLink, i).to = link.to;
      liana_track_link (track, link.from, link.to);
      liana_hypergraph_merge (graph, kept, absorbed);
      for (guint32 other = 0; other < n_nodes; other++)
        if (classes[other] == absorbed)
          classes[other] = kept;
    }
}

/* H = D/≈ + (R − K), as in Construction 3.3. */
static void
add_right_side (LianaHypergraph *graph, const LianaHyperRule *rule, const guint32 *classes,
                const guint32 *matched_edges, guint32 *comatch)
{
  const LianaHypergraph *right = rule->right;
  for (guint32 node = 0; node < right->n_nodes; node++)
    comatch[node] = rule->origin[node] != NONE
                        ? classes[rule->origin[node]]
                        : liana_hypergraph_add_fresh_node (graph, liana_hyper_node (right, node)->label,
                                                           rule->stems[node]);
  for (guint32 edge = 0; edge < right->n_edges; edge++)
    {
      const guint32 origin = rule->origin[right->n_nodes + edge];
      comatch[right->n_nodes + edge] =
          origin != NONE ? matched_edges[origin] : liana_hypergraph_add_image (graph, right, edge, comatch);
    }
}

void
liana_hyper_rewrite (LianaHypergraph *graph, const LianaHyperRule *rule, const guint32 *match,
                     guint32 *comatch, LianaTrack *track)
{
  const LianaItem last_old_item = graph->last_item;
  g_autofree guint32 *classes = g_memdup2 (match, rule->left->n_nodes * sizeof *match);
  remove_match (graph, rule, match);
  merge_interface (graph, rule, classes, track);
  add_right_side (graph, rule, classes, match + rule->left->n_nodes, comatch);
  for (LianaItem item = last_old_item + 1; track && item <= graph->last_item; item++)
    liana_track_create (track, item);
}

LianaHypergraph *
liana_hyper_derive (const LianaHypergraph *graph, const LianaHyperRule *rule, const guint32 *match,
                    LianaTrack *track)
{
  LianaHypergraph *result = liana_hypergraph_copy (graph);
  g_autofree guint32 *comatch = g_new (guint32, liana_hypergraph_positions (rule->right));
  liana_hyper_rewrite (result, rule, match, comatch, track);
  liana_hypergraph_compact (result);
  return result;
}
