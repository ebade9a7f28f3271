/* The syntax and the static checks of GP 2 programs and host graphs. */
#include "support/support.h"

#define KEEP "keep(x: list) [ (1, x) | ] => [ (1, x) | ] interface = {1}\n"

/* `^` stands just before the place of the error. */
typedef struct
{
  const char *text;
  const char *words;
} Refusal;

static void
assert_refusal (const Refusal *refusal, const char *prefix, gboolean as_host)
{
  g_autoptr (GString) text = g_string_append (g_string_new (prefix), refusal->text);
  const gsize offset = strchr (text->str, '^') - text->str;
  g_autoptr (LianaSource) source = liana_source_new ("bad.gp2", NULL, g_string_erase (text, offset, 1)->str);
  g_autoptr (LianaSource) program = liana_source_new ("good.gp2", NULL, "Main = skip");
  g_autoptr (GError) error = NULL;
  g_test_message ("%s", refusal->text);
  g_assert_null (as_host ? liana_read (program, source, TEST_NO_LIMIT, &error)
                         : liana_read (source, NULL, TEST_NO_LIMIT, &error));
  g_assert_error (error, LIANA_ERROR, LIANA_ERROR_INPUT);
  g_test_message ("%s", error->message);
  g_assert_nonnull (strstr (error->message, refusal->words));
  g_assert_true (liana_error_range (error).source == source);
  g_assert_cmpuint (liana_error_range (error).start, ==, offset);
}

static void
test_bad_commands (void)
{
  static const Refusal refusals[] = {
    { "^" KEEP, "no Main" },
    { "Main = ^kept\n" KEEP, "no rule or procedure named kept" },
    { "Main = {keep, ^P}\nP = skip\n" KEEP, "only rules" },
    { "Main = P; ^keep\nP = [ " KEEP "] keep", "no rule or procedure named keep" },
    { "Main = skip\n^Main = fail", "twice" },
    { "Main = skip\n^step = skip", "capital" },
    { "Main = skip\n^Keep() [ | ] => [ | ] interface = {}", "small letter" },
    { "Main = keep ^keep\n" KEEP, "“;”" },
    { "Main = if skip ^else fail", "“then”" },
    { "Main = (skip; fail^", "“)”" },
    { "Main = skip;\n^P = skip", "a command" },
    { "Main = skip; ^break", "outside any loop" },
    { "Main = P!; P\nP = try fail else ^break", "outside any loop" },
    { "Main = (if ^break then skip)!", "condition" },
    { "Main = ^P\nP = try Q\nQ = (skip; Main)!", "recursive" },
    { "Main = skip\nP = skip; ^P", "recursive" },
    { "^/* Main = skip", "never closed" },
    { "// A host\n^[ (0, empty) | ]", "host graph" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (refusals); i++)
    assert_refusal (&refusals[i], "", FALSE);
}

static void
test_bad_rules (void)
{
  static const Refusal refusals[] = {
    { "[ (1, ^z) | ] => [ | ] interface = {}", "z is not declared" },
    { "[ (1, x) | ] => [ (1, ^y) | ] interface = {1}", "does not occur on the left" },
    { "[ (1, x) | ] => [ | ] interface = {} where ^n > 0", "does not occur on the left" },
    { "[ (1, x:^y) | ] => [ | ] interface = {}", "one list variable" },
    { "[ (1, s.\"-\".^t) | ] => [ | ] interface = {}", "one string variable" },
    { "[ (1, ^n+1) | ] => [ | ] interface = {}", "simple" },
    { "[ (1, ^indeg(1)) | ] => [ | ] interface = {}", "simple" },
    { "[ (1, x) | ] => [ (1, ^x+1) | ] interface = {1}", "x has the type list, but int" },
    { "[ (1, n) | ] => [ (1, \"a\".^n) | ] interface = {1}", "n has the type int, but string" },
    { "[ (1, s) | ] => [ | ] interface = {} where ^s < 1", "but int" },
    { "[ (1, n) | ] => [ | ] interface = {} where ^n", "a condition is needed" },
    { "[ (1, n) | ] => [ (1, (^n > 1)) | ] interface = {1}", "a value is needed" },
    { "[ (1, x) | ] => [ | ] interface = {} where edge(1, ^2)", "no node 2" },
    { "[ (1, x) | ] => [ | ] interface = {^1}", "the right side does not" },
    { "[ | ] => [ (1, 0) | ] interface = {^1}", "the left side does not" },
    { "[ (1, x) (^1, y) | ] => [ | ] interface = {}", "already" },
    { "[ (1, x) | (e, 1, ^2, y) ] => [ | ] interface = {}", "no node 2" },
    { "[ (1, x # ^pink) | ] => [ | ] interface = {}", "a mark" },
    { "[ (1, x) | ] => [ (^1, x # any) | ] interface = {1}", "none on the left" },
    { "[ (1, x) (2, y) | ] => [ (1, x) (2, y) | (^e(B), 1, 2, 0) ] interface = {1, 2}", "bidirectional" },
    { "[ (1, ^\"a) | ] => [ | ] interface = {}", "does not end" },
    { "[ (1, ^9223372036854775808) | ] => [ | ] interface = {}", "64 bits" },
    { "[ | ] => [ | ]^", "“interface”" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (refusals); i++)
    assert_refusal (&refusals[i], "Main = r\nr(x, y: list; n: int; s, t: string)\n", FALSE);
  assert_refusal (&(Refusal){ "r(x: int; ^x: list)", "twice" }, "Main = r\n", FALSE);
  assert_refusal (&(Refusal){ "r(x: ^float)", "a type" }, "Main = r\n", FALSE);
}

static void
test_bad_hosts (void)
{
  static const Refusal refusals[] = {
    { "^", "“[”" },
    { "[ (0, 1) (1, 1) (^0, 1) | ]", "already" },
    { "[ (n1, 1) (^n1, 1) | ]", "already" },
    { "[ (0, 1) | (0, 0, ^1, empty) ]", "no node 1" },
    { "[ (0, ^x) | ]", "a string in quotes" },
    { "[ (0, 1 ^# any) | ]", "only in rules" },
    { "[ (0, 1) | (0^(B), 0, 0, 1) ]", "only in rules" },
    { "[ (0, 1 <1, ^a>) | ]", "a coordinate" },
    { "[ (0, 1) |^", "an edge or “]”" },
    { "[ | ] ^[ | ]", "nothing after" },
    { "^Main = skip", "is a GP 2 program" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (refusals); i++)
    assert_refusal (&refusals[i], "", TRUE);
}

static void
test_host_opened_by_itself (void)
{
  test_assert_refused ("grid.host", "[ (0, empty) | ]", 1, 1, "this is a GP 2 host graph");
}

static void
test_deep_nesting (void)
{
  g_autofree char *brackets = g_strnfill (100000, '(');
  g_autofree char *command = g_strconcat ("Main = ", brackets, NULL);
  g_autofree char *label = g_strconcat ("Main = r\nr() [ (1, ", brackets, NULL);
  test_assert_refused ("deep.gp2", command, 1, 209, "nested");
  test_assert_refused ("deep.gp2", label, 2, 211, "nested");
}

static void
assert_result (const char *program, const char *host, LianaTextStyle style, const char *expected)
{
  g_autoptr (LianaSystem) system = test_load_as ("test.gp2", program, host);
  LianaBudget budget = liana_budget (NULL, 0);
  LianaRun run;
  g_assert_true (
      liana_system_run (system, test_start (system, 0), G_MAXUINT64, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) result = run.state;
  g_autofree char *text = system->calculus->text (system, result, style);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_long_chains (void)
{
  g_autoptr (GString) program = g_string_new ("Main = P0\n");
  for (guint i = 0; i < 20000; i++)
    g_string_append_printf (program, "P%u = P%u\n", i, i + 1);
  g_string_append (program, "P20000 = r\nr() [ | ] => [ (1, 0");
  for (guint i = 0; i < 50000; i++)
    g_string_append (program, "+1");
  g_string_append (program, ") | ] interface = {}");
  assert_result (program->str, "[ | ]", LIANA_TEXT_PLAIN, "[ (0, 50000) | ]");
}

static void
test_host_dialects (void)
{
  static const char *const cases[][2] = {
    { "[|]", "[ | ]" },
    { "[ <500, 400.5> | (7(R), -1:\"a b\":empty#red <1, 2>) | ]", "[ (7(R), -1:\"a b\" # red) | ]" },
    { "[ (n2, 0) (n1, 1) | (e5, n2, n1, empty) ]", "[ (1, 1) (2, 0) | (5, 2, 1, empty) ]" },
    { "[ (a, 0) (b, 1) | (0, b, a, 2) (0, a, a, 3) ]", "[ (0, 0) (1, 1) | (0, 1, 0, 2) (1, 0, 0, 3) ]" },
    { "[ (n1, 0) (1, 1) (12345678901, 2) | (e, 1, 12345678901, 3) ]",
      "[ (0, 0) (1, 1) (2, 2) | (0, 1, 2, 3) ]" },
    { "[ (5, 0), (03, “//”) /* two */ | (1, 3, 5, −4) ] // end", "[ (3, \"//\") (5, 0) | (1, 3, 5, -4) ]" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_result ("Main = skip", cases[i][0], LIANA_TEXT_PLAIN, cases[i][1]);
  assert_result ("Main = skip", "[ (1, 0 <-1.5e1, .25>) | (1, 1, 1, 0) ]", LIANA_TEXT_SOURCE,
                 "[\n  (1, 0 <-15, 0.25>)\n|\n  (1, 1, 1, 0)\n]");
}

static void
test_keywords_in_another_case (void)
{
  assert_result ("MAIN = Try r Else FAIL\n"
                 "r(n: INT) [ (1, n) | ] => [ (1, n # Red) | ] INTERFACE = {1} WHERE NOT n < 0",
                 "[ (1(r), EMPTY # BLUE) (2, 5) | ]", LIANA_TEXT_PLAIN,
                 "[ (1(R), empty # blue) (2, 5 # red) | ]");
  assert_result ("Main = Fail\nFail = r\nr() [ | ] => [ (1, 0) | ] interface = {}", "[ | ]", LIANA_TEXT_PLAIN,
                 "[ (0, 0) | ]");
  assert_refusal (&(Refusal){ "Main = IF skip THEN skip ^skip", "“;”" }, "", FALSE);
  assert_refusal (&(Refusal){ "Fail = skip\nMain = Fail ^skip", "“;”" }, "", FALSE);
}

static void
test_local_declarations (void)
{
  const char *program = "Main = red; R; (B)\n"
                        "R = [ red(x: list;) [ (1, x) | ] => [ (1, x:2) | ] interface = {1}\n"
                        "      B = red ] B\n"
                        "B = red\n"
                        "red(x: list) [ (1, x) | ] => [ (1, x:1) | ] interface = {1}";
  assert_result (program, "[ (0, empty) | ]", LIANA_TEXT_PLAIN, "[ (0, 1:2:1) | ]");
  g_autoptr (LianaSystem) system = test_load_as ("test.gp2", program, NULL);
  g_assert_cmpuint (system->n_written_rules, ==, 2);
  g_assert_cmpstr (liana_system_rule_name (system, 0), ==, "R.red");
  g_assert_cmpstr (liana_system_rule_name (system, 1), ==, "red");
}

static void
test_title_and_note (void)
{
  g_autoptr (LianaSystem) system =
      test_load_as ("-", "// title: Nothing \n// note: One.\n//note: Two.\nMain = skip", NULL);
  g_assert_cmpstr (system->document->title, ==, "Nothing");
  g_assert_cmpstr (system->document->note->str, ==, "One.\nTwo.");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gp2/reader/bad-commands", test_bad_commands);
  g_test_add_func ("/gp2/reader/bad-rules", test_bad_rules);
  g_test_add_func ("/gp2/reader/bad-hosts", test_bad_hosts);
  g_test_add_func ("/gp2/reader/host-opened-by-itself", test_host_opened_by_itself);
  g_test_add_func ("/gp2/reader/deep-nesting", test_deep_nesting);
  g_test_add_func ("/gp2/reader/long-chains", test_long_chains);
  g_test_add_func ("/gp2/reader/host-dialects", test_host_dialects);
  g_test_add_func ("/gp2/reader/local-declarations", test_local_declarations);
  g_test_add_func ("/gp2/reader/keywords-in-another-case", test_keywords_in_another_case);
  g_test_add_func ("/gp2/reader/title-and-note", test_title_and_note);
  return g_test_run ();
}
