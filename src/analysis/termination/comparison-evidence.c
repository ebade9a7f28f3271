/* Shows how an order compares the sides of a rule. */
#include "analysis/termination/evidence.h"

#include "core/print.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

#define MAX_CLAIMS 48
#define MAX_CLAIM_CHARS 44
#define MAX_SIDE_CHARS 120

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
      g_autofree char *left = liana_term_text (terms, claim->left, LIANA_PRINT_READABLE, MAX_CLAIM_CHARS);
      g_autofree char *right = liana_term_text (terms, claim->right, LIANA_PRINT_READABLE, MAX_CLAIM_CHARS);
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
  g_autofree char *left = liana_value_text (order->interpretation, terms, rule->left, budget);
  g_autofree char *right = liana_value_text (order->interpretation, terms, rule->right, budget);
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
  g_autofree char *left = liana_term_text (terms, rule->left, LIANA_PRINT_READABLE, MAX_SIDE_CHARS);
  g_autofree char *right = liana_term_text (terms, rule->right, LIANA_PRINT_READABLE, MAX_SIDE_CHARS);
  return g_strdup_printf ("%s: %s %s %s", rule->name, left, sign, right);
}

void
liana_add_comparison (GPtrArray *list, const LianaOrder *order, const LianaTerms *terms,
                      const LianaRule *rule, LianaDecrease needed, gboolean pictures, LianaBudget *budget)
{
  const LianaDecrease found = liana_order_compare (order, terms, rule->left, rule->right, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return;
  if (found < needed && liana_order_gives_up (order, terms, rule->left, rule->right, budget))
    {
      g_autofree char *question = liana_rule_as_formula (terms, rule, ">?");
      liana_evidence_add (list, LIANA_ROLE_PLAIN, "%s", question)->text =
          g_strdup (_ ("The values are too large to compare."));
      return;
    }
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
