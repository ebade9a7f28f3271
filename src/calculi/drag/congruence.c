#include "calculi/drag/congruence.h"

#include "calculi/drag/notation.h"

#include <glib/gi18n.h>

/* A class has at most one internal vertex of each side (Lemma 13). */
typedef struct
{
  guint32 parent;
  guint32 size;
  guint32 internal[2];
} Class;

struct LianaCongruence
{
  const LianaDragProblem *problem;
  Class *classes; /* by vertex; all but `parent` counts only at a representative */
};

LianaDragProblem *
liana_drag_problem_new (const LianaDrag *left, const LianaDrag *right)
{
  g_autoptr (LianaDrag) renamed = liana_drag_rename_apart (right, left);
  LianaDragProblem *problem = g_new (LianaDragProblem, 1);
  problem->sides = liana_composition_new (left, renamed);
  problem->sum = problem->sides->sum;
  problem->root_position = liana_drag_root_positions (problem->sum);
  return problem;
}

void
liana_drag_problem_free (LianaDragProblem *problem)
{
  liana_composition_free (problem->sides);
  g_free (problem->root_position);
  g_free (problem);
}

char *
liana_clash_describe (const LianaDragProblem *problem, LianaClash clash)
{
  const char *u = liana_drag_label (problem->sum, clash.u), *v = liana_drag_label (problem->sum, clash.v);
  switch (clash.kind)
    {
    case LIANA_CLASH_SYMBOL:
      return g_strdup_printf (_ ("Symbol conflict: “%s” and “%s” would have to be one vertex."), u, v);
    case LIANA_CLASH_INTERNAL:
      return g_strdup_printf (_ ("Internal conflict: “%s” and “%s” are two internal vertices of one drag, "
                                 "which no composition merges."),
                              u, v);
    case LIANA_CLASH_ROOT_FOR_SPROUT:
      return g_strdup_printf (
          _ ("Lack of root: the sprout “%s” must be wired to “%s” in its own drag, which has no root."), v,
          u);
    default:
      return g_strdup_printf (_ ("Lack of root: the singular vertex “%s” needs an edge to “%s” in the other "
                                 "drag, which has no root."),
                              liana_drag_label (problem->sum, clash.w), u);
    }
}

static guint32
find (LianaCongruence *congruence, guint32 vertex)
{
  Class *classes = congruence->classes;
  while (classes[vertex].parent != vertex)
    vertex = classes[vertex].parent = classes[classes[vertex].parent].parent;
  return vertex;
}

static gboolean
is_paired (const Class *class)
{
  return class->internal[0] != LIANA_DRAG_NONE && class->internal[1] != LIANA_DRAG_NONE;
}

/* Unites two classes. If that pairs two internal vertices, their successors go on the stack. */
static LianaClash
unite (LianaCongruence *congruence, LianaDragPair pair, GArray *stack)
{
  Class *larger = &congruence->classes[find (congruence, pair.u)];
  Class *smaller = &congruence->classes[find (congruence, pair.v)];
  if (larger == smaller)
    return (LianaClash){ LIANA_CLASH_NONE };
  if (larger->size < smaller->size)
    {
      Class *other = larger;
      larger = smaller;
      smaller = other;
    }

  const gboolean propagated = is_paired (larger) || is_paired (smaller);
  for (guint side = 0; side < 2; side++)
    if (larger->internal[side] == LIANA_DRAG_NONE)
      larger->internal[side] = smaller->internal[side];
    else if (smaller->internal[side] != LIANA_DRAG_NONE)
      return (LianaClash){ LIANA_CLASH_INTERNAL, larger->internal[side], smaller->internal[side] };
  smaller->parent = larger->parent;
  larger->size += smaller->size;
  if (propagated || !is_paired (larger))
    return (LianaClash){ LIANA_CLASH_NONE };

  const LianaDrag *sum = congruence->problem->sum;
  const guint32 u = larger->internal[0], v = larger->internal[1];
  if (liana_drag_vertex (sum, u)->label != liana_drag_vertex (sum, v)->label)
    return (LianaClash){ LIANA_CLASH_SYMBOL, u, v };
  for (guint port = liana_drag_vertex (sum, u)->arity; port-- > 0;)
    {
      const LianaDragPair below = { liana_drag_successors (sum, u)[port],
                                    liana_drag_successors (sum, v)[port] };
      g_array_append_val (stack, below);
    }
  return (LianaClash){ LIANA_CLASH_NONE };
}

LianaCongruence *
liana_congruence_new (const LianaDragProblem *problem)
{
  const LianaDrag *sum = problem->sum;
  LianaCongruence *congruence = g_new (LianaCongruence, 1);
  congruence->problem = problem;
  congruence->classes = g_new (Class, liana_drag_size (sum));
  g_autofree guint32 *first_sprout = liana_drag_map_new (sum->terms->symbols->len);
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (sum, v);
      Class *class = &congruence->classes[v];
      *class = (Class){ v, 1, { LIANA_DRAG_NONE, LIANA_DRAG_NONE } };
      if (!vertex->sprout)
        class->internal[liana_drag_side (problem, v)] = v;
      else if (first_sprout[vertex->label] == LIANA_DRAG_NONE)
        first_sprout[vertex->label] = v;
      else
        {
          class->parent = first_sprout[vertex->label];
          congruence->classes[class->parent].size++;
        }
    }
  return congruence;
}

LianaCongruence *
liana_congruence_copy (const LianaCongruence *congruence)
{
  LianaCongruence *copy = g_new (LianaCongruence, 1);
  copy->problem = congruence->problem;
  copy->classes = g_memdup2 (congruence->classes, liana_drag_size (copy->problem->sum) * sizeof (Class));
  return copy;
}

void
liana_congruence_free (LianaCongruence *congruence)
{
  g_free (congruence->classes);
  g_free (congruence);
}

LianaClash
liana_congruence_add (LianaCongruence *congruence, const LianaDragPair *pairs, guint n_pairs)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (LianaDragPair));
  g_array_append_vals (stack, pairs, n_pairs);
  LianaClash clash = { LIANA_CLASH_NONE };
  while (stack->len > 0 && clash.kind == LIANA_CLASH_NONE)
    {
      const LianaDragPair pair = g_array_index (stack, LianaDragPair, stack->len - 1);
      clash = unite (congruence, pair, g_array_set_size (stack, stack->len - 1));
    }
  return clash;
}

guint32
liana_congruence_opposite (LianaCongruence *congruence, guint32 vertex)
{
  return congruence->classes[find (congruence, vertex)]
      .internal[!liana_drag_side (congruence->problem, vertex)];
}

static gboolean
lacks_root (const LianaDragProblem *problem, guint32 vertex)
{
  return vertex != LIANA_DRAG_NONE && liana_drag_is_rootless (problem, vertex);
}

LianaClash
liana_congruence_check_roots (LianaCongruence *congruence)
{
  const LianaDragProblem *problem = congruence->problem;
  const LianaDrag *sum = problem->sum;
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    if (!liana_drag_is_internal (problem, v))
      {
        const guint32 u = congruence->classes[find (congruence, v)].internal[liana_drag_side (problem, v)];
        if (lacks_root (problem, u))
          return (LianaClash){ LIANA_CLASH_ROOT_FOR_SPROUT, u, v };
      }

  for (guint32 w = 0; w < liana_drag_size (sum); w++)
    {
      if (liana_congruence_opposite (congruence, w) != LIANA_DRAG_NONE)
        continue;
      for (guint port = 0; port < liana_drag_vertex (sum, w)->arity; port++)
        {
          const guint32 v = liana_drag_successors (sum, w)[port];
          const guint32 u = liana_congruence_opposite (congruence, v);
          if (lacks_root (problem, u))
            return (LianaClash){ LIANA_CLASH_ROOT_FOR_SINGULAR, u, v, w };
        }
    }
  return (LianaClash){ LIANA_CLASH_NONE };
}

/* The vertex that lends a class its label and successors: an internal one, or else `member`. */
static guint32
class_model (const Class *class, guint32 member)
{
  const guint32 internal = MIN (class->internal[0], class->internal[1]);
  return internal == LIANA_DRAG_NONE ? member : internal;
}

/* A class keeps a root if each of its internal vertices has one. */
static void
add_overlap_roots (LianaCongruence *congruence, LianaOverlap *overlap, gboolean root_sprouts)
{
  const LianaDragProblem *problem = congruence->problem;
  for (guint i = 0; i < problem->sum->roots->len; i++)
    {
      const guint32 vertex = liana_drag_root (problem->sum, i)->vertex;
      if (liana_drag_is_internal (problem, vertex) && problem->root_position[vertex] == i
          && class_model (&congruence->classes[find (congruence, vertex)], vertex) == vertex
          && !lacks_root (problem, liana_congruence_opposite (congruence, vertex)))
        liana_drag_add_root (overlap->drag, (LianaDragRoot){ overlap->image[vertex] });
    }
  for (guint32 v = 0; root_sprouts && v < liana_drag_size (overlap->drag); v++)
    if (liana_drag_vertex (overlap->drag, v)->sprout)
      liana_drag_add_root (overlap->drag, (LianaDragRoot){ v });
}

LianaOverlap *
liana_overlap_new (LianaCongruence *congruence, gboolean root_sprouts)
{
  const LianaDrag *sum = congruence->problem->sum;
  LianaOverlap *overlap = g_new (LianaOverlap, 1);
  overlap->drag = liana_drag_new (sum->terms);
  overlap->drag->last_item = sum->last_item;
  overlap->image = liana_drag_map_new (liana_drag_size (sum));

  g_autofree guint32 *models = g_new (guint32, liana_drag_size (sum));
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    {
      const guint32 representative = find (congruence, v);
      if (overlap->image[representative] == LIANA_DRAG_NONE)
        {
          const guint32 model = class_model (&congruence->classes[representative], v);
          LianaDragVertex vertex = *liana_drag_vertex (sum, model);
          vertex.item = LIANA_NO_ITEM;
          vertex.name = NULL;
          overlap->image[representative] = liana_drag_add_vertex (overlap->drag, vertex);
          models[overlap->image[representative]] = model;
        }
      overlap->image[v] = overlap->image[representative];
    }
  for (guint32 v = 0; v < liana_drag_size (overlap->drag); v++)
    for (guint port = 0; port < liana_drag_vertex (overlap->drag, v)->arity; port++)
      liana_drag_successors (overlap->drag, v)[port] =
          overlap->image[liana_drag_successors (sum, models[v])[port]];
  add_overlap_roots (congruence, overlap, root_sprouts);
  return overlap;
}

void
liana_overlap_free (LianaOverlap *overlap)
{
  liana_drag_free (overlap->drag);
  g_free (overlap->image);
  g_free (overlap);
}

/* Definition 19 is the extension that Lemma 4 gives for the injection into the overlap. */
LianaComposition *
liana_overlap_extension (const LianaOverlap *overlap, const LianaDragProblem *problem, guint side)
{
  g_autoptr (LianaDrag) pattern = liana_composition_operand (problem->sides, side);
  return liana_drag_extension (overlap->drag, pattern, overlap->image + (side ? problem->sides->n_left : 0),
                               pattern);
}

LianaOverlap *
liana_drag_unify (const LianaDragProblem *problem, const LianaDragPair *partners, guint n_partners,
                  LianaClash *clash)
{
  g_autoptr (LianaCongruence) congruence = liana_congruence_new (problem);
  *clash = liana_congruence_add (congruence, partners, n_partners);
  if (clash->kind == LIANA_CLASH_NONE)
    *clash = liana_congruence_check_roots (congruence);
  return clash->kind == LIANA_CLASH_NONE ? liana_overlap_new (congruence, TRUE) : NULL;
}
