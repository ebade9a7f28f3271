/* Stepping and playing, by buttons and by keys. */
#include "app/preferences.h"
#include "app/tab-private.h"
#include "app/widgets.h"

#define PLAY_MILLISECONDS 1300

static const LianaSnapshot *
twin_snapshot (LianaTab *self)
{
  LianaSession *twin = liana_workspace_twin (self->workspace);
  return liana_session_snapshot (twin ? twin : self->session);
}

gboolean
liana_tab_can_go_forward (LianaTab *self)
{
  return liana_session_snapshot (self->session)->offers->len > 0 || twin_snapshot (self)->offers->len > 0;
}

gboolean
liana_tab_can_go_back (LianaTab *self)
{
  return liana_session_snapshot (self->session)->depth > 0 || twin_snapshot (self)->depth > 0;
}

static void
step_forward (LianaTab *self)
{
  liana_tab_flush (self);
  liana_session_forward (self->session);
  if (liana_workspace_twin (self->workspace))
    liana_session_forward (liana_workspace_twin (self->workspace));
}

void
liana_tab_forward (LianaTab *self)
{
  liana_tab_pause (self);
  step_forward (self);
}

/* The side that ended early waits until the other is back level with it. */
void
liana_tab_back (LianaTab *self)
{
  LianaSession *twin = liana_workspace_twin (self->workspace);
  const guint depth = liana_session_snapshot (self->session)->depth, twin_depth = twin_snapshot (self)->depth;
  liana_tab_pause (self);
  if (depth >= twin_depth)
    liana_session_change (self->session, liana_workbook_back, NULL);
  if (twin && twin_depth >= depth)
    liana_session_change (twin, liana_workbook_back, NULL);
}

void
liana_tab_move (LianaTab *self, LianaChange *change, const char *command)
{
  const LianaRequest request = { .name = command };
  liana_tab_pause (self);
  liana_tab_flush (self);
  liana_session_change (self->session, change, &request);
  if (liana_workspace_twin (self->workspace))
    liana_session_change (liana_workspace_twin (self->workspace), change, &request);
}

void
liana_tab_pause (LianaTab *self)
{
  g_clear_handle_id (&self->playing, g_source_remove);
  liana_controls_show_playing (self->controls, FALSE);
}

static gboolean
play_step (gpointer user_data)
{
  LianaTab *self = user_data;
  self->playing = 0;
  const gboolean ready = liana_session_is_idle (self->session);
  const gboolean goes_on =
      liana_session_snapshot (self->session)->preferred >= 0 || twin_snapshot (self)->preferred >= 0;
  if (ready && goes_on)
    step_forward (self);
  if (goes_on)
    self->playing = g_timeout_add (PLAY_MILLISECONDS / g_settings_get_double (liana_preferences (), "speed"),
                                   play_step, self);
  liana_controls_show_playing (self->controls, goes_on);
  return G_SOURCE_REMOVE;
}

void
liana_tab_toggle_playing (LianaTab *self)
{
  if (self->playing)
    liana_tab_pause (self);
  else
    play_step (self);
}

/* Escape always returns to the canvas. Other keys belong to whatever edits text or a value. */
gboolean
liana_tab_handle_key (LianaTab *self, guint key, GdkModifierType modifiers)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SHIFT_MASK)
      || liana_focus_is_in_popover (GTK_WIDGET (self)))
    return FALSE;
  if (key == GDK_KEY_Escape)
    {
      liana_tab_pause (self);
      liana_workspace_dismiss (self->workspace);
      gtk_widget_grab_focus (GTK_WIDGET (self->workspace));
      return TRUE;
    }
  if (GTK_IS_EDITABLE (focus) || GTK_IS_TEXT_VIEW (focus) || GTK_IS_RANGE (focus) || GTK_IS_PANED (focus)
      || g_str_equal (liana_workspace_view (self->workspace), "analysis"))
    return FALSE;

  if (key == GDK_KEY_Right || key == GDK_KEY_Page_Down || (key == GDK_KEY_space && !GTK_IS_BUTTON (focus)))
    liana_tab_forward (self);
  else if (key == GDK_KEY_Left || key == GDK_KEY_Page_Up)
    liana_tab_back (self);
  else if (key == GDK_KEY_Home || key == GDK_KEY_End)
    liana_tab_move (self, key == GDK_KEY_Home ? liana_workbook_rewind : liana_workbook_skip, NULL);
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    liana_session_choose_next (self->session, key == GDK_KEY_Down ? 1 : -1);
  else if (key == GDK_KEY_p)
    liana_tab_toggle_playing (self);
  else
    return FALSE;
  return TRUE;
}
