/* The command line of liana-cli, and its help. */
#pragma once

#include "cli/command.h"

typedef struct
{
  const LianaCliCommand *command; /* NULL after `--help` or `--version`, which leave nothing to do */
  const char *command_name;
  char *file;
  char *calculus, *start, *host;
  char *timeout, *max_memory;
  gboolean json;
  LianaSettings *settings;
} LianaArguments;

gboolean liana_arguments_parse (LianaArguments *arguments, char **argv, GError **error);
void liana_arguments_clear (LianaArguments *arguments);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaArguments, liana_arguments_clear)
