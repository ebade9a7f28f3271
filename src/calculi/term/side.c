#include "calculi/term/side.h"

#include "core/term-scratch.h"

LianaSide *
liana_side_new (const LianaTerms *terms, LianaTerm term)
{
  g_autoptr (GArray) subterms = liana_term_subterms (terms, term);
  LianaSide *side = g_new (LianaSide, 1);
  *side = (LianaSide){ g_new (LianaSubterm, subterms->len + 1), subterms->len };
  guint32 n_arguments = 0;
  for (guint32 i = 0; i < side->length; i++)
    {
      side->subterms[i] =
          (LianaSubterm){ g_array_index (subterms, LianaTerm, i), n_arguments, i, LIANA_NO_REGISTER };
      n_arguments += liana_term_arity (terms, side->subterms[i].term);
    }
  side->subterms[side->length] = (LianaSubterm){ LIANA_NO_TERM, n_arguments };

  LianaTermScratch *scratch = liana_term_scratch_begin (terms);
  guint32 *next = side->arguments = g_new (guint32, n_arguments + 1);
  for (guint32 i = 0; i < side->length; i++)
    {
      const LianaTerm subterm = side->subterms[i].term;
      liana_term_memo (scratch, subterm)->value = i;
      for (guint k = 0; k < liana_term_arity (terms, subterm); k++)
        *next++ = liana_term_memo (scratch, liana_term_argument (terms, subterm, k))->value;
    }
  return side;
}

void
liana_side_free (LianaSide *side)
{
  g_free (side->subterms);
  g_free (side->arguments);
  g_free (side);
}
