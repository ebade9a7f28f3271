#include "core/term-graph.h"

#include "core/error.h"

#include <glib/gi18n.h>

#define UNRESOLVED G_MAXUINT32
#define MAX_NAMED_IN_CYCLE 8

void
liana_term_graph_free (LianaTermGraph *graph)
{
  g_array_unref (graph->vertices);
  g_array_unref (graph->successors);
  g_array_unref (graph->roots);
  g_hash_table_unref (graph->named);
  g_free (graph);
}

LianaRange
liana_term_graph_range (const LianaTermGraph *graph, guint32 vertex)
{
  return liana_phrase_range (
      (LianaPhrase){ graph->syntax, liana_term_graph_vertex (graph, vertex)->syntax_node });
}

static gboolean
name_vertex (LianaTermGraph *graph, LianaPhrase naming, guint32 vertex, GError **error)
{
  const char *name = liana_phrase_node (naming)->name;
  if (vertex == UNRESOLVED)
    return liana_fail_at (error, liana_phrase_range (naming), _ ("@%s must name a term, not another name"),
                          name);
  const guint earlier = GPOINTER_TO_UINT (g_hash_table_lookup (graph->named, name));
  if (earlier)
    {
      liana_fail_at (error, liana_phrase_range (naming), _ ("@%s names two vertices"), name);
      return liana_error_relate (error, liana_term_graph_range (graph, earlier - 1),
                                 _ ("the first one is here"));
    }
  g_hash_table_insert (graph->named, (gpointer) name, GUINT_TO_POINTER (vertex + 1));
  g_array_index (graph->vertices, LianaVertex, vertex).name = name;
  return TRUE;
}

/* Fills `vertex_of`, which is indexed from the first node of the phrase, for all but references. */
static gboolean
make_vertices (LianaTermGraph *graph, LianaPhrase phrase, guint32 *vertex_of, GError **error)
{
  const guint32 first = liana_phrase_node (phrase)->first;
  guint32 n_successors = 0;
  for (guint32 index = first; index <= phrase.root; index++)
    {
      const LianaPhrase part = { phrase.syntax, index };
      const LianaSyntaxNode *node = liana_phrase_node (part);
      vertex_of[index - first] = UNRESOLVED;
      if (node->kind == LIANA_SYNTAX_APPLY)
        {
          const LianaVertex vertex = { node->name, NULL, n_successors, node->n_children, index };
          vertex_of[index - first] = graph->vertices->len;
          g_array_append_val (graph->vertices, vertex);
          n_successors += node->n_children;
        }
      else if (node->kind == LIANA_SYNTAX_NAMED)
        {
          vertex_of[index - first] = vertex_of[index - first - 1];
          if (!name_vertex (graph, part, vertex_of[index - first], error))
            return FALSE;
        }
      else if (node->kind == LIANA_SYNTAX_STRING)
        return liana_fail_at (
            error, liana_phrase_range (part),
            _ ("expected a term, but found a string; an unusual name goes between bars, as |++|"));
      else if (node->kind != LIANA_SYNTAX_REFERENCE
               && !(node->kind == LIANA_SYNTAX_ROOTS && index == phrase.root))
        return liana_fail_at (error, liana_phrase_range (part), _ ("expected a term, but found a list"));
    }
  g_array_set_size (graph->successors, n_successors);
  return TRUE;
}

static gboolean
resolve_references (LianaTermGraph *graph, LianaPhrase phrase, guint32 *vertex_of, GError **error)
{
  const guint32 first = liana_phrase_node (phrase)->first;
  for (guint32 index = first; index <= phrase.root; index++)
    {
      const LianaPhrase part = { phrase.syntax, index };
      const LianaSyntaxNode *node = liana_phrase_node (part);
      if (node->kind == LIANA_SYNTAX_REFERENCE)
        {
          const guint named = GPOINTER_TO_UINT (g_hash_table_lookup (graph->named, node->name));
          if (!named)
            return liana_fail_at (error, liana_phrase_range (part),
                                  _ ("nothing here is named @%s; write “@%s: TERM” once"), node->name,
                                  node->name);
          vertex_of[index - first] = named - 1;
        }
      else if (node->kind == LIANA_SYNTAX_APPLY)
        {
          const guint32 slot = liana_term_graph_vertex (graph, vertex_of[index - first])->first_successor;
          for (guint i = 0; i < node->n_children; i++)
            g_array_index (graph->successors, guint32, slot + i) =
                vertex_of[liana_phrase_child (part, i).root - first];
        }
    }
  return TRUE;
}

LianaTermGraph *
liana_term_graph_new (LianaPhrase phrase, GError **error)
{
  const LianaSyntaxNode *top = liana_phrase_node (phrase);
  if (top->kind == LIANA_SYNTAX_GRAPH)
    {
      liana_fail_at (error, liana_phrase_range (phrase),
                     _ ("expected a term, but found a hypergraph; that needs “calculus hypergraph”"));
      return NULL;
    }

  const guint n_nodes = phrase.root - top->first + 1;
  g_autoptr (LianaTermGraph) graph = g_new0 (LianaTermGraph, 1);
  graph->syntax = phrase.syntax;
  graph->vertices = g_array_sized_new (FALSE, FALSE, sizeof (LianaVertex), n_nodes);
  graph->successors = g_array_new (FALSE, FALSE, sizeof (guint32));
  graph->roots = g_array_new (FALSE, FALSE, sizeof (guint32));
  graph->named = g_hash_table_new (g_str_hash, g_str_equal);

  g_autofree guint32 *vertex_of = g_new (guint32, n_nodes);
  if (!make_vertices (graph, phrase, vertex_of, error)
      || !resolve_references (graph, phrase, vertex_of, error))
    return NULL;
  if (top->kind != LIANA_SYNTAX_ROOTS)
    g_array_append_val (graph->roots, vertex_of[n_nodes - 1]);
  else
    for (guint i = 0; i < top->n_children; i++)
      g_array_append_val (graph->roots, vertex_of[liana_phrase_child (phrase, i).root - top->first]);
  return g_steal_pointer (&graph);
}

typedef struct
{
  guint32 vertex, next;
} Visit;

static void
append_vertex (GString *out, const LianaVertex *vertex)
{
  if (vertex->name)
    g_string_append_printf (out, "@%s: ", vertex->name);
  g_string_append (out, vertex->label);
}

static void
fail_on_cycle (const LianaTermGraph *graph, const GArray *path, guint32 entry, GError **error)
{
  guint first = 0;
  while (g_array_index (path, Visit, first).vertex != entry)
    first++;
  /* It is told from its outermost vertex, which was made last. */
  const Visit *members = &g_array_index (path, Visit, first);
  const guint length = path->len - first;
  guint top = 0;
  for (guint i = 1; i < length; i++)
    if (members[i].vertex > members[top].vertex)
      top = i;
  entry = members[top].vertex;

  g_autoptr (GString) cycle = g_string_new (NULL);
  for (guint i = 0; i < MIN (length, MAX_NAMED_IN_CYCLE); i++)
    {
      append_vertex (cycle, liana_term_graph_vertex (graph, members[(top + i) % length].vertex));
      g_string_append (cycle, " → ");
    }
  if (length > MAX_NAMED_IN_CYCLE)
    g_string_append (cycle, "… → ");
  append_vertex (cycle, liana_term_graph_vertex (graph, entry));
  liana_fail_at (error, liana_term_graph_range (graph, entry),
                 _ ("only a drag may have a cycle, and this is one: %s"), cycle->str);
}

GArray *
liana_term_graph_order (const LianaTermGraph *graph, GError **error)
{
  enum
  {
    UNSEEN,
    OPEN,
    DONE
  };
  g_autofree guint8 *state = g_new0 (guint8, graph->vertices->len);
  g_autoptr (GArray) order = g_array_sized_new (FALSE, FALSE, sizeof (guint32), graph->vertices->len);
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (Visit));
  for (guint32 start = 0; start < graph->vertices->len; start++)
    {
      if (state[start] != UNSEEN)
        continue;
      state[start] = OPEN;
      g_array_append_vals (path, &(Visit){ start, 0 }, 1);
      while (path->len > 0)
        {
          Visit *visit = &g_array_index (path, Visit, path->len - 1);
          if (visit->next == liana_term_graph_vertex (graph, visit->vertex)->arity)
            {
              state[visit->vertex] = DONE;
              g_array_append_val (order, visit->vertex);
              g_array_set_size (path, path->len - 1);
              continue;
            }
          const guint32 successor = liana_term_graph_successor (graph, visit->vertex, visit->next++);
          if (state[successor] == OPEN)
            {
              fail_on_cycle (graph, path, successor, error);
              return NULL;
            }
          if (state[successor] == UNSEEN)
            {
              state[successor] = OPEN;
              g_array_append_vals (path, &(Visit){ successor, 0 }, 1);
            }
        }
    }
  return g_steal_pointer (&order);
}
