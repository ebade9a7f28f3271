#include "calculi/drag/partners.h"
#include "calculi/drag/unify-system.h"
#include "drag/random-drags.h"

#include <string.h>

#define HEAD "calculus drag-unify\nvars x y\n"
#define MAX_SIDE 5

static LianaSystem *
load_random_problem (GRand *rand)
{
  g_autofree char *left = random_pattern (rand, MAX_SIDE);
  g_autofree char *right = random_pattern (rand, MAX_SIDE);
  g_autofree char *text = g_strdup_printf (HEAD "solve %s = %s", left, right);
  return test_load (text);
}

static void
identify (guint32 *class, guint32 size, guint32 a, guint32 b, gboolean *changed)
{
  const guint32 from = class[a], to = class[b];
  *changed |= from != to;
  for (guint32 v = 0; v < size; v++)
    if (class[v] == from)
      class[v] = to;
}

/* The least congruence that holds the pairs, by Definition 15. FALSE if labels clash. */
static gboolean
close_naively (const LianaDrag *sum, guint32 *class)
{
  const guint32 size = liana_drag_size (sum);
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint32 a = 0; a < size; a++)
        for (guint32 b = 0; b < a; b++)
          {
            const LianaDragVertex *one = liana_drag_vertex (sum, a), *other = liana_drag_vertex (sum, b);
            if (one->sprout && one->label == other->label)
              identify (class, size, a, b, &changed);
            if (one->sprout || other->sprout || class[a] != class[b])
              continue;
            if (one->label != other->label)
              return FALSE;
            for (guint port = 0; port < one->arity; port++)
              identify (class, size, liana_drag_successors (sum, a)[port],
                        liana_drag_successors (sum, b)[port], &changed);
          }
    }
  return TRUE;
}

/* Glues the drags along the pairs, and tests that both inject into the result. That is Definition 13
 * by way of Lemma 4, and knows nothing of solved forms. Returns the classes as a word, or NULL. */
static char *
unify_naively (const LianaDragProblem *problem, const LianaDragPair *pairs, guint n_pairs)
{
  const LianaDrag *sum = problem->sum;
  const guint32 size = liana_drag_size (sum);
  guint32 class[2 * MAX_SIDE] = { 0 }, image[2 * MAX_SIDE] = { 0 };
  gboolean changed = FALSE;
  for (guint32 v = 0; v < size; v++)
    class[v] = v;
  for (guint i = 0; i < n_pairs; i++)
    identify (class, size, pairs[i].u, pairs[i].v, &changed);
  if (!close_naively (sum, class))
    return NULL;

  /* Each class goes to its first internal vertex, or else to its first sprout. */
  for (guint32 v = 0; v < size; v++)
    for (guint pass = 0; pass < 2; pass++)
      for (guint32 member = size; member-- > 0;)
        if (class[member] == class[v] && (pass == 0 || liana_drag_is_internal (problem, member)))
          image[v] = member;
  g_autoptr (LianaDrag) glued = liana_drag_copy (sum);
  g_array_set_size (glued->roots, 0);
  for (guint32 v = 0; v < size; v++)
    {
      for (guint port = 0; port < liana_drag_vertex (sum, v)->arity; port++)
        liana_drag_successors (glued, v)[port] = image[liana_drag_successors (sum, v)[port]];
      if (image[v] != v)
        liana_drag_vertex (glued, v)->arity = 0;
    }
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (LianaDrag) pattern = liana_composition_operand (problem->sides, side);
      if (!is_injection (pattern, glued, image + side * problem->sides->n_left))
        return NULL;
    }

  char *word = g_malloc0 (size + 1);
  for (guint32 v = 0; v < size; v++)
    {
      guint32 first = 0;
      while (class[first] != class[v])
        first++;
      word[v] = 'a' + first;
    }
  return word;
}

static char *
overlap_word (const LianaDragProblem *problem, const LianaOverlap *overlap)
{
  char *word = g_malloc0 (liana_drag_size (problem->sum) + 1);
  for (guint32 v = liana_drag_size (problem->sum); v-- > 0;)
    for (guint32 member = v + 1; member-- > 0;)
      if (overlap->image[member] == overlap->image[v])
        word[v] = 'a' + member;
  return word;
}

static void
assert_both_compositions_give (const LianaDragProblem *problem, const LianaOverlap *overlap)
{
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (LianaDrag) pattern = liana_composition_operand (problem->sides, side);
      g_autoptr (LianaComposition) extension = liana_overlap_extension (overlap, problem, side);
      const guint32 *image = overlap->image + side * problem->sides->n_left;
      g_assert_true (is_injection (pattern, overlap->drag, image));
      assert_extension_gives (extension, pattern, overlap->drag, image);
    }
}

/* Applies the rules of Figure 8 in a random order. Returns the classes as a word, or NULL for ⊥. */
static char *
unify_by_rules (LianaSystem *system, const LianaDragPair *pairs, guint n_pairs, GRand *rand)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaState) state = &liana_marking_new (pairs, n_pairs)->base;
  for (;;)
    {
      g_autoptr (GPtrArray) moves = liana_system_moves (system, state, G_MAXUINT, &budget);
      if (moves->len == 0)
        break;
      const LianaMove *move = g_ptr_array_index (moves, g_rand_int_range (rand, 0, moves->len));
      g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
      g_assert_nonnull (match->summary);
      g_autoptr (LianaState) before = state;
      state = system->calculus->apply (system, before, move, NULL, &budget, NULL);
    }
  if (liana_system_status (system, state, NULL, &budget) == LIANA_STATUS_FAILED)
    return NULL;

  const LianaMarking *marking = (const LianaMarking *) state;
  char *word = g_strndup ("abcdefghij", liana_drag_size (liana_drag_unify_problem (system)->sum));
  for (guint i = 0; i < marking->marks->len; i++)
    {
      const LianaDragMark *mark = liana_marking_mark (marking, i);
      g_assert_true (mark->blue);
      word[mark->pair.v] = MIN (word[mark->pair.v], (char) ('a' + mark->pair.u));
    }
  return word;
}

static guint32
random_internal_vertex (GRand *rand, const LianaDragProblem *problem, guint side)
{
  for (;;)
    {
      const guint32 vertex = g_rand_int_range (rand, 0, liana_drag_size (problem->sum));
      if (liana_drag_side (problem, vertex) == side && liana_drag_is_internal (problem, vertex))
        return vertex;
    }
}

static void
test_three_ways (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  guint n_outcomes[LIANA_CLASH_ROOT_FOR_SINGULAR + 1] = { 0 };
  for (guint round = 0; round < n_rounds (6000); round++)
    {
      g_autoptr (LianaSystem) system = load_random_problem (rand);
      const LianaDragProblem *problem = liana_drag_unify_problem (system);
      LianaDragPair pairs[2];
      const guint n_pairs = 1 + (round % 4 == 0);
      for (guint i = 0; i < n_pairs; i++)
        pairs[i] = (LianaDragPair){ random_internal_vertex (rand, problem, 0),
                                    random_internal_vertex (rand, problem, 1) };

      LianaClash clash;
      g_autoptr (LianaOverlap) overlap = liana_drag_unify (problem, pairs, n_pairs, &clash);
      g_autofree char *by_union_find = overlap ? overlap_word (problem, overlap) : NULL;
      g_autofree char *by_rules = unify_by_rules (system, pairs, n_pairs, rand);
      g_autofree char *naively = unify_naively (problem, pairs, n_pairs);
      g_assert_cmpstr (by_union_find, ==, naively);
      g_assert_cmpstr (by_rules, ==, naively);
      if (overlap)
        assert_both_compositions_give (problem, overlap);
      n_outcomes[clash.kind]++;
    }
  for (guint kind = 0; kind < G_N_ELEMENTS (n_outcomes); kind++)
    g_assert_cmpuint (n_outcomes[kind], >, 10);
}

typedef struct
{
  const LianaDragProblem *problem;
  GHashTable *expected;
} Expectation;

static gboolean
strike_off (const GArray *partners, LianaCongruence *congruence, gpointer user_data)
{
  const Expectation *expectation = user_data;
  g_autoptr (LianaOverlap) overlap = liana_overlap_new (congruence, TRUE);
  g_autofree char *word = overlap_word (expectation->problem, overlap);
  g_autofree char *generated =
      unify_naively (expectation->problem, (gconstpointer) partners->data, partners->len);
  g_assert_cmpstr (generated, ==, word);
  g_assert_true (g_hash_table_remove (expectation->expected, word));
  assert_both_compositions_give (expectation->problem, overlap);
  return TRUE;
}

/* Digit u says which vertex of the right drag is the partner of u, counting from 1; 0 is none. */
static char *
unify_at_digits (const LianaDragProblem *problem, const guint32 *digits)
{
  const guint32 n_left = problem->sides->n_left;
  LianaDragPair pairs[MAX_SIDE];
  guint n_pairs = 0;
  for (guint32 u = 0; u < n_left; u++)
    if (digits[u] > 0)
      {
        const guint32 v = n_left + digits[u] - 1;
        if (!liana_drag_is_internal (problem, u)
            || liana_drag_vertex (problem->sum, u)->label != liana_drag_vertex (problem->sum, v)->label)
          return NULL;
        pairs[n_pairs++] = (LianaDragPair){ u, v };
      }
  return unify_naively (problem, pairs, n_pairs);
}

static void
test_all_partners (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  guint n_sets = 0;
  for (guint round = 0; round < n_rounds (3000); round++)
    {
      g_autoptr (LianaSystem) system = load_random_problem (rand);
      const LianaDragProblem *problem = liana_drag_unify_problem (system);
      const guint32 n_left = problem->sides->n_left;
      g_autoptr (GHashTable) expected = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
      for (guint32 digits[MAX_SIDE] = { 0 };
           test_next_tuple (digits, n_left, liana_drag_size (problem->sum) - n_left + 1);)
        {
          char *word = unify_at_digits (problem, digits);
          if (word)
            g_hash_table_add (expected, word);
        }
      n_sets += g_hash_table_size (expected);
      LianaBudget budget = liana_budget (NULL, 0);
      g_assert_true (
          liana_drag_foreach_partners (problem, strike_off, &(Expectation){ problem, expected }, &budget));
      g_assert_cmpuint (g_hash_table_size (expected), ==, 0);
    }
  g_assert_cmpuint (n_sets, >, 1000);
}

static LianaAnswer *
solve (const char *statements, guint max_solutions, LianaStop stop)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autofree char *text = g_strconcat (HEAD, statements, NULL);
  g_autoptr (LianaSystem) system = test_load (text);
  LianaAnswer *answer = liana_answer_new ();
  g_assert_true (system->calculus->solve (system, max_solutions, answer, &budget, NULL));
  g_assert_cmpint (budget.stop, ==, stop);
  return answer;
}

static void
assert_answer (const char *statements, const char *key, const char *words)
{
  g_autoptr (LianaAnswer) answer = solve (statements, 1000, LIANA_STOP_NONE);
  const char *found = json_object_get_string_member (answer->extra, key);
  g_assert_cmpint (answer->solvable, ==, !g_str_equal (key, "reason"));
  if (!g_str_has_prefix (found, words))
    g_error ("expected %s, got %s", words, found);
}

static void
test_examples (void)
{
  assert_answer ("solve [f(@u: h(x)), @u] = [g(@v: h(a)), @v]\npartners @u = @v", "overlap",
                 "[f(@1: h(a)), @1, g(@1)]");
  /* Figure 7: the vertices above the partners stay apart. */
  assert_answer ("solve [f(@u: h(x)), @u] = [f(@v: h(a)), @v]\npartners @v = @u", "overlap",
                 "[f(@1: h(a)), @1, f(@1)]");
  assert_answer ("solve [f(x, @h: h(x)), @h] = [f(@k: h(y), y), @k]\npartners @1 = @1", "overlap",
                 "[f(@1: h(@2: h(@1)), @2), @2, @1]");
  assert_answer ("solve f(x, a) = f(b, x)\npartners @1 = @1", "overlap", "f(b, a)");
  assert_answer ("solve @1: f(g(@1)) = @1: g(f(@1))\npartners @1 = @2", "overlap", "[; @1: f(g(@1))]");
  assert_answer ("solve f(a) = f(b)\npartners @1 = @1", "reason", "Symbol conflict");
  assert_answer ("solve f(x, x) = f(a, a)\npartners @1 = @1", "reason", "Internal conflict");
  assert_answer ("solve f(x, h(x)) = f(y, y)\npartners @1 = @1", "reason", "Lack of root: the sprout “x”");
  assert_answer ("solve f(h(x)) = g(h(a))\npartners @2 = @2", "reason",
                 "Lack of root: the singular vertex “f”");
  assert_answer ("solve f(x) = g(x)", "reason", "The drags unify at no set");
}

static void
test_listing (void)
{
  g_autoptr (LianaAnswer) all = solve ("solve [f(@a: a), @a] = [f(x), a]", 1000, LIANA_STOP_NONE);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (all->extra, "unifiers")), ==, 3);
  g_assert_cmpuint (json_array_get_length (all->solutions), ==, 2);
  g_autoptr (LianaAnswer) some = solve ("solve [a, a, a] = [a, a, a]", 5, LIANA_STOP_SOLUTIONS);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (some->extra, "unifiers")), ==, 5);
}

static void
test_large_bindings (void)
{
  g_autoptr (GString) text = g_string_new ("solve f(x) = ");
  for (guint i = 0; i < 5000; i++)
    g_string_append (text, "f(");
  g_string_append_c (text, 'a');
  for (guint i = 0; i < 5000; i++)
    g_string_append_c (text, ')');
  g_autoptr (LianaAnswer) answer =
      solve (g_string_append (text, "\npartners @1 = @1")->str, 1, LIANA_STOP_NONE);
  g_assert_cmpstr (json_object_get_string_member (json_array_get_object_element (answer->solutions, 0), "x"),
                   ==, "@x");
  g_assert_true (g_str_has_prefix (json_object_get_string_member (answer->extra, "overlap"), "f(@x: f(f("));
}

static void
assert_click (LianaSystem *system, guint32 vertex, const char *expected)
{
  const LianaItem item = liana_drag_vertex (liana_drag_unify_problem (system)->sum, vertex)->item;
  g_autofree char *statement = system->calculus->activate (system, test_start (system, 0), item);
  g_assert_cmpstr (statement, ==, expected);
}

static void
test_clicking (void)
{
  g_autoptr (LianaSystem) system = test_load (HEAD "solve [@u: f(x), g(y)] = [f(a), @1: g(a)]");
  assert_click (system, 1, NULL);
  assert_click (system, 2, NULL);
  assert_click (system, 0, NULL);
  assert_click (system, 4, "partners @u = @01");

  g_autoptr (LianaSystem) partnered =
      test_load (HEAD "solve [@u: f(x), g(y)] = [f(a), @1: g(a)]\npartners @u = @01");
  assert_click (partnered, 6, NULL);
  assert_click (partnered, 2, "partners @u = @01, @3 = @1");
  assert_click (partnered, 4, "partners");

  g_autoptr (LianaSystem) emptied = test_load (HEAD "solve a = a\npartners\n");
  g_assert_cmpuint (((const LianaMarking *) test_start (emptied, 0))->n_partners, ==, 0);
}

static void
test_bad_problems (void)
{
  test_assert_refused ("test.liana", HEAD "solve f(x) = f(a)\npartners @u = @1", 4, 10,
                       "left drag has no vertex @u");
  test_assert_refused ("test.liana", HEAD "solve f(x) = f(a)\npartners @1 = @3", 4, 15,
                       "right drag has no vertex @3");
  test_assert_refused ("test.liana", HEAD "solve f(x) = f(a)\npartners @2 = @2", 4, 10, "is a sprout");
  test_assert_refused ("test.liana", HEAD "solve x = f(a)", 3, 7, "isolated sprout");
  test_assert_refused ("test.liana", HEAD "solve a = a\nsolve b = b", 4, 7, "one equation");
  test_assert_refused ("test.liana", HEAD "partners @1 = @1", 3, 10, "need an equation");
  test_assert_refused ("test.liana", HEAD "rule a -> b", 3, 1, "calculus drag");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/drag-unify/three-ways", test_three_ways);
  g_test_add_func ("/drag-unify/all-partners", test_all_partners);
  g_test_add_func ("/drag-unify/examples", test_examples);
  g_test_add_func ("/drag-unify/listing", test_listing);
  g_test_add_func ("/drag-unify/large-bindings", test_large_bindings);
  g_test_add_func ("/drag-unify/clicking", test_clicking);
  g_test_add_func ("/drag-unify/bad-problems", test_bad_problems);
  return g_test_run ();
}
