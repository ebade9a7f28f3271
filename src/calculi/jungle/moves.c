#include "calculi/jungle/moves.h"

#include "calculi/jungle/folding.h"
#include "calculi/term/redexes.h"

typedef struct
{
  LianaState state;
  LianaJungle *jungle;
  GBytes *key; /* made when first needed */
} JungleState;

typedef struct
{
  guint rule;
  LianaMoveFunc func;
  gpointer user_data;
} FoldListing;

LianaTerm *
liana_jungle_bound_terms (const LianaJungle *jungle, const LianaFlatRule *rule, const LianaNode *images)
{
  LianaTerm *bound = g_new (LianaTerm, rule->n_left);
  for (guint32 i = 0; i < rule->n_left; i++)
    bound[i] = rule->left[i].tested ? liana_jungle_term (jungle, images[i]) : LIANA_NO_TERM;
  return bound;
}

gboolean
liana_jungle_conditions_hold (const LianaJungle *jungle, LianaRuleSet *rules, guint rule,
                              const LianaNode *images, LianaBudget *budget)
{
  if (!rules->rules[rule].conditional)
    return TRUE;
  g_autofree LianaTerm *bound = liana_jungle_bound_terms (jungle, &rules->rules[rule], images);
  return liana_conditions_hold (rules, rule, bound, NULL, budget);
}

gboolean
liana_jungle_applies (const LianaJungle *jungle, LianaRuleSet *rules, guint rule, LianaNode node,
                      LianaNode *images, LianaBudget *budget)
{
  return liana_jungle_match (jungle, &rules->rules[rule], node, images)
         && liana_jungle_conditions_hold (jungle, rules, rule, images, budget);
}

LianaNode *
liana_jungle_images (const LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move)
{
  LianaNode *images = g_new (LianaNode, rules->rules[move->rule].n_left);
  liana_jungle_match (jungle, &rules->rules[move->rule], move->data[0], images);
  return images;
}

static gboolean
list_fold (LianaFold fold, gpointer user_data)
{
  const FoldListing *listing = user_data;
  return listing->func (listing->rule, (const guint32[]){ fold.kept, fold.removed }, 2, listing->user_data);
}

void
liana_jungle_foreach_move (const LianaJungle *jungle, LianaRuleSet *rules, LianaMoveFunc func,
                           gpointer user_data, LianaBudget *budget)
{
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (jungle);
  g_autofree LianaNode *images = g_new (LianaNode, rules->longest_left);
  for (guint rank = 0; rank < places->order->len; rank++)
    {
      const LianaNode node = g_array_index (places->order, LianaNode, rank);
      const GArray *candidates = liana_rule_set_candidates (rules, liana_jungle_node (jungle, node)->symbol);
      if (!liana_budget_spend (budget, candidates->len + 1))
        return;
      for (guint i = 0; i < candidates->len; i++)
        {
          const guint rule = g_array_index (candidates, guint, i);
          if (liana_jungle_applies (jungle, rules, rule, node, images, budget)
              && !func (rule, &node, 1, user_data))
            return;
        }
    }
  liana_jungle_foreach_fold (places, list_fold,
                             &(FoldListing){ rules->n_rules + LIANA_JUNGLE_FOLD, func, user_data }, budget);
}

LianaNode
liana_jungle_apply (LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move)
{
  if (move->rule == rules->n_rules + LIANA_JUNGLE_FOLD)
    {
      liana_jungle_fold (jungle, move->data[0], move->data[1]);
      return move->data[0];
    }
  g_autofree LianaNode *images = liana_jungle_images (jungle, rules, move);
  return liana_jungle_evaluate (jungle, &rules->rules[move->rule], images);
}

static void
clear_state (gpointer state)
{
  liana_jungle_free (((JungleState *) state)->jungle);
  g_bytes_unref (((JungleState *) state)->key);
}

LianaState *
liana_jungle_state_new (LianaJungle *jungle)
{
  JungleState *self = liana_state_new (sizeof (JungleState), clear_state);
  self->jungle = jungle;
  return &self->state;
}

const LianaJungle *
liana_jungle_of_state (const LianaState *state)
{
  return ((const JungleState *) state)->jungle;
}

GBytes *
liana_jungle_state_key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  JungleState *self = (JungleState *) state;
  if (!self->key)
    self->key = liana_jungle_key (self->jungle, budget);
  return self->key ? g_bytes_ref (self->key) : NULL;
}
