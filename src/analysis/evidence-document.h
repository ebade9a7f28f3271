/* The `document` of a LianaEvidence: the rules of the question, with starts and saved derivations
 * of its own. */
#pragma once

#include "core/derivation.h"
#include "core/report.h"
#include "core/trs.h"

/* Whether a document with so many steps from one start is small enough to write for each of many points. */
gboolean liana_script_fits (const LianaQuestion *question, guint n_steps);

/* A document that is written from top to bottom. */
typedef struct LianaScript LianaScript;

/* `calculus` is NULL for that of the question. */
LianaScript *liana_script_new (const LianaQuestion *question, const char *calculus, const char *title);
void liana_script_free (LianaScript *script);
/* These declare the variables that the document does not have. */
void liana_script_declare_variable (LianaScript *script, LianaDeclaration variable);
void liana_script_declare (LianaScript *script, const LianaTerms *terms, LianaTerm term);
/* Adds a rule that the document does not have. */
void liana_script_add_rule (LianaScript *script, const LianaTerms *terms, const LianaRule *rule);
/* Adds a start, from which the next step leads. */
void liana_script_start (LianaScript *script, const char *text);
/* The same for a term, whose variables it declares. */
void liana_script_start_term (LianaScript *script, const LianaTerms *terms, LianaTerm term);
void liana_script_step (LianaScript *script, const char *rule, const char *place);
/* Adds the moves (LianaMove) that lead on from a state, where a rule has one move at each place. */
void liana_script_follow (LianaScript *script, LianaSystem *system, const LianaState *state,
                          const GPtrArray *moves);
/* The next step leads from the start again. */
void liana_script_branch (LianaScript *script);
/* Puts a note on the last step, or on the start. */
void liana_script_note (LianaScript *script, const char *note);
char *liana_script_text (const LianaScript *script);
/* The text of a script that has no start yet, with this one and one or two branches of LianaMove from it.
 * Reading the start's source text must give the same places. NULL if a step fails. */
char *liana_script_text_with (LianaScript *script, LianaSystem *system, const LianaState *start,
                              const GPtrArray *first, const GPtrArray *second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaScript, liana_script_free)
