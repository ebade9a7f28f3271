/* Drag rewriting, and composition wire by wire, as a calculus. */

#include "calculi/drag/notation.h"
#include "calculi/drag/picture.h"
#include "calculi/drag/run.h"
#include "calculi/drag/system.h"
#include "calculi/drag/wiring.h"
#include "core/error.h"
#include "core/print.h"
#include "core/signature.h"

#include <glib/gi18n.h>

static void
state_clear (gpointer data)
{
  LianaDragState *state = data;
  liana_drag_index_free (state->index);
  if (state->composition)
    liana_composition_free (state->composition);
  else
    liana_drag_free (state->drag);
}

LianaState *
liana_drag_state_new (LianaDrag *drag)
{
  LianaDragState *state = liana_state_new (sizeof (LianaDragState), state_clear);
  state->drag = drag;
  return &state->base;
}

LianaState *
liana_drag_state_new_composing (LianaComposition *composition, const LianaComposition *origin)
{
  LianaDragState *state = liana_state_new (sizeof (LianaDragState), state_clear);
  state->origin = origin;
  if (liana_composition_has_wires (composition) || !liana_drag_is_clean (composition->sum))
    {
      state->composition = composition;
      state->drag = composition->sum;
    }
  else
    {
      state->drag = liana_drag_clean (composition->sum, NULL);
      liana_composition_free (composition);
    }
  return &state->base;
}

const LianaDragIndex *
liana_drag_state_index (const LianaState *state)
{
  LianaDragState *self = (LianaDragState *) state;
  if (!self->index)
    self->index = liana_drag_index_new (self->drag);
  return self->index;
}

static gboolean
load_rules (LianaDragSystem *self, LianaBudget *budget, GError **error)
{
  const GArray *rules = self->base.document->rules;
  for (guint i = 0; i < rules->len; i++)
    {
      const LianaRuleSyntax *syntax = &g_array_index (rules, LianaRuleSyntax, i);
      LianaDragRule *rule = liana_drag_rule_read (self->terms, syntax, error);
      if (!rule)
        return FALSE;
      g_ptr_array_add (self->rules, rule);
      g_ptr_array_add (self->base.rule_names, g_strdup (syntax->name));
      if (self->base.document->starts->len == 0 && i < LIANA_MAX_SUGGESTIONS)
        g_ptr_array_add (self->base.suggestions, liana_drag_text (rule->left, LIANA_TEXT_SOURCE));
      if (!liana_budget_spend (budget, liana_drag_size (rule->left) + liana_drag_size (rule->right)))
        return liana_budget_fail (budget, error);
    }
  return TRUE;
}

static gboolean
load_compositions (LianaDragSystem *self, GError **error)
{
  static const char *const rule_names[] = {
    [LIANA_WIRING_CONNECT] = "connect", [LIANA_WIRING_COLLECT] = "collect"
  };
  LianaSystem *system = &self->base;
  if (!liana_read_compositions (system->document, self->terms, self->syntax, self->compositions, error))
    return FALSE;

  for (guint i = 0; self->compositions->len > 0 && i < G_N_ELEMENTS (rule_names); i++)
    {
      const int written = liana_system_find_rule (system, rule_names[i]);
      if (written >= 0)
        return liana_fail_at (error, g_array_index (system->document->rules, LianaRuleSyntax, written).range,
                              _ ("“%s” names a step of the composition, so a rule needs another name"),
                              rule_names[i]);
      g_ptr_array_add (system->rule_names, g_strdup (rule_names[i]));
    }
  for (guint i = 0; i < self->compositions->len; i++)
    {
      const LianaComposition *origin = g_ptr_array_index (self->compositions, i);
      g_ptr_array_add (system->starts,
                       liana_drag_state_new_composing (liana_composition_copy (origin), origin));
    }
  return TRUE;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  LianaDragSystem *self = (LianaDragSystem *) system;
  const LianaDocument *document = system->document;
  self->rules = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_drag_rule_free);
  self->compositions = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_composition_free);
  self->syntax = liana_syntax_new (document->source);
  if (document->equations->len > 0)
    return liana_fail_at (error, g_array_index (document->equations, LianaEquationSyntax, 0).range,
                          _ ("an equation between drags needs “calculus drag-unify”"));
  self->terms = liana_signature_new (document, budget, error);
  if (!self->terms || !load_rules (self, budget, error))
    return FALSE;

  for (guint i = 0; i < document->starts->len; i++)
    {
      LianaDrag *start =
          liana_drag_read (self->terms, g_array_index (document->starts, LianaPhrase, i), error);
      if (!start)
        return FALSE;
      g_ptr_array_add (system->starts, liana_drag_state_new (start));
    }
  return load_compositions (self, error);
}

static void
clear (LianaSystem *system)
{
  LianaDragSystem *self = (LianaDragSystem *) system;
  g_clear_pointer (&self->rules, g_ptr_array_unref);
  g_clear_pointer (&self->compositions, g_ptr_array_unref);
  g_clear_pointer (&self->term_rules, liana_rule_set_free);
  g_clear_pointer (&self->trs, liana_trs_free);
  g_clear_pointer (&self->syntax, liana_syntax_free);
  g_clear_pointer (&self->terms, liana_terms_free);
}

typedef struct
{
  const LianaDragRule *rule;
  guint rule_number;
  LianaMoveFunc func;
  gpointer user_data;
} Listing;

static gboolean
list_injection (const guint32 *image, gpointer user_data)
{
  const Listing *listing = user_data;
  return liana_drag_is_ill_behaved (listing->rule, image, NULL)
         || listing->func (listing->rule_number, image, liana_drag_size (listing->rule->left),
                           listing->user_data);
}

/* Lists the steps by the vertex that their anchor matches: in `order`, or with NULL in preorder. */
static void
foreach_step (LianaSystem *system, const LianaState *state, const GArray *order, LianaMoveFunc func,
              gpointer user_data, LianaBudget *budget)
{
  const LianaDrag *host = liana_state_drag (state);
  g_autoptr (LianaDragMatcher) matcher = liana_drag_matcher_new (liana_drag_state_index (state), budget);
  for (guint32 i = 0; i < liana_drag_size (host) && liana_budget_spend (budget, system->n_written_rules); i++)
    {
      const guint32 vertex = order ? g_array_index (order, guint32, i) : i;
      for (guint number = 0; number < system->n_written_rules; number++)
        {
          const LianaDragRule *rule = liana_drag_system_rule (system, number);
          if (liana_drag_vertex (rule->left, rule->anchor)->label == liana_drag_vertex (host, vertex)->label
              && !liana_drag_match (matcher, rule->plan, vertex, list_injection,
                                    &(Listing){ rule, number, func, user_data }))
            return;
        }
    }
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  const LianaComposition *composition = ((const LianaDragState *) state)->composition;
  if (!composition)
    foreach_step (system, state, NULL, func, user_data, budget);
  else if (!liana_composition_has_wires (composition))
    func (system->n_written_rules + LIANA_WIRING_COLLECT, NULL, 0, user_data);
  else
    for (guint32 v = 0; v < liana_drag_size (composition->sum); v++)
      if (composition->switchboard[v] != LIANA_DRAG_NONE
          && !func (system->n_written_rules + LIANA_WIRING_CONNECT, &v, 1, user_data))
        return;
}

static gboolean
keep_first (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  *(LianaMove **) user_data = liana_move_new (rule, data, length);
  return FALSE;
}

static LianaMove *
choose (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  if (liana_system_setting_is (system, "strategy", "random"))
    return liana_system_choose_random (system, state, step, budget);

  LianaMove *move = NULL;
  if (liana_system_setting_is (system, "strategy", "innermost")
      && !((const LianaDragState *) state)->composition)
    {
      g_autoptr (GArray) order = liana_drag_postorder (liana_state_drag (state));
      foreach_step (system, state, order, keep_first, &move, budget);
    }
  else
    foreach_move (system, state, keep_first, &move, budget);
  return move;
}

static LianaState *
connect_sprout (const LianaDragState *state, guint32 sprout, LianaTrack *track)
{
  const LianaDrag *sum = state->drag;
  const LianaDragRoot *root = liana_drag_root (sum, state->composition->switchboard[sprout]);
  const LianaItem target = liana_drag_vertex (sum, root->vertex)->item;
  liana_track_link (track, liana_drag_vertex (sum, sprout)->item, target);

  guint n_transferred = 0;
  for (guint i = 0; i < sum->roots->len; i++)
    n_transferred += liana_drag_root (sum, i)->vertex == sprout;
  if (n_transferred > 0)
    liana_track_remark (
        track, ngettext ("%u root is transferred to “%s”", "%u roots are transferred to “%s”", n_transferred),
        n_transferred, liana_drag_label (sum, root->vertex));
  return liana_drag_state_new_composing (liana_composition_connect (state->composition, sprout),
                                         state->origin);
}

static LianaState *
collect_garbage (const LianaDragState *state, LianaTrack *track)
{
  g_autofree guint32 *number = NULL;
  LianaState *result = liana_drag_state_new (liana_drag_clean (state->drag, &number));
  ((LianaDragState *) result)->origin = state->origin;
  for (guint32 v = 0; v < liana_drag_size (state->drag); v++)
    if (number[v] == LIANA_DRAG_NONE)
      liana_track_discard (track, liana_drag_vertex (state->drag, v)->item);
  return result;
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  const LianaDragState *self = (const LianaDragState *) state;
  /* Only counted: the step is finished even if this stops the budget. */
  liana_budget_spend (budget, liana_drag_size (self->drag));
  if (move->rule < system->n_written_rules)
    return liana_drag_state_new (
        liana_drag_rewrite (self->drag, liana_drag_system_rule (system, move->rule), move->data, track));
  if (move->rule == system->n_written_rules + LIANA_WIRING_CONNECT)
    return connect_sprout (self, move->data[0], track);
  return collect_garbage (self, track);
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  const LianaDragState *self = (const LianaDragState *) state;
  if (!self->composition)
    return liana_drag_key (self->drag);
  /* The order in which wires are connected does not change how the rest is numbered. */
  GByteArray *bytes = g_bytes_unref_to_array (liana_drag_key (self->drag));
  g_byte_array_append (bytes, (gconstpointer) self->composition->switchboard,
                       liana_drag_size (self->drag) * sizeof (guint32));
  return g_byte_array_free_to_bytes (bytes);
}

/* The sprout's variable, and the number of its root if other sprouts have that variable too. */
static char *
wire_place (const LianaComposition *composition, guint32 sprout)
{
  const LianaDrag *sum = composition->sum;
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    if (v != sprout && liana_drag_vertex (sum, v)->label == liana_drag_vertex (sum, sprout)->label)
      return g_strdup_printf ("%s.%u", liana_drag_label (sum, sprout),
                              liana_composition_root_number (composition, composition->switchboard[sprout]));
  return g_strdup (liana_drag_label (sum, sprout));
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  if (move->rule >= system->n_written_rules)
    return move->length > 0 ? wire_place (((const LianaDragState *) state)->composition, move->data[0])
                            : g_strdup ("");

  g_autoptr (GArray) choices = g_array_new (FALSE, FALSE, sizeof (guint32));
  liana_drag_plan_choices (liana_drag_system_rule (system, move->rule)->plan, choices);
  g_auto (GStrv) places = g_new0 (char *, choices->len + 1);
  for (guint i = 0; i < choices->len; i++)
    places[i] =
        liana_drag_place (liana_drag_state_index (state), move->data[g_array_index (choices, guint32, i)]);
  return g_strjoinv (", ", places);
}

/* The vertices so far, and the wires that are left, with the roots numbered as in the picture. */
static char *
wiring_text (const LianaDragState *state, LianaTextStyle style)
{
  const LianaDrag *sum = state->drag;
  g_autofree char *vertices = liana_drag_text (sum, style);
  GString *out = g_string_new (vertices);
  const char *separator = ",  ξ = {";
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    if (state->composition->switchboard[v] != LIANA_DRAG_NONE)
      {
        g_autofree char *root = liana_wiring_root_label (
            state->origin, liana_drag_root (sum, state->composition->switchboard[v])->item);
        g_string_append_printf (out, "%s%s ↦ %s", separator, liana_drag_label (sum, v), root);
        separator = ", ";
      }
  return g_string_free (g_string_append_c (out, '}'), FALSE);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  const LianaDragState *self = (const LianaDragState *) state;
  if (self->composition && style == LIANA_TEXT_SOURCE)
    {
      /* A start has neither wires nor garbage, so this is the drag that the composition leads to. */
      g_autoptr (LianaDrag) composed = liana_compose (self->composition);
      g_autoptr (LianaDrag) clean = liana_drag_clean (composed, NULL);
      return liana_drag_text (clean, style);
    }
  if (!self->composition || !liana_composition_has_wires (self->composition))
    return liana_drag_text (self->drag, style);
  g_autofree char *whole = wiring_text (self, style);
  return style == LIANA_TEXT_LABEL ? liana_shorten (whole, LIANA_LABEL_CHARS) : g_steal_pointer (&whole);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  *nodes = liana_drag_size (liana_state_drag (state));
  *edges = liana_state_drag (state)->successors->len;
}

static LianaRange
source_range (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  if (move && move->rule < system->n_written_rules)
    return g_array_index (system->document->rules, LianaRuleSyntax, move->rule).range;
  return (LianaRange){ 0 };
}

static const LianaChoice strategies[] = {
  { "outermost", N_ ("Outermost") },
  { "innermost", N_ ("Innermost") },
  { "random", N_ ("Random") },
  { 0 },
};

static const LianaOption options[] = {
  { "strategy", N_ ("Strategy"), N_ ("Which move a run takes"), LIANA_OPTION_CHOICE, "outermost",
    strategies },
  { "seed", N_ ("Seed"), N_ ("Fixes the choices of the random strategy"), LIANA_OPTION_NUMBER, "0" },
  { 0 },
};

const LianaCalculus liana_calculus_drag = {
  .name = "drag",
  .label = N_ ("Drags"),
  .options = options,
  .views = liana_drag_views,
  .system_size = sizeof (LianaDragSystem),
  .load = load,
  .clear = clear,
  .foreach_move = foreach_move,
  .apply = apply,
  .key = key,
  .place = place,
  .describe = liana_drag_describe,
  .why_not = liana_drag_why_not,
  .text = text,
  .size = size,
  .draw_state = liana_drag_draw_state,
  .draw_rule = liana_drag_draw_rule,
  .choose = choose,
  .run = liana_drag_run,
  .source_range = source_range,
};
