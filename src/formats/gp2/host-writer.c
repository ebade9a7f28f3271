#include "core/print.h"
#include "formats/gp2/host.h"

typedef struct
{
  const LianaGp2Graph *graph;
  GHashTable *positions;   /* or NULL */
  const char *before_item; /* white space */
  char before_sign;
  gsize max_bytes;
  GString *out;
} Writer;

static void
write_id (GString *out, guint32 id)
{
  liana_append_integer (out, id);
  g_string_append_len (out, ", ", 2);
}

static void
write_position (GString *out, const LianaGp2Point *point)
{
  char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf (out, " <%s, %s>", g_ascii_formatd (x, sizeof x, "%.10g", point->x),
                          g_ascii_formatd (y, sizeof y, "%.10g", point->y));
}

static void
write_node (const Writer *writer, const LianaGp2Node *node)
{
  liana_append_integer (writer->out, node->id);
  g_string_append (writer->out, node->root ? "(R), " : ", ");
  liana_gp2_append_slice (writer->out, liana_gp2_list_slice (node->list));
  liana_gp2_append_mark (writer->out, node->mark);
  if (writer->positions && g_hash_table_contains (writer->positions, GUINT_TO_POINTER (node->id)))
    write_position (writer->out, g_hash_table_lookup (writer->positions, GUINT_TO_POINTER (node->id)));
}

static void
write_edge (const Writer *writer, const LianaGp2Edge *edge)
{
  write_id (writer->out, edge->id);
  write_id (writer->out, writer->graph->nodes[edge->ends[LIANA_GP2_SOURCE]].id);
  write_id (writer->out, writer->graph->nodes[edge->ends[LIANA_GP2_TARGET]].id);
  liana_gp2_append_slice (writer->out, liana_gp2_list_slice (edge->list));
  liana_gp2_append_mark (writer->out, edge->mark);
}

/* FALSE if the text is full before the last item. */
static gboolean
write_items (const Writer *writer, gboolean edges)
{
  const LianaGp2Graph *graph = writer->graph;
  g_autofree LianaGp2Entry *entries =
      edges ? liana_gp2_graph_list_edges (graph) : liana_gp2_graph_list_nodes (graph);
  for (guint32 i = 0; i < (edges ? graph->edge_slots : graph->node_slots).count; i++)
    {
      if (writer->out->len > writer->max_bytes)
        return FALSE;
      g_string_append (writer->out, writer->before_item);
      g_string_append_c (writer->out, '(');
      if (edges)
        write_edge (writer, &graph->edges[entries[i].slot]);
      else
        write_node (writer, &graph->nodes[entries[i].slot]);
      g_string_append_c (writer->out, ')');
    }
  g_string_append_c (writer->out, writer->before_sign);
  g_string_append_c (writer->out, edges ? ']' : '|');
  return TRUE;
}

static char *
write_graph (Writer writer)
{
  writer.out = g_string_new ("[");
  if (!write_items (&writer, FALSE) || !write_items (&writer, TRUE))
    g_string_append (writer.out, " …");
  return g_string_free (writer.out, FALSE);
}

char *
liana_gp2_graph_line (const LianaGp2Graph *graph, gsize max_bytes)
{
  return write_graph ((Writer){ graph, NULL, " ", ' ', max_bytes ? max_bytes : G_MAXSIZE });
}

char *
liana_gp2_graph_file (const LianaGp2Graph *graph, GHashTable *positions)
{
  return write_graph ((Writer){ graph, positions, "\n  ", '\n', G_MAXSIZE });
}
