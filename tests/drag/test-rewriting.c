#include "calculi/drag/notation.h"
#include "drag/random-drags.h"

#include <string.h>

#define HEAD "calculus drag\nvars x y z\n"

static gboolean
has_move (const GPtrArray *moves, const LianaMove *move)
{
  return g_ptr_array_find_with_equal_func ((GPtrArray *) moves, move, (GEqualFunc) liana_move_equal, NULL);
}

/* Every item of the new state is an old one or created, and no dead item comes back. */
static void
assert_track_explains (const LianaDrag *before, const LianaDrag *after, const LianaTrack *track)
{
  g_autoptr (LianaMarks) created = liana_track_marks (track);
  for (guint32 v = 0; v < liana_drag_size (after); v++)
    {
      const LianaItem item = liana_drag_vertex (after, v)->item;
      g_assert_cmpint (liana_marks_find (created, item) != NULL, ==, item > before->last_item);
      g_assert_cmpint (liana_drag_find_item (before, item) == LIANA_DRAG_NONE, ==, item > before->last_item);
    }
  for (guint i = 0; i < track->garbage->len; i++)
    g_assert_cmpuint (liana_drag_find_item (after, g_array_index (track->garbage, LianaItem, i)), ==,
                      LIANA_DRAG_NONE);
}

/* Returns whether the injection is a step. */
static gboolean
check_injection (LianaSystem *system, const GPtrArray *moves, const guint32 *image)
{
  LianaBudget budget = liana_budget (NULL, 0);
  const LianaState *state = test_start (system, 0);
  const LianaDrag *host = liana_state_drag (state);
  const LianaDragRule *rule = liana_drag_system_rule (system, 0);
  g_autoptr (LianaComposition) with_left = liana_drag_extension (host, rule->left, image, rule->left);
  assert_extension_gives (with_left, rule->left, host, image);

  g_autoptr (LianaComposition) with_right = liana_drag_extension (host, rule->left, image, rule->right);
  g_autoptr (LianaDrag) expected = liana_compose (with_right);
  g_autoptr (LianaMove) move = liana_move_new (0, image, liana_drag_size (rule->left));
  g_assert_cmpint (has_move (moves, move), ==, expected != NULL);
  if (!expected)
    return FALSE;
  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) next = system->calculus->apply (system, state, move, track, &budget, NULL);
  g_assert_true (liana_drag_is_clean (liana_state_drag (next)));
  g_assert_true (liana_drag_equal (liana_state_drag (next), expected));
  assert_track_explains (host, liana_state_drag (next), track);
  return TRUE;
}

/* "Why not?" is silent exactly at the rooted vertices of matches, and places tell moves apart. */
static void
check_explanations (LianaSystem *system, const GPtrArray *moves)
{
  LianaBudget budget = liana_budget (NULL, 0);
  const LianaState *state = test_start (system, 0);
  const LianaDrag *host = liana_state_drag (state), *left = liana_drag_system_rule (system, 0)->left;
  g_autofree gboolean *applies = g_new0 (gboolean, liana_drag_size (host));
  g_autoptr (GHashTable) places = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint m = 0; m < moves->len; m++)
    {
      const LianaMove *move = g_ptr_array_index (moves, m);
      g_assert_true (g_hash_table_add (places, system->calculus->place (system, state, move)));
      for (guint i = 0; i < left->roots->len; i++)
        applies[move->data[liana_drag_root (left, i)->vertex]] |= liana_drag_root_is_internal (left, i);
    }
  for (guint32 v = 0; v < liana_drag_size (host); v++)
    {
      g_autoptr (LianaMarks) marks = liana_marks_new ();
      g_autofree char *reason =
          system->calculus->why_not (system, state, 0, liana_drag_vertex (host, v)->item, marks, &budget);
      g_assert_cmpint (reason == NULL, ==, applies[v]);
    }
}

static void
test_against_all_maps (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint n_steps = 0, n_ill_behaved = 0;
  for (guint round = 0; round < n_rounds (6000); round++)
    {
      g_autoptr (GString) text = random_rules (rand, 1, 4);
      g_autofree char *start = random_drag (rand, 7);
      g_autoptr (LianaSystem) system = test_load_as ("test.liana", text->str, start);
      LianaBudget budget = liana_budget (NULL, 0);
      g_autoptr (GPtrArray) moves = liana_system_moves (system, test_start (system, 0), G_MAXUINT, &budget);
      const LianaDrag *host = liana_state_drag (test_start (system, 0)),
                      *left = liana_drag_system_rule (system, 0)->left;

      guint32 image[4] = { 0 };
      guint n_injections = 0, n_found = 0;
      do
        if (is_injection (left, host, image))
          {
            n_injections++;
            n_found += check_injection (system, moves, image);
          }
      while (test_next_tuple (image, liana_drag_size (left), liana_drag_size (host)));
      g_assert_cmpuint (moves->len, ==, n_found);
      check_explanations (system, moves);
      n_steps += n_found;
      n_ill_behaved += n_injections - n_found;
    }
  g_assert_cmpuint (n_steps, >, 500);
  g_assert_cmpuint (n_ill_behaved, >, 5);
}

static char *
run_to_text (LianaSystem *system, const LianaState *start)
{
  LianaBudget budget = liana_budget (NULL, 0);
  LianaRun run = { 0 };
  g_assert_true (liana_system_run (system, start, 1000, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) result = run.state;
  return system->calculus->text (system, result, LIANA_TEXT_PLAIN);
}

static void
assert_result (const char *statements, const char *expected)
{
  g_autofree char *text = g_strconcat (HEAD, statements, NULL);
  g_autoptr (LianaSystem) system = test_load (text);
  g_autofree char *result = run_to_text (system, test_start (system, 0));
  g_assert_cmpstr (result, ==, expected);
}

static void
test_steps (void)
{
  assert_result ("rule [g(@f: f(x)), @f] -> [h(@x: x), @x]\nstart @top: f(k(g(@top)))", "@1: k(h(@1))");
  assert_result ("rule f(x, y, x) -> k(y)\nstart g(@f: f(@f, @f, @f))", "g(@1: k(@1))");
  assert_result ("rule d(x) -> p(x, x)\nstart d(a)", "p(@1: a, @1)");
  assert_result ("rule e(x, x) -> t\nstart [e(a, a), e(@a: a, @a), e(y, y)]", "[e(a, a), t, e(y, y)]");
  assert_result ("rule k(x, y) -> x\nstart k(a, @c: f(@c))", "a");
  /* Nothing goes through the root of a sprout. */
  assert_result ("rule [f(@x: x), @x] -> [x, c]\nstart [f(@a: a), @a]", "[@1: a, @1]");
  assert_result ("rule [a, b] -> [b, c]\nstart p(a, b)", "p(b, c)");
}

static void
test_strategies (void)
{
  assert_result ("rule f(x) -> o\nrule g(a) -> i\nrule f(i) -> w\nstart f(g(a))", "o");
  assert_result ("set strategy innermost\nrule f(i) -> w\nrule f(x) -> o\nrule g(a) -> i\nstart f(g(a))",
                 "w");
}

static void
test_deep_drag (void)
{
  g_autoptr (GString) start = g_string_new ("@top: ");
  for (guint i = 0; i < 200000; i++)
    g_string_append (start, "s(");
  g_string_append (start, "f(@top)");
  for (guint i = 0; i < 200000; i++)
    g_string_append_c (start, ')');
  g_autoptr (LianaSystem) system = test_load_as ("test.liana", HEAD "rule f(x) -> g(x)", start->str);
  g_autofree char *result = run_to_text (system, test_start (system, 0));
  g_assert_nonnull (strstr (result, "s(g(@1))"));
}

static void
assert_why_not (const char *statements, guint32 vertex, const char *words, guint n_faults)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autofree char *text = g_strconcat (HEAD, statements, NULL);
  g_autoptr (LianaSystem) system = test_load (text);
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  const LianaItem item = liana_drag_vertex (liana_state_drag (test_start (system, 0)), vertex)->item;
  g_autofree char *reason =
      system->calculus->why_not (system, test_start (system, 0), 0, item, marks, &budget);
  g_assert_nonnull (strstr (reason, words));
  GHashTableIter iter;
  gpointer mark;
  for (g_hash_table_iter_init (&iter, marks->by_item); g_hash_table_iter_next (&iter, &mark, NULL);)
    n_faults -= ((const LianaMark *) mark)->role == LIANA_ROLE_FAULT;
  g_assert_cmpuint (n_faults, ==, 0);
}

static void
test_why_not (void)
{
  assert_why_not ("rule g(f(x)) -> x\nstart p(g(@f: f(a)), @f)", 1, "Another edge enters this “f”", 2);
  assert_why_not ("rule g(f(x)) -> x\nstart [g(@f: f(a)), @f]", 0, "This “f” has a root", 2);
  assert_why_not ("rule f(x) -> x\nstart @f: f(@f)", 0, "z1 ↦ x ↦ z1", 1);
  assert_why_not ("rule g(f(x)) -> x\nstart g(a)", 0, "needs “f” where the drag has “a”", 1);
  assert_why_not ("rule e(x, x) -> x\nstart e(a, a)", 0, "one shared vertex for “x”", 2);
  assert_why_not ("rule [e(@p: a, @q: a), @p, @q] -> [a, a, a]\nstart e(@a: a, @a)", 0, "Two vertices", 1);
  assert_why_not ("rule [a, b] -> [b, a]\nstart a", 0, "also needs a vertex “b”", 0);
}

static void
assert_refused (const char *statements, guint line, guint column, const char *words)
{
  g_autofree char *text = g_strconcat (HEAD, statements, NULL);
  test_assert_refused ("test.liana", text, line + 2, column, words);
}

static void
test_bad_rules (void)
{
  assert_refused ("rule [@f: f(x), @f] -> [x, x]", 1, 17, "at most one root");
  assert_refused ("rule [f(x), x] -> [x, x]", 1, 13, "no isolated sprout");
  assert_refused ("rule x -> a", 1, 6, "no isolated sprout");
  assert_refused ("rule f(x) -> [x, x]", 1, 14, "the left has 1 and the right 2");
  assert_refused ("rule f(x) -> g(x, y)", 1, 19, "“y” does not");
  assert_refused ("rule f(x) -> x if x = a", 1, 1, "condition");
  assert_refused ("solve f(x) = f(a)", 1, 7, "drag-unify");
  test_assert_refused ("test.liana", "calculus drag\nsorts s t\nop a: s\nop b: t\nrule a -> b", 5, 11,
                       "of sort t");
}

/* In whichever order the wires are connected, the result is that of Definition 7. */
static void
assert_composes (const char *statements, guint n_states, const char *expected)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autofree char *text = g_strconcat (HEAD, statements, NULL);
  g_autoptr (LianaSystem) system = test_load (text);
  g_autoptr (LianaDrag) at_once =
      liana_compose (g_ptr_array_index (((LianaDragSystem *) system)->compositions, 0));
  g_autofree char *composed = liana_drag_text (at_once, LIANA_TEXT_PLAIN);
  g_assert_cmpstr (composed, ==, expected);

  g_autoptr (LianaReductionGraph) graph = liana_explore (system, test_start (system, 0), 100, &budget, NULL);
  g_assert_cmpuint (graph->states->len, ==, n_states);
  for (guint i = 0; i < n_states; i++)
    g_assert_cmpint (liana_reduction_graph_at (graph, i)->terminal, ==, i + 1 == n_states);
  g_assert_true (
      liana_drag_equal (liana_state_drag (liana_reduction_graph_at (graph, n_states - 1)->state), at_once));
}

static void
test_composition (void)
{
  assert_composes ("compose f(x, y) with [a, g(z)]\nswitchboard x -> 1, y -> 2", 4, "f(a, g(z))");
  assert_composes ("compose [@f: f(x), @f] with g(y)\nswitchboard x -> 1\nswitchboard y ↦ 2", 4,
                   "@1: f(g(@1))");
  /* Example 3: the roots are [f, h, g, h]. */
  assert_composes ("compose [f(@h: h(@x: x)), @h, @x] with [g(@y: y), @y, @y]\nswitchboard x -> 3, y -> 2", 4,
                   "[f(@1: h(@1)), @1, g(@1), @1]");
  assert_composes ("compose f(x, x) with [@a: a, @a]\nswitchboard x -> 1, x -> 2", 4, "f(@1: a, @1)");
  assert_composes ("compose f(@s: x) with g(x)\nswitchboard @s -> 1", 2, "f(g(x))");
  assert_composes ("compose [b; x] with f(a)\nswitchboard x -> 1", 3, "[b; f(a)]");
  assert_composes ("compose [; x] with @f: f(@f)\nswitchboard x -> 1", 3, "[; @1: f(@1)]");
  assert_composes ("compose a with b", 1, "[a, b]");
  assert_result ("rule f(a) -> b\ncompose f(x) with a\nswitchboard x -> 1", "b");
}

static void
test_bad_switchboards (void)
{
  assert_refused ("switchboard x -> 1", 1, 1, "“compose” statement above");
  assert_refused ("compose f(x) a", 1, 14, "with");
  assert_refused ("compose f(x) with a\nswitchboard y -> 1", 2, 13, "neither drag");
  assert_refused ("compose f(x) with g(x)\nswitchboard x -> 1", 2, 13, "both drags");
  assert_refused ("compose f(x) with [a, b]\nswitchboard x -> 1, x -> 2", 2, 21, "has a wire already");
  assert_refused ("compose f(x) with a\nswitchboard x -> 2", 2, 13, "no root 2");
  assert_refused ("compose f(x, y) with a\nswitchboard x -> 1, y -> 1", 2, 21, "injective");
  assert_refused ("compose f(x, x) with [a, b]\nswitchboard x -> 1, x -> 2", 2, 21, "compatible");
  assert_refused ("compose f(x, x) with a\nswitchboard x -> 1", 2, 13, "compatible");
  assert_refused ("compose x with y\nswitchboard x -> 1, y -> 1", 2, 21, "y ↦ x ↦ y");
  assert_refused ("rule connect: a -> b\ncompose a with b", 1, 1, "another name");
}

static void
test_context_view (void)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = test_load (HEAD "rule f(x, y, x) -> k(y)\nstart g(@f: f(@f, @f, @f))");
  g_autoptr (LianaMove) move = liana_system_choose (system, test_start (system, 0), 0, &budget);
  g_autoptr (LianaScene) scene = liana_system_find_view (system, "context")
                                     ->draw (system, test_start (system, 0), move, NULL, &budget, NULL);
  g_assert_cmpuint (scene->panels->len, ==, 6);
  g_assert_cmpuint (scene->wires->len, ==, 4 + 2);
  g_assert_nonnull (strstr (scene->caption, "{z1 ↦ 1, x ↦ 2, y ↦ 3, x ↦ 4}"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/drag/against-all-maps", test_against_all_maps);
  g_test_add_func ("/drag/steps", test_steps);
  g_test_add_func ("/drag/strategies", test_strategies);
  g_test_add_func ("/drag/deep", test_deep_drag);
  g_test_add_func ("/drag/why-not", test_why_not);
  g_test_add_func ("/drag/bad-rules", test_bad_rules);
  g_test_add_func ("/drag/composition", test_composition);
  g_test_add_func ("/drag/bad-switchboards", test_bad_switchboards);
  g_test_add_func ("/drag/context-view", test_context_view);
  return g_test_run ();
}
