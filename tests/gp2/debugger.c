/* What the window sees of a running GP 2 program. */
#include "support/support.h"

#include "core/derivation.h"

#define RULES                                                                                                \
  "down(n: int) [ (1, n) | ] => [ (1, n-1) | ] interface = {1} where n > 0\n"                                \
  "zero() [ (1, 0) | ] => [ (1, 0) | ] interface = {1}\n"                                                    \
  "drop(x: list) [ (1, x) | ] => [ | ] interface = {}\n"                                                     \
  "grow() [ | ] => [ (1, 9) | ] interface = {}\n"

static LianaDerivation *
debug (const char *commands, const char *host)
{
  g_autofree char *program = g_strconcat (commands, "\n" RULES, NULL);
  g_autoptr (LianaSystem) system = test_load_as ("test.gp2", program, host);
  return liana_derivation_new (system, test_start (system, 0));
}

/* Without a command, one step. */
static void
advance (LianaDerivation *derivation, const char *id)
{
  const LianaCommand *command = derivation->system->calculus->commands;
  while (id && !g_str_equal (command->id, id))
    command++;
  LianaBudget budget = liana_budget (NULL, 0);
  g_assert_true (liana_derivation_run (derivation, id ? 1000 : 1, id ? command : NULL, &budget, NULL));
}

static void
assert_at (LianaDerivation *derivation, const char *command, const char *graph)
{
  LianaSystem *system = derivation->system;
  g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
  const LianaRange range = system->calculus->source_range (system, state, NULL);
  g_autofree char *highlighted = range.source ? liana_range_text (range) : NULL;
  g_autofree char *text = system->calculus->text (system, state, LIANA_TEXT_PLAIN);
  g_assert_cmpstr (highlighted, ==, command);
  g_assert_cmpstr (text, ==, graph);
}

/* Steps, and checks the move and its remark. */
static void
assert_step (LianaDerivation *derivation, const char *rule, const char *remark)
{
  advance (derivation, NULL);
  const LianaMove *move = liana_derivation_at (derivation, derivation->current)->move;
  g_autoptr (LianaTrack) track = liana_derivation_track (derivation, derivation->current);
  g_assert_cmpstr (liana_system_rule_name (derivation->system, move->rule), ==, rule);
  g_assert_cmpstr (track->remark, ==, remark);
}

static void
test_rollback_of_if (void)
{
  g_autoptr (LianaDerivation) derivation = debug ("Main = if (drop; grow) then grow", "[ (0, 1) | ]");
  assert_step (derivation, "drop", NULL);
  assert_step (derivation, "grow", "The condition succeeds.");
  assert_at (derivation, "drop; grow", "[ (1, 9) | ]");
  assert_step (derivation, "roll-back", "Rolled back: an if discards what its condition has changed.");
  g_autoptr (LianaTrack) track = liana_derivation_track (derivation, derivation->current);
  g_assert_cmpuint (track->created->len, ==, 1);
  assert_step (derivation, "grow", NULL);
  assert_at (derivation, NULL, "[ (0, 1) (2, 9) | ]");
}

static void
test_rollback_of_try_and_loop (void)
{
  g_autoptr (LianaDerivation) derivation =
      debug ("Main = try (down; zero); (down; down)!; zero", "[ (0, 3) | ]");
  assert_step (derivation, "down", NULL);
  assert_step (derivation, "no-match", "The rule zero does not apply. The condition fails.");
  assert_step (derivation, "roll-back", "Rolled back to the graph from before the try.");
  for (guint i = 0; i < 3; i++)
    assert_step (derivation, "down", NULL);
  assert_step (derivation, "no-match", "The rule down does not apply. This round of the loop fails.");
  assert_step (derivation, "roll-back", "Rolled back to the graph from before the round that failed.");
  assert_at (derivation, "zero", "[ (0, 1) | ]");
  assert_step (derivation, "no-match", "The rule zero does not apply. The program fails.");
  assert_at (derivation, "zero", "fail");
}

static void
test_step_over_and_out (void)
{
  g_autoptr (LianaDerivation) derivation =
      debug ("Main = Two; Two; down!; zero; skip\nTwo = down; One\nOne = down", "[ (0, 9) | ]");
  advance (derivation, "step-over");
  assert_at (derivation, "Two", "[ (0, 7) | ]");
  assert_step (derivation, "Two", NULL);
  advance (derivation, "step-over");
  assert_at (derivation, "One", "[ (0, 6) | ]");
  advance (derivation, "step-out");
  assert_at (derivation, "down", "[ (0, 5) | ]");
  advance (derivation, "step-over");
  assert_at (derivation, "zero", "[ (0, 0) | ]");
}

static void
test_breakpoints (void)
{
  g_autoptr (LianaDerivation) derivation =
      debug ("Main = (if zero then break; down)!; End\nEnd = drop", "[ (0, 3) | ]");
  liana_settings_set (derivation->system->settings, "breakpoints", "zero, End");
  advance (derivation, "run-to-breakpoint");
  assert_at (derivation, "zero", "[ (0, 0) | ]");
  advance (derivation, "run-to-breakpoint");
  assert_at (derivation, "End", "[ (0, 0) | ]");
  advance (derivation, "run-to-breakpoint");
  assert_at (derivation, NULL, "[ | ]");
}

static void
test_matches_on_offer (void)
{
  g_autoptr (LianaSystem) system = test_load_as (
      "test.gp2",
      "Main = r\nr(n: int; x: list) [ (1, n:x) (2, 0) | (e(B), 1, 2, empty) ] => [ (1, 0) (2, 0) | ]"
      " interface = {1, 2}",
      "[ (a, 1:\"s\":2) (b, 0) | (4, a, b, empty) (5, b, a, empty) ]");
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, test_start (system, 0), 10, &budget);
  g_assert_cmpuint (moves->len, ==, 2);
  g_autofree char *label = liana_system_move_label (system, test_start (system, 0), moves->pdata[0]);
  g_autoptr (LianaMatch) match = liana_system_describe (system, test_start (system, 0), moves->pdata[0]);
  g_autofree char *bindings = liana_match_text (match);
  g_assert_true (g_str_has_prefix (label, "r at a,b/"));
  g_assert_cmpstr (bindings, ==, "n = 1, x = \"s\":2");
  g_assert_cmpuint (g_hash_table_size (match->marks->by_item), ==, 3);
}

static void
test_why_not (void)
{
  const char *program =
      "Main = r\n"
      "r(m, n: int) [ (1(R), m # red) (2, n) | (e, 1, 2, m) ] => [ (1, m) | ] interface = {1}\n"
      "where m > 0 and m < n + outdeg(1)";
  static const char *const cases[][2] = {
    { "[ (1(R), 1 # red) (2, 5) | (1, 1, 2, 1) ]", NULL },
    { "[ (1(R), 1 # red) (2, 5) | ]", "The nodes and edges here do not have the shape of the left side." },
    { "[ (1, 1 # red) (2, 5) | (1, 1, 2, 1) ]", "The rule needs a root at 1." },
    { "[ (1(R), 1 # blue) (2, 5) | (1, 1, 2, 1) ]", "The rule needs the mark red at 1, which is blue." },
    { "[ (1(R), 1 # red) (2, 5) | (1, 1, 2, 1 # dashed) ]",
      "The rule needs no mark at 1 → 2, which is dashed." },
    { "[ (1(R), 1 # red) (2, \"5\") | (1, 1, 2, 1) ]", "The label \"5\" at 2 does not match n (n: int)." },
    { "[ (1(R), 1 # red) (2, 5) | (1, 1, 2, 3) ]", "The label 3 at 1 → 2 does not match m (m = 1)." },
    { "[ (1(R), 1 # red) (2, 5) (3, 0) | (1, 1, 2, 1) (2, 3, 2, 0) ]",
      "Deleting the node 2 would leave the edge 3 → 2 dangling." },
    { "[ (1(R), 7 # red) (2, 5) | (1, 1, 2, 7) ]",
      "The condition m < n + outdeg(1) (m = 7, n = 5, outdeg(1) = 1) is false." },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LianaSystem) system = test_load_as ("test.gp2", program, cases[i][0]);
      g_autoptr (LianaScene) scene = system->calculus->draw_state (system, test_start (system, 0));
      const LianaPanel *panel = scene->panels->pdata[0];
      const LianaItem items[] = { g_array_index (panel->nodes, LianaSceneNode, 0).item,
                                  panel->edges->len > 0 ? g_array_index (panel->edges, LianaSceneEdge, 0).item
                                                        : LIANA_NO_ITEM };
      for (guint j = 0; j < G_N_ELEMENTS (items); j++)
        {
          g_autoptr (LianaMarks) marks = liana_marks_new ();
          LianaBudget budget = liana_budget (NULL, 0);
          g_autofree char *answer =
              system->calculus->why_not (system, test_start (system, 0), 0, items[j], marks, &budget);
          g_assert_cmpstr (answer, ==, cases[i][1]);
        }
    }
}

static void
test_new_nodes_are_placed (void)
{
  g_autoptr (LianaDerivation) derivation = debug (
      "Main = r\nr() [ (1, 1 <0, 0>) (2, 2 <10, 0>) | ] => [ (1, 1 <0, 0>) (2, 2 <10, 0>) (3, 3 <5, 5>) | ]\n"
      "interface = {1, 2}",
      "[ (1, 1 <100, 100>) (2, 2 <100, 300>) | ]");
  advance (derivation, NULL);
  g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
  g_autofree char *text = derivation->system->calculus->text (derivation->system, state, LIANA_TEXT_SOURCE);
  g_assert_nonnull (strstr (text, "(3, 3 <0, 200>)"));
}

static void
test_nearby_hosts (void)
{
  g_autoptr (TestFolder) folder = test_folder_new ();
  const char *const files[] = { "sort.host", "sort-big.host", "a.host", "sort.txt" };
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    g_ptr_array_add (paths, test_folder_put (folder, files[i], "[ | ]"));
  g_autofree char *path = g_build_filename (folder, "sort.gp2", NULL);
  g_autoptr (LianaSource) source = liana_source_new (path, path, "Main = skip");
  g_autoptr (LianaDocument) document = liana_read (source, NULL, TEST_NO_LIMIT, NULL);
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = liana_load (document, NULL, NULL, &budget, NULL);
  g_assert_cmpuint (system->starts->len, ==, 0);
  g_assert_cmpuint (system->suggestions->len, ==, 3);
  for (guint i = 0; i < system->suggestions->len; i++)
    g_assert_cmpstr (system->suggestions->pdata[i], ==, paths->pdata[i]);
}

static void
test_pictures (void)
{
  g_autoptr (LianaDerivation) derivation =
      debug ("Main = P\nP = {down, drop}!; grow or fail", "[ (0, 1) | ]");
  LianaSystem *system = derivation->system;
  for (guint rule = 0; rule < system->rule_names->len; rule++)
    {
      g_autoptr (LianaScene) scene = system->calculus->draw_rule (system, rule);
      g_assert_cmpuint (scene->panels->len, ==, rule < system->n_written_rules ? 2 : 1);
    }
  advance (derivation, NULL);
  g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  g_assert_cmpstr (scene->caption, ==, "Main › P › {down, drop}");

  g_autoptr (LianaReport) report = test_analyse (system, "confluence");
  g_autoptr (GArray) outline = liana_report_outline (report);
  g_assert_cmpint (report->verdict, ==, LIANA_VERDICT_NO);
  g_assert_cmpuint (outline->len, >, 2);
  for (guint i = 0; i < outline->len; i++)
    {
      const LianaEvidence *point = g_array_index (outline, LianaOutlineEntry, i).evidence;
      g_assert_true ((point->scene != NULL) == (i == 0 || point->row != NULL));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gp2/debugger/rollback-of-if", test_rollback_of_if);
  g_test_add_func ("/gp2/debugger/rollback-of-try-and-loop", test_rollback_of_try_and_loop);
  g_test_add_func ("/gp2/debugger/step-over-and-out", test_step_over_and_out);
  g_test_add_func ("/gp2/debugger/breakpoints", test_breakpoints);
  g_test_add_func ("/gp2/debugger/matches-on-offer", test_matches_on_offer);
  g_test_add_func ("/gp2/debugger/why-not", test_why_not);
  g_test_add_func ("/gp2/debugger/new-nodes-are-placed", test_new_nodes_are_placed);
  g_test_add_func ("/gp2/debugger/nearby-hosts", test_nearby_hosts);
  g_test_add_func ("/gp2/debugger/pictures", test_pictures);
  return g_test_run ();
}
