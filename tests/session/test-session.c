/* Open documents, as the window uses them but without it. */
#include "session/drafts.h"
#include "session/lecture.h"
#include "session/twin.h"
#include "support/support.h"

#include <string.h>

#define RULES                                                                                                \
  "# Mine.\ncalculus collapsed-tree\nvars x\nrule double: f(x) -> g(x, x)\nrule lower: a -> b # "            \
  "small\nstart f(a)\n"

static const LianaSnapshot *
settle (LianaSession *session)
{
  while (!liana_session_is_idle (session))
    g_main_context_iteration (NULL, TRUE);
  return liana_session_snapshot (session);
}

static const LianaSnapshot *
change (LianaSession *session, LianaChange *what, LianaRequest request)
{
  liana_session_change (session, what, &request);
  return settle (session);
}

static const LianaSnapshot *
edit (LianaSession *session, const char *name, const char *text)
{
  return change (session, liana_workbook_load, (LianaRequest){ .name = name, .text = text });
}

static LianaSession *
open_text (const char *name, const char *text)
{
  LianaSession *session = liana_session_new ();
  g_assert_no_error (edit (session, name, text)->problem);
  return session;
}

static void
keep_result (GObject *session, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

static gpointer
query (LianaSession *session, LianaQuery *what, LianaRequest request)
{
  g_autoptr (GAsyncResult) result = NULL;
  liana_session_query_async (session, what, &request, NULL, NULL, keep_result, &result);
  while (!result)
    g_main_context_iteration (NULL, TRUE);
  return liana_session_query_finish (session, result, NULL);
}

static char *
compose (LianaSession *session, const char *name)
{
  return query (session, liana_workbook_compose, (LianaRequest){ .name = name });
}

static const LianaSnapshot *
apply (LianaSession *session, const char *label)
{
  const LianaSnapshot *snapshot = liana_session_snapshot (session);
  for (guint i = 0; i < snapshot->offers->len; i++)
    if (g_str_has_prefix (liana_snapshot_offer (snapshot, i)->label, label))
      {
        liana_session_apply (session, i);
        return settle (session);
      }
  g_error ("no move %s at %s", label, snapshot->text);
}

/* double, lower; and from the start, lower. It stands after double, which has a note. */
static LianaSession *
open_branched (void)
{
  LianaSession *session = open_text ("a.liana", RULES);
  apply (session, "lower");
  change (session, liana_workbook_back, (LianaRequest){ 0 });
  apply (session, "double");
  apply (session, "lower");
  change (session, liana_workbook_back, (LianaRequest){ 0 });
  change (session, liana_workbook_set_note, (LianaRequest){ .step = 2, .text = "say \"shared\"\n# twice" });
  return session;
}

static void
test_save_and_reopen (void)
{
  g_autoptr (LianaSession) session = open_branched ();
  change (session, liana_workbook_set_option, (LianaRequest){ .name = "strategy", .text = "innermost" });
  g_autofree char *saved = compose (session, "a.liana");
  g_assert_cmpstr (
      saved, ==,
      RULES "set strategy innermost\n\nderivation collapsed-tree start 1\n  1: lower at 1\n  2 after 0: "
            "double at root note \"say \\\"shared\\\"\\n# twice\"\n  3: lower at 1\n  current 2 towards 3\n");

  g_autoptr (LianaSession) reopened = open_text ("a.liana", saved);
  const LianaSnapshot *snapshot = liana_session_snapshot (reopened);
  g_assert_cmpuint (snapshot->n_lanes, ==, 2);
  g_assert_cmpuint (snapshot->path->len, ==, 3);
  g_assert_cmpstr (snapshot->note, ==, "say \"shared\"\n# twice");
  g_autofree char *again = compose (reopened, "a.liana");
  g_assert_cmpstr (again, ==, saved);
}

static void
test_comments_in_a_derivation (void)
{
  g_autoptr (LianaSession) session = open_text (
      "a.liana", RULES "derivation collapsed-tree # why\n  # inside\n  1: lower at 1 # after\n# below\n");
  g_autofree char *saved = compose (session, "a.liana");
  g_assert_cmpstr (saved, ==,
                   RULES "# why\n# inside\n# after\nderivation collapsed-tree start 1\n  1: lower at 1\n  "
                         "current 0 towards 1\n# below\n");
}

static void
test_editing_keeps_steps (void)
{
  g_autoptr (LianaSession) session = open_branched ();
  const LianaSnapshot *snapshot = edit (session, "a.liana", RULES "rule f(");
  g_assert_nonnull (snapshot->problem);
  g_assert_nonnull (snapshot->picture);
  g_assert_cmpuint (snapshot->tree->len, ==, 4);

  snapshot =
      edit (session, "a.liana", "vars x\nrule double: f(x) -> g(c, c)\nrule lower: a -> b\nstart f(a)\n");
  g_assert_nonnull (strstr (snapshot->warning->message, "step 3"));
  g_assert_cmpuint (snapshot->tree->len, ==, 3);

  snapshot = edit (session, "a.liana", RULES);
  g_assert_no_error (snapshot->warning);
  g_assert_cmpuint (snapshot->tree->len, ==, 4);
}

static void
test_each_calculus_and_start_keeps_its_steps (void)
{
  g_autoptr (LianaSession) session = open_branched ();
  const LianaSnapshot *snapshot =
      change (session, liana_workbook_switch_calculus, (LianaRequest){ .name = "term" });
  g_assert_true (snapshot->amended && strstr (snapshot->source->text, "\ncalculus term\n"));
  g_assert_cmpuint (snapshot->tree->len, ==, 1);
  g_assert_cmpuint (
      change (session, liana_workbook_switch_calculus, (LianaRequest){ .name = "collapsed-tree" })->tree->len,
      ==, 4);
  g_assert_cmpuint (
      change (session, liana_workbook_add_start, (LianaRequest){ .text = "f(a, a)" })->starts->len, ==, 1);
  g_assert_cmpstr (change (session, liana_workbook_add_start, (LianaRequest){ .text = "f(f(b))" })->text, ==,
                   "f(f(b))");
  g_assert_cmpuint (change (session, liana_workbook_choose_start, (LianaRequest){ .number = 0 })->tree->len,
                    ==, 4);
}

static void
test_problem_becomes_a_document (void)
{
  static const char problem[] = "; by hand\n(format TRS) (fun f 1) (fun a 0)\n(rule (f x) x)\n";
  g_autoptr (LianaSession) session = open_text ("p.ari", problem);
  g_assert_null (liana_session_snapshot (session)->picture);
  change (session, liana_workbook_add_start, (LianaRequest){ .text = "f(f(a))" });
  g_assert_cmpint (change (session, liana_workbook_run, (LianaRequest){ 0 })->status, ==,
                   LIANA_STATUS_NORMAL_FORM);

  g_autofree char *same = compose (session, "q.ARI");
  g_autofree char *converted = compose (session, "p.liana");
  g_autoptr (LianaSession) reopened = open_text ("p.liana", converted);
  g_assert_cmpstr (same, ==, problem);
  g_assert_true (g_str_has_prefix (converted, "# by hand\n"));
  g_assert_cmpuint (liana_session_snapshot (reopened)->depth, ==, 2);
}

static void
test_program_keeps_its_steps (void)
{
  static const char program[] = "Main = r!\nr(x: list) [ (1, x) | ] => [ (1, x # red) | ] interface = {1}\n";
  g_autoptr (LianaSession) session = open_text ("p.gp2", program);
  change (session, liana_workbook_add_start, (LianaRequest){ .text = "[ (1, \"a\")\n(2, 0) | ]" });
  g_autofree char *untouched = compose (session, "p.gp2");
  g_assert_cmpstr (untouched, ==, program);

  const guint depth = change (session, liana_workbook_run, (LianaRequest){ 0 })->depth;
  g_autofree char *saved = compose (session, "p.gp2");
  g_autoptr (LianaSession) reopened = open_text ("p.gp2", saved);
  g_assert_true (g_str_has_prefix (saved, program));
  g_assert_cmpuint (liana_session_snapshot (reopened)->depth, ==, depth);
  g_assert_cmpint (liana_session_snapshot (reopened)->status, ==, LIANA_STATUS_FINISHED);
}

static void
test_no_press_is_lost (void)
{
  g_autoptr (LianaSession) session =
      open_text ("a.liana", "calculus term\nrule a -> b\nrule b -> c\nrule c -> a\nstart a\n");
  for (guint i = 0; i < 1000; i++)
    liana_session_forward (session);
  for (guint i = 0; i < 300; i++)
    liana_session_change (session, liana_workbook_back, NULL);
  g_assert_cmpuint (settle (session)->depth, ==, 700);
  g_assert_cmpstr (settle (session)->text, ==, "b");
  g_assert_cmpstr (change (session, liana_workbook_visit, (LianaRequest){ .step = 257 })->text, ==, "c");
}

static void
test_a_choice_waits_for_its_state (void)
{
  g_autoptr (LianaSession) session =
      open_text ("a.liana", "calculus term\nrule a -> b\nrule b -> c\nrule b -> d\nstart a\n");
  liana_session_forward (session);
  liana_session_choose_next (session, 1);
  liana_session_choose_next (session, 1);
  liana_session_forward (session);
  g_assert_cmpstr (settle (session)->text, ==, "d");
}

static void
test_reduction_graph_leads_to_a_state (void)
{
  g_autoptr (LianaSession) session = open_text ("a.liana", RULES);
  g_autoptr (LianaExhibit) graph = query (session, liana_workbook_graph, (LianaRequest){ 0 });
  g_assert_cmpuint (liana_picture_count_nodes (graph->picture), ==, 4);
  const LianaSnapshot *snapshot = change (session, liana_workbook_reach, (LianaRequest){ .number = 3 });
  g_assert_cmpint (snapshot->status, ==, LIANA_STATUS_NORMAL_FORM);
  g_assert_cmpuint (snapshot->depth, ==, 2);
}

static void
test_why_not (void)
{
  g_autoptr (LianaSession) session =
      open_text ("a.liana", "vars x\nrule other: f(x) -> x\nrule same: eq(x, x) -> true\nstart eq(0, 0)\n");
  gboolean explained = FALSE;
  for (guint i = 0; i < liana_picture_count_nodes (liana_session_snapshot (session)->picture); i++)
    {
      g_autoptr (LianaExhibit) answer = query (
          session, liana_workbook_why_not,
          (LianaRequest){ .number = -1,
                          .item = liana_picture_node (liana_session_snapshot (session)->picture, i).item });
      g_assert_null (answer->rule);
      explained |= g_str_has_prefix (answer->text, "same: ") && strstr (answer->text, "fold");
    }
  g_assert_true (explained);
}

static void
test_the_rule_that_applies_is_numbered (void)
{
  g_autofree char *name = g_strnfill (300, 'r');
  g_autofree char *text = g_strdup_printf ("rule %s1: b -> c\nrule %s2: a -> b\nstart a\n", name, name);
  g_autoptr (LianaSession) session = open_text ("a.liana", text);
  const LianaItem redex = liana_snapshot_offer (liana_session_snapshot (session), 0)->anchor;
  g_autoptr (LianaExhibit) answer =
      query (session, liana_workbook_why_not, (LianaRequest){ .number = -1, .item = redex });
  g_assert_nonnull (answer->rule);
  g_assert_cmpuint (answer->rule_index, ==, 1);
}

static void
test_twin (void)
{
  g_autoptr (LianaSession) session = open_text ("a.liana", RULES);
  g_autoptr (LianaSession) twin = liana_twin_new (session);
  while (!liana_session_snapshot (twin)->picture)
    g_main_context_iteration (NULL, TRUE);
  g_assert_cmpuint (change (session, liana_workbook_run, (LianaRequest){ 0 })->depth, ==, 2);
  g_assert_cmpuint (change (twin, liana_workbook_run, (LianaRequest){ 0 })->depth, ==, 3);
}

static guint
press (LianaLecture *lecture, LianaSession *session, guint times)
{
  while (times-- > 0)
    {
      g_assert_true (liana_lecture_advance (lecture, TRUE));
      settle (session);
    }
  return settle (session)->step;
}

static void
test_lecture (void)
{
  g_autoptr (LianaSession) session = open_branched ();
  LianaLecture *lecture = liana_lecture_new (session, LIANA_ENTER_AT_START);
  settle (session);
  g_assert_cmpuint (press (lecture, session, 1), ==, 0);
  g_assert_nonnull (liana_session_highlight (session));

  apply (session, "lower");
  g_assert_true (liana_lecture_is_on_detour (lecture));
  g_assert_cmpuint (press (lecture, session, 2), ==, 4);
  liana_lecture_return (lecture);
  g_assert_cmpuint (settle (session)->step, ==, 0);
  g_assert_cmpuint (press (lecture, session, 4), ==, 3);
  g_assert_false (liana_lecture_advance (lecture, TRUE));
  liana_lecture_free (lecture);
}

static void
test_a_live_draft_is_left_alone (void)
{
  LianaDraft *draft = liana_draft_new ();
  g_assert_true (liana_draft_write (draft, "a.liana", NULL, RULES, NULL));
  g_autoptr (GArray) orphans = liana_drafts_adopt ();
  g_assert_cmpuint (orphans->len, ==, 0);
  liana_draft_discard (draft);
}

static void
test_centre_of_a_folded_picture (void)
{
  g_autoptr (GString) text = g_string_new ("calculus term\nrule a -> b\nstart ");
  for (guint i = 0; i < 2000; i++)
    g_string_append (text, "s(");
  g_autofree char *closing = g_strnfill (2000, ')');
  g_string_append_printf (text, "a%s\n", closing);
  g_autoptr (LianaSession) session = open_text ("tower.liana", text->str);
  const LianaSnapshot *snapshot = settle (session);
  g_assert_cmpuint (snapshot->centre, ==, liana_snapshot_offer (snapshot, 0)->anchor);

  guint summary = 0;
  while (!liana_picture_node (snapshot->picture, summary).summary)
    summary++;
  g_autoptr (LianaPicture) before = liana_picture_ref (snapshot->picture);
  snapshot = change (session, liana_workbook_open_summary,
                     (LianaRequest){ .item = liana_picture_node (before, summary).item });
  g_assert_true (liana_picture_find (snapshot->picture, snapshot->centre, NULL));
  for (guint i = 0; i < liana_picture_count_nodes (before); i++)
    g_assert_cmpuint (liana_picture_node (before, i).item, !=, snapshot->centre);

  liana_session_forward (session);
  snapshot = settle (session);
  g_assert_cmpint (snapshot->status, ==, LIANA_STATUS_NORMAL_FORM);
  g_assert_nonnull (liana_marks_find (snapshot->created, snapshot->centre));
}

int
main (int argc, char **argv)
{
  g_autoptr (TestFolder) state = test_folder_new ();
  g_setenv ("XDG_STATE_HOME", state, TRUE);
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/session/save-and-reopen", test_save_and_reopen);
  g_test_add_func ("/session/comments-in-a-derivation", test_comments_in_a_derivation);
  g_test_add_func ("/session/editing-keeps-steps", test_editing_keeps_steps);
  g_test_add_func ("/session/each-calculus-and-start", test_each_calculus_and_start_keeps_its_steps);
  g_test_add_func ("/session/problem-becomes-a-document", test_problem_becomes_a_document);
  g_test_add_func ("/session/program-keeps-its-steps", test_program_keeps_its_steps);
  g_test_add_func ("/session/no-press-is-lost", test_no_press_is_lost);
  g_test_add_func ("/session/a-choice-waits", test_a_choice_waits_for_its_state);
  g_test_add_func ("/session/reduction-graph", test_reduction_graph_leads_to_a_state);
  g_test_add_func ("/session/why-not", test_why_not);
  g_test_add_func ("/session/the-rule-that-applies-is-numbered", test_the_rule_that_applies_is_numbered);
  g_test_add_func ("/session/twin", test_twin);
  g_test_add_func ("/session/lecture", test_lecture);
  g_test_add_func ("/session/live-draft", test_a_live_draft_is_left_alone);
  g_test_add_func ("/session/centre-of-a-folded-picture", test_centre_of_a_folded_picture);
  return g_test_run ();
}
