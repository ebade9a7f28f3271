#include "app/thumbnails.h"

#include "app/raster.h"

struct LianaThumbnails
{
  GHashTable *current, *previous; /* from LianaPicture to cairo_surface_t, for this frame and the last */
  GtkWidget *widget;
  LianaStyle style;
};

static GHashTable *
images_new (void)
{
  return g_hash_table_new_full (NULL, NULL, (GDestroyNotify) liana_picture_unref,
                                (GDestroyNotify) cairo_surface_destroy);
}

LianaThumbnails *
liana_thumbnails_new (void)
{
  LianaThumbnails *thumbnails = g_new (LianaThumbnails, 1);
  *thumbnails = (LianaThumbnails){ images_new (), images_new () };
  return thumbnails;
}

void
liana_thumbnails_free (LianaThumbnails *thumbnails)
{
  g_hash_table_unref (thumbnails->current);
  g_hash_table_unref (thumbnails->previous);
  g_free (thumbnails);
}

void
liana_thumbnails_begin (LianaThumbnails *thumbnails, GtkWidget *widget, const LianaStyle *style)
{
  if (style->theme != thumbnails->style.theme)
    g_hash_table_remove_all (thumbnails->current);
  g_hash_table_unref (thumbnails->previous);
  *thumbnails = (LianaThumbnails){ images_new (), thumbnails->current, widget, *style };
}

static cairo_surface_t *
find_image (LianaThumbnails *thumbnails, const LianaPicture *picture, int width, int height)
{
  const int scale = gtk_widget_get_scale_factor (thumbnails->widget);
  cairo_surface_t *image = g_hash_table_lookup (thumbnails->previous, picture);
  if (image && cairo_image_surface_get_width (image) == width * scale
      && cairo_image_surface_get_height (image) == height * scale)
    return cairo_surface_reference (image);
  image = liana_raster_new (thumbnails->widget, width, height);
  cairo_t *cr = cairo_create (image);
  liana_picture_paint_thumbnail (picture, cr, &thumbnails->style, NULL, width, height);
  cairo_destroy (cr);
  return image;
}

void
liana_thumbnails_paint (LianaThumbnails *thumbnails, cairo_t *cr, const LianaPicture *picture, int width,
                        int height)
{
  cairo_surface_t *image = find_image (thumbnails, picture, width, height);
  g_hash_table_insert (thumbnails->current, liana_picture_ref (picture), image);
  liana_raster_paint (image, cr);
}
