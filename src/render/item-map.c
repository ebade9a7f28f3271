#include "render/item-map.h"

/* One block with open addressing: a GHashTable would allocate each 64-bit key. */
struct LianaItemMap
{
  gsize mask;
  struct
  {
    LianaItem item;
    guint index;
  } slots[];
};

LianaItemMap *
liana_item_map_new (guint capacity)
{
  gsize size = (gsize) 2 << g_bit_storage (capacity);
  LianaItemMap *map = g_malloc0 (sizeof *map + size * sizeof map->slots[0]);
  map->mask = size - 1;
  return map;
}

LianaItemMap *
liana_item_map_new_from (const GArray *items)
{
  LianaItemMap *map = liana_item_map_new (items ? items->len : 0);
  for (guint i = 0; items && i < items->len; i++)
    liana_item_map_add (map, g_array_index (items, LianaItem, i), i);
  return map;
}

static gsize
find_slot (const LianaItemMap *map, LianaItem item)
{
  gsize slot = liana_item_derive (item, 0) & map->mask;
  while (map->slots[slot].item != LIANA_NO_ITEM && map->slots[slot].item != item)
    slot = (slot + 1) & map->mask;
  return slot;
}

guint
liana_item_map_add (LianaItemMap *map, LianaItem item, guint index)
{
  gsize slot = find_slot (map, item);
  if (map->slots[slot].item == LIANA_NO_ITEM)
    {
      map->slots[slot].item = item;
      map->slots[slot].index = index;
    }
  return map->slots[slot].index;
}

guint
liana_item_map_find (const LianaItemMap *map, LianaItem item)
{
  gsize slot = find_slot (map, item);
  return map->slots[slot].item == LIANA_NO_ITEM ? LIANA_NO_INDEX : map->slots[slot].index;
}
