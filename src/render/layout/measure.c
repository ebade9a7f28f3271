/* Copies a panel's graph into a pane, shaping its text and sizing its nodes. */
#include "render/layout/layout.h"
#include "render/shape.h"

#define MAX_LABEL_WIDTH 340.0
#define MAX_LABEL_WIDTH_AMONG_MANY 190.0
#define FEW_NODES 8
#define MAX_TAG_WIDTH 180.0

static void
add_tag (LianaPaneNode *node, const LianaText *text, LianaTagKind kind, LianaTint tint)
{
  if (text)
    node->tags[node->n_tags++] = (LianaTag){ .text = text, .kind = kind, .tint = tint };
}

static LianaFont
label_font (const LianaPaneNode *node)
{
  if (node->summary || node->shape == LIANA_SHAPE_DOT)
    return LIANA_FONT_SMALL;
  if (node->shape == LIANA_SHAPE_VARIABLE)
    return LIANA_FONT_VARIABLE;
  return node->shape == LIANA_SHAPE_CIRCLE || node->shape == LIANA_SHAPE_BOX ? LIANA_FONT_LABEL
                                                                             : LIANA_FONT_BODY;
}

static LianaPaneNode
measure_node (LianaPicture *picture, const LianaSceneNode *given, guint n_groups, double max_width)
{
  GPtrArray *texts = picture->texts;
  LianaPaneNode node = { .item = given->item,
                         .shape = given->shape,
                         .role = given->role,
                         .tint = given->tint,
                         .group = given->group <= n_groups ? given->group : 0,
                         .emphasis = given->emphasis,
                         .clickable = given->clickable,
                         .summary = (given->item & LIANA_SUMMARY_BIT) != 0,
                         .placed = given->placed && fabs (given->x) < 1e7 && fabs (given->y) < 1e7,
                         .full_label = liana_picture_keep_string (picture, given->label) };
  if (node.placed)
    node.centre = (LianaPoint){ given->x, given->y };

  if (node.shape == LIANA_SHAPE_DOT)
    add_tag (&node, liana_texts_add (texts, given->label, label_font (&node), MAX_TAG_WIDTH), LIANA_TAG_LABEL,
             LIANA_TINT_NONE);
  else
    node.label = liana_texts_add (texts, given->label, label_font (&node), max_width);
  if (node.summary)
    node.full_label = node.label ? node.label->string : NULL;
  for (guint i = 0; i < G_N_ELEMENTS (given->badges); i++)
    add_tag (&node, liana_texts_add (texts, given->badges[i].text, LIANA_FONT_BADGE, MAX_TAG_WIDTH),
             LIANA_TAG_BADGE, given->badges[i].tint);
  add_tag (&node, liana_texts_add (texts, given->name, LIANA_FONT_SMALL, MAX_TAG_WIDTH), LIANA_TAG_NAME,
           LIANA_TINT_NONE);
  liana_shape_fit (&node);
  return node;
}

static LianaPaneEdge
measure_edge (GPtrArray *texts, const LianaSceneEdge *given)
{
  return (LianaPaneEdge){
    .item = given->item,
    .owner = given->owner,
    .from = given->from,
    .to = given->to,
    .port = given->port,
    .head_port = given->head_port,
    .arrow = given->arrow,
    .role = given->role,
    .tint = given->tint,
    .dashed = given->dashed,
    .loose = given->loose,
    .texts[LIANA_EDGE_LABEL].text = liana_texts_add (texts, given->label, LIANA_FONT_SMALL, MAX_TAG_WIDTH),
  };
}

void
liana_measure_pane (LianaPicture *picture, const LianaPanel *panel, const LianaExcerpt *excerpt)
{
  LianaPane *pane = liana_picture_add_pane (picture, panel->flow);
  double max_width = excerpt->nodes->len > FEW_NODES ? MAX_LABEL_WIDTH_AMONG_MANY : MAX_LABEL_WIDTH;
  LIANA_FOREACH (const LianaSceneNode, given, excerpt->nodes)
    {
      LianaPaneNode node = measure_node (picture, given, panel->groups->len, max_width);
      g_array_append_val (pane->nodes, node);
    }
  LIANA_FOREACH (const LianaSceneEdge, given, excerpt->edges)
    {
      LianaPaneEdge edge = measure_edge (picture->texts, given);
      g_array_append_val (pane->edges, edge);
    }
  LIANA_FOREACH (const LianaSceneGroup, given, panel->groups)
    {
      LianaPaneGroup group = { .label = liana_texts_add (picture->texts, given->label, LIANA_FONT_SMALL,
                                                         MAX_TAG_WIDTH),
                               .role = given->role,
                               .tint = given->tint };
      g_array_append_val (pane->groups, group);
    }
}
