/* The canonical labelling of a coloured simple graph. */
#pragma once

#include <nausparse.h>

/* `order` lists the vertices colour by colour, and `partition` is 0 at the last place of a colour and 1
 * elsewhere. Makes `order` canonical within each colour, and may overwrite `partition`. */
void liana_label_canonically (sparsegraph *simple, int *order, int *partition);
