#include "exercise.h"

#include "catalog/catalog.h"
#include "core/error.h"
#include "engines.h"
#include "formats/saved-derivation.h"

#define RUNNING_SECONDS 0.2
#define MAX_STEPS 3
#define MAX_DRAWN_NODES 2000
#define PROGRAM "Main = r\nr(x: list) [ (1, x) | ] => [ (1, x # red) | ] interface = {1}\n"

static void
exercise_state (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  guint64 nodes = 0, edges = 0;
  system->calculus->size (system, state, &nodes, &edges);
  g_autofree char *label = system->calculus->text (system, state, LIANA_TEXT_LABEL);
  g_assert_true (g_utf8_validate (label, -1, NULL));
  if (nodes < MAX_DRAWN_NODES)
    liana_scene_unref (system->calculus->draw_state (system, state));
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, 1, budget);
  if (moves->len > 0)
    liana_match_free (liana_system_describe (system, state, g_ptr_array_index (moves, 0)));
}

static void
exercise_system (LianaSystem *system, LianaBudget *budget)
{
  if (system->rule_names->len > 0)
    liana_scene_unref (system->calculus->draw_rule (system, 0));
  if (system->starts->len == 0)
    return;
  g_autoptr (LianaDerivation) derivation =
      liana_derivation_new (system, g_ptr_array_index (system->starts, 0));
  const LianaStatement *saved = liana_derivation_find_saved (system->document, system->calculus->name, 0);
  g_autoptr (GError) stale = NULL;
  g_autoptr (GError) fault = NULL;
  if (saved)
    liana_derivation_replay (derivation, saved, budget, &stale);
  LianaBudget steps = *budget;
  liana_derivation_run (derivation, MAX_STEPS, NULL, &steps, &fault);
  g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
  exercise_state (system, state, budget);
}

gboolean
exercise_input (const char *reader, const guint8 *data, gsize size, double loading_seconds)
{
  const gboolean is_host = g_str_equal (reader, "host");
  LianaBudget budget = liana_budget (NULL, loading_seconds);
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_strconcat ("input.", reader, NULL);
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (LianaSource) input = liana_source_decode (name, NULL, bytes, &budget, &error);
  g_autoptr (LianaSource) program = liana_source_new ("program.gp2", NULL, PROGRAM);
  g_autoptr (LianaDocument) document =
      input ? liana_read (is_host ? program : input, is_host ? input : NULL, &budget, &error) : NULL;
  g_autoptr (LianaSystem) system = document ? liana_load (document, NULL, NULL, &budget, &error) : NULL;
  if (system)
    {
      g_assert_no_error (error);
      budget = liana_budget (NULL, RUNNING_SECONDS);
      if (g_str_equal (reader, "engines"))
        exercise_engines (system);
      else
        exercise_system (system, &budget);
      return TRUE;
    }
  g_assert_nonnull (error);
  g_autofree char *message = liana_error_format (error);
  g_assert_true (g_utf8_validate (message, -1, NULL));
  return FALSE;
}
