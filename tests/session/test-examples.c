/* Holds every example, and so every calculus, to the contract of core/calculus.h. */
#include "formats/saved-derivation.h"
#include "session/examples.h"
#include "support/support.h"

#define MAX_STEPS 12
#define MAX_MOVES 4
#define MAX_ITEMS_ASKED 6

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

static void
assert_same_state (LianaSystem *system, const LianaState *a, LianaSystem *other_system, const LianaState *b)
{
  g_autofree char *a_text = system->calculus->text (system, a, LIANA_TEXT_PLAIN);
  g_autofree char *b_text = system->calculus->text (other_system, b, LIANA_TEXT_PLAIN);
  g_assert_cmpstr (a_text, ==, b_text);
}

static void
check_move (LianaSystem *system, const LianaState *state, const LianaMove *move, GHashTable *items)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
  g_assert_true (match->anchor == LIANA_NO_ITEM || g_hash_table_contains (items, &match->anchor));

  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) watched = system->calculus->apply (system, state, move, track, &budget, NULL);
  g_autoptr (LianaState) unwatched = system->calculus->apply (system, state, move, NULL, &budget, NULL);
  g_autoptr (GBytes) key = system->calculus->key (system, watched, NULL);
  g_autoptr (GBytes) same_key = system->calculus->key (system, unwatched, NULL);
  g_assert_true (g_bytes_equal (key, same_key));
}

static void
check_views (LianaSystem *system, const LianaState *state, const GPtrArray *moves)
{
  for (const LianaView *view = system->calculus->views; view && view->id; view++)
    {
      if (moves->len < (guint) view->subject)
        continue;
      LianaBudget budget = liana_budget (NULL, 0);
      g_autoptr (GError) error = NULL;
      g_autoptr (LianaScene) scene = view->draw (
          system, state, view->subject >= LIANA_VIEW_MOVE ? g_ptr_array_index (moves, 0) : NULL,
          view->subject == LIANA_VIEW_TWO_MOVES ? g_ptr_array_index (moves, 1) : NULL, &budget, &error);
      g_assert_true ((scene == NULL) != (error == NULL));
    }
}

static void
check_state (LianaSystem *system, const LianaState *state)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  g_autoptr (GHashTable) items = items_of (scene);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, MAX_MOVES, &budget);
  for (guint i = 0; i < moves->len; i++)
    check_move (system, state, g_ptr_array_index (moves, i), items);
  check_views (system, state, moves);

  g_autoptr (GPtrArray) asked = g_ptr_array_new ();
  g_autoptr (GList) all = g_hash_table_get_keys (items);
  for (const GList *item = all; item && asked->len < MAX_ITEMS_ASKED; item = item->next)
    g_ptr_array_add (asked, item->data);
  for (guint rule = 0; rule < system->rule_names->len; rule++)
    for (guint i = 0; i < asked->len; i++)
      {
        g_autoptr (LianaMarks) marks = liana_marks_new ();
        g_autofree char *reason = system->calculus->why_not (
            system, state, rule, *(const LianaItem *) g_ptr_array_index (asked, i), marks, &budget);
        g_assert_true (!reason || *reason);
      }
}

/* The strategy's derivation, and a branch at each of its steps that has a second move. */
static LianaDerivation *
branching_derivation (LianaSystem *system)
{
  LianaBudget budget = liana_budget (NULL, 0), run = budget;
  LianaDerivation *derivation = liana_derivation_new (system, test_start (system, 0));
  g_assert_true (liana_derivation_run (derivation, MAX_STEPS, NULL, &run, NULL));
  for (guint step = derivation->steps->len; step-- > 0;)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
      g_autoptr (GPtrArray) moves = liana_system_moves (system, state, MAX_MOVES, &budget);
      check_state (system, state);
      if (moves->len > 1)
        liana_derivation_extend (derivation, step, g_ptr_array_index (moves, moves->len - 1), &budget, NULL);
    }
  return derivation;
}

static void
check_saving (LianaDerivation *derivation, const char *path)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = liana_derivation_write (derivation, 0);
  g_autoptr (LianaSource) source = liana_source_new ("saved.liana", NULL, text);
  g_autoptr (LianaDocument) saved = liana_read (source, NULL, TEST_NO_LIMIT, &error);
  g_assert_no_error (error);

  g_autoptr (LianaSystem) system = liana_example_load (path, NULL);
  g_autoptr (LianaDerivation) replayed = liana_derivation_new (system, test_start (system, 0));
  liana_derivation_replay (replayed, liana_derivation_find_saved (saved, system->calculus->name, 0), &budget,
                           &error);
  g_assert_no_error (error);
  g_assert_cmpuint (replayed->steps->len, ==, derivation->steps->len);
  g_assert_cmpuint (replayed->current, ==, derivation->current);
  for (guint step = 0; step < replayed->steps->len; step++)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
      g_autoptr (LianaState) again = liana_derivation_state (replayed, step);
      assert_same_state (derivation->system, state, system, again);
    }
}

static void
test_example (gconstpointer path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaSystem) system = liana_example_load (path, &error);
  g_assert_no_error (error);
  g_assert_nonnull (system->document->title);
  g_assert_cmpuint (system->document->note->len, >, 0);
  for (guint rule = 0; rule < system->rule_names->len; rule++)
    {
      g_autoptr (LianaScene) scene = system->calculus->draw_rule (system, rule);
      g_assert_cmpuint (scene->panels->len, >, 0);
    }
  if (system->starts->len == 0)
    return;
  g_autoptr (LianaDerivation) derivation = branching_derivation (system);
  check_saving (derivation, path);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (const LianaExampleGroup *group = liana_example_groups (); group->folder; group++)
    {
      g_autoptr (GPtrArray) paths = liana_example_paths (group);
      g_assert_cmpuint (paths->len, >, 0);
      for (guint i = 0; i < paths->len; i++)
        {
          g_autofree char *file = g_path_get_basename (g_ptr_array_index (paths, i));
          g_autofree char *name = g_strdup_printf ("/examples/%s/%s", group->folder, file);
          g_test_add_data_func_full (name, g_strdup (g_ptr_array_index (paths, i)), test_example, g_free);
        }
    }
  return g_test_run ();
}
