#include "calculi/grammar/writer.h"

#include "calculi/inference/answer.h"

struct LianaWriter
{
  LianaGrammar *grammar;
  LianaNames *folded, *plain;
  guint64 max_symbols;
  LianaPrintFlags flags;
  GPtrArray *statements;
  guint n_invented;
  LianaNonterminal parameter;
};

LianaWriter *
liana_writer_new (LianaRules *rules, guint64 max_symbols, gboolean infix)
{
  LianaWriter *writer = g_new (LianaWriter, 1);
  *writer = (LianaWriter){ .grammar = rules->grammar,
                           .folded = liana_names_new_parseable (rules, TRUE),
                           .plain = liana_names_new_parseable (rules, FALSE),
                           .max_symbols = max_symbols,
                           .flags = infix ? LIANA_PRINT_INFIX : LIANA_PRINT_PREFIX,
                           .statements = g_ptr_array_new_with_free_func (g_free),
                           .parameter = LIANA_NO_TERM };
  return writer;
}

void
liana_writer_free (LianaWriter *writer)
{
  g_ptr_array_unref (writer->statements);
  liana_names_free (writer->plain);
  liana_names_free (writer->folded);
  g_free (writer);
}

static void
invent_name (LianaWriter *writer, LianaNonterminal node)
{
  LianaGrammar *grammar = writer->grammar;
  const gboolean context = liana_grammar_has (grammar, node, LIANA_HAS_HOLE);
  if (context && writer->parameter == LIANA_NO_TERM)
    writer->parameter = liana_grammar_unused_constant (grammar, "t");
  const LianaNonterminal filling = context ? writer->parameter : grammar->hole;
  const LianaSymbol symbol =
      liana_grammar_numbered_symbol (grammar, "S", &writer->n_invented, context ? 1 : 0);

  g_autofree char *head =
      liana_names_text (writer->plain, liana_terms_apply (grammar->terms, symbol, &filling), 0, 0);
  g_autofree char *body =
      liana_names_text (writer->folded, liana_grammar_compose (grammar, node, filling), writer->flags, 0);
  g_ptr_array_add (writer->statements, g_strconcat ("let ", head, " = ", body, NULL));
  liana_names_add (writer->folded, node, liana_terms_apply (grammar->terms, symbol, &grammar->hole));
}

/* Names the nonterminals that the folded texts of the roots would show more than once, in the order of
 * their numbers, which puts parts first. It uses up the roots. */
static void
name_shared (LianaWriter *writer, GArray *roots)
{
  const LianaTerms *terms = writer->grammar->terms;
  g_autoptr (GArray) shared = liana_nodes_new ();
  g_autoptr (GHashTable) visits = g_hash_table_new (NULL, NULL);
  while (roots->len > 0)
    {
      const LianaNonterminal node = liana_nodes_pop (roots);
      const LianaTerm shown = liana_names_call (writer->folded, node);
      const guint earlier = liana_node_table_get (visits, node) + 1;
      liana_node_table_set (visits, node, MIN (earlier, 1));
      if (earlier == 1 && liana_term_arity (terms, shown) > (shown != node ? 1 : 0))
        liana_nodes_add (shared, node);
      for (guint i = 0; earlier == 0 && i < liana_term_arity (terms, shown); i++)
        liana_nodes_add (roots, liana_term_argument (terms, shown, i));
    }
  liana_nodes_sort (shared);
  for (guint i = 0; i < shared->len; i++)
    invent_name (writer, liana_node_at (shared, i));
}

static gboolean
is_too_large (LianaWriter *writer, LianaNonterminal node)
{
  return liana_grammar_rough_size (writer->grammar, node) > writer->max_symbols;
}

void
liana_writer_share (LianaWriter *writer, const GArray *pairs)
{
  g_autoptr (GArray) large = liana_nodes_new ();
  for (guint i = 0; i < 2 * pairs->len; i++)
    if (is_too_large (writer, liana_pairs_sides (pairs)[i]))
      liana_nodes_add (large, liana_pairs_sides (pairs)[i]);
  if (large->len > LIANA_FEW_TERMS)
    name_shared (writer, large);
}

char *
liana_writer_folded_text (LianaWriter *writer, LianaNonterminal node)
{
  g_autoptr (GArray) roots = g_array_append_val (liana_nodes_new (), node);
  name_shared (writer, roots);
  return liana_names_text (writer->folded, node, writer->flags, 0);
}

char *
liana_writer_text (LianaWriter *writer, LianaNonterminal node)
{
  if (is_too_large (writer, node))
    return liana_writer_folded_text (writer, node);
  return liana_grammar_has (writer->grammar, node, LIANA_HAS_COMPOSITION | LIANA_HAS_POWER)
             ? liana_names_text (writer->plain, node, writer->flags, 0)
             : liana_term_text (writer->grammar->terms, node, writer->flags, 0);
}

JsonObject *
liana_writer_solution (LianaWriter *writer, const GArray *bindings, LianaBudget *budget)
{
  g_autoptr (JsonObject) solution = json_object_new ();
  liana_writer_share (writer, bindings);
  for (guint i = 0; i < bindings->len; i++)
    {
      const LianaPair binding = liana_pair_at (bindings, i);
      g_autofree char *text = liana_writer_text (writer, binding.right);
      if (!liana_solution_add_binding (solution, liana_term_name (writer->grammar->terms, binding.left), text,
                                       bindings->len - i - 1, budget))
        return NULL;
    }
  return g_steal_pointer (&solution);
}

void
liana_writer_append_bindings (LianaWriter *writer, const GArray *bindings, LianaAnswer *answer,
                              LianaBudget *budget)
{
  liana_writer_share (writer, bindings);
  for (guint i = 0; i < bindings->len; i++)
    {
      const LianaPair binding = liana_pair_at (bindings, i);
      g_autofree char *text = liana_writer_text (writer, binding.right);
      if (!liana_answer_add_binding (answer, liana_term_name (writer->grammar->terms, binding.left), text,
                                     bindings->len - i - 1, budget))
        return;
    }
}

void
liana_writer_append_rules (const LianaWriter *writer, GString *out, const char *before, const char *after)
{
  for (guint i = 0; i < writer->statements->len; i++)
    g_string_append_printf (out, "%s%s%s", before, (const char *) g_ptr_array_index (writer->statements, i),
                            after);
}

void
liana_writer_add_rules (const LianaWriter *writer, JsonObject *object)
{
  if (writer->statements->len == 0)
    return;
  JsonArray *statements = json_array_new ();
  for (guint i = 0; i < writer->statements->len; i++)
    json_array_add_string_element (statements, g_ptr_array_index (writer->statements, i));
  json_object_set_array_member (object, "grammar", statements);
}
