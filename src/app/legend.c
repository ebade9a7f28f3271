#include "app/legend.h"

#include <glib/gi18n.h>

void
liana_legend_show (GtkLabel *label, const LianaMarks *marks, LianaStyle style)
{
  static const char *const meanings[] = {
    [LIANA_ROLE_MATCHED] = N_ ("matched"),     [LIANA_ROLE_DELETED] = N_ ("deleted"),
    [LIANA_ROLE_PRESERVED] = N_ ("preserved"), [LIANA_ROLE_CREATED] = N_ ("created"),
    [LIANA_ROLE_GARBAGE] = N_ ("garbage"),     [LIANA_ROLE_FAULT] = N_ ("in the way"),
  };
  guint roles = 0;
  GHashTableIter iter;
  gpointer mark;
  if (marks)
    g_hash_table_iter_init (&iter, marks->by_item);
  while (marks && g_hash_table_iter_next (&iter, &mark, NULL))
    roles |= 1U << ((const LianaMark *) mark)->role;

  g_autoptr (GString) markup = g_string_new (NULL);
  for (guint role = 0; role < G_N_ELEMENTS (meanings); role++)
    if (meanings[role] && roles & 1U << role)
      {
        const LianaColour colour = liana_style_role_colour (&style, role);
        g_autofree char *entry = g_markup_printf_escaped (
            "<span color='#%02x%02x%02x'>●</span> %s    ", (guint) (colour.red * 255),
            (guint) (colour.green * 255), (guint) (colour.blue * 255), _ (meanings[role]));
        g_string_append (markup, entry);
      }
  gtk_label_set_markup (label, markup->str);
}
