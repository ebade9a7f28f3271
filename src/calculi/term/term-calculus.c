/* The calculus `term`: term rewriting (Plump, Section 5.1). A move's data is its position. */
#include "calculi/jungle/lifting.h"
#include "calculi/term/drawn-part.h"
#include "calculi/term/redexes.h"
#include "calculi/term/rewriting.h"
#include "calculi/term/run.h"
#include "calculi/term/term-state.h"
#include "calculi/term/two-moves.h"
#include "core/signature.h"

#define FIRST_ROOT ((LianaItem) 1)

static void
clear_state (gpointer state)
{
  liana_naming_unref (liana_term_state (state)->naming);
  g_free (liana_term_state (state)->arrival);
}

LianaState *
liana_term_state_new (LianaTerm term)
{
  LianaTermState *self = liana_state_new (sizeof (LianaTermState), clear_state);
  self->term = term;
  self->naming.item = FIRST_ROOT;
  return &self->state;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  if (!liana_rewriting_load (system, budget, error))
    return FALSE;
  const GArray *starts = system->document->starts;
  for (guint i = 0; i < starts->len; i++)
    {
      const LianaTerm term = liana_signature_read (liana_rewriting_rules (system)->trs->terms,
                                                   g_array_index (starts, LianaPhrase, i), budget, error);
      if (term == LIANA_NO_TERM)
        return FALSE;
      g_ptr_array_add (system->starts, liana_term_state_new (term));
    }
  return TRUE;
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  liana_term_foreach_redex (liana_rewriting_rules (system), liana_term_state (state)->term, LIANA_REDEXES_ALL,
                            func, user_data, budget);
}

GPtrArray *
liana_term_move_parts (LianaSystem *system, const LianaState *state, const LianaMove *move,
                       LianaBudget *budget)
{
  if (move->rule == system->n_written_rules)
    return liana_term_redexes (liana_rewriting_rules (system), liana_term_state (state)->term,
                               LIANA_REDEXES_OUTERMOST, G_MAXUINT, budget);
  GPtrArray *parts = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (parts, liana_move_copy (move));
  return parts;
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  const LianaRuleSet *rules = liana_rewriting_rules (system);
  g_autoptr (GPtrArray) parts = liana_term_move_parts (system, state, move, budget);
  g_autoptr (LianaState) next = liana_term_state_new (liana_term_state (state)->term);
  LianaTermState *self = (LianaTermState *) next;
  self->naming = liana_naming_ref (liana_term_state (state)->naming);
  for (guint i = 0; i < parts->len; i++)
    {
      const LianaMove *part = parts->pdata[i];
      const LianaNaming before = self->naming;
      self->naming = liana_naming_rewrite (before, rules, self->term, part, track);
      self->term = liana_term_rewrite (rules, self->term, part);
      liana_naming_unref (before);
      if (!liana_budget_spend (budget, part->length + 1))
        break;
    }
  if (move->rule == rules->n_rules && budget->stop != LIANA_STOP_NONE)
    {
      liana_budget_fail (budget, error);
      return NULL;
    }
  if (parts->len == 1 && liana_term_node (rules->trs->terms, self->term)->size > LIANA_MAX_DRAWN_POSITIONS)
    self->arrival = g_ptr_array_steal_index (parts, 0);
  return g_steal_pointer (&next);
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  return g_bytes_new (&liana_term_state (state)->term, sizeof (LianaTerm));
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  return move->rule == system->n_written_rules ? g_strdup ("")
                                               : liana_position_text (move->data, move->length);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  return liana_term_text (liana_rewriting_rules (system)->trs->terms, liana_term_state (state)->term,
                          liana_text_style_flags (style), style == LIANA_TEXT_LABEL ? LIANA_LABEL_CHARS : 0);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  *nodes = liana_term_node (liana_rewriting_rules (system)->trs->terms, liana_term_state (state)->term)->size;
  *edges = *nodes - 1;
}

LianaRedexes
liana_term_strategy_redexes (const LianaSystem *system)
{
  return liana_rewriting_choice (system, "strategy") == LIANA_STRATEGY_INNERMOST ? LIANA_REDEXES_INNERMOST
                                                                                 : LIANA_REDEXES_OUTERMOST;
}

static LianaMove *
choose (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  const LianaStrategy strategy = liana_rewriting_choice (system, "strategy");
  if (strategy == LIANA_STRATEGY_RANDOM)
    return liana_system_choose_random (system, state, step, budget);

  g_autoptr (GPtrArray) redexes = liana_term_redexes (
      liana_rewriting_rules (system), liana_term_state (state)->term, liana_term_strategy_redexes (system),
      strategy == LIANA_STRATEGY_PARALLEL_OUTERMOST ? 2 : 1, budget);
  if (redexes->len == 0 || budget->stop != LIANA_STOP_NONE)
    return NULL;
  return redexes->len == 1 ? g_ptr_array_steal_index (redexes, 0)
                           : liana_move_new (system->n_written_rules, NULL, 0);
}

static LianaMove *
find_move (LianaSystem *system, const LianaState *state, guint rule, const char *where, LianaBudget *budget)
{
  LianaRuleSet *rules = liana_rewriting_rules (system);
  LianaTerm term = liana_term_state (state)->term;
  if (rule == rules->n_rules)
    {
      g_autoptr (GPtrArray) redexes = liana_term_redexes (rules, term, LIANA_REDEXES_OUTERMOST, 1, budget);
      return redexes->len > 0 ? liana_move_new (rule, NULL, 0) : NULL;
    }

  g_autoptr (GArray) path = liana_position_read (where);
  if (!path)
    return NULL;
  for (guint i = 0; i < path->len; i++)
    {
      if (g_array_index (path, guint32, i) >= liana_term_arity (rules->trs->terms, term))
        return NULL;
      term = liana_term_argument (rules->trs->terms, term, g_array_index (path, guint32, i));
    }
  g_autofree LianaTerm *images = g_new (LianaTerm, rules->rules[rule].n_left);
  if (liana_rule_set_match (rules, rule, term, images) != LIANA_NO_OCCURRENCE
      || !liana_conditions_hold (rules, rule, images, NULL, budget))
    return NULL;
  return liana_move_new (rule, (const guint32 *) path->data, path->len);
}

static const LianaChoice memo_choices[] = {
  { "auto", N_ ("While it saves time") },
  { "off", N_ ("Never") },
  { 0 },
};

static const LianaOption options[] = {
  LIANA_REWRITING_OPTIONS,
  { "memo", N_ ("Remember normal forms"), N_ ("Whether an untraced innermost run reuses earlier results"),
    LIANA_OPTION_CHOICE, "auto", memo_choices },
  { 0 },
};

static const LianaView views[] = {
  { "conditions", N_ ("Conditions"), LIANA_VIEW_MOVE, liana_term_draw_conditions },
  { "two-moves", N_ ("Two moves"), LIANA_VIEW_TWO_MOVES, liana_term_draw_two_moves },
  { "lifting", N_ ("Lifted to collapsed trees"), LIANA_VIEW_MOVE, liana_term_draw_lifting },
  { 0 },
};

const LianaCalculus liana_calculus_term = {
  .name = "term",
  .label = N_ ("Terms"),
  .family = "rewriting",
  .options = options,
  .views = views,
  .system_size = sizeof (LianaRewriting),
  .load = load,
  .clear = liana_rewriting_clear,
  .foreach_move = foreach_move,
  .apply = apply,
  .key = key,
  .place = place,
  .describe = liana_term_describe,
  .why_not = liana_term_why_not,
  .text = text,
  .size = size,
  .draw_state = liana_term_draw_state,
  .draw_rule = liana_term_draw_rule,
  .choose = choose,
  .find_move = find_move,
  .run = liana_term_run,
  .source_range = liana_rewriting_source_range,
};
