#include "core/scene.h"

static void
panel_free (gpointer data)
{
  LianaPanel *panel = data;
  g_array_unref (panel->nodes);
  g_array_unref (panel->edges);
  g_array_unref (panel->groups);
  g_array_unref (panel->lines);
  g_free (panel);
}

LianaScene *
liana_scene_new (void)
{
  LianaScene *scene = g_atomic_rc_box_new0 (LianaScene);
  scene->panels = g_ptr_array_new_with_free_func (panel_free);
  scene->links = g_array_new (FALSE, FALSE, sizeof (LianaSceneLink));
  scene->wires = g_array_new (FALSE, FALSE, sizeof (LianaSceneWire));
  scene->strings = g_string_chunk_new (512);
  return scene;
}

LianaScene *
liana_scene_ref (LianaScene *scene)
{
  return g_atomic_rc_box_acquire (scene);
}

static void
scene_clear (gpointer data)
{
  LianaScene *scene = data;
  g_ptr_array_unref (scene->panels);
  g_array_unref (scene->links);
  g_array_unref (scene->wires);
  g_string_chunk_free (scene->strings);
}

void
liana_scene_unref (LianaScene *scene)
{
  g_atomic_rc_box_release_full (scene, scene_clear);
}

static const char *
keep (LianaScene *scene, const char *text)
{
  return text ? g_string_chunk_insert_const (scene->strings, text) : NULL;
}

void
liana_scene_set_caption (LianaScene *scene, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *caption = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  scene->caption = keep (scene, caption);
}

LianaPanel *
liana_scene_add_panel (LianaScene *scene, LianaPanel panel)
{
  panel.title = keep (scene, panel.title);
  panel.scene = scene;
  panel.index = scene->panels->len;
  panel.nodes = g_array_new (FALSE, FALSE, sizeof (LianaSceneNode));
  panel.edges = g_array_new (FALSE, FALSE, sizeof (LianaSceneEdge));
  panel.groups = g_array_new (FALSE, FALSE, sizeof (LianaSceneGroup));
  panel.lines = g_array_new (FALSE, FALSE, sizeof (LianaSceneLine));
  LianaPanel *added = g_memdup2 (&panel, sizeof panel);
  g_ptr_array_add (scene->panels, added);
  return added;
}

void
liana_scene_add_link (LianaScene *scene, const LianaPanel *from, const LianaPanel *to, LianaLinkKind kind,
                      const char *label)
{
  const LianaSceneLink link = { from->index, to->index, kind, keep (scene, label) };
  g_array_append_val (scene->links, link);
}

void
liana_scene_add_wire (LianaScene *scene, LianaSceneWire wire)
{
  wire.label = keep (scene, wire.label);
  g_array_append_val (scene->wires, wire);
}

guint
liana_panel_add_node (LianaPanel *panel, LianaSceneNode node)
{
  node.label = keep (panel->scene, node.label);
  node.name = keep (panel->scene, node.name);
  for (guint i = 0; i < G_N_ELEMENTS (node.badges); i++)
    node.badges[i].text = keep (panel->scene, node.badges[i].text);
  g_array_append_val (panel->nodes, node);
  return panel->nodes->len - 1;
}

void
liana_panel_add_edge (LianaPanel *panel, LianaSceneEdge edge)
{
  g_return_if_fail (edge.from < panel->nodes->len && edge.to < panel->nodes->len);
  if (edge.item == LIANA_NO_ITEM)
    {
      const LianaItem from = g_array_index (panel->nodes, LianaSceneNode, edge.from).item;
      const LianaItem to = g_array_index (panel->nodes, LianaSceneNode, edge.to).item;
      const guint64 ports = (guint64) 1 << 63 | (guint64) edge.port << 32 | edge.head_port;
      edge.item = liana_item_derive (liana_item_derive (from, ports), to);
    }
  edge.label = keep (panel->scene, edge.label);
  g_array_append_val (panel->edges, edge);
}

guint
liana_panel_add_group (LianaPanel *panel, LianaSceneGroup group)
{
  group.label = keep (panel->scene, group.label);
  g_array_append_val (panel->groups, group);
  return panel->groups->len;
}

void
liana_panel_add_line (LianaPanel *panel, LianaRole role, guint indent, const char *format, ...)
{
  va_list arguments;
  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  const LianaSceneLine line = { keep (panel->scene, text), role, indent };
  g_array_append_val (panel->lines, line);
}

void
liana_panel_set_title (LianaPanel *panel, const char *title)
{
  panel->title = keep (panel->scene, title);
}

static void
copy_contents (LianaPanel *panel, const LianaPanel *from, const LianaMarks *marks)
{
  for (guint i = 0; i < from->nodes->len; i++)
    {
      LianaSceneNode node = g_array_index (from->nodes, LianaSceneNode, i);
      const LianaMark mark = liana_marks_apply (marks, node.item, LIANA_NO_ITEM, node.role);
      node.role = mark.role;
      if (mark.badge)
        node.badges[node.badges[0].text != NULL] = (LianaBadge){ mark.badge };
      liana_panel_add_node (panel, node);
    }
  for (guint i = 0; i < from->edges->len; i++)
    {
      LianaSceneEdge edge = g_array_index (from->edges, LianaSceneEdge, i);
      edge.role = liana_marks_apply (marks, edge.item, edge.owner, edge.role).role;
      liana_panel_add_edge (panel, edge);
    }
  for (guint i = 0; i < from->groups->len; i++)
    liana_panel_add_group (panel, g_array_index (from->groups, LianaSceneGroup, i));
  for (guint i = 0; i < from->lines->len; i++)
    {
      const LianaSceneLine *line = &g_array_index (from->lines, LianaSceneLine, i);
      liana_panel_add_line (panel, line->role, line->indent, "%s", line->text);
    }
}

LianaPanel *
liana_scene_embed (LianaScene *scene, const LianaScene *other, guint row, guint column,
                   const LianaMarks *marks)
{
  const guint first = scene->panels->len;
  for (guint i = 0; i < other->panels->len; i++)
    {
      const LianaPanel *from = g_ptr_array_index (other->panels, i);
      LianaPanel *panel = liana_scene_add_panel (scene, *from);
      panel->row += row;
      panel->column += column;
      copy_contents (panel, from, marks);
    }
  for (guint i = 0; i < other->links->len; i++)
    {
      const LianaSceneLink *link = &g_array_index (other->links, LianaSceneLink, i);
      liana_scene_add_link (scene, g_ptr_array_index (scene->panels, first + link->from),
                            g_ptr_array_index (scene->panels, first + link->to), link->kind, link->label);
    }
  for (guint i = 0; i < other->wires->len; i++)
    {
      LianaSceneWire wire = g_array_index (other->wires, LianaSceneWire, i);
      wire.from_panel += first;
      wire.to_panel += first;
      liana_scene_add_wire (scene, wire);
    }
  if (other->panels->len == 0)
    liana_scene_add_panel (scene, (LianaPanel){ .row = row, .column = column });
  return g_ptr_array_index (scene->panels, first);
}
