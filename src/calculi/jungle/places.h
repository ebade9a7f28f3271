/* The first path to each node of a jungle, which orders the nodes and names them.
 *
 * A place is a position, as "root" or "1.2". With several roots, or in garbage, the number of its
 * top comes first, as "2:1.2". */
#pragma once

#include "calculi/jungle/jungle.h"

typedef struct
{
  const LianaJungle *jungle;
  GArray *order;  /* LianaNode in preorder, from the roots and then from the tops of garbage */
  guint n_live;   /* how many of those are below a root */
  guint *rank;    /* by node: its index in `order` */
  LianaSlot *via; /* by node: the last slot of its first path */
} LianaJunglePlaces;

LianaJunglePlaces *liana_jungle_places_new (const LianaJungle *jungle);
void liana_jungle_places_free (LianaJunglePlaces *places);
char *liana_jungle_slot_place (const LianaJunglePlaces *places, LianaSlot slot);
char *liana_jungle_node_place (const LianaJunglePlaces *places, LianaNode node);
/* The slot at the end of any path, or LIANA_NO_SLOT. */
LianaSlot liana_jungle_find_place (const LianaJungle *jungle, const char *place);
/* The node that has the item or whose hyperedge has it, or LIANA_NO_NODE. */
LianaNode liana_jungle_find_item (const LianaJungle *jungle, LianaItem item);

static inline gboolean
liana_jungle_is_garbage (const LianaJunglePlaces *places, LianaNode node)
{
  return places->rank[node] >= places->n_live;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaJunglePlaces, liana_jungle_places_free)
