/* A table from items to indexes. */
#pragma once

#include "core/marks.h"

#define LIANA_NO_INDEX G_MAXUINT

typedef struct LianaItemMap LianaItemMap;

/* It holds no more than `capacity` items. */
LianaItemMap *liana_item_map_new (guint capacity);
/* Of a GArray of LianaItem, which may be NULL. */
LianaItemMap *liana_item_map_new_from (const GArray *items);
/* The first index given for an item stays, and is returned. LIANA_NO_ITEM is never kept. */
guint liana_item_map_add (LianaItemMap *map, LianaItem item, guint index);
/* Or LIANA_NO_INDEX. */
guint liana_item_map_find (const LianaItemMap *map, LianaItem item);

static inline gboolean
liana_item_map_has (const LianaItemMap *map, LianaItem item)
{
  return liana_item_map_find (map, item) != LIANA_NO_INDEX;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaItemMap, g_free)
