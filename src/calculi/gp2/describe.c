/* Moves and outcomes in words. */
#include "calculi/gp2/system.h"

#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_COMMAND_CHARS 60

char *
liana_gp2_command_text (const LianaGp2Command *command)
{
  g_autofree char *written = liana_range_text (command->range);
  g_autoptr (GRegex) blanks = g_regex_new ("(\\s|//.*)+", 0, 0, NULL);
  g_autofree char *line = g_regex_replace_literal (blanks, written, -1, 0, " ", 0, NULL);
  return liana_shorten (line ? line : written, MAX_COMMAND_CHARS);
}

/* Matches */

/* Whether another edge joins the ends of this one, in either direction. */
static gboolean
has_parallel (const LianaGp2Graph *graph, guint32 slot, gboolean both_ways)
{
  const guint32 *ends = graph->edges[slot].ends;
  for (guint end = 0; end <= (guint) both_ways; end++)
    for (LianaGp2Mark mark = 0; mark < LIANA_GP2_N_HOST_MARKS; mark++)
      {
        const guint32 first = liana_gp2_graph_first_edge (graph, ends[LIANA_GP2_SOURCE], end, mark);
        for (guint32 edge = first; edge != LIANA_GP2_NO_SLOT;
             edge = liana_gp2_ring_next (graph->edge_links[end], first, edge))
          if (edge != slot && graph->edges[edge].ends[!end] == ends[LIANA_GP2_TARGET])
            return TRUE;
      }
  return FALSE;
}

/* The nodes, as "3,4", then the edges that the nodes leave open, as "3,4/7". */
char *
liana_gp2_place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaGp2Graph *graph = liana_gp2_state_of (state)->snapshot->graph;
  GString *place = g_string_new (NULL);
  for (guint position = 0; position < move->length; position++)
    {
      const LianaGp2Side *left = &liana_gp2_schema_of (system, move->rule)->rule->left;
      if (position < left->n_nodes)
        {
          g_autofree char *name = liana_gp2_node_name (liana_gp2_state_of (state), move->data[position]);
          g_string_append_printf (place, "%s%s", position > 0 ? "," : "", name);
        }
      else if (has_parallel (graph, move->data[position], left->items[position].bidirectional))
        g_string_append_printf (place, "/%u", graph->edges[move->data[position]].id);
    }
  return g_string_free (place, FALSE);
}

/* The one that carries the marker: best one that changes, and no root, which all matches share. */
static guint
most_telling_node (const LianaGp2Rule *rule)
{
  guint best = 0, best_score = 0;
  for (guint node = 0; node < rule->left.n_nodes; node++)
    {
      const LianaGp2Item *item = &rule->left.items[node];
      const guint score =
          2 * !item->root + (item->twin == LIANA_GP2_NONE || liana_gp2_rule_relabels (rule, node));
      if (score >= best_score)
        {
          best = node;
          best_score = score;
        }
    }
  return best;
}

static void
describe_match (LianaGp2Schema *schema, const LianaGp2Graph *graph, const guint32 *slots, LianaMatch *match)
{
  const LianaGp2Rule *rule = schema->rule;
  g_auto (LianaGp2Instance) instance = { 0 };
  liana_gp2_instance_init (&instance, schema);
  liana_gp2_instance_adopt (&instance, graph, slots);
  for (guint variable = 0; variable < rule->n_variables; variable++)
    if (instance.assignment.values[variable].bound)
      liana_match_bind (match, rule->names.variables[variable],
                        liana_gp2_slice_text (instance.assignment.values[variable].slice));
  for (guint position = 0; position < rule->left.n_items; position++)
    {
      const LianaGp2Item *item = &rule->left.items[position];
      const gboolean is_edge = position >= rule->left.n_nodes;
      liana_marks_add (match->marks, liana_gp2_item_in_slot (graph, slots[position], is_edge),
                       item->twin == LIANA_GP2_NONE ? LIANA_ROLE_DELETED : LIANA_ROLE_PRESERVED,
                       is_edge ? NULL : item->name);
    }
  if (rule->left.n_nodes > 0)
    match->anchor = liana_gp2_item_in_slot (graph, slots[most_telling_node (rule)], FALSE);
}

/* Control moves */

static char *
describe_no_match (const LianaGp2Command *set)
{
  g_autofree char *text = liana_gp2_command_text (set);
  return set->n_rules == 1 ? g_strdup_printf (_ ("The rule %s does not apply."), set->rules[0]->name)
                           : g_strdup_printf (_ ("No rule of %s applies."), text);
}

static char *
summarise_control_move (const LianaGp2Control *control, guint move)
{
  if (move == LIANA_GP2_MOVE_NO_MATCH)
    return describe_no_match (control->at);
  if (move >= LIANA_GP2_MOVE_SKIP && move <= LIANA_GP2_MOVE_BREAK)
    return NULL;
  const gboolean is_choice = move == LIANA_GP2_MOVE_OR_LEFT || move == LIANA_GP2_MOVE_OR_RIGHT;
  g_autofree char *text = liana_gp2_command_text (
      move == LIANA_GP2_MOVE_ROLL_BACK ? control->at
                                       : control->at->children[is_choice && move == LIANA_GP2_MOVE_OR_RIGHT]);
  return move == LIANA_GP2_MOVE_ROLL_BACK ? g_strdup_printf (_ ("Undo %s"), text)
                                          : g_strdup_printf (_ ("Go on with %s"), text);
}

void
liana_gp2_describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaGp2State *gp2 = liana_gp2_state_of (state);
  LianaGp2Schema *schema = liana_gp2_schema_of (system, move->rule);
  if (schema)
    {
      describe_match (schema, gp2->snapshot->graph, move->data, match);
      return;
    }
  match->summary = summarise_control_move (&gp2->control, move->rule - system->n_written_rules);
  if (gp2->control.phase == LIANA_GP2_AT_ROLLBACK && liana_gp2_state_rollback_target (gp2))
    liana_gp2_mark_differences (match->marks, gp2->snapshot->graph,
                                liana_gp2_state_rollback_target (gp2)->graph, LIANA_ROLE_DELETED,
                                LIANA_ROLE_MATCHED);
}

static const char *
explain_rollback (const LianaGp2Command *guard)
{
  if (guard->kind == LIANA_GP2_IF)
    return _ ("Rolled back: an if discards what its condition has changed.");
  return guard->kind == LIANA_GP2_TRY ? _ ("Rolled back to the graph from before the try.")
                                      : _ ("Rolled back to the graph from before the round that failed.");
}

static const char *
explain_decision (const LianaGp2Control *control)
{
  if (control->phase == LIANA_GP2_FAILED)
    return _ ("The program fails.");
  if (!control->decided)
    return NULL;
  if (control->decided->kind != LIANA_GP2_LOOP)
    return control->succeeded ? _ ("The condition succeeds.") : _ ("The condition fails.");
  return control->phase == LIANA_GP2_AT_ROLLBACK ? _ ("This round of the loop fails.") : _ ("The loop ends.");
}

char *
liana_gp2_remark (const LianaGp2Control *before, const LianaGp2Control *after, gboolean applied)
{
  if (before->phase == LIANA_GP2_AT_ROLLBACK)
    return g_strdup (explain_rollback (before->decided));
  g_autofree char *cause =
      !applied && before->at->kind == LIANA_GP2_RULE_SET ? describe_no_match (before->at) : NULL;
  const char *effect = explain_decision (after);
  return cause ? g_strjoin (" ", cause, effect, NULL) : g_strdup (effect);
}

LianaStatus
liana_gp2_outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const LianaGp2Control *control = &liana_gp2_state_of (state)->control;
  if (control->phase != LIANA_GP2_FAILED)
    return LIANA_STATUS_FINISHED;
  guint line, column;
  liana_range_locate (control->at->range, &line, &column);
  *reason = control->at->kind == LIANA_GP2_FAIL
                ? g_strdup_printf (_ ("The program reached the fail on line %u."), line)
                : describe_no_match (control->at);
  return LIANA_STATUS_FAILED;
}
