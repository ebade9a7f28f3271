#include "cli/arguments.h"

#include "core/config.h"

#include <glib/gi18n.h>

static const LianaCliCommand *const commands[] = {
  &liana_cli_check, &liana_cli_matches, &liana_cli_run,     &liana_cli_explore,
  &liana_cli_solve, &liana_cli_export,  &liana_cli_convert,
};

void
liana_arguments_clear (LianaArguments *arguments)
{
  char *const owned[] = { arguments->file, arguments->calculus, arguments->start,
                          arguments->host, arguments->timeout,  arguments->max_memory };
  for (guint i = 0; i < G_N_ELEMENTS (owned); i++)
    g_free (owned[i]);
  g_clear_pointer (&arguments->settings, liana_settings_unref);
}

static void
print_overview (void)
{
  liana_cli_print ("%s\n\n%s\n", _ ("Usage: liana-cli COMMAND FILE [OPTION…]"), _ ("Commands:"));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    liana_cli_print ("  %-13s %s\n", commands[i]->name, _ (commands[i]->help));
  for (const LianaAnalysis *const *analysis = liana_analyses (); *analysis; analysis++)
    if (liana_find_analysis ((*analysis)->id, NULL) == *analysis)
      liana_cli_print ("  %-13s %s\n", (*analysis)->id, _ ((*analysis)->help));
  liana_cli_print ("\n%s\n", _ ("FILE is a .liana, .ari, .trs, .rec or .gp2 file, or - for standard input.\n"
                                "“liana-cli COMMAND --help” lists the options of a command.\n"
                                "The exit status is 0 for an answer, 1 for bad input or a failed write,\n"
                                "2 for wrong usage, and 3 if a limit stopped the work."));
  liana_cli_print ("\n%s\n  liana-cli run peano.liana --start 's(0) + s(0)' --trace\n  liana-cli export "
                   "peano.liana --all -o derivation.svg\n",
                   _ ("Examples:"));
}

static const LianaCliCommand *
find_command (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (commands[i]->name, name))
      return commands[i];
  return liana_find_analysis (name, NULL) ? &liana_cli_analyse : NULL;
}

static gboolean
store_setting (const char *flag, const char *value, gpointer user_data, GError **error)
{
  g_autofree char *text = g_utf8_make_valid (value ? value : "yes", -1);
  liana_settings_set (user_data, flag + 2, text);
  return TRUE;
}

static gboolean
has_flag (const GOptionEntry *entries, const char *name)
{
  for (const GOptionEntry *entry = entries; entry && entry->long_name; entry++)
    if (g_str_equal (entry->long_name, name))
      return TRUE;
  return FALSE;
}

static char *
describe_option (const LianaOption *option)
{
  GString *help = g_string_new (_ (option->help ? option->help : option->label));
  for (const LianaChoice *choice = option->choices; choice && choice->value; choice++)
    g_string_append_printf (help, "%s%s%s", choice == option->choices ? " (" : ", ", choice->value,
                            choice[1].value ? "" : ")");
  return g_string_free (help, FALSE);
}

/* Values are taken as file names, since GLib would refuse other non-ASCII text in the C locale. */
static void
add_settings (GArray *entries, GStringChunk *texts, const LianaOption *options,
              const LianaCliCommand *command)
{
  for (const LianaOption *option = options; option && option->key; option++)
    {
      if (has_flag ((const GOptionEntry *) entries->data, option->key)
          || has_flag (command->entries, option->key))
        continue;
      const gboolean toggle = option->kind == LIANA_OPTION_TOGGLE;
      g_autofree char *help = describe_option (option);
      const GOptionEntry entry = {
        option->key,
        0,
        toggle ? G_OPTION_FLAG_NO_ARG : G_OPTION_FLAG_FILENAME,
        G_OPTION_ARG_CALLBACK,
        store_setting,
        g_string_chunk_insert (texts, help),
        toggle                                ? NULL
        : option->kind == LIANA_OPTION_NUMBER ? "N"
                                              : N_ ("VALUE"),
      };
      g_array_append_val (entries, entry);
    }
}

static GOptionGroup *
settings_group (LianaArguments *arguments, GStringChunk *texts)
{
  g_autoptr (GArray) entries = g_array_sized_new (TRUE, TRUE, sizeof (GOptionEntry), 32);
  const gboolean exporting = arguments->command == &liana_cli_export;
  for (const LianaAnalysis *const *analysis = liana_analyses (); *analysis; analysis++)
    if (exporting || g_str_equal ((*analysis)->id, arguments->command_name))
      add_settings (entries, texts, (*analysis)->options, arguments->command);
  for (const LianaCalculus *const *calculus = liana_calculi (); *calculus; calculus++)
    add_settings (entries, texts, (*calculus)->options, arguments->command);

  GOptionGroup *group =
      g_option_group_new ("settings", _ ("Options of the calculi and analyses:"),
                          _ ("Show the options of the calculi and analyses"), arguments->settings, NULL);
  g_option_group_set_translation_domain (group, GETTEXT_PACKAGE);
  g_option_group_add_entries (group, (const GOptionEntry *) entries->data);
  return group;
}

static gboolean
wants_help (char **words)
{
  return g_strv_contains ((const char *const *) words, "--help")
         || g_strv_contains ((const char *const *) words, "-h");
}

static gboolean
parse_options (LianaArguments *arguments, char **argv, GError **error)
{
  const GOptionEntry common[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &arguments->json, N_ ("Print one JSON object"), NULL },
    { "calculus", 0, 0, G_OPTION_ARG_FILENAME, &arguments->calculus,
      N_ ("Use this calculus instead of the file’s"), N_ ("NAME") },
    { "start", 0, 0, G_OPTION_ARG_FILENAME, &arguments->start,
      N_ ("Start from this instead of the file’s starts"), N_ ("TEXT") },
    { "host", 0, 0, G_OPTION_ARG_FILENAME, &arguments->host, N_ ("Run a GP 2 program on this host graph"),
      N_ ("FILE") },
    { "timeout", 0, 0, G_OPTION_ARG_FILENAME, &arguments->timeout, N_ ("Stop after this time"),
      N_ ("SECONDS") },
    { "max-memory", 0, 0, G_OPTION_ARG_FILENAME, &arguments->max_memory,
      N_ ("Stop at this much memory (default: at most 4096)"), "MiB" },
    G_OPTION_ENTRY_NULL,
  };
  const LianaAnalysis *analysis = liana_find_analysis (arguments->command_name, NULL);
  g_autofree char *usage = g_strdup_printf ("liana-cli %s", arguments->command_name);
  g_autoptr (GStringChunk) texts = g_string_chunk_new (1024);
  g_autoptr (GOptionContext) context = g_option_context_new (_ ("FILE"));
  g_set_prgname (usage);
  g_option_context_set_summary (context, _ (analysis ? analysis->help : arguments->command->help));
  g_option_context_set_help_enabled (context, FALSE);
  if (arguments->command->entries)
    g_option_context_add_main_entries (context, arguments->command->entries, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, common, GETTEXT_PACKAGE);
  g_option_context_add_group (context, settings_group (arguments, texts));

  g_auto (GStrv) words = g_strdupv (argv + 1);
  if (wants_help (words))
    {
      g_autofree char *help = g_option_context_get_help (context, FALSE, NULL);
      liana_cli_print ("%s", help);
      arguments->command = NULL;
      return TRUE;
    }
  g_autoptr (GError) fault = NULL;
  if (!g_option_context_parse_strv (context, &words, &fault))
    return liana_cli_misuse (error, "%s", fault->message);
  char **files = words + 1 + (g_strcmp0 (words[1], "--") == 0);
  if (g_strv_length (files) != 1)
    return liana_cli_misuse (error, _ ("%s takes exactly one file"), arguments->command_name);
  arguments->file = g_strdup (files[0]);
  return TRUE;
}

gboolean
liana_arguments_parse (LianaArguments *arguments, char **argv, GError **error)
{
  const char *name = argv[0] ? argv[1] : NULL;
  arguments->settings = liana_settings_new ();
  arguments->command_name = name;
  if (!name)
    return liana_cli_misuse (error, _ ("a command is missing"));
  if (g_str_equal (name, "--help") || g_str_equal (name, "-h") || g_str_equal (name, "help"))
    print_overview ();
  else if (g_str_equal (name, "--version"))
    liana_cli_print ("liana-cli %s\n", LIANA_VERSION);
  else
    {
      arguments->command = find_command (name);
      return arguments->command ? parse_options (arguments, argv, error)
                                : liana_cli_misuse (error, _ ("there is no command “%s”"), name);
    }
  return TRUE;
}
