#include "calculi/context/describe.h"

#include "calculi/context/draw.h"
#include "calculi/grammar/answer.h"
#include "calculi/grammar/state-text.h"

#include <glib/gi18n.h>

char *
liana_context_explain_failure (LianaNames *names, const LianaGoal *goal, LianaInference inference)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  LianaPair sides = liana_goal_sides (goal, inference.equation, inference.swapped);
  if (inference.rule == LIANA_CONTEXT_CLASH_CC)
    return g_strdup (_ ("the two periods differ on the way to their holes"));
  if (inference.rule == LIANA_CONTEXT_CLASH_FC)
    sides.left = liana_grammar_argument (grammar, sides.left);
  const LianaStgRule rule =
      inference.rule == LIANA_CONTEXT_OCCURS_CHECK ? LIANA_STG_OCCURS_CHECK : LIANA_STG_CLASH;
  return liana_stg_explain_failure (names, (LianaStgRound){ rule, sides });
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
  if (liana_inference_fails (inference))
    return liana_context_explain_failure (names, goal, inference);
  g_autoptr (GArray) bindings = liana_inference_bindings (problem, goal, inference);
  if (bindings->len > 0)
    return liana_bindings_label (names, bindings);

  const LianaPair sides = liana_goal_sides (goal, inference.equation,
                                            inference.rule == LIANA_CONTEXT_ELIM_F2 && inference.swapped);
  if (inference.rule == LIANA_CONTEXT_ELIM_F2)
    {
      g_autofree char *set = liana_context_set_label (
          names, (LianaMembership){ .whole = sides.right, .part = inference.subterm },
          LIANA_CONTEXT_TERM_CHARS);
      return g_strdup_printf ("%s ∈ %s", liana_grammar_head_name (problem->grammar, sides.left), set);
    }
  g_autofree char *left = liana_names_label (names, sides.left, LIANA_CONTEXT_TERM_CHARS);
  g_autofree char *right = liana_names_label (names, sides.right, LIANA_CONTEXT_TERM_CHARS);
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
  const LianaRole role = liana_inference_fails (inference) ? LIANA_ROLE_FAULT
                         : located || binds                ? LIANA_ROLE_MATCHED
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
    mark_guess (sheet, inference.other, liana_inference_other_is_swapped (problem->grammar, goal, inference),
                context, match->marks);
}
