#include "calculi/stg/display.h"

#include "calculi/grammar/answer.h"
#include "calculi/grammar/grammar-scene.h"
#include "calculi/inference/equations-scene.h"

#include <glib/gi18n.h>

#define SUMMARY_TERM_CHARS 50

LianaStgDisplay *
liana_stg_display_new (const LianaGrammarProblem *problem, LianaBoard *board,
                       const LianaCompression *compression, const LianaStgState *state)
{
  LianaStgDisplay *display = g_new0 (LianaStgDisplay, 1);
  display->state = (LianaStgState *) liana_state_ref (&state->base);
  display->compression = compression;
  const gboolean compressed = compression != NULL;
  display->equations = g_array_copy (compressed ? compression->equations : state->equations);
  g_autoptr (GArray) bindings = compressed ? liana_pairs_new () : g_array_copy (state->bindings);
  if (compressed)
    liana_stg_replay (problem->grammar, state, display->equations, bindings);
  display->bindings = liana_grammar_problem_restrict (problem, bindings);
  LianaNames *names = liana_names_new (compressed ? compression->rules : problem->rules, bindings);
  display->sheet = (LianaSheet){ board, names, display->equations, state->items };
  return display;
}

void
liana_stg_display_free (LianaStgDisplay *display)
{
  liana_names_free (display->sheet.names);
  g_array_unref (display->bindings);
  g_array_unref (display->equations);
  liana_state_unref (&display->state->base);
  g_free (display);
}

static char *
summarise (LianaNames *names, const LianaMove *move, mpz_srcptr index)
{
  if (move->rule == LIANA_STG_DELETE)
    return g_strdup (_ ("the sides are equal"));
  const LianaStgRound round = liana_stg_move_round (move);
  g_autofree char *digits = liana_index_label (index);
  g_autofree char *variable = liana_names_label (names, round.subterms.left, SUMMARY_TERM_CHARS);
  g_autofree char *value = liana_names_label (names, round.subterms.right, SUMMARY_TERM_CHARS);
  g_autofree char *finding = liana_stg_move_binds (move) ? g_strdup_printf ("%s ↦ %s", variable, value)
                                                         : liana_stg_explain_failure (names, round);
  /* Translators: the place of a symbol in a term, and what is found there. */
  return g_strdup_printf (_ ("at index %s: %s"), digits, finding);
}

void
liana_stg_describe (const LianaStgDisplay *display, const LianaMove *move, LianaMatch *match)
{
  const LianaSheet *sheet = &display->sheet;
  const guint equation = liana_stg_move_equation (move);
  g_autoptr (LianaNatural) index = liana_stg_move_index (move);
  match->summary = summarise (sheet->names, move, index);
  match->anchor = g_array_index (sheet->items, LianaEquationItems, equation).sign;

  const LianaRole role = liana_stg_move_binds (move)      ? LIANA_ROLE_MATCHED
                         : move->rule == LIANA_STG_DELETE ? LIANA_ROLE_DELETED
                                                          : LIANA_ROLE_FAULT;
  liana_marks_add (match->marks, match->anchor, role, NULL);
  for (guint side = 0; side < 2; side++)
    liana_sheet_mark (sheet, equation, side, index, move->rule == LIANA_STG_CLASH, role, match->marks);
  if (liana_stg_move_binds (move))
    liana_sheet_mark_symbol (sheet,
                             liana_grammar_head_symbol (liana_names_grammar (sheet->names),
                                                        liana_stg_move_round (move).subterms.left),
                             LIANA_ROLE_DELETED, match->marks);
}

static LianaScene *
with_compression_caption (LianaScene *scene, const LianaStgDisplay *display)
{
  if (scene == NULL || scene->caption != NULL || display->compression == NULL)
    return scene;
  g_autofree char *summary = liana_compression_summary (display->compression);
  liana_scene_set_caption (scene, "%s", summary);
  return scene;
}

LianaScene *
liana_stg_draw_state (const LianaStgDisplay *display)
{
  const gboolean solved = display->equations->len == 0;
  LianaScene *scene = liana_scene_new ();
  if (solved)
    liana_sheet_add_solved (&display->sheet, scene, display->bindings);
  else
    liana_sheet_add_equations (&display->sheet, scene);
  if (display->bindings->len > 0)
    liana_sheet_add_bindings (&display->sheet, liana_substitution_panel (scene, solved), display->bindings);
  const LianaMove *failure = liana_stg_failure (display->state);
  if (failure != NULL)
    {
      g_autoptr (LianaMatch) match = liana_match_new ();
      liana_stg_describe (display, failure, match);
      scene = liana_scene_with_marks (scene, match->marks);
    }
  return with_compression_caption (scene, display);
}

LianaScene *
liana_stg_draw_grammar (const LianaStgDisplay *display, GError **error)
{
  return with_compression_caption (liana_grammar_scene (display->sheet.names, display->bindings, error),
                                   display);
}
