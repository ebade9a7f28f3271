#include "analysis/termination/order-reader.h"

#include "analysis/terms/rules.h"
#include "core/components.h"
#include "core/error.h"
#include "core/signature.h"
#include "formats/parser.h"

#include <glib/gi18n.h>

#define MAX_NUMBER G_MAXINT32
#define MAX_POWER 64
#define MAX_BRACKETS 32
#define MAX_LEAST 4
#define UNSET G_MAXUINT64

typedef struct
{
  LianaParser parser;
  const LianaTerms *terms;
  LianaOrder *order;
  LianaBudget *budget;
  GArray *arcs;          /* LianaArc: the precedence as written */
  GArray *arc_ranges;    /* LianaRange */
  GPtrArray *parameters; /* interned names, of the `interpret` statement being read */
} Reader;

typedef gboolean (*StatementFunc) (Reader *reader, GError **error);

static gboolean
read_statements (Reader *reader, const LianaDocument *document, const char *keyword, StatementFunc read_item,
                 GError **error)
{
  gboolean read = TRUE;
  for (const LianaStatement *statement = NULL;
       read && (statement = liana_document_find (document, keyword, statement));)
    {
      LianaSyntax *syntax = liana_syntax_new (statement->body.source);
      reader->parser = liana_parser (syntax, statement->body.start, statement->body.end);
      do
        read = read_item (reader, error);
      while (read && liana_parser_accept (&reader->parser, ","));
      read = read && liana_parser_expect_end (&reader->parser, error);
      liana_syntax_free (syntax);
    }
  return read;
}

static LianaSymbol
find_function_symbol (const Reader *reader, const LianaToken *name, GError **error)
{
  const LianaSymbol symbol = liana_terms_find_symbol (reader->terms, name->text);
  if (symbol != LIANA_NO_SYMBOL && !liana_symbol_info (reader->terms, symbol)->variable)
    return symbol;
  liana_fail_at (error, name->range, _ ("“%s” is no function symbol of the rules"), name->text);
  return LIANA_NO_SYMBOL;
}

static LianaSymbol
read_symbol (Reader *reader, LianaToken *name, GError **error)
{
  return liana_parser_name (&reader->parser, _ ("a symbol"), name, error)
             ? find_function_symbol (reader, name, error)
             : LIANA_NO_SYMBOL;
}

/* f > g > h */
static gboolean
read_chain (Reader *reader, GError **error)
{
  LianaToken name;
  LianaArc arc = { .to = read_symbol (reader, &name, error) };
  while (arc.to != LIANA_NO_SYMBOL && liana_parser_accept (&reader->parser, ">"))
    {
      arc = (LianaArc){ arc.to, read_symbol (reader, &name, error) };
      g_array_append_val (reader->arcs, arc);
      g_array_append_val (reader->arc_ranges, name.range);
    }
  return arc.to != LIANA_NO_SYMBOL;
}

static void
free_symbols (gpointer symbols)
{
  if (symbols)
    g_array_unref (symbols);
}

static gboolean
close_precedence (Reader *reader, GError **error)
{
  LianaOrder *order = reader->order;
  g_free (order->rank);
  order->rank =
      liana_strong_components (order->n_symbols, (const LianaArc *) reader->arcs->data, reader->arcs->len);
  order->below = g_ptr_array_new_with_free_func (free_symbols);
  g_ptr_array_set_size (order->below, order->n_symbols);
  for (guint i = reader->arcs->len; i-- > 0;)
    {
      const LianaArc arc = g_array_index (reader->arcs, LianaArc, i);
      if (order->rank[arc.from] == order->rank[arc.to])
        return liana_fail_at (error, g_array_index (reader->arc_ranges, LianaRange, i),
                              _ ("the precedence puts “%s” above itself"),
                              liana_symbol_info (reader->terms, arc.to)->name);
      if (!g_ptr_array_index (order->below, arc.from))
        g_ptr_array_index (order->below, arc.from) = g_array_new (FALSE, FALSE, sizeof (LianaSymbol));
      g_array_prepend_val (g_ptr_array_index (order->below, arc.from), arc.to);
    }
  return TRUE;
}

/* f = 2; the weight of all variables is that of `w0` or of any one of them. */
static gboolean
read_weight (Reader *reader, GError **error)
{
  LianaToken name;
  if (!liana_parser_name (&reader->parser, _ ("a symbol"), &name, error))
    return FALSE;
  const LianaSymbol known = liana_terms_find_symbol (reader->terms, name.text);
  const gboolean of_variables = known == LIANA_NO_SYMBOL ? g_str_equal (name.text, "w0")
                                                         : liana_symbol_info (reader->terms, known)->variable;
  if (!of_variables && find_function_symbol (reader, &name, error) == LIANA_NO_SYMBOL)
    return FALSE;
  guint64 *weight = of_variables ? &reader->order->variable_weight : &reader->order->weights[known];
  const guint64 earlier = *weight;
  if (!liana_parser_expect (&reader->parser, "=", error)
      || !liana_parser_number (&reader->parser, MAX_NUMBER, weight, error))
    return FALSE;
  return earlier == UNSET || earlier == *weight
         || liana_fail_at (error, name.range, _ ("“%s” has another weight already"), name.text);
}

static gboolean
read_weights (Reader *reader, const LianaDocument *document, GError **error)
{
  LianaOrder *order = reader->order;
  order->variable_weight = UNSET;
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    order->weights[symbol] = UNSET;
  const gboolean read = read_statements (reader, document, "weights", read_weight, error);
  if (order->variable_weight == UNSET)
    order->variable_weight = 1;
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    if (order->weights[symbol] == UNSET)
      order->weights[symbol] = order->variable_weight;
  return read;
}

static LianaPolynomial *read_sum (Reader *reader, guint depth, GError **error);

static LianaPolynomial *
find_parameter (const Reader *reader, const char *name)
{
  for (guint i = 0; i < reader->parameters->len; i++)
    if (g_str_equal (g_ptr_array_index (reader->parameters, i), name))
      return liana_polynomial_variable (i);
  return NULL;
}

/* NOLINTBEGIN(misc-no-recursion): brackets nest at most MAX_BRACKETS deep */

/* A parameter, a number or a bracket. `2x` is one token: its number goes to `coefficient`. */
static LianaPolynomial *
read_atom (Reader *reader, guint depth, glong *coefficient, GError **error)
{
  LianaParser *parser = &reader->parser;
  if (depth < MAX_BRACKETS && liana_parser_accept (parser, "("))
    {
      g_autoptr (LianaPolynomial) sum = read_sum (reader, depth + 1, error);
      return sum && liana_parser_expect (parser, ")", error) ? g_steal_pointer (&sum) : NULL;
    }
  LianaPolynomial *atom =
      parser->token.kind == LIANA_TOKEN_NAME ? find_parameter (reader, parser->token.text) : NULL;
  if (!atom && parser->token.kind == LIANA_TOKEN_NAME && g_ascii_isdigit (*parser->token.text))
    {
      char *rest;
      const guint64 number = g_ascii_strtoull (parser->token.text, &rest, 10);
      if (number <= MAX_NUMBER)
        atom = *rest ? find_parameter (reader, rest) : liana_polynomial_constant ((glong) number);
      *coefficient = *rest ? (glong) number : 1;
    }
  if (atom)
    liana_parser_advance (parser);
  else
    liana_parser_fail (parser, _ ("a parameter or a number"), error);
  return atom;
}

static LianaPolynomial *
read_product (Reader *reader, guint depth, GError **error)
{
  LianaParser *parser = &reader->parser;
  g_autoptr (LianaPolynomial) product = liana_polynomial_constant (1);
  do
    {
      const LianaRange range = parser->token.range;
      glong coefficient = 1;
      guint64 power = 1;
      g_autoptr (LianaPolynomial) atom = read_atom (reader, depth, &coefficient, error);
      if (!atom
          || (liana_parser_accept (parser, "^") && !liana_parser_number (parser, MAX_POWER, &power, error)))
        return NULL;
      if (!liana_budget_poll (reader->budget))
        {
          liana_budget_fail (reader->budget, error);
          return NULL;
        }
      g_autoptr (LianaPolynomial) number = liana_polynomial_constant (coefficient);
      for (guint i = 0; product && i <= power; i++)
        {
          g_autoptr (LianaPolynomial) before = product;
          product = liana_polynomial_multiply (before, i == 0 ? number : atom);
        }
      if (!product)
        {
          liana_fail_at (error, range, _ ("this polynomial is too large"));
          return NULL;
        }
    }
  while (liana_parser_accept (parser, "*") || liana_parser_accept (parser, "·")
         || parser->token.kind == LIANA_TOKEN_NAME || liana_parser_sees (parser, "("));
  return g_steal_pointer (&product);
}

static LianaPolynomial *
read_sum (Reader *reader, guint depth, GError **error)
{
  g_autoptr (LianaPolynomial) sum = liana_polynomial_constant (0);
  for (glong sign = 1; sign != 0;)
    {
      g_autoptr (LianaPolynomial) product = read_product (reader, depth, error);
      if (!product)
        return NULL;
      liana_polynomial_add_small (sum, product, sign);
      sign = liana_parser_accept (&reader->parser, "+")   ? 1
             : liana_parser_accept (&reader->parser, "-") ? -1
                                                          : 0;
    }
  return g_steal_pointer (&sum);
}

/* NOLINTEND(misc-no-recursion) */

static gboolean
read_parameter (Reader *reader, GError **error)
{
  LianaToken name;
  if (!liana_parser_name (&reader->parser, _ ("a parameter"), &name, error))
    return FALSE;
  g_autoptr (LianaPolynomial) earlier = find_parameter (reader, name.text);
  g_ptr_array_add (reader->parameters, (gpointer) name.text);
  return !earlier || liana_fail_at (error, name.range, _ ("“%s” is declared twice"), name.text);
}

static gboolean
sees_infix_head (LianaParser parser)
{
  liana_parser_advance (&parser);
  return parser.token.kind == LIANA_TOKEN_SIGN && strchr ("+-*/", *parser.token.text)
         && !parser.token.text[1];
}

/* `f(x, y)`, `a` or `x + y` */
static LianaSymbol
read_head (Reader *reader, LianaToken *name, GError **error)
{
  g_ptr_array_set_size (reader->parameters, 0);
  const gboolean infix = sees_infix_head (reader->parser);
  const LianaSymbol symbol =
      !infix || read_parameter (reader, error) ? read_symbol (reader, name, error) : LIANA_NO_SYMBOL;
  if (symbol == LIANA_NO_SYMBOL || (infix && !read_parameter (reader, error)))
    return LIANA_NO_SYMBOL;
  if (infix || !liana_parser_accept (&reader->parser, "("))
    return symbol;
  do
    if (!read_parameter (reader, error))
      return LIANA_NO_SYMBOL;
  while (liana_parser_accept (&reader->parser, ","));
  return liana_parser_expect (&reader->parser, ")", error) ? symbol : LIANA_NO_SYMBOL;
}

static gboolean
read_function (Reader *reader, GError **error)
{
  LianaToken name;
  const LianaSymbol symbol = read_head (reader, &name, error);
  if (symbol == LIANA_NO_SYMBOL)
    return FALSE;
  const guint arity = liana_symbol_info (reader->terms, symbol)->arity, written = reader->parameters->len;
  if (arity != written)
    return liana_fail_at (error, name.range,
                          ngettext ("“%s” has %u argument here, but its arity is %u",
                                    "“%s” has %u arguments here, but its arity is %u", written),
                          name.text, written, arity);
  if (liana_interpretation_function (reader->order->interpretation, symbol))
    return liana_fail_at (error, name.range, _ ("“%s” is interpreted twice"), name.text);
  LianaPolynomial *polynomial =
      liana_parser_expect (&reader->parser, "=", error) ? read_sum (reader, 0, error) : NULL;
  if (!polynomial)
    return FALSE;
  LianaMaximum *function = liana_maximum_new ();
  liana_maximum_add (function, polynomial);
  liana_interpretation_define (reader->order->interpretation, symbol, function);
  return TRUE;
}

static gboolean
read_interpretation (Reader *reader, const LianaDocument *document, const gboolean *used, GError **error)
{
  reader->order->interpretation = liana_interpretation_new (1);
  if (!read_statements (reader, document, "interpret", read_function, error))
    return FALSE;
  for (LianaSymbol symbol = 0; symbol < reader->order->n_symbols; symbol++)
    if (used[symbol] && !liana_interpretation_function (reader->order->interpretation, symbol))
      return liana_fail_at (error, liana_document_find (document, "interpret", NULL)->range,
                            _ ("the symbol “%s” has no interpretation"),
                            liana_symbol_info (reader->terms, symbol)->name);
  return TRUE;
}

void
liana_order_choose_carrier (LianaOrder *order, const LianaTerms *terms, const gboolean *used,
                            const GArray *rules, LianaBudget *budget)
{
  guint best = 0, best_score = 0;
  for (guint least = 0; least <= MAX_LEAST; least++)
    {
      order->interpretation->least = least;
      g_autofree char *flaw = liana_order_find_flaw (order, terms, used, TRUE);
      guint score = flaw == NULL;
      for (guint i = 0; !flaw && i < rules->len && liana_budget_poll (budget); i++)
        score += liana_order_compare (order, terms, liana_rule_at (rules, i)->left,
                                      liana_rule_at (rules, i)->right, budget)
                 == LIANA_DECREASE_STRICT;
      best = score > best_score ? least : best;
      best_score = MAX (score, best_score);
    }
  order->interpretation->least = best;
}

void
liana_declare_start_symbols (const LianaDocument *document, LianaTerms *terms)
{
  gboolean has_order = FALSE;
  for (LianaOrderKind kind = LIANA_ORDER_LPO; kind <= LIANA_ORDER_INTERPRETATION; kind++)
    has_order |= liana_document_gives_order (document, kind);
  for (guint i = 0; has_order && i < document->starts->len; i++)
    {
      /* It is for the calculus to refuse a bad start. */
      g_autoptr (LianaTermGraph) graph =
          liana_term_graph_new (g_array_index (document->starts, LianaPhrase, i), NULL);
      GArray *symbols = graph ? liana_signature_check (terms, graph, NULL) : NULL;
      g_clear_pointer (&symbols, g_array_unref);
    }
}

gboolean
liana_document_gives_order (const LianaDocument *document, LianaOrderKind kind)
{
  const char *keyword = kind == LIANA_ORDER_LPO   ? "precedence"
                        : kind == LIANA_ORDER_KBO ? "weights"
                                                  : "interpret";
  return liana_document_find (document, keyword, NULL) != NULL;
}

LianaOrder *
liana_order_read (const LianaDocument *document, LianaOrderKind kind, const LianaTerms *terms,
                  const gboolean *used, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaOrder) order = liana_order_new (kind, terms);
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  g_autoptr (GArray) arc_ranges = g_array_new (FALSE, FALSE, sizeof (LianaRange));
  g_autoptr (GPtrArray) parameters = g_ptr_array_new ();
  Reader reader = { .terms = terms,
                    .order = order,
                    .budget = budget,
                    .arcs = arcs,
                    .arc_ranges = arc_ranges,
                    .parameters = parameters };
  const gboolean read = kind == LIANA_ORDER_INTERPRETATION
                            ? read_interpretation (&reader, document, used, error)
                            : read_statements (&reader, document, "precedence", read_chain, error)
                                  && close_precedence (&reader, error)
                                  && (kind != LIANA_ORDER_KBO || read_weights (&reader, document, error));
  return read ? g_steal_pointer (&order) : NULL;
}
