#include "analysis/jungle/pairs.h"

#include "analysis/terms/critical-pairs.h"
#include "calculi/jungle/moves.h"
#include "calculi/jungle/places.h"
#include "calculi/term/rewriting.h"

/* The two left sides of an overlap, side by side. */
typedef struct
{
  LianaJungle *sides;
  guint rules[2];
  LianaNode roots[2];
} Overlap;

/* A jungle that both left sides cover, as a partition of their nodes. A class that has a hyperedge
 * with a function symbol is led by the source of one. */
typedef struct
{
  const Overlap *overlap;
  LianaNode leaders[];
} Quotient;

typedef struct
{
  LianaSystem *system;
  GPtrArray *overlaps;
  GPtrArray *quotients; /* one for each pair */
  GPtrArray *pairs;
  GHashTable *keys;
  guint max_pairs;
  LianaBudget *budget;
} Listing;

static void
overlap_free (gpointer data)
{
  liana_jungle_free (((Overlap *) data)->sides);
  g_free (data);
}

static gsize
quotient_size (const Overlap *overlap)
{
  return sizeof (Quotient) + overlap->sides->nodes->len * sizeof (LianaNode);
}

static const LianaSymbolInfo *
label_of (const Quotient *quotient, LianaNode node)
{
  const LianaJungle *sides = quotient->overlap->sides;
  return liana_symbol_info (sides->terms, liana_jungle_node (sides, node)->symbol);
}

static LianaNode
leader_of (const Quotient *quotient, LianaNode node)
{
  while (quotient->leaders[node] != node)
    node = quotient->leaders[node];
  return node;
}

static LianaNode
target_of (const Quotient *quotient, LianaNode node, guint index)
{
  return leader_of (quotient, liana_jungle_target (quotient->overlap->sides, node, index));
}

/* Makes two nodes one, and so their targets. Their terms must unify. */
static void
identify (Quotient *quotient, LianaNode first, LianaNode second)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  g_array_append_vals (pending, (LianaNode[]){ first, second }, 2);
  for (guint next = 0; next < pending->len; next += 2)
    {
      const LianaNode a = leader_of (quotient, g_array_index (pending, LianaNode, next));
      const LianaNode b = leader_of (quotient, g_array_index (pending, LianaNode, next + 1));
      if (a == b)
        continue;
      const gboolean a_leads = label_of (quotient, a)->variable == label_of (quotient, b)->variable
                                   ? a < b
                                   : label_of (quotient, b)->variable;
      quotient->leaders[a_leads ? b : a] = a_leads ? a : b;
      for (guint i = 0; i < MIN (label_of (quotient, a)->arity, label_of (quotient, b)->arity); i++)
        g_array_append_vals (pending, (LianaNode[]){ target_of (quotient, a, i), target_of (quotient, b, i) },
                             2);
    }
}

/* The leaders (LianaNode), targets first and from the left. `ranks` gets their indexes, plus 1. */
static GArray *
postorder (const Quotient *quotient, guint *ranks)
{
  GArray *order = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  g_array_append_vals (pending, &(LianaNode){ leader_of (quotient, quotient->overlap->roots[0]) }, 1);
  while (pending->len > 0)
    {
      const guint height = pending->len;
      const LianaNode node = g_array_index (pending, LianaNode, height - 1);
      for (guint i = label_of (quotient, node)->arity; i-- > 0;)
        if (ranks[target_of (quotient, node, i)] == 0)
          g_array_append_vals (pending, &(LianaNode){ target_of (quotient, node, i) }, 1);
      if (pending->len > height)
        continue;
      if (ranks[node] == 0)
        ranks[node] = g_array_append_val (order, node)->len;
      g_array_set_size (pending, height - 1);
    }
  return order;
}

static GBytes *
key_of (const Quotient *quotient, const GArray *order, const guint *ranks)
{
  const Overlap *overlap = quotient->overlap;
  g_autoptr (GArray) key = g_array_new (FALSE, FALSE, sizeof (guint));
  g_array_append_vals (key, overlap->rules, 2);
  g_array_append_val (key, ranks[leader_of (quotient, overlap->roots[1])]);
  for (guint i = 0; i < order->len; i++)
    {
      const LianaNode node = g_array_index (order, LianaNode, i);
      const guint label = label_of (quotient, node)->variable
                              ? LIANA_NO_SYMBOL
                              : liana_jungle_node (overlap->sides, node)->symbol;
      g_array_append_val (key, label);
      for (guint j = 0; j < label_of (quotient, node)->arity; j++)
        g_array_append_val (key, ranks[target_of (quotient, node, j)]);
    }
  return g_bytes_new (key->data, key->len * sizeof (guint));
}

/* The nodes of the new jungle are numbered as in `order`. */
static LianaPeak *
make_pair (const LianaSystem *system, const Quotient *quotient, const GArray *order, const guint *ranks)
{
  const Overlap *overlap = quotient->overlap;
  LianaJungle *jungle =
      liana_jungle_new (overlap->sides->terms, g_str_equal (system->calculus->name, "jungle"));
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  for (guint i = 0; i < order->len; i++)
    {
      const LianaNode node = g_array_index (order, LianaNode, i);
      g_array_set_size (targets, label_of (quotient, node)->arity);
      for (guint j = 0; j < targets->len; j++)
        g_array_index (targets, LianaNode, j) = ranks[target_of (quotient, node, j)] - 1;
      liana_jungle_add (jungle, liana_jungle_node (overlap->sides, node)->symbol,
                        (LianaNode *) targets->data);
    }
  liana_jungle_add_root (jungle, order->len - 1);
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (jungle);
  for (guint rank = 1; rank < places->order->len; rank++)
    liana_jungle_add_root (jungle, g_array_index (places->order, LianaNode, rank));

  g_autoptr (LianaState) top = liana_jungle_state_new (jungle);
  LianaPeak *pair = liana_peak_new (top);
  for (guint side = 0; side < 2; side++)
    {
      const LianaNode root = ranks[leader_of (quotient, overlap->roots[side])] - 1;
      g_ptr_array_add (pair->sides[side], liana_move_new (overlap->rules[side], &root, 1));
    }
  return pair;
}

/* Lists the quotient with two more nodes made one, unless it is known. */
static void
add_identified (Listing *listing, const Quotient *parent, LianaNode first, LianaNode second)
{
  g_autofree Quotient *quotient = g_memdup2 (parent, quotient_size (parent->overlap));
  identify (quotient, first, second);
  g_autofree guint *ranks = g_new0 (guint, parent->overlap->sides->nodes->len);
  g_autoptr (GArray) order = postorder (quotient, ranks);
  if (!liana_budget_spend (listing->budget, order->len)
      || !g_hash_table_add (listing->keys, key_of (quotient, order, ranks)))
    return;
  if (listing->pairs->len == listing->max_pairs)
    {
      liana_budget_stop (listing->budget, LIANA_STOP_SIZE);
      return;
    }
  g_ptr_array_add (listing->pairs, make_pair (listing->system, quotient, order, ranks));
  g_ptr_array_add (listing->quotients, g_steal_pointer (&quotient));
}

static void
add_most_general (Listing *listing, const LianaCriticalPair *pair)
{
  const LianaTrs *trs = liana_rewriting_rules (listing->system)->trs;
  const LianaTerm outer = liana_trs_rule (trs, pair->outer)->left;
  const LianaTerm inner =
      liana_rule_rename_apart (trs->terms, liana_trs_rule (trs, pair->inner), outer, outer).left;
  Overlap *overlap = g_new (Overlap, 1);
  *overlap = (Overlap){ liana_jungle_new (trs->terms, TRUE), { pair->outer, pair->inner } };
  overlap->roots[0] = liana_jungle_add_term (overlap->sides, outer, LIANA_SHARE_VARIABLES);
  overlap->roots[1] = liana_jungle_add_term (overlap->sides, inner, LIANA_SHARE_VARIABLES);
  g_ptr_array_add (listing->overlaps, overlap);

  g_autofree Quotient *apart = g_malloc (quotient_size (overlap));
  apart->overlap = overlap;
  for (LianaNode node = 0; node < overlap->sides->nodes->len; node++)
    apart->leaders[node] = node;
  LianaNode position = overlap->roots[0];
  for (guint i = 0; i < pair->length; i++)
    position = liana_jungle_target (overlap->sides, position, pair->path[i]);
  add_identified (listing, apart, position, overlap->roots[1]);
}

static gboolean
can_fold (const Quotient *quotient, LianaNode a, LianaNode b)
{
  gboolean same = label_of (quotient, a) == label_of (quotient, b);
  for (guint i = 0; same && i < label_of (quotient, a)->arity; i++)
    same = target_of (quotient, a, i) == target_of (quotient, b, i);
  return same;
}

/* Every further sharing is a sequence of folds, and of fusions of an open node with one that is not
 * above it. */
static void
add_more_shared (Listing *listing, const Quotient *quotient)
{
  const guint n_nodes = quotient->overlap->sides->nodes->len;
  g_autofree guint *ranks = g_new0 (guint, n_nodes);
  g_autofree gboolean *above = g_new0 (gboolean, n_nodes);
  g_autoptr (GArray) order = postorder (quotient, ranks);
  for (guint i = 0; i < order->len; i++)
    for (guint j = 0; j < order->len && liana_budget_spend (listing->budget, 1); j++)
      {
        const LianaNode node = g_array_index (order, LianaNode, i),
                        other = g_array_index (order, LianaNode, j);
        above[other] = other == node;
        for (guint k = 0; k < label_of (quotient, other)->arity; k++)
          above[other] |= above[target_of (quotient, other, k)];
        if (label_of (quotient, node)->variable
                ? !above[other] && label_of (quotient, node)->sort == label_of (quotient, other)->sort
                : j < i && can_fold (quotient, node, other))
          add_identified (listing, quotient, node, other);
      }
}

GPtrArray *
liana_jungle_critical_pairs (LianaSystem *system, guint max_pairs, LianaBudget *budget)
{
  const LianaTrs *trs = liana_rewriting_rules (system)->trs;
  g_autoptr (GArray) on_terms = liana_critical_pairs (trs->terms, trs->rules, budget);
  g_autoptr (GPtrArray) overlaps = g_ptr_array_new_with_free_func (overlap_free);
  g_autoptr (GPtrArray) quotients = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) keys =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Listing listing = { system,    overlaps,
                      quotients, g_ptr_array_new_with_free_func ((GDestroyNotify) liana_peak_free),
                      keys,      max_pairs,
                      budget };
  for (guint i = 0; i < on_terms->len && budget->stop == LIANA_STOP_NONE; i++)
    add_most_general (&listing, &g_array_index (on_terms, LianaCriticalPair, i));
  for (guint i = 0; i < quotients->len && budget->stop == LIANA_STOP_NONE; i++)
    add_more_shared (&listing, g_ptr_array_index (quotients, i));
  return listing.pairs;
}
