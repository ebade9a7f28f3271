#include "core/signature.h"

#include "core/error.h"

#include <glib/gi18n.h>

static gboolean
has_sorts (const LianaDocument *document)
{
  return document->operation_sorts->len > 0;
}

/* Operations are added first, so the first symbol tells. */
static gboolean
is_sorted (const LianaTerms *terms)
{
  return terms->symbols->len > 0 && liana_symbol_info (terms, 0)->sort != NULL;
}

/* Without a `sorts` statement, using a sort declares it. */
static const char *
find_sort (GHashTable *sorts, const LianaDocument *document, const char *name, LianaRange range,
           GError **error)
{
  if (document->sorts->len == 0 && !g_hash_table_contains (sorts, name))
    g_hash_table_add (sorts, (gpointer) name);
  const char *sort = g_hash_table_lookup (sorts, name);
  if (!sort)
    liana_fail_at (error, range, _ ("the sort “%s” is not declared"), name);
  return sort;
}

LianaSymbolInfo *
liana_signature_declare (LianaTerms *terms, const char *name, guint arity, gboolean variable,
                         LianaRange range, GError **error)
{
  const guint n_earlier = terms->symbols->len;
  const LianaSymbol symbol = liana_terms_add_symbol (terms, name, arity, variable);
  if (symbol < n_earlier)
    {
      liana_fail_at (error, range, _ ("“%s” is declared twice"), name);
      liana_error_relate (error, liana_symbol_info (terms, symbol)->first_use,
                          _ ("the other declaration is here"));
      return NULL;
    }
  LianaSymbolInfo *info = g_ptr_array_index (terms->symbols, symbol);
  info->first_use = range;
  return info;
}

static gboolean
declare_operation (LianaTerms *terms, GHashTable *sorts, const LianaDocument *document,
                   const LianaOperation *operation, GError **error)
{
  if (has_sorts (document) && (!operation->sorted || operation->n_results != 1))
    return liana_fail_at (error, operation->range, _ ("“%s” needs exactly one result sort"), operation->name);
  LianaSymbolInfo *info = liana_signature_declare (terms, operation->name, operation->n_arguments, FALSE,
                                                   operation->range, error);
  if (!info || !has_sorts (document))
    return info != NULL;

  info->argument_sorts = g_new0 (const char *, info->arity + 1);
  for (guint i = 0; i <= info->arity; i++)
    {
      const LianaDeclaration *written =
          &g_array_index (document->operation_sorts, LianaDeclaration, operation->first_sort + i);
      const char *sort = find_sort (sorts, document, written->name, written->range, error);
      if (!sort)
        return FALSE;
      *(i < info->arity ? &info->argument_sorts[i] : &info->sort) = sort;
    }
  return TRUE;
}

static gboolean
declare_variable (LianaTerms *terms, GHashTable *sorts, const LianaDocument *document,
                  const LianaDeclaration *variable, GError **error)
{
  const char *sort = NULL;
  if (variable->sort && (has_sorts (document) || document->sorts->len > 0))
    {
      sort = find_sort (sorts, document, variable->sort, variable->range, error);
      if (!sort)
        return FALSE;
    }
  if (!has_sorts (document))
    sort = NULL;

  const LianaSymbol known = liana_terms_find_written (terms, variable->name);
  if (known != LIANA_NO_SYMBOL && liana_symbol_info (terms, known)->variable
      && liana_symbol_info (terms, known)->sort == sort)
    return TRUE;
  LianaSymbolInfo *info = liana_signature_declare (terms, variable->name, 0, TRUE, variable->range, error);
  if (info)
    info->sort = sort;
  return info != NULL;
}

static gboolean
may_advance (LianaBudget *budget, gsize from, gsize to, GError **error)
{
  return liana_budget_advance (budget, from, to) || liana_budget_fail (budget, error);
}

LianaTerms *
liana_signature_new (const LianaDocument *document, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTerms) terms =
      liana_terms_new_for (((const LianaSyntax *) document->syntaxes->pdata[0])->names);
  g_autoptr (GHashTable) sorts = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < document->sorts->len; i++)
    g_hash_table_add (sorts, (gpointer) g_array_index (document->sorts, LianaDeclaration, i).name);
  for (guint i = 0; i < document->operations->len; i++)
    if (!may_advance (budget, i, i + 1, error)
        || !declare_operation (terms, sorts, document,
                               &g_array_index (document->operations, LianaOperation, i), error))
      return NULL;
  for (guint i = 0; i < document->variables->len; i++)
    if (!may_advance (budget, i, i + 1, error)
        || !declare_variable (terms, sorts, document,
                              &g_array_index (document->variables, LianaDeclaration, i), error))
      return NULL;
  return g_steal_pointer (&terms);
}

static LianaSymbol
check_use (LianaTerms *terms, const LianaVertex *vertex, LianaRange range, GError **error)
{
  const LianaSymbol symbol = liana_terms_find_written (terms, vertex->label);
  if (symbol == LIANA_NO_SYMBOL && is_sorted (terms))
    {
      liana_fail_at (error, range, _ ("“%s” is neither an operation of the signature nor a variable"),
                     vertex->label);
      return LIANA_NO_SYMBOL;
    }
  if (symbol == LIANA_NO_SYMBOL)
    {
      liana_signature_declare (terms, vertex->label, vertex->arity, FALSE, range, NULL);
      return terms->symbols->len - 1;
    }

  const LianaSymbolInfo *info = liana_symbol_info (terms, symbol);
  if (info->arity == vertex->arity)
    return symbol;
  if (info->variable && info->arity == 0)
    {
      liana_fail_at (error, range, _ ("“%s” is a variable, so it takes no arguments"), info->name);
      liana_error_relate (error, info->first_use, _ ("it is declared here"));
      return LIANA_NO_SYMBOL;
    }
  liana_fail_at (error, range,
                 ngettext ("“%s” has %u argument here, but its arity is %u",
                           "“%s” has %u arguments here, but its arity is %u", vertex->arity),
                 info->name, vertex->arity, info->arity);
  liana_error_relate (error, info->first_use, _ ("its arity is set here"));
  return LIANA_NO_SYMBOL;
}

static gboolean
check_argument_sorts (LianaTerms *terms, const LianaTermGraph *graph, const LianaSymbol *symbols,
                      guint32 vertex, GError **error)
{
  const LianaSymbolInfo *operation = liana_symbol_info (terms, symbols[vertex]);
  for (guint i = 0; operation->argument_sorts && i < operation->arity; i++)
    {
      const guint32 successor = liana_term_graph_successor (graph, vertex, i);
      const LianaRange range = liana_term_graph_range (graph, successor);
      LianaSymbolInfo *argument = g_ptr_array_index (terms->symbols, symbols[successor]);
      if (!argument->sort)
        {
          /* A variable that was declared without a sort takes that of its first use. */
          argument->sort = operation->argument_sorts[i];
          argument->first_use = range;
        }
      if (argument->sort != operation->argument_sorts[i])
        {
          liana_fail_at (error, range,
                         _ ("argument %u of “%s” must have the sort %s, but “%s” has the sort %s"), i + 1,
                         operation->name, operation->argument_sorts[i], argument->name, argument->sort);
          return liana_error_relate (error, argument->first_use, _ ("“%s” gets its sort here"),
                                     argument->name);
        }
    }
  return TRUE;
}

GArray *
liana_signature_check (LianaTerms *terms, const LianaTermGraph *graph, GError **error)
{
  g_autoptr (GArray) symbols = g_array_sized_new (FALSE, FALSE, sizeof (LianaSymbol), graph->vertices->len);
  for (guint32 vertex = 0; vertex < graph->vertices->len; vertex++)
    {
      const LianaSymbol symbol = check_use (terms, liana_term_graph_vertex (graph, vertex),
                                            liana_term_graph_range (graph, vertex), error);
      if (symbol == LIANA_NO_SYMBOL)
        return NULL;
      g_array_append_val (symbols, symbol);
    }
  for (guint32 vertex = 0; is_sorted (terms) && vertex < graph->vertices->len; vertex++)
    if (!check_argument_sorts (terms, graph, (const LianaSymbol *) symbols->data, vertex, error))
      return NULL;
  return g_steal_pointer (&symbols);
}

static gboolean
is_plain_tree (LianaPhrase phrase)
{
  for (LianaPhrase part = { phrase.syntax, liana_phrase_node (phrase)->first }; part.root <= phrase.root;
       part.root++)
    if (liana_phrase_node (part)->kind != LIANA_SYNTAX_APPLY)
      return FALSE;
  return TRUE;
}

/* Without `@` names and sorts, the post-order of the syntax builds the term in one pass. */
static LianaTerm
read_plain_tree (LianaTerms *terms, LianaPhrase phrase, LianaBudget *budget, GError **error)
{
  const guint32 first = liana_phrase_node (phrase)->first;
  g_autofree LianaTerm *stack = g_new (LianaTerm, phrase.root - first + 1);
  guint height = 0;
  for (LianaPhrase part = { phrase.syntax, first }; part.root <= phrase.root; part.root++)
    {
      const LianaSyntaxNode *node = liana_phrase_node (part);
      const LianaSymbol symbol = check_use (terms, &(LianaVertex){ node->name, .arity = node->n_children },
                                            liana_phrase_range (part), error);
      if (symbol == LIANA_NO_SYMBOL || !may_advance (budget, part.root, part.root + 1, error))
        return LIANA_NO_TERM;
      height -= node->n_children;
      stack[height] = liana_terms_apply (terms, symbol, stack + height);
      height++;
    }
  return stack[0];
}

LianaTerm
liana_signature_read (LianaTerms *terms, LianaPhrase phrase, LianaBudget *budget, GError **error)
{
  if (!is_sorted (terms) && is_plain_tree (phrase))
    return read_plain_tree (terms, phrase, budget, error);
  if (!may_advance (budget, liana_phrase_node (phrase)->first, phrase.root + 1, error))
    return LIANA_NO_TERM;
  g_autoptr (LianaTermGraph) graph = liana_term_graph_new (phrase, error);
  if (graph && graph->roots->len != 1)
    {
      liana_fail_at (error, liana_phrase_range (phrase), _ ("expected a term, but found a list"));
      return LIANA_NO_TERM;
    }
  g_autoptr (GArray) order = graph ? liana_term_graph_order (graph, error) : NULL;
  g_autoptr (GArray) symbols = order ? liana_signature_check (terms, graph, error) : NULL;
  if (!symbols)
    return LIANA_NO_TERM;

  g_autofree LianaTerm *term_of = g_new (LianaTerm, order->len);
  g_autofree LianaTerm *arguments = g_new (LianaTerm, graph->successors->len + 1);
  for (guint i = 0; i < order->len; i++)
    {
      const guint32 vertex = g_array_index (order, guint32, i);
      if (!may_advance (budget, i, i + 1, error))
        return LIANA_NO_TERM;
      for (guint j = 0; j < liana_term_graph_vertex (graph, vertex)->arity; j++)
        arguments[j] = term_of[liana_term_graph_successor (graph, vertex, j)];
      term_of[vertex] = liana_terms_apply (terms, g_array_index (symbols, LianaSymbol, vertex), arguments);
    }
  return term_of[g_array_index (graph->roots, guint32, 0)];
}

/* A variable without a sort takes that of the other side. */
static const char *
sort_of_side (LianaTerms *terms, LianaTerm side, LianaPhrase phrase, LianaTerm other)
{
  LianaSymbolInfo *info = g_ptr_array_index (terms->symbols, liana_term_symbol (terms, side));
  const char *other_sort = liana_symbol_info (terms, liana_term_symbol (terms, other))->sort;
  if (!info->sort && info->variable && other_sort)
    {
      info->sort = other_sort;
      info->first_use = liana_phrase_range (phrase);
    }
  return info->sort;
}

gboolean
liana_signature_read_sides (LianaTerms *terms, LianaPhrase left, LianaPhrase right, LianaTerm *left_term,
                            LianaTerm *right_term, LianaBudget *budget, GError **error)
{
  *left_term = liana_signature_read (terms, left, budget, error);
  *right_term =
      *left_term == LIANA_NO_TERM ? LIANA_NO_TERM : liana_signature_read (terms, right, budget, error);
  if (*right_term == LIANA_NO_TERM)
    return FALSE;
  const char *left_sort = sort_of_side (terms, *left_term, left, *right_term);
  const char *right_sort = sort_of_side (terms, *right_term, right, *left_term);
  if (!left_sort || !right_sort || left_sort == right_sort)
    return TRUE;
  liana_fail_at (error, liana_phrase_range (right),
                 _ ("this side has the sort %s, but the other has the sort %s"), right_sort, left_sort);
  return liana_error_relate (error, liana_phrase_range (left), _ ("the other side is here"));
}
