#include "render/export/pages.h"

#define MARGIN 5.0
#define TEXT_GAP 4.0
#define PICTURE_GAP 11.0
#define ROW_GAP 26.0
#define ARROW_LENGTH 26.0
#define ARROW_MARGIN 10.0
#define GRID_WIDTH 860.0
#define TEXT_WIDTH 460.0
#define TEXT_WIDTH_IN_GRID 170.0
#define MAX_TEXT_WIDTH 900.0

enum
{
  CAPTION,
  STATUS,
  NOTE,
};

static LianaArrangement
decide_arrangement (const LianaAlbum *album, const LianaExportOptions *options)
{
  gboolean beamer = options->format == LIANA_EXPORT_TIKZ && options->tikz == LIANA_TIKZ_BEAMER;
  if (options->arrangement == LIANA_ARRANGE_ANIMATED && options->format != LIANA_EXPORT_SVG)
    return LIANA_ARRANGE_FRAMES;
  if (options->arrangement != LIANA_ARRANGE_AUTOMATIC)
    return options->arrangement;
  if (beamer || options->format == LIANA_EXPORT_HTML)
    return LIANA_ARRANGE_FRAMES;
  if (album->kind == LIANA_ALBUM_STEP)
    return LIANA_ARRANGE_STRIP;
  return options->format == LIANA_EXPORT_PDF && options->columns == 0 ? LIANA_ARRANGE_FRAMES
                                                                      : LIANA_ARRANGE_GRID;
}

gboolean
liana_pages_are_frames (const LianaPages *pages)
{
  return pages->options.arrangement == LIANA_ARRANGE_FRAMES
         || pages->options.arrangement == LIANA_ARRANGE_ANIMATED;
}

static gboolean
is_chain (const LianaPages *pages)
{
  return pages->album->kind != LIANA_ALBUM_FIGURES;
}

static void
draw_picture (LianaDrawing *drawing, const LianaBlock *block)
{
  if (block->figure->picture)
    liana_draw_picture (drawing, block->figure->picture, &(LianaOverlay){ .marks = block->marks });
}

static void
measure_picture (const LianaPages *pages, LianaBlock *block)
{
  gboolean unmarked = pages->options.no_matches && pages->album->kind == LIANA_ALBUM_DERIVATION;
  block->marks = unmarked ? NULL : block->figure->marks;
  g_autoptr (LianaDrawing) drawing = liana_drawing_new (&pages->style);
  draw_picture (drawing, block);
  block->bounds = liana_drawing_bounds (drawing);
  if (liana_rect_is_empty (block->bounds))
    block->bounds = (LianaRect){ 0 };
}

static void
measure_texts (LianaPages *pages, LianaBlock *block, double picture_width)
{
  const LianaFigure *figure = block->figure;
  gboolean crowded = is_chain (pages) && !liana_pages_are_frames (pages);
  double width = CLAMP (picture_width, crowded ? TEXT_WIDTH_IN_GRID : TEXT_WIDTH, MAX_TEXT_WIDTH);
  if (block > pages->blocks)
    block->rule = liana_texts_add (pages->texts, block[-1].figure->rule, LIANA_FONT_SMALL, 110);
  if (pages->options.no_text && figure->picture)
    return;
  block->heading = liana_texts_add (pages->texts, figure->heading, LIANA_FONT_TITLE, width);
  if (figure->picture)
    block->footnotes[CAPTION] =
        liana_texts_add (pages->texts, liana_picture_caption (figure->picture), LIANA_FONT_BODY, width);
  if (!figure->rule || (!crowded && block->marks))
    block->footnotes[STATUS] = liana_texts_add (pages->texts, figure->status, LIANA_FONT_SMALL, width);
  LianaFont font = figure->heading ? LIANA_FONT_PROSE : crowded ? LIANA_FONT_SMALL : LIANA_FONT_BODY;
  block->footnotes[NOTE] = liana_texts_add (pages->texts, figure->note, font, width);
}

static double
block_width (const LianaBlock *block)
{
  double width = MAX (block->bounds.width, liana_text_width (block->heading));
  for (guint i = 0; i < LIANA_N_FOOTNOTES; i++)
    width = MAX (width, liana_text_width (block->footnotes[i]));
  return width;
}

static double
heading_height (const LianaBlock *block)
{
  return block->heading ? block->heading->height + (block->figure->picture ? PICTURE_GAP : 0) : 0;
}

static double
gap_above_foot (const LianaBlock *block)
{
  return block->figure->picture ? PICTURE_GAP : TEXT_GAP;
}

static double
foot_height (const LianaBlock *block)
{
  double height = 0;
  for (guint i = 0; i < LIANA_N_FOOTNOTES; i++)
    if (block->footnotes[i])
      height += block->footnotes[i]->height + (height > 0 ? TEXT_GAP : gap_above_foot (block));
  return height;
}

static gboolean
hangs_from_top (const LianaBlock *block)
{
  const LianaPicture *picture = block->figure->picture;
  return picture && picture->panes->len > 0 && liana_picture_pane (picture, 0)->flow == LIANA_FLOW_DOWN
         && liana_picture_pane (picture, 0)->edges->len > 0;
}

/* Sets blocks side by side, or on one canvas, with their footnotes level and their pictures level at
 * the roots or else at the middle. Returns where they end. */
static double
set_row (LianaBlock *blocks, guint count, double top, const LianaRect *canvas)
{
  double head = 0, body = canvas ? canvas->height : 0, foot = 0, lowest = G_MAXDOUBLE;
  LianaRect all = LIANA_NO_RECT;
  for (guint i = 0; i < count; i++)
    {
      all = liana_rect_union (all, blocks[i].bounds);
      head = MAX (head, heading_height (&blocks[i]));
      body = MAX (body, blocks[i].bounds.height);
      lowest = MIN (lowest, blocks[i].bounds.height);
      foot = MAX (foot, foot_height (&blocks[i]));
    }
  /* States that differ little keep their common coordinates. */
  gboolean level = blocks->figure->rule && all.height < body + 24;
  body = level ? MAX (body, all.height) : body;
  for (LianaBlock *block = blocks; block < blocks + count; block++)
    {
      LianaPoint centre = liana_rect_centre (canvas ? *canvas : block->bounds);
      block->top = top;
      block->offset = (LianaPoint){ block->middle - centre.x, top + head + body / 2 - centre.y };
      if (!canvas && hangs_from_top (block))
        block->offset.y -= (body - block->bounds.height) / 2;
      else if (!canvas && level)
        block->offset.y += centre.y - liana_rect_centre (all).y;
      block->foot = top + head + body + gap_above_foot (block);
      double reach = hangs_from_top (block) ? MAX (lowest, 0.6 * body) : body;
      block->arrow_from.y = block->arrow_to.y = top + head + reach / 2;
    }
  return top + head + body + foot;
}

static double
header_height (const LianaPages *pages)
{
  double height = liana_text_height (pages->title) + (pages->note ? pages->note->height + TEXT_GAP : 0);
  return height > 0 ? height + PICTURE_GAP + TEXT_GAP : 0;
}

/* The content is centred on x = 0, and the title starts at y = 0. */
static void
set_page (const LianaPages *pages, LianaBlock *blocks, guint count, double width, double bottom)
{
  width = MAX (width, MAX (liana_text_width (pages->title), liana_text_width (pages->note)));
  LianaRect page = { -width / 2 - MARGIN, -MARGIN, ceil (width + 2 * MARGIN), ceil (bottom + 2 * MARGIN) };
  for (guint i = 0; i < count; i++)
    blocks[i].page = page;
}

static void
measure_header (LianaPages *pages, double content_width)
{
  if (pages->options.no_text)
    return;
  double width = CLAMP (content_width, 380, MAX_TEXT_WIDTH);
  pages->title = liana_texts_add (pages->texts, pages->album->title, LIANA_FONT_HEADING, width);
  pages->note = liana_texts_add (pages->texts, pages->album->note, LIANA_FONT_SMALL, MIN (width, 600));
}

/* The states of a derivation share their coordinates, so what survives a step stays put. */
static void
set_frames (LianaPages *pages)
{
  LianaRect canvas = LIANA_NO_RECT;
  for (guint i = 0; i < pages->n_blocks; i++)
    canvas = liana_rect_union (canvas, pages->blocks[i].bounds);
  double width = is_chain (pages) ? canvas.width : 0;
  for (LianaBlock *block = pages->blocks; block < pages->blocks + pages->n_blocks; block++)
    {
      measure_texts (pages, block, is_chain (pages) ? canvas.width : block->bounds.width);
      width = MAX (width, block_width (block));
    }
  measure_header (pages, is_chain (pages) || pages->n_blocks == 1 ? width : 0);

  /* Unrelated figures get a page of their own size, unless they are to be played in one place. */
  gboolean common = is_chain (pages) || pages->options.arrangement == LIANA_ARRANGE_ANIMATED
                    || pages->options.format == LIANA_EXPORT_TIKZ;
  guint count = common ? pages->n_blocks : 1;
  for (LianaBlock *first = pages->blocks; first < pages->blocks + pages->n_blocks; first += count)
    set_page (pages, first, count, common ? width : block_width (first),
              set_row (first, count, header_height (pages), is_chain (pages) ? &canvas : NULL));
}

/* The width of a grid. With `place`, also puts the blocks and their arrows in their columns. */
static double
set_columns (LianaPages *pages, guint n_columns, double left, gboolean place)
{
  double x = left;
  for (guint column = 0; column < n_columns; column++)
    {
      double width = 0, gap = 0;
      for (guint i = column; i < pages->n_blocks; i += n_columns)
        {
          width = MAX (width, block_width (&pages->blocks[i]));
          if (i > 0 && is_chain (pages))
            gap = MAX (gap, MAX (liana_text_width (pages->blocks[i].rule), ARROW_LENGTH) + 2 * ARROW_MARGIN);
        }
      gap = column > 0 ? MAX (gap, ROW_GAP) : gap;
      for (guint i = column; place && i < pages->n_blocks; i += n_columns)
        {
          double half = MAX (ARROW_LENGTH, MIN (gap - 2 * ARROW_MARGIN, 1.6 * ARROW_LENGTH)) / 2;
          pages->blocks[i].middle = x + gap + width / 2;
          pages->blocks[i].arrow_from.x = x + gap / 2 - half;
          pages->blocks[i].arrow_to.x = x + gap / 2 + half;
        }
      x += gap + width;
    }
  return x - left;
}

/* As many as fit a page that is wider than high, and then no more than fill its rows evenly. */
static guint
choose_columns (LianaPages *pages)
{
  guint n = pages->n_blocks, n_columns = 1;
  if (pages->options.arrangement == LIANA_ARRANGE_STRIP)
    return n;
  if (pages->options.columns > 0 || !is_chain (pages))
    return CLAMP (pages->options.columns, 1, n);
  double area = 0;
  for (const LianaBlock *block = pages->blocks; block < pages->blocks + n; block++)
    area += (block_width (block) + 2 * ARROW_LENGTH) * (block->bounds.height + foot_height (block) + ROW_GAP);
  while (n_columns < n && set_columns (pages, n_columns + 1, 0, FALSE) <= MAX (GRID_WIDTH, 1.5 * sqrt (area)))
    n_columns++;
  guint n_rows = (n + n_columns - 1) / n_columns;
  return (n + n_rows - 1) / MAX (n_rows, 1);
}

static void
set_grid (LianaPages *pages)
{
  for (guint i = 0; i < pages->n_blocks; i++)
    measure_texts (pages, &pages->blocks[i], pages->blocks[i].bounds.width);
  guint n_columns = choose_columns (pages);
  double width = set_columns (pages, n_columns, 0, FALSE);
  set_columns (pages, n_columns, -width / 2, TRUE);
  measure_header (pages, width);
  double top = header_height (pages);
  /* A rule's name stands above its arrow, which a flat picture does not leave room for. */
  if (pages->n_blocks > 1 && pages->blocks[1].rule)
    top += MAX (pages->blocks[1].rule->height + 8 - pages->blocks[0].bounds.height / 2, 0);
  for (guint i = 0; i < pages->n_blocks; i += n_columns)
    top = set_row (&pages->blocks[i], MIN (n_columns, pages->n_blocks - i), top, NULL) + ROW_GAP;
  set_page (pages, pages->blocks, pages->n_blocks, width, top - ROW_GAP);
}

LianaPages *
liana_pages_new (const LianaAlbum *album, const LianaExportOptions *options)
{
  LianaPages *pages = g_new (LianaPages, 1);
  *pages = (LianaPages){ .album = liana_album_ref (album),
                         .options = *options,
                         .style = liana_style (options->theme),
                         .texts = liana_texts_new (),
                         .blocks = g_new0 (LianaBlock, album->figures->len),
                         .n_blocks = album->figures->len };
  pages->options.arrangement = decide_arrangement (album, options);
  for (guint i = 0; i < pages->n_blocks; i++)
    {
      pages->blocks[i].figure = liana_album_figure (album, i);
      measure_picture (pages, &pages->blocks[i]);
    }
  if (liana_pages_are_frames (pages))
    set_frames (pages);
  else
    set_grid (pages);
  return pages;
}

void
liana_pages_free (LianaPages *pages)
{
  liana_album_unref (pages->album);
  g_ptr_array_unref (pages->texts);
  g_free (pages->blocks);
  g_free (pages);
}

guint
liana_pages_count (const LianaPages *pages)
{
  return liana_pages_are_frames (pages) ? pages->n_blocks : 1;
}

void
liana_pages_size (const LianaPages *pages, guint page, double *width, double *height)
{
  *width = pages->blocks[page].page.width;
  *height = pages->blocks[page].page.height;
}

/* Moves `top` down past the text. */
static void
stack_text (LianaDrawing *drawing, const LianaText *text, double middle, double *top, LianaRole role)
{
  if (!text)
    return;
  liana_drawing_add_text (drawing, text, (LianaPoint){ middle, *top + text->height / 2 },
                          liana_style_text_colour (&drawing->style, role));
  *top += text->height + TEXT_GAP;
}

static void
draw_texts (LianaDrawing *drawing, const LianaBlock *block)
{
  double top = block->top, foot = block->foot;
  stack_text (drawing, block->heading, block->middle, &top, LIANA_ROLE_PLAIN);
  for (guint i = 0; i < LIANA_N_FOOTNOTES; i++)
    stack_text (drawing, block->footnotes[i], block->middle, &foot,
                i == STATUS ? LIANA_ROLE_FAINT : LIANA_ROLE_PLAIN);
}

static void
draw_arrow (LianaDrawing *drawing, const LianaBlock *block)
{
  liana_draw_link (drawing, LIANA_LINK_STEP, block->arrow_from, block->arrow_to);
  double top = block->arrow_from.y - liana_text_height (block->rule) - 7;
  stack_text (drawing, block->rule, (block->arrow_from.x + block->arrow_to.x) / 2, &top, LIANA_ROLE_PLAIN);
}

static LianaDrawing *
start_page (const LianaPages *pages, guint page, double scale)
{
  LianaDrawing *drawing = liana_drawing_new (&pages->style);
  LianaRect box = pages->blocks[page].page;
  drawing->pose.scale = scale;
  liana_drawing_shift (drawing, (LianaPoint){ -box.x, -box.y });
  if (!pages->options.transparent)
    liana_drawing_add_box (drawing, box, 0, (LianaInk){ .fill = pages->style.background });
  double top = 0;
  stack_text (drawing, pages->title, 0, &top, LIANA_ROLE_PLAIN);
  stack_text (drawing, pages->note, 0, &top, LIANA_ROLE_FAINT);
  return drawing;
}

LianaDrawing *
liana_pages_draw (const LianaPages *pages, guint page, double scale)
{
  LianaDrawing *drawing = start_page (pages, page, scale);
  gboolean frames = liana_pages_are_frames (pages);
  for (guint i = page; i < (frames ? page + 1 : pages->n_blocks); i++)
    {
      const LianaBlock *block = &pages->blocks[i];
      if (i > 0 && is_chain (pages) && !frames)
        draw_arrow (drawing, block);
      LianaPose pose = liana_drawing_shift (drawing, block->offset);
      draw_picture (drawing, block);
      drawing->pose = pose;
      draw_texts (drawing, block);
    }
  return drawing;
}

void
liana_pages_draw_step (const LianaPages *pages, guint page, LianaDrawing *keys[LIANA_N_PHASES + 1])
{
  const LianaBlock *before = &pages->blocks[page], *after = before + 1;
  g_autoptr (LianaAnimation) animation = liana_animation_new (
      before->figure->picture, before->marks, before->figure->track, after->figure->picture, NULL);
  for (guint i = 0; i <= LIANA_N_PHASES; i++)
    {
      LianaDrawing *drawing = keys[i] = start_page (pages, page, 1);
      LianaPose pose = liana_drawing_shift (drawing, before->offset);
      liana_draw_animation (drawing, animation, liana_phase_times[i], FALSE);
      drawing->pose = pose;
      drawing->pose.opacity = liana_phase_times[i] <= LIANA_PHASE_DELETE;
      draw_texts (drawing, before);
      drawing->pose.opacity = i == LIANA_N_PHASES;
      draw_texts (drawing, after);
    }
}

void
liana_pages_paint (const LianaPages *pages, guint page, cairo_t *cr)
{
  g_autoptr (LianaDrawing) drawing = liana_pages_draw (pages, page, 1);
  liana_drawing_paint (drawing, cr);
}
