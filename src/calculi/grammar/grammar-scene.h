/* The view of a grammar: a framed panel for each rule. */
#pragma once

#include "calculi/grammar/names.h"

/* The rules of the names, and the bindings as further rules (Definition 4.1.2). Without rules it is an
 * error. */
LianaScene *liana_grammar_scene (LianaNames *names, const GArray *bindings, GError **error);
