/* Puts what the workbook holds into a snapshot. */
#include "core/print.h"
#include "session/workbook-private.h"

/* Listing the moves of a hard state must not hold up its picture for long. */
#define LISTING_SECONDS 2
#define MAX_LISTED_STARTS 200
#define MAX_EDITED_HOST_SIZE 20000
#define MAX_EXTRA_MOVES 8
#define DETAILS_CHARS 200

static char *
host_text (const LianaWorkbook *workbook)
{
  LianaSystem *system = workbook->system;
  if (!system->document->program || system->starts->len == 0)
    return NULL;
  guint64 nodes = 0, edges = 0;
  system->calculus->size (system, g_ptr_array_index (system->starts, 0), &nodes, &edges);
  if (nodes + edges > MAX_EDITED_HOST_SIZE)
    return NULL;
  if (workbook->typed_starts->len > 0)
    return g_strdup (((const LianaSource *) g_ptr_array_index (workbook->typed_starts, 0))->text);
  return system->calculus->text (system, g_ptr_array_index (system->starts, 0), LIANA_TEXT_SOURCE);
}

static void
describe_system (LianaSnapshot *snapshot, const LianaWorkbook *workbook)
{
  LianaSystem *system = workbook->system;
  snapshot->document = liana_document_ref (system->document);
  snapshot->calculus = system->calculus;
  snapshot->start = workbook->start;
  snapshot->host = host_text (workbook);
  liana_settings_update (snapshot->settings, system->settings);
  for (guint i = 0; i < system->rule_names->len; i++)
    g_ptr_array_add (snapshot->rule_names, liana_shorten (liana_system_rule_name (system, i), DETAILS_CHARS));
  for (guint i = 0; i < system->suggestions->len; i++)
    g_ptr_array_add (snapshot->suggestions, g_strdup (g_ptr_array_index (system->suggestions, i)));
  for (guint i = 0; i < MIN (system->starts->len, MAX_LISTED_STARTS); i++)
    g_ptr_array_add (snapshot->starts, system->calculus->text (system, g_ptr_array_index (system->starts, i),
                                                               LIANA_TEXT_LABEL));
}

/* A first child goes on in its parent's lane, and each further one opens a lane below all so far. */
static void
describe_tree (LianaSnapshot *snapshot, const LianaDerivation *derivation)
{
  g_array_set_size (snapshot->tree, derivation->steps->len);
  LianaTreeStep *tree = (LianaTreeStep *) snapshot->tree->data;
  guint lane = 0;
  for (guint at = 0; at != LIANA_NO_STEP;)
    {
      const LianaStep *step = liana_derivation_at (derivation, at);
      tree[at] = (LianaTreeStep){ step->parent, step->depth, lane, FALSE, step->note != NULL };
      at = step->first_child;
      if (at != LIANA_NO_STEP)
        continue;
      while (step->next_sibling == LIANA_NO_STEP && step->parent != LIANA_NO_STEP)
        step = liana_derivation_at (derivation, step->parent);
      at = step->next_sibling;
      lane++;
    }
  snapshot->n_lanes = lane;
  g_array_unref (snapshot->path);
  snapshot->path = liana_derivation_path (derivation);
  for (guint i = 0; i < snapshot->path->len; i++)
    tree[g_array_index (snapshot->path, guint, i)].on_path = TRUE;
}

static void
add_offer (GArray *offers, const LianaWorkbook *workbook, const LianaState *state, const LianaMove *move)
{
  LianaSystem *system = workbook->system;
  const LianaDerivation *derivation = workbook->derivation;
  g_autoptr (LianaMatch) match = liana_system_describe (system, state, move);
  g_autofree char *details = liana_match_text (match);
  LianaOffer offer = { liana_move_copy (move), liana_system_move_title (system, state, move),
                       liana_shorten (details, DETAILS_CHARS), match->anchor,
                       liana_marks_ref (match->marks) };
  if (system->calculus->source_range)
    offer.range = system->calculus->source_range (system, state, move);
  offer.step = liana_derivation_at (derivation, derivation->current)->first_child;
  while (offer.step != LIANA_NO_STEP
         && !liana_move_equal (liana_derivation_at (derivation, offer.step)->move, move))
    offer.step = liana_derivation_at (derivation, offer.step)->next_sibling;
  g_array_append_val (offers, offer);
}

static gboolean
collect_move (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  GPtrArray *moves = user_data;
  g_ptr_array_add (moves, liana_move_new (rule, data, length));
  return moves->len < MAX_EXTRA_MOVES;
}

gpointer
liana_workbook_extra_moves (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                            GError **error)
{
  if (!liana_workbook_is_current (workbook, request) || request->step != workbook->derivation->current)
    return NULL;
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, request->step);
  g_autoptr (GPtrArray) moves = g_ptr_array_new_with_free_func (g_free);
  if (workbook->system->calculus->foreach_extra_move)
    workbook->system->calculus->foreach_extra_move (workbook->system, state, request->item, collect_move,
                                                    moves);
  GArray *offers = liana_offers_new ();
  for (guint i = 0; i < moves->len; i++)
    add_offer (offers, workbook, state, g_ptr_array_index (moves, i));
  return offers;
}

static void
describe_moves (LianaSnapshot *snapshot, LianaWorkbook *workbook, const LianaState *state)
{
  LianaBudget choosing = liana_budget (NULL, LISTING_SECONDS), listing = liana_budget (NULL, LISTING_SECONDS);
  g_autoptr (GPtrArray) moves =
      liana_system_moves (workbook->system, state, workbook->max_offers + 1, &listing);
  g_autoptr (LianaMove) next = liana_workbook_next_move (workbook, state, &choosing);
  snapshot->more_offers = moves->len > workbook->max_offers;
  g_ptr_array_set_size (moves, MIN (moves->len, workbook->max_offers));

  guint preferred = 0;
  if (next && !g_ptr_array_find_with_equal_func (moves, next, (GEqualFunc) liana_move_equal, &preferred))
    g_ptr_array_insert (moves, preferred = 0, liana_move_copy (next));
  snapshot->preferred = next ? (int) preferred : -1;
  for (guint i = 0; i < moves->len; i++)
    {
      add_offer (snapshot->offers, workbook, state, g_ptr_array_index (moves, i));
      g_array_append_vals (snapshot->anchors, &liana_snapshot_offer (snapshot, i)->anchor, 1);
    }
  snapshot->status = moves->len > 0
                         ? LIANA_STATUS_OPEN
                         : liana_system_status (workbook->system, state, &snapshot->reason, &listing);
  if (moves->len == 0 && listing.stop != LIANA_STOP_NONE)
    snapshot->reason = g_strdup (liana_stop_describe (listing.stop));
}

static LianaMarks *
match_of_step (LianaDerivation *derivation, guint step)
{
  g_autoptr (LianaState) before =
      liana_derivation_state (derivation, liana_derivation_at (derivation, step)->parent);
  g_autoptr (LianaMatch) match =
      liana_system_describe (derivation->system, before, liana_derivation_at (derivation, step)->move);
  return liana_marks_ref (match->marks);
}

static GArray *
focus_of (const LianaSnapshot *snapshot, const LianaWorkbook *workbook, const LianaTrack *arrival)
{
  GArray *focus = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  const LianaOffer *next = liana_snapshot_offer (snapshot, snapshot->preferred);
  const LianaItem centre = workbook->focus ? workbook->focus : next ? next->anchor : LIANA_NO_ITEM;
  g_array_append_vals (focus, &centre, centre != LIANA_NO_ITEM);
  if (arrival && !workbook->focus)
    g_array_append_vals (focus, arrival->created->data, MIN (arrival->created->len, 8));
  return focus;
}

static LianaItem
centre_of (const LianaPicture *picture, LianaItem revealed, const GArray *focus)
{
  if (liana_picture_find (picture, revealed, NULL))
    return revealed;
  if (liana_picture_count_hidden (picture) == 0)
    return LIANA_NO_ITEM;
  for (guint i = 0; i < focus->len; i++)
    if (liana_picture_find (picture, g_array_index (focus, LianaItem, i), NULL))
      return g_array_index (focus, LianaItem, i);
  return liana_picture_node (picture, 0).item;
}

static void
describe_picture (LianaSnapshot *snapshot, LianaWorkbook *workbook)
{
  LianaDerivation *derivation = workbook->derivation;
  const guint step = derivation->current, shown = workbook->shown.step;
  const gboolean related = workbook->shown.picture && workbook->shown.generation == workbook->generation;
  const gboolean forwards = related && liana_derivation_at (derivation, step)->parent == shown;
  snapshot->backwards = related && liana_derivation_at (derivation, shown)->parent == step;
  snapshot->stepped = forwards || snapshot->backwards;
  if (!related || step != shown)
    workbook->focus = workbook->revealed = LIANA_NO_ITEM;

  g_autoptr (LianaTrack) arrival = liana_derivation_track (derivation, step);
  g_autoptr (LianaTrack) undone = snapshot->backwards ? liana_derivation_track (derivation, shown) : NULL;
  g_autoptr (GArray) focus = focus_of (snapshot, workbook, arrival);
  const LianaPicture *previous = workbook->shown.picture;
  snapshot->picture = liana_workbook_picture (workbook, step, previous, forwards ? arrival : undone, focus);
  snapshot->centre = centre_of (snapshot->picture, workbook->revealed, focus);
  snapshot->created = liana_track_marks (arrival);
  snapshot->remark = arrival ? g_strdup (arrival->remark) : NULL;

  g_autoptr (LianaMarks) match =
      snapshot->stepped ? match_of_step (derivation, forwards ? step : shown) : NULL;
  g_autoptr (LianaMarks) unmade = liana_track_marks (undone);
  if (snapshot->backwards)
    snapshot->animation = liana_animation_new (snapshot->picture, match, undone, previous, unmade);
  else if (previous && previous != snapshot->picture)
    snapshot->animation = liana_animation_new (previous, match, forwards ? arrival : NULL, snapshot->picture,
                                               snapshot->created);
}

static void
describe_state (LianaSnapshot *snapshot, LianaWorkbook *workbook)
{
  LianaSystem *system = workbook->system;
  LianaDerivation *derivation = workbook->derivation;
  g_autoptr (LianaState) state = liana_derivation_state (derivation, derivation->current);
  const LianaStep *step = liana_derivation_at (derivation, derivation->current);
  snapshot->step = derivation->current;
  snapshot->depth = step->depth;
  snapshot->note = g_strdup (step->note);
  snapshot->text = system->calculus->text (system, state, LIANA_TEXT_LABEL);
  if (step->move)
    {
      g_autoptr (LianaState) before = liana_derivation_state (derivation, step->parent);
      snapshot->last_move = liana_system_move_title (system, before, step->move);
      snapshot->last_rule = step->move->rule;
    }
  if (system->calculus->source_range)
    snapshot->range = system->calculus->source_range (system, state, NULL);
  describe_tree (snapshot, derivation);
  describe_moves (snapshot, workbook, state);
  describe_picture (snapshot, workbook);
}

LianaSnapshot *
liana_workbook_snapshot (LianaWorkbook *workbook)
{
  LianaSnapshot *snapshot = liana_snapshot_new ();
  snapshot->revision = workbook->revision;
  snapshot->problem = workbook->problem ? g_error_copy (workbook->problem) : NULL;
  snapshot->warning = workbook->warning ? g_error_copy (workbook->warning) : NULL;
  snapshot->source = liana_source_ref (workbook->source);
  snapshot->amended = workbook->amended;
  snapshot->changes = workbook->changes;
  snapshot->annotated = workbook->annotated;
  snapshot->generation = workbook->generation;
  snapshot->look = workbook->look;
  if (workbook->system)
    describe_system (snapshot, workbook);
  if (workbook->derivation)
    describe_state (snapshot, workbook);

  workbook->amended = FALSE;
  g_clear_pointer (&workbook->shown.picture, liana_picture_unref);
  workbook->shown.picture = snapshot->picture ? liana_picture_ref (snapshot->picture) : NULL;
  workbook->shown.step = snapshot->step;
  workbook->shown.generation = snapshot->generation;
  return snapshot;
}
