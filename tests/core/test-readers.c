/* The readers of .liana, .ari and .trs: what they accept, and where their errors point. */
#include "formats/liana-writer.h"
#include "formats/problem-writer.h"
#include "support/support.h"

#include <string.h>

static char *
rewritten (const char *name, const char *bytes, gssize length)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) contents = g_bytes_new (bytes, length < 0 ? strlen (bytes) : (gsize) length);
  g_autoptr (LianaSource) source = liana_source_decode (name, NULL, contents, TEST_NO_LIMIT, &error);
  g_autoptr (LianaDocument) document = source ? liana_read (source, NULL, TEST_NO_LIMIT, &error) : NULL;
  return document ? liana_document_write (document, NULL, TRUE) : liana_error_format (error);
}

static void
assert_reads_as (const char *name, const char *text, const char *expected)
{
  g_autofree char *found = rewritten (name, text, -1);
  g_assert_cmpstr (found, ==, expected);
}

static const char clean[] =
    "title \"Café\"\ncalculus term\nvars x'\n\nrule é: f(x') -> x' * |a b|\n\nstart f(a - b)\n";

static void
test_as_people_save_it (void)
{
  const char *const variants[] = {
    clean,
    "\xef\xbb\xbfTITLE \"Café\"\r\nCalculus TERM\r\nVars x'\r\nRULE é: f(x') -> x' * |a b|\r\nstart f(a - b)",
    "title \"Café\"\rcalculus\tterm\rvars x'\rrule é:\r\tf(x')\r\t-> x' * |a b|\rstart f(\ra - b\r)\r",
    "title “Cafe\u0301”\ncalculus\u00a0term\nvars x’\nrule e\u0301: f(x’) → x’ × |a b| # “why”\nstart f(a − "
    "b)\n",
    "title \x93"
    "Caf\xe9\x94\ncalculus term\nvars x\x92\nrule \xe9: f(x') \x96> x' * |a b|\nstart f(a - b)\n",
  };
  for (guint i = 0; i < G_N_ELEMENTS (variants); i++)
    assert_reads_as ("a.LIANA", variants[i], clean);

  const char *const encodings[] = { "UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32" };
  for (guint i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      gsize length = 0;
      g_autofree char *wide = g_convert (clean, -1, encodings[i], "UTF-8", NULL, &length, NULL);
      g_autofree char *found = rewritten ("a.liana", wide, length);
      g_assert_cmpstr (found, ==, clean);
    }
}

static void
test_wrong_kind (void)
{
  static const char *const files[][3] = {
    { "a.liana", "%PDF-1.5 ...", "a.liana:1:1: error: this is a PDF file" },
    { "a.liana", "# é\nstart \xe9", "a.liana:2:7: error: the file mixes UTF-8" },
    { "a.liana", "(format TRS)\n(fun a 0)", "its content is in the .ari format" },
    { "a.ari", "(VAR x) (RULES f(x) -> x)", "its content is in the .trs format" },
    { "a.trs", "# comment\nrule a -> b", "its content is in the .liana format" },
  };
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *message = rewritten (files[i][0], files[i][1], -1);
      g_assert_nonnull (strstr (message, files[i][2]));
    }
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
  g_autofree char *message = rewritten ("a.liana", text, -1);
  g_assert_true (g_str_has_prefix (message, "a.liana:1:100010: error:"));
  g_assert_cmpuint (strlen (message), <, 500);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/readers/as-people-save-it", test_as_people_save_it);
  g_test_add_func ("/readers/wrong-kind", test_wrong_kind);
  g_test_add_func ("/readers/competition-formats", test_competition_formats);
  g_test_add_func ("/readers/convert-and-back", test_convert_and_back);
  g_test_add_func ("/readers/errors", test_errors);
  g_test_add_func ("/readers/error-in-a-huge-line", test_error_in_a_huge_line);
  return g_test_run ();
}
