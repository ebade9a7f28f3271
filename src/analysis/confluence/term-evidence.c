#include "analysis/confluence/term-evidence.h"

#include "analysis/evidence-document.h"
#include "analysis/reporting.h"
#include "analysis/terms/cap.h"
#include "calculi/term/term-diamond.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_WRITTEN_STEPS 6
#define MAX_ARROW_CHARS 24
#define MAX_WRITTEN_ITEMS 40
/* A document spells out its start. */
#define MAX_SCRIPT_TERM_SIZE 10000

static const char *
rule_name (const LianaTermView *view, const GArray *trail, guint index)
{
  return liana_rule_at (view->rules, liana_trail_step (trail, index).rule)->name;
}

char *
liana_trail_text (const LianaTermView *view, LianaTerm start, const GArray *trail)
{
  g_autofree char *first = liana_term_label (view->terms, start);
  GString *text = g_string_new (first);
  for (guint i = 0; i < MIN (trail->len, MAX_WRITTEN_STEPS); i++)
    {
      const gboolean skips = i + 1 == MAX_WRITTEN_STEPS && trail->len > MAX_WRITTEN_STEPS;
      g_autofree char *next =
          liana_term_label (view->terms, liana_trail_term (trail, start, skips ? trail->len : i + 1));
      if (skips)
        g_string_append_printf (text, " →* %s", next);
      else
        g_string_append_printf (text, " →[%s] %s", rule_name (view, trail, i), next);
    }
  return g_string_free (text, FALSE);
}

/* The names of the rules of the steps from `first` on, or their number if those do not fit an arrow. */
static char *
trail_rules (const LianaTermView *view, const GArray *trail, guint first)
{
  g_autoptr (GString) names = g_string_new (NULL);
  for (guint i = first; i < trail->len && names->len <= MAX_ARROW_CHARS; i++)
    g_string_append_printf (names, "%s%s", i > first ? ", " : "", rule_name (view, trail, i));
  const guint count = trail->len - first;
  return count > 1 && names->len > MAX_ARROW_CHARS
             ? g_strdup_printf (ngettext ("%u step", "%u steps", count), count)
             : g_strdup (names->str);
}

static GArray *
step_path (const LianaTerms *terms, LianaTerm start, const GArray *trail, guint index)
{
  return liana_position_path (terms, liana_trail_term (trail, start, index),
                              liana_trail_step (trail, index).position);
}

static char *
step_place (const LianaTerms *terms, LianaTerm start, const GArray *trail, guint index)
{
  g_autoptr (GArray) path = step_path (terms, start, trail, index);
  return liana_position_text ((const guint32 *) path->data, path->len);
}

/* With the rules that the document lacks. */
static LianaScript *
script_new (const LianaTermView *view, const char *title)
{
  LianaScript *script = liana_script_new (view->question, "term", title);
  for (guint i = 0; i < view->rules->len; i++)
    if (!liana_rule_at (view->rules, i)->range.source)
      liana_script_add_rule (script, view->terms, liana_rule_at (view->rules, i));
  return script;
}

/* FALSE if the trail has a step that no move can make. */
static gboolean
follow_trail (LianaScript *script, const LianaTermView *view, LianaTerm start, const GArray *trail)
{
  g_autoptr (GArray) replayed = liana_trail_new ();
  for (guint i = 0; i < trail->len; i++)
    {
      /* A move leaves a variable that the right side invents as it is. */
      g_autoptr (GArray) path = step_path (view->terms, start, trail, i);
      liana_trail_rewrite (replayed, view->terms, view->rules, liana_trail_step (trail, i).rule,
                           liana_trail_term (trail, start, i), (const guint32 *) path->data, path->len);
      if (liana_trail_end (replayed, start) != liana_trail_step (trail, i).result)
        return FALSE;
      g_autofree char *place = liana_position_text ((const guint32 *) path->data, path->len);
      liana_script_step (script, rule_name (view, trail, i), place);
    }
  return TRUE;
}

/* Two trails from a term. So many steps of each are drawn as its first arrow. */
typedef struct
{
  LianaTerm top;
  GArray *trails[2];
  guint n_opening[2];
  const char *relation;
} Fork;

/* One start with two branches, or two starts. */
static char *
write_trails (const LianaTermView *view, const char *title, const LianaTerm starts[2],
              GArray *const trails[2])
{
  if (!liana_script_fits (view->question, MAX (trails[0]->len, trails[1]->len))
      || view->trs->conditions->len > 0
      || MAX (liana_term_size (view->terms, starts[0]), liana_term_size (view->terms, starts[1]))
             > MAX_SCRIPT_TERM_SIZE)
    return NULL;
  g_autoptr (LianaScript) script = script_new (view, title);
  for (guint side = 0; side < 2; side++)
    {
      if (side == 0 || starts[1] != starts[0])
        liana_script_start_term (script, view->terms, starts[side]);
      liana_script_branch (script);
      if (!follow_trail (script, view, starts[side], trails[side]))
        return NULL;
    }
  return liana_script_text (script);
}

void
liana_show_meeting (LianaEvidence *point, const LianaTermView *view, const LianaTerm starts[2],
                    const LianaValley *valley)
{
  GArray *const trails[] = { valley->legs[0].steps, valley->legs[1].steps };
  g_autofree char *first = trail_rules (view, trails[0], 0);
  g_autofree char *second = trail_rules (view, trails[1], 0);
  LianaTermDiamond diamond = { LIANA_NO_TERM, .relation = "≠" };
  for (guint side = 0; side < 2; side++)
    diamond.sides[side] = (LianaDiamondSide){ .result = starts[side],
                                              .n_further = trails[side]->len,
                                              .further = side == 0 ? first : second,
                                              .end = liana_trail_end (trails[side], starts[side]) };
  point->scene = liana_draw_term_diamond (view->terms, &diamond);
  point->document = write_trails (view, point->title, starts, trails);
}

static LianaScene *
draw_fork (const LianaTermView *view, const Fork *fork)
{
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  LianaTermDiamond diamond = { fork->top, marks, .relation = fork->relation };
  for (guint side = 0; side < 2; side++)
    {
      const GArray *trail = fork->trails[side];
      const guint n_opening = fork->n_opening[side];
      g_autoptr (GArray) opening = g_array_append_vals (liana_trail_new (), trail->data, n_opening);
      for (guint i = 0; i < n_opening; i++)
        {
          g_autoptr (GArray) path = step_path (view->terms, fork->top, trail, i);
          liana_diamond_mark_redex (marks, view->terms,
                                    liana_rule_at (view->rules, liana_trail_step (trail, i).rule),
                                    (const guint32 *) path->data, path->len);
        }
      g_ptr_array_add (labels, trail_rules (view, opening, 0));
      g_ptr_array_add (labels, trail_rules (view, trail, n_opening));
      diamond.sides[side] = (LianaDiamondSide){ .step = labels->pdata[labels->len - 2],
                                                .several = n_opening != 1,
                                                .result = liana_trail_end (opening, fork->top),
                                                .n_further = trail->len - n_opening,
                                                .further = labels->pdata[labels->len - 1],
                                                .end = liana_trail_end (trail, fork->top) };
    }
  return liana_draw_term_diamond (view->terms, &diamond);
}

static void
show_fork (LianaEvidence *point, const LianaTermView *view, const Fork *fork, const char *verdict)
{
  g_autofree char *first = liana_trail_text (view, fork->top, fork->trails[0]);
  g_autofree char *second = liana_trail_text (view, fork->top, fork->trails[1]);
  point->text = g_strjoin ("\n", first, second, verdict, NULL);
  if (!view->question->pictures)
    return;
  point->scene = draw_fork (view, fork);
  point->document =
      write_trails (view, point->title, (const LianaTerm[]){ fork->top, fork->top }, fork->trails);
}

static char *
opening_places (const LianaTermView *view, const LianaTermPeak *peak)
{
  GString *places = g_string_new (NULL);
  for (guint i = 0; i < peak->openings[LIANA_INNER]->len; i++)
    {
      g_autofree char *place = step_place (view->terms, peak->top, peak->openings[LIANA_INNER], i);
      g_autofree char *short_place = liana_shorten (place, MAX_ARROW_CHARS);
      g_string_append_printf (places, "%s%s", i > 0 ? ", " : "", short_place);
    }
  return g_string_free (places, FALSE);
}

LianaEvidence *
liana_show_term_peak (GPtrArray *list, const LianaTermView *view, const LianaTermPeak *peak,
                      const LianaValley *valley, LianaRole role, const char *verdict)
{
  g_autofree char *inner = trail_rules (view, peak->openings[LIANA_INNER], 0);
  g_autofree char *places = opening_places (view, peak);
  g_autofree char *fusion = liana_term_label (view->terms, peak->top);
  LianaEvidence *point =
      liana_evidence_add (list, role, _ ("%s overlaps %s at %s, with the fusion %s"), inner,
                          rule_name (view, peak->openings[LIANA_OUTER], 0), places, fusion);
  g_autoptr (GArray) first = g_array_copy (peak->openings[0]);
  g_autoptr (GArray) second = g_array_copy (peak->openings[1]);
  const Fork fork = {
    peak->top, { first, second }, { first->len, second->len }, role == LIANA_ROLE_FAULT ? "≠" : "?"
  };
  for (guint side = 0; valley && side < 2; side++)
    g_array_append_vals (fork.trails[side], valley->legs[side].steps->data, valley->legs[side].steps->len);
  show_fork (point, view, &fork, verdict);
  return point;
}

static char *
reducts_text (const LianaTerms *terms, const GArray *reducts)
{
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < MIN (reducts->len, MAX_WRITTEN_ITEMS); i++)
    {
      g_autofree char *label = liana_term_label (terms, g_array_index (reducts, LianaTerm, i));
      g_string_append_printf (text, "%s\n", label);
    }
  return g_string_free (g_string_append (text, reducts->len > MAX_WRITTEN_ITEMS ? "…" : ""), FALSE);
}

static char *
automaton_text (const LianaTerms *terms, const LianaAutomaton *automaton)
{
  GString *text = g_string_new (NULL);
  g_string_printf (text, _ ("The final state is q%u."), automaton->final);
  for (guint i = 0; i < automaton->transitions->len; i++)
    {
      const LianaTreeTransition *transition = liana_automaton_transition (automaton, i);
      g_string_append_printf (text, "\n%s", liana_symbol_info (terms, transition->symbol)->name);
      for (guint j = 0; j < transition->arity; j++)
        g_string_append_printf (text, "%sq%u", j == 0 ? "(" : ", ",
                                liana_automaton_argument (automaton, transition, j));
      const char *separator = transition->arity > 0 ? ") → " : " → ";
      for (guint state = 0; state < automaton->n_states; state++)
        if (liana_state_set_has (&automaton->above[transition->target], state))
          {
            g_string_append_printf (text, "%sq%u", separator, state);
            separator = ", ";
          }
    }
  return g_string_free (text, FALSE);
}

static void
describe_reducts (GPtrArray *list, const LianaTermView *view, const LianaDivergence *divergence, guint side,
                  LianaCapper *capper)
{
  const LianaTerm end = liana_trail_end (divergence->trails[side], divergence->top);
  g_autofree char *label = liana_term_label (view->terms, end);
  LianaBudget unlimited = { 0 };
  if (divergence->separation == LIANA_APART_CAPS)
    {
      g_autofree char *cap = liana_term_label (view->terms, liana_cap (capper, end, &unlimited));
      liana_evidence_add (list, LIANA_ROLE_PLAIN, _ ("Every reduct of %s has the form %s"), label, cap);
    }
  else if (divergence->separation == LIANA_APART_FINITE_REDUCTS)
    liana_evidence_add (list, LIANA_ROLE_PLAIN, _ ("All reducts of %s"), label)->text =
        reducts_text (view->terms, divergence->reducts[side]);
  else if (divergence->separation == LIANA_APART_AUTOMATA)
    liana_evidence_add (list, LIANA_ROLE_PLAIN, _ ("An automaton that accepts all reducts of %s"), label)
        ->text = automaton_text (view->terms, divergence->automata[side]);
}

void
liana_show_divergence (const LianaQuestion *question, const LianaTrs *trs, const LianaDivergence *divergence,
                       LianaReport *report)
{
  static const char *const reasons[] = {
    [LIANA_APART_NORMAL_FORMS] = N_ ("A term has two different normal forms."),
    [LIANA_APART_FINITE_REDUCTS] =
        N_ ("A term has two reducts whose own reducts are finitely many and all different."),
    [LIANA_APART_CAPS] = N_ ("A term has two reducts that differ in a part which no step can ever change."),
    [LIANA_APART_AUTOMATA] =
        N_ ("A term has two reducts whose own reducts lie in two disjoint regular tree languages."),
  };
  const LianaTermView view = { question, trs, divergence->terms, trs->rules };
  const Fork fork = { divergence->top,
                      { divergence->trails[0], divergence->trails[1] },
                      { MIN (divergence->trails[0]->len, 1), MIN (divergence->trails[1]->len, 1) },
                      "≠" };
  LianaEvidence *point =
      liana_evidence_add (report->evidence, LIANA_ROLE_FAULT, _ ("Two derivations that never meet"));
  show_fork (point, &view, &fork, NULL);
  g_autoptr (LianaCapper) capper = liana_capper_new_for_reducts (view.terms, view.rules);
  for (guint side = 0; side < 2; side++)
    describe_reducts (point->children, &view, divergence, side, capper);
  liana_report_conclude (report, LIANA_VERDICT_NO, "%s", _ (reasons[divergence->separation]));
}
