#include "cli/command.h"
#include "core/error.h"
#include "formats/saved-derivation.h"

#include <glib/gi18n.h>

/* A stale step does not make the document unusable, so it is only a warning. */
static void
check_saved_derivations (LianaInvocation *invocation)
{
  LianaSystem *system = invocation->system;
  if (invocation->typed_start || !liana_document_find (system->document, "derivation", NULL))
    return;
  for (guint i = 0; i < system->starts->len; i++)
    {
      const LianaStatement *saved = liana_derivation_find_saved (system->document, system->calculus->name, i);
      g_autoptr (LianaDerivation) derivation =
          liana_derivation_new (system, g_ptr_array_index (system->starts, i));
      g_autoptr (GError) fault = NULL;
      if (saved && !liana_derivation_replay (derivation, saved, invocation->budget, &fault))
        {
          guint line, column;
          liana_range_locate (liana_error_range (fault), &line, &column);
          liana_cli_print_error ("%s:%u:%u: warning: %s\n", system->document->source->name, line, column,
                                 fault->message);
        }
    }
}

static gboolean
check (LianaInvocation *invocation, GError **error)
{
  const LianaSystem *system = invocation->system;
  check_saved_derivations (invocation);
  if (!invocation->json)
    {
      liana_cli_print (_ ("%s: no errors; calculus: %s, rules: %u, starts: %u\n"),
                       system->document->source->name, system->calculus->name, system->n_written_rules,
                       system->starts->len);
      return TRUE;
    }
  json_object_set_string_member (invocation->json, "calculus", system->calculus->name);
  json_object_set_int_member (invocation->json, "rules", system->n_written_rules);
  json_object_set_int_member (invocation->json, "starts", system->starts->len);
  if (system->document->title)
    json_object_set_string_member (invocation->json, "title", system->document->title);
  if (system->document->note->len > 0)
    json_object_set_string_member (invocation->json, "note", system->document->note->str);
  return TRUE;
}

const LianaCliCommand liana_cli_check = { "check", N_ ("Read a file and report its errors"), NULL, check };
