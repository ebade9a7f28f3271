#include "calculi/hypergraph/why-not.h"

#include "calculi/hypergraph/draw.h"
#include "calculi/hypergraph/text.h"

#include <glib/gi18n.h>

#define NONE LIANA_HYPER_NONE

/* A match whose image holds the host's position `place`, or NULL. */
static guint32 *
match_through (LianaHyperQuery query, guint place, LianaHyperPartial *partial, LianaBudget *budget)
{
  const gboolean is_node = place < query.host->n_nodes;
  const guint end = is_node ? query.pattern->n_nodes : liana_hypergraph_positions (query.pattern);
  guint32 *match = NULL;
  query.seeded = TRUE;
  query.seed_image = is_node ? place : place - query.host->n_nodes;
  for (query.seed = is_node ? 0 : query.pattern->n_nodes; query.seed < end && !match; query.seed++)
    match = liana_hyper_first_match (&query, partial, budget);
  return match;
}

static gboolean
matches_edge (const LianaHypergraph *left, const guint32 *match, guint32 edge)
{
  for (guint position = left->n_nodes; position < liana_hypergraph_positions (left); position++)
    if (match[position] == edge)
      return TRUE;
  return FALSE;
}

/* For a match that breaks only the contact condition. */
static char *
explain_contact (const LianaHyperQuery *query, const guint32 *match, LianaMarks *marks)
{
  const LianaHypergraph *host = query->host;
  char *reason = NULL;
  for (guint32 node = 0; node < query->pattern->n_nodes; node++)
    for (guint32 tentacle = liana_hyper_node (host, match[node])->tentacles.first;
         tentacle != NONE && liana_hyper_rule_deletes (query->rule, node);
         tentacle = liana_hyper_tentacle (host, tentacle)->links.next)
      {
        const guint32 edge = liana_hyper_tentacle (host, tentacle)->edge;
        if (matches_edge (query->pattern, match, edge))
          continue;
        liana_marks_add (marks, liana_hyper_edge (host, edge)->item, LIANA_ROLE_FAULT, NULL);
        if (reason)
          continue;
        g_autofree char *deleted = liana_hypergraph_node_name (host, match[node]);
        g_autofree char *dangling = liana_hyper_position_text (host, host->n_nodes + edge);
        reason = g_strdup_printf (_ ("The rule would delete the node %s and leave the edge %s dangling."),
                                  deleted, dangling);
      }
  return reason;
}

static char *
describe_identification (const LianaHyperQuery *query, const guint32 *match, guint first, guint second)
{
  const LianaHypergraph *left = query->pattern;
  const gboolean first_deleted = liana_hyper_rule_deletes (query->rule, first);
  g_autofree char *one = liana_hyper_position_text (left, first);
  g_autofree char *other = liana_hyper_position_text (left, second);
  g_autofree char *image = liana_hyper_position_text (
      query->host, match[first] + (first < left->n_nodes ? 0 : query->host->n_nodes));
  if (first_deleted || liana_hyper_rule_deletes (query->rule, second))
    return g_strdup_printf (
        _ ("Both %s and %s would match %s, but the rule deletes %s, which needs an image of its own."), one,
        other, image, first_deleted ? one : other);
  return g_strdup_printf (_ ("Both %s and %s would match %s, but matches must be injective."), one, other,
                          image);
}

/* For a morphism that breaks the identification condition or injectivity. */
static char *
explain_identification (const LianaHyperQuery *query, const guint32 *match, LianaMarks *marks)
{
  const LianaHypergraph *left = query->pattern;
  for (guint second = liana_hypergraph_positions (left); second-- > 0;)
    for (guint first = second < left->n_nodes ? 0 : left->n_nodes; first < second; first++)
      if (match[first] == match[second]
          && ((query->conditions & LIANA_HYPER_INJECTIVE) || liana_hyper_rule_deletes (query->rule, first)
              || liana_hyper_rule_deletes (query->rule, second)))
        {
          liana_marks_add (marks, liana_hyper_image_item (left, query->host, match, first), LIANA_ROLE_FAULT,
                           NULL);
          return describe_identification (query, match, first, second);
        }
  g_return_val_if_reached (NULL);
}

/* Where there is not even a morphism. */
static char *
explain_missing (const LianaHyperQuery *query, guint place, const LianaHyperPartial *partial,
                 LianaMarks *marks)
{
  const LianaHypergraph *left = query->pattern, *host = query->host;
  if (partial->size == 0)
    {
      g_autofree char *text = liana_hyper_position_text (host, place);
      liana_marks_add (marks, liana_hyper_item_at (host, place), LIANA_ROLE_FAULT, NULL);
      return g_strdup_printf (_ ("Nothing on the left side of the rule can match %s."), text);
    }

  g_autofree char *missing = liana_hyper_position_text (left, partial->missing);
  liana_hyper_mark_match (marks, query->rule, host, partial->match);
  if (partial->missing < left->n_nodes)
    return g_strdup_printf (_ ("No node has the label that the rule’s node %s needs."), missing);

  const guint32 edge = partial->missing - left->n_nodes;
  for (guint port = 0; port < liana_hyper_rank (left, edge); port++)
    {
      const guint32 image = partial->match[liana_hyper_attached (left, edge, port)];
      if (image != NONE)
        liana_marks_add (marks, liana_hyper_node (host, image)->item, LIANA_ROLE_FAULT, NULL);
    }
  g_autofree char *wanted = liana_hyper_wanted_edge_text (left, edge, host, partial->match);
  return g_strdup_printf (_ ("The rule’s edge %s needs an edge %s here, and none fits."), missing, wanted);
}

/* A click on a tentacle asks about its edge. */
static guint32
find_place (const LianaHypergraph *host, LianaItem item)
{
  for (guint32 edge = 0; edge < host->n_edges; edge++)
    for (guint port = 0; port < liana_hyper_rank (host, edge); port++)
      if (liana_item_derive (liana_hyper_edge (host, edge)->item, port) == item)
        return host->n_nodes + edge;
  return liana_hypergraph_find (host, item);
}

/* Drops one condition after another until there is a match, and blames the last one dropped. */
char *
liana_hyper_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                     LianaMarks *marks, LianaBudget *budget)
{
  const LianaHyperQuery query = liana_hyper_rule_query (system, rule, liana_hyper_graph_of (state));
  const guint n_positions = liana_hypergraph_positions (query.pattern);
  const guint32 place = find_place (query.host, item);
  if (n_positions == 0)
    return NULL;
  if (place == NONE)
    return g_strdup (_ ("Choose a node or an edge."));

  const LianaHyperConditions attempts[] = { query.conditions, query.conditions & ~LIANA_HYPER_CONTACT,
                                            LIANA_HYPER_ANY_MORPHISM };
  g_autofree guint32 *reached = g_new (guint32, n_positions);
  LianaHyperPartial partial = { reached };
  for (guint i = 0; i < G_N_ELEMENTS (attempts); i++)
    {
      LianaHyperQuery relaxed = query;
      relaxed.conditions = attempts[i];
      g_autofree guint32 *match = match_through (relaxed, place, attempts[i] ? NULL : &partial, budget);
      if (budget->stop != LIANA_STOP_NONE)
        return g_strdup_printf (_ ("The search for a match stopped because %s."),
                                liana_stop_describe (budget->stop));
      if (!match)
        continue;
      if (i == 0)
        return NULL;
      liana_hyper_mark_match (marks, query.rule, query.host, match);
      return i == 1 ? explain_contact (&query, match, marks) : explain_identification (&query, match, marks);
    }
  return explain_missing (&query, place, &partial, marks);
}
