#include "calculi/hypergraph/nauty-call.h"
#include "hypergraph/naive.h"

#define N_GRAPHS 150
#define N_THREADS 3

static void
test_equal_exactly_if_isomorphic (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  for (guint n_labels = 1; n_labels <= 6; n_labels++)
    {
      g_autofree NaiveGraph *graphs = g_new (NaiveGraph, N_GRAPHS);
      g_autoptr (GPtrArray) keys = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
      for (guint i = 0; i < N_GRAPHS; i++)
        graphs[i] = naive_random_graph (random, 4, 4, n_labels);
      g_autoptr (LianaSystem) system = naive_load (NULL, 0, graphs, N_GRAPHS, FALSE);
      for (guint i = 0; i < N_GRAPHS; i++)
        {
          g_ptr_array_add (keys, system->calculus->key (system, test_start (system, i), NULL));
          for (guint k = 0; k < i; k++)
            g_assert_cmpint (g_bytes_equal (keys->pdata[i], keys->pdata[k]), ==,
                             naive_isomorphic (&graphs[i], &graphs[k]));
        }
    }
}

static void
append_shuffled (GString *out, GPtrArray *parts, GRand *random)
{
  g_string_append (out, "\nstart { ");
  for (guint i = parts->len; i > 0; i--)
    {
      const gint chosen = g_rand_int_range (random, 0, (gint) i);
      char *part = parts->pdata[chosen];
      parts->pdata[chosen] = parts->pdata[i - 1];
      parts->pdata[i - 1] = part;
      g_string_append_printf (out, "%s, ", part);
    }
  g_string_append (out, "}");
}

/* Copies of one random piece, apart or joined in a ring or at a hub: these have many symmetries. */
static GPtrArray *
symmetric_edges (GRand *random)
{
  const NaiveGraph piece = naive_random_graph (random, 6, 8, 2);
  const gint n_copies = g_rand_int_range (random, 1, 12), joint = g_rand_int_range (random, 0, 3);
  GPtrArray *parts = g_ptr_array_new_with_free_func (g_free);
  for (gint copy = 0; copy < n_copies; copy++)
    {
      for (const NaiveEdge *edge = piece.edges; edge < piece.edges + piece.n_edges; edge++)
        g_ptr_array_add (parts, edge->label ? g_strdup_printf ("u(c%dn%u)", copy, edge->nodes[0])
                                            : g_strdup_printf ("e(c%dn%u -> c%dn%u)", copy, edge->nodes[0],
                                                               copy, edge->nodes[1]));
      if (joint > 0)
        g_ptr_array_add (parts, g_strdup_printf ("e(c%dn0 -> c%dn0)", copy,
                                                 joint == 1 ? (copy + 1) % n_copies : n_copies));
    }
  return parts;
}

static gpointer
check_shuffled_graphs (gpointer seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (GPOINTER_TO_UINT (seed));
  for (guint round = 0; round < 200; round++)
    {
      g_autoptr (GPtrArray) parts = symmetric_edges (random);
      g_autoptr (GString) text = g_string_new ("calculus hypergraph");
      append_shuffled (text, parts, random);
      append_shuffled (text, parts, random);
      g_ptr_array_add (parts, g_strdup (parts->pdata[0]));
      append_shuffled (text, parts, random);
      g_autoptr (LianaSystem) system = test_load (text->str);
      g_autoptr (GBytes) key = system->calculus->key (system, test_start (system, 0), NULL);
      g_autoptr (GBytes) shuffled = system->calculus->key (system, test_start (system, 1), NULL);
      g_autoptr (GBytes) larger = system->calculus->key (system, test_start (system, 2), NULL);
      g_assert_true (g_bytes_equal (key, shuffled));
      g_assert_false (g_bytes_equal (key, larger));
    }
  return NULL;
}

static void
test_large_graphs_on_threads (void)
{
  GThread *threads[N_THREADS];
  for (guint i = 0; i < N_THREADS; i++)
    threads[i] = g_thread_new ("keys", check_shuffled_graphs, GUINT_TO_POINTER (i));
  for (guint i = 0; i < N_THREADS; i++)
    g_thread_join (threads[i]);
}

/* Two hubs that each have many triangles, which no refinement takes apart. */
static LianaSystem *
load_triangles_on_hubs (guint n_triangles)
{
  g_autoptr (GString) text = g_string_new ("calculus hypergraph\nstart { e(h0 -> h1), e(h1 -> h0)");
  for (guint i = 0; i < 3 * n_triangles; i++)
    g_string_append_printf (text, ", e(h%u -> n%u), e(n%u -> n%u)", i / 3 % 2, i, i, i / 3 * 3 + (i + 1) % 3);
  return test_load (g_string_append (text, " }")->str);
}

static gpointer
stop_hard_key (gpointer unused)
{
  g_autoptr (LianaSystem) system = load_triangles_on_hubs (3000);
  LianaBudget budget = liana_budget (NULL, 0.3);
  g_autoptr (LianaReductionGraph) graph = liana_explore (system, test_start (system, 0), 10, &budget, NULL);
  g_assert_cmpint (budget.stop, ==, LIANA_STOP_TIME);
  g_assert_cmpuint (graph->states->len, ==, 1);
  g_assert_false (graph->complete);
  return NULL;
}

static void
test_stopping (void)
{
  GThread *other = g_thread_new ("keys", stop_hard_key, NULL);
  stop_hard_key (NULL);
  g_thread_join (other);
  g_assert_cmpint (nauty_kill_request, ==, 0);
}

static gpointer
request_kills (gpointer finished)
{
  while (!g_atomic_int_get ((gint *) finished))
    {
      g_atomic_int_inc (&nauty_kill_request);
      g_usleep (50);
      g_atomic_int_add (&nauty_kill_request, -1);
      g_usleep (400);
    }
  return NULL;
}

/* The request that stops one call of nauty reaches those of all threads. */
static void
test_stopping_spares_other_threads (void)
{
  gint finished = FALSE;
  GThread *stopper = g_thread_new ("stopper", request_kills, &finished);
  check_shuffled_graphs (GUINT_TO_POINTER (N_THREADS));
  g_atomic_int_set (&finished, TRUE);
  g_thread_join (stopper);
}

/* Deleting edges from the complete graph reaches each of the 34 simple graphs on five nodes. */
static void
test_counts_graphs (void)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = test_load ("calculus hypergraph\nmatching injective\n"
                                              "rule { e(a -> b), e(b -> a) } -> { a, b }\n"
                                              "start { e(1 -> 2), e(2 -> 1), e(1 -> 3), e(3 -> 1), e(1 -> "
                                              "4), e(4 -> 1), e(1 -> 5), e(5 -> 1), e(2 -> 3), e(3 -> 2),"
                                              " e(2 -> 4), e(4 -> 2), e(2 -> 5), e(5 -> 2), e(3 -> 4), e(4 "
                                              "-> 3), e(3 -> 5), e(5 -> 3), e(4 -> 5), e(5 -> 4) }");
  g_autoptr (LianaReductionGraph) graph = liana_explore (system, test_start (system, 0), 1000, &budget, NULL);
  g_assert_cmpuint (graph->states->len, ==, 34);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hypergraph/keys/equal-exactly-if-isomorphic", test_equal_exactly_if_isomorphic);
  g_test_add_func ("/hypergraph/keys/large-graphs-on-threads", test_large_graphs_on_threads);
  g_test_add_func ("/hypergraph/keys/stopping", test_stopping);
  g_test_add_func ("/hypergraph/keys/stopping-spares-other-threads", test_stopping_spares_other_threads);
  g_test_add_func ("/hypergraph/keys/counts-graphs", test_counts_graphs);
  return g_test_run ();
}
