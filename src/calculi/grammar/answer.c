#include "calculi/grammar/answer.h"

#include "calculi/grammar/writer.h"
#include "calculi/inference/answer.h"

#include <glib/gi18n.h>

#define REASON_TERM_CHARS 40

char *
liana_stg_explain_failure (LianaNames *names, LianaStgRound failure)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  const LianaPair culprits = failure.subterms;
  if (culprits.left == LIANA_NO_TERM)
    return g_strdup (_ ("a variable would have to contain itself"));
  const char *first = liana_grammar_head_name (grammar, culprits.left);
  if (failure.rule == LIANA_STG_CLASH)
    return liana_clash_reason (first, liana_grammar_head_name (grammar, culprits.right));
  g_autofree char *term = liana_names_label (names, culprits.right, REASON_TERM_CHARS);
  return g_strdup_printf (_ ("%s occurs in %s"), first, term);
}

static JsonObject *
list_sizes (LianaGrammar *grammar, const GArray *unifier, LianaBudget *budget)
{
  JsonObject *sizes = json_object_new ();
  for (guint i = 0; i < unifier->len && liana_budget_spend (budget, 100); i++)
    {
      const LianaPair binding = liana_pair_at (unifier, i);
      const guint64 rough = liana_grammar_rough_size (grammar, binding.right);
      if (rough == G_MAXUINT64 && !liana_grammar_measure (grammar, binding.right, budget))
        break;
      g_autofree char *digits = rough < G_MAXUINT64
                                    ? g_strdup_printf ("%" G_GUINT64_FORMAT, rough)
                                    : liana_natural_text (liana_grammar_size (grammar, binding.right));
      json_object_set_string_member (sizes, liana_term_name (grammar->terms, binding.left), digits);
    }
  return sizes;
}

static void
write_text (LianaRules *rules, const GArray *unifier, LianaAnswer *answer, LianaBudget *budget)
{
  g_autoptr (LianaWriter) writer = liana_writer_new (rules, LIANA_MAX_WRITTEN_BINDING, TRUE);
  liana_answer_begin_unifier (answer, unifier->len);
  liana_writer_append_bindings (writer, unifier, answer, budget);
  liana_writer_append_rules (writer, answer->text, "", "\n");
}

static void
write_json (LianaRules *rules, const GArray *unifier, LianaAnswer *answer, LianaBudget *budget)
{
  g_autoptr (LianaWriter) writer = liana_writer_new (rules, LIANA_MAX_WRITTEN_BINDING, FALSE);
  JsonObject *solution = liana_writer_solution (writer, unifier, budget);
  if (solution == NULL)
    return;
  json_array_add_object_element (answer->solutions, solution);
  json_object_set_object_member (answer->extra, "sizes", list_sizes (rules->grammar, unifier, budget));
  liana_writer_add_rules (writer, answer->extra);
}

static void
write_failure (LianaRules *rules, LianaStgRound failure, LianaAnswer *answer)
{
  g_autoptr (LianaNames) names = liana_names_new (rules, NULL);
  g_autofree char *reason = liana_stg_explain_failure (names, failure);
  liana_answer_refute (answer, reason);
}

void
liana_grammar_answer (LianaGrammarProblem *problem, LianaRules *rules, const GArray *equations,
                      LianaAnswer *answer, LianaBudget *budget)
{
  LianaStgRound failure;
  g_autoptr (GArray) bindings = liana_stg_unify (problem->grammar, equations, &failure, budget);
  answer->solvable = bindings != NULL;
  if (bindings == NULL)
    {
      if (budget->stop == LIANA_STOP_NONE)
        write_failure (rules, failure, answer);
      return;
    }
  g_autoptr (GArray) unifier = liana_grammar_problem_restrict (problem, bindings);
  if (!answer->json_only)
    write_text (rules, unifier, answer, budget);
  if (!answer->text_only)
    write_json (rules, unifier, answer, budget);
}
