/* The unification rules of Jouannaud and Orejas, Figure 8, on marked unification problems. */
#pragma once

#include "calculi/drag/congruence.h"
#include "core/calculus.h"

/* With the data of a move. Marks count from 0 here and from 1 in print. */
typedef enum
{
  LIANA_MARKING_PROPAGATE,         /* a mark */
  LIANA_MARKING_VARIABLE_CASE,     /* a mark */
  LIANA_MARKING_MERGE,             /* two sprouts */
  LIANA_MARKING_TRANSITIVITY,      /* two marks */
  LIANA_MARKING_SYMBOL_CONFLICT,   /* a mark */
  LIANA_MARKING_INTERNAL_CONFLICT, /* a mark */
  LIANA_MARKING_LACK_OF_ROOT,      /* a mark, and in case 2 the singular vertex */
  LIANA_MARKING_PARTNERS,          /* pairs of vertices: the start of a problem that names none */
  LIANA_N_MARKING_RULES,
} LianaMarkingRule;

typedef struct
{
  LianaDragPair pair;
  gboolean blue;
} LianaDragMark;

typedef struct
{
  LianaState base;
  GArray *marks; /* LianaDragMark; the partners come first */
  guint n_partners;
  LianaClash clash;
} LianaMarking;

static inline LianaDragMark *
liana_marking_mark (const LianaMarking *marking, guint number)
{
  return &g_array_index (marking->marks, LianaDragMark, number);
}

LianaMarking *liana_marking_new (const LianaDragPair *partners, guint n_partners);
/* The partners, as LianaDragPair. */
GArray *liana_marking_partners (const LianaMarking *marking);
/* Failures come first. Case 2 of Lack of root waits until no other rule applies, since only then is
 * it known which vertices are singular. */
void liana_marking_foreach_move (const LianaDragProblem *problem, const LianaMarking *marking,
                                 LianaMoveFunc func, gpointer user_data, LianaBudget *budget);
LianaMarking *liana_marking_apply (const LianaDragProblem *problem, const LianaMarking *marking,
                                   const LianaMove *move);
/* The failure that a move stands for, if any. */
LianaClash liana_marking_clash (const LianaDragProblem *problem, const LianaMarking *marking,
                                const LianaMove *move);
/* The vertex that two marks have in common; `ends` gets their other vertices. */
guint32 liana_marking_link (const LianaMarking *marking, guint first, guint second, LianaDragPair *ends);
/* Equal for the same pairs in the same colours, however they are numbered. */
GBytes *liana_marking_key (const LianaMarking *marking);
