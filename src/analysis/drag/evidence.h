/* Pictures and documents for peaks and loops of drags. Both do nothing if no pictures are wanted. */
#pragma once

#include "analysis/drag/checker.h"

/* `relation` stands between the two ends; NULL says that they are the same. */
void liana_drag_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                           const LianaPeak *peak, const char *relation);
void liana_drag_show_loop (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                           const LianaDragLoop *loop);
