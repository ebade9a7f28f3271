#include "calculi/jungle/places.h"

#include "calculi/term/rewriting.h"

#include <string.h>

static void
visit_below (LianaJunglePlaces *places, GArray *pending)
{
  const LianaJungle *jungle = places->jungle;
  while (pending->len > 0)
    {
      const LianaSlot slot = g_array_index (pending, LianaSlot, --pending->len);
      const LianaNode node = liana_jungle_slot (jungle, slot)->target;
      if (places->via[node] != LIANA_NO_SLOT)
        continue;
      places->via[node] = slot;
      places->rank[node] = places->order->len;
      g_array_append_val (places->order, node);
      const LianaJungleNode *source = liana_jungle_node (jungle, node);
      for (guint i = source->arity; i-- > 0;)
        g_array_append_vals (pending, &(LianaSlot){ source->first_tentacle + i }, 1);
    }
}

LianaJunglePlaces *
liana_jungle_places_new (const LianaJungle *jungle)
{
  LianaJunglePlaces *places = g_new0 (LianaJunglePlaces, 1);
  places->jungle = jungle;
  places->order = g_array_sized_new (FALSE, FALSE, sizeof (LianaNode), jungle->n_nodes);
  places->rank = g_new (guint, jungle->nodes->len);
  places->via = g_new (LianaSlot, jungle->nodes->len);
  for (LianaNode node = 0; node < jungle->nodes->len; node++)
    places->via[node] = LIANA_NO_SLOT;

  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (LianaSlot));
  for (guint i = 0; i < jungle->tops->len; i++)
    {
      g_array_append_val (pending, g_array_index (jungle->tops, LianaSlot, i));
      visit_below (places, pending);
      if (i < jungle->n_roots)
        places->n_live = places->order->len;
    }
  return places;
}

void
liana_jungle_places_free (LianaJunglePlaces *places)
{
  g_array_unref (places->order);
  g_free (places->rank);
  g_free (places->via);
  g_free (places);
}

char *
liana_jungle_slot_place (const LianaJunglePlaces *places, LianaSlot slot)
{
  const LianaJungle *jungle = places->jungle;
  guint length = 0;
  LianaSlot top = slot;
  for (; liana_jungle_has (jungle, liana_jungle_slot (jungle, top)->owner); length++)
    top = places->via[liana_jungle_slot (jungle, top)->owner];

  g_autofree guint32 *path = g_new (guint32, length);
  for (guint i = length; i-- > 0;)
    {
      const LianaNode owner = liana_jungle_slot (jungle, slot)->owner;
      path[i] = slot - liana_jungle_node (jungle, owner)->first_tentacle;
      slot = places->via[owner];
    }
  g_autofree char *position = liana_position_text (path, length);

  guint index = 0;
  while (g_array_index (jungle->tops, LianaSlot, index) != top)
    index++;
  if (index == 0 && jungle->n_roots == 1)
    return g_steal_pointer (&position);
  return g_strdup_printf ("%u:%s", index + 1, position);
}

char *
liana_jungle_node_place (const LianaJunglePlaces *places, LianaNode node)
{
  return liana_jungle_slot_place (places, places->via[node]);
}

LianaSlot
liana_jungle_find_place (const LianaJungle *jungle, const char *place)
{
  const char *colon = strchr (place, ':');
  char *end = NULL;
  const guint64 top = colon ? g_ascii_strtoull (place, &end, 10) : 1;
  g_autoptr (GArray) path = liana_position_read (colon ? colon + 1 : place);
  if (!path || end != colon || top == 0 || top > jungle->tops->len)
    return LIANA_NO_SLOT;

  LianaSlot slot = g_array_index (jungle->tops, LianaSlot, top - 1);
  for (guint i = 0; i < path->len; i++)
    {
      const LianaJungleNode *source = liana_jungle_node (jungle, liana_jungle_slot (jungle, slot)->target);
      if (g_array_index (path, guint32, i) >= source->arity)
        return LIANA_NO_SLOT;
      slot = source->first_tentacle + g_array_index (path, guint32, i);
    }
  return slot;
}

LianaNode
liana_jungle_find_item (const LianaJungle *jungle, LianaItem item)
{
  for (LianaNode node = 0; node < jungle->nodes->len; node++)
    if (liana_jungle_has (jungle, node)
        && (liana_jungle_node (jungle, node)->item == item
            || liana_jungle_node (jungle, node)->edge_item == item))
      return node;
  return LIANA_NO_NODE;
}
