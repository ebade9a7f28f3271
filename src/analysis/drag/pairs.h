/* Critical pairs of drag rules (Jouannaud and Orejas, Definition 21), as peaks of single steps. */
#pragma once

#include "analysis/drag/instances.h"
#include "analysis/graphs/peak.h"

/* Adds the pairs (LianaPeak) of two rules, one for each set of partners, until there are `max_pairs`.
 * Left out are a rule's overlap with itself, the mirror images among a rule's own pairs, and overlaps
 * that are no peak in any clean drag. FALSE if the list is incomplete. */
gboolean liana_drag_find_pairs (LianaSystem *system, guint first, guint second, guint max_pairs,
                                GPtrArray *pairs, LianaBudget *budget);
/* The two left sides next to each other. */
LianaPeak *liana_drag_disjoint_peak (LianaSystem *system, guint first, guint second);
/* The first two steps on an instance of the top; NULL if there is no such instance or no such step. */
LianaPeak *liana_drag_peak_instance (LianaSystem *system, const LianaPeak *peak, LianaInstanceKind kind,
                                     guint code);
