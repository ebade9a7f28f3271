/* Finds where an item stood in the previous picture. */
#include "render/layout/layout.h"

struct LianaPast
{
  const LianaPicture *picture;
  const LianaTrack *track;
  LianaItemMap *panes; /* the first that has the item */
  LianaItemMap *nodes; /* by an item derived from the node's and its pane */
  LianaItemMap *links; /* by either end, if the other is in the picture */
};

LianaPast *
liana_past_new (const LianaPicture *previous, const LianaTrack *track)
{
  guint n_nodes = previous ? liana_picture_count_nodes (previous) : 0;
  guint n_links = previous && track ? track->links->len : 0;
  LianaPast *past = g_new (LianaPast, 1);
  *past = (LianaPast){ previous, track, liana_item_map_new (n_nodes), liana_item_map_new (n_nodes),
                       liana_item_map_new (2 * n_links) };
  for (guint i = 0; previous && i < previous->panes->len; i++)
    {
      const LianaPane *pane = liana_picture_pane (previous, i);
      for (guint j = 0; j < pane->nodes->len; j++)
        {
          liana_item_map_add (past->panes, liana_pane_node (pane, j)->item, i);
          liana_item_map_add (past->nodes, liana_item_derive (liana_pane_node (pane, j)->item, i), j);
        }
    }
  for (guint i = 0; i < n_links; i++)
    {
      const LianaTrackLink *link = &g_array_index (track->links, LianaTrackLink, i);
      if (liana_item_map_has (past->panes, link->from))
        liana_item_map_add (past->links, link->to, i);
      else if (liana_item_map_has (past->panes, link->to))
        liana_item_map_add (past->links, link->from, i);
    }
  return past;
}

void
liana_past_free (LianaPast *past)
{
  g_free (past->panes);
  g_free (past->nodes);
  g_free (past->links);
  g_free (past);
}

const LianaPaneNode *
liana_past_find (const LianaPast *past, LianaItem item, guint *pane)
{
  if (!liana_item_map_has (past->panes, item))
    {
      guint index = liana_item_map_find (past->links, item);
      if (index == LIANA_NO_INDEX)
        return NULL;
      const LianaTrackLink *link = &g_array_index (past->track->links, LianaTrackLink, index);
      item = link->to == item ? link->from : link->to;
    }
  if (!liana_item_map_has (past->nodes, liana_item_derive (item, *pane)))
    *pane = liana_item_map_find (past->panes, item);
  return liana_pane_node (liana_picture_pane (past->picture, *pane),
                          liana_item_map_find (past->nodes, liana_item_derive (item, *pane)));
}
