#include "calculi/inference/rules.h"

#include "core/error.h"

#include <glib/gi18n.h>

void
liana_inference_add_rules (LianaSystem *system, const LianaInferenceRule *rules, guint n_rules)
{
  for (guint i = 0; i < n_rules; i++)
    g_ptr_array_add (system->rule_names, g_strdup (rules[i].name));
}

static LianaPanel *
add_formula (LianaScene *scene, const char *formula)
{
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .row = scene->panels->len });
  liana_panel_add_node (panel, (LianaSceneNode){ .shape = LIANA_SHAPE_ROUNDED, .label = formula });
  return panel;
}

LianaScene *
liana_inference_rule_scene (const LianaInferenceRule *rule)
{
  LianaScene *scene = liana_scene_new ();
  const LianaPanel *before = add_formula (scene, rule->before);
  liana_scene_add_link (scene, before, add_formula (scene, rule->after), LIANA_LINK_STEP, NULL);
  liana_scene_set_caption (scene, "%s", _ (rule->condition));
  return scene;
}

char *
liana_inference_why_other (const LianaInferenceRule *applicable)
{
  /* Translators: a rule's name, and a sentence with its condition. */
  return g_strdup_printf (_ ("The rule here is “%s”. %s"), applicable->name, _ (applicable->condition));
}

char *
liana_inference_why_none (void)
{
  return g_strdup (_ ("No rule applies here."));
}

char *
liana_equation_place (guint equation)
{
  return g_strdup_printf ("%u", equation + 1);
}

char *
liana_failed_state_text (void)
{
  return g_strdup ("fail");
}

GBytes *
liana_failed_state_key (void)
{
  return g_bytes_new_static ("!", 1);
}

LianaScene *
liana_nothing_to_show (GError **error, const char *why)
{
  g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT, why);
  return NULL;
}
