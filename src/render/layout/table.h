/* The lines of text below a panel's graph, with their cells lined up in columns. */
#pragma once

#include "render/picture-private.h"

typedef struct
{
  GArray *fixtures; /* LianaFixture, with the table's top left corner at the origin */
  double width, height;
  guint n_left_out;
} LianaTable;

LianaTable liana_table_new (const GArray *lines, guint max_lines, GPtrArray *texts);
