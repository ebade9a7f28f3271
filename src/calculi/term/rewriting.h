/* What the calculi `term`, `jungle` and `collapsed-tree` have in common. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/print.h"
#include "core/system.h"

#include <glib/gi18n.h>

/* The first member of their systems. */
typedef struct
{
  LianaSystem system;
  LianaTrs *trs;
  LianaRuleSet *rules;
} LianaRewriting;

typedef enum
{
  LIANA_STRATEGY_OUTERMOST,
  LIANA_STRATEGY_INNERMOST,
  LIANA_STRATEGY_PARALLEL_OUTERMOST,
  LIANA_STRATEGY_RANDOM,
} LianaStrategy;

extern const LianaChoice liana_strategy_choices[];

/* The entries that start their tables of options. */
#define LIANA_REWRITING_OPTIONS                                                                              \
  { "strategy",          N_ ("Strategy"), N_ ("Which redex a run contracts next"),                           \
    LIANA_OPTION_CHOICE, "outermost",     liana_strategy_choices },                                          \
  {                                                                                                          \
    "seed", N_ ("Seed"), N_ ("Fixes the choices of the random strategy"), LIANA_OPTION_NUMBER, "0", NULL     \
  }

/* Reads the rules. Their names come first in `rule_names`, and then "parallel". */
gboolean liana_rewriting_load (LianaSystem *system, LianaBudget *budget, GError **error);
void liana_rewriting_clear (LianaSystem *system);
/* Names a move that is no written rule, with primes if the user has taken the name. */
void liana_rewriting_add_extra (LianaSystem *system, const char *name);
/* The setting of an option, as the index of its choice. */
guint liana_rewriting_choice (const LianaSystem *system, const char *key);
LianaRange liana_rewriting_source_range (LianaSystem *system, const LianaState *state, const LianaMove *move);
/* Reads what liana_position_text() writes into an array of guint32, or returns NULL. */
GArray *liana_position_read (const char *text);

/* The rules of a system of one of the three calculi. */
static inline LianaRuleSet *
liana_rewriting_rules (const LianaSystem *system)
{
  return ((const LianaRewriting *) system)->rules;
}
