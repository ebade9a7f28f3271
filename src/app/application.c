#include "app/application.h"

#include "app/preferences.h"
#include "app/reference.h"
#include "app/widgets.h"
#include "app/window.h"
#include "core/config.h"

#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

static LianaWindow *
main_window (GtkApplication *application)
{
  GtkWindow *existing = gtk_application_get_active_window (application);
  LianaWindow *window = existing ? LIANA_WINDOW (existing) : liana_window_new (application);
  gtk_window_present (GTK_WINDOW (window));
  if (!existing)
    liana_window_recover (window);
  return window;
}

static void
on_open (GtkApplication *application, GFile **files, int n_files)
{
  LianaWindow *window = main_window (application);
  for (int i = 0; i < n_files; i++)
    if (g_file_peek_path (files[i]))
      liana_window_open (window, g_file_peek_path (files[i]), LIANA_ORIGIN_FILE);
    else
      liana_announce (GTK_WIDGET (window), _ ("Only local files can be opened"));
}

static void
show_preferences (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  liana_preferences_show (gtk_application_get_active_window (application));
}

static void
show_reference (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  liana_reference_show (gtk_application_get_active_window (application));
}

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  adw_show_about_window (gtk_application_get_active_window (application), "application-name", "Liana",
                         "application-icon", LIANA_APPLICATION_ID, "version", LIANA_VERSION, "comments",
                         _ ("See graph rewriting and unification happen"),
                         /* Translators: say who or what made the translation. */
                         "translator-credits", _ ("translator-credits"), NULL);
}

/* Closing the window asks about unsaved work. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  gtk_window_close (gtk_application_get_active_window (application));
}

static void
on_startup (GtkApplication *application)
{
  static const GActionEntry actions[] = { { "preferences", show_preferences },
                                          { "reference", show_reference },
                                          { "about", show_about },
                                          { "quit", quit } };
  static const char *const accelerators[][2] = { { "app.preferences", "<Control>comma" },
                                                 { "app.reference", "F1" },
                                                 { "app.quit", "<Control>q" } };
  gtk_source_init ();
  gtk_window_set_default_icon_name (LIANA_APPLICATION_ID);
  liana_preferences_apply ();
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions), application);
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (application, accelerators[i][0],
                                           (const char *const[]){ accelerators[i][1], NULL });
}

static int
on_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("liana %s\n", LIANA_VERSION);
  return 0;
}

GApplication *
liana_application_new (void)
{
  GApplication *application =
      G_APPLICATION (adw_application_new (LIANA_APPLICATION_ID, G_APPLICATION_HANDLES_OPEN));
  g_set_application_name ("Liana");
  g_application_set_option_context_parameter_string (application, _ ("[FILE…]"));
  g_application_set_option_context_summary (application, _ ("See graph rewriting and unification happen"));
  g_application_add_main_option (application, "version", 0, 0, G_OPTION_ARG_NONE, _ ("Show the version"),
                                 NULL);
  g_signal_connect (application, "handle-local-options", G_CALLBACK (on_local_options), NULL);
  g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
  g_signal_connect (application, "activate", G_CALLBACK (main_window), NULL);
  g_signal_connect (application, "open", G_CALLBACK (on_open), NULL);
  return application;
}
