#include "calculi/drag/match.h"

/* Where a step of a plan looks for the image of its vertex. */
typedef enum
{
  SOURCE_ANCHOR,
  SOURCE_SUCCESSOR,   /* at `port` of the image of `neighbour` */
  SOURCE_PREDECESSOR, /* among those that have the image of `neighbour` at `port` */
  SOURCE_ANYWHERE,
} Source;

typedef struct
{
  Source source;
  guint32 vertex;
  guint32 neighbour, port;
  gboolean bound; /* an earlier step found the image, and this one compares */
} Step;

struct LianaDragPlan
{
  const LianaDrag *pattern;
  LianaDragIndex *index;
  guint32 *representative; /* a vertex itself, or the first sprout with its variable */
  GArray *steps;           /* Step */
};

struct LianaDragMatcher
{
  const LianaDragIndex *host;
  LianaBudget *budget;
  /* The step that last took each vertex of the host. It is trusted only if that step still holds
   * the vertex, so backtracking has nothing to undo. */
  guint32 *claim;
  guint32 *first_with_label, *next_with_label; /* by symbol and by vertex; made when first needed */
  GArray *image, *cursors;                     /* guint32 */
  LianaMismatch *mismatch;                     /* or NULL */
};

static const Step *
plan_step (const LianaDragPlan *plan, guint number)
{
  return &g_array_index (plan->steps, Step, number);
}

/* Adds a step, and then one for each edge below its vertex that has none yet. */
static void
plan_descend (LianaDragPlan *plan, Step first, guint8 *bound)
{
  guint next = plan->steps->len;
  bound[first.vertex] = TRUE;
  g_array_append_val (plan->steps, first);
  for (; next < plan->steps->len; next++)
    {
      const Step from = *plan_step (plan, next);
      for (guint port = 0; !from.bound && port < liana_drag_vertex (plan->pattern, from.vertex)->arity;
           port++)
        {
          const guint32 vertex =
              plan->representative[liana_drag_successors (plan->pattern, from.vertex)[port]];
          const Step step = { SOURCE_SUCCESSOR, vertex, from.vertex, port, bound[vertex] };
          bound[vertex] = TRUE;
          g_array_append_val (plan->steps, step);
        }
    }
}

/* Climbs from what the steps from `next` on have bound, as far as edges lead. `merged` indexes the
 * pattern with each edge sent to a representative. */
static void
plan_ascend (LianaDragPlan *plan, const LianaDragIndex *merged, guint next, guint8 *bound)
{
  for (; next < plan->steps->len; next++)
    {
      const Step from = *plan_step (plan, next);
      for (guint32 i = 0; !from.bound && i < liana_drag_n_incoming (merged, from.vertex); i++)
        {
          const LianaDragEdge edge = liana_drag_incoming (merged, from.vertex, i);
          if (!bound[edge.source])
            plan_descend (plan, (Step){ SOURCE_PREDECESSOR, edge.source, from.vertex, edge.port }, bound);
        }
    }
}

static guint32 *
find_representatives (const LianaDrag *pattern)
{
  g_autoptr (GHashTable) first_sprouts = g_hash_table_new (NULL, NULL);
  guint32 *representative = g_new (guint32, liana_drag_size (pattern));
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    {
      gpointer label = GUINT_TO_POINTER (liana_drag_vertex (pattern, v)->label);
      gpointer first = NULL;
      const gboolean repeated = g_hash_table_lookup_extended (first_sprouts, label, NULL, &first);
      representative[v] = repeated ? GPOINTER_TO_UINT (first) : v;
      if (!repeated && liana_drag_vertex (pattern, v)->sprout)
        g_hash_table_insert (first_sprouts, label, GUINT_TO_POINTER (v));
    }
  return representative;
}

LianaDragPlan *
liana_drag_plan_new (const LianaDrag *pattern, guint32 anchor)
{
  LianaDragPlan *plan = g_new (LianaDragPlan, 1);
  plan->pattern = pattern;
  plan->index = liana_drag_index_new (pattern);
  plan->representative = find_representatives (pattern);
  plan->steps = g_array_new (FALSE, FALSE, sizeof (Step));

  g_autoptr (LianaDrag) merged = liana_drag_copy (pattern);
  for (guint32 edge = 0; edge < merged->successors->len; edge++)
    g_array_index (merged->successors, guint32, edge) =
        plan->representative[g_array_index (pattern->successors, guint32, edge)];
  g_autoptr (LianaDragIndex) merged_index = liana_drag_index_new (merged);

  g_autofree guint8 *bound = g_new0 (guint8, liana_drag_size (pattern));
  plan_descend (plan, (Step){ SOURCE_ANCHOR, anchor }, bound);
  plan_ascend (plan, merged_index, 0, bound);
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    if (!bound[v] && plan->representative[v] == v)
      {
        const guint component = plan->steps->len;
        plan_descend (plan, (Step){ SOURCE_ANYWHERE, v }, bound);
        plan_ascend (plan, merged_index, component, bound);
      }
  return plan;
}

void
liana_drag_plan_free (LianaDragPlan *plan)
{
  if (!plan)
    return;
  liana_drag_index_free (plan->index);
  g_free (plan->representative);
  g_array_unref (plan->steps);
  g_free (plan);
}

void
liana_drag_plan_choices (const LianaDragPlan *plan, GArray *vertices)
{
  for (guint i = 0; i < plan->steps->len; i++)
    if (plan_step (plan, i)->source != SOURCE_SUCCESSOR)
      g_array_append_val (vertices, plan_step (plan, i)->vertex);
}

LianaDragMatcher *
liana_drag_matcher_new (const LianaDragIndex *host, LianaBudget *budget)
{
  LianaDragMatcher *matcher = g_new0 (LianaDragMatcher, 1);
  matcher->host = host;
  matcher->budget = budget;
  matcher->claim = liana_drag_map_new (liana_drag_size (host->drag));
  matcher->image = g_array_new (FALSE, FALSE, sizeof (guint32));
  matcher->cursors = g_array_new (FALSE, FALSE, sizeof (guint32));
  return matcher;
}

void
liana_drag_matcher_free (LianaDragMatcher *matcher)
{
  g_free (matcher->claim);
  g_free (matcher->first_with_label);
  g_free (matcher->next_with_label);
  g_array_unref (matcher->image);
  g_array_unref (matcher->cursors);
  g_free (matcher);
}

static guint32 *
matcher_image (const LianaDragMatcher *matcher)
{
  return (guint32 *) (gpointer) matcher->image->data;
}

/* Records a failure at a step, unless an earlier attempt came as far. Returns FALSE. */
static gboolean
reject (const LianaDragMatcher *matcher, const LianaDragPlan *plan, guint depth, LianaMismatch failure)
{
  LianaMismatch *mismatch = matcher->mismatch;
  if (!mismatch || mismatch->progress > depth)
    return FALSE;
  g_free (mismatch->image);
  *mismatch = failure;
  mismatch->progress = depth + 1;
  mismatch->image = liana_drag_map_new (liana_drag_size (plan->pattern));
  for (guint i = 0; i < depth; i++)
    mismatch->image[plan_step (plan, i)->vertex] = matcher_image (matcher)[plan_step (plan, i)->vertex];
  return FALSE;
}

/* Condition (ii) of Definition 4. The pattern's edges into a vertex have distinct images, so it is
 * enough to count. */
static gboolean
lacks_root (const LianaDragMatcher *matcher, const LianaDragPlan *plan, guint32 vertex, guint32 found)
{
  return !liana_drag_vertex (plan->pattern, vertex)->sprout && !liana_drag_is_rooted (plan->index, vertex)
         && (liana_drag_is_rooted (matcher->host, found)
             || liana_drag_n_incoming (matcher->host, found) > liana_drag_n_incoming (plan->index, vertex));
}

static gboolean
bind (LianaDragMatcher *matcher, const LianaDragPlan *plan, guint depth, guint32 found)
{
  const Step *step = plan_step (plan, depth);
  const LianaDragVertex *vertex = liana_drag_vertex (plan->pattern, step->vertex);
  guint32 *image = matcher_image (matcher);
  if (step->bound)
    return image[step->vertex] == found
           || reject (matcher, plan, depth,
                      (LianaMismatch){ LIANA_MISMATCH_SHARING, step->vertex, found, image[step->vertex] });

  if (!vertex->sprout)
    {
      if (liana_drag_vertex (matcher->host->drag, found)->label != vertex->label)
        return reject (matcher, plan, depth, (LianaMismatch){ LIANA_MISMATCH_LABEL, step->vertex, found });
      const guint32 holder = matcher->claim[found];
      if (holder < depth && image[plan_step (plan, holder)->vertex] == found
          && !liana_drag_vertex (plan->pattern, plan_step (plan, holder)->vertex)->sprout)
        return reject (matcher, plan, depth,
                       (LianaMismatch){ LIANA_MISMATCH_INJECTIVE, step->vertex, found });
      if (!matcher->mismatch && lacks_root (matcher, plan, step->vertex, found))
        return FALSE;
      matcher->claim[found] = depth;
    }
  image[step->vertex] = found;
  return TRUE;
}

/* The cursor is 0 at first, and then one more than the vertex found last. */
static guint32
next_with_label (LianaDragMatcher *matcher, LianaSymbol label, guint32 *cursor)
{
  const LianaDrag *host = matcher->host->drag;
  if (!matcher->first_with_label)
    {
      matcher->first_with_label = liana_drag_map_new (host->terms->symbols->len);
      matcher->next_with_label = liana_drag_map_new (liana_drag_size (host));
      for (guint32 v = liana_drag_size (host); v-- > 0;)
        {
          guint32 *first = &matcher->first_with_label[liana_drag_vertex (host, v)->label];
          matcher->next_with_label[v] = *first;
          *first = v;
        }
    }
  const guint32 next =
      *cursor == 0 ? matcher->first_with_label[label] : matcher->next_with_label[*cursor - 1];
  if (next != LIANA_DRAG_NONE)
    *cursor = next + 1;
  return next;
}

/* The next vertex of the host that a step has to try, or LIANA_DRAG_NONE. */
static guint32
next_candidate (LianaDragMatcher *matcher, const LianaDragPlan *plan, const Step *step, guint32 anchor,
                guint32 *cursor)
{
  const LianaDrag *host = matcher->host->drag;
  const LianaDragVertex *wanted = liana_drag_vertex (plan->pattern, step->vertex);
  const guint32 *image = matcher_image (matcher);
  switch (step->source)
    {
    case SOURCE_ANCHOR:
      return (*cursor)++ == 0 ? anchor : LIANA_DRAG_NONE;
    case SOURCE_SUCCESSOR:
      return (*cursor)++ == 0 ? liana_drag_successors (host, image[step->neighbour])[step->port]
                              : LIANA_DRAG_NONE;
    case SOURCE_PREDECESSOR:
      while (*cursor < liana_drag_n_incoming (matcher->host, image[step->neighbour]))
        {
          const LianaDragEdge edge = liana_drag_incoming (matcher->host, image[step->neighbour], (*cursor)++);
          if (edge.port == step->port && liana_drag_vertex (host, edge.source)->label == wanted->label)
            return edge.source;
        }
      break;
    case SOURCE_ANYWHERE:
      if (wanted->sprout)
        return *cursor < liana_drag_size (host) ? (*cursor)++ : LIANA_DRAG_NONE;
      return next_with_label (matcher, wanted->label, cursor);
    }
  return LIANA_DRAG_NONE;
}

/* Hands on an injection whose steps are all bound. */
static gboolean
finish (LianaDragMatcher *matcher, const LianaDragPlan *plan, LianaInjectionFunc func, gpointer user_data)
{
  guint32 *image = matcher_image (matcher);
  for (guint32 v = 0; v < liana_drag_size (plan->pattern); v++)
    {
      image[v] = image[plan->representative[v]];
      if (matcher->mismatch && lacks_root (matcher, plan, v, image[v]))
        return !reject (matcher, plan, plan->steps->len, (LianaMismatch){ LIANA_MISMATCH_ROOT, v, image[v] });
    }
  return func (image, user_data);
}

gboolean
liana_drag_match (LianaDragMatcher *matcher, const LianaDragPlan *plan, guint32 vertex,
                  LianaInjectionFunc func, gpointer user_data)
{
  g_array_set_size (matcher->image, liana_drag_size (plan->pattern));
  g_array_set_size (matcher->cursors, plan->steps->len);
  guint32 *cursors = (guint32 *) (gpointer) matcher->cursors->data;
  guint depth = 0;
  cursors[0] = 0;
  for (;;)
    {
      const Step *step = plan_step (plan, depth);
      const guint32 tried = cursors[depth];
      const guint32 found = next_candidate (matcher, plan, step, vertex, &cursors[depth]);
      if (!liana_budget_spend (matcher->budget,
                               step->source == SOURCE_PREDECESSOR ? 1 + cursors[depth] - tried : 1))
        return FALSE;

      if (found == LIANA_DRAG_NONE)
        {
          reject (matcher, plan, depth, (LianaMismatch){ LIANA_MISMATCH_ABSENT, step->vertex });
          if (depth-- == 0)
            return TRUE;
        }
      else if (!bind (matcher, plan, depth, found))
        continue;
      else if (depth + 1 < plan->steps->len)
        cursors[++depth] = 0;
      else if (!finish (matcher, plan, func, user_data))
        return FALSE;
    }
}

gboolean
liana_drag_diagnose (LianaDragMatcher *matcher, const LianaDragPlan *plan, guint32 vertex,
                     LianaInjectionFunc func, gpointer user_data, LianaMismatch *mismatch)
{
  matcher->mismatch = mismatch;
  const gboolean finished = liana_drag_match (matcher, plan, vertex, func, user_data);
  matcher->mismatch = NULL;
  return finished;
}
