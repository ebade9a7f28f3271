#include "cli/command.h"

#include <glib/gi18n.h>

/* Benchmark suites and programs are meant to run long; elsewhere a long run is mostly a loop. */
#define DEFAULT_STEPS 10000000
#define DEFAULT_TRACED_STEPS 10000
#define DEFAULT_SECONDS 20
#define DEFAULT_PROGRAM_SECONDS 600

static char *max_steps_text;
static gboolean tracing;

static const GOptionEntry entries[] = {
  { "max-steps", 0, 0, G_OPTION_ARG_FILENAME, &max_steps_text, N_ ("Stop each run after this many steps"),
    "N" },
  { "trace", 0, 0, G_OPTION_ARG_NONE, &tracing, N_ ("Show every step"), NULL },
  G_OPTION_ENTRY_NULL,
};

static void
trace_step (LianaSystem *system, const LianaState *before, const LianaMove *move, const LianaState *after,
            gpointer trace)
{
  if (trace)
    {
      JsonObject *step = liana_cli_move_json (system, before, move);
      liana_cli_set_text (step, "result", system->calculus->text (system, after, LIANA_TEXT_JSON));
      json_array_add_object_element (trace, step);
      return;
    }
  g_autofree char *label = liana_system_move_label (system, before, move);
  g_autofree char *result = system->calculus->text (system, after, LIANA_TEXT_LABEL);
  liana_cli_print_error ("⇒ %s    (%s)\n", result, label);
}

static JsonObject *
run_json (LianaSystem *system, const LianaRun *run, const char *status, const char *reason)
{
  guint64 nodes = 0, edges = 0;
  system->calculus->size (system, run->state, &nodes, &edges);
  JsonObject *object = json_object_new ();
  json_object_set_string_member (object, "status", status);
  if (reason)
    json_object_set_string_member (object, "reason", reason);
  json_object_set_int_member (object, "steps", MIN (run->steps, G_MAXINT64));
  liana_cli_set_text (object, "result", system->calculus->text (system, run->state, LIANA_TEXT_JSON));
  json_object_set_int_member (object, "nodes", MIN (nodes, G_MAXINT64));
  json_object_set_int_member (object, "edges", MIN (edges, G_MAXINT64));
  return object;
}

static gboolean
run_start (LianaSystem *system, const LianaState *start, guint64 max_steps, JsonArray *runs,
           LianaBudget *budget, GError **error)
{
  g_autoptr (JsonArray) trace = runs && tracing ? json_array_new () : NULL;
  if (tracing && !runs)
    {
      g_autofree char *text = system->calculus->text (system, start, LIANA_TEXT_LABEL);
      liana_cli_print_error ("  %s\n", text);
    }
  LianaRun run;
  const gboolean ran =
      liana_system_run (system, start, max_steps, tracing ? trace_step : NULL, trace, &run, budget, error);
  g_autoptr (LianaState) result = run.state;
  if (!ran)
    return FALSE;

  /* Manual folding can leave a state that has moves, none of which the strategy makes. */
  g_autofree char *reason = NULL;
  LianaStatus status = budget->stop == LIANA_STOP_NONE ? liana_system_status (system, result, &reason, budget)
                                                       : LIANA_STATUS_OPEN;
  if (status == LIANA_STATUS_OPEN && budget->stop == LIANA_STOP_NONE)
    status = LIANA_STATUS_NORMAL_FORM;
  if (runs)
    {
      JsonObject *object = run_json (system, &run, liana_status_name (status), reason);
      if (trace)
        json_object_set_array_member (object, "trace", g_steal_pointer (&trace));
      json_array_add_object_element (runs, object);
      return TRUE;
    }
  g_autofree char *text = system->calculus->text (system, result, LIANA_TEXT_PLAIN);
  liana_cli_print ("%s\n", text);
  if (status == LIANA_STATUS_FAILED && reason)
    liana_cli_print_error ("%s\n", reason);
  return TRUE;
}

static gboolean
run_starts (LianaInvocation *invocation, GError **error)
{
  LianaSystem *system = invocation->system;
  const gboolean is_program = system->document->program || g_str_equal (system->document->format, "rec");
  guint64 max_steps = tracing ? DEFAULT_TRACED_STEPS : is_program ? G_MAXUINT64 : DEFAULT_STEPS;
  if (!liana_cli_count ("--max-steps", max_steps_text, 0, G_MAXUINT64, &max_steps, error))
    return FALSE;
  /* A REC specification need not evaluate anything. */
  if (!g_str_equal (system->document->format, "rec") && !liana_cli_first_start (invocation, error))
    return FALSE;
  liana_cli_default_timeout (invocation,
                             is_program || max_steps_text ? DEFAULT_PROGRAM_SECONDS : DEFAULT_SECONDS);

  JsonArray *runs = invocation->json ? json_array_new () : NULL;
  if (runs)
    json_object_set_array_member (invocation->json, "runs", runs);
  LianaStop first_stop = LIANA_STOP_NONE;
  for (guint i = 0; i < system->starts->len; i++)
    {
      LianaBudget budget = *invocation->budget;
      if (!run_start (system, g_ptr_array_index (system->starts, i), max_steps, runs, &budget, error))
        return FALSE;
      if (first_stop == LIANA_STOP_NONE)
        first_stop = budget.stop;
    }
  liana_budget_stop (invocation->budget, first_stop);
  return TRUE;
}

const LianaCliCommand liana_cli_run = { "run",
                                        N_ ("Follow the strategy from each start, and print the results"),
                                        entries, run_starts };
