/* The cap of a term: what is left when each part that might ever be rewritten is replaced by a hole.
 * Every reduct fills the holes of the cap. This is tcap of Giesl, Thiemann and Schneider-Kamp, with
 * the variables of the term as constants. */
#pragma once

#include "core/budget.h"
#include "core/trs.h"

typedef struct LianaCapper LianaCapper;

LianaCapper *liana_capper_new (LianaTerms *terms, const GArray *rules);
void liana_capper_free (LianaCapper *capper);
/* At a limit, just a hole. */
LianaTerm liana_cap (LianaCapper *capper, LianaTerm term, LianaBudget *budget);
/* Whether no term fills both caps. FALSE at a limit. */
gboolean liana_caps_clash (LianaCapper *capper, LianaTerm first, LianaTerm second, LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaCapper, liana_capper_free)
