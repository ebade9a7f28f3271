/* Tarjan's algorithm, with an explicit stack. */
#include "core/components.h"

#define UNASSIGNED G_MAXUINT

typedef struct
{
  guint first_arc; /* its next arc to follow, + 1; 0 when there is none */
  guint number;    /* in the order of discovery, from 1 */
  guint low;
  guint caller;
} Vertex;

guint *
liana_strong_components (guint n_vertices, const LianaArc *arcs, guint n_arcs)
{
  guint *component = g_new (guint, n_vertices + 1);
  g_autofree Vertex *vertices = g_new0 (Vertex, n_vertices + 1);
  g_autofree guint *next_arc = g_new (guint, n_arcs + 1);
  g_autofree guint *open = g_new (guint, n_vertices + 1);
  for (guint arc = n_arcs; arc-- > 0;)
    {
      next_arc[arc] = vertices[arcs[arc].from].first_arc;
      vertices[arcs[arc].from].first_arc = arc + 1;
    }

  guint n_numbered = 0, n_open = 0, n_components = 0;
  for (guint start = 0; start < n_vertices; start++)
    {
      if (vertices[start].number)
        continue;
      vertices[start].caller = UNASSIGNED;
      for (guint at = start; at != UNASSIGNED;)
        {
          Vertex *vertex = &vertices[at];
          if (!vertex->number)
            {
              vertex->number = vertex->low = ++n_numbered;
              component[at] = UNASSIGNED;
              open[n_open++] = at;
            }
          if (vertex->first_arc)
            {
              const guint to = arcs[vertex->first_arc - 1].to;
              if (!vertices[to].number)
                {
                  /* The arc stays, and is looked at again on the way back. */
                  vertices[to].caller = at;
                  at = to;
                  continue;
                }
              if (component[to] == UNASSIGNED)
                vertex->low = MIN (vertex->low, vertices[to].low);
              vertex->first_arc = next_arc[vertex->first_arc - 1];
              continue;
            }
          if (vertex->low == vertex->number)
            {
              do
                component[open[--n_open]] = n_components;
              while (open[n_open] != at);
              n_components++;
            }
          at = vertex->caller;
        }
    }
  return component;
}
