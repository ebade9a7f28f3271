/* The canonical labelling of a coloured simple graph. */
#pragma once

#include "calculi/hypergraph/nauty-call.h"

/* `order` lists the vertices colour by colour, and `partition` is 0 at the last place of a colour and 1
 * elsewhere. Makes `order` canonical within each colour. FALSE if the budget, which may be NULL, stops. */
gboolean liana_label_canonically (sparsegraph *simple, int *order, const int *partition, LianaBudget *budget);
