/* Verifies what the search claims about terms, before it is shown. It replays every step, finds the
 * peaks again and tests the premises of each criterion, and it calls nothing that searches. All
 * functions return FALSE at a limit. */
#pragma once

#include "analysis/confluence/proof.h"

gboolean liana_check_confluence (const LianaTrs *trs, const LianaConfluenceProof *proof, LianaBudget *budget);
gboolean liana_check_divergence (LianaTrs *trs, const LianaDivergence *divergence, LianaBudget *budget);
/* Whether the valley's two trails are made of steps, and lead from the two terms to one. */
gboolean liana_check_valley (LianaTerms *terms, const GArray *rules, LianaTerm first, LianaTerm second,
                             const LianaValley *valley, LianaBudget *budget);
/* Whether each step of the trail is one. */
gboolean liana_check_trail (LianaTerms *terms, const GArray *rules, LianaTerm start, const GArray *trail,
                            LianaBudget *budget);
gboolean liana_check_normal_form (const LianaTerms *terms, const GArray *rules, LianaTerm term,
                                  LianaBudget *budget);
