/* Whether rules are confluent on terms, on jungles or on collapsed trees. */
#pragma once

#include "core/report.h"

/* The names of those three calculi, ending in NULL. */
extern const char *const liana_rewriting_calculi[];

/* Concludes the report about one of them, whatever the calculus of the question is. With `assumed`,
 * termination in that calculus is taken on trust unless it is refuted. */
gboolean liana_decide_confluence (const LianaQuestion *question, const char *calculus, gboolean assumed,
                                  LianaReport *report, const LianaBudget *budget, GError **error);
