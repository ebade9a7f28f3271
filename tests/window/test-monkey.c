/* Random use of the real window: every action, key, click and edit, in any order. A GTK critical is
 * fatal, and the sanitizers watch. LIANA_MONKEY_ACTIONS and LIANA_MONKEY_SEED change the run. */
#include "app/application.h"
#include "app/editor.h"
#include "app/presentation.h"
#include "app/window.h"
#include "census.h"
#include "session/examples.h"

#include <gtksourceview/gtksource.h>
#include <malloc.h>

#define DEFAULT_ACTIONS 300
#define MAX_TABS 3
#define ROUNDS 10
#define PATIENCE_MILLISECONDS 100
#define MAX_CLOSING_MILLISECONDS 60000

/* Defined only under AddressSanitizer. */
gsize __sanitizer_get_current_allocated_bytes (void) __attribute__ ((weak));

typedef struct
{
  GRand *random;
  LianaWindow *window;
  GPtrArray *examples;
  guint states_seen;
  Census *census;
} Monkey;

static guint
below (Monkey *monkey, guint count)
{
  return g_rand_int_range (monkey->random, 0, count);
}

#define PICK(monkey, array) (array)[below (monkey, G_N_ELEMENTS (array))]

static gboolean
raise_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
  return G_SOURCE_REMOVE;
}

static void
pause_for (guint milliseconds)
{
  gboolean done = FALSE;
  g_timeout_add (milliseconds, raise_flag, &done);
  while (!done)
    g_main_context_iteration (NULL, TRUE);
}

/* A random one of the widgets of this type that a user could reach below `top`, or NULL. */
static gpointer
pick_widget (Monkey *monkey, gpointer top, GType type)
{
  g_autoptr (GPtrArray) work = g_ptr_array_new ();
  gpointer picked = NULL;
  g_ptr_array_add (work, top);
  for (guint count = 0; work->len > 0;)
    {
      GtkWidget *widget = g_ptr_array_steal_index_fast (work, work->len - 1);
      if (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget)
          || !gtk_widget_get_can_target (widget) || GTK_IS_HEADER_BAR (widget) || ADW_IS_HEADER_BAR (widget))
        continue;
      if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type) && below (monkey, ++count) == 0)
        picked = widget;
      for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
           child = gtk_widget_get_next_sibling (child))
        g_ptr_array_add (work, child);
    }
  return picked;
}

static gpointer
find_controller (gpointer widget, GType type)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);
  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);
      if (G_OBJECT_TYPE (controller) == type)
        return controller;
    }
  return NULL;
}

static void
press_key (Monkey *monkey, GtkWindow *window)
{
  static const guint keys[] = { GDK_KEY_Right, GDK_KEY_Right,  GDK_KEY_Right, GDK_KEY_Page_Down,
                                GDK_KEY_Left,  GDK_KEY_Up,     GDK_KEY_Down,  GDK_KEY_Home,
                                GDK_KEY_End,   GDK_KEY_Escape, GDK_KEY_p,     GDK_KEY_q,
                                GDK_KEY_r,     GDK_KEY_s,      GDK_KEY_c,     GDK_KEY_b,
                                GDK_KEY_v };
  gboolean handled;
  g_signal_emit_by_name (find_controller (window, GTK_TYPE_EVENT_CONTROLLER_KEY), "key-pressed",
                         PICK (monkey, keys), 0, 0, &handled);
}

static void
use_canvas (Monkey *monkey, GtkWindow *window)
{
  static const guint keys[] = { GDK_KEY_n,        GDK_KEY_N,    GDK_KEY_Return, GDK_KEY_Return,
                                GDK_KEY_question, GDK_KEY_plus, GDK_KEY_0,      GDK_KEY_Left };
  GtkWidget *canvas = pick_widget (monkey, window, LIANA_TYPE_CANVAS);
  if (!canvas)
    return;
  gboolean handled;
  const double x = below (monkey, gtk_widget_get_width (canvas) + 1),
               y = below (monkey, gtk_widget_get_height (canvas) + 1), far = below (monkey, 2) * 40.0;
  if (below (monkey, 3) > 0)
    {
      for (guint presses = below (monkey, 5); presses-- > 0;)
        g_signal_emit_by_name (find_controller (canvas, GTK_TYPE_EVENT_CONTROLLER_KEY), "key-pressed",
                               GDK_KEY_n, 0, 0, &handled);
      g_signal_emit_by_name (find_controller (canvas, GTK_TYPE_EVENT_CONTROLLER_KEY), "key-pressed",
                             PICK (monkey, keys), 0, GDK_SHIFT_MASK, &handled);
      return;
    }
  gpointer drag = find_controller (canvas, GTK_TYPE_GESTURE_DRAG);
  g_signal_emit_by_name (find_controller (canvas, GTK_TYPE_EVENT_CONTROLLER_MOTION), "motion", x, y);
  g_signal_emit_by_name (drag, "drag-begin", x, y);
  g_signal_emit_by_name (drag, "drag-update", far, far);
  g_signal_emit_by_name (drag, "drag-end", far, far);
}

static void
choose_item (Monkey *monkey, GtkWindow *window)
{
  const gboolean row = ADW_IS_WINDOW (window) && !ADW_IS_APPLICATION_WINDOW (window);
  gpointer widget = pick_widget (monkey, window,
                                 row                 ? ADW_TYPE_COMBO_ROW
                                 : below (monkey, 2) ? GTK_TYPE_DROP_DOWN
                                                     : GTK_TYPE_LIST_VIEW);
  g_autoptr (GListModel) model = NULL;
  if (widget)
    g_object_get (widget, "model", &model, NULL);
  if (!model || g_list_model_get_n_items (model) == 0)
    return;
  const guint index = below (monkey, g_list_model_get_n_items (model));
  g_object_set (GTK_IS_LIST_VIEW (widget) ? (gpointer) model : widget, "selected", index, NULL);
  if (GTK_IS_LIST_VIEW (widget))
    g_signal_emit_by_name (widget, "activate", index);
}

/* The file chooser is left out: it is GTK's, and test_window.py goes through it. So is a tab's
 * close button, which acts in an idle handler that no person can get ahead of. */
static void
click_button (Monkey *monkey, GtkWindow *window)
{
  GtkButton *button = pick_widget (monkey, window, GTK_TYPE_BUTTON);
  if (button && g_strcmp0 (gtk_button_get_icon_name (button), "document-open-symbolic") != 0
      && !gtk_widget_get_ancestor (GTK_WIDGET (button), GTK_TYPE_MENU_BUTTON)
      && !gtk_widget_get_ancestor (GTK_WIDGET (button), GTK_TYPE_DROP_DOWN)
      && !gtk_widget_get_ancestor (GTK_WIDGET (button), ADW_TYPE_TAB_BAR))
    g_signal_emit_by_name (button, "clicked");
}

static void
edit_text (Monkey *monkey, GtkWindow *window)
{
  static const char *const snippets[] = { "a", "f(a)", "(", "\n", " ", "é→", "s(0) + 0", "#", "@n", "x" };
  GtkEntry *entry = pick_widget (monkey, window, GTK_TYPE_ENTRY);
  LianaEditor *editor = pick_widget (monkey, window, LIANA_TYPE_EDITOR);
  if (entry && below (monkey, 2))
    {
      gtk_editable_set_text (GTK_EDITABLE (entry), PICK (monkey, snippets));
      g_signal_emit_by_name (entry, "activate");
    }
  else if (editor)
    {
      GtkTextBuffer *buffer = gtk_text_view_get_buffer (pick_widget (monkey, editor, GTK_SOURCE_TYPE_VIEW));
      GtkTextIter place;
      gtk_text_buffer_get_iter_at_offset (buffer, &place,
                                          below (monkey, gtk_text_buffer_get_char_count (buffer) + 1));
      if (gtk_text_buffer_get_can_undo (buffer) && below (monkey, 3) > 0)
        gtk_text_buffer_undo (buffer);
      else if (below (monkey, 2))
        gtk_text_buffer_insert (buffer, &place, PICK (monkey, snippets), -1);
      else
        gtk_text_buffer_backspace (buffer, &place, TRUE, TRUE);
      liana_editor_flush (editor);
    }
}

static void
activate_action (Monkey *monkey, GtkWindow *window)
{
  static const char *const actions[] = {
    "new",
    "examples",
    "close-tab",
    "export",
    "copy-picture",
    "present",
    "search",
    "unpin-all",
    "clear",
    "show-source",
    "tour",
    "edit-note",
    "edit-start",
    "view::state",
    "view::state",
    "view::compare",
    "view::rule",
    "view('view:dpo')",
    "calculus::term",
    "calculus::jungle",
    "calculus::collapsed-tree",
    "calculus::unify",
  };
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;
  g_assert_true (g_action_parse_detailed_name (PICK (monkey, actions), &name, &target, NULL));
  g_action_group_activate_action (G_ACTION_GROUP (window), name, target);
}

static void
open_example (Monkey *monkey, GtkWindow *window)
{
  AdwTabView *tabs = pick_widget (monkey, window, ADW_TYPE_TAB_VIEW);
  if (tabs && adw_tab_view_get_n_pages (tabs) >= MAX_TABS)
    adw_tab_view_close_page (tabs, adw_tab_view_get_nth_page (tabs, 0));
  else
    liana_window_open (monkey->window,
                       g_ptr_array_index (monkey->examples, below (monkey, monkey->examples->len)),
                       LIANA_ORIGIN_EXAMPLE);
}

/* A dialog or a presentation, if there is one, as it would have the focus. */
static GtkWindow *
front_window (Monkey *monkey)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  GtkWindow *front = GTK_WINDOW (monkey->window);
  for (const GList *window = windows; window; window = window->next)
    if (gtk_widget_get_visible (window->data)
        && (gtk_window_get_modal (window->data) || LIANA_IS_PRESENTATION (window->data)))
      front = window->data;
  return front;
}

static void
answer (AdwMessageDialog *dialog, gboolean discard)
{
  if (discard && adw_message_dialog_has_response (dialog, "discard"))
    adw_message_dialog_set_close_response (dialog, "discard");
  gtk_window_close (GTK_WINDOW (dialog));
}

static void
act (Monkey *monkey)
{
  static void (*const in_window[]) (Monkey *, GtkWindow *) = {
    press_key,  press_key,       press_key,       press_key,    use_canvas,   use_canvas,
    use_canvas, choose_item,     choose_item,     click_button, click_button, click_button,
    edit_text,  activate_action, activate_action, open_example
  };
  GtkWindow *window = front_window (monkey);
  if (ADW_IS_MESSAGE_DIALOG (window))
    answer (ADW_MESSAGE_DIALOG (window), below (monkey, 4) > 0);
  else if (window == GTK_WINDOW (monkey->window))
    PICK (monkey, in_window) (monkey, window);
  else if (LIANA_IS_PRESENTATION (window))
    (below (monkey, 4) ? press_key : use_canvas) (monkey, window);
  else if (below (monkey, 4) > 0)
    choose_item (monkey, window);
  else
    gtk_window_close (window);

  census_take (monkey->census);

  /* Sometimes the next action comes before the last has had any effect. */
  pause_for (below (monkey, 4) ? 5 : 0);
  LianaSession *session = liana_window_tab (monkey->window)
                              ? g_object_ref (liana_tab_session (liana_window_tab (monkey->window)))
                              : NULL;
  if (!session)
    return;
  for (guint waited = 0;
       waited < PATIENCE_MILLISECONDS && !liana_session_is_idle (session) && below (monkey, 20); waited += 5)
    pause_for (5);
  guint done;
  if (liana_session_is_busy (session, &done))
    liana_session_interrupt (session);
  monkey->states_seen += liana_session_snapshot (session)->depth > 0;
  g_object_unref (session);
}

static void
close_everything (Monkey *monkey)
{
  for (;; pause_for (20))
    {
      GtkWindow *window = front_window (monkey);
      if (!liana_window_tab (monkey->window))
        g_action_group_activate_action (G_ACTION_GROUP (monkey->window), "examples", NULL);
      if (ADW_IS_MESSAGE_DIALOG (window))
        answer (ADW_MESSAGE_DIALOG (window), TRUE);
      else if (window != GTK_WINDOW (monkey->window))
        gtk_window_close (window);
      else if (liana_window_tab (monkey->window))
        g_action_group_activate_action (G_ACTION_GROUP (monkey->window), "close-tab", NULL);
      else
        break;
    }
  pause_for (300);
}

/* Small widgets can stay behind through a fault of GTK 4.8, when two actions fall into one frame. What
 * holds a document must go. */
static void
report_remains (Monkey *monkey, guint n_actions)
{
  for (guint waited = 0; waited < MAX_CLOSING_MILLISECONDS && census_holds_a_document (monkey->census);
       waited += 100)
    pause_for (100);
  g_autofree char *strays = census_strays (monkey->census);
  const gsize bytes = __sanitizer_get_current_allocated_bytes ? __sanitizer_get_current_allocated_bytes ()
                                                              : mallinfo2 ().uordblks;
  g_test_message ("after %u actions, with every document closed: %" G_GSIZE_FORMAT
                  " KiB of heap, strays: [%s]",
                  n_actions, bytes >> 10, strays);
  g_assert_false (census_holds_a_document (monkey->census));
}

static guint
number_from (const char *variable, guint fallback)
{
  return g_getenv (variable) ? g_ascii_strtoull (g_getenv (variable), NULL, 10) : fallback;
}

static void
test_random_use (void)
{
  g_autoptr (GApplication) application = liana_application_new ();
  g_assert_true (g_application_register (application, NULL, NULL));
  g_autoptr (GRand) random = g_rand_new_with_seed (number_from ("LIANA_MONKEY_SEED", 1));
  g_autoptr (GPtrArray) examples = g_ptr_array_new_with_free_func (g_free);
  for (const LianaExampleGroup *group = liana_example_groups (); group->folder; group++)
    g_ptr_array_extend_and_steal (examples, liana_example_paths (group));
  Monkey monkey = { random, liana_window_new (GTK_APPLICATION (application)), examples,
                    .census = census_new () };
  gtk_window_present (GTK_WINDOW (monkey.window));

  const guint n_actions = number_from ("LIANA_MONKEY_ACTIONS", DEFAULT_ACTIONS);
  const guint n_rounds = n_actions > DEFAULT_ACTIONS ? ROUNDS : 1;
  for (guint round = 1; round <= n_rounds; round++)
    {
      open_example (&monkey, GTK_WINDOW (monkey.window));
      for (guint i = 0; i < n_actions / n_rounds; i++)
        act (&monkey);
      close_everything (&monkey);
      report_remains (&monkey, round * (n_actions / n_rounds));
    }
  g_assert_cmpuint (monkey.states_seen, >, 0);
  census_free (monkey.census);
  gtk_window_destroy (GTK_WINDOW (monkey.window));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL);
  g_test_add_func ("/window/random-use", test_random_use);
  return g_test_run ();
}
