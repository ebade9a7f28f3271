/* The guesses of one-context unification. The hole path of F in F(t) = s ends at a function symbol
 * of s (CVar-Elim), or reaches a variable of s (Var-Elim2), or follows the path to an F in s round
 * and round (CVar-Elim2). On a grammar these are the rules R_FC and R_FF of Figure 6.2. */
#include "calculi/context/guessing.h"

#include "calculi/context/context-set.h"
#include "calculi/context/exponents.h"
#include "calculi/grammar/extract.h"
#include "calculi/grammar/unification.h"
#include "calculi/grammar/words.h"

/* A dag has too many positions to try beyond this size, and this many for each of its nodes. */
#define FEW_POSITIONS 200
#define MAX_SHARING 10

void
liana_guessing_choose (LianaGuessing *guessing, LianaContextRule rule, const LianaFlexible *flexible)
{
  guessing->chosen = flexible;
  guessing->inference = (LianaInference){ rule, flexible->equation, flexible->swapped, flexible->equation };
  g_clear_pointer (&guessing->sieve, liana_sieve_free);
  if (guessing->prune || liana_grammar_has (guessing->grammar, flexible->subject, LIANA_HAS_COMPOSITION))
    guessing->sieve = liana_sieve_new (guessing->grammar, flexible->pattern, flexible->subject);
}

static gboolean
must_be_nonempty (const LianaGuessing *guessing)
{
  const GArray *nonempty = guessing->goal->nonempty;
  for (guint i = 0; i < nonempty->len; i++)
    if (liana_term_symbol (guessing->grammar->terms, liana_node_at (nonempty, i))
        == guessing->chosen->variable)
      return TRUE;
  return FALSE;
}

gboolean
liana_guessing_offer (LianaNonterminal context, LianaNonterminal subterm, gpointer data)
{
  LianaGuessing *guessing = data;
  LianaGrammar *grammar = guessing->grammar;
  const gboolean empty =
      context == grammar->hole
      || (context == LIANA_NO_TERM
          && liana_grammar_equal (grammar, subterm, guessing->chosen->subject, guessing->budget));
  LianaInference inference = guessing->inference;
  inference.context = context;
  inference.subterm = subterm;
  return liana_budget_poll (guessing->budget)
         && ((empty && must_be_nonempty (guessing)) || guessing->func (inference, guessing->user_data));
}

LianaListing
liana_guessing_listing (LianaGuessing *guessing, LianaPlaceFunc func)
{
  return (LianaListing){ guessing->grammar, guessing->sieve, func, guessing, guessing->budget };
}

void
liana_guess_along (LianaGuessing *guessing, LianaNonterminal context)
{
  LianaGrammar *grammar = guessing->grammar;
  const LianaNonterminal bottom =
      liana_grammar_subterm (grammar, guessing->chosen->subject, liana_grammar_hole_index (grammar, context));
  const LianaListing listing = liana_guessing_listing (guessing, liana_guessing_offer);
  if (liana_list_spine (&listing, context, bottom) && liana_sieve_passes (guessing->sieve, bottom))
    liana_guessing_offer (context, bottom, guessing);
}

/* Var-Elim2 covers the hole at the variable too, so CVar-Elim is needed there only where the side
 * conditions of Var-Elim2 fail. */
static LianaContextRule
rule_at (const LianaGuessing *guessing, LianaNonterminal context, LianaNonterminal subterm)
{
  LianaGrammar *grammar = guessing->grammar;
  const LianaNonterminal argument = guessing->chosen->argument;
  const LianaSymbol variable = liana_grammar_head_symbol (grammar, subterm);
  if (liana_grammar_head (grammar, subterm) != LIANA_HEAD_VARIABLE
      || liana_grammar_occurs (grammar, variable, argument)
      || (liana_grammar_has (grammar, argument, LIANA_HAS_CONTEXT_VARIABLE)
          && liana_grammar_occurs (grammar, variable, context)))
    return LIANA_CONTEXT_CVAR_ELIM;
  return LIANA_CONTEXT_VAR_ELIM2;
}

/* One test spares all the occurrences of a subterm that does not fit. */
static gboolean
may_fit (const LianaGuessing *guessing, LianaNonterminal subterm)
{
  if (guessing->sieve == NULL || liana_grammar_head (guessing->grammar, subterm) == LIANA_HEAD_VARIABLE)
    return TRUE;
  g_autoptr (GArray) equations = liana_pairs_new ();
  g_autoptr (GArray) bindings = liana_pairs_new ();
  LianaStgRound failure;
  liana_pairs_add (equations, guessing->chosen->argument, subterm);
  return liana_stg_decompose (guessing->grammar, equations, bindings, FALSE, &failure, guessing->budget);
}

static gboolean
offer_occurrences (LianaNonterminal above, LianaNonterminal subterm, gpointer data)
{
  LianaGuessing *guessing = data;
  if (!may_fit (guessing, subterm))
    return liana_budget_poll (guessing->budget);
  g_autoptr (LianaContextSet) set =
      liana_context_set_new (guessing->grammar, guessing->chosen->subject, subterm, guessing->budget);
  if (set == NULL)
    return FALSE;
  g_autoptr (LianaNatural) number = liana_natural_new ();
  for (; mpz_cmp (number, liana_context_set_size (set)) < 0; mpz_add_ui (number, number, 1))
    {
      const LianaNonterminal context = liana_context_set_member (set, number);
      guessing->inference.rule = rule_at (guessing, context, subterm);
      if (!liana_guessing_offer (context, subterm, guessing))
        return FALSE;
    }
  return TRUE;
}

void
liana_guess_position (LianaGuessing *guessing, const LianaFlexible *flexible)
{
  liana_guessing_choose (guessing, LIANA_CONTEXT_CVAR_ELIM, flexible);
  const LianaListing listing = liana_guessing_listing (guessing, offer_occurrences);
  liana_list_subterms (&listing, flexible->subject);
}

static gboolean
offer_rotation (LianaNonterminal prefix, LianaNonterminal subterm, gpointer data)
{
  LianaGuessing *guessing = data;
  return liana_guessing_offer (guessing->inference.context, prefix, guessing);
}

/* A context cannot contain itself, so the hole of F cannot lie beside an F of the subject. */
static void
guess_towards_itself (LianaGuessing *guessing, const LianaFlexible *flexible)
{
  LianaGrammar *grammar = guessing->grammar;
  g_autoptr (LianaNatural) index = liana_natural_new ();
  liana_grammar_first_variable (grammar, flexible->subject, LIANA_HAS_CONTEXT_VARIABLE, index);
  const LianaNonterminal context = liana_grammar_context_at (grammar, flexible->subject, index);
  if (!liana_budget_poll (guessing->budget))
    return;
  if (liana_grammar_has (grammar, context, LIANA_HAS_CONTEXT_VARIABLE))
    {
      liana_guessing_choose (guessing, LIANA_CONTEXT_CVAR_ELIM, flexible);
      liana_guess_along (guessing,
                         liana_grammar_prefix_without (grammar, context, LIANA_HAS_CONTEXT_VARIABLE));
      return;
    }
  liana_guessing_choose (guessing, LIANA_CONTEXT_CVAR_ELIM2, flexible);
  guessing->inference.context = context;
  const LianaListing listing = liana_guessing_listing (guessing, offer_rotation);
  liana_list_spine (&listing, context, grammar->wildcard);
}

gboolean
liana_flexible_is_endless (LianaGrammar *grammar, const LianaFlexible *flexible)
{
  return liana_grammar_has (grammar, flexible->subject, LIANA_HAS_COMPOSITION)
         && !liana_has_one_unknown (grammar, flexible->pattern);
}

static guint
count_open_parts (LianaGrammar *grammar, LianaNonterminal node)
{
  g_autoptr (GArray) parts = liana_grammar_reach_content (grammar, &node, 1, LIANA_HAS_UNKNOWN);
  return parts->len;
}

gboolean
liana_flexible_is_simpler (LianaGrammar *grammar, const LianaFlexible *a, const LianaFlexible *b)
{
  const gboolean b_endless = liana_flexible_is_endless (grammar, b);
  if (liana_flexible_is_endless (grammar, a) != b_endless)
    return b_endless;
  const guint64 a_size = liana_grammar_rough_size (grammar, a->subject),
                b_size = liana_grammar_rough_size (grammar, b->subject);
  return a_size != b_size ? a_size < b_size
                          : count_open_parts (grammar, a->argument) < count_open_parts (grammar, b->argument);
}

/* An F in the subject leaves few guesses (Theorem 5.3.19). But phase 2 would then walk down a
 * compressed subject level by level, where its sizes may tell the place at once. */
static guint
urgency (LianaGrammar *grammar, const LianaFlexible *flexible)
{
  if (liana_grammar_head (grammar, flexible->subject) == LIANA_HEAD_VARIABLE)
    return 3;
  if (liana_grammar_has (grammar, flexible->subject, LIANA_HAS_CONTEXT_VARIABLE))
    return 1;
  return liana_grammar_has (grammar, flexible->subject, LIANA_HAS_COMPOSITION) ? 2 : 0;
}

static gboolean
is_widely_shared (LianaGrammar *grammar, LianaNonterminal term)
{
  const guint64 size = liana_grammar_rough_size (grammar, term);
  if (size <= FEW_POSITIONS || liana_grammar_has (grammar, term, LIANA_HAS_COMPOSITION))
    return FALSE;
  g_autoptr (GArray) nodes = liana_grammar_reach (grammar, &term, 1, NULL, NULL);
  return size / nodes->len > MAX_SHARING;
}

/* One level at a time, so that the other equations can rule out a branch with all its positions. */
static void
guess_direction (LianaGuessing *guessing, const LianaFlexible *flexible)
{
  LianaGrammar *grammar = guessing->grammar;
  liana_guessing_choose (guessing, LIANA_CONTEXT_CVAR_ELIM, flexible);
  gboolean going = liana_guessing_offer (grammar->hole, flexible->subject, guessing);
  guessing->inference.rule = LIANA_CONTEXT_DESCEND;
  for (guint i = 0; going && i < liana_term_arity (grammar->terms, flexible->subject); i++)
    going = liana_guessing_offer (liana_grammar_with_child (grammar, flexible->subject, i, grammar->hole),
                                  liana_grammar_child (grammar, flexible->subject, i), guessing);
}

static void
guess_one_context (LianaGuessing *guessing, const GArray *flexibles)
{
  LianaGrammar *grammar = guessing->grammar;
  const LianaFlexible *best = &g_array_index (flexibles, LianaFlexible, 0);
  for (guint i = 1; i < flexibles->len; i++)
    {
      const LianaFlexible *next = &g_array_index (flexibles, LianaFlexible, i);
      if (urgency (grammar, next) > urgency (grammar, best)
          || (urgency (grammar, next) == urgency (grammar, best)
              && liana_flexible_is_simpler (grammar, next, best)))
        best = next;
    }
  if (liana_grammar_has (grammar, best->subject, LIANA_HAS_CONTEXT_VARIABLE))
    guess_towards_itself (guessing, best);
  else if (flexibles->len > 1 && is_widely_shared (grammar, best->subject))
    guess_direction (guessing, best);
  else
    liana_guess_position (guessing, best);
}

static GArray *
list_flexibles (LianaGrammar *grammar, const LianaGoal *goal)
{
  GArray *flexibles = g_array_new (FALSE, FALSE, sizeof (LianaFlexible));
  for (guint i = 0; i < goal->equations->len; i++)
    {
      const LianaPair written = liana_pair_at (goal->equations, i);
      const gboolean swapped = liana_grammar_head (grammar, written.right) == LIANA_HEAD_CONTEXT_VARIABLE;
      if (swapped == (liana_grammar_head (grammar, written.left) == LIANA_HEAD_CONTEXT_VARIABLE))
        continue;
      const LianaPair sides = liana_goal_sides (goal, i, swapped);
      const LianaFlexible flexible = { i,
                                       swapped,
                                       liana_grammar_head_symbol (grammar, sides.left),
                                       sides.left,
                                       liana_grammar_argument (grammar, sides.left),
                                       sides.right };
      g_array_append_val (flexibles, flexible);
    }
  return flexibles;
}

void
liana_goal_foreach_guess (LianaContextProblem *problem, const LianaGoal *goal, gboolean prune,
                          LianaInferenceFunc func, gpointer user_data, LianaBudget *budget)
{
  LianaGrammar *grammar = problem->grammar;
  if (goal->failed)
    return;
  if (liana_pairs_have_power (grammar, goal->equations))
    {
      if (func ((LianaInference){ LIANA_CONTEXT_SMALL_N }, user_data))
        func ((LianaInference){ LIANA_CONTEXT_BIG_N }, user_data);
      return;
    }

  g_autoptr (GArray) flexibles = list_flexibles (grammar, goal);
  if (flexibles->len == 0)
    return;
  LianaGuessing guessing = { grammar, goal, prune, func, user_data, budget };
  if (problem->matching || (prune && liana_goal_is_matching (grammar, goal->equations)))
    liana_guess_matching (&guessing, flexibles);
  else
    guess_one_context (&guessing, flexibles);
  g_clear_pointer (&guessing.sieve, liana_sieve_free);
}
