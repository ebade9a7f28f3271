/* A written term or list of terms with its `@` names resolved: one vertex for each symbol
 * occurrence, variables included. It may have cycles. */
#pragma once

#include "core/syntax.h"

typedef struct
{
  const char *label;
  const char *name; /* its `@` name, or NULL */
  guint32 first_successor;
  guint32 arity;
  guint32 syntax_node;
} LianaVertex;

/* Borrows the syntax. */
typedef struct
{
  const LianaSyntax *syntax;
  GArray *vertices;   /* LianaVertex */
  GArray *successors; /* guint32 */
  GArray *roots;      /* guint32 */
  GHashTable *named;  /* from `@` name to vertex + 1 */
} LianaTermGraph;

LianaTermGraph *liana_term_graph_new (LianaPhrase phrase, GError **error);
void liana_term_graph_free (LianaTermGraph *graph);
LianaRange liana_term_graph_range (const LianaTermGraph *graph, guint32 vertex);
/* All vertices (guint32), successors first, or an error that names a cycle. */
GArray *liana_term_graph_order (const LianaTermGraph *graph, GError **error);

static inline const LianaVertex *
liana_term_graph_vertex (const LianaTermGraph *graph, guint32 vertex)
{
  return &g_array_index (graph->vertices, LianaVertex, vertex);
}

static inline guint32
liana_term_graph_successor (const LianaTermGraph *graph, guint32 vertex, guint index)
{
  return g_array_index (graph->successors, guint32,
                        liana_term_graph_vertex (graph, vertex)->first_successor + index);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaTermGraph, liana_term_graph_free)
