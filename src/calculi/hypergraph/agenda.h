/* Finds the first match of a rule, again and again, in a graph that a run keeps changing.
 *
 * It is the match that liana_hyper_first_match() finds. But an edge that was searched from in vain is
 * searched from again only when a step has made a match through it. */
#pragma once

#include "calculi/hypergraph/match.h"

typedef struct LianaHyperAgenda LianaHyperAgenda;

LianaHyperAgenda *liana_hyper_agenda_new (void);
void liana_hyper_agenda_free (LianaHyperAgenda *agenda);
/* To be called with the images of the right side's nodes after each step. */
void liana_hyper_agenda_touch (LianaHyperAgenda *agenda, const guint32 *nodes, guint n_nodes,
                               const LianaHypergraph *host);
/* To be called when the host is compacted. */
void liana_hyper_agenda_forget (LianaHyperAgenda *agenda);
/* The query is that of a rule, and has no seed. Free the match with g_free(). */
guint32 *liana_hyper_agenda_first_match (LianaHyperAgenda *agenda, LianaHyperQuery query,
                                         LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaHyperAgenda, liana_hyper_agenda_free)
