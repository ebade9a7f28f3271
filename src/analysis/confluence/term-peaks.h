/* Critical pairs as peaks of steps, and the valleys that close them. */
#pragma once

#include "analysis/terms/trail.h"
#include "core/budget.h"

/* One half of a valley. Some criteria single out a run of its steps, the bridge, which must be one
 * step, one parallel step or one development. */
typedef struct
{
  GArray *steps; /* a trail; NULL if there is no valley */
  guint bridge, bridge_length;
} LianaLeg;

/* Two trails to one term. */
typedef struct
{
  LianaLeg legs[2];
} LianaValley;

void liana_valley_clear (LianaValley *valley);

enum
{
  LIANA_INNER, /* the side of a peak with the steps that overlap into the other's left side */
  LIANA_OUTER, /* the side with one step at the root */
};

typedef struct
{
  LianaTerm top;
  GArray *openings[2];    /* trails from the top */
  LianaValley valleys[2]; /* some criteria ask for a second one, the other way round */
} LianaTermPeak;

/* The labels of rules where a criterion divides them in two. */
enum
{
  LIANA_RULE_ASIDE, /* left out, or taken as an equation */
  LIANA_RULE_KEPT,
};

typedef enum
{
  LIANA_PEAKS_CRITICAL,
  LIANA_PEAKS_PARALLEL, /* of left-linear rules: any number of inner steps, side by side */
  /* Of left-linear rules and equations: no peaks among equations, and parallel steps only of
   * equations into a rule. */
  LIANA_PEAKS_MODULO,
} LianaPeakKind;

/* All peaks (LianaTermPeak) without valleys, always in the same order; NULL if they are too many or too
 * large. Only LIANA_PEAKS_MODULO reads the labels. */
GPtrArray *liana_peaks_find (LianaTerms *terms, const GArray *rules, LianaPeakKind kind, const guint *labels,
                             LianaBudget *budget);
/* The peaks of those of the critical pairs (LianaCriticalPair) that are not too large. */
GPtrArray *liana_peaks_of_pairs (const LianaTerms *terms, const GArray *pairs);

static inline LianaTerm
liana_peak_side (const LianaTermPeak *peak, guint side)
{
  return liana_trail_end (peak->openings[side], peak->top);
}

/* The rule of the first step on a side. */
static inline guint
liana_peak_rule (const LianaTermPeak *peak, guint side)
{
  return liana_trail_step (peak->openings[side], 0).rule;
}

static inline gboolean
liana_peak_is_overlay (const LianaTermPeak *peak)
{
  return liana_trail_step (peak->openings[LIANA_INNER], 0).position == 0;
}

/* Toyama's condition on a bridge of the outer side: its redexes have no variable that the redexes
 * of the inner opening lack. */
gboolean liana_peak_covers_bridge (const LianaTerms *terms, const LianaTermPeak *peak, const LianaLeg *outer);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LianaValley, liana_valley_clear)
