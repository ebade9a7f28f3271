#include "engines.h"

#include "render/export.h"
#include "support/contract.h"
#include "support/support.h"

#define MOMENT_SECONDS 0.05
#define CONTRACT_SECONDS 0.3
#define MAX_SOLUTIONS 5
#define MAX_STATES 12

static void
solve (LianaSystem *system)
{
  LianaBudget budget = liana_budget (NULL, MOMENT_SECONDS);
  g_autoptr (LianaAnswer) answer = liana_answer_new ();
  g_autoptr (GError) error = NULL;
  g_assert_true (system->calculus->solve (system, MAX_SOLUTIONS, answer, &budget, &error) == (error == NULL));
  g_assert_true (g_utf8_validate (answer->text->str, -1, NULL));
}

/* What a proof offers to open must open. */
static void
analyse (LianaSystem *system, const LianaAnalysis *analysis)
{
  LianaBudget budget = liana_budget (NULL, MOMENT_SECONDS);
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaReport) report = liana_analyse (analysis, system, TRUE, &budget, &error);
  g_assert_true ((report == NULL) != (error == NULL));
  g_autoptr (GArray) outline = report ? liana_report_outline (report) : NULL;
  for (guint i = 0; outline && i < MIN (outline->len, MAX_STATES); i++)
    if (g_array_index (outline, LianaOutlineEntry, i).evidence->document)
      liana_derivation_free (test_open_point (g_array_index (outline, LianaOutlineEntry, i).evidence));
}

static void
explore (LianaSystem *system)
{
  LianaBudget budget = liana_budget (NULL, MOMENT_SECONDS);
  g_autoptr (GError) error = NULL;
  g_autoptr (LianaReductionGraph) graph =
      liana_explore (system, test_start (system, 0), MAX_STATES, &budget, &error);
  g_assert_true ((graph == NULL) != (error == NULL));
}

static void
export_first_step (LianaSystem *system)
{
  static LianaLayouter *layouter;
  layouter = layouter ? layouter : liana_layouter_new ();
  LianaBudget budget = liana_budget (NULL, CONTRACT_SECONDS), step = budget;
  g_autoptr (LianaDerivation) derivation = liana_derivation_new (system, test_start (system, 0));
  liana_derivation_run (derivation, 1, NULL, &step, NULL);
  g_autoptr (LianaAlbum) album =
      liana_album_new (layouter, derivation, (LianaSubject){ LIANA_SUBJECT_DERIVATION }, &budget, NULL);
  const LianaExportOptions options = { LIANA_EXPORT_SVG, .arrangement = LIANA_ARRANGE_ANIMATED };
  g_autoptr (GPtrArray) files = album ? liana_export_encode (album, &options, NULL, NULL) : NULL;
  g_assert_true (!album || files);
}

void
exercise_engines (LianaSystem *system)
{
  if (system->calculus->solve)
    solve (system);
  for (const LianaAnalysis *const *analysis = liana_analyses (); *analysis; analysis++)
    if (g_strv_contains ((*analysis)->calculi, system->calculus->name))
      analyse (system, *analysis);
  if (!test_contract (system, CONTRACT_SECONDS) || system->starts->len == 0)
    return;
  explore (system);
  export_first_step (system);
}
