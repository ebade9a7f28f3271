#include "core/term.h"

#include "core/count.h"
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
rebuild_slots (LianaTerms *terms, const LianaTerms *from, guint32 n_slots)
{
  LianaTerm *slots = memset (g_new (LianaTerm, n_slots), 0xff, n_slots * sizeof (LianaTerm));
  for (guint32 old = 0; old < from->n_slots; old++)
    if (from->slots[old] != LIANA_NO_TERM)
      {
        guint32 slot = liana_term_node (from, from->slots[old])->hash & (n_slots - 1);
        while (slots[slot] != LIANA_NO_TERM)
          slot = (slot + 1) & (n_slots - 1);
        slots[slot] = from->slots[old];
      }
  g_free (terms->slots);
  terms->slots = slots;
  terms->n_slots = n_slots;
  terms->n_hashed = from->n_hashed;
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
  rebuild_slots (terms, terms, 256);
  return terms;
}

LianaTerms *
liana_terms_new_for (LianaLexicon *written)
{
  LianaTerms *terms = liana_terms_new ();
  terms->written = liana_lexicon_ref (written);
  terms->symbol_by_written = g_new0 (LianaSymbol, liana_lexicon_count (written));
  return terms;
}

LianaTerms *
liana_terms_copy (const LianaTerms *terms)
{
  LianaTerms *copy = terms->written ? liana_terms_new_for (terms->written) : liana_terms_new ();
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
  rebuild_slots (copy, terms, terms->n_slots);
  return copy;
}

void
liana_terms_free (LianaTerms *terms)
{
  g_ptr_array_unref (terms->symbols);
  g_clear_pointer (&terms->written, liana_lexicon_unref);
  g_free (terms->symbol_by_written);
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

static guint32
written_number (const LianaTerms *terms, const char *name)
{
  return terms->written ? liana_lexicon_find (terms->written, name) : LIANA_NO_NAME;
}

static LianaSymbol
look_up (const LianaTerms *terms, const char *name, guint32 number)
{
  return number != LIANA_NO_NAME ? terms->symbol_by_written[number] - 1
                                 : GPOINTER_TO_UINT (g_hash_table_lookup (terms->symbol_by_name, name)) - 1;
}

LianaSymbol
liana_terms_find_symbol (const LianaTerms *terms, const char *name)
{
  return look_up (terms, name, written_number (terms, name));
}

LianaSymbol
liana_terms_find_written (const LianaTerms *terms, const char *interned)
{
  return look_up (terms, interned,
                  terms->written ? liana_lexicon_find_interned (terms->written, interned) : LIANA_NO_NAME);
}

LianaSymbol
liana_terms_add_symbol (LianaTerms *terms, const char *name, guint arity, gboolean variable)
{
  const guint32 number = written_number (terms, name);
  const LianaSymbol known = look_up (terms, name, number);
  if (known != LIANA_NO_SYMBOL)
    return known;
  LianaSymbolInfo *symbol = g_new (LianaSymbolInfo, 1);
  *symbol = (LianaSymbolInfo){ g_string_chunk_insert (terms->names, name), arity, variable };
  g_ptr_array_add (terms->symbols, symbol);
  if (number != LIANA_NO_NAME)
    terms->symbol_by_written[number] = terms->symbols->len;
  else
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
is_application (const LianaTerms *terms, LianaTerm term, const LianaTermNode *wanted,
                const LianaTerm *arguments)
{
  const LianaTermNode *node = liana_term_node (terms, term);
  if (node->hash != wanted->hash || node->symbol != wanted->symbol)
    return FALSE;
  for (guint i = 0; i < node->arity; i++)
    if (g_array_index (terms->arguments, LianaTerm, node->first_argument + i) != arguments[i])
      return FALSE;
  return TRUE;
}

/* Where the term is filed, or would be. Most terms are the first parent of their highest argument, which is
 * in the processor's cache when a slot of the table is not. */
static LianaTerm *
find_entry (LianaTerms *terms, const LianaTermNode *node, const LianaTerm *arguments, gboolean *hashed)
{
  LianaTerm lowest = 0; /* that the term can have; the probe need not fetch the nodes below */
  for (guint i = 0; i < node->arity; i++)
    lowest = MAX (lowest, arguments[i] + 1);
  LianaTerm *entry =
      lowest > 0 ? &g_array_index (terms->nodes, LianaTermNode, lowest - 1).first_parent : NULL;
  *hashed = !entry || (*entry != LIANA_NO_TERM && !is_application (terms, *entry, node, arguments));
  for (guint32 slot = node->hash; *hashed; slot++)
    {
      entry = &terms->slots[slot & (terms->n_slots - 1)];
      if (*entry == LIANA_NO_TERM || (*entry >= lowest && is_application (terms, *entry, node, arguments)))
        break;
    }
  return entry;
}

static LianaTerm
find_or_add (LianaTerms *terms, LianaSymbol symbol, const LianaTerm *arguments)
{
  const LianaSymbolInfo *info = liana_symbol_info (terms, symbol);
  const guint64 multiplier = G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  guint64 mixed = (symbol + 1) * multiplier;
  for (guint i = 0; i < info->arity; i++)
    mixed = ((mixed ^ (mixed >> 29)) + arguments[i]) * multiplier;
  LianaTermNode node = {
    symbol, terms->arguments->len, info->arity, !info->variable, mixed >> 32, LIANA_NO_TERM, 1
  };
  gboolean hashed;
  LianaTerm *entry = find_entry (terms, &node, arguments, &hashed);
  if (*entry != LIANA_NO_TERM)
    return *entry;

  for (guint i = 0; i < info->arity; i++)
    {
      const LianaTermNode *argument = liana_term_node (terms, arguments[i]);
      node.ground &= argument->ground;
      node.size = liana_count_add (node.size, argument->size);
    }
  const LianaTerm term = *entry = terms->nodes->len;
  g_array_append_vals (terms->arguments, arguments, info->arity);
  g_array_append_val (terms->nodes, node);
  if (hashed && ++terms->n_hashed > terms->n_slots / 2)
    rebuild_slots (terms, terms, terms->n_slots * 2);
  return term;
}

LianaTerm
liana_terms_apply (LianaTerms *terms, LianaSymbol symbol, const LianaTerm *arguments)
{
  LianaSymbolInfo *info = g_ptr_array_index (terms->symbols, symbol);
  if (info->arity > 0)
    return find_or_add (terms, symbol, arguments);
  if (info->leaf == 0)
    info->leaf = find_or_add (terms, symbol, NULL) + 1;
  return info->leaf - 1;
}
