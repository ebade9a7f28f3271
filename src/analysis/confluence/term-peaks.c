#include "analysis/confluence/term-peaks.h"

#include "analysis/terms/critical-pairs.h"
#include "core/substitution.h"

#include <string.h>

#define MAX_PARALLEL_PEAKS 5000

void
liana_valley_clear (LianaValley *valley)
{
  for (guint side = 0; side < 2; side++)
    g_clear_pointer (&valley->legs[side].steps, g_array_unref);
  *valley = (LianaValley){ 0 };
}

static void
peak_free (gpointer data)
{
  LianaTermPeak *peak = data;
  for (guint i = 0; i < 2; i++)
    {
      g_array_unref (peak->openings[i]);
      liana_valley_clear (&peak->valleys[i]);
    }
  g_free (peak);
}

static LianaTermPeak *
add_peak (GPtrArray *peaks, LianaTerm top)
{
  LianaTermPeak *peak = g_new (LianaTermPeak, 1);
  *peak = (LianaTermPeak){ top, { liana_trail_new (), liana_trail_new () } };
  g_ptr_array_add (peaks, peak);
  return peak;
}

GPtrArray *
liana_peaks_of_pairs (const LianaTerms *terms, const GArray *pairs)
{
  GPtrArray *peaks = g_ptr_array_new_with_free_func (peak_free);
  for (guint i = 0; i < pairs->len; i++)
    {
      const LianaCriticalPair *pair = &g_array_index (pairs, LianaCriticalPair, i);
      if (liana_term_size (terms, pair->fusion) > LIANA_MAX_TRAIL_TERM_SIZE)
        continue;
      const LianaTermPeak *peak = add_peak (peaks, pair->fusion);
      const guint32 position = liana_path_position (terms, pair->fusion, pair->path, pair->length);
      g_array_append_vals (peak->openings[LIANA_INNER],
                           &(LianaTermStep){ pair->inner, position, pair->by_inner }, 1);
      g_array_append_vals (peak->openings[LIANA_OUTER], &(LianaTermStep){ pair->outer, 0, pair->by_outer },
                           1);
    }
  return peaks;
}

/* Overlaps at parallel positions of one left side: one more than an earlier bundle has. */
typedef struct
{
  const LianaCriticalPair *leftmost;
  int rest; /* the index of that earlier bundle, or -1 */
  LianaTerm top;
} Bundle;

static gboolean
is_above (const LianaCriticalPair *upper, const LianaCriticalPair *lower)
{
  return upper->length <= lower->length
         && memcmp (upper->path, lower->path, upper->length * sizeof *upper->path) == 0;
}

/* The left sides are linear, so an overlap does not disturb those beside it. */
static LianaTerm
fuse_into (LianaTerms *terms, const GArray *rules, LianaTerm top, const LianaCriticalPair *pair)
{
  const LianaRule inner = liana_rule_rename_apart (terms, liana_rule_at (rules, pair->inner), top, top);
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  liana_term_unify (terms, inner.left, liana_term_at (terms, top, pair->path, pair->length), unifier);
  return liana_term_substitute (terms, top, unifier);
}

static void
add_bundle_peak (GPtrArray *peaks, LianaTerms *terms, const GArray *rules, const GArray *bundles)
{
  const Bundle *last = &g_array_index (bundles, Bundle, bundles->len - 1);
  const LianaTermPeak *peak = add_peak (peaks, last->top);
  liana_trail_rewrite (peak->openings[LIANA_OUTER], terms, rules, last->leftmost->outer, peak->top, NULL, 0);
  for (int i = (int) bundles->len - 1; i >= 0; i = g_array_index (bundles, Bundle, i).rest)
    {
      const LianaCriticalPair *pair = g_array_index (bundles, Bundle, i).leftmost;
      liana_trail_rewrite (peak->openings[LIANA_INNER], terms, rules, pair->inner,
                           liana_peak_side (peak, LIANA_INNER), pair->path, pair->length);
    }
}

/* Adds the peaks with two inner steps or more. With labels, only those of equations into rules. */
static gboolean
add_parallel_peaks (GPtrArray *peaks, LianaTerms *terms, const GArray *rules, const GArray *pairs,
                    const guint *labels, LianaBudget *budget)
{
  g_autoptr (GArray) bundles = g_array_new (FALSE, FALSE, sizeof (Bundle));
  for (guint i = pairs->len; i-- > 0;)
    {
      const LianaCriticalPair *pair = &g_array_index (pairs, LianaCriticalPair, i);
      if (pair->length == 0
          || (labels && (labels[pair->outer] == LIANA_RULE_ASIDE || labels[pair->inner] == LIANA_RULE_KEPT)))
        continue;
      if (bundles->len > 0 && g_array_index (bundles, Bundle, 0).leftmost->outer != pair->outer)
        g_array_set_size (bundles, 0);
      for (int rest = (int) bundles->len - 1; rest >= 0; rest--)
        {
          const Bundle earlier = g_array_index (bundles, Bundle, rest);
          if (peaks->len > MAX_PARALLEL_PEAKS || !liana_budget_spend (budget, 16))
            return FALSE;
          if (is_above (pair, earlier.leftmost))
            continue;
          g_array_append_vals (bundles, &(Bundle){ pair, rest, fuse_into (terms, rules, earlier.top, pair) },
                               1);
          add_bundle_peak (peaks, terms, rules, bundles);
        }
      g_array_append_vals (bundles, &(Bundle){ pair, -1, pair->fusion }, 1);
    }
  return TRUE;
}

/* Keeps the order of the others. */
static void
drop_pairs_of_equations (GArray *pairs, const guint *labels)
{
  LianaCriticalPair *all = (LianaCriticalPair *) pairs->data;
  guint n_kept = 0;
  for (guint i = 0; i < pairs->len; i++)
    if (labels[all[i].outer] == LIANA_RULE_KEPT || labels[all[i].inner] == LIANA_RULE_KEPT)
      {
        const LianaCriticalPair dropped = all[n_kept];
        all[n_kept++] = all[i];
        all[i] = dropped;
      }
  g_array_set_size (pairs, n_kept);
}

GPtrArray *
liana_peaks_find (LianaTerms *terms, const GArray *rules, LianaPeakKind kind, const guint *labels,
                  LianaBudget *budget)
{
  g_autoptr (GArray) pairs = liana_critical_pairs (terms, rules, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return NULL;
  if (kind == LIANA_PEAKS_MODULO)
    drop_pairs_of_equations (pairs, labels);
  g_autoptr (GPtrArray) peaks = liana_peaks_of_pairs (terms, pairs);
  if (peaks->len < pairs->len
      || (kind != LIANA_PEAKS_CRITICAL
          && !add_parallel_peaks (peaks, terms, rules, pairs, kind == LIANA_PEAKS_MODULO ? labels : NULL,
                                  budget)))
    return NULL;
  return g_steal_pointer (&peaks);
}

gboolean
liana_peak_covers_bridge (const LianaTerms *terms, const LianaTermPeak *peak, const LianaLeg *outer)
{
  const GArray *opening = peak->openings[LIANA_INNER];
  g_autoptr (GHashTable) variables = g_hash_table_new (NULL, NULL);
  liana_trail_collect_variables (terms, opening, peak->top, 0, opening->len, variables);
  const guint n_covered = g_hash_table_size (variables);
  liana_trail_collect_variables (terms, outer->steps, liana_peak_side (peak, LIANA_OUTER), outer->bridge,
                                 outer->bridge_length, variables);
  return g_hash_table_size (variables) == n_covered;
}
