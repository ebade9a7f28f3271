#include "analysis/graphs/peak.h"

#include "analysis/evidence-document.h"
#include "core/components.h"
#include "core/peak-scene.h"
#include "core/print.h"

#include <glib/gi18n.h>

/* One state among many candidates must not use up the time. */
#define SHARE_OF_TIME 8
#define MAX_RULES_CHARS 40

LianaPeak *
liana_peak_new (const LianaState *top)
{
  LianaPeak *peak = g_new (LianaPeak, 1);
  peak->top = liana_state_ref (top);
  for (guint side = 0; side < 2; side++)
    peak->sides[side] = g_ptr_array_new_with_free_func (g_free);
  return peak;
}

void
liana_peak_free (LianaPeak *peak)
{
  liana_state_unref (peak->top);
  g_ptr_array_unref (peak->sides[0]);
  g_ptr_array_unref (peak->sides[1]);
  g_free (peak);
}

LianaState *
liana_follow (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps)
{
  LianaBudget unlimited = { 0 };
  LianaState *state = liana_state_ref (start);
  for (guint i = 0; i < n_steps; i++)
    {
      g_autoptr (LianaState) before = state;
      state = system->calculus->apply (system, before, g_ptr_array_index (moves, i), NULL, &unlimited, NULL);
    }
  return state;
}

char *
liana_label_after (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps)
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

LianaReductionGraph *
liana_reducts (LianaSystem *system, const LianaState *state, guint max_states, const LianaBudget *budget)
{
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget) / SHARE_OF_TIME);
  return liana_explore (system, state, max_states, &slice, NULL);
}

void
liana_append_path (GPtrArray *moves, const LianaReductionGraph *reducts, guint index)
{
  g_autoptr (GPtrArray) path = liana_reduction_graph_path (reducts, index);
  for (guint i = 0; i < path->len; i++)
    g_ptr_array_add (moves, liana_move_copy (g_ptr_array_index (path, i)));
}

static guint
depth_of (const LianaReductionGraph *reducts, guint index)
{
  guint depth = 0;
  for (; index != 0; index = liana_reduction_graph_at (reducts, index)->parent)
    depth++;
  return depth;
}

gboolean
liana_find_meeting (const LianaReductionGraph *left, const LianaReductionGraph *right,
                    gboolean (*unfit) (const LianaState *state), guint meeting[2])
{
  guint best = G_MAXUINT;
  for (guint index = 0; index < left->states->len && depth_of (left, index) < best; index++)
    {
      const LianaState *state = liana_reduction_graph_at (left, index)->state;
      const int twin = unfit && unfit (state) ? -1 : liana_reduction_graph_find (right, state);
      if (twin < 0 || depth_of (right, twin) >= best)
        continue;
      best = MAX (depth_of (left, index), depth_of (right, twin));
      meeting[0] = index;
      meeting[1] = twin;
    }
  return best != G_MAXUINT;
}

/* Two states in different components that nothing leaves. Normal forms are the smallest such, and come first.
 */
static gboolean
find_two_traps (const LianaReductionGraph *reducts, guint traps[2])
{
  const guint n_states = reducts->states->len, n_arcs = reducts->transitions->len;
  g_autofree LianaArc *arcs = g_new0 (LianaArc, n_arcs + 1);
  for (guint i = 0; i < n_arcs; i++)
    arcs[i] = (LianaArc){ g_array_index (reducts->transitions, LianaTransition, i).from,
                          g_array_index (reducts->transitions, LianaTransition, i).to };
  g_autofree guint *component = liana_strong_components (n_states, arcs, n_arcs);
  g_autofree gboolean *excluded = g_new0 (gboolean, n_states + 1);
  for (guint i = 0; i < n_arcs; i++)
    excluded[component[arcs[i].from]] |= component[arcs[i].from] != component[arcs[i].to];
  for (guint index = 0; index < n_states; index++)
    excluded[component[index]] |= !liana_reduction_graph_at (reducts, index)->expanded;

  guint n_found = 0;
  for (guint pass = 0; pass < 2; pass++)
    for (guint index = 0; index < n_states && n_found < 2; index++)
      if (!excluded[component[index]] && (pass == 1 || liana_reduction_graph_at (reducts, index)->terminal))
        {
          excluded[component[index]] = TRUE;
          traps[n_found++] = index;
        }
  return n_found == 2;
}

LianaPeak *
liana_find_fork (LianaSystem *system, const LianaState *state, guint max_states, const LianaBudget *budget)
{
  g_autoptr (LianaReductionGraph) reducts = liana_reducts (system, state, max_states, budget);
  guint traps[2] = { 0 };
  if (!find_two_traps (reducts, traps))
    return NULL;
  LianaPeak *fork = liana_peak_new (state);
  for (guint side = 0; side < 2; side++)
    liana_append_path (fork->sides[side], reducts, traps[side]);
  return fork;
}

static LianaScene *
draw_after (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps)
{
  g_autoptr (LianaState) state = liana_follow (system, start, moves, n_steps);
  return system->calculus->draw_state (system, state);
}

/* The scene of a state on the way, which `scenes` keeps. */
static LianaCorner
corner_after (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps,
              GPtrArray *scenes)
{
  g_ptr_array_add (scenes, draw_after (system, start, moves, n_steps));
  return (LianaCorner){ g_ptr_array_index (scenes, scenes->len - 1) };
}

/* The picture starts where the two sides part. */
static LianaScene *
draw_peak (LianaSystem *system, const LianaPeak *peak, LianaOverlapMarker mark_overlap, const char *relation)
{
  guint shared = 0;
  while (liana_move_equal (g_ptr_array_index (peak->sides[0], shared),
                           g_ptr_array_index (peak->sides[1], shared)))
    shared++;
  g_autoptr (LianaState) top = liana_follow (system, peak->top, peak->sides[0], shared);
  g_autoptr (LianaScene) top_scene = system->calculus->draw_state (system, top);
  g_autoptr (LianaMarks) overlap = liana_marks_new ();
  mark_overlap (overlap, system, top, g_ptr_array_index (peak->sides[0], shared),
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

void
liana_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                 const LianaPeak *peak, LianaOverlapMarker mark_overlap, const char *relation)
{
  LianaBudget unlimited = { 0 };
  if (!question->pictures)
    return;
  point->scene = draw_peak (system, peak, mark_overlap, relation);
  point->document = liana_evidence_document (question, point->title, system, peak->top, peak->sides[0],
                                             peak->sides[1], &unlimited);
}

LianaEvidence *
liana_add_pair_point (GPtrArray *list, LianaRole role, LianaSystem *system, const LianaPeak *pair,
                      const char *verdict)
{
  const char *row = rule_name_of (system, pair->sides[0], 0),
             *column = rule_name_of (system, pair->sides[1], 0);
  g_autofree char *top = liana_label_after (system, pair->top, NULL, 0);
  g_autofree char *left = liana_label_after (system, pair->top, pair->sides[0], 1);
  g_autofree char *right = liana_label_after (system, pair->top, pair->sides[1], 1);
  LianaEvidence *point = liana_evidence_add (list, role, _ ("%s and %s on %s"), row, column, top);
  point->text = g_strdup_printf ("%s ⇒ %s\n%s ⇒ %s\n%s", row, left, column, right, verdict);
  point->row = g_strdup (row);
  point->column = g_strdup (column);
  return point;
}

LianaEvidence *
liana_refute_by_fork (LianaReport *report, LianaSystem *system, const LianaPeak *fork)
{
  LianaBudget unlimited = { 0 };
  g_autofree char *top = liana_label_after (system, fork->top, NULL, 0);
  GString *text = g_string_new (top);
  gboolean normal_forms = TRUE;
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (LianaState) end =
          liana_follow (system, fork->top, fork->sides[side], fork->sides[side]->len);
      g_autofree char *label = liana_label_after (system, end, NULL, 0);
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

LianaScene *
liana_draw_loop (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint lead_in,
                 const LianaMarks *copy)
{
  g_autoptr (LianaScene) before = draw_after (system, start, moves, lead_in);
  g_autoptr (LianaScene) after = draw_after (system, start, moves, moves->len);
  g_autofree char *rules = liana_rules_text (system, moves, lead_in);
  LianaScene *scene = liana_scene_new ();
  const LianaPanel *from = liana_scene_embed (scene, before, 0, 0, NULL);
  liana_scene_add_link (scene, from, liana_scene_embed (scene, after, 0, 1, copy),
                        moves->len - lead_in > 1 ? LIANA_LINK_STEPS : LIANA_LINK_STEP, rules);
  liana_scene_set_caption (scene, "%s", _ ("The marked part is a copy of the first graph."));
  return scene;
}
