/* The `drag` calculus: its system and its states, for its own files and for the analyses. */
#pragma once

#include "calculi/drag/rule.h"
#include "calculi/drag/switchboard.h"
#include "calculi/term/rule-set.h"
#include "core/system.h"

typedef struct
{
  LianaSystem base;
  LianaTerms *terms;
  GPtrArray *rules;        /* LianaDragRule; a move of one holds the image of each vertex of its left side */
  LianaSyntax *syntax;     /* of the `compose` statements */
  GPtrArray *compositions; /* LianaComposition */
  LianaTrs *trs;           /* the rules, if they are between terms; made when a run first needs them */
  LianaRuleSet *term_rules;
} LianaDragSystem;

/* The moves of a composition. They follow the written rules, in documents that compose. */
typedef enum
{
  LIANA_WIRING_CONNECT, /* holds a sprout */
  LIANA_WIRING_COLLECT,
} LianaWiringRule;

/* Either a clean drag in preorder, or a composition that still has wires or garbage. */
typedef struct
{
  LianaState base;
  LianaDrag *drag; /* the sum, in a composition */
  LianaComposition *composition;
  const LianaComposition *origin; /* the composition as written, until a rule is applied; or NULL */
  LianaDragIndex *index;          /* made when first needed */
} LianaDragState;

extern const LianaCalculus liana_calculus_drag;

static inline const LianaDragRule *
liana_drag_system_rule (const LianaSystem *system, guint rule)
{
  return g_ptr_array_index (((const LianaDragSystem *) system)->rules, rule);
}

static inline const LianaDrag *
liana_state_drag (const LianaState *state)
{
  return ((const LianaDragState *) state)->drag;
}

/* Takes a clean drag in preorder. */
LianaState *liana_drag_state_new (LianaDrag *drag);
/* Takes the composition. */
LianaState *liana_drag_state_new_composing (LianaComposition *composition, const LianaComposition *origin);
const LianaDragIndex *liana_drag_state_index (const LianaState *state);

/* The parts of the calculus that explain and draw. */
void liana_drag_describe (LianaSystem *system, const LianaState *state, const LianaMove *move,
                          LianaMatch *match);
char *liana_drag_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                          LianaMarks *marks, LianaBudget *budget);
LianaScene *liana_drag_draw_state (LianaSystem *system, const LianaState *state);
LianaScene *liana_drag_draw_rule (LianaSystem *system, guint rule);
extern const LianaView liana_drag_views[];
