#include "calculi/term/explain.h"

#include "calculi/term/redexes.h"
#include "core/print.h"

#include <glib/gi18n.h>

/* Terms inside a sentence are cut here. */
#define QUOTED_CHARS 40

static char *
quote (const LianaRuleSet *rules, LianaTerm term)
{
  return liana_term_text (rules->trs->terms, term, LIANA_PRINT_READABLE, QUOTED_CHARS);
}

static char *
occurrence_position (const LianaFlatRule *rule, guint32 occurrence)
{
  guint length = 0;
  for (guint32 at = occurrence; at != 0; at = rule->left[at].parent)
    length++;
  g_autofree guint32 *path = g_new (guint32, length);
  for (guint32 at = occurrence, i = length; i-- > 0; at = rule->left[at].parent)
    path[i] = rule->left[at].index;
  return liana_position_text (path, length);
}

static char *
explain_symbol (const LianaRuleSet *rules, const LianaFlatRule *rule, guint32 occurrence, LianaTerm found)
{
  const LianaTerms *terms = rules->trs->terms;
  const char *needed = liana_symbol_info (terms, rule->left[occurrence].symbol)->name;
  const char *name = liana_term_name (terms, found);
  if (occurrence == 0)
    return g_strdup_printf (_ ("The left side starts with %s, but the symbol here is %s."), needed, name);

  g_autofree char *position = occurrence_position (rule, occurrence);
  if (liana_term_is_variable (terms, found))
    return g_strdup_printf (_ ("The left side needs %s at its position %s, but finds the variable %s: "
                               "matching fills in only the rule’s variables."),
                            needed, position, name);
  return g_strdup_printf (_ ("The left side needs %s at its position %s, but finds %s."), needed, position,
                          name);
}

static char *
explain_variable (const LianaRuleSet *rules, const LianaOccurrence *variable, LianaTerm first,
                  LianaTerm second)
{
  g_autofree char *first_text = quote (rules, first);
  g_autofree char *second_text = quote (rules, second);
  return g_strdup_printf (_ ("The two occurrences of %s would stand for different terms, %s and %s."),
                          liana_symbol_info (rules->trs->terms, variable->symbol)->name, first_text,
                          second_text);
}

static char *
condition_label (const LianaRuleSet *rules, LianaTerm left, LianaTerm right, gboolean equal)
{
  g_autofree char *left_text = quote (rules, left);
  g_autofree char *right_text = quote (rules, right);
  return g_strdup_printf ("%s %s %s", left_text, equal ? "=" : "≠", right_text);
}

static char *
explain_conditions (LianaRuleSet *rules, guint rule, const LianaTerm *images, LianaBudget *budget)
{
  LianaFailedCondition failed;
  if (liana_conditions_hold (rules, rule, images, &failed, budget))
    return NULL;

  const LianaCondition *condition = failed.condition;
  g_autofree char *instance =
      condition_label (rules, liana_rule_set_instantiate (rules, rule, images, condition->left),
                       liana_rule_set_instantiate (rules, rule, images, condition->right), condition->equal);
  g_autofree char *left = quote (rules, failed.left);
  g_autofree char *right = quote (rules, failed.right);
  if (budget->stop != LIANA_STOP_NONE)
    return g_strdup_printf (
        _ ("The left side matches, but the evaluation of the condition %s did not finish."), instance);
  return g_strdup_printf (
      _ ("The left side matches, but the condition %s fails: its sides evaluate to %s and %s."), instance,
      left, right);
}

LianaObstacle
liana_rule_obstacle (LianaRuleSet *rules, guint rule, LianaTerm term, LianaBudget *budget)
{
  const LianaFlatRule *flat = &rules->rules[rule];
  g_autofree LianaTerm *images = g_new (LianaTerm, flat->n_left);
  const guint32 misfit = liana_rule_set_match (rules, rule, term, images);
  if (misfit == LIANA_NO_OCCURRENCE)
    return (LianaObstacle){ explain_conditions (rules, rule, images, budget), { 0, LIANA_NO_OCCURRENCE } };

  const LianaOccurrence *at = &flat->left[misfit];
  if (at->binder == misfit)
    {
      const LianaSymbolInfo *variable = liana_symbol_info (rules->trs->terms, at->symbol);
      return (LianaObstacle){ g_strdup_printf (_ ("%s stands only for terms of the sort %s."), variable->name,
                                               variable->sort),
                              { misfit, LIANA_NO_OCCURRENCE } };
    }
  char *sentence = at->binder == LIANA_NO_OCCURRENCE
                       ? explain_symbol (rules, flat, misfit, images[misfit])
                       : explain_variable (rules, at, images[at->binder], images[misfit]);
  return (LianaObstacle){ sentence, { misfit, at->binder } };
}

LianaRole
liana_obstacle_role (const LianaObstacle *obstacle, guint32 occurrence)
{
  return occurrence == obstacle->culprits[0] || occurrence == obstacle->culprits[1] ? LIANA_ROLE_FAULT
                                                                                    : LIANA_ROLE_MATCHED;
}

char *
liana_parallel_obstacle (void)
{
  return g_strdup (
      _ ("A parallel step has no single place: choose the parallel outermost strategy to make one."));
}

char *
liana_no_node_obstacle (void)
{
  return g_strdup (_ ("A rule applies at a node: pick one."));
}

char *
liana_occurrence_badge (const LianaRuleSet *rules, const LianaOccurrence *occurrence)
{
  const LianaSymbolInfo *info = liana_symbol_info (rules->trs->terms, occurrence->symbol);
  return info->variable ? g_strdup (info->name) : g_strdup_printf ("%u", occurrence->number);
}

char *
liana_rule_label (const LianaRuleSet *rules, guint rule)
{
  const LianaRule *written = liana_trs_rule (rules->trs, rule);
  g_autofree char *left = liana_term_label (rules->trs->terms, written->left);
  g_autofree char *right = liana_term_label (rules->trs->terms, written->right);
  if (written->n_conditions == 0)
    return g_strdup_printf ("%s → %s", left, right);

  g_autoptr (GString) conditions = g_string_new (NULL);
  for (guint i = 0; i < written->n_conditions; i++)
    {
      const LianaCondition *condition = liana_rule_condition (rules->trs, written, i);
      g_autofree char *text = condition_label (rules, condition->left, condition->right, condition->equal);
      g_string_append_printf (conditions, "%s%s", i > 0 ? " and " : "", text);
    }
  return g_strdup_printf ("%s → %s\nif %s", left, right, conditions->str);
}

char *
liana_parallel_summary (guint n_redexes)
{
  return g_strdup_printf (ngettext ("%u outermost redex", "%u outermost redexes at once", n_redexes),
                          n_redexes);
}

LianaScene *
liana_draw_parallel_rule (void)
{
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ 0 });
  liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "%s", _ ("Contracts all outermost redexes in one step."));
  return scene;
}
