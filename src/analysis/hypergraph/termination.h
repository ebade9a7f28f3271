/* Termination of hypergraph rules: what they remove and add, and their loops. */
#pragma once

#include "analysis/graphs/termination.h"

extern const LianaGraphTermination liana_hyper_termination;
