/* Plump's theorems on random jungles, against naive readings of his definitions. */
#include "calculi/jungle/moves.h"
#include "calculi/jungle/places.h"
#include "calculi/term/rewriting.h"
#include "core/substitution.h"
#include "random-systems.h"

#define N_SYSTEMS 400
#define MAX_ARITY 5

/* NOLINTBEGIN(misc-no-recursion): the oracles follow the definitions, on small jungles. */

/* Definition 4.4, but with `replacement` at each path to `replaced`. */
static LianaTerm
naive_term (const LianaJungle *jungle, LianaNode node, LianaNode replaced, LianaTerm replacement,
            guint64 *paths)
{
  if (node == replaced)
    {
      ++*paths;
      return replacement;
    }
  LianaTerm arguments[MAX_ARITY];
  for (guint i = 0; i < liana_jungle_node (jungle, node)->arity; i++)
    arguments[i] = naive_term (jungle, liana_jungle_target (jungle, node, i), replaced, replacement, paths);
  return liana_terms_apply (jungle->terms, liana_jungle_node (jungle, node)->symbol, arguments);
}

/* Theorem 5.21. `nodes` maps a variable to its node, plus one. */
static gboolean
naive_match (const LianaJungle *jungle, LianaTerm pattern, LianaNode node, GHashTable *nodes)
{
  if (liana_term_is_variable (jungle->terms, pattern))
    {
      const guint known = GPOINTER_TO_UINT (g_hash_table_lookup (nodes, GUINT_TO_POINTER (pattern)));
      g_hash_table_insert (nodes, GUINT_TO_POINTER (pattern), GUINT_TO_POINTER (node + 1));
      return known == 0 || known == node + 1;
    }
  gboolean fits = liana_term_symbol (jungle->terms, pattern) == liana_jungle_node (jungle, node)->symbol;
  for (guint i = 0; fits && i < liana_term_arity (jungle->terms, pattern); i++)
    fits = naive_match (jungle, liana_term_argument (jungle->terms, pattern, i),
                        liana_jungle_target (jungle, node, i), nodes);
  return fits;
}

/* NOLINTEND(misc-no-recursion) */

static LianaTerm
term_of (const LianaJungle *jungle, LianaNode node)
{
  return naive_term (jungle, node, LIANA_NO_NODE, LIANA_NO_TERM, NULL);
}

static LianaNode
tracked (const LianaJungle *after, const LianaTrack *track, LianaItem item)
{
  for (guint i = 0; i < track->links->len; i++)
    if (g_array_index (track->links, LianaTrackLink, i).from == item)
      return liana_jungle_find_item (after, g_array_index (track->links, LianaTrackLink, i).to);
  return liana_jungle_find_item (after, item);
}

/* Corollary 5.18 for evaluation steps, and Lemma 4.16 for folding steps. */
static void
check_soundness (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaJungle *before = liana_jungle_of_state (state);
  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) next = test_apply (system, state, move, track);
  const LianaJungle *after = liana_jungle_of_state (next);
  const LianaNode redex = move->data[0];
  LianaTerm contractum = term_of (before, redex);
  if (move->rule < system->n_written_rules)
    {
      const LianaRule *rule = liana_trs_rule (liana_rewriting_rules (system)->trs, move->rule);
      g_autoptr (LianaSubstitution) substitution = liana_substitution_new ();
      g_assert_true (liana_term_match (before->terms, rule->left, contractum, substitution));
      contractum = liana_term_substitute (before->terms, rule->right, substitution);
    }

  guint lost = 0;
  for (LianaNode node = 0; node < before->nodes->len; node++)
    {
      const LianaNode image = liana_jungle_has (before, node)
                                  ? tracked (after, track, liana_jungle_node (before, node)->item)
                                  : LIANA_NO_NODE;
      lost += liana_jungle_has (before, node) && image == LIANA_NO_NODE;
      if (image == LIANA_NO_NODE)
        continue;
      guint64 paths = 0;
      g_assert_cmpuint (naive_term (before, node, redex, contractum, &paths), ==, term_of (after, image));
      if (node == liana_jungle_root (before, 0))
        {
          g_assert_cmpuint (image, ==, liana_jungle_root (after, 0));
          g_assert_cmpuint (paths, ==, liana_jungle_count_paths (before, redex));
        }
    }
  g_assert_cmpuint (2 * lost, ==, track->garbage->len);
  g_autoptr (LianaJunglePlaces) places = liana_jungle_places_new (after);
  g_assert_cmpuint (places->order->len, ==, after->n_nodes);
  g_assert_true (after->keeps_garbage ? lost == 0 : places->n_live == after->n_nodes);
}

static void
check_listing (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  guint expected = 0;
  for (LianaNode node = 0; node < jungle->nodes->len; node++)
    {
      for (guint rule = 0; liana_jungle_has (jungle, node) && rule < system->n_written_rules; rule++)
        {
          g_autoptr (GHashTable) nodes = g_hash_table_new (NULL, NULL);
          expected += naive_match (jungle, liana_trs_rule (liana_rewriting_rules (system)->trs, rule)->left,
                                   node, nodes);
        }
      for (LianaNode other = 0; liana_jungle_has (jungle, node) && other < node; other++)
        expected += liana_jungle_has (jungle, other) && liana_jungle_can_fold (jungle, node, other);
    }
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, G_MAXUINT, &budget);
  g_assert_cmpuint (moves->len, ==, expected);
}

static LianaState *
fold_at_random (LianaSystem *system, const LianaState *start, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  LianaBudget budget = liana_budget (NULL, 0);
  for (LianaState *state = liana_state_ref (start);;)
    {
      g_autoptr (GPtrArray) moves = liana_system_moves (system, state, G_MAXUINT, &budget);
      guint first = 0;
      while (first < moves->len && ((const LianaMove *) moves->pdata[first])->rule < system->n_written_rules)
        first++;
      if (first == moves->len)
        return state;
      g_autoptr (LianaState) before = state;
      state = test_apply (system, before,
                          moves->pdata[g_rand_int_range (random, (int) first, (int) moves->len)], NULL);
    }
}

/* Theorem 4.18, with Lemma 4.17: any order of folds ends in the one fully collapsed jungle. */
static void
check_folding (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  g_autoptr (LianaState) first = fold_at_random (system, state, 1);
  g_autoptr (LianaState) second = fold_at_random (system, state, 2);
  g_assert_true (test_same_state (system, first, second));

  const LianaJungle *jungle = liana_jungle_of_state (state);
  g_autoptr (GHashTable) terms = g_hash_table_new (NULL, NULL);
  for (LianaNode node = 0; node < jungle->nodes->len; node++)
    if (liana_jungle_has (jungle, node))
      g_hash_table_add (terms, GUINT_TO_POINTER (term_of (jungle, node)));
  g_assert_cmpuint (liana_jungle_of_state (first)->n_nodes, ==, g_hash_table_size (terms));
  g_assert_true (test_same_state (system, state, first) == (jungle->n_nodes == g_hash_table_size (terms)));
}

static gboolean
keep_move (guint rule, const guint32 *data, guint length, gpointer moves)
{
  g_ptr_array_add (moves, liana_move_new (rule, data, length));
  return TRUE;
}

/* Each unfolding is saved by its place, and one fold takes it back. */
static void
check_unfolding (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  const LianaNode node = move->data[0];
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GPtrArray) unfoldings = g_ptr_array_new_with_free_func (g_free);
  system->calculus->foreach_extra_move (system, state, liana_jungle_node (jungle, node)->item, keep_move,
                                        unfoldings);
  g_assert_true ((unfoldings->len > 1) == liana_jungle_is_shared (jungle, node));
  for (guint i = 0; i < unfoldings->len; i++)
    {
      const LianaMove *unfolding = unfoldings->pdata[i];
      g_autofree char *place = system->calculus->place (system, state, unfolding);
      g_autoptr (LianaMove) found =
          system->calculus->find_move (system, state, unfolding->rule, place, &budget);
      g_assert_true (liana_move_equal (unfolding, found));

      g_autoptr (LianaState) next = test_apply (system, state, unfolding, NULL);
      LianaJungle *folded = liana_jungle_copy (liana_jungle_of_state (next));
      const LianaNode copy = liana_jungle_slot (folded, unfolding->data[0])->target;
      g_assert_true (liana_jungle_can_fold (folded, node, copy));
      liana_jungle_fold (folded, node, copy);
      g_autoptr (LianaState) back = liana_jungle_state_new (folded);
      g_assert_true (test_same_state (system, state, back));
    }
}

static void
test_property (gconstpointer check)
{
  const guint n_systems = *(const TestStepFunc *) check == check_folding ? N_SYSTEMS / 8 : N_SYSTEMS;
  test_walk_randomly ("jungle", n_systems, *(const TestStepFunc *) check);
  test_walk_randomly ("collapsed-tree", n_systems, *(const TestStepFunc *) check);
}

static void
test_reduction_graphs (void)
{
  const char *toyama = "vars x y\nrule f(0, 1, x) -> f(x, x, x)\nrule g(x, y) -> x\nrule g(x, y) -> y\nstart "
                       "f(g(0, 1), g(0, 1), g(0, 1))";
  const struct
  {
    const char *calculus;
    guint states;
    gboolean cyclic;
  } cases[] = { { "term", 27, TRUE }, { "collapsed-tree", 186, FALSE }, { "jungle", 490, FALSE } };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf ("calculus %s\n%s", cases[i].calculus, toyama);
      g_autoptr (LianaSystem) system = test_load (text);
      LianaBudget budget = liana_budget (NULL, 0);
      g_autoptr (LianaReductionGraph) graph =
          liana_explore (system, test_start (system, 0), 1000, &budget, NULL);
      g_assert_cmpuint (graph->states->len, ==, cases[i].states);
      g_assert_cmpint (graph->cyclic, ==, cases[i].cyclic);
    }
}

static void
test_roots_count_in_order (void)
{
  g_autoptr (LianaSystem) system = test_load (
      "calculus jungle\nstart [a, b]\nstart [b, a]\nstart [@n: a, @n]\nstart [a, a]\nstart [@m, @m: a]");
  g_assert_false (test_same_state (system, test_start (system, 0), test_start (system, 1)));
  g_assert_false (test_same_state (system, test_start (system, 2), test_start (system, 3)));
  g_assert_true (test_same_state (system, test_start (system, 2), test_start (system, 4)));
}

static void
test_refusals (void)
{
  test_assert_refused ("t.liana", "calculus jungle\nstart @n: f(@n)", 2, 11, "cycle");
  test_assert_refused ("t.liana", "calculus jungle\nstart []", 2, 7, "root");
  test_assert_refused ("t.liana", "sorts s t\nop a: s\nop f: t -> t\nstart f(a)", 4, 9, "sort");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/jungles/soundness", &(TestStepFunc){ check_soundness }, test_property);
  g_test_add_data_func ("/jungles/applicability", &(TestStepFunc){ check_listing }, test_property);
  g_test_add_data_func ("/jungles/folding-is-confluent", &(TestStepFunc){ check_folding }, test_property);
  g_test_add_data_func ("/jungles/unfolding", &(TestStepFunc){ check_unfolding }, test_property);
  g_test_add_func ("/jungles/reduction-graphs", test_reduction_graphs);
  g_test_add_func ("/jungles/roots", test_roots_count_in_order);
  g_test_add_func ("/jungles/refusals", test_refusals);
  return g_test_run ();
}
