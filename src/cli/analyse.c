#include "cli/command.h"

#include <glib/gi18n.h>

static void
print_indented (const char *text, guint indent)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  for (guint i = 0; lines[i]; i++)
    if (*lines[i])
      liana_cli_print ("%*s%s\n", (int) indent, "", lines[i]);
}

static void
print_report (const LianaReport *report, const GArray *outline)
{
  print_indented (liana_verdict_name (report->verdict), 0);
  print_indented (report->summary, 0);
  for (guint i = 0; i < outline->len; i++)
    {
      const LianaOutlineEntry *entry = &g_array_index (outline, LianaOutlineEntry, i);
      liana_cli_print ("%s%*s[%u] %s\n", i == 0 ? "\n" : "", (int) (2 * entry->depth), "", i + 1,
                       entry->evidence->title);
      if (entry->evidence->text)
        print_indented (entry->evidence->text, 2 * entry->depth + 4);
    }
}

static void
fill_json (JsonObject *json, const LianaReport *report, const GArray *outline)
{
  if (report->verdict != LIANA_VERDICT_NONE)
    json_object_set_string_member (json, "answer", liana_verdict_name (report->verdict));
  json_object_set_string_member (json, "reason", report->summary);
  liana_cli_copy_members (json, report->extra);
  JsonArray *points = json_array_new ();
  for (guint i = 0; i < outline->len; i++)
    {
      const LianaOutlineEntry *entry = &g_array_index (outline, LianaOutlineEntry, i);
      JsonObject *point = json_object_new ();
      json_object_set_int_member (point, "depth", entry->depth);
      json_object_set_string_member (point, "title", entry->evidence->title);
      if (entry->evidence->text)
        json_object_set_string_member (point, "text", entry->evidence->text);
      json_array_add_object_element (points, point);
    }
  json_object_set_array_member (json, "evidence", points);
}

static gboolean
answer (LianaInvocation *invocation, const LianaReport *report)
{
  g_autoptr (GArray) outline = liana_report_outline (report);
  if (invocation->json)
    fill_json (invocation->json, report, outline);
  else
    print_report (report, outline);
  return TRUE;
}

static gboolean
answer_unread (LianaInvocation *invocation)
{
  g_autoptr (LianaReport) report = liana_report_new ();
  liana_report_conclude (report, LIANA_VERDICT_MAYBE, _ ("No verdict: %s."),
                         liana_stop_describe (invocation->budget->stop));
  return answer (invocation, report);
}

static gboolean
analyse (LianaInvocation *invocation, GError **error)
{
  if (!invocation->system)
    return answer_unread (invocation);
  const LianaCalculus *calculus = invocation->system->calculus;
  const LianaAnalysis *analysis = liana_find_analysis (invocation->command, calculus);
  if (!analysis)
    return liana_cli_misuse (error, _ ("the calculus %s has no analysis “%s”"), calculus->name,
                             invocation->command);
  LianaBudget budget = *invocation->budget;
  g_autoptr (LianaReport) report = liana_analyse (analysis, invocation->system, FALSE, &budget, error);
  if (!report)
    return FALSE;

  /* MAYBE is the answer of an analysis that ran out of time, and so no failure. */
  if (budget.stop == LIANA_STOP_CANCELLED || report->verdict == LIANA_VERDICT_NONE)
    liana_budget_stop (invocation->budget, budget.stop);
  return answer (invocation, report);
}

const LianaCliCommand liana_cli_analyse = { .run = analyse };
