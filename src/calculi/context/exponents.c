#include "calculi/context/exponents.h"

#include "calculi/grammar/extract.h"
#include "calculi/grammar/words.h"

static LianaNonterminal
period_of (const LianaGrammar *grammar, LianaNonterminal power)
{
  return liana_grammar_child (grammar, power, 0);
}

static gboolean
is_power (LianaGrammar *grammar, LianaNonterminal node)
{
  return !liana_grammar_is_composition (grammar, node)
         && liana_grammar_head (grammar, node) == LIANA_HEAD_POWER;
}

LianaNonterminal
liana_period_rotate (LianaGrammar *grammar, LianaNonterminal period, mpz_srcptr depth)
{
  g_autoptr (LianaNatural) cut = liana_natural_new ();
  mpz_mod (cut, depth, liana_grammar_hole_depth (grammar, period));
  return liana_grammar_plug (grammar, liana_grammar_suffix (grammar, period, cut),
                             liana_grammar_prefix (grammar, period, cut));
}

/* c^depth[argument], where the exponent counts levels. */
static LianaNonterminal
raise_period (LianaGrammar *grammar, LianaNonterminal period, mpz_srcptr depth, LianaNonterminal argument)
{
  g_autoptr (LianaNatural) whole = liana_natural_new ();
  g_autoptr (LianaNatural) rest = liana_natural_new ();
  mpz_fdiv_qr (whole, rest, depth, liana_grammar_hole_depth (grammar, period));
  argument = liana_grammar_plug (grammar, liana_grammar_prefix (grammar, period, rest), argument);
  return liana_grammar_plug (grammar, liana_grammar_repeat (grammar, period, whole), argument);
}

static LianaNonterminal
blank_sides (LianaGrammar *grammar, LianaNonterminal context, gpointer user_data)
{
  if (liana_grammar_is_composition (grammar, context))
    return context;
  for (guint i = 0; i < liana_term_arity (grammar->terms, context); i++)
    if (!liana_grammar_has (grammar, liana_grammar_child (grammar, context, i), LIANA_HAS_HOLE))
      context = liana_grammar_with_child (grammar, context, i, grammar->wildcard);
  return context;
}

gboolean
liana_periods_are_compatible (LianaGrammar *grammar, LianaNonterminal a, LianaNonterminal b,
                              LianaBudget *budget)
{
  LianaNonterminal spines[2] = { a, b };
  liana_grammar_map (grammar, spines, 2, LIANA_HAS_HOLE, blank_sides, NULL);
  return liana_grammar_equal (grammar, spines[0], spines[1], budget);
}

/* |p|N - k. */
static void
exponent_at (LianaGrammar *grammar, LianaNonterminal power, mpz_srcptr number, mpz_ptr exponent)
{
  mpz_mul (exponent, number, liana_grammar_hole_depth (grammar, period_of (grammar, power)));
  mpz_sub_ui (exponent, exponent, liana_grammar_power_offset (grammar, power));
}

gboolean
liana_powers_reach (LianaGrammar *grammar, const LianaNonterminal *roots, guint n_roots, guint least,
                    guint n_periods, guint n_levels)
{
  g_autoptr (GArray) parts = liana_grammar_reach_content (grammar, roots, n_roots, LIANA_HAS_POWER);
  g_autoptr (LianaNatural) spare = liana_natural_new ();
  g_autoptr (LianaNatural) exponent = liana_natural_new ();
  mpz_set_si (spare, (glong) least - (glong) n_periods);
  for (guint i = 0; i < parts->len; i++)
    if (is_power (grammar, liana_node_at (parts, i)))
      {
        exponent_at (grammar, liana_node_at (parts, i), spare, exponent);
        if (mpz_cmp_ui (exponent, n_levels) < 0)
          return FALSE;
      }
  return TRUE;
}

LianaNonterminal
liana_power_peel (LianaGrammar *grammar, LianaNonterminal power)
{
  g_autoptr (LianaNatural) one = liana_natural_new ();
  mpz_set_ui (one, 1);
  const LianaNonterminal period = period_of (grammar, power);
  const LianaNonterminal rest = liana_grammar_power (grammar, liana_period_rotate (grammar, period, one),
                                                     liana_grammar_power_offset (grammar, power) + 1,
                                                     liana_grammar_child (grammar, power, 1));
  const LianaNonterminal top = liana_grammar_expose (grammar, period);
  return liana_grammar_with_child (grammar, top, liana_grammar_hole_child (grammar, top), rest);
}

LianaNonterminal
liana_power_expose (LianaGrammar *grammar, LianaNonterminal node)
{
  if (!liana_grammar_is_composition (grammar, node))
    return node;
  const LianaNonterminal outer = liana_grammar_child (grammar, node, 0),
                         inner = liana_grammar_expose (grammar, liana_grammar_child (grammar, node, 1));
  if (!is_power (grammar, inner) || period_of (grammar, inner) != outer
      || liana_grammar_power_offset (grammar, inner) > 0)
    return liana_grammar_expose (grammar, node);
  return liana_grammar_power (
      grammar, outer, 0, liana_grammar_compose (grammar, outer, liana_grammar_child (grammar, inner, 1)));
}

void
liana_powers_cancel (LianaGrammar *grammar, LianaPair powers, GArray *equations)
{
  const LianaNonterminal sides[2] = { powers.left, powers.right };
  const guint cancelled =
      MAX (liana_grammar_power_offset (grammar, sides[0]), liana_grammar_power_offset (grammar, sides[1]));
  g_autoptr (LianaNatural) depth = liana_natural_new ();
  LianaNonterminal rests[2], periods[2];
  for (guint i = 0; i < 2; i++)
    {
      mpz_set_si (depth, -(glong) cancelled);
      const LianaNonterminal rotated = liana_period_rotate (grammar, period_of (grammar, sides[i]), depth);
      mpz_set_ui (depth, cancelled - liana_grammar_power_offset (grammar, sides[i]));
      rests[i] = raise_period (grammar, rotated, depth, liana_grammar_child (grammar, sides[i], 1));
      /* expand(c1, c2): any one term will do in both holes. */
      periods[i] = liana_grammar_plug (grammar, period_of (grammar, sides[i]),
                                       liana_grammar_child (grammar, sides[1], 1));
    }
  liana_pairs_add (equations, rests[0], rests[1]);
  if (periods[0] != periods[1])
    liana_pairs_add (equations, periods[0], periods[1]);
}

typedef struct
{
  mpz_srcptr number;
  gboolean keep;
} Instantiation;

static LianaNonterminal
instantiate_power (LianaGrammar *grammar, LianaNonterminal node, gpointer user_data)
{
  const Instantiation *instantiation = user_data;
  if (!is_power (grammar, node))
    return node;
  g_autoptr (LianaNatural) exponent = liana_natural_new ();
  exponent_at (grammar, node, instantiation->number, exponent);
  const LianaNonterminal period = period_of (grammar, node);
  const LianaNonterminal fixed =
      raise_period (grammar, period, exponent, liana_grammar_child (grammar, node, 1));
  return instantiation->keep ? liana_grammar_power (grammar, period, 0, fixed) : fixed;
}

void
liana_pairs_instantiate (LianaGrammar *grammar, GArray *pairs, mpz_srcptr number, gboolean keep)
{
  Instantiation instantiation = { number, keep };
  liana_grammar_map (grammar, liana_pairs_sides (pairs), 2 * pairs->len, LIANA_HAS_POWER, instantiate_power,
                     &instantiation);
}

void
liana_goal_instantiate (LianaGrammar *grammar, LianaGoal *goal, guint number, gboolean keep)
{
  g_autoptr (LianaNatural) value = liana_natural_new ();
  mpz_set_ui (value, number);
  liana_pairs_instantiate (grammar, goal->equations, value, keep);
  liana_pairs_instantiate (grammar, goal->bindings, value, keep);
  goal->least_exponent = 0;
}

gboolean
liana_pairs_have_power (LianaGrammar *grammar, const GArray *pairs)
{
  for (guint i = 0; i < 2 * pairs->len; i++)
    if (liana_grammar_has (grammar, liana_pairs_sides (pairs)[i], LIANA_HAS_POWER))
      return TRUE;
  return FALSE;
}
