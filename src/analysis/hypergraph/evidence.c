#include "analysis/hypergraph/evidence.h"

#include "analysis/evidence-document.h"
#include "calculi/hypergraph/draw.h"
#include "core/peak-scene.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_RULES_CHARS 40

LianaState *
liana_hyper_follow (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps)
{
  LianaHypergraph *graph = liana_hypergraph_copy (liana_hyper_graph_of (start));
  for (guint i = 0; i < n_steps; i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      g_autoptr (LianaHypergraph) before = graph;
      graph = liana_hyper_derive (before, liana_hyper_rule_of (system, move->rule), move->data, NULL);
    }
  return liana_hyper_state_new (graph);
}

char *
liana_hyper_state_label (LianaSystem *system, const LianaState *state)
{
  return system->calculus->text (system, state, LIANA_TEXT_LABEL);
}

char *
liana_hyper_rules_text (const LianaSystem *system, const GPtrArray *moves, guint first)
{
  g_autoptr (GString) names = g_string_new (NULL);
  for (guint i = first; i < moves->len; i++)
    g_string_append_printf (
        names, "%s%s", i > first ? ", " : "",
        liana_system_rule_name (system, ((const LianaMove *) g_ptr_array_index (moves, i))->rule));
  return liana_shorten (names->str, MAX_RULES_CHARS);
}

/* The scene of a state on the way, which `scenes` keeps. */
static LianaCorner
corner_after (LianaSystem *system, const LianaState *start, const GPtrArray *moves, guint n_steps,
              GPtrArray *scenes)
{
  g_autoptr (LianaState) state = liana_hyper_follow (system, start, moves, n_steps);
  LianaScene *scene = liana_hyper_draw_state (system, state);
  g_ptr_array_add (scenes, scene);
  return (LianaCorner){ scene };
}

static LianaScene *
draw_peak (LianaSystem *system, const LianaHyperPeak *peak, const char *relation)
{
  guint shared = 0;
  while (liana_move_equal (g_ptr_array_index (peak->sides[0], shared),
                           g_ptr_array_index (peak->sides[1], shared)))
    shared++;
  const LianaMove *moves[2] = { g_ptr_array_index (peak->sides[0], shared),
                                g_ptr_array_index (peak->sides[1], shared) };
  g_autoptr (LianaState) top = liana_hyper_follow (system, peak->top, peak->sides[0], shared);
  g_autoptr (LianaScene) top_scene = liana_hyper_draw_state (system, top);
  g_autoptr (LianaMarks) overlap = liana_marks_new ();
  liana_hyper_mark_overlap (overlap, system, liana_hyper_graph_of (top), moves[0], moves[1]);

  g_autoptr (GPtrArray) scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_scene_unref);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  LianaPeakPicture picture = { .top = { top_scene, overlap }, .relation = relation };
  for (guint side = 0; side < 2; side++)
    {
      const GPtrArray *path = peak->sides[side];
      LianaPeakSide *drawn = &picture.sides[side];
      g_ptr_array_add (
          labels, g_strdup_printf ("%u: %s", side + 1, liana_system_rule_name (system, moves[side]->rule)));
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
liana_hyper_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                       const LianaHyperPeak *peak, const char *relation)
{
  LianaBudget unlimited = liana_budget (NULL, 0);
  if (!question->pictures)
    return;
  point->scene = draw_peak (system, peak, relation);
  point->document = liana_evidence_document (question, point->title, system, peak->top, peak->sides[0],
                                             peak->sides[1], &unlimited);
}

void
liana_hyper_show_loop (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                       const LianaHyperLoop *loop)
{
  LianaBudget unlimited = liana_budget (NULL, 0);
  if (!question->pictures)
    return;
  g_autoptr (LianaState) first = liana_hyper_follow (system, loop->start, loop->moves, loop->lead_in);
  g_autoptr (LianaState) last = liana_hyper_follow (system, loop->start, loop->moves, loop->moves->len);
  const LianaHypergraph *part = liana_hyper_graph_of (first);
  g_autoptr (LianaMarks) copy = liana_marks_new ();
  for (guint position = 0; position < liana_hypergraph_positions (part); position++)
    {
      g_autofree char *name = position < part->n_nodes ? liana_hypergraph_node_name (part, position) : NULL;
      liana_marks_add (copy,
                       liana_hyper_image_item (part, liana_hyper_graph_of (last), loop->embedding, position),
                       LIANA_ROLE_MATCHED, name);
    }

  g_autoptr (LianaScene) before = liana_hyper_draw_state (system, first);
  g_autoptr (LianaScene) after = liana_hyper_draw_state (system, last);
  g_autofree char *rules = liana_hyper_rules_text (system, loop->moves, loop->lead_in);
  point->scene = liana_scene_new ();
  const LianaPanel *from = liana_scene_embed (point->scene, before, 0, 0, NULL);
  liana_scene_add_link (point->scene, from, liana_scene_embed (point->scene, after, 0, 1, copy),
                        loop->moves->len - loop->lead_in > 1 ? LIANA_LINK_STEPS : LIANA_LINK_STEP, rules);
  liana_scene_set_caption (point->scene, "%s", _("The marked part is a copy of the first graph."));
  point->document =
      liana_evidence_document (question, point->title, system, loop->start, loop->moves, NULL, &unlimited);
}
