/* The calculus `context-unify`: states are goals, and the data of a move is a LianaInference. Only
 * guesses branch, so the derivation tree is the search tree. */
#include "calculi/context/answer.h"
#include "calculi/context/describe.h"
#include "calculi/context/draw.h"
#include "calculi/context/exponents.h"
#include "calculi/context/items.h"
#include "calculi/context/search.h"
#include "calculi/grammar/extract.h"
#include "calculi/grammar/grammar-scene.h"
#include "calculi/grammar/state-text.h"
#include "calculi/grammar/system.h"
#include "calculi/inference/equations-scene.h"
#include "core/arrays.h"
#include "core/error.h"

#define INFERENCE_WORDS (sizeof (LianaInference) / sizeof (guint32))
/* How far the strategy looks for a guess that leads to a solution. */
#define LOOKAHEAD_GUESSES 200
#define LOOKAHEAD_SECONDS 2

typedef struct
{
  LianaState base;
  LianaGoal *goal;
  GArray *items;          /* LianaEquationItems */
  LianaInference failure; /* of a failed goal */
} ContextState;

typedef struct
{
  LianaGrammarSystem base;
  LianaContextProblem *problem;
} ContextSystem;

/* With its grammar set to the chosen equality test. */
static LianaContextProblem *
problem_of (LianaSystem *system)
{
  liana_grammar_system_problem (system);
  return ((ContextSystem *) system)->problem;
}

static const LianaGoal *
goal_of (const LianaState *state)
{
  return ((const ContextState *) state)->goal;
}

static LianaInference
inference_of (const LianaMove *move)
{
  LianaInference inference;
  memcpy (&inference, move->data, sizeof inference);
  return inference;
}

static void
state_clear (gpointer data)
{
  ContextState *state = data;
  liana_goal_free (state->goal);
  g_array_unref (state->items);
}

/* Takes both. */
static ContextState *
state_new (LianaGoal *goal, GArray *items)
{
  ContextState *state = liana_state_new (sizeof (ContextState), state_clear);
  state->goal = goal;
  state->items = items;
  return state;
}

static LianaNames *
names_of (LianaSystem *system, const LianaState *state)
{
  return liana_names_new (problem_of (system)->problem->rules, goal_of (state)->bindings);
}

static LianaSheet
sheet_of (LianaSystem *system, const LianaState *state, LianaNames *names)
{
  return (LianaSheet){ ((ContextSystem *) system)->base.board, names, goal_of (state)->equations,
                       ((const ContextState *) state)->items };
}

/* The value that the user has given N. Without one, or with a wrong one, it is NULL. */
static LianaNatural *
read_exponent (const LianaSystem *system, GError **error)
{
  const char *digits = liana_system_setting (system, "exponent");
  if (digits[strspn (digits, "0123456789")] != '\0')
    g_set_error (error, LIANA_ERROR, LIANA_ERROR_USAGE,
                 _ ("the exponent must be a natural number, but is “%s”"), digits);
  else if (digits[0] != '\0')
    {
      LianaNatural *exponent = liana_natural_new ();
      mpz_set_str (exponent, digits, 10);
      return exponent;
    }
  return NULL;
}

/* The bindings of the document's variables. In a solution, N has the user's value. */
static GArray *
shown_bindings (LianaSystem *system, const LianaGoal *goal)
{
  LianaContextProblem *problem = problem_of (system);
  GArray *bindings = liana_grammar_problem_restrict (problem->problem, goal->bindings);
  g_autoptr (LianaNatural) exponent = read_exponent (system, NULL);
  if (exponent != NULL && goal->equations->len == 0 && goal->least_exponent == 0)
    liana_pairs_instantiate (problem->grammar, bindings, exponent, FALSE);
  return bindings;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  ContextSystem *self = (ContextSystem *) system;
  if (!liana_grammar_system_load (system, liana_context_rules, LIANA_CONTEXT_N_RULES, budget, error))
    return FALSE;
  self->problem = liana_context_problem_new (self->base.problem, error);
  if (self->problem == NULL)
    return FALSE;
  const GArray *equations = self->problem->problem->equations;
  if (equations->len > 0)
    g_ptr_array_add (system->starts,
                     state_new (liana_goal_new (equations), liana_equation_items_new (equations->len)));
  return TRUE;
}

static void
clear (LianaSystem *system)
{
  g_clear_pointer (&((ContextSystem *) system)->problem, liana_context_problem_free);
  liana_grammar_system_clear (system);
}

typedef struct
{
  LianaMoveFunc func;
  gpointer user_data;
} MoveSink;

static gboolean
pass_on (LianaInference inference, gpointer user_data)
{
  const MoveSink *sink = user_data;
  guint32 data[INFERENCE_WORDS];
  memcpy (data, &inference, sizeof inference);
  return sink->func (inference.rule, data, INFERENCE_WORDS, sink->user_data);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  MoveSink sink = { func, user_data };
  LianaInference inference;
  const gboolean forced =
      liana_goal_forced_inference (problem_of (system), goal_of (state), &inference, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return;
  if (forced)
    pass_on (inference, &sink);
  else
    liana_goal_foreach_guess (problem_of (system), goal_of (state), FALSE, pass_on, &sink, budget);
}

typedef struct
{
  LianaContextProblem *problem;
  const LianaGoal *goal;
  LianaBudget *budget;
  LianaMove *found;
} Lookahead;

static gboolean
try_guess (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  Lookahead *ahead = user_data;
  g_autoptr (LianaMove) move = liana_move_new (rule, data, length);
  g_autoptr (LianaGoal) goal = liana_goal_copy (ahead->goal);
  liana_goal_apply (ahead->problem, goal, inference_of (move));
  g_autoptr (GPtrArray) solved = liana_context_search (ahead->problem, goal, 1, ahead->budget);
  if (solved->len > 0)
    ahead->found = g_steal_pointer (&move);
  return ahead->found == NULL && liana_budget_poll (ahead->budget);
}

/* The last listed guess that leads to a solution, if one is found soon: the first ones are the hole and
 * the least N, which show little. Failing that, any such guess. */
static LianaMove *
choose (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, LOOKAHEAD_GUESSES, budget);
  LianaBudget slice = liana_budget_slice (budget, LOOKAHEAD_SECONDS);
  Lookahead ahead = { problem_of (system), goal_of (state), &slice };
  gboolean go_on = TRUE;
  for (guint i = moves->len; go_on && i-- > 1;)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      go_on = try_guess (move->rule, move->data, INFERENCE_WORDS, &ahead);
    }
  if (go_on && moves->len == LOOKAHEAD_GUESSES)
    liana_goal_foreach_guess (ahead.problem, ahead.goal, TRUE, pass_on, &(MoveSink){ try_guess, &ahead },
                              &slice);
  return ahead.found != NULL || moves->len == 0 ? ahead.found
                                                : liana_move_copy (g_ptr_array_index (moves, 0));
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  const LianaInference inference = inference_of (move);
  ContextState *after =
      state_new (liana_goal_copy (goal_of (state)), liana_array_copy (((const ContextState *) state)->items));
  liana_goal_apply (problem_of (system), after->goal, inference);
  if (after->goal->failed)
    after->failure = inference;
  liana_context_carry_items (problem_of (system)->grammar, goal_of (state), inference, after->goal,
                             after->items);
  if (track != NULL)
    {
      g_autoptr (LianaNames) old_names = names_of (system, state);
      g_autoptr (LianaNames) new_names = names_of (system, &after->base);
      const LianaSheet old = sheet_of (system, state, old_names),
                       new = sheet_of (system, &after->base, new_names);
      liana_sheet_track (&old, &new, track);
    }
  return &after->base;
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  LianaContextProblem *problem = problem_of (system);
  LianaGrammar *grammar = problem->grammar;
  const LianaGoal *goal = goal_of (state);
  if (goal->failed)
    return liana_failed_state_key ();
  g_autoptr (GArray) bindings = liana_grammar_problem_restrict (problem->problem, goal->bindings);
  g_autoptr (GArray) sets = liana_goal_set_equations (grammar, goal);
  g_autoptr (GArray) known = liana_pairs_join (bindings, sets);
  for (guint i = 0; i < goal->nonempty->len; i++)
    liana_pairs_add (known, liana_node_at (goal->nonempty, i), grammar->wildcard);
  /* A power stands for the bound on N. */
  liana_pairs_add (known,
                   liana_grammar_power (grammar, grammar->hole, goal->least_exponent, grammar->wildcard),
                   grammar->wildcard);
  return liana_grammar_key (grammar, goal->equations, known, budget);
}

/* The number of the equation, and for a guess the position of the hole, as "2:1.2". */
static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaInference inference = inference_of (move);
  if (liana_inference_is_about_n (inference))
    return g_strdup ("");
  LianaGrammar *grammar = problem_of (system)->grammar;
  const LianaNonterminal context = liana_inference_place (grammar, goal_of (state), inference);
  if (context == LIANA_NO_TERM || inference.rule == LIANA_CONTEXT_FIRST_DIFFERENCE)
    return liana_equation_place (inference.equation);
  g_autofree char *position = liana_grammar_hole_text (grammar, context);
  return g_strdup_printf ("%u:%s", inference.equation + 1, position);
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  g_autoptr (LianaNames) names = names_of (system, state);
  const LianaSheet sheet = sheet_of (system, state, names);
  liana_context_describe (problem_of (system), &sheet, goal_of (state), inference_of (move), match);
}

static char *
why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  g_autoptr (LianaNames) names = names_of (system, state);
  const LianaSheet sheet = sheet_of (system, state, names);
  const int equation = liana_sheet_find_equation (&sheet, item);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, LOOKAHEAD_GUESSES, budget);
  if (moves->len == 0)
    return liana_inference_why_none ();
  for (guint i = 0; i < moves->len; i++)
    {
      const LianaInference inference = inference_of (g_ptr_array_index (moves, i));
      if (inference.rule == rule
          && (liana_inference_is_about_n (inference) || (int) inference.equation == equation))
        return NULL;
    }
  const LianaInference next = inference_of (g_ptr_array_index (moves, 0));
  const gboolean elsewhere = !liana_inference_is_about_n (next) && (int) next.equation != equation;
  for (guint side = 0; !liana_inference_is_about_n (next) && side < 2; side++)
    liana_sheet_mark (&sheet, next.equation, side, NULL, TRUE, LIANA_ROLE_FAULT, marks);
  const LianaInferenceRule *applicable = &liana_context_rules[next.rule];
  if (elsewhere)
    return g_strdup_printf (_ ("Equation %u comes first, with the rule “%s”."), next.equation + 1,
                            applicable->name);
  return liana_inference_why_other (applicable);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  const LianaGoal *goal = goal_of (state);
  if (goal->failed)
    return liana_failed_state_text ();
  g_autoptr (GArray) bindings = shown_bindings (system, goal);
  g_autoptr (LianaNames) names = style == LIANA_TEXT_LABEL
                                     ? names_of (system, state)
                                     : liana_names_new_parseable (problem_of (system)->problem->rules, TRUE);
  g_autofree char *constraints = liana_context_constraints_text (names, goal, style);
  if (style == LIANA_TEXT_LABEL)
    return liana_state_label (names, goal->equations, bindings, constraints);
  return liana_state_text (problem_of (system)->problem->rules, goal->equations, bindings, constraints,
                           style != LIANA_TEXT_JSON);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  liana_grammar_count (problem_of (system)->grammar, goal_of (state)->equations, goal_of (state)->bindings,
                       nodes, edges);
}

static LianaScene *
draw_state (LianaSystem *system, const LianaState *state)
{
  const LianaGoal *goal = goal_of (state);
  g_autoptr (LianaNames) names = names_of (system, state);
  g_autoptr (GArray) bindings = shown_bindings (system, goal);
  const LianaSheet sheet = sheet_of (system, state, names);
  LianaScene *scene = liana_context_draw_goal (&sheet, goal, bindings);
  if (!goal->failed)
    return scene;
  g_autoptr (LianaMatch) match = liana_match_new ();
  liana_context_describe (problem_of (system), &sheet, goal, ((const ContextState *) state)->failure, match);
  return liana_scene_with_marks (scene, match->marks);
}

static LianaScene *
draw_rule (LianaSystem *system, guint rule)
{
  return liana_inference_rule_scene (&liana_context_rules[rule]);
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const LianaGoal *goal = goal_of (state);
  if (goal->equations->len == 0)
    return LIANA_STATUS_SOLVED;
  g_autoptr (LianaNames) names = reason != NULL ? names_of (system, state) : NULL;
  if (reason != NULL)
    *reason = goal->failed
                  ? liana_context_explain_failure (names, goal, ((const ContextState *) state)->failure)
                  : g_strdup (_ ("no place fits the hole"));
  return LIANA_STATUS_FAILED;
}

static gboolean
solve (LianaSystem *system, guint max_solutions, LianaAnswer *answer, LianaBudget *budget, GError **error)
{
  g_autoptr (GError) fault = NULL;
  g_autoptr (LianaNatural) exponent = read_exponent (system, &fault);
  if (fault == NULL)
    return liana_context_answer (problem_of (system), exponent, max_solutions, answer, budget, error);
  g_propagate_error (error, g_steal_pointer (&fault));
  return FALSE;
}

static LianaScene *
view_grammar (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
              LianaBudget *budget, GError **error)
{
  g_autoptr (LianaNames) names = names_of (system, state);
  g_autoptr (GArray) bindings = shown_bindings (system, goal_of (state));
  return liana_grammar_scene (names, bindings, error);
}

static const LianaOption options[] = {
  { "exponent", N_ ("Exponent N"), N_ ("A number to put for N in the solutions"), LIANA_OPTION_TEXT, "" },
  LIANA_EQUALITY_OPTION,
  { 0 },
};

static const LianaView views[] = {
  { "grammar", N_ ("Grammar"), LIANA_VIEW_STATE, view_grammar },
  { 0 },
};

const LianaCalculus liana_calculus_context_unify = {
  .name = "context-unify",
  .label = N_ ("Context unification"),
  .searches = TRUE,
  .options = options,
  .views = views,
  .system_size = sizeof (ContextSystem),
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
  .choose = choose,
  .outcome = outcome,
  .solve = solve,
  .activate = liana_grammar_system_activate,
};
