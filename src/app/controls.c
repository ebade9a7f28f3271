#include "app/controls.h"

#include "app/canvas.h"
#include "app/option-rows.h"
#include "app/preferences.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define RULE_MAX_SCALE 1.2

struct _LianaControls
{
  GtkBox parent_instance;
  LianaStartBar *start_bar;
  LianaMoveList *move_list;
  GtkDropDown *rule_choice;
  GtkStringList *rule_names;
  GtkToggleButton *why_not;
  GtkWidget *hint;
  GtkLabel *rule_caption;
  LianaCanvas *rule_canvas;
  GtkButton *play;
  GtkBox *commands, *main_option;
  GtkGrid *options;
  GtkAdjustment *speed;

  LianaSession *session;
  const LianaCalculus *calculus; /* that the options and commands were made for */
  gboolean following;
};

G_DEFINE_FINAL_TYPE (LianaControls, liana_controls, GTK_TYPE_BOX)

static void
show_rule (LianaControls *self)
{
  const LianaSelection selection = liana_session_selection (self->session);
  const LianaOffer *hovered =
      liana_snapshot_offer (liana_session_snapshot (self->session), selection.hovered);
  const guint rule = hovered ? hovered->move->rule : selection.rule;
  const LianaExhibit *drawn = liana_session_rule_picture (self->session, rule);
  if (drawn || liana_session_snapshot (self->session)->rule_names->len == 0)
    liana_canvas_set_picture (self->rule_canvas, drawn ? drawn->picture : NULL, FALSE);
  if (drawn)
    {
      liana_label_show (self->rule_caption, drawn->text);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->rule_caption), drawn->text);
    }
  self->following = TRUE;
  gtk_drop_down_set_selected (self->rule_choice, rule);
  gtk_toggle_button_set_active (self->why_not, selection.asking);
  self->following = FALSE;
  gtk_widget_set_visible (self->hint, selection.asking);
}

static void
on_rule_controls_changed (LianaControls *self)
{
  if (self->following || !self->session)
    return;
  LianaSelection selection = liana_session_selection (self->session);
  const guint rule = gtk_drop_down_get_selected (self->rule_choice);
  selection.rule = rule == GTK_INVALID_LIST_POSITION ? 0 : rule;
  selection.asking = gtk_toggle_button_get_active (self->why_not);
  selection.previewed = FALSE;
  liana_session_select (self->session, selection);
}

static void
append_command (LianaControls *self, const char *label, const char *action, const char *target)
{
  GtkWidget *text =
      g_object_new (GTK_TYPE_LABEL, "label", label, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", text, "tooltip-text", label, "hexpand", TRUE,
                                    "focus-on-click", FALSE, NULL);

  if (target)
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  gtk_box_append (self->commands, button);
}

/* The strategy, or else the first option, stays in sight; the rest are a click away. */
static void
make_calculus_controls (LianaControls *self, const LianaCalculus *calculus)
{
  const LianaOption *main_option = liana_option_find (calculus->options, "strategy");
  if (!main_option && calculus->options && calculus->options->key)
    main_option = calculus->options;
  liana_remove_children (GTK_WIDGET (self->main_option));
  if (main_option)
    {
      gtk_box_append (self->main_option, liana_label_new (_ (main_option->label), NULL, 1));
      gtk_box_append (self->main_option, liana_option_control_new (self->session, main_option));
    }
  liana_option_grid_fill (self->options, self->session, calculus->options, main_option);

  liana_remove_children (GTK_WIDGET (self->commands));
  for (const LianaCommand *command = calculus->commands; command && command->id; command++)
    append_command (self, _ (command->label), "win.command", command->id);
  if (calculus->searches)
    append_command (self, _ ("Search All Branches"), "win.search", NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->commands),
                          gtk_widget_get_first_child (GTK_WIDGET (self->commands)) != NULL);
}

static void
follow_snapshot (LianaControls *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  self->following = TRUE;
  liana_string_list_assign (self->rule_names, snapshot->rule_names);
  self->following = FALSE;
  gtk_widget_set_sensitive (GTK_WIDGET (self->why_not), snapshot->picture && snapshot->rule_names->len > 0);
  if (snapshot->calculus != self->calculus)
    make_calculus_controls (self, snapshot->calculus);
  self->calculus = snapshot->calculus;
}

static void
enlarge_rule (LianaControls *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.view", "s", "rule");
}

void
liana_controls_bind (LianaControls *self, LianaSession *session)
{
  self->session = g_object_ref (session);
  liana_start_bar_bind (self->start_bar, session);
  liana_move_list_bind (self->move_list, session);
  g_signal_connect_object (session, "changed", G_CALLBACK (follow_snapshot), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "selected", G_CALLBACK (show_rule), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (session, "drawn", G_CALLBACK (show_rule), self, G_CONNECT_SWAPPED);
}

LianaStartBar *
liana_controls_start_bar (LianaControls *self)
{
  return self->start_bar;
}

LianaMoveList *
liana_controls_move_list (LianaControls *self)
{
  return self->move_list;
}

void
liana_controls_show_playing (LianaControls *self, gboolean playing)
{
  gtk_button_set_icon_name (self->play,
                            playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->play), playing ? _ ("Pause") : _ ("Play"));
  liana_set_accessible_label (self->play, playing ? _ ("Pause") : _ ("Play"));
}

static void
liana_controls_dispose (GObject *object)
{
  g_clear_object (&LIANA_CONTROLS (object)->session);
  G_OBJECT_CLASS (liana_controls_parent_class)->dispose (object);
}

static void
liana_controls_class_init (LianaControlsClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_controls_dispose;
  g_type_ensure (LIANA_TYPE_CANVAS);
  g_type_ensure (LIANA_TYPE_START_BAR);
  g_type_ensure (LIANA_TYPE_MOVE_LIST);
  LIANA_USE_TEMPLATE (klass, "controls.ui", LIANA_CHILD (LianaControls, start_bar),
                      LIANA_CHILD (LianaControls, move_list), LIANA_CHILD (LianaControls, rule_choice),
                      LIANA_CHILD (LianaControls, rule_names), LIANA_CHILD (LianaControls, why_not),
                      LIANA_CHILD (LianaControls, hint), LIANA_CHILD (LianaControls, rule_caption),
                      LIANA_CHILD (LianaControls, rule_canvas), LIANA_CHILD (LianaControls, play),
                      LIANA_CHILD (LianaControls, commands), LIANA_CHILD (LianaControls, main_option),
                      LIANA_CHILD (LianaControls, options), LIANA_CHILD (LianaControls, speed));
}

static void
liana_controls_init (LianaControls *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  liana_canvas_set_max_scale (self->rule_canvas, RULE_MAX_SCALE);
  liana_drop_down_ellipsize (self->rule_choice);
  liana_controls_show_playing (self, FALSE);
  g_settings_bind (liana_preferences (), "speed", self->speed, "value", G_SETTINGS_BIND_DEFAULT);
  g_signal_connect_swapped (self->rule_choice, "notify::selected", G_CALLBACK (on_rule_controls_changed),
                            self);
  g_signal_connect_swapped (self->why_not, "toggled", G_CALLBACK (on_rule_controls_changed), self);
  g_signal_connect_swapped (self->rule_canvas, "activated", G_CALLBACK (enlarge_rule), self);
}
