#include "app/prompts.h"

#include <glib/gi18n.h>

void
liana_ask (GtkWidget *parent, const char *heading, const char *body, const char *const *responses,
           GCallback on_response, gpointer object)
{
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, body));
  for (const char *const *response = responses; *response; response += 2)
    {
      adw_message_dialog_add_response (dialog, response[0], response[1]);
      if (g_str_equal (response[0], "discard"))
        adw_message_dialog_set_response_appearance (dialog, response[0], ADW_RESPONSE_DESTRUCTIVE);
      else
        adw_message_dialog_set_default_response (dialog, response[0]);
    }
  adw_message_dialog_set_close_response (dialog, responses[0]);
  if (on_response)
    g_signal_connect_object (dialog, "response", on_response, object, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));
}

typedef struct
{
  LianaFileChosen chosen;
  GWeakRef object;
} FileChoice;

static void
on_file_chosen (GtkFileChooserNative *chooser, int response, gpointer user_data)
{
  g_autofree FileChoice *choice = user_data;
  g_autoptr (GObject) object = g_weak_ref_get (&choice->object);
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser)) : NULL;
  g_autofree char *path = file ? g_file_get_path (file) : NULL;
  g_weak_ref_clear (&choice->object);
  g_object_unref (chooser);
  if (object)
    choice->chosen (object, path);
}

void
liana_choose_file (GtkWidget *parent, const char *title, const char *folder, const char *name,
                   GtkFileFilter *filter, LianaFileChosen chosen, gpointer object)
{
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (
      title, GTK_WINDOW (gtk_widget_get_root (parent)),
      name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  g_autoptr (GFile) place = folder ? g_file_new_for_path (folder) : NULL;
  if (place)
    gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (chooser), place, NULL);
  if (name)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (chooser), name);
  if (filter)
    {
      g_autoptr (GtkFileFilter) all = gtk_file_filter_new ();
      gtk_file_filter_set_name (all, _ ("All Files"));
      gtk_file_filter_add_pattern (all, "*");
      gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (chooser), filter);
      gtk_file_chooser_add_filter (GTK_FILE_CHOOSER (chooser), all);
    }
  FileChoice *choice = g_new (FileChoice, 1);
  choice->chosen = chosen;
  g_weak_ref_init (&choice->object, object);
  g_signal_connect (chooser, "response", G_CALLBACK (on_file_chosen), choice);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
