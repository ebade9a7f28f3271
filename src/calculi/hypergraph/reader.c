#include "calculi/hypergraph/reader.h"

#include "core/error.h"

#include <glib/gi18n.h>

#define NONE LIANA_HYPER_NONE

typedef enum
{
  LEFT, /* a start counts as a left side */
  RIGHT,
} Side;

/* All that a statement says about one node. */
typedef struct Node Node;
struct Node
{
  const char *name;
  LianaRange first_use;
  guint32 label;
  LianaRange labelled_at;
  gboolean occurs[2];
  guint32 number[2];
  Node *merged_into;
};

typedef struct
{
  guint32 label;
  LianaPhrase phrase;
  guint first_node; /* in Draft.attachments */
} Edge;

/* One side as it was written. */
typedef struct
{
  GPtrArray *nodes;
  GArray *edges;
  GPtrArray *attachments;
  GHashTable *edge_by_name; /* from an `@` name to the index + 1 */
} Draft;

typedef struct
{
  const LianaHyperReader *reader;
  GHashTable *node_by_name;
  Draft sides[2];
} Scope;

static Scope
scope_new (const LianaHyperReader *reader)
{
  Scope scope = { reader, g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  for (Side side = LEFT; side <= RIGHT; side++)
    scope.sides[side] = (Draft){ g_ptr_array_new (), g_array_new (FALSE, FALSE, sizeof (Edge)),
                                 g_ptr_array_new (), g_hash_table_new (NULL, NULL) };
  return scope;
}

static void
scope_clear (Scope *scope)
{
  g_hash_table_unref (scope->node_by_name);
  for (Side side = LEFT; side <= RIGHT; side++)
    {
      g_ptr_array_unref (scope->sides[side].nodes);
      g_array_unref (scope->sides[side].edges);
      g_ptr_array_unref (scope->sides[side].attachments);
      g_hash_table_unref (scope->sides[side].edge_by_name);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Scope, scope_clear)

/* The signature */

static gboolean
read_node_label (const LianaHyperReader *reader, const char *name, LianaRange range, guint32 *label,
                 GError **error)
{
  if (reader->sorted && !g_hash_table_contains (reader->alphabet->node_label_by_name, name))
    return liana_fail_at (error, range, _ ("the sort “%s” is not declared"), name);
  *label = liana_hyper_alphabet_node_label (reader->alphabet, name);
  return TRUE;
}

static gboolean
declare_operation (LianaHyperReader *reader, const LianaDocument *document, LianaOperation *operation,
                   GError **error)
{
  const LianaOperation *earlier = g_hash_table_lookup (reader->operations, operation->name);
  if (earlier)
    {
      liana_fail_at (error, operation->range, _ ("“%s” is declared twice"), operation->name);
      return liana_error_relate (error, earlier->range, _ ("it is first declared here"));
    }
  g_hash_table_insert (reader->operations, (gpointer) operation->name, operation);

  LianaHyperLabel *label = liana_hyper_alphabet_edge_label (reader->alphabet, operation->name,
                                                            operation->n_arguments, operation->n_results);
  label->type = g_new0 (guint32, liana_hyper_label_rank (label) + 1);
  for (guint port = 0; port < liana_hyper_label_rank (label); port++)
    {
      const LianaDeclaration *sort =
          &g_array_index (document->operation_sorts, LianaDeclaration, operation->first_sort + port);
      if (!read_node_label (reader, sort->name, sort->range, &label->type[port], error))
        return FALSE;
    }
  return TRUE;
}

gboolean
liana_hyper_reader_init (LianaHyperReader *reader, LianaHyperAlphabet *alphabet,
                         const LianaDocument *document, GError **error)
{
  *reader =
      (LianaHyperReader){ alphabet, document->sorts->len > 0, g_hash_table_new (g_str_hash, g_str_equal) };
  for (guint i = 0; i < document->sorts->len; i++)
    liana_hyper_alphabet_node_label (alphabet, g_array_index (document->sorts, LianaDeclaration, i).name);
  for (guint i = 0; i < document->operations->len; i++)
    {
      LianaOperation *operation = &g_array_index (document->operations, LianaOperation, i);
      if (operation->sorted && !declare_operation (reader, document, operation, error))
        return FALSE;
    }
  return TRUE;
}

void
liana_hyper_reader_clear (LianaHyperReader *reader)
{
  g_clear_pointer (&reader->operations, g_hash_table_unref);
}

/* Collecting what a side says */

static gboolean
label_node (const Scope *scope, Node *node, guint32 label, LianaRange range, GError **error)
{
  const LianaHyperAlphabet *alphabet = scope->reader->alphabet;
  if (node->label == LIANA_HYPER_BLANK)
    {
      node->label = label;
      node->labelled_at = range;
    }
  if (node->label == label)
    return TRUE;
  liana_fail_at (error, range, _ ("the node “%s” cannot be both “%s” and “%s”"), node->name,
                 liana_hyper_node_label_name (alphabet, node->label),
                 liana_hyper_node_label_name (alphabet, label));
  return liana_error_relate (error, node->labelled_at, _ ("it gets its label here"));
}

static gboolean
read_written_label (const Scope *scope, Side side, Node *node, LianaPhrase phrase, GError **error)
{
  const LianaRange range = liana_phrase_range (phrase);
  guint32 label = LIANA_HYPER_BLANK;
  if (side == RIGHT && node->occurs[LEFT] && node->label == LIANA_HYPER_BLANK && !scope->reader->sorted)
    return liana_fail_at (error, range,
                          _ ("the node “%s” has no label on the left, and a rule cannot relabel a node"),
                          node->name);
  return read_node_label (scope->reader, liana_phrase_node (phrase)->name, range, &label, error)
         && label_node (scope, node, label, range, error);
}

static Node *
read_node (Scope *scope, Side side, LianaPhrase phrase, GError **error)
{
  const LianaSyntaxNode *syntax = liana_phrase_node (phrase);
  Node *node = g_hash_table_lookup (scope->node_by_name, syntax->name);
  if (!node)
    {
      node = g_new (Node, 1);
      *node =
          (Node){ .name = syntax->name, .first_use = liana_phrase_range (phrase), .number = { NONE, NONE } };
      g_hash_table_insert (scope->node_by_name, (gpointer) node->name, node);
    }
  if (!node->occurs[side])
    g_ptr_array_add (scope->sides[side].nodes, node);
  node->occurs[side] = TRUE;
  if (syntax->n_children > 0
      && !read_written_label (scope, side, node, liana_phrase_child (phrase, 0), error))
    return NULL;
  return node;
}

static const LianaHyperLabel *
read_edge_label (const LianaHyperReader *reader, LianaPhrase edge, GError **error)
{
  const char *name = liana_phrase_node (edge)->name;
  const guint n_sources = liana_phrase_node (liana_phrase_child (edge, 0))->n_children;
  const guint n_targets = liana_phrase_node (liana_phrase_child (edge, 1))->n_children;
  const LianaOperation *operation = g_hash_table_lookup (reader->operations, name);
  if (!operation && reader->sorted)
    liana_fail_at (error, liana_phrase_range (edge), _ ("the edge label “%s” is not declared"), name);
  else if (operation && (operation->n_arguments != n_sources || operation->n_results != n_targets))
    {
      liana_fail_at (error, liana_phrase_range (edge),
                     _ ("the numbers of sources and targets of “%s” must be %u and %u, not %u and %u"), name,
                     operation->n_arguments, operation->n_results, n_sources, n_targets);
      liana_error_relate (error, operation->range, _ ("it is first declared here"));
    }
  else
    return liana_hyper_alphabet_edge_label (reader->alphabet, name, n_sources, n_targets);
  return NULL;
}

static gboolean
read_edge (Scope *scope, Side side, LianaPhrase phrase, GError **error)
{
  Draft *draft = &scope->sides[side];
  const LianaHyperLabel *label = read_edge_label (scope->reader, phrase, error);
  if (!label)
    return FALSE;

  g_array_append_vals (draft->edges, &(Edge){ label->number, phrase, draft->attachments->len }, 1);
  for (guint port = 0; port < liana_hyper_label_rank (label); port++)
    {
      const gboolean is_target = port >= label->n_sources;
      const LianaPhrase end = liana_phrase_child (liana_phrase_child (phrase, is_target),
                                                  is_target ? port - label->n_sources : port);
      Node *node = read_node (scope, side, end, error);
      if (!node
          || (label->type && !label_node (scope, node, label->type[port], liana_phrase_range (end), error)))
        return FALSE;
      g_ptr_array_add (draft->attachments, node);
    }
  return TRUE;
}

static gboolean
read_named_edge (Scope *scope, Side side, LianaPhrase phrase, GError **error)
{
  Draft *draft = &scope->sides[side];
  const char *name = liana_phrase_node (phrase)->name;
  if (!g_hash_table_insert (draft->edge_by_name, (gpointer) name, GUINT_TO_POINTER (draft->edges->len + 1)))
    return liana_fail_at (error, liana_phrase_range (phrase), _ ("two edges are named “@%s”"), name);
  return read_edge (scope, side, liana_phrase_child (phrase, 0), error);
}

static Node *
representative (Node *node)
{
  for (; node->merged_into; node = node->merged_into)
    if (node->merged_into->merged_into)
      node->merged_into = node->merged_into->merged_into;
  return node;
}

static gboolean
read_merge (Scope *scope, Side side, LianaPhrase phrase, GError **error)
{
  if (side != RIGHT)
    return liana_fail_at (error, liana_phrase_range (phrase),
                          _ ("only the right side of a rule can merge nodes"));

  Node *first = NULL;
  for (guint i = 0; i < liana_phrase_node (phrase)->n_children; i++)
    {
      const LianaPhrase child = liana_phrase_child (phrase, i);
      Node *node = read_node (scope, side, child, error);
      if (!node)
        return FALSE;
      if (!node->occurs[LEFT])
        return liana_fail_at (error, liana_phrase_range (child),
                              _ ("the node “%s” is not on the left side, so it cannot be merged"),
                              node->name);
      first = first ? first : node;
      if (node->label != first->label)
        return liana_fail_at (error, liana_phrase_range (child),
                              _ ("the nodes “%s” and “%s” have different labels, so they cannot be merged"),
                              first->name, node->name);
      if (representative (node) != representative (first))
        representative (node)->merged_into = representative (first);
    }
  return TRUE;
}

/* Edges come first for the numbering, and merges last because they compare the final labels. */
static gboolean
read_side (Scope *scope, Side side, LianaPhrase phrase, GError **error)
{
  static const LianaSyntaxKind passes[] = { LIANA_SYNTAX_EDGE, LIANA_SYNTAX_NODE, LIANA_SYNTAX_MERGE };
  if (liana_phrase_node (phrase)->kind != LIANA_SYNTAX_GRAPH)
    return liana_fail_at (error, liana_phrase_range (phrase),
                          _ ("expected a hypergraph, such as { e(a -> b) }"));

  for (guint pass = 0; pass < G_N_ELEMENTS (passes); pass++)
    for (guint i = 0; i < liana_phrase_node (phrase)->n_children; i++)
      {
        const LianaPhrase part = liana_phrase_child (phrase, i);
        const LianaSyntaxKind kind = liana_phrase_node (part)->kind;
        if ((kind == LIANA_SYNTAX_NAMED ? LIANA_SYNTAX_EDGE : kind) != passes[pass])
          continue;
        const gboolean read = kind == LIANA_SYNTAX_NAMED  ? read_named_edge (scope, side, part, error)
                              : kind == LIANA_SYNTAX_EDGE ? read_edge (scope, side, part, error)
                              : kind == LIANA_SYNTAX_NODE ? read_node (scope, side, part, error) != NULL
                                                          : read_merge (scope, side, part, error);
        if (!read)
          return FALSE;
      }
  return TRUE;
}

static gboolean
check_sorted (const Scope *scope, Side side, GError **error)
{
  const GPtrArray *nodes = scope->sides[side].nodes;
  for (guint i = 0; scope->reader->sorted && i < nodes->len; i++)
    {
      const Node *node = g_ptr_array_index (nodes, i);
      if (node->label == LIANA_HYPER_BLANK)
        return liana_fail_at (error, node->first_use, _ ("the node “%s” needs a sort"), node->name);
    }
  return TRUE;
}

/* Building */

static void
free_name (gpointer name)
{
  g_string_free (name, TRUE);
}

/* As "a = b". */
static void
name_merged_nodes (const Scope *scope, LianaHypergraph *right)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (NULL, NULL, NULL, free_name);
  const GPtrArray *nodes = scope->sides[LEFT].nodes;
  for (guint i = 0; i < nodes->len; i++)
    {
      Node *node = g_ptr_array_index (nodes, i);
      GString *name = g_hash_table_lookup (names, representative (node));
      if (name)
        g_string_append_printf (name, " = %s", node->name);
      else
        g_hash_table_insert (names, representative (node), g_string_new (node->name));
    }
  for (guint i = 0; i < nodes->len; i++)
    {
      const Node *node = g_ptr_array_index (nodes, i);
      const GString *name = g_hash_table_lookup (names, node);
      if (name && node->occurs[RIGHT])
        liana_hyper_node (right, node->number[RIGHT])->name =
            liana_hyper_alphabet_intern (scope->reader->alphabet, name->str);
    }
}

static LianaHypergraph *
build_side (const Scope *scope, Side side)
{
  const Draft *draft = &scope->sides[side];
  LianaHypergraph *graph = liana_hypergraph_new (scope->reader->alphabet);
  for (guint i = 0; i < draft->nodes->len; i++)
    {
      Node *node = g_ptr_array_index (draft->nodes, i);
      Node *class = side == RIGHT ? representative (node) : node;
      if (class->number[side] == NONE)
        class->number[side] = liana_hypergraph_add_node (graph, node->label, class->name);
      node->number[side] = class->number[side];
    }
  if (side == RIGHT)
    name_merged_nodes (scope, graph);

  g_autofree guint32 *attachments = g_new (guint32, draft->attachments->len + 1);
  for (guint i = 0; i < draft->attachments->len; i++)
    attachments[i] = ((const Node *) g_ptr_array_index (draft->attachments, i))->number[side];
  for (guint i = 0; i < draft->edges->len; i++)
    {
      const Edge *edge = &g_array_index (draft->edges, Edge, i);
      liana_hypergraph_add_edge (graph, edge->label, attachments + edge->first_node);
    }
  return graph;
}

LianaHypergraph *
liana_hyper_read_graph (const LianaHyperReader *reader, LianaPhrase phrase, GError **error)
{
  g_auto (Scope) scope = scope_new (reader);
  if (!read_side (&scope, LEFT, phrase, error) || !check_sorted (&scope, LEFT, error))
    return NULL;
  return build_side (&scope, LEFT);
}

static gboolean
edges_agree (const Scope *scope, const Edge *left, const Edge *right)
{
  if (left->label != right->label)
    return FALSE;
  for (guint port = 0;
       port < liana_hyper_label_rank (liana_hyper_label (scope->reader->alphabet, left->label)); port++)
    if (representative (g_ptr_array_index (scope->sides[LEFT].attachments, left->first_node + port))
        != representative (g_ptr_array_index (scope->sides[RIGHT].attachments, right->first_node + port)))
      return FALSE;
  return TRUE;
}

/* Fills in where the edges named on both sides go. */
static gboolean
map_named_edges (const Scope *scope, LianaPhrase right, guint32 *edge_images, GError **error)
{
  for (guint i = 0; i < liana_phrase_node (right)->n_children; i++)
    {
      const LianaSyntaxNode *part = liana_phrase_node (liana_phrase_child (right, i));
      if (part->kind != LIANA_SYNTAX_NAMED
          || !g_hash_table_contains (scope->sides[LEFT].edge_by_name, part->name))
        continue;

      guint index[2];
      const Edge *edge[2];
      for (Side side = LEFT; side <= RIGHT; side++)
        {
          index[side] =
              GPOINTER_TO_UINT (g_hash_table_lookup (scope->sides[side].edge_by_name, part->name)) - 1;
          edge[side] = &g_array_index (scope->sides[side].edges, Edge, index[side]);
        }
      if (!edges_agree (scope, edge[LEFT], edge[RIGHT]))
        {
          liana_fail_at (error, liana_phrase_range (edge[RIGHT]->phrase),
                         _ ("the preserved edge “@%s” must keep its label and its nodes"), part->name);
          return liana_error_relate (error, liana_phrase_range (edge[LEFT]->phrase),
                                     _ ("it is like this on the left"));
        }
      edge_images[index[LEFT]] = index[RIGHT];
    }
  return TRUE;
}

LianaHyperRule *
liana_hyper_read_rule (const LianaHyperReader *reader, const LianaRuleSyntax *syntax, GError **error)
{
  g_auto (Scope) scope = scope_new (reader);
  if (syntax->n_conditions > 0)
    {
      liana_fail_at (error, syntax->range, _ ("a hypergraph rule cannot have conditions"));
      return NULL;
    }
  if (!read_side (&scope, LEFT, syntax->left, error) || !read_side (&scope, RIGHT, syntax->right, error)
      || !check_sorted (&scope, LEFT, error) || !check_sorted (&scope, RIGHT, error))
    return NULL;

  g_autoptr (LianaHypergraph) left = build_side (&scope, LEFT);
  g_autoptr (LianaHypergraph) right = build_side (&scope, RIGHT);
  g_autofree guint32 *image = g_new (guint32, liana_hypergraph_positions (left) + 1);
  for (guint position = 0; position < liana_hypergraph_positions (left); position++)
    image[position] =
        position < left->n_nodes
            ? ((const Node *) g_ptr_array_index (scope.sides[LEFT].nodes, position))->number[RIGHT]
            : NONE;
  if (!map_named_edges (&scope, syntax->right, image + left->n_nodes, error))
    return NULL;
  return liana_hyper_rule_new (reader->alphabet, g_steal_pointer (&left), g_steal_pointer (&right),
                               g_steal_pointer (&image));
}
