/* Equations as rows of cells, the rules as inferences, and the order among the unifiers. */
#include "calculi/inference/equations-scene.h"
#include "calculi/inference/rules.h"
#include "calculi/list-unify/system.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_LINE_CHARS 100
#define MAX_DRAWN_EQUATIONS 40
#define MAX_LISTED_BINDINGS 40

/* Rules consume lists and systems from the front and swap sides, so a cell is known by its distance
 * from the end and by the side on which it started. */
LianaItem
liana_list_cell_item (const LianaListState *state, guint side, guint index)
{
  const guint equation = (state->goal.sides->len - 1 - side) / 2;
  const guint first_side = (side % 2) ^ (side < 2 && state->swapped);
  return ((LianaItem) (2 * equation + first_side + 1) << 32)
         | (liana_list_goal_side (&state->goal, side)->length - index);
}

LianaItem
liana_list_mark_premise (const LianaListState *state, LianaListRule rule, LianaRole role, LianaMarks *marks)
{
  const LianaListRuleInfo *info = liana_list_rule_info (rule);
  const gboolean whole = info->effect == LIANA_LIST_DISCHARGE || rule == LIANA_LIST_OCCUR;
  for (guint side = 0; side < (info->binding == LIANA_LIST_BIND_EMPTY ? 1 : 2); side++)
    for (guint index = 0; index == 0 || (whole && index < liana_list_goal_side (&state->goal, side)->length);
         index++)
      liana_marks_add (marks, liana_list_cell_item (state, side, index), role, NULL);
  return liana_list_cell_item (state, 0, 0);
}

static char *
failure_reason (const LianaListProblem *problem, const LianaListState *state)
{
  const LianaList *left = liana_list_goal_side (&state->goal, 0),
                  *right = liana_list_goal_side (&state->goal, 1);
  g_autofree char *head = left->length ? liana_list_symbol_text (problem, left->symbols[0]) : NULL;
  g_autofree char *other = right->length ? liana_list_symbol_text (problem, right->symbols[0]) : NULL;
  switch (state->failure)
    {
    case LIANA_LIST_OCCUR:
      return g_strdup_printf (_ ("The list %s cannot be a proper part of itself."),
                              left->length == 1 ? head : other);
    case LIANA_LIST_CLASH1:
      return g_strdup_printf (_ ("The constants %s and %s differ."), head, other);
    case LIANA_LIST_CLASH2:
    case LIANA_LIST_CLASH3:
      return g_strdup_printf (_ ("One side is empty, and the other still has %s."), head ? head : other);
    default:
      return g_strdup_printf (_ ("Of %s and %s, one is an integer and the other a string."), head, other);
    }
}

char *
liana_list_state_verdict (LianaListSystem *system, const LianaListState *state)
{
  if (state->failed)
    return failure_reason (system->problem, state);
  if (state->goal.sides->len > 0 || !liana_list_system_survey (system))
    return NULL;
  const LianaListUnifier *general = liana_list_system_more_general (system, state->goal.substitution);
  if (!general)
    return g_strdup (_ ("No unifier is more general than this one."));
  g_autofree char *text = liana_list_unifier_text (system->problem, general);
  g_autofree char *shortened = liana_shorten (text, MAX_LINE_CHARS);
  return g_strdup_printf (_ ("This unifier is redundant: it is an instance of %s."), shortened);
}

static LianaPanel *
draw_side (LianaScene *scene, const LianaListProblem *problem, const LianaListState *state, guint side,
           const LianaMarks *faults)
{
  const LianaList *list = liana_list_goal_side (&state->goal, side);
  LianaPanel *panel = liana_scene_add_panel (
      scene, (LianaPanel){ .row = side / 2, .column = side % 2, .flow = LIANA_FLOW_ROW });
  for (guint index = 0; index < MAX (list->length, 1); index++)
    {
      const LianaItem item = liana_list_cell_item (state, side, index);
      LianaSceneNode cell = { .item = item,
                              .shape = LIANA_SHAPE_TEXT,
                              .label = "empty",
                              .name = liana_list_type_name (LIANA_LIST_LIST),
                              .role = liana_marks_find (faults, item) ? LIANA_ROLE_FAULT : LIANA_ROLE_PLAIN };
      g_autofree char *text = list->length ? liana_list_symbol_text (problem, list->symbols[index]) : NULL;
      if (text)
        {
          const LianaListSymbolInfo *info = liana_list_symbol_info (problem, list->symbols[index]);
          cell.label = text;
          cell.shape = info->variable ? LIANA_SHAPE_VARIABLE : LIANA_SHAPE_BOX;
          cell.name = liana_list_type_name (info->type);
        }
      liana_panel_add_node (panel, cell);
      if (index > 0)
        liana_panel_add_edge (panel,
                              (LianaSceneEdge){ .from = index - 1, .to = index, .arrow = LIANA_ARROW_NONE });
    }
  return panel;
}

static void
draw_substitution (LianaScene *scene, const LianaListProblem *problem, const LianaListGoal *goal, guint row)
{
  const gboolean solved = goal->sides->len == 0;
  LianaPanel *panel =
      liana_scene_add_panel (scene, (LianaPanel){ .row = row,
                                                  .span = solved ? 1 : 2,
                                                  .title = solved ? _ ("Unifier") : _ ("Substitution so far"),
                                                  .framed = TRUE,
                                                  .role = solved ? LIANA_ROLE_SOLVED : LIANA_ROLE_PLAIN });
  for (LianaListSymbol variable = 0; variable < goal->substitution->len; variable++)
    if (liana_list_unifier_value (goal->substitution, variable))
      {
        if (panel->lines->len == MAX_LISTED_BINDINGS)
          {
            liana_panel_add_line (panel, LIANA_ROLE_FAINT, 0, "…");
            break;
          }
        g_autofree char *name = liana_list_symbol_text (problem, variable);
        g_autofree char *value =
            liana_list_text (problem, liana_list_unifier_value (goal->substitution, variable));
        g_autofree char *shortened = liana_shorten (value, MAX_LINE_CHARS);
        liana_substitution_panel_bind (panel, name, shortened);
      }
  if (panel->lines->len == 0)
    liana_panel_add_line (panel, LIANA_ROLE_FAINT, 0, "∅");
}

LianaScene *
liana_list_draw_state (LianaSystem *base, const LianaState *generic)
{
  LianaListSystem *system = (LianaListSystem *) base;
  const LianaListState *state = (const LianaListState *) generic;
  LianaScene *scene = liana_scene_new ();
  g_autoptr (LianaMarks) faults = liana_marks_new ();
  if (state->failed)
    liana_list_mark_premise (state, state->failure, LIANA_ROLE_FAULT, faults);
  const guint n_equations = state->goal.sides->len / 2;
  guint n_rows = MIN (n_equations, MAX_DRAWN_EQUATIONS);
  for (guint side = 0; side < 2 * n_rows; side += 2)
    {
      const LianaPanel *left = draw_side (scene, system->problem, state, side, faults);
      liana_scene_add_link (scene, left, draw_side (scene, system->problem, state, side + 1, faults),
                            LIANA_LINK_SYMBOL, "=");
    }
  if (n_equations > MAX_DRAWN_EQUATIONS)
    liana_equations_omit (liana_scene_add_panel (scene, (LianaPanel){ .row = n_rows++, .span = 2 }),
                          n_equations - MAX_DRAWN_EQUATIONS);
  draw_substitution (scene, system->problem, &state->goal, n_rows);

  g_autofree char *verdict = liana_list_state_verdict (system, state);
  if (verdict)
    liana_scene_set_caption (scene, "%s", verdict);
  return scene;
}

LianaScene *
liana_list_draw_rule (LianaSystem *system, guint rule)
{
  const LianaListRuleInfo *info = liana_list_rule_info (rule);
  LianaScene *scene = liana_scene_new ();
  LianaPanel *premise = liana_scene_add_panel (scene, (LianaPanel){ .row = 0, .framed = TRUE });
  LianaPanel *conclusion = liana_scene_add_panel (scene, (LianaPanel){ .row = 1, .framed = TRUE });
  liana_panel_add_line (premise, LIANA_ROLE_PLAIN, 0, "⟨%s, σ⟩", info->premise.text);
  for (const LianaListCondition *condition = info->conditions; condition->text; condition++)
    liana_panel_add_line (premise, LIANA_ROLE_PLAIN, 1, "%s", condition->text);
  liana_panel_add_line (conclusion, info->effect == LIANA_LIST_FAIL ? LIANA_ROLE_FAULT : LIANA_ROLE_PLAIN, 0,
                        "%s", info->conclusion);
  liana_scene_add_link (scene, premise, conclusion, LIANA_LINK_STEP, info->name);
  return scene;
}

/* Every unifier of the search, with an arrow from a minimal one to each that it covers. */
LianaScene *
liana_list_draw_unifiers (LianaSystem *base, const LianaState *state, const LianaMove *move,
                          const LianaMove *other, LianaBudget *budget, GError **error)
{
  LianaListSystem *system = (LianaListSystem *) base;
  const LianaListSurvey *survey = liana_list_system_survey (system);
  if (!survey || survey->found->len == 0)
    return liana_nothing_to_show (error, survey ? _ ("there is no unifier")
                                                : _ ("the search tree is too large to show its unifiers"));

  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .flow = LIANA_FLOW_RIGHT });
  for (guint i = 0; i < survey->found->len; i++)
    {
      const LianaListUnifier *unifier = g_ptr_array_index (survey->found, i);
      const gboolean minimal = g_ptr_array_find (survey->minimal, unifier, NULL);
      g_autofree char *text = liana_list_unifier_text (system->problem, unifier);
      g_autofree char *label = liana_shorten (text, MAX_LINE_CHARS);
      liana_panel_add_node (panel,
                            (LianaSceneNode){ .item = i + 1,
                                              .shape = LIANA_SHAPE_ROUNDED,
                                              .label = label,
                                              .role = minimal ? LIANA_ROLE_SOLVED : LIANA_ROLE_FAINT });
    }
  for (guint from = 0; from < survey->found->len; from++)
    {
      const LianaListUnifier *general = g_ptr_array_index (survey->found, from);
      if (!g_ptr_array_find (survey->minimal, general, NULL))
        continue;
      for (guint to = 0; to < survey->found->len; to++)
        if (to != from
            && liana_list_unifier_subsumes (system->problem, system->variables, general,
                                            g_ptr_array_index (survey->found, to)))
          liana_panel_add_edge (panel, (LianaSceneEdge){ .from = from, .to = to, .label = "≤" });
    }
  liana_scene_set_caption (
      scene, _ ("Found by the search: %u. In the minimal complete set: %u.\nAn arrow leads to an instance."),
      survey->found->len, survey->minimal->len);
  return scene;
}
