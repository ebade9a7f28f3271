#include "calculi/stg/answer.h"

#include "calculi/grammar/answer.h"
#include "calculi/inference/statements.h"
#include "calculi/stg/compressor.h"
#include "core/error.h"

#include <glib/gi18n.h>

static void
add_statement (LianaNames *names, const char *keyword, LianaPair sides, JsonArray *statements, GString *out)
{
  g_autofree char *left = liana_names_text (names, sides.left, LIANA_PRINT_PREFIX, 0);
  g_autofree char *right = liana_names_text (names, sides.right, LIANA_PRINT_PREFIX, 0);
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
  g_autoptr (LianaNames) names = liana_names_new_parseable (compression->rules, FALSE);
  JsonArray *statements = json_array_new ();
  for (guint i = 0; i < compression->rules->definitions->len; i++)
    {
      const LianaDefinition *definition =
          &g_array_index (compression->rules->definitions, LianaDefinition, i);
      add_statement (names, "let", (LianaPair){ definition->head, definition->body }, statements,
                     answer->text);
    }
  for (guint i = 0; i < problem->equations->len; i++)
    add_statement (names, liana_grammar_problem_is_match (problem, i) ? "match" : "solve",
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

gboolean
liana_stg_answer (LianaGrammarProblem *problem, gboolean compress, LianaAnswer *answer, LianaBudget *budget,
                  GError **error)
{
  if (problem->equations->len == 0)
    return liana_fail_without_equations (problem->document, error);
  if (!compress)
    {
      liana_grammar_answer (problem, problem->rules, problem->equations, answer, budget);
      return TRUE;
    }
  g_autoptr (LianaCompression) compression =
      liana_compress_equations (problem->grammar, problem->equations, budget);
  if (compression == NULL)
    return budget->stop != LIANA_STOP_NONE
           || liana_fail_at (error, liana_written_equation (problem->document, 0)->range,
                             _ ("the compressor takes terms of up to %u symbols"),
                             LIANA_MAX_COMPRESSOR_INPUT);
  report_compression (problem, compression, answer);
  liana_grammar_answer (problem, compression->rules, compression->equations, answer, budget);
  return TRUE;
}
