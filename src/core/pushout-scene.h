/* The frame of a rule L ← K → R, and of the double-pushout diagram of a step with it. */
#pragma once

#include "core/scene.h"

typedef struct
{
  LianaPanel *left, *interface, *right; /* L, K, R */
  LianaPanel *host, *context, *result;  /* G, D, H; NULL for a rule alone */
} LianaPushoutPanels;

/* Adds the empty panels L ← K → R, which put equal items at equal places. */
LianaPushoutPanels liana_scene_add_span (LianaScene *scene, LianaFlow flow);
/* Adds L ← K → R above G ← D → H. Each row is aligned in itself. */
LianaPushoutPanels liana_scene_add_double_pushout (LianaScene *scene, LianaFlow flow);
