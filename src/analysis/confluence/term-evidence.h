/* Peaks, proofs and counterexamples on terms as points of a report. */
#pragma once

#include "analysis/confluence/proof.h"

/* How many peaks one point lists. */
#define LIANA_MAX_LISTED_PEAKS 200

/* Whom steps are shown to, and what their numbers mean. */
typedef struct
{
  const LianaQuestion *question;
  const LianaTrs *trs;
  LianaTerms *terms;
  const GArray *rules; /* those of the document, or of a stage */
} LianaTermView;

/* "f(a) →[r1] b →[r2] c", with the middle of a long trail left out. */
char *liana_trail_text (const LianaTermView *view, LianaTerm start, const GArray *trail);
/* Gives a point the picture and the document of two trails from two terms, which may meet. */
void liana_show_meeting (LianaEvidence *point, const LianaTermView *view, const LianaTerm starts[2],
                         const LianaValley *valley);
/* Adds the point for a peak, continued by the legs of a valley unless that is NULL. `verdict` is a
 * sentence, or NULL. */
LianaEvidence *liana_show_term_peak (GPtrArray *list, const LianaTermView *view, const LianaTermPeak *peak,
                                     const LianaValley *valley, LianaRole role, const char *verdict);
/* These two conclude the report from evidence that the checker has accepted. */
void liana_show_divergence (const LianaQuestion *question, const LianaTrs *trs,
                            const LianaDivergence *divergence, LianaReport *report);
void liana_show_proof (const LianaQuestion *question, const LianaTrs *trs, const LianaConfluenceProof *proof,
                       LianaReport *report);
