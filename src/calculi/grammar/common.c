#include "calculi/grammar/common.h"

#include "calculi/grammar/words.h"

const LianaChoice liana_equality_choices[] = {
  { "fingerprints", N_ ("Fingerprints") },
  { "exact", N_ ("Exact") },
  { 0 },
};

void
liana_grammar_follow_settings (LianaGrammar *grammar, const LianaSystem *system)
{
  grammar->exact = liana_system_setting_is (system, "equality", "exact");
}

void
liana_key_append_pairs (GByteArray *key, LianaGrammar *grammar, const GArray *pairs)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_byte_array_append (key, (gconstpointer) &pairs->len, sizeof pairs->len);
  for (guint i = 0; i < 2 * pairs->len; i++)
    {
      const LianaNonterminal side =
          liana_grammar_representative (grammar, liana_pairs_sides (pairs)[i], &budget);
      g_byte_array_append (key, (gconstpointer) &side, sizeof side);
    }
}

void
liana_grammar_count (LianaGrammar *grammar, const GArray *equations, const GArray *bindings, guint64 *nodes,
                     guint64 *edges)
{
  g_autoptr (GArray) pairs =
      g_array_append_vals (g_array_copy ((GArray *) equations), bindings->data, bindings->len);
  g_autoptr (GArray) parts =
      liana_grammar_reach (grammar, liana_pairs_sides (pairs), 2 * pairs->len, NULL, NULL);
  *nodes = parts->len;
  *edges = 0;
  for (guint i = 0; i < parts->len; i++)
    *edges += liana_term_arity (grammar->terms, liana_node_at (parts, i));
}
