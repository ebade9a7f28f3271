#include "calculi/context/context-set.h"

#include "calculi/grammar/extract.h"
#include "calculi/grammar/words.h"

#include <glib/gi18n.h>

/* The occurrences in a nonterminal. For a context, those on its hole path are left to the term
 * that fills it. */
typedef struct
{
  mpz_t count;
  LianaNonterminal suffix; /* of the context that is above the occurrence on this term's own spine */
} Tally;

struct LianaContextSet
{
  LianaGrammar *grammar;
  LianaNonterminal whole;
  GHashTable *tallies;
};

static void
tally_free (gpointer tally)
{
  mpz_clear (((Tally *) tally)->count);
  g_free (tally);
}

static const Tally *
tally_of (const LianaContextSet *set, LianaNonterminal node)
{
  return g_hash_table_lookup (set->tallies, GUINT_TO_POINTER (node));
}

/* Sizes fall along a spine, so one place at most can have the size of the part. Returns the suffix
 * of the outer context that starts there, the hole for a symbol that is the part, or LIANA_NO_TERM. */
static LianaNonterminal
find_on_spine (LianaGrammar *grammar, LianaNonterminal term, LianaNonterminal part, LianaBudget *budget)
{
  if (!liana_grammar_is_composition (grammar, term))
    return liana_grammar_equal (grammar, term, part, budget) ? grammar->hole : LIANA_NO_TERM;

  const LianaNonterminal inner = liana_grammar_child (grammar, term, 1);
  g_autoptr (LianaNatural) size = liana_natural_new ();
  mpz_sub (size, liana_grammar_size (grammar, part), liana_grammar_size (grammar, inner));
  const LianaNonterminal suffix =
      mpz_sgn (size) > 0
          ? liana_grammar_suffix_of_size (grammar, liana_grammar_child (grammar, term, 0), size)
          : LIANA_NO_TERM;
  const gboolean found =
      suffix != LIANA_NO_TERM
      && liana_grammar_equal (grammar, liana_grammar_compose (grammar, suffix, inner), part, budget);
  return found ? suffix : LIANA_NO_TERM;
}

LianaContextSet *
liana_context_set_new (LianaGrammar *grammar, LianaNonterminal whole, LianaNonterminal part,
                       LianaBudget *budget)
{
  g_autoptr (LianaContextSet) set = g_new (LianaContextSet, 1);
  *set = (LianaContextSet){ grammar, whole, g_hash_table_new_full (NULL, NULL, NULL, tally_free) };
  g_autoptr (GArray) nodes = liana_grammar_reach (grammar, &whole, 1, NULL, NULL);
  for (guint i = 0; i < nodes->len && liana_budget_spend (budget, 5); i++)
    {
      const LianaNonterminal node = liana_node_at (nodes, i);
      Tally *tally = g_new (Tally, 1);
      tally->suffix = liana_grammar_has (grammar, node, LIANA_HAS_HOLE)
                          ? LIANA_NO_TERM
                          : find_on_spine (grammar, node, part, budget);
      mpz_init_set_ui (tally->count, tally->suffix != LIANA_NO_TERM);
      for (guint j = 0; j < liana_term_arity (grammar->terms, node); j++)
        mpz_add (tally->count, tally->count, tally_of (set, liana_grammar_child (grammar, node, j))->count);
      g_hash_table_insert (set->tallies, GUINT_TO_POINTER (node), tally);
    }
  return budget->stop == LIANA_STOP_NONE ? g_steal_pointer (&set) : NULL;
}

void
liana_context_set_free (LianaContextSet *set)
{
  g_hash_table_unref (set->tallies);
  g_free (set);
}

mpz_srcptr
liana_context_set_size (const LianaContextSet *set)
{
  return tally_of (set, set->whole)->count;
}

/* On the way to occurrence `number` of `node`, whose hole has `filling` symbols in it. */
typedef struct
{
  LianaNonterminal node;
  LianaNatural *number, *index, *filling;
} Descent;

static void
enter_composition (const LianaContextSet *set, Descent *descent)
{
  LianaGrammar *grammar = set->grammar;
  const LianaNonterminal outer = liana_grammar_child (grammar, descent->node, 0);
  const LianaNonterminal inner = liana_grammar_child (grammar, descent->node, 1);
  if (mpz_cmp (descent->number, tally_of (set, outer)->count) < 0)
    {
      mpz_add (descent->filling, descent->filling, liana_grammar_size (grammar, inner));
      descent->node = outer;
      return;
    }
  mpz_sub (descent->number, descent->number, tally_of (set, outer)->count);
  mpz_add (descent->index, descent->index, liana_grammar_hole_index (grammar, outer));
  descent->node = inner;
}

static void
enter_symbol (const LianaContextSet *set, Descent *descent)
{
  LianaGrammar *grammar = set->grammar;
  LianaNonterminal child = liana_grammar_child (grammar, descent->node, 0);
  mpz_add_ui (descent->index, descent->index, 1);
  for (guint i = 1; mpz_cmp (descent->number, tally_of (set, child)->count) >= 0; i++)
    {
      mpz_sub (descent->number, descent->number, tally_of (set, child)->count);
      mpz_add (descent->index, descent->index, liana_grammar_size (grammar, child));
      if (liana_grammar_has (grammar, child, LIANA_HAS_HOLE))
        mpz_add (descent->index, descent->index, descent->filling);
      child = liana_grammar_child (grammar, descent->node, i);
    }
  if (!liana_grammar_has (grammar, child, LIANA_HAS_HOLE))
    mpz_set_ui (descent->filling, 0);
  descent->node = child;
}

LianaNonterminal
liana_context_set_member (const LianaContextSet *set, mpz_srcptr number)
{
  LianaGrammar *grammar = set->grammar;
  g_autoptr (LianaNatural) rest = liana_natural_copy (number);
  g_autoptr (LianaNatural) index = liana_natural_new ();
  g_autoptr (LianaNatural) filling = liana_natural_new ();
  Descent descent = { set->whole, rest, index, filling };
  for (;;)
    {
      const gboolean on_spine = tally_of (set, descent.node)->suffix != LIANA_NO_TERM;
      if (on_spine && mpz_sgn (rest) == 0)
        break;
      mpz_sub_ui (rest, rest, on_spine);
      (liana_grammar_is_composition (grammar, descent.node) ? enter_composition : enter_symbol) (set,
                                                                                                 &descent);
    }
  if (liana_grammar_is_composition (grammar, descent.node))
    {
      mpz_add (index, index,
               liana_grammar_hole_index (grammar, liana_grammar_child (grammar, descent.node, 0)));
      mpz_sub (index, index, liana_grammar_hole_index (grammar, tally_of (set, descent.node)->suffix));
    }
  return liana_grammar_context_at (grammar, set->whole, index);
}

char *
liana_context_set_name (const char *whole, const char *part)
{
  return g_strdup_printf ("Contexts(%s, %s)", whole, part);
}

char *
liana_context_set_describe (const LianaContextSet *set, const char *name)
{
  g_autofree char *count = liana_natural_label (liana_context_set_size (set));
  /* Translators: a set of contexts, and the number of its members. */
  return g_strdup_printf (_ ("%s, a set of %s"), name, count);
}
