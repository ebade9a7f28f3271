/* From the `let` statements of a document to the rules of a grammar. */
#pragma once

#include "calculi/grammar/rules.h"
#include "core/document.h"

/* Checks the parameters and the sorts, and defines the rules. */
gboolean liana_rules_read (LianaRules *rules, const LianaDocument *document, LianaBudget *budget,
                           GError **error);
