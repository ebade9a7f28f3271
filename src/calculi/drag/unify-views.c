/* The pictures of the `drag-unify` calculus: marked problems, the rules, and unifiers. */

#include "calculi/drag/partners.h"
#include "calculi/drag/picture.h"
#include "calculi/drag/unify-system.h"
#include "core/error.h"

#include <glib/gi18n.h>

/* Larger problems cannot be read at a glance, so their vertices get no references. */
#define MAX_REFERENCES 200
#define MAX_LISTED_OVERLAPS 12
#define OVERLAPS_IN_A_ROW 4

static void
free_string (gpointer string)
{
  if (string)
    g_string_free (string, TRUE);
}

/* The numbers of the marks (GString or NULL): entry 2v has the red ones of vertex v, 2v + 1 the blue. */
static GPtrArray *
mark_lists (const LianaDrag *sum, const LianaMarking *marking)
{
  GPtrArray *lists = g_ptr_array_new_with_free_func (free_string);
  g_ptr_array_set_size (lists, 2 * liana_drag_size (sum));
  for (guint i = 0; i < marking->marks->len; i++)
    for (guint end = 0; end < 2; end++)
      {
        const LianaDragMark *mark = liana_marking_mark (marking, i);
        gpointer *list = &lists->pdata[2 * (end ? mark->pair.v : mark->pair.u) + mark->blue];
        *list = *list ? g_string_append_c (*list, ',') : g_string_new (NULL);
        g_string_append_printf (*list, "%u", i + 1);
      }
  return lists;
}

static LianaPanel *
add_marked_side (LianaScene *scene, const LianaDragUnifySystem *system, const LianaMarking *marking,
                 const GPtrArray *lists, guint side)
{
  const LianaDragProblem *problem = system->problem;
  g_autoptr (LianaDrag) drag = liana_composition_operand (problem->sides, side);
  LianaPanel *panel =
      liana_scene_add_drag (scene, (LianaPanel){ .column = side, .title = side ? "V" : "U" }, drag);
  const gboolean at_start = &marking->base == g_ptr_array_index (system->base.starts, 0);
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    {
      const guint32 vertex = v + (side ? problem->sides->n_left : 0);
      for (guint blue = 0; blue < 2; blue++)
        {
          const GString *list = g_ptr_array_index (lists, 2 * vertex + blue);
          if (list)
            liana_panel_badge_vertex (panel, drag, v, blue,
                                      (LianaBadge){ list->str, blue ? LIANA_TINT_BLUE : LIANA_TINT_RED });
        }
      LianaSceneNode *node = liana_panel_drag_vertex (panel, drag, v);
      node->clickable = at_start && liana_drag_is_internal (problem, vertex);
      if (marking->clash.kind >= LIANA_CLASH_ROOT_FOR_SPROUT && vertex == marking->clash.u)
        node->name = g_string_chunk_insert_const (scene->strings, _ ("no root"));
      if (marking->clash.kind == LIANA_CLASH_ROOT_FOR_SINGULAR && vertex == marking->clash.w)
        node->name = g_string_chunk_insert_const (scene->strings, _ ("singular"));
      node->emphasis = node->clickable && vertex == system->picked;
      if (node->clickable && marking->n_partners == 0 && liana_drag_size (drag) <= MAX_REFERENCES)
        {
          g_autofree char *reference = liana_drag_reference (problem, vertex);
          node->name = g_string_chunk_insert_const (scene->strings, reference);
        }
    }
  return panel;
}

/* The overlap, with the internal vertices that both drags share highlighted. */
static LianaPanel *
add_overlap (LianaScene *scene, LianaPanel layout, const LianaDragProblem *problem,
             const LianaOverlap *overlap)
{
  LianaPanel *panel = liana_scene_add_drag (scene, layout, overlap->drag);
  g_autofree guint8 *on_left = g_new0 (guint8, liana_drag_size (overlap->drag));
  for (guint32 v = 0; v < liana_drag_size (problem->sum); v++)
    if (liana_drag_is_internal (problem, v) && liana_drag_side (problem, v) == 0)
      on_left[overlap->image[v]] = TRUE;
    else if (liana_drag_is_internal (problem, v) && on_left[overlap->image[v]])
      liana_panel_drag_vertex (panel, overlap->drag, overlap->image[v])->role = LIANA_ROLE_MATCHED;
  return panel;
}

LianaScene *
liana_drag_unify_draw_state (LianaSystem *system, const LianaState *state)
{
  const LianaDragUnifySystem *self = (const LianaDragUnifySystem *) system;
  const LianaMarking *marking = (const LianaMarking *) state;
  g_autoptr (GPtrArray) lists = mark_lists (self->problem->sum, marking);
  g_autoptr (LianaScene) scene = liana_scene_new ();
  const LianaPanel *left = add_marked_side (scene, self, marking, lists, 0);
  const LianaPanel *right = add_marked_side (scene, self, marking, lists, 1);
  liana_scene_add_link (scene, left, right, LIANA_LINK_SYMBOL,
                        marking->clash.kind == LIANA_CLASH_NONE ? "=" : "≠");

  g_autoptr (LianaOverlap) overlap = liana_drag_unify_solution (system, state);
  if (overlap)
    liana_scene_add_link (
        scene, right,
        add_overlap (
            scene,
            (LianaPanel){ .column = 2, .title = _ ("Overlap"), .framed = TRUE, .role = LIANA_ROLE_SOLVED },
            self->problem, overlap),
        LIANA_LINK_STEP, NULL);
  if (marking->clash.kind == LIANA_CLASH_NONE)
    return g_steal_pointer (&scene);

  g_autoptr (LianaMarks) culprits = liana_marks_new ();
  liana_drag_mark_clash (self->problem, marking->clash, culprits);
  g_autofree char *reason = liana_clash_describe (self->problem, marking->clash);
  LianaScene *failure = liana_scene_new ();
  liana_scene_embed (failure, scene, 0, 0, culprits);
  liana_scene_set_caption (failure, "%s", reason);
  return failure;
}

/* A vertex in the picture of a rule. The label x makes a sprout. */
typedef struct
{
  const char *label;
  const char *red, *blue;
  guint parent; /* its place in the figure, from 1; or 0 */
} FigureVertex;

#define MAX_FIGURE_VERTICES 6

typedef struct
{
  FigureVertex before[MAX_FIGURE_VERTICES];
  FigureVertex after[MAX_FIGURE_VERTICES]; /* none for ⊥ */
  const char *condition;
} Figure;

static const Figure figures[LIANA_N_MARKING_RULES] = {
  [LIANA_MARKING_PROPAGATE] = {
    { { "f", "i" }, { "s₁", .parent = 1 }, { "sₙ", .parent = 1 }, { "f", "i" }, { "t₁", .parent = 4 }, { "tₙ", .parent = 4 } },
    { { "f", NULL, "i" }, { "s₁", "c+1", .parent = 1 }, { "sₙ", "c+n", .parent = 1 }, { "f", NULL, "i" }, { "t₁", "c+1", .parent = 4 }, { "tₙ", "c+n", .parent = 4 } },
  },
  [LIANA_MARKING_VARIABLE_CASE] = { { { "x", "i" }, { "u", "i" } }, { { "x", NULL, "i" }, { "u", NULL, "i" } } },
  [LIANA_MARKING_MERGE] = { { { "x" }, { "x" } }, { { "x", "c+1" }, { "x", "c+1" } } },
  [LIANA_MARKING_TRANSITIVITY] = {
    { { "v", NULL, "i" }, { "u", NULL, "i,j" }, { "w", NULL, "j" } },
    { { "v", "c+1", "i" }, { "u", NULL, "i,j" }, { "w", "c+1", "j" } },
  },
  [LIANA_MARKING_SYMBOL_CONFLICT] = { { { "f", "i" }, { "g", "i" } } },
  [LIANA_MARKING_INTERNAL_CONFLICT] = { { { "u", "i" }, { "v", "i" } }, .condition = N_("u and v are internal vertices of one drag") },
  [LIANA_MARKING_LACK_OF_ROOT] = {
    { { "u", NULL, "i" }, { "w" }, { "v", NULL, "i", 2 } },
    .condition = N_("u is internal and has no root, and either\nv is a sprout of the same drag, or\nv is in the other drag and w is singular"),
  },
  [LIANA_MARKING_PARTNERS] = { { { "f" }, { "f" } }, { { "f", "1" }, { "f", "1" } } },
};

static LianaPanel *
add_figure (LianaScene *scene, guint column, const FigureVertex *vertices)
{
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .column = column });
  if (!vertices[0].label)
    liana_panel_add_node (panel, (LianaSceneNode){ .shape = LIANA_SHAPE_TEXT, .label = "⊥" });
  for (guint i = 0; i < MAX_FIGURE_VERTICES && vertices[i].label; i++)
    {
      const FigureVertex *vertex = &vertices[i];
      liana_panel_add_node (
          panel, (LianaSceneNode){
                     .shape = g_str_equal (vertex->label, "x") ? LIANA_SHAPE_VARIABLE : LIANA_SHAPE_CIRCLE,
                     .label = vertex->label,
                     .badges = { { vertex->red, LIANA_TINT_RED }, { vertex->blue, LIANA_TINT_BLUE } } });
      if (vertex->parent > 0)
        liana_panel_add_edge (panel, (LianaSceneEdge){ .from = vertex->parent - 1, .to = i });
    }
  return panel;
}

LianaScene *
liana_drag_unify_draw_rule (LianaSystem *system, guint rule)
{
  LianaScene *scene = liana_scene_new ();
  const LianaPanel *before = add_figure (scene, 0, figures[rule].before);
  liana_scene_add_link (scene, before, add_figure (scene, 1, figures[rule].after), LIANA_LINK_STEP, NULL);
  if (figures[rule].condition)
    liana_scene_set_caption (scene, "%s", _ (figures[rule].condition));
  return scene;
}

/* A row "C ⊗ U = overlap". Returns the switchboard as text. */
static char *
add_extension (LianaScene *scene, const LianaDragProblem *problem, const LianaOverlap *overlap, guint side)
{
  g_autoptr (LianaComposition) extension = liana_overlap_extension (overlap, problem, side);
  /* Items of its own for each of the two patterns. */
  liana_composition_renew_items (extension, extension->sum->last_item + side * problem->sum->last_item);
  LianaPanel *operands[2];
  liana_scene_add_operands (scene, extension, side, 0,
                            side ? (const char *[]){ "D", "V" } : (const char *[]){ "C", "U" },
                            (const LianaRole[]){ LIANA_ROLE_PLAIN, LIANA_ROLE_MATCHED }, operands);
  LianaPanel *whole = liana_scene_add_drag (
      scene,
      (LianaPanel){
          .row = side, .column = 2, .title = side ? "D ⊗ V" : "C ⊗ U", .alignment = 1, .framed = TRUE },
      overlap->drag);
  for (guint32 v = 0; v < liana_drag_size (problem->sum); v++)
    if (liana_drag_side (problem, v) == side && liana_drag_is_internal (problem, v))
      liana_panel_cast_vertex (whole, overlap->drag, overlap->image[v], LIANA_ROLE_MATCHED);
  liana_scene_add_link (scene, operands[1], whole, LIANA_LINK_SYMBOL, "=");
  return liana_switchboard_text (extension, "↦");
}

static LianaScene *
draw_unifier (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
              LianaBudget *budget, GError **error)
{
  const LianaDragProblem *problem = liana_drag_unify_problem (system);
  g_autoptr (GArray) partners = liana_marking_partners ((const LianaMarking *) state);
  if (partners->len == 0)
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT,
                           _ ("there is no unifier until partners are chosen"));
      return NULL;
    }
  LianaClash clash;
  g_autoptr (LianaOverlap) overlap =
      liana_drag_unify (problem, (gconstpointer) partners->data, partners->len, &clash);
  if (!overlap)
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT,
                           _ ("the drags do not unify at these partners"));
      return NULL;
    }

  LianaScene *scene = liana_scene_new ();
  g_autofree char *left_wires = add_extension (scene, problem, overlap, 0);
  g_autofree char *right_wires = add_extension (scene, problem, overlap, 1);
  liana_scene_add_link (scene, g_ptr_array_index (scene->panels, 2), g_ptr_array_index (scene->panels, 5),
                        LIANA_LINK_SYMBOL, "=");
  liana_scene_set_caption (scene, "ξ = {%s}\nζ = {%s}", left_wires, right_wires);
  return scene;
}

typedef struct
{
  LianaScene *scene;
  const LianaDragProblem *problem;
} Gallery;

static gboolean
add_to_gallery (const GArray *partners, LianaCongruence *congruence, gpointer user_data)
{
  const Gallery *gallery = user_data;
  const guint number = gallery->scene->panels->len;
  if (number == MAX_LISTED_OVERLAPS)
    return FALSE;
  g_autoptr (LianaOverlap) overlap = liana_overlap_new (congruence, TRUE);
  g_autofree char *title =
      liana_drag_partners_text (gallery->problem, (gconstpointer) partners->data, partners->len);
  add_overlap (gallery->scene,
               (LianaPanel){ .row = number / OVERLAPS_IN_A_ROW,
                             .column = number % OVERLAPS_IN_A_ROW,
                             .title = title,
                             .framed = TRUE },
               gallery->problem, overlap);
  return TRUE;
}

static LianaScene *
draw_overlaps (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
               LianaBudget *budget, GError **error)
{
  g_autoptr (LianaScene) scene = liana_scene_new ();
  Gallery gallery = { scene, liana_drag_unify_problem (system) };
  const gboolean complete = liana_drag_foreach_partners (gallery.problem, add_to_gallery, &gallery, budget);
  if (scene->panels->len == 0)
    {
      if (complete)
        g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT,
                             _ ("the drags unify at no set of partners"));
      else
        liana_budget_fail (budget, error);
      return NULL;
    }
  if (!complete)
    liana_scene_set_caption (scene, "%s", _ ("Only the first overlaps are shown."));
  return g_steal_pointer (&scene);
}

const LianaView liana_drag_unify_views[] = {
  { "unifier", N_ ("Most General Unifier"), LIANA_VIEW_STATE, draw_unifier },
  { "overlaps", N_ ("All Overlaps"), LIANA_VIEW_STATE, draw_overlaps },
  { 0 },
};
