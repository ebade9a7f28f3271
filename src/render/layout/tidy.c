/* Reingold and Tilford's tidy drawing of a spanning forest: subtrees are pushed together until their
 * contours touch, and each parent is centred over its children. */
#include "render/layout/sketch.h"

typedef struct
{
  double left, right;
} Extent;

/* The outline of some subtrees: an Extent for each rank from `top` down. */
typedef struct
{
  guint top;
  GArray *extents;
} Contour;

typedef struct
{
  LianaSketch *sketch;
  const guint *ranks;
  guint *parents;    /* the number of nodes stands for the parent of the roots */
  guint *siblings;   /* all nodes, ordered by parent and then from left to right */
  guint *first;      /* where each parent's children start in `siblings` */
  Contour *contours; /* relative to the node's own centre */
  double *offsets;   /* from the parent's centre */
} Forest;

static const Extent no_extent = { G_MAXDOUBLE, -G_MAXDOUBLE };

static void
choose_parents (Forest *forest)
{
  const LianaSketch *sketch = forest->sketch;
  guint n = sketch->nodes->len;
  g_autofree double *keys = g_new (double, n);
  for (guint i = 0; i < n; i++)
    {
      forest->parents[i] = n;
      keys[i] = liana_sketch_node (sketch, i)->hint.x;
    }
  LIANA_FOREACH (const LianaSketchEdge, edge, sketch->edges)
    if (!edge->loose && forest->parents[edge->to] == n
        && forest->ranks[edge->to] == forest->ranks[edge->from] + 1)
      {
        forest->parents[edge->to] = edge->from;
        if (edge->port > 0)
          keys[edge->to] = edge->port;
      }

  g_autofree guint *order = liana_sorted_by (keys, n);
  for (guint i = 0; i < n; i++)
    forest->first[forest->parents[i] + 2]++;
  for (guint i = 0; i <= n; i++)
    forest->first[i + 2] += forest->first[i + 1];
  for (guint i = 0; i < n; i++)
    forest->siblings[forest->first[forest->parents[order[i]] + 1]++] = order[i];
}

static Extent *
extent_at (Contour *contour, guint rank)
{
  while (contour->top + contour->extents->len <= rank)
    g_array_append_val (contour->extents, no_extent);
  return &g_array_index (contour->extents, Extent, rank - contour->top);
}

/* Puts `right` as close beside `left` as it goes, and makes it part of that. Returns its offset. */
static double
append_contour (Contour *left, const Contour *right, double gap, double at_least)
{
  double offset = at_least;
  for (guint i = 0; i < right->extents->len; i++)
    {
      const Extent *ours = extent_at (left, right->top + i);
      if (ours->left <= ours->right)
        offset = MAX (offset, ours->right + gap - g_array_index (right->extents, Extent, i).left);
    }
  for (guint i = 0; i < right->extents->len; i++)
    {
      Extent *ours = extent_at (left, right->top + i);
      const Extent *theirs = &g_array_index (right->extents, Extent, i);
      *ours = (Extent){ MIN (ours->left, theirs->left + offset), MAX (ours->right, theirs->right + offset) };
    }
  return offset;
}

/* Leaves the joint contour of the children in the parent's, centred on it. */
static void
join_children (Forest *forest, guint parent, guint rank, double gap)
{
  Contour *joint = &forest->contours[parent];
  *joint = (Contour){ rank, g_array_new (FALSE, FALSE, sizeof (Extent)) };
  double offset = 0;
  for (guint i = forest->first[parent]; i < forest->first[parent + 1]; i++)
    {
      guint child = forest->siblings[i];
      offset = forest->offsets[child] = append_contour (joint, &forest->contours[child], gap, offset);
      g_array_unref (forest->contours[child].extents);
    }
  for (guint i = forest->first[parent]; i < forest->first[parent + 1]; i++)
    forest->offsets[forest->siblings[i]] -= offset / 2;
  LIANA_FOREACH (Extent, extent, joint->extents)
    *extent = (Extent){ extent->left - offset / 2, extent->right - offset / 2 };
}

/* Layers lie further apart where edges fan out widely, so that no edge runs nearly level. */
static void
set_heights (const Forest *forest)
{
  const LianaSketch *sketch = forest->sketch;
  guint n = sketch->nodes->len;
  g_autofree double *heights = g_new0 (double, n + 1);
  g_autofree double *spreads = g_new0 (double, n + 1);
  for (guint i = 0; i < n; i++)
    {
      guint rank = forest->ranks[i];
      heights[rank] = MAX (heights[rank], liana_sketch_node (sketch, i)->height);
      if (forest->parents[i] < n)
        spreads[rank] = MAX (spreads[rank], fabs (forest->offsets[i]));
    }
  g_autofree double *levels = g_new0 (double, n + 1);
  for (guint rank = 1; rank < n; rank++)
    levels[rank] = levels[rank - 1] + (heights[rank - 1] + heights[rank]) / 2 + sketch->rank_gap
                   + CLAMP ((spreads[rank] - 110) / 5, 0, 160);
  for (guint i = 0; i < n; i++)
    liana_sketch_node (sketch, i)->centre.y = levels[forest->ranks[i]];
}

void
liana_place_tidily (LianaSketch *sketch, const guint *ranks)
{
  guint n = sketch->nodes->len;
  g_autofree guint *parents = g_new (guint, n);
  g_autofree guint *siblings = g_new (guint, n);
  g_autofree guint *first = g_new0 (guint, n + 3);
  g_autofree Contour *contours = g_new0 (Contour, n + 1);
  g_autofree double *offsets = g_new0 (double, n);
  Forest forest = { sketch, ranks, parents, siblings, first, contours, offsets };
  choose_parents (&forest);

  g_autofree double *keys = g_new (double, n);
  for (guint i = 0; i < n; i++)
    keys[i] = ranks[i];
  g_autofree guint *downwards = liana_sorted_by (keys, n);
  for (guint i = n; i-- > 0;)
    {
      guint node = downwards[i];
      double half = liana_sketch_node (sketch, node)->width / 2;
      join_children (&forest, node, ranks[node], sketch->node_gap);
      *extent_at (&contours[node], ranks[node]) = (Extent){ -half, half };
    }
  join_children (&forest, n, 0, 1.5 * sketch->node_gap);
  g_array_unref (contours[n].extents);

  for (guint i = 0; i < n; i++)
    {
      guint node = downwards[i];
      double above = parents[node] < n ? liana_sketch_node (sketch, parents[node])->centre.x : 0;
      liana_sketch_node (sketch, node)->centre.x = above + offsets[node];
    }
  set_heights (&forest);
}
