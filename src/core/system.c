#include "core/system.h"

#include "core/error.h"

#include <glib/gi18n.h>

/* A random move is drawn from at most this many, so that the listing stays bounded. */
#define MAX_RANDOM_CANDIDATES 100000

LianaSystem *
liana_system_new (const LianaCalculus *calculus, LianaDocument *document, LianaSettings *settings,
                  LianaBudget *budget, GError **error)
{
  g_autoptr (LianaSystem) system = g_rc_box_alloc0 (calculus->system_size);
  system->calculus = calculus;
  system->document = liana_document_ref (document);
  system->settings = liana_settings_new ();
  liana_settings_update (system->settings, document->settings);
  liana_settings_update (system->settings, settings);
  system->starts = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_state_unref);
  system->rule_names = g_ptr_array_new_with_free_func (g_free);
  system->n_written_rules = document->rules->len;
  system->suggestions = g_ptr_array_new_with_free_func (g_free);
  return calculus->load (system, budget, error) ? g_steal_pointer (&system) : NULL;
}

LianaSystem *
liana_system_ref (LianaSystem *system)
{
  return g_rc_box_acquire (system);
}

static void
system_clear (gpointer data)
{
  LianaSystem *system = data;
  g_ptr_array_set_size (system->starts, 0);
  if (system->calculus->clear)
    system->calculus->clear (system);
  g_ptr_array_unref (system->starts);
  g_ptr_array_unref (system->rule_names);
  g_ptr_array_unref (system->suggestions);
  liana_settings_unref (system->settings);
  liana_document_unref (system->document);
}

void
liana_system_unref (LianaSystem *system)
{
  g_rc_box_release_full (system, system_clear);
}

const char *
liana_system_setting (const LianaSystem *system, const char *key)
{
  return liana_settings_get (system->settings, system->calculus->options, key);
}

gboolean
liana_system_setting_is (const LianaSystem *system, const char *key, const char *value)
{
  return g_str_equal (liana_system_setting (system, key), value);
}

guint64
liana_system_setting_number (const LianaSystem *system, const char *key)
{
  return g_ascii_strtoull (liana_system_setting (system, key), NULL, 10);
}

const char *
liana_system_rule_name (const LianaSystem *system, guint rule)
{
  g_return_val_if_fail (rule < system->rule_names->len, "");
  return g_ptr_array_index (system->rule_names, rule);
}

int
liana_system_find_rule (const LianaSystem *system, const char *name)
{
  guint rule;
  return g_ptr_array_find_with_equal_func (system->rule_names, name, g_str_equal, &rule) ? (int) rule : -1;
}

const LianaView *
liana_system_find_view (const LianaSystem *system, const char *id)
{
  for (const LianaView *view = system->calculus->views; view && view->id; view++)
    if (g_str_equal (view->id, id))
      return view;
  return NULL;
}

typedef struct
{
  GPtrArray *moves;
  guint limit;
} Listing;

static gboolean
keep_move (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  Listing *listing = user_data;
  if (listing->moves->len < listing->limit)
    g_ptr_array_add (listing->moves, liana_move_new (rule, data, length));
  return listing->moves->len < listing->limit;
}

GPtrArray *
liana_system_moves (LianaSystem *system, const LianaState *state, guint limit, LianaBudget *budget)
{
  Listing listing = { g_ptr_array_new_with_free_func (g_free), limit };
  system->calculus->foreach_move (system, state, keep_move, &listing, budget);
  return listing.moves;
}

LianaMatch *
liana_system_describe (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  LianaMatch *match = liana_match_new ();
  system->calculus->describe (system, state, move, match);
  return match;
}

char *
liana_system_move_label (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const char *rule = liana_system_rule_name (system, move->rule);
  g_autofree char *place = system->calculus->place (system, state, move);
  if (!*place)
    return g_strdup (rule);
  if (g_str_equal (place, "root"))
    return g_strdup_printf (_ ("%s at the root"), rule);
  /* Translators: a rule, and the place where it is applied. */
  return g_strdup_printf (_ ("%s at %s"), rule, place);
}

char *
liana_system_move_title (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  g_autofree char *label = liana_system_move_label (system, state, move);
  GString *title = g_string_new (NULL);
  liana_append_abridged (title, label, strlen (label), LIANA_LABEL_CHARS);
  return g_string_free (title, FALSE);
}

LianaStatus
liana_system_status (LianaSystem *system, const LianaState *state, char **reason, LianaBudget *budget)
{
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, 1, budget);
  if (moves->len > 0 || budget->stop != LIANA_STOP_NONE)
    return LIANA_STATUS_OPEN;
  g_autofree char *ignored = NULL;
  return system->calculus->outcome ? system->calculus->outcome (system, state, reason ? reason : &ignored)
                                   : LIANA_STATUS_NORMAL_FORM;
}

static const LianaChoice statuses[] = {
  [LIANA_STATUS_OPEN] = { "limit", N_ ("Unfinished") },
  [LIANA_STATUS_NORMAL_FORM] = { "normal-form", N_ ("Normal form") },
  [LIANA_STATUS_SOLVED] = { "solved", N_ ("Solved") },
  [LIANA_STATUS_FINISHED] = { "finished", N_ ("Finished") },
  [LIANA_STATUS_FAILED] = { "failed", N_ ("Failed") },
};

const char *
liana_status_name (LianaStatus status)
{
  return statuses[status].value;
}

const char *
liana_status_label (LianaStatus status)
{
  return _ (statuses[status].label);
}

guint
liana_random_move_index (guint64 seed, guint64 step, guint64 n_moves)
{
  return liana_item_derive (liana_item_derive (seed, 0), step) % MIN (n_moves, MAX_RANDOM_CANDIDATES);
}

LianaMove *
liana_system_choose_random (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, MAX_RANDOM_CANDIDATES, budget);
  if (moves->len == 0)
    return NULL;
  return g_ptr_array_steal_index_fast (
      moves, liana_random_move_index (liana_system_setting_number (system, "seed"), step, moves->len));
}

LianaMove *
liana_system_choose (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget)
{
  if (system->calculus->choose)
    return system->calculus->choose (system, state, step, budget);
  if (liana_system_setting_is (system, "strategy", "random"))
    return liana_system_choose_random (system, state, step, budget);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, 1, budget);
  return moves->len > 0 ? g_ptr_array_steal_index (moves, 0) : NULL;
}

gboolean
liana_system_absorb_limit (GError *fault, LianaBudget *budget, GError **error)
{
  if (fault && !g_error_matches (fault, LIANA_ERROR, LIANA_ERROR_LIMIT))
    {
      g_propagate_error (error, fault);
      return FALSE;
    }
  g_clear_error (&fault);
  liana_budget_stop (budget, LIANA_STOP_SIZE);
  return TRUE;
}

gboolean
liana_system_run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaTraceFunc trace,
                  gpointer user_data, LianaRun *run, LianaBudget *budget, GError **error)
{
  GError *fault = NULL;
  *run = (LianaRun){ 0 };
  if (!trace && system->calculus->run
      && system->calculus->run (system, start, max_steps, run, budget, &fault))
    return TRUE;
  if (!run->state)
    run->state = liana_state_ref (start);
  if (fault)
    return liana_system_absorb_limit (fault, budget, error);

  while (liana_budget_poll (budget))
    {
      g_autoptr (LianaMove) move = liana_system_choose (system, run->state, run->steps, budget);
      const gboolean counts = move && (!system->calculus->counts || system->calculus->counts (system, move));
      if (!move || (counts && run->steps >= max_steps && !liana_budget_stop (budget, LIANA_STOP_STEPS)))
        break;
      LianaState *next = system->calculus->apply (system, run->state, move, NULL, budget, &fault);
      if (!next)
        return liana_system_absorb_limit (fault, budget, error);
      if (trace)
        trace (system, run->state, move, next, user_data);
      liana_state_unref (run->state);
      run->state = next;
      budget->done = run->steps += counts;
    }
  return TRUE;
}

const LianaChoice liana_layout_choices[] = {
  { "dot", N_ ("Layers (dot)") },
  { "neato", N_ ("Springs (neato)") },
  { "sfdp", N_ ("Forces (sfdp)") },
  { 0 },
};

LianaFlow
liana_system_flow (const LianaSystem *system)
{
  if (liana_system_setting_is (system, "layout", "neato"))
    return LIANA_FLOW_SPRING;
  return liana_system_setting_is (system, "layout", "sfdp") ? LIANA_FLOW_FORCE : LIANA_FLOW_DOWN;
}
