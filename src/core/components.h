/* Strongly connected components. */
#pragma once

#include <glib.h>

typedef struct
{
  guint from, to;
} LianaArc;

/* The component of each vertex, to free with g_free(). No arc leads to a higher component. */
guint *liana_strong_components (guint n_vertices, const LianaArc *arcs, guint n_arcs);
