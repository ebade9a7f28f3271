/* Pictures, tracks, matches and "Why not?". */
#include "random-systems.h"

#include <string.h>

#define N_SYSTEMS 40

static const LianaPanel *
panel_at (const LianaScene *scene, guint index)
{
  return scene->panels->pdata[index];
}

/* From item to LianaSceneNode. No item may occur twice. */
static GHashTable *
nodes_by_item (const LianaPanel *panel)
{
  GHashTable *nodes = g_hash_table_new (g_int64_hash, g_int64_equal);
  for (guint i = 0; i < panel->nodes->len; i++)
    g_assert_true (g_hash_table_add (nodes, &g_array_index (panel->nodes, LianaSceneNode, i)));
  return nodes;
}

static void
assert_distinct_items (const LianaPanel *panel)
{
  g_hash_table_unref (nodes_by_item (panel));
}

static gboolean
lists (const GArray *items, LianaItem item)
{
  for (guint i = 0; i < items->len; i++)
    if (g_array_index (items, LianaItem, i) == item)
      return TRUE;
  return FALSE;
}

/* Each node of the next picture was there with its label, is a copy of one, or is created. */
static void
check_track (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) next = test_apply (system, state, move, track);
  g_autoptr (LianaScene) before = system->calculus->draw_state (system, state);
  g_autoptr (LianaScene) after = system->calculus->draw_state (system, next);
  g_autoptr (GHashTable) old = nodes_by_item (panel_at (before, 0));
  assert_distinct_items (panel_at (after, 0));
  for (guint i = 0; i < panel_at (after, 0)->nodes->len; i++)
    {
      const LianaSceneNode *node = &g_array_index (panel_at (after, 0)->nodes, LianaSceneNode, i);
      const LianaSceneNode *origin = g_hash_table_lookup (old, &node->item);
      for (guint k = 0; !origin && k < track->links->len; k++)
        if (g_array_index (track->links, LianaTrackLink, k).to == node->item)
          origin = g_hash_table_lookup (old, &g_array_index (track->links, LianaTrackLink, k).from);
      g_assert_true (lists (track->created, node->item) == (origin == NULL));
      g_assert_false (lists (track->garbage, node->item));
      g_assert_cmpstr (node->label, ==, origin ? origin->label : node->label);
    }
}

static gboolean
has_badge (const LianaMark *mark, const char *badge)
{
  g_auto (GStrv) badges = g_strsplit (mark->badge ? mark->badge : "", ", ", -1);
  return g_strv_contains ((const char *const *) badges, badge);
}

/* The match marks drawn nodes, with every badge that the rule's left side has. */
static void
check_match (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  g_autoptr (LianaScene) rule = system->calculus->draw_rule (system, move->rule);
  const GArray *nodes = panel_at (scene, 0)->nodes, *left = panel_at (rule, 0)->nodes;
  g_assert_cmpint (liana_marks_find (match->marks, match->anchor)->role, ==, LIANA_ROLE_DELETED);
  for (guint i = 0; move->rule < system->n_written_rules && i < left->len; i++)
    {
      const char *badge = g_array_index (left, LianaSceneNode, i).badges[0].text;
      gboolean found = badge == NULL;
      for (guint k = 0; !found && k < nodes->len; k++)
        {
          const LianaMark *mark =
              liana_marks_find (match->marks, g_array_index (nodes, LianaSceneNode, k).item);
          found = mark && has_badge (mark, badge);
        }
      g_assert_true (found);
    }
}

/* There is an answer exactly where there is no move. */
static void
check_why_not (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
  g_autofree char *place = system->calculus->place (system, state, move);
  for (guint rule = 0; move->rule < system->n_written_rules && rule < system->n_written_rules; rule++)
    {
      g_autoptr (LianaMarks) marks = liana_marks_new ();
      g_autoptr (LianaMove) found = system->calculus->find_move (system, state, rule, place, &budget);
      g_autofree char *reason =
          system->calculus->why_not (system, state, rule, match->anchor, marks, &budget);
      g_assert_true ((found == NULL) == (reason != NULL));
      g_assert_true ((found == NULL) == (g_hash_table_size (marks->by_item) > 0));
    }
}

/* Each context lacks one hyperedge, and both rows create the same items. */
static void
check_pushout (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaScene) scene =
      liana_system_find_view (system, "dpo")->draw (system, state, move, NULL, &budget, NULL);
  g_assert_cmpuint (scene->panels->len, ==, 6);
  g_assert_cmpuint (panel_at (scene, 0)->nodes->len, ==, panel_at (scene, 1)->nodes->len + 1);
  g_assert_cmpuint (panel_at (scene, 3)->nodes->len, ==, panel_at (scene, 4)->nodes->len + 1);
  g_autoptr (GHashTable) right = nodes_by_item (panel_at (scene, 2));
  assert_distinct_items (panel_at (scene, 5));
  for (guint i = 0; i < panel_at (scene, 5)->nodes->len; i++)
    {
      const LianaSceneNode *node = &g_array_index (panel_at (scene, 5)->nodes, LianaSceneNode, i);
      const LianaSceneNode *in_rule = g_hash_table_lookup (right, &node->item);
      g_assert_true ((node->role == LIANA_ROLE_CREATED) == (in_rule && in_rule->role == LIANA_ROLE_CREATED));
    }
}

static void
test_property (gconstpointer check)
{
  if (*(const TestStepFunc *) check != check_pushout)
    test_walk_randomly ("term", N_SYSTEMS, *(const TestStepFunc *) check);
  test_walk_randomly ("jungle", N_SYSTEMS, *(const TestStepFunc *) check);
  test_walk_randomly ("collapsed-tree", N_SYSTEMS, *(const TestStepFunc *) check);
}

static void
test_wording (void)
{
  const char *const cases[][3] = {
    { "same", "f(a)", "The left side starts with eq, but the symbol here is f." },
    { "same", "eq(a, b)", "The two occurrences of x would stand for different terms, a and b." },
    { "same", "eq(a, a)", "The two occurrences of x are different nodes: fold them first." },
    { "deep", "f(f(a))", "The left side needs b at its position 1.1, but finds a." },
    { "deep", "f(x)", "finds the variable x" },
    { "test", "h(f(f(b)))", "the condition f(f(b)) = a fails: its sides evaluate to b and a." },
    { "fold", "eq(a, a)", "There is no other eq" },
    { "fold", "f(f(a))", "No other f has the same arguments." },
    { "fold", "[f(a), f(a)]", "fold them first" },
    { "unfold", "f(a)", "not shared" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (LianaSystem) system = test_load_as (
          "t.liana",
          "vars x\nrule same: eq(x, x) -> a\nrule deep: f(f(b)) -> b\nrule test: h(x) -> x if x = a",
          cases[i][1]);
      g_autoptr (LianaScene) scene = system->calculus->draw_state (system, test_start (system, 0));
      g_autoptr (LianaMarks) marks = liana_marks_new ();
      LianaBudget budget = liana_budget (NULL, 0);
      g_autofree char *reason = system->calculus->why_not (
          system, test_start (system, 0), liana_system_find_rule (system, cases[i][0]),
          g_array_index (panel_at (scene, 0)->nodes, LianaSceneNode, 0).item, marks, &budget);
      if (!strstr (reason, cases[i][2]))
        g_error ("expected \"%s\", got \"%s\"", cases[i][2], reason);
    }
}

static void
test_captions (void)
{
  g_autoptr (LianaSystem) system = test_load ("rule fold: a -> b\nstart g(@n: f(@m: a, @m), @n)");
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaMove) move = liana_system_choose (system, test_start (system, 0), 0, &budget);
  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) next = test_apply (system, test_start (system, 0), move, track);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, next);
  g_autofree char *source =
      liana_range_text (system->calculus->source_range (system, test_start (system, 0), move));
  g_assert_cmpstr (track->remark, ==, "one step here is 4 steps on terms");
  g_assert_cmpstr (scene->caption, ==, "g(f(b, b), f(b, b))");
  g_assert_true (g_str_has_suffix (source, "a -> b"));
  g_assert_cmpint (liana_system_find_rule (system, "fold'"), ==, 2);
}

static void
test_condition_view (gconstpointer calculus)
{
  g_autofree char *text = g_strdup_printf (
      "calculus %s\nvars x\nrule h(x) -> x if x = c and x <> a + a\nrule a -> b\nrule b -> c\nstart h(a)",
      (const char *) calculus);
  g_autoptr (LianaSystem) system = test_load (text);
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, test_start (system, 0), 2, &budget);
  const LianaView *view = liana_system_find_view (system, "conditions");
  g_autoptr (LianaScene) scene =
      view->draw (system, test_start (system, 0), moves->pdata[0], NULL, &budget, NULL);
  g_assert_cmpuint (scene->panels->len, ==, (3 + 1) + (3 + 5));

  g_autoptr (GError) error = NULL;
  g_assert_null (view->draw (system, test_start (system, 0), moves->pdata[1], NULL, &budget, &error));
  g_assert_nonnull (error);
}

static void
test_suggestions (void)
{
  g_autoptr (LianaSystem) system = test_load ("vars x\nrule x + 0 -> x\nrule x + 0 -> 0\nrule f(a) -> a");
  g_assert_cmpuint (system->suggestions->len, ==, 2);
  g_assert_cmpstr (system->suggestions->pdata[0], ==, "x + 0");
}

static void
assert_drawn_around (LianaSystem *system, const LianaState *state, LianaItem item)
{
  guint64 nodes = 0, edges = 0, counted = 0;
  system->calculus->size (system, state, &nodes, &edges);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  const LianaPanel *panel = panel_at (scene, 0);
  for (guint i = 0; i < panel->nodes->len; i++)
    counted += 1 + g_array_index (panel->nodes, LianaSceneNode, i).omitted;
  g_assert_cmpuint (counted, ==, nodes);
  g_assert_cmpuint (panel->nodes->len, <, nodes);
  g_autoptr (GHashTable) drawn = nodes_by_item (panel);
  g_assert_true (g_hash_table_contains (drawn, &item));
}

/* The redex lies far below a tower, and beside a subterm of 2^41 − 1 symbols. */
static void
test_huge_term (void)
{
  g_autoptr (GString) text = g_string_new ("calculus term\nrule a -> b\nstart f(");
  for (guint i = 0; i < 40; i++)
    g_string_append_printf (text, "f(@n%u: ", i);
  g_string_append (text, "c");
  for (guint i = 40; i-- > 0;)
    g_string_append_printf (text, ", @n%u)", i);
  g_string_append (text, ", ");
  for (guint i = 0; i < 3000; i++)
    g_string_append (text, "s(");
  g_autofree char *closing = g_strnfill (3001, ')');
  g_string_append_printf (text, "a%s", closing);

  g_autoptr (LianaSystem) system = test_load (text->str);
  const LianaState *start = test_start (system, 0);
  g_autoptr (LianaMove) move = liana_system_choose (system, start, 0, TEST_NO_LIMIT);
  g_autoptr (LianaMatch) match = liana_system_describe (system, start, move);
  g_autofree char *title = liana_system_move_title (system, start, move);
  g_assert_cmpint (g_utf8_strlen (title, -1), <=, LIANA_LABEL_CHARS);
  assert_drawn_around (system, start, match->anchor);

  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) normal_form = test_apply (system, start, move, track);
  assert_drawn_around (system, normal_form, g_array_index (track->created, LianaItem, 0));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/explanations/tracks", &(TestStepFunc){ check_track }, test_property);
  g_test_add_data_func ("/explanations/matches", &(TestStepFunc){ check_match }, test_property);
  g_test_add_data_func ("/explanations/why-not", &(TestStepFunc){ check_why_not }, test_property);
  g_test_add_data_func ("/explanations/pushouts", &(TestStepFunc){ check_pushout }, test_property);
  g_test_add_func ("/explanations/wording", test_wording);
  g_test_add_func ("/explanations/captions", test_captions);
  g_test_add_data_func ("/explanations/conditions/term", "term", test_condition_view);
  g_test_add_data_func ("/explanations/conditions/jungle", "jungle", test_condition_view);
  g_test_add_func ("/explanations/suggestions", test_suggestions);
  g_test_add_func ("/explanations/huge-term", test_huge_term);
  return g_test_run ();
}
