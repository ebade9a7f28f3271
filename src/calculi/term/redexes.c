#include "calculi/term/redexes.h"

#include "calculi/term/normaliser.h"

#include <string.h>

typedef struct
{
  LianaTerm term;
  gboolean reducible; /* a redex was found at or below it */
} Frame;

typedef struct
{
  LianaRuleSet *rules;
  LianaRedexes which;
  LianaMoveFunc func;
  gpointer user_data;
  LianaBudget *budget;
  GArray *frames; /* Frame, from the root down */
  GArray *path;   /* guint32: for each frame, the argument being visited */
  LianaTerm *images;
  gboolean stopped;
} Walk;

gboolean
liana_conditions_hold (LianaRuleSet *rules, guint rule, const LianaTerm *images, LianaFailedCondition *failed,
                       LianaBudget *budget)
{
  const LianaRule *written = liana_trs_rule (rules->trs, rule);
  for (guint i = 0; i < written->n_conditions; i++)
    {
      const LianaCondition *condition = liana_rule_condition (rules->trs, written, i);
      const LianaTerm left = liana_normal_form (
          rules, liana_rule_set_instantiate (rules, rule, images, condition->left), budget);
      const LianaTerm right = liana_normal_form (
          rules, liana_rule_set_instantiate (rules, rule, images, condition->right), budget);
      if (budget->stop != LIANA_STOP_NONE || (left == right) != condition->equal)
        {
          if (failed)
            *failed = (LianaFailedCondition){ condition, left, right };
          return FALSE;
        }
    }
  return TRUE;
}

static gboolean
is_known_normal (const LianaRuleSet *rules, LianaTerm term)
{
  return term < rules->known_normal->len && rules->known_normal->data[term];
}

void
liana_term_record_normal (LianaRuleSet *rules, LianaTerm term)
{
  const guint known = rules->known_normal->len;
  if (term >= known)
    memset (g_byte_array_set_size (rules->known_normal, term + 1)->data + known, 0, term + 1 - known);
  rules->known_normal->data[term] = TRUE;
}

static Frame *
top_frame (const Walk *walk)
{
  return &g_array_index (walk->frames, Frame, walk->frames->len - 1);
}

static guint32 *
top_index (const Walk *walk)
{
  return &g_array_index (walk->path, guint32, walk->path->len - 1);
}

static void
try_rules (Walk *walk)
{
  Frame *top = top_frame (walk);
  const GArray *candidates =
      liana_rule_set_candidates (walk->rules, liana_term_symbol (walk->rules->trs->terms, top->term));
  for (guint i = 0; i < candidates->len && !walk->stopped; i++)
    {
      const guint rule = g_array_index (candidates, guint, i);
      if (liana_rule_set_match (walk->rules, rule, top->term, walk->images) != LIANA_NO_OCCURRENCE
          || !liana_conditions_hold (walk->rules, rule, walk->images, NULL, walk->budget))
        continue;
      top->reducible = TRUE;
      walk->stopped =
          !walk->func (rule, (const guint32 *) walk->path->data, walk->path->len - 1, walk->user_data);
      if (walk->which != LIANA_REDEXES_ALL)
        break;
    }
}

static void
enter (Walk *walk, LianaTerm term)
{
  g_array_append_vals (walk->frames, &(Frame){ term, FALSE }, 1);
  g_array_append_vals (walk->path, &(guint32){ 0 }, 1);
  if (walk->which != LIANA_REDEXES_INNERMOST)
    try_rules (walk);
  if (walk->which == LIANA_REDEXES_OUTERMOST && top_frame (walk)->reducible)
    *top_index (walk) = liana_term_arity (walk->rules->trs->terms, term);
}

static void
leave (Walk *walk)
{
  if (walk->which == LIANA_REDEXES_INNERMOST && !top_frame (walk)->reducible)
    try_rules (walk);
  const Frame done = *top_frame (walk);
  if (!done.reducible && walk->budget->stop == LIANA_STOP_NONE)
    liana_term_record_normal (walk->rules, done.term);
  walk->path->len--;
  if (--walk->frames->len > 0)
    {
      top_frame (walk)->reducible |= done.reducible;
      ++*top_index (walk);
    }
}

void
liana_term_foreach_redex (LianaRuleSet *rules, LianaTerm term, LianaRedexes which, LianaMoveFunc func,
                          gpointer user_data, LianaBudget *budget)
{
  const LianaTerms *terms = rules->trs->terms;
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree LianaTerm *images = g_new (LianaTerm, rules->longest_left);
  Walk walk = { rules, which, func, user_data, budget, frames, path, images, FALSE };

  if (!is_known_normal (rules, term))
    enter (&walk, term);
  while (frames->len > 0 && !walk.stopped && liana_budget_spend (budget, 1))
    {
      const LianaTerm parent = top_frame (&walk)->term;
      guint32 *index = top_index (&walk);
      if (*index == liana_term_arity (terms, parent))
        leave (&walk);
      else if (is_known_normal (rules, liana_term_argument (terms, parent, *index)))
        ++*index;
      else
        enter (&walk, liana_term_argument (terms, parent, *index));
    }
}

typedef struct
{
  GPtrArray *moves;
  guint limit;
  LianaBudget *budget;
} Collection;

static gboolean
collect (guint rule, const guint32 *path, guint length, gpointer user_data)
{
  const Collection *collection = user_data;
  g_ptr_array_add (collection->moves, liana_move_new (rule, path, length));
  return collection->moves->len < collection->limit && liana_budget_spend (collection->budget, length);
}

GPtrArray *
liana_term_redexes (LianaRuleSet *rules, LianaTerm term, LianaRedexes which, guint limit, LianaBudget *budget)
{
  Collection collection = { g_ptr_array_new_with_free_func (g_free), limit, budget };
  liana_term_foreach_redex (rules, term, which, collect, &collection, budget);
  return collection.moves;
}

LianaTerm *
liana_term_images (const LianaRuleSet *rules, LianaTerm term, const LianaMove *move)
{
  LianaTerm *images = g_new (LianaTerm, rules->rules[move->rule].n_left);
  liana_rule_set_match (rules, move->rule, liana_term_at (rules->trs->terms, term, move->data, move->length),
                        images);
  return images;
}

LianaTerm
liana_term_rewrite (const LianaRuleSet *rules, LianaTerm term, const LianaMove *move)
{
  g_autofree LianaTerm *images = liana_term_images (rules, term, move);
  const LianaTerm contractum =
      liana_rule_set_instantiate (rules, move->rule, images, liana_trs_rule (rules->trs, move->rule)->right);
  return liana_term_replace (rules->trs->terms, term, move->data, move->length, contractum);
}
