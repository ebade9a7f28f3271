#include "formats/gp2/host.h"
#include "formats/gp2/lexer.h"

#include <glib/gi18n.h>

#define NO_SLOT LIANA_GP2_NO_SLOT

/* Larger numbers count as names, which leaves ids for the items that a program creates. */
#define MAX_ID_DIGITS 9
#define NO_NUMBER G_MAXUINT32

typedef struct
{
  LianaGp2Lexer lexer;
  LianaGp2Host *host;         /* its tables go by slot until the ids are settled */
  guint32 n_consecutive;      /* so many nodes at the start have consecutive numbers */
  GHashTable *node_by_number; /* the slots of the other numbered nodes */
  GHashTable *node_by_name;
  GArray *atoms;           /* LianaGp2Atom: the label being read */
  LianaGp2List *last_list; /* borrowed, to share between neighbours with one label */
} Reader;

void
liana_gp2_host_free (LianaGp2Host *host)
{
  liana_gp2_graph_free (host->graph);
  g_hash_table_unref (host->names);
  g_hash_table_unref (host->positions);
  g_free (host);
}

/* Ids */

/* The number that an id ends in, as 7 for n7. */
static guint32
final_number (const LianaGp2Token *id)
{
  guint32 number = 0, n_digits = 0;
  for (guint32 weight = 1; n_digits < id->length && g_ascii_isdigit (id->text[id->length - 1 - n_digits]);
       weight *= 10)
    number += weight * (id->text[id->length - ++n_digits] - '0');
  return n_digits > 0 && n_digits <= MAX_ID_DIGITS ? number : NO_NUMBER;
}

static gboolean
is_number (const LianaGp2Token *id)
{
  return id->kind == LIANA_GP2_TOKEN_NUMBER && id->length <= MAX_ID_DIGITS;
}

static guint32
find_node (const Reader *reader, const LianaGp2Token *id)
{
  if (!is_number (id))
    {
      g_autofree char *name = liana_gp2_token_name (id);
      return GPOINTER_TO_UINT (g_hash_table_lookup (reader->node_by_name, name));
    }
  const guint32 number = final_number (id);
  if (reader->n_consecutive > 0 && number - reader->host->graph->nodes[1].id < reader->n_consecutive)
    return number - reader->host->graph->nodes[1].id + 1;
  return GPOINTER_TO_UINT (g_hash_table_lookup (reader->node_by_number, GUINT_TO_POINTER (number)));
}

static void
index_node (Reader *reader, const LianaGp2Token *id, guint32 node)
{
  LianaGp2Node *nodes = reader->host->graph->nodes;
  nodes[node].id = final_number (id);
  if (!is_number (id))
    {
      char *name = liana_gp2_token_name (id);
      g_hash_table_insert (reader->host->names, GUINT_TO_POINTER (node), name);
      g_hash_table_insert (reader->node_by_name, name, GUINT_TO_POINTER (node));
    }
  else if (node == reader->n_consecutive + 1 && nodes[node].id == nodes[1].id + reader->n_consecutive)
    reader->n_consecutive++;
  else
    g_hash_table_insert (reader->node_by_number, GUINT_TO_POINTER (nodes[node].id), GUINT_TO_POINTER (node));
}

/* Takes the sorted entries. Returns the id after the last, or 0 unless all have numbers of their own. */
static guint32
id_after (LianaGp2Entry *entries, guint32 count)
{
  g_autofree LianaGp2Entry *sorted = entries;
  for (guint32 i = 1; i < count; i++)
    if (sorted[i - 1].id == sorted[i].id)
      return 0;
  return count > 0 && sorted[count - 1].id != NO_NUMBER ? sorted[count - 1].id + 1 : 0;
}

static void
key_by_id (GHashTable **table, const LianaGp2Graph *graph)
{
  g_autoptr (GHashTable) by_slot = *table;
  *table = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  GHashTableIter iterator;
  gpointer slot, value;
  g_hash_table_iter_init (&iterator, by_slot);
  for (; g_hash_table_iter_next (&iterator, &slot, &value); g_hash_table_iter_steal (&iterator))
    g_hash_table_insert (*table, GUINT_TO_POINTER (graph->nodes[GPOINTER_TO_UINT (slot)].id), value);
}

/* Results have numbers for ids. Items keep those of the file if they can, and are counted if not. */
static void
settle_ids (LianaGp2Host *host)
{
  LianaGp2Graph *graph = host->graph;
  LianaGp2Slots *nodes = &graph->node_slots, *edges = &graph->edge_slots;
  nodes->next_id = id_after (liana_gp2_graph_list_nodes (graph), nodes->count);
  edges->next_id = id_after (liana_gp2_graph_list_edges (graph), edges->count);
  if (nodes->next_id == 0)
    for (guint32 node = 1; node < nodes->end; node++)
      graph->nodes[node].id = nodes->next_id++;
  if (edges->next_id == 0)
    for (guint32 edge = 1; edge < edges->end; edge++)
      graph->edges[edge].id = edges->next_id++;
  key_by_id (&host->names, graph);
  key_by_id (&host->positions, graph);
}

/* Items */

/* Leaves the list in `reader->atoms`. */
static gboolean
read_label (Reader *reader, LianaGp2Mark *mark, GError **error)
{
  LianaGp2Lexer *lexer = &reader->lexer;
  reader->atoms->len = 0;
  do
    {
      LianaGp2Atom atom;
      if (liana_gp2_accept (lexer, "empty"))
        continue;
      if (!liana_gp2_read_constant (lexer, &atom, error))
        return FALSE;
      g_array_append_val (reader->atoms, atom);
    }
  while (liana_gp2_accept (lexer, ":"));

  const LianaRange sign = lexer->token.range;
  if (!liana_gp2_read_mark (lexer, mark, error))
    return FALSE;
  return *mark != LIANA_GP2_ANY
         || liana_fail_at (error, liana_gp2_range_since (lexer, sign), _ ("“%s” is allowed only in rules"),
                           "any");
}

static LianaGp2List *
make_list (Reader *reader)
{
  const LianaGp2Slice slice = { (const LianaGp2Atom *) reader->atoms->data, reader->atoms->len };
  if (liana_gp2_slice_equal (slice, liana_gp2_list_slice (reader->last_list)))
    return liana_gp2_list_ref (reader->last_list);
  return reader->last_list = liana_gp2_list_new (slice);
}

static gboolean
read_node (gpointer data, GError **error)
{
  Reader *reader = data;
  LianaGp2Lexer *lexer = &reader->lexer;
  LianaGp2Token id;
  if (!liana_gp2_read_id (lexer, &id, error))
    return FALSE;
  if (find_node (reader, &id) != NO_SLOT)
    return liana_fail_at (error, id.range, _ ("there is a node %.*s already"), (int) id.length, id.text);

  gboolean root, placed;
  LianaGp2Mark mark;
  LianaGp2Point point;
  if (!liana_gp2_read_flag (lexer, "R", &root, error) || !liana_gp2_expect (lexer, ",", error)
      || !read_label (reader, &mark, error) || !liana_gp2_read_position (lexer, &placed, &point, error))
    return FALSE;
  const guint32 node = liana_gp2_graph_add_node (reader->host->graph, make_list (reader), mark, root);
  index_node (reader, &id, node);
  if (placed)
    g_hash_table_insert (reader->host->positions, GUINT_TO_POINTER (node), g_memdup2 (&point, sizeof point));
  return TRUE;
}

static gboolean
read_end (Reader *reader, guint32 *node, GError **error)
{
  LianaGp2Token id;
  if (!liana_gp2_expect (&reader->lexer, ",", error) || !liana_gp2_read_id (&reader->lexer, &id, error))
    return FALSE;
  *node = find_node (reader, &id);
  return *node != NO_SLOT
         || liana_fail_at (error, id.range, _ ("this graph has no node %.*s"), (int) id.length, id.text);
}

static gboolean
read_edge (gpointer data, GError **error)
{
  Reader *reader = data;
  LianaGp2Lexer *lexer = &reader->lexer;
  LianaGp2Token id;
  if (!liana_gp2_read_id (lexer, &id, error))
    return FALSE;
  if (liana_gp2_sees (lexer, "(") && liana_gp2_sees_second (lexer, "B"))
    return liana_fail_at (error, lexer->token.range, _ ("“%s” is allowed only in rules"), "(B)");

  guint32 source, target;
  LianaGp2Mark mark;
  if (!read_end (reader, &source, error) || !read_end (reader, &target, error)
      || !liana_gp2_expect (lexer, ",", error) || !read_label (reader, &mark, error))
    return FALSE;
  LianaGp2Graph *graph = reader->host->graph;
  const guint32 edge = liana_gp2_graph_add_edge (graph, make_list (reader), mark, source, target);
  graph->edges[edge].id = final_number (&id);
  return TRUE;
}

LianaGp2Host *
liana_gp2_read_host (LianaSource *source, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaGp2Host) host = g_new (LianaGp2Host, 1);
  *host = (LianaGp2Host){ liana_gp2_graph_new (), g_hash_table_new_full (NULL, NULL, NULL, g_free),
                          g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  g_autoptr (GHashTable) node_by_number = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) node_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) atoms = g_array_new (FALSE, FALSE, sizeof (LianaGp2Atom));
  Reader reader = { liana_gp2_lexer (source, budget), host, 0, node_by_number, node_by_name, atoms };
  reader.lexer.any_case = TRUE;

  if (!liana_gp2_read_graph (&reader.lexer, read_node, read_edge, &reader, error))
    return NULL;
  if (reader.lexer.token.kind != LIANA_GP2_TOKEN_END)
    {
      liana_gp2_fail (&reader.lexer, _ ("nothing after the graph"), error);
      return NULL;
    }
  settle_ids (host);
  return g_steal_pointer (&host);
}
