/* The conflicts of a program's rules, and whether the program has at most one result on each host.
 *
 * Two steps that are in no conflict commute. So if every critical pair of a set of rules has the
 * same graph on both sides, any two steps with that set join within one step each, and the loop of
 * the set has one result at most, whether or not it terminates. */
#include "analysis/gp2/evidence.h"
#include "analysis/gp2/witness.h"
#include "analysis/reporting.h"
#include "calculi/gp2/system.h"

#include <glib/gi18n.h>

/* For a command: a part of it whose choices are not known to be harmless, or NULL. */
typedef struct
{
  const LianaGp2Command *for_result;
  const LianaGp2Command *for_success; /* where only success or failure counts */
} Doubt;

/* At a limit it is not known to be. */
static gboolean
is_confluent_set (const LianaGp2Command *command, const LianaGp2Pairs *pairs, LianaBudget *budget)
{
  while (command->kind == LIANA_GP2_CALL)
    command = command->children[0];
  if (command->kind != LIANA_GP2_RULE_SET || pairs->cut
      || !liana_budget_spend (budget, command->n_rules + pairs->pairs->len))
    return FALSE;
  g_autoptr (GHashTable) set = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < command->n_rules; i++)
    g_hash_table_add (set, (gpointer) command->rules[i]);
  for (guint i = 0; i < pairs->pairs->len; i++)
    {
      const LianaGp2Pair *pair = g_ptr_array_index (pairs->pairs, i);
      if (!pair->same_results && g_hash_table_contains (set, pair->rules[0])
          && g_hash_table_contains (set, pair->rules[1]))
        return FALSE;
    }
  return TRUE;
}

/* Each part needs the graph that the part before it leaves, unless an `if` discards that. */
static Doubt
doubt_of_parts (const LianaGp2Command *command, const Doubt *doubts)
{
  Doubt doubt = { 0 };
  for (guint i = command->n_children; i-- > 0;)
    {
      Doubt part = command->children[i] ? doubts[command->children[i]->index] : (Doubt){ 0 };
      if (command->kind == LIANA_GP2_IF && i == LIANA_GP2_TEST)
        part.for_result = part.for_success;
      else if (command->kind == LIANA_GP2_SEQUENCE ? i + 1 < command->n_children
                                                   : command->kind == LIANA_GP2_TRY && i == LIANA_GP2_TEST)
        part.for_success = part.for_result;
      if (part.for_result)
        doubt.for_result = part.for_result;
      if (part.for_success)
        doubt.for_success = part.for_success;
    }
  return doubt;
}

static Doubt
doubt_of (const LianaGp2Command *command, const Doubt *doubts, const LianaGp2Pairs *pairs,
          LianaBudget *budget)
{
  switch (command->kind)
    {
    case LIANA_GP2_RULE_SET:
      return (Doubt){ command->can_change ? command : NULL };
    case LIANA_GP2_OR:
      return (Doubt){ command, command };
    case LIANA_GP2_LOOP:
      return (Doubt){ is_confluent_set (command->children[0], pairs, budget)
                          ? NULL
                          : doubts[command->children[0]->index].for_result };
    default:
      return doubt_of_parts (command, doubts);
    }
}

static const LianaGp2Command *
find_doubt (const LianaGp2Program *program, const LianaGp2Pairs *pairs, LianaBudget *budget)
{
  g_autofree Doubt *doubts = g_new0 (Doubt, program->commands->len);
  for (guint i = 0; i < program->commands->len; i++)
    doubts[i] = doubt_of (g_ptr_array_index (program->commands, i), doubts, pairs, budget);
  return doubts[program->main->body->index].for_result;
}

static gboolean
decide_confluence (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  LianaBudget slice = liana_budget_share (budget, 0.5);
  g_auto (LianaGp2Pairs) pairs = liana_gp2_find_pairs (question->document->program, &slice);
  const LianaGp2Command *doubt = find_doubt (question->document->program, &pairs, budget);
  if (!doubt)
    liana_report_conclude (
        report, LIANA_VERDICT_YES,
        _ ("The program has at most one result on each host: every choice is made in a loop "
           "whose steps commute or give the same graph."));
  else if (!liana_gp2_refute_confluence (question, pairs.pairs, report, budget))
    {
      g_autofree char *command = liana_gp2_command_text (doubt);
      if (pairs.cut)
        liana_conclude_unlisted (report, pairs.cut);
      else if (!liana_conclude_at_limit (report, budget))
        liana_report_conclude (
            report, LIANA_VERDICT_MAYBE,
            _ ("The result may depend on the choices of %s, but no host was found where it does."), command);
    }
  liana_gp2_report_pairs (&pairs, question->pictures, report);
  return TRUE;
}

static gboolean
list_conflicts (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  g_auto (LianaGp2Pairs) pairs = liana_gp2_find_pairs (question->document->program, budget);
  const guint count = pairs.pairs->len;
  if (!pairs.cut)
    liana_report_conclude (
        report, LIANA_VERDICT_NONE,
        ngettext ("The rules have %u critical pair.", "The rules have %u critical pairs.", count), count);
  else
    liana_conclude_unlisted (report, pairs.cut);
  report->verdict = LIANA_VERDICT_NONE;
  liana_gp2_report_pairs (&pairs, question->pictures, report);
  return TRUE;
}

static const char *const calculi[] = { "gp2", NULL };

const LianaAnalysis liana_analysis_gp2_conflicts = {
  .id = "conflicts",
  .label = N_ ("Conflicts"),
  .help = N_ ("List the symbolic critical pairs of a GP 2 program"),
  .calculi = calculi,
  .run = list_conflicts,
};

const LianaAnalysis liana_analysis_gp2_confluence = {
  .id = "confluence",
  .label = N_ ("Confluence"),
  .help = N_ ("Decide whether any two derivations can be joined"),
  .calculi = calculi,
  .run = decide_confluence,
};
