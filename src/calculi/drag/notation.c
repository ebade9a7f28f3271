#include "calculi/drag/notation.h"

#include "core/error.h"
#include "core/print.h"
#include "core/signature.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_PLACE_DEPTH 10

static LianaDrag *
drag_from_graph (LianaTerms *terms, const LianaTermGraph *graph, GError **error)
{
  g_autoptr (GArray) labels = liana_signature_check (terms, graph, error);
  if (!labels)
    return NULL;

  LianaDrag *drag = liana_drag_new (terms);
  for (guint32 v = 0; v < graph->vertices->len; v++)
    {
      const LianaVertex *written = liana_term_graph_vertex (graph, v);
      const LianaSymbol label = g_array_index (labels, LianaSymbol, v);
      liana_drag_add_vertex (drag, (LianaDragVertex){ .label = label,
                                                      .arity = written->arity,
                                                      .sprout = liana_symbol_info (terms, label)->variable,
                                                      .name = written->name });
      for (guint port = 0; port < written->arity; port++)
        liana_drag_successors (drag, v)[port] = liana_term_graph_successor (graph, v, port);
    }
  for (guint i = 0; i < graph->roots->len; i++)
    liana_drag_add_root (drag, (LianaDragRoot){ g_array_index (graph->roots, guint32, i) });
  return drag;
}

LianaDrag *
liana_drag_read (LianaTerms *terms, LianaPhrase phrase, GError **error)
{
  g_autoptr (LianaTermGraph) graph = liana_term_graph_new (phrase, error);
  g_autoptr (LianaDrag) written = graph ? drag_from_graph (terms, graph, error) : NULL;
  return written ? liana_drag_clean (written, NULL) : NULL;
}

LianaRange
liana_drag_root_range (LianaPhrase phrase, guint position)
{
  const gboolean is_list = liana_phrase_node (phrase)->kind == LIANA_SYNTAX_ROOTS;
  return liana_phrase_range (is_list ? liana_phrase_child (phrase, position) : phrase);
}

static gboolean
check_pattern (const LianaDrag *drag, LianaPhrase phrase, GError **error)
{
  if (drag->roots->len == 0)
    return liana_fail_at (error, liana_phrase_range (phrase), _ ("a pattern needs a vertex"));

  g_autoptr (LianaDragIndex) index = liana_drag_index_new (drag);
  for (guint i = 0; i < drag->roots->len; i++)
    {
      const guint32 vertex = liana_drag_root (drag, i)->vertex;
      if (index->root_position[vertex] != i)
        return liana_fail_at (
            error, liana_drag_root_range (phrase, i),
            _ ("a pattern has at most one root at a vertex (Definition 8), but “%s” has roots %u and %u"),
            liana_drag_label (drag, vertex), index->root_position[vertex] + 1, i + 1);
      if (liana_drag_vertex (drag, vertex)->sprout && liana_drag_n_incoming (index, vertex) == 0)
        return liana_fail_at (
            error, liana_drag_root_range (phrase, i),
            _ ("a pattern has no isolated sprout (Definition 8), but no edge leads to this “%s”"),
            liana_drag_label (drag, vertex));
    }
  return TRUE;
}

LianaDrag *
liana_drag_read_pattern (LianaTerms *terms, LianaPhrase phrase, GError **error)
{
  g_autoptr (LianaDrag) drag = liana_drag_read (terms, phrase, error);
  return drag && check_pattern (drag, phrase, error) ? g_steal_pointer (&drag) : NULL;
}

gboolean
liana_drag_check_sorts (const LianaDrag *a, guint32 u, const LianaDrag *b, guint32 v, LianaRange range,
                        GError **error)
{
  const LianaSymbolInfo *one = liana_symbol_info (a->terms, liana_drag_vertex (a, u)->label);
  const LianaSymbolInfo *other = liana_symbol_info (b->terms, liana_drag_vertex (b, v)->label);
  if (!one->sort || !other->sort || one->sort == other->sort)
    return TRUE;
  return liana_fail_at (error, range, _ ("“%s” of sort %s cannot take the place of “%s” of sort %s"),
                        other->name, other->sort, one->name, one->sort);
}

static const char *
dag_label (gconstpointer drag, guint32 vertex)
{
  return liana_drag_label (drag, vertex);
}

static guint
dag_arity (gconstpointer drag, guint32 vertex)
{
  return liana_drag_vertex (drag, vertex)->arity;
}

static guint32
dag_successor (gconstpointer drag, guint32 vertex, guint port)
{
  return liana_drag_successors (drag, vertex)[port];
}

static const char *
dag_name (gconstpointer drag, guint32 vertex)
{
  return liana_drag_vertex (drag, vertex)->name;
}

static LianaDag
unnamed_dag (const LianaDrag *drag)
{
  return (LianaDag){ drag, dag_label, dag_arity, dag_successor, NULL };
}

static char *
print_from (LianaDag dag, const guint32 *tops, guint n_tops, LianaTextStyle style, LianaPrintFlags flags)
{
  return liana_dag_text (&dag, tops, n_tops, flags | LIANA_PRINT_SHARING,
                         style == LIANA_TEXT_LABEL ? LIANA_LABEL_CHARS : 0);
}

/* Adds vertices from which all that no root reaches is accessible, and few of them. */
static void
add_unrooted_tops (const LianaDrag *drag, GArray *tops)
{
  /* In reverse postorder, the first vertex that is not yet reached lies in a topmost component. */
  g_autoptr (GArray) order = liana_drag_postorder (drag);
  g_autoptr (GArray) accessible = liana_drag_preorder (drag);
  g_autofree guint8 *reached = g_new0 (guint8, liana_drag_size (drag));
  for (guint i = order->len; i-- > accessible->len;)
    {
      const guint32 vertex = g_array_index (order, guint32, i);
      if (!reached[vertex])
        g_array_append_val (tops, vertex);
      for (guint port = 0; port < liana_drag_vertex (drag, vertex)->arity; port++)
        reached[liana_drag_successors (drag, vertex)[port]] = TRUE;
    }
}

/* Puts a semicolon after the first `n_roots` entries of a printed list. Takes the text. */
static char *
separate_roots (char *text, guint n_roots)
{
  GString *list = g_string_new (text);
  g_free (text);
  if (n_roots == 0)
    return g_string_free (g_string_insert (list, 1, "; "), FALSE);

  int depth = 0;
  gboolean barred = FALSE;
  for (char *c = list->str; *c && n_roots > 0; c++)
    if (*c == '|')
      barred = !barred;
    else if (!barred && (*c == '(' || *c == ')'))
      depth += *c == '(' ? 1 : -1;
    else if (!barred && depth == 0 && *c == ',' && --n_roots == 0)
      *c = ';';
  return g_string_free (list, FALSE);
}

static char *
print_whole (LianaDag dag, LianaTextStyle style)
{
  const LianaDrag *drag = dag.data;
  g_autoptr (GArray) tops = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint i = 0; i < drag->roots->len; i++)
    g_array_append_val (tops, liana_drag_root (drag, i)->vertex);
  if (liana_drag_is_clean (drag))
    return print_from (dag, (gconstpointer) tops->data, tops->len, style,
                       liana_text_style_flags (style) | (tops->len == 1 ? 0 : LIANA_PRINT_LIST));

  add_unrooted_tops (drag, tops);
  /* Only bars tell a comma in a name from one between roots. */
  const LianaPrintFlags flags = (liana_text_style_flags (style) & ~LIANA_PRINT_BARE) | LIANA_PRINT_LIST;
  return separate_roots (print_from (dag, (gconstpointer) tops->data, tops->len, style, flags),
                         drag->roots->len);
}

char *
liana_drag_text (const LianaDrag *drag, LianaTextStyle style)
{
  return print_whole (unnamed_dag (drag), style);
}

char *
liana_drag_named_text (const LianaDrag *drag, LianaTextStyle style)
{
  LianaDag dag = unnamed_dag (drag);
  dag.name = dag_name;
  return print_whole (dag, style);
}

char *
liana_drag_subdrag_text (const LianaDrag *drag, guint32 vertex, LianaTextStyle style)
{
  return print_from (unnamed_dag (drag), &vertex, 1, style, liana_text_style_flags (style));
}

char *
liana_drag_place (const LianaDragIndex *index, guint32 vertex)
{
  g_autoptr (GString) place = g_string_new (NULL);
  guint32 above = vertex;
  /* A vertex without a root has a predecessor that comes before it in preorder. */
  for (guint depth = 0; !liana_drag_is_rooted (index, above); depth++)
    {
      if (depth == MAX_PLACE_DEPTH)
        return g_strdup_printf ("v%u", vertex + 1);
      const LianaDragEdge edge = liana_drag_incoming (index, above, 0);
      g_autofree char *step = g_strdup_printf (".%u", edge.port + 1);
      g_string_prepend (place, step);
      above = edge.source;
    }
  return g_strdup_printf ("%u%s", index->root_position[above] + 1, place->str);
}

GHashTable *
liana_drag_variables_new (void)
{
  return g_hash_table_new (NULL, NULL);
}

void
liana_drag_variables_add (GHashTable *variables, const LianaDrag *drag)
{
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    if (liana_drag_vertex (drag, v)->sprout)
      g_hash_table_add (variables, GUINT_TO_POINTER (liana_drag_vertex (drag, v)->label));
}

LianaSymbol
liana_drag_fresh_variable (LianaTerms *terms, const char *stem, const char *sort, GHashTable *variables)
{
  for (g_autoptr (GString) name = g_string_new (stem);; g_string_append_c (name, '\''))
    {
      LianaSymbol symbol = liana_terms_find_symbol (terms, name->str);
      if (symbol == LIANA_NO_SYMBOL)
        {
          symbol = liana_terms_add_symbol (terms, name->str, 0, TRUE);
          ((LianaSymbolInfo *) g_ptr_array_index (terms->symbols, symbol))->sort = sort;
        }
      const LianaSymbolInfo *info = liana_symbol_info (terms, symbol);
      if (info->variable && info->sort == sort && g_hash_table_add (variables, GUINT_TO_POINTER (symbol)))
        return symbol;
    }
}

LianaDrag *
liana_drag_rename_apart (const LianaDrag *drag, const LianaDrag *other)
{
  g_autoptr (GHashTable) clashing = liana_drag_variables_new ();
  g_autoptr (GHashTable) in_use = liana_drag_variables_new ();
  liana_drag_variables_add (clashing, other);
  liana_drag_variables_add (in_use, other);
  liana_drag_variables_add (in_use, drag);

  g_autofree guint32 *renaming = liana_drag_map_new (drag->terms->symbols->len);
  LianaDrag *copy = liana_drag_copy (drag);
  for (guint32 v = 0; v < liana_drag_size (copy); v++)
    {
      LianaDragVertex *vertex = liana_drag_vertex (copy, v);
      if (!vertex->sprout || !g_hash_table_contains (clashing, GUINT_TO_POINTER (vertex->label)))
        continue;
      const LianaSymbolInfo *info = liana_symbol_info (drag->terms, vertex->label);
      if (renaming[vertex->label] == LIANA_DRAG_NONE)
        renaming[vertex->label] = liana_drag_fresh_variable (drag->terms, info->name, info->sort, in_use);
      vertex->label = renaming[vertex->label];
    }
  return copy;
}
