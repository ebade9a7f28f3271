/* Which rules come nearest to applying at an item, and what is in their way. */
#include "session/workbook-private.h"

#include <glib/gi18n.h>

#define MAX_REASONS 3
#define MAX_RULES_EXPLAINED 200

typedef struct
{
  guint rule;
  char *text;
  LianaMarks *marks;
} Reason;

static void
reason_clear (gpointer data)
{
  Reason *reason = data;
  g_free (reason->text);
  liana_marks_unref (reason->marks);
}

/* The rule that got furthest marks the most, and is the one worth explaining. */
static int
nearest_miss_first (gconstpointer a, gconstpointer b)
{
  return (int) g_hash_table_size (((const Reason *) b)->marks->by_item)
         - (int) g_hash_table_size (((const Reason *) a)->marks->by_item);
}

gpointer
liana_workbook_why_not (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                        GError **error)
{
  LianaSystem *system = workbook->system;
  if (!liana_workbook_is_current (workbook, request) || request->number >= (int) system->rule_names->len)
    return NULL;
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, request->step);
  g_autoptr (GArray) reasons = g_array_new (FALSE, FALSE, sizeof (Reason));
  g_array_set_clear_func (reasons, reason_clear);
  LianaExhibit *exhibit = g_new0 (LianaExhibit, 1);

  /* "Any rule" leaves out the extras, such as unfolding, where there are written rules. */
  const guint n_rules = system->n_written_rules > 0 ? MIN (system->n_written_rules, system->rule_names->len)
                                                    : system->rule_names->len;
  const guint end = request->number >= 0 ? (guint) request->number + 1 : MIN (n_rules, MAX_RULES_EXPLAINED);
  for (guint rule = MAX (request->number, 0); rule < end && !exhibit->rule; rule++)
    {
      Reason reason = { rule, NULL, liana_marks_new () };
      reason.text = system->calculus->why_not (system, state, rule, request->item, reason.marks, budget);
      g_array_append_val (reasons, reason);
      if (!reason.text)
        {
          exhibit->rule = g_strdup (liana_system_rule_name (system, rule));
          exhibit->rule_index = rule;
        }
    }
  if (exhibit->rule)
    {
      exhibit->text = g_strdup_printf (_ ("%s does apply here."), exhibit->rule);
      return exhibit;
    }

  g_array_sort (reasons, nearest_miss_first);
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < MIN (reasons->len, MAX_REASONS); i++)
    {
      const Reason *reason = &g_array_index (reasons, Reason, i);
      g_string_append_printf (text, "%s%s: %s", i > 0 ? "\n" : "",
                              liana_system_rule_name (system, reason->rule), reason->text);
    }
  exhibit->text = g_string_free (text, FALSE);
  exhibit->marks = reasons->len > 0 ? liana_marks_ref (g_array_index (reasons, Reason, 0).marks) : NULL;
  return exhibit;
}
