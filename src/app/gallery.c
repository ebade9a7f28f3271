#include "app/gallery.h"

#include "app/tasks.h"
#include "app/widgets.h"
#include "render/paint.h"
#include "session/examples.h"

#include <glib/gi18n.h>

#define CARD_WIDTH 220
#define PICTURE_HEIGHT 140
#define PICTURE_MARGIN 10

struct _LianaGallery
{
  GtkBox parent_instance;
  GtkSearchEntry *search;
  GtkBox *groups;

  GCancellable *loading;
  const LianaExampleGroup *next_group;
};

G_DEFINE_FINAL_TYPE (LianaGallery, liana_gallery, GTK_TYPE_BOX)

static void
load_in_thread (GTask *task, gpointer source, gpointer group, GCancellable *cancellable)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  g_autoptr (GPtrArray) paths = liana_example_paths (group);
  GPtrArray *examples = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_example_free);
  for (guint i = 0; i < paths->len && !g_cancellable_is_cancelled (cancellable); i++)
    {
      LianaExample *example = liana_example_new (g_ptr_array_index (paths, i), layouter, NULL);
      if (example)
        g_ptr_array_add (examples, example);
    }
  g_task_return_pointer (task, examples, (GDestroyNotify) g_ptr_array_unref);
}

static void
draw_example (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const LianaExample *example = data;
  const LianaStyle style = liana_desktop_style ();
  liana_cairo_set_colour (cr, style.background);
  cairo_paint (cr);
  cairo_translate (cr, PICTURE_MARGIN, PICTURE_MARGIN);
  liana_picture_paint_thumbnail (example->picture, cr, &style, example->marks, width - 2 * PICTURE_MARGIN,
                                 height - 2 * PICTURE_MARGIN);
}

static void
append_line (GtkWidget *box, const char *text, const char *css_class, int lines)
{
  GtkWidget *label = liana_label_new (text, css_class, lines);
  gtk_label_set_max_width_chars (GTK_LABEL (label), 1);
  gtk_box_append (GTK_BOX (box), label);
}

/* Takes the example. */
static GtkWidget *
card_new (LianaExample *example)
{
  GtkWidget *picture = g_object_new (GTK_TYPE_DRAWING_AREA, "content-width", CARD_WIDTH, "content-height",
                                     PICTURE_HEIGHT, NULL);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (picture), draw_example, example,
                                  (GDestroyNotify) liana_example_free);
  liana_redraw_on_style_change (picture);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 3);
  gtk_box_append (GTK_BOX (box), picture);
  append_line (box, _ (example->calculus->label), "kind", 1);
  append_line (box, example->title, "heading", 2);
  append_line (box, example->note, "details", 3);

  GtkWidget *card = g_object_new (GTK_TYPE_BUTTON, "child", box, "overflow", GTK_OVERFLOW_HIDDEN,
                                  "tooltip-text", example->note, NULL);
  gtk_widget_add_css_class (card, "card");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (card), "^ay", example->path);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (card), "win.open-example");
  liana_set_accessible_label (card, example->title);
  GtkWidget *child = g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", card, "focusable", FALSE, NULL);
  g_object_set_data_full (G_OBJECT (child), "words",
                          g_strjoin (" ", example->title, example->note, example->calculus->name,
                                     _ (example->calculus->label), NULL),
                          g_free);
  return child;
}

/* Each group is a heading followed by its cards. */
static void
filter (LianaGallery *self)
{
  const char *query = gtk_editable_get_text (GTK_EDITABLE (self->search));
  for (GtkWidget *cards = gtk_widget_get_first_child (GTK_WIDGET (self->groups)); cards;
       cards = gtk_widget_get_next_sibling (cards))
    {
      if (!GTK_IS_FLOW_BOX (cards))
        continue;
      gboolean any = FALSE;
      for (GtkWidget *child = gtk_widget_get_first_child (cards); child;
           child = gtk_widget_get_next_sibling (child))
        {
          gtk_widget_set_visible (
              child, g_str_match_string (query, g_object_get_data (G_OBJECT (child), "words"), TRUE));
          any |= gtk_widget_get_visible (child);
        }
      gtk_widget_set_visible (cards, any);
      gtk_widget_set_visible (gtk_widget_get_prev_sibling (cards), any);
    }
}

static void load_next_group (LianaGallery *self);

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GPtrArray) examples = g_task_propagate_pointer (G_TASK (result), NULL);
  if (!examples)
    return;
  LianaGallery *self = user_data;
  GtkFlowBox *cards =
      g_object_new (GTK_TYPE_FLOW_BOX, "homogeneous", TRUE, "selection-mode", GTK_SELECTION_NONE,
                    "max-children-per-line", 8, "column-spacing", 8, "row-spacing", 8, NULL);
  while (examples->len > 0)
    gtk_flow_box_append (cards, card_new (g_ptr_array_steal_index (examples, 0)));
  gtk_box_append (self->groups, liana_label_new (_ (self->next_group->label), "title-3", 1));
  gtk_box_append (self->groups, GTK_WIDGET (cards));
  filter (self);
  self->next_group++;
  load_next_group (self);
}

static void
load_next_group (LianaGallery *self)
{
  if (!self->next_group->folder)
    return;
  g_autoptr (GTask) task = g_task_new (NULL, self->loading, on_loaded, self);
  g_task_set_task_data (task, (gpointer) self->next_group, NULL);
  g_task_run_in_thread (task, load_in_thread);
}

static void
on_mapped (LianaGallery *self)
{
  if (self->loading)
    return;
  self->loading = g_cancellable_new ();
  self->next_group = liana_example_groups ();
  load_next_group (self);
}

static void
liana_gallery_dispose (GObject *object)
{
  liana_drop_cancellable (&LIANA_GALLERY (object)->loading);
  G_OBJECT_CLASS (liana_gallery_parent_class)->dispose (object);
}

static void
liana_gallery_class_init (LianaGalleryClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = liana_gallery_dispose;
  LIANA_USE_TEMPLATE (klass, "gallery.ui", LIANA_CHILD (LianaGallery, search),
                      LIANA_CHILD (LianaGallery, groups));
}

static void
liana_gallery_init (LianaGallery *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "map", G_CALLBACK (on_mapped), NULL);
  g_signal_connect_swapped (self->search, "search-changed", G_CALLBACK (filter), self);
}
