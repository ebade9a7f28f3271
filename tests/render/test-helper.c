/* What happens when the layout process is missing, dies, babbles or hangs. */
#include "scenes.h"

#include "core/installation.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>

#define DIAMOND "1>2 1>3 2>4 3>4"

typedef struct
{
  char *folder, *script, *note;
  LianaLayouter *layouter;
} Stage;

/* The stand-in runs `commands`, with the real helper in $real and a scratch file in $note. */
static void
set_up (Stage *stage, gconstpointer commands)
{
  stage->folder = test_folder_new ();
  stage->script = g_build_filename (stage->folder, "helper", NULL);
  stage->note = g_build_filename (stage->folder, "note", NULL);
  g_autofree char *real = liana_helper_path ("liana-layout");
  g_autofree char *quoted = g_shell_quote (real);
  g_autofree char *text = g_strdup_printf ("#!/bin/sh\nreal=%s\nnote=$(dirname \"$0\")/note\n%s\n", quoted,
                                           (const char *) commands);
  g_assert_true (g_file_set_contents_full (stage->script, text, -1, G_FILE_SET_CONTENTS_NONE, 0700, NULL));
  stage->layouter = liana_layouter_new_with_helper (stage->script);
}

static void
tear_down (Stage *stage, gconstpointer commands)
{
  liana_layouter_free (stage->layouter);
  g_free (stage->note);
  g_free (stage->script);
  test_folder_free (stage->folder);
}

static void
assert_falls_back (const Stage *stage, LianaFlow flow, double seconds)
{
  g_autoptr (LianaScene) scene = test_graph_scene (flow, DIAMOND);
  g_autoptr (LianaPicture) picture =
      liana_layouter_run (stage->layouter, &(LianaLayoutRequest){ scene, .seconds = seconds }, NULL);
  g_assert_nonnull (strstr (liana_picture_notice (picture), "simpler"));
  g_assert_cmpuint (liana_picture_count_nodes (picture), ==, 4);
  test_assert_no_overlaps (picture);
}

static void
assert_works (const Stage *stage)
{
  g_autoptr (LianaScene) scene = test_graph_scene (LIANA_FLOW_DOWN, DIAMOND);
  g_autoptr (LianaPicture) picture = test_lay_out (stage->layouter, (LianaLayoutRequest){ scene });
  g_assert_null (liana_picture_notice (picture));
}

static void
test_falls_back (Stage *stage, gconstpointer commands)
{
  for (LianaFlow flow = LIANA_FLOW_DOWN; flow <= LIANA_FLOW_FORCE; flow++)
    assert_falls_back (stage, flow, 0.1);
}

static void
test_recovers (Stage *stage, gconstpointer commands)
{
  assert_falls_back (stage, LIANA_FLOW_DOWN, 60);
  assert_works (stage);
}

static void
test_killed_while_idle (Stage *stage, gconstpointer commands)
{
  assert_works (stage);
  g_autofree char *process = NULL;
  g_assert_true (g_file_get_contents (stage->note, &process, NULL, NULL));
  pid_t id = (pid_t) g_ascii_strtoll (process, NULL, 10);
  g_assert_cmpint (id, >, 1);
  g_assert_cmpint (kill (id, SIGKILL), ==, 0);
  assert_works (stage);
}

static gpointer
cancel_soon (gpointer cancellable)
{
  g_usleep (50000);
  g_cancellable_cancel (cancellable);
  return NULL;
}

static void
test_cancelled (Stage *stage, gconstpointer commands)
{
  g_autoptr (LianaScene) scene = test_graph_scene (LIANA_FLOW_DOWN, DIAMOND);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  GThread *thread = g_thread_new ("cancel", cancel_soon, cancellable);
  g_assert_null (
      liana_layouter_run (stage->layouter, &(LianaLayoutRequest){ scene, .seconds = 3000 }, cancellable));
  g_thread_join (thread);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add ("/helper/exits", Stage, "exit 1", set_up, test_falls_back, tear_down);
  g_test_add ("/helper/hangs", Stage, "exec sleep 3000", set_up, test_falls_back, tear_down);
  g_test_add ("/helper/babbles", Stage, "exec yes nonsense", set_up, test_falls_back, tear_down);
  g_test_add ("/helper/recovers", Stage, "test -e \"$note\" && exec \"$real\"; touch \"$note\"", set_up,
              test_recovers, tear_down);
  g_test_add ("/helper/killed-while-idle", Stage, "echo $$ > \"$note\"; exec \"$real\"", set_up,
              test_killed_while_idle, tear_down);
  g_test_add ("/helper/cancelled", Stage, "exec sleep 3000", set_up, test_cancelled, tear_down);
  return g_test_run ();
}
