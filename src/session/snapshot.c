#include "session/snapshot.h"

void
liana_exhibit_free (LianaExhibit *exhibit)
{
  if (!exhibit)
    return;
  g_clear_pointer (&exhibit->picture, liana_picture_unref);
  g_clear_pointer (&exhibit->marks, liana_marks_unref);
  g_free (exhibit->text);
  g_free (exhibit->rule);
  g_free (exhibit);
}

static void
offer_clear (gpointer data)
{
  LianaOffer *offer = data;
  g_free (offer->move);
  g_free (offer->label);
  g_free (offer->details);
  liana_marks_unref (offer->marks);
}

GArray *
liana_offers_new (void)
{
  GArray *offers = g_array_new (FALSE, FALSE, sizeof (LianaOffer));
  g_array_set_clear_func (offers, offer_clear);
  return offers;
}

LianaSnapshot *
liana_snapshot_new (void)
{
  LianaSnapshot *snapshot = g_atomic_rc_box_new0 (LianaSnapshot);
  snapshot->settings = liana_settings_new ();
  snapshot->rule_names = g_ptr_array_new_with_free_func (g_free);
  snapshot->starts = g_ptr_array_new_with_free_func (g_free);
  snapshot->suggestions = g_ptr_array_new_with_free_func (g_free);
  snapshot->tree = g_array_new (FALSE, TRUE, sizeof (LianaTreeStep));
  snapshot->path = g_array_new (FALSE, FALSE, sizeof (guint));
  snapshot->offers = liana_offers_new ();
  snapshot->anchors = g_array_new (FALSE, FALSE, sizeof (LianaItem));
  snapshot->preferred = -1;
  return snapshot;
}

LianaSnapshot *
liana_snapshot_ref (const LianaSnapshot *snapshot)
{
  return g_atomic_rc_box_acquire ((LianaSnapshot *) snapshot);
}

static void
snapshot_clear (gpointer data)
{
  LianaSnapshot *snapshot = data;
  g_clear_error (&snapshot->problem);
  g_clear_error (&snapshot->warning);
  g_clear_pointer (&snapshot->source, liana_source_unref);
  g_clear_pointer (&snapshot->document, liana_document_unref);
  liana_settings_unref (snapshot->settings);
  g_ptr_array_unref (snapshot->rule_names);
  g_ptr_array_unref (snapshot->starts);
  g_ptr_array_unref (snapshot->suggestions);
  g_clear_pointer (&snapshot->picture, liana_picture_unref);
  g_clear_pointer (&snapshot->created, liana_marks_unref);
  g_array_unref (snapshot->tree);
  g_array_unref (snapshot->path);
  g_array_unref (snapshot->offers);
  g_array_unref (snapshot->anchors);
  g_clear_pointer (&snapshot->animation, liana_animation_free);
  char *const texts[] = { snapshot->host,   snapshot->text, snapshot->reason,
                          snapshot->remark, snapshot->note, snapshot->last_move };
  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

void
liana_snapshot_unref (LianaSnapshot *snapshot)
{
  g_atomic_rc_box_release_full (snapshot, snapshot_clear);
}

const LianaOffer *
liana_snapshot_offer (const LianaSnapshot *snapshot, int index)
{
  return index >= 0 && (guint) index < snapshot->offers->len
             ? &g_array_index (snapshot->offers, LianaOffer, index)
             : NULL;
}

const char *
liana_snapshot_lecture_note (const LianaSnapshot *snapshot)
{
  if (snapshot->note)
    return snapshot->note;
  return snapshot->depth == 0 ? snapshot->document->note->str : "";
}
