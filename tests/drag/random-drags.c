#include "drag/random-drags.h"

#include "calculi/drag/notation.h"

static const struct
{
  const char *name;
  guint arity;
  gboolean variable;
} symbols[] = {
  { "f", 1 }, { "f", 1 }, { "g", 1 },       { "h", 2 },       { "h", 2 },
  { "a", 0 }, { "b", 0 }, { "x", 0, TRUE }, { "x", 0, TRUE }, { "y", 0, TRUE },
};

/* Mostly trees, with some edges that go anywhere. */
static LianaDrag *
generate (GRand *rand, LianaTerms *terms, guint max_vertices, guint n_roots)
{
  const guint size = g_rand_int_range (rand, 1, max_vertices + 1);
  g_autoptr (LianaDrag) drag = liana_drag_new (terms);
  for (guint v = 0; v < size; v++)
    {
      const guint first = v + 1 == size && g_rand_boolean (rand) ? 5 : 0;
      const guint pick = g_rand_int_range (rand, first, v == 0 && size > 1 ? 5 : G_N_ELEMENTS (symbols));
      const LianaSymbol label =
          liana_terms_add_symbol (terms, symbols[pick].name, symbols[pick].arity, symbols[pick].variable);
      liana_drag_add_vertex (drag, (LianaDragVertex){ .label = label,
                                                      .arity = symbols[pick].arity,
                                                      .sprout = symbols[pick].variable });
    }
  guint unused = 1;
  for (guint edge = 0; edge < drag->successors->len; edge++)
    g_array_index (drag->successors, guint32, edge) = unused < size && g_rand_int_range (rand, 0, 5) > 0
                                                          ? unused++
                                                          : (guint) g_rand_int_range (rand, 0, size);
  for (guint i = 0; i < n_roots; i++)
    liana_drag_add_root (drag, (LianaDragRoot){ i == 0 ? 0 : g_rand_int_range (rand, 0, size) });
  return liana_drag_clean (drag, NULL);
}

static gboolean
is_pattern (const LianaDrag *drag)
{
  g_autoptr (LianaDragIndex) index = liana_drag_index_new (drag);
  for (guint i = 0; i < drag->roots->len; i++)
    {
      const guint32 vertex = liana_drag_root (drag, i)->vertex;
      if (index->root_position[vertex] != i
          || (liana_drag_vertex (drag, vertex)->sprout && liana_drag_n_incoming (index, vertex) == 0))
        return FALSE;
    }
  return TRUE;
}

static LianaDrag *
generate_pattern (GRand *rand, LianaTerms *terms, guint max_vertices)
{
  for (;;)
    {
      g_autoptr (LianaDrag) drag = generate (rand, terms, max_vertices, g_rand_int_range (rand, 1, 4));
      if (is_pattern (drag))
        return g_steal_pointer (&drag);
    }
}

static LianaDrag *
generate_right_side (GRand *rand, const LianaDrag *left, guint max_vertices)
{
  for (;;)
    {
      g_autoptr (LianaDrag) right = generate (rand, left->terms, max_vertices, left->roots->len);
      gboolean fits = TRUE;
      for (guint32 v = 0; v < liana_drag_size (right); v++)
        if (liana_drag_vertex (right, v)->sprout
            && liana_drag_find_sprout (left, liana_drag_vertex (right, v)->label) == LIANA_DRAG_NONE)
          fits = FALSE;
      if (fits)
        return g_steal_pointer (&right);
    }
}

char *
random_drag (GRand *rand, guint max_vertices)
{
  g_autoptr (LianaTerms) terms = liana_terms_new ();
  g_autoptr (LianaDrag) drag = generate (rand, terms, max_vertices, g_rand_int_range (rand, 1, 3));
  return liana_drag_text (drag, LIANA_TEXT_SOURCE);
}

char *
random_pattern (GRand *rand, guint max_vertices)
{
  g_autoptr (LianaTerms) terms = liana_terms_new ();
  g_autoptr (LianaDrag) pattern = generate_pattern (rand, terms, max_vertices);
  return liana_drag_text (pattern, LIANA_TEXT_SOURCE);
}

GString *
random_rules (GRand *rand, guint n_rules, guint max_vertices)
{
  GString *text = g_string_new ("calculus drag\nvars x y\n");
  g_autoptr (LianaTerms) terms = liana_terms_new ();
  for (guint i = 0; i < n_rules; i++)
    {
      g_autoptr (LianaDrag) left = generate_pattern (rand, terms, max_vertices);
      g_autoptr (LianaDrag) right = generate_right_side (rand, left, max_vertices);
      g_autofree char *left_text = liana_drag_text (left, LIANA_TEXT_SOURCE);
      g_autofree char *right_text = liana_drag_text (right, LIANA_TEXT_SOURCE);
      g_string_append_printf (text, "rule %s -> %s\n", left_text, right_text);
    }
  return text;
}

static guint
count_roots (const LianaDrag *drag, guint32 vertex)
{
  guint count = 0;
  for (guint i = 0; i < drag->roots->len; i++)
    count += liana_drag_root (drag, i)->vertex == vertex;
  return count;
}

/* Whether each edge into the image of `v` is the image of an edge into `v`. */
static gboolean
has_no_new_edge (const LianaDrag *pattern, const LianaDrag *host, const guint32 *image, guint32 v)
{
  for (guint32 source = 0; source < liana_drag_size (host); source++)
    for (guint port = 0; port < liana_drag_vertex (host, source)->arity; port++)
      {
        gboolean old = liana_drag_successors (host, source)[port] != image[v];
        for (guint32 u = 0; u < liana_drag_size (pattern); u++)
          old |= !liana_drag_vertex (pattern, u)->sprout && image[u] == source
                 && liana_drag_successors (pattern, u)[port] == v;
        if (!old)
          return FALSE;
      }
  return count_roots (host, image[v]) == 0;
}

gboolean
is_injection (const LianaDrag *pattern, const LianaDrag *host, const guint32 *image)
{
  for (guint32 u = 0; u < liana_drag_size (pattern); u++)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (pattern, u);
      if (!vertex->sprout && vertex->label != liana_drag_vertex (host, image[u])->label)
        return FALSE;
      for (guint port = 0; port < vertex->arity; port++)
        if (liana_drag_successors (host, image[u])[port] != image[liana_drag_successors (pattern, u)[port]])
          return FALSE;
      for (guint32 v = 0; v < u; v++)
        if (liana_drag_vertex (pattern, v)->label == vertex->label
            && (image[u] == image[v]) != vertex->sprout)
          return FALSE;
    }
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    if (!liana_drag_vertex (pattern, v)->sprout && count_roots (pattern, v) == 0
        && !has_no_new_edge (pattern, host, image, v))
      return FALSE;
  return TRUE;
}

static void
assert_rewriting_switchboard (const LianaComposition *extension)
{
  const LianaDrag *sum = extension->sum;
  g_autofree guint *n_wires = g_new0 (guint, sum->roots->len);
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    {
      const guint32 position = extension->switchboard[v];
      if (v >= extension->n_left)
        g_assert_cmpint (position != LIANA_DRAG_NONE, ==, liana_drag_vertex (sum, v)->sprout);
      if (position == LIANA_DRAG_NONE)
        continue;
      g_assert_cmpint (position >= extension->n_left_roots, ==, v < extension->n_left);
      g_assert_cmpuint (++n_wires[position], ==, 1);
    }
  for (guint i = extension->n_left_roots; i < sum->roots->len; i++)
    g_assert_cmpuint (n_wires[i], ==, 1);
}

void
assert_extension_gives (const LianaComposition *extension, const LianaDrag *pattern, const LianaDrag *host,
                        const guint32 *image)
{
  assert_rewriting_switchboard (extension);
  g_autoptr (LianaDrag) composed = liana_compose (extension);
  g_assert_nonnull (composed);
  g_assert_cmpuint (liana_drag_size (composed), ==, liana_drag_size (host));

  /* The context's vertices keep their items, and the pattern's internal ones follow in order. */
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint32 v = 0; v < extension->n_left - pattern->roots->len; v++)
    g_array_append_vals (order,
                         &(guint32){ liana_drag_find_item (host, liana_drag_vertex (composed, v)->item) }, 1);
  for (guint32 v = 0; v < liana_drag_size (pattern); v++)
    if (!liana_drag_vertex (pattern, v)->sprout)
      g_array_append_vals (order, &image[v], 1);
  g_autoptr (LianaDrag) renumbered = liana_drag_restrict (host, order, NULL);
  g_autoptr (GBytes) expected = liana_drag_key (renumbered);
  g_autoptr (GBytes) found = liana_drag_key (composed);
  g_assert_true (g_bytes_equal (found, expected));
}
