/* Many interchangeable parts make nauty slow. So the vertices that
 * colour refinement singles out are set aside, and each connected part of the rest is labelled alone. */
#include "calculi/hypergraph/labelling.h"

#include <stdlib.h>
#include <string.h>

/* Enough to single out hubs. Refining to the end would take quadratic time on a path. */
#define MAX_ROUNDS 4

typedef struct
{
  const sparsegraph *simple;
  int *cell;           /* by vertex: the place where its cell, a class of the refined colours, begins */
  int *number;         /* by vertex: its number in its part, or one of the two below */
  LianaBudget *budget; /* or NULL */
} Splitter;

#define SINGLED_OUT (-1)
#define UNVISITED (-2)

typedef struct
{
  GArray *vertices; /* in canonical order */
  GArray *form;     /* equal exactly for interchangeable parts */
} Part;

static void
part_clear (gpointer data)
{
  Part *part = data;
  g_array_unref (part->vertices);
  g_array_unref (part->form);
}

static int
compare_numbers (const void *a, const void *b)
{
  return *(const int *) a - *(const int *) b;
}

static int
compare_cells (gconstpointer a, gconstpointer b, gpointer cell)
{
  return ((const int *) cell)[*(const int *) a] - ((const int *) cell)[*(const int *) b];
}

static int
compare_parts (gconstpointer first, gconstpointer second)
{
  const GArray *a = ((const Part *) first)->form, *b = ((const Part *) second)->form;
  if (a->len != b->len)
    return a->len < b->len ? -1 : 1;
  return memcmp (a->data, b->data, a->len * sizeof (int));
}

/* The cells of each vertex's neighbours, sorted, in the places that the neighbours have in the graph. */
typedef struct
{
  const Splitter *splitter;
  int *cells;
} Surroundings;

static int
compare_surroundings (gconstpointer first, gconstpointer second, gpointer data)
{
  const Surroundings *around = data;
  const sparsegraph *simple = around->splitter->simple;
  const int a = *(const int *) first, b = *(const int *) second;
  if (simple->d[a] != simple->d[b])
    return simple->d[a] - simple->d[b];
  return memcmp (around->cells + simple->v[a], around->cells + simple->v[b], simple->d[a] * sizeof (int));
}

/* One round of colour refinement, after which the cell of a vertex tells which of the vertices singled out
 * are its neighbours. FALSE if no cell was split. */
static gboolean
refine_cells (const Splitter *splitter, int *order)
{
  const sparsegraph *simple = splitter->simple;
  g_autofree int *cells = g_new (int, simple->nde + 1);
  Surroundings around = { splitter, cells };
  for (size_t i = 0; i < simple->nde; i++)
    cells[i] = splitter->cell[simple->e[i]];
  for (int vertex = 0; vertex < simple->nv; vertex++)
    qsort (cells + simple->v[vertex], simple->d[vertex], sizeof (int), compare_numbers);

  gboolean split = FALSE;
  for (int begin = 0, end = 0; begin < simple->nv; begin = end)
    {
      while (end < simple->nv && splitter->cell[order[end]] == begin)
        end++;
      g_qsort_with_data (order + begin, end - begin, sizeof (int), compare_surroundings, &around);
      splitter->number[order[begin]] = end - begin == 1 ? SINGLED_OUT : UNVISITED;
      for (int i = begin + 1; i < end; i++)
        {
          const gboolean differs = compare_surroundings (&order[i - 1], &order[i], &around) != 0;
          splitter->cell[order[i]] = differs ? i : splitter->cell[order[i - 1]];
          splitter->number[order[i]] = UNVISITED;
          split |= differs;
        }
    }
  return split;
}

static void
number_vertices (const Splitter *splitter, const GArray *vertices)
{
  for (guint i = 0; i < vertices->len; i++)
    splitter->number[g_array_index (vertices, int, i)] = (int) i;
}

/* The vertices of the part of `first`, sorted by cell. */
static GArray *
gather_part (const Splitter *splitter, int first)
{
  const sparsegraph *simple = splitter->simple;
  GArray *vertices = g_array_new (FALSE, FALSE, sizeof (int));
  g_array_append_val (vertices, first);
  splitter->number[first] = 0;
  for (guint i = 0; i < vertices->len; i++)
    for (int vertex = g_array_index (vertices, int, i), j = 0; j < simple->d[vertex]; j++)
      {
        const int neighbour = simple->e[simple->v[vertex] + j];
        if (splitter->number[neighbour] == UNVISITED)
          {
            splitter->number[neighbour] = 0;
            g_array_append_val (vertices, neighbour);
          }
      }
  g_array_sort_with_data (vertices, compare_cells, splitter->cell);
  return vertices;
}

/* Appends the numbers of the neighbours in the same part, in ascending order. */
static void
append_neighbours (const Splitter *splitter, int vertex, GArray *numbers)
{
  const sparsegraph *simple = splitter->simple;
  const guint begin = numbers->len;
  for (int i = 0; i < simple->d[vertex]; i++)
    {
      const int number = splitter->number[simple->e[simple->v[vertex] + i]];
      if (number != SINGLED_OUT)
        g_array_append_val (numbers, number);
    }
  if (numbers->len > begin)
    qsort (&g_array_index (numbers, int, begin), numbers->len - begin, sizeof (int), compare_numbers);
}

static gboolean
order_part (const Splitter *splitter, GArray *vertices)
{
  const int n = (int) vertices->len;
  g_autofree int *members = g_memdup2 (vertices->data, n * sizeof (int));
  g_autofree int *order = g_new (int, n), *partition = g_new (int, n), *degrees = g_new (int, n);
  g_autofree size_t *offsets = g_new (size_t, n);
  g_autoptr (GArray) neighbours = g_array_new (FALSE, FALSE, sizeof (int));
  gboolean has_choice = FALSE;
  number_vertices (splitter, vertices);
  for (int i = 0; i < n; i++)
    {
      order[i] = i;
      partition[i] = i + 1 < n && splitter->cell[members[i]] == splitter->cell[members[i + 1]];
      has_choice |= partition[i];
      offsets[i] = neighbours->len;
      append_neighbours (splitter, members[i], neighbours);
      degrees[i] = (int) (neighbours->len - offsets[i]);
    }
  if (!has_choice)
    return TRUE;
  sparsegraph simple = {
    .nv = n, .nde = neighbours->len, .v = offsets, .d = degrees, .e = (int *) neighbours->data
  };
  if (!liana_call_nauty (&simple, order, partition, splitter->budget))
    return FALSE;
  for (int i = 0; i < n; i++)
    g_array_index (vertices, int, i) = members[order[i]];
  return TRUE;
}

static gboolean
add_part (const Splitter *splitter, int first, GArray *parts)
{
  const Part part = { gather_part (splitter, first), g_array_new (FALSE, FALSE, sizeof (int)) };
  g_array_append_val (parts, part);
  if ((splitter->budget && !liana_budget_spend (splitter->budget, part.vertices->len))
      || !order_part (splitter, part.vertices))
    return FALSE;
  number_vertices (splitter, part.vertices);
  for (guint i = 0; i < part.vertices->len; i++)
    {
      const int vertex = g_array_index (part.vertices, int, i);
      const int heading = -1 - splitter->cell[vertex];
      g_array_append_val (part.form, heading);
      append_neighbours (splitter, vertex, part.form);
    }
  return TRUE;
}

gboolean
liana_label_canonically (sparsegraph *simple, int *order, const int *partition, LianaBudget *budget)
{
  if (simple->nv <= LIANA_MAX_NAUTY_VERTICES)
    return liana_call_nauty (simple, order, partition, budget);

  g_autofree int *cell = g_new0 (int, simple->nv), *number = g_new0 (int, simple->nv);
  Splitter splitter = { simple, cell, number, budget };
  for (int i = 1; i < simple->nv; i++)
    cell[order[i]] = partition[i - 1] ? cell[order[i - 1]] : i;
  for (int round = 0; round < MAX_ROUNDS; round++)
    if (budget && !liana_budget_spend (budget, simple->nv))
      return FALSE;
    else if (!refine_cells (&splitter, order))
      break;

  g_autoptr (GArray) parts = g_array_new (FALSE, FALSE, sizeof (Part));
  g_array_set_clear_func (parts, part_clear);
  for (int vertex = 0; vertex < simple->nv; vertex++)
    if (number[vertex] == UNVISITED && !add_part (&splitter, vertex, parts))
      return FALSE;
  g_array_sort (parts, compare_parts);

  g_autofree int *filled = g_new0 (int, simple->nv);
  for (guint i = 0; i < parts->len; i++)
    {
      const GArray *vertices = g_array_index (parts, Part, i).vertices;
      for (guint j = 0; j < vertices->len; j++)
        {
          const int vertex = g_array_index (vertices, int, j);
          order[cell[vertex] + filled[cell[vertex]]++] = vertex;
        }
    }
  return TRUE;
}
