#include "cli/arguments.h"
#include "cli/terminal.h"
#include "core/error.h"
#include "core/installation.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

static gboolean
set_limits (const LianaArguments *arguments, LianaBudget *budget, GError **error)
{
  guint64 mebibytes = budget->memory_limit >> 20;
  if (!liana_cli_count ("--max-memory", arguments->max_memory, 1, G_MAXUINT32, &mebibytes, error))
    return FALSE;
  budget->memory_limit = mebibytes << 20;
  if (!arguments->timeout)
    return TRUE;
  char *end = NULL;
  const double seconds = g_ascii_strtod (arguments->timeout, &end);
  if (*end || !(seconds > 0))
    return liana_cli_misuse (error, _ ("--timeout takes a number of seconds above 0, not “%s”"),
                             arguments->timeout);
  *budget = liana_budget_slice (budget, seconds);
  return TRUE;
}

static gboolean
check_settings (LianaSettings *settings, const LianaCalculus *calculus, GError **error)
{
  GHashTableIter iter;
  gpointer key, value;
  g_hash_table_iter_init (&iter, settings);
  while (calculus && g_hash_table_iter_next (&iter, &key, &value))
    {
      const LianaOption *option = liana_find_option (key, calculus);
      if (!option)
        return liana_cli_misuse (error, _ ("the calculus %s has no option --%s"), calculus->name,
                                 (const char *) key);
      if (!liana_option_check (option, value, error))
        return FALSE;
    }
  return TRUE;
}

static LianaSystem *
load (const LianaArguments *arguments, LianaBudget *budget, GError **error)
{
  if (arguments->start && arguments->host)
    {
      liana_cli_misuse (error, _ ("give either --start or --host, not both"));
      return NULL;
    }
  g_autoptr (LianaSource) source = liana_source_load (arguments->file, budget, error);
  g_autoptr (LianaSource) start = NULL;
  if (source && arguments->host)
    start = liana_source_load (arguments->host, budget, error);
  else if (source && arguments->start)
    {
      g_autoptr (GBytes) bytes = g_bytes_new_static (arguments->start, strlen (arguments->start));
      start = liana_source_decode ("--start", NULL, bytes, budget, error);
    }
  g_autoptr (LianaDocument) document = *error ? NULL : liana_read (source, start, budget, error);
  if (!document
      || !check_settings (
          arguments->settings,
          liana_find_calculus (arguments->calculus ? arguments->calculus : document->calculus), error))
    return NULL;
  return liana_load (document, arguments->calculus, arguments->settings, budget, error);
}

static void
print_json (JsonObject *object)
{
  g_autoptr (JsonNode) root = json_node_init_object (json_node_alloc (), object);
  g_autofree char *text = json_to_string (root, TRUE);
  liana_cli_print ("%s\n", text);
}

static gboolean
invoke (const LianaArguments *arguments, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaSystem) system =
      set_limits (arguments, budget, error) ? load (arguments, budget, error) : NULL;
  /* A file that could not be read in time leaves only the reason to print, and for an analysis MAYBE. */
  if (!system
      && (budget->stop == LIANA_STOP_NONE || !g_error_matches (*error, LIANA_ERROR, LIANA_ERROR_LIMIT)))
    return FALSE;
  g_clear_error (error);
  if (!system && arguments->command != &liana_cli_analyse)
    return TRUE;
  g_autoptr (JsonObject) json = arguments->json ? json_object_new () : NULL;
  LianaInvocation invocation = {
    arguments->command_name,   system, budget, arguments->start || arguments->host, json,
    arguments->timeout != NULL
  };
  if (!arguments->command->run (&invocation, error))
    return FALSE;
  if (json)
    print_json (json);
  return TRUE;
}

static int
report_error (const GError *error)
{
  g_autofree char *message = liana_error_format (error);
  liana_cli_print_error ("%s%s", liana_error_range (error).source ? "" : "liana-cli: ", message);
  if (!g_error_matches (error, LIANA_ERROR, LIANA_ERROR_USAGE))
    return g_error_matches (error, LIANA_ERROR, LIANA_ERROR_LIMIT) ? LIANA_EXIT_LIMIT : LIANA_EXIT_BAD_INPUT;
  liana_cli_print_error ("%s\n", _ ("Try “liana-cli --help”."));
  return LIANA_EXIT_USAGE;
}

static int
report_stop (LianaStop stop)
{
  static const char *const flags[LIANA_STOP_SIZE + 1] = {
    [LIANA_STOP_TIME] = "--timeout",
    [LIANA_STOP_MEMORY] = "--max-memory",
    [LIANA_STOP_STEPS] = "--max-steps",
    [LIANA_STOP_STATES] = "--max-states",
    [LIANA_STOP_SOLUTIONS] = "--max-solutions",
  };
  if (flags[stop])
    liana_cli_print_error (_ ("liana-cli: stopped: %s (see %s)\n"), liana_stop_describe (stop), flags[stop]);
  else
    liana_cli_print_error (_ ("liana-cli: stopped: %s\n"), liana_stop_describe (stop));
  return LIANA_EXIT_LIMIT;
}

int
main (int argc, char **argv)
{
  liana_init_locale ();
  LianaBudget budget = liana_budget (NULL, 0);
  liana_terminal_watch (&budget);

  g_autoptr (GError) error = NULL;
  g_auto (LianaArguments) arguments = { 0 };
  if (!liana_arguments_parse (&arguments, argv, &error)
      || (arguments.command && !invoke (&arguments, &budget, &error)))
    return report_error (error);
  if (fflush (stdout) != 0 || ferror (stdout))
    {
      liana_fail_at (&error, (LianaRange){ 0 }, _ ("cannot write %s: %s"), "<stdout>", g_strerror (errno));
      return report_error (error);
    }
  return budget.stop == LIANA_STOP_NONE ? LIANA_EXIT_ANSWERED : report_stop (budget.stop);
}
