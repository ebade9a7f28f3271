/* The tables of formats, calculi and analyses, and opening a file with them. */
#pragma once

#include "core/report.h"
#include "core/system.h"
#include "formats/format.h"

#define LIANA_DEFAULT_ANALYSIS_SECONDS 10

/* Each ends in NULL. */
const LianaFormat *const *liana_formats (void);
const LianaCalculus *const *liana_calculi (void);
const LianaAnalysis *const *liana_analyses (void);

/* By the extension of a file name, or NULL. */
const LianaFormat *liana_find_format (const char *name);
/* NULL if there is none. A NULL calculus stands for any. */
const LianaCalculus *liana_find_calculus (const char *name);
const LianaAnalysis *liana_find_analysis (const char *id, const LianaCalculus *calculus);
/* Among the options of a calculus and of its analyses. */
const LianaOption *liana_find_option (const char *key, const LianaCalculus *calculus);

/* Reads a source in the format of its extension, or else of its content. `start`, if not NULL,
 * replaces the document's starts. */
LianaDocument *liana_read (LianaSource *source, LianaSource *start, LianaBudget *budget, GError **error);
/* For a document that nobody else has seen yet. */
gboolean liana_replace_start (LianaDocument *document, LianaSource *start, LianaBudget *budget,
                              GError **error);
/* Loads a document into the named calculus, or with NULL into its own. */
LianaSystem *liana_load (LianaDocument *document, const char *calculus, LianaSettings *settings,
                         LianaBudget *budget, GError **error);
/* Runs an analysis. A budget without a deadline gets the default one. */
LianaReport *liana_answer_question (const LianaAnalysis *analysis, const LianaQuestion *question,
                                    LianaBudget *budget, GError **error);
/* The same for a loaded system's document, calculus and settings. */
LianaReport *liana_analyse (const LianaAnalysis *analysis, const LianaSystem *system, gboolean pictures,
                            LianaBudget *budget, GError **error);
