/* A term as the list of its distinct subterms, in the order in which an innermost run first meets them. */
#pragma once

#include "core/term.h"

#define LIANA_NO_REGISTER G_MAXUINT32

typedef struct
{
  LianaTerm term;
  guint32 first_argument; /* in LianaSide.arguments */
  guint32 place;          /* the register that gets its normal form, or LIANA_NO_REGISTER */
  guint32 clock;          /* the registers that get the steps at its top, or LIANA_NO_REGISTER */
  gboolean bound;         /* it is a variable of the left side */
} LianaSubterm;

/* A right side, a side of a condition, or a start. */
typedef struct
{
  LianaSubterm *subterms; /* the whole term is the last; one more entry ends its arguments */
  guint32 length;
  guint32 *arguments; /* indexes of subterms */
} LianaSide;

/* Each subterm has its index as its place, and no clock. */
LianaSide *liana_side_new (const LianaTerms *terms, LianaTerm term);
void liana_side_free (LianaSide *side);

static inline guint
liana_side_arity (const LianaSide *side, guint32 subterm)
{
  return side->subterms[subterm + 1].first_argument - side->subterms[subterm].first_argument;
}

static inline const guint32 *
liana_side_arguments (const LianaSide *side, guint32 subterm)
{
  return side->arguments + side->subterms[subterm].first_argument;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSide, liana_side_free)
