/* The readers of .liana, .ari and .trs: what they accept, and where their errors point. */
#include "formats/liana-writer.h"
#include "formats/problem-writer.h"
#include "formats/statements.h"
#include "support/support.h"

#include <string.h>

static char *
rewritten (const char *name, const char *text)
{
  g_autoptr (GError) error = NULL;

  g_autoptr (LianaSource) source = liana_source_new (name, NULL, text);
  g_autoptr (LianaDocument) document = liana_read (source, NULL, TEST_NO_LIMIT, &error);
  return document ? liana_document_write (document, NULL, TRUE) : liana_error_format (error);
}

static void
assert_reads_as (const char *name, const char *text, const char *expected)
{
  g_autofree char *found = rewritten (name, text);
  g_assert_cmpstr (found, ==, expected);
}

static void
test_competition_formats (void)
{
  assert_reads_as ("<stdin>",
                   "; @author Someone\n(format TRS)\n(fun + 2) (fun |0| 0)\n(rule (+ |x| 0) x) ; done",
                   "note \"author: Someone\"\ncalculus term\nvars x\n\nrule x + 0 -> x\n");
  assert_reads_as ("<stdin>",
                   "(from SK (3.1)) (RULES ++(x, nil())->x a -> y) (VAR x y) (SIG (a 0)) (STRATEGY FULL)",
                   "note \"from SK (3.1)\"\ncalculus term\nallow improper rules\nvars x y\n\nrule |++|(x, "
                   "nil) -> x\nrule a -> y\n");
}

static void
test_convert_and_back (void)
{
  static const char text[] = "calculus term\nvars x\n\nrule f(x + 0, g(g(x))) -> |++|(rule, x)\n";
  g_autoptr (LianaSystem) system = test_load (text);
  g_autofree char *ari = liana_ari_write (system->document, TEST_NO_LIMIT, NULL);
  g_autofree char *trs = liana_trs_write (system->document, TEST_NO_LIMIT, NULL);
  assert_reads_as ("a.ari", ari, text);
  assert_reads_as ("a.trs", trs, text);
}

static void
test_errors (void)
{
  static const struct
  {
    const char *name, *text;
    guint line, column;
    const char *words;
  } refused[] = {
    { "a.liana", "rule f(a -> b", 1, 10, "expected “,” or “)”, but found “->”" },
    { "a.liana", "rule a ->\nstart a", 1, 10, "expected a term" },
    { "a.liana", "rul a -> b", 1, 1, "expected a statement" },
    { "a.liana", "start a\n  start b", 2, 3, "beginning of a line" },
    { "a.liana", "title \"open\nstart a", 1, 7, "no closing quote" },
    { "a.liana", "calculus terms", 1, 10, "no calculus named “terms”" },
    { "a.liana", "set colour red", 1, 5, "no option named" },
    { "a.liana", "set strategy fastest", 1, 14, "outermost" },
    { "a.liana", "vars x y\nrule lose: f(x) -> g(y)", 2, 22, "rule lose" },
    { "a.liana", "vars x\nrule x -> a", 2, 6, "just a variable" },
    { "a.liana", "rule f(a) -> b\nstart f(a, a)", 2, 7, "a.liana:1:6: note:" },
    { "a.liana", "rule r: a -> b\nrule r: b -> a", 2, 1, "already a rule" },
    { "a.liana", "op 0: nat\nop nil: list\nop s: nat -> nat\nstart s(nil)", 4, 9, "a.liana:2:4: note:" },
    { "a.liana", "op 0: nat\nop nil: list\nrule 0 -> nil", 3, 11, "the sort list" },
    { "a.liana", "calculus unify\nop b: B\nop f: A -> A\nvars x y\nsolve x = b\nsolve y = f(x)", 6, 13,
      "has the sort B" },
    { "a.liana",
      "calculus unify\nop b: B\nop a: A\nvars x y z\nsolve x = y\nsolve y = z\nsolve x = b\nsolve z = a", 6,
      11, "the sort" },
    { "a.liana", "calculus unify\nvars x\nlet C(t) = f(t, t)\nsolve C(x) = C(a)", 3, 7, "exactly once" },
    { "a.liana", "calculus unify\nrule a -> b", 2, 1, "has no rules" },
    { "a.liana", "calculus list-unify\nrule a -> b", 2, 1, "has no rules" },
    { "a.liana", "sorts nat\nop 0: int", 2, 7, "not declared" },
    { "a.liana", "start @n: f(g(@n))", 1, 11, "@n: f → g → @n: f" },
    { "a.liana", "start f(@n)", 1, 9, "nothing here is named @n" },
    { "a.liana", "start a\nderivation term\n  2 after 1: r", 3, 11, "no step 1" },
    { "a.ari", "(format CTRS oriented)", 1, 9, "CTRS" },
    { "a.ari", "(format TRS) (fun f 1)\n(rule (f x x) x)", 2, 7, "its arity is 1" },
    { "a.ari", "(format TRS) (fun a 0)\n(rule a a :cost 0)", 2, 11, ":cost" },
    { "a.ari", "(format TRS)\n(rule (f x) x)", 2, 7, "no “(fun …)” declares it" },
    { "a.trs", "(THEORY (AC +)) (RULES a -> b)", 1, 2, "THEORY" },
    { "a.trs", "(RULES a -> b) (STRATEGY INNERMOST)", 1, 17, "STRATEGY" },
    { "a.trs", "(RULES a ->= b)", 1, 10, "relative" },
    { "a.trs", "(RULES a -> b | a == b)", 1, 15, "condition" },
    { "a.trs", "(RULES f(a -> b)", 1, 12, "expected “,” or “)”" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    test_assert_refused (refused[i].name, refused[i].text, refused[i].line, refused[i].column,
                         refused[i].words);
}

static void
test_error_in_a_huge_line (void)
{
  g_autofree char *name = g_strnfill (100000, 'a');
  g_autofree char *text = g_strdup_printf ("start f(%s $ %s)", name, name);
  g_autofree char *message = rewritten ("a.liana", text);
  g_assert_true (g_str_has_prefix (message, "a.liana:1:100010: error:"));
  g_assert_cmpuint (strlen (message), <, 500);
}

static void
test_error_about_something_huge (void)
{
  static const struct
  {
    const char *name, *before, *repeated, *after, *cause;
  } cases[] = {
    { "a.liana", "calculus ", "é", "", "there are: " },
    { "a.liana", "set strategy ", "a", "", "is no value of strategy" },
    { "a.liana", "op a: s\nstart ", "b", "", "is neither an operation" },
    { "a.ari", "(format ", "X", ")", "reads only the format TRS" },
    { "a.gp2", "Main = r\nr(x: list) [ (1, x) | ] => [ (1, 1 + (x", " : 1", ")) | ] interface = {1}",
      "but int is needed" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = g_string_new (cases[i].before);
      for (guint j = 0; j < 10000; j++)
        g_string_append (text, cases[i].repeated);
      g_autoptr (LianaSource) source =
          liana_source_new (cases[i].name, NULL, g_string_append (text, cases[i].after)->str);
      g_autoptr (GError) error = NULL;
      g_autoptr (LianaDocument) document = liana_read (source, NULL, TEST_NO_LIMIT, &error);
      g_assert_null (document ? liana_load (document, NULL, NULL, TEST_NO_LIMIT, &error) : NULL);
      g_assert_cmpuint (strlen (error->message), <, 1000);
      g_assert_nonnull (strstr (error->message, cases[i].cause));
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
    }
}

static void
test_an_open_bracket_loses_nothing (void)
{
  const char *settings = "set strategy (innermost\nrule a -> b\nstart a\n";
  g_autofree char *set = liana_replace_statements (settings, "set", "strategy", "set strategy outermost\n");
  g_assert_true (g_str_has_prefix (set, settings));
  const char *steps = "start a\nderivation term\n  1: r1 at (\nrule b -> c\n";
  g_autofree char *saved = liana_replace_statements (steps, "derivation", NULL, "");
  g_assert_cmpstr (saved, ==, steps);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/readers/competition-formats", test_competition_formats);
  g_test_add_func ("/readers/convert-and-back", test_convert_and_back);
  g_test_add_func ("/readers/errors", test_errors);
  g_test_add_func ("/readers/error-in-a-huge-line", test_error_in_a_huge_line);
  g_test_add_func ("/readers/error-about-something-huge", test_error_about_something_huge);
  g_test_add_func ("/readers/an-open-bracket-loses-nothing", test_an_open_bracket_loses_nothing);
  return g_test_run ();
}
