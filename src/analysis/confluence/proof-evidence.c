/* The stages of a proof of confluence, in words. */
#include "analysis/confluence/term-evidence.h"
#include "core/print.h"

#include <glib/gi18n.h>
#include <string.h>

static const struct
{
  const char *title, *claim;
} wordings[] = {
  [LIANA_BY_NEWMAN] = { N_ ("Newman’s lemma"), N_ ("All critical pairs are joinable and the rules terminate, "
                                                   "so Newman’s lemma applies.") },
  [LIANA_BY_ORTHOGONALITY] = { N_ ("Weak orthogonality"),
                               N_ ("The rules are left-linear and all critical pairs are trivial.") },
  [LIANA_BY_STRONG_CLOSURE] = { N_ ("Strongly closed pairs"),
                                N_ ("The rules are linear and all critical pairs are strongly closed.") },
  [LIANA_BY_PARALLEL_CLOSURE] = { N_ ("Parallel closed pairs"),
                                  N_ ("The rules are left-linear, and one parallel step closes each critical "
                                      "pair.") },
  [LIANA_BY_DEVELOPMENT_CLOSURE] = { N_ ("Development closed pairs"),
                                     N_ ("The rules are left-linear, and one development closes each "
                                         "critical pair.") },
  [LIANA_BY_LABELLING] = { N_ ("Decreasing diagrams"),
                           N_ ("The rules are linear, and have ranks under which each critical pair closes "
                               "in a decreasing diagram.") },
  [LIANA_BY_PARALLEL_LABELLING] = { N_ ("Decreasing diagrams"),
                                    N_ ("The rules are left-linear, and have ranks under which each parallel "
                                        "critical pair closes in a decreasing diagram.") },
  [LIANA_BY_REVERSIBILITY] = { N_ ("Reversible rules"),
                               N_ ("Some rules can be undone; the others terminate, and close each overlap "
                                   "up to one parallel step of the former.") },
  [LIANA_BY_CLOSING_RULES] = { N_ ("Closing rules"),
                               N_ ("The rules are left-linear and some of them join all parallel critical "
                                   "pairs, so only those need to be confluent.") },
  [LIANA_BY_DROPPING_RULES] = { N_ ("Dropped rules"),
                                N_ ("Rules whose sides the others join are left out.") },
  [LIANA_BY_ADDING_RULES] = { N_ ("Added rules"), N_ ("Rules are added that only shorten derivations.") },
  [LIANA_BY_DISJOINTNESS] = { N_ ("Disjoint parts"),
                              N_ ("The rules fall into parts without a common symbol, so by Toyama’s theorem "
                                  "each part is proved alone.") },
};

static const char *
claim_of (const LianaStage *stage)
{
  if (stage->criterion == LIANA_BY_NEWMAN && !stage->termination)
    return _ ("All critical pairs are joinable, so Newman’s lemma applies, assuming termination.");
  if (stage->criterion == LIANA_BY_ORTHOGONALITY && stage->peaks->len == 0)
    return _ ("The rules are orthogonal: they are left-linear and have no critical pairs.");
  return _ (wordings[stage->criterion].claim);
}

static void
append_labels (GString *text, const LianaStage *stage)
{
  g_autoptr (GPtrArray) groups = liana_rules_group (stage->rules, liana_stage_labels (stage));
  for (guint label = 0; label < groups->len; label++)
    {
      g_autofree char *names = liana_rules_names (g_ptr_array_index (groups, label), G_MAXUINT);
      const LianaCriterion criterion = stage->criterion;
      g_autofree char *line = NULL;
      if (criterion == LIANA_BY_LABELLING || criterion == LIANA_BY_PARALLEL_LABELLING)
        line = g_strdup_printf (_ ("Rank %u: %s"), label, names);
      else if (criterion == LIANA_BY_DISJOINTNESS)
        line = g_strdup_printf (_ ("Part %u: %s"), label + 1, names);
      else if (criterion == LIANA_BY_REVERSIBILITY && label == LIANA_RULE_ASIDE)
        line = g_strdup_printf (_ ("Reversible: %s"), names);
      else if (criterion == LIANA_BY_CLOSING_RULES && label == LIANA_RULE_KEPT)
        line = g_strdup_printf (_ ("Kept: %s"), names);
      if (line)
        g_string_append_printf (text, "\n%s", line);
    }
}

static void
show_redundant_rule (GPtrArray *list, const LianaTermView *view, const LianaRule *rule,
                     const LianaValley *valley)
{
  g_autofree char *left = liana_term_label (view->terms, rule->left);
  g_autofree char *right = liana_term_label (view->terms, rule->right);
  g_autofree char *from_left = liana_trail_text (view, rule->left, valley->legs[0].steps);
  g_autofree char *from_right =
      valley->legs[1].steps->len > 0 ? liana_trail_text (view, rule->right, valley->legs[1].steps) : NULL;
  LianaEvidence *point = liana_evidence_add (list, LIANA_ROLE_SOLVED, "%s: %s → %s", rule->name, left, right);
  point->text = g_strjoin ("\n", from_left, from_right, NULL);
  if (view->question->pictures)
    liana_show_meeting (point, view, (const LianaTerm[]){ rule->left, rule->right }, valley);
}

static gboolean
are_same_steps (const GArray *a, const GArray *b)
{
  return a->len == b->len && (a->len == 0 || memcmp (a->data, b->data, a->len * sizeof (LianaTermStep)) == 0);
}

static void
show_peaks (GPtrArray *list, const LianaTermView *view, const GPtrArray *peaks)
{
  for (guint i = 0; i < MIN (peaks->len, LIANA_MAX_LISTED_PEAKS); i++)
    {
      const LianaTermPeak *peak = g_ptr_array_index (peaks, i);
      const LianaValley *first = &peak->valleys[0], *second = &peak->valleys[1];
      LianaEvidence *point = liana_show_term_peak (list, view, peak, first->legs[0].steps ? first : NULL,
                                                   LIANA_ROLE_SOLVED, NULL);
      if (second->legs[0].steps
          && !(are_same_steps (first->legs[0].steps, second->legs[0].steps)
               && are_same_steps (first->legs[1].steps, second->legs[1].steps)))
        liana_show_term_peak (point->children, view, peak, second, LIANA_ROLE_SOLVED,
                              _ ("The same pair, closed from the other side."));
    }
}

static void
show_stage (GPtrArray *list, const LianaTermView *view, const LianaStage *stage, gboolean alone)
{
  LianaEvidence *point =
      liana_evidence_add (list, LIANA_ROLE_SOLVED, "%s", _ (wordings[stage->criterion].title));
  GString *text = g_string_new (claim_of (stage));
  append_labels (text, stage);
  point->text = g_string_free (text, FALSE);
  if (stage->termination)
    liana_nest_report (point->children, stage->termination, _ ("Termination"));
  for (guint i = 0; i < stage->rules->len; i++)
    if (liana_stage_valley (stage, i)->legs[0].steps)
      show_redundant_rule (point->children, view, liana_rule_at (stage->rules, i),
                           liana_stage_valley (stage, i));

  /* Where any join will do, the table of critical pairs has said it all. */
  const gboolean in_table =
      alone && (stage->criterion == LIANA_BY_NEWMAN || stage->criterion == LIANA_BY_ORTHOGONALITY);
  if (stage->peaks && !in_table)
    show_peaks (point->children, view, stage->peaks);
}

void
liana_show_proof (const LianaQuestion *question, const LianaTrs *trs, const LianaConfluenceProof *proof,
                  LianaReport *report)
{
  g_autoptr (GString) summary = g_string_new (NULL);
  for (guint i = 0; i < proof->stages->len; i++)
    {
      const LianaStage *stage = g_ptr_array_index (proof->stages, i);
      if (i < LIANA_MAX_LISTED_PEAKS)
        show_stage (report->evidence, &(LianaTermView){ question, trs, proof->terms, stage->rules }, stage,
                    proof->stages->len == 1);
      if (!strstr (summary->str, claim_of (stage)))
        g_string_append_printf (summary, "%s%s", i > 0 ? " " : "", claim_of (stage));
    }
  liana_report_conclude (report, LIANA_VERDICT_YES, "%s", summary->str);
}
