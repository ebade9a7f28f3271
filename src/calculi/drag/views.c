/* The pictures of the `drag` calculus: states, rules, and a step or a start as a composition. */

#include "calculi/drag/picture.h"
#include "calculi/drag/system.h"
#include "core/error.h"

#include <glib/gi18n.h>

LianaScene *
liana_drag_draw_state (LianaSystem *system, const LianaState *state)
{
  const LianaDragState *self = (const LianaDragState *) state;
  if (self->composition)
    return liana_draw_wiring (self->composition, self->origin);
  LianaScene *scene = liana_scene_new ();
  liana_scene_add_drag (scene, (LianaPanel){ 0 }, self->drag);
  return scene;
}

static void
cast_internal_vertices (LianaPanel *panel, const LianaDrag *drag, LianaRole role)
{
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    liana_panel_cast_vertex (panel, drag, v,
                             liana_drag_vertex (drag, v)->sprout ? LIANA_ROLE_PRESERVED : role);
}

static LianaScene *
draw_written_rule (const LianaDragRule *rule)
{
  LianaScene *scene = liana_scene_new ();
  LianaPanel *left = liana_scene_add_drag (scene, (LianaPanel){ .title = "L" }, rule->left);
  cast_internal_vertices (left, rule->left, LIANA_ROLE_DELETED);
  g_autofree guint32 *numbers = liana_drag_rule_numbers (rule);
  for (guint32 v = 0; v < liana_drag_size (rule->left); v++)
    if (!liana_drag_vertex (rule->left, v)->sprout)
      {
        g_autofree char *badge = g_strdup_printf ("%u", numbers[v]);
        liana_panel_badge_vertex (left, rule->left, v, 0, (LianaBadge){ badge });
      }

  /* In the sum, the right side has items of its own. */
  g_autoptr (LianaComposition) sides = liana_composition_new (rule->left, rule->right);
  g_autoptr (LianaDrag) right_side = liana_composition_operand (sides, TRUE);
  LianaPanel *right = liana_scene_add_drag (scene, (LianaPanel){ .column = 1, .title = "R" }, right_side);
  cast_internal_vertices (right, right_side, LIANA_ROLE_CREATED);
  liana_scene_add_link (scene, left, right, LIANA_LINK_MORPHISM, NULL);
  return scene;
}

/* The composition of [f(@x: x), @x] with g, whose switchboard is x ↦ 1. */
static LianaComposition *
sample_composition (LianaTerms *terms)
{
  g_autoptr (LianaDrag) left = liana_drag_new (terms);
  g_autoptr (LianaDrag) right = liana_drag_new (terms);
  const guint32 f = liana_drag_add_vertex (
      left, (LianaDragVertex){ liana_terms_add_symbol (terms, "f", 1, FALSE), .arity = 1 });
  const guint32 x = liana_drag_add_sprout (left, liana_terms_add_symbol (terms, "x", 0, TRUE));
  const guint32 g =
      liana_drag_add_vertex (right, (LianaDragVertex){ liana_terms_add_symbol (terms, "g", 0, FALSE) });
  liana_drag_successors (left, f)[0] = x;
  liana_drag_add_root (left, (LianaDragRoot){ f });
  liana_drag_add_root (left, (LianaDragRoot){ x });
  liana_drag_add_root (right, (LianaDragRoot){ g });
  LianaComposition *sample = liana_composition_new (left, right);
  sample->switchboard[x] = sample->n_left_roots;
  return sample;
}

/* A move of a composition, on a small example. */
static LianaScene *
draw_wiring_rule (LianaWiringRule rule)
{
  g_autoptr (LianaTerms) terms = liana_terms_new ();
  g_autoptr (LianaComposition) sample = sample_composition (terms);
  g_autoptr (LianaComposition) connected = liana_composition_connect (sample, sample->n_left - 1);
  LianaScene *scene = liana_scene_new ();
  if (rule == LIANA_WIRING_CONNECT)
    {
      g_autoptr (LianaScene) before = liana_draw_wiring (sample, sample);
      g_autoptr (LianaScene) after = liana_draw_wiring (connected, sample);
      liana_scene_embed (scene, before, 0, 0, NULL);
      liana_scene_embed (scene, after, 0, 1, NULL);
    }
  else
    {
      g_array_remove_index (connected->sum->roots, 0);
      g_autoptr (LianaDrag) clean = liana_drag_clean (connected->sum, NULL);
      liana_panel_show_garbage (liana_scene_add_drag (scene, (LianaPanel){ 0 }, connected->sum),
                                connected->sum);
      liana_scene_add_drag (scene, (LianaPanel){ .column = 1 }, clean);
    }
  liana_scene_add_link (scene, g_ptr_array_index (scene->panels, 0), g_ptr_array_index (scene->panels, 1),
                        LIANA_LINK_STEP, NULL);
  return scene;
}

LianaScene *
liana_drag_draw_rule (LianaSystem *system, guint rule)
{
  return rule < system->n_written_rules ? draw_written_rule (liana_drag_system_rule (system, rule))
                                        : draw_wiring_rule (rule - system->n_written_rules);
}

/* A row "whole = C ⊗ side". The vertices of the side have the role in both. Returns the first panel. */
static LianaPanel *
add_decomposition (LianaScene *scene, guint row, const LianaComposition *extension, const char *whole_title,
                   const char *side_title, LianaRole role)
{
  g_autoptr (LianaDrag) whole = liana_compose (extension);
  LianaPanel *panel =
      liana_scene_add_drag (scene, (LianaPanel){ .row = row, .title = whole_title, .framed = TRUE }, whole);
  liana_panel_cast_operand (panel, whole, extension, role);
  liana_panel_show_garbage (panel, whole);

  LianaPanel *operands[2];
  liana_scene_add_operands (scene, extension, row, 1, (const char *[]){ "C", side_title },
                            (const LianaRole[]){ LIANA_ROLE_PLAIN, role }, operands);
  liana_scene_add_link (scene, panel, operands[0], LIANA_LINK_SYMBOL, "=");
  return panel;
}

static LianaScene *
draw_context (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
              LianaBudget *budget, GError **error)
{
  if (move->rule >= system->n_written_rules)
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT, _ ("only a rewrite step has a context"));
      return NULL;
    }
  const LianaDragRule *rule = liana_drag_system_rule (system, move->rule);
  const LianaDrag *host = liana_state_drag (state);
  g_autoptr (LianaComposition) before = liana_drag_extension (host, rule->left, move->data, rule->left);
  g_autoptr (LianaComposition) after = liana_drag_extension (host, rule->left, move->data, rule->right);
  liana_composition_renew_items (after, before->sum->last_item);

  LianaScene *scene = liana_scene_new ();
  const LianaPanel *from = add_decomposition (scene, 0, before, "D", "L", LIANA_ROLE_DELETED);
  const LianaPanel *to = add_decomposition (scene, 1, after, "D′", "R", LIANA_ROLE_CREATED);
  liana_scene_add_link (scene, from, to, LIANA_LINK_STEP, liana_system_rule_name (system, move->rule));
  g_autofree char *left_wires = liana_switchboard_text (before, "↦");
  g_autofree char *right_wires = liana_switchboard_text (after, "↦");
  const gboolean same_roots = before->n_left_roots == after->n_left_roots;
  liana_scene_set_caption (scene, "D = C ⊗ L,  ξ = {%s}\nD′ = C ⊗ R,  ξ = {%s}%s%s", left_wires, right_wires,
                           same_roots ? "" : "\n",
                           same_roots ? "" : _ ("C has one root for each sprout that is wired to it."));
  return scene;
}

static LianaScene *
draw_composition (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
                  LianaBudget *budget, GError **error)
{
  const LianaComposition *origin = ((const LianaDragState *) state)->origin;
  if (!origin)
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT,
                           _ ("this drag does not come from a “compose” statement"));
      return NULL;
    }
  LianaScene *scene = liana_scene_new ();
  LianaPanel *operands[2];
  liana_scene_add_operands (scene, origin, 0, 0, (const char *[]){ "D", "D′" },
                            (const LianaRole[]){ LIANA_ROLE_PLAIN, LIANA_ROLE_PRESERVED }, operands);
  g_autoptr (LianaDrag) whole = liana_compose (origin);
  LianaPanel *result =
      liana_scene_add_drag (scene, (LianaPanel){ .column = 2, .title = "D ⊗ D′", .framed = TRUE }, whole);
  liana_panel_cast_operand (result, whole, origin, LIANA_ROLE_PRESERVED);
  liana_panel_show_garbage (result, whole);
  liana_scene_add_link (scene, operands[1], result, LIANA_LINK_SYMBOL, "=");
  g_autofree char *wires = liana_switchboard_text (origin, "↦");
  liana_scene_set_caption (scene, "ξ = {%s}", wires);
  return scene;
}

const LianaView liana_drag_views[] = {
  { "context", N_ ("Context and Switchboard"), LIANA_VIEW_MOVE, draw_context },
  { "composition", N_ ("Composition"), LIANA_VIEW_STATE, draw_composition },
  { 0 },
};
