#include "core/explore.h"
#include "cli/command.h"

#include <glib/gi18n.h>

#define DEFAULT_STATES 100000
#define DEFAULT_SECONDS 20

static char *max_states_text;

static const GOptionEntry entries[] = {
  { "max-states", 0, 0, G_OPTION_ARG_FILENAME, &max_states_text,
    N_ ("Stop at this many states (default: 100000)"), "N" },
  G_OPTION_ENTRY_NULL,
};

static gboolean
explore (LianaInvocation *invocation, GError **error)
{
  LianaSystem *system = invocation->system;
  guint64 max_states = DEFAULT_STATES;
  if (!liana_cli_count ("--max-states", max_states_text, 1, G_MAXINT, &max_states, error))
    return FALSE;
  const LianaState *start = liana_cli_first_start (invocation, error);
  if (!max_states_text)
    liana_cli_default_timeout (invocation, DEFAULT_SECONDS);
  g_autoptr (LianaReductionGraph) graph =
      start ? liana_explore (system, start, max_states, invocation->budget, error) : NULL;
  if (!graph)
    return FALSE;

  g_autoptr (JsonArray) normal_forms = json_array_new ();
  for (guint i = 0; i < graph->states->len; i++)
    if (liana_reduction_graph_at (graph, i)->terminal)
      {
        g_autofree char *text =
            system->calculus->text (system, liana_reduction_graph_at (graph, i)->state,
                                    invocation->json ? LIANA_TEXT_JSON : LIANA_TEXT_PLAIN);
        json_array_add_string_element (normal_forms, text);
      }
  if (invocation->json)
    {
      json_object_set_boolean_member (invocation->json, "complete", graph->complete);
      json_object_set_int_member (invocation->json, "states", graph->states->len);
      json_object_set_int_member (invocation->json, "transitions", graph->transitions->len);
      json_object_set_boolean_member (invocation->json, "cyclic", graph->cyclic);
      json_object_set_array_member (invocation->json, "normal_forms", g_steal_pointer (&normal_forms));
      return TRUE;
    }
  liana_cli_print (graph->complete ? _ ("States: %u\n") : _ ("States: at least %u\n"), graph->states->len);
  if (graph->cyclic || graph->complete)
    liana_cli_print ("%s\n", graph->cyclic ? _ ("There is a cycle.") : _ ("There is no cycle."));
  liana_cli_print (_ ("Normal forms: %u\n"), json_array_get_length (normal_forms));
  for (guint i = 0; i < json_array_get_length (normal_forms); i++)
    liana_cli_print ("  %s\n", json_array_get_string_element (normal_forms, i));
  return TRUE;
}

const LianaCliCommand liana_cli_explore = {
  "explore", N_ ("Find all states and normal forms that the first start reaches"), entries, explore
};
