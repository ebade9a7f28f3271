/* The analysis "equation": whether the rules, read as equations, make two terms equal. It rewrites
 * both to normal forms, as Figure 6.4 of Plump's thesis does. Equal results prove the equation.
 * Different ones refute it if the rules are confluent. */
#include "analysis/assumption.h"
#include "analysis/confluence/checker.h"
#include "analysis/confluence/confluence.h"
#include "analysis/confluence/reducts.h"
#include "analysis/confluence/term-evidence.h"
#include "analysis/jungle/evidence.h"
#include "analysis/reporting.h"
#include "calculi/jungle/lifting.h"
#include "calculi/term/rewriting.h"
#include "core/error.h"
#include "core/signature.h"
#include "formats/parser.h"

#define MAX_SHOWN_STEPS 2000
#define MAX_RUN_STEPS 10000000
#define MAX_LIFTED_STEPS 20
#define NORMALISING_WORK 100000
#define JOIN_TERMS 20000
/* Of the time that is left. */
#define ATTEMPT_SHARE 0.3
#define CONFLUENCE_SHARE 0.5

static const LianaOption options[] = {
  { "equation", N_ ("Equation"), N_ ("The equation to decide, as S = T, in place of the “decide” statements"),
    LIANA_OPTION_TEXT, "", NULL },
  LIANA_ASSUME_TERMINATION_OPTION,
  { 0 },
};

typedef enum
{
  UNSETTLED,
  MEETING,
  DIFFERENT_NORMAL_FORMS,
} Finding;

typedef struct
{
  LianaTerm sides[2];
  Finding finding;
  LianaTerm ends[2];
  LianaEvidence *point;
} Equation;

typedef struct
{
  const LianaQuestion *question;
  LianaSystem *graphs; /* of collapsed trees; NULL for improper rules */
  LianaTrs *trs;       /* that of `graphs`, if there is one */
  LianaSource *option; /* the text of the option, or NULL */
  GPtrArray *syntaxes;
  GArray *equations;
  LianaBudget *budget;
} Decider;

static void
decider_clear (Decider *decider)
{
  if (decider->graphs)
    liana_system_unref (decider->graphs);
  else if (decider->trs)
    liana_trs_free (decider->trs);
  g_ptr_array_unref (decider->syntaxes);
  g_array_unref (decider->equations);
  g_clear_pointer (&decider->option, liana_source_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Decider, decider_clear)

static gboolean
read_equation (Decider *decider, LianaRange range, GError **error)
{
  LianaSyntax *syntax = liana_syntax_new (range.source);
  g_ptr_array_add (decider->syntaxes, syntax);
  LianaParser parser = liana_parser (syntax, range.start, range.end);
  LianaPhrase phrases[2];
  if (!liana_parser_expression (&parser, &phrases[0], error) || !liana_parser_expect (&parser, "=", error)
      || !liana_parser_expression (&parser, &phrases[1], error) || !liana_parser_expect_end (&parser, error))
    return FALSE;

  Equation equation = { 0 };
  if (!liana_signature_read_sides (decider->trs->terms, phrases[0], phrases[1], &equation.sides[0],
                                   &equation.sides[1], decider->budget, error))
    return FALSE;
  g_array_append_val (decider->equations, equation);
  return TRUE;
}

static gboolean
read_equations (Decider *decider, GError **error)
{
  const char *typed = liana_settings_get (decider->question->settings, options, "equation");
  if (*typed)
    {
      decider->option = liana_source_new ("--equation", NULL, typed);
      return read_equation (decider, (LianaRange){ decider->option, 0, decider->option->length }, error);
    }
  for (const LianaStatement *statement = NULL;
       (statement = liana_document_find (decider->question->document, "decide", statement));)
    if (!read_equation (decider, statement->body, error))
      return FALSE;
  if (decider->equations->len == 0)
    g_set_error_literal (
        error, LIANA_ERROR, LIANA_ERROR_USAGE,
        _ ("there is no equation: add a statement “decide S = T”, or set the option “equation”"));
  return decider->equations->len > 0;
}

/* Starts the point afresh with what was found, and takes the two lines that lead there. */
static void
record (Equation *equation, LianaTerm first, LianaTerm second, char *first_line, char *second_line)
{
  equation->finding = first == second ? MEETING : DIFFERENT_NORMAL_FORMS;
  equation->ends[0] = first;
  equation->ends[1] = second;
  g_free (equation->point->text);
  equation->point->text = g_strjoin ("\n", first_line, second_line, NULL);
  g_clear_pointer (&equation->point->scene, liana_scene_unref);
  g_clear_pointer (&equation->point->document, g_free);
  g_ptr_array_set_size (equation->point->children, 0);
  g_free (first_line);
  g_free (second_line);
}

/* On collapsed trees */

static LianaState *
completely_folded (LianaTerms *terms, LianaTerm term)
{
  return liana_jungle_state_new (liana_jungle_of_term (terms, term, LIANA_SHARE_EVERYTHING, FALSE));
}

/* The normal form, or LIANA_NO_TERM. `moves` gets the way there, and is dropped if that is too long. */
static LianaTerm
normalise_graph (const Decider *decider, const LianaState *start, GPtrArray **moves)
{
  LianaBudget slice = liana_budget_share (decider->budget, ATTEMPT_SHARE);
  LianaRun run = { 0 };
  if (liana_jungle_normalise (decider->graphs, start, *moves, MAX_SHOWN_STEPS, &slice))
    run.state = liana_jungle_check_moves (decider->graphs, start, *moves, decider->budget);
  else
    {
      g_clear_pointer (moves, g_ptr_array_unref);
      slice = liana_budget_share (decider->budget, ATTEMPT_SHARE);
      liana_system_run (decider->graphs, start, MAX_RUN_STEPS, NULL, NULL, &run, &slice, NULL);
    }
  g_autoptr (LianaState) end = run.state;
  if (!end || liana_system_status (decider->graphs, end, NULL, &slice) == LIANA_STATUS_OPEN)
    return LIANA_NO_TERM;
  return liana_jungle_term (liana_jungle_of_state (end), liana_jungle_root (liana_jungle_of_state (end), 0));
}

static char *
graph_line (const LianaTerms *terms, LianaTerm start, LianaTerm end)
{
  g_autofree char *first = liana_term_label (terms, start);
  g_autofree char *last = liana_term_label (terms, end);
  return g_strdup_printf ("%s ⇒* %s", first, last);
}

static void
try_graph_normal_forms (const Decider *decider, Equation *equation)
{
  LianaTerms *terms = decider->trs->terms;
  g_autoptr (LianaState) first = completely_folded (terms, equation->sides[0]);
  g_autoptr (LianaState) second = completely_folded (terms, equation->sides[1]);
  g_autoptr (GPtrArray) first_moves = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) second_moves = g_ptr_array_new_with_free_func (g_free);
  const LianaTerm a = normalise_graph (decider, first, &first_moves);
  const LianaTerm b = a != LIANA_NO_TERM ? normalise_graph (decider, second, &second_moves) : LIANA_NO_TERM;
  if (b == LIANA_NO_TERM)
    return;
  record (equation, a, b, graph_line (terms, equation->sides[0], a),
          graph_line (terms, equation->sides[1], b));
  if (first_moves && second_moves)
    liana_show_jungle_meeting (equation->point, decider->question, decider->graphs,
                               (const LianaState *[]){ first, second },
                               (GPtrArray *[]){ first_moves, second_moves }, a == b ? NULL : "≠");
}

/* On terms */

static void
show_lifting (const Decider *decider, GPtrArray *list, LianaTerm term, LianaTermStep step)
{
  const LianaRuleSet *rules = liana_rewriting_rules (decider->graphs);
  g_autoptr (GArray) path = liana_position_path (decider->trs->terms, term, step.position);
  g_autoptr (LianaMove) move = liana_move_new (step.rule, (const guint32 *) path->data, path->len);
  g_autoptr (LianaLifting) lifting = liana_lift_step (rules, term, move);
  if (!lifting)
    return;
  g_autofree char *before = liana_term_label (decider->trs->terms, term);
  g_autofree char *after = liana_term_label (decider->trs->terms, step.result);
  LianaEvidence *point = liana_evidence_add (list, LIANA_ROLE_PLAIN, "%s →[%s] %s", before,
                                             liana_trs_rule (decider->trs, step.rule)->name, after);
  if (!decider->question->pictures)
    return;
  g_autoptr (LianaState) first = liana_jungle_state_new (liana_jungle_copy (lifting->before));
  g_autoptr (LianaState) second = liana_jungle_state_new (liana_jungle_copy (lifting->after));
  point->scene = liana_draw_lifting (rules, lifting);
  point->document = liana_write_jungle_meeting (decider->question, point->title, decider->graphs,
                                                (const LianaState *[]){ first, second },
                                                (GPtrArray *[]){ lifting->moves, lifting->back_folds });
}

static void
record_trails (const Decider *decider, Equation *equation, const LianaValley *valley)
{
  const LianaTermView view = { decider->question, decider->trs, decider->trs->terms, decider->trs->rules };
  const GArray *first = valley->legs[0].steps, *second = valley->legs[1].steps;
  record (equation, liana_trail_end (first, equation->sides[0]), liana_trail_end (second, equation->sides[1]),
          liana_trail_text (&view, equation->sides[0], first),
          liana_trail_text (&view, equation->sides[1], second));
  if (decider->question->pictures)
    liana_show_meeting (equation->point, &view, equation->sides, valley);
  const guint n_steps = first->len + second->len;
  if (equation->finding != MEETING || !decider->graphs || n_steps == 0 || n_steps > MAX_LIFTED_STEPS)
    return;

  const LianaEvidence *heading =
      liana_evidence_add (equation->point->children, LIANA_ROLE_PLAIN,
                          _ ("Each step as a conversion of collapsed trees (Plump’s Lemma 6.12)"));
  for (guint side = 0; side < 2; side++)
    for (guint i = 0; i < valley->legs[side].steps->len; i++)
      show_lifting (decider, heading->children,
                    liana_trail_term (valley->legs[side].steps, equation->sides[side], i),
                    liana_trail_step (valley->legs[side].steps, i));
}

static void
try_term_normal_forms (const Decider *decider, Equation *equation)
{
  LianaTrs *trs = decider->trs;
  LianaBudget slice = liana_budget_share (decider->budget, ATTEMPT_SHARE);
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (trs->terms, trs->rules, NULL, 0);
  g_auto (LianaValley) trails = { 0 };
  for (guint side = 0; side < 2; side++)
    {
      GArray *steps = trails.legs[side].steps =
          liana_rewriter_normalise (rewriter, equation->sides[side], NORMALISING_WORK, &slice);
      if (!liana_check_trail (trs->terms, trs->rules, equation->sides[side], steps, &slice)
          || !liana_check_normal_form (trs->terms, trs->rules, liana_trail_end (steps, equation->sides[side]),
                                       &slice))
        return;
    }
  record_trails (decider, equation, &trails);
}

/* Without confluence or termination the sides may still meet. */
static void
try_joining (const Decider *decider, Equation *equation)
{
  LianaTrs *trs = decider->trs;
  LianaBudget slice = liana_budget_share (decider->budget, CONFLUENCE_SHARE);
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (trs->terms, trs->rules, NULL, 0);
  g_auto (LianaValley) valley = { 0 };
  if (liana_join (rewriter, equation->sides[0], equation->sides[1], JOIN_TERMS, &valley, &slice)
      && liana_check_valley (trs->terms, trs->rules, equation->sides[0], equation->sides[1], &valley,
                             decider->budget))
    record_trails (decider, equation, &valley);
}

/* The verdict */

static gboolean
is_on_terms (const Decider *decider)
{
  return g_str_equal (decider->question->calculus->name, "term");
}

static void
add_point (const Decider *decider, Equation *equation, LianaReport *report)
{
  g_autofree char *left = liana_term_label (decider->trs->terms, equation->sides[0]);
  g_autofree char *right = liana_term_label (decider->trs->terms, equation->sides[1]);
  equation->point = liana_evidence_add (report->evidence, LIANA_ROLE_PLAIN, "%s = %s", left, right);
}

static void
find_normal_forms (const Decider *decider, Equation *equation)
{
  if (is_on_terms (decider))
    try_term_normal_forms (decider, equation);
  if (equation->finding == UNSETTLED && decider->graphs && liana_budget_poll (decider->budget))
    try_graph_normal_forms (decider, equation);
}

/* Confluence on terms is enough for collapsed trees too: they have the same normal forms. */
static LianaReport *
prove_confluence (const Decider *decider, gboolean assumed)
{
  const char *const calculi[] = { "collapsed-tree", "term" };
  for (guint i = is_on_terms (decider); i < G_N_ELEMENTS (calculi) && liana_budget_poll (decider->budget);
       i++)
    {
      g_autoptr (LianaReport) report = liana_report_new ();
      const LianaBudget slice = liana_budget_share (decider->budget, CONFLUENCE_SHARE);
      const gboolean own = i == (guint) is_on_terms (decider);
      if (liana_decide_confluence (decider->question, calculi[i], assumed && own, report, &slice, NULL)
          && report->verdict == LIANA_VERDICT_YES)
        return g_steal_pointer (&report);
    }
  return NULL;
}

static LianaVerdict
verdict_on (const Equation *equation, gboolean confluent)
{
  if (equation->finding == MEETING)
    return LIANA_VERDICT_YES;
  return equation->finding == DIFFERENT_NORMAL_FORMS && confluent ? LIANA_VERDICT_NO : LIANA_VERDICT_MAYBE;
}

static JsonObject *
describe_equation (const LianaTerms *terms, const Equation *equation, LianaVerdict verdict)
{
  static const char *const keys[] = { "left", "right", "left_result", "right_result" };
  const LianaTerm values[] = { equation->sides[0], equation->sides[1], equation->ends[0], equation->ends[1] };
  JsonObject *object = json_object_new ();
  json_object_set_string_member (object, "answer", liana_verdict_name (verdict));
  for (guint i = 0; i < (equation->finding == UNSETTLED ? 2 : G_N_ELEMENTS (keys)); i++)
    {
      g_autofree char *text = liana_term_text (terms, values[i], LIANA_PRINT_PREFIX, 0);
      json_object_set_string_member (object, keys[i], text);
    }
  return object;
}

static void
describe_equations (const Decider *decider, gboolean confluent, LianaReport *report)
{
  JsonArray *described = json_array_new ();
  for (guint i = 0; i < decider->equations->len; i++)
    {
      const Equation *equation = &g_array_index (decider->equations, Equation, i);
      const LianaVerdict verdict = verdict_on (equation, confluent);
      equation->point->role = liana_verdict_role (verdict);
      json_array_add_object_element (described, describe_equation (decider->trs->terms, equation, verdict));
    }
  json_object_set_array_member (report->extra, "equations", described);
}

static void
conclude (const Decider *decider, LianaReport *confluence, LianaReport *report)
{
  guint counts[DIFFERENT_NORMAL_FORMS + 1] = { 0 };
  for (guint i = 0; i < decider->equations->len; i++)
    counts[g_array_index (decider->equations, Equation, i).finding]++;

  if (confluence)
    {
      const gboolean assumed = json_object_has_member (confluence->extra, "assumes_termination");
      if (assumed)
        json_object_set_boolean_member (report->extra, "assumes_termination", TRUE);
      liana_nest_report (report->evidence, confluence, _ ("Confluence"));
      liana_report_conclude (
          report, LIANA_VERDICT_NO, "%s",
          assumed ? _ (
              "The sides have different normal forms, and the rules are confluent, assuming termination.")
                  : _ ("The sides have different normal forms, and the rules are confluent."));
    }
  else if (counts[DIFFERENT_NORMAL_FORMS] > 0)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s",
                           _ ("The sides have different normal forms, but confluence is not proved."));
  else if (counts[UNSETTLED] == 0)
    liana_report_conclude (report, LIANA_VERDICT_YES, "%s", _ ("Both sides rewrite to the same term."));
  else if (!liana_conclude_at_limit (report, decider->budget))
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s",
                           _ ("No normal forms were reached, and the sides were not seen to meet."));
}

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  g_auto (Decider)
      decider = { .question = question,
                  .graphs = liana_normalising_system_new (question, "collapsed-tree", budget, NULL),
                  .syntaxes = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_syntax_free),
                  .equations = g_array_new (FALSE, FALSE, sizeof (Equation)),
                  .budget = budget };
  decider.trs = decider.graphs ? liana_rewriting_rules (decider.graphs)->trs
                               : liana_trs_new (question->document, budget, error);
  gboolean assumed = FALSE;
  if (!decider.trs || !liana_read_assumption (question, &assumed, error) || !read_equations (&decider, error))
    return FALSE;

  Equation *equations = (Equation *) decider.equations->data;
  const gboolean declined = liana_decline_rules (report, decider.trs);
  gboolean differ = FALSE;
  for (guint i = 0; i < decider.equations->len; i++)
    {
      add_point (&decider, &equations[i], report);
      if (!declined && liana_budget_poll (budget))
        find_normal_forms (&decider, &equations[i]);
      differ |= equations[i].finding == DIFFERENT_NORMAL_FORMS;
    }
  g_autoptr (LianaReport) confluence = differ ? prove_confluence (&decider, assumed) : NULL;
  for (guint i = 0; i < decider.equations->len && !declined && liana_budget_poll (budget); i++)
    if (verdict_on (&equations[i], confluence != NULL) == LIANA_VERDICT_MAYBE)
      try_joining (&decider, &equations[i]);
  describe_equations (&decider, confluence != NULL, report);
  if (!declined)
    conclude (&decider, confluence, report);
  return TRUE;
}

const LianaAnalysis liana_analysis_equation = {
  .id = "equation",
  .label = N_ ("Equation"),
  .help = N_ ("Decide whether the rules make two terms equal"),
  .calculi = liana_rewriting_calculi,
  .options = options,
  .run = run,
};
