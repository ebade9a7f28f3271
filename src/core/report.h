/* The interface of the analyses: a question about a document, and an answer with its evidence. */
#pragma once

#include "core/calculus.h"

typedef enum
{
  LIANA_VERDICT_MAYBE,
  LIANA_VERDICT_YES,
  LIANA_VERDICT_NO,
  LIANA_VERDICT_NONE, /* the analysis lists things and claims nothing */
} LianaVerdict;

/* One point of a proof. The window lists them as an outline, and shows the chosen one. */
typedef struct
{
  char *title;
  char *text;          /* or NULL */
  LianaRole role;      /* SOLVED, FAULT or PLAIN */
  LianaScene *scene;   /* or NULL */
  char *document;      /* a `.liana` text with a saved derivation, to open and step; or NULL */
  char *row, *column;  /* two rule names put it in the table of rule against rule; or NULL */
  GPtrArray *children; /* LianaEvidence */
} LianaEvidence;

/* Holds no system and no state, so any thread may take it. Its text is translated. */
typedef struct
{
  LianaVerdict verdict;
  char *summary;       /* a sentence: what the verdict rests on, or why there is none */
  JsonObject *extra;   /* further keys for `--json` */
  GPtrArray *evidence; /* LianaEvidence */
} LianaReport;

typedef struct
{
  LianaDocument *document;
  const LianaCalculus *calculus;
  LianaSettings *settings; /* the document's own, overridden by the user's */
  gboolean pictures;       /* whether scenes and documents are wanted in the evidence */
} LianaQuestion;

/* Several analyses may have one id, for different calculi. The id is the `liana-cli` command. */
typedef struct
{
  const char *id;
  const char *label;          /* marked with N_() */
  const char *help;           /* marked with N_() */
  const char *const *calculi; /* names, ending in NULL */
  const LianaOption *options;
  /* Runs on a thread of its own, under a budget that always has a deadline. When that stops, the
   * verdict is MAYBE. An error means bad input. */
  gboolean (*run) (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error);
} LianaAnalysis;

LianaReport *liana_report_new (void);
LianaReport *liana_report_ref (const LianaReport *report);
void liana_report_unref (LianaReport *report);
void liana_report_conclude (LianaReport *report, LianaVerdict verdict, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* "YES", "NO", "MAYBE" or "". */
const char *liana_verdict_name (LianaVerdict verdict);

/* Appends a point to a report's `evidence` or to a point's `children`. */
LianaEvidence *liana_evidence_add (GPtrArray *list, LianaRole role, const char *title_format, ...)
    G_GNUC_PRINTF (3, 4);

/* SOLVED for YES, FAULT for NO, and otherwise PLAIN. */
LianaRole liana_verdict_role (LianaVerdict verdict);
/* Appends a point with the summary of another report, and moves that report's evidence under it. */
LianaEvidence *liana_nest_report (GPtrArray *list, LianaReport *report, const char *title);

typedef struct
{
  const LianaEvidence *evidence;
  guint depth;
} LianaOutlineEntry;

/* All points (LianaOutlineEntry) in reading order. */
GArray *liana_report_outline (const LianaReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaReport, liana_report_unref)
