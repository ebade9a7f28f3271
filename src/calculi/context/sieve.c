#include "calculi/context/sieve.h"

#include "calculi/grammar/extract.h"
#include "calculi/grammar/words.h"

/* The levels that an outline keeps. */
#define OUTLINE_HEIGHT 12

struct LianaSieve
{
  LianaGrammar *grammar;
  LianaNonterminal outline;   /* of the argument */
  guint height;               /* of that outline */
  LianaNatural *least, *most; /* bounds on the size, or NULL */
  GHashTable *outlines;       /* from nonterminal and height to outline + 1 */
  GHashTable *verdicts;       /* from two outlines to whether they agree, + 1 */
  GHashTable *barren;         /* a context and the outline of a bottom, whose spine has nothing */
};

// NOLINTBEGIN(misc-no-recursion): at most OUTLINE_HEIGHT deep

/* The top levels as a flat term, with the wildcard for all that is unknown or deeper. */
static LianaNonterminal
outline (LianaSieve *sieve, LianaNonterminal node, guint height)
{
  LianaGrammar *grammar = sieve->grammar;
  if (height == 0 || liana_grammar_head (grammar, node) != LIANA_HEAD_FUNCTION)
    return grammar->wildcard;
  const guint known = liana_pair_table_get (sieve->outlines, node, height);
  if (known > 0)
    return known - 1;

  LianaNonterminal top = node;
  while (liana_grammar_is_composition (grammar, top))
    {
      const LianaNonterminal outer = liana_grammar_child (grammar, top, 0);
      top = mpz_cmp_ui (liana_grammar_hole_depth (grammar, outer), height) >= 0
                ? outer
                : liana_grammar_unfold (grammar, top);
    }
  const guint arity = liana_term_arity (grammar->terms, top);
  g_autofree LianaNonterminal *children = g_new (LianaNonterminal, arity);
  for (guint i = 0; i < arity; i++)
    children[i] = outline (sieve, liana_grammar_child (grammar, top, i), height - 1);
  const LianaNonterminal result = liana_grammar_rebuild (grammar, top, children);
  liana_pair_table_set (sieve->outlines, node, height, result + 1);
  return result;
}

static gboolean
agree (LianaSieve *sieve, LianaNonterminal a, LianaNonterminal b)
{
  LianaGrammar *grammar = sieve->grammar;
  if (a == b || a == grammar->wildcard || b == grammar->wildcard)
    return TRUE;
  if (liana_term_symbol (grammar->terms, a) != liana_term_symbol (grammar->terms, b))
    return FALSE;
  const guint known = liana_pair_table_get (sieve->verdicts, a, b);
  if (known > 0)
    return known - 1;
  gboolean agreed = TRUE;
  for (guint i = 0; agreed && i < liana_term_arity (grammar->terms, a); i++)
    agreed = agree (sieve, liana_grammar_child (grammar, a, i), liana_grammar_child (grammar, b, i));
  liana_pair_table_set (sieve->verdicts, a, b, agreed + 1);
  return agreed;
}

// NOLINTEND(misc-no-recursion)

static LianaNonterminal
erase_context_variable (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data)
{
  const gboolean variable = !liana_grammar_is_composition (grammar, node)
                            && liana_grammar_head (grammar, node) == LIANA_HEAD_CONTEXT_VARIABLE;
  return variable ? liana_grammar_child (grammar, node, 0) : node;
}

/* The size of the smallest instance. */
static mpz_srcptr
least_size (LianaGrammar *grammar, LianaNonterminal node)
{
  liana_grammar_map (grammar, &node, 1, LIANA_HAS_CONTEXT_VARIABLE, erase_context_variable, NULL);
  return liana_grammar_size (grammar, node);
}

void
liana_count_context_variables (LianaGrammar *grammar, LianaNonterminal node, mpz_ptr count)
{
  mpz_sub (count, liana_grammar_size (grammar, node), least_size (grammar, node));
}

gboolean
liana_has_one_unknown (LianaGrammar *grammar, LianaNonterminal pattern)
{
  const LianaSymbol variable = liana_grammar_head_symbol (grammar, pattern);
  const LianaPair erasure = { liana_grammar_variable (grammar, variable), grammar->hole };
  liana_grammar_substitute (grammar, &erasure, 1, &pattern, 1);
  return !liana_grammar_has (grammar, pattern, LIANA_HAS_UNKNOWN);
}

/* If F is the only unknown, the sizes of the two sides fix its size, and so that of its argument. */
static void
fix_size (LianaSieve *sieve, LianaNonterminal pattern, LianaNonterminal subject)
{
  LianaGrammar *grammar = sieve->grammar;
  g_autoptr (LianaNatural) count = liana_natural_new ();
  g_autoptr (LianaNatural) surplus = liana_natural_new ();
  liana_count_context_variables (grammar, pattern, count);
  mpz_sub (surplus, liana_grammar_size (grammar, subject), least_size (grammar, pattern));
  sieve->most = liana_natural_new ();
  if (mpz_sgn (surplus) < 0 || !mpz_divisible_p (surplus, count))
    return;
  mpz_divexact (surplus, surplus, count);
  mpz_sub (sieve->most, liana_grammar_size (grammar, subject), surplus);
  mpz_set (sieve->least, sieve->most);
}

LianaSieve *
liana_sieve_new (LianaGrammar *grammar, LianaNonterminal pattern, LianaNonterminal subject)
{
  LianaSieve *sieve = g_new (LianaSieve, 1);
  *sieve = (LianaSieve){ grammar, .outlines = liana_pair_table_new (), .verdicts = liana_pair_table_new (),
                         .barren = liana_pair_table_new () };
  const LianaNonterminal argument = liana_grammar_argument (grammar, pattern);
  sieve->outline = outline (sieve, argument, OUTLINE_HEIGHT);
  while (outline (sieve, argument, sieve->height) != sieve->outline)
    sieve->height++;

  const gboolean ground_subject = !liana_grammar_has (grammar, subject, LIANA_HAS_UNKNOWN);
  if (ground_subject)
    sieve->least = liana_natural_copy (least_size (grammar, argument));
  if (ground_subject && liana_has_one_unknown (grammar, pattern))
    fix_size (sieve, pattern, subject);
  else if (!liana_grammar_has (grammar, argument, LIANA_HAS_UNKNOWN)
           && !liana_grammar_has (grammar, subject, LIANA_HAS_CONTEXT_VARIABLE))
    sieve->most = liana_natural_copy (liana_grammar_size (grammar, argument));
  return sieve;
}

void
liana_sieve_free (LianaSieve *sieve)
{
  g_hash_table_unref (sieve->barren);
  g_hash_table_unref (sieve->verdicts);
  g_hash_table_unref (sieve->outlines);
  liana_natural_free (sieve->most);
  liana_natural_free (sieve->least);
  g_free (sieve);
}

static gboolean
is_too_small (LianaSieve *sieve, LianaNonterminal node)
{
  return sieve->least != NULL && mpz_cmp (liana_grammar_size (sieve->grammar, node), sieve->least) < 0;
}

static int
compare_with_most (LianaSieve *sieve, LianaNonterminal node)
{
  return sieve->most != NULL ? mpz_cmp (liana_grammar_size (sieve->grammar, node), sieve->most) : -1;
}

static gboolean
has_fitting_outline (LianaSieve *sieve, LianaNonterminal node)
{
  return agree (sieve, sieve->outline, outline (sieve, node, sieve->height));
}

gboolean
liana_sieve_passes (LianaSieve *sieve, LianaNonterminal subterm)
{
  return sieve == NULL
         || (!is_too_small (sieve, subterm) && compare_with_most (sieve, subterm) <= 0
             && has_fitting_outline (sieve, subterm));
}

/* A stretch of a spine: the subterms of `context[bottom]` on the hole path of `context`. */
typedef struct
{
  LianaNonterminal above, context, bottom;
  gboolean listed_top; /* it is the upper half of a stretch, and so starts at the same place */
  guint64 n_hopes;     /* once it is open: how many had been counted, + 1 */
} Stretch;

typedef struct
{
  const LianaListing *listing;
  GArray *stack;
  guint64 n_hopes; /* the places so far that their outlines alone do not rule out */
} SpineWalk;

static void
push_stretch (SpineWalk *walk, Stretch stretch)
{
  if (stretch.context != walk->listing->grammar->hole)
    g_array_append_val (walk->stack, stretch);
}

static gboolean
can_pass_over (SpineWalk *walk, Stretch stretch)
{
  LianaSieve *sieve = walk->listing->sieve;
  if (sieve == NULL)
    return FALSE;
  if (compare_with_most (sieve, stretch.bottom) >= 0
      || is_too_small (sieve, liana_grammar_compose (sieve->grammar, stretch.context, stretch.bottom)))
    {
      walk->n_hopes++;
      return TRUE;
    }
  return liana_pair_table_get (sieve->barren, stretch.context,
                               outline (sieve, stretch.bottom, sieve->height));
}

static LianaNonterminal
extend (LianaGrammar *grammar, LianaNonterminal above, LianaNonterminal context)
{
  return above != LIANA_NO_TERM ? liana_grammar_compose (grammar, above, context) : above;
}

static gboolean
open_stretch (SpineWalk *walk, Stretch stretch)
{
  const LianaListing *listing = walk->listing;
  LianaGrammar *grammar = listing->grammar;
  const guint index = liana_grammar_hole_child (grammar, stretch.context);
  const LianaNonterminal upper = liana_grammar_with_child (grammar, stretch.context, index, grammar->hole);
  const LianaNonterminal lower = liana_grammar_child (grammar, stretch.context, index);
  push_stretch (walk, (Stretch){ extend (grammar, stretch.above, upper), lower, stretch.bottom });
  if (liana_grammar_is_composition (grammar, stretch.context))
    push_stretch (walk, (Stretch){ stretch.above, upper,
                                   liana_grammar_compose (grammar, lower, stretch.bottom), TRUE });

  const LianaNonterminal top = liana_grammar_compose (grammar, stretch.context, stretch.bottom);
  walk->n_hopes += listing->sieve != NULL && has_fitting_outline (listing->sieve, top);
  return stretch.listed_top || !liana_sieve_passes (listing->sieve, top)
         || listing->func (stretch.above, top, listing->user_data);
}

static gboolean
walk_spine (const LianaListing *listing, LianaNonterminal above, LianaNonterminal context,
            LianaNonterminal bottom)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Stretch));
  SpineWalk walk = { listing, stack, 0 };
  LianaSieve *sieve = listing->sieve;
  push_stretch (&walk, (Stretch){ above, context, bottom });
  while (stack->len > 0)
    {
      if (!liana_budget_spend (listing->budget, 20))
        return FALSE;
      Stretch *top = &g_array_index (stack, Stretch, stack->len - 1);
      if (top->n_hopes == 0 && !can_pass_over (&walk, *top))
        {
          top->n_hopes = walk.n_hopes + 1;
          if (!open_stretch (&walk, *top))
            return FALSE;
          continue;
        }
      if (sieve != NULL && top->n_hopes == walk.n_hopes + 1)
        liana_pair_table_set (sieve->barren, top->context, outline (sieve, top->bottom, sieve->height), TRUE);
      g_array_set_size (stack, stack->len - 1);
    }
  return TRUE;
}

/* Keeps flat terms flat. */
static gboolean
walk_flat_spine (const LianaListing *listing, LianaNonterminal context, LianaNonterminal bottom)
{
  LianaGrammar *grammar = listing->grammar;
  g_autoptr (LianaNatural) depth = liana_natural_new ();
  if (!liana_budget_poll (listing->budget))
    return FALSE;
  LianaNonterminal subterm = liana_grammar_plug (grammar, context, bottom);
  for (LianaNonterminal rest = context; rest != grammar->hole; mpz_add_ui (depth, depth, 1))
    {
      if (!liana_budget_spend (listing->budget, 20)
          || (liana_sieve_passes (listing->sieve, subterm)
              && !listing->func (liana_grammar_prefix (grammar, context, depth), subterm,
                                 listing->user_data)))
        return FALSE;
      const guint index = liana_grammar_hole_child (grammar, rest);
      rest = liana_grammar_child (grammar, rest, index);
      subterm = liana_grammar_child (grammar, subterm, index);
    }
  return TRUE;
}

gboolean
liana_list_spine (const LianaListing *listing, LianaNonterminal context, LianaNonterminal bottom)
{
  return liana_grammar_has (listing->grammar, context, LIANA_HAS_COMPOSITION)
             ? walk_spine (listing, listing->grammar->hole, context, bottom)
             : walk_flat_spine (listing, context, bottom);
}

typedef struct
{
  const LianaListing *listing;
  GHashTable *listed;
} Distinct;

static gboolean
list_if_new (LianaNonterminal above, LianaNonterminal subterm, gpointer user_data)
{
  const Distinct *distinct = user_data;
  const LianaListing *listing = distinct->listing;
  const LianaNonterminal representative =
      liana_grammar_representative (listing->grammar, subterm, listing->budget);
  if (listing->budget->stop != LIANA_STOP_NONE)
    return FALSE;
  return !g_hash_table_add (distinct->listed, GUINT_TO_POINTER (representative))
         || listing->func (above, subterm, listing->user_data);
}

/* Every subterm is a term of the grammar, or lies on the spine of a composition that is one. */
gboolean
liana_list_subterms (const LianaListing *listing, LianaNonterminal term)
{
  LianaGrammar *grammar = listing->grammar;
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  Distinct distinct = { listing, listed };
  const LianaListing once = { grammar, listing->sieve, list_if_new, &distinct, listing->budget };
  const LianaListing *sink = liana_grammar_has (grammar, term, LIANA_HAS_COMPOSITION) ? &once : listing;

  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) stack = g_array_append_val (liana_nodes_new (), term);
  gboolean going = TRUE;
  while (going && stack->len > 0)
    {
      const LianaNonterminal node = liana_nodes_pop (stack);
      if (!g_hash_table_add (seen, GUINT_TO_POINTER (node)))
        continue;
      for (guint i = liana_term_arity (grammar->terms, node); i-- > 0;)
        liana_nodes_add (stack, liana_grammar_child (grammar, node, i));
      if (liana_grammar_has (grammar, node, LIANA_HAS_HOLE))
        continue;
      if (liana_grammar_is_composition (grammar, node))
        going = walk_spine (sink, LIANA_NO_TERM, liana_grammar_child (grammar, node, 0),
                            liana_grammar_child (grammar, node, 1));
      else if (liana_sieve_passes (listing->sieve, node))
        going = sink->func (LIANA_NO_TERM, node, sink->user_data);
      going = going && liana_budget_spend (listing->budget, 5);
    }
  return going;
}
