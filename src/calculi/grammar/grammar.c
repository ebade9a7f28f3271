#include "calculi/grammar/grammar.h"

#include "calculi/grammar/facts.h"
#include "calculi/grammar/words.h"

/* A repeated flat context stays flat up to this many symbols. */
#define MAX_FLAT_REPETITION 100000
#define FEW_CHILDREN 8

LianaGrammar *
liana_grammar_new (LianaTerms *terms)
{
  LianaGrammar *grammar = g_new0 (LianaGrammar, 1);
  grammar->terms = terms;
  grammar->hole = liana_terms_apply (terms, liana_terms_add_symbol (terms, "_", 0, FALSE), NULL);
  grammar->wildcard = liana_terms_apply (terms, liana_terms_hidden_symbol (terms, "?", 0, "?"), NULL);
  grammar->composition = liana_terms_hidden_symbol (terms, "∘", 2, "∘");
  grammar->facts = liana_facts_new ();
  grammar->visits = g_array_new (FALSE, TRUE, sizeof (LianaVisit));
  grammar->offsets = g_hash_table_new (NULL, NULL);
  grammar->representatives = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);
  grammar->words = liana_words_new ();
  return grammar;
}

void
liana_grammar_free (LianaGrammar *grammar)
{
  liana_words_free (grammar->words);
  g_hash_table_unref (grammar->representatives);
  g_hash_table_unref (grammar->offsets);
  g_array_unref (grammar->visits);
  liana_facts_free (grammar->facts);
  liana_terms_free (grammar->terms);
  g_free (grammar);
}

LianaNonterminal
liana_grammar_enter_child (LianaGrammar *grammar, LianaNonterminal term, guint child, mpz_ptr index)
{
  mpz_add_ui (index, index, 1);
  for (guint i = 0; i < child; i++)
    mpz_add (index, index, liana_grammar_size (grammar, liana_grammar_child (grammar, term, i)));
  return liana_grammar_child (grammar, term, child);
}

guint
liana_grammar_hole_child (LianaGrammar *grammar, LianaNonterminal context)
{
  /* From the right, because the first child of a composition or a power has a hole of its own. */
  guint index = liana_term_arity (grammar->terms, context) - 1;
  while (!liana_grammar_has (grammar, liana_grammar_child (grammar, context, index), LIANA_HAS_HOLE))
    index--;
  return index;
}

LianaNonterminal
liana_grammar_rebuild (LianaGrammar *grammar, LianaNonterminal model, const LianaNonterminal *children)
{
  if (liana_grammar_is_composition (grammar, model))
    return liana_grammar_compose (grammar, children[0], children[1]);
  return liana_terms_apply (grammar->terms, liana_term_symbol (grammar->terms, model), children);
}

LianaNonterminal
liana_grammar_with_child (LianaGrammar *grammar, LianaNonterminal node, guint index, LianaNonterminal child)
{
  const guint arity = liana_term_arity (grammar->terms, node);
  LianaNonterminal few[FEW_CHILDREN] = { 0 };
  g_autofree LianaNonterminal *many = arity > FEW_CHILDREN ? g_new (LianaNonterminal, arity) : NULL;
  LianaNonterminal *children = many != NULL ? many : few;
  for (guint i = 0; i < arity; i++)
    children[i] = i == index ? child : liana_grammar_child (grammar, node, i);
  return liana_grammar_rebuild (grammar, node, children);
}

LianaNonterminal
liana_grammar_compose (LianaGrammar *grammar, LianaNonterminal context, LianaNonterminal inner)
{
  if (context == grammar->hole)
    return inner;
  if (inner == grammar->hole)
    return context;
  return liana_terms_apply (grammar->terms, grammar->composition, (LianaTerm[]){ context, inner });
}

LianaNonterminal
liana_grammar_plug (LianaGrammar *grammar, LianaNonterminal context, LianaNonterminal inner)
{
  if (inner == grammar->hole || liana_grammar_has (grammar, context, LIANA_HAS_COMPOSITION))
    return liana_grammar_compose (grammar, context, inner);

  g_autoptr (GArray) path = liana_nodes_new ();
  for (; context != grammar->hole;
       context = liana_grammar_child (grammar, context, liana_grammar_hole_child (grammar, context)))
    g_array_append_val (path, context);
  for (guint i = path->len; i-- > 0;)
    {
      const LianaNonterminal layer = liana_node_at (path, i);
      inner = liana_grammar_with_child (grammar, layer, liana_grammar_hole_child (grammar, layer), inner);
    }
  return inner;
}

LianaNonterminal
liana_grammar_repeat (LianaGrammar *grammar, LianaNonterminal context, mpz_srcptr count)
{
  LianaNonterminal result = grammar->hole;
  const guint64 most = MAX_FLAT_REPETITION / MAX (liana_grammar_rough_size (grammar, context), 1);
  if (mpz_cmp_ui (count, MAX (most, 1)) <= 0 && !liana_grammar_has (grammar, context, LIANA_HAS_COMPOSITION))
    {
      for (gulong i = mpz_get_ui (count); i > 0; i--)
        result = liana_grammar_plug (grammar, context, result);
      return result;
    }
  for (gsize bit = mpz_sizeinbase (count, 2); bit-- > 0;)
    {
      result = liana_grammar_compose (grammar, result, result);
      if (mpz_tstbit (count, bit))
        result = liana_grammar_compose (grammar, context, result);
    }
  return result;
}

LianaNonterminal
liana_grammar_unfold (LianaGrammar *grammar, LianaNonterminal composition)
{
  const LianaNonterminal outer = liana_grammar_child (grammar, composition, 0);
  const guint index = liana_grammar_hole_child (grammar, outer);
  const LianaNonterminal filled = liana_grammar_compose (grammar, liana_grammar_child (grammar, outer, index),
                                                         liana_grammar_child (grammar, composition, 1));
  return liana_grammar_with_child (grammar, outer, index, filled);
}

LianaNonterminal
liana_grammar_expose (LianaGrammar *grammar, LianaNonterminal node)
{
  while (liana_grammar_is_composition (grammar, node))
    node = liana_grammar_unfold (grammar, node);
  return node;
}

LianaNonterminal
liana_grammar_argument (LianaGrammar *grammar, LianaNonterminal node)
{
  return liana_grammar_child (grammar, liana_grammar_expose (grammar, node), 0);
}

LianaNonterminal
liana_grammar_variable (LianaGrammar *grammar, LianaSymbol variable)
{
  return liana_terms_apply (grammar->terms, variable, &grammar->hole);
}

LianaSymbol
liana_grammar_private_symbol (LianaGrammar *grammar, const char *name, guint arity)
{
  g_autofree char *unique = g_strdup_printf ("#%u", grammar->terms->symbols->len);
  return liana_terms_hidden_symbol (grammar->terms, unique, arity, name);
}

LianaSymbol
liana_grammar_numbered_symbol (LianaGrammar *grammar, const char *stem, guint *counter, guint arity)
{
  g_autoptr (GString) name = g_string_new (NULL);
  do
    g_string_printf (name, "%s%u", stem, ++*counter);
  while (liana_terms_find_symbol (grammar->terms, name->str) != LIANA_NO_SYMBOL);
  return liana_grammar_private_symbol (grammar, name->str, arity);
}

LianaNonterminal
liana_grammar_unused_constant (LianaGrammar *grammar, const char *stem)
{
  g_autoptr (GString) name = g_string_new (stem);
  while (liana_terms_find_symbol (grammar->terms, name->str) != LIANA_NO_SYMBOL)
    g_string_append_c (name, '\'');
  return liana_terms_apply (grammar->terms, liana_grammar_private_symbol (grammar, name->str, 0), NULL);
}

LianaNonterminal
liana_grammar_power (LianaGrammar *grammar, LianaNonterminal period, guint offset, LianaNonterminal argument)
{
  g_autofree char *name = g_strdup_printf ("^%u", offset);
  const LianaSymbol symbol = liana_terms_hidden_symbol (grammar->terms, name, 2, name);
  g_hash_table_insert (grammar->offsets, GUINT_TO_POINTER (symbol), GUINT_TO_POINTER (offset + 1));
  return liana_terms_apply (grammar->terms, symbol, (LianaTerm[]){ period, argument });
}

guint
liana_grammar_power_offset (const LianaGrammar *grammar, LianaNonterminal power)
{
  const LianaSymbol symbol = liana_term_symbol (grammar->terms, power);
  return GPOINTER_TO_UINT (g_hash_table_lookup (grammar->offsets, GUINT_TO_POINTER (symbol))) - 1;
}
