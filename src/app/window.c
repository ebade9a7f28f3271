#include "app/gallery.h"
#include "app/preferences.h"
#include "app/recent.h"
#include "app/widgets.h"
#include "app/window-private.h"
#include "catalog/catalog.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (LianaWindow, liana_window, ADW_TYPE_APPLICATION_WINDOW)

LianaTab *
liana_window_tab (LianaWindow *self)
{
  AdwTabPage *page = adw_tab_view_get_selected_page (self->tabs);
  return page && !gtk_toggle_button_get_active (self->examples_button)
             ? LIANA_TAB (adw_tab_page_get_child (page))
             : NULL;
}

static void
list_calculi (LianaWindow *self, const LianaCalculus *calculus)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  for (const LianaCalculus *const *other = liana_calculi (); *other; other++)
    if (*other == calculus || (calculus->family && g_strcmp0 ((*other)->family, calculus->family) == 0))
      {
        g_autoptr (GMenuItem) item = g_menu_item_new (_ ((*other)->label), NULL);
        g_menu_item_set_action_and_target (item, "win.calculus", "s", (*other)->name);
        g_menu_append_item (menu, item);
      }
  gtk_menu_button_set_menu_model (self->calculus_button, G_MENU_MODEL (menu));
  gtk_menu_button_set_label (self->calculus_button, _ (calculus->label));
  self->calculus = calculus;
}

static char *
marked_title (LianaTab *tab)
{
  return g_strconcat (liana_tab_is_modified (tab) ? "• " : "", liana_tab_title (tab), NULL);
}

static void
update (LianaWindow *self)
{
  LianaTab *tab = liana_window_tab (self);
  const LianaCalculus *calculus = tab ? liana_session_snapshot (liana_tab_session (tab))->calculus : NULL;
  g_autofree char *title = tab ? marked_title (tab) : g_strdup ("Liana");
  g_autofree char *window_title = tab ? g_strdup_printf ("%s – Liana", title) : g_strdup (title);
  gtk_window_set_title (GTK_WINDOW (self), window_title);
  adw_window_title_set_title (self->heading, title);
  adw_window_title_set_subtitle (
      self->heading, tab && liana_tab_title (tab) != liana_tab_name (tab) ? liana_tab_name (tab) : "");
  const LianaDocument *document = tab ? liana_session_snapshot (liana_tab_session (tab))->document : NULL;
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->heading),
                               document && document->note->len > 0 ? document->note->str : NULL);
  gtk_stack_set_visible_child_name (self->stack, tab ? "documents" : "gallery");
  gtk_widget_set_visible (self->document_buttons, tab != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->calculus_button), calculus != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->examples_button), adw_tab_view_get_n_pages (self->tabs) > 0);
  if (calculus && calculus != self->calculus)
    list_calculi (self, calculus);
  liana_window_update_actions (self);
}

static void
on_tab_updated (LianaWindow *self, LianaTab *tab)
{
  if (!gtk_widget_is_ancestor (GTK_WIDGET (tab), GTK_WIDGET (self)))
    return;
  g_autofree char *title = marked_title (tab);
  adw_tab_page_set_title (adw_tab_view_get_page (self->tabs, GTK_WIDGET (tab)), title);
  update (self);
}

static void
on_tab_selected (LianaWindow *self)
{
  update (self);
  if (liana_window_tab (self))
    gtk_widget_grab_focus (GTK_WIDGET (liana_window_tab (self)));
}

void
liana_window_add_tab (LianaWindow *self, LianaTab *tab, gboolean select)
{
  AdwTabPage *page = adw_tab_view_append (self->tabs, GTK_WIDGET (tab));
  g_signal_connect_object (tab, "updated", G_CALLBACK (on_tab_updated), self, G_CONNECT_SWAPPED);
  if (select)
    adw_tab_view_set_selected_page (self->tabs, page);
  gtk_toggle_button_set_active (self->examples_button, FALSE);
  on_tab_updated (self, tab);
  on_tab_selected (self);
  if (!g_settings_get_boolean (liana_preferences (), "toured"))
    {
      g_settings_set_boolean (liana_preferences (), "toured", TRUE);
      liana_tab_begin_tour (tab);
    }
}

static gboolean
on_key (LianaWindow *self, guint key, guint code, GdkModifierType modifiers)
{
  if (liana_window_tab (self))
    return liana_tab_handle_key (liana_window_tab (self), key, modifiers);
  if (key == GDK_KEY_Escape)
    gtk_toggle_button_set_active (self->examples_button, FALSE);
  return FALSE;
}

LianaWindow *
liana_window_new (GtkApplication *application)
{
  return g_object_new (LIANA_TYPE_WINDOW, "application", application, NULL);
}

static void
liana_window_dispose (GObject *object)
{
  LianaWindow *self = LIANA_WINDOW (object);
  if (self->reading)
    {
      g_signal_handlers_disconnect_by_data (self->tabs, self);
      liana_window_clear_files (self);
    }
  g_clear_handle_id (&self->notice_timer, g_source_remove);
  G_OBJECT_CLASS (liana_window_parent_class)->dispose (object);
}

static void
liana_window_class_init (LianaWindowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_window_dispose;
  g_type_ensure (LIANA_TYPE_GALLERY);
  LIANA_USE_TEMPLATE (klass, "window.ui", LIANA_CHILD (LianaWindow, heading),
                      LIANA_CHILD (LianaWindow, open_button), LIANA_CHILD (LianaWindow, calculus_button),
                      LIANA_CHILD (LianaWindow, examples_button), LIANA_CHILD (LianaWindow, document_buttons),
                      LIANA_CHILD (LianaWindow, notice), LIANA_CHILD (LianaWindow, stack),
                      LIANA_CHILD (LianaWindow, tabs));
}

/* The remembered size, as far as the screen has room for it. */
static void
restore_size (LianaWindow *self)
{
  GdkRectangle screen = { 0, 0, G_MAXINT, G_MAXINT };
  g_autoptr (GdkMonitor) monitor =
      g_list_model_get_item (gdk_display_get_monitors (gdk_display_get_default ()), 0);
  if (monitor)
    gdk_monitor_get_geometry (monitor, &screen);
  GSettings *preferences = liana_preferences ();
  gtk_window_set_default_size (GTK_WINDOW (self),
                               MIN (g_settings_get_int (preferences, "width"), screen.width),
                               MIN (g_settings_get_int (preferences, "height"), screen.height));
  g_settings_bind (preferences, "maximized", self, "maximized", G_SETTINGS_BIND_DEFAULT);
}

static void
liana_window_init (LianaWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  restore_size (self);
  liana_window_init_actions (self);
  liana_window_init_files (self);
  g_autoptr (GMenuModel) recent = liana_recent_menu_new ();
  adw_split_button_set_menu_model (self->open_button, recent);
  /* Ctrl+Home and Ctrl+End belong to the editor. */
  adw_tab_view_remove_shortcuts (
      self->tabs, ADW_TAB_VIEW_SHORTCUT_CONTROL_HOME | ADW_TAB_VIEW_SHORTCUT_CONTROL_END
                      | ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_HOME | ADW_TAB_VIEW_SHORTCUT_CONTROL_SHIFT_END);
  g_signal_connect_swapped (self->tabs, "notify::selected-page", G_CALLBACK (on_tab_selected), self);
  g_signal_connect_swapped (self->tabs, "notify::n-pages", G_CALLBACK (update), self);
  g_signal_connect_swapped (self->examples_button, "toggled", G_CALLBACK (on_tab_selected), self);
  liana_capture_keys (self, G_CALLBACK (on_key), self);
  update (self);
}
