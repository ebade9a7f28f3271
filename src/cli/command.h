/* What the commands of liana-cli share. */
#pragma once

#include "catalog/catalog.h"

enum
{
  LIANA_EXIT_ANSWERED = 0,
  LIANA_EXIT_BAD_INPUT = 1,
  LIANA_EXIT_USAGE = 2,
  LIANA_EXIT_LIMIT = 3,
};

/* A command's view of its command line, with the file loaded. */
typedef struct
{
  const char *command;
  LianaSystem *system;  /* NULL only for an analysis whose file could not be loaded within the budget */
  LianaBudget *budget;  /* if it is stopped at the end, the exit status is 3 */
  gboolean typed_start; /* `--start` or `--host` replaced the starts, so saved steps do not apply */
  JsonObject *json;     /* the object to fill in with `--json`; else NULL, and the command prints */
  gboolean timeout_given;
} LianaInvocation;

typedef struct
{
  const char *name;
  const char *help;            /* marked with N_() */
  const GOptionEntry *entries; /* its own flags, or NULL */
  gboolean (*run) (LianaInvocation *invocation, GError **error);
} LianaCliCommand;

extern const LianaCliCommand liana_cli_check, liana_cli_matches, liana_cli_run, liana_cli_explore,
    liana_cli_solve, liana_cli_export, liana_cli_convert;
/* Serves every analysis, by the name of the command. */
extern const LianaCliCommand liana_cli_analyse;

/* The first start, or an error that says how to give one. */
const LianaState *liana_cli_first_start (const LianaInvocation *invocation, GError **error);
/* Writes UTF-8 to standard output whatever the locale is. */
void liana_cli_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* The same for standard error. */
void liana_cli_print_error (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* Sets LIANA_ERROR_USAGE. Returns FALSE. */
gboolean liana_cli_misuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Reads the value of a flag that counts; with a NULL `text`, `count` stays as it is. */
gboolean liana_cli_count (const char *flag, const char *text, guint64 min, guint64 max, guint64 *count,
                          GError **error);
/* Gives the work a deadline, unless `--timeout` was given. */
void liana_cli_default_timeout (LianaInvocation *invocation, double seconds);
/* `rule`, `place`, `bindings` and `summary`. */
JsonObject *liana_cli_move_json (LianaSystem *system, const LianaState *state, const LianaMove *move);
/* Takes the text. */
void liana_cli_set_text (JsonObject *object, const char *key, char *text);
void liana_cli_copy_members (JsonObject *to, JsonObject *from);
