/* Scenes and checks that the tests of pictures share. */
#pragma once

#include "render/layouter.h"
#include "render/shape.h"

/* Each word "A>B" of `edges` joins two nodes whose items are those numbers, at A's next port. A word
 * "A" is a node alone. */
LianaPanel *test_add_graph (LianaScene *scene, LianaPanel panel, const char *edges);
LianaScene *test_graph_scene (LianaFlow flow, const char *edges);
/* With every shape, role and tint, tags, groups, loops and parallel edges. */
void test_add_random_panel (LianaScene *scene, LianaPanel panel, GRand *random, guint n_nodes);

/* With time enough for a busy machine. Fails the test if Graphviz gives no answer. */
LianaPicture *test_lay_out (LianaLayouter *layouter, LianaLayoutRequest request);
LianaPoint test_centre (const LianaPicture *picture, LianaItem item);
GArray *test_items (const LianaItem *items, guint count);
void test_assert_no_overlaps (const LianaPicture *picture);
