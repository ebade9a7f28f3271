#include "calculi/context/draw.h"

#include "calculi/context/context-set.h"
#include "calculi/context/exponents.h"
#include "calculi/inference/equations-scene.h"
#include "calculi/stg/answer.h"

#include <glib/gi18n.h>

#define TERM_CHARS 40

static const struct
{
  const char *name, *before, *after, *condition;
} rules[LIANA_CONTEXT_N_RULES] = {
  [LIANA_CONTEXT_DELETE] = { "delete", "{t = t} ∪ S", "S",
                             N_ ("The sides are equal, or the equation is there twice.") },
  [LIANA_CONTEXT_DECOMPOSE] = { "decompose", "α(s₁, …, sₙ) = α(t₁, …, tₙ)", "s₁ = t₁, …, sₙ = tₙ",
                                N_ ("Both sides have the same symbol or the same context at the top.") },
  [LIANA_CONTEXT_VAR_ELIM] = { "var-elim", "x = t", "x ↦ t", N_ ("The variable x does not occur in t.") },
  [LIANA_CONTEXT_FIRST_DIFFERENCE] = { "first-difference", "s[u] = t[v]", "u = v, s[u] = t[v]",
                                       N_ ("The preorder words of two compressed terms first differ at u and "
                                           "v.") },
  [LIANA_CONTEXT_OCCURS_CHECK] = { "occurs-check", "x = t", "⊥",
                                   N_ ("The variable x occurs in t, below a function symbol.") },
  [LIANA_CONTEXT_FAIL] = { "fail", "f(…) = g(…)", "⊥", N_ ("The top symbols differ.") },
  [LIANA_CONTEXT_VAR_ELIM2] = { "var-elim2", "F(t) = c[x]", "F ↦ c[F′(_)], x ↦ F′(t)",
                                N_ ("Guess that the hole of F lies at the variable x, or inside its "
                                    "value.") },
  [LIANA_CONTEXT_CVAR_ELIM] = { "cvar-elim", "F(t) = c[u]", "F ↦ c, t = u",
                                N_ ("Guess that the hole of F lies at u.") },
  [LIANA_CONTEXT_CVAR_ELIM2] = { "cvar-elim2", "F(t) = c[F(u)]", "F ↦ c^N[d], t = e[d[u]]",
                                 N_ ("F repeats c, and then stops inside it. Guess where: c = d[e].") },
  [LIANA_CONTEXT_DESCEND] = { "descend", "F(t) = f(…, u, …)", "F ↦ f(…, F′(_), …), F′(t) = u",
                              N_ ("The term has too many places to guess among. Guess which argument has the "
                                  "hole.") },
  [LIANA_CONTEXT_SMALL_N] = { "small-n", "N ≥ n", "N = n",
                              N_ ("Guess that N has its least value, and write the powers out.") },
  [LIANA_CONTEXT_BIG_N] = { "big-n", "N ≥ n", "N ≥ n + 1",
                            N_ ("Guess that N is larger, so that the powers can be taken apart.") },
  [LIANA_CONTEXT_NF] = { "nf", "f(s, c)^k(u) = f(t, v)", "s = t, c[f(s, _)]^(k−1)(u) = v",
                         N_ ("A power gives up its first level to a function symbol.") },
  [LIANA_CONTEXT_NN] = { "nn", "c^k(u) = d^(k+j)(v)", "u = d′^j(v), c = d",
                         N_ ("Two powers cancel, but for j levels of the longer one.") },
  [LIANA_CONTEXT_CLASH_FC] = { "clash-fc", "f(…)^k(u) = g(…)", "⊥", N_ ("The top symbols differ.") },
  [LIANA_CONTEXT_CLASH_CC] = { "clash-cc", "c^k(u) = d^j(v)", "⊥",
                               N_ ("The two periods differ on the way to their holes.") },
  [LIANA_CONTEXT_SHIFT_N] = { "shift-n", "N ≥ n", "N ↦ N + n",
                              N_ ("No equation is left, so N is counted from 0 again.") },
  [LIANA_CONTEXT_ELIM_F1] = { "elim-f1", "F(s) = u, F(t) = v", "F ↦ JointCon(u, v, l)",
                              N_ ("The terms u and v differ, so F is a context that they have in common. "
                                  "Guess its depth l.") },
  [LIANA_CONTEXT_ELIM_F2] = { "elim-f2", "F(s₁) = u, …, F(sₙ) = u",
                              "F ∈ Contexts(u, v), s₁ = v, "
                              "…, sₙ "
                              "= v",
                              N_ ("F occurs nowhere else. Guess the subterm v in its hole.") },
  [LIANA_CONTEXT_ELIM_F3] = { "elim-f3", "F(s[F(t)]) = u",
                              "F ↦ _\nF ↦ JointCon(u, v, "
                              "l)",
                              N_ ("Guess that F is the hole, or else a proper subterm v of u and a depth "
                                  "l.") },
  [LIANA_CONTEXT_ELIM_F4] = { "el"
                              "im"
                              "-f"
                              "4",
                              "F("
                              "s)"
                              " ="
                              " u"
                              ", "
                              "G("
                              "t["
                              "F("
                              "r)"
                              "])"
                              " ="
                              " "
                              "w",
                              "G "
                              "↦ "
                              "_"
                              "\n"
                              "F "
                              "↦ "
                              "Jo"
                              "in"
                              "tC"
                              "on"
                              "(u"
                              ", "
                              "v,"
                              " l"
                              ")",
                              N_ ("Guess that G is the hole, or else a proper subterm v of w and a depth "
                                  "l.") },
};

const char *
liana_context_rule_name (LianaContextRule rule)
{
  return rules[rule].name;
}

const char *
liana_context_rule_condition (LianaContextRule rule)
{
  return _ (rules[rule].condition);
}

LianaScene *
liana_context_draw_rule (LianaContextRule rule)
{
  return liana_inference_rule_scene (rules[rule].before, rules[rule].after,
                                     liana_context_rule_condition (rule));
}

static char *
set_label (LianaNames *names, LianaMembership membership, gsize max_chars)
{
  g_autofree char *whole = liana_names_label (names, membership.whole, max_chars);
  g_autofree char *part = liana_names_label (names, membership.part, max_chars);
  return g_strdup_printf ("Contexts(%s, %s)", whole, part);
}

char *
liana_context_constraints_label (LianaNames *names, const LianaGoal *goal, gboolean brief)
{
  g_autoptr (GString) out = g_string_new (NULL);
  for (guint i = 0; i < goal->memberships->len; i++)
    {
      const LianaMembership membership = g_array_index (goal->memberships, LianaMembership, i);
      g_autofree char *set = set_label (names, membership, brief ? TERM_CHARS : 0);
      g_string_append_printf (out, "%s%s ∈ %s", i > 0 ? ", " : "",
                              liana_term_name (liana_names_grammar (names)->terms, membership.variable), set);
    }
  if (goal->least_exponent > 0)
    g_string_append_printf (out, "N ≥ %u", goal->least_exponent);
  return out->len > 0 ? g_strdup (out->str) : NULL;
}

static void
add_constraints (const LianaSheet *sheet, LianaPanel *panel, const LianaGoal *goal, const GArray *bindings)
{
  LianaGrammar *grammar = liana_names_grammar (sheet->names);
  LianaBudget budget = liana_budget (NULL, 0);
  for (guint i = 0; i < goal->memberships->len; i++)
    {
      const LianaMembership membership = g_array_index (goal->memberships, LianaMembership, i);
      g_autoptr (LianaContextSet) set =
          liana_context_set_new (grammar, membership.whole, membership.part, &budget);
      g_autofree char *label = set_label (sheet->names, membership, TERM_CHARS);
      g_autofree char *count = liana_natural_label (liana_context_set_size (set));
      /* Translators: a set of contexts, and the number of its members. */
      g_autofree char *value = g_strdup_printf (_ ("%s, a set of %s"), label, count);
      liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "%s\t∈\t%s",
                            liana_term_name (grammar->terms, membership.variable), value);
    }
  if (liana_pairs_have_power (grammar, bindings))
    liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "N\t≥\t%u", goal->least_exponent);
}

LianaScene *
liana_context_draw_goal (const LianaSheet *sheet, const LianaGoal *goal, const GArray *bindings)
{
  LianaGrammar *grammar = liana_names_grammar (sheet->names);
  LianaScene *scene = liana_scene_new ();
  const gboolean solved = goal->equations->len == 0;
  if (solved)
    {
      g_autoptr (GArray) equations = liana_pairs_new ();
      for (guint i = 0; i < goal->memberships->len; i++)
        {
          const LianaMembership membership = g_array_index (goal->memberships, LianaMembership, i);
          liana_pairs_add (equations, liana_grammar_plug (grammar, membership.variable, membership.part),
                           membership.whole);
        }
      liana_sheet_add_solved (sheet, scene, g_array_append_vals (equations, bindings->data, bindings->len));
    }
  else
    liana_sheet_add_equations (sheet, scene);
  if (bindings->len == 0 && goal->memberships->len == 0)
    return scene;

  LianaPanel *panel = liana_substitution_panel (scene, FALSE);
  if (solved)
    liana_panel_set_title (panel, _ ("Unifier"));
  liana_sheet_add_bindings (sheet, panel, bindings);
  add_constraints (sheet, panel, goal, bindings);
  return scene;
}

LianaNonterminal
liana_inference_place (LianaGrammar *grammar, const LianaGoal *goal, LianaInference inference)
{
  switch (inference.rule)
    {
    case LIANA_CONTEXT_FIRST_DIFFERENCE:
    case LIANA_CONTEXT_VAR_ELIM2:
    case LIANA_CONTEXT_DESCEND:
    case LIANA_CONTEXT_CVAR_ELIM:
    case LIANA_CONTEXT_ELIM_F1:
    case LIANA_CONTEXT_ELIM_F3:
    case LIANA_CONTEXT_ELIM_F4:
      return inference.context;
    case LIANA_CONTEXT_CVAR_ELIM2:
      return inference.subterm;
    case LIANA_CONTEXT_ELIM_F2:
      {
        LianaBudget budget = liana_budget (NULL, 0);
        const LianaNonterminal subject = liana_goal_sides (goal, inference.equation, inference.swapped).right;
        g_autoptr (LianaContextSet) set =
            liana_context_set_new (grammar, subject, inference.subterm, &budget);
        g_autoptr (LianaNatural) first = liana_natural_new ();
        return liana_context_set_member (set, first);
      }
    default:
      return LIANA_NO_TERM;
    }
}

char *
liana_context_explain_failure (LianaNames *names, const LianaGoal *goal, LianaInference inference)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  LianaPair sides = liana_goal_sides (goal, inference.equation, inference.swapped);
  if (inference.rule == LIANA_CONTEXT_CLASH_CC)
    return g_strdup (_ ("the two periods differ on the way to their holes"));
  if (inference.rule == LIANA_CONTEXT_CLASH_FC)
    sides.left = liana_grammar_child (grammar, liana_grammar_expose (grammar, sides.left), 0);
  const LianaStgRule rule =
      inference.rule == LIANA_CONTEXT_OCCURS_CHECK ? LIANA_STG_OCCURS_CHECK : LIANA_STG_CLASH;
  return liana_stg_explain_failure (names, (LianaStgRound){ rule, sides });
}

static gboolean
fails (LianaContextRule rule)
{
  return rule == LIANA_CONTEXT_OCCURS_CHECK || rule == LIANA_CONTEXT_FAIL || rule == LIANA_CONTEXT_CLASH_FC
         || rule == LIANA_CONTEXT_CLASH_CC;
}

static char *
summarise (LianaContextProblem *problem, LianaNames *names, const LianaGoal *goal, LianaInference inference)
{
  if (inference.rule == LIANA_CONTEXT_SMALL_N)
    return g_strdup_printf ("N = %u", goal->least_exponent);
  if (inference.rule == LIANA_CONTEXT_BIG_N)
    return g_strdup_printf ("N ≥ %u", goal->least_exponent + 1);
  if (inference.rule == LIANA_CONTEXT_SHIFT_N)
    return g_strdup_printf ("N ↦ N + %u", goal->least_exponent);
  if (fails (inference.rule))
    return liana_context_explain_failure (names, goal, inference);
  g_autoptr (GArray) bindings = liana_inference_bindings (problem, goal, inference);
  if (bindings->len > 0)
    return liana_names_bindings_label (names, bindings, LIANA_LABEL_CHARS);

  const LianaPair sides = liana_goal_sides (goal, inference.equation,
                                            inference.rule == LIANA_CONTEXT_ELIM_F2 && inference.swapped);
  if (inference.rule == LIANA_CONTEXT_ELIM_F2)
    {
      g_autofree char *set =
          set_label (names, (LianaMembership){ .whole = sides.right, .part = inference.subterm }, TERM_CHARS);
      return g_strdup_printf ("%s ∈ %s",
                              liana_grammar_symbol_name (
                                  problem->grammar, liana_grammar_head_symbol (problem->grammar, sides.left)),
                              set);
    }
  g_autofree char *left = liana_names_label (names, sides.left, TERM_CHARS);
  g_autofree char *right = liana_names_label (names, sides.right, TERM_CHARS);
  return g_strdup_printf ("%s = %s", left, right);
}

/* The context variable and its value are matched, and what fills their holes is preserved. */
static LianaItem
mark_guess (const LianaSheet *sheet, guint equation, gboolean swapped, LianaNonterminal context,
            LianaMarks *marks)
{
  liana_sheet_mark (sheet, equation, swapped, NULL, FALSE, LIANA_ROLE_PRESERVED, marks);
  liana_sheet_mark (sheet, equation, swapped, NULL, TRUE, LIANA_ROLE_MATCHED, marks);
  liana_sheet_mark (sheet, equation, !swapped, NULL, FALSE, LIANA_ROLE_MATCHED, marks);
  mpz_srcptr index = liana_grammar_hole_index (liana_names_grammar (sheet->names), context);
  return liana_sheet_mark (sheet, equation, !swapped, index, FALSE, LIANA_ROLE_PRESERVED, marks);
}

static void
mark_forced (const LianaSheet *sheet, const LianaGoal *goal, LianaInference inference, LianaMatch *match)
{
  LianaGrammar *grammar = liana_names_grammar (sheet->names);
  const LianaContextRule rule = inference.rule;
  const gboolean located = rule == LIANA_CONTEXT_FIRST_DIFFERENCE, binds = rule == LIANA_CONTEXT_VAR_ELIM;
  const gboolean whole = located || binds || rule == LIANA_CONTEXT_DELETE;
  const LianaRole role = fails (rule)       ? LIANA_ROLE_FAULT
                         : located || binds ? LIANA_ROLE_MATCHED
                                            : LIANA_ROLE_DELETED;
  liana_marks_add (match->marks, match->anchor, role, NULL);
  for (guint side = 0; side < 2; side++)
    liana_sheet_mark (sheet, inference.equation, side,
                      located ? liana_grammar_hole_index (grammar, inference.context) : NULL, !whole, role,
                      match->marks);
  const LianaNonterminal variable = liana_goal_sides (goal, inference.equation, inference.swapped).left;
  if (binds || rule == LIANA_CONTEXT_OCCURS_CHECK)
    liana_sheet_mark_symbol (sheet, liana_grammar_head_symbol (grammar, variable),
                             binds ? LIANA_ROLE_DELETED : role, match->marks);
}

static void
mark_powers (const LianaSheet *sheet, const LianaGoal *goal, LianaMarks *marks)
{
  LianaGrammar *grammar = liana_names_grammar (sheet->names);
  g_autoptr (GHashTable) symbols = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) parts = liana_grammar_reach_content (grammar, liana_pairs_sides (goal->equations),
                                                          2 * goal->equations->len, LIANA_HAS_POWER);
  for (guint i = 0; i < parts->len; i++)
    {
      const LianaSymbol symbol = liana_grammar_head_symbol (grammar, liana_node_at (parts, i));
      if (liana_grammar_head (grammar, liana_node_at (parts, i)) == LIANA_HEAD_POWER
          && g_hash_table_add (symbols, GUINT_TO_POINTER (symbol)))
        liana_sheet_mark_symbol (sheet, symbol, LIANA_ROLE_MATCHED, marks);
    }
}

void
liana_context_describe (LianaContextProblem *problem, const LianaSheet *sheet, const LianaGoal *goal,
                        LianaInference inference, LianaMatch *match)
{
  match->summary = summarise (problem, sheet->names, goal, inference);
  if (liana_inference_is_about_n (inference))
    {
      mark_powers (sheet, goal, match->marks);
      return;
    }
  const LianaNonterminal context = liana_inference_place (problem->grammar, goal, inference);
  match->anchor = g_array_index (sheet->items, LianaEquationItems, inference.equation).sign;
  if (context == LIANA_NO_TERM || inference.rule == LIANA_CONTEXT_FIRST_DIFFERENCE)
    {
      mark_forced (sheet, goal, inference, match);
      return;
    }
  match->anchor = mark_guess (sheet, inference.equation, inference.swapped, context, match->marks);
  if (inference.rule == LIANA_CONTEXT_ELIM_F1)
    {
      const LianaNonterminal left = liana_pair_at (goal->equations, inference.other).left;
      mark_guess (sheet, inference.other,
                  liana_grammar_head (problem->grammar, left) != LIANA_HEAD_CONTEXT_VARIABLE, context,
                  match->marks);
    }
}
