/* The ways in which the left sides of two rules can overlap so that the steps are in conflict. Lists
 * play no part here. */
#pragma once

#include "core/budget.h"
#include "formats/gp2/program.h"

/* How one step disturbs the other. */
typedef enum
{
  LIANA_GP2_NO_CONFLICT,
  LIANA_GP2_DELETES,
  LIANA_GP2_RELABELS,
  LIANA_GP2_UNROOTS,
  LIANA_GP2_CHANGES_DEGREE, /* of a node whose degree the other rule reads */
  LIANA_GP2_CHANGES_EDGES,  /* between nodes that the other rule's condition asks about */
} LianaGp2ConflictKind;

typedef struct
{
  LianaGp2ConflictKind kind;
  guint positions[2]; /* in the overlay; the second is set for two nodes */
} LianaGp2Conflict;

typedef struct
{
  const LianaGp2Rule *rules[2];
  /* Has no labels and no names. A mark is `any`, or an edge bidirectional, where both rules leave it open. */
  LianaGp2Side graph;
  guint *images[2];              /* from positions on a left side to those of the overlay */
  guint *origins[2];             /* back, or LIANA_GP2_NONE */
  LianaGp2Conflict conflicts[2]; /* what each rule does to the other */
} LianaGp2Overlay;

/* The overlay is borrowed. FALSE stops the listing. */
typedef gboolean (*LianaGp2OverlayFunc) (const LianaGp2Overlay *overlay, gpointer user_data);

/* Lists those that meet the dangling condition for both rules. Of a rule with itself, it leaves out
 * the trivial overlay and mirror images. Returns whether the listing is complete. */
gboolean liana_gp2_foreach_overlay (const LianaGp2Rule *first, const LianaGp2Rule *second,
                                    LianaGp2OverlayFunc func, gpointer user_data, LianaBudget *budget);
/* The item on the left of one of the rules that a position of the overlay comes from, or NULL. */
const LianaGp2Item *liana_gp2_overlay_origin (const LianaGp2Overlay *overlay, guint side, guint position);
gboolean liana_gp2_overlay_deletes (const LianaGp2Overlay *overlay, guint side, guint position);
