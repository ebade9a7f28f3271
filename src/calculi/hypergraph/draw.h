/* The pictures of hypergraphs, rules and steps. */
#pragma once

#include "calculi/hypergraph/independence.h"
#include "calculi/hypergraph/system.h"

/* Whether the settings draw the edge as a plain arrow, and not as a box. */
gboolean liana_hyper_is_arrow (const LianaSystem *system, const LianaHypergraph *graph, guint32 edge);
/* Marks what a match, which may be partial, deletes and preserves, with the rule's node names. */
void liana_hyper_mark_match (LianaMarks *marks, const LianaHyperRule *rule, const LianaHypergraph *host,
                             const guint32 *match);
/* Marks what each of two matches covers with its number, and the items in conflict as faults. */
LianaHyperConflict liana_hyper_mark_overlap (LianaMarks *marks, const LianaSystem *system,
                                             const LianaHypergraph *host, const LianaMove *first,
                                             const LianaMove *second);
/* A translated sentence. */
char *liana_hyper_conflict_text (const LianaSystem *system, const LianaHypergraph *host,
                                 LianaHyperConflict conflict, const LianaMove *first,
                                 const LianaMove *second);

LianaScene *liana_hyper_draw_state (LianaSystem *system, const LianaState *state);
LianaScene *liana_hyper_draw_rule (LianaSystem *system, guint index);
LianaScene *liana_hyper_draw_double_pushout (LianaSystem *system, const LianaState *state,
                                             const LianaMove *move, const LianaMove *other,
                                             LianaBudget *budget, GError **error);
LianaScene *liana_hyper_draw_independence (LianaSystem *system, const LianaState *state,
                                           const LianaMove *move, const LianaMove *other, LianaBudget *budget,
                                           GError **error);
