/* DOT: the whole scenes, unfolded and without our layout, as one graph with a cluster to a panel. */
#include "render/export/writers.h"

#include "core/error.h"

#include <glib/gi18n.h>

typedef struct
{
  GString *out;
  const LianaStyle *style;
  const LianaMarks *marks;
  guint figure;
} Writer;

static void
append_quoted (GString *out, const char *key, const char *text, const char *line_end)
{
  g_autofree char *valid = g_utf8_make_valid (text ? text : "", -1);
  g_string_append_printf (out, "%s=\"", key);
  for (const char *at = valid; *at; at++)
    {
      if (*at == '"' || *at == '\\')
        g_string_append_c (out, '\\');
      /* Graphviz reads entities in ordinary strings too. */
      if (*at == '&' || *at == '\n')
        g_string_append (out, *at == '&' ? "&amp;" : line_end);
      else
        g_string_append_c (out, g_ascii_iscntrl (*at) ? ' ' : *at);
    }
  g_string_append_c (out, '"');
}

static void
append_colour (GString *out, const char *key, LianaColour colour)
{
  g_string_append_printf (out, ", %s=\"#", key);
  liana_append_colour (out, colour);
  g_string_append_c (out, '"');
}

static void
append_look (const Writer *writer, LianaRole role, LianaTint tint, const char *style)
{
  LianaInk ink = liana_style_ink (writer->style, role);
  LianaColour colour = liana_style_tint_colour (writer->style, tint);
  const char *dash = ink.dash == LIANA_DASH_SOLID ? "" : ink.dash == LIANA_DASH_DOTTED ? "dotted" : "dashed";
  if (*style || *dash)
    g_string_append_printf (writer->out, ", style=\"%s%s%s\"", style, *style && *dash ? "," : "", dash);
  if (role == LIANA_ROLE_PLAIN && tint == LIANA_TINT_NONE)
    return;
  append_colour (writer->out, "color", role == LIANA_ROLE_PLAIN ? colour : ink.stroke);
  if (strstr (style, "filled"))
    append_colour (writer->out, "fillcolor",
                   tint == LIANA_TINT_NONE ? ink.fill : liana_style_wash (writer->style, colour, 0.36));
  liana_append_decimal (g_string_append (writer->out, ", penwidth="), ink.width, 2);
}

static void
append_name (const Writer *writer, const char *before, guint panel, guint node)
{
  g_string_append_printf (writer->out, "%sn%u_%u_%u", before, writer->figure, panel, node);
}

static void
append_node (const Writer *writer, const LianaPanel *panel, guint index)
{
  static const char *const shapes[] = {
    [LIANA_SHAPE_CIRCLE] = "ellipse",
    [LIANA_SHAPE_DOT] = "circle, width=0.12, height=0.12",
    [LIANA_SHAPE_BOX] = "box",
    [LIANA_SHAPE_ROUNDED] = "box",
    [LIANA_SHAPE_VARIABLE] = "box, fontname=\"sans-serif italic\"",
    [LIANA_SHAPE_TRIANGLE] = "triangle",
    [LIANA_SHAPE_TEXT] = "plaintext",
  };
  const LianaSceneNode *node = &g_array_index (panel->nodes, LianaSceneNode, index);
  const LianaMark mark = liana_marks_apply (writer->marks, node->item, LIANA_NO_ITEM, node->role);
  gboolean dot = node->shape == LIANA_SHAPE_DOT;
  const char *const tags[] = { dot ? node->label : NULL, node->name, node->badges[0].text,
                               node->badges[1].text, mark.badge };
  g_autoptr (GString) beside = g_string_new (NULL);
  for (guint i = 0; i < G_N_ELEMENTS (tags); i++)
    if (tags[i] && *tags[i])
      g_string_append_printf (beside, "%s%s", beside->len > 0 ? " " : "", tags[i]);

  append_name (writer, "    ", panel->index, index);
  append_quoted (writer->out, " [label", dot ? "" : node->label, "\\n");
  if (beside->len > 0)
    append_quoted (writer->out, ", xlabel", beside->str, "\\n");
  g_string_append_printf (writer->out, ", shape=%s%s", shapes[node->shape],
                          node->emphasis ? ", peripheries=2" : "");
  gboolean rounded = node->shape == LIANA_SHAPE_ROUNDED || node->shape == LIANA_SHAPE_VARIABLE;
  append_look (writer, mark.role, node->tint,
               rounded                           ? "filled,rounded"
               : node->shape == LIANA_SHAPE_TEXT ? ""
                                                 : "filled");
  g_string_append (writer->out, "];\n");
}

static void
append_edges (const Writer *writer, const LianaPanel *panel)
{
  static const char *const directions[] = { "forward", "none", "both" };
  g_autofree guint8 *numbered = g_new0 (guint8, panel->nodes->len + 1);
  LIANA_FOREACH (const LianaSceneEdge, edge, panel->edges)
    {
      numbered[edge->from] |= edge->port > 1 ? 1 : 0;
      numbered[edge->to] |= edge->head_port > 1 ? 2 : 0;
    }
  LIANA_FOREACH (const LianaSceneEdge, edge, panel->edges)
    {
      const LianaMark mark = liana_marks_apply (writer->marks, edge->item, edge->owner, edge->role);
      append_name (writer, "    ", panel->index, edge->from);
      append_name (writer, " -> ", panel->index, edge->to);
      g_string_append_printf (writer->out, " [dir=%s%s", directions[edge->arrow],
                              edge->loose ? ", constraint=false" : "");
      if (edge->label)
        append_quoted (writer->out, ", label", edge->label, "\\n");
      if (mark.badge)
        append_quoted (writer->out, ", xlabel", mark.badge, "\\n");
      if (edge->port > 0 && numbered[edge->from] & 1)
        g_string_append_printf (writer->out, ", taillabel=%u", edge->port);
      if (edge->head_port > 0 && numbered[edge->to] & 2)
        g_string_append_printf (writer->out, ", headlabel=%u", edge->head_port);
      append_look (writer, mark.role, edge->tint, edge->dashed ? "dashed" : "");
      g_string_append (writer->out, "];\n");
    }
}

static void
append_groups (const Writer *writer, const LianaPanel *panel)
{
  for (guint group = 0; group < panel->groups->len; group++)
    {
      g_string_append_printf (writer->out, "    subgraph cluster_%u_%u_%u { style=rounded; peripheries=1; ",
                              writer->figure, panel->index, group);
      append_quoted (writer->out, "label", g_array_index (panel->groups, LianaSceneGroup, group).label,
                     "\\n");
      for (guint i = 0; i < panel->nodes->len; i++)
        if (g_array_index (panel->nodes, LianaSceneNode, i).group == group + 1)
          append_name (writer, "; ", panel->index, i);
      g_string_append (writer->out, " }\n");
    }
}

static void
append_panel (const Writer *writer, const LianaPanel *panel)
{
  g_string_append_printf (writer->out, "  subgraph cluster_%u_%u {\n    peripheries=%d; labelloc=t; ",
                          writer->figure, panel->index, panel->framed ? 1 : 0);
  append_quoted (writer->out, "label", panel->title, "\\n");
  g_string_append (writer->out, ";\n");
  for (guint i = 0; i < panel->nodes->len; i++)
    append_node (writer, panel, i);
  append_edges (writer, panel);
  append_groups (writer, panel);
  if (panel->lines->len > 0 || panel->nodes->len == 0)
    {
      g_autoptr (GString) lines = g_string_new (NULL);
      LIANA_FOREACH (const LianaSceneLine, line, panel->lines)
        g_string_append_printf (lines, "%*s%s\n", (int) MIN (2 * line->indent, 80), "", line->text);
      append_name (writer, "    ", panel->index, panel->nodes->len);
      append_quoted (writer->out, " [shape=plaintext, label", lines->str, "\\l");
      g_string_append (writer->out, "];\n");
    }
  g_string_append (writer->out, "  }\n");
}

static void
append_connections (const Writer *writer, const LianaScene *scene)
{
  LIANA_FOREACH (const LianaSceneLink, link, scene->links)
    {
      append_name (writer, "  ", link->from, 0);
      append_name (writer, " -> ", link->to, 0);
      g_string_append_printf (writer->out, " [constraint=false, ltail=cluster_%u_%u, lhead=cluster_%u_%u%s",
                              writer->figure, link->from, writer->figure, link->to,
                              link->kind == LIANA_LINK_SYMBOL ? ", dir=none, penwidth=0" : "");
      append_quoted (writer->out, ", xlabel", link->label, "\\n");
      g_string_append (writer->out, "];\n");
    }
  LIANA_FOREACH (const LianaSceneWire, wire, scene->wires)
    {
      append_name (writer, "  ", wire->from_panel, wire->from_node);
      append_name (writer, " -> ", wire->to_panel, wire->to_node);
      append_quoted (writer->out, " [constraint=false, xlabel", wire->label, "\\n");
      append_look (writer, wire->role, wire->tint, "dashed");
      g_string_append (writer->out, "];\n");
    }
}

static void
append_figure (const Writer *writer, const LianaFigure *figure, gboolean with_text)
{
  const LianaScene *scene = figure->picture ? figure->picture->scene : NULL;
  const char *const texts[] = { figure->heading, scene ? scene->caption : NULL, figure->status,
                                figure->note };
  g_autoptr (GString) label = g_string_new (NULL);
  for (guint i = 0; with_text && i < G_N_ELEMENTS (texts); i++)
    if (texts[i])
      g_string_append_printf (label, "%s%s", label->len > 0 ? "\n" : "", texts[i]);
  if (!scene)
    {
      g_string_append_printf (writer->out, "text_%u", writer->figure);
      append_quoted (writer->out, " [shape=plaintext, label", label->str, "\\n");
      g_string_append (writer->out, "];\n");
      return;
    }
  g_string_append_printf (writer->out, "subgraph cluster_%u {\n  peripheries=0; labelloc=b; ",
                          writer->figure);
  append_quoted (writer->out, "label", label->str, "\\n");
  g_string_append (writer->out, ";\n");
  for (guint i = 0; i < scene->panels->len; i++)
    append_panel (writer, g_ptr_array_index (scene->panels, i));
  append_connections (writer, scene);
  g_string_append (writer->out, "}\n");
}

gboolean
liana_write_dot (GString *out, const LianaPages *pages, GError **error)
{
  for (guint i = 0; i < pages->n_blocks; i++)
    if (pages->blocks[i].figure->picture && !pages->blocks[i].figure->picture->scene)
      {
        g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT,
                             _ ("DOT holds the whole graph, but the picture on the screen is folded; export "
                                "the state instead"));
        return FALSE;
      }
  /* DOT has no background here, so a dark theme's pale lines would not show. */
  LianaStyle style =
      liana_style (pages->options.theme == LIANA_THEME_PRINT ? LIANA_THEME_PRINT : LIANA_THEME_LIGHT);
  const LianaPicture *first = pages->blocks[0].figure->picture;
  gboolean rightwards =
      first && first->panes->len > 0 && liana_picture_pane (first, 0)->flow == LIANA_FLOW_RIGHT;
  g_string_append_printf (
      out, "digraph {\ngraph [fontname=\"sans-serif\", compound=true, rankdir=%s, labelloc=t, ",
      rightwards ? "LR" : "TB");
  g_autofree char *heading = g_strjoin ("\n", pages->title ? pages->title->string : "",
                                        pages->note ? pages->note->string : NULL, NULL);
  append_quoted (out, "label", heading, "\\n");
  g_string_append (
      out, "];\nnode [fontname=\"sans-serif\", width=0.36, height=0.36, margin=0.06, fillcolor=white];\n"
           "edge [fontname=\"sans-serif\", fontsize=10, arrowsize=0.7];\n");
  for (guint i = 0; i < pages->n_blocks; i++)
    if (pages->blocks[i].figure->picture || !pages->options.no_text)
      append_figure (&(Writer){ out, &style, pages->blocks[i].marks, i }, pages->blocks[i].figure,
                     !pages->options.no_text);
  g_string_append (out, "}\n");
  return TRUE;
}
