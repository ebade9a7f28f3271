/* A rule schema prepared for matching: its labels as patterns, and the orders in which to search. */
#pragma once

#include "formats/gp2/program.h"

/* A simple list expression. */
typedef struct
{
  LianaGp2Expression *entries;
  guint n_entries;
  guint open; /* the entry that is a list variable, or LIANA_GP2_NONE */
} LianaGp2Pattern;

/* Finds a node among all nodes, or an edge at a node that has been found. */
typedef struct
{
  guint position;
  guint from;      /* for an edge: the end that it is sought from */
  gboolean closes; /* for an edge: its other end has been found too */
  GArray *tests;   /* LianaGp2Expression: the parts of the condition that it completes; or NULL */
} LianaGp2SearchStep;

typedef struct
{
  LianaGp2SearchStep *steps;
  guint n_steps;
  guint n_components; /* of the left side */
} LianaGp2Plan;

typedef struct
{
  const LianaGp2Rule *rule;
  LianaGp2Pattern *patterns; /* by position */
  guint *degrees;            /* by node: the ends of edges on the left at it */
  gboolean *keeps_list;      /* by position on the right: it is preserved with the list it had */
  GArray *conjuncts;         /* LianaGp2Expression */
  guint longest_expression;
  guint best_anchor;    /* the node with the fewest candidates */
  LianaGp2Plan **plans; /* by the node that they start from; made on demand */
} LianaGp2Schema;

LianaGp2Schema *liana_gp2_schema_new (const LianaGp2Rule *rule);
void liana_gp2_schema_free (LianaGp2Schema *schema);
/* Borrowed. */
const LianaGp2Plan *liana_gp2_schema_plan (LianaGp2Schema *schema, guint anchor);
