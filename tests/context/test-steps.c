/* Walks whole search trees through the calculus interface, as the window does. */
#include "calculi/context/goal.h"
#include "core/derivation.h"
#include "support/support.h"

#define HEADER "calculus context-unify\nvars x y z\ncontexts F G\n"
#define MAX_STEPS 400

static const char *const problems[] = {
  "solve F(a) = f(x, x)\nsolve F(b) = f(f(y, y), f(a, b))",
  "solve F(g(a, F(b))) = g(x, g(a, x))",
  "solve F(f(x)) = f(F(x))\nsolve f(f(F(z))) = F(y)",
  "solve F(x) = f(g(F(y), a))\nsolve g(f(g(f(F(z)), a)), a) = g(F(g(f(z), a)), a)",
  "solve F(x) = f(F(y))\nsolve F(z) = g(z, z)",
  "match F(G(x)) = f(f(a))\nmatch G(F(y)) = f(f(b))",
  "solve f(f(f(a))) = F(F(x))",
  "match F(x) = g(a, b)\nmatch F(y) = g(a, a)\nmatch G(a) = g(a, a)",
  "let C(t) = f(f(t))\nlet D(t) = f(C(t))\nmatch C(F(a)) = D(D(a))",
  ("let A = g(a, x)\nlet B = h(A, A, A, A)\nlet C = h(B, B, B, B)\nlet D = h(C, C, C, C)\n"
   "solve F(a) = g(D, D)\nsolve F(b) = g(y, f(D))"),
};

static GHashTable *
collect_items (const LianaScene *scene)
{
  GHashTable *items = g_hash_table_new (g_int64_hash, g_int64_equal);
  const LianaPanel *panel = g_ptr_array_index (scene->panels, 0);
  for (guint i = 0; i < panel->nodes->len; i++)
    g_assert_true (g_hash_table_add (items, &g_array_index (panel->nodes, LianaSceneNode, i).item));
  return items;
}

/* Each move is marked on items that are drawn, and is the only one of its rule at its place. */
static void
check_state (LianaSystem *system, const LianaState *state, gboolean *used)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
  g_autoptr (GHashTable) items = collect_items (scene);
  g_autoptr (GHashTable) labels = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, MAX_STEPS, &budget);
  for (guint i = 0; i < moves->len; i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
      used[move->rule] = TRUE;
      g_assert_true (g_hash_table_add (labels, liana_system_move_label (system, state, move)));
      g_assert_nonnull (match->summary);
      g_assert_true (match->anchor == LIANA_NO_ITEM || g_hash_table_contains (items, &match->anchor));
      g_autoptr (LianaMarks) culprits = liana_marks_new ();
      g_autofree char *why =
          system->calculus->why_not (system, state, move->rule, match->anchor, culprits, &budget);
      g_assert_null (why);
    }
}

static void
test_every_rule_can_be_stepped_and_drawn (void)
{
  gboolean used[LIANA_CONTEXT_N_RULES] = { FALSE };
  for (guint i = 0; i < G_N_ELEMENTS (problems); i++)
    {
      g_autofree char *text = g_strconcat (HEADER, problems[i], NULL);
      g_autoptr (LianaSystem) system = test_load (text);
      g_autoptr (LianaDerivation) derivation = liana_derivation_new (system, test_start (system, 0));
      g_autoptr (GHashTable) keys =
          g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
      LianaBudget budget = liana_budget (NULL, 0);
      g_assert_true (liana_derivation_search (derivation, MAX_STEPS, &budget, NULL));
      for (guint step = 0; step < derivation->steps->len; step++)
        {
          g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
          g_autoptr (LianaTrack) track = liana_derivation_track (derivation, step);
          g_autofree char *label = system->calculus->text (system, state, LIANA_TEXT_LABEL);
          g_assert_true (step == 0 || track != NULL);
          check_state (system, state, used);
          /* The branches share no solution, so only failure is reached twice. */
          g_assert_true (g_hash_table_add (keys, system->calculus->key (system, state, NULL))
                         || g_str_equal (label, "fail"));
        }
    }
  for (guint rule = 0; rule < LIANA_CONTEXT_N_RULES; rule++)
    if (!used[rule])
      g_error ("no problem uses rule %u", rule);
}

static void
cancel_after_some_guesses (guint64 done, gpointer cancellable)
{
  if (done > 5)
    g_cancellable_cancel (cancellable);
}

static void
test_cancelled_search_keeps_its_unifiers (void)
{
  g_autoptr (GString) text = g_string_new ("calculus context-unify\nvars x\ncontexts F\nlet C0(t) = f(t)\n");
  for (guint i = 0; i < 60; i++)
    g_string_append_printf (text, "let C%u(t) = C%u(C%u(t))\n", i + 1, i, i);
  g_autoptr (LianaSystem) system = test_load (g_string_append (text, "solve F(x) = C60(a)\n")->str);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  LianaBudget budget = liana_budget (cancellable, 0);
  budget.progress = cancel_after_some_guesses;
  budget.progress_data = cancellable;
  g_autoptr (LianaAnswer) answer = liana_answer_new ();
  g_assert_true (system->calculus->solve (system, G_MAXINT, answer, &budget, NULL));
  g_assert_cmpint (budget.stop, ==, LIANA_STOP_CANCELLED);
  g_assert_cmpuint (json_array_get_length (answer->solutions), >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/context-unify/every-rule-can-be-stepped-and-drawn",
                   test_every_rule_can_be_stepped_and_drawn);
  g_test_add_func ("/context/cancelled-search", test_cancelled_search_keeps_its_unifiers);
  return g_test_run ();
}
