#include "support/contract.h"

#include "formats/saved-derivation.h"
#include "support/support.h"

#define MAX_STEPS 12
#define MAX_MOVES 4
#define MAX_ITEMS_ASKED 6
#define MAX_NODES 2000

typedef struct
{
  LianaSystem *system;
  LianaBudget budget;
  gboolean skipped;
} Check;

static gboolean
goes_on (Check *check)
{
  return !check->skipped && liana_budget_poll (&check->budget);
}

/* The items of a scene's nodes and edges. Those of nodes must be unique in their panel. */
static GHashTable *
items_of (const LianaScene *scene)
{
  GHashTable *items = g_hash_table_new (g_int64_hash, g_int64_equal);
  for (guint i = 0; i < scene->panels->len; i++)
    {
      const LianaPanel *panel = g_ptr_array_index (scene->panels, i);
      g_autoptr (GHashTable) in_panel = g_hash_table_new (g_int64_hash, g_int64_equal);
      for (guint j = 0; j < panel->nodes->len; j++)
        {
          LianaItem *item = &g_array_index (panel->nodes, LianaSceneNode, j).item;
          g_assert_true (g_hash_table_add (in_panel, item) || *item == LIANA_NO_ITEM);
          g_hash_table_add (items, item);
        }
      for (guint j = 0; j < panel->edges->len; j++)
        g_hash_table_add (items, &g_array_index (panel->edges, LianaSceneEdge, j).item);
    }
  return items;
}

static gboolean
is_small (Check *check, const LianaState *state)
{
  guint64 nodes = 0, edges = 0;
  check->system->calculus->size (check->system, state, &nodes, &edges);
  check->skipped |= MAX (nodes, edges) > MAX_NODES;
  return goes_on (check);
}

static void
assert_same_text (LianaSystem *system, const LianaState *a, LianaSystem *other_system, const LianaState *b)
{
  g_autofree char *a_text = system->calculus->text (system, a, LIANA_TEXT_PLAIN);
  g_autofree char *b_text = system->calculus->text (other_system, b, LIANA_TEXT_PLAIN);
  g_assert_cmpstr (a_text, ==, b_text);
}

static void
assert_isomorphic (Check *check, const LianaState *a, const LianaState *b)
{
  g_autoptr (GBytes) a_key = check->system->calculus->key (check->system, a, &check->budget);
  g_autoptr (GBytes) b_key = check->system->calculus->key (check->system, b, &check->budget);
  g_assert_true (!goes_on (check) || g_bytes_equal (a_key, b_key));
}

static LianaState *
apply (Check *check, const LianaState *state, const LianaMove *move, LianaTrack *track)
{
  g_autoptr (GError) error = NULL;
  LianaState *next =
      check->system->calculus->apply (check->system, state, move, track, &check->budget, &error);
  g_assert_true ((next == NULL) != (error == NULL));
  check->skipped |= next == NULL;
  return next;
}

static void
check_move (Check *check, const LianaState *state, const LianaMove *move, GHashTable *items)
{
  g_autoptr (LianaMatch) match = liana_system_describe (check->system, state, move);
  g_assert_true (match->anchor == LIANA_NO_ITEM || g_hash_table_contains (items, &match->anchor));

  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) watched = apply (check, state, move, track);
  g_autoptr (LianaState) unwatched = apply (check, state, move, NULL);
  if (goes_on (check))
    assert_isomorphic (check, watched, unwatched);
}

static void
check_views (Check *check, const LianaState *state, const GPtrArray *moves)
{
  for (const LianaView *view = check->system->calculus->views; view && view->id && goes_on (check); view++)
    {
      if (moves->len < (guint) view->subject)
        continue;
      LianaBudget budget = check->budget;
      g_autoptr (GError) error = NULL;
      g_autoptr (LianaScene) scene = view->draw (
          check->system, state, view->subject >= LIANA_VIEW_MOVE ? g_ptr_array_index (moves, 0) : NULL,
          view->subject == LIANA_VIEW_TWO_MOVES ? g_ptr_array_index (moves, 1) : NULL, &budget, &error);
      g_assert_true ((scene == NULL) != (error == NULL));
    }
}

static void
check_questions (Check *check, const LianaState *state, GHashTable *items)
{
  LianaSystem *system = check->system;
  g_autoptr (GList) all = g_hash_table_get_keys (items);
  const GList *item = all;
  for (guint i = 0; item && i < MAX_ITEMS_ASKED; i++, item = item->next)
    for (guint rule = 0; rule < system->rule_names->len && goes_on (check); rule++)
      {
        g_autoptr (LianaMarks) marks = liana_marks_new ();
        g_autofree char *reason = system->calculus->why_not (
            system, state, rule, *(const LianaItem *) item->data, marks, &check->budget);
        g_assert_true (!reason || *reason);
      }
}

static void
check_state (Check *check, const LianaState *state, const GPtrArray *moves)
{
  LianaSystem *system = check->system;
  for (LianaTextStyle style = LIANA_TEXT_LABEL; style <= LIANA_TEXT_SOURCE; style++)
    {
      g_autofree char *text = system->calculus->text (system, state, style);
      g_assert_true (g_utf8_validate (text, -1, NULL));
    }
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  g_autoptr (GHashTable) items = items_of (scene);
  for (guint i = 0; i < moves->len && goes_on (check); i++)
    check_move (check, state, g_ptr_array_index (moves, i), items);
  check_views (check, state, moves);
  check_questions (check, state, items);
}

/* The strategy's derivation, and a branch at each of its steps that has a second move. */
static LianaDerivation *
branching_derivation (Check *check)
{
  LianaBudget run = check->budget;
  LianaDerivation *derivation = liana_derivation_new (check->system, test_start (check->system, 0));
  check->skipped |= !liana_derivation_run (derivation, MAX_STEPS, NULL, &run, NULL);
  for (guint step = derivation->steps->len; step-- > 0 && goes_on (check);)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
      g_autoptr (GPtrArray) moves = liana_system_moves (check->system, state, MAX_MOVES, &check->budget);
      if (is_small (check, state))
        check_state (check, state, moves);
      if (moves->len > 1 && goes_on (check))
        liana_derivation_extend (derivation, step, g_ptr_array_index (moves, moves->len - 1), &check->budget,
                                 NULL);
    }
  return derivation;
}

static void
check_saving (Check *check, LianaDerivation *derivation)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = liana_derivation_write (derivation, 0);
  g_autoptr (LianaSource) source = liana_source_new ("saved.liana", NULL, text);
  g_autoptr (LianaDocument) saved = liana_read (source, NULL, TEST_NO_LIMIT, &error);
  g_assert_no_error (error);

  g_autoptr (LianaSystem) system = liana_load (check->system->document, NULL, NULL, TEST_NO_LIMIT, NULL);
  g_autoptr (LianaDerivation) replayed = liana_derivation_new (system, test_start (system, 0));
  liana_derivation_replay (replayed, liana_derivation_find_saved (saved, system->calculus->name, 0),
                           &check->budget, &error);
  if (!goes_on (check))
    return;
  g_assert_no_error (error);
  g_assert_cmpuint (replayed->steps->len, ==, derivation->steps->len);
  g_assert_cmpuint (replayed->current, ==, derivation->current);
  for (guint step = 0; step < replayed->steps->len; step++)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
      g_autoptr (LianaState) again = liana_derivation_state (replayed, step);
      assert_same_text (derivation->system, state, system, again);
    }
}

static void
ignore_step (LianaSystem *system, const LianaState *before, const LianaMove *move, const LianaState *after,
             gpointer user_data)
{
}

/* Only a run that ends is compared, since a limit may fall between folds that come in either order. */
static void
check_shortcut (Check *check)
{
  LianaSystem *system = check->system;
  LianaBudget slow = check->budget, fast = check->budget;
  LianaRun stepped, direct;
  const gboolean ran =
      liana_system_run (system, test_start (system, 0), MAX_STEPS, ignore_step, NULL, &stepped, &slow, NULL);
  const gboolean also_ran =
      liana_system_run (system, test_start (system, 0), MAX_STEPS, NULL, NULL, &direct, &fast, NULL);
  g_autoptr (LianaState) expected = stepped.state, found = direct.state;
  if (!ran || slow.stop != LIANA_STOP_NONE || !is_small (check, expected))
    return;
  g_assert_true (also_ran);
  g_assert_cmpint (fast.stop, ==, LIANA_STOP_NONE);
  g_assert_cmpuint (direct.steps, ==, stepped.steps);
  assert_isomorphic (check, found, expected);
}

gboolean
test_contract (LianaSystem *system, double seconds)
{
  Check check = { system, liana_budget (NULL, seconds) };
  for (guint rule = 0; rule < system->rule_names->len && goes_on (&check); rule++)
    {
      g_autoptr (LianaScene) scene = system->calculus->draw_rule (system, rule);
      g_assert_cmpuint (scene->panels->len, >, 0);
    }
  if (system->starts->len == 0)
    return goes_on (&check);
  g_autoptr (LianaDerivation) derivation = branching_derivation (&check);
  if (goes_on (&check))
    check_saving (&check, derivation);
  if (goes_on (&check) && system->calculus->run)
    check_shortcut (&check);
  return goes_on (&check);
}
