/* Checked proofs and loops as the evidence of a report. */
#pragma once

#include "analysis/jungle/loops.h"
#include "analysis/termination/proof.h"
#include "analysis/termination/termination.h"

/* Only so many rules or symbols are listed in one place. */
#define LIANA_MAX_LISTED 100

/* How terms are written for reading. */

/* Translated, such as "a lexicographic path order". */
const char *liana_order_description (const LianaOrder *order);
/* Its precedence, weights, filters or functions, in lines. */
char *liana_order_parameters (const LianaOrder *order, const LianaTerms *terms, const gboolean *used);
/* The keys `precedence`, `weights`, `w0` or `interpretation`. */
void liana_order_add_json (const LianaOrder *order, const LianaTerms *terms, const gboolean *used,
                           JsonObject *json);
/* What an interpretation makes of a term, or "…" if that is too large. */
char *liana_value_text (const LianaInterpretation *interpretation, const LianaTerms *terms, LianaTerm term,
                        LianaBudget *budget);
/* A point on why the rule decreases as `needed`, or where that fails: a picture, or else a text. */
void liana_add_comparison (GPtrArray *list, const LianaOrder *order, const LianaTerms *terms,
                           const LianaRule *rule, LianaDecrease needed, gboolean pictures,
                           LianaBudget *budget);
/* "name: left SIGN right" */
char *liana_rule_as_formula (const LianaTerms *terms, const LianaRule *rule, const char *sign);

/* Adds the steps, open ones included. With `proved` it also concludes YES. */
void liana_report_proof (LianaReport *report, const LianaProof *proof, gboolean proved, LianaWorkspace *space,
                         const LianaTerminationQuery *query, const LianaBudget *budget);

/* These conclude NO. */
void liana_report_improper_rule (LianaReport *report, const LianaTerms *terms, const LianaRule *rule);
/* `derivation` is what liana_loop_replay() returned. */
void liana_report_loop (LianaReport *report, const LianaLoop *loop, const GArray *derivation,
                        const LianaTrs *trs, const LianaTerminationQuery *query);
void liana_report_jungle_loop (LianaReport *report, const LianaJungleLoop *loop,
                               const LianaTerminationQuery *query);
