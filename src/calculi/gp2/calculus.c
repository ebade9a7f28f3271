/* GP 2 programs as a calculus. A move is a rule application or one step of the control. */
#include "calculi/gp2/system.h"

#include "calculi/gp2/draw.h"
#include "calculi/gp2/match.h"
#include "core/error.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define BREAKPOINT_SECONDS 5

static void
add_rule_names (LianaSystem *system, const LianaGp2Program *program)
{
  static const char *const control_moves[] = { "no-match", "roll-back", "or-left", "or-right",
                                               "skip",     "fail",      "break" };
  G_STATIC_ASSERT (G_N_ELEMENTS (control_moves) == LIANA_GP2_MOVE_CALL);
  system->n_written_rules = program->rules->len;
  for (guint i = 0; i < program->rules->len; i++)
    g_ptr_array_add (system->rule_names, g_strdup (((const LianaGp2Rule *) program->rules->pdata[i])->name));
  for (guint i = 0; i < G_N_ELEMENTS (control_moves); i++)
    g_ptr_array_add (system->rule_names, g_strdup (control_moves[i]));
  for (guint i = 0; i < program->procedures->len; i++)
    g_ptr_array_add (system->rule_names,
                     g_strdup (((const LianaGp2Procedure *) program->procedures->pdata[i])->name));
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  LianaGp2System *gp2 = liana_gp2_system_of (system);
  const LianaDocument *document = system->document;
  if (!g_str_equal (document->format, "gp2"))
    return liana_fail_at (
        error, document->calculus_range.source ? document->calculus_range : (LianaRange){ document->source },
        _ ("the calculus gp2 runs only .gp2 programs"));
  const LianaGp2Program *program = gp2->program = document->program;
  gp2->alphabet = liana_hyper_alphabet_new ();
  gp2->schemata = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_gp2_schema_free);
  for (guint i = 0; i < program->rules->len; i++)
    g_ptr_array_add (gp2->schemata, liana_gp2_schema_new (g_ptr_array_index (program->rules, i)));
  add_rule_names (system, program);
  if (program->host)
    g_ptr_array_add (system->starts, liana_gp2_start_new (program, program->host));
  if (document->source->path)
    liana_gp2_find_hosts (document->source->path, system->suggestions);
  return TRUE;
}

static void
clear (LianaSystem *system)
{
  g_clear_pointer (&liana_gp2_system_of (system)->schemata, g_ptr_array_unref);
  g_clear_pointer (&liana_gp2_system_of (system)->alphabet, liana_hyper_alphabet_free);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  const LianaGp2State *gp2 = liana_gp2_state_of (state);
  if (style == LIANA_TEXT_SOURCE)
    return liana_gp2_graph_file (gp2->snapshot->graph, gp2->snapshot->positions);
  if (gp2->control.phase == LIANA_GP2_FAILED)
    return g_strdup ("fail");
  if (style != LIANA_TEXT_LABEL)
    return liana_gp2_graph_line (gp2->snapshot->graph, 0);
  g_autofree char *line = liana_gp2_graph_line (gp2->snapshot->graph, 4 * LIANA_LABEL_CHARS);
  return liana_shorten (line, LIANA_LABEL_CHARS);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  *nodes = liana_gp2_state_of (state)->snapshot->graph->node_slots.count;
  *edges = liana_gp2_state_of (state)->snapshot->graph->edge_slots.count;
}

static LianaRange
source_range (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaGp2Control *control = &liana_gp2_state_of (state)->control;
  if (control->phase == LIANA_GP2_FINISHED)
    return (LianaRange){ 0 };
  if (move && move->rule < system->n_written_rules)
    return liana_gp2_schema_of (system, move->rule)->rule->range;
  if (move && liana_gp2_control_is_at (control, LIANA_GP2_OR))
    return control->at->children[move->rule - system->n_written_rules == LIANA_GP2_MOVE_OR_RIGHT]->range;
  return control->at->range;
}

static gboolean
is_rule_application (LianaSystem *system, const LianaMove *move)
{
  return move->rule < system->n_written_rules;
}

/* The debugger's commands */

static gboolean
has_left_frame (const LianaGp2Control *control, guint index, guint64 serial)
{
  return control->depth <= index || control->frames[index].serial != serial;
}

/* A call, or a loop from the start of its body, is one step. */
static gboolean
has_stepped_over (LianaSystem *system, const LianaState *from, const LianaState *state)
{
  const LianaGp2Control *before = &liana_gp2_state_of (from)->control,
                        *now = &liana_gp2_state_of (state)->control;
  if (before->phase != LIANA_GP2_AT_COMMAND)
    return TRUE;
  if (before->depth > 0 && before->frames[before->depth - 1].command->kind == LIANA_GP2_LOOP)
    return has_left_frame (now, before->depth - 1, before->frames[before->depth - 1].serial);
  return !before->at->procedure || has_left_frame (now, before->depth, before->n_frames);
}

static gboolean
has_stepped_out (LianaSystem *system, const LianaState *from, const LianaState *state)
{
  const LianaGp2Control *before = &liana_gp2_state_of (from)->control;
  for (guint i = before->depth; i-- > 0;)
    if (before->frames[i].command->procedure)
      return has_left_frame (&liana_gp2_state_of (state)->control, i, before->frames[i].serial);
  return FALSE;
}

static gboolean
can_apply (LianaSystem *system, const LianaGp2State *state, guint rule)
{
  g_autoptr (LianaGp2Matcher) matcher = liana_gp2_matcher_new (liana_gp2_schema_of (system, rule));
  LianaBudget budget = liana_budget (NULL, BREAKPOINT_SECONDS);
  liana_gp2_matcher_start (matcher, state->snapshot->graph);
  return liana_gp2_matcher_next (matcher, &budget);
}

/* Before a procedure is called, and where a rule is called and has a match. */
static gboolean
is_at_breakpoint (LianaSystem *system, const LianaState *from, const LianaState *state)
{
  const LianaGp2State *gp2 = liana_gp2_state_of (state);
  if (gp2->control.phase != LIANA_GP2_AT_COMMAND)
    return FALSE;
  const LianaGp2Command *at = gp2->control.at;
  g_auto (GStrv) names = g_strsplit_set (liana_system_setting (system, "breakpoints"), ",; ", -1);
  for (guint i = 0; i < at->n_rules; i++)
    if (g_strv_contains ((const char *const *) names, at->rules[i]->name)
        && can_apply (system, gp2, at->rules[i]->index))
      return TRUE;
  return at->procedure && g_strv_contains ((const char *const *) names, at->procedure->name);
}

static const LianaCommand commands[] = {
  { "step-over", N_ ("Step Over"), has_stepped_over },
  { "step-out", N_ ("Step Out"), has_stepped_out },
  { "run-to-breakpoint", N_ ("Run to Breakpoint"), is_at_breakpoint },
  { 0 },
};

static const LianaChoice strategies[] = {
  { "first", N_ ("First match") },
  { "random", N_ ("Random") },
  { 0 },
};

static const LianaOption options[] = {
  { "strategy", N_ ("Strategy"), N_ ("Which move a run takes"), LIANA_OPTION_CHOICE, "first", strategies },
  { "seed", N_ ("Seed"), N_ ("Fixes the choices of the random strategy"), LIANA_OPTION_NUMBER, "0" },
  { "layout", N_ ("Layout"), N_ ("How the nodes are placed"), LIANA_OPTION_CHOICE, "neato",
    liana_layout_choices },
  { "breakpoints", N_ ("Breakpoints"), N_ ("The rules and procedures to stop at, separated by commas"),
    LIANA_OPTION_TEXT, "" },
  { 0 },
};

const LianaCalculus liana_calculus_gp2 = {
  .name = "gp2",
  .label = N_ ("GP 2"),
  .options = options,
  .commands = commands,
  .system_size = sizeof (LianaGp2System),
  .load = load,
  .clear = clear,
  .foreach_move = liana_gp2_foreach_move,
  .apply = liana_gp2_apply,
  .key = liana_gp2_key,
  .place = liana_gp2_place,
  .describe = liana_gp2_describe,
  .why_not = liana_gp2_why_not,
  .text = text,
  .size = size,
  .draw_state = liana_gp2_draw_state,
  .draw_rule = liana_gp2_draw_rule,
  .choose = liana_gp2_choose,
  .outcome = liana_gp2_outcome,
  .run = liana_gp2_run,
  .source_range = source_range,
  .counts = is_rule_application,
};
