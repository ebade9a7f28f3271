#include "calculi/unify/views.h"

#include "calculi/inference/equations-scene.h"
#include "calculi/unify/answer.h"
#include "calculi/unify/distinguishing.h"
#include "calculi/unify/draw.h"
#include "calculi/unify/generality.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_DRAWN_POSITIONS 40

static LianaPanel *
add_term_panel (LianaScene *scene, const LianaTerms *terms, LianaTerm term, LianaPanel place)
{
  LianaPanel *panel = liana_scene_add_panel (scene, place);
  liana_unify_add_side (panel, terms, term, panel->index + 1);
  return panel;
}

LianaScene *
liana_unify_draw_instance (const LianaUnifyProblem *problem, GError **error)
{
  LianaTerms *terms = problem->terms;
  g_autoptr (LianaSubstitution) unifier = liana_unify_problem_solve (problem);
  if (!unifier || problem->equations->len == 0)
    return liana_nothing_to_show (error, _ ("only terms that unify have a common instance"));
  LianaScene *scene = liana_scene_new ();
  for (guint i = 0; i < MIN (problem->equations->len, LIANA_UNIFY_MAX_EQUATIONS); i++)
    {
      const LianaPair pair = liana_pair_at (problem->equations, i);
      const LianaPanel *left = add_term_panel (scene, terms, pair.left, (LianaPanel){ .row = i });
      const LianaPanel *instance =
          add_term_panel (scene, terms, liana_term_substitute (terms, pair.left, unifier),
                          (LianaPanel){ .row = i,
                                        .column = 1,
                                        .title = i == 0 ? _ ("Most general common instance") : NULL,
                                        .framed = TRUE,
                                        .role = LIANA_ROLE_SOLVED });
      const LianaPanel *right =
          add_term_panel (scene, terms, pair.right, (LianaPanel){ .row = i, .column = 2 });
      liana_scene_add_link (scene, left, instance, LIANA_LINK_MORPHISM, "σ");
      liana_scene_add_link (scene, right, instance, LIANA_LINK_MORPHISM, "σ");
    }
  g_autofree char *label = liana_substitution_label (terms, unifier);
  g_autofree char *shortened = liana_shorten (label, LIANA_LABEL_CHARS);
  liana_scene_set_caption (scene, "σ = %s", shortened);
  return scene;
}

/* Marks the node at the position, or the variable below which the position lies. */
static void
mark_position (LianaMarks *marks, const LianaTerms *terms, LianaDrawnNode node, const GArray *path,
               guint first_step, LianaRole role, const char *badge)
{
  for (guint i = first_step;
       i < path->len && liana_term_arity (terms, node.term) > g_array_index (path, guint32, i); i++)
    node = (LianaDrawnNode){ liana_term_argument (terms, node.term, g_array_index (path, guint32, i)),
                             liana_item_derive (node.item, g_array_index (path, guint32, i)) };
  const LianaMark *known = liana_marks_find (marks, node.item);
  liana_marks_add (marks, node.item, known && known->role == LIANA_ROLE_FAULT ? known->role : role, badge);
}

static void
show_position (const LianaUnifyProblem *problem, const GArray *basis, guint entry, const char *badge,
               LianaMarks *marks, LianaPanel *table)
{
  const LianaDistinguishingPosition *position = &g_array_index (basis, LianaDistinguishingPosition, entry);
  const LianaRole role = position->inner ? LIANA_ROLE_MATCHED : LIANA_ROLE_FAULT;
  g_autoptr (GArray) path = liana_distinguishing_path (basis, entry);
  const guint first_step = problem->equations->len == 1 ? 0 : 1;
  const guint equation = first_step == 0 ? 0 : g_array_index (path, guint32, 0);
  const LianaPair sides = liana_pair_at (problem->equations, equation);
  mark_position (marks, problem->terms, (LianaDrawnNode){ sides.left, 3 * equation + 2 }, path, first_step,
                 role, badge);
  mark_position (marks, problem->terms, (LianaDrawnNode){ sides.right, 3 * equation + 3 }, path, first_step,
                 role, badge);

  g_autofree char *place = liana_position_text ((const guint32 *) path->data, path->len);
  g_autofree char *left = liana_term_label (problem->terms, position->witness.left);
  g_autofree char *right = liana_term_label (problem->terms, position->witness.right);
  liana_panel_add_line (table, position->inner ? LIANA_ROLE_PLAIN : role, 0, "%s\t%s\t⟨%s, %s⟩", badge, place,
                        left, right);
}

static LianaScene *
draw_as_trees (const LianaUnifyProblem *problem)
{
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_equations_panel (scene);
  for (guint i = 0; i < MIN (problem->equations->len, LIANA_UNIFY_MAX_EQUATIONS); i++)
    liana_equations_add_trees (panel, problem->terms, liana_pair_at (problem->equations, i), 3 * i + 1,
                               LIANA_UNIFY_MAX_SIDE_NODES);
  return scene;
}

LianaScene *
liana_unify_draw_basis (const LianaUnifyProblem *problem, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaSubstitution) unifier = liana_unify_problem_solve (problem);
  if (unifier)
    return liana_nothing_to_show (error,
                                  _ ("the equations have a unifier, so no position needs to be left out"));
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget));
  g_autoptr (GArray) basis =
      liana_distinguishing_basis (problem->terms, problem->whole, MAX_DRAWN_POSITIONS, &slice);
  const guint first = problem->equations->len == 1 ? 0 : 1;
  if (basis->len <= first && slice.stop == LIANA_STOP_NONE)
    return liana_nothing_to_show (error,
                                  _ ("leaving out one position does not make these equations solvable"));

  g_autoptr (LianaMarks) marks = liana_marks_new ();
  LianaScene *scene = liana_scene_new ();
  LianaPanel *table = liana_scene_add_panel (
      scene, (LianaPanel){ .row = 1, .title = _ ("Distinguishing positions and their witnesses") });
  for (guint entry = first; entry < basis->len; entry++)
    {
      g_autofree char *badge = g_strdup_printf ("p%u", entry + 1 - first);
      show_position (problem, basis, entry, badge, marks, table);
    }
  if (slice.stop != LIANA_STOP_NONE)
    liana_panel_add_line (table, LIANA_ROLE_FAINT, 0, "…");
  g_autoptr (LianaScene) trees = draw_as_trees (problem);
  liana_scene_embed (scene, trees, 0, 0, marks);
  return scene;
}

LianaScene *
liana_unify_draw_comparisons (const LianaUnifyProblem *problem, GError **error)
{
  if (problem->comparisons->len == 0)
    return liana_nothing_to_show (
        error, _ ("write “compare {x -> f(y)} with {x -> f(a), y -> a}” to compare two substitutions"));
  LianaScene *scene = liana_scene_new ();
  for (guint i = 0; i < problem->comparisons->len; i++)
    {
      const LianaSubstitutionPair *pair = &g_array_index (problem->comparisons, LianaSubstitutionPair, i);
      g_auto (LianaGenerality) generality = liana_compare_substitutions (problem->terms, pair);
      g_autofree char *first = liana_substitution_label (problem->terms, pair->first);
      g_autofree char *second = liana_substitution_label (problem->terms, pair->second);
      LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .row = i, .framed = TRUE });
      liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "σ = %s", first);
      liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "τ = %s", second);
      for (guint j = 0; j < generality.lines->len; j++)
        liana_panel_add_line (panel, j == 0 ? LIANA_ROLE_MATCHED : LIANA_ROLE_PLAIN, j == 2, "%s",
                              (const char *) g_ptr_array_index (generality.lines, j));
    }
  return scene;
}
