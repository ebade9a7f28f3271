#include "app/recent.h"

#include "app/preferences.h"

#include <glib/gi18n.h>

#define KEY "recent-files"
#define MAX_RECENT 10

void
liana_remember_file (const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  if (!uri)
    return;
  g_auto (GStrv) old = g_settings_get_strv (liana_preferences (), KEY);
  const char *uris[MAX_RECENT + 1] = { uri };
  for (guint i = 0, count = 1; old[i] && count < MAX_RECENT; i++)
    if (!g_str_equal (old[i], uri))
      uris[count++] = old[i];
  g_settings_set_strv (liana_preferences (), KEY, uris);
}

static void
fill_menu (GMenu *menu)
{
  g_auto (GStrv) uris = g_settings_get_strv (liana_preferences (), KEY);
  g_menu_remove_all (menu);
  for (guint i = 0; uris[i]; i++)
    {
      g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);
      if (!path)
        continue;
      g_autofree char *name = g_filename_display_basename (path);
      g_autoptr (GString) label = g_string_new (name);
      g_string_replace (label, "_", "__", 0);
      g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "win.open-file", "^ay", path);
      g_menu_append_item (menu, item);
    }
  if (!uris[0])
    g_menu_append (menu, _ ("No Recent Files"), "win.nothing");
}

GMenuModel *
liana_recent_menu_new (void)
{
  GMenu *menu = g_menu_new ();
  g_signal_connect_object (liana_preferences (), "changed::" KEY, G_CALLBACK (fill_menu), menu,
                           G_CONNECT_SWAPPED);
  fill_menu (menu);
  return G_MENU_MODEL (menu);
}
