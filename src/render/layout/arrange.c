/* The grid of panels, with their titles, lines, frames, links and wires. */
#include "render/layout/layout.h"
#include "render/layout/table.h"
#include "render/shape.h"

#define MAX_LINES 240
#define MAX_TRACKS 4096
#define FRAME_PADDING 12.0
#define PART_GAP 8.0
#define PANEL_GAP 22.0
#define LINK_LENGTH 32.0
#define LINK_MARGIN 8.0
#define BADGE_ROOM 9.0
#define WIRE_GAP 56.0

typedef enum
{
  ACROSS,
  DOWN,
} Axis;

/* A column or a row. */
typedef struct
{
  double start, size;
  double gap; /* after it */
  gboolean used;
  double title_height;
} Track;

typedef struct
{
  const LianaPanel *panel;
  guint first[2], last[2]; /* its tracks, by Axis */
  const LianaText *title;
  LianaRect graph; /* the part of the pane that is shown */
  const LianaText *void_sign;
  LianaTable table;
  gboolean linked, linked_across;
  LianaRect box;
  LianaRect content; /* what links point at */
} Cell;

typedef struct
{
  LianaPicture *picture;
  Cell *cells;
  guint n_cells;
  Track *tracks[2];
  guint n_tracks[2];
} Grid;

static void
add_fixture (LianaPicture *picture, LianaFixture fixture)
{
  picture->bounds = liana_rect_union (picture->bounds, fixture.box);
  g_array_append_val (picture->fixtures, fixture);
}

static void
add_text (LianaPicture *picture, const LianaText *text, LianaPoint centre, LianaRole role)
{
  if (text)
    add_fixture (picture, (LianaFixture){ LIANA_FIXTURE_TEXT, role, liana_text_box (text, centre), text });
}

static Cell
measure_cell (LianaPicture *picture, guint index)
{
  const LianaPanel *panel = g_ptr_array_index (picture->scene->panels, index);
  guint column = MIN (panel->column, MAX_TRACKS), row = MIN (panel->row, MAX_TRACKS);
  Cell cell = { .panel = panel,
                .first = { column, row },
                .last = { column + CLAMP (panel->span, 1, MAX_TRACKS) - 1, row },
                .graph = liana_pane_bounds (liana_picture_pane (picture, index)),
                .table = liana_table_new (panel->lines, MAX (MAX_LINES / picture->panes->len, 40),
                                          picture->texts) };
  /* Room for badges keeps the neighbouring panels still as those come and go. */
  if (picture->panes->len > 1 && !panel->framed)
    LIANA_FOREACH (const LianaPaneNode, node, liana_picture_pane (picture, index)->nodes)
      cell.graph =
          liana_rect_union (cell.graph, liana_rect_around (node->centre, node->width + 2 * BADGE_ROOM, 0));
  /* Signs and arrows between rows of nodes are level with the nodes, whatever tags those have. */
  if (liana_picture_pane (picture, index)->flow == LIANA_FLOW_ROW)
    cell.graph = liana_rect_union (cell.graph, (LianaRect){ cell.graph.x, -cell.graph.y - cell.graph.height,
                                                            cell.graph.width, cell.graph.height });
  cell.title = liana_texts_add (picture->texts, panel->title, LIANA_FONT_TITLE,
                                MAX (MAX (cell.graph.width, cell.table.width), 260));
  return cell;
}

/* Aligned panels show the same stretch of their common layout along the track that they share. */
static void
align_cells (Grid *grid)
{
  for (guint i = 0; i < grid->n_cells; i++)
    for (guint j = 0; j < grid->n_cells; j++)
      {
        Cell *cell = &grid->cells[i];
        const Cell *other = &grid->cells[j];
        if (cell->panel->alignment == 0 || cell->panel->alignment != other->panel->alignment
            || liana_rect_is_empty (cell->graph) || liana_rect_is_empty (other->graph))
          continue;
        LianaRect both = liana_rect_union (cell->graph, other->graph);
        if (cell->first[ACROSS] == other->first[ACROSS])
          cell->graph = (LianaRect){ both.x, cell->graph.y, both.width, cell->graph.height };
        if (cell->first[DOWN] == other->first[DOWN])
          cell->graph = (LianaRect){ cell->graph.x, both.y, cell->graph.width, both.height };
      }
}

static void
mark_if_void (Grid *grid, Cell *cell)
{
  if (!liana_rect_is_empty (cell->graph))
    return;
  cell->graph = (LianaRect){ 0 };
  if (cell->panel->lines->len > 0
      || !(cell->panel->framed || cell->linked || (grid->n_cells == 1 && !cell->title)))
    return;
  cell->void_sign = liana_texts_add (grid->picture->texts, "∅", LIANA_FONT_SYMBOL, 100);
  cell->graph = liana_text_box (cell->void_sign, (LianaPoint){ 0, 0 });
}

static double
padding_of (const Cell *cell)
{
  return cell->panel->framed ? FRAME_PADDING : 0;
}

static double
body_height (const Cell *cell)
{
  return cell->graph.height + cell->table.height
         + (cell->graph.height > 0 && cell->table.height > 0 ? PART_GAP : 0);
}

static double
needed_size (const Grid *grid, const Cell *cell, Axis axis)
{
  if (axis == DOWN)
    return grid->tracks[DOWN][cell->first[DOWN]].title_height + body_height (cell) + 2 * padding_of (cell);
  return MAX (MAX (cell->graph.width, cell->table.width), liana_text_width (cell->title))
         + 2 * padding_of (cell);
}

static const LianaText *
link_label (const Grid *grid, const LianaSceneLink *link)
{
  return liana_texts_add (grid->picture->texts, link->label,
                          link->kind == LIANA_LINK_SYMBOL ? LIANA_FONT_SYMBOL : LIANA_FONT_SMALL, 150);
}

static gboolean
lie_apart (const Cell *a, const Cell *b, Axis axis)
{
  return a->last[axis] < b->first[axis] || b->last[axis] < a->first[axis];
}

static void
widen_gap (Grid *grid, const Cell *a, const Cell *b, Axis axis, double gap)
{
  if (!lie_apart (a, b, axis))
    return;
  Track *track = &grid->tracks[axis][MIN (a->last[axis], b->last[axis])];
  track->gap = MAX (track->gap, gap);
}

/* Between rows, an equals sign is stretched along its direction, as in a commutative diagram. */
static gboolean
is_drawn_as_equality (const LianaSceneLink *link, const Cell *from, const Cell *to)
{
  return g_strcmp0 (link->label, "=") == 0 && lie_apart (from, to, DOWN);
}

static void
make_room_for_link (Grid *grid, const LianaSceneLink *link)
{
  Cell *from = &grid->cells[link->from], *to = &grid->cells[link->to];
  const LianaText *label = link_label (grid, link);
  gboolean diagonal = lie_apart (from, to, ACROSS) && lie_apart (from, to, DOWN);
  double length = link->kind == LIANA_LINK_SYMBOL ? 8 : LINK_LENGTH;
  widen_gap (grid, from, to, ACROSS,
             MAX (diagonal ? 0 : liana_text_width (label) + 4, length) + 2 * LINK_MARGIN);
  widen_gap (grid, from, to, DOWN, MAX (liana_text_height (label), length) + 2 * LINK_MARGIN);
  from->linked = to->linked = TRUE;
  if (!lie_apart (from, to, DOWN))
    from->linked_across = to->linked_across = TRUE;
}

static double
stretch_of (const Grid *grid, const Cell *cell, Axis axis)
{
  double size = 0;
  for (guint i = cell->first[axis]; i <= cell->last[axis]; i++)
    size += grid->tracks[axis][i].size + (i < cell->last[axis] ? grid->tracks[axis][i].gap : 0);
  return size;
}

static void
size_tracks (Grid *grid, Axis axis)
{
  Track *tracks = grid->tracks[axis];
  for (guint i = 0; i < grid->n_tracks[axis]; i++)
    tracks[i].gap = tracks[i].used ? MAX (tracks[i].gap, PANEL_GAP) : tracks[i].gap;
  /* Cells that span several tracks come second, and share out what they still lack. */
  for (int spanning = 0; spanning < 2; spanning++)
    for (const Cell *cell = grid->cells; cell < grid->cells + grid->n_cells; cell++)
      {
        guint count = cell->last[axis] - cell->first[axis] + 1;
        double lack = needed_size (grid, cell, axis) - stretch_of (grid, cell, axis);
        for (guint i = 0; (count > 1) == spanning && lack > 0 && i < count; i++)
          tracks[cell->first[axis] + i].size += lack / count;
      }
  for (guint i = 1; i < grid->n_tracks[axis]; i++)
    tracks[i].start = tracks[i - 1].start + tracks[i - 1].size + tracks[i - 1].gap;
}

static void
place_cell (Grid *grid, Cell *cell, LianaPane *pane)
{
  LianaPicture *picture = grid->picture;
  const Track *row = &grid->tracks[DOWN][cell->first[DOWN]];
  cell->box = (LianaRect){ grid->tracks[ACROSS][cell->first[ACROSS]].start, row->start,
                           stretch_of (grid, cell, ACROSS), row->size };
  picture->bounds = liana_rect_union (picture->bounds, cell->box);
  if (cell->panel->framed)
    add_fixture (picture, (LianaFixture){ LIANA_FIXTURE_FRAME, cell->panel->role, cell->box });

  double middle = liana_rect_centre (cell->box).x, top = cell->box.y + padding_of (cell);
  add_text (picture, cell->title, (LianaPoint){ middle, top + liana_text_height (cell->title) / 2 - 3 },
            cell->panel->role);
  top += row->title_height;
  /* Trees of nearly the same height look better with their roots level. */
  double slack = row->size - needed_size (grid, cell, DOWN);
  gboolean hangs = pane->flow == LIANA_FLOW_DOWN && pane->edges->len > 0 && slack < PANEL_GAP;
  if ((cell->linked_across && !hangs && (cell->panel->alignment == 0 || cell->table.height == 0))
      || cell->void_sign)
    top += slack / 2;

  pane->origin = (LianaPoint){ middle - liana_rect_centre (cell->graph).x, top - cell->graph.y };
  add_text (picture, cell->void_sign, pane->origin, LIANA_ROLE_FAINT);
  LianaPoint corner = { middle - cell->table.width / 2, top + body_height (cell) - cell->table.height };
  LIANA_FOREACH (LianaFixture, fixture, cell->table.fixtures)
    {
      fixture->box = liana_rect_move (fixture->box, corner);
      add_fixture (picture, *fixture);
    }

  double width = needed_size (grid, cell, ACROSS);
  cell->content = cell->panel->framed
                      ? cell->box
                      : (LianaRect){ middle - width / 2, cell->box.y, width, cell->box.height };
}

/* The point of a box's side, or corner, that faces the other cell. */
static LianaPoint
facing_point (const Grid *grid, const Cell *cell, const Cell *other)
{
  LianaRect box = liana_rect_grow (cell->box, LINK_MARGIN);
  LianaRect narrower = cell->box.width < other->box.width ? cell->box : other->box;
  gboolean titled_inside = cell->panel->framed || other->panel->framed;
  LianaPoint point = { liana_rect_centre (narrower).x, liana_rect_centre (box).y };
  if (lie_apart (cell, other, DOWN))
    {
      point.y = other->box.y > cell->box.y ? box.y + box.height : box.y;
      if (lie_apart (cell, other, ACROSS))
        point.x =
            liana_rect_centre (box).x
            + (other->box.x > cell->box.x ? 1 : -1) * MIN (cell->content.width / 2, 0.3 * box.width + 10);
      return point;
    }
  point.x = other->box.x > cell->box.x ? box.x + box.width : box.x;
  point.y += titled_inside ? 0 : grid->tracks[DOWN][cell->first[DOWN]].title_height / 2;
  return point;
}

static void
place_link (Grid *grid, const LianaSceneLink *link)
{
  const Cell *from = &grid->cells[link->from], *to = &grid->cells[link->to];
  LianaPoint start = facing_point (grid, from, to), end = facing_point (grid, to, from);
  LianaPoint middle = liana_point_mix (start, end, 0.5);
  const LianaText *label = link_label (grid, link);
  if (link->kind == LIANA_LINK_SYMBOL && !is_drawn_as_equality (link, from, to))
    {
      add_text (grid->picture, label, middle, LIANA_ROLE_PLAIN);
      return;
    }
  if (link->kind == LIANA_LINK_SYMBOL)
    label = NULL;

  LianaRect box = liana_rect_union (liana_rect_around (start, 0, 0), liana_rect_around (end, 0, 0));
  add_fixture (
      grid->picture,
      (LianaFixture){ .kind = LIANA_FIXTURE_LINK, .box = box, .link = link->kind, .from = start, .to = end });
  /* Above a level or a slanting arrow, and to the right of an upright one. */
  LianaPoint normal = liana_point_normal (liana_point_direction (start, end));
  double side = (fabs (normal.y) > 0.05 ? normal.y < 0 : normal.x > 0) ? 1 : -1;
  double distance =
      (fabs (normal.x) * liana_text_width (label) + fabs (normal.y) * liana_text_height (label)) / 2;
  add_text (grid->picture, label, liana_point_advance (middle, normal, side * (distance + 6)),
            LIANA_ROLE_PLAIN);
}

static void
make_tracks (Grid *grid, Axis axis)
{
  for (guint i = 0; i < grid->n_cells; i++)
    grid->n_tracks[axis] = MAX (grid->n_tracks[axis], grid->cells[i].last[axis] + 1);
  grid->tracks[axis] = g_new0 (Track, grid->n_tracks[axis] + 1);
  for (const Cell *cell = grid->cells; cell < grid->cells + grid->n_cells; cell++)
    {
      Track *track = &grid->tracks[axis][cell->last[axis]];
      track->used = TRUE;
      if (cell->title)
        track->title_height = MAX (track->title_height, cell->title->height + 4);
    }
}

static gboolean
is_shown (const Grid *grid, const LianaSceneLink *link)
{
  return link->from < grid->n_cells && link->to < grid->n_cells && link->from != link->to;
}

static void
size_grid (Grid *grid)
{
  const LianaPicture *picture = grid->picture;
  make_tracks (grid, ACROSS);
  make_tracks (grid, DOWN);
  LIANA_FOREACH (const LianaSceneLink, link, picture->scene->links)
    if (is_shown (grid, link))
      make_room_for_link (grid, link);
  LIANA_FOREACH (const LianaWire, wire, picture->wires)
    for (Axis axis = ACROSS; axis <= DOWN; axis++)
      widen_gap (grid, &grid->cells[wire->from_pane], &grid->cells[wire->to_pane], axis, WIRE_GAP);
  align_cells (grid);
  for (guint i = 0; i < grid->n_cells; i++)
    mark_if_void (grid, &grid->cells[i]);
  size_tracks (grid, ACROSS);
  size_tracks (grid, DOWN);
}

guint
liana_arrange_panes (LianaPicture *picture)
{
  guint n = picture->panes->len, n_left_out = 0;
  g_autofree Cell *cells = g_new (Cell, n + 1);
  for (guint i = 0; i < n; i++)
    cells[i] = measure_cell (picture, i);
  Grid grid = { .picture = picture, .cells = cells, .n_cells = n };
  size_grid (&grid);

  for (guint i = 0; i < n; i++)
    {
      place_cell (&grid, &cells[i], liana_picture_pane (picture, i));
      n_left_out += cells[i].table.n_left_out;
      g_array_unref (cells[i].table.fixtures);
    }
  LIANA_FOREACH (const LianaSceneLink, link, picture->scene->links)
    if (is_shown (&grid, link))
      place_link (&grid, link);
  g_free (grid.tracks[ACROSS]);
  g_free (grid.tracks[DOWN]);
  return n_left_out;
}
