/* Termination of hypergraph rules: what they remove and add, and their loops. */
#pragma once

#include "analysis/graph-termination.h"

extern const LianaGraphTermination liana_hyper_termination;
