#include "cli/command.h"
#include "core/derivation.h"

#include <glib/gi18n.h>

#define DEFAULT_SOLUTIONS 1000
#define DEFAULT_SECONDS 60
#define MAX_TRACED_STEPS 10000

static char *max_solutions_text;
static gboolean tracing;

static const GOptionEntry entries[] = {
  { "max-solutions", 0, 0, G_OPTION_ARG_FILENAME, &max_solutions_text,
    N_ ("Stop at this many solutions (default: 1000)"), "N" },
  { "trace", 0, 0, G_OPTION_ARG_NONE, &tracing, N_ ("Show every step"), NULL },
  G_OPTION_ENTRY_NULL,
};

static void
report_step (LianaDerivation *derivation, guint step, JsonArray *trace, LianaBudget *budget)
{
  LianaSystem *system = derivation->system;
  const LianaStep *made = liana_derivation_at (derivation, step);
  g_autoptr (LianaState) before = liana_derivation_state (derivation, made->parent);
  g_autoptr (LianaState) after = liana_derivation_state (derivation, step);
  g_autofree char *reason = NULL;
  const LianaStatus status = made->first_child == LIANA_NO_STEP
                                 ? liana_system_status (system, after, &reason, budget)
                                 : LIANA_STATUS_OPEN;
  g_autofree char *result = system->calculus->text (system, after, LIANA_TEXT_LABEL);
  if (trace)
    {
      JsonObject *object = liana_cli_move_json (system, before, made->move);
      json_object_set_int_member (object, "step", step);
      json_object_set_int_member (object, "parent", made->parent);
      json_object_set_string_member (object, "result", result);
      if (status != LIANA_STATUS_OPEN)
        json_object_set_string_member (object, "status", liana_status_name (status));
      json_array_add_object_element (trace, object);
      return;
    }
  g_autofree char *label = liana_system_move_label (system, before, made->move);
  liana_cli_print ("%u ⇒ %u  %s    (%s)\n", made->parent, step, result, label);
  if (status != LIANA_STATUS_OPEN)
    liana_cli_print ("    %s%s%s\n", liana_status_label (status), reason ? ": " : "", reason ? reason : "");
}

/* Where the algorithm guesses, the trace is the whole search tree. */
static gboolean
trace_start (LianaSystem *system, const LianaState *start, JsonArray *trace, LianaBudget *budget,
             GError **error)
{
  g_autoptr (LianaDerivation) derivation = liana_derivation_new (system, start);
  LianaBudget search = liana_budget_slice (budget, liana_budget_seconds_left (budget) / 3);
  if (!(system->calculus->searches
            ? liana_derivation_search (derivation, MAX_TRACED_STEPS, &search, error)
            : liana_derivation_run (derivation, MAX_TRACED_STEPS, NULL, &search, error)))
    return FALSE;
  if (!trace)
    {
      g_autofree char *text = system->calculus->text (system, start, LIANA_TEXT_LABEL);
      liana_cli_print ("0  %s\n", text);
    }
  for (guint step = 1; step < derivation->steps->len && liana_budget_poll (budget); step++)
    report_step (derivation, step, trace, budget);
  if (search.stop != LIANA_STOP_NONE)
    liana_cli_print_error (_ ("liana-cli: the trace is cut short: %s\n"), liana_stop_describe (search.stop));
  if (!trace)
    liana_cli_print ("\n");
  return TRUE;
}

static gboolean
solve (LianaInvocation *invocation, GError **error)
{
  LianaSystem *system = invocation->system;
  guint64 max_solutions = DEFAULT_SOLUTIONS;
  if (!liana_cli_count ("--max-solutions", max_solutions_text, 1, G_MAXINT, &max_solutions, error))
    return FALSE;
  if (!system->calculus->solve)
    return liana_cli_misuse (error, _ ("the calculus %s solves no equations; try “run”, or “calculus unify”"),
                             system->calculus->name);
  liana_cli_default_timeout (invocation, DEFAULT_SECONDS);

  g_autoptr (JsonArray) trace = tracing && invocation->json ? json_array_new () : NULL;
  for (guint i = 0; tracing && i < system->starts->len; i++)
    if (!trace_start (system, g_ptr_array_index (system->starts, i), trace, invocation->budget, error))
      return FALSE;
  g_autoptr (LianaAnswer) answer = liana_answer_new ();
  answer->text_only = !invocation->json;
  answer->json_only = !answer->text_only;
  GError *fault = NULL;
  if (!system->calculus->solve (system, max_solutions, answer, invocation->budget, &fault)
      && !liana_system_absorb_limit (fault, invocation->budget, error))
    return FALSE;
  if (!invocation->json)
    {
      liana_cli_print ("%s", answer->text->str);
      return TRUE;
    }

  const gboolean complete = invocation->budget->stop == LIANA_STOP_NONE;
  if (answer->solvable || complete)
    json_object_set_boolean_member (invocation->json, "solvable", answer->solvable);
  else
    json_object_set_null_member (invocation->json, "solvable");
  json_object_set_boolean_member (invocation->json, "complete", complete);
  json_object_set_array_member (invocation->json, "solutions", json_array_ref (answer->solutions));
  liana_cli_copy_members (invocation->json, answer->extra);
  if (trace)
    json_object_set_array_member (invocation->json, "trace", g_steal_pointer (&trace));
  return TRUE;
}

const LianaCliCommand liana_cli_solve = { "solve", N_ ("Solve the equations of a unification problem"),
                                          entries, solve };
