/* The guesses of k-context matching (Gascón, Figure 7.3). Sizes stand in for the heights of ElimF4:
 * both make a proper subterm of the one subject differ from the other. */
#include "calculi/context/guessing.h"
#include "calculi/grammar/extract.h"
#include "calculi/grammar/words.h"

#define NO_CHILD G_MAXUINT

static const LianaFlexible *
flexible_at (const GArray *flexibles, guint index)
{
  return &g_array_index (flexibles, LianaFlexible, index);
}

static gboolean
is_flat (LianaGrammar *grammar, const LianaFlexible *flexible)
{
  return !liana_grammar_has (grammar, flexible->subject, LIANA_HAS_COMPOSITION);
}

/* The one child in which two flat terms differ, if they have the same symbol. */
static guint
only_difference (LianaGrammar *grammar, LianaNonterminal u, LianaNonterminal v)
{
  guint found = NO_CHILD;
  if (liana_term_symbol (grammar->terms, u) != liana_term_symbol (grammar->terms, v))
    return NO_CHILD;
  for (guint i = 0; i < liana_term_arity (grammar->terms, u); i++)
    if (liana_grammar_child (grammar, u, i) != liana_grammar_child (grammar, v, i))
      {
        if (found != NO_CHILD)
          return NO_CHILD;
        found = i;
      }
  return found;
}

/* Offers joint contexts of the chosen subject with other flat terms, each once. */
typedef struct
{
  LianaGuessing *guessing;
  GHashTable *paths;      /* a trie: from the number of a path and a child to the number of that path */
  LianaNonterminal whole; /* which is not a proper subterm */
  gboolean offered_hole;
} Joints;

/* JointCon(u, v, l) of Definition 7.1.2, for every l. */
static gboolean
offer_joint_contexts (LianaNonterminal above, LianaNonterminal v, gpointer data)
{
  Joints *joints = data;
  LianaGuessing *guessing = joints->guessing;
  LianaGrammar *grammar = guessing->grammar;
  const LianaNonterminal subject = guessing->chosen->subject;
  if (v == joints->whole)
    return TRUE;
  if (!joints->offered_hole && liana_sieve_passes (guessing->sieve, subject)
      && !liana_guessing_offer (grammar->hole, subject, guessing))
    return FALSE;
  joints->offered_hole = TRUE;

  g_autoptr (LianaNatural) index = liana_natural_new ();
  LianaNonterminal u = subject;
  for (guint path = 0, child; (child = only_difference (grammar, u, v)) != NO_CHILD;)
    {
      u = liana_grammar_enter_child (grammar, u, child, index);
      v = liana_grammar_child (grammar, v, child);
      const gboolean is_new = liana_pair_table_get (joints->paths, path, child) == 0;
      if (is_new)
        liana_pair_table_set (joints->paths, path, child, g_hash_table_size (joints->paths) + 1);
      path = liana_pair_table_get (joints->paths, path, child);
      if (!liana_budget_spend (guessing->budget, 5)
          || (is_new && liana_sieve_passes (guessing->sieve, u)
              && !liana_guessing_offer (liana_grammar_context_at (grammar, subject, index), u, guessing)))
        return FALSE;
    }
  return TRUE;
}

/* On a grammar, the longest joint context lies on the way to the first difference. */
static LianaNonterminal
longest_joint_context (LianaGrammar *grammar, LianaNonterminal u, LianaNonterminal v, LianaBudget *budget)
{
  g_autoptr (LianaNatural) depth = liana_natural_new ();
  liana_grammar_first_difference (grammar, u, v, depth, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return grammar->hole;
  const LianaNonterminal in_u = liana_grammar_context_at (grammar, u, depth),
                         in_v = liana_grammar_context_at (grammar, v, depth);
  if (liana_grammar_equal (grammar, in_u, in_v, budget))
    return in_u;

  g_autoptr (LianaNatural) joint = liana_natural_new ();
  mpz_srcptr end = liana_grammar_hole_depth (grammar, in_u);
  for (gsize bit = mpz_sizeinbase (end, 2); bit-- > 0 && liana_budget_poll (budget);)
    {
      mpz_set (depth, joint);
      mpz_setbit (depth, bit);
      if (mpz_cmp (depth, end) < 0
          && liana_grammar_equal (grammar, liana_grammar_prefix (grammar, in_u, depth),
                                  liana_grammar_prefix (grammar, in_v, depth), budget))
        mpz_set (joint, depth);
    }
  return liana_grammar_prefix (grammar, in_u, joint);
}

static void
elim_f1 (LianaGuessing *guessing, const LianaFlexible *first, const LianaFlexible *second)
{
  LianaGrammar *grammar = guessing->grammar;
  const gboolean swap = liana_grammar_has (grammar, first->argument, LIANA_HAS_UNKNOWN)
                        && !liana_grammar_has (grammar, second->argument, LIANA_HAS_UNKNOWN);
  const LianaFlexible *chosen = swap ? second : first, *other = swap ? first : second;
  liana_guessing_choose (guessing, LIANA_CONTEXT_ELIM_F1, chosen);
  guessing->inference.other = other->equation;
  if (!is_flat (grammar, chosen) || !is_flat (grammar, other))
    {
      liana_guess_along (guessing,
                         longest_joint_context (grammar, chosen->subject, other->subject, guessing->budget));
      return;
    }
  g_autoptr (GHashTable) paths = liana_pair_table_new ();
  offer_joint_contexts (LIANA_NO_TERM, other->subject, &(Joints){ guessing, paths, LIANA_NO_TERM });
}

static gboolean
try_elim_f1 (LianaGuessing *guessing, const GArray *flexibles)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < flexibles->len; i++)
    {
      const LianaFlexible *second = flexible_at (flexibles, i);
      const guint32 first = liana_node_table_get (firsts, second->variable);
      if (first == LIANA_NO_TERM)
        liana_node_table_set (firsts, second->variable, i);
      else if (!liana_grammar_equal (guessing->grammar, flexible_at (flexibles, first)->subject,
                                     second->subject, guessing->budget))
        {
          elim_f1 (guessing, flexible_at (flexibles, first), second);
          return TRUE;
        }
    }
  return FALSE;
}

/* The context variables that occur anywhere but at the top of a flexible equation. */
static GHashTable *
find_nested_variables (const LianaGuessing *guessing, const GArray *flexibles)
{
  LianaGrammar *grammar = guessing->grammar;
  g_autoptr (GArray) equations = g_array_copy (guessing->goal->equations);
  for (guint i = 0; i < flexibles->len; i++)
    g_array_index (equations, LianaPair, flexible_at (flexibles, i)->equation) =
        (LianaPair){ flexible_at (flexibles, i)->argument, flexible_at (flexibles, i)->subject };
  g_autoptr (GArray) parts = liana_grammar_reach_content (grammar, liana_pairs_sides (equations),
                                                          2 * equations->len, LIANA_HAS_CONTEXT_VARIABLE);
  GHashTable *nested = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < parts->len; i++)
    g_hash_table_add (nested,
                      GUINT_TO_POINTER (liana_term_symbol (grammar->terms, liana_node_at (parts, i))));
  return nested;
}

static gboolean
try_elim_f2 (LianaGuessing *guessing, const GArray *flexibles, const LianaFlexible *simplest)
{
  g_autoptr (GHashTable) nested = find_nested_variables (guessing, flexibles);
  const LianaFlexible *best = NULL;
  for (guint i = 0; i < flexibles->len; i++)
    {
      const LianaFlexible *next = flexible_at (flexibles, i);
      if (!g_hash_table_contains (nested, GUINT_TO_POINTER (next->variable))
          && (best == NULL || liana_flexible_is_simpler (guessing->grammar, next, best)))
        best = next;
    }
  if (best == NULL
      || (liana_flexible_is_endless (guessing->grammar, best)
          && !liana_flexible_is_endless (guessing->grammar, simplest)))
    return FALSE;
  liana_guessing_choose (guessing, LIANA_CONTEXT_ELIM_F2, best);
  const LianaListing listing = liana_guessing_listing (guessing, liana_guessing_offer);
  liana_list_subterms (&listing, best->subject);
  return TRUE;
}

/* The variable of `outer` occurs in the argument of `inner`, whose subject is no larger. Either the
 * variable of `inner` is the hole, or that occurrence faces a proper subterm of its subject. */
static void
elim_f3_or_f4 (LianaGuessing *guessing, const LianaFlexible *outer, const LianaFlexible *inner)
{
  LianaGrammar *grammar = guessing->grammar;
  const gboolean same = outer->variable == inner->variable;
  const LianaContextRule rule = same ? LIANA_CONTEXT_ELIM_F3 : LIANA_CONTEXT_ELIM_F4;
  liana_guessing_choose (guessing, rule, inner);
  if (liana_sieve_passes (guessing->sieve, inner->subject)
      && !liana_guessing_offer (grammar->hole, inner->subject, guessing))
    return;
  if (!same)
    {
      liana_guessing_choose (guessing, rule, outer);
      guessing->inference.other = inner->equation;
    }
  g_autoptr (GHashTable) paths = liana_pair_table_new ();
  Joints joints = { guessing, paths, inner->subject, same };
  liana_list_subterms (&(LianaListing){ grammar, NULL, offer_joint_contexts, &joints, guessing->budget },
                       inner->subject);
}

static gboolean
try_elim_f3_or_f4 (LianaGuessing *guessing, const GArray *flexibles)
{
  LianaGrammar *grammar = guessing->grammar;
  const LianaFlexible *outer = flexible_at (flexibles, 0), *inner = NULL;
  for (guint i = 0; i < flexibles->len; i++)
    {
      const LianaFlexible *next = flexible_at (flexibles, i);
      if (!is_flat (grammar, next))
        return FALSE;
      if (mpz_cmp (liana_grammar_size (grammar, next->subject), liana_grammar_size (grammar, outer->subject))
          > 0)
        outer = next;
    }
  for (guint i = 0; i < flexibles->len; i++)
    {
      const LianaFlexible *next = flexible_at (flexibles, i);
      if ((inner == NULL || next->variable == outer->variable)
          && liana_grammar_occurs (grammar, outer->variable, next->argument))
        inner = next;
    }
  if (inner != NULL)
    elim_f3_or_f4 (guessing, outer, inner);
  return inner != NULL;
}

void
liana_guess_matching (LianaGuessing *guessing, const GArray *flexibles)
{
  if (try_elim_f1 (guessing, flexibles))
    return;
  const LianaFlexible *simplest = flexible_at (flexibles, 0);
  for (guint i = 1; i < flexibles->len; i++)
    if (liana_flexible_is_simpler (guessing->grammar, flexible_at (flexibles, i), simplest))
      simplest = flexible_at (flexibles, i);
  /* The last is Section 7.2: on a grammar, a context variable is some prefix context of its subject. */
  if (!try_elim_f2 (guessing, flexibles, simplest) && !try_elim_f3_or_f4 (guessing, flexibles))
    liana_guess_position (guessing, simplest);
}
