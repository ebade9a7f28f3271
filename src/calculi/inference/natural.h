/* GMP integers for g_autoptr(): the sizes of compressed terms, and indexes into them. */
#pragma once

#include <glib.h>
#include <gmp.h>

typedef MP_INT LianaNatural;

/* Zero. */
LianaNatural *liana_natural_new (void);
LianaNatural *liana_natural_copy (mpz_srcptr value);
/* Takes NULL too. */
void liana_natural_free (gpointer natural);

char *liana_natural_text (mpz_srcptr value);
/* All digits if they are few, else as "2^1000 + 1" or "≈ 1.07 × 10^301". */
char *liana_natural_label (mpz_srcptr value);
/* The same for an index, which counts from 0 inside and from 1 in print. */
char *liana_index_label (mpz_srcptr index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaNatural, liana_natural_free)
