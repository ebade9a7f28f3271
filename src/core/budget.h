/* What a piece of work may spend. Every search polls a budget, which is also how it is cancelled. */
#pragma once

#include <gio/gio.h>

#define LIANA_BUDGET_STRIDE 16384

typedef enum
{
  LIANA_STOP_NONE,
  LIANA_STOP_CANCELLED,
  LIANA_STOP_TIME,
  LIANA_STOP_MEMORY,
  LIANA_STOP_STEPS,
  LIANA_STOP_STATES,
  LIANA_STOP_SOLUTIONS,
  LIANA_STOP_SIZE,
} LianaStop;

/* Called on the working thread, fifty times a second at most. */
typedef void (*LianaProgressFunc) (guint64 done, gpointer user_data);

/* Lives on the stack of the thread that works. It owns nothing. */
typedef struct
{
  GCancellable *cancellable;
  gint64 deadline;      /* in monotonic time; 0 for none */
  guint64 memory_limit; /* resident bytes of the process; 0 for none */
  guint64 done;         /* steps or states so far: work sets it, for progress reports */
  LianaProgressFunc progress;
  gpointer progress_data;
  LianaStop stop; /* once set, it stays */
  gint64 until_poll;
  gint64 next_report;
} LianaBudget;

/* A budget with the default memory limit. With 0 seconds there is no deadline. */
LianaBudget liana_budget (GCancellable *cancellable, double seconds);
/* A part of the parent for one attempt among several. Its running out does not stop the parent. */
LianaBudget liana_budget_slice (const LianaBudget *parent, double seconds);
/* A slice with this fraction of the time that is left. */
LianaBudget liana_budget_share (const LianaBudget *parent, double fraction);
/* G_MAXDOUBLE without a deadline. */
double liana_budget_seconds_left (const LianaBudget *budget);
/* Looks at the clock, the memory and the cancellable now. FALSE means stop. */
gboolean liana_budget_poll (LianaBudget *budget);
/* Records a limit that the work itself counts. Returns FALSE. */
gboolean liana_budget_stop (LianaBudget *budget, LianaStop reason);
/* Sets LIANA_ERROR_LIMIT with the reason of the stop. Returns FALSE. */
gboolean liana_budget_fail (const LianaBudget *budget, GError **error);
/* A translated clause, such as "the time ran out". */
const char *liana_stop_describe (LianaStop stop);

/* For a pass over input that goes from one offset or index to another. It polls only now and then, and
 * never near the start, so a small document loads whole whatever is left of the budget. */
static inline gboolean
liana_budget_advance (LianaBudget *budget, gsize from, gsize to)
{
  return G_LIKELY (from / LIANA_BUDGET_STRIDE == to / LIANA_BUDGET_STRIDE) || liana_budget_poll (budget);
}

/* Cheap enough for inner loops. A unit is about one node visited. FALSE means stop. */
static inline gboolean
liana_budget_spend (LianaBudget *budget, gint64 units)
{
  budget->until_poll -= units;
  return G_LIKELY (budget->until_poll > 0) || liana_budget_poll (budget);
}
