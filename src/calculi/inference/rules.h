/* The rules of an inference system, as a table that gives their names, pictures and explanations. */
#pragma once

#include "core/calculus.h"

typedef struct
{
  const char *name;           /* in saved derivations */
  const char *before, *after; /* formulas */
  const char *condition;      /* marked with N_() */
} LianaInferenceRule;

/* Makes the table the system's rules. */
void liana_inference_add_rules (LianaSystem *system, const LianaInferenceRule *rules, guint n_rules);
/* The two formulas, with the condition as the caption. */
LianaScene *liana_inference_rule_scene (const LianaInferenceRule *rule);

/* Answers to "Why not?": that this rule applies instead, or that none does. */
char *liana_inference_why_other (const LianaInferenceRule *applicable);
char *liana_inference_why_none (void);

/* The place of a move on an equation, which counts from 0 here and from 1 in print. */
char *liana_equation_place (guint equation);
/* All states that have failed are one. */
char *liana_failed_state_text (void);
GBytes *liana_failed_state_key (void);
/* For a view: sets the error to the translated reason, and returns NULL. */
LianaScene *liana_nothing_to_show (GError **error, const char *why);
