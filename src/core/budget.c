#include "core/budget.h"

#include "core/error.h"
#include "core/memory.h"

#include <glib/gi18n.h>

#define UNITS_PER_POLL 2048
#define REPORT_INTERVAL (20 * G_TIME_SPAN_MILLISECOND)
/* Work goes on only if releasing memory left this part of the limit free, or it would release for ever. */
#define HEADROOM 8

static gint64
deadline_in (double seconds)
{
  return g_get_monotonic_time () + (gint64) (MIN (seconds, 1e9) * G_USEC_PER_SEC);
}

LianaBudget
liana_budget (GCancellable *cancellable, double seconds)
{
  return (LianaBudget){
    .cancellable = cancellable,
    .deadline = seconds > 0 ? deadline_in (seconds) : 0,
    .memory_limit = liana_memory_default_limit (),
    .next_report = g_get_monotonic_time () + REPORT_INTERVAL,
  };
}

LianaBudget
liana_budget_slice (const LianaBudget *parent, double seconds)
{
  LianaBudget slice = *parent;
  const gint64 deadline = deadline_in (seconds);
  slice.deadline = parent->deadline ? MIN (parent->deadline, deadline) : deadline;
  slice.until_poll = 0;
  return slice;
}

LianaBudget
liana_budget_share (const LianaBudget *parent, double fraction)
{
  return liana_budget_slice (parent, liana_budget_seconds_left (parent) * fraction);
}

double
liana_budget_seconds_left (const LianaBudget *budget)
{
  if (!budget->deadline)
    return G_MAXDOUBLE;
  return (double) MAX (budget->deadline - g_get_monotonic_time (), 0) / G_USEC_PER_SEC;
}

/* What a closed document or an abandoned attempt has freed must not count against later work. */
static gboolean
exceeds_memory (const LianaBudget *budget)
{
  if (!budget->memory_limit || liana_memory_in_use () <= budget->memory_limit)
    return FALSE;
  liana_memory_release ();
  return liana_memory_in_use () > budget->memory_limit - budget->memory_limit / HEADROOM;
}

gboolean
liana_budget_poll (LianaBudget *budget)
{
  if (budget->stop != LIANA_STOP_NONE)
    return liana_budget_stop (budget, budget->stop);
  if (g_cancellable_is_cancelled (budget->cancellable))
    return liana_budget_stop (budget, LIANA_STOP_CANCELLED);

  const gint64 now = g_get_monotonic_time ();
  if (budget->deadline && now >= budget->deadline)
    return liana_budget_stop (budget, LIANA_STOP_TIME);
  if (now >= budget->next_report)
    {
      budget->next_report = now + REPORT_INTERVAL;
      if (exceeds_memory (budget))
        return liana_budget_stop (budget, LIANA_STOP_MEMORY);
      if (budget->progress)
        budget->progress (budget->done, budget->progress_data);
    }
  budget->until_poll = UNITS_PER_POLL;
  return TRUE;
}

gboolean
liana_budget_stop (LianaBudget *budget, LianaStop reason)
{
  if (budget->stop == LIANA_STOP_NONE)
    budget->stop = reason;
  budget->until_poll = 0;
  return FALSE;
}

gboolean
liana_budget_fail (const LianaBudget *budget, GError **error)
{
  g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_LIMIT, liana_stop_describe (budget->stop));
  return FALSE;
}

const char *
liana_stop_describe (LianaStop stop)
{
  static const char *const clauses[] = {
    [LIANA_STOP_NONE] = N_ ("a limit was reached"),
    [LIANA_STOP_CANCELLED] = N_ ("the work was cancelled"),
    [LIANA_STOP_TIME] = N_ ("the time ran out"),
    [LIANA_STOP_MEMORY] = N_ ("the memory limit was reached"),
    [LIANA_STOP_STEPS] = N_ ("the limit on steps was reached"),
    [LIANA_STOP_STATES] = N_ ("the limit on states was reached"),
    [LIANA_STOP_SOLUTIONS] = N_ ("the limit on solutions was reached"),
    [LIANA_STOP_SIZE] = N_ ("the limit on the size of a state was reached"),
  };
  return _ (clauses[stop]);
}
