#include "analysis/completion/draw.h"

#include "analysis/termination/evidence.h"
#include "calculi/inference/equations-scene.h"
#include "core/peak-scene.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

#define MAX_SIDE_CHARS 44
#define MAX_TREE_NODES 60
#define MAX_DRAWN_FACTS 120
#define MIN_ROWS 6
#define MAX_COLUMNS 3
#define ROW_HEIGHT 40
/* No character of a label is wider on average, so columns that far apart do not touch. */
#define CHARACTER_WIDTH 8

char *
liana_fact_label (const LianaTerms *terms, const LianaFact *fact, const char *sign)
{
  g_autofree char *left = liana_term_text (terms, fact->left, LIANA_PRINT_READABLE, MAX_SIDE_CHARS);
  g_autofree char *right = liana_term_text (terms, fact->right, LIANA_PRINT_READABLE, MAX_SIDE_CHARS);
  return g_strdup_printf ("%s %s %s", left, sign, right);
}

static void
add_facts (LianaPanel *panel, const LianaTerms *terms, const GArray *facts, const char *sign)
{
  glong widest = 0;
  for (guint i = 0; i < MIN (facts->len, MAX_DRAWN_FACTS); i++)
    {
      g_autofree char *formula = liana_fact_label (terms, liana_fact_at (facts, i), sign);
      g_autofree char *label = g_strdup_printf ("%u:  %s", liana_fact_at (facts, i)->number, formula);
      widest = MAX (widest, g_utf8_strlen (label, -1));
      liana_panel_add_node (panel, (LianaSceneNode){ .item = liana_fact_at (facts, i)->number,
                                                     .shape = LIANA_SHAPE_ROUNDED,
                                                     .label = label,
                                                     .placed = TRUE });
    }
  for (guint i = 0; i < panel->nodes->len; i++)
    {
      const guint n_rows = MAX (MIN_ROWS, (panel->nodes->len + MAX_COLUMNS - 1) / MAX_COLUMNS);
      const guint column = i / n_rows, row = i % n_rows;
      g_array_index (panel->nodes, LianaSceneNode, i).x = (double) (widest + 4) * CHARACTER_WIDTH * column;
      g_array_index (panel->nodes, LianaSceneNode, i).y = ROW_HEIGHT * row;
    }
  if (facts->len == 0 || facts->len > MAX_DRAWN_FACTS)
    liana_panel_add_line (panel, LIANA_ROLE_FAINT, 0, "%s", facts->len == 0 ? "∅" : "…");
}

LianaScene *
liana_completion_draw_state (const LianaCompleter *completer, const LianaPresentation *state)
{
  LianaScene *scene = liana_scene_new ();
  add_facts (liana_scene_add_panel (scene, (LianaPanel){ .title = _ ("Equations"), .framed = TRUE }),
             completer->trs->terms, state->equations, "=");
  add_facts (liana_scene_add_panel (scene, (LianaPanel){ .column = 1, .title = _ ("Rules"), .framed = TRUE }),
             completer->trs->terms, state->rules, "→");
  return scene;
}

static LianaScene *
draw_term (const LianaTerms *terms, LianaTerm term)
{
  LianaScene *scene = liana_scene_new ();
  liana_panel_add_tree (liana_scene_add_panel (scene, (LianaPanel){ 0 }), terms, term, 1, MAX_TREE_NODES);
  return scene;
}

typedef struct
{
  const LianaTerms *terms;
  LianaItem top;
  LianaRole role;
  LianaMarks *marks;
} Redex;

static LianaWalk
mark_redex (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  const Redex *redex = user_data;
  if (!liana_term_is_variable (redex->terms, subterm))
    liana_marks_add (redex->marks, liana_tree_item (redex->top, path, length), redex->role, NULL);
  return LIANA_WALK_ENTER;
}

static LianaScene *
draw_peak (LianaCompleter *completer, const LianaPresentation *state, const LianaMove *move)
{
  const LianaTerms *terms = completer->trs->terms;
  const LianaFact *outer = liana_fact_at (state->rules, move->data[0]),
                  *inner = liana_fact_at (state->rules, move->data[1]);
  LianaTerm corners[3];
  liana_completion_peak (completer, state, move, corners);
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  liana_term_walk (terms, outer->left, mark_redex, &(Redex){ terms, 1, LIANA_ROLE_PRESERVED, marks });
  liana_term_walk (
      terms, inner->left, mark_redex,
      &(Redex){ terms, liana_tree_item (1, move->data + 2, move->length - 2), LIANA_ROLE_MATCHED, marks });
  g_autoptr (LianaScene) top = draw_term (terms, corners[0]);
  g_autoptr (LianaScene) left = draw_term (terms, corners[1]);
  g_autoptr (LianaScene) right = draw_term (terms, corners[2]);
  g_autofree char *outer_name = g_strdup_printf (_ ("rule %u"), outer->number);
  g_autofree char *inner_name = g_strdup_printf (_ ("rule %u"), inner->number);
  return liana_draw_peak (&(LianaPeakPicture){
      .top = { top, marks },
      .sides = { { outer_name, .result = { left } }, { inner_name, .result = { right } } },
      .relation = "=" });
}

static LianaPanel *
add_equation (LianaScene *scene, const LianaTerms *terms, LianaFact fact)
{
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .column = scene->panels->len });
  liana_equations_add_trees (panel, terms, (LianaPair){ fact.left, fact.right }, 1, MAX_TREE_NODES);
  return panel;
}

LianaScene *
liana_completion_draw_move (LianaCompleter *completer, const LianaPresentation *state, const LianaMove *move,
                            LianaBudget *budget)
{
  const LianaTerms *terms = completer->trs->terms;
  if (move->rule == LIANA_COMPLETION_DEDUCE)
    return draw_peak (completer, state, move);
  const LianaFact result = liana_completion_result (completer, state, move, budget);
  g_autoptr (LianaReport) report = liana_report_new ();
  if (move->rule == LIANA_COMPLETION_ORIENT)
    liana_add_comparison (report->evidence, completer->order, terms,
                          &(LianaRule){ "", NULL, result.left, result.right }, LIANA_DECREASE_STRICT, TRUE,
                          budget);
  if (report->evidence->len > 0)
    return liana_scene_ref (((LianaEvidence *) g_ptr_array_index (report->evidence, 0))->scene);

  LianaScene *scene = liana_scene_new ();
  const LianaPanel *before = add_equation (scene, terms, *liana_completion_subject (state, move));
  if (move->rule != LIANA_COMPLETION_DELETE)
    liana_scene_add_link (scene, before, add_equation (scene, terms, result), LIANA_LINK_STEPS, NULL);
  return scene;
}

LianaScene *
liana_completion_draw_order (const LianaCompleter *completer)
{
  const LianaTerms *terms = completer->trs->terms;
  g_autofree gboolean *used = g_new0 (gboolean, completer->order->n_symbols + 1);
  for (LianaSymbol symbol = 0; symbol < completer->order->n_symbols; symbol++)
    used[symbol] = !liana_symbol_info (terms, symbol)->variable;
  g_autofree char *parameters = liana_order_parameters (completer->order, terms, used);
  g_auto (GStrv) lines = g_strsplit (parameters, "\n", -1);
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ 0 });
  for (guint i = 0; lines[i]; i++)
    liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "%s", lines[i]);
  liana_scene_set_caption (scene, _ ("Every rule decreases in %s."),
                           liana_order_description (completer->order));
  return scene;
}
