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
  LianaSystem *system;
  LianaBudget *budget;  /* if it is stopped at the end, the exit status is 3 */
  gboolean typed_start; /* `--start` or `--host` replaced the starts, so saved steps do not apply */
  JsonObject *json;     /* the object to fill in with `--json`; else NULL, and the command prints */
} LianaInvocation;

typedef struct
{
  const char *name;
  const char *help;            /* marked with N_() */
  const GOptionEntry *entries; /* its own flags, or NULL */
  gboolean (*run) (LianaInvocation *invocation, GError **error);
} LianaCliCommand;

/* The first start, or an error that says how to give one. */
const LianaState *liana_cli_first_start (const LianaInvocation *invocation, GError **error);
/* Writes UTF-8 to standard output whatever the locale is. */
void liana_cli_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
