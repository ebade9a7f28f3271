/* The search for two reducts of a term that never meet. Nothing here is trusted: see checker.h. */
#pragma once

#include "analysis/confluence/proof.h"

/* NULL if none is found. The effort counts from 0. */
LianaDivergence *liana_refute_confluence (LianaTrs *trs, guint effort, LianaBudget *budget);
