/* The store of a jungle, and the steps on it. */
#include "calculi/jungle/jungle.h"

#include "core/arrays.h"

/* Right sides up to this size are built without allocating. */
#define SMALL_SIDE 64

LianaJungle *
liana_jungle_new (LianaTerms *terms, gboolean keeps_garbage)
{
  LianaJungle *jungle = g_new (LianaJungle, 1);
  *jungle = (LianaJungle){
    .terms = terms,
    .keeps_garbage = keeps_garbage,
    .nodes = g_array_new (FALSE, FALSE, sizeof (LianaJungleNode)),
    .slots = g_array_new (FALSE, FALSE, sizeof (LianaJungleSlot)),
    .tops = g_array_new (FALSE, FALSE, sizeof (LianaSlot)),
    .next_item = 1,
    .free_node = LIANA_NO_NODE,
    .free_slots = g_array_new (FALSE, FALSE, sizeof (LianaSlot)),
  };
  return jungle;
}

LianaJungle *
liana_jungle_copy (const LianaJungle *jungle)
{
  LianaJungle *copy = g_memdup2 (jungle, sizeof *jungle);
  copy->nodes = liana_array_copy (jungle->nodes);
  copy->slots = liana_array_copy (jungle->slots);
  copy->tops = liana_array_copy (jungle->tops);
  copy->free_slots = liana_array_copy (jungle->free_slots);
  copy->observer = (LianaJungleObserver){ 0 };
  return copy;
}

void
liana_jungle_free (LianaJungle *jungle)
{
  g_array_unref (jungle->nodes);
  g_array_unref (jungle->slots);
  g_array_unref (jungle->tops);
  g_array_unref (jungle->free_slots);
  g_free (jungle);
}

static void
announce_change (const LianaJungle *jungle, LianaNode node)
{
  if (jungle->observer.changing)
    jungle->observer.changing (jungle->observer.data, node);
}

/* Slots */

static LianaSlot
take_slots (LianaJungle *jungle, guint count)
{
  if (count < jungle->free_slots->len
      && g_array_index (jungle->free_slots, LianaSlot, count) != LIANA_NO_SLOT)
    {
      const LianaSlot first = g_array_index (jungle->free_slots, LianaSlot, count);
      g_array_index (jungle->free_slots, LianaSlot, count) = liana_jungle_slot (jungle, first)->next_use;
      return first;
    }
  const LianaSlot first = jungle->slots->len;
  if (count > 0)
    g_array_set_size (jungle->slots, first + count);
  return first;
}

static void
return_slots (LianaJungle *jungle, LianaSlot first, guint count)
{
  if (count == 0)
    return;
  while (jungle->free_slots->len <= count)
    g_array_append_vals (jungle->free_slots, &(LianaSlot){ LIANA_NO_SLOT }, 1);
  liana_jungle_slot (jungle, first)->next_use = g_array_index (jungle->free_slots, LianaSlot, count);
  g_array_index (jungle->free_slots, LianaSlot, count) = first;
}

static void
attach (LianaJungle *jungle, LianaSlot slot, LianaNode owner, LianaNode target)
{
  LianaSlot *first_use = &liana_jungle_node (jungle, target)->first_use;
  *liana_jungle_slot (jungle, slot) = (LianaJungleSlot){ target, owner, LIANA_NO_SLOT, *first_use };
  if (*first_use != LIANA_NO_SLOT)
    liana_jungle_slot (jungle, *first_use)->previous_use = slot;
  *first_use = slot;
}

static void
detach (LianaJungle *jungle, LianaSlot slot)
{
  const LianaJungleSlot use = *liana_jungle_slot (jungle, slot);
  if (use.previous_use == LIANA_NO_SLOT)
    liana_jungle_node (jungle, use.target)->first_use = use.next_use;
  else
    liana_jungle_slot (jungle, use.previous_use)->next_use = use.next_use;
  if (use.next_use != LIANA_NO_SLOT)
    liana_jungle_slot (jungle, use.next_use)->previous_use = use.previous_use;
}

static void
redirect (LianaJungle *jungle, LianaSlot slot, LianaNode target)
{
  const LianaNode owner = liana_jungle_slot (jungle, slot)->owner;
  if (liana_jungle_has (jungle, owner))
    announce_change (jungle, owner);
  detach (jungle, slot);
  attach (jungle, slot, owner, target);
}

static LianaSlot
new_top (LianaJungle *jungle, LianaNode owner, LianaNode node)
{
  const LianaSlot slot = take_slots (jungle, 1);
  attach (jungle, slot, owner, node);
  return slot;
}

/* Nodes and hyperedges */

/* The caller attaches the tentacles. */
static void
give_edge (LianaJungle *jungle, LianaNode node, LianaSymbol symbol, guint arity)
{
  announce_change (jungle, node);
  LianaJungleNode *source = liana_jungle_node (jungle, node);
  source->symbol = symbol;
  source->arity = arity;
  source->first_tentacle = take_slots (jungle, arity);
  source->edge_item = jungle->next_item++;
}

static LianaNode
new_node (LianaJungle *jungle, LianaSymbol symbol, guint arity)
{
  LianaNode node = jungle->free_node;
  if (node != LIANA_NO_NODE)
    jungle->free_node = liana_jungle_node (jungle, node)->first_use;
  else
    {
      node = jungle->nodes->len;
      g_array_set_size (jungle->nodes, node + 1);
    }
  *liana_jungle_node (jungle, node) =
      (LianaJungleNode){ .first_use = LIANA_NO_SLOT, .item = jungle->next_item++ };
  jungle->n_nodes++;
  give_edge (jungle, node, symbol, arity);
  return node;
}

/* Puts an unused node on a chain, which like that of the free nodes runs through `first_use`. */
static void
chain (LianaJungle *jungle, LianaNode node, LianaNode *first)
{
  liana_jungle_node (jungle, node)->first_use = *first;
  *first = node;
}

/* Removes a hyperedge. A target that is left unused becomes a top of garbage, or is doomed. */
static void
remove_edge (LianaJungle *jungle, LianaJungleNode source, LianaNode *doomed)
{
  for (LianaSlot slot = source.first_tentacle; slot < source.first_tentacle + source.arity; slot++)
    {
      const LianaNode target = liana_jungle_slot (jungle, slot)->target;
      detach (jungle, slot);
      if (liana_jungle_node (jungle, target)->first_use != LIANA_NO_SLOT)
        {
          if (jungle->observer.released)
            jungle->observer.released (jungle->observer.data, target);
        }
      else if (jungle->keeps_garbage)
        g_array_append_vals (jungle->tops, &(LianaSlot){ new_top (jungle, LIANA_OWNER_GARBAGE, target) }, 1);
      else
        chain (jungle, target, doomed);
    }
  return_slots (jungle, source.first_tentacle, source.arity);
}

static void
remove_nodes (LianaJungle *jungle, LianaNode doomed)
{
  while (doomed != LIANA_NO_NODE)
    {
      const LianaNode node = doomed;
      const LianaJungleNode removed = *liana_jungle_node (jungle, node);
      announce_change (jungle, node);
      doomed = removed.first_use;
      remove_edge (jungle, removed, &doomed);
      liana_jungle_node (jungle, node)->item = LIANA_NO_ITEM;
      chain (jungle, node, &jungle->free_node);
      jungle->n_nodes--;
    }
}

/* Identifies two nodes, and removes the hyperedge of the first. */
static void
merge (LianaJungle *jungle, LianaNode from, LianaNode into)
{
  if (jungle->observer.merging)
    jungle->observer.merging (jungle->observer.data, from, into);
  while (liana_jungle_node (jungle, from)->first_use != LIANA_NO_SLOT)
    redirect (jungle, liana_jungle_node (jungle, from)->first_use, into);
  LianaNode doomed = LIANA_NO_NODE;
  chain (jungle, from, &doomed);
  remove_nodes (jungle, doomed);
}

LianaNode
liana_jungle_add (LianaJungle *jungle, LianaSymbol symbol, const LianaNode *targets)
{
  const guint arity = liana_symbol_info (jungle->terms, symbol)->arity;
  const LianaNode node = new_node (jungle, symbol, arity);
  for (guint i = 0; i < arity; i++)
    attach (jungle, liana_jungle_node (jungle, node)->first_tentacle + i, node, targets[i]);
  return node;
}

void
liana_jungle_add_root (LianaJungle *jungle, LianaNode node)
{
  const LianaSlot slot = new_top (jungle, LIANA_OWNER_ROOT, node);
  g_array_insert_val (jungle->tops, jungle->n_roots++, slot);
}

/* Steps */

gboolean
liana_jungle_match (const LianaJungle *jungle, const LianaFlatRule *rule, LianaNode node, LianaNode *images)
{
  for (guint32 i = 0; i < rule->n_left; i++)
    {
      const LianaOccurrence *at = &rule->left[i];
      images[i] = i == 0 ? node : liana_jungle_target (jungle, images[at->parent], at->index);
      if (at->binder == LIANA_NO_OCCURRENCE ? liana_jungle_node (jungle, images[i])->symbol != at->symbol
                                            : images[i] != images[at->binder])
        return FALSE;
    }
  return TRUE;
}

/* Glues the right side, a tree with shared variables, to the root and the variables of a match. */
static void
glue_right_side (LianaJungle *jungle, const LianaFlatRule *rule, const LianaNode *images)
{
  LianaNode small[SMALL_SIDE];
  g_autofree LianaNode *large = rule->n_right > SMALL_SIDE ? g_new (LianaNode, rule->n_right) : NULL;
  LianaNode *nodes = large ? large : small;

  nodes[0] = images[0];
  give_edge (jungle, nodes[0], rule->right[0].symbol, rule->right[0].arity);
  for (guint32 i = 1; i < rule->n_right; i++)
    {
      const LianaOccurrence *at = &rule->right[i];
      const LianaNode owner = nodes[at->parent];
      nodes[i] =
          at->binder != LIANA_NO_OCCURRENCE ? images[at->binder] : new_node (jungle, at->symbol, at->arity);
      attach (jungle, liana_jungle_node (jungle, owner)->first_tentacle + at->index, owner, nodes[i]);
    }
}

LianaNode
liana_jungle_evaluate (LianaJungle *jungle, const LianaFlatRule *rule, const LianaNode *images)
{
  if (liana_flat_rule_collapses (rule))
    {
      merge (jungle, images[0], images[rule->right[0].binder]);
      return images[rule->right[0].binder];
    }

  /* The old hyperedge goes last, so that what the right side uses is never taken for garbage. */
  const LianaJungleNode root = *liana_jungle_node (jungle, images[0]);
  LianaNode doomed = LIANA_NO_NODE;
  glue_right_side (jungle, rule, images);
  remove_edge (jungle, root, &doomed);
  remove_nodes (jungle, doomed);
  return images[0];
}

gboolean
liana_jungle_can_fold (const LianaJungle *jungle, LianaNode a, LianaNode b)
{
  if (a == b || liana_jungle_node (jungle, a)->symbol != liana_jungle_node (jungle, b)->symbol)
    return FALSE;
  for (guint i = 0; i < liana_jungle_node (jungle, a)->arity; i++)
    if (liana_jungle_target (jungle, a, i) != liana_jungle_target (jungle, b, i))
      return FALSE;
  return TRUE;
}

void
liana_jungle_fold (LianaJungle *jungle, LianaNode kept, LianaNode removed)
{
  merge (jungle, removed, kept);
}

LianaNode
liana_jungle_unfold (LianaJungle *jungle, LianaSlot slot)
{
  const LianaNode shared = liana_jungle_slot (jungle, slot)->target;
  const LianaJungleNode original = *liana_jungle_node (jungle, shared);
  const LianaNode copy = new_node (jungle, original.symbol, original.arity);
  for (guint i = 0; i < original.arity; i++)
    attach (jungle, liana_jungle_node (jungle, copy)->first_tentacle + i, copy,
            liana_jungle_target (jungle, shared, i));
  redirect (jungle, slot, copy);
  return copy;
}

gboolean
liana_jungle_is_shared (const LianaJungle *jungle, LianaNode node)
{
  guint uses = 0;
  for (LianaSlot slot = liana_jungle_node (jungle, node)->first_use; slot != LIANA_NO_SLOT && uses < 2;
       slot = liana_jungle_slot (jungle, slot)->next_use)
    uses += liana_jungle_slot (jungle, slot)->owner != LIANA_OWNER_GARBAGE;
  return uses == 2;
}
