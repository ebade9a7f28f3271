#include "analysis/confluence/modules.h"

#include "analysis/confluence/term-evidence.h"
#include "analysis/jungle/confluence.h"
#include "analysis/reporting.h"
#include "analysis/terms/critical-pairs.h"
#include "core/print.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

#define MAX_SIDE_NODES 40
#define OVERLAPS_SHARE 0.3
#define MODULE_SHARE 0.7

static char *
module_name (const LianaPartition *modules, guint part)
{
  const char *name = g_ptr_array_index (modules->names, part);
  return name ? g_strdup (name) : g_strdup_printf ("#%u", part + 1);
}

static const LianaPanel *
draw_side (LianaScene *scene, const LianaTerms *terms, LianaTerm side, LianaPanel place, LianaSymbol culprit)
{
  LianaPanel *panel = liana_scene_add_panel (scene, place);
  liana_panel_add_tree (panel, terms, side, 1, MAX_SIDE_NODES);
  for (guint i = 0; culprit != LIANA_NO_SYMBOL && i < panel->nodes->len; i++)
    {
      LianaSceneNode *node = &g_array_index (panel->nodes, LianaSceneNode, i);
      if (g_str_equal (node->label, liana_symbol_info (terms, culprit)->name))
        node->role = LIANA_ROLE_FAULT;
    }
  return panel;
}

/* The two rules, one above the other, with the symbol marked on the left of one and the right of the other.
 */
static LianaScene *
draw_crossing (const LianaTrs *trs, const LianaCrossing *crossing)
{
  LianaScene *scene = liana_scene_new ();
  for (guint row = 0; row < 2; row++)
    {
      const LianaRule *rule = liana_trs_rule (trs, row == 0 ? crossing->left_rule : crossing->right_rule);
      const LianaPanel *left =
          draw_side (scene, trs->terms, rule->left, (LianaPanel){ row, 0, .framed = TRUE },
                     row == 0 ? crossing->symbol : LIANA_NO_SYMBOL);
      const LianaPanel *right =
          draw_side (scene, trs->terms, rule->right, (LianaPanel){ row, 1, .framed = TRUE },
                     row == 1 ? crossing->symbol : LIANA_NO_SYMBOL);
      liana_scene_add_link (scene, left, right, LIANA_LINK_MORPHISM, rule->name);
    }
  return scene;
}

static LianaVerdict
list_crossings (const LianaQuestion *question, const LianaTrs *trs, const LianaPartition *modules,
                GPtrArray *evidence)
{
  g_autoptr (GArray) crossings = liana_partition_crossings (modules, trs->terms, trs->rules);
  const LianaEvidence *heading =
      crossings->len == 0
          ? liana_evidence_add (evidence, LIANA_ROLE_SOLVED, _ ("The modules are crosswise disjoint"))
          : liana_evidence_add (evidence, LIANA_ROLE_FAULT, _ ("The modules are not crosswise disjoint"));
  for (guint i = 0; i < MIN (crossings->len, LIANA_MAX_LISTED_PEAKS); i++)
    {
      const LianaCrossing *crossing = &g_array_index (crossings, LianaCrossing, i);
      g_autofree char *reader = module_name (modules, modules->part_of[crossing->left_rule]);
      g_autofree char *writer = module_name (modules, modules->part_of[crossing->right_rule]);
      LianaEvidence *point =
          liana_evidence_add (heading->children, LIANA_ROLE_FAULT,
                              _ ("%s is on the left of %s in module %s, and on the right of %s in module %s"),
                              liana_symbol_info (trs->terms, crossing->symbol)->name,
                              liana_trs_rule (trs, crossing->left_rule)->name, reader,
                              liana_trs_rule (trs, crossing->right_rule)->name, writer);
      point->scene = question->pictures ? draw_crossing (trs, crossing) : NULL;
    }
  return crossings->len == 0 ? LIANA_VERDICT_YES : LIANA_VERDICT_NO;
}

static LianaVerdict
list_interferences (const LianaQuestion *question, const LianaTrs *trs, const LianaPartition *modules,
                    GPtrArray *evidence, LianaBudget *budget)
{
  g_autoptr (GArray) pairs = liana_critical_pairs (trs->terms, trs->rules, budget);
  for (guint i = pairs->len; i-- > 0;)
    {
      const LianaCriticalPair *pair = &g_array_index (pairs, LianaCriticalPair, i);
      if (modules->part_of[pair->outer] == modules->part_of[pair->inner])
        g_array_remove_index_fast (pairs, i);
    }
  if (pairs->len == 0 && budget->stop != LIANA_STOP_NONE)
    return LIANA_VERDICT_MAYBE;
  if (pairs->len == 0)
    {
      liana_evidence_add (evidence, LIANA_ROLE_SOLVED, _ ("The modules do not interfere"));
      return LIANA_VERDICT_YES;
    }

  const LianaEvidence *heading = liana_evidence_add (evidence, LIANA_ROLE_FAULT, _ ("The modules interfere"));
  g_array_set_size (pairs, MIN (pairs->len, LIANA_MAX_LISTED_PEAKS));
  g_autoptr (GPtrArray) peaks = liana_peaks_of_pairs (trs->terms, pairs);
  LianaBudget listing = liana_budget_for_reporting (budget);
  for (guint i = 0; i < peaks->len && liana_budget_poll (&listing); i++)
    liana_show_term_peak (heading->children, &(LianaTermView){ question, trs, trs->terms, trs->rules },
                          g_ptr_array_index (peaks, i), NULL, LIANA_ROLE_PLAIN, NULL);
  return LIANA_VERDICT_NO;
}

LianaModularity
liana_compare_modules (const LianaQuestion *question, const LianaTrs *trs, const LianaPartition *modules,
                       GPtrArray *evidence, const LianaBudget *budget)
{
  LianaModularity found = { list_crossings (question, trs, modules, evidence) };
  LianaBudget slice = liana_budget_share (budget, OVERLAPS_SHARE);
  found.non_interfering = list_interferences (question, trs, modules, evidence, &slice);
  found.cut = slice.stop;
  return found;
}

static void
append_all (GArray *to, const GArray *from)
{
  g_array_append_vals (to, from->data, from->len);
}

/* The signature and the rules of one module, borrowed from the whole. */
static LianaDocument *
module_document (const LianaDocument *whole, const LianaPartition *modules, guint part)
{
  LianaDocument *document = liana_document_new (whole->source, whole->format, whole->calculus);
  append_all (document->variables, whole->variables);
  append_all (document->sorts, whole->sorts);
  append_all (document->operations, whole->operations);
  append_all (document->operation_sorts, whole->operation_sorts);
  for (guint i = 0; i < whole->rules->len; i++)
    if (modules->part_of[i] == part)
      {
        LianaRuleSyntax rule = g_array_index (whole->rules, LianaRuleSyntax, i);
        rule.named = TRUE;
        g_array_append_val (document->rules, rule);
      }
  return document;
}

/* Returns whether the module terminates, and says in `convergent` whether it is confluent too. */
static LianaVerdict
study_module (const LianaQuestion *whole, const LianaPartition *modules, guint part, gboolean *convergent,
              GPtrArray *evidence, const LianaBudget *budget)
{
  g_autoptr (LianaDocument) document = module_document (whole->document, modules, part);
  const LianaQuestion question = { document, whole->calculus, whole->settings, whole->pictures };
  g_autoptr (LianaJungleStudy) study = liana_jungle_study_new (&question, "collapsed-tree", budget, NULL);
  *convergent = FALSE;
  if (!study)
    return LIANA_VERDICT_MAYBE;

  g_autoptr (LianaReport) report = liana_report_new ();
  liana_jungle_study_decide (study, FALSE, report, budget);
  const LianaVerdict terminates = study->termination->verdict;
  *convergent = report->verdict == LIANA_VERDICT_YES;
  if (!*convergent)
    liana_nest_report (report->evidence, study->termination, _ ("Termination"));
  liana_jungle_study_list (study, report, FALSE, budget);

  g_autofree char *name = module_name (modules, part);
  g_autofree char *title =
      g_strdup_printf (*convergent                       ? _ ("Module %s is convergent")
                       : terminates == LIANA_VERDICT_YES ? _ ("Module %s terminates")
                       : terminates == LIANA_VERDICT_NO  ? _ ("Module %s does not terminate")
                                                         : _ ("Module %s may not terminate"),
                       name);
  liana_nest_report (evidence, report, title);
  return terminates;
}

void
liana_study_modules (const LianaQuestion *question, const LianaPartition *modules, LianaModularity *found,
                     GPtrArray *evidence, const LianaBudget *budget)
{
  const guint n_modules = modules->names->len;
  guint n_terminating = 0, n_convergent = 0;
  LianaBudget rest = liana_budget_share (budget, 1);
  for (guint part = 0; part < n_modules && liana_budget_poll (&rest); part++)
    {
      const LianaBudget slice = liana_budget_share (budget, part + 1 < n_modules ? MODULE_SHARE : 1);
      gboolean convergent;
      const LianaVerdict terminates = study_module (question, modules, part, &convergent, evidence, &slice);
      if (terminates == LIANA_VERDICT_NO)
        found->terminating = found->convergent = LIANA_VERDICT_NO;
      n_terminating += terminates == LIANA_VERDICT_YES;
      n_convergent += convergent;
    }
  if (found->crosswise_disjoint == LIANA_VERDICT_YES && n_terminating == n_modules)
    found->terminating = LIANA_VERDICT_YES;
  if (found->terminating == LIANA_VERDICT_YES && found->non_interfering == LIANA_VERDICT_YES
      && n_convergent == n_modules)
    found->convergent = LIANA_VERDICT_YES;
}
