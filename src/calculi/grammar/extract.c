#include "calculi/grammar/extract.h"

#define MAX_WRITTEN_PATH 24

/* A step of a descent: into a child of a node. */
typedef struct
{
  LianaNonterminal node;
  guint child;
  LianaNonterminal filling; /* of the node's own hole, or the hole */
} Step;

static GArray *
steps_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (Step));
}

static LianaNonterminal
descend (LianaGrammar *grammar, GArray *steps, LianaNonterminal node, guint child, LianaNonterminal filling)
{
  const Step step = { node, child, filling };
  g_array_append_val (steps, step);
  return liana_grammar_child (grammar, node, child);
}

/* The context that the steps have passed. */
static LianaNonterminal
passed_context (LianaGrammar *grammar, const GArray *steps)
{
  LianaNonterminal context = grammar->hole;
  for (guint i = steps->len; i-- > 0;)
    {
      Step step = g_array_index (steps, Step, i);
      if (step.filling != grammar->hole && liana_grammar_hole_child (grammar, step.node) != step.child)
        step.node = liana_grammar_unfold (grammar, liana_grammar_compose (grammar, step.node, step.filling));
      context = liana_grammar_with_child (grammar, step.node, step.child, context);
    }
  return context;
}

/* The child of a symbol that holds `rest`, which becomes an index into that child. */
static guint
find_child (LianaGrammar *grammar, LianaNonterminal node, LianaNonterminal filling, mpz_ptr rest,
            mpz_ptr size)
{
  mpz_sub_ui (rest, rest, 1);
  for (guint i = 0;; i++)
    {
      const LianaNonterminal child = liana_grammar_child (grammar, node, i);
      mpz_set (size, liana_grammar_size (grammar, child));
      if (liana_grammar_has (grammar, child, LIANA_HAS_HOLE))
        mpz_add (size, size, liana_grammar_size (grammar, filling));
      if (mpz_cmp (rest, size) < 0)
        return i;
      mpz_sub (rest, rest, size);
    }
}

/* The descent is at `node[filling]`. The index never lies in the filling, which is entered before
 * its context is. */
static LianaNonterminal
find_subterm (LianaGrammar *grammar, LianaNonterminal node, mpz_srcptr index, GArray *steps)
{
  g_autoptr (LianaNatural) rest = liana_natural_copy (index);
  g_autoptr (LianaNatural) end = liana_natural_new ();
  LianaNonterminal filling = grammar->hole;
  while (mpz_sgn (rest) > 0)
    {
      if (!liana_grammar_is_composition (grammar, node))
        {
          node = descend (grammar, steps, node, find_child (grammar, node, filling, rest, end), filling);
          filling = liana_grammar_has (grammar, node, LIANA_HAS_HOLE) ? filling : grammar->hole;
          continue;
        }
      const LianaNonterminal outer = liana_grammar_child (grammar, node, 0);
      const LianaNonterminal inner = liana_grammar_child (grammar, node, 1);
      mpz_srcptr start = liana_grammar_hole_index (grammar, outer);
      mpz_add (end, start, liana_grammar_size (grammar, inner));
      mpz_add (end, end, liana_grammar_size (grammar, filling));
      if (mpz_cmp (start, rest) <= 0 && mpz_cmp (rest, end) < 0)
        {
          mpz_sub (rest, rest, start);
          node = descend (grammar, steps, node, 1, filling);
        }
      else
        {
          filling = liana_grammar_compose (grammar, inner, filling);
          node = outer;
        }
    }
  return liana_grammar_compose (grammar, node, filling);
}

LianaNonterminal
liana_grammar_subterm (LianaGrammar *grammar, LianaNonterminal term, mpz_srcptr index)
{
  g_autoptr (GArray) steps = steps_new ();
  return find_subterm (grammar, term, index, steps);
}

LianaNonterminal
liana_grammar_context_at (LianaGrammar *grammar, LianaNonterminal term, mpz_srcptr index)
{
  g_autoptr (GArray) steps = steps_new ();
  find_subterm (grammar, term, index, steps);
  return passed_context (grammar, steps);
}

typedef mpz_srcptr (*Measure) (LianaGrammar *grammar, LianaNonterminal context);

/* Passes the prefix of this measure and returns the suffix, or LIANA_NO_TERM if there is no such
 * prefix. */
static LianaNonterminal
cut (LianaGrammar *grammar, LianaNonterminal context, Measure measure, mpz_srcptr amount, GArray *steps)
{
  g_autoptr (LianaNatural) rest = liana_natural_copy (amount);
  LianaNonterminal below = grammar->hole;
  while (mpz_sgn (rest) > 0)
    {
      if (liana_grammar_is_composition (grammar, context)
          && mpz_cmp (rest, measure (grammar, liana_grammar_child (grammar, context, 0))) < 0)
        {
          below = liana_grammar_compose (grammar, liana_grammar_child (grammar, context, 1), below);
          context = liana_grammar_child (grammar, context, 0);
          continue;
        }
      mpz_sub (rest, rest, measure (grammar, context));
      context = descend (grammar, steps, context, liana_grammar_hole_child (grammar, context), grammar->hole);
      mpz_add (rest, rest, measure (grammar, context));
    }
  return mpz_sgn (rest) == 0 ? liana_grammar_compose (grammar, context, below) : LIANA_NO_TERM;
}

LianaNonterminal
liana_grammar_prefix (LianaGrammar *grammar, LianaNonterminal context, mpz_srcptr depth)
{
  if (mpz_cmp (depth, liana_grammar_hole_depth (grammar, context)) == 0)
    return context;
  g_autoptr (GArray) steps = steps_new ();
  cut (grammar, context, liana_grammar_hole_depth, depth, steps);
  return passed_context (grammar, steps);
}

LianaNonterminal
liana_grammar_suffix (LianaGrammar *grammar, LianaNonterminal context, mpz_srcptr depth)
{
  g_autoptr (GArray) steps = steps_new ();
  return cut (grammar, context, liana_grammar_hole_depth, depth, steps);
}

LianaNonterminal
liana_grammar_suffix_of_size (LianaGrammar *grammar, LianaNonterminal context, mpz_srcptr size)
{
  g_autoptr (GArray) steps = steps_new ();
  g_autoptr (LianaNatural) above = liana_natural_new ();
  mpz_sub (above, liana_grammar_size (grammar, context), size);
  return mpz_sgn (size) < 0 ? LIANA_NO_TERM : cut (grammar, context, liana_grammar_size, above, steps);
}

/* Whether the node has the content anywhere but in one child. */
static gboolean
has_beside (LianaGrammar *grammar, LianaNonterminal node, guint child, LianaContent content)
{
  return liana_grammar_has (grammar, liana_grammar_with_child (grammar, node, child, grammar->hole), content);
}

LianaNonterminal
liana_grammar_prefix_without (LianaGrammar *grammar, LianaNonterminal context, LianaContent content)
{
  if (!liana_grammar_has (grammar, context, content))
    return context;
  g_autoptr (GArray) steps = steps_new ();
  for (;;)
    {
      const guint child = liana_grammar_hole_child (grammar, context);
      if (!has_beside (grammar, context, child, content))
        context = descend (grammar, steps, context, child, grammar->hole);
      else if (liana_grammar_is_composition (grammar, context))
        context = liana_grammar_child (grammar, context, 0);
      else
        return passed_context (grammar, steps);
    }
}

char *
liana_grammar_hole_text (LianaGrammar *grammar, LianaNonterminal context)
{
  if (mpz_cmp_ui (liana_grammar_hole_depth (grammar, context), MAX_WRITTEN_PATH) > 0)
    {
      g_autoptr (LianaNatural) index = liana_natural_new ();
      mpz_add_ui (index, liana_grammar_hole_index (grammar, context), 1);
      g_autofree char *digits = liana_natural_text (index);
      return g_strconcat ("#", digits, NULL);
    }
  guint32 path[MAX_WRITTEN_PATH];
  guint length = 0;
  for (; context != grammar->hole; length++)
    {
      context = liana_grammar_expose (grammar, context);
      path[length] = liana_grammar_hole_child (grammar, context);
      context = liana_grammar_child (grammar, context, path[length]);
    }
  return liana_position_text (path, length);
}
