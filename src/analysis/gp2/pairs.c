#include "analysis/gp2/pairs.h"

#include "analysis/gp2/conditions.h"
#include "analysis/gp2/symbolic.h"
#include "calculi/hypergraph/key.h"

#define NONE LIANA_GP2_NONE
#define MAX_PAIRS 5000

/* One solution of the equations of an overlay, on its way to becoming a pair. */
typedef struct
{
  const LianaGp2Overlay *overlay;
  const LianaGp2Equations *equations;
  const LianaListUnifier *unifier;
  LianaGp2Pair *pair;
} Builder;

static void
pair_free (LianaGp2Pair *pair)
{
  g_array_unref (pair->conditions);
  g_ptr_array_unref (pair->blocks);
  g_free (pair);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Pair, pair_free)

static gpointer
keep (const Builder *builder, gpointer block)
{
  g_ptr_array_add (builder->pair->blocks, block);
  return block;
}

static LianaGp2Expression
substitute (const Builder *builder, const GArray *renamed)
{
  g_autoptr (GArray) ops = liana_gp2_equations_substitute (builder->equations, builder->unifier,
                                                           liana_gp2_expression_of (renamed));
  const guint length = ops->len;
  return (LianaGp2Expression){ keep (builder, g_array_steal (ops, NULL)), length };
}

static LianaGp2Expression
instantiate (const Builder *builder, guint side, LianaGp2Expression expression)
{
  g_autoptr (GArray) renamed = liana_gp2_equations_rename (builder->equations, side, expression);
  return substitute (builder, renamed);
}

/* Variables and conditions */

static void
name_variables (const Builder *builder)
{
  const LianaGp2Equations *equations = builder->equations;
  LianaGp2Pair *pair = builder->pair;
  pair->n_variables = equations->names->len;
  pair->samples = keep (builder, g_new0 (LianaGp2Sample, pair->n_variables + 1));
  const char **names = keep (builder, g_new (const char *, pair->n_variables));
  GString *unifier = g_string_new (NULL);
  for (guint variable = 0; variable < pair->n_variables; variable++)
    {
      const LianaListSymbol symbol = g_array_index (equations->symbols, LianaListSymbol, variable);
      const LianaList *value = liana_list_unifier_value (builder->unifier, symbol);
      names[variable] = keep (builder, g_strdup (g_ptr_array_index (equations->names, variable)));
      pair->samples[variable].type = g_array_index (equations->ops, LianaGp2Op, symbol).type;
      g_autofree char *text = value ? liana_list_text (equations->problem, value) : NULL;
      if (text)
        g_string_append_printf (unifier, "%s%s ↦ %s", unifier->len > 0 ? ", " : "", names[variable], text);
    }
  pair->names.variables = names;
  pair->unifier = keep (builder, g_string_free (unifier, FALSE));
}

static void
add_condition (LianaGp2Pair *pair, LianaGp2Expression condition)
{
  for (guint i = 0; i < pair->conditions->len; i++)
    if (liana_gp2_expression_equal (g_array_index (pair->conditions, LianaGp2Expression, i), condition))
      return;
  if (!liana_gp2_is_evident (condition))
    g_array_append_val (pair->conditions, condition);
}

static void
gather_conditions (const Builder *builder)
{
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (GArray) parts = liana_gp2_split (builder->overlay->rules[side]->condition, LIANA_GP2_OP_AND);
      for (guint i = 0; i < parts->len; i++)
        add_condition (builder->pair,
                       instantiate (builder, side, g_array_index (parts, LianaGp2Expression, i)));
    }
  for (guint i = 0; i < builder->equations->residue->len; i++)
    add_condition (builder->pair, substitute (builder, g_ptr_array_index (builder->equations->residue, i)));
}

/* Graphs */

static void
build_top (const Builder *builder)
{
  const LianaGp2Overlay *overlay = builder->overlay;
  LianaGp2Pair *pair = builder->pair;
  LianaGp2Side *top = &pair->top;
  *top = overlay->graph;
  top->items = keep (builder, g_memdup2 (top->items, top->n_items * sizeof (LianaGp2Item)));
  pair->deleted = keep (builder, g_new (gboolean, top->n_items));
  const char **names = keep (builder, g_new (const char *, top->n_items));
  for (guint position = 0; position < top->n_items; position++)
    {
      const guint side = overlay->origins[0][position] == NONE;
      LianaGp2Item *item = &top->items[position];
      item->name = names[position] = keep (builder, g_strdup_printf ("%u", position + 1));
      item->label = instantiate (builder, side, liana_gp2_overlay_origin (overlay, side, position)->label);
      item->twin = item->mark_origin = position;
      pair->deleted[position] = liana_gp2_overlay_deletes (overlay, 0, position)
                                || liana_gp2_overlay_deletes (overlay, 1, position);
    }
  pair->names.nodes = names;
}

/* Gives an item the label that it has on the right side of a rule. */
static void
relabel (const Builder *builder, guint side, LianaGp2Item *item, const LianaGp2Item *right)
{
  item->label = instantiate (builder, side, right->label);
  item->mark_origin =
      right->mark == LIANA_GP2_ANY ? builder->overlay->images[side][right->mark_origin] : NONE;
  item->mark = right->mark == LIANA_GP2_ANY ? builder->pair->top.items[item->mark_origin].mark : right->mark;
}

/* Adds the nodes, or the edges, that a step keeps or creates. The two maps lead to the result from
 * the top and from the right side. */
static void
extend_result (const Builder *builder, guint side, gboolean edges, guint *from_top, guint *from_right)
{
  const LianaGp2Side *top = &builder->pair->top, *right = &builder->overlay->rules[side]->right;
  LianaGp2Side *result = &builder->pair->results[side];
  for (guint position = edges ? top->n_nodes : 0; position < (edges ? top->n_items : top->n_nodes);
       position++)
    {
      if (liana_gp2_overlay_deletes (builder->overlay, side, position))
        continue;
      LianaGp2Item *item = &result->items[from_top[position] = result->n_items++];
      *item = top->items[position];
      for (guint end = 0; end < 2 && edges; end++)
        item->ends[end] = from_top[item->ends[end]];
      const LianaGp2Item *before = liana_gp2_overlay_origin (builder->overlay, side, position);
      if (!before)
        continue;
      from_right[before->twin] = from_top[position];
      item->root = right->items[before->twin].root || (item->root && !before->root);
      relabel (builder, side, item, &right->items[before->twin]);
    }
  for (guint position = edges ? right->n_nodes : 0; position < (edges ? right->n_items : right->n_nodes);
       position++)
    {
      const LianaGp2Item *written = &right->items[position];
      if (written->twin != NONE)
        continue;
      LianaGp2Item *item = &result->items[from_right[position] = result->n_items++];
      *item = (LianaGp2Item){ written->name, .root = written->root, .twin = NONE };
      for (guint end = 0; end < 2 && edges; end++)
        item->ends[end] = from_right[written->ends[end]];
      relabel (builder, side, item, written);
    }
}

static void
build_result (const Builder *builder, guint side)
{
  const guint n_top = builder->pair->top.n_items, n_right = builder->overlay->rules[side]->right.n_items;
  LianaGp2Side *result = &builder->pair->results[side];
  g_autofree guint *maps = g_new0 (guint, n_top + n_right + 1);
  result->items = keep (builder, g_new (LianaGp2Item, n_top + n_right));
  extend_result (builder, side, FALSE, maps, maps + n_top);
  result->n_nodes = result->n_items;
  extend_result (builder, side, TRUE, maps, maps + n_top);
}

/* Comparing the results */

/* All that is known about an item. What the pair leaves open is named after its position in the top:
 * a mark, a direction, whether a node is a root, and the context at a node that both steps keep. */
static char *
spell_item (const LianaGp2Pair *pair, const LianaGp2Item *item, gboolean is_node)
{
  const gboolean open =
      is_node ? item->twin != NONE
                    && (!pair->deleted[item->twin] || !(item->root || pair->top.items[item->twin].root))
              : item->bidirectional;
  g_autofree char *list = liana_gp2_expression_text (item->label, pair->names);
  return g_strdup_printf ("%u %d %d %u %s", open ? item->twin : NONE, item->root, item->mark,
                          item->mark == LIANA_GP2_ANY ? item->mark_origin : NONE, list);
}

static GBytes *
result_key (const LianaGp2Pair *pair, guint side, LianaHyperAlphabet *alphabet, LianaBudget *budget)
{
  const LianaGp2Side *result = &pair->results[side];
  g_autoptr (LianaHypergraph) graph = liana_hypergraph_new (alphabet);
  for (guint position = 0; position < result->n_items; position++)
    {
      const LianaGp2Item *item = &result->items[position];
      g_autofree char *label = spell_item (pair, item, position < result->n_nodes);
      if (position < result->n_nodes)
        liana_hypergraph_add_fresh_node (graph, liana_hyper_alphabet_node_label (alphabet, label), "n");
      else
        liana_hypergraph_add_edge (graph, liana_hyper_alphabet_edge_label (alphabet, label, 1, 1)->number,
                                   item->ends);
    }
  return liana_hypergraph_key (graph, budget);
}

static gboolean
has_same_results (const LianaGp2Pair *pair, LianaBudget *budget)
{
  LianaHyperAlphabet *alphabet = liana_hyper_alphabet_new ();
  g_autoptr (GBytes) first = result_key (pair, 0, alphabet, budget);
  g_autoptr (GBytes) second = result_key (pair, 1, alphabet, budget);
  liana_hyper_alphabet_free (alphabet);
  return first && second && g_bytes_equal (first, second);
}

/* Listing */

typedef struct
{
  LianaGp2Pairs found;
  LianaSolver *solver; /* made on demand */
  LianaBudget *budget;
} Search;

static void
add_pair (Search *search, const LianaGp2Equations *equations, const LianaListUnifier *unifier)
{
  const LianaGp2Overlay *overlay = equations->overlay;
  g_autoptr (LianaGp2Pair) pair = g_new0 (LianaGp2Pair, 1);
  pair->conditions = g_array_new (FALSE, FALSE, sizeof (LianaGp2Expression));
  pair->blocks = g_ptr_array_new_with_free_func (g_free);
  const Builder builder = { overlay, equations, unifier, pair };
  name_variables (&builder);
  build_top (&builder);
  gather_conditions (&builder);
  if (pair->conditions->len > 0 && !search->solver)
    search->solver = liana_solver_new ();
  if (pair->conditions->len > 0 && !liana_gp2_may_hold (pair, search->solver, search->budget))
    {
      search->found.n_unsatisfiable++;
      return;
    }
  for (guint side = 0; side < 2; side++)
    {
      pair->rules[side] = overlay->rules[side];
      pair->conflicts[side] = overlay->conflicts[side];
      pair->images[side] = keep (
          &builder, g_memdup2 (overlay->images[side], overlay->rules[side]->left.n_items * sizeof (guint)));
      build_result (&builder, side);
    }
  pair->same_results = has_same_results (pair, search->budget);
  g_ptr_array_add (search->found.pairs, g_steal_pointer (&pair));
}

static gboolean
solve_overlay (const LianaGp2Overlay *overlay, gpointer data)
{
  Search *search = data;
  g_autoptr (LianaGp2Equations) equations = liana_gp2_equations_new (overlay);
  g_autoptr (GPtrArray) unifiers = liana_gp2_equations_solve (equations, search->budget);
  for (guint i = 0; unifiers && i < unifiers->len; i++)
    {
      if (search->found.pairs->len == MAX_PAIRS)
        return liana_budget_stop (search->budget, LIANA_STOP_SOLUTIONS);
      if (!liana_budget_poll (search->budget))
        return FALSE;
      add_pair (search, equations, g_ptr_array_index (unifiers, i));
    }
  return unifiers != NULL;
}

LianaGp2Pairs
liana_gp2_find_pairs (const LianaGp2Program *program, LianaBudget *budget)
{
  Search search = { { g_ptr_array_new_with_free_func ((GDestroyNotify) pair_free) }, .budget = budget };
  const GPtrArray *rules = program->rules;
  for (guint i = 0; i < rules->len; i++)
    for (guint j = i; j < rules->len && !search.found.cut; j++)
      if (!liana_budget_spend (budget, 1)
          || !liana_gp2_foreach_overlay (rules->pdata[i], rules->pdata[j], solve_overlay, &search, budget))
        search.found.cut = budget->stop ? budget->stop : LIANA_STOP_SIZE;
  g_clear_pointer (&search.solver, liana_solver_free);
  return search.found;
}

void
liana_gp2_pairs_clear (LianaGp2Pairs *pairs)
{
  g_clear_pointer (&pairs->pairs, g_ptr_array_unref);
}
