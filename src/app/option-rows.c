#include "app/option-rows.h"

#include "app/widgets.h"

#include <glib/gi18n.h>

static const LianaOption *
option_of (gpointer control)
{
  return g_object_get_data (control, "option");
}

static const char *
setting_of (LianaSession *session, const LianaOption *option)
{
  return liana_settings_get (liana_session_snapshot (session)->settings, option, option->key);
}

static char *
control_value (GtkWidget *control)
{
  const LianaOption *option = option_of (control);
  if (option->kind == LIANA_OPTION_CHOICE)
    return g_strdup (option->choices[gtk_drop_down_get_selected (GTK_DROP_DOWN (control))].value);
  if (option->kind == LIANA_OPTION_TOGGLE)
    return g_strdup (gtk_switch_get_active (GTK_SWITCH (control)) ? "yes" : "no");
  if (option->kind == LIANA_OPTION_NUMBER)
    return g_strdup_printf ("%d", gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (control)));
  return g_strdup (gtk_editable_get_text (GTK_EDITABLE (control)));
}

static void
store (GtkWidget *control)
{
  LianaSession *session = g_object_get_data (G_OBJECT (control), "session");
  g_autofree char *value = control_value (control);
  if (!g_object_get_data (G_OBJECT (control), "following")
      && (!g_str_equal (value, setting_of (session, option_of (control)))
          || !liana_session_is_idle (session)))
    liana_session_change (session, liana_workbook_set_option,
                          &(LianaRequest){ .name = option_of (control)->key, .text = value });
}

static void
follow (GtkWidget *control, LianaSession *session)
{
  const LianaOption *option = option_of (control);
  const char *value = setting_of (session, option);
  if (!liana_session_is_idle (session) && gtk_widget_get_parent (control))
    return;
  g_object_set_data (G_OBJECT (control), "following", control);
  for (guint i = 0; option->kind == LIANA_OPTION_CHOICE && option->choices[i].value; i++)
    if (g_str_equal (option->choices[i].value, value))
      gtk_drop_down_set_selected (GTK_DROP_DOWN (control), i);
  if (option->kind == LIANA_OPTION_TOGGLE)
    gtk_switch_set_active (GTK_SWITCH (control), g_str_equal (value, "yes"));
  else if (option->kind == LIANA_OPTION_NUMBER)
    gtk_spin_button_set_value (GTK_SPIN_BUTTON (control), g_ascii_strtod (value, NULL));
  else if (option->kind == LIANA_OPTION_TEXT && !gtk_widget_get_focus_child (control))
    gtk_editable_set_text (GTK_EDITABLE (control), value);
  g_object_set_data (G_OBJECT (control), "following", NULL);
}

static GtkWidget *
choice_control_new (const LianaOption *option)
{
  GtkStringList *labels = gtk_string_list_new (NULL);
  for (const LianaChoice *choice = option->choices; choice->value; choice++)
    gtk_string_list_append (labels, _ (choice->label));
  GtkWidget *control = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
  liana_drop_down_ellipsize (GTK_DROP_DOWN (control));
  return control;
}

static GtkWidget *
text_control_new (void)
{
  GtkWidget *control = gtk_entry_new ();
  liana_add_controller (control, gtk_event_controller_focus_new (), "leave", G_CALLBACK (store), control);
  return control;
}

GtkWidget *
liana_option_control_new (LianaSession *session, const LianaOption *option)
{
  static const char *const signals[] = {
    [LIANA_OPTION_CHOICE] = "notify::selected",
    [LIANA_OPTION_TOGGLE] = "notify::active",
    [LIANA_OPTION_NUMBER] = "value-changed",
    [LIANA_OPTION_TEXT] = "activate",
  };
  GtkWidget *control =
      option->kind == LIANA_OPTION_CHOICE ? choice_control_new (option)
      : option->kind == LIANA_OPTION_TOGGLE
          ? g_object_new (GTK_TYPE_SWITCH, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_CENTER, NULL)
      : option->kind == LIANA_OPTION_NUMBER ? gtk_spin_button_new_with_range (0, G_MAXINT, 1)
                                            : text_control_new ();
  g_object_set_data (G_OBJECT (control), "option", (gpointer) option);
  g_object_set_data_full (G_OBJECT (control), "session", g_object_ref (session), g_object_unref);
  gtk_widget_set_hexpand (control, TRUE);
  gtk_widget_set_tooltip_text (control, option->help ? _ (option->help) : NULL);
  liana_set_accessible_label (control, _ (option->label));
  follow (control, session);
  g_signal_connect (control, signals[option->kind], G_CALLBACK (store), NULL);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow), control, G_CONNECT_SWAPPED);
  return control;
}

void
liana_option_grid_fill (GtkGrid *grid, LianaSession *session, const LianaOption *options,
                        const LianaOption *except)
{
  liana_remove_children (GTK_WIDGET (grid));
  int row = 0;
  for (const LianaOption *option = options; option && option->key; option++)
    if (option != except)
      {
        gtk_grid_attach (grid, g_object_new (GTK_TYPE_LABEL, "label", _ (option->label), "xalign", 0.0, NULL),
                         0, row, 1, 1);
        gtk_grid_attach (grid, liana_option_control_new (session, option), 1, row++, 1, 1);
      }
  gtk_widget_set_visible (GTK_WIDGET (grid), row > 0);
}
