#include "calculi/stg/answer.h"

#include "calculi/stg/stg.h"
#include "core/error.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define REASON_TERM_CHARS 40

LianaGrammarProblem *
liana_stg_problem_read (const LianaDocument *document, LianaBudget *budget, GError **error)
{
  if (document->contexts->len == 0)
    return liana_grammar_problem_read (document, budget, error);
  liana_fail_at (error, g_array_index (document->contexts, LianaDeclaration, 0).range,
                 _ ("context variables need the calculus context-unify"));
  return NULL;
}

char *
liana_stg_explain_failure (LianaNames *names, LianaStgRound failure)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  const LianaPair culprits = failure.subterms;
  if (culprits.left == LIANA_NO_TERM)
    return g_strdup (_ ("a variable would have to contain itself"));
  const char *first = liana_grammar_symbol_name (grammar, liana_grammar_head_symbol (grammar, culprits.left));
  if (failure.rule == LIANA_STG_CLASH)
    return g_strdup_printf (
        _ ("the symbols %s and %s clash"), first,
        liana_grammar_symbol_name (grammar, liana_grammar_head_symbol (grammar, culprits.right)));
  g_autofree char *term = liana_names_label (names, culprits.right, REASON_TERM_CHARS);
  return g_strdup_printf (_ ("%s occurs in %s"), first, term);
}

LianaCompression *
liana_compress_pairs (LianaGrammar *grammar, GArray *pairs, LianaBudget *budget)
{
  LianaCompression *compression = liana_compress (grammar, liana_pairs_sides (pairs), 2 * pairs->len, budget);
  for (guint i = 0; compression != NULL && i < 2 * pairs->len; i++)
    liana_pairs_sides (pairs)[i] =
        liana_rules_translate (compression->rules, liana_node_at (compression->written, i));
  return compression;
}

static void
add_statement (LianaRules *rules, const char *keyword, LianaPair sides, JsonArray *statements, GString *out)
{
  g_autofree char *left = liana_rules_written_text (rules, sides.left, FALSE);
  g_autofree char *right = liana_rules_written_text (rules, sides.right, FALSE);
  g_autofree char *statement = g_strdup_printf ("%s %s = %s", keyword, left, right);
  json_array_add_string_element (statements, statement);
  g_string_append_printf (out, "  %s\n", statement);
}

static void
report_compression (const LianaGrammarProblem *problem, const LianaCompression *compression,
                    LianaAnswer *answer)
{
  g_autofree char *summary = liana_compression_summary (compression);
  g_string_append_printf (answer->text, "%s\n", summary);
  JsonArray *statements = json_array_new ();
  for (guint i = 0; i < compression->rules->definitions->len; i++)
    {
      const LianaDefinition *definition =
          &g_array_index (compression->rules->definitions, LianaDefinition, i);
      add_statement (compression->rules, "let", (LianaPair){ definition->head, definition->body }, statements,
                     answer->text);
    }
  for (guint i = 0; i < problem->equations->len; i++)
    add_statement (compression->rules, liana_grammar_problem_is_match (problem, i) ? "match" : "solve",
                   (LianaPair){ liana_node_at (compression->written, 2 * i),
                                liana_node_at (compression->written, 2 * i + 1) },
                   statements, answer->text);

  JsonObject *object = json_object_new ();
  json_object_set_int_member (object, "symbols", (gint64) compression->plain_size);
  json_object_set_int_member (object, "grammar_symbols", (gint64) compression->compressed_size);
  json_object_set_double_member (object, "ratio", liana_compression_ratio (compression));
  json_object_set_array_member (object, "statements", statements);
  json_object_set_object_member (answer->extra, "compression", object);
}

static JsonObject *
list_sizes (LianaGrammar *grammar, const GArray *unifier, LianaBudget *budget)
{
  JsonObject *sizes = json_object_new ();
  for (guint i = 0; i < unifier->len && liana_budget_spend (budget, 100); i++)
    {
      const LianaPair binding = liana_pair_at (unifier, i);
      const guint64 rough = liana_grammar_rough_size (grammar, binding.right);
      g_autofree char *digits = rough < G_MAXUINT64
                                    ? g_strdup_printf ("%" G_GUINT64_FORMAT, rough)
                                    : liana_natural_text (liana_grammar_size (grammar, binding.right));
      json_object_set_string_member (sizes, liana_term_name (grammar->terms, binding.left), digits);
    }
  return sizes;
}

static void
write_unifier (LianaRules *rules, const GArray *unifier, GString *out)
{
  g_autoptr (LianaWriter) writer = liana_writer_new (rules, LIANA_MAX_EXPANDED_SYMBOLS, TRUE);
  g_string_append_printf (out, "%s\n",
                          unifier->len > 0 ? _ ("Most general unifier:")
                                           : _ ("The empty substitution is a unifier."));
  liana_writer_append_bindings (writer, out, "  ", unifier);
  liana_writer_append_rules (writer, out);
}

static void
report_unifier (LianaRules *rules, const GArray *unifier, LianaAnswer *answer, LianaBudget *budget)
{
  if (!answer->json_only)
    write_unifier (rules, unifier, answer->text);
  if (answer->text_only)
    return;
  g_autoptr (LianaWriter) writer = liana_writer_new (rules, LIANA_MAX_EXPANDED_SYMBOLS, FALSE);
  json_array_add_object_element (answer->solutions, liana_writer_solution (writer, unifier));
  json_object_set_object_member (answer->extra, "sizes", list_sizes (rules->grammar, unifier, budget));
  liana_writer_add_rules (writer, answer->extra);
}

static void
report_failure (LianaRules *rules, LianaStgRound failure, LianaAnswer *answer)
{
  g_autoptr (LianaNames) names = liana_names_new (rules, NULL);
  g_autofree char *reason = liana_stg_explain_failure (names, failure);
  g_string_append_printf (answer->text, _ ("There is no unifier: %s."), reason);
  g_string_append_c (answer->text, '\n');
  json_object_set_string_member (answer->extra, "reason", reason);
}

gboolean
liana_stg_answer (LianaGrammarProblem *problem, gboolean compress, LianaAnswer *answer, LianaBudget *budget,
                  GError **error)
{
  if (!liana_grammar_problem_require_equations (problem, error))
    return FALSE;
  g_autoptr (GArray) equations = g_array_copy (problem->equations);
  g_autoptr (LianaCompression) compression =
      compress ? liana_compress_pairs (problem->grammar, equations, budget) : NULL;
  if (compress && compression == NULL && budget->stop == LIANA_STOP_NONE)
    return liana_fail_at (error, g_array_index (problem->document->equations, LianaEquationSyntax, 0).range,
                          _ ("the compressor takes terms of up to %u symbols"), LIANA_MAX_COMPRESSOR_INPUT);
  if (compression != NULL)
    report_compression (problem, compression, answer);

  LianaRules *rules = compression != NULL ? compression->rules : problem->rules;
  LianaStgRound failure;
  g_autoptr (GArray) bindings = budget->stop == LIANA_STOP_NONE
                                    ? liana_stg_unify (problem->grammar, equations, &failure, budget)
                                    : NULL;
  answer->solvable = bindings != NULL;
  if (bindings != NULL)
    {
      g_autoptr (GArray) unifier = liana_grammar_problem_restrict (problem, bindings);
      report_unifier (rules, unifier, answer, budget);
    }
  else if (budget->stop == LIANA_STOP_NONE)
    report_failure (rules, failure, answer);
  return TRUE;
}

gboolean
liana_stg_solve (LianaDocument *document, LianaAnswer *answer, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaGrammarProblem) problem = liana_stg_problem_read (document, budget, error);
  return problem != NULL && liana_stg_answer (problem, FALSE, answer, budget, error);
}
