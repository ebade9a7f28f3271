/* Input as people save it, files of the wrong kind, and stopping in the middle of a large file. */

#include "support/support.h"

#include <glib/gstdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Each has what typography can spoil: an accent, a prime, a dash, an arrow and, if it can, a string. */
typedef struct
{
  const char *name, *text;
  const char *start;    /* or NULL */
  const char *keywords; /* a pattern for the words that may change their case */
} Sample;

static const Sample samples[] = {
  { "a.liana",
    "title \"Café\"\nnote \"One\n  line\" # é\ncalculus term\nset strategy innermost\nvars x'\n"
    "rule é: f(x') -> x' - a\n  if x' <> a and a = a\nstart f(b)\n",
    "f(é' - a)", "title|note|calculus|term|set|strategy|innermost|vars|rule|if|and|start" },
  { "a.liana",
    "calculus hypergraph\nmatching injective\nrule é: { e(a' -> b) } -> {\nf(b -> a') }\nstart { e(u -> é) "
    "}\n",
    NULL, "calculus|hypergraph|matching|injective|rule|start" },
  { "a.liana", "calculus list-unify\nvars x' y: list\nvars é: int\nsolve x' : \"é\" : -1 = é : y : empty\n",
    NULL, "calculus|list-unify|vars|list|int|solve|empty" },
  { "a.ari", "; @author José\n(format TRS)\n(fun é-f' 1)\n(rule (é-f' x') x') ; done\n", "|é-f'|(a)",
    "format|TRS|fun|rule" },
  { "a.trs", "(VAR x')\n(RULES\n  é-f(x', a') -> x'\n)\n(STRATEGY FULL)\n", "|é-f|(a', a')",
    "VAR|RULES|STRATEGY|FULL" },
  { "a.rec",
    "REC-SPEC A # é\n SORTS\n S\n CONS\n é' : -> S\n OPNS\n f : S -> S\n VARS\n X' : S\n RULES\n"
    " f(X') -> X' if X' <> f(é') and-if X' = X'\n EVAL\n é'\nEND-SPEC\n",
    NULL, "REC-SPEC|SORTS|CONS|OPNS|VARS|RULES|EVAL|END-SPEC|if|and-if" },
  { "a.gp2",
    "// title: Café\nMain = try é' then skip\né'(x': int) [ (n'(R), x' : \"é\") | ] => [ (n', x' - 1 # red) "
    "| ]\n"
    "interface = {n'} where x' != -1\n",
    "[ (é'(R), -2 : \"é\") (2, empty # grey) |\n (1, é', 2, empty) ]\n",
    "title|Main|try|then|skip|int|R|red|interface|where|empty|grey" },
};

/* What a loaded file means, or its error. It takes the bytes. */
static char *
meaning (const char *name, GBytes *text, GBytes *start_text)
{
  g_autoptr (GBytes) bytes = text, start_bytes = start_text;
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaSource) source = liana_source_decode (name, NULL, bytes, TEST_NO_LIMIT, &error);
  g_autoptr (LianaSource) start =
      source && start_bytes ? liana_source_decode ("start", NULL, start_bytes, TEST_NO_LIMIT, &error) : NULL;
  g_autoptr (LianaDocument) document = error ? NULL : liana_read (source, start, TEST_NO_LIMIT, &error);
  g_autoptr (LianaSystem) system = document ? liana_load (document, NULL, NULL, TEST_NO_LIMIT, &error) : NULL;
  if (!system)
    return liana_error_format (error);

  LianaRun run = { 0 };
  LianaBudget budget = { 0 };
  g_assert_true (liana_system_run (system, test_start (system, 0), 5, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) last = run.state;
  g_autofree char *result = system->calculus->text (system, last, LIANA_TEXT_PLAIN);
  return g_strdup_printf ("loaded %s|%s|%s|%u steps to %s", document->title ? document->title : "",
                          document->note->str, liana_system_rule_name (system, 0), (guint) run.steps, result);
}

typedef struct
{
  const char *pattern, *replacement; /* a NULL pattern stands for the keywords */
  const char *encoding;
} Habit;

static GBytes *
saved (const char *text, const Sample *sample, const Habit *habit)
{
  if (!text)
    return NULL;
  g_autofree char *keywords = g_strdup_printf ("(?<![\\w-])(?:%s)(?![\\w-])", sample->keywords);
  g_autoptr (GRegex) regex = g_regex_new (habit->pattern ? habit->pattern : keywords, 0, 0, NULL);
  g_autofree char *changed = g_regex_replace (regex, text, -1, 0, habit->replacement, 0, NULL);
  gsize length = 0;
  char *bytes =
      g_convert (changed, -1, habit->encoding ? habit->encoding : "UTF-8", "UTF-8", NULL, &length, NULL);
  g_assert_nonnull (bytes);
  return g_bytes_new_take (bytes, length);
}

static void
test_habits (void)
{
  static const Habit habits[] = {
    { "^", "" },
    { "^", "\ufeff" },
    { "^", "\ufeff", "UTF-16LE" },
    { "^", "\ufeff", "UTF-16BE" },
    { "^", "", "UTF-16LE" },
    { "^", "\ufeff", "UTF-32BE" },
    { "'(?![|(])", "’", "WINDOWS-1252" },
    { "\n", "\r\n" },
    { "\n", "\r\n", "UTF-16" },
    { "\n", "\r" },
    { "\n", "\v" },
    { "\n", "\u2028" },
    { "\n\\z", "" },
    { "\\z", "\x1a" },
    { " ", "\t" },
    { " ", "\u00a0" },
    { " ", "\u00a0", "WINDOWS-1252" },
    { "é", "e\u0301" },
    { "\"([^\"]*)\"", "“\\1”" },
    { "x'", "x’" },
    { "(?<=-> |\\(é-f' x'\\) |\\(n)(\\w*)'", "\\1’" },
    { "->|=>", "→" },
    { "=>", "⇒" },
    { "->", "–>" },
    { "(?<= )-(?!>)", "−" },
    { "(?<=\\(fun é)-", "–" },
    { "<>|!=", "≠" },
    { NULL, "\\U\\0" },
    { NULL, "\\L\\0" },
  };
  for (const Sample *sample = samples; sample < samples + G_N_ELEMENTS (samples); sample++)
    {
      g_autofree char *clean =
          meaning (sample->name, saved (sample->text, sample, habits), saved (sample->start, sample, habits));
      if (!g_str_has_prefix (clean, "loaded"))
        g_error ("%s", clean);
      g_autofree char *shouted = g_ascii_strup (sample->name, -1);
      const char *const names[] = { shouted, "<stdin>" };
      for (const Habit *habit = habits; habit < habits + G_N_ELEMENTS (habits); habit++)
        for (guint i = 0; i < G_N_ELEMENTS (names); i++)
          {
            g_autofree char *found =
                meaning (names[i], saved (sample->text, sample, habit), saved (sample->start, sample, habit));
            g_assert_cmpstr (found, ==, clean);
          }
    }
}

static void
assert_refused (const char *name, const char *text, const char *start, const char *words)
{
  g_autofree char *message =
      meaning (name, g_bytes_new (text, strlen (text)), start ? g_bytes_new (start, strlen (start)) : NULL);
  if (!strstr (message, words))
    g_error ("%s: expected \"%s\", got %s", name, words, message);
}

static void
test_wrong_kind (void)
{
  static const char *const files[][2] = {
    { "%PDF-1.5 ...", "1:1: error: this is a PDF file" },
    { "\x89PNG\r\n", "a picture" },
    { "PK\x03\x04", "an office document" },
    { "\xd0\xcf\x11\xe0\xa1\xb1", "an office document" },
    { "\x1f\x8b\x08", "compressed" },
    { "{\\rtf1", "rich text" },
    { "\ufeff<?xml version=\"1.0\"?>\n<svg/>", "a picture" },
    { "\n<problem type=\"termination\">", "XML" },
    { "*** Peano\nfmod NAT is\n  sort Nat .\nendfm", "written in Maude" },
    { "// a graph\ndigraph G {\n a -> b }", "written in DOT" },
    { "% a figure\n\\begin{tikzpicture}", "written in LaTeX" },
    { "{ \"rules\": [] }", "written in JSON" },
    { "# é\nstart \xe9", "2:7: error: the file mixes UTF-8" },
  };
  const char *const names[] = { "a.liana", "a.ari", "a.trs", "a.rec", "a.gp2", "a.txt", "<stdin>" };
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      for (guint j = 0; j < G_N_ELEMENTS (names); j++)
        assert_refused (names[j], files[i][0], NULL, files[i][1]);
      assert_refused ("a.gp2", "Main = skip", files[i][0], files[i][1]);
    }
}

static void
test_wrong_extension (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (samples); i++)
    for (guint j = 0; j < G_N_ELEMENTS (samples); j++)
      if (!g_str_equal (samples[i].name, samples[j].name))
        {
          g_autofree char *words = g_strdup_printf ("its content is in the %s format", samples[i].name + 1);
          assert_refused (samples[j].name, samples[i].text, NULL, words);
        }
  assert_refused ("a.host", "[ (1, 2) | ]", NULL, "this is a GP 2 host graph");
  assert_refused ("a.gp2", "Main = skip", "Main = skip", "a host graph is needed");
}

static void
test_composition_in_runs (void)
{
  static const char *const pieces[] = { "a", "e", " ", "\u0301", "\u0323",
                                        "é", "α", "→", "\u212b", "\u1100\u1161" };
  for (guint round = 0; round < 500; round++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      for (int i = g_test_rand_int_range (0, 30); i > 0; i--)
        g_string_append (text, pieces[g_test_rand_int_range (0, G_N_ELEMENTS (pieces))]);
      g_autofree char *expected = g_utf8_normalize (text->str, -1, G_NORMALIZE_NFC);
      g_autofree char *composed = liana_compose_accents (text->str, NULL);
      g_assert_cmpstr (composed ? composed : text->str, ==, expected);
    }
}

static void
test_lexicon (void)
{
  g_autoptr (LianaLexicon) lexicon = liana_lexicon_new ();
  g_autoptr (LianaLexicon) other = liana_lexicon_new ();
  g_autoptr (GHashTable) numbers = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint round = 0; round < 20000; round++)
    {
      char *text = g_strdup_printf ("%*d", g_test_rand_int_range (0, round % 500 ? 6 : 2000),
                                    g_test_rand_int_range (0, 3000));
      const guint32 known = GPOINTER_TO_UINT (g_hash_table_lookup (numbers, text)) - 1;
      const guint32 number = known == LIANA_NO_NAME ? g_hash_table_size (numbers) : known;
      g_assert_cmpuint (liana_lexicon_find (lexicon, text), ==, known);
      if (round % 3 == 0)
        g_assert_cmpuint (
            liana_lexicon_find_interned (lexicon, liana_lexicon_intern (other, text, strlen (text))), ==,
            known);
      const char *interned = liana_lexicon_intern (lexicon, text, strlen (text));
      g_assert_cmpstr (interned, ==, text);
      g_assert_cmpuint (liana_lexicon_find_interned (lexicon, interned), ==, number);
      g_hash_table_insert (numbers, text, GUINT_TO_POINTER (number + 1));
    }
  g_assert_cmpuint (liana_lexicon_count (lexicon), ==, g_hash_table_size (numbers));
}

static LianaSource *
repeated (const char *name, const char *before, const char *item, const char *after)
{
  g_autoptr (GString) text = g_string_new (before);
  for (guint i = 0; i < 20000; i++)
    g_string_append (text, item);
  return liana_source_new (name, NULL, g_string_append (text, after)->str);
}

/* Its time is up, which the work finds out only by polling. */
#define LATE (&(LianaBudget){ .deadline = 1 })

static void
assert_stopped (gconstpointer result, GError **error)
{
  g_assert_null (result);
  g_assert_error (*error, LIANA_ERROR, LIANA_ERROR_LIMIT);
  g_clear_error (error);
}

static void
test_stop_reading (void)
{
  static const char *const files[][4] = {
    { "a.liana", "", "rule f(a) -> b\n", "" },
    { "a.liana", "calculus term\nstart ", "a + ", "a" },
    { "a.liana", "calculus unify\n", "solve a = a\n", "" },
    { "a.ari", "(format TRS) (fun a 0)", "(rule a a)", "" },
    { "a.trs", "(RULES ", "a -> b ", ")" },
    { "a.rec", "REC-SPEC A\nSORTS S\nCONS a : -> S\nRULES\n", "a -> a\n", "END-SPEC" },
    { "a.gp2", "Main = ", "skip; ", "skip" },
  };
  g_autoptr (GError) error = NULL;
  for (guint i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autoptr (LianaSource) source = repeated (files[i][0], files[i][1], files[i][2], files[i][3]);
      assert_stopped (liana_read (source, NULL, LATE, &error), &error);
      g_autoptr (LianaDocument) document = liana_read (source, NULL, TEST_NO_LIMIT, NULL);
      g_assert_nonnull (document);
      if (!document->program)
        assert_stopped (liana_load (document, NULL, NULL, LATE, &error), &error);
    }
  g_autoptr (LianaSource) program = liana_source_new ("a.gp2", NULL, "Main = skip");
  g_autoptr (LianaSource) host = repeated ("a.host", "[ (0, 0) | ", "(0, 0, 0, 0)", "]");
  assert_stopped (liana_read (program, host, LATE, &error), &error);
  g_autoptr (LianaDocument) small = liana_read (program, NULL, LATE, NULL);
  g_assert_nonnull (small);
}

static void
test_silent_pipe_and_huge_file (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *path = g_build_filename (folder, "odd ’name\xff #1.liana", NULL);
  g_assert_cmpint (mkfifo (path, 0600), ==, 0);
  assert_stopped (liana_source_load (path, LATE, &error), &error);
  g_unlink (path);

  g_assert_true (g_file_set_contents (path, "", 0, NULL));
  g_assert_cmpint (truncate (path, LIANA_MAX_SOURCE_BYTES + 1), ==, 0);
  g_assert_null (liana_source_load (path, LATE, &error));
  g_assert_error (error, LIANA_ERROR, LIANA_ERROR_INPUT);
  g_assert_nonnull (strstr (error->message, "256 MiB"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/input/habits", test_habits);
  g_test_add_func ("/input/wrong-kind", test_wrong_kind);
  g_test_add_func ("/input/wrong-extension", test_wrong_extension);
  g_test_add_func ("/input/composition-in-runs", test_composition_in_runs);
  g_test_add_func ("/input/lexicon", test_lexicon);
  g_test_add_func ("/input/stop-reading", test_stop_reading);
  g_test_add_func ("/input/silent-pipe-and-huge-file", test_silent_pipe_and_huge_file);
  return g_test_run ();
}
