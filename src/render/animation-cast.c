/* Works out from the match and the track who moves where. */
#include "render/animation-private.h"

#include "render/item-map.h"

#define GARBAGE_OPACITY 0.6

static const LianaOpacity steady = { { 1, 1, 1, 1, 1 } };
static const LianaOpacity unmatched = { { 1, 0, 0, 0, 0 } };
static const LianaOpacity deleted = { { 1, 1, 0, 0, 0 } };
static const LianaOpacity leaving = { { 1, 1, 1, 0, 0 } };
static const LianaOpacity arriving = { { 0, 0, 0, 1, 1 } };
static const LianaOpacity collected = { { 0, 0, 0, GARBAGE_OPACITY, 0 } };

/* A node of either picture, with its counterpart in the other. */
typedef struct Place
{
  const LianaPaneNode *node;
  guint pane;
  LianaPoint origin;
  LianaPoint travel; /* from where it is in this picture to where it is in the other */
  const struct Place *other;
  gboolean garbage, cast;
} Place;

typedef struct
{
  const LianaPicture *picture;
  GArray *places;
  guint *first;          /* place of each pane */
  LianaItemMap *by_item; /* by item, and by an item derived from that and the pane */
} Side;

typedef struct
{
  LianaAnimation *animation;
  Side before, after;
  LianaItemMap *garbage;
} Casting;

/* A node without an item, such as the number of a root, is known by its label. */
static LianaItem
identity_of (const LianaPaneNode *node)
{
  if (node->item != LIANA_NO_ITEM)
    return node->item;
  return LIANA_SUMMARY_BIT | g_str_hash (node->label ? node->label->string : "");
}

static Side
side_new (const LianaPicture *picture)
{
  Side side = { picture, g_array_new (FALSE, FALSE, sizeof (Place)), g_new (guint, picture->panes->len + 1),
                liana_item_map_new (2 * liana_picture_count_nodes (picture)) };
  for (guint i = 0; i < picture->panes->len; i++)
    {
      const LianaPane *pane = liana_picture_pane (picture, i);
      side.first[i] = side.places->len;
      LIANA_FOREACH (const LianaPaneNode, node, pane->nodes)
        {
          Place place = { node, i, pane->origin };

          liana_item_map_add (side.by_item, node->item, side.places->len);
          liana_item_map_add (side.by_item, liana_item_derive (identity_of (node), G_MAXUINT - i),
                              side.places->len);
          g_array_append_val (side.places, place);
        }
    }
  return side;
}

static void
side_clear (Side *side)
{
  g_array_unref (side->places);
  g_free (side->first);
  g_free (side->by_item);
}

static Place *
place_at (const Side *side, guint pane, guint node)
{
  return &g_array_index (side->places, Place, side->first[pane] + node);
}

static Place *
find_place (const Side *side, LianaItem item, guint pane)
{
  guint index = liana_item_map_find (side->by_item, liana_item_derive (item, G_MAXUINT - pane));
  if (index == LIANA_NO_INDEX)
    index = liana_item_map_find (side->by_item, item);
  return index == LIANA_NO_INDEX ? NULL : &g_array_index (side->places, Place, index);
}

static LianaPoint
centre_of (const Place *place)
{
  return liana_point_add (place->origin, place->node->centre);
}

static void
pair (Place *place, const Place *other)
{
  if (!place || !other || place->other)
    return;
  place->other = other;
  place->travel = liana_point_subtract (centre_of (other), centre_of (place));
}

static void
pair_equal_items (const Side *side, const Side *other)
{
  LIANA_FOREACH (Place, place, side->places)
    pair (place, find_place (other, identity_of (place->node), place->pane));
}

/* The middle of what the step deletes, or else of its match. FALSE if neither is in the picture. */
static gboolean
find_redex (const Casting *casting, LianaPoint *redex)
{
  guint count = 0;
  for (int deleted_only = 1; deleted_only >= 0 && count == 0; deleted_only--)
    LIANA_FOREACH (const Place, place, casting->before.places)
      if (liana_marks_find (casting->animation->match, place->node->item)
          && !(deleted_only && (place->other || place->garbage)))
        *redex = liana_point_mix (*redex, centre_of (place), 1.0 / ++count);
  return count > 0;
}

static void
pair_places (Casting *casting, const LianaTrack *track)
{
  pair_equal_items (&casting->before, &casting->after);
  pair_equal_items (&casting->after, &casting->before);
  for (guint i = 0; track && i < track->links->len; i++)
    {
      const LianaTrackLink *link = &g_array_index (track->links, LianaTrackLink, i);
      Place *from = find_place (&casting->before, link->from, 0),
            *to = find_place (&casting->after, link->to, 0);
      pair (from, to);
      pair (to, from);
    }
  LIANA_FOREACH (Place, place, casting->before.places)
    place->garbage = !place->other && liana_item_map_has (casting->garbage, place->node->item);

  LianaPoint redex = { 0, 0 };
  if (find_redex (casting, &redex))
    LIANA_FOREACH (Place, place, casting->after.places)
      if (!place->other)
        place->travel = liana_point_subtract (redex, centre_of (place));
}

static gboolean
same_look (LianaLook a, LianaLook b)
{
  return a.role == b.role && g_strcmp0 (a.badge, b.badge) == 0;
}

static gboolean
nodes_look_alike (const LianaPaneNode *a, const LianaPaneNode *b)
{
  if (!liana_text_equal (a->label, b->label) || a->shape != b->shape || a->tint != b->tint
      || a->emphasis != b->emphasis || a->n_tags != b->n_tags)
    return FALSE;
  for (guint i = 0; i < a->n_tags; i++)
    if (!liana_text_equal (a->tags[i].text, b->tags[i].text) || a->tags[i].tint != b->tags[i].tint
        || liana_point_distance (a->tags[i].offset, b->tags[i].offset) > 0.1)
      return FALSE;
  return TRUE;
}

static gboolean
edges_look_alike (const LianaPaneEdge *a, const LianaPaneEdge *b)
{
  for (guint i = 0; i < LIANA_N_EDGE_TEXTS; i++)
    if (!liana_text_equal (a->texts[i].text, b->texts[i].text))
      return FALSE;
  return a->arrow == b->arrow && a->tint == b->tint && a->dashed == b->dashed;
}

static void
add_actor (Casting *casting, LianaActorKind kind, LianaActor actor, LianaLook look, LianaOpacity opacity)
{
  actor.look = look;
  actor.opacity = opacity;
  g_array_append_val (casting->animation->actors[kind], actor);
}

/* Something of the old picture: plain at first, and with its mark from the match on. */
static void
add_old_actor (Casting *casting, LianaActorKind kind, LianaActor actor, LianaLook plain, LianaLook marked,
               LianaOpacity opacity)
{
  if (!same_look (plain, marked))
    {
      add_actor (casting, kind, actor, plain, unmatched);
      opacity.at[0] = 0;
    }
  add_actor (casting, kind, actor, marked, opacity);
}

static LianaActor
still_actor (gconstpointer subject, LianaPoint origin)
{
  return (LianaActor){ subject, subject, subject, { origin, origin }, { origin, origin } };
}

static void
cast_old_node (Casting *casting, const Place *place)
{
  LianaActor actor = still_actor (place->node, place->origin);
  actor.end_by[0] = liana_point_add (place->origin, place->travel);
  LianaLook marked = liana_node_look (place->node, casting->animation->match);
  LianaOpacity opacity = place->other || place->garbage ? leaving : deleted;
  if (place->other && place->other->other == place && nodes_look_alike (place->node, place->other->node)
      && !marked.badge
      && same_look (marked, liana_node_look (place->other->node, casting->animation->result)))
    {
      opacity = steady;
      g_array_index (casting->after.places, Place, place->other - place_at (&casting->after, 0, 0)).cast =
          TRUE;
    }
  add_old_actor (casting, LIANA_ACTOR_NODE, actor, (LianaLook){ place->node->role }, marked, opacity);
  if (place->garbage)
    add_actor (casting, LIANA_ACTOR_GARBAGE_NODE, actor, (LianaLook){ LIANA_ROLE_GARBAGE }, collected);
}

static void
cast_nodes (Casting *casting)
{
  LIANA_FOREACH (const Place, place, casting->before.places)
    cast_old_node (casting, place);
  LIANA_FOREACH (const Place, place, casting->after.places)
    {
      LianaActor actor = still_actor (place->node, place->origin);
      actor.start_by[0] = liana_point_add (place->origin, place->travel);
      actor.grows = !place->other;
      if (!place->cast)
        add_actor (casting, LIANA_ACTOR_NODE, actor,
                   liana_node_look (place->node, casting->animation->result), arriving);
    }
}

/* An edge of the new picture. */
typedef struct
{
  const LianaPaneEdge *edge;
  const Place *from, *to;
  gboolean cast;
} Heir;

/* An old edge goes on as the new one that, in this order, is the same item, has the same ends and
 * ports, or is the same argument of the same node. */
enum
{
  N_EDGE_KEYS = 3
};

static LianaItem
edge_key (guint which, const LianaPaneEdge *edge, const Place *from, const Place *to)
{
  if (!from || !to || (which == 2 && edge->port == 0))
    return LIANA_NO_ITEM;
  LianaItem tail = liana_item_derive ((guintptr) from, which == 0 ? edge->item : edge->port);
  return liana_item_derive (tail, which == 1 ? (guintptr) to + edge->head_port : which);
}

static LianaActor
edge_actor (const LianaPaneEdge *edge, const Place *from, const Place *to, gboolean is_old)
{
  LianaActor actor = still_actor (edge, from->origin);
  LianaPoint *moved = is_old ? actor.end_by : actor.start_by;
  moved[0] = liana_point_add (moved[0], from->travel);
  moved[1] = liana_point_add (moved[1], to->travel);
  return actor;
}

static void
cast_old_edge (Casting *casting, const LianaPaneEdge *edge, const Place *from, const Place *to, Heir *heir)
{
  LianaLook plain = { edge->role }, marked = liana_edge_look (edge, casting->animation->match);
  LianaActor actor = edge_actor (edge, from, to, TRUE);
  if (!heir)
    {
      gboolean garbage = (from->garbage || liana_item_map_has (casting->garbage, edge->item))
                         && (to->garbage || to->other) && marked.role != LIANA_ROLE_DELETED;
      add_old_actor (casting, LIANA_ACTOR_EDGE, actor, plain, marked, garbage ? leaving : deleted);
      if (garbage)
        add_actor (casting, LIANA_ACTOR_GARBAGE_EDGE, actor, (LianaLook){ LIANA_ROLE_GARBAGE }, collected);
      return;
    }

  actor.end = heir->edge;
  actor.end_by[0] = actor.end_by[1] = heir->from->origin;
  LianaLook result = liana_edge_look (heir->edge, casting->animation->result);
  gboolean alike = !heir->cast && same_look (marked, result) && edges_look_alike (edge, heir->edge);
  add_old_actor (casting, LIANA_ACTOR_EDGE, actor, plain, marked, alike ? steady : leaving);
  actor.subject = heir->edge;
  if (!alike && !heir->cast)
    add_actor (casting, LIANA_ACTOR_EDGE, actor, result, arriving);
  heir->cast = TRUE;
}

static GArray *
list_edges (const Side *side)
{
  GArray *heirs = g_array_new (FALSE, FALSE, sizeof (Heir));
  for (guint i = 0; i < side->picture->panes->len; i++)
    LIANA_FOREACH (const LianaPaneEdge, edge, liana_picture_pane (side->picture, i)->edges)
      {
        Heir heir = { edge, place_at (side, i, edge->from), place_at (side, i, edge->to) };
        g_array_append_val (heirs, heir);
      }
  return heirs;
}

static void
cast_edges (Casting *casting)
{
  g_autoptr (GArray) old_edges = list_edges (&casting->before);
  g_autoptr (GArray) heirs = list_edges (&casting->after);
  g_autoptr (LianaItemMap) by_key = liana_item_map_new (N_EDGE_KEYS * heirs->len);
  for (guint i = 0; i < N_EDGE_KEYS * heirs->len; i++)
    {
      const Heir *heir = &g_array_index (heirs, Heir, i / N_EDGE_KEYS);
      liana_item_map_add (by_key, edge_key (i % N_EDGE_KEYS, heir->edge, heir->from, heir->to),
                          i / N_EDGE_KEYS);
    }

  LIANA_FOREACH (const Heir, old, old_edges)
    {
      guint index = LIANA_NO_INDEX;
      gboolean doomed = liana_edge_look (old->edge, casting->animation->match).role == LIANA_ROLE_DELETED;
      for (guint which = 0; which < N_EDGE_KEYS && index == LIANA_NO_INDEX && !doomed; which++)
        index = liana_item_map_find (by_key, edge_key (which, old->edge, old->from->other, old->to->other));
      cast_old_edge (casting, old->edge, old->from, old->to,
                     index == LIANA_NO_INDEX ? NULL : &g_array_index (heirs, Heir, index));
    }
  LIANA_FOREACH (const Heir, heir, heirs)
    if (!heir->cast)
      add_actor (casting, LIANA_ACTOR_EDGE, edge_actor (heir->edge, heir->from, heir->to, FALSE),
                 liana_edge_look (heir->edge, casting->animation->result), arriving);
}

static void
cast_fixtures (Casting *casting)
{
  const GArray *fixtures = casting->after.picture->fixtures;
  g_autofree gboolean *cast = g_new0 (gboolean, fixtures->len + 1);
  LIANA_FOREACH (const LianaFixture, old, casting->before.picture->fixtures)
    {
      LianaActor actor = still_actor (old, (LianaPoint){ 0, 0 });
      for (guint i = 0; i < fixtures->len && actor.end == old; i++)
        {
          const LianaFixture *heir = &g_array_index (fixtures, LianaFixture, i);
          if (cast[i] || heir->kind != old->kind || !liana_text_equal (heir->text, old->text)
              || heir->role != old->role || heir->link != old->link)
            continue;
          cast[i] = TRUE;
          actor.end = heir;
        }
      add_actor (casting, LIANA_ACTOR_FIXTURE, actor, (LianaLook){ 0 }, actor.end == old ? deleted : steady);
    }
  for (guint i = 0; i < fixtures->len; i++)
    if (!cast[i])
      add_actor (casting, LIANA_ACTOR_FIXTURE,
                 still_actor (&g_array_index (fixtures, LianaFixture, i), (LianaPoint){ 0, 0 }),
                 (LianaLook){ 0 }, arriving);
}

/* Groups and wires stay where they are, and fade. */
static void
cast_backdrop (Casting *casting, const LianaPicture *picture, LianaOpacity opacity)
{
  LIANA_FOREACH (const LianaPane, pane, picture->panes)
    LIANA_FOREACH (const LianaPaneGroup, group, pane->groups)
      add_actor (casting, LIANA_ACTOR_GROUP, still_actor (group, pane->origin), (LianaLook){ 0 }, opacity);
  LIANA_FOREACH (const LianaWire, wire, picture->wires)
    add_actor (casting, LIANA_ACTOR_EDGE, still_actor (&wire->edge, (LianaPoint){ 0, 0 }),
               (LianaLook){ wire->edge.role }, opacity);
}

LianaAnimation *
liana_animation_new (const LianaPicture *before, const LianaMarks *match, const LianaTrack *track,
                     const LianaPicture *after, const LianaMarks *result)
{
  LianaAnimation *animation = g_new (LianaAnimation, 1);
  *animation = (LianaAnimation){ liana_picture_ref (before), liana_picture_ref (after),
                                 match ? liana_marks_ref ((LianaMarks *) match) : NULL,
                                 result ? liana_marks_ref ((LianaMarks *) result) : NULL };
  for (guint kind = 0; kind < LIANA_N_ACTOR_KINDS; kind++)
    animation->actors[kind] = g_array_new (FALSE, FALSE, sizeof (LianaActor));

  g_autoptr (LianaItemMap) garbage = liana_item_map_new_from (track ? track->garbage : NULL);
  Casting casting = { animation, side_new (before), side_new (after), garbage };
  pair_places (&casting, track);
  cast_backdrop (&casting, before, leaving);
  cast_backdrop (&casting, after, arriving);
  cast_fixtures (&casting);
  cast_edges (&casting);
  cast_nodes (&casting);
  side_clear (&casting.before);
  side_clear (&casting.after);
  return animation;
}

void
liana_animation_free (LianaAnimation *animation)
{
  for (guint kind = 0; kind < LIANA_N_ACTOR_KINDS; kind++)
    g_array_unref (animation->actors[kind]);
  g_clear_pointer (&animation->match, liana_marks_unref);
  g_clear_pointer (&animation->result, liana_marks_unref);
  liana_picture_unref (animation->before);
  liana_picture_unref (animation->after);
  g_free (animation);
}
