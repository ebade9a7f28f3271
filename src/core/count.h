/* Counts that can outgrow 64 bits, as the size of a shared term does. They stop at G_MAXUINT64. */
#pragma once

#include <glib.h>

static inline guint64
liana_count_add (guint64 a, guint64 b)
{
  return a + MIN (b, G_MAXUINT64 - a);
}

static inline char *
liana_count_text (guint64 count)
{
  return count == G_MAXUINT64 ? g_strdup ("≥ 2⁶⁴ − 1") : g_strdup_printf ("%" G_GUINT64_FORMAT, count);
}
