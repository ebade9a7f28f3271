#include "calculi/jungle/lifting.h"

#include "calculi/jungle/folding.h"
#include "calculi/term/redexes.h"
#include "calculi/term/rewriting.h"
#include "calculi/term/term-state.h"
#include "core/error.h"

#define MAX_TREE_SIZE 2000
#define MAX_TITLE_CHARS 36

static LianaNode
node_at (const LianaJungle *jungle, const guint32 *path, guint length)
{
  LianaNode node = liana_jungle_root (jungle, 0);
  for (guint i = 0; i < length; i++)
    node = liana_jungle_target (jungle, node, path[i]);
  return node;
}

/* Folds a tree below `node`, from the leaves up, until nodes are one exactly if they have one image
 * in `model`; or, without a model, one term. */
static void
fold_below (LianaJungle *tree, LianaNode node, const LianaJungle *model, const LianaRuleSet *rules,
            GPtrArray *moves)
{
  g_autoptr (GArray) order = liana_jungle_postorder (tree, &node, 1);
  g_autofree guint32 *images = g_new0 (guint32, tree->nodes->len);
  images[node] = model ? liana_jungle_root (model, 0) : liana_jungle_term (tree, node);
  for (guint i = order->len; i-- > 0;)
    {
      const LianaNode source = g_array_index (order, LianaNode, i);
      for (guint j = 0; j < liana_jungle_node (tree, source)->arity; j++)
        images[liana_jungle_target (tree, source, j)] =
            model ? liana_jungle_target (model, images[source], j)
                  : liana_term_argument (tree->terms, images[source], j);
    }

  g_autoptr (GHashTable) first_with_image = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < order->len; i++)
    {
      const LianaNode later = g_array_index (order, LianaNode, i);
      gpointer first = NULL;
      if (!g_hash_table_lookup_extended (first_with_image, GUINT_TO_POINTER (images[later]), NULL, &first))
        {
          g_hash_table_insert (first_with_image, GUINT_TO_POINTER (images[later]), GUINT_TO_POINTER (later));
          continue;
        }
      const guint32 nodes[] = { GPOINTER_TO_UINT (first), later };
      g_ptr_array_add (moves, liana_move_new (rules->n_rules + LIANA_JUNGLE_FOLD, nodes, 2));
      liana_jungle_fold (tree, nodes[0], nodes[1]);
    }
}

LianaLifting *
liana_lift_step (const LianaRuleSet *rules, LianaTerm term, const LianaMove *step)
{
  LianaTerms *terms = rules->trs->terms;
  const LianaTerm result = liana_term_rewrite (rules, term, step);
  if (MAX (liana_term_node (terms, term)->size, liana_term_node (terms, result)->size) > MAX_TREE_SIZE)
    return NULL;
  LianaLifting *lifting = g_new (LianaLifting, 1);
  *lifting = (LianaLifting){ .before = liana_jungle_of_term (terms, term, LIANA_SHARE_NOTHING, FALSE),
                             .after = liana_jungle_of_term (terms, result, LIANA_SHARE_NOTHING, FALSE),
                             .moves = g_ptr_array_new_with_free_func (g_free),
                             .back_folds = g_ptr_array_new_with_free_func (g_free) };

  lifting->folded = liana_jungle_copy (lifting->before);
  const LianaNode redex = node_at (lifting->folded, step->data, step->length);
  fold_below (lifting->folded, redex, NULL, rules, lifting->moves);

  LianaMove *evaluation = liana_move_new (step->rule, &redex, 1);
  g_ptr_array_add (lifting->moves, evaluation);
  lifting->evaluated = liana_jungle_copy (lifting->folded);
  liana_jungle_apply (lifting->evaluated, rules, evaluation);

  g_autoptr (LianaJungle) refolded = liana_jungle_copy (lifting->after);
  fold_below (refolded, liana_jungle_root (refolded, 0), lifting->evaluated, rules, lifting->back_folds);
  return lifting;
}

void
liana_lifting_free (LianaLifting *lifting)
{
  liana_jungle_free (lifting->before);
  liana_jungle_free (lifting->folded);
  liana_jungle_free (lifting->evaluated);
  liana_jungle_free (lifting->after);
  g_ptr_array_unref (lifting->moves);
  g_ptr_array_unref (lifting->back_folds);
  g_free (lifting);
}

static const LianaPanel *
add_corner (LianaScene *scene, const LianaJungle *jungle, guint row, guint column, const LianaMarks *marks)
{
  g_autofree char *title =
      row == 0 ? liana_jungle_text (jungle, LIANA_PRINT_READABLE, MAX_TITLE_CHARS) : NULL;
  LianaPanel *panel =
      liana_scene_add_panel (scene, (LianaPanel){ .row = row, .column = column, .title = title });
  liana_panel_add_jungle (panel, jungle, LIANA_DRAW_COMPACT, marks);
  return panel;
}

static void
link_folds (LianaScene *scene, const LianaPanel *tree, const LianaPanel *folded, guint n_folds)
{
  g_autofree char *label = g_strdup_printf (ngettext ("%u fold", "%u folds", n_folds), n_folds);
  liana_scene_add_link (scene, tree, folded, n_folds > 0 ? LIANA_LINK_STEPS : LIANA_LINK_SYMBOL,
                        n_folds > 0 ? label : "=");
}

LianaScene *
liana_draw_lifting (const LianaRuleSet *rules, const LianaLifting *lifting)
{
  const LianaMove *evaluation = g_ptr_array_index (lifting->moves, lifting->moves->len - 1);
  const char *rule = liana_trs_rule (rules->trs, evaluation->rule)->name;
  g_autoptr (LianaMarks) match = liana_marks_new ();
  liana_jungle_mark_move (match, lifting->folded, rules, evaluation, LIANA_DRAW_COMPACT, FALSE);

  LianaScene *scene = liana_scene_new ();
  const LianaPanel *before = add_corner (scene, lifting->before, 0, 0, NULL);
  const LianaPanel *after = add_corner (scene, lifting->after, 0, 1, NULL);
  const LianaPanel *folded = add_corner (scene, lifting->folded, 1, 0, match);
  const LianaPanel *evaluated = add_corner (scene, lifting->evaluated, 1, 1, NULL);
  liana_scene_add_link (scene, before, after, LIANA_LINK_MORPHISM, rule);
  liana_scene_add_link (scene, folded, evaluated, LIANA_LINK_STEP, rule);
  link_folds (scene, before, folded, lifting->moves->len - 1);
  link_folds (scene, after, evaluated, lifting->back_folds->len);
  liana_scene_set_caption (scene, "%s",
                           _ ("The step on terms is folds, one evaluation step, and folds taken backwards."));
  return scene;
}

LianaScene *
liana_term_draw_lifting (LianaSystem *system, const LianaState *state, const LianaMove *move,
                         const LianaMove *other, LianaBudget *budget, GError **error)
{
  const LianaRuleSet *rules = liana_rewriting_rules (system);
  g_autoptr (LianaLifting) lifting =
      move->rule < rules->n_rules && !liana_trs_rule (rules->trs, move->rule)->improper
          ? liana_lift_step (rules, liana_term_state (state)->term, move)
          : NULL;
  if (lifting)
    return liana_draw_lifting (rules, lifting);
  g_set_error (error, LIANA_ERROR, LIANA_ERROR_USAGE,
               _ ("only one step by a proper rule, between terms of at most %d symbols, can be lifted"),
               MAX_TREE_SIZE);
  return NULL;
}
