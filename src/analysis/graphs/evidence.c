#include "analysis/graphs/evidence.h"

#include "analysis/evidence-document.h"
#include "core/peak-scene.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_RULES_CHARS 40

static char *
label_after (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps)
{
  g_autoptr (LianaState) state = liana_follow (system, start, moves, n_steps);
  return system->calculus->text (system, state, LIANA_TEXT_LABEL);
}

static const char *
rule_name_of (const LianaSystem *system, const GPtrArray *moves, guint index)
{
  return liana_system_rule_name (system, ((const LianaMove *) g_ptr_array_index (moves, index))->rule);
}

char *
liana_rules_text (const LianaSystem *system, const GPtrArray *moves, guint first)
{
  g_autoptr (GString) names = g_string_new (NULL);
  for (guint i = first; i < moves->len; i++)
    g_string_append_printf (names, "%s%s", i > first ? ", " : "", rule_name_of (system, moves, i));
  return liana_shorten (names->str, MAX_RULES_CHARS);
}

/* The scene of a state on the way, which `scenes` keeps. */
static LianaCorner
corner_after (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps,
              GPtrArray *scenes)
{
  g_autoptr (LianaState) state = liana_follow (system, start, moves, n_steps);
  g_ptr_array_add (scenes, system->calculus->draw_state (system, state));
  return (LianaCorner){ g_ptr_array_index (scenes, scenes->len - 1) };
}

/* The picture starts where the two sides part. */
static LianaScene *
draw_peak (LianaSystem *system, const LianaPeak *peak, const LianaGraphLooks *looks, const char *relation)
{
  guint shared = 0;
  while (liana_move_equal (g_ptr_array_index (peak->sides[0], shared),
                           g_ptr_array_index (peak->sides[1], shared)))
    shared++;
  g_autoptr (LianaState) top = liana_follow (system, peak->top, peak->sides[0], shared);
  g_autoptr (LianaScene) top_scene = system->calculus->draw_state (system, top);
  g_autoptr (LianaMarks) overlap = liana_marks_new ();
  looks->mark_overlap (overlap, system, top, g_ptr_array_index (peak->sides[0], shared),
                       g_ptr_array_index (peak->sides[1], shared));

  g_autoptr (GPtrArray) scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_scene_unref);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  LianaPeakPicture picture = { .top = { top_scene, overlap }, .relation = relation };
  for (guint side = 0; side < 2; side++)
    {
      const GPtrArray *path = peak->sides[side];
      LianaPeakSide *drawn = &picture.sides[side];
      g_ptr_array_add (labels, g_strdup_printf ("%u: %s", side + 1, rule_name_of (system, path, shared)));
      drawn->step = g_ptr_array_index (labels, side);
      drawn->result = corner_after (system, peak->top, path, shared + 1, scenes);
      drawn->n_further = path->len - shared - 1;
      if (relation && drawn->n_further > 0)
        drawn->end = corner_after (system, peak->top, path, path->len, scenes);
    }
  if (!relation)
    picture.join = corner_after (system, peak->top, peak->sides[0], peak->sides[0]->len, scenes);
  return liana_draw_peak (&picture);
}

static char *
write_document (const LianaQuestion *question, const char *title, LianaSystem *system,
                const LianaGraphLooks *looks, const LianaState *start, GPtrArray *const branches[2])
{
  if (!liana_script_fits (question, MAX (branches[0]->len, branches[1] ? branches[1]->len : 0)))
    return NULL;
  g_autoptr (LianaScript) script = liana_script_new (question, system->calculus->name, title);
  g_autoptr (GArray) variables = g_array_new (FALSE, FALSE, sizeof (LianaDeclaration));
  if (looks->list_variables)
    looks->list_variables (variables, start);
  for (guint i = 0; i < variables->len; i++)
    liana_script_declare_variable (script, g_array_index (variables, LianaDeclaration, i));
  return liana_script_text_with (script, system, start, branches[0], branches[1]);
}

void
liana_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                 const LianaGraphLooks *looks, const LianaPeak *peak, LianaJoinability joinability)
{
  if (!question->pictures)
    return;
  const gboolean at_once =
      joinability == LIANA_PEAK_JOINED && peak->sides[0]->len == 1 && peak->sides[1]->len == 1;
  point->scene = draw_peak (system, peak, looks, at_once ? looks->sign_at_once : looks->signs[joinability]);
  point->document = write_document (question, point->title, system, looks, peak->top, peak->sides);
}

LianaEvidence *
liana_add_pair_point (GPtrArray *list, LianaRole role, LianaSystem *system, const LianaPeak *pair,
                      const char *verdict)
{
  const char *row = rule_name_of (system, pair->sides[0], 0),
             *column = rule_name_of (system, pair->sides[1], 0);
  g_autofree char *top = label_after (system, pair->top, NULL, 0);
  g_autofree char *left = label_after (system, pair->top, pair->sides[0], 1);
  g_autofree char *right = label_after (system, pair->top, pair->sides[1], 1);
  LianaEvidence *point = liana_evidence_add (list, role, _ ("%s and %s on %s"), row, column, top);
  point->text = g_strdup_printf ("%s ⇒ %s\n%s ⇒ %s\n%s", row, left, column, right, verdict);
  return point;
}

void
liana_tabulate_pair (LianaEvidence *point, const LianaSystem *system, const LianaPeak *pair)
{
  point->row = g_strdup (rule_name_of (system, pair->sides[0], 0));
  point->column = g_strdup (rule_name_of (system, pair->sides[1], 0));
}

LianaEvidence *
liana_refute_by_fork (LianaReport *report, LianaSystem *system, const LianaPeak *fork)
{
  LianaBudget unlimited = { 0 };
  g_autofree char *top = label_after (system, fork->top, NULL, 0);
  GString *text = g_string_new (top);
  gboolean normal_forms = TRUE;
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (LianaState) end =
          liana_follow (system, fork->top, fork->sides[side], fork->sides[side]->len);
      g_autofree char *label = label_after (system, end, NULL, 0);
      g_string_append_printf (text, "\n⇒* %s", label);
      normal_forms = normal_forms && liana_system_status (system, end, NULL, &unlimited) != LIANA_STATUS_OPEN;
    }
  liana_report_conclude (
      report, LIANA_VERDICT_NO, "%s",
      normal_forms ? _ ("A graph has two normal forms that are not isomorphic.")
                   : _ ("A graph has two reducts whose own reducts are finitely many and all different."));
  LianaEvidence *point =
      liana_evidence_add (report->evidence, LIANA_ROLE_FAULT, _ ("Two derivations that never meet"));
  point->text = g_string_free (text, FALSE);
  return point;
}

LianaEvidence *
liana_refute_by_loop (LianaReport *report, LianaSystem *system, const LianaGraphLoop *loop)
{
  g_autofree char *from = label_after (system, loop->start, loop->moves, loop->lead_in);
  g_autofree char *to = label_after (system, loop->start, loop->moves, loop->moves->len);
  g_autofree char *rules = liana_rules_text (system, loop->moves, loop->lead_in);
  liana_report_conclude (
      report, LIANA_VERDICT_NO,
      _ ("A graph derives one that contains it, and the same steps apply there again and again."));
  LianaEvidence *point = liana_evidence_add (report->evidence, LIANA_ROLE_FAULT, _ ("A loop by %s"), rules);
  point->text = g_strdup_printf ("%s\n⇒⁺ %s", from, to);
  return point;
}

static LianaScene *
draw_loop (LianaSystem *system, const LianaGraphLooks *looks, const LianaGraphLoop *loop)
{
  g_autoptr (LianaState) first = liana_follow (system, loop->start, loop->moves, loop->lead_in);
  g_autoptr (LianaState) last = liana_follow (system, loop->start, loop->moves, loop->moves->len);
  g_autoptr (LianaMarks) copy = liana_marks_new ();
  looks->mark_copy (copy, first, last, loop->embedding);

  g_autoptr (LianaScene) before = system->calculus->draw_state (system, first);
  g_autoptr (LianaScene) after = system->calculus->draw_state (system, last);
  g_autofree char *rules = liana_rules_text (system, loop->moves, loop->lead_in);
  LianaScene *scene = liana_scene_new ();
  const LianaPanel *from = liana_scene_embed (scene, before, 0, 0, NULL);
  liana_scene_add_link (scene, from, liana_scene_embed (scene, after, 0, 1, copy),
                        loop->moves->len - loop->lead_in > 1 ? LIANA_LINK_STEPS : LIANA_LINK_STEP, rules);
  liana_scene_set_caption (scene, "%s", _ ("The marked part is a copy of the first graph."));
  return scene;
}

void
liana_show_loop (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                 const LianaGraphLooks *looks, const LianaGraphLoop *loop)
{
  if (!question->pictures)
    return;
  point->scene = draw_loop (system, looks, loop);
  point->document = write_document (question, point->title, system, looks, loop->start,
                                    (GPtrArray *[]){ loop->moves, NULL });
}
