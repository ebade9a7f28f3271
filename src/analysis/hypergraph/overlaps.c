/* An overlap is a quotient of L1 + L2. The search decides for one element after another, edges
 * first, whether it starts a class or joins an earlier one. A partition is an array that gives each
 * element the first of its class. */
#include "analysis/hypergraph/overlaps.h"

#include "analysis/hypergraph/start.h"
#include "calculi/hypergraph/independence.h"

#include <string.h>

typedef struct
{
  guint side;
  guint32 index; /* of the node or edge in its left side */
  guint32 label;
  gboolean deleted;
} Element;

typedef struct
{
  LianaSystem *system;
  guint rule_numbers[2];
  const LianaHyperRule *rules[2];
  LianaHyperOverlapKind kind;
  Element *elements;
  guint n_edges, n_elements;
  guint first_edge[2], first_node[2];
} Sum;

static Sum
sum_new (LianaSystem *system, guint first_rule, guint second_rule, LianaHyperOverlapKind kind)
{
  Sum sum = { system,
              { first_rule, second_rule },
              { liana_hyper_rule_of (system, first_rule), liana_hyper_rule_of (system, second_rule) },
              kind };
  sum.elements = g_new0 (Element, liana_hypergraph_positions (sum.rules[0]->left)
                                      + liana_hypergraph_positions (sum.rules[1]->left) + 1);
  for (guint side = 0; side < 2; side++)
    {
      const LianaHypergraph *left = sum.rules[side]->left;
      sum.first_edge[side] = sum.n_elements;
      for (guint32 edge = 0; edge < left->n_edges; edge++)
        sum.elements[sum.n_elements++] =
            (Element){ side, edge, liana_hyper_edge (left, edge)->label,
                       liana_hyper_rule_deletes (sum.rules[side], left->n_nodes + edge) };
    }
  sum.n_edges = sum.n_elements;
  for (guint side = 0; side < 2; side++)
    {
      const LianaHypergraph *left = sum.rules[side]->left;
      sum.first_node[side] = sum.n_elements;
      for (guint32 node = 0; node < left->n_nodes; node++)
        sum.elements[sum.n_elements++] = (Element){ side, node, liana_hyper_node (left, node)->label,
                                                    liana_hyper_rule_deletes (sum.rules[side], node) };
    }
  return sum;
}

static void
sum_clear (Sum *sum)
{
  g_free (sum->elements);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Sum, sum_clear)

static const LianaHypergraph *
graph_of (const Sum *sum, guint element)
{
  return sum->rules[sum->elements[element].side]->left;
}

static guint
rank_of (const Sum *sum, guint edge)
{
  return liana_hyper_rank (graph_of (sum, edge), sum->elements[edge].index);
}

static guint
attached (const Sum *sum, guint edge, guint port)
{
  return sum->first_node[sum->elements[edge].side]
         + liana_hyper_attached (graph_of (sum, edge), sum->elements[edge].index, port);
}

/* Unites two classes, unless labels, injectivity or the identification condition forbid it. */
static gboolean
unite (const Sum *sum, guint32 *partition, guint a, guint b)
{
  const guint32 kept = MIN (partition[a], partition[b]), absorbed = MAX (partition[a], partition[b]);
  if (kept == absorbed)
    return TRUE;
  guint members[2] = { 0 };
  gboolean alone[2] = { FALSE };
  for (guint element = kept; element < sum->n_elements; element++)
    if (partition[element] == kept || partition[element] == absorbed)
      {
        partition[element] = kept;
        members[sum->elements[element].side]++;
        alone[sum->elements[element].side] |=
            sum->elements[element].deleted || sum->system->document->injective;
      }
  return sum->elements[a].label == sum->elements[b].label && !(alone[0] && members[0] > 1)
         && !(alone[1] && members[1] > 1);
}

static gboolean
identify (const Sum *sum, guint32 *partition, guint a, guint b)
{
  gboolean possible = unite (sum, partition, a, b);
  for (guint port = 0; possible && a < sum->n_edges && port < rank_of (sum, a); port++)
    possible = unite (sum, partition, attached (sum, a, port), attached (sum, b, port));
  return possible;
}

/* Once the edges are settled, uniting nodes only raises degrees, so a broken contact condition stays broken.
 */
static gboolean
leaves_edge_dangling (const Sum *sum, const guint32 *partition)
{
  g_autofree guint *degrees = g_new0 (guint, sum->n_elements + 1);
  for (guint edge = 0; edge < sum->n_edges; edge++)
    for (guint port = 0; partition[edge] == edge && port < rank_of (sum, edge); port++)
      degrees[partition[attached (sum, edge, port)]]++;
  for (guint node = sum->n_edges; node < sum->n_elements; node++)
    if (sum->elements[node].deleted
        && degrees[partition[node]] != liana_hyper_degree (graph_of (sum, node), sum->elements[node].index))
      return TRUE;
  return FALSE;
}

/* Whether a conflict is still possible when the first `n_settled` elements have their classes. Two
 * steps that share no deleted edge can only clash over an isolated node, or by a merge. */
static gboolean
may_conflict (const Sum *sum, const guint32 *partition, guint n_settled)
{
  if (sum->system->document->injective
      && liana_hyper_rule_count_merges (sum->rules[0]) + liana_hyper_rule_count_merges (sum->rules[1]) > 0)
    return TRUE;
  for (guint a = 0; a < sum->n_elements; a++)
    for (guint b = 0; sum->elements[a].deleted && b < sum->n_elements; b++)
      {
        const Element *own = &sum->elements[a], *other = &sum->elements[b];
        if (own->side == other->side || own->label != other->label
            || (a < sum->n_edges) != (b < sum->n_edges))
          continue;
        if (a < sum->n_edges ? partition[a] == partition[b] || MAX (a, b) >= n_settled
                             : liana_hyper_degree (graph_of (sum, b), other->index) == 0)
          return TRUE;
      }
  return FALSE;
}

static gboolean
is_viable (const Sum *sum, const guint32 *partition, guint n_settled)
{
  if (sum->kind == LIANA_HYPER_CRITICAL_OVERLAPS && n_settled <= sum->n_edges
      && !may_conflict (sum, partition, n_settled))
    return FALSE;
  return n_settled < sum->n_edges || !leaves_edge_dangling (sum, partition);
}

static guint
counterpart (const Sum *sum, guint element)
{
  const guint *first = element < sum->n_edges ? sum->first_edge : sum->first_node;
  return first[1 - sum->elements[element].side] + sum->elements[element].index;
}

/* For a rule against itself: whether the matches are equal, or the overlap comes again with them swapped. */
static gboolean
is_repetition (const Sum *sum, const guint32 *partition)
{
  gboolean equal = TRUE;
  for (guint element = 0; element < sum->n_elements; element++)
    equal = equal && partition[element] == partition[counterpart (sum, element)];
  for (guint element = 0; !equal && element < sum->n_elements; element++)
    {
      guint swapped = 0;
      while (partition[counterpart (sum, swapped)] != partition[counterpart (sum, element)])
        swapped++;
      if (swapped != partition[element])
        return swapped < partition[element];
    }
  return equal;
}

/* The name from the rule, with primes if an earlier node has it. */
static const char *
unused_name (const Sum *sum, const LianaHypergraph *quotient, guint element)
{
  LianaHyperAlphabet *alphabet = ((LianaHyperSystem *) sum->system)->alphabet;
  g_autoptr (GString) name =
      g_string_new (liana_hyper_node (graph_of (sum, element), sum->elements[element].index)->name);
  for (guint32 node = 0; node < quotient->n_nodes;)
    if (g_str_equal (liana_hyper_node (quotient, node++)->name, name->str))
      {
        g_string_append_c (name, '\'');
        node = 0;
      }
  return liana_hyper_alphabet_intern (alphabet, name->str);
}

/* `images` gets the node or edge of each element. */
static LianaState *
build_quotient (const Sum *sum, const guint32 *partition, guint32 *images)
{
  g_autoptr (LianaHypergraph) quotient = liana_hypergraph_new (sum->rules[0]->left->alphabet);
  for (guint node = sum->n_edges; node < sum->n_elements; node++)
    images[node] = partition[node] < node ? images[partition[node]]
                                          : liana_hypergraph_add_node (quotient, sum->elements[node].label,
                                                                       unused_name (sum, quotient, node));
  for (guint edge = 0; edge < sum->n_edges; edge++)
    images[edge] =
        partition[edge] < edge
            ? images[partition[edge]]
            : liana_hypergraph_add_image (quotient, graph_of (sum, edge), sum->elements[edge].index,
                                          images + sum->first_node[sum->elements[edge].side]);

  g_autofree guint32 *numbers = g_new0 (guint32, quotient->n_nodes + 1);
  LianaState *state = liana_hyper_start_from (sum->system, quotient, numbers);
  for (guint node = sum->n_edges; node < sum->n_elements; node++)
    images[node] = numbers[images[node]];
  return state;
}

/* NULL if the overlap is not wanted. */
static LianaPeak *
build_peak (const Sum *sum, const guint32 *partition)
{
  if (sum->rules[0] == sum->rules[1] && is_repetition (sum, partition))
    return NULL;
  g_autofree guint32 *images = g_new0 (guint32, sum->n_elements + 1);
  g_autofree guint32 *match = g_new0 (guint32, sum->n_elements + 1);
  g_autoptr (LianaState) top = build_quotient (sum, partition, images);
  g_autoptr (LianaPeak) peak = liana_peak_new (top);
  LianaHyperRedex redexes[2];
  for (guint side = 0; side < 2; side++)
    {
      const LianaHypergraph *left = sum->rules[side]->left;
      memcpy (match, images + sum->first_node[side], left->n_nodes * sizeof *match);
      memcpy (match + left->n_nodes, images + sum->first_edge[side], left->n_edges * sizeof *match);
      LianaMove *move = liana_move_new (sum->rule_numbers[side], match, liana_hypergraph_positions (left));
      g_ptr_array_add (peak->sides[side], move);
      redexes[side] = (LianaHyperRedex){ sum->rules[side], move->data };
    }
  if (sum->kind == LIANA_HYPER_CRITICAL_OVERLAPS
      && liana_hyper_find_conflict (liana_hyper_graph_of (top), redexes, sum->system->document->injective,
                                    NULL)
                 .kind
             == LIANA_HYPER_INDEPENDENT)
    return NULL;
  return g_steal_pointer (&peak);
}

/* The decision about one element. */
typedef struct
{
  guint32 *partition; /* before it */
  guint n_tried;
} Level;

static void
clear_level (gpointer level)
{
  g_free (((Level *) level)->partition);
}

/* The partition after the next choice for the element, or NULL. Staying apart comes first, so that
 * general overlaps precede their quotients. */
static guint32 *
next_choice (const Sum *sum, Level *level, guint element)
{
  const guint first_of_kind = element < sum->n_edges ? 0 : sum->n_edges;
  const guint n_choices = level->partition[element] == element ? 1 + element - first_of_kind : 1;
  while (level->n_tried < n_choices)
    {
      const guint choice = level->n_tried++;
      const guint partner = choice == 0 ? element : first_of_kind + choice - 1;
      if (choice > 0
          && (level->partition[partner] != partner
              || sum->elements[partner].label != sum->elements[element].label))
        continue;
      g_autofree guint32 *partition = g_memdup2 (level->partition, sum->n_elements * sizeof *partition);
      if (identify (sum, partition, element, partner) && is_viable (sum, partition, element + 1))
        return g_steal_pointer (&partition);
    }
  return NULL;
}

gboolean
liana_hyper_find_overlaps (LianaSystem *system, guint first_rule, guint second_rule,
                           LianaHyperOverlapKind kind, guint limit, GPtrArray *peaks, LianaBudget *budget)
{
  g_auto (Sum) sum = sum_new (system, first_rule, second_rule, kind);
  g_autoptr (GArray) levels = g_array_new (FALSE, FALSE, sizeof (Level));
  g_array_set_clear_func (levels, clear_level);
  Level level = { g_new0 (guint32, sum.n_elements + 1) };
  for (guint element = 0; element < sum.n_elements; element++)
    level.partition[element] = element;
  g_array_append_val (levels, level);

  while (levels->len > 0 && liana_budget_spend (budget, 1 + (gint64) sum.n_elements * sum.n_elements))
    {
      const guint element = levels->len - 1;
      Level *top = &g_array_index (levels, Level, element);
      g_autoptr (LianaPeak) peak = element == sum.n_elements ? build_peak (&sum, top->partition) : NULL;
      if (peak && peaks->len >= limit)
        return FALSE;
      if (peak)
        g_ptr_array_add (peaks, g_steal_pointer (&peak));

      level = (Level){ element < sum.n_elements ? next_choice (&sum, top, element) : NULL };
      if (level.partition)
        g_array_append_val (levels, level);
      else
        g_array_set_size (levels, element);
    }
  return levels->len == 0;
}
