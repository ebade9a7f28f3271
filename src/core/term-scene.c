#include "core/term-scene.h"

#include "core/print.h"

#define FOLDED_LABEL_CHARS 14

typedef struct
{
  LianaTerm term;
  LianaItem item;
  guint parent, port;
} Occurrence;

guint
liana_panel_add_subterm (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem item,
                         gboolean folded)
{
  const gboolean variable = liana_symbol_info (terms, liana_term_symbol (terms, term))->variable;
  LianaSceneNode node = { .item = item,
                          .shape = variable ? LIANA_SHAPE_VARIABLE : LIANA_SHAPE_CIRCLE,
                          .label = liana_term_name (terms, term) };
  g_autofree char *text = NULL;
  if (folded && liana_term_arity (terms, term) > 0)
    {
      node.label = text = liana_term_text (terms, term, LIANA_PRINT_READABLE, FOLDED_LABEL_CHARS);
      node.shape = LIANA_SHAPE_TRIANGLE;
      node.omitted = liana_term_node (terms, term)->size - 1;
    }
  return liana_panel_add_node (panel, node);
}

guint
liana_panel_add_tree (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem root,
                      guint max_nodes)
{
  const guint top = panel->nodes->len;
  g_autoptr (GArray) queue = g_array_new (FALSE, FALSE, sizeof (Occurrence));
  g_array_append_vals (queue, &(Occurrence){ term, root }, 1);
  for (guint i = 0; i < queue->len; i++)
    {
      const Occurrence occurrence = g_array_index (queue, Occurrence, i);
      const guint arity = liana_term_arity (terms, occurrence.term);
      const gboolean folded = queue->len + arity > max_nodes;
      const guint index = liana_panel_add_subterm (panel, terms, occurrence.term, occurrence.item, folded);
      if (i > 0)
        liana_panel_add_edge (
            panel,
            (LianaSceneEdge){ .owner = g_array_index (panel->nodes, LianaSceneNode, occurrence.parent).item,
                              .from = occurrence.parent,
                              .to = index,
                              .port = occurrence.port,
                              .arrow = LIANA_ARROW_NONE });
      for (guint j = 0; !folded && j < arity; j++)
        {
          const Occurrence argument = { liana_term_argument (terms, occurrence.term, j),
                                        liana_item_derive (occurrence.item, j), index, j + 1 };
          g_array_append_val (queue, argument);
        }
    }
  return top;
}

LianaItem
liana_tree_item (LianaItem root, const guint32 *path, guint length)
{
  for (guint i = 0; i < length; i++)
    root = liana_item_derive (root, path[i]);
  return root;
}
