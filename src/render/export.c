#include "render/export/writers.h"

#include "core/error.h"
#include "core/write-file.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>

#define DEFAULT_SCALE 2.0
#define MAX_PNG_SIDE 32000.0
#define MAX_PNG_PIXELS 1e8

static const struct
{
  const char *extension, *other_extension, *mime_type;
} formats[LIANA_N_EXPORT_FORMATS] = {
  [LIANA_EXPORT_SVG] = { "svg", NULL, "image/svg+xml" },
  [LIANA_EXPORT_PDF] = { "pdf", NULL, "application/pdf" },
  [LIANA_EXPORT_PNG] = { "png", NULL, "image/png" },
  [LIANA_EXPORT_TIKZ] = { "tex", "tikz", "text/x-tex" },
  [LIANA_EXPORT_HTML] = { "html", "htm", "text/html" },
  [LIANA_EXPORT_DOT] = { "dot", "gv", "text/vnd.graphviz" },
};

const char *
liana_export_extension (LianaExportFormat format)
{
  return formats[format].extension;
}

const char *
liana_export_mime_type (LianaExportFormat format)
{
  return formats[format].mime_type;
}

/* The dot before the extension, or the end of the path. */
static const char *
find_extension (const char *path)
{
  const char *dot = strrchr (path, '.');
  return dot && !strchr (dot, G_DIR_SEPARATOR) ? dot : path + strlen (path);
}

gboolean
liana_export_format_of (const char *path, LianaExportFormat *format, GError **error)
{
  const char *dot = find_extension (path);
  g_autofree char *extension = g_ascii_strdown (*dot ? dot + 1 : dot, -1);
  for (*format = 0; *format < LIANA_N_EXPORT_FORMATS; (*format)++)
    if (g_str_equal (extension, formats[*format].extension)
        || g_strcmp0 (extension, formats[*format].other_extension) == 0)
      return TRUE;
  *format = LIANA_EXPORT_SVG;
  g_autofree char *name = g_filename_display_name (path);
  g_set_error (error, LIANA_ERROR, LIANA_ERROR_USAGE, _ ("the name “%s” must end in one of %s"), name,
               ".svg .pdf .png .tex .html .dot");
  return FALSE;
}

static cairo_status_t
append_bytes (void *closure, const unsigned char *data, unsigned int length)
{
  g_string_append_len (closure, (const char *) data, length);
  return CAIRO_STATUS_SUCCESS;
}

static gboolean
check_status (cairo_status_t status, GError **error)
{
  if (status != CAIRO_STATUS_SUCCESS)
    g_set_error (error, LIANA_ERROR, LIANA_ERROR_INPUT, _ ("cannot paint the picture: %s"),
                 cairo_status_to_string (status));
  return status == CAIRO_STATUS_SUCCESS;
}

static gboolean
write_png (GString *out, const LianaPages *pages, guint page, GError **error)
{
  LianaRect box = pages->blocks[page].page;
  double largest =
      MIN (MAX_PNG_SIDE / MAX (box.width, box.height), sqrt (MAX_PNG_PIXELS / box.width / box.height));
  if (pages->options.scale > largest)
    {
      g_set_error (error, LIANA_ERROR, LIANA_ERROR_LIMIT,
                   _ ("the picture is too large for a PNG at this scale; use a smaller scale, SVG or PDF"));
      return FALSE;
    }
  double scale = pages->options.scale > 0 ? pages->options.scale : MIN (DEFAULT_SCALE, largest);
  cairo_surface_t *surface =
      cairo_image_surface_create (pages->options.transparent ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24,
                                  (int) MAX (box.width * scale, 1), (int) MAX (box.height * scale, 1));
  cairo_t *cr = cairo_create (surface);
  cairo_scale (cr, scale, scale);
  liana_pages_paint (pages, page, cr);
  gboolean done = check_status (cairo_status (cr), error)
                  && check_status (cairo_surface_write_to_png_stream (surface, append_bytes, out), error);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return done;
}

static gboolean
write_pdf (GString *out, const LianaPages *pages, GError **error)
{
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (append_bytes, out, 1, 1);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Liana");
  if (pages->title)
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, pages->title->string);
  cairo_status_t status = CAIRO_STATUS_SUCCESS;
  for (guint page = 0; page < liana_pages_count (pages) && status == CAIRO_STATUS_SUCCESS; page++)
    {
      cairo_pdf_surface_set_size (surface, pages->blocks[page].page.width, pages->blocks[page].page.height);
      cairo_t *cr = cairo_create (surface);
      liana_pages_paint (pages, page, cr);
      cairo_show_page (cr);
      status = cairo_status (cr);
      cairo_destroy (cr);
    }
  cairo_surface_finish (surface);
  gboolean done = check_status (status, error) && check_status (cairo_surface_status (surface), error);
  cairo_surface_destroy (surface);
  return done;
}

static gboolean
write_file (GString *out, const LianaPages *pages, guint page, GError **error)
{
  switch (pages->options.format)
    {
    case LIANA_EXPORT_PNG:
      return write_png (out, pages, page, error);
    case LIANA_EXPORT_PDF:
      return write_pdf (out, pages, error);
    case LIANA_EXPORT_TIKZ:
      liana_write_tikz (out, pages);
      break;
    case LIANA_EXPORT_HTML:
      liana_write_html (out, pages);
      break;
    case LIANA_EXPORT_DOT:
      return liana_write_dot (out, pages, error);
    default:
      g_string_append (out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
      if (pages->options.arrangement == LIANA_ARRANGE_ANIMATED)
        liana_write_animated_svg (out, pages);
      else
        liana_write_svg (out, pages, page);
    }
  return TRUE;
}

static gboolean
has_file_per_frame (const LianaExportOptions *options)
{
  if (options->format == LIANA_EXPORT_PNG)
    return options->arrangement == LIANA_ARRANGE_FRAMES || options->arrangement == LIANA_ARRANGE_ANIMATED;
  return options->format == LIANA_EXPORT_SVG && options->arrangement == LIANA_ARRANGE_FRAMES;
}

GPtrArray *
liana_export_encode (const LianaAlbum *album, const LianaExportOptions *options, GCancellable *cancellable,
                     GError **error)
{
  g_autoptr (LianaPages) pages = liana_pages_new (album, options);
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  for (guint i = 0; i < (has_file_per_frame (options) ? liana_pages_count (pages) : 1); i++)
    {
      g_autoptr (GString) out = g_string_new (NULL);
      LianaBudget budget = liana_budget (cancellable, 0);
      if (!(liana_budget_poll (&budget) || liana_budget_fail (&budget, error))
          || !write_file (out, pages, i, error))
        return NULL;
      g_ptr_array_add (files, g_string_free_to_bytes (g_steal_pointer (&out)));
    }
  return g_steal_pointer (&files);
}

static char *
numbered_path (const char *path, guint number, guint count)
{
  const char *extension = find_extension (path);
  int digits = 2;
  for (guint limit = 100; limit < count; limit *= 10)
    digits++;
  return g_strdup_printf ("%.*s-%0*u%s", (int) (extension - path), path, digits, number, extension);
}

GStrv
liana_export_write (const LianaAlbum *album, const LianaExportOptions *options, const char *path,
                    GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) files = liana_export_encode (album, options, cancellable, error);
  if (!files)
    return NULL;
  g_auto (GStrv) paths = g_new0 (char *, files->len + 1);
  for (guint i = 0; i < files->len; i++)
    {
      gsize length;
      const char *contents = g_bytes_get_data (g_ptr_array_index (files, i), &length);
      paths[i] = has_file_per_frame (options) ? numbered_path (path, i, files->len) : g_strdup (path);
      if (!liana_write_file (paths[i], contents, length, error))
        return NULL;
    }
  return g_steal_pointer (&paths);
}
