#include "calculi/term/term-diamond.h"

#include "core/peak-scene.h"
#include "core/print.h"
#include "core/term-scene.h"

#define MAX_CORNER_NODES 40
#define MAX_TITLE_CHARS 36

typedef struct
{
  const LianaTerms *terms;
  GPtrArray *scenes, *titles;
} Corners;

static LianaCorner
draw_corner (const Corners *corners, LianaTerm term)
{
  LianaScene *scene = liana_scene_new ();
  char *title = liana_term_text (corners->terms, term, LIANA_PRINT_READABLE, MAX_TITLE_CHARS);
  liana_panel_add_tree (liana_scene_add_panel (scene, (LianaPanel){ 0 }), corners->terms, term,
                        LIANA_DIAMOND_ROOT, MAX_CORNER_NODES);
  g_ptr_array_add (corners->scenes, scene);
  g_ptr_array_add (corners->titles, title);
  return (LianaCorner){ scene, NULL, title };
}

LianaScene *
liana_draw_term_diamond (const LianaTerms *terms, const LianaTermDiamond *diamond)
{
  g_autoptr (GPtrArray) scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_scene_unref);
  g_autoptr (GPtrArray) titles = g_ptr_array_new_with_free_func (g_free);
  const Corners corners = { terms, scenes, titles };
  LianaPeakPicture picture = { .relation = diamond->relation };
  if (diamond->top != LIANA_NO_TERM)
    picture.top = draw_corner (&corners, diamond->top);
  picture.top.marks = diamond->marks;
  for (guint i = 0; i < 2; i++)
    {
      const LianaDiamondSide *side = &diamond->sides[i];
      picture.sides[i] =
          (LianaPeakSide){ side->step,      side->several, draw_corner (&corners, side->result),
                           side->n_further, side->further, draw_corner (&corners, side->end) };
    }
  if (diamond->sides[0].end == diamond->sides[1].end)
    picture.join = picture.sides[0].end;
  return liana_draw_peak (&picture);
}

typedef struct
{
  LianaMarks *marks;
  const LianaTerms *terms;
  const LianaRule *rule;
  LianaItem root;
  guint n_marked;
} Marking;

static LianaWalk
mark_symbol (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  Marking *marking = user_data;
  const LianaItem item = liana_tree_item (marking->root, path, length);
  if (length == 0 || !liana_term_is_variable (marking->terms, subterm))
    liana_marks_add (marking->marks, item,
                     liana_marks_find (marking->marks, item) ? LIANA_ROLE_MATCHED : LIANA_ROLE_PRESERVED,
                     length == 0 ? marking->rule->name : NULL);
  return ++marking->n_marked < MAX_CORNER_NODES * MAX_CORNER_NODES ? LIANA_WALK_ENTER : LIANA_WALK_STOP;
}

void
liana_diamond_mark_redex (LianaMarks *marks, const LianaTerms *terms, const LianaRule *rule,
                          const guint32 *path, guint length)
{
  Marking marking = { marks, terms, rule, liana_tree_item (LIANA_DIAMOND_ROOT, path, length) };
  liana_term_walk (terms, rule->left, mark_symbol, &marking);
}
