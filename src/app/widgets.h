/* Small things that several widgets need. */
#pragma once

#include "render/style.h"

#include <adwaita.h>

#define LIANA_RESOURCE(name) "/org/liana_rewriting/Liana/" name

typedef struct
{
  const char *name;
  gssize offset;
} LianaTemplateChild;

/* Gives a widget class its template, and binds the listed LIANA_CHILD fields to it. */
#define LIANA_USE_TEMPLATE(klass, file, ...)                                                                 \
  liana_use_template (GTK_WIDGET_CLASS (klass), LIANA_RESOURCE (file),                                       \
                      (const LianaTemplateChild[]){ __VA_ARGS__, { 0 } })
#define LIANA_CHILD(Type, field) ((LianaTemplateChild){ #field, G_STRUCT_OFFSET (Type, field) })
void liana_use_template (GtkWidgetClass *klass, const char *resource, const LianaTemplateChild *children);

/* The style of pictures for the desktop's current look, on the background of views. */
LianaStyle liana_desktop_style (void);
void liana_redraw_on_style_change (GtkWidget *widget);
void liana_cairo_set_colour (cairo_t *cr, LianaColour colour);

/* Shows a message for a moment in the widget's window. */
void liana_announce (GtkWidget *widget, const char *message);
/* An error's message as a sentence, with a capital. */
char *liana_sentence (const char *message);

void liana_set_accessible_label (gpointer widget, const char *label);
/* Left-aligned. `css_class` may be NULL. With `lines` 0 it wraps without end. */
GtkWidget *liana_label_new (const char *text, const char *css_class, int lines);
/* Hides the label while it has no text. */
void liana_label_show (GtkLabel *label, const char *text);
void liana_toggle_css_class (gpointer widget, const char *css_class, gboolean on);
gboolean liana_focus_is_in_popover (GtkWidget *widget);
/* Before a widget goes or hides. GTK 4.8 otherwise keeps a reference to it, to move the focus on from there,
 * and loses that reference if it must do so twice in one frame. */
void liana_release_focus (GtkWidget *widget);
/* gtk_widget_set_visible() for a widget that may have the focus. */
void liana_set_shown (gpointer widget, gboolean shown);
void liana_remove_children (GtkWidget *widget);
/* Connects the handler swapped, with `data` first, and returns the controller. */
gpointer liana_add_controller (gpointer widget, gpointer controller, const char *signal, GCallback handler,
                               gpointer data);
/* The same for "key-pressed", before the widget with the focus gets the key. */
void liana_capture_keys (gpointer window, GCallback handler, gpointer data);

/* Both handlers get `data`, and then the GtkListItem. */
void liana_list_view_set_rows (GtkListView *view, GCallback set_up, GCallback bind, gpointer data);
/* A drop-down whose button shortens long items, while its list shows them whole. */
void liana_drop_down_ellipsize (GtkDropDown *drop_down);
/* Replaces the items from the first that differs, so that an open or scrolled list stays as it is. */
void liana_string_list_assign (GtkStringList *list, const GPtrArray *items);
