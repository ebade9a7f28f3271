/* The pictures of the workbook: states, rules, views and overviews. */
#include "core/error.h"
#include "core/overview.h"
#include "session/workbook-private.h"

#include <glib/gi18n.h>

#define MAX_KEPT_PICTURES 128
#define MAX_THUMBNAIL_NODES 80
#define MAX_TREE_NODES 400
#define MAX_GRAPH_STATES 150
#define MAX_REASONS 3
#define MAX_RULES_EXPLAINED 200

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
  liana_workbook_forget_pictures (workbook);
  return TRUE;
}

gboolean
liana_workbook_look_at (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                        GError **error)
{
  workbook->focus = request->item;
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
  const int current = liana_reduction_graph_find (workbook->graph, state);
  return exhibit_scene (workbook, liana_draw_reduction_graph (workbook->graph, current), current + 1, budget);
}

typedef struct
{
  guint rule;
  char *text;
  LianaMarks *marks;
} Reason;

static void
reason_clear (gpointer data)
{
  Reason *reason = data;
  g_free (reason->text);
  liana_marks_unref (reason->marks);
}

/* The rule that got furthest marks the most, and is the one worth explaining. */
static int
nearest_miss_first (gconstpointer a, gconstpointer b)
{
  return (int) g_hash_table_size (((const Reason *) b)->marks->by_item)
         - (int) g_hash_table_size (((const Reason *) a)->marks->by_item);
}

gpointer
liana_workbook_why_not (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                        GError **error)
{
  LianaSystem *system = workbook->system;
  if (!liana_workbook_is_current (workbook, request) || request->number >= (int) system->rule_names->len)
    return NULL;
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, request->step);
  g_autoptr (GArray) reasons = g_array_new (FALSE, FALSE, sizeof (Reason));
  g_array_set_clear_func (reasons, reason_clear);
  LianaExhibit *exhibit = g_new0 (LianaExhibit, 1);

  /* "Any rule" leaves out the extras, such as unfolding, where there are written rules. */
  const guint n_rules = system->n_written_rules > 0 ? MIN (system->n_written_rules, system->rule_names->len)
                                                    : system->rule_names->len;
  const guint end = request->number >= 0 ? (guint) request->number + 1 : MIN (n_rules, MAX_RULES_EXPLAINED);
  for (guint rule = MAX (request->number, 0); rule < end && !exhibit->rule; rule++)
    {
      Reason reason = { rule, NULL, liana_marks_new () };
      reason.text = system->calculus->why_not (system, state, rule, request->item, reason.marks, budget);
      g_array_append_val (reasons, reason);
      if (!reason.text)
        exhibit->rule = g_strdup (liana_system_rule_name (system, rule));
    }
  if (exhibit->rule)
    {
      exhibit->text = g_strdup_printf (_ ("%s does apply here."), exhibit->rule);
      return exhibit;
    }

  g_array_sort (reasons, nearest_miss_first);
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < MIN (reasons->len, MAX_REASONS); i++)
    {
      const Reason *reason = &g_array_index (reasons, Reason, i);
      g_string_append_printf (text, "%s%s: %s", i > 0 ? "\n" : "",
                              liana_system_rule_name (system, reason->rule), reason->text);
    }
  exhibit->text = g_string_free (text, FALSE);
  exhibit->marks = reasons->len > 0 ? liana_marks_ref (g_array_index (reasons, Reason, 0).marks) : NULL;
  return exhibit;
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
