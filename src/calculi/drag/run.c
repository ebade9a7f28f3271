/* A drag without a cycle is a collapsed tree. A rule whose sides are terms keeps it so, and applies as it
 * does there, except that the inner vertices of its match must not be shared. Such a run is made in place. */
#include "calculi/drag/run.h"

#include "calculi/drag/system.h"
#include "calculi/jungle/run.h"

/* One root, which no edge enters, and one edge into each other internal vertex. */
static gboolean
is_term (const LianaDrag *side)
{
  g_autoptr (LianaDragIndex) index = liana_drag_index_new (side);
  for (guint32 v = 0; v < liana_drag_size (side); v++)
    if (!liana_drag_vertex (side, v)->sprout
        && liana_drag_n_incoming (index, v) != !liana_drag_is_rooted (index, v))
      return FALSE;
  return side->roots->len == 1;
}

/* NULL if some rule is not between terms, or the budget stops. */
static LianaRuleSet *
term_rules (LianaDragSystem *system, LianaBudget *budget)
{
  for (guint i = 0; i < system->rules->len && !system->trs; i++)
    if (!is_term (liana_drag_system_rule (&system->base, i)->left)
        || !is_term (liana_drag_system_rule (&system->base, i)->right))
      return NULL;
  if (!system->trs)
    system->trs = liana_trs_new (system->base.document, budget, NULL);
  if (system->trs && !system->term_rules)
    system->term_rules = liana_rule_set_new (system->trs, budget, NULL);
  return system->term_rules;
}

/* The symbol of `to` for each of `from`, which is made if there is none. */
static LianaSymbol *
translate_symbols (const LianaTerms *from, LianaTerms *to)
{
  LianaSymbol *symbols = g_new (LianaSymbol, from->symbols->len + 1);
  for (LianaSymbol symbol = 0; symbol < from->symbols->len; symbol++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (from, symbol);
      symbols[symbol] = liana_terms_add_symbol (to, info->name, info->arity, info->variable);
    }
  return symbols;
}

/* NULL if the drag has a cycle. */
static LianaJungle *
jungle_of (const LianaDrag *drag, LianaTerms *terms)
{
  g_autoptr (LianaJungle) jungle = liana_jungle_new (terms, FALSE);
  g_autofree LianaSymbol *symbols = translate_symbols (drag->terms, terms);
  g_autoptr (GArray) order = liana_drag_postorder (drag);
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  g_autofree LianaNode *nodes = liana_drag_map_new (liana_drag_size (drag));
  for (guint i = 0; i < order->len; i++)
    {
      const guint32 v = g_array_index (order, guint32, i);
      g_array_set_size (targets, liana_drag_vertex (drag, v)->arity);
      for (guint port = 0; port < targets->len; port++)
        if ((g_array_index (targets, LianaNode, port) = nodes[liana_drag_successors (drag, v)[port]])
            == LIANA_DRAG_NONE)
          return NULL;
      nodes[v] = liana_jungle_add (jungle, symbols[liana_drag_vertex (drag, v)->label],
                                   (const LianaNode *) targets->data);
    }
  for (guint i = 0; i < drag->roots->len; i++)
    liana_jungle_add_root (jungle, nodes[liana_drag_root (drag, i)->vertex]);
  return g_steal_pointer (&jungle);
}

/* In preorder, and with new items. */
static LianaDrag *
drag_of (const LianaJungle *jungle, const LianaDrag *start)
{
  LianaDrag *drag = liana_drag_new (start->terms);
  drag->last_item = start->last_item;
  g_autofree LianaSymbol *symbols = translate_symbols (jungle->terms, start->terms);
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (jungle);
  for (guint32 v = 0; v < places->order->len; v++)
    {
      const LianaNode node = g_array_index (places->order, LianaNode, v);
      const LianaJungleNode *source = liana_jungle_node (jungle, node);
      liana_drag_add_vertex (
          drag, (LianaDragVertex){ .label = symbols[source->symbol],
                                   .arity = source->arity,
                                   .sprout = liana_symbol_info (jungle->terms, source->symbol)->variable });
      for (guint port = 0; port < source->arity; port++)
        liana_drag_successors (drag, v)[port] = places->rank[liana_jungle_target (jungle, node, port)];
    }
  for (guint i = 0; i < jungle->n_roots; i++)
    liana_drag_add_root (drag, (LianaDragRoot){ places->rank[liana_jungle_root (jungle, i)] });
  return drag;
}

gboolean
liana_drag_run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *outcome,
                LianaBudget *budget, GError **error)
{
  if (((const LianaDragState *) start)->origin || liana_system_setting_is (system, "strategy", "random"))
    return FALSE;
  LianaRuleSet *rules = term_rules ((LianaDragSystem *) system, budget);
  g_autoptr (LianaJungle) jungle = rules ? jungle_of (liana_state_drag (start), rules->trs->terms) : NULL;
  if (!jungle)
    return FALSE;
  const LianaStrategy strategy = liana_system_setting_is (system, "strategy", "innermost")
                                     ? LIANA_STRATEGY_INNERMOST
                                     : LIANA_STRATEGY_OUTERMOST;
  outcome->steps = liana_jungle_run (jungle, rules, strategy, LIANA_FOLDING_AS_DRAGS, max_steps, budget);
  outcome->state = liana_drag_state_new (drag_of (jungle, liana_state_drag (start)));
  return TRUE;
}
