/* The calculus `unify`: states are sets of equations, and moves the rules of Martelli and Montanari. */
#include "calculi/grammar/answer.h"
#include "calculi/inference/statements.h"
#include "calculi/unify/answer.h"
#include "calculi/unify/draw.h"
#include "calculi/unify/equations-text.h"
#include "calculi/unify/views.h"
#include "core/print.h"
#include "core/system.h"

#include <glib/gi18n.h>

typedef struct
{
  LianaSystem base;
  LianaUnifyProblem *problem;
} UnifySystem;

static const LianaUnifyProblem *
problem_of (const LianaSystem *system)
{
  return ((const UnifySystem *) system)->problem;
}

static const LianaEquationSet *
set_of (const LianaState *state)
{
  return (const LianaEquationSet *) state;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  LianaUnifyProblem *problem = liana_unify_problem_new (system->document, budget, error);
  if (!problem)
    return FALSE;
  ((UnifySystem *) system)->problem = problem;
  /* Only a grammar reads the bodies of such lets, and so finds their errors. */
  g_autoptr (LianaGrammarProblem) grammar =
      problem->needs_grammar ? liana_grammar_problem_read (system->document, budget, error) : NULL;
  if (problem->needs_grammar && !grammar)
    return FALSE;
  liana_inference_add_rules (system, liana_unify_rules, LIANA_UNIFY_N_RULES);
  if (problem->equations->len > 0 || problem->comparisons->len > 0)
    g_ptr_array_add (system->starts, liana_equation_set_new (problem));
  return TRUE;
}

static void
clear (LianaSystem *system)
{
  g_clear_pointer (&((UnifySystem *) system)->problem, liana_unify_problem_free);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  const LianaUnifyProblem *problem = problem_of (system);
  if (!problem->needs_grammar)
    liana_equation_set_foreach_move (problem->terms, set_of (state), func, user_data, budget);
}

/* Marks the drawn occurrences of a variable, or with LIANA_NO_TERM all nodes, inside or outside an
 * equation. */
static void
mark_nodes (const GArray *drawn, LianaTerm variable, guint equation, gboolean inside, LianaRole role,
            LianaMarks *marks)
{
  for (guint i = 0; i < drawn->len; i++)
    {
      const LianaDrawnNode *node = &g_array_index (drawn, LianaDrawnNode, i);
      if ((variable == LIANA_NO_TERM || node->term == variable) && (node->equation == equation) == inside)
        liana_marks_add (marks, node->item, role, NULL);
    }
}

/* What is created is new, or stands where the variable was. */
static void
track_elimination (const LianaTerms *terms, const LianaEquationSet *set, guint index,
                   const LianaEquationSet *next, LianaTrack *track)
{
  g_autoptr (GArray) before = liana_unify_drawn_nodes (terms, set);
  g_autoptr (GArray) after = liana_unify_drawn_nodes (terms, next);
  g_autoptr (LianaMarks) fates = liana_marks_new ();
  for (guint i = 0; i < before->len; i++)
    liana_marks_add (fates, g_array_index (before, LianaDrawnNode, i).item, LIANA_ROLE_PRESERVED, NULL);
  mark_nodes (before, liana_equation_at (set, index)->left, index, FALSE, LIANA_ROLE_DELETED, fates);
  for (guint i = 0; i < after->len; i++)
    {
      const LianaItem item = g_array_index (after, LianaDrawnNode, i).item;
      const LianaMark *fate = liana_marks_find (fates, item);
      if (!fate || fate->role == LIANA_ROLE_DELETED)
        liana_track_create (track, item);
    }
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  LianaTerms *terms = problem_of (system)->terms;
  LianaEquationSet *next = liana_equation_set_apply (terms, set_of (state), move->rule, move->data[0]);
  liana_budget_spend (budget, next->equations->len);
  if (track && move->rule == LIANA_UNIFY_ELIMINATE)
    track_elimination (terms, set_of (state), move->data[0], next, track);
  for (guint i = 0; track && i < next->equations->len; i++)
    if (liana_equation_at (next, i)->item >= set_of (state)->next_item)
      liana_track_create (track, liana_equation_at (next, i)->item);
  return &next->base;
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  if (set_of (state)->failed)
    return liana_failed_state_key ();
  GByteArray *bytes = g_byte_array_new ();
  liana_key_append_set (bytes, set_of (state)->equations);
  return g_byte_array_free_to_bytes (bytes);
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  return liana_equation_place (move->data[0]);
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaTerms *terms = problem_of (system)->terms;
  const guint index = move->data[0];
  const LianaEquation *equation = liana_equation_at (set_of (state), index);
  g_autofree char *left = liana_term_label (terms, equation->left);
  g_autofree char *right = liana_term_label (terms, equation->right);
  match->summary = g_strdup_printf ("%s %s %s", left, move->rule == LIANA_UNIFY_ELIMINATE ? "↦" : "=", right);
  match->anchor = equation->item;

  static const LianaRole top_roles[] = {
    [LIANA_UNIFY_SIMPLIFY] = LIANA_ROLE_DELETED,     [LIANA_UNIFY_DECOMPOSE] = LIANA_ROLE_DELETED,
    [LIANA_UNIFY_ORIENT] = LIANA_ROLE_MATCHED,       [LIANA_UNIFY_ELIMINATE] = LIANA_ROLE_MATCHED,
    [LIANA_UNIFY_OCCURS_CHECK] = LIANA_ROLE_MATCHED, [LIANA_UNIFY_CLASH] = LIANA_ROLE_FAULT,
  };
  g_autoptr (GArray) drawn = liana_unify_drawn_nodes (terms, set_of (state));
  if (move->rule == LIANA_UNIFY_ELIMINATE)
    mark_nodes (drawn, LIANA_NO_TERM, index, TRUE, LIANA_ROLE_MATCHED, match->marks);
  liana_marks_add (match->marks, equation->item, top_roles[move->rule], NULL);
  liana_marks_add (match->marks, equation->left_item, top_roles[move->rule], NULL);
  liana_marks_add (match->marks, equation->right_item, top_roles[move->rule], NULL);
  if (move->rule == LIANA_UNIFY_ELIMINATE)
    mark_nodes (drawn, equation->left, index, FALSE, LIANA_ROLE_DELETED, match->marks);
  if (move->rule == LIANA_UNIFY_OCCURS_CHECK)
    mark_nodes (drawn, equation->left, index, TRUE, LIANA_ROLE_FAULT, match->marks);
}

/* The equation that an item belongs to, or NULL. */
static const LianaEquation *
find_equation (const LianaTerms *terms, const LianaEquationSet *set, LianaItem item)
{
  for (guint i = 0; i < set->equations->len; i++)
    if (liana_equation_at (set, i)->item == item)
      return liana_equation_at (set, i);
  g_autoptr (GArray) drawn = liana_unify_drawn_nodes (terms, set);
  for (guint i = 0; i < drawn->len; i++)
    if (g_array_index (drawn, LianaDrawnNode, i).item == item)
      return liana_equation_at (set, g_array_index (drawn, LianaDrawnNode, i).equation);
  return NULL;
}

static const char *
describe_equation (LianaUnifyRule applicable)
{
  static const char *const sentences[] = {
    [LIANA_UNIFY_SIMPLIFY] = N_ ("Both sides are the same variable, so only “simplify” applies."),
    [LIANA_UNIFY_DECOMPOSE] = N_ ("Both sides have the same top symbol, so only “decompose” applies."),
    [LIANA_UNIFY_ORIENT] = N_ ("Just the right side is a variable, so only “orient” applies."),
    [LIANA_UNIFY_ELIMINATE] = N_ ("The variable on the left occurs in other equations but not on the right, "
                                  "so only “eliminate” applies."),
    [LIANA_UNIFY_OCCURS_CHECK] =
        N_ ("The variable on the left occurs inside the right side, so only “occurs-check” applies."),
    [LIANA_UNIFY_CLASH] = N_ ("The sides have different top symbols, so only “clash” applies."),
    [LIANA_UNIFY_SOLVED] = N_ ("This equation is solved: its variable occurs nowhere else."),
  };
  return _ (sentences[applicable]);
}

static const char *
grammar_advice (void)
{
  return _ ("a “let” with parameters is stepped in the calculus stg-unify");
}

static char *
why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  const LianaUnifyProblem *problem = problem_of (system);
  const LianaEquationSet *set = set_of (state);
  const LianaEquation *equation = find_equation (problem->terms, set, item);
  if (set->failed || problem->needs_grammar || !equation)
    return liana_inference_why_none ();

  g_autofree guint8 *uses = liana_equation_set_count_uses (problem->terms, set);
  const LianaUnifyRule applicable = liana_equation_rule (problem->terms, equation, uses);
  if (applicable == rule)
    return NULL;
  liana_marks_add (marks, equation->left_item, LIANA_ROLE_FAULT, NULL);
  liana_marks_add (marks, equation->right_item, LIANA_ROLE_FAULT, NULL);
  return g_strdup (describe_equation (applicable));
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  if (set_of (state)->failed)
    return liana_failed_state_text ();
  g_autoptr (GArray) sides = liana_equation_set_sides (set_of (state));
  return liana_equations_text (problem_of (system)->terms, sides, style);
}

/* As a dag. */
static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  const LianaTerms *terms = problem_of (system)->terms;
  g_autofree guint8 *uses = liana_equation_set_count_uses (terms, set_of (state));
  *nodes = *edges = 0;
  for (LianaTerm term = 0; term < terms->nodes->len; term++)
    if (uses[term] > 0)
      {
        *nodes += 1;
        *edges += liana_term_arity (terms, term);
      }
}

static LianaScene *
draw_state (LianaSystem *system, const LianaState *state)
{
  const LianaUnifyProblem *problem = problem_of (system);
  return problem->equations->len == 0 ? liana_unify_draw_comparisons (problem, NULL)
                                      : liana_unify_draw_set (problem, set_of (state));
}

static LianaScene *
draw_rule (LianaSystem *system, guint rule)
{
  return liana_inference_rule_scene (&liana_unify_rules[rule]);
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const LianaUnifyProblem *problem = problem_of (system);
  if (reason && problem->needs_grammar)
    *reason = g_strdup (grammar_advice ());
  if (reason && set_of (state)->failed)
    *reason = liana_equation_set_explain_failure (problem->terms, set_of (state));
  return problem->needs_grammar   ? LIANA_STATUS_NORMAL_FORM
         : set_of (state)->failed ? LIANA_STATUS_FAILED
                                  : LIANA_STATUS_SOLVED;
}

static gboolean
solve (LianaSystem *system, guint max_solutions, LianaAnswer *answer, LianaBudget *budget, GError **error)
{
  if (system->starts->len == 0)
    return liana_fail_without_equations (system->document, error);
  if (!problem_of (system)->needs_grammar)
    {
      liana_unify_answer (problem_of (system), answer, budget);
      return TRUE;
    }
  g_autoptr (LianaGrammarProblem) problem = liana_grammar_problem_read (system->document, budget, error);
  if (problem)
    liana_grammar_answer (problem, problem->rules, problem->equations, answer, budget);
  return problem != NULL;
}

static LianaScene *
view_instance (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
               LianaBudget *budget, GError **error)
{
  return problem_of (system)->needs_grammar ? liana_nothing_to_show (error, grammar_advice ())
                                            : liana_unify_draw_instance (problem_of (system), error);
}

static LianaScene *
view_basis (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
            LianaBudget *budget, GError **error)
{
  return problem_of (system)->needs_grammar ? liana_nothing_to_show (error, grammar_advice ())
                                            : liana_unify_draw_basis (problem_of (system), budget, error);
}

static LianaScene *
view_comparisons (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
                  LianaBudget *budget, GError **error)
{
  return liana_unify_draw_comparisons (problem_of (system), error);
}

static const LianaView views[] = {
  { "instance", N_ ("Common Instance"), LIANA_VIEW_STATE, view_instance },
  { "positions", N_ ("Distinguishing Positions"), LIANA_VIEW_STATE, view_basis },
  { "generality", N_ ("Generality"), LIANA_VIEW_STATE, view_comparisons },
  { 0 },
};

static const LianaChoice strategies[] = { { "first", N_ ("First equation") },
                                          { "random", N_ ("Random") },
                                          { 0 } };

static const LianaOption options[] = {
  { "strategy", N_ ("Strategy"), N_ ("Which move a run takes"), LIANA_OPTION_CHOICE, "first", strategies },
  { "seed", N_ ("Seed"), N_ ("Fixes the choices of the random strategy"), LIANA_OPTION_NUMBER, "0" },
  { 0 },
};

const LianaCalculus liana_calculus_unify = {
  .name = "unify",
  .label = N_ ("Unification"),
  .family = "unification",
  .options = options,
  .views = views,
  .system_size = sizeof (UnifySystem),
  .load = load,
  .clear = clear,
  .foreach_move = foreach_move,
  .apply = apply,
  .key = key,
  .place = place,
  .describe = describe,
  .why_not = why_not,
  .text = text,
  .size = size,
  .draw_state = draw_state,
  .draw_rule = draw_rule,
  .outcome = outcome,
  .solve = solve,
};
