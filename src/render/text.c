#include "render/text.h"

#include <pango/pangocairo.h>

#define MAX_CHARACTERS 4000
#define MAX_LINES 60
/* Room for the labels of the largest picture. Texts are weighed, since a caption can take 100 kB. */
#define MAX_CACHED_BYTES (3 << 20)
#define BYTES_PER_TEXT 400
#define LINE_HEIGHT 1.3
#define CENTRE_ABOVE_BASELINE 0.33

static const struct
{
  double size;
  gboolean italic, bold, flush_left;
} fonts[] = {
  [LIANA_FONT_LABEL] = { 13 },
  [LIANA_FONT_VARIABLE] = { 13, .italic = TRUE },
  [LIANA_FONT_BODY] = { 12 },
  [LIANA_FONT_PROSE] = { 12, .flush_left = TRUE },
  [LIANA_FONT_SMALL] = { 10 },
  [LIANA_FONT_INDEX] = { 8.5 },
  [LIANA_FONT_BADGE] = { 8.5, .bold = TRUE },
  [LIANA_FONT_TITLE] = { 12, .bold = TRUE },
  [LIANA_FONT_HEADING] = { 14, .bold = TRUE },
  [LIANA_FONT_SYMBOL] = { 20 },
};

/* Loading fonts takes longer than a whole layout, so all threads share one shaper, under its lock. */
static struct
{
  GMutex lock;
  PangoLayout *layout;
  GHashTable *cache; /* from font, width and string to LianaText */
  gsize cached_bytes;
} shaper;

static PangoLayout *
new_layout (void)
{
  g_autoptr (PangoFontMap) map = pango_cairo_font_map_new ();
  PangoContext *context = pango_font_map_create_context (map);

  /* Widths must depend on neither the zoom nor the locale. */
  cairo_font_options_t *options = cairo_font_options_create ();
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, FALSE);
  pango_context_set_language (context, pango_language_from_string ("en"));

  /* A ligature would keep a search of a PDF from finding "fib". */
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("liga=0"));
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  PangoLayout *layout = pango_layout_new (context);
  g_object_unref (context);
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_auto_dir (layout, FALSE);
  return layout;
}

/* Valid UTF-8 of bounded length, without the characters that XML forbids. */
static char *
printable (const char *string)
{
  g_autofree char *valid = g_utf8_make_valid (string, (gssize) strnlen (string, MAX_CHARACTERS * 5));
  GString *result = g_string_new (NULL);
  guint characters = 0, lines = 1;
  for (const char *at = g_strchomp (valid); *at; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      if (++characters > MAX_CHARACTERS || (character == '\n' && ++lines > MAX_LINES))
        {
          g_string_append (result, "…");
          break;
        }
      gboolean blank = g_unichar_iscntrl (character) || character == 0xfffe || character == 0xffff;
      g_string_append_unichar (result, blank && character != '\n' ? ' ' : character);
    }
  return g_string_free (result, FALSE);
}

static void
add_run (LianaText *text, const PangoGlyphItem *item, LianaPoint *pen)
{
  PangoFont *font = item->item->analysis.font;
  cairo_scaled_font_t *scaled = font ? pango_cairo_font_get_scaled_font (PANGO_CAIRO_FONT (font)) : NULL;
  if (!scaled)
    return;

  LianaTextRun run = { .face = cairo_font_face_reference (cairo_scaled_font_get_font_face (scaled)),
                       .glyphs = g_new (cairo_glyph_t, item->glyphs->num_glyphs) };
  cairo_scaled_font_get_font_matrix (scaled, &run.matrix);
  for (int i = 0; i < item->glyphs->num_glyphs; i++)
    {
      const PangoGlyphInfo *info = &item->glyphs->glyphs[i];
      if (info->glyph != PANGO_GLYPH_EMPTY)
        run.glyphs[run.n_glyphs++] = (cairo_glyph_t){
          .index = info->glyph & PANGO_GLYPH_UNKNOWN_FLAG ? 0 : info->glyph,
          .x = pen->x + pango_units_to_double (info->geometry.x_offset),
          .y = pen->y + pango_units_to_double (info->geometry.y_offset),
        };
      pen->x += pango_units_to_double (info->geometry.width);
    }
  g_array_append_val (text->runs, run);
}

static void
add_line (LianaText *text, PangoLayoutLine *shaped, double baseline)
{
  PangoRectangle extents;
  pango_layout_line_get_extents (shaped, NULL, &extents);
  const char *start = pango_layout_get_text (shaped->layout) + shaped->start_index;
  LianaTextLine line = { .string = g_strchomp (g_strndup (start, shaped->length)),
                         .width = pango_units_to_double (extents.width),
                         .baseline = baseline };
  g_array_append_val (text->lines, line);

  LianaPoint pen = { -(text->flush_left ? text->width : line.width) / 2, baseline };
  for (const GSList *run = shaped->runs; run; run = run->next)
    add_run (text, run->data, &pen);
}

static LianaText *
shape (const char *string, LianaFont font, double max_width)
{
  LianaText *text = g_atomic_rc_box_new0 (LianaText);
  *text = (LianaText){ .string = g_strdup (string),
                       .size = fonts[font].size,
                       .italic = fonts[font].italic,
                       .bold = fonts[font].bold,
                       .flush_left = fonts[font].flush_left,
                       .lines = g_array_new (FALSE, FALSE, sizeof (LianaTextLine)),
                       .runs = g_array_new (FALSE, FALSE, sizeof (LianaTextRun)) };

  g_autoptr (PangoFontDescription) description = pango_font_description_new ();
  pango_font_description_set_family_static (description, LIANA_FONT_FAMILIES);
  pango_font_description_set_absolute_size (description, text->size * PANGO_SCALE);
  pango_font_description_set_style (description, text->italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_font_description_set_weight (description, text->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_font_description (shaper.layout, description);
  pango_layout_set_width (shaper.layout, pango_units_from_double (MIN (max_width, 10000)));
  pango_layout_set_text (shaper.layout, string, -1);

  int width;
  pango_layout_get_size (shaper.layout, &width, NULL);
  text->width = pango_units_to_double (width);
  text->height = pango_layout_get_line_count (shaper.layout) * text->size * LINE_HEIGHT;
  double baseline = -text->height / 2 + text->size * (LINE_HEIGHT / 2 + CENTRE_ABOVE_BASELINE);
  for (const GSList *line = pango_layout_get_lines_readonly (shaper.layout); line; line = line->next)
    {
      add_line (text, line->data, baseline);
      baseline += text->size * LINE_HEIGHT;
    }
  return text;
}

LianaText *
liana_text_new (const char *string, LianaFont font, double max_width)
{
  if (!string || !*string)
    return NULL;

  g_autofree char *clean = printable (string);
  g_autofree char *key = g_strdup_printf ("%d %d %s", font, (int) max_width, clean);
  g_mutex_lock (&shaper.lock);
  if (!shaper.layout)
    {
      shaper.layout = new_layout ();
      shaper.cache =
          g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) liana_text_unref);
    }
  LianaText *text = g_hash_table_lookup (shaper.cache, key);
  if (!text)
    {
      if (shaper.cached_bytes >= MAX_CACHED_BYTES)
        {
          g_hash_table_remove_all (shaper.cache);
          shaper.cached_bytes = 0;
        }
      shaper.cached_bytes += BYTES_PER_TEXT + strlen (clean) * sizeof (cairo_glyph_t) + 3 * strlen (key);
      text = shape (clean, font, floor (max_width));
      g_hash_table_insert (shaper.cache, g_steal_pointer (&key), text);
    }
  liana_text_ref (text);
  g_mutex_unlock (&shaper.lock);
  return text;
}

LianaText *
liana_text_ref (const LianaText *text)
{
  return g_atomic_rc_box_acquire ((LianaText *) text);
}

static void
clear_text (gpointer data)
{
  LianaText *text = data;
  for (guint i = 0; i < text->lines->len; i++)
    g_free (g_array_index (text->lines, LianaTextLine, i).string);
  for (guint i = 0; i < text->runs->len; i++)
    {
      LianaTextRun *run = &g_array_index (text->runs, LianaTextRun, i);
      cairo_font_face_destroy (run->face);
      g_free (run->glyphs);
    }
  g_array_unref (text->lines);
  g_array_unref (text->runs);
  g_free (text->string);
}

void
liana_text_unref (LianaText *text)
{
  g_atomic_rc_box_release_full (text, clear_text);
}

gboolean
liana_text_equal (const LianaText *a, const LianaText *b)
{
  return a == b
         || (a && b && a->width == b->width && a->height == b->height && a->italic == b->italic
             && g_str_equal (a->string, b->string));
}

GPtrArray *
liana_texts_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) liana_text_unref);
}

const LianaText *
liana_texts_add (GPtrArray *texts, const char *string, LianaFont font, double max_width)
{
  LianaText *text = liana_text_new (string, font, max_width);
  if (text)
    g_ptr_array_add (texts, text);
  return text;
}
