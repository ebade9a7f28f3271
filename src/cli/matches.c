#include "cli/command.h"

#include <glib/gi18n.h>

#define MAX_LISTED_MOVES 1000000
#define DEFAULT_SECONDS 60
#define GRACE_SECONDS 0.1

static gboolean
list_matches (LianaInvocation *invocation, GError **error)
{
  LianaSystem *system = invocation->system;
  const LianaState *start = liana_cli_first_start (invocation, error);
  if (!start)
    return FALSE;
  liana_cli_default_timeout (invocation, DEFAULT_SECONDS);
  g_autoptr (GPtrArray) moves = liana_system_moves (system, start, MAX_LISTED_MOVES, invocation->budget);
  g_autoptr (JsonArray) listed = json_array_new ();

  /* After a stop, a moment more shows some of what was found. */
  LianaBudget grace = liana_budget (NULL, GRACE_SECONDS);
  LianaBudget *budget = invocation->budget->stop == LIANA_STOP_NONE ? invocation->budget : &grace;
  for (guint i = 0; i < moves->len && liana_budget_poll (budget); i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      if (invocation->json)
        {
          json_array_add_object_element (listed, liana_cli_move_json (system, start, move));
          continue;
        }
      g_autoptr (LianaMatch) match = liana_system_describe (system, start, move);
      g_autofree char *label = liana_system_move_label (system, start, move);
      g_autofree char *details = liana_match_text (match);
      liana_cli_print ("%s%s%s\n", label, *details ? ": " : "", details);
    }
  if (moves->len == MAX_LISTED_MOVES)
    liana_budget_stop (invocation->budget, LIANA_STOP_SIZE);
  if (invocation->json)
    json_object_set_array_member (invocation->json, "moves", g_steal_pointer (&listed));
  else if (moves->len == 0 && invocation->budget->stop == LIANA_STOP_NONE)
    liana_cli_print ("%s\n", _ ("There is no move."));
  return TRUE;
}

const LianaCliCommand liana_cli_matches = { "matches", N_ ("List the moves of the first start"), NULL,
                                            list_matches };
