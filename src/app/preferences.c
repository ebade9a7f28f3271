#include "app/preferences.h"

#include "app/widgets.h"
#include "core/config.h"
#include "core/installation.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

#define STEP_MILLISECONDS 800

/* dconf cannot save without a session bus, as over ssh or in a container. */
static GSettingsBackend *
choose_backend (void)
{
  GApplication *application = g_application_get_default ();
  if (g_getenv ("GSETTINGS_BACKEND") || (application && g_application_get_dbus_connection (application)))
    return g_settings_backend_get_default ();
  g_autofree char *path = g_build_filename (g_get_user_config_dir (), "liana", "preferences", NULL);
  return g_keyfile_settings_backend_new (path, "/", NULL);
}

GSettings *
liana_preferences (void)
{
  static GSettings *preferences;
  if (preferences)
    return preferences;

  /* The schema is looked for beside the program first, so that any prefix works. */
  g_autofree char *folder = liana_schema_folder ();
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory (folder, system, FALSE, NULL);
  g_autoptr (GSettingsSchema) schema =
      own || system ? g_settings_schema_source_lookup (own ? own : system, LIANA_APPLICATION_ID, TRUE) : NULL;
  if (!schema)
    g_error ("the settings schema is not installed; run glib-compile-schemas %s", folder);
  g_autoptr (GSettingsBackend) backend = choose_backend ();
  preferences = g_settings_new_full (schema, backend, NULL);
  return preferences;
}

static void
apply_colour_scheme (GSettings *preferences)
{
  static const AdwColorScheme schemes[] = { ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                            ADW_COLOR_SCHEME_FORCE_DARK };
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      schemes[g_settings_get_enum (preferences, "style")]);
}

void
liana_preferences_apply (void)
{
  g_signal_connect (liana_preferences (), "changed::style", G_CALLBACK (apply_colour_scheme), NULL);
  apply_colour_scheme (liana_preferences ());
}

guint
liana_step_milliseconds (void)
{
  return g_settings_get_boolean (liana_preferences (), "animate")
             ? STEP_MILLISECONDS / g_settings_get_double (liana_preferences (), "speed")
             : 0;
}

static void
store_choice (AdwComboRow *row, GParamSpec *property, gpointer key)
{
  g_settings_set_enum (liana_preferences (), key, adw_combo_row_get_selected (row));
}

void
liana_preferences_show (GtkWindow *parent)
{
  static const char *const choices[] = { "style", "presentation-style" };
  static const char *const bound[][2] = { { "animate", "active" },
                                          { "speed", "value" },
                                          { "presenter-window", "active" } };
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (LIANA_RESOURCE ("preferences.ui"));
  for (guint i = 0; i < G_N_ELEMENTS (choices); i++)
    {
      AdwComboRow *row = ADW_COMBO_ROW (gtk_builder_get_object (builder, choices[i]));
      adw_combo_row_set_selected (row, g_settings_get_enum (liana_preferences (), choices[i]));
      g_signal_connect (row, "notify::selected", G_CALLBACK (store_choice), (gpointer) choices[i]);
    }
  for (guint i = 0; i < G_N_ELEMENTS (bound); i++)
    g_settings_bind (liana_preferences (), bound[i][0], gtk_builder_get_object (builder, bound[i][0]),
                     bound[i][1], G_SETTINGS_BIND_DEFAULT);
  GtkWindow *window = GTK_WINDOW (gtk_builder_get_object (builder, "window"));
  gtk_window_set_transient_for (window, parent);
  gtk_window_present (window);
}
