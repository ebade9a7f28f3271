/* Partner vertices as a document names them, and as a user picks them by clicking. */

#include "calculi/drag/unify-system.h"
#include "core/error.h"
#include "core/print.h"

#include <glib/gi18n.h>

static guint32
side_start (const LianaDragProblem *problem, guint side)
{
  return side == 0 ? 0 : side == 1 ? problem->sides->n_left : liana_drag_size (problem->sum);
}

static guint32
find_named (const LianaDragProblem *problem, guint side, const char *name)
{
  for (guint32 v = side_start (problem, side); v < side_start (problem, side + 1); v++)
    if (g_strcmp0 (liana_drag_vertex (problem->sum, v)->name, name) == 0)
      return v;
  return LIANA_DRAG_NONE;
}

static guint32
find_referred (const LianaDragProblem *problem, guint side, LianaPhrase reference)
{
  const char *name = liana_phrase_node (reference)->name;
  const guint32 named = find_named (problem, side, name);
  const guint32 first = side_start (problem, side);
  guint64 number = 0;
  if (named == LIANA_DRAG_NONE
      && g_ascii_string_to_unsigned (name, 10, 1, side_start (problem, side + 1) - first, &number, NULL))
    return first + number - 1;
  return named;
}

static gboolean
check_partner (const LianaDragProblem *problem, guint side, guint32 vertex, LianaPhrase reference,
               GError **error)
{
  const char *name = liana_phrase_node (reference)->name;
  if (vertex == LIANA_DRAG_NONE)
    return liana_fail_at (
        error, liana_phrase_range (reference),
        side == 0 ? _ ("the left drag has no vertex @%s") : _ ("the right drag has no vertex @%s"), name);
  if (!liana_drag_is_internal (problem, vertex))
    return liana_fail_at (error, liana_phrase_range (reference),
                          _ ("partners are internal vertices (Definition 12), but @%s is a sprout"), name);
  return TRUE;
}

static gboolean
read_pair (const LianaDragProblem *problem, const LianaEquationSyntax *equation, LianaDragPair *pair,
           GError **error)
{
  LianaPhrase left = equation->left, right = equation->right;
  /* The two may be written in either order. */
  if (find_referred (problem, 0, left) == LIANA_DRAG_NONE
      && find_referred (problem, 1, left) != LIANA_DRAG_NONE
      && find_referred (problem, 0, right) != LIANA_DRAG_NONE)
    {
      left = equation->right;
      right = equation->left;
    }
  *pair = (LianaDragPair){ find_referred (problem, 0, left), find_referred (problem, 1, right) };
  return check_partner (problem, 0, pair->u, left, error)
         && check_partner (problem, 1, pair->v, right, error);
}

GArray *
liana_drag_read_partners (const LianaDragProblem *problem, const LianaDocument *document, GError **error)
{
  g_autoptr (GArray) partners =
      g_array_set_size (g_array_new (FALSE, FALSE, sizeof (LianaDragPair)), document->partners->len);
  for (guint i = 0; i < partners->len; i++)
    if (!read_pair (problem, &g_array_index (document->partners, LianaEquationSyntax, i),
                    &g_array_index (partners, LianaDragPair, i), error))
      return NULL;
  return g_steal_pointer (&partners);
}

char *
liana_drag_reference (const LianaDragProblem *problem, guint32 vertex)
{
  const guint side = liana_drag_side (problem, vertex);
  const char *name = liana_drag_vertex (problem->sum, vertex)->name;
  GString *reference = g_string_new ("@");
  if (name)
    liana_append_name (reference, name);
  else
    {
      g_string_append_printf (reference, "%u", vertex - side_start (problem, side) + 1);
      /* A name wins over a number, but a leading zero makes it another name and the same number. */
      while (find_named (problem, side, reference->str + 1) != LIANA_DRAG_NONE)
        g_string_insert_c (reference, 1, '0');
    }
  return g_string_free (reference, FALSE);
}

char *
liana_drag_partners_text (const LianaDragProblem *problem, const LianaDragPair *partners, guint n_partners)
{
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < n_partners; i++)
    {
      g_autofree char *u = liana_drag_reference (problem, partners[i].u);
      g_autofree char *v = liana_drag_reference (problem, partners[i].v);
      g_string_append_printf (text, "%s%s = %s", i > 0 ? ", " : "", u, v);
    }
  return g_string_free (text, FALSE);
}

static gboolean
remove_pairs_with (GArray *partners, guint32 vertex)
{
  const guint n_before = partners->len;
  for (guint i = partners->len; i-- > 0;)
    if (g_array_index (partners, LianaDragPair, i).u == vertex
        || g_array_index (partners, LianaDragPair, i).v == vertex)
      g_array_remove_index (partners, i);
  return partners->len < n_before;
}

/* A click on each side makes a pair, and a click on a partner takes its pair away. */
char *
liana_drag_unify_activate (LianaSystem *system, const LianaState *state, LianaItem item)
{
  LianaDragUnifySystem *self = (LianaDragUnifySystem *) system;
  const LianaDragProblem *problem = self->problem;
  const guint32 vertex = liana_drag_find_item (problem->sum, item), picked = self->picked;
  if (vertex == LIANA_DRAG_NONE || !liana_drag_is_internal (problem, vertex))
    return NULL;

  g_autoptr (GArray) partners = liana_marking_partners ((const LianaMarking *) state);
  const gboolean was_partner = remove_pairs_with (partners, vertex);
  self->picked = LIANA_DRAG_NONE;
  if (picked != LIANA_DRAG_NONE && liana_drag_side (problem, picked) != liana_drag_side (problem, vertex))
    {
      const LianaDragPair pair = { MIN (picked, vertex), MAX (picked, vertex) };
      g_array_append_val (partners, pair);
    }
  else if (!was_partner)
    {
      self->picked = vertex == picked ? LIANA_DRAG_NONE : vertex;
      return NULL;
    }
  g_autofree char *pairs = liana_drag_partners_text (problem, (gconstpointer) partners->data, partners->len);
  return g_strstrip (g_strconcat ("partners ", pairs, NULL));
}
