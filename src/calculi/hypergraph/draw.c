#include "calculi/hypergraph/draw.h"

#include "calculi/hypergraph/text.h"
#include "core/error.h"
#include "core/pushout-scene.h"

#include <glib/gi18n.h>

#define NONE LIANA_HYPER_NONE

/* Graphs */

gboolean
liana_hyper_is_arrow (const LianaSystem *system, const LianaHypergraph *graph, guint32 edge)
{
  const LianaHyperLabel *label = liana_hyper_edge_label (graph, edge);
  return label->n_sources == 1 && label->n_targets == 1
         && liana_system_setting_is (system, "plain-arrows", "yes");
}

static guint
add_marked_node (LianaPanel *panel, LianaSceneNode node, const LianaMarks *marks)
{
  const LianaMark *mark = liana_marks_find (marks, node.item);
  if (mark)
    {
      node.role = mark->role;
      node.badges[0].text = mark->badge;
    }
  return liana_panel_add_node (panel, node);
}

static LianaRole
role_of (const LianaMarks *marks, LianaItem item)
{
  const LianaMark *mark = liana_marks_find (marks, item);
  return mark ? mark->role : LIANA_ROLE_PLAIN;
}

/* A box with a line from each source and an arrow to each target. */
static void
add_box (LianaPanel *panel, const LianaHypergraph *graph, guint32 edge, LianaItem item, const guint *places,
         const LianaMarks *marks)
{
  const LianaHyperLabel *label = liana_hyper_edge_label (graph, edge);
  const guint box = add_marked_node (
      panel, (LianaSceneNode){ .item = item, .shape = LIANA_SHAPE_BOX, .label = label->name }, marks);
  for (guint port = 0; port < liana_hyper_label_rank (label); port++)
    {
      const guint node = places[liana_hyper_attached (graph, edge, port)];
      LianaSceneEdge tentacle = { .item = liana_item_derive (item, port),
                                  .owner = item,
                                  .role = role_of (marks, item) };
      if (port < label->n_sources)
        {
          tentacle.from = node;
          tentacle.to = box;
          tentacle.head_port = label->n_sources > 1 ? port + 1 : 0;
          tentacle.arrow = LIANA_ARROW_NONE;
        }
      else
        {
          tentacle.from = box;
          tentacle.to = node;
          tentacle.port = label->n_targets > 1 ? port - label->n_sources + 1 : 0;
        }
      liana_panel_add_edge (panel, tentacle);
    }
}

/* `items`, unless NULL, has the item to draw each position as, or LIANA_NO_ITEM to leave it out. */
static void
draw_graph (LianaPanel *panel, const LianaSystem *system, const LianaHypergraph *graph,
            const LianaItem *items, const LianaMarks *marks)
{
  g_autofree guint *places = g_new0 (guint, graph->n_nodes + 1);
  for (guint position = 0; position < liana_hypergraph_positions (graph); position++)
    {
      const LianaItem item = items ? items[position] : liana_hyper_item_at (graph, position);
      const guint32 edge = position - graph->n_nodes;
      if (item == LIANA_NO_ITEM)
        continue;
      if (position < graph->n_nodes)
        {
          g_autofree char *name = liana_hypergraph_node_name (graph, position);
          const char *label =
              liana_hyper_node_label_name (graph->alphabet, liana_hyper_node (graph, position)->label);
          places[position] = add_marked_node (
              panel, (LianaSceneNode){ .item = item, .shape = LIANA_SHAPE_DOT, .label = label, .name = name },
              marks);
        }
      else if (liana_hyper_is_arrow (system, graph, edge))
        liana_panel_add_edge (panel, (LianaSceneEdge){ .item = item,
                                                       .from = places[liana_hyper_attached (graph, edge, 0)],
                                                       .to = places[liana_hyper_attached (graph, edge, 1)],
                                                       .label = liana_hyper_edge_label (graph, edge)->name,
                                                       .role = role_of (marks, item) });
      else
        add_box (panel, graph, edge, item, places, marks);
    }
}

LianaScene *
liana_hyper_draw_state (LianaSystem *system, const LianaState *state)
{
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .flow = liana_system_flow (system) });
  draw_graph (panel, system, liana_hyper_graph_of (state), NULL, NULL);
  return scene;
}

/* Rules and steps */

static LianaRole
left_role (const LianaHyperRule *rule, guint position)
{
  return liana_hyper_rule_deletes (rule, position) ? LIANA_ROLE_DELETED : LIANA_ROLE_PRESERVED;
}

void
liana_hyper_mark_match (LianaMarks *marks, const LianaHyperRule *rule, const LianaHypergraph *host,
                        const guint32 *match)
{
  const LianaHypergraph *left = rule->left;
  for (guint position = 0; position < liana_hypergraph_positions (left); position++)
    if (match[position] != NONE)
      liana_marks_add (marks, liana_hyper_image_item (left, host, match, position),
                       left_role (rule, position),
                       position < left->n_nodes ? liana_hyper_node (left, position)->name : NULL);
}

static guint
origin_position (const LianaHyperRule *rule, guint right_position)
{
  return rule->origin[right_position] + (right_position < rule->right->n_nodes ? 0 : rule->left->n_nodes);
}

/* `left` and `right` have the item of each position; an item of K is the same in both. */
static void
draw_span (const LianaPushoutPanels *panels, const LianaSystem *system, const LianaHyperRule *rule,
           const LianaItem *left, const LianaItem *right)
{
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  g_autofree LianaItem *interface = g_new0 (LianaItem, liana_hypergraph_positions (rule->left) + 1);
  for (guint position = 0; position < liana_hypergraph_positions (rule->right); position++)
    liana_marks_add (marks, right[position], LIANA_ROLE_CREATED, NULL);
  for (guint position = 0; position < liana_hypergraph_positions (rule->left); position++)
    {
      interface[position] = liana_hyper_rule_deletes (rule, position) ? LIANA_NO_ITEM : left[position];
      liana_marks_add (marks, left[position], left_role (rule, position), NULL);
    }
  draw_graph (panels->left, system, rule->left, left, marks);
  draw_graph (panels->interface, system, rule->left, interface, marks);
  draw_graph (panels->right, system, rule->right, right, marks);
}

LianaScene *
liana_hyper_draw_rule (LianaSystem *system, guint index)
{
  const LianaHyperRule *rule = liana_hyper_rule_of (system, index);
  const guint n_left = liana_hypergraph_positions (rule->left),
              n_right = liana_hypergraph_positions (rule->right);
  g_autofree LianaItem *left = g_new0 (LianaItem, n_left + 1);
  g_autofree LianaItem *right = g_new0 (LianaItem, n_right + 1);
  for (guint position = 0; position < n_left; position++)
    left[position] = position + 1;
  for (guint position = 0; position < n_right; position++)
    right[position] =
        rule->origin[position] == NONE ? n_left + position + 1 : left[origin_position (rule, position)];

  LianaScene *scene = liana_scene_new ();
  const LianaPushoutPanels panels = liana_scene_add_span (scene, liana_system_flow (system));
  draw_span (&panels, system, rule, left, right);
  return scene;
}

/* L is drawn with the items of its image, so that an item lights up in both rows. Of several
 * positions with one image, only the first can have its item. */
static LianaItem *
left_items (const LianaHypergraph *left, const LianaHypergraph *host, const guint32 *match)
{
  LianaItem *items = g_new0 (LianaItem, liana_hypergraph_positions (left) + 1);
  for (guint position = 0; position < liana_hypergraph_positions (left); position++)
    {
      items[position] = liana_hyper_image_item (left, host, match, position);
      for (guint earlier = 0; earlier < position; earlier++)
        if (items[earlier] == items[position])
          items[position] = liana_item_derive (liana_item_derive (items[earlier], G_MAXUINT32), position);
    }
  return items;
}

static LianaItem *
right_items (const LianaHyperRule *rule, const LianaItem *left, const LianaHypergraph *result,
             const guint32 *comatch)
{
  LianaItem *items = g_new0 (LianaItem, liana_hypergraph_positions (rule->right) + 1);
  for (guint position = 0; position < liana_hypergraph_positions (rule->right); position++)
    items[position] = rule->origin[position] == NONE
                          ? liana_hyper_image_item (rule->right, result, comatch, position)
                          : left[origin_position (rule, position)];
  /* Merged nodes go on as the oldest of them, as they do in H. */
  for (guint32 node = 0; node < rule->left->n_nodes; node++)
    if (!liana_hyper_rule_deletes (rule, node))
      items[rule->image[node]] = MIN (items[rule->image[node]], left[node]);
  return items;
}

static LianaMarks *
comatch_marks (const LianaHyperRule *rule, const LianaHypergraph *result, const guint32 *comatch)
{
  const LianaHypergraph *right = rule->right;
  LianaMarks *marks = liana_marks_new ();
  for (guint position = 0; position < liana_hypergraph_positions (right); position++)
    liana_marks_add (marks, liana_hyper_image_item (right, result, comatch, position),
                     rule->origin[position] == NONE ? LIANA_ROLE_CREATED : LIANA_ROLE_PRESERVED,
                     position < right->n_nodes ? liana_hyper_node (right, position)->name : NULL);
  return marks;
}

static LianaItem *
undeleted_items (const LianaHypergraph *host, const LianaMarks *marks)
{
  LianaItem *items = g_new0 (LianaItem, liana_hypergraph_positions (host) + 1);
  for (guint position = 0; position < liana_hypergraph_positions (host); position++)
    if (role_of (marks, liana_hyper_item_at (host, position)) != LIANA_ROLE_DELETED)
      items[position] = liana_hyper_item_at (host, position);
  return items;
}

LianaScene *
liana_hyper_draw_double_pushout (LianaSystem *system, const LianaState *state, const LianaMove *move,
                                 const LianaMove *other, LianaBudget *budget, GError **error)
{
  const LianaHyperRule *rule = liana_hyper_rule_of (system, move->rule);
  const LianaHypergraph *host = liana_hyper_graph_of (state);
  g_autoptr (LianaHypergraph) result = liana_hypergraph_copy (host);
  g_autofree guint32 *comatch = g_new (guint32, liana_hypergraph_positions (rule->right) + 1);
  liana_hyper_rewrite (result, rule, move->data, comatch, NULL);

  g_autofree LianaItem *left = left_items (rule->left, host, move->data);
  g_autofree LianaItem *right = right_items (rule, left, result, comatch);
  g_autoptr (LianaMarks) before = liana_marks_new ();
  g_autoptr (LianaMarks) after = comatch_marks (rule, result, comatch);
  liana_hyper_mark_match (before, rule, host, move->data);
  g_autofree LianaItem *context = undeleted_items (host, before);
  liana_hypergraph_compact (result);

  LianaScene *scene = liana_scene_new ();
  const LianaPushoutPanels panels = liana_scene_add_double_pushout (scene, liana_system_flow (system));
  draw_span (&panels, system, rule, left, right);
  draw_graph (panels.host, system, host, NULL, before);
  draw_graph (panels.context, system, host, context, before);
  draw_graph (panels.result, system, result, NULL, after);
  return scene;
}

/* Two steps */

LianaHyperConflict
liana_hyper_mark_overlap (LianaMarks *marks, const LianaSystem *system, const LianaHypergraph *host,
                          const LianaMove *first, const LianaMove *second)
{
  const LianaHyperRedex redexes[2] = { { liana_hyper_rule_of (system, first->rule), first->data },
                                       { liana_hyper_rule_of (system, second->rule), second->data } };
  for (guint side = 0; side < 2; side++)
    {
      const LianaHypergraph *left = redexes[side].rule->left;
      g_autoptr (LianaMarks) seen = liana_marks_new ();
      for (guint position = 0; position < liana_hypergraph_positions (left); position++)
        {
          const LianaItem item = liana_hyper_image_item (left, host, redexes[side].match, position);
          if (!liana_marks_find (seen, item))
            liana_marks_add (marks, item, LIANA_ROLE_MATCHED, side == 0 ? "1" : "2");
          liana_marks_add (seen, item, LIANA_ROLE_MATCHED, NULL);
        }
    }
  return liana_hyper_find_conflict (host, redexes, system->document->injective, marks);
}

char *
liana_hyper_conflict_text (const LianaSystem *system, const LianaHypergraph *host,
                           LianaHyperConflict conflict, const LianaMove *first, const LianaMove *second)
{
  if (conflict.kind == LIANA_HYPER_INDEPENDENT)
    return g_strdup (_ ("The steps are parallel independent: they share only what both preserve, so their "
                        "order does not matter."));

  const char *rule = liana_system_rule_name (system, (conflict.culprit == 0 ? first : second)->rule);
  g_autofree char *item = liana_hyper_position_text (host, conflict.positions[0]);
  g_autofree char *partner = liana_hyper_position_text (host, conflict.positions[1]);
  if (conflict.kind == LIANA_HYPER_DELETES_USED)
    return g_strdup_printf (
        _ ("The steps are not parallel independent: step %u (%s) deletes %s, which the other needs."),
        conflict.culprit + 1, rule, item);
  return g_strdup_printf (_ ("The steps are not parallel independent: step %u (%s) merges %s and %s, which "
                             "the other needs apart."),
                          conflict.culprit + 1, rule, item, partner);
}

/* The match of an independent move after the step that `track` describes. */
static guint32 *
residual_match (const LianaHypergraph *left, const LianaHypergraph *before, const guint32 *match,
                const LianaHypergraph *after, const LianaTrack *track)
{
  guint32 *residual = g_new (guint32, liana_hypergraph_positions (left) + 1);
  for (guint position = 0; position < liana_hypergraph_positions (left); position++)
    {
      LianaItem item = liana_hyper_image_item (left, before, match, position);
      for (guint i = 0; i < track->links->len; i++)
        if (g_array_index (track->links, LianaTrackLink, i).from == item)
          item = g_array_index (track->links, LianaTrackLink, i).to;
      residual[position] =
          liana_hypergraph_find (after, item) - (position < left->n_nodes ? 0 : after->n_nodes);
    }
  return residual;
}

static LianaPanel *
add_corner (LianaScene *scene, const LianaSystem *system, guint row, guint column, const char *title,
            const LianaHypergraph *graph, const LianaMarks *marks)
{
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .row = row,
                                                                  .column = column,
                                                                  .title = title,
                                                                  .flow = liana_system_flow (system),
                                                                  .alignment = 1,
                                                                  .framed = TRUE });
  draw_graph (panel, system, graph, NULL, marks);
  return panel;
}

static void
link_corners (LianaScene *scene, const LianaSystem *system, const LianaPanel *from, const LianaPanel *to,
              guint number, const LianaMove *move)
{
  g_autofree char *label = g_strdup_printf ("%u: %s", number, liana_system_rule_name (system, move->rule));
  liana_scene_add_link (scene, from, to, LIANA_LINK_STEP, label);
}

LianaScene *
liana_hyper_draw_independence (LianaSystem *system, const LianaState *state, const LianaMove *move,
                               const LianaMove *other, LianaBudget *budget, GError **error)
{
  if (liana_move_equal (move, other))
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_USAGE, _ ("choose two different moves"));
      return NULL;
    }
  const LianaHypergraph *host = liana_hyper_graph_of (state);
  const LianaHyperRule *other_rule = liana_hyper_rule_of (system, other->rule);
  g_autoptr (LianaMarks) overlap = liana_marks_new ();
  const LianaHyperConflict conflict = liana_hyper_mark_overlap (overlap, system, host, move, other);
  g_autofree char *verdict = liana_hyper_conflict_text (system, host, conflict, move, other);

  /* The second step numbers its new items after those of the first, as it does when it follows it. */
  g_autoptr (LianaTrack) track = liana_track_new ();
  g_autoptr (LianaHypergraph) first =
      liana_hyper_derive (host, liana_hyper_rule_of (system, move->rule), move->data, track);
  g_autoptr (LianaHypergraph) later = liana_hypergraph_copy (host);
  later->last_item = first->last_item;
  later->last_serial = first->last_serial;
  g_autoptr (LianaHypergraph) second = liana_hyper_derive (later, other_rule, other->data, NULL);
  g_autoptr (LianaMarks) created = liana_marks_new ();
  for (LianaItem item = host->last_item + 1; item <= second->last_item; item++)
    liana_marks_add (created, item, LIANA_ROLE_CREATED, NULL);

  LianaScene *scene = liana_scene_new ();
  const LianaPanel *top = add_corner (scene, system, 0, 1, "G", host, overlap);
  const LianaPanel *left = add_corner (scene, system, 1, 0, "H₁", first, created);
  const LianaPanel *right = add_corner (scene, system, 1, 2, "H₂", second, created);
  link_corners (scene, system, top, left, 1, move);
  link_corners (scene, system, top, right, 2, other);
  liana_scene_set_caption (scene, "%s", verdict);
  if (conflict.kind == LIANA_HYPER_INDEPENDENT)
    {
      g_autofree guint32 *residual = residual_match (other_rule->left, host, other->data, first, track);
      g_autoptr (LianaHypergraph) both = liana_hyper_derive (first, other_rule, residual, NULL);
      const LianaPanel *bottom = add_corner (scene, system, 2, 1, "M", both, created);
      link_corners (scene, system, left, bottom, 2, other);
      link_corners (scene, system, right, bottom, 1, move);
    }
  return scene;
}
