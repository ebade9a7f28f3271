#include "cli/command.h"

#include <glib/gi18n.h>

static gboolean export(LianaInvocation *invocation, GError **error)
{
  return liana_cli_misuse (error, "export is not available yet");
}

const LianaCliCommand liana_cli_export = { "export", N_("Write a picture"), NULL, export };
