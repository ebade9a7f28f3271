#include "app/spotlight.h"

#define RADIUS_SHARE 0.14F
#define DIMNESS 0.6F

struct _LianaSpotlight
{
  GtkWidget parent_instance;
  graphene_point_t centre;
  gboolean aimed;
};

G_DEFINE_FINAL_TYPE (LianaSpotlight, liana_spotlight, GTK_TYPE_WIDGET)

void
liana_spotlight_aim (LianaSpotlight *self, double x, double y)
{
  self->centre = GRAPHENE_POINT_INIT (x, y);
  self->aimed = TRUE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
liana_spotlight_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  static const GskColorStop stops[] = { { 0.92F, { 0, 0, 0, 0 } }, { 1, { 0, 0, 0, DIMNESS } } };
  const LianaSpotlight *self = LIANA_SPOTLIGHT (widget);
  const float width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);
  const graphene_point_t centre = self->aimed ? self->centre : GRAPHENE_POINT_INIT (width / 2, height / 2);
  gtk_snapshot_append_radial_gradient (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height), &centre,
                                       height * RADIUS_SHARE, height * RADIUS_SHARE, 0, 1, stops,
                                       G_N_ELEMENTS (stops));
}

static void
liana_spotlight_class_init (LianaSpotlightClass *klass)
{
  GTK_WIDGET_CLASS (klass)->snapshot = liana_spotlight_snapshot;
}

static void
liana_spotlight_init (LianaSpotlight *self)
{
  gtk_widget_set_can_target (GTK_WIDGET (self), FALSE);
}
