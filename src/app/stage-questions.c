/* "Why not?", and the guesses of a quiz. */
#include "app/stage-private.h"
#include "app/tasks.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

/* The offer of this rule, or with -1 of any, that is nearest to the item. -1 if there is none. */
static int
find_offer (const LianaSnapshot *snapshot, int rule, LianaItem item)
{
  int found = -1;
  for (guint i = 0; i < snapshot->offers->len; i++)
    {
      const LianaOffer *offer = liana_snapshot_offer (snapshot, i);
      if (rule >= 0 && offer->move->rule != (guint) rule)
        continue;
      if (offer->anchor == item)
        return i;
      if (rule >= 0 && found < 0 && liana_marks_find (offer->marks, item))
        found = i;
    }
  return found;
}

static void
show_answer (LianaStage *self, const char *text, gboolean yes)
{
  liana_label_show (self->answer, text);
  liana_toggle_css_class (self->answer, "yes", yes);
  liana_stage_show_highlight (self);
}

static void
confirm_redex (LianaStage *self, int index)
{
  const LianaOffer *offer = liana_snapshot_offer (liana_session_snapshot (self->session), index);
  g_autofree char *text =
      g_strdup_printf (_ ("Yes: %s%s%s"), offer->label, *offer->details ? "\n" : "", offer->details);
  liana_session_choose (self->session, index);
  show_answer (self, text, TRUE);
}

static void
on_answered (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LianaExhibit) answer = liana_session_query_finish (LIANA_SESSION (source), result, NULL);
  if (!answer)
    return;
  LianaStage *self = user_data;
  const int offer = answer->rule ? find_offer (liana_session_snapshot (self->session),
                                               (int) answer->rule_index, self->asked_item)
                                 : -1;
  if (offer >= 0)
    {
      confirm_redex (self, offer);
      return;
    }
  g_autofree char *text = self->quiz && !answer->rule
                              ? g_strdup_printf (_ ("No, this is not a redex.\n%s"), answer->text)
                              : g_strdup (answer->text);
  self->answer_marks = g_steal_pointer (&answer->marks);
  show_answer (self, text, answer->rule != NULL);
}

void
liana_stage_ask (LianaStage *self, LianaItem item, int rule)
{
  liana_stage_dismiss (self);
  const int offer = rule < 0 ? find_offer (liana_session_snapshot (self->session), -1, item) : -1;
  self->asked_item = item;
  if (offer >= 0)
    confirm_redex (self, offer);
  else
    liana_session_query_async (self->session, liana_workbook_why_not,
                               &(LianaRequest){ .step = self->step, .item = item, .number = rule },
                               (GDestroyNotify) liana_exhibit_free, liana_renew_cancellable (&self->question),
                               on_answered, self);
}
