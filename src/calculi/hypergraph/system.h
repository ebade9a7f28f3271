/* The calculus `hypergraph`, as its own files and its analyses see it. The data of a move is its
 * match. */
#pragma once

#include "calculi/hypergraph/match.h"
#include "core/system.h"

typedef struct
{
  LianaSystem base;
  LianaHyperAlphabet *alphabet;
  GPtrArray *rules; /* LianaHyperRule */
} LianaHyperSystem;

typedef struct
{
  LianaState base;
  LianaHypergraph *graph;
  GBytes *key; /* made when first needed */
} LianaHyperState;

/* Takes the graph, which has no gaps. */
LianaState *liana_hyper_state_new (LianaHypergraph *graph);

static inline const LianaHypergraph *
liana_hyper_graph_of (const LianaState *state)
{
  return ((const LianaHyperState *) state)->graph;
}

static inline const LianaHyperRule *
liana_hyper_rule_of (const LianaSystem *system, guint rule)
{
  return g_ptr_array_index (((const LianaHyperSystem *) system)->rules, rule);
}

/* The search for the matches at which a rule applies. */
static inline LianaHyperQuery
liana_hyper_rule_query (const LianaSystem *system, guint rule, const LianaHypergraph *host)
{
  return (LianaHyperQuery){
    .pattern = liana_hyper_rule_of (system, rule)->left,
    .rule = liana_hyper_rule_of (system, rule),
    .host = host,
    .conditions = LIANA_HYPER_GLUING | (system->document->injective ? LIANA_HYPER_INJECTIVE : 0),
  };
}
