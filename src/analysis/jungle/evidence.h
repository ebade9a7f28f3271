/* Peaks of jungles as points of a report. */
#pragma once

#include "analysis/jungle/joins.h"

/* Adds the point for a critical pair, in which numbers on the nodes show the track functions. */
LianaEvidence *liana_show_jungle_pair (GPtrArray *list, const LianaQuestion *question, LianaSystem *system,
                                       const LianaPeak *pair, LianaJungleJoin outcome);
/* Gives a point the picture and the document of a peak. `relation` stands between the ends; NULL says
 * that they are the same. */
void liana_show_jungle_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                             const LianaPeak *peak, const char *relation);
/* The same for moves (LianaMove) from two different states. */
void liana_show_jungle_meeting (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                                const LianaState *const starts[2], GPtrArray *const moves[2],
                                const char *relation);
/* Just that document, or NULL if it would be too long. */
char *liana_write_jungle_meeting (const LianaQuestion *question, const char *title, LianaSystem *system,
                                  const LianaState *const starts[2], GPtrArray *const moves[2]);
