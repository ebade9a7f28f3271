/* The actions of the main window, and when each can be used. */
#include "app/export-dialog.h"
#include "app/preferences.h"
#include "app/presentation.h"
#include "app/prompts.h"
#include "app/sharing.h"
#include "app/widgets.h"
#include "app/window-private.h"

#include <glib/gi18n.h>

#define NOTICE_SECONDS 5
#define ZOOM_STEP 1.25
#define NEW_DOCUMENT                                                                                         \
  "calculus collapsed-tree\nvars x y\n\nrule zero: x + 0 -> x\nrule step: x + s(y) -> s(x + y)\n\nstart "    \
  "s(0) + s(s(0))\n"

typedef enum
{
  NEEDS_NOTHING,
  NEEDS_TAB,
  NEEDS_SYSTEM,
  NEEDS_STATE,
  NEEDS_MOVE,
  NEEDS_HISTORY,
} Need;

typedef struct
{
  const char *name;
  void (*run) (LianaWindow *self, LianaTab *tab, GVariant *parameter);
  Need need;
  const char *accelerator;
  const char *parameter_type;
  LianaChange *change; /* instead of `run`, for actions that only move in the derivation */
  gboolean stateful;
} Action;

static void
add_untitled (LianaWindow *self, const char *text, LianaOrigin origin)
{
  g_autofree char *name = g_strconcat (_ ("Untitled"), ".liana", NULL);
  g_autoptr (LianaSource) source = liana_source_new (name, NULL, text);
  liana_window_add_tab (self, liana_tab_new (source, origin), TRUE);
}

static void
new_document (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  add_untitled (self, NEW_DOCUMENT, LIANA_ORIGIN_FILE);
}

static void
open_text (LianaWindow *self, LianaTab *tab, GVariant *text)
{
  add_untitled (self, g_variant_get_string (text, NULL), LIANA_ORIGIN_EXAMPLE);
}

static void
choose_file (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_window_choose_file (self);
}

static void
open_file (LianaWindow *self, LianaTab *tab, GVariant *path)
{
  liana_window_open (self, g_variant_get_bytestring (path), LIANA_ORIGIN_FILE);
}

static void
open_example (LianaWindow *self, LianaTab *tab, GVariant *path)
{
  liana_window_open (self, g_variant_get_bytestring (path), LIANA_ORIGIN_EXAMPLE);
}

static void
toggle_examples (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  gtk_toggle_button_set_active (self->examples_button, tab != NULL);
}

static gboolean
hide_notice (gpointer user_data)
{
  LianaWindow *self = user_data;
  self->notice_timer = 0;
  liana_label_show (self->notice, NULL);
  return G_SOURCE_REMOVE;
}

/* Not an AdwToast: that cuts long messages short, and in libadwaita 1.2 closing one early crashes. */
static void
announce (LianaWindow *self, LianaTab *tab, GVariant *message)
{
  g_autofree char *sentence = liana_sentence (g_variant_get_string (message, NULL));
  liana_label_show (self->notice, sentence);
  g_clear_handle_id (&self->notice_timer, g_source_remove);
  self->notice_timer = g_timeout_add_seconds (NOTICE_SECONDS, hide_notice, self);
}

static void
save (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_save_async (tab, FALSE, NULL, NULL);
}

static void
save_as (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_save_async (tab, TRUE, NULL, NULL);
}

static void
close_tab (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  adw_tab_view_close_page (self->tabs, adw_tab_view_get_selected_page (self->tabs));
}

static void
show_export (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_pause (tab);
  liana_export_dialog_show (tab);
}

static void
copy_picture (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  g_autoptr (LianaAlbum) album = liana_album_of_screen (tab);
  if (album)
    liana_copy_album (GTK_WIDGET (self), album, &(LianaExportOptions){ .no_text = TRUE });
}

static void
print (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  g_autoptr (LianaAlbum) album = liana_album_of_screen (tab);
  if (album)
    liana_print_album (GTK_WINDOW (self), album, &(LianaExportOptions){ 0 });
}

static void
present (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_pause (tab);
  liana_presentation_start (GTK_WINDOW (self), self->tabs);
}

static void
forward (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_forward (tab);
}

static void
back (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_back (tab);
}

static void
play (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_toggle_playing (tab);
}

static void
on_clearing_answered (LianaTab *tab, const char *response)
{
  if (g_str_equal (response, "discard"))
    liana_tab_move (tab, liana_workbook_clear, NULL);
}

static void
clear (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_ask (GTK_WIDGET (self), _ ("Clear the Derivation?"),
             _ ("Its steps, branches, notes and pins will be gone."),
             (const char *const[]){ "cancel", _ ("_Cancel"), "discard", _ ("_Discard"), NULL },
             G_CALLBACK (on_clearing_answered), tab);
}

static void
switch_view (LianaWindow *self, LianaTab *tab, GVariant *view)
{
  liana_workspace_set_view (liana_tab_workspace (tab), g_variant_get_string (view, NULL));
  gtk_widget_grab_focus (GTK_WIDGET (tab));
}

static void
switch_calculus (LianaWindow *self, LianaTab *tab, GVariant *name)
{
  liana_tab_flush (tab);
  liana_session_change (liana_tab_session (tab), liana_workbook_switch_calculus,
                        &(LianaRequest){ .name = g_variant_get_string (name, NULL) });
}

static void
zoom (LianaWindow *self, LianaTab *tab, GVariant *direction)
{
  LianaCanvas *canvas = liana_workspace_canvas (liana_tab_workspace (tab));
  if (g_variant_get_int32 (direction) == 0)
    liana_canvas_fit (canvas);
  else
    liana_canvas_zoom (canvas, pow (ZOOM_STEP, g_variant_get_int32 (direction)));
}

static void
edit_source (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_focus_source (tab);
}

static void
edit_start (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_focus_start (tab);
}

static void
edit_note (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_workspace_edit_note (liana_tab_workspace (tab));
}

static void
begin_tour (LianaWindow *self, LianaTab *tab, GVariant *parameter)
{
  liana_tab_begin_tour (tab);
}

static const Action actions[] = {
  { "new", new_document, NEEDS_NOTHING, "<Control>n" },
  { "open", choose_file, NEEDS_NOTHING, "<Control>o" },
  { "open-file", open_file, NEEDS_NOTHING, NULL, "ay" },
  { "open-example", open_example, NEEDS_NOTHING, NULL, "ay" },
  { "open-text", open_text, NEEDS_NOTHING, NULL, "s" },
  { "examples", toggle_examples, NEEDS_NOTHING, "<Control>g" },
  { "announce", announce, NEEDS_NOTHING, NULL, "s" },
  { "save", save, NEEDS_TAB, "<Control>s" },
  { "save-as", save_as, NEEDS_TAB, "<Control><Shift>s" },
  { "close-tab", close_tab, NEEDS_TAB, "<Control>w" },
  { "export", show_export, NEEDS_SYSTEM, "<Control>e" },
  { "copy-picture", copy_picture, NEEDS_SYSTEM, "<Control><Shift>c" },
  { "print", print, NEEDS_SYSTEM, "<Control>p" },
  { "present", present, NEEDS_STATE, "F5" },
  { "forward", forward, NEEDS_MOVE },
  { "back", back, NEEDS_HISTORY },
  { "play", play, NEEDS_MOVE },
  { "rewind", NULL, NEEDS_HISTORY, .change = liana_workbook_rewind },
  { "run", NULL, NEEDS_MOVE, "<Control>r", .change = liana_workbook_run },
  { "command", NULL, NEEDS_MOVE, NULL, "s", liana_workbook_run },
  { "search", NULL, NEEDS_STATE, .change = liana_workbook_search },
  { "unpin-all", NULL, NEEDS_STATE, .change = liana_workbook_unpin },
  { "clear", clear, NEEDS_STATE },
  { "view", switch_view, NEEDS_SYSTEM, NULL, "s", .stateful = TRUE },
  { "calculus", switch_calculus, NEEDS_SYSTEM, NULL, "s", .stateful = TRUE },
  { "zoom", zoom, NEEDS_SYSTEM, NULL, "i" },
  { "edit-source", edit_source, NEEDS_TAB, "F6" },
  { "edit-start", edit_start, NEEDS_SYSTEM, "<Control>l" },
  { "edit-note", edit_note, NEEDS_STATE, "F2" },
  { "tour", begin_tour, NEEDS_TAB },
};

static void
activate (GSimpleAction *object, GVariant *parameter, gpointer self)
{
  const Action *action = g_object_get_data (G_OBJECT (object), "entry");
  if (action->run)
    action->run (self, liana_window_tab (self), parameter);
  else
    liana_tab_move (liana_window_tab (self), action->change,
                    parameter ? g_variant_get_string (parameter, NULL) : NULL);
}

static GSimpleAction *
find_action (LianaWindow *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name));
}

void
liana_window_update_actions (LianaWindow *self)
{
  LianaTab *tab = liana_window_tab (self);
  const LianaSnapshot *snapshot = tab ? liana_session_snapshot (liana_tab_session (tab)) : NULL;
  const gboolean met[] = {
    [NEEDS_NOTHING] = TRUE,
    [NEEDS_TAB] = tab != NULL,
    [NEEDS_SYSTEM] = tab && snapshot->calculus,
    [NEEDS_STATE] = tab && snapshot->picture,
    [NEEDS_MOVE] = tab && liana_tab_can_go_forward (tab),
    [NEEDS_HISTORY] = tab && liana_tab_can_go_back (tab),
  };
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    g_simple_action_set_enabled (find_action (self, actions[i].name), met[actions[i].need]);
  if (!met[NEEDS_SYSTEM])
    return;
  g_simple_action_set_state (find_action (self, "view"),
                             g_variant_new_string (liana_workspace_view (liana_tab_workspace (tab))));
  g_simple_action_set_state (find_action (self, "calculus"), g_variant_new_string (snapshot->calculus->name));
}

static void
set_accelerator (const char *action, const char *accelerator, const char *other)
{
  g_autofree char *name = g_strconcat ("win.", action, NULL);
  gtk_application_set_accels_for_action (GTK_APPLICATION (g_application_get_default ()), name,
                                         (const char *const[]){ accelerator, other, NULL });
}

void
liana_window_init_actions (LianaWindow *self)
{
  static const char *const targeted[][3] = {
    { "show-source", "F9" },
    { "zoom(1)", "<Control>plus", "<Control>equal" },
    { "zoom(-1)", "<Control>minus" },
    { "zoom(0)", "<Control>0" },
    { "view::state", "<Control>1" },
    { "view::compare", "<Control>2" },
    { "view::tree", "<Control>3" },
    { "view::graph", "<Control>4" },
    { "view::analysis", "<Control>5" },
  };
  for (const Action *action = actions; action < actions + G_N_ELEMENTS (actions); action++)
    {
      const GVariantType *type = action->parameter_type ? G_VARIANT_TYPE (action->parameter_type) : NULL;
      g_autoptr (GSimpleAction) object =
          action->stateful ? g_simple_action_new_stateful (action->name, type, g_variant_new_string (""))
                           : g_simple_action_new (action->name, type);
      g_object_set_data (G_OBJECT (object), "entry", (gpointer) action);
      g_signal_connect (object, "activate", G_CALLBACK (activate), self);
      g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (object));
      if (action->accelerator)
        set_accelerator (action->name, action->accelerator, NULL);
    }
  g_autoptr (GAction) show_source = g_settings_create_action (liana_preferences (), "show-source");
  g_action_map_add_action (G_ACTION_MAP (self), show_source);
  for (guint i = 0; i < G_N_ELEMENTS (targeted); i++)
    set_accelerator (targeted[i][0], targeted[i][1], targeted[i][2]);
}
