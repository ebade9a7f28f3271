#include "core/overview.h"

#include "core/print.h"

#include <glib/gi18n.h>

#define NODE_LABEL_CHARS 48
#define REASON_CHARS 60

static char *
state_label (LianaSystem *system, const LianaState *state)
{
  g_autofree char *text = system->calculus->text (system, state, LIANA_TEXT_LABEL);
  return liana_shorten (text, NODE_LABEL_CHARS);
}

static void
add_state (LianaPanel *panel, LianaSystem *system, const LianaState *state, LianaStatus status,
           const char *reason, LianaSceneNode node)
{
  g_autofree char *text = state_label (system, state);
  g_autofree char *cause =
      status == LIANA_STATUS_FAILED && reason ? liana_shorten (reason, REASON_CHARS) : NULL;
  g_autofree char *label = g_strjoin ("\n", text, cause, NULL);
  node.item = panel->nodes->len + 1;
  node.shape = LIANA_SHAPE_ROUNDED;
  node.label = label;
  node.clickable = TRUE;
  if (node.role == LIANA_ROLE_PLAIN && status != LIANA_STATUS_OPEN)
    node.role = status == LIANA_STATUS_FAILED ? LIANA_ROLE_FAULT : LIANA_ROLE_SOLVED;
  liana_panel_add_node (panel, node);
}

LianaScene *
liana_draw_derivation_tree (LianaDerivation *derivation, guint max_nodes, LianaBudget *budget)
{
  LianaSystem *system = derivation->system;
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .flow = LIANA_FLOW_DOWN });
  for (guint step = 0; step < MIN (derivation->steps->len, max_nodes) && liana_budget_poll (budget); step++)
    {
      g_autoptr (LianaState) state = liana_derivation_state (derivation, step);
      const LianaStep *made = liana_derivation_at (derivation, step);
      g_autofree char *reason = NULL;
      const LianaStatus status = made->first_child == LIANA_NO_STEP
                                     ? liana_system_status (system, state, &reason, budget)
                                     : LIANA_STATUS_OPEN;
      const LianaRole role = system->calculus->selected && system->calculus->selected (system, state)
                                 ? LIANA_ROLE_MATCHED
                                 : LIANA_ROLE_PLAIN;
      add_state (panel, system, state, status, reason,
                 (LianaSceneNode){ .role = role, .emphasis = step == derivation->current });
      if (step > 0)
        liana_panel_add_edge (panel,
                              (LianaSceneEdge){ .from = made->parent,
                                                .to = step,
                                                .label = liana_system_rule_name (system, made->move->rule),
                                                .role = role });
    }
  if (panel->nodes->len < derivation->steps->len)
    liana_scene_set_caption (scene, _ ("The first %u of %u states are shown."), panel->nodes->len,
                             derivation->steps->len);
  return scene;
}

/* Transitions between the same two states become one arrow with all their rules. */
static void
add_transitions (LianaPanel *panel, const LianaReductionGraph *graph)
{
  const LianaTransition *all = (const LianaTransition *) graph->transitions->data;
  g_autofree guint *drawn_from = g_new0 (guint, graph->states->len);
  g_autoptr (GString) label = g_string_new (NULL);
  for (guint i = 0; i < graph->transitions->len; i++)
    {
      if (drawn_from[all[i].to] == all[i].from + 1)
        continue;
      drawn_from[all[i].to] = all[i].from + 1;
      g_string_truncate (label, 0);
      for (guint j = i; j < graph->transitions->len && all[j].from == all[i].from; j++)
        if (all[j].to == all[i].to)
          g_string_append_printf (label, "%s%s", j > i ? ", " : "",
                                  liana_system_rule_name (graph->system, all[j].rule));
      liana_panel_add_edge (
          panel, (LianaSceneEdge){ .from = all[i].from,
                                   .to = all[i].to,
                                   .label = label->str,
                                   .role = all[i].on_cycle ? LIANA_ROLE_MATCHED : LIANA_ROLE_PLAIN });
    }
}

LianaScene *
liana_draw_reduction_graph (const LianaReductionGraph *graph, int current)
{
  LianaSystem *system = graph->system;
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .flow = LIANA_FLOW_DOWN });
  guint n_terminal = 0;
  for (guint i = 0; i < graph->states->len; i++)
    {
      const LianaExploredState *explored = liana_reduction_graph_at (graph, i);
      LianaBudget unlimited = { 0 };
      g_autofree char *reason = NULL;
      const LianaStatus status = explored->terminal
                                     ? liana_system_status (system, explored->state, &reason, &unlimited)
                                     : LIANA_STATUS_OPEN;
      add_state (panel, system, explored->state, status, reason,
                 (LianaSceneNode){ .role = explored->expanded ? LIANA_ROLE_PLAIN : LIANA_ROLE_FAINT,
                                   .emphasis = (int) i == current });
      n_terminal += explored->terminal;
    }
  add_transitions (panel, graph);

  const char *cycles = graph->cyclic     ? _ ("The highlighted steps lie on cycles.")
                       : graph->complete ? _ ("There is no cycle.")
                                         : "";
  liana_scene_set_caption (scene, _ ("States: %u. Normal forms: %u. %s%s%s"), graph->states->len, n_terminal,
                           cycles, graph->complete ? "" : "\n",
                           graph->complete ? "" : _ ("The graph goes on beyond the faint states."));
  return scene;
}
