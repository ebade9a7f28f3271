/* A set of pairs of numbers, which keeps the comparison of two dags from taking exponential time. */
#pragma once

#include <glib.h>

static inline GHashTable *
liana_pair_set_new (void)
{
  return g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
}

/* FALSE if the pair was there already. */
static inline gboolean
liana_pair_set_add (GHashTable *set, guint32 a, guint32 b)
{
  /* The factor is odd, so different pairs keep different keys; it spreads them over the table. */
  const guint64 key = ((guint64) a << 32 | b) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  return g_hash_table_add (set, g_memdup2 (&key, sizeof key));
}
