/* The cap of a term: what is left when each part that might ever be rewritten is replaced by a hole.
 * Every reduct fills the holes of the cap. This is tcap of Giesl, Thiemann and Schneider-Kamp. */
#pragma once

#include "analysis/terms/rules.h"
#include "core/budget.h"

/* What the variables of a capped term stand for. */
typedef enum
{
  LIANA_CAP_CONSTANTS,   /* for themselves */
  LIANA_CAP_ANY_TERMS,   /* for terms that may be rewritten, so they become holes */
  LIANA_CAP_EQUAL_TERMS, /* for terms whose occurrences stay equal, so they remain */
} LianaCapVariables;

/* A finer test for a cap and a left side whose function symbols agree. It must not ask for a cap. */
typedef gboolean (*LianaUnifiesFunc) (LianaTerm cap, LianaTerm left, LianaCapVariables variables,
                                      gpointer user_data, LianaBudget *budget);

typedef struct LianaCapper LianaCapper;

/* Keeps a reference to the rules. */
LianaCapper *liana_capper_new (LianaTerms *terms, const GArray *rules, LianaCapVariables variables,
                               LianaTerm hole, LianaUnifiesFunc unifies, gpointer user_data);
/* For the reducts of a term itself: with LIANA_CAP_CONSTANTS, the hole □ and no finer test. */
LianaCapper *liana_capper_new_for_reducts (LianaTerms *terms, const GArray *rules);
void liana_capper_free (LianaCapper *capper);

/* At a limit these only err on the safe side: more holes, more rules, more that fits, no clash. */

LianaTerm liana_cap (LianaCapper *capper, LianaTerm term, LianaBudget *budget);
/* The rules (guint) with the term's head that may apply at its top, after steps below it. */
const GArray *liana_cap_applicable (LianaCapper *capper, LianaTerm term, LianaBudget *budget);
/* Whether some term may fill the cap and be an instance of the pattern. */
gboolean liana_cap_fits (LianaCapper *capper, LianaTerm cap, LianaTerm pattern, LianaBudget *budget);
/* Whether no term fills both caps. */
gboolean liana_caps_clash (LianaCapper *capper, LianaTerm first, LianaTerm second, LianaBudget *budget);

/* Whether a left side has that head; LIANA_NO_SYMBOL asks for one that is a variable. */
gboolean liana_capper_defines (const LianaCapper *capper, LianaSymbol head);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaCapper, liana_capper_free)
