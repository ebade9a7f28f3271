/* From terms to jungles and back. */
#include "calculi/jungle/jungle.h"

#include "core/count.h"
#include "core/signature.h"

static gboolean
is_shared_as (const LianaTerms *terms, LianaTerm term, LianaSharing sharing)
{
  return sharing == LIANA_SHARE_EVERYTHING
         || (sharing == LIANA_SHARE_VARIABLES && liana_term_is_variable (terms, term));
}

LianaNode
liana_jungle_add_term (LianaJungle *jungle, LianaTerm term, LianaSharing sharing)
{
  typedef struct
  {
    LianaTerm term;
    guint next;
  } Frame;

  const LianaTerms *terms = jungle->terms;
  g_autoptr (GHashTable) shared = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_autoptr (GArray) made = g_array_sized_new (FALSE, FALSE, sizeof (LianaNode), 1);
  g_array_append_vals (frames, &(Frame){ term, 0 }, 1);
  while (frames->len > 0)
    {
      Frame *top = &g_array_index (frames, Frame, frames->len - 1);
      gpointer known = top->next == 0 ? g_hash_table_lookup (shared, GUINT_TO_POINTER (top->term)) : NULL;
      if (!known && top->next < liana_term_arity (terms, top->term))
        {
          g_array_append_vals (frames, &(Frame){ liana_term_argument (terms, top->term, top->next++), 0 }, 1);
          continue;
        }
      made->len -= top->next;
      const LianaNode node = known ? GPOINTER_TO_UINT (known) - 1
                                   : liana_jungle_add (jungle, liana_term_symbol (terms, top->term),
                                                       &g_array_index (made, LianaNode, made->len));
      if (!known && is_shared_as (terms, top->term, sharing))
        g_hash_table_insert (shared, GUINT_TO_POINTER (top->term), GUINT_TO_POINTER (node + 1));
      g_array_append_val (made, node);
      frames->len--;
    }
  return g_array_index (made, LianaNode, 0);
}

gboolean
liana_jungle_read (LianaJungle *jungle, LianaPhrase phrase, GError **error)
{
  g_autoptr (LianaTermGraph) graph = liana_term_graph_new (phrase, error);
  g_autoptr (GArray) order = graph ? liana_term_graph_order (graph, error) : NULL;
  g_autoptr (GArray) symbols = order ? liana_signature_check (jungle->terms, graph, error) : NULL;
  if (!symbols)
    return FALSE;

  g_autofree LianaNode *nodes = g_new (LianaNode, graph->vertices->len);
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  for (guint i = 0; i < order->len; i++)
    {
      const guint32 vertex = g_array_index (order, guint32, i);
      g_array_set_size (targets, liana_term_graph_vertex (graph, vertex)->arity);
      for (guint k = 0; k < targets->len; k++)
        g_array_index (targets, LianaNode, k) = nodes[liana_term_graph_successor (graph, vertex, k)];
      nodes[vertex] = liana_jungle_add (jungle, g_array_index (symbols, LianaSymbol, vertex),
                                        (LianaNode *) targets->data);
    }
  for (guint i = 0; i < graph->roots->len; i++)
    liana_jungle_add_root (jungle, nodes[g_array_index (graph->roots, guint32, i)]);
  return TRUE;
}

GArray *
liana_jungle_postorder (const LianaJungle *jungle, const LianaNode *nodes, guint n_nodes)
{
  typedef struct
  {
    LianaNode node;
    guint next;
  } Frame;

  GArray *order = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_autofree guint8 *seen = g_new0 (guint8, jungle->nodes->len / 8 + 1);
  for (guint started = 0; started < n_nodes || frames->len > 0;)
    {
      Frame *top = frames->len > 0 ? &g_array_index (frames, Frame, frames->len - 1) : NULL;
      if (top && top->next == liana_jungle_node (jungle, top->node)->arity)
        {
          g_array_append_val (order, top->node);
          frames->len--;
          continue;
        }
      const LianaNode node = top ? liana_jungle_target (jungle, top->node, top->next++) : nodes[started++];
      if (!(seen[node / 8] & (1 << node % 8)))
        g_array_append_vals (frames, &(Frame){ node, 0 }, 1);
      seen[node / 8] |= 1 << node % 8;
    }
  return order;
}

LianaJungle *
liana_jungle_of_term (LianaTerms *terms, LianaTerm term, LianaSharing sharing, gboolean keeps_garbage)
{
  LianaJungle *jungle = liana_jungle_new (terms, keeps_garbage);
  liana_jungle_add_root (jungle, liana_jungle_add_term (jungle, term, sharing));
  return jungle;
}

LianaNode *
liana_jungle_roots (const LianaJungle *jungle)
{
  LianaNode *roots = g_new (LianaNode, jungle->tops->len);
  for (guint i = 0; i < jungle->tops->len; i++)
    roots[i] = liana_jungle_root (jungle, i);
  return roots;
}

LianaTerm
liana_jungle_term (const LianaJungle *jungle, LianaNode node)
{
  g_autoptr (GArray) order = liana_jungle_postorder (jungle, &node, 1);
  g_autoptr (GArray) arguments = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  g_autofree LianaTerm *term_of = g_new (LianaTerm, jungle->nodes->len);
  for (guint i = 0; i < order->len; i++)
    {
      const LianaNode below = g_array_index (order, LianaNode, i);
      g_array_set_size (arguments, liana_jungle_node (jungle, below)->arity);
      for (guint k = 0; k < arguments->len; k++)
        g_array_index (arguments, LianaTerm, k) = term_of[liana_jungle_target (jungle, below, k)];
      term_of[below] = liana_terms_apply (jungle->terms, liana_jungle_node (jungle, below)->symbol,
                                          (LianaTerm *) arguments->data);
    }
  return term_of[node];
}

guint64
liana_jungle_count_paths (const LianaJungle *jungle, LianaNode node)
{
  g_autofree LianaNode *roots = liana_jungle_roots (jungle);
  g_autoptr (GArray) order = liana_jungle_postorder (jungle, roots, jungle->n_roots);
  g_autofree guint64 *paths = g_new0 (guint64, jungle->nodes->len);
  for (guint i = 0; i < jungle->n_roots; i++)
    paths[roots[i]]++;
  for (guint i = order->len; i-- > 0;)
    {
      const LianaNode above = g_array_index (order, LianaNode, i);
      for (guint k = 0; k < liana_jungle_node (jungle, above)->arity; k++)
        {
          guint64 *sum = &paths[liana_jungle_target (jungle, above, k)];
          *sum = liana_count_add (*sum, paths[above]);
        }
    }
  return paths[node];
}

static const char *
dag_label (gconstpointer jungle, guint32 node)
{
  return liana_symbol_info (((const LianaJungle *) jungle)->terms, liana_jungle_node (jungle, node)->symbol)
      ->name;
}

static guint
dag_arity (gconstpointer jungle, guint32 node)
{
  return liana_jungle_node (jungle, node)->arity;
}

static guint32
dag_successor (gconstpointer jungle, guint32 node, guint index)
{
  return liana_jungle_target (jungle, node, index);
}

LianaDag
liana_jungle_dag (const LianaJungle *jungle)
{
  return (LianaDag){ .data = jungle, .label = dag_label, .arity = dag_arity, .successor = dag_successor };
}

char *
liana_jungle_text (const LianaJungle *jungle, LianaPrintFlags flags, gsize max_chars)
{
  const LianaDag dag = liana_jungle_dag (jungle);
  g_autofree LianaNode *roots = liana_jungle_roots (jungle);
  return liana_dag_text (&dag, roots, jungle->n_roots, flags, max_chars);
}
