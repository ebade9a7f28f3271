#include "calculi/grammar/grammar.h"

#include "calculi/grammar/words.h"
#include "core/marks.h"

#define CENSUS_MODULUS 2147483579U
/* A repeated flat context stays flat up to this many symbols. */
#define MAX_FLAT_REPETITION 100000

typedef struct
{
  guint64 size;
  LianaSymbol head;
  guint32 census;
  guint8 content;
  guint8 head_kind;
} Facts;

typedef struct
{
  mpz_t size, hole_index, hole_depth;
} Measure;

static void
measure_free (gpointer data)
{
  Measure *measure = data;
  if (measure != NULL)
    mpz_clears (measure->size, measure->hole_index, measure->hole_depth, NULL);
  g_free (measure);
}

LianaGrammar *
liana_grammar_new (LianaTerms *terms)
{
  LianaGrammar *grammar = g_new0 (LianaGrammar, 1);
  grammar->terms = terms;
  grammar->hole = liana_terms_apply (terms, liana_terms_add_symbol (terms, "_", 0, FALSE), NULL);
  grammar->wildcard = liana_terms_apply (terms, liana_terms_hidden_symbol (terms, "?", 0, "?"), NULL);
  grammar->composition = liana_terms_hidden_symbol (terms, "∘", 2, "∘");
  grammar->facts = g_array_new (FALSE, FALSE, sizeof (Facts));
  grammar->measures = g_ptr_array_new_with_free_func (measure_free);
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
  g_ptr_array_unref (grammar->measures);
  g_array_unref (grammar->facts);
  liana_terms_free (grammar->terms);
  g_free (grammar);
}

static Facts
symbol_facts (const LianaGrammar *grammar, LianaSymbol symbol)
{
  const LianaSymbolInfo *info = liana_symbol_info (grammar->terms, symbol);
  Facts facts = { .size = 1, .head = symbol, .census = liana_item_derive (symbol, 0) % CENSUS_MODULUS };
  if (symbol == grammar->composition)
    return (Facts){ .content = LIANA_HAS_COMPOSITION };
  if (symbol == liana_term_symbol (grammar->terms, grammar->hole))
    return (Facts){ .head = symbol, .content = LIANA_HAS_HOLE, .head_kind = LIANA_HEAD_HOLE };
  if (info->variable)
    {
      facts.content = info->arity == 0 ? LIANA_HAS_VARIABLE : LIANA_HAS_CONTEXT_VARIABLE;
      facts.head_kind = info->arity == 0 ? LIANA_HEAD_VARIABLE : LIANA_HEAD_CONTEXT_VARIABLE;
    }
  else if (g_hash_table_contains (grammar->offsets, GUINT_TO_POINTER (symbol)))
    {
      facts.content = LIANA_HAS_POWER;
      facts.head_kind = LIANA_HEAD_POWER;
    }
  return facts;
}

static Facts
node_facts (const LianaGrammar *grammar, LianaNonterminal node)
{
  Facts facts = symbol_facts (grammar, liana_term_symbol (grammar->terms, node));
  const gboolean composition = liana_grammar_is_composition (grammar, node);
  for (guint i = 0; i < liana_term_arity (grammar->terms, node); i++)
    {
      const Facts *child = &g_array_index (grammar->facts, Facts, liana_grammar_child (grammar, node, i));
      const gboolean filled = i == 0 && (composition || facts.head_kind == LIANA_HEAD_POWER);
      facts.content |= child->content & ~(filled ? LIANA_HAS_HOLE : 0);
      facts.census = (facts.census + child->census) % CENSUS_MODULUS;
      if (!g_uint64_checked_add (&facts.size, facts.size, child->size))
        facts.size = G_MAXUINT64;
      if (i == 0 && composition)
        {
          facts.head = child->head;
          facts.head_kind = child->head_kind;
        }
    }
  return facts;
}

/* The pointer lasts until the next call. */
static const Facts *
facts_of (LianaGrammar *grammar, LianaNonterminal node)
{
  while (grammar->facts->len <= node)
    {
      const Facts facts = node_facts (grammar, grammar->facts->len);
      g_array_append_val (grammar->facts, facts);
    }
  return &g_array_index (grammar->facts, Facts, node);
}

gboolean
liana_grammar_has (LianaGrammar *grammar, LianaNonterminal node, LianaContent any_of)
{
  return (facts_of (grammar, node)->content & any_of) != 0;
}

LianaSymbol
liana_grammar_head_symbol (LianaGrammar *grammar, LianaNonterminal node)
{
  return facts_of (grammar, node)->head;
}

const char *
liana_grammar_head_name (LianaGrammar *grammar, LianaNonterminal node)
{
  return liana_symbol_info (grammar->terms, liana_grammar_head_symbol (grammar, node))->name;
}

LianaHead
liana_grammar_head (LianaGrammar *grammar, LianaNonterminal node)
{
  return facts_of (grammar, node)->head_kind;
}

guint64
liana_grammar_rough_size (LianaGrammar *grammar, LianaNonterminal node)
{
  return facts_of (grammar, node)->size;
}

guint
liana_grammar_census (LianaGrammar *grammar, LianaNonterminal node)
{
  return facts_of (grammar, node)->census;
}

static gboolean
is_unmeasured (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data)
{
  return node >= grammar->measures->len || g_ptr_array_index (grammar->measures, node) == NULL;
}

static Measure *
measure_new (LianaGrammar *grammar, LianaNonterminal node)
{
  Measure *measure = g_new (Measure, 1);
  mpz_inits (measure->size, measure->hole_index, measure->hole_depth, NULL);
  const gboolean composition = liana_grammar_is_composition (grammar, node);
  const guint own_symbols = composition || node == grammar->hole ? 0 : 1;
  mpz_set_ui (measure->size, own_symbols);
  for (guint i = 0; i < liana_term_arity (grammar->terms, node); i++)
    {
      const LianaNonterminal child = liana_grammar_child (grammar, node, i);
      const Measure *part = g_ptr_array_index (grammar->measures, child);
      if (liana_grammar_has (grammar, node, LIANA_HAS_HOLE)
          && liana_grammar_has (grammar, child, LIANA_HAS_HOLE))
        {
          mpz_add (measure->hole_index, composition ? measure->hole_index : measure->size, part->hole_index);
          mpz_add (measure->hole_depth, measure->hole_depth, part->hole_depth);
          mpz_add_ui (measure->hole_depth, measure->hole_depth, own_symbols);
        }
      mpz_add (measure->size, measure->size, part->size);
    }
  return measure;
}

static const Measure *
measure_of (LianaGrammar *grammar, LianaNonterminal node)
{
  if (is_unmeasured (grammar, node, NULL))
    {
      g_autoptr (GArray) pending = liana_grammar_reach (grammar, &node, 1, is_unmeasured, NULL);
      g_ptr_array_set_size (grammar->measures, MAX (grammar->measures->len, node + 1));
      for (guint i = 0; i < pending->len; i++)
        {
          const LianaNonterminal next = liana_node_at (pending, i);
          grammar->measures->pdata[next] = measure_new (grammar, next);
        }
    }
  return g_ptr_array_index (grammar->measures, node);
}

mpz_srcptr
liana_grammar_size (LianaGrammar *grammar, LianaNonterminal node)
{
  return measure_of (grammar, node)->size;
}

mpz_srcptr
liana_grammar_hole_index (LianaGrammar *grammar, LianaNonterminal context)
{
  return measure_of (grammar, context)->hole_index;
}

mpz_srcptr
liana_grammar_hole_depth (LianaGrammar *grammar, LianaNonterminal context)
{
  return measure_of (grammar, context)->hole_depth;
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
  g_autofree LianaNonterminal *children = g_new (LianaNonterminal, arity);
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
