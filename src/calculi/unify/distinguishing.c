#include "calculi/unify/distinguishing.h"

/* The term with `filler` in place of one argument. */
static LianaTerm
with_argument (LianaTerms *terms, LianaTerm term, guint32 index, LianaTerm filler)
{
  return liana_term_replace (terms, term, &index, 1, filler);
}

/* Definition 8.2.5 for x = t. The variable stands for what is left of it: x ↦ t[x]. */
static gboolean
witness_of_variable (LianaTerms *terms, LianaTerm variable, LianaTerm *term, guint32 index, LianaTerm hole)
{
  if (liana_term_contains (terms, with_argument (terms, *term, index, hole), variable))
    return FALSE;
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  liana_substitution_bind (unifier, liana_term_symbol (terms, variable),
                           with_argument (terms, *term, index, variable));
  *term = liana_term_substitute (terms, liana_term_argument (terms, *term, index), unifier);
  return TRUE;
}

/* Turns the pair into the witness of position `index`, if that is a distinguishing position. */
static gboolean
descend (LianaTerms *terms, LianaPair *pair, guint32 index, LianaTerm hole)
{
  if (liana_term_is_variable (terms, pair->left))
    return witness_of_variable (terms, pair->left, &pair->right, index, hole);
  if (liana_term_is_variable (terms, pair->right))
    return witness_of_variable (terms, pair->right, &pair->left, index, hole);

  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  const LianaTerm left_context = with_argument (terms, pair->left, index, hole);
  if (!liana_term_unify (terms, left_context, with_argument (terms, pair->right, index, hole), unifier))
    return FALSE;
  pair->left = liana_term_substitute (terms, liana_term_argument (terms, pair->left, index), unifier);
  pair->right = liana_term_substitute (terms, liana_term_argument (terms, pair->right, index), unifier);
  return pair->left != pair->right;
}

static guint
count_candidates (const LianaTerms *terms, LianaPair pair)
{
  const gboolean clash = !liana_term_is_variable (terms, pair.left)
                         && !liana_term_is_variable (terms, pair.right)
                         && liana_term_symbol (terms, pair.left) != liana_term_symbol (terms, pair.right);
  return clash ? 0 : MAX (liana_term_arity (terms, pair.left), liana_term_arity (terms, pair.right));
}

static gboolean
is_new_witness (GHashTable *seen, LianaPair pair)
{
  return liana_pair_table_add (seen, MIN (pair.left, pair.right), MAX (pair.left, pair.right));
}

GArray *
liana_distinguishing_basis (LianaTerms *terms, LianaPair equation, guint max_positions, LianaBudget *budget)
{
  GArray *basis = g_array_new (FALSE, FALSE, sizeof (LianaDistinguishingPosition));
  if (equation.left == equation.right)
    return basis;
  g_autoptr (GHashTable) seen = liana_pair_table_new ();
  g_autoptr (GArray) nothing = liana_nodes_new ();
  const LianaTerm hole = liana_terms_tuple (terms, nothing);
  is_new_witness (seen, equation);
  g_array_append_vals (basis, &(LianaDistinguishingPosition){ equation }, 1);

  /* The entries are their own stack: each knows its parent, and which argument of that it is. */
  guint32 index = 0;
  for (guint current = 0; liana_budget_poll (budget);)
    {
      LianaDistinguishingPosition *entry = &g_array_index (basis, LianaDistinguishingPosition, current);
      LianaPair witness = entry->witness;
      if (index == count_candidates (terms, witness))
        {
          if (current == 0)
            break;
          index = entry->index + 1;
          current = entry->parent;
        }
      else if (!descend (terms, &witness, index, hole) || !is_new_witness (seen, witness))
        index++;
      else if (basis->len == max_positions)
        liana_budget_stop (budget, LIANA_STOP_SIZE);
      else
        {
          entry->inner = TRUE;
          g_array_append_vals (basis, &(LianaDistinguishingPosition){ witness, current, index }, 1);
          current = basis->len - 1;
          index = 0;
        }
    }
  return basis;
}

GArray *
liana_distinguishing_path (const GArray *basis, guint entry)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (; entry > 0; entry = g_array_index (basis, LianaDistinguishingPosition, entry).parent)
    g_array_prepend_val (path, g_array_index (basis, LianaDistinguishingPosition, entry).index);
  return path;
}
