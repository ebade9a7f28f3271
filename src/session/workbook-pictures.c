/* The pictures of the workbook: states, rules, views and overviews. */

#include "core/overview.h"
#include "session/workbook-private.h"

#define MAX_KEPT_PICTURES 128
#define MAX_THUMBNAIL_NODES 80
#define MAX_TREE_NODES 400
#define MAX_GRAPH_STATES 150

static void
forget_ahead (LianaWorkbook *workbook)
{
  g_clear_pointer (&workbook->ahead.picture, liana_picture_unref);
  g_clear_pointer (&workbook->ahead.move, g_free);
}

void
liana_workbook_forget_pictures (LianaWorkbook *workbook)
{
  g_hash_table_remove_all (workbook->pictures);
  forget_ahead (workbook);
  workbook->look++;
}

static gboolean
is_ahead (const LianaWorkbook *workbook, guint from, const LianaMove *move)
{
  return workbook->ahead.picture && move && workbook->ahead.step == from
         && liana_move_equal (workbook->ahead.move, move);
}

static LianaPicture *
lay_out_state (LianaWorkbook *workbook, const LianaState *state, LianaLayoutRequest request,
               GCancellable *cancellable)
{
  g_autoptr (LianaScene) scene = workbook->system->calculus->draw_state (workbook->system, state);
  request.scene = scene;
  request.pins = workbook->derivation->pins;
  request.opened = request.max_nodes ? NULL : workbook->opened;
  return liana_layouter_run (workbook->layouter, &request, cancellable);
}

LianaPicture *
liana_workbook_picture (LianaWorkbook *workbook, guint step, const LianaPicture *previous,
                        const LianaTrack *track, const GArray *focus)
{
  LianaPicture *picture = g_hash_table_lookup (workbook->pictures, GUINT_TO_POINTER (step));
  if (picture)
    return liana_picture_ref (picture);
  const LianaStep *made = liana_derivation_at (workbook->derivation, step);
  if (is_ahead (workbook, made->parent, made->move))
    picture = liana_picture_ref (workbook->ahead.picture);
  else
    {
      g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, step);
      picture =
          lay_out_state (workbook, state,
                         (LianaLayoutRequest){ .previous = previous, .track = track, .focus = focus }, NULL);
    }
  if (g_hash_table_size (workbook->pictures) >= MAX_KEPT_PICTURES)
    g_hash_table_remove_all (workbook->pictures);
  g_hash_table_insert (workbook->pictures, GUINT_TO_POINTER (step), liana_picture_ref (picture));
  return picture;
}

gboolean
liana_workbook_open_summary (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                             GError **error)
{
  g_array_append_val (workbook->opened, request->item);
  workbook->revealed = liana_summary_first (request->item);
  liana_workbook_forget_pictures (workbook);
  return TRUE;
}

gboolean
liana_workbook_look_at (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                        GError **error)
{
  workbook->focus = request->item;
  workbook->revealed = LIANA_NO_ITEM;
  liana_workbook_forget_pictures (workbook);
  return TRUE;
}

static LianaExhibit *
exhibit_state (LianaWorkbook *workbook, const LianaState *state, const LianaMove *move, LianaPicture *picture,
               LianaBudget *budget)
{
  LianaSystem *system = workbook->system;
  LianaExhibit *exhibit = g_new0 (LianaExhibit, 1);
  exhibit->picture = picture;
  exhibit->text = system->calculus->text (system, state, LIANA_TEXT_LABEL);
  exhibit->rule = move ? g_strdup (liana_system_rule_name (system, move->rule)) : NULL;
  exhibit->status = liana_system_status (system, state, NULL, budget);
  return exhibit;
}

gpointer
liana_workbook_thumbnail (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                          GError **error)
{
  if (!liana_workbook_is_current (workbook, request))
    return NULL;
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, request->step);
  const LianaPicture *known = g_hash_table_lookup (workbook->pictures, GUINT_TO_POINTER (request->step));
  LianaPicture *picture =
      known ? liana_picture_ref (known)
            : lay_out_state (workbook, state, (LianaLayoutRequest){ .max_nodes = MAX_THUMBNAIL_NODES },
                             budget->cancellable);
  return picture ? exhibit_state (workbook, state,
                                  liana_derivation_at (workbook->derivation, request->step)->move, picture,
                                  budget)
                 : NULL;
}

gpointer
liana_workbook_peek (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                     GError **error)
{
  LianaDerivation *derivation = workbook->derivation;
  if (!liana_workbook_is_current (workbook, request) || request->step != derivation->current)
    return NULL;
  g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
  g_autoptr (LianaMove) move =
      request->move ? liana_move_copy (request->move) : liana_workbook_next_move (workbook, state, budget);
  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaState) next =
      move ? workbook->system->calculus->apply (workbook->system, state, move, track, budget, NULL) : NULL;
  if (!next)
    return NULL;
  if (!is_ahead (workbook, derivation->current, move))
    {
      forget_ahead (workbook);
      workbook->ahead.picture =
          lay_out_state (workbook, next,
                         (LianaLayoutRequest){
                             .previous = workbook->shown.picture, .track = track, .focus = track->created },
                         budget->cancellable);
      workbook->ahead.move = liana_move_copy (move);
      workbook->ahead.step = derivation->current;
    }
  if (!workbook->ahead.picture)
    return NULL;
  LianaExhibit *exhibit =
      exhibit_state (workbook, next, move, liana_picture_ref (workbook->ahead.picture), budget);
  exhibit->marks = liana_track_marks (track);
  return exhibit;
}

/* Takes the scene, which may be NULL after an error. */
static LianaExhibit *
exhibit_scene (LianaWorkbook *workbook, LianaScene *taken, LianaItem focus, LianaBudget *budget)
{
  g_autoptr (LianaScene) scene = taken;
  g_autoptr (GArray) around = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  g_array_append_vals (around, &focus, focus != LIANA_NO_ITEM);
  const LianaLayoutRequest request = { .scene = scene, .focus = around, .opened = workbook->opened };
  LianaPicture *picture =
      scene ? liana_layouter_run (workbook->layouter, &request, budget->cancellable) : NULL;
  if (!picture)
    return NULL;
  LianaExhibit *exhibit = g_new0 (LianaExhibit, 1);
  exhibit->picture = picture;
  exhibit->text = g_strdup (scene->caption ? scene->caption : "");
  return exhibit;
}

gpointer
liana_workbook_lay_out (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                        GError **error)
{
  return exhibit_scene (workbook, liana_scene_ref ((LianaScene *) request->scene), LIANA_NO_ITEM, budget);
}

gpointer
liana_workbook_rule (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                     GError **error)
{
  LianaSystem *system = workbook->system;
  if (!system || request->generation != workbook->generation
      || (guint) request->number >= system->rule_names->len)
    return NULL;
  return exhibit_scene (workbook, system->calculus->draw_rule (system, request->number), LIANA_NO_ITEM,
                        budget);
}

gpointer
liana_workbook_view (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                     GError **error)
{
  const LianaView *view = liana_workbook_is_current (workbook, request)
                              ? liana_system_find_view (workbook->system, request->name)
                              : NULL;
  if (!view)
    return NULL;
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, request->step);
  return exhibit_scene (workbook,
                        view->draw (workbook->system, state, request->move, request->other, budget, error),
                        LIANA_NO_ITEM, budget);
}

gpointer
liana_workbook_tree (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                     GError **error)
{
  if (!workbook->derivation)
    return NULL;
  return exhibit_scene (workbook, liana_draw_derivation_tree (workbook->derivation, MAX_TREE_NODES, budget),
                        workbook->derivation->current + 1, budget);
}

gpointer
liana_workbook_graph (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                      GError **error)
{
  if (!workbook->derivation)
    return NULL;
  if (!workbook->graph)
    {
      LianaBudget search = liana_budget_slice (budget, 5);
      workbook->graph =
          liana_explore (workbook->system, g_ptr_array_index (workbook->system->starts, workbook->start),
                         MAX_GRAPH_STATES, &search, error);
      if (search.stop == LIANA_STOP_CANCELLED)
        g_clear_pointer (&workbook->graph, liana_reduction_graph_free);
      if (!workbook->graph)
        return NULL;
    }
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, workbook->derivation->current);
  const int current = liana_reduction_graph_find (workbook->graph, state, budget);
  return exhibit_scene (workbook, liana_draw_reduction_graph (workbook->graph, current), current + 1, budget);
}

gpointer
liana_workbook_album (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                      GError **error)
{
  LianaSystem *system = workbook->system;
  if (!system || request->generation != workbook->generation)
    return NULL;
  if (request->report)
    return liana_album_new_for_report (workbook->layouter, request->report, NULL, system->document->title,
                                       budget, error);
  if (workbook->derivation)
    return liana_album_new (workbook->layouter, workbook->derivation, request->subject, budget, error);
  if (request->subject.kind != LIANA_SUBJECT_RULE || request->subject.rule >= system->rule_names->len)
    return NULL;
  g_autoptr (LianaScene) scene = system->calculus->draw_rule (system, request->subject.rule);
  return liana_album_new_for_scene (workbook->layouter, scene, NULL, system->document->title, NULL, budget,
                                    error);
}
