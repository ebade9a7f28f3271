/* Small hypergraphs and rules at random, and the definitions read as plainly as possible. */
#pragma once

#include "calculi/hypergraph/system.h"
#include "support/support.h"

#define NAIVE_MAX 12

typedef struct
{
  guint label;
  guint nodes[3];
} NaiveEdge;

typedef struct
{
  guint n_nodes, n_edges;
  gboolean coloured[NAIVE_MAX];
  NaiveEdge edges[NAIVE_MAX];
} NaiveGraph;

/* `both` is the left side followed by what the rule adds. */
typedef struct
{
  NaiveGraph left, both;
  gboolean keeps_node[NAIVE_MAX], keeps_edge[NAIVE_MAX];
  guint merged_with[NAIVE_MAX];
} NaiveRule;

typedef struct
{
  guint nodes[NAIVE_MAX], edges[NAIVE_MAX];
} NaiveMap;

/* With `n_labels` at 2 the labels are one binary and one unary. */
NaiveGraph naive_random_graph (GRand *random, guint max_nodes, guint max_edges, guint n_labels);
NaiveRule naive_random_rule (GRand *random, guint max_nodes, guint max_edges, guint n_labels);
NaiveGraph naive_from_state (const LianaState *state);
/* Loads the rules and the starts. */
LianaSystem *naive_load (const NaiveRule *rules, guint n_rules, const NaiveGraph *starts, guint n_starts,
                         gboolean injective);

/* Every NaiveMap that is a match, by trying every function. */
GArray *naive_matches (const NaiveRule *rule, const NaiveGraph *host, gboolean injective);
NaiveGraph naive_rewrite (const NaiveRule *rule, const NaiveGraph *host, const NaiveMap *match);
gboolean naive_isomorphic (const NaiveGraph *a, const NaiveGraph *b);
