/* How peaks and loops of hypergraphs are shown. */
#pragma once

#include "analysis/graphs/evidence.h"

extern const LianaGraphLooks liana_hyper_looks;
