#include "render/export.h"
#include "cli/command.h"
#include "cli/export-subject.h"

#include <glib/gi18n.h>

#define GRACE_SECONDS 2

static LianaSubjectFlags subject;
static struct
{
  char *output, *theme, *arrange, *columns, *scale, *tikz;
  gboolean outline, transparent, no_text, no_matches;
} flags;

static const GOptionEntry entries[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &flags.output,
    N_ ("The file to write: .svg, .pdf, .png, .tex, .html or .dot"), N_ ("FILE") },
  { "step", 0, 0, G_OPTION_ARG_FILENAME, &subject.step,
    N_ ("The state after this many steps, or “last” (default: 0)"), "N" },
  { "match", 0, 0, G_OPTION_ARG_NONE, &subject.match,
    N_ ("The step that leads to that state, with its match"), NULL },
  { "all", 0, 0, G_OPTION_ARG_NONE, &subject.all, N_ ("The whole derivation"), NULL },
  { "tree", 0, 0, G_OPTION_ARG_NONE, &subject.tree, N_ ("The derivation tree"), NULL },
  { "graph", 0, 0, G_OPTION_ARG_NONE, &subject.graph, N_ ("The reduction graph"), NULL },
  { "rule", 0, 0, G_OPTION_ARG_FILENAME, &subject.rule, N_ ("A rule"), N_ ("NAME") },
  { "view", 0, 0, G_OPTION_ARG_FILENAME, &subject.view, N_ ("A further picture that the calculus offers"),
    "ID" },
  { "move", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &subject.moves,
    N_ ("The move for a view, as “matches” numbers it; twice for two"), "N" },
  { "analysis", 0, 0, G_OPTION_ARG_FILENAME, &subject.analysis, N_ ("The evidence of an analysis"), "ID" },
  { "evidence", 0, 0, G_OPTION_ARG_FILENAME, &subject.evidence, N_ ("Only this point of the evidence"), "N" },
  { "max-steps", 0, 0, G_OPTION_ARG_FILENAME, &subject.max_steps,
    N_ ("Stop after this many steps (default: 100)"), "N" },
  { "max-states", 0, 0, G_OPTION_ARG_FILENAME, &subject.max_states,
    N_ ("Stop at this many states (default: 200)"), "N" },
  { "arrange", 0, 0, G_OPTION_ARG_FILENAME, &flags.arrange, N_ ("How to set out several pictures"),
    "strip|grid|frames|animated" },
  { "columns", 0, 0, G_OPTION_ARG_FILENAME, &flags.columns, N_ ("The number of columns of a grid"), "N" },
  { "theme", 0, 0, G_OPTION_ARG_FILENAME, &flags.theme, N_ ("The colours"), "colour|dark|print|contrast" },
  { "tikz", 0, 0, G_OPTION_ARG_FILENAME, &flags.tikz, N_ ("The form of a .tex file"),
    "standalone|bare|beamer" },
  { "scale", 0, 0, G_OPTION_ARG_FILENAME, &flags.scale, N_ ("Pixels to the point in a PNG (default: 2)"),
    "X" },
  { "outline", 0, 0, G_OPTION_ARG_NONE, &flags.outline, N_ ("Turn the text of an SVG into paths"), NULL },
  { "transparent", 0, 0, G_OPTION_ARG_NONE, &flags.transparent, N_ ("Leave out the background"), NULL },
  { "no-text", 0, 0, G_OPTION_ARG_NONE, &flags.no_text, N_ ("Leave out the title, captions and notes"),
    NULL },
  { "no-matches", 0, 0, G_OPTION_ARG_NONE, &flags.no_matches, N_ ("Leave out the matches in a derivation"),
    NULL },
  G_OPTION_ENTRY_NULL,
};

/* `choices` lists the words in the order of their values, which start at `first`. */
static gboolean
read_choice (const char *flag, const char *text, const char *choices, guint first, guint *value,
             GError **error)
{
  g_auto (GStrv) words = g_strsplit (choices, ", ", -1);
  for (guint i = 0; text && words[i]; i++)
    if (g_ascii_strcasecmp (text, words[i]) == 0)
      {
        *value = first + i;
        return TRUE;
      }
  return !text || liana_cli_misuse (error, _ ("%s takes one of %s, not “%s”"), flag, choices, text);
}

static gboolean
read_scale (double *scale, GError **error)
{
  char *end = NULL;
  *scale = flags.scale ? g_ascii_strtod (flags.scale, &end) : 0;
  if (flags.scale && (*end || !(*scale > 0)))
    return liana_cli_misuse (error, _ ("--scale takes a number above 0, not “%s”"), flags.scale);
  return TRUE;
}

static gboolean
read_options (LianaExportOptions *options, GError **error)
{
  if (!flags.output)
    return liana_cli_misuse (error, _ ("export needs a file to write, as in “-o picture.svg”"));
  guint theme = 0, arrangement = 0, tikz = 0;
  guint64 columns = 0;
  const char *theme_name = g_strcmp0 (flags.theme, "color") == 0 ? "colour" : flags.theme;
  if (!liana_export_format_of (flags.output, &options->format, error) || !read_scale (&options->scale, error)
      || !read_choice ("--theme", theme_name, "colour, dark, print, contrast", LIANA_THEME_LIGHT, &theme,
                       error)
      || !read_choice ("--arrange", flags.arrange, "strip, grid, frames, animated", LIANA_ARRANGE_STRIP,
                       &arrangement, error)
      || !read_choice ("--tikz", flags.tikz, "standalone, bare, beamer", LIANA_TIKZ_STANDALONE, &tikz, error)
      || !liana_cli_count ("--columns", flags.columns, 1, G_MAXINT, &columns, error))
    return FALSE;
  if (arrangement == LIANA_ARRANGE_ANIMATED && options->format != LIANA_EXPORT_SVG
      && options->format != LIANA_EXPORT_HTML)
    return liana_cli_misuse (error, _ ("only SVG and HTML can be animated"));
  options->theme = theme;
  options->arrangement = arrangement;
  options->tikz = tikz;
  options->columns = columns;
  options->outline = flags.outline;
  options->transparent = flags.transparent;
  options->no_text = flags.no_text;
  options->no_matches = flags.no_matches;
  return TRUE;
}

static gpointer
cancel_after_grace (gpointer data)
{
  g_autofree LianaBudget *budget = data;
  g_usleep ((gulong) ((liana_budget_seconds_left (budget) + GRACE_SECONDS) * G_USEC_PER_SEC));
  g_cancellable_cancel (budget->cancellable);
  return NULL;
}

/* Drawing ignores the deadline, so that what was reached in time is still shown. It heeds cancellation. */
static GStrv
write_in_time (LianaInvocation *invocation, const LianaExportOptions *options, gboolean steps_through,
               guint *n_pictures, GError **error)
{
  LianaBudget *budget = invocation->budget;
  if (invocation->timeout_given)
    g_thread_unref (g_thread_new ("deadline", cancel_after_grace, g_memdup2 (budget, sizeof *budget)));
  g_autoptr (LianaAlbum) album = liana_cli_make_album (invocation, &subject, steps_through, error);
  GStrv paths = album ? liana_export_write (album, options, flags.output, budget->cancellable, error) : NULL;
  if (paths)
    *n_pictures = liana_album_count_figures (album);
  else if (g_cancellable_is_cancelled (budget->cancellable) && liana_budget_seconds_left (budget) == 0)
    {
      g_clear_error (error);
      budget->stop = LIANA_STOP_TIME;
      liana_budget_fail (budget, error);
    }
  return paths;
}

static gboolean
write_export (LianaInvocation *invocation, GError **error)
{
  LianaExportOptions options = { 0 };
  if (!read_options (&options, error))
    return FALSE;
  gboolean steps_through = options.format == LIANA_EXPORT_HTML || options.tikz == LIANA_TIKZ_BEAMER
                           || options.arrangement != LIANA_ARRANGE_AUTOMATIC || options.columns > 0;
  guint n_pictures = 0;
  g_auto (GStrv) paths = write_in_time (invocation, &options, steps_through, &n_pictures, error);
  if (!paths)
    return FALSE;
  if (!invocation->json)
    return TRUE;

  JsonArray *files = json_array_new ();
  for (guint i = 0; paths[i]; i++)
    {
      g_autofree char *name = g_filename_display_name (paths[i]);
      json_array_add_string_element (files, name);
    }
  json_object_set_array_member (invocation->json, "files", files);
  json_object_set_int_member (invocation->json, "pictures", n_pictures);
  return TRUE;
}

const LianaCliCommand liana_cli_export = { "export", N_ ("Write a picture"), entries, write_export };
