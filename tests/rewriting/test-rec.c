#include "support/support.h"

#define SIGNATURE "SORTS\n Nat\nCONS\n z : -> Nat\n s : Nat -> Nat\n"
#define HEAD "REC-SPEC T\n" SIGNATURE

/* The results of all starts, each followed by a semicolon. */
static void
assert_results (LianaSystem *system, const char *expected)
{
  g_autoptr (GString) results = g_string_new (NULL);
  for (guint i = 0; i < system->starts->len; i++)
    {
      LianaBudget budget = liana_budget (NULL, 0);
      LianaRun run;
      liana_system_run (system, test_start (system, i), 1000, NULL, NULL, &run, &budget, NULL);
      g_autofree char *text = system->calculus->text (system, run.state, LIANA_TEXT_JSON);
      g_string_append_printf (results, "%s;", text);
      liana_state_unref (run.state);
    }
  g_assert_cmpstr (results->str, ==, expected);
}

static void
test_conditions (void)
{
  g_autoptr (LianaSystem) system =
      test_load_as ("t.rec",
                    HEAD "OPNS\n f : Nat -> Nat # comment\nVARS\n N N' N\" : Nat\nRULES\n"
                         " f (N\") -> z if N\" <> z and-if N\" <> s (z)\n f(N') -> s(N')\n   if N' = "
                         "z\nEVAL\n f(z)\n\n f(s(z))\nf(s(s(z)))\nEND-SPEC",
                    NULL);
  g_assert_cmpstr (system->calculus->name, ==, "term");
  g_assert_true (liana_system_setting_is (system, "strategy", "innermost"));
  assert_results (system, "s(z);f(s(z));z;");
}

static void
test_names_like_keywords (void)
{
  g_autoptr (LianaSystem) system = test_load_as (
      "t.rec",
      "REC-SPEC T\nSORTS\n Cons\nCONS\n cons : -> Cons\nOPNS\n eval : -> Cons\n meta : -> Cons\n"
      " if : Cons -> Cons\nVARS\nRULES\n eval -> if(cons)\n if(cons) -> cons\nEVAL\n eval\n meta\nEND-SPEC\n",
      NULL);
  assert_results (system, "cons;meta;");
}

static void
test_as_people_type_it (void)
{
  g_autoptr (LianaSystem) system =
      test_load_as ("-",
                    "# no extension\nrec-spec T\nsorts\n\tNat\ncons\n cons : → Nat\nOpns\n f’ : Nat –> "
                    "Nat\nvars\n N : Nat\n"
                    "rules\n f’(N) → N IF N ≠ cons\n f’(N)\u00a0->cons\neval\n f'(cons)\nend-spec",
                    NULL);
  assert_results (system, "cons;");
}

static void
test_refusals (void)
{
  test_assert_refused ("t.rec", "SORTS\n", 1, 1, "REC-SPEC");
  test_assert_refused ("t.rec", HEAD "EVAL\n z\nMETA\n print \"z\"\nEND-META\nEND-SPEC", 9, 1, "META");
  test_assert_refused ("t.rec", HEAD "EVAL\n s(z\nEND-SPEC", 9, 1, "“,” or “)”");
  test_assert_refused ("t.rec", HEAD "EVAL\n z\n", 8, 3, "END-SPEC");
  test_assert_refused ("t.rec", HEAD "RULES\nVARS\nEND-SPEC", 8, 1, "order");
  test_assert_refused ("t.rec", HEAD "RULES\n s(z) -> z if z\nEND-SPEC", 9, 1, "“=” or “<>”");
  test_assert_refused ("t.rec", HEAD "RULES\n s(N) -> z\nEND-SPEC", 8, 4, "N");
  test_assert_refused ("t.rec", HEAD "VARS\n z : Nat\nEND-SPEC", 8, 2, "declared twice");
  test_assert_refused ("t.rec", HEAD "END-SPEC\nz", 8, 1, "end of the file");
  test_assert_refused ("t.rec", "REC-SPEC T : Nowhere\nEND-SPEC", 1, 14, "nowhere.rec");
}

/* A diamond with a cycle, where the files use the names N and M in different ways. */
static void
test_imports (void)
{
  const char *const files[][2] = {
    { "main.rec",
      "REC-SPEC Main : Left Right\nCONS\n M : -> Nat\nEVAL\n not(zero(p(s(z))))\n p(s(M))\nEND-SPEC" },
    { "base.rec", "REC-SPEC Base : Main\n" SIGNATURE "END-SPEC" },
    { "left.rec",
      "REC-SPEC Left : Base\nOPNS\n p : Nat -> Nat\nVARS\n N M : Nat\nRULES\n p(s(M)) -> M\nEND-SPEC" },
    { "Right.REC", "REC-SPEC Right : Base\nSORTS\n Bool\nCONS\n yes : -> Bool\n no : -> Bool\nOPNS\n zero : "
                   "Nat -> Bool\n not : Bool -> Bool\n"
                   "VARS\n N : Bool\nRULES\n zero(z) -> yes\n not(N) -> no if N = yes\nEND-SPEC" },
  };
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    g_ptr_array_add (paths, test_folder_put (folder, files[i][0], files[i][1]));
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaSource) source = liana_source_load (paths->pdata[0], TEST_NO_LIMIT, NULL);
  g_autoptr (LianaDocument) document = liana_read (source, NULL, TEST_NO_LIMIT, &error);
  g_assert_no_error (error);

  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = liana_load (document, "collapsed-tree", NULL, &budget, &error);
  g_assert_no_error (error);
  assert_results (system, "no;M;");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/rec/conditions", test_conditions);
  g_test_add_func ("/rec/names-like-keywords", test_names_like_keywords);
  g_test_add_func ("/rec/as-people-type-it", test_as_people_type_it);
  g_test_add_func ("/rec/refusals", test_refusals);
  g_test_add_func ("/rec/imports", test_imports);
  return g_test_run ();
}
