/* The calculus `list-unify`, as its own files see it. A move is a rule and has no data. */
#pragma once

#include "calculi/list-unify/search.h"
#include "core/system.h"

/* What the whole search tree yields. */
typedef struct
{
  GPtrArray *found;   /* the distinct unifiers, in the order of the search */
  GPtrArray *minimal; /* those among them that form the minimal complete set */
} LianaListSurvey;

typedef struct
{
  LianaSystem base;
  LianaListProblem *problem;
  GArray *variables; /* of the equations */
  GArray *selection; /* LianaListRule: the path of the `select` statement; or NULL */
  gboolean surveyed;
  LianaListSurvey survey;
} LianaListSystem;

typedef struct
{
  LianaState base;
  LianaListGoal goal;
  gboolean failed;
  LianaListRule failure;
  gboolean swapped; /* the first equation has changed sides */
  guint depth;
  gboolean selected;
} LianaListState;

/* NULL if the tree is too large to be surveyed. */
const LianaListSurvey *liana_list_system_survey (LianaListSystem *system);
/* The member of the minimal set that the unifier is a proper instance of, or NULL. */
const LianaListUnifier *liana_list_system_more_general (LianaListSystem *system,
                                                        const LianaListUnifier *unifier);
gboolean liana_list_system_solve (LianaSystem *base, guint max_solutions, LianaAnswer *answer,
                                  LianaBudget *budget, GError **error);

/* The cell at an index of a side, or its word `empty`. */
LianaItem liana_list_cell_item (const LianaListState *state, guint side, guint index);
/* Marks what a rule looks at, and returns the first such item. */
LianaItem liana_list_mark_premise (const LianaListState *state, LianaListRule rule, LianaRole role,
                                   LianaMarks *marks);
/* Translated: why a failed state has failed, or whether a solved one is minimal. May be NULL. */
char *liana_list_state_verdict (LianaListSystem *system, const LianaListState *state);

LianaScene *liana_list_draw_state (LianaSystem *base, const LianaState *generic);
LianaScene *liana_list_draw_rule (LianaSystem *system, guint rule);
LianaScene *liana_list_draw_unifiers (LianaSystem *base, const LianaState *state, const LianaMove *move,
                                      const LianaMove *other, LianaBudget *budget, GError **error);
