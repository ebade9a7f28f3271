#include "app/widgets.h"

void
liana_use_template (GtkWidgetClass *klass, const char *resource, const LianaTemplateChild *children)
{
  gtk_widget_class_set_template_from_resource (klass, resource);
  for (const LianaTemplateChild *child = children; child->name; child++)
    gtk_widget_class_bind_template_child_full (klass, child->name, FALSE, child->offset);
}

LianaStyle
liana_desktop_style (void)
{
  AdwStyleManager *manager = adw_style_manager_get_default ();
  const gboolean dark = adw_style_manager_get_dark (manager);
  if (adw_style_manager_get_high_contrast (manager))
    return liana_style (dark ? LIANA_THEME_CONTRAST_DARK : LIANA_THEME_CONTRAST);
  return liana_style (dark ? LIANA_THEME_DARK : LIANA_THEME_LIGHT);
}

void
liana_redraw_on_style_change (GtkWidget *widget)
{
  g_signal_connect_object (adw_style_manager_get_default (), "notify", G_CALLBACK (gtk_widget_queue_draw),
                           widget, G_CONNECT_SWAPPED);
}

void
liana_cairo_set_colour (cairo_t *cr, LianaColour colour)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, colour.alpha);
}

char *
liana_sentence (const char *message)
{
  GString *sentence = g_string_new (NULL);
  if (*message)
    g_string_append (g_string_append_unichar (sentence, g_unichar_totitle (g_utf8_get_char (message))),
                     g_utf8_next_char (message));
  return g_string_free (sentence, FALSE);
}

void
liana_announce (GtkWidget *widget, const char *message)
{
  g_autofree char *valid = g_utf8_make_valid (message, -1);
  gtk_widget_activate_action (widget, "win.announce", "s", valid);
}

void
liana_set_accessible_label (gpointer widget, const char *label)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

GtkWidget *
liana_label_new (const char *text, const char *css_class, int lines)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", lines != 1, "wrap-mode",
                    PANGO_WRAP_WORD_CHAR, "ellipsize", lines > 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE,
                    "lines", lines > 1 ? lines : -1, NULL);
  if (css_class)
    gtk_widget_add_css_class (label, css_class);
  return label;
}

void
liana_label_show (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text && *text);
}

void
liana_toggle_css_class (gpointer widget, const char *css_class, gboolean on)
{
  (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, css_class);
}

gboolean
liana_focus_is_in_popover (GtkWidget *widget)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  return focus && gtk_widget_get_mapped (focus) && gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER);
}

void
liana_release_focus (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;
  if (focus && (focus == widget || gtk_widget_is_ancestor (focus, widget)))
    gtk_root_set_focus (root, NULL);
}

void
liana_set_shown (gpointer widget, gboolean shown)
{
  if (!shown)
    liana_release_focus (widget);
  gtk_widget_set_visible (widget, shown);
}

void
liana_remove_children (GtkWidget *widget)
{
  liana_release_focus (widget);
  for (GtkWidget *child; (child = gtk_widget_get_last_child (widget));)
    if (GTK_IS_LIST_BOX (widget))
      gtk_list_box_remove (GTK_LIST_BOX (widget), child);
    else if (GTK_IS_FLOW_BOX (widget))
      gtk_flow_box_remove (GTK_FLOW_BOX (widget), child);
    else
      gtk_widget_unparent (child);
}

gpointer
liana_add_controller (gpointer widget, gpointer controller, const char *signal, GCallback handler,
                      gpointer data)
{
  g_signal_connect_swapped (controller, signal, handler, data);
  gtk_widget_add_controller (widget, controller);
  return controller;
}

void
liana_capture_keys (gpointer window, GCallback handler, gpointer data)
{
  gtk_event_controller_set_propagation_phase (
      liana_add_controller (window, gtk_event_controller_key_new (), "key-pressed", handler, data),
      GTK_PHASE_CAPTURE);
}

void
liana_list_view_set_rows (GtkListView *view, GCallback set_up, GCallback bind, gpointer data)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_signal_connect_swapped (factory, "setup", set_up, data);
  g_signal_connect_swapped (factory, "bind", bind, data);
  gtk_list_view_set_factory (view, factory);
}

static void
set_up_item (GtkSignalListItemFactory *factory, GtkListItem *item, gpointer in_list)
{
  GtkWidget *label = liana_label_new ("", NULL, 1);
  if (in_list)
    gtk_label_set_max_width_chars (GTK_LABEL (label), 60);
  gtk_list_item_set_child (item, label);
}

static void
bind_item (GtkSignalListItemFactory *factory, GtkListItem *item, gpointer in_list)
{
  GtkLabel *label = GTK_LABEL (gtk_list_item_get_child (item));
  const char *text = gtk_string_object_get_string (gtk_list_item_get_item (item));
  gtk_label_set_text (label, text);
  if (in_list)
    gtk_label_set_width_chars (label, MIN (g_utf8_strlen (text, -1), 60));
}

void
liana_drop_down_ellipsize (GtkDropDown *drop_down)
{
  for (guint in_list = 0; in_list < 2; in_list++)
    {
      g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
      g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), GUINT_TO_POINTER (in_list));
      g_signal_connect (factory, "bind", G_CALLBACK (bind_item), GUINT_TO_POINTER (in_list));
      (in_list ? gtk_drop_down_set_list_factory : gtk_drop_down_set_factory) (drop_down, factory);
    }
}

void
liana_string_list_assign (GtkStringList *list, const GPtrArray *items)
{
  const guint n_old = g_list_model_get_n_items (G_LIST_MODEL (list));
  guint same = 0;
  while (same < MIN (n_old, items->len)
         && g_str_equal (gtk_string_list_get_string (list, same), g_ptr_array_index (items, same)))
    same++;
  g_autofree const char **strings = g_new0 (const char *, items->len - same + 1);
  for (guint i = same; i < items->len; i++)
    strings[i - same] = g_ptr_array_index (items, i);
  if (same < MAX (n_old, items->len))
    gtk_string_list_splice (list, same, n_old - same, strings);
}
