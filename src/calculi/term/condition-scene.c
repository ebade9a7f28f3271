/* The evaluation of conditions, drawn as one row each: both sides step towards the middle, where
 * their normal forms are compared. */
#include "calculi/term/explain.h"

#include "calculi/term/normaliser.h"
#include "calculi/term/redexes.h"
#include "core/error.h"
#include "core/print.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

#define MAX_STEPS_SHOWN 5
#define MAX_TREE_NODES 40
#define LABEL_CHARS 32

/* A term of a derivation, and how it goes on. */
typedef struct
{
  LianaTerm term;
  LianaMove *move; /* NULL at the end, and where the remaining steps are left out */
} Stage;

static void
clear_stage (gpointer stage)
{
  g_free (((Stage *) stage)->move);
}

static GArray *
derive (LianaRuleSet *rules, LianaTerm term, LianaBudget *budget)
{
  GArray *stages = g_array_new (FALSE, FALSE, sizeof (Stage));
  g_array_set_clear_func (stages, clear_stage);
  const LianaTerm normal_form = liana_normal_form (rules, term, budget);
  while (term != normal_form)
    {
      g_autoptr (GPtrArray) moves = liana_term_redexes (rules, term, LIANA_REDEXES_INNERMOST, 1, budget);
      const LianaTerm next = moves->len > 0 ? liana_term_rewrite (rules, term, moves->pdata[0]) : term;
      const gboolean shown = next == normal_form || (next != term && stages->len + 1 < MAX_STEPS_SHOWN);
      g_array_append_vals (stages, &(Stage){ term, shown ? g_ptr_array_steal_index (moves, 0) : NULL }, 1);
      term = shown ? next : normal_form;
    }
  return g_array_append_vals (stages, &(Stage){ normal_form, NULL }, 1);
}

static LianaPanel *
draw_stage (LianaScene *scene, const LianaRuleSet *rules, const Stage *stage, gboolean last, guint row,
            guint column)
{
  const LianaItem root = liana_item_derive (row + 1, column);
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .row = row, .column = column });
  liana_panel_add_tree (panel, rules->trs->terms, stage->term, root, MAX_TREE_NODES);
  const LianaItem redex =
      stage->move ? liana_tree_item (root, stage->move->data, stage->move->length) : LIANA_NO_ITEM;
  for (guint i = 0; i < panel->nodes->len; i++)
    {
      LianaSceneNode *node = &g_array_index (panel->nodes, LianaSceneNode, i);
      node->role = last ? LIANA_ROLE_SOLVED : node->item == redex ? LIANA_ROLE_MATCHED : LIANA_ROLE_PLAIN;
    }
  g_autofree char *text = liana_term_text (rules->trs->terms, stage->term, LIANA_PRINT_READABLE, LABEL_CHARS);
  if (panel->nodes->len > 1)
    liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "%s", text);
  return panel;
}

/* Draws from `column` on, in the given direction, and returns the panel of the normal form. */
static LianaPanel *
draw_side (LianaScene *scene, const LianaRuleSet *rules, const GArray *stages, guint row, guint column,
           int direction)
{
  LianaPanel *previous = NULL;
  for (guint i = 0; i < stages->len; i++, column += direction)
    {
      LianaPanel *panel =
          draw_stage (scene, rules, &g_array_index (stages, Stage, i), i + 1 == stages->len, row, column);
      const LianaMove *move = previous ? g_array_index (stages, Stage, i - 1).move : NULL;
      if (previous)
        liana_scene_add_link (scene, previous, panel, move ? LIANA_LINK_STEP : LIANA_LINK_STEPS,
                              move ? liana_trs_rule (rules->trs, move->rule)->name : NULL);
      previous = panel;
    }
  return previous;
}

LianaScene *
liana_draw_conditions (LianaRuleSet *rules, guint rule, const LianaTerm *images, LianaBudget *budget,
                       GError **error)
{
  if (rule >= rules->n_rules || !rules->rules[rule].conditional)
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_USAGE, _ ("this step has no conditions"));
      return NULL;
    }

  const LianaRule *written = liana_trs_rule (rules->trs, rule);
  g_autoptr (LianaScene) scene = liana_scene_new ();
  for (guint row = 0; row < written->n_conditions; row++)
    {
      const LianaCondition *condition = liana_rule_condition (rules->trs, written, row);
      g_autoptr (GArray) left =
          derive (rules, liana_rule_set_instantiate (rules, rule, images, condition->left), budget);
      g_autoptr (GArray) right =
          derive (rules, liana_rule_set_instantiate (rules, rule, images, condition->right), budget);
      const LianaPanel *left_end = draw_side (scene, rules, left, row, 0, 1);
      const LianaPanel *right_end = draw_side (scene, rules, right, row, left->len + right->len - 1, -1);
      liana_scene_add_link (scene, left_end, right_end, LIANA_LINK_SYMBOL, condition->equal ? "=" : "≠");
    }
  if (budget->stop != LIANA_STOP_NONE)
    {
      liana_budget_fail (budget, error);
      return NULL;
    }
  g_autofree char *label = liana_rule_label (rules, rule);
  liana_scene_set_caption (scene, "%s", label);
  return g_steal_pointer (&scene);
}
