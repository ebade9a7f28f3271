#include "census.h"

#include "app/tab.h"

#include <gtksourceview/gtksource.h>

#define KEY "census-entry"

struct Census
{
  GHashTable *alive;
};

typedef struct
{
  GHashTable *alive;
  GObject *object;
} Entry;

Census *
census_new (void)
{
  Census *census = g_new (Census, 1);
  census->alive = g_hash_table_new (NULL, NULL);
  return census;
}

void
census_free (Census *census)
{
  g_hash_table_unref (census->alive);
  g_free (census);
}

static void
strike_off (gpointer data)
{
  g_autofree Entry *entry = data;
  g_hash_table_remove (entry->alive, entry->object);
  g_hash_table_unref (entry->alive);
}

/* Through object data, since a weak reference would already fire when the object is disposed. */
static void
enter (Census *census, gpointer object)
{
  if (!object || !g_hash_table_add (census->alive, object))
    return;
  const Entry entry = { g_hash_table_ref (census->alive), object };
  g_object_set_data_full (object, KEY, g_memdup2 (&entry, sizeof entry), strike_off);
}

void
census_take (Census *census)
{
  GQueue work = G_QUEUE_INIT;
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  for (const GList *window = windows; window; window = window->next)
    g_queue_push_tail (&work, window->data);
  for (GtkWidget *widget; (widget = g_queue_pop_tail (&work));)
    {
      enter (census, widget);
      if (LIANA_IS_TAB (widget))
        {
          enter (census, liana_tab_session (LIANA_TAB (widget)));
          enter (census, liana_workspace_twin (liana_tab_workspace (LIANA_TAB (widget))));
        }
      for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
           child = gtk_widget_get_next_sibling (child))
        g_queue_push_tail (&work, child);
    }
}

char *
census_strays (const Census *census)
{
  GString *names = g_string_new (NULL);
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  g_autoptr (GList) objects = g_hash_table_get_keys (census->alive);
  for (const GList *object = objects; object; object = object->next)
    if (!GTK_IS_WIDGET (object->data)
        || (!gtk_widget_get_parent (object->data) && !g_list_find (windows, object->data)))
      g_string_append_printf (names, "%s%s", names->len > 0 ? " " : "", G_OBJECT_TYPE_NAME (object->data));
  return g_string_free (names, FALSE);
}

static gboolean
is_document (gpointer object, gpointer value, gpointer user_data)
{
  return LIANA_IS_SESSION (object) || GTK_SOURCE_IS_VIEW (object);
}

gboolean
census_holds_a_document (const Census *census)
{
  return g_hash_table_find (census->alive, is_document, NULL) != NULL;
}
