#include "app/tour.h"

#include "app/widgets.h"

#include <glib/gi18n.h>

static const char *const explanations[] = {
  N_ ("Each dot marks a place where a rule applies. Point at one to see the match, and click it to rewrite."),
  N_ ("The same moves are listed here, above their rule. The arrow keys choose and step, and “Why Not?” "
      "explains where a rule fails."),
  N_ ("Every step lands in this strip. Go back and pick another move, and you get a branch."),
  N_ ("Edit the rules here, and the picture follows as you type. F1 shows the syntax."),
  N_ ("F5 presents the derivation, and Ctrl+E exports it for slides and handouts."),
};

struct _LianaTour
{
  GtkBox parent_instance;
  GtkLabel *text;
  GtkButton *next, *end;

  GtkWidget *stops[G_N_ELEMENTS (explanations)];
  guint stop;
};

G_DEFINE_FINAL_TYPE (LianaTour, liana_tour, GTK_TYPE_BOX)

static void
go_to (LianaTour *self, guint stop)
{
  const guint count = G_N_ELEMENTS (explanations);
  for (guint i = 0; i < count; i++)
    if (self->stops[i])
      liana_toggle_css_class (self->stops[i], "toured", i == stop);
  self->stop = stop;
  gtk_widget_set_visible (GTK_WIDGET (self), stop < count);
  if (stop >= count)
    return;
  g_autofree char *text = g_strdup_printf ("%u/%u  %s", stop + 1, count, _ (explanations[stop]));
  gtk_label_set_text (self->text, text);
  gtk_widget_set_visible (GTK_WIDGET (self->next), stop + 1 < count);
}

static void
go_on (LianaTour *self)
{
  go_to (self, self->stop + 1);
}

static void
end (LianaTour *self)
{
  go_to (self, G_MAXUINT);
}

void
liana_tour_begin (LianaTour *self, GtkWidget *const *stops)
{
  for (guint i = 0; i < G_N_ELEMENTS (explanations) && stops[i]; i++)
    self->stops[i] = stops[i];
  go_to (self, 0);
}

static void
liana_tour_class_init (LianaTourClass *klass)
{
  LIANA_USE_TEMPLATE (klass, "tour.ui", LIANA_CHILD (LianaTour, text), LIANA_CHILD (LianaTour, next),
                      LIANA_CHILD (LianaTour, end));
}

static void
liana_tour_init (LianaTour *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->next, "clicked", G_CALLBACK (go_on), self);
  g_signal_connect_swapped (self->end, "clicked", G_CALLBACK (end), self);
}
