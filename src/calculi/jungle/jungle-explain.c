/* The moves of a jungle in words, and why there is none. */
#include "calculi/jungle/system.h"

#include "calculi/jungle/redex-search.h"
#include "calculi/term/explain.h"
#include "core/count.h"

#define DESCRIBE_SECONDS 2
#define QUOTED_CHARS 40

static char *
node_text (const LianaJungle *jungle, LianaNode node, gsize max_chars)
{
  const LianaDag dag = liana_jungle_dag (jungle);
  return liana_dag_text (&dag, &node, 1, LIANA_PRINT_READABLE, max_chars);
}

static void
describe_evaluation (const LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move,
                     LianaMatch *match)
{
  const LianaFlatRule *rule = &rules->rules[move->rule];
  g_autofree LianaNode *images = liana_jungle_images (jungle, rules, move);
  for (guint32 i = 0; i < rule->n_left; i++)
    if (rule->left[i].binder == i)
      liana_match_bind (match, liana_symbol_info (jungle->terms, rule->left[i].symbol)->name,
                        node_text (jungle, images[i], LIANA_LABEL_CHARS));
}

static void
describe_parallel (const LianaJungle *jungle, LianaRuleSet *rules, LianaJungleDrawing drawing,
                   LianaMatch *match)
{
  LianaBudget budget = liana_budget (NULL, DESCRIBE_SECONDS);
  g_autoptr (LianaRedexSearch) search =
      liana_redex_search_new (jungle, rules, LIANA_STRATEGY_PARALLEL_OUTERMOST, LIANA_FOLDING_MANUAL);
  liana_redex_search_next (search, &budget);
  for (guint i = search->redexes->len; i-- > 0;)
    {
      const LianaRedex redex = g_array_index (search->redexes, LianaRedex, i);
      g_autoptr (LianaMove) part = liana_move_new (redex.rule, &redex.node, 1);
      liana_jungle_mark_move (match->marks, jungle, rules, part, drawing, FALSE);
      match->anchor = liana_jungle_node (jungle, redex.node)->edge_item;
    }
  match->summary = liana_parallel_summary (search->redexes->len);
}

static void
describe_unfolding (const LianaJungle *jungle, LianaSlot slot, LianaMatch *match)
{
  const LianaJungleSlot *use = liana_jungle_slot (jungle, slot);
  const LianaJungleNode *shared = liana_jungle_node (jungle, use->target);
  g_autofree char *text = node_text (jungle, use->target, QUOTED_CHARS);
  match->summary = g_strdup_printf (_ ("copy the top of %s"), text);
  match->anchor = shared->edge_item;
  liana_marks_add (match->marks, shared->item, LIANA_ROLE_PRESERVED, NULL);
  liana_marks_add (match->marks, shared->edge_item, LIANA_ROLE_PRESERVED, NULL);
  if (liana_jungle_has (jungle, use->owner))
    {
      const LianaJungleNode *owner = liana_jungle_node (jungle, use->owner);
      liana_marks_add (match->marks, liana_item_derive (owner->edge_item, slot - owner->first_tentacle + 1),
                       LIANA_ROLE_MATCHED, NULL);
    }
}

void
liana_jungle_describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  LianaRuleSet *rules = liana_rewriting_rules (system);
  if (liana_jungle_rule_is (system, move->rule, LIANA_JUNGLE_PARALLEL))
    describe_parallel (jungle, rules, liana_jungle_system_drawing (system), match);
  else if (liana_jungle_rule_is (system, move->rule, LIANA_JUNGLE_UNFOLD))
    describe_unfolding (jungle, move->data[0], match);
  else
    {
      /* The marker sits on the hyperedge that the step deletes. */
      const LianaNode node = move->data[move->length - 1];
      g_autofree char *folded = move->rule < rules->n_rules ? NULL : node_text (jungle, node, QUOTED_CHARS);
      match->anchor = liana_jungle_node (jungle, node)->edge_item;
      liana_jungle_mark_move (match->marks, jungle, rules, move, liana_jungle_system_drawing (system), TRUE);
      if (folded)
        match->summary = g_strdup_printf (_ ("share two copies of %s"), folded);
      else
        describe_evaluation (jungle, rules, move, match);
    }
}

void
liana_jungle_remark (LianaSystem *system, const LianaJungle *before, const LianaMove *move, LianaTrack *track)
{
  if (liana_jungle_rule_is (system, move->rule, LIANA_JUNGLE_PARALLEL))
    return;
  if (move->rule >= system->n_written_rules)
    {
      liana_track_remark (track, "%s", _ ("only the sharing changes, not the term"));
      return;
    }

  const guint64 paths = liana_jungle_count_paths (before, move->data[0]);
  g_autofree char *count = liana_count_text (paths);
  if (paths == 0)
    liana_track_remark (track, "%s", _ ("a step inside garbage does not change the term"));
  else if (paths == 1)
    liana_track_remark (track, "%s", _ ("one step on terms"));
  else
    liana_track_remark (track,
                        ngettext ("one step here is %s step on terms", "one step here is %s steps on terms",
                                  MIN (paths, G_MAXUINT32)),
                        count);
}

/* Why not? */

static void
mark_node (LianaMarks *marks, const LianaJungle *jungle, LianaNode node, LianaRole role)
{
  liana_marks_add (marks, liana_jungle_node (jungle, node)->item, role, NULL);
  liana_marks_add (marks, liana_jungle_node (jungle, node)->edge_item, role, NULL);
}

/* Follows the left side for `count` occurrences, whatever its variables meet. */
static LianaNode *
follow_left_side (const LianaJungle *jungle, const LianaFlatRule *rule, LianaNode node, guint count)
{
  LianaNode *images = g_new (LianaNode, count);
  for (guint32 i = 0; i < count; i++)
    images[i] =
        i == 0 ? node : liana_jungle_target (jungle, images[rule->left[i].parent], rule->left[i].index);
  return images;
}

/* For a rule that applies to the node's term (Theorem 5.21, condition 2). */
static LianaObstacle
sharing_obstacle (const LianaJungle *jungle, const LianaFlatRule *rule, LianaNode node)
{
  g_autofree LianaNode *images = follow_left_side (jungle, rule, node, rule->n_left);
  for (guint32 i = 0; i < rule->n_left; i++)
    {
      const LianaOccurrence *at = &rule->left[i];
      if (at->binder != LIANA_NO_OCCURRENCE && images[i] != images[at->binder])
        return (LianaObstacle){ g_strdup_printf (
                                    _ ("The two occurrences of %s are different nodes: fold them first."),
                                    liana_symbol_info (jungle->terms, at->symbol)->name),
                                { i, at->binder } };
    }
  return (LianaObstacle){ 0 };
}

static char *
why_not_evaluate (const LianaJungle *jungle, LianaRuleSet *rules, guint rule, LianaNode node,
                  LianaMarks *marks, LianaBudget *budget)
{
  LianaObstacle obstacle = liana_rule_obstacle (rules, rule, liana_jungle_term (jungle, node), budget);
  if (!obstacle.sentence)
    obstacle = sharing_obstacle (jungle, &rules->rules[rule], node);
  if (!obstacle.sentence)
    return NULL;

  g_autofree LianaNode *images =
      follow_left_side (jungle, &rules->rules[rule], node, obstacle.culprits[0] + 1);
  for (guint32 i = 0; i <= obstacle.culprits[0]; i++)
    mark_node (marks, jungle, images[i], LIANA_ROLE_MATCHED);
  for (guint32 i = 0; i <= obstacle.culprits[0]; i++)
    if (liana_obstacle_role (&obstacle, i) == LIANA_ROLE_FAULT)
      mark_node (marks, jungle, images[i], LIANA_ROLE_FAULT);
  return obstacle.sentence;
}

static char *
why_not_fold (const LianaJungle *jungle, LianaNode node, LianaMarks *marks, LianaBudget *budget)
{
  const LianaSymbol symbol = liana_jungle_node (jungle, node)->symbol;
  const char *name = liana_symbol_info (jungle->terms, symbol)->name;
  for (LianaNode other = 0; other < jungle->nodes->len; other++)
    if (liana_jungle_has (jungle, other) && liana_jungle_can_fold (jungle, node, other))
      return NULL;

  mark_node (marks, jungle, node, LIANA_ROLE_MATCHED);
  gboolean alone = TRUE;
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (LianaFold));
  for (LianaNode other = 0; other < jungle->nodes->len && liana_budget_spend (budget, pairs->len + 1);
       other++)
    {
      if (other == node || !liana_jungle_has (jungle, other)
          || liana_jungle_node (jungle, other)->symbol != symbol)
        continue;
      alone = FALSE;
      if (liana_jungle_same_term (jungle, node, other, g_array_set_size (pairs, 0)))
        {
          mark_node (marks, jungle, other, LIANA_ROLE_MATCHED);
          mark_node (marks, jungle, g_array_index (pairs, LianaFold, 0).kept, LIANA_ROLE_FAULT);
          mark_node (marks, jungle, g_array_index (pairs, LianaFold, 0).removed, LIANA_ROLE_FAULT);
          return g_strdup_printf (_ ("Another %s stands for the same term, but its arguments are different "
                                     "nodes: fold them first."),
                                  name);
        }
    }
  return alone ? g_strdup_printf (_ ("There is no other %s to fold it with."), name)
               : g_strdup_printf (_ ("No other %s has the same arguments."), name);
}

char *
liana_jungle_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                      LianaMarks *marks, LianaBudget *budget)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  const LianaNode node = liana_jungle_find_item (jungle, item);
  if (liana_jungle_rule_is (system, rule, LIANA_JUNGLE_PARALLEL))
    return liana_parallel_obstacle ();
  if (node == LIANA_NO_NODE)
    return liana_no_node_obstacle ();
  if (liana_jungle_rule_is (system, rule, LIANA_JUNGLE_FOLD))
    return why_not_fold (jungle, node, marks, budget);
  if (!liana_jungle_rule_is (system, rule, LIANA_JUNGLE_UNFOLD))
    return why_not_evaluate (jungle, liana_rewriting_rules (system), rule, node, marks, budget);
  if (liana_jungle_is_shared (jungle, node))
    return NULL;
  mark_node (marks, jungle, node, LIANA_ROLE_FAULT);
  return g_strdup (_ ("This node is not shared, so there is nothing to unfold."));
}
