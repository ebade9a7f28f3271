/* What the compiled innermost engine has reached when it is stopped, against the stepping engine. */
#include "calculi/term/normaliser.h"
#include "calculi/term/redexes.h"
#include "calculi/term/rewriting.h"
#include "calculi/term/term-state.h"
#include "random-systems.h"

#define N_SYSTEMS 400
#define MAX_STEPS 30

/* Repeated subterms, calls that a condition and a right side share, nested conditions, and wide symbols. */
#define SHARING_RULES                                                                                        \
  "calculus term\nvars x y u v w\n"                                                                          \
  "rule 0 + y -> y\nrule s(x) + y -> s(x + y)\n"                                                             \
  "rule d(0) -> s(0)\nrule d(s(x)) -> d(x) + m(e(x), d(x), p(d(x), a), x + x, e(x))\n"                       \
  "rule m(x, y, u, v, w) -> y + e(v) if e(v) = 0\nrule m(x, y, u, v, w) -> e(v) + x\n"                       \
  "rule e(0) -> 0\nrule e(s(x)) -> s(e(x)) if e(x) = 0\nrule e(s(x)) -> 0 + 0\n"

/* The terms (LianaTerm) of the stepping engine, from the start on. */
static GArray *
step_innermost (LianaSystem *system, guint max_steps)
{
  LianaRuleSet *rules = liana_rewriting_rules (system);
  LianaBudget budget = liana_budget (NULL, 0);
  GArray *states = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  for (LianaTerm term = liana_term_state (test_start (system, 0))->term;;)
    {
      g_array_append_val (states, term);
      g_autoptr (GPtrArray) moves = liana_term_redexes (rules, term, LIANA_REDEXES_INNERMOST, 1, &budget);
      if (moves->len == 0 || states->len > max_steps)
        return states;
      term = liana_term_rewrite (rules, term, moves->pdata[0]);
    }
}

static LianaNormalised
check_normalising (LianaSystem *system, const GArray *states, LianaNormalising how, LianaBudget *budget)
{
  const LianaNormalised reached =
      liana_normalise (liana_rewriting_rules (system), g_array_index (states, LianaTerm, 0), how, budget);
  g_assert_cmpuint (reached.steps, <=, MIN (how.max_steps, states->len - 1));
  if (reached.term != g_array_index (states, LianaTerm, reached.steps))
    g_error ("step %" G_GUINT64_FORMAT " differs in:\n%s", reached.steps, system->document->source->text);
  return reached;
}

/* Cancels after each number of calls, and stops at each step. Returns how many states were seen. */
static guint
check_each_limit (LianaSystem *system, guint max_steps)
{
  g_autoptr (GArray) states = step_innermost (system, max_steps);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();
  g_cancellable_cancel (cancelled);
  for (guint limit = 1; limit + 1 < states->len; limit++)
    for (guint way = 0; way < 4; way++)
      {
        const gboolean cancels = way / 2;
        LianaBudget budget = liana_budget (cancels ? cancelled : NULL, 0);
        budget.until_poll = cancels ? limit : 0;
        const LianaNormalising how = { way % 2, cancels ? states->len - 1 : limit,
                                       LIANA_MAX_UNFINISHED_WORDS };
        g_hash_table_add (seen, GUINT_TO_POINTER (check_normalising (system, states, how, &budget).steps));
      }
  return g_hash_table_size (seen);
}

static void
test_random_systems (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  guint seen = 0;
  for (guint i = 0; i < N_SYSTEMS; i++)
    {
      g_autoptr (LianaSystem) system = test_random_system (random, "term", i % 3 == 0);
      seen += check_each_limit (system, MAX_STEPS);
    }
  g_assert_cmpuint (seen, >, 2 * N_SYSTEMS);
}

static void
test_sharing (void)
{
  g_autoptr (LianaSystem) system = test_load (SHARING_RULES "start p(@n: d(s(s(0))), p(d(s(s(@n))), @n))");
  g_assert_cmpuint (check_each_limit (system, 400), >, 40);
}

/* The limit is met exactly, by whichever engine can. */
static void
test_step_limits (void)
{
  g_autoptr (LianaSystem) system = test_load ("set strategy innermost\n" SHARING_RULES
                                              "rule loop(x) -> q(loop(e(d(s(s(x))) + x)))\nstart loop(0)");
  g_autoptr (GArray) states = step_innermost (system, 5000);
  for (guint limit = 0; limit < states->len; limit += 1 + limit / 4)
    {
      LianaBudget budget = liana_budget (NULL, 0);
      LianaRun run;
      liana_system_run (system, test_start (system, 0), limit, NULL, NULL, &run, &budget, NULL);
      g_autoptr (LianaState) reached = run.state;
      g_assert_cmpint (budget.stop, ==, LIANA_STOP_STEPS);
      g_assert_cmpuint (run.steps, ==, limit);
      g_assert_cmpuint (liana_term_state (reached)->term, ==, g_array_index (states, LianaTerm, limit));
    }
}

/* When the term is too large to be worth printing, the state is the last one that was not. */
static void
test_checkpoint (gconstpointer rules)
{
  g_autoptr (LianaSystem) system = test_load (rules);
  LianaRuleSet *set = liana_rewriting_rules (system);
  for (gsize max_words = 100000; max_words <= 1000000; max_words *= 10)
    {
      LianaBudget budget = liana_budget (NULL, 0);
      budget.memory_limit = 8 << 20;
      budget.next_report = G_MAXINT64; /* leaves the engine's own count, without the size of this process */
      const LianaNormalised reached =
          liana_normalise (set, liana_term_state (test_start (system, 0))->term,
                           (LianaNormalising){ TRUE, G_MAXUINT64, max_words }, &budget);
      g_assert_cmpint (budget.stop, ==, LIANA_STOP_MEMORY);
      g_assert_cmpuint (liana_term_node (set->trs->terms, reached.term)->size, ==, reached.steps + 2);
      g_assert_cmpuint (reached.steps, >, MIN (max_words, budget.memory_limit / 16) / 16);
      g_assert_cmpuint (reached.steps, <, max_words);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/stopped-runs/random", test_random_systems);
  g_test_add_func ("/stopped-runs/sharing", test_sharing);
  g_test_add_func ("/stopped-runs/step-limits", test_step_limits);
  g_test_add_data_func ("/stopped-runs/checkpoint/stack",
                        "calculus term\nvars x\nrule f(x) -> s(f(x))\nstart f(a)", test_checkpoint);
  g_test_add_data_func ("/stopped-runs/checkpoint/heap",
                        "calculus term\nvars x\nrule f(x) -> f(s(x))\nstart f(a)", test_checkpoint);
  return g_test_run ();
}
