#include "core/term.h"

#include "core/term-scratch.h"

#include <string.h>

static void
symbol_free (gpointer data)
{
  LianaSymbolInfo *symbol = data;
  g_free (symbol->argument_sorts);
  g_free (symbol);
}

/* Open addressing, at most half full; `n_slots` is a power of two. */
static void
rebuild_slots (LianaTerms *terms, guint32 n_slots)
{
  g_free (terms->slots);
  terms->slots = g_new (LianaTerm, n_slots);
  terms->n_slots = n_slots;
  for (guint32 slot = 0; slot < n_slots; slot++)
    terms->slots[slot] = LIANA_NO_TERM;
  for (LianaTerm term = 0; term < terms->nodes->len; term++)
    {
      guint32 slot = liana_term_node (terms, term)->hash & (n_slots - 1);
      while (terms->slots[slot] != LIANA_NO_TERM)
        slot = (slot + 1) & (n_slots - 1);
      terms->slots[slot] = term;
    }
}

LianaTerms *
liana_terms_new (void)
{
  LianaTerms *terms = g_new0 (LianaTerms, 1);
  terms->symbols = g_ptr_array_new_with_free_func (symbol_free);
  terms->symbol_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  terms->names = g_string_chunk_new (1024);
  terms->nodes = g_array_new (FALSE, FALSE, sizeof (LianaTermNode));
  terms->arguments = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  terms->scratch = g_new0 (LianaTermScratch, 1);
  terms->scratch->memos = g_array_new (FALSE, TRUE, sizeof (LianaTermMemo));
  rebuild_slots (terms, 256);
  return terms;
}

LianaTerms *
liana_terms_copy (const LianaTerms *terms)
{
  LianaTerms *copy = liana_terms_new ();
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    {
      const LianaSymbolInfo *from = liana_symbol_info (terms, symbol);
      if (liana_terms_find_symbol (terms, from->name) == symbol)
        liana_terms_add_symbol (copy, from->name, from->arity, from->variable);
      else
        {
          g_autofree char *key = g_strdup_printf ("\n%u", symbol);
          liana_terms_hidden_symbol (copy, key, from->arity, from->name);
        }
      LianaSymbolInfo *to = g_ptr_array_index (copy->symbols, symbol);
      to->sort = from->sort;
      to->argument_sorts = g_memdup2 (from->argument_sorts, from->arity * sizeof (const char *));
      to->first_use = from->first_use;
    }
  g_array_append_vals (copy->nodes, terms->nodes->data, terms->nodes->len);
  g_array_append_vals (copy->arguments, terms->arguments->data, terms->arguments->len);
  copy->n_fresh = terms->n_fresh;
  rebuild_slots (copy, terms->n_slots);
  return copy;
}

void
liana_terms_free (LianaTerms *terms)
{
  g_ptr_array_unref (terms->symbols);
  g_hash_table_unref (terms->symbol_by_name);
  g_string_chunk_free (terms->names);
  g_array_unref (terms->nodes);
  g_array_unref (terms->arguments);
  g_free (terms->slots);
  g_free (terms->scratch->work.items);
  g_free (terms->scratch->results.items);
  g_array_unref (terms->scratch->memos);
  g_free (terms->scratch);
  g_free (terms);
}

LianaTermScratch *
liana_term_scratch_begin (const LianaTerms *terms)
{
  LianaTermScratch *scratch = terms->scratch;
  if (G_UNLIKELY (++scratch->epoch == 0))
    {
      g_array_set_size (scratch->memos, 0);
      scratch->epoch = 1;
    }
  if (scratch->memos->len < terms->nodes->len)
    g_array_set_size (scratch->memos, terms->nodes->len + 64);
  scratch->work.length = scratch->results.length = 0;
  return scratch;
}

LianaSymbol
liana_terms_find_symbol (const LianaTerms *terms, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (terms->symbol_by_name, name)) - 1;
}

LianaSymbol
liana_terms_add_symbol (LianaTerms *terms, const char *name, guint arity, gboolean variable)
{
  const LianaSymbol known = liana_terms_find_symbol (terms, name);
  if (known != LIANA_NO_SYMBOL)
    return known;
  LianaSymbolInfo *symbol = g_new (LianaSymbolInfo, 1);
  *symbol = (LianaSymbolInfo){ g_string_chunk_insert (terms->names, name), arity, variable };
  g_ptr_array_add (terms->symbols, symbol);
  g_hash_table_insert (terms->symbol_by_name, (gpointer) symbol->name,
                       GUINT_TO_POINTER (terms->symbols->len));
  return terms->symbols->len - 1;
}

LianaSymbol
liana_terms_fresh_symbol (LianaTerms *terms, const char *stem, guint arity, gboolean variable)
{
  g_autoptr (GString) name = g_string_new (stem);
  for (guint primes = 0; liana_terms_find_symbol (terms, name->str) != LIANA_NO_SYMBOL; primes++)
    if (primes < 2)
      g_string_append_c (name, '\'');
    else
      g_string_printf (name, "%s%u", stem, ++terms->n_fresh);
  return liana_terms_add_symbol (terms, name->str, arity, variable);
}

LianaSymbol
liana_terms_hidden_symbol (LianaTerms *terms, const char *key, guint arity, const char *shown)
{
  /* No written name has a line break. */
  g_autofree char *name = g_strconcat ("\n", key, NULL);
  const LianaSymbol symbol = liana_terms_add_symbol (terms, name, arity, FALSE);
  ((LianaSymbolInfo *) g_ptr_array_index (terms->symbols, symbol))->name =
      g_string_chunk_insert_const (terms->names, shown);
  return symbol;
}

static gboolean
has_arguments (const LianaTerms *terms, const LianaTermNode *node, const LianaTerm *arguments)
{
  for (guint i = 0; i < node->arity; i++)
    if (g_array_index (terms->arguments, LianaTerm, node->first_argument + i) != arguments[i])
      return FALSE;
  return TRUE;
}

LianaTerm
liana_terms_apply (LianaTerms *terms, LianaSymbol symbol, const LianaTerm *arguments)
{
  const LianaSymbolInfo *info = liana_symbol_info (terms, symbol);
  const guint64 multiplier = G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  guint64 mixed = (symbol + 1) * multiplier;
  LianaTerm lowest = 0; /* that the term can have; the probe need not fetch the nodes below */
  for (guint i = 0; i < info->arity; i++)
    {
      mixed = ((mixed ^ (mixed >> 29)) + arguments[i]) * multiplier;
      lowest = MAX (lowest, arguments[i] + 1);
    }
  const guint32 hash = mixed >> 32;

  guint32 slot = hash & (terms->n_slots - 1);
  for (; terms->slots[slot] != LIANA_NO_TERM; slot = (slot + 1) & (terms->n_slots - 1))
    {
      const LianaTermNode *known = liana_term_node (terms, terms->slots[slot]);
      if (terms->slots[slot] >= lowest && known->hash == hash && known->symbol == symbol
          && has_arguments (terms, known, arguments))
        return terms->slots[slot];
    }

  LianaTermNode node = { symbol, terms->arguments->len, info->arity, !info->variable, hash, 1 };
  for (guint i = 0; i < info->arity; i++)
    {
      const LianaTermNode *argument = liana_term_node (terms, arguments[i]);
      node.ground &= argument->ground;
      if (!g_uint64_checked_add (&node.size, node.size, argument->size))
        node.size = G_MAXUINT64;
    }
  const LianaTerm term = terms->nodes->len;
  g_array_append_vals (terms->arguments, arguments, info->arity);
  g_array_append_val (terms->nodes, node);
  terms->slots[slot] = term;
  if (terms->nodes->len > terms->n_slots / 2)
    rebuild_slots (terms, terms->n_slots * 2);
  return term;
}
