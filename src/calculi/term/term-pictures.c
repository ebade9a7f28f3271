/* Terms, their rules and their matches, drawn as trees. */
#include "calculi/term/term-state.h"

#include "calculi/term/drawn-part.h"
#include "calculi/term/explain.h"
#include "calculi/term/redexes.h"
#include "calculi/term/rewriting.h"
#include "core/term-scene.h"

#define MAX_RULE_NODES 500
#define DESCRIBE_SECONDS 2

#define PLAIN_ROOT ((LianaItem) 2)
#define CONTEXT_ITEM ((LianaItem) 4)

static void
mark_occurrence (LianaMarks *marks, const LianaRuleSet *rules, const LianaOccurrence *at, LianaItem item,
                 gboolean with_badge)
{
  g_autofree char *badge = with_badge ? liana_occurrence_badge (rules, at) : NULL;
  liana_marks_add (marks, item, at->binder == LIANA_NO_OCCURRENCE ? LIANA_ROLE_DELETED : LIANA_ROLE_PRESERVED,
                   badge);
}

static void
mark_redex (LianaMatch *match, const LianaRuleSet *rules, const LianaState *state, const LianaMove *move,
            gboolean with_badges)
{
  const LianaFlatRule *rule = &rules->rules[move->rule];
  const LianaNaming redex = liana_naming_at (liana_term_state (state)->naming, move->data, move->length);
  g_autofree LianaNaming *namings = liana_naming_of_match (redex, rule, rule->n_left);
  for (guint32 i = 0; i < rule->n_left; i++)
    mark_occurrence (match->marks, rules, &rule->left[i], namings[i].item, with_badges);
  if (match->anchor == LIANA_NO_ITEM)
    match->anchor = redex.item;
}

void
liana_term_describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaRuleSet *rules = liana_rewriting_rules (system);
  if (move->rule == rules->n_rules)
    {
      LianaBudget budget = liana_budget (NULL, DESCRIBE_SECONDS);
      g_autoptr (GPtrArray) parts = liana_term_move_parts (system, state, move, &budget);
      for (guint i = 0; i < parts->len; i++)
        mark_redex (match, rules, state, parts->pdata[i], FALSE);
      match->summary = liana_parallel_summary (parts->len);
      return;
    }

  const LianaFlatRule *rule = &rules->rules[move->rule];
  g_autofree LianaTerm *images = liana_term_images (rules, liana_term_state (state)->term, move);
  mark_redex (match, rules, state, move, TRUE);
  for (guint32 i = 0; i < rule->n_left; i++)
    if (rule->left[i].binder == i)
      liana_match_bind (match, liana_symbol_info (rules->trs->terms, rule->left[i].symbol)->name,
                        liana_term_label (rules->trs->terms, images[i]));
}

static char *
explain_at (LianaRuleSet *rules, guint rule, const LianaDrawnPosition *place, LianaMarks *marks,
            LianaBudget *budget)
{
  const LianaObstacle obstacle = liana_rule_obstacle (rules, rule, place->term, budget);
  if (!obstacle.sentence)
    return NULL;
  g_autofree LianaNaming *namings =
      liana_naming_of_match (place->naming, &rules->rules[rule], obstacle.culprits[0] + 1);
  for (guint32 i = 0; i <= obstacle.culprits[0]; i++)
    liana_marks_add (marks, namings[i].item, liana_obstacle_role (&obstacle, i), NULL);
  return obstacle.sentence;
}

char *
liana_term_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                    LianaMarks *marks, LianaBudget *budget)
{
  LianaRuleSet *rules = liana_rewriting_rules (system);
  if (rule == rules->n_rules)
    return liana_parallel_obstacle ();
  guint64 above = 0;
  g_autoptr (GArray) part = liana_term_drawn_part (system, state, &above);
  for (guint i = 0; i < part->len; i++)
    if (g_array_index (part, LianaDrawnPosition, i).naming.item == item)
      return explain_at (rules, rule, &g_array_index (part, LianaDrawnPosition, i), marks, budget);
  return liana_no_node_obstacle ();
}

static void
draw_branch (LianaPanel *panel, guint from, guint port, guint to)
{
  const LianaSceneNode *nodes = &g_array_index (panel->nodes, LianaSceneNode, 0);
  liana_panel_add_edge (panel, (LianaSceneEdge){ .item = liana_item_derive (nodes[to].item, G_MAXUINT32),
                                                 .owner = nodes[from].item,
                                                 .from = from,
                                                 .to = to,
                                                 .port = port,
                                                 .arrow = LIANA_ARROW_NONE });
}

LianaScene *
liana_term_draw_state (LianaSystem *system, const LianaState *state)
{
  const LianaTerms *terms = liana_rewriting_rules (system)->trs->terms;
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ 0 });
  guint64 above = 0;
  g_autoptr (GArray) part = liana_term_drawn_part (system, state, &above);
  for (guint i = 0; i < part->len; i++)
    {
      const LianaDrawnPosition *position = &g_array_index (part, LianaDrawnPosition, i);
      liana_panel_add_subterm (panel, terms, position->term, position->naming.item, !position->unfolded);
      if (i > 0)
        draw_branch (panel, position->parent, position->port, i);
    }
  if (above > 0)
    {
      const LianaSceneNode context = {
        .item = CONTEXT_ITEM, .shape = LIANA_SHAPE_TRIANGLE, .label = "…", .omitted = above - 1
      };
      draw_branch (panel, liana_panel_add_node (panel, context), 1, 0);
    }

  g_autofree char *label = liana_term_label (terms, liana_term_state (state)->term);
  liana_scene_set_caption (scene, "%s", label);
  return scene;
}

static LianaPanel *
draw_side (LianaScene *scene, const LianaRuleSet *rules, guint rule, gboolean right)
{
  const LianaFlatRule *flat = &rules->rules[rule];
  const LianaRule *written = liana_trs_rule (rules->trs, rule);
  const LianaOccurrence *side = right ? flat->right : flat->left;
  const guint size = right ? flat->n_right : flat->n_left;
  g_autofree LianaItem *items = g_new (LianaItem, size);
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  for (guint32 i = 0; i < size; i++)
    {
      items[i] = i == 0 ? PLAIN_ROOT + right : liana_item_derive (items[side[i].parent], side[i].index);
      if (right && side[i].binder == LIANA_NO_OCCURRENCE)
        liana_marks_add (marks, items[i], LIANA_ROLE_CREATED, NULL);
      else
        mark_occurrence (marks, rules, &side[i], items[i], side[i].binder == LIANA_NO_OCCURRENCE);
    }

  g_autoptr (LianaScene) tree = liana_scene_new ();
  liana_panel_add_tree (liana_scene_add_panel (tree, (LianaPanel){ .framed = TRUE }), rules->trs->terms,
                        right ? written->right : written->left, PLAIN_ROOT + right, MAX_RULE_NODES);
  return liana_scene_embed (scene, tree, 0, right, marks);
}

LianaScene *
liana_term_draw_rule (LianaSystem *system, guint rule)
{
  const LianaRuleSet *rules = liana_rewriting_rules (system);
  if (rule == rules->n_rules)
    return liana_draw_parallel_rule ();

  LianaScene *scene = liana_scene_new ();
  const LianaPanel *left = draw_side (scene, rules, rule, FALSE);
  const LianaPanel *right = draw_side (scene, rules, rule, TRUE);
  liana_scene_add_link (scene, left, right, LIANA_LINK_MORPHISM, NULL);
  g_autofree char *label = liana_rule_label (rules, rule);
  liana_scene_set_caption (scene, "%s", label);
  return scene;
}

LianaScene *
liana_term_draw_conditions (LianaSystem *system, const LianaState *state, const LianaMove *move,
                            const LianaMove *other, LianaBudget *budget, GError **error)
{
  LianaRuleSet *rules = liana_rewriting_rules (system);
  g_autofree LianaTerm *images =
      move->rule < rules->n_rules ? liana_term_images (rules, liana_term_state (state)->term, move) : NULL;
  return liana_draw_conditions (rules, move->rule, images, budget, error);
}
