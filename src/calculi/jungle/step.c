/* One step from a state, with its track function (Plump, Section 3.3). */
#include "calculi/jungle/redex-search.h"
#include "calculi/jungle/system.h"

typedef struct
{
  const LianaJungle *before;
  LianaJungle *after;
  GHashTable *merged; /* from a node of `before` to the one it went into, plus one */
} Step;

static void
on_merging (gpointer data, LianaNode from, LianaNode into)
{
  g_hash_table_insert (((Step *) data)->merged, GUINT_TO_POINTER (from), GUINT_TO_POINTER (into + 1));
}

static gboolean
survives (const Step *step, LianaNode node)
{
  return liana_jungle_has (step->before, node)
         && liana_jungle_node (step->before, node)->item == liana_jungle_node (step->after, node)->item;
}

/* Where a node went, through all merges of a parallel step; LIANA_NO_NODE if it became garbage. */
static LianaNode
track_node (const Step *step, LianaNode node)
{
  for (guint merges = g_hash_table_size (step->merged);
       merges > 0 && node != LIANA_NO_NODE && !survives (step, node); merges--)
    node = GPOINTER_TO_UINT (g_hash_table_lookup (step->merged, GUINT_TO_POINTER (node))) - 1;
  return survives (step, node) ? node : LIANA_NO_NODE;
}

static void
track_old_nodes (const Step *step, gboolean folds, LianaTrack *track)
{
  for (LianaNode node = 0; node < step->before->nodes->len; node++)
    {
      if (!liana_jungle_has (step->before, node) || survives (step, node))
        continue;
      const LianaJungleNode *old = liana_jungle_node (step->before, node);
      const LianaNode image = track_node (step, node);
      if (image == LIANA_NO_NODE)
        {
          liana_track_discard (track, old->item);
          liana_track_discard (track, old->edge_item);
          continue;
        }
      liana_track_link (track, old->item, liana_jungle_node (step->after, image)->item);
      if (folds)
        liana_track_link (track, old->edge_item, liana_jungle_node (step->after, image)->edge_item);
    }
}

static void
track_new_items (const Step *step, LianaTrack *track)
{
  for (LianaNode node = 0; node < step->after->nodes->len; node++)
    {
      const LianaJungleNode *made = liana_jungle_node (step->after, node);
      if (made->item >= step->before->next_item)
        liana_track_create (track, made->item);
      if (made->item != LIANA_NO_ITEM && made->edge_item >= step->before->next_item)
        liana_track_create (track, made->edge_item);
    }
}

static void
unfold (LianaJungle *jungle, LianaSlot slot, LianaTrack *track)
{
  const LianaJungleNode original = *liana_jungle_node (jungle, liana_jungle_slot (jungle, slot)->target);
  const LianaNode copy = liana_jungle_unfold (jungle, slot);
  liana_track_link (track, original.item, liana_jungle_node (jungle, copy)->item);
  liana_track_link (track, original.edge_item, liana_jungle_node (jungle, copy)->edge_item);
}

static gboolean
contract_outermost (LianaJungle *jungle, LianaRuleSet *rules, LianaBudget *budget)
{
  g_autoptr (LianaRedexSearch) search =
      liana_redex_search_new (jungle, rules, LIANA_STRATEGY_PARALLEL_OUTERMOST, LIANA_FOLDING_MANUAL);
  if (liana_redex_search_next (search, budget))
    liana_redex_search_contract (search, jungle, budget);
  return budget->stop == LIANA_STOP_NONE;
}

LianaJungle *
liana_jungle_step (const LianaJungle *before, LianaRuleSet *rules, const LianaMove *move, LianaTrack *track,
                   LianaBudget *budget)
{
  g_autoptr (LianaJungle) after = liana_jungle_copy (before);
  g_autoptr (GHashTable) merged = track ? g_hash_table_new (NULL, NULL) : NULL;
  Step step = { before, after, merged };
  if (track)
    after->observer = (LianaJungleObserver){ .merging = on_merging, .data = &step };
  liana_budget_spend (budget, before->n_nodes);

  if (move->rule == rules->n_rules + LIANA_JUNGLE_UNFOLD)
    unfold (after, move->data[0], track);
  else if (move->rule != rules->n_rules + LIANA_JUNGLE_PARALLEL)
    liana_jungle_apply (after, rules, move);
  else if (!contract_outermost (after, rules, budget))
    return NULL;

  after->observer = (LianaJungleObserver){ 0 };
  if (track)
    {
      track_old_nodes (&step, move->rule == rules->n_rules + LIANA_JUNGLE_FOLD, track);
      track_new_items (&step, track);
    }
  return g_steal_pointer (&after);
}
