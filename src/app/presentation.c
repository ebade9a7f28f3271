#include "app/preferences.h"
#include "app/presentation-private.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

/* Sizes are shares of the screen's height, so that any projector shows the same. */
#define TEXT_SHARE (1.0 / 32)
#define RULE_SHARE 0.46
#define SIDE_SHARE 0.33 /* of the width */
#define POINTS_IN_HEIGHT 210.0
#define LINE_WEIGHT 1.4
#define HINT_SECONDS 4

G_DEFINE_FINAL_TYPE (LianaPresentation, liana_presentation, GTK_TYPE_WINDOW)

static gboolean
hide_hint (gpointer user_data)
{
  LianaPresentation *self = user_data;
  self->hint_timer = 0;
  liana_label_show (self->hint, NULL);
  return G_SOURCE_REMOVE;
}

void
liana_presentation_show_hint (LianaPresentation *self, const char *text)
{
  g_clear_handle_id (&self->hint_timer, g_source_remove);
  self->hint_timer = g_timeout_add_seconds (HINT_SECONDS, hide_hint, self);
  liana_label_show (self->hint, text);
}

/* The rule in use is the one being matched, or else the one just applied. */
static void
show_rule (LianaPresentation *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const LianaOffer *offer = liana_session_highlight (self->session);
  const gboolean in_use = offer || snapshot->last_move;
  const LianaExhibit *drawn =
      in_use ? liana_session_rule_picture (self->session, offer ? offer->move->rule : snapshot->last_rule)
             : NULL;
  g_autofree char *name =
      g_strjoin (offer && *offer->details ? ":  " : "", offer ? offer->label : snapshot->last_move,
                 offer ? offer->details : NULL, NULL);
  liana_canvas_set_picture (self->rule_canvas, drawn ? drawn->picture : NULL, FALSE);
  gtk_label_set_text (self->rule_name, name);
  gtk_widget_set_opacity (self->rule_box, in_use);
}

void
liana_presentation_show_words (LianaPresentation *self)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (self->session);
  const char *mode = liana_lecture_is_on_detour (self->lecture) ? _ ("Detour (R returns)")
                     : self->quiz                               ? _ ("Where is a redex?")
                                                                : NULL;
  g_autofree char *step = g_strdup_printf (_ ("Step %u"), snapshot->depth);
  g_autofree char *position = g_strconcat (mode ? mode : "", mode ? "  ·  " : "", step, NULL);
  gtk_label_set_text (self->heading, liana_tab_title (liana_tab_at (self->tabs, self->index)));
  gtk_label_set_text (self->position, position);
  gtk_label_set_text (self->note, liana_snapshot_lecture_note (snapshot));
}

void
liana_presentation_show_diagram (LianaPresentation *self, guint number)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  for (const LianaView *view = liana_session_snapshot (self->session)->calculus->views; view && view->id;
       view++)
    g_ptr_array_add (names, liana_view_name (view));
  g_ptr_array_add (names, g_strdup ("tree"));
  g_ptr_array_add (names, g_strdup ("graph"));
  self->diagram_number = number % (names->len + 1);

  liana_release_focus (GTK_WIDGET (self->middle));
  if (self->diagram)
    gtk_box_remove (self->middle, GTK_WIDGET (g_steal_pointer (&self->diagram)));
  gtk_widget_set_visible (GTK_WIDGET (self->stage), self->diagram_number == 0);
  if (self->diagram_number == 0)
    {
      gtk_widget_grab_focus (GTK_WIDGET (liana_stage_canvas (self->stage)));
      return;
    }
  const LianaStyle style = liana_canvas_style (liana_stage_canvas (self->stage));
  self->diagram = g_object_new (LIANA_TYPE_DIAGRAM_VIEW, NULL);
  liana_canvas_set_style (liana_diagram_view_canvas (self->diagram), &style);
  liana_canvas_set_max_scale (liana_diagram_view_canvas (self->diagram), self->height / POINTS_IN_HEIGHT);
  liana_diagram_view_bind (self->diagram, self->session);
  liana_diagram_view_show (self->diagram, g_ptr_array_index (names, self->diagram_number - 1));
  gtk_box_prepend (self->middle, GTK_WIDGET (self->diagram));
  gtk_widget_grab_focus (GTK_WIDGET (liana_diagram_view_canvas (self->diagram)));
}

void
liana_presentation_show_tab (LianaPresentation *self, int index, LianaEntry entry)
{
  g_clear_pointer (&self->lecture, liana_lecture_free);
  g_signal_group_set_target (self->session_signals, NULL);
  self->index = index;
  g_set_object (&self->session, liana_tab_session (liana_tab_at (self->tabs, index)));
  adw_tab_view_set_selected_page (self->tabs, adw_tab_view_get_nth_page (self->tabs, index));
  self->lecture = liana_lecture_new (self->session, entry);
  liana_stage_set_session (self->stage, self->session);
  g_signal_group_set_target (self->session_signals, self->session);
  if (self->presenter)
    liana_presenter_set_session (self->presenter, self->session);
  liana_presentation_show_diagram (self, 0);
  liana_presentation_show_words (self);
  show_rule (self);
}

static void
apply_style (LianaPresentation *self)
{
  static const LianaTheme themes[] = { LIANA_THEME_LIGHT, LIANA_THEME_DARK, LIANA_THEME_CONTRAST,
                                       LIANA_THEME_CONTRAST_DARK };
  LianaStyle style = liana_style (themes[g_settings_get_enum (liana_preferences (), "presentation-style")]);
  style.weight = MAX (style.weight, LINE_WEIGHT);
  liana_stage_set_style (self->stage, &style);
  liana_canvas_set_style (self->rule_canvas, &style);
  if (self->diagram)
    liana_canvas_set_style (liana_diagram_view_canvas (self->diagram), &style);

  const LianaColour paper = style.background, ink = liana_style_role_colour (&style, LIANA_ROLE_PLAIN);
  g_autofree char *css =
      g_strdup_printf ("window.presentation, window.presentation .stage { background: rgb(%d, %d, %d); "
                       "color: rgb(%d, %d, %d); font-size: %dpx; }",
                       (int) (paper.red * 255.5), (int) (paper.green * 255.5), (int) (paper.blue * 255.5),
                       (int) (ink.red * 255), (int) (ink.green * 255), (int) (ink.blue * 255),
                       (int) (self->height * TEXT_SHARE));
  gtk_css_provider_load_from_data (self->sizes, css, -1);
  liana_toggle_css_class (self, "contrast", style.theme >= LIANA_THEME_CONTRAST);
  gtk_widget_set_size_request (self->rule_box, -1, self->height * RULE_SHARE);
  liana_canvas_set_max_scale (liana_stage_canvas (self->stage), self->height / POINTS_IN_HEIGHT);
  liana_canvas_set_max_scale (self->rule_canvas, self->height / POINTS_IN_HEIGHT / 1.6);
}

static gboolean
on_presenter_closed (LianaPresentation *self)
{
  self->presenter = NULL;
  return FALSE;
}

void
liana_presentation_toggle_presenter (LianaPresentation *self)
{
  if (self->presenter)
    {
      gtk_window_destroy (GTK_WINDOW (g_steal_pointer (&self->presenter)));
      return;
    }
  self->presenter = g_object_new (LIANA_TYPE_PRESENTER, "transient-for",
                                  gtk_window_get_transient_for (GTK_WINDOW (self)), NULL);

  liana_presenter_set_session (self->presenter, self->session);
  liana_presentation_listen (self, self->presenter);
  g_signal_connect_swapped (self->presenter, "close-request", G_CALLBACK (on_presenter_closed), self);
  gtk_window_present (GTK_WINDOW (self->presenter));
}

static void
on_changed (LianaPresentation *self)
{
  liana_presentation_show_words (self);
  liana_presentation_work_off_keys (self);
}

/* The presenter stays on the lecturer's screen, and the class gets another if there is one. */
static GdkMonitor *
choose_monitor (GtkWindow *parent, gboolean with_presenter)
{
  GdkDisplay *display = gtk_widget_get_display (GTK_WIDGET (parent));
  GdkMonitor *own =
      gdk_display_get_monitor_at_surface (display, gtk_native_get_surface (GTK_NATIVE (parent)));
  GListModel *monitors = gdk_display_get_monitors (display);
  for (guint i = 0; i < g_list_model_get_n_items (monitors); i++)
    {
      g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, i);
      if (!own || (with_presenter && monitor != own))
        return g_steal_pointer (&monitor);
    }
  return own ? g_object_ref (own) : NULL;
}

void
liana_presentation_start (GtkWindow *parent, AdwTabView *tabs)
{
  LianaPresentation *self =
      g_object_new (LIANA_TYPE_PRESENTATION, "transient-for", parent, "destroy-with-parent", TRUE, NULL);
  const gboolean with_presenter = g_settings_get_boolean (liana_preferences (), "presenter-window");
  g_autoptr (GdkMonitor) monitor = choose_monitor (parent, with_presenter);
  GdkRectangle screen = { 0, 0, 1024, 768 };
  if (monitor)
    {
      gdk_monitor_get_geometry (monitor, &screen);
      gtk_window_fullscreen_on_monitor (GTK_WINDOW (self), monitor);
    }
  gtk_window_set_default_size (GTK_WINDOW (self), screen.width, screen.height);
  self->height = screen.height;
  gtk_widget_set_size_request (self->side, screen.width * SIDE_SHARE, -1);
  self->tabs = g_object_ref (tabs);
  g_signal_connect_object (tabs, "notify::n-pages", G_CALLBACK (gtk_window_destroy), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (tabs, "page-reordered", G_CALLBACK (gtk_window_destroy), self, G_CONNECT_SWAPPED);
  apply_style (self);
  liana_presentation_show_tab (
      self, adw_tab_view_get_page_position (tabs, adw_tab_view_get_selected_page (tabs)), LIANA_ENTER_HERE);
  liana_presentation_show_hint (self, _ ("H shows the keys"));
  if (with_presenter)
    liana_presentation_toggle_presenter (self);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (liana_stage_canvas (self->stage)));
}

static void
liana_presentation_dispose (GObject *object)
{
  LianaPresentation *self = LIANA_PRESENTATION (object);
  liana_release_focus (GTK_WIDGET (self));
  if (self->presenter)
    liana_presentation_toggle_presenter (self);
  if (self->sizes)
    gtk_style_context_remove_provider_for_display (gdk_display_get_default (),
                                                   GTK_STYLE_PROVIDER (self->sizes));
  g_clear_handle_id (&self->hint_timer, g_source_remove);
  g_clear_object (&self->sizes);
  g_clear_object (&self->session_signals);
  g_clear_pointer (&self->lecture, liana_lecture_free);
  g_clear_object (&self->session);
  g_clear_object (&self->tabs);
  g_queue_clear (&self->keys);
  G_OBJECT_CLASS (liana_presentation_parent_class)->dispose (object);
}

static void
liana_presentation_class_init (LianaPresentationClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_presentation_dispose;
  g_type_ensure (LIANA_TYPE_STAGE);
  g_type_ensure (LIANA_TYPE_SPOTLIGHT);
  LIANA_USE_TEMPLATE (klass, "presentation.ui", LIANA_CHILD (LianaPresentation, middle),
                      LIANA_CHILD (LianaPresentation, stage), LIANA_CHILD (LianaPresentation, rule_canvas),
                      LIANA_CHILD (LianaPresentation, heading), LIANA_CHILD (LianaPresentation, position),
                      LIANA_CHILD (LianaPresentation, rule_name), LIANA_CHILD (LianaPresentation, note),
                      LIANA_CHILD (LianaPresentation, hint), LIANA_CHILD (LianaPresentation, side),
                      LIANA_CHILD (LianaPresentation, rule_box), LIANA_CHILD (LianaPresentation, blank),
                      LIANA_CHILD (LianaPresentation, help), LIANA_CHILD (LianaPresentation, spotlight));
}

static void
liana_presentation_init (LianaPresentation *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->sizes = gtk_css_provider_new ();
  gtk_style_context_add_provider_for_display (gdk_display_get_default (), GTK_STYLE_PROVIDER (self->sizes),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  self->session_signals = g_signal_group_new (LIANA_TYPE_SESSION);
  g_signal_group_connect_swapped (self->session_signals, "changed", G_CALLBACK (on_changed), self);
  g_signal_group_connect_swapped (self->session_signals, "selected", G_CALLBACK (show_rule), self);
  g_signal_group_connect_swapped (self->session_signals, "drawn", G_CALLBACK (show_rule), self);
  g_signal_group_connect_swapped (self->session_signals, "failed", G_CALLBACK (liana_presentation_show_hint),
                                  self);
  g_signal_connect_object (liana_preferences (), "changed::presentation-style", G_CALLBACK (apply_style),
                           self, G_CONNECT_SWAPPED);
  gtk_widget_set_cursor_from_name (self->blank, "none");
  liana_presentation_listen (self, self);
  liana_add_controller (self, gtk_event_controller_motion_new (), "motion", G_CALLBACK (liana_spotlight_aim),
                        self->spotlight);
}
