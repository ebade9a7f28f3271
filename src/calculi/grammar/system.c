#include "calculi/grammar/system.h"

#include "calculi/grammar/words.h"

const LianaChoice liana_equality_choices[] = {
  { "fingerprints", N_ ("Fingerprints") },
  { "exact", N_ ("Exact") },
  { 0 },
};

gboolean
liana_grammar_system_load (LianaSystem *system, const LianaInferenceRule *rules, guint n_rules,
                           LianaBudget *budget, GError **error)
{
  LianaGrammarSystem *self = (LianaGrammarSystem *) system;
  liana_inference_add_rules (system, rules, n_rules);
  self->board = liana_board_new ();
  self->problem = liana_grammar_problem_read (system->document, budget, error);
  return self->problem != NULL;
}

void
liana_grammar_system_clear (LianaSystem *system)
{
  LianaGrammarSystem *self = (LianaGrammarSystem *) system;
  g_clear_pointer (&self->board, liana_board_free);
  g_clear_pointer (&self->problem, liana_grammar_problem_free);
}

char *
liana_grammar_system_activate (LianaSystem *system, const LianaState *state, LianaItem item)
{
  liana_board_activate (((LianaGrammarSystem *) system)->board, item);
  return NULL;
}

LianaGrammarProblem *
liana_grammar_system_problem (LianaSystem *system)
{
  LianaGrammarProblem *problem = ((LianaGrammarSystem *) system)->problem;
  problem->grammar->exact = liana_system_setting_is (system, "equality", "exact");
  return problem;
}

GBytes *
liana_grammar_key (LianaGrammar *grammar, const GArray *equations, const GArray *bindings,
                   LianaBudget *budget)
{
  LianaBudget unlimited = { 0 };
  budget = budget != NULL ? budget : &unlimited;
  g_autoptr (GArray) key = liana_pairs_join (equations, bindings);
  for (guint i = 0; i < 2 * key->len; i++)
    liana_pairs_sides (key)[i] = liana_grammar_representative (grammar, liana_pairs_sides (key)[i], budget);
  liana_pairs_add (key, equations->len, bindings->len);
  return budget->stop == LIANA_STOP_NONE ? g_bytes_new (key->data, key->len * sizeof (LianaPair)) : NULL;
}

void
liana_grammar_count (LianaGrammar *grammar, const GArray *equations, const GArray *bindings, guint64 *nodes,
                     guint64 *edges)
{
  g_autoptr (GArray) pairs = liana_pairs_join (equations, bindings);
  g_autoptr (GArray) parts =
      liana_grammar_reach (grammar, liana_pairs_sides (pairs), 2 * pairs->len, NULL, NULL);
  *nodes = parts->len;
  *edges = 0;
  for (guint i = 0; i < parts->len; i++)
    *edges += liana_term_arity (grammar->terms, liana_node_at (parts, i));
}
