#include "calculi/grammar/words.h"

typedef struct
{
  LianaWord before, after;
} Halves;

static void
rule_clear (gpointer rule)
{
  mpz_clear (((LianaWordRule *) rule)->length);
}

static LianaWord
add_rule (LianaWords *words, LianaWordRule rule)
{
  g_array_append_val (words->rules, rule);
  return words->rules->len - 1;
}

LianaWords *
liana_words_new (void)
{
  LianaWords *words = g_new0 (LianaWords, 1);
  words->rules = g_array_new (FALSE, FALSE, sizeof (LianaWordRule));
  g_array_set_clear_func (words->rules, rule_clear);
  words->by_node = g_array_new (FALSE, TRUE, sizeof (Halves));
  words->by_letter = g_array_new (FALSE, TRUE, sizeof (LianaWord));
  LianaWordRule empty = { 0 };
  mpz_init (empty.length);
  add_rule (words, empty);
  return words;
}

void
liana_words_free (LianaWords *words)
{
  g_clear_pointer (&words->fingerprints, liana_fingerprints_free);
  g_array_unref (words->by_letter);
  g_array_unref (words->by_node);
  g_array_unref (words->rules);
  g_free (words);
}

static LianaWord
letter_word (LianaGrammar *grammar, LianaSymbol symbol)
{
  GArray *by_letter = grammar->words->by_letter;
  g_array_set_size (by_letter, MAX (by_letter->len, symbol + 1));
  if (g_array_index (by_letter, LianaWord, symbol) == LIANA_EMPTY_WORD)
    {
      LianaWordRule rule = { .letter = symbol, .content = liana_grammar_variable_kind (grammar, symbol) };
      mpz_init_set_ui (rule.length, 1);
      g_array_index (by_letter, LianaWord, symbol) = add_rule (grammar->words, rule);
    }
  return g_array_index (by_letter, LianaWord, symbol);
}

static LianaWord
concatenate (LianaWords *words, LianaWord left, LianaWord right)
{
  if (left == LIANA_EMPTY_WORD || right == LIANA_EMPTY_WORD)
    return left == LIANA_EMPTY_WORD ? right : left;
  const LianaWordRule *first = liana_word_rule (words, left), *second = liana_word_rule (words, right);
  LianaWordRule rule = { left, right, .content = first->content | second->content };
  mpz_init (rule.length);
  mpz_add (rule.length, first->length, second->length);
  return add_rule (words, rule);
}

static Halves
halves_of (const LianaGrammar *grammar, LianaNonterminal node)
{
  return g_array_index (grammar->words->by_node, Halves, node);
}

/* One line of Figure 3.2. */
static Halves
make_halves (LianaGrammar *grammar, LianaNonterminal node)
{
  LianaWords *words = grammar->words;
  if (liana_grammar_is_composition (grammar, node))
    {
      const Halves outer = halves_of (grammar, liana_grammar_child (grammar, node, 0));
      const Halves inner = halves_of (grammar, liana_grammar_child (grammar, node, 1));
      const LianaWord before = concatenate (words, outer.before, inner.before);
      const LianaWord after = concatenate (words, inner.after, outer.after);
      if (liana_grammar_has (grammar, node, LIANA_HAS_HOLE))
        return (Halves){ before, after };
      return (Halves){ concatenate (words, before, after), LIANA_EMPTY_WORD };
    }

  Halves halves = { letter_word (grammar, liana_term_symbol (grammar->terms, node)), LIANA_EMPTY_WORD };
  LianaWord *growing = &halves.before;
  for (guint i = 0; i < liana_term_arity (grammar->terms, node); i++)
    {
      const LianaNonterminal child = liana_grammar_child (grammar, node, i);
      *growing = concatenate (words, *growing, halves_of (grammar, child).before);
      if (liana_grammar_has (grammar, child, LIANA_HAS_HOLE))
        {
          halves.after = halves_of (grammar, child).after;
          growing = &halves.after;
        }
    }
  return halves;
}

static gboolean
lacks_words (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data)
{
  return node != grammar->hole && halves_of (grammar, node).before == LIANA_EMPTY_WORD;
}

LianaWord
liana_grammar_preorder (LianaGrammar *grammar, LianaNonterminal node)
{
  LianaWords *words = grammar->words;
  g_array_set_size (words->by_node, grammar->terms->nodes->len);
  g_autoptr (GArray) pending = liana_grammar_reach (grammar, &node, 1, lacks_words, NULL);
  for (guint i = 0; i < pending->len; i++)
    {
      const LianaNonterminal next = liana_node_at (pending, i);
      g_array_index (words->by_node, Halves, next) = make_halves (grammar, next);
    }

  const Halves halves = halves_of (grammar, node);
  if (!liana_grammar_has (grammar, node, LIANA_HAS_HOLE))
    return halves.before;
  const LianaWord hole = letter_word (grammar, liana_term_symbol (grammar->terms, grammar->hole));
  return concatenate (words, halves.before, concatenate (words, hole, halves.after));
}

/* A flat term needs no words. */
static void
first_flat_variable (LianaGrammar *grammar, LianaNonterminal node, LianaContent kind, mpz_ptr index)
{
  while (!(liana_grammar_variable_kind (grammar, liana_term_symbol (grammar->terms, node)) & kind))
    {
      guint i = 0;
      while (!liana_grammar_has (grammar, liana_grammar_child (grammar, node, i), kind))
        i++;
      node = liana_grammar_enter_child (grammar, node, i, index);
    }
}

void
liana_grammar_first_variable (LianaGrammar *grammar, LianaNonterminal node, LianaContent kind, mpz_ptr index)
{
  mpz_set_ui (index, 0);
  if (!liana_grammar_has (grammar, node, LIANA_HAS_COMPOSITION | LIANA_HAS_HOLE))
    {
      first_flat_variable (grammar, node, kind, index);
      return;
    }
  const LianaWord word = liana_grammar_preorder (grammar, node);
  const LianaWordRule *rule = liana_word_rule (grammar->words, word);
  while (rule->left != LIANA_EMPTY_WORD)
    {
      const LianaWordRule *left = liana_word_rule (grammar->words, rule->left);
      if ((left->content & kind) == 0)
        mpz_add (index, index, left->length);
      rule = (left->content & kind) != 0 ? left : liana_word_rule (grammar->words, rule->right);
    }
}

static gboolean
words_differ (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b, mpz_ptr index,
              LianaBudget *budget)
{
  const LianaWord first = liana_grammar_preorder (grammar, a), second = liana_grammar_preorder (grammar, b);
  return grammar->exact ? liana_recompression_differ (grammar->words, first, second, index, budget)
                        : liana_fingerprints_differ (grammar->words, first, second, index, budget);
}

static gboolean
either_has (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b, LianaContent any_of)
{
  return liana_grammar_has (grammar, a, any_of) || liana_grammar_has (grammar, b, any_of);
}

gboolean
liana_grammar_equal (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b, LianaBudget *budget)
{
  if (a == b)
    return TRUE;
  if (!either_has (grammar, a, b, LIANA_HAS_COMPOSITION) || either_has (grammar, a, b, LIANA_HAS_POWER)
      || liana_grammar_census (grammar, a) != liana_grammar_census (grammar, b))
    return FALSE;
  return !words_differ (grammar, a, b, NULL, budget) && budget->stop == LIANA_STOP_NONE;
}

/* Passes over the first children of two flat nodes with one symbol, as far as they are the same. */
static void
enter_differing_children (LianaGrammar *grammar, LianaNonterminal *a, LianaNonterminal *b, mpz_ptr index)
{
  guint i = 0;
  while (liana_grammar_child (grammar, *a, i) == liana_grammar_child (grammar, *b, i))
    i++;
  *a = liana_grammar_enter_child (grammar, *a, i, index);
  *b = liana_grammar_child (grammar, *b, i);
}

gboolean
liana_grammar_first_difference (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b, mpz_ptr index,
                                LianaBudget *budget)
{
  mpz_set_ui (index, 0);
  if (a == b)
    return FALSE;
  if (liana_grammar_head_symbol (grammar, a) != liana_grammar_head_symbol (grammar, b))
    return TRUE;
  if (either_has (grammar, a, b, LIANA_HAS_COMPOSITION))
    return words_differ (grammar, a, b, index, budget) && budget->stop == LIANA_STOP_NONE;
  while (liana_term_symbol (grammar->terms, a) == liana_term_symbol (grammar->terms, b))
    enter_differing_children (grammar, &a, &b, index);
  return TRUE;
}

LianaNonterminal
liana_grammar_representative (LianaGrammar *grammar, LianaNonterminal node, LianaBudget *budget)
{
  gconstpointer census = GUINT_TO_POINTER (liana_grammar_census (grammar, node));
  GArray *known = g_hash_table_lookup (grammar->representatives, census);
  if (known == NULL)
    {
      known = liana_nodes_new ();
      g_hash_table_insert (grammar->representatives, (gpointer) census, known);
    }
  for (guint i = 0; i < known->len; i++)
    if (liana_grammar_equal (grammar, liana_node_at (known, i), node, budget))
      return liana_node_at (known, i);
  if (budget->stop == LIANA_STOP_NONE)
    g_array_append_val (known, node);
  return node;
}
