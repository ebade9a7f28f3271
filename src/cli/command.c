#include "cli/command.h"

#include "cli/terminal.h"
#include "core/error.h"

#include <glib/gi18n.h>
#include <stdio.h>

const LianaState *
liana_cli_first_start (const LianaInvocation *invocation, GError **error)
{
  const LianaSystem *system = invocation->system;
  if (system->starts->len > 0)
    return g_ptr_array_index (system->starts, 0);
  const LianaRange top = { system->document->source, 0, 0 };
  if (system->document->program)
    liana_fail_at (error, top, _ ("the program has no host graph: give one with --host"));
  else
    liana_fail_at (error, top,
                   _ ("there is nothing to start from: add a “start” statement, or give --start"));
  return NULL;
}

void
liana_cli_print (const char *format, ...)
{
  liana_terminal_clear_progress ();
  va_list arguments;
  va_start (arguments, format);
  vfprintf (stdout, format, arguments);
  va_end (arguments);
}

void
liana_cli_print_error (const char *format, ...)
{
  liana_terminal_clear_progress ();
  va_list arguments;
  va_start (arguments, format);
  vfprintf (stderr, format, arguments);
  va_end (arguments);
}

gboolean
liana_cli_misuse (GError **error, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (LIANA_ERROR, LIANA_ERROR_USAGE, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
liana_cli_count (const char *flag, const char *text, guint64 min, guint64 max, guint64 *count, GError **error)
{
  if (!text)
    return TRUE;
  if (!g_ascii_string_to_unsigned (text, 10, min, G_MAXUINT64, count, NULL))
    return liana_cli_misuse (error, _ ("%s takes a whole number from %u up, not “%s”"), flag, (guint) min,
                             text);
  *count = MIN (*count, max);
  return TRUE;
}

void
liana_cli_default_timeout (LianaInvocation *invocation, double seconds)
{
  if (!invocation->timeout_given)
    *invocation->budget = liana_budget_slice (invocation->budget, seconds);
}

void
liana_cli_set_text (JsonObject *object, const char *key, char *text)
{
  json_object_set_string_member (object, key, text);
  g_free (text);
}

void
liana_cli_copy_members (JsonObject *to, JsonObject *from)
{
  g_autoptr (GList) keys = json_object_get_members (from);
  for (const GList *key = keys; key; key = key->next)
    json_object_set_member (to, key->data, json_object_dup_member (from, key->data));
}

JsonObject *
liana_cli_move_json (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
  JsonObject *object = json_object_new (), *bindings = json_object_new ();
  json_object_set_string_member (object, "rule", liana_system_rule_name (system, move->rule));
  liana_cli_set_text (object, "place", system->calculus->place (system, state, move));
  for (guint i = 0; i < match->bindings->len; i++)
    {
      const LianaBinding *binding = &g_array_index (match->bindings, LianaBinding, i);
      json_object_set_string_member (bindings, binding->variable, binding->value);
    }
  json_object_set_object_member (object, "bindings", bindings);
  if (match->summary)
    json_object_set_string_member (object, "summary", match->summary);
  return object;
}
