#include "calculi/gp2/draw.h"

#include "calculi/gp2/system.h"
#include "core/print.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_LABEL_CHARS 32
/* Positions have no unit, so they are scaled until a typical edge is this long, in points. */
#define MIN_SPACING 75.0
#define MAX_SPACING 130.0

/* Items */

char *
liana_gp2_list_label (const LianaGp2List *list)
{
  if (!list)
    return g_strdup ("");
  g_autofree char *text =
      liana_gp2_slice_text ((LianaGp2Slice){ list->atoms, MIN (list->length, MAX_LABEL_CHARS) });
  return liana_shorten (text, MAX_LABEL_CHARS);
}

char *
liana_gp2_expression_label (LianaGp2Expression list, LianaGp2Names names)
{
  return list.length == 1 && list.ops->kind == LIANA_GP2_OP_CONCAT ? g_strdup ("")
                                                                   : liana_gp2_expression_text (list, names);
}

static LianaTint
tint_of (LianaGp2Mark mark)
{
  static const LianaTint tints[] = {
    [LIANA_GP2_RED] = LIANA_TINT_RED,   [LIANA_GP2_GREEN] = LIANA_TINT_GREEN,
    [LIANA_GP2_BLUE] = LIANA_TINT_BLUE, [LIANA_GP2_GREY] = LIANA_TINT_GREY,
    [LIANA_GP2_ANY] = LIANA_TINT_ANY,
  };
  return tints[mark];
}

guint
liana_gp2_add_node (LianaPanel *panel, LianaSceneNode node, LianaGp2Mark mark)
{
  node.tint = tint_of (mark);
  if (mark == LIANA_GP2_DASHED)
    node.badges[1].text = liana_gp2_mark_name (mark);
  return liana_panel_add_node (panel, node);
}

void
liana_gp2_add_edge (LianaPanel *panel, LianaSceneEdge edge, LianaGp2Mark mark)
{
  edge.tint = tint_of (mark);
  edge.dashed = mark == LIANA_GP2_DASHED;
  if (!*edge.label)
    edge.label = NULL;
  liana_panel_add_edge (panel, edge);
}

/* Positions */

static int
compare_lengths (gconstpointer first, gconstpointer second)
{
  const double *a = first, *b = second;
  return (*a > *b) - (*a < *b);
}

static void
add_distance (GArray *distances, const LianaSceneNode *a, const LianaSceneNode *b)
{
  const double distance = hypot (a->x - b->x, a->y - b->y);
  if (a->placed && b->placed && isnormal (distance))
    g_array_append_val (distances, distance);
}

static void
scale_positions (LianaPanel *panel)
{
  LianaSceneNode *nodes = (LianaSceneNode *) panel->nodes->data;
  const LianaSceneEdge *edges = (const LianaSceneEdge *) panel->edges->data;
  g_autoptr (GArray) distances = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < panel->edges->len; i++)
    add_distance (distances, &nodes[edges[i].from], &nodes[edges[i].to]);
  const gboolean has_edges = distances->len > 0;
  for (guint i = 1; i < panel->nodes->len && !has_edges; i++)
    add_distance (distances, &nodes[i - 1], &nodes[i]);
  if (distances->len == 0)
    return;
  g_array_sort (distances, compare_lengths);
  const double typical = g_array_index (distances, double, distances->len / 4);
  const double scale = CLAMP (typical, MIN_SPACING, MAX_SPACING) / typical;
  for (guint i = 0; i < panel->nodes->len; i++)
    {
      nodes[i].x *= scale;
      nodes[i].y *= scale;
    }
}

/* States */

static guint
add_host_node (LianaPanel *panel, const LianaGp2State *state, guint32 slot)
{
  const LianaGp2Node *node = &state->snapshot->graph->nodes[slot];
  const LianaGp2Point *point = g_hash_table_lookup (state->snapshot->positions, GUINT_TO_POINTER (node->id));
  g_autofree char *label = liana_gp2_list_label (node->list);
  g_autofree char *name = liana_gp2_node_name (state, slot);
  return liana_gp2_add_node (panel,
                             (LianaSceneNode){ .item = liana_gp2_item (node->id, FALSE),
                                               .label = label,
                                               .name = name,
                                               .emphasis = node->root,
                                               .placed = point != NULL,
                                               .x = point ? point->x : 0,
                                               .y = point ? point->y : 0 },
                             node->mark);
}

void
liana_gp2_draw_graph (LianaPanel *panel, const LianaGp2State *state)
{
  const LianaGp2Graph *graph = state->snapshot->graph;
  g_autofree LianaGp2Entry *nodes = liana_gp2_graph_list_nodes (graph);
  g_autofree LianaGp2Entry *edges = liana_gp2_graph_list_edges (graph);
  g_autofree guint *indexes = g_new0 (guint, graph->node_slots.end);
  for (guint32 i = 0; i < graph->node_slots.count; i++)
    indexes[nodes[i].slot] = add_host_node (panel, state, nodes[i].slot);
  for (guint32 i = 0; i < graph->edge_slots.count; i++)
    {
      const LianaGp2Edge *edge = &graph->edges[edges[i].slot];
      g_autofree char *label = liana_gp2_list_label (edge->list);
      liana_gp2_add_edge (panel,
                          (LianaSceneEdge){ .item = liana_gp2_item (edge->id, TRUE),
                                            .from = indexes[edge->ends[LIANA_GP2_SOURCE]],
                                            .to = indexes[edge->ends[LIANA_GP2_TARGET]],
                                            .label = label },
                          edge->mark);
    }
  if (graph->node_slots.count == 0)
    liana_panel_add_node (panel, (LianaSceneNode){ .shape = LIANA_SHAPE_TEXT, .label = "∅" });
  scale_positions (panel);
}

static LianaFlow
flow_of (const LianaSystem *system)
{
  if (liana_system_setting_is (system, "layout", "dot"))
    return LIANA_FLOW_DOWN;
  return liana_system_setting_is (system, "layout", "sfdp") ? LIANA_FLOW_FORCE : LIANA_FLOW_SPRING;
}

/* The calls under way and the next command, as "Main › Search › forward". */
static void
caption_state (LianaScene *scene, const LianaGp2Control *control)
{
  if (control->phase >= LIANA_GP2_FINISHED)
    {
      liana_scene_set_caption (scene, "%s",
                               liana_status_label (control->phase == LIANA_GP2_FAILED
                                                       ? LIANA_STATUS_FAILED
                                                       : LIANA_STATUS_FINISHED));
      return;
    }
  g_autoptr (GString) path = g_string_new ("Main");
  for (guint i = 0; i < control->depth; i++)
    if (control->frames[i].command->procedure)
      g_string_append_printf (path, " › %s", control->frames[i].command->procedure->name);
  g_autofree char *command = liana_gp2_command_text (control->at);
  g_autofree char *undo = g_strdup_printf (_("Undo %s"), command);
  liana_scene_set_caption (scene, "%s › %s", path->str,
                           control->phase == LIANA_GP2_AT_ROLLBACK ? undo : command);
}

LianaScene *
liana_gp2_draw_state (LianaSystem *system, const LianaState *state)
{
  LianaScene *scene = liana_scene_new ();
  liana_gp2_draw_graph (liana_scene_add_panel (scene, (LianaPanel){ .flow = flow_of (system) }),
                        liana_gp2_state_of (state));
  caption_state (scene, &liana_gp2_state_of (state)->control);
  return scene;
}

/* Rules */

static void
draw_rule_item (LianaPanel *panel, const LianaGp2Rule *rule, const LianaGp2Side *side, guint position)
{
  const LianaGp2Item *item = &side->items[position];
  const gboolean on_left = side == &rule->left, preserved = item->twin != LIANA_GP2_NONE;
  const LianaItem identity = 1
                             + (on_left     ? position
                                : preserved ? item->twin
                                            : rule->left.n_items + position);
  const LianaRole role = preserved ? LIANA_ROLE_PRESERVED : on_left ? LIANA_ROLE_DELETED : LIANA_ROLE_CREATED;
  g_autofree char *label = liana_gp2_expression_label (item->label, rule->names);
  if (position < side->n_nodes)
    liana_gp2_add_node (panel,
                        (LianaSceneNode){ .item = identity,
                                          .label = label,
                                          .badges = { { on_left || preserved ? item->name : NULL } },
                                          .role = role,
                                          .emphasis = item->root,
                                          .placed = item->placed,
                                          .x = item->point.x,
                                          .y = item->point.y },
                        item->mark);
  else
    liana_gp2_add_edge (panel,
                        (LianaSceneEdge){ .item = identity,
                                          .from = item->ends[LIANA_GP2_SOURCE],
                                          .to = item->ends[LIANA_GP2_TARGET],
                                          .label = label,
                                          .arrow = item->bidirectional ? LIANA_ARROW_NONE : LIANA_ARROW_HEAD,
                                          .role = role },
                        item->mark);
}

static LianaPanel *
draw_side (LianaScene *scene, const LianaGp2Rule *rule, const LianaGp2Side *side)
{
  LianaPanel *panel = liana_scene_add_panel (
      scene, (LianaPanel){
                 .column = side == &rule->right, .flow = LIANA_FLOW_DOWN, .alignment = 1, .framed = TRUE });
  for (guint position = 0; position < side->n_items; position++)
    draw_rule_item (panel, rule, side, position);
  if (side->n_items == 0)
    liana_panel_add_node (panel, (LianaSceneNode){ .shape = LIANA_SHAPE_TEXT, .label = "∅" });
  scale_positions (panel);
  return panel;
}

/* As "reduce(m, n: int; x: list)". */
static GString *
signature_of (const LianaGp2Rule *rule)
{
  GString *text = g_string_append_c (g_string_new (rule->name), '(');
  for (guint i = 0; i < rule->n_variables; i++)
    {
      const gboolean last = i + 1 == rule->n_variables;
      g_string_append (text, rule->names.variables[i]);
      if (last || rule->types[i + 1] != rule->types[i])
        g_string_append_printf (text, ": %s%s", liana_gp2_type_name (rule->types[i]), last ? "" : "; ");
      else
        g_string_append (text, ", ");
    }
  return g_string_append_c (text, ')');
}

static char *
describe_control_move (LianaSystem *system, guint move)
{
  static const char *const sentences[] = {
    [LIANA_GP2_MOVE_NO_MATCH] = N_("A call fails when none of its rules applies."),
        [LIANA_GP2_MOVE_ROLL_BACK] = N_("The graph goes back to what it was."),
            [LIANA_GP2_MOVE_OR_LEFT] =
                N_("Either command may run."), [LIANA_GP2_MOVE_OR_RIGHT] = N_("Either command may run."),
                                                    [LIANA_GP2_MOVE_SKIP] = N_("This command does nothing."),
                                                        [LIANA_GP2_MOVE_FAIL] = N_("This command fails."), [LIANA_GP2_MOVE_BREAK] =
                                                                                        N_("The loop ends."),
                                                            };
  if (move < LIANA_GP2_MOVE_CALL)
    return g_strdup (_(sentences[move]));
  const LianaGp2Procedure *procedure =
      g_ptr_array_index (liana_gp2_system_of (system)->program->procedures, move - LIANA_GP2_MOVE_CALL);
  g_autofree char *body = liana_gp2_command_text (procedure->body);
  return g_strdup_printf ("%s = %s", procedure->name, body);
}

LianaScene *
liana_gp2_draw_rule (LianaSystem *system, guint index)
{
  LianaScene *scene = liana_scene_new ();
  const LianaGp2Schema *schema = liana_gp2_schema_of (system, index);
  if (!schema)
    {
      g_autofree char *text = describe_control_move (system, index - system->n_written_rules);
      liana_panel_add_line (liana_scene_add_panel (scene, (LianaPanel){ 0 }), LIANA_ROLE_PLAIN, 0, "%s",
                            text);
      return scene;
    }
  const LianaGp2Rule *rule = schema->rule;
  const LianaPanel *left = draw_side (scene, rule, &rule->left);
  liana_scene_add_link (scene, left, draw_side (scene, rule, &rule->right), LIANA_LINK_STEP, NULL);
  g_autoptr (GString) caption = signature_of (rule);
  if (rule->condition.length > 0)
    {
      g_autofree char *condition = liana_gp2_expression_text (rule->condition, rule->names);
      g_string_append_printf (caption, "\nwhere %s", condition);
    }
  liana_scene_set_caption (scene, "%s", caption->str);
  return scene;
}
