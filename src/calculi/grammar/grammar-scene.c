#include "calculi/grammar/grammar-scene.h"

#include "calculi/grammar/board.h"
#include "calculi/inference/rules.h"

#include <glib/gi18n.h>

#define MAX_DRAWN_RULES 12
#define RULES_IN_A_ROW 4
#define HEAD_LABEL_CHARS 40

static LianaPanel *
add_rule_panel (LianaScene *scene, LianaNames *names, const char *head, LianaNonterminal body,
                mpz_srcptr size, LianaRole role)
{
  const guint number = scene->panels->len;
  g_autofree char *title = g_strconcat (head, " →", NULL);
  LianaPanel *panel =
      liana_scene_add_panel (scene, (LianaPanel){ number / RULES_IN_A_ROW, number % RULES_IN_A_ROW,
                                                  .title = title, .framed = TRUE, .role = role });
  liana_board_add_term (NULL, panel, names, body, liana_item_derive (LIANA_NO_ITEM, number));
  g_autofree char *digits = size != NULL ? liana_natural_label (size) : NULL;
  if (digits != NULL)
    liana_panel_add_line (panel, LIANA_ROLE_FAINT, 0, _ ("size %s"), digits);
  return panel;
}

/* To the store a parameter is a constant, and it must not look like one. */
static void
unframe_parameters (LianaGrammar *grammar, LianaPanel *panel, LianaTerm head)
{
  for (guint i = 0; i < panel->nodes->len; i++)
    for (guint j = 0; j < liana_term_arity (grammar->terms, head); j++)
      {
        LianaSceneNode *node = &g_array_index (panel->nodes, LianaSceneNode, i);

        if (g_str_equal (node->label,
                         liana_term_name (grammar->terms, liana_grammar_child (grammar, head, j))))
          node->shape = LIANA_SHAPE_TEXT;
      }
}

LianaScene *
liana_grammar_scene (LianaNames *names, const GArray *bindings, GError **error)
{
  LianaRules *rules = liana_names_rules (names);
  const guint n_rules = rules->definitions->len;
  if (n_rules == 0)
    return liana_nothing_to_show (error, _ ("there is no grammar; “let” gives it a rule"));

  LianaGrammar *grammar = rules->grammar;
  LianaScene *scene = liana_scene_new ();
  g_autoptr (LianaNames) plain = liana_names_new_plain (rules);
  g_autoptr (LianaNatural) size = liana_natural_new ();
  for (guint i = 0; i < n_rules; i++)
    if (i < MAX_DRAWN_RULES / 2 || n_rules - i <= MAX_DRAWN_RULES / 2)
      {
        const LianaDefinition *definition = &g_array_index (rules->definitions, LianaDefinition, i);
        g_autofree char *head = liana_names_label (plain, definition->head, HEAD_LABEL_CHARS);
        liana_rules_generated_size (rules, definition, size);
        unframe_parameters (grammar,
                            add_rule_panel (scene, plain, head, definition->body, size, LIANA_ROLE_PLAIN),
                            definition->head);
      }
  for (guint i = 0; i < MIN (bindings->len, MAX_DRAWN_RULES); i++)
    {
      const LianaPair binding = liana_pair_at (bindings, i);
      g_autofree char *head = liana_names_label (plain, binding.left, HEAD_LABEL_CHARS);
      const gboolean sized = !liana_grammar_has (grammar, binding.right, LIANA_HAS_POWER);
      add_rule_panel (scene, names, head, binding.right,
                      sized ? liana_grammar_size (grammar, binding.right) : NULL, LIANA_ROLE_CREATED);
    }
  if (n_rules > MAX_DRAWN_RULES)
    liana_scene_set_caption (scene,
                             ngettext ("%u rule in the middle is left out.",
                                       "%u rules in the middle are left out.", n_rules - MAX_DRAWN_RULES),
                             n_rules - MAX_DRAWN_RULES);
  return scene;
}
