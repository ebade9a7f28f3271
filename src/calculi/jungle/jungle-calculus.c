/* The calculi `jungle` (Plump, Chapter 5) and `collapsed-tree` (Chapter 6), which differ only in
 * whether a step keeps its garbage. */
#include "calculi/jungle/run.h"
#include "calculi/jungle/system.h"
#include "calculi/term/explain.h"
#include "core/error.h"

static gboolean
load (LianaSystem *system, gboolean keeps_garbage, LianaBudget *budget, GError **error)
{
  if (!liana_rewriting_load (system, budget, error)
      || !liana_trs_require_proper (liana_rewriting_rules (system)->trs, error))
    return FALSE;
  liana_rewriting_add_extra (system, "fold");
  liana_rewriting_add_extra (system, "unfold");

  const GArray *starts = system->document->starts;
  for (guint i = 0; i < starts->len; i++)
    {
      const LianaPhrase start = g_array_index (starts, LianaPhrase, i);
      LianaJungle *jungle = liana_jungle_new (liana_rewriting_rules (system)->trs->terms, keeps_garbage);
      g_ptr_array_add (system->starts, liana_jungle_state_new (jungle));
      if (!liana_jungle_read (jungle, start, error))
        return FALSE;
      if (jungle->n_roots == 0)
        return liana_fail_at (error, liana_phrase_range (start), _ ("a jungle needs at least one root"));
    }
  return TRUE;
}

static gboolean
load_jungles (LianaSystem *system, LianaBudget *budget, GError **error)
{
  return load (system, TRUE, budget, error);
}

static gboolean
load_collapsed_trees (LianaSystem *system, LianaBudget *budget, GError **error)
{
  return load (system, FALSE, budget, error);
}

static void
forget_places (LianaJungleSystem *self)
{
  g_clear_pointer (&self->places, liana_jungle_places_free);
  g_clear_pointer (&self->surveyed, liana_state_unref);
}

static void
clear (LianaSystem *system)
{
  forget_places ((LianaJungleSystem *) system);
  liana_rewriting_clear (system);
}

const LianaJunglePlaces *
liana_jungle_system_places (LianaSystem *system, const LianaState *state)
{
  LianaJungleSystem *self = (LianaJungleSystem *) system;
  if (self->surveyed != state)
    {
      forget_places (self);
      self->surveyed = liana_state_ref (state);
      self->places = liana_jungle_places_new (liana_jungle_of_state (state));
    }
  return self->places;
}

/* Moves */

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  liana_jungle_foreach_move (liana_jungle_of_state (state), liana_rewriting_rules (system), func, user_data,
                             budget);
}

static gboolean
can_unfold (const LianaJungle *jungle, LianaSlot slot)
{
  return slot != LIANA_NO_SLOT && liana_jungle_slot (jungle, slot)->owner != LIANA_OWNER_GARBAGE
         && liana_jungle_is_shared (jungle, liana_jungle_slot (jungle, slot)->target);
}

static void
foreach_unfolding (LianaSystem *system, const LianaState *state, LianaItem item, LianaMoveFunc func,
                   gpointer user_data)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  const LianaNode node = liana_jungle_find_item (jungle, item);
  if (node == LIANA_NO_NODE)
    return;
  for (LianaSlot slot = liana_jungle_node (jungle, node)->first_use; slot != LIANA_NO_SLOT;
       slot = liana_jungle_slot (jungle, slot)->next_use)
    if (can_unfold (jungle, slot)
        && !func (system->n_written_rules + LIANA_JUNGLE_UNFOLD, &slot, 1, user_data))
      return;
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  const LianaJungle *before = liana_jungle_of_state (state);
  g_autoptr (LianaJungle) after =
      liana_jungle_step (before, liana_rewriting_rules (system), move, track, budget);
  if (!after)
    {
      liana_budget_fail (budget, error);
      return NULL;
    }
  if (track)
    liana_jungle_remark (system, before, move, track);
  return liana_jungle_state_new (g_steal_pointer (&after));
}

static gboolean
run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *outcome, LianaBudget *budget,
     GError **error)
{
  const LianaStrategy strategy = liana_rewriting_choice (system, "strategy");
  if (strategy == LIANA_STRATEGY_RANDOM)
    return FALSE;
  LianaJungle *jungle = liana_jungle_copy (liana_jungle_of_state (start));
  outcome->steps = liana_jungle_run (jungle, liana_rewriting_rules (system), strategy,
                                     liana_rewriting_choice (system, "folding"), max_steps, budget);
  outcome->state = liana_jungle_state_new (jungle);
  return TRUE;
}

/* Places: a fold is at "1=2", and an unfolding at the path that gets the copy. */

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaJunglePlaces *places = liana_jungle_system_places (system, state);
  if (liana_jungle_rule_is (system, move->rule, LIANA_JUNGLE_PARALLEL))
    return g_strdup ("");
  if (liana_jungle_rule_is (system, move->rule, LIANA_JUNGLE_UNFOLD))
    return liana_jungle_slot_place (places, move->data[0]);
  g_autofree char *first = liana_jungle_node_place (places, move->data[0]);
  g_autofree char *second = move->length > 1 ? liana_jungle_node_place (places, move->data[1]) : NULL;
  return g_strjoin ("=", first, second, NULL);
}

static LianaMove *
find_fold (LianaSystem *system, const LianaState *state, const char *where)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  g_auto (GStrv) parts = g_strsplit (where, "=", 2);
  if (g_strv_length (parts) != 2)
    return NULL;
  const LianaSlot a = liana_jungle_find_place (jungle, parts[0]),
                  b = liana_jungle_find_place (jungle, parts[1]);
  if (a == LIANA_NO_SLOT || b == LIANA_NO_SLOT)
    return NULL;
  const LianaFold fold = { liana_jungle_slot (jungle, a)->target, liana_jungle_slot (jungle, b)->target };
  return liana_jungle_can_fold (jungle, fold.kept, fold.removed)
             ? liana_jungle_fold_move (system, state, fold)
             : NULL;
}

static LianaMove *
find_move (LianaSystem *system, const LianaState *state, guint rule, const char *where, LianaBudget *budget)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  LianaRuleSet *rules = liana_rewriting_rules (system);
  if (liana_jungle_rule_is (system, rule, LIANA_JUNGLE_FOLD))
    return find_fold (system, state, where);
  if (liana_jungle_rule_is (system, rule, LIANA_JUNGLE_PARALLEL))
    {
      g_autoptr (LianaRedexSearch) search =
          liana_redex_search_new (jungle, rules, LIANA_STRATEGY_PARALLEL_OUTERMOST, LIANA_FOLDING_MANUAL);
      return liana_redex_search_next (search, budget) ? liana_move_new (rule, NULL, 0) : NULL;
    }

  const LianaSlot slot = liana_jungle_find_place (jungle, where);
  if (slot == LIANA_NO_SLOT)
    return NULL;
  if (liana_jungle_rule_is (system, rule, LIANA_JUNGLE_UNFOLD))
    return can_unfold (jungle, slot) ? liana_move_new (rule, &slot, 1) : NULL;
  const LianaNode node = liana_jungle_slot (jungle, slot)->target;
  g_autofree LianaNode *images = g_new (LianaNode, rules->longest_left);
  return liana_jungle_applies (jungle, rules, rule, node, images, budget) ? liana_move_new (rule, &node, 1)
                                                                          : NULL;
}

/* Texts and pictures */

/* A label must tell states apart, so it shows the sharing and the amount of garbage. */
static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  const LianaPrintFlags flags = liana_text_style_flags (style);
  if (style != LIANA_TEXT_LABEL)
    return liana_jungle_text (jungle, style == LIANA_TEXT_SOURCE ? flags | LIANA_PRINT_SHARING : flags, 0);

  g_autofree char *label = liana_jungle_text (jungle, flags | LIANA_PRINT_SHARING, LIANA_LABEL_CHARS);
  const guint garbage =
      jungle->keeps_garbage ? jungle->n_nodes - liana_jungle_system_places (system, state)->n_live : 0;
  if (garbage == 0)
    return g_steal_pointer (&label);
  return g_strdup_printf (ngettext ("%s and %u garbage node", "%s and %u garbage nodes", garbage), label,
                          garbage);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  *nodes = *edges = liana_jungle_of_state (state)->n_nodes;
}

static LianaScene *
draw_state (LianaSystem *system, const LianaState *state)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  LianaScene *scene = liana_scene_new ();
  liana_panel_add_jungle (liana_scene_add_panel (scene, (LianaPanel){ 0 }), jungle,
                          liana_jungle_system_drawing (system), NULL);
  g_autofree char *term = liana_jungle_text (jungle, LIANA_PRINT_READABLE, LIANA_LABEL_CHARS);
  liana_scene_set_caption (scene, "%s", term);
  return scene;
}

static LianaScene *
draw_rule (LianaSystem *system, guint rule)
{
  if (liana_jungle_rule_is (system, rule, LIANA_JUNGLE_PARALLEL))
    return liana_draw_parallel_rule ();
  return liana_jungle_draw_rule (liana_rewriting_rules (system), rule, liana_jungle_system_drawing (system));
}

static LianaScene *
draw_pushout (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
              LianaBudget *budget, GError **error)
{
  if (move->rule < system->n_written_rules || liana_jungle_rule_is (system, move->rule, LIANA_JUNGLE_FOLD))
    return liana_jungle_draw_pushout (liana_jungle_of_state (state), liana_rewriting_rules (system), move,
                                      liana_jungle_system_drawing (system));
  g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_USAGE,
                       _ ("only a single evaluation or folding step has this diagram"));
  return NULL;
}

static LianaScene *
draw_conditions (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
                 LianaBudget *budget, GError **error)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  LianaRuleSet *rules = liana_rewriting_rules (system);
  g_autofree LianaNode *images =
      move->rule < rules->n_rules ? liana_jungle_images (jungle, rules, move) : NULL;
  g_autofree LianaTerm *bound =
      images ? liana_jungle_bound_terms (jungle, &rules->rules[move->rule], images) : NULL;
  return liana_draw_conditions (rules, move->rule, bound, budget, error);
}

/* In the order of LianaFolding. */
static const LianaChoice folding_choices[] = {
  { "manual", N_ ("Manual") },
  { "needed", N_ ("When needed") },
  { "eager", N_ ("Eager") },
  { 0 },
};

/* In the order of LianaJungleDrawing. */
static const LianaChoice drawing_choices[] = {
  { "hypergraph", N_ ("Hypergraph") },
  { "compact", N_ ("Term graph") },
  { 0 },
};

static const LianaOption options[] = {
  LIANA_REWRITING_OPTIONS,
  { "folding", N_ ("Folding"), N_ ("When the strategy folds equal subterms"), LIANA_OPTION_CHOICE, "needed",
    folding_choices },
  { "drawing", N_ ("Drawing"), N_ ("How jungles are drawn"), LIANA_OPTION_CHOICE, "hypergraph",
    drawing_choices },
  { 0 },
};

static const LianaView views[] = {
  { "dpo", N_ ("Double pushout"), LIANA_VIEW_MOVE, draw_pushout },
  { "conditions", N_ ("Conditions"), LIANA_VIEW_MOVE, draw_conditions },
  { 0 },
};

#define COMMON_MEMBERS                                                                                       \
  .family = "rewriting", .options = options, .views = views, .system_size = sizeof (LianaJungleSystem),      \
  .clear = clear, .foreach_move = foreach_move, .apply = apply, .key = liana_jungle_state_key,               \
  .place = place, .describe = liana_jungle_describe, .why_not = liana_jungle_why_not, .text = text,          \
  .size = size, .draw_state = draw_state, .draw_rule = draw_rule, .choose = liana_jungle_choose,             \
  .find_move = find_move, .run = run, .source_range = liana_rewriting_source_range,                          \
  .foreach_extra_move = foreach_unfolding

const LianaCalculus liana_calculus_jungle = {
  .name = "jungle",
  .label = N_ ("Jungles"),
  .load = load_jungles,
  COMMON_MEMBERS,
};

const LianaCalculus liana_calculus_collapsed_tree = {
  .name = "collapsed-tree",
  .label = N_ ("Collapsed trees"),
  .load = load_collapsed_trees,
  COMMON_MEMBERS,
};
