/* Weights of labels, also for problems that are too large for Z3 alone. */
#include "analysis/label-weights.h"

static void
add_change (LianaLabelCounts *counts, guint label, guint64 removed, guint64 added)
{
  g_autofree char *name = g_strdup_printf ("%u", label);
  liana_label_counts_add (counts, name, removed, added);
}

/* Each rule turns one label into the next, from label `first` on. */
static void
add_chain (LianaLabelCounts *counts, guint first, guint n_rules)
{
  for (guint i = first; i < first + n_rules; i++)
    {
      liana_label_counts_add_rule (counts, "link");
      add_change (counts, i, 1, 0);
      add_change (counts, i + 1, 0, 1);
    }
}

static gboolean
has_weights (const LianaLabelCounts *counts, LianaStop stop)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autofree guint64 *weights = liana_label_weights_find (counts, &budget);
  g_assert_cmpint (budget.stop, ==, stop);
  g_assert_true (!weights || liana_label_weights_check (counts, weights));
  return weights != NULL;
}

static void
test_long_chain (void)
{
  g_autoptr (LianaLabelCounts) counts = liana_label_counts_new ();
  add_chain (counts, 0, 100000);
  g_assert_true (has_weights (counts, LIANA_STOP_NONE));

  liana_label_counts_add_rule (counts, "back");
  add_change (counts, 100000, 1, 0);
  add_change (counts, 0, 0, 1);
  g_assert_false (has_weights (counts, LIANA_STOP_SIZE));
}

static void
test_wide_rules (void)
{
  g_autoptr (LianaLabelCounts) counts = liana_label_counts_new ();
  for (guint rule = 0; rule < 2; rule++)
    {
      liana_label_counts_add_rule (counts, "wide");
      for (guint i = 0; i < 200000; i++)
        add_change (counts, (i + rule) % 100000, 2, rule);
      const LianaCountedRule *counted = liana_counted_rule (counts, rule);
      g_assert_cmpuint (counted->changes->len, ==, 100000);
      for (guint i = 0; i < counted->changes->len; i++)
        g_assert_cmpuint (liana_counted_change (counted, i)->removed, ==, 4);
    }
  g_assert_true (has_weights (counts, LIANA_STOP_NONE));
}

/* A long chain on other labels changes nothing but the method. */
static void
test_peeling_against_the_solver (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  guint n_solvable = 0;
  for (guint round = 0; round < 60; round++)
    {
      g_autoptr (LianaLabelCounts) counts = liana_label_counts_new ();
      for (guint rule = 0; rule < 4; rule++)
        {
          liana_label_counts_add_rule (counts, "random");
          for (guint i = 0; i < 4; i++)
            add_change (counts, g_rand_int_range (random, 0, 6), i % 2 ? 0 : g_rand_int_range (random, 1, 3),
                        i % 2 ? g_rand_int_range (random, 1, 3) : 0);
        }
      const gboolean solvable = has_weights (counts, LIANA_STOP_NONE);
      add_chain (counts, 10, 300);
      g_assert_cmpint (has_weights (counts, LIANA_STOP_NONE), ==, solvable);
      n_solvable += solvable;
    }
  g_assert_true (n_solvable > 5 && n_solvable < 55);
}

static void
test_finding_and_checking (void)
{
  LianaBudget budget = liana_budget (NULL, 60);
  g_autoptr (LianaLabelCounts) counts = liana_label_counts_new ();
  liana_label_counts_add_rule (counts, "split");
  liana_label_counts_add (counts, "a", 1, 0);
  liana_label_counts_add (counts, "b", 0, 1);
  liana_label_counts_add (counts, "b", 0, 2);
  liana_label_counts_add_rule (counts, "drop");
  liana_label_counts_add (counts, "b", 1, 0);
  g_autofree guint64 *weights = liana_label_weights_find (counts, &budget);
  g_assert_cmpuint (weights[0], >, 3 * weights[1]);
  g_assert_true (liana_label_weights_check (counts, weights));
  g_assert_false (liana_label_weights_check (counts, (const guint64[]){ 3, 1 }));
  g_assert_false (liana_label_weights_check (counts, (const guint64[]){ 3, G_MAXUINT64 / 3 + 1 }));

  liana_label_counts_add_rule (counts, "join");
  liana_label_counts_add (counts, "b", 3, 0);
  liana_label_counts_add (counts, "a", 0, 1);
  g_assert_null (liana_label_weights_find (counts, &budget));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/weights/finding-and-checking", test_finding_and_checking);
  g_test_add_func ("/weights/long-chain", test_long_chain);
  g_test_add_func ("/weights/wide-rules", test_wide_rules);
  g_test_add_func ("/weights/peeling-against-the-solver", test_peeling_against_the_solver);
  return g_test_run ();
}
