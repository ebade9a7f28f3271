/* Termination of hypergraph rules. */
#pragma once

#include "core/report.h"

/* Concludes YES by label weights, NO by a loop, or MAYBE. */
void liana_hyper_decide_termination (const LianaQuestion *question, LianaSystem *system, LianaReport *report,
                                     LianaBudget *budget);
