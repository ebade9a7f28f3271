#include "calculi/context/answer.h"

#include "calculi/context/context-set.h"
#include "calculi/context/exponents.h"
#include "calculi/context/search.h"
#include "calculi/context/unifiers.h"
#include "calculi/grammar/writer.h"
#include "calculi/inference/answer.h"
#include "calculi/inference/statements.h"
#include "core/error.h"

#include <glib/gi18n.h>

/* Of the time: the rest is for verifying and writing what the search has found. */
#define SEARCH_SHARE 0.7
/* What is left for that when the search has used up the whole budget, as a cancellation does. */
#define GRACE_SECONDS 0.3
/* People get the terms of a set folded from this size on. */
#define MAX_EXPANDED_SET_SYMBOLS 200

typedef struct
{
  LianaContextProblem *problem;
  mpz_srcptr exponent;
  guint max_solutions, n_written;
  gboolean for_people; /* it writes the text, and not the JSON */
  LianaAnswer *answer;
  LianaWriter *writer;
  LianaBudget *budget;
  gboolean has_power, refuted, cut_short;
} Report;

/* The document's own variables, with N replaced if it should be. */
static GArray *
present (Report *report, const GArray *bindings)
{
  GArray *own = liana_grammar_problem_restrict (report->problem->problem, bindings);
  if (report->exponent != NULL)
    liana_pairs_instantiate (report->problem->grammar, own, report->exponent, FALSE);
  report->has_power |= liana_pairs_have_power (report->problem->grammar, own);
  return own;
}

/* Starts the next entry, unless there are enough. */
static gboolean
begin_entry (Report *report)
{
  report->cut_short = report->n_written == report->max_solutions;
  if (report->cut_short)
    return FALSE;
  report->n_written++;
  if (report->for_people)
    g_string_append_printf (report->answer->text, "%u.\n", report->n_written);
  return TRUE;
}

static gboolean
is_compressed (const LianaContextProblem *problem)
{
  const GArray *equations = problem->problem->equations;
  for (guint i = 0; i < 2 * equations->len; i++)
    if (liana_grammar_has (problem->grammar, liana_pairs_sides (equations)[i], LIANA_HAS_COMPOSITION))
      return TRUE;
  return FALSE;
}

static gboolean
write_unifier (const GArray *bindings, gpointer user_data)
{
  Report *report = user_data;
  g_autoptr (GArray) own = present (report, bindings);
  if (is_compressed (report->problem) && !liana_context_verify (report->problem, bindings, report->budget))
    {
      report->refuted = report->budget->stop == LIANA_STOP_NONE;
      return FALSE;
    }
  if (!begin_entry (report))
    return FALSE;
  if (!report->for_people)
    {
      JsonObject *solution = liana_writer_solution (report->writer, own, report->budget);
      if (solution != NULL)
        json_array_add_object_element (report->answer->solutions, solution);
    }
  else if (own->len > 0)
    liana_writer_append_bindings (report->writer, own, report->answer, report->budget);
  else
    g_string_append_printf (report->answer->text, "  %s\n", liana_empty_unifier_sentence ());
  return TRUE;
}

static char *
set_term_text (Report *report, LianaNonterminal term)
{
  const gboolean fold =
      report->for_people && report->problem->problem->rules->definitions->len > 0
      && liana_grammar_rough_size (report->problem->grammar, term) > MAX_EXPANDED_SET_SYMBOLS;
  return fold ? liana_writer_folded_text (report->writer, term) : liana_writer_text (report->writer, term);
}

/* As text, or as an object from variable to set. */
static void
write_set (Report *report, LianaMembership membership, const LianaContextSet *set, JsonObject *sets)
{
  LianaGrammar *grammar = report->problem->grammar;

  const char *variable = liana_term_name (grammar->terms, membership.variable);
  g_autofree char *whole = set_term_text (report, membership.whole);
  g_autofree char *part = set_term_text (report, membership.part);
  if (sets == NULL)
    {
      g_autofree char *name = liana_context_set_name (whole, part);
      g_autofree char *value = liana_context_set_describe (set, name);
      liana_append_name (g_string_append (report->answer->text, "  "), variable);
      g_string_append_printf (report->answer->text, " ∈ %s\n", value);
      return;
    }
  g_autofree char *count = liana_natural_text (liana_context_set_size (set));
  JsonObject *object = json_object_new ();
  json_object_set_string_member (object, "whole", whole);
  json_object_set_string_member (object, "part", part);
  json_object_set_string_member (object, "count", count);
  json_object_set_object_member (sets, variable, object);
}

/* A solved goal as it is, with its sets. `families` is NULL for text. */
static void
write_family (Report *report, const LianaGoal *goal, const GPtrArray *sets, JsonArray *families)
{
  g_autoptr (GArray) own = present (report, goal->bindings);
  g_autoptr (JsonObject) by_variable = families != NULL ? json_object_new () : NULL;
  for (guint i = 0; i < goal->memberships->len; i++)
    write_set (report, g_array_index (goal->memberships, LianaMembership, i), g_ptr_array_index (sets, i),
               by_variable);
  if (families == NULL)
    {
      liana_writer_append_bindings (report->writer, own, report->answer, report->budget);
      return;
    }
  JsonObject *bindings = liana_writer_solution (report->writer, own, report->budget);
  if (bindings == NULL)
    return;
  JsonObject *family = json_object_new ();
  json_object_set_object_member (family, "bindings", bindings);
  json_object_set_object_member (family, "sets", g_steal_pointer (&by_variable));
  json_array_add_object_element (families, family);
}

/* People get a goal with several unifiers as one entry. Programs get each unifier, and those goals
 * under "families". Adds the number of unifiers to `total`. */
static void
write_goals (Report *report, const GPtrArray *solved, mpz_ptr total)
{
  LianaGrammar *grammar = report->problem->grammar;
  g_autoptr (JsonArray) families = json_array_new ();
  g_autoptr (LianaNatural) count = liana_natural_new ();
  LianaBudget *budget = report->budget;
  for (guint i = 0; i < solved->len && !report->refuted && liana_budget_poll (budget); i++)
    {
      const LianaGoal *goal = g_ptr_array_index (solved, i);
      g_autoptr (GPtrArray) sets = liana_goal_sets (grammar, goal, budget);
      if (sets == NULL)
        break;
      liana_sets_count (sets, count);
      mpz_add (total, total, count);
      const gboolean several = mpz_cmp_ui (count, 1) > 0;
      if (several && !report->for_people && i < report->max_solutions)
        write_family (report, goal, sets, families);
      if (several && report->for_people && begin_entry (report))
        write_family (report, goal, sets, NULL);
      else if (!report->cut_short)
        liana_goal_foreach_unifier (grammar, goal, sets, write_unifier, report, budget);
    }
  if (json_array_get_length (families) > 0)
    json_object_set_array_member (report->answer->extra, "families", g_steal_pointer (&families));
}

static void
write_conclusion (Report *report, mpz_srcptr total, gboolean counted)
{
  GString *text = report->answer->text;
  liana_writer_append_rules (report->writer, text, "", "\n");
  if (report->has_power)
    g_string_append_printf (text, "%s\n", _ ("N is any natural number."));
  if (!counted)
    return;
  g_autofree char *label = liana_natural_label (total);
  if (mpz_sgn (total) == 0)
    {
      liana_answer_refute (report->answer, NULL);
      return;
    }
  g_string_append_printf (text, _ ("Unifiers in the complete set: %s"), label);
  g_string_append_c (text, '\n');
}

/* `all` tells whether the goals are all there are. */
static void
write_report (Report *report, const GPtrArray *solved, gboolean all)
{
  const LianaGrammarProblem *problem = report->problem->problem;
  /* No subterm of a plain document is too large to write out. */
  const guint64 max_symbols = MAX (LIANA_MAX_WRITTEN_BINDING, problem->document->source->length);
  g_autoptr (LianaWriter) writer = liana_writer_new (problem->rules, max_symbols, report->for_people);
  g_autoptr (LianaNatural) total = liana_natural_new ();
  report->writer = writer;
  write_goals (report, solved, total);
  const gboolean counted = all && report->budget->stop == LIANA_STOP_NONE;
  if (report->for_people)
    {
      write_conclusion (report, total, counted);
      return;
    }
  liana_writer_add_rules (writer, report->answer->extra);
  g_autofree char *digits = liana_natural_text (total);
  if (counted)
    json_object_set_string_member (report->answer->extra, "count", digits);
}

gboolean
liana_context_answer (LianaContextProblem *problem, mpz_srcptr exponent, guint max_solutions,
                      LianaAnswer *answer, LianaBudget *budget, GError **error)
{
  if (problem->problem->equations->len == 0)
    return liana_fail_without_equations (problem->problem->document, error);
  LianaBudget search = liana_budget_share (budget, SEARCH_SHARE);
  g_autoptr (LianaGoal) start = liana_goal_new (problem->problem->equations);
  g_autoptr (GPtrArray) solved = liana_context_search (problem, start, (guint64) max_solutions + 1, &search);
  const gboolean all = search.stop == LIANA_STOP_NONE && solved->len <= max_solutions;
  answer->solvable = solved->len > 0;

  LianaBudget grace = liana_budget (NULL, GRACE_SECONDS);
  const gboolean exhausted = search.stop != LIANA_STOP_NONE && !liana_budget_poll (budget);
  Report json = { problem, exponent, max_solutions, .answer = answer, .budget = exhausted ? &grace : budget },
         text = json;
  text.for_people = TRUE;
  if (!answer->text_only)
    write_report (&json, solved, all);
  if (!answer->json_only)
    write_report (&text, solved, all);
  if (json.refuted || text.refuted)
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT,
                           _ ("a unifier failed its check; please report this as a bug"));
      return FALSE;
    }
  if (search.stop != LIANA_STOP_NONE || json.cut_short || text.cut_short)
    liana_budget_stop (budget, search.stop != LIANA_STOP_NONE ? search.stop : LIANA_STOP_SOLUTIONS);
  return TRUE;
}
