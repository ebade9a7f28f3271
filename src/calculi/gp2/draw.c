#include "calculi/gp2/draw.h"

#include "calculi/gp2/system.h"
#include "core/print.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_LABEL_CHARS 32
/* Positions have no unit, so they are scaled until neighbours are this far apart, in points. */
#define MIN_SPACING 75.0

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

static guint
add_node (LianaPanel *panel, LianaSceneNode node, LianaGp2Mark mark)
{
  node.tint = tint_of (mark);
  if (mark == LIANA_GP2_DASHED)
    node.badges[1].text = liana_gp2_mark_name (mark);
  return liana_panel_add_node (panel, node);
}

static void
add_edge (LianaPanel *panel, LianaSceneEdge edge, LianaGp2Mark mark)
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
add_distance (GArray *distances, const LianaGp2Point *a, const LianaGp2Point *b)
{
  const double distance = a && b ? hypot (a->x - b->x, a->y - b->y) : 0;
  if (isnormal (distance))
    g_array_append_val (distances, distance);
}

/* The factor that makes the short distances, but not the very shortest, long enough for a label. */
static double
scale_for (GArray *distances, double max_spacing)
{
  g_array_sort (distances, compare_lengths);
  const double typical =
      distances->len > 0 ? g_array_index (distances, double, distances->len / 4) : MIN_SPACING;
  return CLAMP (typical, MIN_SPACING, max_spacing) / typical;
}

static const LianaGp2Point *
point_in_host (const LianaGp2Host *host, guint32 node)
{
  return g_hash_table_lookup (host->positions, GUINT_TO_POINTER (host->graph->nodes[node].id));
}

/* It holds for the whole run, so that no step moves a node. A roomy host may be meant to fill up. */
static double
scale_of_host (const LianaGp2Host *host)
{
  const LianaGp2Graph *graph = host->graph;
  g_autoptr (GArray) distances = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint32 edge = 1; edge < graph->edge_slots.end; edge++)
    add_distance (distances, point_in_host (host, graph->edges[edge].ends[LIANA_GP2_SOURCE]),
                  point_in_host (host, graph->edges[edge].ends[LIANA_GP2_TARGET]));
  const gboolean has_edges = distances->len > 0;
  for (guint32 node = 2; node < graph->node_slots.end && !has_edges; node++)
    add_distance (distances, point_in_host (host, node - 1), point_in_host (host, node));
  return scale_for (distances, G_MAXDOUBLE);
}

static double
scale_of_rule (const LianaGp2Rule *rule)
{
  const LianaGp2Side *side = rule->right.n_nodes > rule->left.n_nodes ? &rule->right : &rule->left;
  g_autoptr (GArray) distances = g_array_new (FALSE, FALSE, sizeof (double));
  for (const LianaGp2Item *a = side->items; a < side->items + side->n_nodes; a++)
    for (const LianaGp2Item *b = side->items; b < a && a->placed; b++)
      add_distance (distances, &a->point, b->placed ? &b->point : NULL);
  return scale_for (distances, MIN_SPACING);
}

static void
finish_graph (LianaPanel *panel, double scale)
{
  if (panel->nodes->len == 0)
    liana_panel_add_node (panel, (LianaSceneNode){ .shape = LIANA_SHAPE_TEXT, .label = "∅" });
  for (guint i = 0; i < panel->nodes->len; i++)
    {
      g_array_index (panel->nodes, LianaSceneNode, i).x *= scale;
      g_array_index (panel->nodes, LianaSceneNode, i).y *= scale;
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
  return add_node (panel,
                   (LianaSceneNode){ .item = liana_gp2_item (node->id, FALSE),
                                     .label = label,
                                     .name = name,
                                     .emphasis = node->root,
                                     .placed = point != NULL,
                                     .x = point ? point->x : 0,
                                     .y = point ? point->y : 0 },
                   node->mark);
}

static void
draw_graph (LianaPanel *panel, const LianaGp2State *state)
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
      add_edge (panel,
                (LianaSceneEdge){ .item = liana_gp2_item (edge->id, TRUE),
                                  .from = indexes[edge->ends[LIANA_GP2_SOURCE]],
                                  .to = indexes[edge->ends[LIANA_GP2_TARGET]],
                                  .label = label },
                edge->mark);
    }
  finish_graph (panel, scale_of_host (state->host));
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
  g_autofree char *undo = g_strdup_printf (_ ("Undo %s"), command);
  liana_scene_set_caption (scene, "%s › %s", path->str,
                           control->phase == LIANA_GP2_AT_ROLLBACK ? undo : command);
}

LianaScene *
liana_gp2_draw_state (LianaSystem *system, const LianaState *state)
{
  LianaScene *scene = liana_scene_new ();
  draw_graph (liana_scene_add_panel (scene, (LianaPanel){ .flow = liana_system_flow (system) }),
              liana_gp2_state_of (state));
  caption_state (scene, &liana_gp2_state_of (state)->control);
  return scene;
}

/* Rules */

void
liana_gp2_draw_side (LianaPanel *panel, const LianaGp2Side *side, LianaGp2Names names, gboolean derived,
                     double scale)
{
  for (guint position = 0; position < side->n_items; position++)
    {
      const LianaGp2Item *item = &side->items[position];
      const gboolean is_new = derived && item->twin == LIANA_GP2_NONE;
      const LianaItem identity =
          is_new ? liana_item_derive (panel->index, position) : 1 + (derived ? item->twin : position);
      g_autofree char *label = liana_gp2_expression_text (item->label, names);
      const char *shown = g_str_equal (label, "empty") ? "" : label;
      if (position < side->n_nodes)
        add_node (panel,
                  (LianaSceneNode){ .item = identity,
                                    .label = shown,
                                    .name = is_new ? NULL : item->name,
                                    .emphasis = item->root,
                                    .placed = item->placed,
                                    .x = item->point.x,
                                    .y = item->point.y },
                  item->mark);
      else
        add_edge (panel,
                  (LianaSceneEdge){ .item = identity,
                                    .from = item->ends[LIANA_GP2_SOURCE],
                                    .to = item->ends[LIANA_GP2_TARGET],
                                    .label = shown,
                                    .arrow = item->bidirectional ? LIANA_ARROW_NONE : LIANA_ARROW_HEAD },
                  item->mark);
    }
  finish_graph (panel, scale);
}

/* Colours and dashes are marks in GP 2, so the items have no roles. Nodes have the badges of a match. */
static LianaPanel *
draw_rule_side (LianaScene *scene, const LianaGp2Rule *rule, gboolean right)
{
  LianaPanel *panel =
      liana_scene_add_panel (scene, (LianaPanel){ .column = right, .alignment = 1, .framed = TRUE });
  liana_gp2_draw_side (panel, right ? &rule->right : &rule->left, rule->names, right, scale_of_rule (rule));
  for (guint i = 0; i < panel->nodes->len; i++)
    {
      LianaSceneNode *node = &g_array_index (panel->nodes, LianaSceneNode, i);
      node->badges[0].text = g_steal_pointer (&node->name);
    }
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
    [LIANA_GP2_MOVE_NO_MATCH] = N_ ("A call fails when none of its rules applies."),
    [LIANA_GP2_MOVE_ROLL_BACK] = N_ ("The graph goes back to what it was."),
    [LIANA_GP2_MOVE_OR_LEFT] = N_ ("Either command may run."),
    [LIANA_GP2_MOVE_OR_RIGHT] = N_ ("Either command may run."),
    [LIANA_GP2_MOVE_SKIP] = N_ ("This command does nothing."),
    [LIANA_GP2_MOVE_FAIL] = N_ ("This command fails."),
    [LIANA_GP2_MOVE_BREAK] = N_ ("The loop ends."),
  };
  if (move < LIANA_GP2_MOVE_CALL)
    return g_strdup (_ (sentences[move]));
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
  const LianaPanel *left = draw_rule_side (scene, rule, FALSE);
  liana_scene_add_link (scene, left, draw_rule_side (scene, rule, TRUE), LIANA_LINK_STEP, NULL);
  g_autoptr (GString) caption = signature_of (rule);
  if (rule->condition.length > 0)
    {
      g_autofree char *condition = liana_gp2_expression_text (rule->condition, rule->names);
      g_string_append_printf (caption, "\nwhere %s", condition);
    }
  liana_scene_set_caption (scene, "%s", caption->str);
  return scene;
}
