#include "hypergraph/naive.h"

#include <string.h>

#define ROUNDS 2500
#define ALL_LABELS 6

static GPtrArray *
moves_of (LianaSystem *system, const LianaState *state)
{
  LianaBudget budget = liana_budget (NULL, 0);
  return liana_system_moves (system, state, G_MAXUINT, &budget);
}

static LianaState *
after (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track)
{
  LianaBudget budget = liana_budget (NULL, 0);
  return system->calculus->apply (system, state, move, track, &budget, NULL);
}

static guint
number_in_name (const LianaHypergraph *graph, guint32 node)
{
  return (guint) g_ascii_strtoull (liana_hyper_node (graph, node)->name + 1, NULL, 10);
}

static NaiveMap
as_written (const LianaHypergraph *left, const LianaHypergraph *host, const LianaMove *move)
{
  NaiveMap map = { 0 };
  for (guint32 node = 0; node < left->n_nodes; node++)
    map.nodes[number_in_name (left, node)] = number_in_name (host, move->data[node]);
  for (guint32 edge = 0; edge < left->n_edges; edge++)
    map.edges[edge] = move->data[left->n_nodes + edge];
  return map;
}

static void
cross_off (GArray *matches, const NaiveMap *map)
{
  guint index = 0;
  while (index < matches->len && memcmp (&g_array_index (matches, NaiveMap, index), map, sizeof *map) != 0)
    index++;
  g_assert_cmpuint (index, <, matches->len);
  g_array_remove_index (matches, index);
}

static void
test_against_brute_force (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint n_steps = 0;
  for (guint round = 0; round < 2 * ROUNDS; round++)
    {
      const guint n_labels = round % 4 < 2 ? 2 : ALL_LABELS;
      const NaiveRule rule = naive_random_rule (random, 3, 3, n_labels);
      const NaiveGraph host = naive_random_graph (random, 4, 6, n_labels);
      g_autoptr (LianaSystem) system = naive_load (&rule, 1, &host, 1, round % 2);
      g_autoptr (GArray) expected = naive_matches (&rule, &host, round % 2);
      g_autoptr (GPtrArray) moves = moves_of (system, test_start (system, 0));
      g_assert_cmpuint (moves->len, ==, expected->len);
      for (guint i = 0; i < moves->len; i++, n_steps++)
        {
          const NaiveMap map = as_written (liana_hyper_rule_of (system, 0)->left,
                                           liana_hyper_graph_of (test_start (system, 0)), moves->pdata[i]);
          cross_off (expected, &map);
          g_autoptr (LianaState) state = after (system, test_start (system, 0), moves->pdata[i], NULL);
          const NaiveGraph result = naive_from_state (state), naive = naive_rewrite (&rule, &host, &map);
          g_assert_true (naive_isomorphic (&result, &naive));
        }
    }
  g_assert_cmpuint (n_steps, >, ROUNDS);
}

static LianaSystem *
random_system (GRand *random, guint round)
{
  const NaiveRule rules[] = { naive_random_rule (random, 3, 2, 2), naive_random_rule (random, 3, 2, 2) };
  const NaiveGraph host = naive_random_graph (random, 4, 7, 2);
  return naive_load (rules, 2, &host, 1, round % 2);
}

static char *
run_to_text (LianaSystem *system, LianaTraceFunc trace, guint64 *steps)
{
  LianaBudget budget = liana_budget (NULL, 0);
  LianaRun run = { 0 };
  g_assert_true (liana_system_run (system, test_start (system, 0), 60, trace, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) state = run.state;
  *steps = run.steps;
  return system->calculus->text (system, state, LIANA_TEXT_SOURCE);
}

static void
ignore_step (LianaSystem *system, const LianaState *before, const LianaMove *move, const LianaState *result,
             gpointer user_data)
{
}

static void
test_run_in_place (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  for (guint round = 0; round < ROUNDS / 4; round++)
    {
      g_autoptr (LianaSystem) system = random_system (random, round);
      guint64 quick_steps = 0, traced_steps = 0;
      g_autofree char *quick = run_to_text (system, NULL, &quick_steps);
      g_autofree char *traced = run_to_text (system, ignore_step, &traced_steps);
      g_assert_cmpstr (quick, ==, traced);
      g_assert_cmpuint (quick_steps, ==, traced_steps);

      g_autoptr (LianaSystem) reread = test_load_as ("test.liana", "calculus hypergraph", quick);
      g_autofree char *again = reread->calculus->text (reread, test_start (reread, 0), LIANA_TEXT_SOURCE);
      g_assert_cmpstr (again, ==, quick);
    }
}

/* Only on hosts of this size does a run remember where it has searched in vain. */
static void
test_run_on_large_hosts (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  guint64 all_steps = 0;
  for (guint round = 0; round < ROUNDS / 4; round++)
    {
      const NaiveRule rules[] = { naive_random_rule (random, 3, 3, 3), naive_random_rule (random, 4, 3, 3) };
      g_autoptr (LianaSystem) bare = naive_load (rules, 2, NULL, 0, round % 2);
      const int n_nodes = g_rand_int_range (random, 20, 150);
      g_autoptr (GString) host = g_string_new ("{ ");
      for (int edge = 0; edge < 150; edge++)
        {
          const int source = g_rand_int_range (random, 0, n_nodes);
          if (edge % 8 == 0)
            g_string_append_printf (host, "u(n%d), ", source);
          g_string_append_printf (host, "%c(n%d -> n%d), ", edge % 4 ? 'e' : 'f', source,
                                  (source + g_rand_int_range (random, 0, 8)) % n_nodes);
        }
      g_autoptr (LianaSystem) system =
          test_load_as ("test.liana", bare->document->source->text, g_string_append (host, "}")->str);
      guint64 quick_steps = 0, traced_steps = 0;
      g_autofree char *quick = run_to_text (system, NULL, &quick_steps);
      g_autofree char *traced = run_to_text (system, ignore_step, &traced_steps);
      g_assert_cmpstr (quick, ==, traced);
      g_assert_cmpuint (quick_steps, ==, traced_steps);
      all_steps += quick_steps;
    }
  g_assert_cmpuint (all_steps, >, ROUNDS);
}

static gboolean
some_match_covers (LianaSystem *system, const GPtrArray *moves, guint rule, LianaItem item)
{
  gboolean covered = FALSE;
  for (guint i = 0; i < moves->len && !covered; i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      g_autoptr (LianaMatch) match = liana_system_describe (system, test_start (system, 0), move);
      covered = move->rule == rule && liana_marks_find (match->marks, item);
    }
  return covered;
}

static void
test_why_not_agrees_with_moves (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  LianaBudget budget = liana_budget (NULL, 0);
  for (guint round = 0; round < ROUNDS / 4; round++)
    {
      g_autoptr (LianaSystem) system = random_system (random, round);
      g_autoptr (GPtrArray) moves = moves_of (system, test_start (system, 0));
      for (LianaItem item = 1; item <= liana_hyper_graph_of (test_start (system, 0))->last_item; item++)
        {
          g_autoptr (LianaMarks) marks = liana_marks_new ();
          g_autofree char *reason =
              system->calculus->why_not (system, test_start (system, 0), 0, item, marks, &budget);
          g_assert_cmpint (reason == NULL, ==, some_match_covers (system, moves, 0, item));
          g_assert_true (!reason || g_hash_table_size (marks->by_item) > 0);
        }
    }
}

static void
assert_why_not (const char *statements, LianaItem item, const char *words, LianaItem culprit)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autofree char *text = g_strconcat ("calculus hypergraph\n", statements, NULL);
  g_autoptr (LianaSystem) system = test_load (text);
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  g_autofree char *reason =
      system->calculus->why_not (system, test_start (system, 0), 0, item, marks, &budget);
  g_assert_cmpstr (reason, ==, words);
  g_assert_cmpint (liana_marks_find (marks, culprit)->role, ==, LIANA_ROLE_FAULT);
}

static void
test_why_not_names_the_culprit (void)
{
  assert_why_not ("rule { e(a -> b) } -> { a }\nstart { e(p -> q), e(q -> r) }", 4,
                  "The rule would delete the node q and leave the edge e(q -> r) dangling.", 5);
  assert_why_not ("rule { e(a -> b), e(b -> c) } -> { a, b, c }\nstart { e(p -> p) }", 2,
                  "Both e(a -> b) and e(b -> c) would match e(p -> p), but the rule deletes e(a -> b), which "
                  "needs an image of its own.",
                  2);
  assert_why_not ("matching injective\nrule { e(a -> b) } -> { a, b }\nstart { e(p -> p) }", 1,
                  "Both a and b would match p, but matches must be injective.", 1);
  assert_why_not ("rule { u(a), e(a -> b) } -> { a, b }\nstart { u(p), e(q -> p) }", 3,
                  "The rule’s edge e(a -> b) needs an edge e(p -> …) here, and none fits.", 1);
}

static gboolean
have_common_successor (LianaSystem *system, const LianaState *a, guint rule_at_a, const LianaState *b,
                       guint rule_at_b)
{
  g_autoptr (GHashTable) keys =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (GPtrArray) moves = moves_of (system, side ? b : a);
      for (guint i = 0; i < moves->len; i++)
        {
          if (((LianaMove *) moves->pdata[i])->rule != (side ? rule_at_b : rule_at_a))
            continue;
          g_autoptr (LianaState) next = after (system, side ? b : a, moves->pdata[i], NULL);
          g_autoptr (GBytes) key = system->calculus->key (system, next, NULL);
          if (side == 0)
            g_hash_table_add (keys, g_steal_pointer (&key));
          else if (g_hash_table_contains (keys, key))
            return TRUE;
        }
    }
  return FALSE;
}

static void
assert_items_unique (const LianaScene *scene)
{
  for (guint index = 0; index < scene->panels->len; index++)
    {
      const GArray *nodes = ((const LianaPanel *) g_ptr_array_index (scene->panels, index))->nodes;
      for (guint a = 0; a < nodes->len; a++)
        for (guint b = 0; b < a; b++)
          g_assert_cmpuint (g_array_index (nodes, LianaSceneNode, a).item, !=,
                            g_array_index (nodes, LianaSceneNode, b).item);
    }
}

static void
test_independent_steps_commute (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  LianaBudget budget = liana_budget (NULL, 0);
  guint n_diamonds = 0, n_conflicts = 0;
  for (guint round = 0; round < ROUNDS / 2; round++)
    {
      g_autoptr (LianaSystem) system = random_system (random, round);
      const LianaState *start = test_start (system, 0);
      g_autoptr (GPtrArray) moves = moves_of (system, start);
      if (moves->len < 2)
        continue;
      const LianaMove *first = moves->pdata[0],
                      *second = moves->pdata[g_rand_int_range (random, 1, (gint) moves->len)];
      g_autoptr (LianaScene) pushout =
          liana_system_find_view (system, "dpo")->draw (system, start, second, NULL, &budget, NULL);
      g_autoptr (LianaScene) scene =
          liana_system_find_view (system, "independence")->draw (system, start, first, second, &budget, NULL);
      assert_items_unique (pushout);
      assert_items_unique (scene);
      g_autoptr (LianaState) left = after (system, start, first, NULL);
      g_autoptr (LianaState) right = after (system, start, second, NULL);
      const gboolean closed = scene->panels->len == 4;
      g_assert_true (!closed || have_common_successor (system, left, second->rule, right, first->rule));
      (*(closed ? &n_diamonds : &n_conflicts))++;
    }
  g_assert_cmpuint (MIN (n_diamonds, n_conflicts), >, 50);
}

static void
test_track (void)
{
  g_autoptr (LianaSystem) system = test_load ("calculus hypergraph\n"
                                              "rule { t(a, b -> c) } -> { b = c, a = b, e(a -> n1) }\n"
                                              "start { u(n1), u(q), t(r, q -> n1) }");
  g_autoptr (GPtrArray) moves = moves_of (system, test_start (system, 0));
  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) result = after (system, test_start (system, 0), moves->pdata[0], track);
  g_autofree char *text = system->calculus->text (system, result, LIANA_TEXT_PLAIN);
  g_assert_cmpstr (text, ==, "{ u(n1), u(n1), e(n1 -> n2) }");
  g_assert_cmpuint (track->created->len, ==, 2);
  g_assert_cmpuint (track->links->len, ==, 2);
  for (guint i = 0; i < track->links->len; i++)
    g_assert_cmpuint (g_array_index (track->links, LianaTrackLink, i).to, ==, 1);
}

static void
assert_refused (const char *statements, guint line, guint column, const char *words)
{
  g_autofree char *text = g_strconcat ("calculus hypergraph\n", statements, NULL);
  test_assert_refused ("test.liana", text, line + 1, column, words);
}

static void
test_refusals (void)
{
  assert_refused ("start f(a)", 1, 7, "expected a hypergraph");
  assert_refused ("start { a = b }", 1, 9, "only the right side");
  assert_refused ("rule { a } -> { a = b }", 1, 21, "not on the left side");
  assert_refused ("rule { a: k, b } -> { a = b }", 1, 27, "different labels");
  assert_refused ("rule { a: k } -> { a: m }", 1, 23, "cannot be both");
  assert_refused ("rule { a } -> { a: m }", 1, 20, "cannot relabel");
  assert_refused ("rule { @x: e(a -> b) } -> { @x: e(b -> a) }", 1, 33, "must keep its label and its nodes");
  assert_refused ("start { @x: u(a), @x: u(b) }", 1, 19, "two edges are named");
  assert_refused ("sorts s\nstart { u(a) }", 2, 9, "“u” is not declared");
  assert_refused ("sorts s\nstart { a: t }", 2, 12, "“t” is not declared");
  assert_refused ("sorts s\nstart { a }", 2, 9, "needs a sort");
  assert_refused ("sorts s t\nop e: s -> t\nstart { e(a -> a) }", 3, 16, "cannot be both");
  assert_refused ("sorts s\nop e: s -> s\nstart { e(a, b) }", 3, 9, "sources and targets");
}

static void
test_texts (void)
{
  static const char *const texts[] = { "{ }", "{ z(), s(a ->), |a b|(|+|, b -> |x y|), a: k, d }" };
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (LianaSystem) system = test_load_as ("test.liana", "calculus hypergraph", texts[i]);
      g_autofree char *text = system->calculus->text (system, test_start (system, 0), LIANA_TEXT_SOURCE);
      g_assert_cmpstr (text, ==, texts[i]);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hypergraph/brute-force", test_against_brute_force);
  g_test_add_func ("/hypergraph/run-in-place", test_run_in_place);
  g_test_add_func ("/hypergraph/run-on-large-hosts", test_run_on_large_hosts);
  g_test_add_func ("/hypergraph/why-not/agrees-with-moves", test_why_not_agrees_with_moves);
  g_test_add_func ("/hypergraph/why-not/names-the-culprit", test_why_not_names_the_culprit);
  g_test_add_func ("/hypergraph/independent-steps-commute", test_independent_steps_commute);
  g_test_add_func ("/hypergraph/track", test_track);
  g_test_add_func ("/hypergraph/refusals", test_refusals);
  g_test_add_func ("/hypergraph/texts", test_texts);
  return g_test_run ();
}
