#include "calculi/hypergraph/key.h"

#include "calculi/hypergraph/labelling.h"

#include <stdlib.h>
#include <string.h>

#define NONE LIANA_HYPER_NONE

/* An edge as plain numbers. A tracked node counts as a unary edge with a label of its own. */
typedef struct
{
  guint32 label;
  guint32 rank;
  guint32 copies; /* parallel edges are one record, which spares nauty their permutations */
  guint32 *nodes;
} Record;

typedef struct
{
  Record *records;
  guint length;
  guint32 *storage;
} Records;

static void
clear_records (Records *list)
{
  g_free (list->records);
  g_free (list->storage);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Records, clear_records)

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static int
compare_records (const void *first, const void *second)
{
  const Record *a = first, *b = second;
  int order = COMPARE (a->label, b->label);
  for (guint port = 0; order == 0 && port < a->rank; port++)
    order = COMPARE (a->nodes[port], b->nodes[port]);
  return order;
}

static Records
list_records (const LianaHypergraph *hypergraph)
{
  const GArray *tracked = hypergraph->tracked;
  Records list = { g_new (Record, hypergraph->n_edges + tracked->len + 1), 0,
                   g_new (guint32, hypergraph->tentacles->len + tracked->len + 1) };
  guint32 *next = list.storage;
  for (guint32 edge = 0; edge < hypergraph->n_edges; edge++)
    {
      const guint rank = liana_hyper_rank (hypergraph, edge);
      list.records[list.length++] = (Record){ liana_hyper_edge (hypergraph, edge)->label, rank, 1, next };
      for (guint port = 0; port < rank; port++)
        *next++ = liana_hyper_attached (hypergraph, edge, port);
    }
  for (guint i = 0; i < tracked->len; i++)
    if (g_array_index (tracked, guint32, i) != NONE)
      {
        list.records[list.length++] = (Record){ G_MAXUINT32 - i, 1, 1, next };
        *next++ = g_array_index (tracked, guint32, i);
      }
  return list;
}

static void
join_parallel_records (Records *list)
{
  guint length = 0;
  qsort (list->records, list->length, sizeof (Record), compare_records);
  for (guint i = 0; i < list->length; i++)
    if (length > 0 && compare_records (&list->records[length - 1], &list->records[i]) == 0)
      list->records[length - 1].copies++;
    else
      list->records[length++] = list->records[i];
  list->length = length;
}

/* The coloured simple graph that nauty sees has a vertex for each node and for each tentacle. The
 * first tentacle of an edge stands for the edge, and is joined to the others. */
typedef struct
{
  guint32 port; /* from 1; 0 for a node */
  guint32 label;
  guint32 copies;
  int number;
} Vertex;

static int
compare_colours (const void *first, const void *second)
{
  const Vertex *a = first, *b = second;
  if (a->port != b->port)
    return COMPARE (a->port, b->port);
  return a->label != b->label ? COMPARE (a->label, b->label) : COMPARE (a->copies, b->copies);
}

static void
join_vertices (sparsegraph *simple, int a, int b)
{
  if (simple->e)
    {
      simple->e[simple->v[a] + simple->d[a]] = b;
      simple->e[simple->v[b] + simple->d[b]] = a;
    }
  simple->d[a]++;
  simple->d[b]++;
}

/* Without room for the neighbours, this only counts the degrees. */
static void
join_tentacles (sparsegraph *simple, const Records *list, guint n_nodes)
{
  int first = (int) n_nodes;
  for (const Record *record = list->records; record < list->records + list->length; record++)
    {
      for (int port = 0; port < (int) record->rank; port++)
        {
          join_vertices (simple, first + port, (int) record->nodes[port]);
          if (port > 0)
            join_vertices (simple, first + port, first);
        }
      first += (int) record->rank;
    }
}

static sparsegraph
simple_graph (const Records *list, guint n_nodes, guint n_vertices)
{
  sparsegraph simple = { .nv = (int) n_vertices,
                         .v = g_new (size_t, n_vertices),
                         .d = g_new0 (int, n_vertices) };
  join_tentacles (&simple, list, n_nodes);
  for (guint vertex = 0; vertex < n_vertices; vertex++)
    {
      simple.v[vertex] = simple.nde;
      simple.nde += (size_t) simple.d[vertex];
      simple.d[vertex] = 0;
    }
  simple.e = g_new (int, simple.nde + 1);
  join_tentacles (&simple, list, n_nodes);
  return simple;
}

static GArray *
coloured_vertices (const LianaHypergraph *hypergraph, const Records *list)
{
  GArray *vertices =
      g_array_sized_new (FALSE, FALSE, sizeof (Vertex), hypergraph->n_nodes + hypergraph->tentacles->len);
  for (guint32 node = 0; node < hypergraph->n_nodes; node++)
    g_array_append_vals (vertices, &(Vertex){ 0, liana_hyper_node (hypergraph, node)->label, 0, (int) node },
                         1);
  for (const Record *record = list->records; record < list->records + list->length; record++)
    for (guint port = 1; port <= record->rank; port++)
      g_array_append_vals (vertices, &(Vertex){ port, record->label, record->copies, (int) vertices->len },
                           1);
  g_array_sort (vertices, compare_colours);
  return vertices;
}

/* The vertices in canonical order, in which the nodes come first, sorted by label. NULL at a limit. */
static int *
canonical_order (const LianaHypergraph *hypergraph, const Records *list, LianaBudget *budget)
{
  g_autoptr (GArray) coloured = coloured_vertices (hypergraph, list);
  const Vertex *vertices = (const Vertex *) coloured->data;
  const guint n_vertices = coloured->len;
  int *order = g_new0 (int, n_vertices + 1);
  g_autofree int *partition = g_new (int, n_vertices + 1);
  for (guint i = 0; i < n_vertices; i++)
    {
      order[i] = vertices[i].number;
      partition[i] = i + 1 < n_vertices && compare_colours (&vertices[i], &vertices[i + 1]) == 0;
    }
  if (n_vertices > hypergraph->n_nodes)
    {
      sparsegraph simple = simple_graph (list, hypergraph->n_nodes, n_vertices);
      if (!liana_label_canonically (&simple, order, partition, budget))
        g_clear_pointer (&order, g_free);
      g_free (simple.v);
      g_free (simple.d);
      g_free (simple.e);
    }
  return order;
}

GBytes *
liana_hypergraph_key (const LianaHypergraph *hypergraph, LianaBudget *budget)
{
  const guint n_nodes = hypergraph->n_nodes;
  g_auto (Records) list = list_records (hypergraph);
  join_parallel_records (&list);
  g_autofree int *order = canonical_order (hypergraph, &list, budget);
  if (!order)
    return NULL;

  g_autofree guint32 *numbers = g_new0 (guint32, n_nodes + 1);

  gsize size = 1 + n_nodes;
  for (guint i = 0; i < list.length; i++)
    size += 2 + list.records[i].rank;
  guint32 *key = g_new (guint32, size), *next = key;
  *next++ = n_nodes;
  for (guint32 i = 0; i < n_nodes; i++)
    {
      numbers[order[i]] = i;
      *next++ = liana_hyper_node (hypergraph, (guint32) order[i])->label;
    }
  for (Record *record = list.records; record < list.records + list.length; record++)
    for (guint port = 0; port < record->rank; port++)
      record->nodes[port] = numbers[record->nodes[port]];
  qsort (list.records, list.length, sizeof (Record), compare_records);
  for (const Record *record = list.records; record < list.records + list.length; record++)
    {
      *next++ = record->label;
      *next++ = record->copies;
      memcpy (next, record->nodes, record->rank * sizeof *next);
      next += record->rank;
    }

  return g_bytes_new_take (key, size * sizeof *key);
}
