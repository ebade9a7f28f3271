/* Reading and writing files off the interface thread. */
#pragma once

#include "core/source.h"

void liana_read_file_async (const char *path, GCancellable *cancellable, GAsyncReadyCallback callback,
                            gpointer user_data);
LianaSource *liana_read_file_finish (GAsyncResult *result, GError **error);
void liana_write_file_async (const char *path, const char *text, GAsyncReadyCallback callback,
                             gpointer user_data);
gboolean liana_write_file_finish (GAsyncResult *result, GError **error);
