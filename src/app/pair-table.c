#include "app/pair-table.h"

#include "app/widgets.h"

#include <glib/gi18n.h>

/* The outline still lists every pair. */
#define MAX_RULES 40

typedef struct
{
  GArray *points; /* guint: indexes in the outline */
  guint next;
  guint n_joined, n_failed;
  LianaPointChosen chosen;
  gpointer object;
} Cell;

static void
cell_free (gpointer data)
{
  g_array_unref (((Cell *) data)->points);
  g_free (data);
}

static void
on_cell_clicked (Cell *cell)
{
  cell->chosen (cell->object, g_array_index (cell->points, guint, cell->next++ % cell->points->len));
}

/* The row or column of a rule, which is made if there is room; or 0. */
static guint
find_line (GtkGrid *grid, GPtrArray *names, const char *name, gboolean is_row)
{
  guint index;
  if (g_ptr_array_find_with_equal_func (names, name, g_str_equal, &index))
    return index + 1;
  if (names->len == MAX_RULES)
    return 0;
  g_ptr_array_add (names, (gpointer) name);
  gtk_grid_attach (grid, g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", is_row ? 1.0 : 0.5, NULL),
                   is_row ? 0 : names->len, is_row ? names->len : 0, 1, 1);
  return names->len;
}

static void
add_pair (GtkWidget *button, const LianaEvidence *pair, guint index)
{
  Cell *cell = g_object_get_data (G_OBJECT (button), "cell");
  g_array_append_val (cell->points, index);
  cell->n_joined += pair->role == LIANA_ROLE_SOLVED;
  cell->n_failed += pair->role == LIANA_ROLE_FAULT;
  const gboolean all_joined = cell->n_joined == cell->points->len;
  g_autofree char *label = g_strdup_printf ("%u%s", cell->points->len,
                                            cell->n_failed ? " ✗"
                                            : all_joined   ? " ✓"
                                                           : "");
  g_autofree char *tooltip =
      g_strdup_printf (ngettext ("%s against %s: %u pair", "%s against %s: %u pairs", cell->points->len),
                       pair->row, pair->column, cell->points->len);
  gtk_button_set_label (GTK_BUTTON (button), label);
  gtk_widget_set_tooltip_text (button, tooltip);
  liana_toggle_css_class (button, "success", all_joined);
  liana_toggle_css_class (button, "error", cell->n_failed > 0);
}

gboolean
liana_pair_table_fill (GtkGrid *grid, const GArray *outline, LianaPointChosen chosen, gpointer object)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();
  g_autoptr (GPtrArray) columns = g_ptr_array_new ();
  GtkWidget *buttons[MAX_RULES + 1][MAX_RULES + 1] = { { NULL } };
  liana_remove_children (GTK_WIDGET (grid));
  for (guint i = 0; outline && i < outline->len; i++)
    {
      const LianaEvidence *pair = g_array_index (outline, LianaOutlineEntry, i).evidence;
      const guint row = pair->row && pair->column ? find_line (grid, rows, pair->row, TRUE) : 0;
      const guint column = row ? find_line (grid, columns, pair->column, FALSE) : 0;
      if (!column)
        continue;
      if (!buttons[row][column])
        {
          Cell *cell = g_new (Cell, 1);
          *cell = (Cell){ g_array_new (FALSE, FALSE, sizeof (guint)), .chosen = chosen, .object = object };
          buttons[row][column] = gtk_button_new ();
          g_object_set_data_full (G_OBJECT (buttons[row][column]), "cell", cell, cell_free);
          g_signal_connect_swapped (buttons[row][column], "clicked", G_CALLBACK (on_cell_clicked), cell);
          gtk_grid_attach (grid, buttons[row][column], column, row, 1, 1);
        }
      add_pair (buttons[row][column], pair, i);
    }
  return rows->len > 0;
}
