#include "render/album-private.h"

#include "core/error.h"
#include "core/overview.h"

#include <glib/gi18n.h>

#define DEFAULT_MAX_STATES 200
/* Nobody waits at the keyboard for an export, and its layout should not hang on the machine's load. */
#define GRAPHVIZ_SECONDS 20
/* How many earlier states are laid out so that a state looks as it does after stepping to it. */
#define MAX_RUN_UP 40
#define MAX_RUN_UP_NODES 300
#define MAX_NOTE_BYTES 900

typedef struct
{
  LianaAlbum *album;
  LianaLayouter *layouter;
  LianaBudget *budget;
  GError **error;
} Builder;

static void
clear_figure (gpointer data)
{
  LianaFigure *figure = data;
  g_clear_pointer (&figure->picture, liana_picture_unref);
  g_clear_pointer (&figure->marks, liana_marks_unref);
  g_clear_pointer (&figure->track, liana_track_unref);
  g_free (figure->heading);
  g_free (figure->note);
  g_free (figure->rule);
  g_free (figure->status);
}

static LianaAlbum *
album_new (const char *title, const char *note)
{
  LianaAlbum *album = g_atomic_rc_box_new0 (LianaAlbum);
  album->title = g_strdup (title);
  album->note = note && *note ? g_strdup (note) : NULL;
  album->figures = g_array_new (FALSE, TRUE, sizeof (LianaFigure));
  g_array_set_clear_func (album->figures, clear_figure);
  return album;
}

LianaAlbum *
liana_album_ref (const LianaAlbum *album)
{
  return g_atomic_rc_box_acquire ((LianaAlbum *) album);
}

static void
clear_album (gpointer data)
{
  LianaAlbum *album = data;
  g_free (album->title);
  g_free (album->note);
  g_array_unref (album->figures);
}

void
liana_album_unref (LianaAlbum *album)
{
  g_atomic_rc_box_release_full (album, clear_album);
}

guint
liana_album_count_figures (const LianaAlbum *album)
{
  return album->figures->len;
}

static LianaFigure *
add_figure (LianaAlbum *album)
{
  g_array_set_size (album->figures, album->figures->len + 1);
  return &g_array_index (album->figures, LianaFigure, album->figures->len - 1);
}

static void
append_line (char **text, const char *line)
{
  if (!line || !*line)
    return;
  g_autofree char *before = *text;
  *text = before ? g_strjoin ("\n", before, line, NULL) : g_strdup (line);
}

/* A count or a time that stopped the work on the subject does not stop the drawing of what was
 * reached. */
static LianaPicture *
lay_out (const Builder *builder, LianaLayoutRequest request)
{
  request.seconds = GRAPHVIZ_SECONDS;
  request.keeps_scene = TRUE;
  LianaBudget budget = liana_budget (builder->budget->cancellable, 0);
  budget.memory_limit = builder->budget->memory_limit;
  g_autoptr (LianaPicture) picture = liana_layouter_run (builder->layouter, &request, budget.cancellable);
  return liana_budget_poll (&budget) || liana_budget_fail (&budget, builder->error)
             ? g_steal_pointer (&picture)
             : NULL;
}

static GArray *
marked_items (const LianaMarks *marks)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  if (!marks)
    return items;
  GHashTableIter iter;
  gpointer mark;
  for (g_hash_table_iter_init (&iter, marks->by_item); g_hash_table_iter_next (&iter, &mark, NULL);)
    g_array_append_val (items, ((const LianaMark *) mark)->item);
  return items;
}

static gboolean
add_scene (const Builder *builder, const LianaScene *scene, const LianaMarks *marks)
{
  g_autoptr (GArray) focus = marked_items (marks);
  LianaFigure *figure = add_figure (builder->album);
  figure->marks = marks ? liana_marks_ref ((LianaMarks *) marks) : NULL;
  figure->picture = lay_out (builder, (LianaLayoutRequest){ .scene = scene, .focus = focus });
  return figure->picture != NULL;
}

static void
describe_step (LianaFigure *figure, LianaDerivation *derivation, const LianaState *state, guint next)
{
  LianaSystem *system = derivation->system;
  const LianaMove *move = liana_derivation_at (derivation, next)->move;
  g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
  g_autofree char *label = liana_system_move_title (system, state, move);
  figure->marks = liana_marks_ref (match->marks);
  figure->track = liana_derivation_track (derivation, next);
  figure->rule = g_strdup (liana_system_rule_name (system, move->rule));
  figure->status = g_strdup_printf (_ ("Next: %s"), label);
}

static char *
describe_end (LianaSystem *system, const LianaState *state, GCancellable *cancellable)
{
  LianaBudget budget = liana_budget (cancellable, 1);
  g_autofree char *reason = NULL;
  LianaStatus status = liana_system_status (system, state, &reason, &budget);
  if (status == LIANA_STATUS_OPEN)
    return g_strdup (_ ("The derivation can go on."));
  return g_strjoin (": ", liana_status_label (status), reason, NULL);
}

/* A figure for each of the steps, each laid out after the one before. */
static gboolean
add_states (const Builder *builder, LianaDerivation *derivation, const guint *steps, guint count)
{
  LianaSystem *system = derivation->system;
  for (guint i = 0; i < count; i++)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, steps[i]);
      g_autoptr (LianaScene) scene = system->calculus->draw_state (system, state);
      LianaFigure *figure = add_figure (builder->album);
      const LianaTrack *track = i > 0 ? figure[-1].track : NULL;
      if (i + 1 < count)
        describe_step (figure, derivation, state, steps[i + 1]);
      if (builder->album->kind != LIANA_ALBUM_FIGURES && track)
        append_line (&figure->note, track->remark);
      append_line (&figure->note, liana_derivation_at (derivation, steps[i])->note);

      g_autoptr (GArray) focus = marked_items (figure->marks || i == 0 ? figure->marks : figure[-1].marks);
      if (!figure->marks && track)
        g_array_append_vals (focus, track->created->data, track->created->len);
      figure->picture = lay_out (builder, (LianaLayoutRequest){ .scene = scene,
                                                                .previous = i > 0 ? figure[-1].picture : NULL,
                                                                .track = track,
                                                                .pins = derivation->pins,
                                                                .focus = focus });
      if (!figure->picture)
        return FALSE;
      if (i + 1 == count && builder->album->kind == LIANA_ALBUM_DERIVATION)
        figure->status = describe_end (system, state, builder->budget->cancellable);
    }
  return TRUE;
}

/* The last `count` states on the way to a step. */
static gboolean
add_states_up_to (const Builder *builder, LianaDerivation *derivation, guint step, guint count)
{
  g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
  guint64 n_nodes, n_edges;
  derivation->system->calculus->size (derivation->system, state, &n_nodes, &n_edges);
  guint limit = count + (n_nodes <= MAX_RUN_UP_NODES ? MAX_RUN_UP : 0);
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (guint));
  for (; step != LIANA_NO_STEP && steps->len < limit; step = liana_derivation_at (derivation, step)->parent)
    g_array_prepend_val (steps, step);
  if (steps->len < count)
    {
      g_set_error_literal (builder->error, LIANA_ERROR, LIANA_ERROR_USAGE, _ ("no step leads to the start"));
      return FALSE;
    }
  if (!add_states (builder, derivation, (const guint *) (gpointer) steps->data, steps->len))
    return FALSE;
  g_array_remove_range (builder->album->figures, 0, steps->len - count);
  return TRUE;
}

static gboolean
add_step (const Builder *builder, LianaDerivation *derivation, guint step)
{
  builder->album->kind = LIANA_ALBUM_STEP;
  if (!add_states_up_to (builder, derivation, step, 2))
    return FALSE;
  LianaFigure *before = &g_array_index (builder->album->figures, LianaFigure, 0);
  g_clear_pointer (&before->note, g_free);
  before[1].marks = before->track ? liana_track_marks (before->track) : NULL;
  return TRUE;
}

static gboolean
add_derivation (const Builder *builder, LianaDerivation *derivation, guint max_states)
{
  g_autoptr (GArray) path = liana_derivation_path (derivation);
  guint count = MIN (path->len, max_states);
  builder->album->kind = LIANA_ALBUM_DERIVATION;
  if (count < path->len)
    {
      g_autofree char *cut = g_strdup_printf (_ ("The first %u of %u states are shown."), count, path->len);
      append_line (&builder->album->note, cut);
    }
  return add_states (builder, derivation, (const guint *) (gpointer) path->data, count);
}

static LianaScene *
draw_reduction_graph (const Builder *builder, LianaDerivation *derivation, guint max_states)
{
  g_autoptr (LianaState) start = liana_derivation_state (derivation, 0);
  g_autoptr (LianaReductionGraph) graph =
      liana_explore (derivation->system, start, max_states, builder->budget, builder->error);
  return graph ? liana_draw_reduction_graph (graph, 0) : NULL;
}

static gboolean
add_subject (const Builder *builder, LianaDerivation *derivation, LianaSubject subject)
{
  guint max_states = subject.max_states > 0 ? subject.max_states : DEFAULT_MAX_STATES;
  LianaBudget drawing = liana_budget (builder->budget->cancellable, 0);
  g_autoptr (LianaScene) scene = NULL;
  switch (subject.kind)
    {
    case LIANA_SUBJECT_STATE:
      return add_states_up_to (builder, derivation, subject.step, 1);
    case LIANA_SUBJECT_STEP:
      return add_step (builder, derivation, subject.step);
    case LIANA_SUBJECT_DERIVATION:
      return add_derivation (builder, derivation, max_states);
    case LIANA_SUBJECT_RULE:
      scene = derivation->system->calculus->draw_rule (derivation->system, subject.rule);
      break;
    case LIANA_SUBJECT_TREE:
      scene = liana_draw_derivation_tree (derivation, max_states, &drawing);
      break;
    case LIANA_SUBJECT_GRAPH:
      scene = draw_reduction_graph (builder, derivation, max_states);
      break;
    }
  return scene && add_scene (builder, scene, NULL);
}

LianaAlbum *
liana_album_new (LianaLayouter *layouter, LianaDerivation *derivation, LianaSubject subject,
                 LianaBudget *budget, GError **error)
{
  const LianaDocument *document = derivation->system->document;
  g_autoptr (LianaAlbum) album = album_new (document->title, document->note->str);
  Builder builder = { album, layouter, budget, error };
  return add_subject (&builder, derivation, subject) ? g_steal_pointer (&album) : NULL;
}

LianaAlbum *
liana_album_new_for_scene (LianaLayouter *layouter, const LianaScene *scene, const LianaMarks *marks,
                           const char *title, const char *note, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaAlbum) album = album_new (title, NULL);
  if (!add_scene (&(Builder){ album, layouter, budget, error }, scene, marks))
    return NULL;
  append_line (&g_array_index (album->figures, LianaFigure, 0).note, note);
  return g_steal_pointer (&album);
}

LianaAlbum *
liana_album_new_for_picture (const LianaPicture *picture, const LianaMarks *marks, const char *title,
                             const char *note)
{
  LianaAlbum *album = album_new (title, NULL);
  LianaFigure *figure = add_figure (album);
  figure->picture = liana_picture_ref (picture);
  figure->marks = marks ? liana_marks_ref ((LianaMarks *) marks) : NULL;
  append_line (&figure->note, note);
  return album;
}

static gboolean
add_evidence (const Builder *builder, const LianaEvidence *evidence)
{
  GArray *figures = builder->album->figures;
  if (!evidence->scene)
    add_figure (builder->album);
  else if (!add_scene (builder, evidence->scene, NULL))
    return FALSE;
  LianaFigure *figure = &g_array_index (figures, LianaFigure, figures->len - 1);
  append_line (&figure->heading, evidence->title);
  append_line (&figure->note, evidence->text);
  return TRUE;
}

/* A minor point without a picture joins the text before it instead of taking a page. */
static gboolean
add_outline_entry (const Builder *builder, const LianaOutlineEntry *entry)
{
  GArray *figures = builder->album->figures;
  LianaFigure *last = &g_array_index (figures, LianaFigure, figures->len - 1);
  if (entry->evidence->scene || entry->depth == 0 || last->picture
      || (last->note && strlen (last->note) > MAX_NOTE_BYTES))
    return add_evidence (builder, entry->evidence);
  g_autofree char *title = g_strconcat ("• ", entry->evidence->title, NULL);
  append_line (&last->note, title);
  append_line (&last->note, entry->evidence->text);
  return TRUE;
}

LianaAlbum *
liana_album_new_for_report (LianaLayouter *layouter, const LianaReport *report, const LianaEvidence *point,
                            const char *title, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaAlbum) album = album_new (title, NULL);
  Builder builder = { album, layouter, budget, error };
  if (point)
    return add_evidence (&builder, point) ? g_steal_pointer (&album) : NULL;

  LianaFigure *verdict = add_figure (album);
  append_line (&verdict->heading, liana_verdict_name (report->verdict));
  append_line (&verdict->note, report->summary);
  g_autoptr (GArray) outline = liana_report_outline (report);
  for (guint i = 0; i < outline->len; i++)
    if (!add_outline_entry (&builder, &g_array_index (outline, LianaOutlineEntry, i)))
      return NULL;
  return g_steal_pointer (&album);
}
