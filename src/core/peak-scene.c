#include "core/peak-scene.h"

#include <glib/gi18n.h>

/* The two arrows into a join lie close together. */
#define MAX_LABEL_CHARS 14

/* The grid has three rows and three columns of cells, each large enough for any corner. */
typedef struct
{
  LianaScene *scene;
  guint cell_rows, cell_columns;
} Grid;

static void
make_room (Grid *grid, const LianaCorner *corner)
{
  for (guint i = 0; corner->scene && i < corner->scene->panels->len; i++)
    {
      const LianaPanel *panel = g_ptr_array_index (corner->scene->panels, i);
      grid->cell_rows = MAX (grid->cell_rows, panel->row + 1);
      grid->cell_columns = MAX (grid->cell_columns, panel->column + MAX (panel->span, 1));
    }
}

static const LianaPanel *
add_corner (const Grid *grid, const LianaCorner *corner, guint row, guint column)
{
  LianaPanel *panel = liana_scene_embed (grid->scene, corner->scene, row * grid->cell_rows,
                                         column * grid->cell_columns, corner->marks);
  if (corner->title)
    liana_panel_set_title (panel, corner->title);
  return panel;
}

static void
link_further (LianaScene *scene, const LianaPeakSide *side, const LianaPanel *from, const LianaPanel *to)
{
  g_autofree char *count =
      g_strdup_printf (ngettext ("%u step", "%u steps", side->n_further), side->n_further);
  const gboolean named =
      side->further && (side->n_further == 1 || g_utf8_strlen (side->further, -1) <= MAX_LABEL_CHARS);
  if (side->n_further == 0)
    liana_scene_add_link (scene, from, to, LIANA_LINK_SYMBOL, "=");
  else
    liana_scene_add_link (scene, from, to, LIANA_LINK_STEPS, named ? side->further : count);
}

LianaScene *
liana_draw_peak (const LianaPeakPicture *peak)
{
  Grid grid = { liana_scene_new (), 1, 1 };
  make_room (&grid, &peak->top);
  make_room (&grid, &peak->join);
  for (guint i = 0; i < 2; i++)
    {
      make_room (&grid, &peak->sides[i].result);
      make_room (&grid, &peak->sides[i].end);
    }

  const guint row = peak->top.scene ? 1 : 0;
  const LianaPanel *top = peak->top.scene ? add_corner (&grid, &peak->top, 0, 1) : NULL;
  const LianaPanel *join = peak->join.scene ? add_corner (&grid, &peak->join, row + 1, 1) : NULL;
  const LianaPanel *ends[2];
  for (guint i = 0; i < 2; i++)
    {
      const LianaPeakSide *side = &peak->sides[i];
      const LianaPanel *result = ends[i] = add_corner (&grid, &side->result, row, 2 * i);
      if (top)
        liana_scene_add_link (grid.scene, top, result, side->several ? LIANA_LINK_STEPS : LIANA_LINK_STEP,
                              side->step);
      if (!join && side->end.scene && side->n_further > 0)
        ends[i] = add_corner (&grid, &side->end, row + 1, 2 * i);
      if (join || ends[i] != result)
        link_further (grid.scene, side, result, join ? join : ends[i]);
    }
  if (!join && peak->relation)
    liana_scene_add_link (grid.scene, ends[0], ends[1], LIANA_LINK_SYMBOL, peak->relation);
  return grid.scene;
}
