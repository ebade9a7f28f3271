#include "calculi/grammar/unification.h"

#include "calculi/grammar/extract.h"
#include "calculi/grammar/words.h"

LianaStgRound
liana_stg_unification_round (LianaGrammar *grammar, LianaPair equation, mpz_ptr index, LianaBudget *budget)
{
  if (!liana_grammar_first_difference (grammar, equation.left, equation.right, index, budget))
    return (LianaStgRound){ LIANA_STG_DELETE, equation };

  const LianaNonterminal s = liana_grammar_subterm (grammar, equation.left, index);
  const LianaNonterminal t = liana_grammar_subterm (grammar, equation.right, index);
  const gboolean swap = liana_grammar_head (grammar, s) != LIANA_HEAD_VARIABLE;
  if (swap && liana_grammar_head (grammar, t) != LIANA_HEAD_VARIABLE)
    return (LianaStgRound){ LIANA_STG_CLASH, { s, t } };
  const LianaPair binding = { swap ? t : s, swap ? s : t };
  const gboolean cyclic =
      liana_grammar_occurs (grammar, liana_term_symbol (grammar->terms, binding.left), binding.right);
  return (LianaStgRound){ cyclic ? LIANA_STG_OCCURS_CHECK : LIANA_STG_BIND, binding };
}

LianaStgRound
liana_stg_matching_round (LianaGrammar *grammar, LianaNonterminal pattern, LianaNonterminal subject,
                          mpz_ptr index, LianaBudget *budget)
{
  if (liana_grammar_has (grammar, pattern, LIANA_HAS_VARIABLE))
    {
      liana_grammar_first_variable (grammar, pattern, LIANA_HAS_VARIABLE, index);
      if (mpz_cmp (index, liana_grammar_size (grammar, subject)) < 0)
        return (LianaStgRound){ LIANA_STG_MATCH,
                                { liana_grammar_subterm (grammar, pattern, index),
                                  liana_grammar_subterm (grammar, subject, index) } };
    }
  /* If the subject ends before the first variable, the first difference is a clash. */
  return liana_stg_unification_round (grammar, (LianaPair){ pattern, subject }, index, budget);
}

/* Union-find over the nonterminals that have been equated. */
typedef struct
{
  LianaGrammar *grammar;
  GHashTable *parents;
  GArray *pending, *left_over, *bindings;
  guint64 unfoldings_left;
} Decomposition;

static LianaNonterminal
find (Decomposition *self, LianaNonterminal node)
{
  LianaNonterminal root = node;
  for (LianaNonterminal parent; (parent = liana_node_table_get (self->parents, root)) != LIANA_NO_TERM;)
    root = parent;
  for (LianaNonterminal parent; node != root && (parent = liana_node_table_get (self->parents, node)) != root;
       node = parent)
    liana_node_table_set (self->parents, node, root);
  return root;
}

static gboolean
try_binding (Decomposition *self, LianaNonterminal variable, LianaNonterminal value)
{
  LianaGrammar *grammar = self->grammar;
  if (liana_grammar_head (grammar, variable) != LIANA_HEAD_VARIABLE
      || liana_grammar_head (grammar, value) == LIANA_HEAD_CONTEXT_VARIABLE
      || liana_grammar_has (grammar, value, LIANA_HAS_POWER))
    return FALSE;
  liana_node_table_set (self->parents, variable, value);
  liana_pairs_add (self->bindings, variable, value);
  return TRUE;
}

static LianaNonterminal
open_against (Decomposition *self, LianaNonterminal node, LianaNonterminal other)
{
  LianaGrammar *grammar = self->grammar;
  if (self->unfoldings_left == 0 || !liana_grammar_is_composition (grammar, node)
      || liana_grammar_has (grammar, other, LIANA_HAS_COMPOSITION))
    return node;
  self->unfoldings_left--;
  return liana_grammar_expose (grammar, node);
}

/* As a representative. A ground side must stay ground, or a matching problem would cease to be
 * one; and a flat term goes on opening others. */
static guint
merit (LianaGrammar *grammar, LianaNonterminal node)
{
  return 2 * !liana_grammar_has (grammar, node, LIANA_HAS_UNKNOWN)
         + !liana_grammar_has (grammar, node, LIANA_HAS_COMPOSITION);
}

/* Of two nonterminals with one function symbol at the top. */
static void
take_apart (Decomposition *self, LianaNonterminal a, LianaNonterminal b)
{
  LianaGrammar *grammar = self->grammar;
  const LianaNonterminal s = open_against (self, a, b), t = open_against (self, b, a);
  const gboolean composed = liana_grammar_is_composition (grammar, s);
  if (composed != liana_grammar_is_composition (grammar, t)
      || (composed && liana_grammar_child (grammar, s, 0) != liana_grammar_child (grammar, t, 0)))
    {
      liana_pairs_add (self->left_over, a, b);
      return;
    }
  const gboolean keep_a = merit (grammar, a) >= merit (grammar, b);
  liana_node_table_set (self->parents, keep_a ? b : a, keep_a ? a : b);
  for (guint i = liana_term_arity (grammar->terms, s); i-- > 0;)
    liana_pairs_add (self->pending, liana_grammar_child (grammar, s, i), liana_grammar_child (grammar, t, i));
}

static gboolean
equate (Decomposition *self, LianaPair pair, LianaStgRound *failure)
{
  LianaGrammar *grammar = self->grammar;
  const LianaNonterminal a = find (self, pair.left), b = find (self, pair.right);
  if (a == b || try_binding (self, a, b) || try_binding (self, b, a))
    return TRUE;
  if (liana_grammar_head (grammar, a) != LIANA_HEAD_FUNCTION
      || liana_grammar_head (grammar, b) != LIANA_HEAD_FUNCTION)
    liana_pairs_add (self->left_over, a, b);
  else if (liana_grammar_head_symbol (grammar, a) == liana_grammar_head_symbol (grammar, b))
    take_apart (self, a, b);
  else
    {
      *failure = (LianaStgRound){ LIANA_STG_CLASH, { a, b } };
      return FALSE;
    }
  return TRUE;
}

gboolean
liana_stg_decompose (LianaGrammar *grammar, GArray *equations, GArray *bindings, gboolean open_against_flat,
                     LianaStgRound *failure, LianaBudget *budget)
{
  g_autoptr (GHashTable) parents = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) pending = liana_pairs_new ();
  g_autoptr (GArray) made = liana_pairs_new ();
  /* A dag can face exponentially many different spellings of one subterm. */
  Decomposition self = { grammar,   parents, pending,
                         equations, made,    open_against_flat ? 2 * grammar->terms->nodes->len : 0 };
  for (guint i = equations->len; i-- > 0;)
    g_array_append_val (pending, g_array_index (equations, LianaPair, i));
  g_array_set_size (equations, 0);
  while (pending->len > 0)
    {
      const LianaPair pair = liana_pair_at (pending, pending->len - 1);
      g_array_set_size (pending, pending->len - 1);
      if (!liana_budget_spend (budget, 4) || !equate (&self, pair, failure))
        return FALSE;
    }

  g_autoptr (GArray) resolved = g_array_copy (made);
  if (!liana_pairs_substitute_values (grammar, resolved, made))
    {
      *failure = (LianaStgRound){ LIANA_STG_OCCURS_CHECK, { LIANA_NO_TERM, LIANA_NO_TERM } };
      return FALSE;
    }
  liana_pairs_substitute (grammar, equations, resolved);
  liana_pairs_deduplicate (equations);
  g_array_append_vals (bindings, resolved->data, resolved->len);
  return TRUE;
}

static LianaStgRound
next_round (LianaGrammar *grammar, LianaPair equation, LianaBudget *budget)
{
  g_autoptr (LianaNatural) index = liana_natural_new ();
  if (!liana_grammar_has (grammar, equation.right, LIANA_HAS_VARIABLE))
    return liana_stg_matching_round (grammar, equation.left, equation.right, index, budget);
  if (!liana_grammar_has (grammar, equation.left, LIANA_HAS_VARIABLE))
    return liana_stg_matching_round (grammar, equation.right, equation.left, index, budget);
  return liana_stg_unification_round (grammar, equation, index, budget);
}

/* The loop of Figure 4.1, or of Figure 4.2 once a side is ground. `values` has the bindings by symbol. */
static gboolean
solve_equation (LianaGrammar *grammar, LianaPair equation, GArray *bindings, GHashTable *values,
                LianaStgRound *failure, LianaBudget *budget)
{
  LianaNonterminal sides[2] = { equation.left, equation.right };
  if (bindings->len > 0)
    liana_grammar_substitute_table (grammar, values, LIANA_HAS_VARIABLE, sides, 2);
  while (liana_budget_poll (budget))
    {
      const LianaStgRound round = next_round (grammar, (LianaPair){ sides[0], sides[1] }, budget);
      if (round.rule != LIANA_STG_BIND && round.rule != LIANA_STG_MATCH)
        {
          *failure = round;
          return round.rule == LIANA_STG_DELETE && budget->stop == LIANA_STOP_NONE;
        }
      g_array_append_val (bindings, round.subterms);
      liana_node_table_set (values, liana_term_symbol (grammar->terms, round.subterms.left),
                            round.subterms.right);
      liana_grammar_substitute (grammar, &round.subterms, 1, sides, 2);
    }
  return FALSE;
}

GArray *
liana_stg_unify (LianaGrammar *grammar, const GArray *equations, LianaStgRound *failure, LianaBudget *budget)
{
  g_autoptr (GArray) rest = g_array_copy ((GArray *) equations);
  g_autoptr (GArray) bindings = liana_pairs_new ();
  g_autoptr (GArray) later = liana_pairs_new ();
  g_autoptr (GHashTable) values = g_hash_table_new (NULL, NULL);
  if (!liana_stg_decompose (grammar, rest, bindings, TRUE, failure, budget))
    return NULL;
  for (guint i = 0; i < rest->len; i++)
    if (!solve_equation (grammar, liana_pair_at (rest, i), later, values, failure, budget))
      return NULL;
  g_array_append_vals (bindings, later->data, later->len);
  liana_pairs_substitute_values (grammar, bindings, later);
  return g_steal_pointer (&bindings);
}
