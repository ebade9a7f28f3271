/* Folds a large graph: the neighbourhood of the focus stays, and each hidden node joins the summary
 * that a search outwards from there reaches it through. */
#include "render/layout/layout.h"

#include "core/count.h"

#include <glib/gi18n.h>

#define NEIGHBOURHOOD 48
#define OPENED_AT_ONCE 30
#define EDGES_PER_NODE 4
/* A leaf that thousands share must not fill the neighbourhood with them. */
#define MAX_NEIGHBOURS 6
#define MAX_PARALLEL_EDGES 6
#define MAX_SUMMARIES_PER_NODE 4

typedef struct
{
  guint first; /* the hidden node that it starts from */
  guint64 count;
  guint index; /* in the excerpt */
} Summary;

typedef struct
{
  const LianaPanel *panel;
  guint n;
  LianaIncidence out, in;
  gboolean *shown;
  GArray *queue;     /* guint: the shown nodes, and after them the hidden ones as they are reached */
  guint n_shown;     /* of `queue` */
  guint *summary_of; /* for a hidden node */
  GArray *summaries;
} Folding;

static const LianaSceneNode *
scene_node (const Folding *folding, guint index)
{
  return &g_array_index (folding->panel->nodes, LianaSceneNode, index);
}

static guint
count_successors (const Folding *folding, guint node)
{
  return folding->out.first[node + 1] - folding->out.first[node];
}

static guint
count_neighbours (const Folding *folding, guint node)
{
  return count_successors (folding, node) + folding->in.first[node + 1] - folding->in.first[node];
}

/* Those that the node points to come first. */
static guint
neighbour (const Folding *folding, guint node, guint index)
{
  const LianaSceneEdge *edges = (const LianaSceneEdge *) (gpointer) folding->panel->edges->data;
  guint n_out = count_successors (folding, node);
  if (index < n_out)
    return edges[folding->out.edges[folding->out.first[node] + index]].to;
  return edges[folding->in.edges[folding->in.first[node] + index - n_out]].from;
}

static void
show (Folding *folding, guint node)
{
  if (folding->shown[node])
    return;
  folding->shown[node] = TRUE;
  g_array_set_size (folding->queue, folding->n_shown++);
  g_array_append_val (folding->queue, node);
}

static void
show_focus (Folding *folding, const GArray *focus, guint limit)
{
  g_autoptr (LianaItemMap) wanted = liana_item_map_new_from (focus);
  for (guint i = 0; i < folding->n && folding->n_shown < limit; i++)
    if (liana_item_map_has (wanted, scene_node (folding, i)->item))
      show (folding, i);
  LIANA_FOREACH (const LianaSceneEdge, edge, folding->panel->edges)
    if (folding->n_shown < limit
        && (liana_item_map_has (wanted, edge->item) || liana_item_map_has (wanted, edge->owner)))
      {
        show (folding, edge->from);
        show (folding, edge->to);
      }
  for (guint i = 0; i < folding->n && folding->n_shown == 0; i++)
    if (folding->in.first[i] == folding->in.first[i + 1])
      show (folding, i);
}

static void
show_neighbourhood (Folding *folding, guint limit)
{
  /* Each further branch will end in a summary, which takes room too. */
  guint next = 0, unreached = 0, n_branches = 0;
  while (folding->n_shown + n_branches < limit && folding->n_shown < folding->n)
    {
      if (next == folding->n_shown)
        {
          /* What was reached is used up: go on elsewhere only if that left the picture bare. */
          if (folding->n_shown >= (limit + 1) / 2)
            return;
          show (folding, unreached++);
          continue;
        }
      guint node = g_array_index (folding->queue, guint, next++);
      guint n_before = folding->n_shown;
      for (guint i = 0; i < MIN (count_neighbours (folding, node), MAX_NEIGHBOURS); i++)
        if (folding->n_shown < limit)
          show (folding, neighbour (folding, node, i));
      if (folding->n_shown > n_before + 1)
        n_branches += 2 * (folding->n_shown - n_before - 1);
    }
}

static gboolean
is_unclaimed (const Folding *folding, guint node)
{
  return !folding->shown[node] && folding->summary_of[node] == LIANA_NO_INDEX;
}

static guint
add_summary (Folding *folding, guint first)
{
  Summary summary = { .first = first };
  return g_array_append_val (folding->summaries, summary)->len - 1;
}

static void
claim (Folding *folding, guint node, guint summary)
{
  folding->summary_of[node] = summary;
  guint64 *count = &g_array_index (folding->summaries, Summary, summary).count;
  *count = liana_count_add (*count, liana_count_add (scene_node (folding, node)->omitted, 1));
  g_array_append_val (folding->queue, node);
}

static gboolean
points_to_shown (const Folding *folding, guint node)
{
  for (guint i = 0; i < count_successors (folding, node); i++)
    if (folding->shown[neighbour (folding, node, i)])
      return TRUE;
  return FALSE;
}

/* Successors that are all hidden share a summary, which halves the width of a folded tree. */
static void
claim_neighbours (Folding *folding, guint node)
{
  const gboolean shown = folding->shown[node];
  const guint n_together = shown && !points_to_shown (folding, node) ? count_successors (folding, node) : 0;
  guint summary = folding->summary_of[node], n_started = 0;
  for (guint i = 0; i < count_neighbours (folding, node); i++)
    {
      guint other = neighbour (folding, node, i);
      if (!is_unclaimed (folding, other))
        continue;
      if (shown && (n_started == 0 || i >= n_together) && n_started++ < MAX_SUMMARIES_PER_NODE)
        summary = add_summary (folding, other);
      claim (folding, other, summary);
    }
}

static void
summarise (Folding *folding)
{
  g_array_set_size (folding->queue, folding->n_shown);
  g_array_set_size (folding->summaries, 0);
  memset (folding->summary_of, 0xff, folding->n * sizeof *folding->summary_of);
  guint rest = LIANA_NO_INDEX, unreached = 0;
  for (guint next = 0; next < folding->n; next++)
    {
      if (next == folding->queue->len)
        {
          while (!is_unclaimed (folding, unreached))
            unreached++;
          if (rest == LIANA_NO_INDEX)
            rest = add_summary (folding, unreached);
          claim (folding, unreached, rest);
        }
      claim_neighbours (folding, g_array_index (folding->queue, guint, next));
    }
}

static LianaItem
summary_item (const Folding *folding, const Summary *summary)
{
  LianaItem item = scene_node (folding, summary->first)->item;
  return LIANA_SUMMARY_BIT | (item != LIANA_NO_ITEM ? item : liana_item_derive (item, summary->first));
}

static void
open_summary (Folding *folding, LianaItem item)
{
  guint opened[OPENED_AT_ONCE], count = 0;
  for (guint i = folding->n_shown; i < folding->n && count < OPENED_AT_ONCE; i++)
    {
      guint node = g_array_index (folding->queue, guint, i);
      if (summary_item (folding, &g_array_index (folding->summaries, Summary, folding->summary_of[node]))
          == item)
        opened[count++] = node;
    }
  for (guint i = 0; i < count; i++)
    show (folding, opened[i]);
  if (count > 0)
    summarise (folding);
}

static void
copy_nodes (LianaExcerpt *excerpt, Folding *folding)
{
  LIANA_FOREACH (const Summary, summary, folding->summaries)
    if (summary->count == 1)
      folding->shown[summary->first] = TRUE;

  for (guint i = 0; i < folding->n; i++)
    {
      if (folding->shown[i])
        {
          excerpt->indexes[i] = g_array_append_vals (excerpt->nodes, scene_node (folding, i), 1)->len - 1;
          continue;
        }
      Summary *summary = &g_array_index (folding->summaries, Summary, folding->summary_of[i]);
      if (summary->first != i)
        continue;
      excerpt->n_hidden = liana_count_add (excerpt->n_hidden, summary->count);
      g_autofree char *count = liana_count_text (summary->count);
      g_autofree char *label = g_strdup_printf (ngettext ("%s more", "%s more", summary->count), count);
      LianaSceneNode node = { .item = summary_item (folding, summary),
                              .shape = LIANA_SHAPE_ROUNDED,
                              .label = g_string_chunk_insert (excerpt->labels, label) };
      summary->index = g_array_append_val (excerpt->nodes, node)->len - 1;
    }
  for (guint i = 0; i < folding->n; i++)
    if (!folding->shown[i])
      excerpt->indexes[i] = g_array_index (folding->summaries, Summary, folding->summary_of[i]).index;
}

/* An edge to a summary stands for all that are like it. Of the others, only so many are kept between
 * two nodes and in all. */
static void
copy_edges (LianaExcerpt *excerpt, const Folding *folding, guint max_edges)
{
  g_autoptr (LianaItemMap) bundles = liana_item_map_new (max_edges);
  g_autofree guint *sizes = g_new0 (guint, max_edges + 1);
  LIANA_FOREACH (const LianaSceneEdge, original, folding->panel->edges)
    {
      gboolean tail_shown = folding->shown[original->from], head_shown = folding->shown[original->to];
      gboolean whole = tail_shown && head_shown;
      if (!tail_shown && !head_shown)
        continue;
      LianaSceneEdge edge = *original;
      edge.from = excerpt->indexes[edge.from];
      edge.to = excerpt->indexes[edge.to];
      edge.port = tail_shown ? edge.port : 0;
      edge.head_port = head_shown ? edge.head_port : 0;
      LianaItem key =
          liana_item_derive (liana_item_derive (edge.from, edge.to), whole ? 0 : MIN (edge.port, 4));
      guint count = excerpt->edges->len;
      if (count < max_edges
          && sizes[liana_item_map_add (bundles, key, count)]++ < (whole ? MAX_PARALLEL_EDGES : 1))
        g_array_append_val (excerpt->edges, edge);
      else if (whole)
        excerpt->n_hidden_edges++;
    }
}

LianaExcerpt
liana_excerpt (const LianaPanel *panel, const LianaLayoutRequest *request, guint max_nodes)
{
  guint n = panel->nodes->len;
  if (n <= max_nodes && panel->edges->len <= (gsize) max_nodes * EDGES_PER_NODE)
    return (LianaExcerpt){ g_array_ref (panel->nodes), g_array_ref (panel->edges) };

  gsize ends = offsetof (LianaSceneEdge, from);
  g_auto (LianaIncidence) out = liana_incidence (panel->edges, ends, n, LIANA_AT_TAIL);
  g_auto (LianaIncidence) in = liana_incidence (panel->edges, ends, n, LIANA_AT_HEAD);
  g_autofree gboolean *shown = g_new0 (gboolean, n);
  g_autofree guint *summary_of = g_new (guint, n);
  g_autoptr (GArray) queue = g_array_sized_new (FALSE, FALSE, sizeof (guint), n);
  g_autoptr (GArray) summaries = g_array_new (FALSE, FALSE, sizeof (Summary));
  Folding folding = { panel, n, out, in, shown, queue, 0, summary_of, summaries };

  guint limit = CLAMP (max_nodes / 2, 1, NEIGHBOURHOOD);
  show_focus (&folding, request->focus, limit);
  show_neighbourhood (&folding, MAX (limit, folding.n_shown * 3 / 2));
  summarise (&folding);
  for (guint i = 0; request->opened && i < request->opened->len; i++)
    open_summary (&folding, g_array_index (request->opened, LianaItem, i));

  LianaExcerpt excerpt = { .nodes = g_array_new (FALSE, FALSE, sizeof (LianaSceneNode)),
                           .edges = g_array_new (FALSE, FALSE, sizeof (LianaSceneEdge)),
                           .indexes = g_new (guint, n),
                           .labels = g_string_chunk_new (256) };
  copy_nodes (&excerpt, &folding);
  copy_edges (&excerpt, &folding, MAX (max_nodes, excerpt.nodes->len) * EDGES_PER_NODE);
  return excerpt;
}

void
liana_excerpt_clear (LianaExcerpt *excerpt)
{
  g_array_unref (excerpt->nodes);
  g_array_unref (excerpt->edges);
  g_free (excerpt->indexes);
  g_clear_pointer (&excerpt->labels, g_string_chunk_free);
}
