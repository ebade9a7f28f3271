/* The parameters of an order, as text and as JSON. */
#include "analysis/termination/evidence.h"

#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_FORMULA_CHARS 400

static gboolean
has_maximum (const LianaInterpretation *interpretation)
{
  GHashTableIter iter;
  g_hash_table_iter_init (&iter, interpretation->functions);
  for (gpointer function; g_hash_table_iter_next (&iter, NULL, &function);)
    for (guint k = 0; k < interpretation->dimension; k++)
      if (((LianaMaximum *) g_ptr_array_index ((GPtrArray *) function, k))->len > 1)
        return TRUE;
  return FALSE;
}

const char *
liana_order_description (const LianaOrder *order)
{
  if (order->kind == LIANA_ORDER_INTERPRETATION)
    return has_maximum (order->interpretation)    ? _ ("an interpretation with maxima")
           : order->interpretation->dimension > 1 ? _ ("a matrix interpretation")
                                                  : _ ("a polynomial interpretation");
  return order->kind == LIANA_ORDER_KBO   ? _ ("a Knuth-Bendix order")
         : order->kind == LIANA_ORDER_WPO ? _ ("a weighted path order")
         : order->filters                 ? _ ("a path order with an argument filter")
                                          : _ ("a lexicographic path order");
}

/* Interpretations */

typedef struct
{
  const LianaTerms *terms; /* NULL for the parameters of a function */
  guint dimension, arity;
} Naming;

static char *
parameter_name (guint index, guint arity)
{
  return arity <= 3 ? g_strdup_printf ("%c", 'x' + index) : g_strdup_printf ("x%u", index + 1);
}

static char *
name_variable (guint32 variable, gconstpointer user_data)
{
  static const char *const lowered[] = { "₁", "₂", "₃", "₄" };
  const Naming *naming = user_data;
  const guint index = variable / naming->dimension;
  g_autofree char *name = naming->terms ? g_strdup (liana_symbol_info (naming->terms, index)->name)
                                        : parameter_name (index, naming->arity);
  return g_strconcat (name, naming->dimension > 1 ? lowered[variable % naming->dimension % 4] : "", NULL);
}

static char *
vector_text (const GPtrArray *components, const Naming *naming)
{
  g_autoptr (GString) out = g_string_new (components->len > 1 ? "(" : "");
  for (guint k = 0; k < components->len; k++)
    {
      const LianaMaximum *maximum = g_ptr_array_index (components, k);
      g_string_append_printf (out, "%s%s", k > 0 ? ", " : "", maximum->len > 1 ? "max(" : "");
      for (guint i = 0; i < maximum->len; i++)
        liana_polynomial_append (g_string_append (out, i > 0 ? ", " : ""), g_ptr_array_index (maximum, i),
                                 name_variable, naming);
      g_string_append (out, maximum->len > 1 ? ")" : "");
    }
  return liana_shorten (g_string_append (out, components->len > 1 ? ")" : "")->str, MAX_FORMULA_CHARS);
}

static char *
function_text (const LianaInterpretation *interpretation, const LianaTerms *terms, LianaSymbol symbol)
{
  const GPtrArray *function = liana_interpretation_function (interpretation, symbol);
  const Naming naming = { NULL, interpretation->dimension, liana_symbol_info (terms, symbol)->arity };
  return function ? vector_text (function, &naming) : g_strdup_printf ("%u", interpretation->least);
}

char *
liana_value_text (const LianaInterpretation *interpretation, const LianaTerms *terms, LianaTerm term,
                  LianaBudget *budget)
{
  g_autoptr (GArray) subterms = liana_subterms_sorted (terms, term);
  g_autoptr (GPtrArray) values = liana_interpretation_evaluate (interpretation, terms, subterms, budget);
  return values ? vector_text (g_ptr_array_index (values, values->len - 1),
                               &(Naming){ terms, interpretation->dimension })
                : g_strdup ("…");
}

/* Parameters */

static int
compare_by_falling_rank (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const guint *rank = user_data;
  const guint first = rank[*(const LianaSymbol *) a], second = rank[*(const LianaSymbol *) b];
  return (first < second) - (first > second);
}

static GArray *
list_symbols (const LianaOrder *order, const gboolean *used)
{
  GArray *symbols = g_array_new (FALSE, FALSE, sizeof (LianaSymbol));
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    if (used[symbol])
      g_array_append_val (symbols, symbol);
  g_array_sort_with_data (symbols, compare_by_falling_rank, order->rank);
  return symbols;
}

/* Lines of a precedence or of weights stay short enough for a picture. */
static void
append_wrapped (GString *out, const char *separator, const char *item)
{
  const char *line = strrchr (out->str, '\n');
  g_string_append (out, separator);
  if (*separator && g_utf8_strlen (line ? line : out->str, -1) > 64)
    g_string_append (g_string_truncate (out, out->len - 1), "\n    ");
  g_string_append (out, item);
}

static void
append_precedence (GString *out, const LianaOrder *order, const LianaTerms *terms, const GArray *symbols)
{
  g_string_append_printf (out, "%s ", _ ("Precedence:"));
  LianaSymbol last = LIANA_NO_SYMBOL;
  for (guint i = 0; i < symbols->len; i++)
    {
      const LianaSymbol symbol = g_array_index (symbols, LianaSymbol, i);
      const GArray *below = order->below ? g_ptr_array_index (order->below, symbol) : NULL;
      const char *name = liana_symbol_info (terms, symbol)->name;
      if (!order->below)
        append_wrapped (out, i == 0 ? "" : order->rank[last] == order->rank[symbol] ? " ≈ " : " > ", name);
      for (guint j = 0; below && j < below->len; j++)
        {
          if (last != symbol)
            append_wrapped (out, last == LIANA_NO_SYMBOL ? "" : ", ", name);
          last = g_array_index (below, LianaSymbol, j);
          append_wrapped (out, " > ", liana_symbol_info (terms, last)->name);
        }
      last = order->below ? last : symbol;
    }
  g_string_append (out, last == LIANA_NO_SYMBOL ? "∅\n" : "\n");
}

static void
append_weights (GString *out, const LianaOrder *order, const LianaTerms *terms, const GArray *symbols)
{
  g_string_append_printf (out, "%s w0 = %" G_GUINT64_FORMAT, _ ("Weights:"), order->variable_weight);
  for (guint i = 0; i < symbols->len; i++)
    {
      const LianaSymbol symbol = g_array_index (symbols, LianaSymbol, i);
      g_autofree char *item = g_strdup_printf (
          "%s = %" G_GUINT64_FORMAT, liana_symbol_info (terms, symbol)->name, order->weights[symbol]);
      append_wrapped (out, ", ", item);
    }
  g_string_append_c (out, '\n');
}

static void
append_filters (GString *out, const LianaOrder *order, const LianaTerms *terms, const GArray *symbols)
{
  g_string_append_printf (out, "%s ", _ ("Arguments compared:"));
  const char *separator = "";
  for (guint i = 0; i < symbols->len; i++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (terms, g_array_index (symbols, LianaSymbol, i));
      const LianaFilter *filter = &order->filters[g_array_index (symbols, LianaSymbol, i)];
      if (info->arity == 0)
        continue;
      g_autoptr (GString) item = g_string_new (info->name);
      g_string_append (item, filter->collapses ? " ↦ " : " ↦ [");
      for (guint j = 0; j < filter->kept->len; j++)
        g_string_append_printf (item, "%s%u", j > 0 ? ", " : "", g_array_index (filter->kept, guint, j) + 1);
      append_wrapped (out, separator, g_string_append (item, filter->collapses ? "" : "]")->str);
      separator = ", ";
    }
  g_string_append_c (out, '\n');
}

static void
append_functions (GString *out, const LianaInterpretation *interpretation, const LianaTerms *terms,
                  const GArray *symbols)
{
  for (guint i = 0; i < symbols->len; i++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (terms, g_array_index (symbols, LianaSymbol, i));
      g_string_append_printf (out, "[%s]", info->name);
      for (guint j = 0; j < info->arity; j++)
        {
          g_autofree char *name = parameter_name (j, info->arity);
          g_string_append_printf (out, "%s%s%s", j == 0 ? "(" : ", ", name, j + 1 == info->arity ? ")" : "");
        }
      g_autofree char *function =
          function_text (interpretation, terms, g_array_index (symbols, LianaSymbol, i));
      g_string_append_printf (out, " = %s\n", function);
    }
  if (interpretation->least > 0)
    g_string_append_printf (
        out,
        _ ("On the numbers from %u on. In the values below, a variable stands for what it has above that."),
        interpretation->least);
}

char *
liana_order_parameters (const LianaOrder *order, const LianaTerms *terms, const gboolean *used)
{
  g_autoptr (GArray) symbols = list_symbols (order, used);
  const gboolean cut = symbols->len > LIANA_MAX_LISTED;
  g_array_set_size (symbols, MIN (symbols->len, LIANA_MAX_LISTED));
  GString *out = g_string_new (NULL);
  if (order->interpretation)
    append_functions (out, order->interpretation, terms, symbols);
  if (order->kind == LIANA_ORDER_KBO)
    append_weights (out, order, terms, symbols);
  if (order->kind != LIANA_ORDER_INTERPRETATION)
    append_precedence (out, order, terms, symbols);
  if (order->filters)
    append_filters (out, order, terms, symbols);
  return g_strchomp (g_string_free (g_string_append (out, cut ? "…" : ""), FALSE));
}

void
liana_order_add_json (const LianaOrder *order, const LianaTerms *terms, const gboolean *used,
                      JsonObject *json)
{
  g_autoptr (GArray) symbols = list_symbols (order, used);
  g_autoptr (JsonArray) precedence = json_array_new ();
  g_autoptr (JsonObject) values = json_object_new ();
  for (guint i = 0; i < symbols->len; i++)
    {
      const LianaSymbol symbol = g_array_index (symbols, LianaSymbol, i);
      const char *name = liana_symbol_info (terms, symbol)->name;
      g_autofree char *function =
          order->interpretation ? function_text (order->interpretation, terms, symbol) : NULL;
      json_array_add_string_element (precedence, name);
      if (function)
        json_object_set_string_member (values, name, function);
      else
        json_object_set_int_member (values, name, (gint64) order->weights[symbol]);
    }
  if (!order->interpretation)
    json_object_set_array_member (json, "precedence", g_steal_pointer (&precedence));
  if (order->kind != LIANA_ORDER_LPO)
    json_object_set_object_member (json, order->interpretation ? "interpretation" : "weights",
                                   g_steal_pointer (&values));
  if (order->kind == LIANA_ORDER_KBO)
    json_object_set_int_member (json, "w0", (gint64) order->variable_weight);
}
