/* The thread of a workbook, and its queue of jobs. */
#pragma once

#include "session/workbook.h"

typedef struct LianaWorker LianaWorker;

typedef struct
{
  LianaSnapshot *snapshot; /* NULL when more changes were waiting, which make it pointless */
  GError *error;
} LianaChangeResult;

LianaWorker *liana_worker_new (void);
/* Returns at once. The thread cancels what is left, and ends by itself. */
void liana_worker_retire (LianaWorker *worker);

/* These take the task. That of a change returns a LianaChangeResult. */
void liana_worker_change (LianaWorker *worker, LianaChange *change, const LianaRequest *request, GTask *task);
/* A query in the `background` waits until nothing else does, and the latest goes first. */
void liana_worker_query (LianaWorker *worker, LianaQuery *query, const LianaRequest *request,
                         GDestroyNotify free_result, gboolean background, GTask *task);

void liana_worker_interrupt (LianaWorker *worker);
/* The seconds that the job in hand has taken, unless it is in the background; else 0. */
double liana_worker_progress (LianaWorker *worker, guint *done);

void liana_change_result_free (LianaChangeResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaChangeResult, liana_change_result_free)
