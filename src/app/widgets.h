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
/* Whether the result of a callback came too late for its widget, which may be gone. */
gboolean liana_is_cancelled (const GError *error);
/* Cancels the work that `slot` stood for, and returns a fresh cancellable in its place. */
GCancellable *liana_renew_cancellable (GCancellable **slot);
void liana_drop_cancellable (GCancellable **slot);

void liana_set_accessible_label (gpointer widget, const char *label);
/* Left-aligned. `css_class` may be NULL. With `lines` 0 it wraps without end. */
GtkWidget *liana_label_new (const char *text, const char *css_class, int lines);
/* Hides the label while it has no text. */
void liana_label_show (GtkLabel *label, const char *text);
void liana_toggle_css_class (gpointer widget, const char *css_class, gboolean on);
gboolean liana_focus_is_in_popover (GtkWidget *widget);
void liana_remove_children (GtkWidget *widget);
/* Connects the handler swapped, with `data` first, and returns the controller. */
gpointer liana_add_controller (gpointer widget, gpointer controller, const char *signal, GCallback handler,
                               gpointer data);

/* Both handlers get `data`, and then the GtkListItem. */
void liana_list_view_set_rows (GtkListView *view, GCallback set_up, GCallback bind, gpointer data);
/* A drop-down whose button shortens long items, while its list shows them whole. */
void liana_drop_down_ellipsize (GtkDropDown *drop_down);
/* Replaces the items only if they differ, so that an open list stays open. */
void liana_string_list_assign (GtkStringList *list, const GPtrArray *items);

/* Asks a question. `responses` holds pairs of an id and a label and ends in NULL; the first is that
 * of Escape and the last that of Enter. The id "discard" is shown as destructive. */
void liana_ask (GtkWidget *parent, const char *heading, const char *body, const char *const *responses,
                GCallback on_response, gpointer object);

typedef void (*LianaFileChosen) (gpointer object, const char *path);
/* Calls `chosen` with a path, or with NULL, unless `object` has gone. With a `name` it saves. */
void liana_choose_file (GtkWidget *parent, const char *title, const char *folder, const char *name,
                        GtkFileFilter *filter, LianaFileChosen chosen, gpointer object);
