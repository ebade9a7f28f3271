/* Shows an order, and how it compares the sides of a rule. */
#include "analysis/termination/evidence.h"

#include "core/print.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

#define MAX_CLAIMS 48
#define MAX_CLAIM_CHARS 44
#define MAX_SIDE_CHARS 120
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

static char *
value_text (const LianaInterpretation *interpretation, const LianaTerms *terms, LianaTerm term,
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

/* The tree of cases */

/* left > right, with the case that shows it or the reason why none does. */
typedef struct
{
  LianaTerm left, right;
  guint parent, depth;
  gboolean holds;
  char *reason;
} Claim;

typedef struct
{
  const LianaOrder *order;
  const LianaTerms *terms;
  LianaBudget *budget;
  GArray *pending; /* Claim: a stack, onto which a claim puts what it rests on */
  guint current, depth;
} Explainer;

static gboolean
is_greater (const Explainer *explainer, LianaTerm left, LianaTerm right)
{
  return liana_order_compare (explainer->order, explainer->terms, left, right, explainer->budget)
         == LIANA_DECREASE_STRICT;
}

/* The premises of a claim are added from the last to the first. */
static void
rest_on (const Explainer *explainer, LianaTerm left, LianaTerm right)
{
  const Claim claim = { left, right, explainer->current, explainer->depth + 1 };
  g_array_append_val (explainer->pending, claim);
}

static char *
explain_subterm_case (const Explainer *explainer, LianaTerm left, LianaTerm right)
{
  const LianaTerms *terms = explainer->terms;
  for (guint i = 0; i < liana_term_arity (terms, left); i++)
    if (liana_term_argument (terms, left, i) == right)
      return g_strdup_printf (_ ("Subterm: it is argument %u"), i + 1);
  for (guint i = 0; i < liana_term_arity (terms, left); i++)
    if (is_greater (explainer, liana_term_argument (terms, left, i), right))
      {
        rest_on (explainer, liana_term_argument (terms, left, i), right);
        return g_strdup_printf (_ ("Subterm: by argument %u"), i + 1);
      }
  return NULL;
}

static char *
explain_lpo (const Explainer *explainer, const Claim *claim)
{
  const LianaTerms *terms = explainer->terms;
  const LianaTerm left = claim->left, right = claim->right;
  const char *f = liana_term_name (terms, left), *g = liana_term_name (terms, right);
  char *by_subterm = claim->holds ? explain_subterm_case (explainer, left, right) : NULL;
  if (by_subterm)
    return by_subterm;
  if (liana_term_is_variable (terms, right))
    return g_strdup_printf (_ ("The variable %s does not occur on the left"), g);
  const gboolean same_top = liana_term_symbol (terms, left) == liana_term_symbol (terms, right);
  if (!same_top
      && !liana_order_precedes (explainer->order, liana_term_symbol (terms, left),
                                liana_term_symbol (terms, right)))
    return g_strdup_printf (_ ("Precedence needs %s > %s, and no argument is great enough"), f, g);

  /* The arguments up to the first differing one are smaller than the left side anyway. */
  const guint first = same_top ? liana_first_differing_argument (terms, left, right) : 0;
  for (guint i = liana_term_arity (terms, right); i-- > first + same_top;)
    if (claim->holds || !is_greater (explainer, left, liana_term_argument (terms, right, i)))
      rest_on (explainer, left, liana_term_argument (terms, right, i));
  if (!same_top)
    return g_strdup_printf (_ ("Precedence: %s > %s"), f, g);
  rest_on (explainer, liana_term_argument (terms, left, first), liana_term_argument (terms, right, first));
  return g_strdup_printf (_ ("Lexicographic: argument %u decides"), first + 1);
}

static char *
explain_kbo (const Explainer *explainer, const Claim *claim)
{
  const LianaTerms *terms = explainer->terms;
  const char *f = liana_term_name (terms, claim->left), *g = liana_term_name (terms, claim->right);
  g_autofree char *left = liana_kbo_weight_text (explainer->order, terms, claim->left);
  g_autofree char *right = liana_kbo_weight_text (explainer->order, terms, claim->right);
  guint detail = 0;
  switch (liana_kbo_case (explainer->order, terms, claim->left, claim->right, &detail))
    {
    case LIANA_KBO_WEIGHT:
      return g_strdup_printf (_ ("Weight: %s > %s"), left, right);
    case LIANA_KBO_UNARY:
      return g_strdup_printf (_ ("Unary: a tower of %s, which weighs 0"), f);
    case LIANA_KBO_PRECEDENCE:
      return g_strdup_printf (_ ("Precedence: both weigh %s, and %s > %s"), left, f, g);
    case LIANA_KBO_LEXICOGRAPHIC:
      rest_on (explainer, liana_term_argument (terms, claim->left, detail),
               liana_term_argument (terms, claim->right, detail));
      return g_strdup_printf (_ ("Lexicographic: both weigh %s, and argument %u decides"), left, detail + 1);
    case LIANA_KBO_FAILS_VARIABLE:
      return g_strdup_printf (_ ("The variable %s occurs more often on the right"),
                              liana_symbol_info (terms, detail)->name);
    case LIANA_KBO_FAILS_WEIGHT:
      return g_strdup_printf (_ ("The left side is lighter: %s < %s"), left, right);
    case LIANA_KBO_FAILS_PRECEDENCE:
      return g_strdup_printf (_ ("Both weigh %s, and Precedence needs %s > %s"), left, f, g);
    default:
      return g_strdup ("…");
    }
}

static void
clear_claim (gpointer claim)
{
  g_free (((Claim *) claim)->reason);
}

/* In preorder. */
static GArray *
explain (const LianaOrder *order, const LianaTerms *terms, const LianaRule *rule, LianaBudget *budget)
{
  GArray *claims = g_array_new (FALSE, FALSE, sizeof (Claim));
  g_array_set_clear_func (claims, clear_claim);
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (Claim));
  g_array_append_vals (pending, &(Claim){ rule->left, rule->right }, 1);
  while (pending->len > 0 && claims->len < MAX_CLAIMS)
    {
      Claim claim = g_array_index (pending, Claim, pending->len - 1);
      const Explainer explainer = { order,       terms,
                                    budget,      g_array_set_size (pending, pending->len - 1),
                                    claims->len, claim.depth };
      claim.holds = is_greater (&explainer, claim.left, claim.right);
      claim.reason = claim.left == claim.right ? g_strdup (_ ("The two are equal"))
                     : liana_term_is_variable (terms, claim.left)
                         ? g_strdup (_ ("A variable is greater than nothing"))
                     : order->kind == LIANA_ORDER_KBO ? explain_kbo (&explainer, &claim)
                                                      : explain_lpo (&explainer, &claim);
      g_array_append_val (claims, claim);
      if (budget->stop != LIANA_STOP_NONE)
        return g_array_set_size (claims, claims->len - 1);
    }
  return claims;
}

static void
show_claims (LianaEvidence *point, const GArray *claims, const LianaTerms *terms, gboolean pictures)
{
  GString *text = g_string_new (NULL);
  point->scene = pictures ? liana_scene_new () : NULL;
  LianaPanel *panel = pictures ? liana_scene_add_panel (point->scene, (LianaPanel){ 0 }) : NULL;
  g_autofree guint *n_premises = g_new0 (guint, claims->len + 1);
  for (guint i = 0; i < claims->len; i++)
    {
      const Claim *claim = &g_array_index (claims, Claim, i);
      g_autofree char *left = liana_term_text (terms, claim->left, LIANA_READABLE, MAX_CLAIM_CHARS);
      g_autofree char *right = liana_term_text (terms, claim->right, LIANA_READABLE, MAX_CLAIM_CHARS);
      g_autofree char *formula = g_strdup_printf ("%s %s %s", left, claim->holds ? ">" : "≯", right);
      g_string_append_printf (text, "%s%*s%s  (%s)", i > 0 ? "\n" : "", (int) (2 * claim->depth), "", formula,
                              claim->reason);
      if (!panel)
        continue;
      g_autofree char *label = g_strconcat (formula, "\n", claim->reason, NULL);
      liana_panel_add_node (panel, (LianaSceneNode){ .item = i + 1,
                                                     .shape = LIANA_SHAPE_ROUNDED,
                                                     .label = label,
                                                     .role = !claim->holds ? LIANA_ROLE_FAULT
                                                             : i == 0      ? LIANA_ROLE_SOLVED
                                                                           : LIANA_ROLE_PLAIN });
      if (i > 0)
        liana_panel_add_edge (panel, (LianaSceneEdge){ .from = claim->parent,
                                                       .to = i,
                                                       .port = ++n_premises[claim->parent],
                                                       .arrow = LIANA_ARROW_NONE });
    }
  if (claims->len == MAX_CLAIMS)
    g_string_append (text, "\n…");
  if (panel && claims->len == MAX_CLAIMS)
    liana_panel_add_line (panel, LIANA_ROLE_FAINT, 0, "…");
  point->text = g_string_free (text, pictures);
}

static void
show_values (LianaEvidence *point, const LianaOrder *order, const LianaTerms *terms, const LianaRule *rule,
             const char *sign, gboolean pictures, LianaBudget *budget)
{
  g_autofree char *left = value_text (order->interpretation, terms, rule->left, budget);
  g_autofree char *right = value_text (order->interpretation, terms, rule->right, budget);
  point->text = pictures ? NULL : g_strdup_printf ("%s %s %s", left, sign, right);
  if (!pictures)
    return;
  point->scene = liana_scene_new ();
  LianaPanel *sides[2];
  for (guint i = 0; i < 2; i++)
    {
      sides[i] = liana_scene_add_panel (point->scene, (LianaPanel){ .column = i });
      liana_panel_add_tree (sides[i], terms, i == 0 ? rule->left : rule->right, 1, 60);
      liana_panel_add_line (sides[i], point->role, 0, "%s", i == 0 ? left : right);
    }
  liana_scene_add_link (point->scene, sides[0], sides[1], LIANA_LINK_SYMBOL, sign);
}

char *
liana_rule_as_formula (const LianaTerms *terms, const LianaRule *rule, const char *sign)
{
  g_autofree char *left = liana_term_text (terms, rule->left, LIANA_READABLE, MAX_SIDE_CHARS);
  g_autofree char *right = liana_term_text (terms, rule->right, LIANA_READABLE, MAX_SIDE_CHARS);
  return g_strdup_printf ("%s: %s %s %s", rule->name, left, sign, right);
}

void
liana_add_comparison (GPtrArray *list, const LianaOrder *order, const LianaTerms *terms,
                      const LianaRule *rule, LianaDecrease needed, gboolean pictures, LianaBudget *budget)
{
  const LianaDecrease found = liana_order_compare (order, terms, rule->left, rule->right, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return;
  const char *sign = found < needed ? "≯" : found == LIANA_DECREASE_STRICT ? ">" : "≥";
  g_autofree char *title = liana_rule_as_formula (terms, rule, sign);
  LianaEvidence *point = liana_evidence_add (list,
                                             found < needed                   ? LIANA_ROLE_FAULT
                                             : found == LIANA_DECREASE_STRICT ? LIANA_ROLE_SOLVED
                                                                              : LIANA_ROLE_PLAIN,
                                             "%s", title);
  if (order->kind == LIANA_ORDER_INTERPRETATION)
    show_values (point, order, terms, rule, sign, pictures, budget);
  else if (!order->filters)
    {
      g_autoptr (GArray) claims = explain (order, terms, rule, budget);
      show_claims (point, claims, terms, pictures);
    }
}
