/* An index of the boxes that are taken, for finding free room. */
#pragma once

#include "render/geometry.h"

#define LIANA_NO_OWNER G_MAXUINT

typedef struct LianaSpace LianaSpace;

/* `expected` is roughly how many boxes will be added. */
LianaSpace *liana_space_new (guint expected);
void liana_space_free (LianaSpace *space);
void liana_space_add (LianaSpace *space, LianaRect box, double weight, guint owner);
/* The total weight of the boxes that this one overlaps, leaving out those of two owners. */
double liana_space_cost (const LianaSpace *space, LianaRect box, guint owner, guint other_owner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSpace, liana_space_free)
