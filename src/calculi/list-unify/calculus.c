/* The rules for GP 2 labels as moves, so that the derivation tree is the search tree. */
#include "calculi/inference/rules.h"
#include "calculi/list-unify/reader.h"
#include "calculi/list-unify/select.h"
#include "calculi/list-unify/system.h"
#include "core/error.h"
#include "core/print.h"

#include <glib/gi18n.h>

static LianaListProblem *
problem_of (const LianaSystem *system)
{
  return ((const LianaListSystem *) system)->problem;
}

static const LianaListState *
own_state (const LianaState *state)
{
  return (const LianaListState *) state;
}

static void
clear_state (gpointer state)
{
  liana_list_goal_clear (&((LianaListState *) state)->goal);
}

static gboolean
load_selection (LianaListSystem *system, LianaListState *start, LianaBudget *budget, GError **error)
{
  const LianaStatement *statement = liana_document_find (system->base.document, "select", NULL);
  if (!statement)
    return TRUE;
  const LianaStatement *second = liana_document_find (system->base.document, "select", statement);
  if (second)
    return liana_fail_at (error, second->range, _ ("only one unifier can be selected"));

  g_autoptr (GPtrArray) unifier = liana_list_read_selection (system->problem, statement, error);
  if (!unifier)
    return FALSE;
  system->selection = liana_list_select (system->problem, &start->goal, unifier, G_MAXUINT, budget);
  start->selected = TRUE;
  return system->selection || liana_budget_fail (budget, error);
}

static gboolean
load (LianaSystem *base, LianaBudget *budget, GError **error)
{
  LianaListSystem *system = (LianaListSystem *) base;
  system->problem = liana_list_problem_new ();
  if (!liana_list_read_problem (system->problem, base->document, error))
    return FALSE;
  system->variables = liana_lists_variables (system->problem, system->problem->sides);
  for (LianaListRule rule = 0; rule < LIANA_LIST_N_RULES; rule++)
    g_ptr_array_add (base->rule_names, g_strdup (liana_list_rule_info (rule)->name));

  LianaListState *start = liana_state_new (sizeof *start, clear_state);
  start->goal = liana_list_goal_new (system->problem, system->problem->sides);
  g_ptr_array_add (base->starts, start);
  return load_selection (system, start, budget, error);
}

static void
clear (LianaSystem *base)
{
  LianaListSystem *system = (LianaListSystem *) base;
  g_clear_pointer (&system->survey.found, g_ptr_array_unref);
  g_clear_pointer (&system->survey.minimal, g_ptr_array_unref);
  g_clear_pointer (&system->selection, g_array_unref);
  g_clear_pointer (&system->variables, g_array_unref);
  g_clear_pointer (&system->problem, liana_list_problem_free);
}

static gboolean
is_open (const LianaListState *state)
{
  return !state->failed && state->goal.sides->len > 0;
}

static guint32
applicable_rules (const LianaSystem *system, const LianaListState *state)
{
  return is_open (state) ? liana_list_goal_rules (problem_of (system), &state->goal) : 0;
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  const guint32 applicable = applicable_rules (system, own_state (state));
  for (LianaListRule rule = 0; rule < LIANA_LIST_N_RULES; rule++)
    if ((applicable >> rule & 1) && !func (rule, NULL, 0, user_data))
      return;
}

static LianaListRule
selected_rule (const LianaSystem *system, const LianaListState *state)
{
  return g_array_index (((const LianaListSystem *) system)->selection, LianaListRule, state->depth);
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  const LianaListState *before = own_state (state);
  const LianaListRuleInfo *info = liana_list_rule_info (move->rule);
  LianaListState *after = liana_state_new (sizeof *after, clear_state);
  after->goal = liana_list_goal_apply (problem_of (system), &before->goal, move->rule);
  after->failed = info->effect == LIANA_LIST_FAIL;
  after->failure = move->rule;
  after->swapped =
      info->effect != LIANA_LIST_DISCHARGE && before->swapped != (info->effect == LIANA_LIST_SWAP);
  after->depth = before->depth + 1;
  after->selected = before->selected && selected_rule (system, before) == move->rule;
  if (info->binding == LIANA_LIST_BIND_PREFIX || info->binding == LIANA_LIST_BIND_RIGHT_PREFIX)
    liana_track_remark (track, _ ("a fresh variable stands for the rest of the list"));
  return &after->base;
}

/* Follows the `select` statement; without one, Select for a most general unifier of what is left. */
static LianaMove *
choose (LianaSystem *system, const LianaState *generic, guint64 step, LianaBudget *budget)
{
  const LianaListState *state = own_state (generic);
  const guint32 applicable = applicable_rules (system, state);
  if (!applicable)
    return NULL;
  if (state->selected)
    return liana_move_new (selected_rule (system, state), NULL, 0);

  const LianaListRule first = (LianaListRule) g_bit_nth_lsf (applicable, -1);
  if (applicable == 1U << first)
    return liana_move_new (first, NULL, 0);
  g_autoptr (GPtrArray) unifiers = liana_list_solve (problem_of (system), state->goal.sides, 1, budget);
  if (!unifiers || unifiers->len == 0)
    return unifiers ? liana_move_new (first, NULL, 0) : NULL;
  g_autoptr (GArray) path =
      liana_list_select (problem_of (system), &state->goal, g_ptr_array_index (unifiers, 0), 1, budget);
  return path ? liana_move_new (g_array_index (path, LianaListRule, 0), NULL, 0) : NULL;
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  if (reason)
    *reason = liana_list_state_verdict ((LianaListSystem *) system, own_state (state));
  return own_state (state)->failed ? LIANA_STATUS_FAILED : LIANA_STATUS_SOLVED;
}

static char *
goal_text (const LianaListProblem *problem, const LianaListGoal *goal)
{
  g_autofree char *substitution = liana_list_unifier_text (problem, goal->substitution);
  GString *out = g_string_new (NULL);
  for (guint side = 0; side < goal->sides->len; side++)
    {
      g_autofree char *text = liana_list_text (problem, liana_list_goal_side (goal, side));
      g_string_append_printf (out, "%s%s", side == 0 ? "" : side % 2 ? " = " : ", ", text);
    }
  if (out->len == 0 || !g_str_equal (substitution, "{}"))
    g_string_append_printf (out, "%s%s", out->len ? "; " : "", substitution);
  return g_string_free (out, FALSE);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  g_autofree char *whole = own_state (state)->failed
                               ? liana_failed_state_text ()
                               : goal_text (problem_of (system), &own_state (state)->goal);
  if (style != LIANA_TEXT_LABEL)
    return g_steal_pointer (&whole);
  g_autofree char *label = liana_shorten (whole, LIANA_LABEL_CHARS);
  const LianaListGoal *goal = &own_state (state)->goal;
  if (goal->sides->len == 0
      && liana_list_system_more_general ((LianaListSystem *) system, goal->substitution))
    return g_strdup_printf (_ ("%s (redundant)"), label);
  return g_steal_pointer (&label);
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  char *whole = text (system, state, LIANA_TEXT_PLAIN);
  return g_bytes_new_take (whole, strlen (whole));
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  return g_strdup ("");
}

static void
describe (LianaSystem *system, const LianaState *generic, const LianaMove *move, LianaMatch *match)
{
  const LianaListState *state = own_state (generic);
  LianaListProblem *problem = problem_of (system);
  const LianaListEffect effect = liana_list_rule_info (move->rule)->effect;
  LianaListSymbol variable = 0;
  g_autoptr (LianaList) value = liana_list_rule_binding (problem, &state->goal, move->rule, &variable);
  match->anchor = liana_list_mark_premise (
      state, move->rule, effect == LIANA_LIST_FAIL ? LIANA_ROLE_FAULT : LIANA_ROLE_MATCHED, match->marks);
  if (value)
    liana_match_bind (match, liana_list_symbol_info (problem, variable)->name,
                      liana_list_text (problem, value));
  else
    match->summary = g_strdup (effect == LIANA_LIST_SWAP         ? _ ("swap the sides")
                               : effect == LIANA_LIST_DROP_HEADS ? _ ("drop the equal heads")
                               : effect == LIANA_LIST_DISCHARGE  ? _ ("drop the trivial equation")
                                                                 : _ ("no solution"));
}

static gboolean
is_in_later_equation (const LianaListState *state, LianaItem item)
{
  for (guint side = 2; side < state->goal.sides->len; side++)
    for (guint index = 0; index < MAX (liana_list_goal_side (&state->goal, side)->length, 1); index++)
      if (liana_list_cell_item (state, side, index) == item)
        return TRUE;
  return FALSE;
}

static char *
why_not (LianaSystem *system, const LianaState *generic, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  const LianaListState *state = own_state (generic);
  const guint32 applicable = applicable_rules (system, state);
  if (!is_open (state))
    return g_strdup (_ ("This branch of the search has ended."));
  if (is_in_later_equation (state, item))
    return g_strdup (_ ("The rules work on the first equation."));
  if (applicable >> rule & 1)
    return NULL;

  const LianaListCondition *obstacle = liana_list_rule_obstacle (problem_of (system), &state->goal, rule);
  liana_list_mark_premise (state, rule, LIANA_ROLE_FAULT, marks);
  if (!obstacle)
    return g_strdup_printf (_ ("The rule %s takes precedence."),
                            liana_list_rule_info (g_bit_nth_lsf (applicable, -1))->name);
  if (obstacle == &liana_list_rule_info (rule)->premise)
    return g_strdup_printf (_ ("The equation does not have the form %s."), obstacle->text);
  return g_strdup_printf (_ ("The condition %s does not hold."), obstacle->text);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  const LianaListGoal *goal = &own_state (state)->goal;
  *nodes = *edges = 0;
  for (guint side = 0; side < goal->sides->len; side++)
    {
      const guint length = liana_list_goal_side (goal, side)->length;
      *nodes += length;
      *edges += length - (length > 0);
    }
}

static LianaRange
source_range (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const GArray *equations = system->document->equations;
  const guint left = own_state (state)->goal.sides->len / 2;
  return left > 0 ? g_array_index (equations, LianaEquationSyntax, equations->len - left).range
                  : (LianaRange){ 0 };
}

static gboolean
selected (LianaSystem *system, const LianaState *state)
{
  return own_state (state)->selected;
}

static const LianaView views[] = {
  { "unifiers", N_ ("Unifiers"), LIANA_VIEW_STATE, liana_list_draw_unifiers },
  { 0 },
};

const LianaCalculus liana_calculus_list_unify = {
  .name = "list-unify",
  .label = N_ ("Unification of GP 2 labels"),
  .searches = TRUE,
  .views = views,
  .system_size = sizeof (LianaListSystem),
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
  .draw_state = liana_list_draw_state,
  .draw_rule = liana_list_draw_rule,
  .choose = choose,
  .outcome = outcome,
  .solve = liana_list_system_solve,
  .source_range = source_range,
  .selected = selected,
};
