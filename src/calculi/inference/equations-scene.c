#include "calculi/inference/equations-scene.h"

#include "calculi/inference/answer.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

LianaPanel *
liana_equations_panel (LianaScene *scene)
{
  return liana_scene_add_panel (scene, (LianaPanel){ 0 });
}

void
liana_equations_join (LianaPanel *panel, LianaItem item, guint left, guint right, LianaRole role)
{
  const guint sign = liana_panel_add_node (
      panel, (LianaSceneNode){ .item = item, .shape = LIANA_SHAPE_BOX, .label = "=", .role = role });
  const guint sides[] = { left, right };
  for (guint i = 0; i < G_N_ELEMENTS (sides); i++)
    liana_panel_add_edge (panel, (LianaSceneEdge){ .owner = item,
                                                   .from = sign,
                                                   .to = sides[i],
                                                   .port = i + 1,
                                                   .arrow = LIANA_ARROW_NONE,
                                                   .role = role,
                                                   .dashed = TRUE });
}

void
liana_equations_add_trees (LianaPanel *panel, const LianaTerms *terms, LianaPair sides, LianaItem item,
                           guint max_nodes)
{
  const guint left = liana_panel_add_tree (panel, terms, sides.left, item + 1, max_nodes);
  const guint right = liana_panel_add_tree (panel, terms, sides.right, item + 2, max_nodes);
  liana_equations_join (panel, item, left, right, LIANA_ROLE_PLAIN);
}

void
liana_equations_omit (LianaPanel *panel, guint n_equations)
{
  liana_panel_add_line (panel, LIANA_ROLE_FAINT, 0,
                        ngettext ("and %u more equation", "and %u more equations", n_equations), n_equations);
}

void
liana_equations_finish (LianaPanel *panel, guint n_drawn, guint n_equations)
{
  if (n_drawn < n_equations)
    liana_equations_omit (panel, n_equations - n_drawn);
  if (n_equations == 0)
    liana_panel_add_line (panel, LIANA_ROLE_SOLVED, 0, "%s", liana_empty_unifier_sentence ());
}

LianaPanel *
liana_substitution_panel (LianaScene *scene, gboolean final)
{
  return liana_scene_add_panel (
      scene,
      (LianaPanel){ .row = 1, .title = final ? _ ("Most general unifier") : _ ("Substitution so far") });
}

void
liana_substitution_panel_bind (LianaPanel *panel, const char *variable, const char *value)
{
  liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "%s\t↦\t%s", variable, value);
}

LianaScene *
liana_scene_with_marks (LianaScene *scene, const LianaMarks *marks)
{
  g_autoptr (LianaScene) plain = scene;
  LianaScene *marked = liana_scene_new ();
  liana_scene_embed (marked, plain, 0, 0, marks);
  return marked;
}
