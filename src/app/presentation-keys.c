/* The keys of a presentation, which a clicker also sends. */
#include "app/preferences.h"
#include "app/presentation-private.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

/* The nearest tab in that direction that has a state to show, or -1. */
static int
neighbour (LianaPresentation *self, int direction)
{
  for (int index = self->index + direction; liana_tab_at (self->tabs, index); index += direction)
    if (liana_session_snapshot (liana_tab_session (liana_tab_at (self->tabs, index)))->picture)
      return index;
  return -1;
}

static void
turn (LianaPresentation *self, int direction)
{
  const int next = neighbour (self, direction);
  liana_stage_dismiss (self->stage);
  if (direction > 0 ? liana_lecture_advance (self->lecture, next >= 0)
                    : liana_lecture_retreat (self->lecture))
    return;
  if (next >= 0)
    liana_presentation_show_tab (self, next, direction > 0 ? LIANA_ENTER_AT_START : LIANA_ENTER_AT_END);
  else if (direction > 0)
    liana_presentation_show_hint (self, _ ("The end. Escape leaves the presentation."));
}

/* These keys depend on the state, so each waits until the one before has taken effect. */
void
liana_presentation_work_off_keys (LianaPresentation *self)
{
  while (self->keys.length > 0 && liana_session_is_idle (self->session))
    {
      const guint key = GPOINTER_TO_UINT (g_queue_pop_head (&self->keys));
      if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        liana_session_choose_next (self->session, key == GDK_KEY_Down ? 1 : -1);
      else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        liana_session_change (self->session,
                              key == GDK_KEY_Home ? liana_workbook_rewind : liana_workbook_skip, NULL);
      else if (key == GDK_KEY_r || key == GDK_KEY_BackSpace)
        liana_lecture_return (self->lecture);
      else
        turn (self, key == GDK_KEY_Page_Up || key == GDK_KEY_Left ? -1 : 1);
    }
}

static gboolean
is_step_key (guint key)
{
  static const guint keys[] = { GDK_KEY_Page_Down, GDK_KEY_Right, GDK_KEY_space,    GDK_KEY_Page_Up,
                                GDK_KEY_Left,      GDK_KEY_Up,    GDK_KEY_Down,     GDK_KEY_Home,
                                GDK_KEY_End,       GDK_KEY_r,     GDK_KEY_BackSpace };
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    if (keys[i] == key)
      return TRUE;
  return FALSE;
}

static void
toggle_visible (gpointer widget)
{
  gtk_widget_set_visible (widget, !gtk_widget_get_visible (widget));
}

static gboolean
on_key (LianaPresentation *self, guint key, guint code, GdkModifierType modifiers)
{
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) || liana_focus_is_in_popover (GTK_WIDGET (self)))
    return FALSE;
  key = gdk_keyval_to_lower (key);
  if (key == GDK_KEY_period || key == GDK_KEY_b
      || (gtk_widget_get_visible (self->blank) && is_step_key (key)))
    toggle_visible (self->blank);
  else if (is_step_key (key) && !(modifiers & GDK_SHIFT_MASK))
    {
      g_queue_push_tail (&self->keys, GUINT_TO_POINTER (key));
      liana_presentation_work_off_keys (self);
    }
  else if (key == GDK_KEY_F1 || key == GDK_KEY_h
           || (key == GDK_KEY_Escape && gtk_widget_get_visible (self->help)))
    toggle_visible (self->help);
  else if (key == GDK_KEY_Escape)
    gtk_window_close (GTK_WINDOW (self));
  else if (key == GDK_KEY_s)
    toggle_visible (self->spotlight);
  else if (key == GDK_KEY_q)
    {
      self->quiz = !self->quiz;
      liana_stage_set_quiz (self->stage, self->quiz);
      liana_presentation_show_words (self);
    }
  else if (key == GDK_KEY_c)
    g_settings_set_enum (liana_preferences (), "presentation-style",
                         (g_settings_get_enum (liana_preferences (), "presentation-style") + 1) % 4);
  else if (key == GDK_KEY_v)
    liana_presentation_show_diagram (self, self->diagram_number + 1);
  else if (key == GDK_KEY_p)
    liana_presentation_toggle_presenter (self);
  else
    return FALSE;
  return TRUE;
}

void
liana_presentation_listen (LianaPresentation *self, gpointer window)
{
  liana_capture_keys (window, G_CALLBACK (on_key), self);
}
