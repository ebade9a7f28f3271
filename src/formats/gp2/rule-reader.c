/* Reads the declaration of a rule schema. */
#include "formats/gp2/reader.h"

#include <glib/gi18n.h>

#define NONE LIANA_GP2_NONE

/* The analysis of a rule takes quadratic time. */
#define MAX_ITEMS 5000

typedef struct
{
  LianaGp2Reader *reader;
  LianaGp2Lexer *lexer;
  const LianaGp2RuleScope *scope;
  GHashTable *nodes; /* of the side being read, from name to position + 1 */
  GArray *items;     /* LianaGp2Item */
} SideReader;

static guint
find_name (GHashTable *table, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (table, name)) - 1;
}

/* The name gets the next index. */
static void
add_name (GHashTable *table, const char *name)
{
  g_hash_table_insert (table, (gpointer) name, GUINT_TO_POINTER (g_hash_table_size (table) + 1));
}

static const char *const *
keep_names (LianaGp2Program *program, GHashTable *table)
{
  const char **names = g_new0 (const char *, g_hash_table_size (table) + 1);
  GHashTableIter iterator;
  gpointer name, number;
  for (g_hash_table_iter_init (&iterator, table); g_hash_table_iter_next (&iterator, &name, &number);)
    names[GPOINTER_TO_UINT (number) - 1] = name;
  return liana_gp2_program_keep (program, names);
}

/* Variables */

static gboolean
read_variable (LianaGp2Reader *reader, const LianaGp2RuleScope *scope, GError **error)
{
  const LianaGp2Token *token = &reader->lexer.token;
  if (token->kind != LIANA_GP2_TOKEN_NAME || liana_gp2_sees (&reader->lexer, "empty"))
    return liana_gp2_fail (&reader->lexer, _ ("a variable"), error);
  const char *name = liana_gp2_keep_text (reader, token);
  if (find_name (scope->variables, name) != NONE)
    return liana_fail_at (error, token->range, _ ("%s is declared twice"), name);
  add_name (scope->variables, name);
  liana_gp2_advance (&reader->lexer);
  return TRUE;
}

/* `a, b: int` */
static gboolean
read_variables_of_type (LianaGp2Reader *reader, const LianaGp2RuleScope *scope, GError **error)
{
  LianaGp2Lexer *lexer = &reader->lexer;
  do
    if (!read_variable (reader, scope, error))
      return FALSE;
  while (liana_gp2_accept (lexer, ","));
  if (!liana_gp2_expect (lexer, ":", error))
    return FALSE;

  LianaGp2Type type = LIANA_GP2_INT;
  while (type <= LIANA_GP2_LIST && !liana_gp2_accept (lexer, liana_gp2_type_name (type)))
    type++;
  if (type > LIANA_GP2_LIST)
    return liana_gp2_fail (lexer, _ ("a type (int, char, string, atom or list)"), error);
  while (scope->types->len < g_hash_table_size (scope->variables))
    g_array_append_val (scope->types, type);
  return TRUE;
}

static gboolean
read_variables (LianaGp2Reader *reader, const LianaGp2RuleScope *scope, GError **error)
{
  LianaGp2Lexer *lexer = &reader->lexer;
  if (!liana_gp2_expect (lexer, "(", error))
    return FALSE;
  do
    if (!liana_gp2_sees (lexer, ")") && !read_variables_of_type (reader, scope, error))
      return FALSE;
  while (liana_gp2_accept (lexer, ";") || liana_gp2_accept (lexer, ","));
  return liana_gp2_expect (lexer, ")", error);
}

/* Graphs */

static gboolean
begin_item (SideReader *side, LianaGp2Item *item, GError **error)
{
  LianaGp2Token id;
  if (!liana_gp2_read_id (side->lexer, &id, error))
    return FALSE;
  *item =
      (LianaGp2Item){ liana_gp2_keep_text (side->reader, &id), id.range, .twin = NONE, .mark_origin = NONE };
  return side->items->len < MAX_ITEMS
         || liana_fail_at (error, id.range, _ ("a side of a rule may have %d nodes and edges at most"),
                           MAX_ITEMS);
}

static gboolean
read_label (SideReader *side, LianaGp2Item *item, GError **error)
{
  return liana_gp2_expect (side->lexer, ",", error)
         && liana_gp2_read_expression (side->reader, side->scope, LIANA_GP2_LIST, &item->label, error)
         && liana_gp2_read_mark (side->lexer, &item->mark, error);
}

static gboolean
read_node (gpointer data, GError **error)
{
  SideReader *side = data;
  LianaGp2Item node;
  if (!begin_item (side, &node, error))
    return FALSE;
  if (find_name (side->nodes, node.name) != NONE)
    return liana_fail_at (error, node.range, _ ("there is a node %.*s already"), (int) strlen (node.name),
                          node.name);
  add_name (side->nodes, node.name);
  if (!liana_gp2_read_flag (side->lexer, "R", &node.root, error) || !read_label (side, &node, error)
      || !liana_gp2_read_position (side->lexer, &node.placed, &node.point, error))
    return FALSE;
  g_array_append_val (side->items, node);
  return TRUE;
}

static gboolean
read_end (SideReader *side, guint *node, GError **error)
{
  LianaGp2Token id;
  if (!liana_gp2_expect (side->lexer, ",", error) || !liana_gp2_read_id (side->lexer, &id, error))
    return FALSE;
  *node = find_name (side->nodes, liana_gp2_keep_text (side->reader, &id));
  return *node != NONE
         || liana_fail_at (error, id.range, _ ("this graph has no node %.*s"), (int) id.length, id.text);
}

static gboolean
read_edge (gpointer data, GError **error)
{
  SideReader *side = data;
  LianaGp2Item edge;
  if (!begin_item (side, &edge, error) || !liana_gp2_read_flag (side->lexer, "B", &edge.bidirectional, error)
      || !read_end (side, &edge.ends[LIANA_GP2_SOURCE], error)
      || !read_end (side, &edge.ends[LIANA_GP2_TARGET], error) || !read_label (side, &edge, error))
    return FALSE;
  g_array_append_val (side->items, edge);
  return TRUE;
}

static gboolean
read_side (LianaGp2Reader *reader, const LianaGp2RuleScope *scope, GHashTable *nodes, LianaGp2Side *side,
           GError **error)
{
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (LianaGp2Item));
  SideReader side_reader = { reader, &reader->lexer, scope, nodes, items };
  if (!liana_gp2_read_graph (&reader->lexer, read_node, read_edge, &side_reader, error))
    return FALSE;
  side->n_nodes = g_hash_table_size (nodes);
  side->n_items = items->len;
  side->items = liana_gp2_program_keep (reader->program, g_array_steal (items, NULL));
  return TRUE;
}

/* The interface */

static gboolean
read_interface_node (LianaGp2Reader *reader, LianaGp2Rule *rule, GHashTable *left_nodes,
                     GHashTable *right_nodes, GError **error)
{
  LianaGp2Token id;
  if (!liana_gp2_read_id (&reader->lexer, &id, error))
    return FALSE;
  const char *name = liana_gp2_keep_text (reader, &id);
  const guint left = find_name (left_nodes, name), right = find_name (right_nodes, name);
  if (left == NONE)
    return liana_fail_at (error, id.range, _ ("the interface has the node %s, but the left side does not"),
                          name);
  if (right == NONE)
    return liana_fail_at (error, id.range, _ ("the interface has the node %s, but the right side does not"),
                          name);
  rule->left.items[left].twin = right;
  rule->right.items[right].twin = left;
  return TRUE;
}

static gboolean
read_interface (LianaGp2Reader *reader, LianaGp2Rule *rule, GHashTable *left_nodes, GHashTable *right_nodes,
                GError **error)
{
  LianaGp2Lexer *lexer = &reader->lexer;
  if (!liana_gp2_expect (lexer, "interface", error) || !liana_gp2_expect (lexer, "=", error)
      || !liana_gp2_expect (lexer, "{", error))
    return FALSE;
  do
    if (!liana_gp2_sees (lexer, "}") && !read_interface_node (reader, rule, left_nodes, right_nodes, error))
      return FALSE;
  while (liana_gp2_accept (lexer, ","));
  return liana_gp2_expect (lexer, "}", error);
}

gboolean
liana_gp2_read_rule (LianaGp2Reader *reader, LianaGp2Rule *rule, GError **error)
{
  LianaGp2Lexer *lexer = &reader->lexer;
  g_autoptr (GHashTable) variables = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) left_nodes = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) right_nodes = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GArray) types = g_array_new (FALSE, FALSE, sizeof (LianaGp2Type));
  const LianaGp2RuleScope scope = { variables, types, left_nodes };
  if (!read_variables (reader, &scope, error) || !read_side (reader, &scope, left_nodes, &rule->left, error)
      || !liana_gp2_expect (lexer, "=>", error)
      || !read_side (reader, &scope, right_nodes, &rule->right, error)
      || !read_interface (reader, rule, left_nodes, right_nodes, error))
    return FALSE;
  if (liana_gp2_accept (lexer, "where")
      && !liana_gp2_read_expression (reader, &scope, LIANA_GP2_CONDITION, &rule->condition, error))
    return FALSE;

  rule->n_variables = types->len;
  rule->types = liana_gp2_program_keep (reader->program, g_array_steal (types, NULL));
  rule->names =
      (LianaGp2Names){ keep_names (reader->program, variables), keep_names (reader->program, left_nodes) };
  return liana_gp2_check_rule (rule, error);
}
