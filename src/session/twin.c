#include "session/twin.h"

gboolean
liana_calculus_has_twin (const LianaCalculus *calculus)
{
  static const char *const names[] = { "term", "jungle", "collapsed-tree", NULL };
  return calculus && g_strv_contains (names, calculus->name);
}

gboolean
liana_twin_is_on_terms (const LianaCalculus *calculus)
{
  return !g_str_equal (calculus->name, "term");
}

static void
on_choices (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (LianaSession) twin = user_data;
  g_autofree char *choices = liana_session_query_finish (LIANA_SESSION (source), result, NULL);
  const LianaSnapshot *original = liana_session_snapshot (LIANA_SESSION (source));
  if (!choices || !liana_calculus_has_twin (original->calculus))
    return;
  const LianaSource *text = original->document->source;
  liana_session_change (
      twin, liana_workbook_mirror,
      &(LianaRequest){ .name = liana_twin_is_on_terms (original->calculus) ? "term" : "collapsed-tree",
                       .text = choices });
  liana_session_change (twin, liana_workbook_load,
                        &(LianaRequest){ .name = text->name, .path = text->path, .text = text->text });
  liana_session_change (twin, liana_workbook_choose_start, &(LianaRequest){ .number = original->start });
}

/* The look changes with the text, the start and the options. */
static void
follow (LianaSession *twin, LianaSession *original)
{
  const guint look = liana_session_snapshot (original)->look;
  if (look == GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (twin), "followed-look")))
    return;
  g_object_set_data (G_OBJECT (twin), "followed-look", GUINT_TO_POINTER (look));
  liana_session_query_async (original, liana_workbook_describe_choices, NULL, g_free, NULL, on_choices,
                             g_object_ref (twin));
}

LianaSession *
liana_twin_new (LianaSession *original)
{
  LianaSession *twin = liana_session_new ();
  g_signal_connect_object (original, "changed", G_CALLBACK (follow), twin, G_CONNECT_SWAPPED);
  follow (twin, original);
  return twin;
}
