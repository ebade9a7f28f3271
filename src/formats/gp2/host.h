/* Host graphs as text: `.host` files and results. */
#pragma once

#include "core/source.h"
#include "formats/gp2/graph.h"

typedef struct
{
  double x, y;
} LianaGp2Point;

/* Immutable, so any thread may share it. */
typedef struct
{
  LianaGp2Graph *graph;
  GHashTable *names;     /* from the id of a node to its name, where that is no number */
  GHashTable *positions; /* from the id of a node to its LianaGp2Point, where it has one */
} LianaGp2Host;

LianaGp2Host *liana_gp2_read_host (LianaSource *source, LianaBudget *budget, GError **error);
void liana_gp2_host_free (LianaGp2Host *host);

/* On one line, ending in "…" after about `max_bytes` unless that is 0. */
char *liana_gp2_graph_line (const LianaGp2Graph *graph, gsize max_bytes);
/* An item a line, with positions as LianaGp2Host has them. */
char *liana_gp2_graph_file (const LianaGp2Graph *graph, GHashTable *positions);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaGp2Host, liana_gp2_host_free)
