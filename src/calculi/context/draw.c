#include "calculi/context/draw.h"

#include "calculi/context/context-set.h"
#include "calculi/context/exponents.h"
#include "calculi/inference/equations-scene.h"

#include <glib/gi18n.h>

static char *
set_text (LianaNames *names, LianaMembership membership, LianaPrintFlags flags, gsize max_chars)
{
  g_autofree char *whole = liana_names_text (names, membership.whole, flags, max_chars);
  g_autofree char *part = liana_names_text (names, membership.part, flags, max_chars);
  return liana_context_set_name (whole, part);
}

char *
liana_context_set_label (LianaNames *names, LianaMembership membership, gsize max_chars)
{
  return set_text (names, membership, LIANA_PRINT_INFIX, max_chars);
}

char *
liana_context_constraints_text (LianaNames *names, const LianaGoal *goal, LianaTextStyle style)
{
  g_autoptr (GString) out = g_string_new (NULL);
  for (guint i = 0; i < goal->memberships->len; i++)
    {
      const LianaMembership membership = g_array_index (goal->memberships, LianaMembership, i);
      const char *variable = liana_term_name (liana_names_grammar (names)->terms, membership.variable);
      g_autofree char *set =
          set_text (names, membership, style == LIANA_TEXT_JSON ? LIANA_PRINT_PREFIX : LIANA_PRINT_INFIX,
                    style == LIANA_TEXT_LABEL ? LIANA_CONTEXT_TERM_CHARS : 0);
      g_string_append (out, i > 0 ? ", " : "");
      if (style == LIANA_TEXT_LABEL)
        g_string_append (out, variable);
      else
        liana_append_name (out, variable);
      g_string_append_printf (out, " ∈ %s", set);
    }
  if (goal->least_exponent > 0)
    g_string_append_printf (out, "N ≥ %u", goal->least_exponent);
  return out->len > 0 ? g_strdup (out->str) : NULL;
}

static void
add_constraints (const LianaSheet *sheet, LianaPanel *panel, const LianaGoal *goal, const GArray *bindings)
{
  LianaGrammar *grammar = liana_names_grammar (sheet->names);
  LianaBudget budget = { 0 };
  for (guint i = 0; i < goal->memberships->len; i++)
    {
      const LianaMembership membership = g_array_index (goal->memberships, LianaMembership, i);
      g_autoptr (LianaContextSet) set =
          liana_context_set_new (grammar, membership.whole, membership.part, &budget);
      g_autofree char *label = liana_context_set_label (sheet->names, membership, LIANA_CONTEXT_TERM_CHARS);
      g_autofree char *value = liana_context_set_describe (set, label);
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
      g_autoptr (GArray) equations = liana_goal_set_equations (grammar, goal);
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
