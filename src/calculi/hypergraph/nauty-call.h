/* Calls nauty so that a budget can stop it, from any number of threads. */
#pragma once

#include "core/budget.h"

#include <nausparse.h>

/* nauty starts faster, but takes cubic time on many interchangeable parts, which Traces does not. */
#define LIANA_MAX_NAUTY_VERTICES 48

/* Turns `order` into the canonical one; see liana_label_canonically(). FALSE if the budget, which may be
 * NULL, stops first. */
gboolean liana_call_nauty (sparsegraph *simple, int *order, const int *partition, LianaBudget *budget);
