/* Critical pairs, the three cases of two moves, and lifted steps, against their definitions. */
#include "analysis/confluence/term-peaks.h"
#include "analysis/jungle/joins.h"
#include "analysis/jungle/pairs.h"
#include "analysis/terms/critical-pairs.h"
#include "calculi/jungle/lifting.h"
#include "calculi/term/redexes.h"
#include "calculi/term/rewriting.h"
#include "calculi/term/term-state.h"
#include "calculi/term/two-moves.h"
#include "core/substitution.h"
#include "random-rules.h"
#include "support/support.h"

#define MAX_MOVES 8
#define MAX_NAIVE_NODES 9

static LianaTerm
follow_listed (LianaSystem *system, LianaTerm term, const LianaMove *first, const GPtrArray *further)
{
  LianaBudget budget = { 0 };
  LianaRuleSet *rules = liana_rewriting_rules (system);
  term = liana_term_rewrite (rules, term, first);
  for (guint i = 0; i < further->len; i++)
    {
      g_autoptr (GPtrArray) listed = liana_term_redexes (rules, term, LIANA_REDEXES_ALL, G_MAXUINT, &budget);
      g_assert_true (
          g_ptr_array_find_with_equal_func (listed, further->pdata[i], (GEqualFunc) liana_move_equal, NULL));
      term = liana_term_rewrite (rules, term, further->pdata[i]);
    }
  return term;
}

static gboolean
is_instance_of_pair (const LianaRuleSet *rules, LianaTerm term, const LianaMove *upper,
                     const LianaMove *lower, const LianaCriticalPair *pair)
{
  const LianaTerms *terms = rules->trs->terms;
  const LianaTerm corners[][2] = { { pair->fusion, term },
                                   { pair->by_outer, liana_term_rewrite (rules, term, upper) },
                                   { pair->by_inner, liana_term_rewrite (rules, term, lower) } };
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  gboolean fits = pair->outer == upper->rule && pair->inner == lower->rule
                  && pair->length == lower->length - upper->length;
  for (guint i = 0; fits && i < G_N_ELEMENTS (corners); i++)
    fits = liana_term_match (terms, corners[i][0],
                             liana_term_at (terms, corners[i][1], upper->data, upper->length), match);
  return fits;
}

/* The Critical Pair Lemma: two steps commute, or else are an instance of a critical pair. */
static LianaPeakCase
check_two_moves (LianaSystem *system, LianaTerm term, const LianaMove *first, const LianaMove *second,
                 const GArray *pairs)
{
  const LianaRuleSet *rules = liana_rewriting_rules (system);
  g_auto (LianaTwoMoves) moves = liana_two_moves (rules, first, second);
  if (moves.kind != LIANA_CASE_OVERLAP)
    {
      g_assert_cmpuint (follow_listed (system, term, moves.upper, moves.after_upper), ==,
                        follow_listed (system, term, moves.lower, moves.after_lower));
      return moves.kind;
    }
  gboolean found = FALSE;
  for (guint i = 0; i < pairs->len; i++)
    found |= is_instance_of_pair (rules, term, moves.upper, moves.lower,
                                  &g_array_index (pairs, LianaCriticalPair, i));
  g_assert_true (found);
  return moves.kind;
}

static void
test_every_peak_is_covered (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  guint counts[LIANA_CASE_OVERLAP + 1] = { 0 };
  for (guint round = 0; round < random_rounds (500); round++)
    {
      LianaBudget budget = { 0 };
      g_autofree char *text = random_system (random, "term", 4, 8);
      g_autoptr (LianaSystem) system = test_load (text);
      const LianaTrs *trs = liana_rewriting_rules (system)->trs;
      g_autoptr (GArray) pairs = liana_critical_pairs (trs->terms, trs->rules, &budget);
      for (guint start = 0; start < system->starts->len; start++)
        {
          g_autoptr (GPtrArray) moves =
              liana_system_moves (system, test_start (system, start), MAX_MOVES, &budget);
          for (guint j = 0; j < moves->len; j++)
            for (guint i = 0; i < j; i++)
              counts[check_two_moves (system, liana_term_state (test_start (system, start))->term,
                                      moves->pdata[i], moves->pdata[j], pairs)]++;
        }
    }
  for (guint kind = 0; kind < G_N_ELEMENTS (counts); kind++)
    g_assert_cmpuint (counts[kind], >, 100);
}

static void
test_parallel_peaks (void)
{
  LianaBudget budget = { 0 };
  g_autoptr (LianaSystem) system =
      test_load ("calculus term\nvars x y\nrule f(g(x), g(a), y) -> y\nrule g(x) -> x\nrule a -> b\n");
  const LianaTrs *trs = liana_rewriting_rules (system)->trs;
  g_autoptr (GPtrArray) single =
      liana_peaks_find (trs->terms, trs->rules, LIANA_PEAKS_CRITICAL, NULL, &budget);
  g_autoptr (GPtrArray) parallel =
      liana_peaks_find (trs->terms, trs->rules, LIANA_PEAKS_PARALLEL, NULL, &budget);
  g_assert_cmpuint (single->len, ==, 3);
  g_assert_cmpuint (parallel->len, ==, 5);
  g_autofree char *first = liana_term_label (trs->terms, liana_peak_side (parallel->pdata[3], LIANA_INNER));
  g_autofree char *second = liana_term_label (trs->terms, liana_peak_side (parallel->pdata[4], LIANA_INNER));
  g_assert_cmpstr (first, ==, "f(x, a, y)");
  g_assert_cmpstr (second, ==, "f(x, g(b), y)");
}

/* Definition 7.7, read naively: each partition of the nodes of two left sides that is a jungle in
 * which the root of the second lies at a hyperedge of the first. */
typedef struct
{
  LianaJungle *sides;
  LianaNode roots[2];
  guint n_first; /* the nodes of the first side come first */
  guint class[MAX_NAIVE_NODES];
} Partition;

static gboolean
is_open (const Partition *partition, LianaNode node)
{
  return liana_symbol_info (partition->sides->terms, liana_jungle_node (partition->sides, node)->symbol)
      ->variable;
}

static gboolean
is_jungle (const Partition *partition)
{
  const LianaJungle *sides = partition->sides;
  guint below[MAX_NAIVE_NODES] = { 0 };
  for (guint round = 0; round < sides->n_nodes; round++)
    for (LianaNode a = 0; a < sides->n_nodes; a++)
      for (guint i = 0; i < liana_jungle_node (sides, a)->arity; i++)
        {
          const guint target = partition->class[liana_jungle_target (sides, a, i)];
          below[partition->class[a]] |= 1 << target | below[target];
        }
  for (LianaNode a = 0; a < sides->n_nodes; a++)
    for (LianaNode b = 0; b < sides->n_nodes; b++)
      {
        if (partition->class[a] != partition->class[b] || is_open (partition, a) || is_open (partition, b))
          continue;
        if (liana_jungle_node (sides, a)->symbol != liana_jungle_node (sides, b)->symbol
            || below[partition->class[a]] >> partition->class[a] & 1)
          return FALSE;
        for (guint i = 0; i < liana_jungle_node (sides, a)->arity; i++)
          if (partition->class[liana_jungle_target (sides, a, i)]
              != partition->class[liana_jungle_target (sides, b, i)])
            return FALSE;
      }
  return TRUE;
}

static gboolean
is_critical (const Partition *partition, gboolean counts_at_root)
{
  const guint inner = partition->class[partition->roots[1]];
  gboolean overlaps = FALSE;
  for (LianaNode node = 0; node < partition->n_first; node++)
    overlaps |= partition->class[node] == inner && !is_open (partition, node);
  return overlaps && (counts_at_root || inner != partition->class[partition->roots[0]])
         && is_jungle (partition);
}

/* NOLINTBEGIN(misc-no-recursion): there are few nodes */
static guint
count_partitions (Partition *partition, guint node, guint n_classes, gboolean counts_at_root)
{
  if (node == partition->sides->n_nodes)
    return is_critical (partition, counts_at_root);
  guint count = 0;
  for (guint class = 0; class <= n_classes; class ++)
    {
      partition->class[node] = class;
      count += count_partitions (partition, node + 1, MAX (n_classes, class + 1), counts_at_root);
    }
  return count;
}
/* NOLINTEND(misc-no-recursion) */

/* -1 if the left sides are too large. */
static int
count_naively (const LianaTrs *trs, guint outer, guint inner)
{
  g_autoptr (LianaJungle) sides = liana_jungle_new (trs->terms, TRUE);
  Partition partition = {
    sides, { liana_jungle_add_term (sides, liana_trs_rule (trs, outer)->left, LIANA_SHARE_VARIABLES) }
  };
  partition.n_first = sides->n_nodes;
  partition.roots[1] =
      liana_jungle_add_term (sides, liana_trs_rule (trs, inner)->left, LIANA_SHARE_VARIABLES);
  return sides->n_nodes < MAX_NAIVE_NODES ? (int) count_partitions (&partition, 0, 0, outer < inner) : -1;
}

static void
test_graph_pairs (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  guint n_compared = 0;
  for (guint round = 0; round < random_rounds (150); round++)
    {
      LianaBudget budget = { 0 };
      g_autofree char *text = random_system (random, "collapsed-tree", 3, 0);
      g_autoptr (LianaSystem) system = test_load (text);
      g_autoptr (GPtrArray) pairs = liana_jungle_critical_pairs (system, G_MAXUINT, &budget);
      int counts[5][5] = { 0 };
      for (guint i = 0; i < pairs->len; i++)
        {
          const LianaPeak *pair = pairs->pdata[i];
          counts[liana_peak_first_move (pair, 0)->rule][liana_peak_first_move (pair, 1)->rule]++;
          for (guint side = 0; side < 2; side++)
            {
              g_autoptr (LianaState) result =
                  liana_jungle_check_moves (system, pair->top, pair->sides[side], &budget);
              g_assert_nonnull (result);
            }
        }
      for (guint outer = 0; outer < system->n_written_rules; outer++)
        for (guint inner = 0; inner < system->n_written_rules; inner++)
          {
            const int expected = count_naively (liana_rewriting_rules (system)->trs, outer, inner);
            g_assert_true (expected < 0 || counts[outer][inner] == expected);
            n_compared += MAX (expected, 0);
          }
    }
  g_assert_cmpuint (n_compared, >, 300);
}

static GBytes *
key_after (const LianaRuleSet *rules, const LianaJungle *start, const GPtrArray *moves)
{
  g_autoptr (LianaJungle) jungle = liana_jungle_copy (start);
  g_autofree LianaNode *images = g_new (LianaNode, rules->longest_left);
  for (guint i = 0; i < moves->len; i++)
    {
      const LianaMove *move = moves->pdata[i];
      g_assert_true (move->rule < rules->n_rules
                         ? liana_jungle_match (jungle, &rules->rules[move->rule], move->data[0], images)
                         : liana_jungle_can_fold (jungle, move->data[0], move->data[1]));
      liana_jungle_apply (jungle, rules, move);
    }
  return liana_jungle_key (jungle, NULL);
}

static void
test_lifting (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  guint n_folds = 0;
  for (guint round = 0; round < random_rounds (300); round++)
    {
      LianaBudget budget = { 0 };
      g_autofree char *text = random_system (random, "term", 4, 2);
      g_autoptr (LianaSystem) system = test_load (text);
      const LianaRuleSet *rules = liana_rewriting_rules (system);
      const LianaTerm term = liana_term_state (test_start (system, 1))->term;
      g_autoptr (GPtrArray) moves = liana_system_moves (system, test_start (system, 1), MAX_MOVES, &budget);
      for (guint i = 0; i < moves->len; i++)
        {
          g_autoptr (LianaLifting) lifting = liana_lift_step (rules, term, moves->pdata[i]);
          g_autoptr (GBytes) forwards = key_after (rules, lifting->before, lifting->moves);
          g_autoptr (GBytes) backwards = key_after (rules, lifting->after, lifting->back_folds);
          g_assert_true (g_bytes_equal (forwards, backwards));
          n_folds += lifting->back_folds->len;
        }
    }
  g_assert_cmpuint (n_folds, >, 20);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/confluence/pairs/every-peak-is-covered", test_every_peak_is_covered);
  g_test_add_func ("/confluence/pairs/parallel", test_parallel_peaks);
  g_test_add_func ("/confluence/pairs/graphs", test_graph_pairs);
  g_test_add_func ("/confluence/pairs/lifting", test_lifting);
  return g_test_run ();
}
