/* What each inference does to a goal. */
#include "calculi/context/context-set.h"
#include "calculi/context/exponents.h"
#include "calculi/context/goal.h"
#include "calculi/context/sieve.h"
#include "calculi/grammar/extract.h"

/* An equation with more occurrences of context variables is not taken apart one by one. */
#define MAX_SPLIT_OCCURRENCES 64

gboolean
liana_share_context (const LianaGrammar *grammar, LianaPair sides)
{
  return liana_grammar_is_composition (grammar, sides.left)
         && liana_grammar_is_composition (grammar, sides.right)
         && liana_grammar_child (grammar, sides.left, 0) == liana_grammar_child (grammar, sides.right, 0);
}

static LianaNonterminal
variable_of (LianaGrammar *grammar, LianaNonterminal side)
{
  return liana_grammar_variable (grammar, liana_grammar_head_symbol (grammar, side));
}

GArray *
liana_inference_bindings (LianaContextProblem *problem, const LianaGoal *goal, LianaInference inference)
{
  LianaGrammar *grammar = problem->grammar;
  GArray *bindings = liana_pairs_new ();
  if (liana_inference_is_about_n (inference))
    return bindings;
  const LianaPair sides = liana_goal_sides (goal, inference.equation, inference.swapped);
  switch (inference.rule)
    {
    case LIANA_CONTEXT_VAR_ELIM:
      liana_pairs_add (bindings, sides.left, sides.right);
      break;
    case LIANA_CONTEXT_VAR_ELIM2:
    case LIANA_CONTEXT_DESCEND:
      {
        const LianaNonterminal variable = variable_of (grammar, sides.left);
        const LianaNonterminal remainder = liana_context_problem_remainder (problem, variable);
        liana_pairs_add (bindings, variable, liana_grammar_plug (grammar, inference.context, remainder));
        if (inference.rule == LIANA_CONTEXT_VAR_ELIM2)
          liana_pairs_add (
              bindings, inference.subterm,
              liana_grammar_plug (grammar, remainder, liana_grammar_argument (grammar, sides.left)));
        break;
      }
    case LIANA_CONTEXT_CVAR_ELIM2:
      liana_pairs_add (bindings, variable_of (grammar, sides.left),
                       liana_grammar_power (grammar, inference.context, 0, inference.subterm));
      break;
    case LIANA_CONTEXT_CVAR_ELIM:
    case LIANA_CONTEXT_ELIM_F1:
    case LIANA_CONTEXT_ELIM_F3:
    case LIANA_CONTEXT_ELIM_F4:
      liana_pairs_add (bindings, variable_of (grammar, sides.left), inference.context);
      break;
    default:
      break;
    }
  return bindings;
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
        LianaBudget budget = { 0 };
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

gboolean
liana_inference_other_is_swapped (LianaGrammar *grammar, const LianaGoal *goal, LianaInference inference)
{
  return liana_grammar_head (grammar, liana_pair_at (goal->equations, inference.other).left)
         != LIANA_HEAD_CONTEXT_VARIABLE;
}

static void
decompose (LianaGrammar *grammar, LianaPair sides, GArray *equations)
{
  const gboolean shared = liana_share_context (grammar, sides);
  if (!shared)
    sides = (LianaPair){ liana_grammar_expose (grammar, sides.left),
                         liana_grammar_expose (grammar, sides.right) };
  for (guint i = shared ? 1 : 0; i < liana_term_arity (grammar->terms, sides.left); i++)
    liana_pairs_add (equations, liana_grammar_child (grammar, sides.left, i),
                     liana_grammar_child (grammar, sides.right, i));
}

static gboolean
has_few_context_variables (LianaGrammar *grammar, LianaNonterminal side)
{
  g_autoptr (LianaNatural) count = liana_natural_new ();
  liana_count_context_variables (grammar, side, count);
  return mpz_cmp_ui (count, MAX_SPLIT_OCCURRENCES) <= 0;
}

/* The subterms at the first difference must be equal. As in Figure 6.2, the equation itself stays,
 * and is compared again once they are. An occurrence of a context variable is taken out of it, so
 * that the rules of matching see where else the variable occurs. */
static void
split_at_difference (LianaGrammar *grammar, LianaPair sides, LianaInference inference, GArray *equations)
{
  mpz_srcptr index = liana_grammar_hole_index (grammar, inference.context);
  const LianaNonterminal s = inference.subterm, t = liana_grammar_subterm (grammar, sides.right, index);
  liana_pairs_add (equations, s, t);
  if (has_few_context_variables (grammar, sides.left) && has_few_context_variables (grammar, sides.right))
    {
      if (liana_grammar_head (grammar, s) == LIANA_HEAD_CONTEXT_VARIABLE)
        sides.left = liana_grammar_plug (grammar, inference.context, t);
      else if (liana_grammar_head (grammar, t) == LIANA_HEAD_CONTEXT_VARIABLE)
        sides.right = liana_grammar_plug (grammar, liana_grammar_context_at (grammar, sides.right, index), s);
    }
  g_array_append_val (equations, sides);
}

/* From F(t) = c[F(u)] and F = c^(|p|N + k) follows t = rot(c, k)[u]. */
static LianaPair
rotate_equation (LianaGrammar *grammar, LianaPair sides, LianaInference inference)
{
  const LianaNonterminal inner =
      liana_grammar_subterm (grammar, sides.right, liana_grammar_hole_index (grammar, inference.context));
  const LianaNonterminal rotated =
      liana_period_rotate (grammar, inference.context, liana_grammar_hole_depth (grammar, inference.subterm));
  return (LianaPair){ liana_grammar_argument (grammar, sides.left),
                      liana_grammar_plug (grammar, rotated, liana_grammar_argument (grammar, inner)) };
}

/* The equations in the place of the inference's own. Its variable or power is on their left. */
static GArray *
replacements (LianaContextProblem *problem, LianaPair sides, LianaInference inference)
{
  LianaGrammar *grammar = problem->grammar;
  GArray *equations = liana_pairs_new ();
  switch (inference.rule)
    {
    case LIANA_CONTEXT_DECOMPOSE:
      decompose (grammar, sides, equations);
      break;
    case LIANA_CONTEXT_FIRST_DIFFERENCE:
      split_at_difference (grammar, sides, inference, equations);
      break;
    case LIANA_CONTEXT_NF:
      sides.left = liana_power_peel (grammar, liana_grammar_expose (grammar, sides.left));
      decompose (grammar, sides, equations);
      break;
    case LIANA_CONTEXT_NN:
      sides = (LianaPair){ liana_grammar_expose (grammar, sides.left),
                           liana_power_expose (grammar, sides.right) };
      liana_powers_cancel (grammar, sides, equations);
      break;
    case LIANA_CONTEXT_DESCEND:
      {
        const LianaNonterminal remainder =
            liana_context_problem_remainder (problem, variable_of (grammar, sides.left));
        liana_pairs_add (
            equations, liana_grammar_plug (grammar, remainder, liana_grammar_argument (grammar, sides.left)),
            inference.subterm);
        break;
      }
    case LIANA_CONTEXT_CVAR_ELIM2:
      sides = rotate_equation (grammar, sides, inference);
      g_array_append_val (equations, sides);
      break;
    case LIANA_CONTEXT_CVAR_ELIM:
    case LIANA_CONTEXT_ELIM_F1:
    case LIANA_CONTEXT_ELIM_F3:
    case LIANA_CONTEXT_ELIM_F4:
      liana_pairs_add (equations, liana_grammar_argument (grammar, sides.left), inference.subterm);
      break;
    default:
      break;
    }
  return equations;
}

/* Takes the variable off the top of all its equations. */
static void
eliminate_by_set (LianaGrammar *grammar, LianaGoal *goal, LianaInference inference)
{
  const LianaPair chosen = liana_goal_sides (goal, inference.equation, inference.swapped);
  const LianaMembership membership = { variable_of (grammar, chosen.left), chosen.right, inference.subterm };
  g_array_append_val (goal->memberships, membership);
  for (guint i = 0; i < 2 * goal->equations->len; i++)
    {
      const LianaNonterminal side = liana_pairs_sides (goal->equations)[i];
      if (liana_grammar_head_symbol (grammar, side) == liana_grammar_head_symbol (grammar, chosen.left))
        g_array_index (goal->equations, LianaPair, i / 2) = liana_pair_orient (
            (LianaPair){ liana_grammar_argument (grammar, side), inference.subterm }, i % 2);
    }
}

/* The second equation of ElimF1 has the guessed context too, and that of ElimF4 is not the hole. */
static void
use_other_equation (LianaGrammar *grammar, LianaGoal *goal, LianaInference inference)
{
  const gboolean swapped = liana_inference_other_is_swapped (grammar, goal, inference);
  const LianaPair sides = liana_goal_sides (goal, inference.other, swapped);
  if (inference.rule == LIANA_CONTEXT_ELIM_F4)
    {
      const LianaNonterminal variable = variable_of (grammar, sides.left);
      g_array_append_val (goal->nonempty, variable);
      return;
    }
  const LianaNonterminal subterm =
      liana_grammar_subterm (grammar, sides.right, liana_grammar_hole_index (grammar, inference.context));
  g_array_index (goal->equations, LianaPair, inference.other) =
      liana_pair_orient ((LianaPair){ liana_grammar_argument (grammar, sides.left), subterm }, swapped);
}

static void
replace_equation (LianaContextProblem *problem, LianaGoal *goal, LianaInference inference)
{
  LianaGrammar *grammar = problem->grammar;
  g_autoptr (GArray) bindings = liana_inference_bindings (problem, goal, inference);
  g_autoptr (GArray) equations =
      replacements (problem, liana_goal_sides (goal, inference.equation, inference.swapped), inference);
  for (guint i = 0; i < equations->len; i++)
    g_array_index (equations, LianaPair, i) =
        liana_pair_orient (liana_pair_at (equations, i), inference.swapped);
  if ((inference.rule == LIANA_CONTEXT_ELIM_F1 || inference.rule == LIANA_CONTEXT_ELIM_F4)
      && inference.other != inference.equation)
    use_other_equation (grammar, goal, inference);
  g_array_remove_index (goal->equations, inference.equation);
  g_array_insert_vals (goal->equations, inference.equation, equations->data, equations->len);
  liana_goal_bind (problem, goal, bindings);
}

void
liana_goal_apply (LianaContextProblem *problem, LianaGoal *goal, LianaInference inference)
{
  if (liana_inference_fails (inference))
    goal->failed = TRUE;
  else if (inference.rule == LIANA_CONTEXT_BIG_N)
    goal->least_exponent++;
  else if (liana_inference_is_about_n (inference))
    liana_goal_instantiate (problem->grammar, goal, goal->least_exponent,
                            inference.rule == LIANA_CONTEXT_SHIFT_N);
  else if (inference.rule == LIANA_CONTEXT_ELIM_F2)
    eliminate_by_set (problem->grammar, goal, inference);
  else
    replace_equation (problem, goal, inference);
}
