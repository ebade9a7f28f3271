#include "calculi/grammar/facts.h"

#include "core/count.h"
#include "core/marks.h"

#define CENSUS_MODULUS 2147483579U
#define MEASURES_IN_A_PAGE 256

typedef struct
{
  guint64 size;
  guint64 hole_index, hole_depth; /* these mean nothing once the size has stopped */
  LianaSymbol head;
  guint32 census;
  guint8 content;
  guint8 head_kind;
} Facts;

enum
{
  SIZE,
  HOLE_INDEX,
  HOLE_DEPTH,
  N_MEASURES,
};

/* The numbers of a small nonterminal point at `limbs`, so that a plain term costs no allocations. */
typedef struct
{
  mpz_t numbers[N_MEASURES];
  mp_limb_t limbs[N_MEASURES];
  gboolean known, large;
} Measure;

struct LianaFacts
{
  GArray *by_node;  /* Facts */
  GPtrArray *pages; /* of Measure, by node, or NULL; they never move */
};

static void
page_free (gpointer data)
{
  Measure *page = data;
  for (guint i = 0; page != NULL && i < MEASURES_IN_A_PAGE; i++)
    for (guint j = 0; page[i].large && j < N_MEASURES; j++)
      mpz_clear (page[i].numbers[j]);
  g_free (page);
}

LianaFacts *
liana_facts_new (void)
{
  LianaFacts *facts = g_new (LianaFacts, 1);
  *facts =
      (LianaFacts){ g_array_new (FALSE, FALSE, sizeof (Facts)), g_ptr_array_new_with_free_func (page_free) };
  return facts;
}

void
liana_facts_free (LianaFacts *facts)
{
  g_ptr_array_unref (facts->pages);
  g_array_unref (facts->by_node);
  g_free (facts);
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
      facts.content = liana_grammar_variable_kind (grammar, symbol);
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
      const Facts *child =
          &g_array_index (grammar->facts->by_node, Facts, liana_grammar_child (grammar, node, i));
      const gboolean filled = i == 0 && (composition || facts.head_kind == LIANA_HEAD_POWER);
      facts.content |= child->content & ~(filled ? LIANA_HAS_HOLE : 0);
      facts.census = (facts.census + child->census) % CENSUS_MODULUS;
      if (child->content & LIANA_HAS_HOLE)
        {
          facts.hole_index = (composition ? facts.hole_index : facts.size) + child->hole_index;
          facts.hole_depth += child->hole_depth + !composition;
        }
      facts.size = liana_count_add (facts.size, child->size);
      if (i == 0 && composition)
        {
          facts.head = child->head;
          facts.head_kind = child->head_kind;
        }
    }
  if (!(facts.content & LIANA_HAS_HOLE))
    facts.hole_index = facts.hole_depth = 0;
  return facts;
}

/* The pointer lasts until the next call. */
static const Facts *
facts_of (LianaGrammar *grammar, LianaNonterminal node)
{
  GArray *by_node = grammar->facts->by_node;
  LianaNonterminal next = by_node->len;
  if (G_UNLIKELY (next <= node))
    for (g_array_set_size (by_node, node + 1); next <= node; next++)
      g_array_index (by_node, Facts, next) = node_facts (grammar, next);
  return &g_array_index (by_node, Facts, node);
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

/* That of a small nonterminal is known at once. */
static Measure *
find_measure (LianaGrammar *grammar, LianaNonterminal node)
{
  GPtrArray *pages = grammar->facts->pages;
  const guint page = node / MEASURES_IN_A_PAGE;
  if (page >= pages->len)
    g_ptr_array_set_size (pages, (gint) page + 1);
  if (pages->pdata[page] == NULL)
    pages->pdata[page] = g_new0 (Measure, MEASURES_IN_A_PAGE);
  Measure *measure = (Measure *) pages->pdata[page] + node % MEASURES_IN_A_PAGE;
  const Facts *facts = facts_of (grammar, node);
  if (!measure->known && facts->size < GMP_NUMB_MAX)
    {
      *measure = (Measure){ .limbs = { facts->size, facts->hole_index, facts->hole_depth }, .known = TRUE };
      for (guint i = 0; i < N_MEASURES; i++)
        mpz_roinit_n (measure->numbers[i], &measure->limbs[i], 1);
    }
  return measure;
}

static gboolean
is_unmeasured (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data)
{
  return !find_measure (grammar, node)->known;
}

/* Its children are measured. */
static void
measure_large (LianaGrammar *grammar, LianaNonterminal node)
{
  Measure *measure = find_measure (grammar, node);
  mpz_ptr size = measure->numbers[SIZE], index = measure->numbers[HOLE_INDEX],
          depth = measure->numbers[HOLE_DEPTH];
  mpz_inits (size, index, depth, NULL);
  measure->known = measure->large = TRUE;
  const gboolean composition = liana_grammar_is_composition (grammar, node);
  mpz_set_ui (size, !composition);
  for (guint i = 0; i < liana_term_arity (grammar->terms, node); i++)
    {
      const LianaNonterminal child = liana_grammar_child (grammar, node, i);
      const Measure *part = find_measure (grammar, child);
      if (liana_grammar_has (grammar, node, LIANA_HAS_HOLE)
          && liana_grammar_has (grammar, child, LIANA_HAS_HOLE))
        {
          mpz_add (index, composition ? index : size, part->numbers[HOLE_INDEX]);
          mpz_add (depth, depth, part->numbers[HOLE_DEPTH]);
          mpz_add_ui (depth, depth, !composition);
        }
      mpz_add (size, size, part->numbers[SIZE]);
    }
}

gboolean
liana_grammar_measure (LianaGrammar *grammar, LianaNonterminal node, LianaBudget *budget)
{
  g_autoptr (GArray) pending = liana_grammar_reach (grammar, &node, 1, is_unmeasured, NULL);
  for (guint i = 0; i < pending->len; i++)
    {
      measure_large (grammar, liana_node_at (pending, i));
      if (budget != NULL
          && !liana_budget_spend (
              budget, (gint64) mpz_size (find_measure (grammar, liana_node_at (pending, i))->numbers[SIZE])))
        return FALSE;
    }
  return TRUE;
}

static const Measure *
measure_of (LianaGrammar *grammar, LianaNonterminal node)
{
  const Measure *measure = find_measure (grammar, node);
  if (!measure->known)
    liana_grammar_measure (grammar, node, NULL);
  return measure;
}

mpz_srcptr
liana_grammar_size (LianaGrammar *grammar, LianaNonterminal node)
{
  return measure_of (grammar, node)->numbers[SIZE];
}

mpz_srcptr
liana_grammar_hole_index (LianaGrammar *grammar, LianaNonterminal context)
{
  return measure_of (grammar, context)->numbers[HOLE_INDEX];
}

mpz_srcptr
liana_grammar_hole_depth (LianaGrammar *grammar, LianaNonterminal context)
{
  return measure_of (grammar, context)->numbers[HOLE_DEPTH];
}
