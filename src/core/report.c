#include "core/report.h"

static void evidence_free (gpointer data);

static GPtrArray *
evidence_list_new (void)
{
  return g_ptr_array_new_with_free_func (evidence_free);
}

/* Adopts the descendants one level at a time, so that a deep proof cannot overflow the stack. */
static void
evidence_free (gpointer data)
{
  g_autoptr (GPtrArray) doomed = g_ptr_array_new ();
  g_ptr_array_add (doomed, data);
  while (doomed->len > 0)
    {
      LianaEvidence *evidence = g_ptr_array_steal_index_fast (doomed, doomed->len - 1);
      if (!evidence)
        continue;
      g_ptr_array_extend_and_steal (doomed, evidence->children);
      g_free (evidence->title);
      g_free (evidence->text);
      g_clear_pointer (&evidence->scene, liana_scene_unref);
      g_free (evidence->document);
      g_free (evidence->row);
      g_free (evidence->column);
      g_free (evidence);
    }
}

LianaReport *
liana_report_new (void)
{
  LianaReport *report = g_atomic_rc_box_new0 (LianaReport);
  report->summary = g_strdup ("");
  report->extra = json_object_new ();
  report->evidence = evidence_list_new ();
  return report;
}

LianaReport *
liana_report_ref (const LianaReport *report)
{
  return g_atomic_rc_box_acquire ((LianaReport *) report);
}

static void
report_clear (gpointer data)
{
  LianaReport *report = data;
  g_free (report->summary);
  json_object_unref (report->extra);
  g_ptr_array_unref (report->evidence);
}

void
liana_report_unref (LianaReport *report)
{
  g_atomic_rc_box_release_full (report, report_clear);
}

void
liana_report_conclude (LianaReport *report, LianaVerdict verdict, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  char *summary = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  g_free (report->summary);
  report->summary = summary;
  report->verdict = verdict;
}

const char *
liana_verdict_name (LianaVerdict verdict)
{
  static const char *const names[] = { [LIANA_VERDICT_MAYBE] = "MAYBE",
                                       [LIANA_VERDICT_YES] = "YES",
                                       [LIANA_VERDICT_NO] = "NO",
                                       [LIANA_VERDICT_NONE] = "" };
  return names[verdict];
}

LianaEvidence *
liana_evidence_add (GPtrArray *list, LianaRole role, const char *title_format, ...)
{
  LianaEvidence *evidence = g_new0 (LianaEvidence, 1);
  va_list arguments;
  va_start (arguments, title_format);
  evidence->title = g_strdup_vprintf (title_format, arguments);
  va_end (arguments);
  evidence->role = role;
  evidence->children = evidence_list_new ();
  g_ptr_array_add (list, evidence);
  return evidence;
}

LianaRole
liana_verdict_role (LianaVerdict verdict)
{
  if (verdict == LIANA_VERDICT_YES)
    return LIANA_ROLE_SOLVED;
  return verdict == LIANA_VERDICT_NO ? LIANA_ROLE_FAULT : LIANA_ROLE_PLAIN;
}

LianaEvidence *
liana_nest_report (GPtrArray *list, LianaReport *report, const char *title)
{
  LianaEvidence *point = liana_evidence_add (list, liana_verdict_role (report->verdict), "%s", title);
  GPtrArray *none = point->children;
  point->text = *report->summary ? g_strdup (report->summary) : NULL;
  point->children = report->evidence;
  report->evidence = none;
  return point;
}

static void
push_reversed (GArray *stack, const GPtrArray *list, guint depth)
{
  for (guint i = list->len; i-- > 0;)
    g_array_append_vals (stack, &(LianaOutlineEntry){ g_ptr_array_index (list, i), depth }, 1);
}

GArray *
liana_report_outline (const LianaReport *report)
{
  GArray *outline = g_array_new (FALSE, FALSE, sizeof (LianaOutlineEntry));
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (LianaOutlineEntry));
  push_reversed (stack, report->evidence, 0);
  while (stack->len > 0)
    {
      const LianaOutlineEntry entry = g_array_index (stack, LianaOutlineEntry, stack->len - 1);
      g_array_set_size (stack, stack->len - 1);
      g_array_append_val (outline, entry);
      push_reversed (stack, entry.evidence->children, entry.depth + 1);
    }
  return outline;
}
