/* Work off the interface thread: reading and writing files, and calling it off. */
#pragma once

#include "core/source.h"

#include <gio/gio.h>

void liana_read_file_async (const char *path, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data);
LianaSource *liana_read_file_finish (GAsyncResult *result, GError **error);
void liana_write_file_async (const char *path, const char *text, GAsyncReadyCallback callback,
                             gpointer user_data);
gboolean liana_write_file_finish (GAsyncResult *result, GError **error);

/* Whether the result of a callback came too late for its widget, which may be gone. */
gboolean liana_is_cancelled (const GError *error);
/* Cancels the work that `slot` stood for, and returns a fresh cancellable in its place. */
GCancellable *liana_renew_cancellable (GCancellable **slot);
void liana_drop_cancellable (GCancellable **slot);
