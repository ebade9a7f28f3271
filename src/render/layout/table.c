#include "render/layout/table.h"

#define MAX_COLUMNS 16
#define MAX_CELL_WIDTH 560.0
#define COLUMN_GAP 9.0
#define INDENT 16.0
#define PADDING 5.0
#define LEADING 4.0

typedef struct
{
  const LianaText *cells[MAX_COLUMNS];
  guint n_cells;
  double indent, height;
  LianaRole role;
} Row;

static Row
measure_row (const LianaSceneLine *line, GPtrArray *texts)
{
  Row row = { .indent = MIN (line->indent, 40) * INDENT, .height = 6, .role = line->role };
  g_auto (GStrv) cells = g_strsplit (line->text ? line->text : "", "\t", MAX_COLUMNS);
  for (; cells[row.n_cells]; row.n_cells++)
    {
      row.cells[row.n_cells] = liana_texts_add (texts, cells[row.n_cells], LIANA_FONT_PROSE, MAX_CELL_WIDTH);
      row.height = MAX (row.height, liana_text_height (row.cells[row.n_cells]));
    }
  return row;
}

static void
add_cell (LianaTable *table, const LianaText *cell, LianaPoint corner, LianaRole role)
{
  LianaFixture fixture = {
    LIANA_FIXTURE_TEXT, role, { corner.x, corner.y, cell->width, cell->height }, cell
  };
  g_array_append_val (table->fixtures, fixture);
  table->width = MAX (table->width, corner.x + cell->width + PADDING);
}

static void
add_row (LianaTable *table, const Row *row, const double *widths)
{
  if (row->role != LIANA_ROLE_PLAIN && row->role != LIANA_ROLE_FAINT)
    {
      LianaFixture band = { .kind = LIANA_FIXTURE_BAND,
                            .role = row->role,
                            .box = { row->indent, table->height + 0.75, 0, row->height + LEADING - 1.5 } };
      g_array_append_val (table->fixtures, band);
    }
  double x = PADDING;
  for (guint i = 0; i < row->n_cells; i++)
    {
      if (row->cells[i])
        add_cell (table, row->cells[i],
                  (LianaPoint){ i == 0 ? x + row->indent : x, table->height + LEADING / 2 }, row->role);
      x += widths[i] > 0 ? widths[i] + COLUMN_GAP : 0;
    }
  table->height += row->height + LEADING;
}

LianaTable
liana_table_new (const GArray *lines, guint max_lines, GPtrArray *texts)
{
  guint n = MIN (lines->len, max_lines);
  LianaTable table = { .fixtures = g_array_new (FALSE, FALSE, sizeof (LianaFixture)),
                       .n_left_out = lines->len - n };
  g_autofree Row *rows = g_new (Row, n + 1);
  double widths[MAX_COLUMNS] = { 0 };
  for (guint i = 0; i < n; i++)
    {
      rows[i] = measure_row (&g_array_index (lines, LianaSceneLine, i), texts);
      /* The last cell of a line runs on, so that a heading does not widen the first column. */
      for (guint j = 0; j + 1 < rows[i].n_cells; j++)
        widths[j] = MAX (widths[j], liana_text_width (rows[i].cells[j]) + (j == 0 ? rows[i].indent : 0));
    }
  for (guint i = 0; i < n; i++)
    add_row (&table, &rows[i], widths);
  LIANA_FOREACH (LianaFixture, band, table.fixtures)
    if (band->kind == LIANA_FIXTURE_BAND)
      band->box.width = MAX (table.width - band->box.x, 0);
  return table;
}
