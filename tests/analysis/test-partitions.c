/* Partitions of rules, against the definitions. */
#include "support/support.h"

#include "analysis/terms/partition.h"

#define N_RULES 6
#define N_SYMBOLS 14

/* Each side is p(a, b) with a p of its own, and stands here as the set of its two constants. */
typedef struct
{
  guint left, right;
} Sides;

static LianaSystem *
random_rules (GRand *random, Sides *rules)
{
  g_autoptr (GString) text = g_string_new ("calculus term\n");
  for (guint i = 0; i < N_RULES; i++)
    {
      int picks[4];
      for (guint j = 0; j < G_N_ELEMENTS (picks); j++)
        picks[j] = j % 2 && g_rand_boolean (random) ? picks[j - 1] : g_rand_int_range (random, 0, N_SYMBOLS);
      rules[i] = (Sides){ 1u << picks[0] | 1u << picks[1], 1u << picks[2] | 1u << picks[3] };
      g_string_append_printf (text, "module m%u\nrule l%u(c%d, c%d) -> r%u(c%d, c%d)\n", i / 2, i, picks[0],
                              picks[1], i, picks[2], picks[3]);
    }
  return test_load (text->str);
}

static void
assert_finest (const LianaPartition *partition, const Sides *rules, gboolean crosswise)
{
  gboolean tied[N_RULES][N_RULES];
  for (guint i = 0; i < N_RULES; i++)
    for (guint j = 0; j < N_RULES; j++)
      tied[i][j] = i == j || (rules[i].left & rules[j].right) || (rules[j].left & rules[i].right)
                   || (!crosswise && ((rules[i].left & rules[j].left) || (rules[i].right & rules[j].right)));
  for (guint k = 0; k < N_RULES; k++)
    for (guint i = 0; i < N_RULES; i++)
      for (guint j = 0; j < N_RULES; j++)
        tied[i][j] |= tied[i][k] && tied[k][j];

  guint n_parts = 0;
  for (guint i = 0; i < N_RULES; i++)
    {
      g_assert_cmpuint (partition->part_of[i], <=, n_parts);
      n_parts = MAX (n_parts, partition->part_of[i] + 1);
      for (guint j = 0; j < N_RULES; j++)
        g_assert_cmpint (partition->part_of[i] == partition->part_of[j], ==, tied[i][j]);
    }
  g_assert_cmpuint (partition->names->len, ==, n_parts);
}

static void
assert_crossings (const LianaTrs *trs, const Sides *rules)
{
  guint expected = 0, found = 0;
  for (guint i = 0; i < N_RULES; i++)
    for (guint j = 0; j < N_RULES; j++)
      expected |= i / 2 != j / 2 ? rules[i].left & rules[j].right : 0;

  g_autoptr (LianaPartition) modules = liana_partition_by_module (trs->rules);
  g_autoptr (GArray) crossings = liana_partition_crossings (modules, trs->terms, trs->rules);
  for (guint i = 0; i < crossings->len; i++)
    {
      const LianaCrossing crossing = g_array_index (crossings, LianaCrossing, i);
      const guint symbol =
          1u << g_ascii_strtoull (liana_symbol_info (trs->terms, crossing.symbol)->name + 1, NULL, 10);
      g_assert_true (rules[crossing.left_rule].left & rules[crossing.right_rule].right & symbol & ~found);
      g_assert_cmpuint (crossing.left_rule / 2, !=, crossing.right_rule / 2);
      found |= symbol;
    }
  g_assert_cmpuint (found, ==, expected);
}

static void
test_against_the_definitions (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  for (guint round = 0; round < 500; round++)
    {
      Sides rules[N_RULES];
      g_autoptr (LianaSystem) system = random_rules (random, rules);
      g_autoptr (LianaTrs) trs = liana_trs_new (system->document, TEST_NO_LIMIT, NULL);
      g_autoptr (LianaPartition) crosswise = liana_partition_crosswise (trs->terms, trs->rules);
      g_autoptr (LianaPartition) disjoint = liana_partition_disjoint (trs->terms, trs->rules);
      assert_finest (crosswise, rules, TRUE);
      assert_finest (disjoint, rules, FALSE);
      assert_crossings (trs, rules);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/partitions/against-the-definitions", test_against_the_definitions);
  return g_test_run ();
}
