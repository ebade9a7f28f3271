/* Termination of GP 2 programs, which can only run for ever in a loop. A loop ends if its body does,
 * each round that succeeds applies a rule, and all the rules whose changes a round keeps lower one
 * weighted count of marks and roots. */
#include "analysis/gp2/witness.h"
#include "analysis/label-weights.h"
#include "analysis/reporting.h"
#include "calculi/gp2/system.h"

#include <glib/gi18n.h>

/* Counting */

static void
count_mark (LianaLabelCounts *counts, gboolean is_node, LianaGp2Mark mark, guint removed, guint added)
{
  g_autofree char *label =
      mark == LIANA_GP2_UNMARKED
          ? g_strdup (is_node ? _ ("unmarked node") : _ ("unmarked edge"))
          : g_strdup_printf (is_node ? _ ("node # %s") : _ ("edge # %s"), liana_gp2_mark_name (mark));
  liana_label_counts_add (counts, label, removed, added);
}

/* `any` also counts the items with any mark. One that is removed may lack a given mark, and one
 * that is added may have it. */
static void
count_item (LianaLabelCounts *counts, gboolean is_node, LianaGp2Mark mark, gboolean added)
{
  count_mark (counts, is_node, mark, !added, added);
  if (mark != LIANA_GP2_UNMARKED && mark != LIANA_GP2_ANY)
    count_mark (counts, is_node, LIANA_GP2_ANY, !added, added);
  for (LianaGp2Mark other = LIANA_GP2_RED; mark == LIANA_GP2_ANY && added && other < LIANA_GP2_ANY; other++)
    count_mark (counts, is_node, other, 0, 1);
}

static void
count_side (LianaLabelCounts *counts, const LianaGp2Rule *rule, gboolean right)
{
  const LianaGp2Side *side = right ? &rule->right : &rule->left, *other = right ? &rule->left : &rule->right;
  for (guint position = 0; position < side->n_items; position++)
    {
      const LianaGp2Item *item = &side->items[position];
      const LianaGp2Item *twin = item->twin != LIANA_GP2_NONE ? &other->items[item->twin] : NULL;
      if (!twin || (twin->mark != item->mark && (right ? item : twin)->mark != LIANA_GP2_ANY))
        count_item (counts, position < side->n_nodes, item->mark, right);
      if (item->root && !(twin && twin->root))
        liana_label_counts_add (counts, _ ("root"), !right, right);
    }
}

/* Commands */

/* By command: whether it is part of `top`. With `lasting`, the conditions of `if` do not count. */
static gboolean *
find_parts (const LianaGp2Program *program, const LianaGp2Command *top, gboolean lasting)
{
  gboolean *parts = g_new0 (gboolean, program->commands->len);
  parts[top->index] = TRUE;
  for (guint index = top->index + 1; index-- > 0;)
    {
      const LianaGp2Command *command = g_ptr_array_index (program->commands, index);
      for (guint i = lasting && command->kind == LIANA_GP2_IF; i < command->n_children && parts[index]; i++)
        if (command->children[i])
          parts[command->children[i]->index] = TRUE;
    }
  return parts;
}

static LianaLabelCounts *
count_loop (const LianaGp2Program *program, const LianaGp2Command *loop)
{
  g_autofree gboolean *parts = find_parts (program, loop, TRUE);
  g_autoptr (GHashTable) counted = g_hash_table_new (NULL, NULL);
  LianaLabelCounts *counts = liana_label_counts_new ();
  for (guint index = 0; index < loop->index; index++)
    {
      const LianaGp2Command *command = g_ptr_array_index (program->commands, index);
      for (guint i = 0; i < command->n_rules && parts[index]; i++)
        if (command->rules[i]->changes && g_hash_table_add (counted, (gpointer) command->rules[i]))
          {
            liana_label_counts_add_rule (counts, command->rules[i]->name);
            count_side (counts, command->rules[i], FALSE);
            count_side (counts, command->rules[i], TRUE);
          }
    }
  return counts;
}

/* Whether a command cannot succeed without a rule that changes the graph. `known` has the answers
 * for its children. */
static gboolean
makes_progress (const LianaGp2Command *command, const gboolean *known)
{
  guint n_sure = 0;
  gboolean sure[3] = { 0 };
  for (guint i = 0; i < command->n_children; i++)
    n_sure += sure[MIN (i, 2)] = command->children[i] && known[command->children[i]->index];
  for (guint i = 0; i < command->n_rules; i++)
    n_sure += command->rules[i]->changes;
  switch (command->kind)
    {
    case LIANA_GP2_RULE_SET:
      return n_sure == command->n_rules;
    case LIANA_GP2_SEQUENCE:
    case LIANA_GP2_CALL:
      return n_sure > 0;
    case LIANA_GP2_OR:
      return n_sure == command->n_children;
    case LIANA_GP2_IF:
    case LIANA_GP2_TRY:
      return (sure[LIANA_GP2_THEN] || (command->kind == LIANA_GP2_TRY && sure[LIANA_GP2_TEST]))
             && sure[LIANA_GP2_ELSE];
    default:
      return command->kind == LIANA_GP2_FAIL || command->kind == LIANA_GP2_BREAK;
    }
}

static char *
weights_text (const LianaLabelCounts *counts, const guint64 *weights)
{
  GString *text = g_string_new (NULL);
  for (guint label = 0; label < counts->labels->len; label++)
    if (weights[label] > 0)
      g_string_append_printf (text, "%s%s: %" G_GUINT64_FORMAT, text->len > 0 ? "\n" : "",
                              (const char *) g_ptr_array_index (counts->labels, label), weights[label]);
  return g_string_free (text, FALSE);
}

static gboolean
prove_loop (const LianaGp2Program *program, const LianaGp2Command *loop, LianaReport *report,
            LianaBudget *budget)
{
  g_autoptr (LianaLabelCounts) counts = count_loop (program, loop);
  g_autofree guint64 *weights = liana_label_weights_find (counts, budget);
  if (!weights || !liana_label_weights_check (counts, weights))
    return FALSE;
  g_autofree char *text = liana_gp2_command_text (loop);
  liana_evidence_add (report->evidence, LIANA_ROLE_SOLVED,
                      _ ("Each round of %s lowers the weight of the graph"), text)
      ->text = weights_text (counts, weights);
  return TRUE;
}

/* The first loop that may run for ever, or NULL. */
static const LianaGp2Command *
find_doubt (const LianaGp2Program *program, LianaReport *report, LianaBudget *budget)
{
  g_autofree gboolean *used = find_parts (program, program->main->body, FALSE);
  g_autofree gboolean *progress = g_new0 (gboolean, program->commands->len);
  for (guint index = 0; index < program->commands->len; index++)
    {
      const LianaGp2Command *command = g_ptr_array_index (program->commands, index);
      progress[index] = makes_progress (command, progress);
      if (used[index] && command->kind == LIANA_GP2_LOOP
          && !(progress[command->children[0]->index] && liana_budget_poll (budget)
               && prove_loop (program, command, report, budget)))
        return command;
    }
  return NULL;
}

static gboolean
decide_termination (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  const LianaGp2Command *doubt = find_doubt (question->document->program, report, budget);
  if (!doubt)
    liana_report_conclude (
        report, LIANA_VERDICT_YES,
        _ ("The program has no loop but those that lower a weighted count of marks and roots."));
  else if (!liana_gp2_refute_termination (question, report, budget))
    {
      if (liana_conclude_at_limit (report, budget))
        return TRUE;
      g_autofree char *text = liana_gp2_command_text (doubt);
      liana_report_conclude (
          report, LIANA_VERDICT_MAYBE,
          _ ("No count of marks and roots shows that %s ends, and labels and conditions are not considered."),
          text);
    }
  return TRUE;
}

const LianaAnalysis liana_analysis_gp2_termination = {
  .id = "termination",
  .label = N_ ("Termination"),
  .help = N_ ("Decide whether every derivation ends"),
  .calculi = (const char *const[]){ "gp2", NULL },
  .run = decide_termination,
};
