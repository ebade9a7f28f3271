/* Draws rules and double pushouts. Both rows of a diagram come from making the step: the upper one
 * on the left side of the rule, taken as a jungle. */
#include "calculi/jungle/jungle-scene.h"

#include "calculi/term/explain.h"
#include "core/pushout-scene.h"

#include <glib/gi18n.h>

/* A node that a move matches. */
typedef struct
{
  LianaNode node;
  char *badge;
  gboolean has_edge; /* the match includes its hyperedge */
  gboolean loses_edge;
} Matched;

/* A left side with the move that rewrites it. */
typedef struct
{
  LianaTerms *own_terms; /* the symbols of a folding rule */
  LianaJungle *jungle;
  LianaMove *move;
} LeftSide;

static void
clear_matched (gpointer matched)
{
  g_free (((Matched *) matched)->badge);
}

static char *
target_name (guint index, guint arity)
{
  return arity <= 3 ? g_strdup_printf ("%c", 'x' + index) : g_strdup_printf ("x%u", index + 1);
}

/* In the same order for a left side and for its image. */
static GArray *
list_matched (const LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (Matched));
  g_array_set_clear_func (list, clear_matched);
  if (move->rule >= rules->n_rules)
    {
      const guint arity = liana_jungle_node (jungle, move->data[0])->arity;
      g_array_append_vals (list, &(Matched){ move->data[0], g_strdup ("1"), TRUE, FALSE }, 1);
      g_array_append_vals (list, &(Matched){ move->data[1], g_strdup ("2"), TRUE, TRUE }, 1);
      for (guint i = 0; i < arity; i++)
        g_array_append_vals (
            list, &(Matched){ liana_jungle_target (jungle, move->data[0], i), target_name (i, arity) }, 1);
      return list;
    }

  const LianaFlatRule *rule = &rules->rules[move->rule];
  g_autofree LianaNode *images = liana_jungle_images (jungle, rules, move);
  for (guint32 i = 0; i < rule->n_left; i++)
    if (rule->left[i].binder == LIANA_NO_OCCURRENCE || rule->left[i].binder == i)
      g_array_append_vals (list,
                           &(Matched){ images[i], liana_occurrence_badge (rules, &rule->left[i]),
                                       rule->left[i].binder != i, i == 0 },
                           1);
  return list;
}

static void
mark_matched (LianaMarks *marks, const LianaJungle *jungle, LianaNode node, const Matched *matched,
              LianaJungleDrawing drawing, gboolean with_badge)
{
  liana_marks_add (marks, liana_jungle_drawn_item (jungle, node, drawing), LIANA_ROLE_PRESERVED,
                   with_badge ? matched->badge : NULL);
  if (matched->has_edge && node == matched->node)
    liana_marks_add (marks, liana_jungle_node (jungle, node)->edge_item,
                     matched->loses_edge ? LIANA_ROLE_DELETED : LIANA_ROLE_PRESERVED, NULL);
}

void
liana_jungle_mark_move (LianaMarks *marks, const LianaJungle *jungle, const LianaRuleSet *rules,
                        const LianaMove *move, LianaJungleDrawing drawing, gboolean with_badges)
{
  g_autoptr (GArray) list = list_matched (jungle, rules, move);
  for (guint i = 0; i < list->len; i++)
    mark_matched (marks, jungle, g_array_index (list, Matched, i).node, &g_array_index (list, Matched, i),
                  drawing, with_badges);
}

static LianaMarks *
result_marks (const LianaJungle *before, const GArray *list, const LianaJungle *after, LianaNode merged,
              LianaJungleDrawing drawing)
{
  LianaMarks *marks = liana_marks_new ();
  for (guint i = 0; i < list->len; i++)
    {
      const Matched *matched = &g_array_index (list, Matched, i);
      mark_matched (marks, after, liana_jungle_has (after, matched->node) ? matched->node : merged, matched,
                    drawing, TRUE);
    }
  for (LianaNode node = 0; node < after->nodes->len; node++)
    {
      const LianaJungleNode *source = liana_jungle_node (after, node);
      if (liana_jungle_has (after, node) && !liana_jungle_has (before, node))
        liana_marks_add (marks, source->item, LIANA_ROLE_CREATED, NULL);
      if (liana_jungle_has (after, node)
          && (!liana_jungle_has (before, node)
              || liana_jungle_node (before, node)->edge_item != source->edge_item))
        liana_marks_add (marks, source->edge_item, LIANA_ROLE_CREATED, NULL);
    }
  return marks;
}

/* Draws a jungle, what is left without the deleted hyperedge, and the result with its garbage. */
static void
draw_row (LianaPanel *const panels[3], LianaJunglePicture picture, const LianaRuleSet *rules,
          const LianaMove *move)
{
  const LianaJungle *before = picture.jungle;
  const LianaItem deleted = liana_jungle_node (before, move->data[move->length - 1])->edge_item;
  g_autoptr (LianaMarks) matched = liana_marks_new ();
  liana_jungle_mark_move (matched, before, rules, move, picture.drawing, TRUE);
  picture.marks = matched;
  picture.in_diagram = TRUE;
  liana_panel_add_jungle_picture (panels[0], &picture);
  picture.left_out = deleted;
  liana_panel_add_jungle_picture (panels[1], &picture);

  g_autoptr (GArray) list = list_matched (before, rules, move);
  g_autoptr (LianaJungle) after = liana_jungle_copy (before);
  after->keeps_garbage = TRUE;
  const LianaNode merged = liana_jungle_apply (after, rules, move);
  g_autoptr (LianaMarks) glued = result_marks (before, list, after, merged, picture.drawing);
  picture.jungle = after;
  picture.marks = glued;
  liana_panel_add_jungle_picture (panels[2], &picture);
}

static LeftSide
evaluation_left_side (const LianaRuleSet *rules, guint rule)
{
  LianaJungle *jungle = liana_jungle_of_term (rules->trs->terms, liana_trs_rule (rules->trs, rule)->left,
                                              LIANA_SHARE_VARIABLES, TRUE);
  const LianaNode root = liana_jungle_root (jungle, 0);
  return (LeftSide){ NULL, jungle, liana_move_new (rule, &root, 1) };
}

static LianaSymbol
add_sorted_symbol (LianaTerms *terms, const char *name, guint arity, gboolean variable, const char *sort)
{
  const LianaSymbol symbol = liana_terms_fresh_symbol (terms, name, arity, variable);
  ((LianaSymbolInfo *) g_ptr_array_index (terms->symbols, symbol))->sort = sort;
  return symbol;
}

static LeftSide
folding_left_side (const LianaRuleSet *rules, const LianaSymbolInfo *label)
{
  LianaTerms *terms = liana_terms_new ();
  LianaJungle *jungle = liana_jungle_new (terms, TRUE);
  const LianaSymbol symbol = add_sorted_symbol (terms, label->name, label->arity, FALSE, label->sort);
  g_autofree LianaNode *targets = g_new (LianaNode, label->arity);
  for (guint i = 0; i < label->arity; i++)
    {
      g_autofree char *name = target_name (i, label->arity);
      const char *sort = label->argument_sorts ? label->argument_sorts[i] : NULL;
      targets[i] = liana_jungle_add (jungle, add_sorted_symbol (terms, name, 0, TRUE, sort), NULL);
    }
  LianaNode sources[2];
  for (guint i = 0; i < 2; i++)
    {
      sources[i] = liana_jungle_add (jungle, symbol, targets);
      liana_jungle_add_root (jungle, sources[i]);
    }
  return (LeftSide){ terms, jungle, liana_move_new (rules->n_rules + LIANA_JUNGLE_FOLD, sources, 2) };
}

static void
clear_left_side (LeftSide *side)
{
  g_free (side->move);
  liana_jungle_free (side->jungle);
  g_clear_pointer (&side->own_terms, liana_terms_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (LeftSide, clear_left_side)

static void
set_rule_caption (LianaScene *scene, const LianaRuleSet *rules, guint rule)
{
  g_autofree char *label = rule < rules->n_rules ? liana_rule_label (rules, rule) : NULL;
  if (label)
    liana_scene_set_caption (scene, "%s", label);
  else if (rule == rules->n_rules + LIANA_JUNGLE_FOLD)
    liana_scene_set_caption (scene, "%s", _ ("Two edges with the same label and targets become one."));
  else
    liana_scene_set_caption (scene, "%s", _ ("A shared edge is copied: folding in reverse."));
}

/* What a step deletes, its reverse creates. */
static void
reverse_roles (LianaPanel *panel)
{
  for (guint i = 0; i < panel->nodes->len; i++)
    if (g_array_index (panel->nodes, LianaSceneNode, i).role == LIANA_ROLE_DELETED)
      g_array_index (panel->nodes, LianaSceneNode, i).role = LIANA_ROLE_CREATED;
  for (guint i = 0; i < panel->edges->len; i++)
    if (g_array_index (panel->edges, LianaSceneEdge, i).role == LIANA_ROLE_DELETED)
      g_array_index (panel->edges, LianaSceneEdge, i).role = LIANA_ROLE_CREATED;
}

LianaScene *
liana_jungle_draw_rule (const LianaRuleSet *rules, guint rule, LianaJungleDrawing drawing)
{
  const gboolean reversed = rule == rules->n_rules + LIANA_JUNGLE_UNFOLD;
  g_auto (LeftSide) left = rule < rules->n_rules
                               ? evaluation_left_side (rules, rule)
                               : folding_left_side (rules, &(LianaSymbolInfo){ .name = "f", .arity = 2 });
  LianaScene *scene = liana_scene_new ();
  const LianaPushoutPanels panels = liana_scene_add_span (scene, LIANA_FLOW_DOWN);
  draw_row ((LianaPanel *[]){ reversed ? panels.right : panels.left, panels.interface,
                              reversed ? panels.left : panels.right },
            (LianaJunglePicture){ .jungle = left.jungle, .drawing = drawing, .is_rule = TRUE }, rules,
            left.move);
  if (reversed)
    reverse_roles (panels.right);
  set_rule_caption (scene, rules, rule);
  return scene;
}

/* Gives the left side the items of its image, so that an item lights up in both rows. Of several
 * nodes with one image, only the first can have its items. */
static void
take_items (const LeftSide *left, const LianaJungle *host, const LianaRuleSet *rules, const LianaMove *move)
{
  g_autoptr (GArray) own = list_matched (left->jungle, rules, left->move);
  g_autoptr (GArray) images = list_matched (host, rules, move);
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < own->len; i++)
    {
      LianaJungleNode *node = liana_jungle_node (left->jungle, g_array_index (own, Matched, i).node);
      const LianaNode image = g_array_index (images, Matched, i).node;
      const LianaJungleNode *model = liana_jungle_node (host, image);
      const gboolean first = g_hash_table_add (taken, GUINT_TO_POINTER (image));
      node->item = first ? model->item : liana_item_derive (model->item, G_MAXUINT64 - 1 - i);
      node->edge_item = first ? model->edge_item : liana_item_derive (model->edge_item, G_MAXUINT64 - 1 - i);
    }
  left->jungle->next_item = host->next_item;
}

LianaScene *
liana_jungle_draw_pushout (const LianaJungle *jungle, const LianaRuleSet *rules, const LianaMove *move,
                           LianaJungleDrawing drawing)
{
  const LianaSymbolInfo *label =
      liana_symbol_info (jungle->terms, liana_jungle_node (jungle, move->data[0])->symbol);
  g_auto (LeftSide) left = move->rule < rules->n_rules ? evaluation_left_side (rules, move->rule)
                                                       : folding_left_side (rules, label);
  take_items (&left, jungle, rules, move);

  LianaScene *scene = liana_scene_new ();
  const LianaPushoutPanels panels = liana_scene_add_double_pushout (scene, LIANA_FLOW_DOWN);
  draw_row ((LianaPanel *[]){ panels.left, panels.interface, panels.right },
            (LianaJunglePicture){ .jungle = left.jungle, .drawing = drawing, .is_rule = TRUE }, rules,
            left.move);
  draw_row ((LianaPanel *[]){ panels.host, panels.context, panels.result },
            (LianaJunglePicture){ .jungle = jungle, .drawing = drawing }, rules, move);
  set_rule_caption (scene, rules, move->rule);
  return scene;
}
