/* The user's word that a system terminates: an option, or the statement `assume termination`. */
#pragma once

#include "core/report.h"

#include <glib/gi18n.h>

/* The entry for an analysis's table of options. */
#define LIANA_ASSUME_TERMINATION_OPTION                                                                      \
  {                                                                                                          \
    "assume-termination", N_ ("Assume termination"), N_ ("Take it on trust that every derivation ends"),     \
        LIANA_OPTION_TOGGLE, "no", NULL                                                                      \
  }

/* Fails at an `assume` statement that says anything else. */
gboolean liana_read_assumption (const LianaQuestion *question, gboolean *terminates, GError **error);
