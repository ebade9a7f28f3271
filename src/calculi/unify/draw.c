#include "calculi/unify/draw.h"

#include "calculi/inference/answer.h"
#include "calculi/inference/equations-scene.h"
#include "core/print.h"

/* A larger side is drawn as a dag. */
#define MAX_TREE_NODES 24

/* A side as it is drawn. Its items are those that it has as a tree. */
typedef struct
{
  GArray *nodes;      /* LianaDrawnNode, breadth first */
  GArray *successors; /* guint: the arguments of the expanded nodes, in turn */
  guint n_expanded;
} Side;

static Side
unfold_side (const LianaTerms *terms, LianaTerm term, LianaItem item)
{
  Side side = { g_array_new (FALSE, FALSE, sizeof (LianaDrawnNode)),
                g_array_new (FALSE, FALSE, sizeof (guint)) };
  const gboolean shares = liana_term_node (terms, term)->size > MAX_TREE_NODES;
  g_autoptr (GHashTable) node_of = g_hash_table_new (NULL, NULL);
  g_array_append_vals (side.nodes, &(LianaDrawnNode){ term, item }, 1);
  for (; side.n_expanded < side.nodes->len; side.n_expanded++)
    {
      const LianaDrawnNode node = g_array_index (side.nodes, LianaDrawnNode, side.n_expanded);
      if (side.nodes->len + liana_term_arity (terms, node.term) > LIANA_UNIFY_MAX_SIDE_NODES)
        break;
      for (guint i = 0; i < liana_term_arity (terms, node.term); i++)
        {
          const LianaTerm argument = liana_term_argument (terms, node.term, i);
          guint index = GPOINTER_TO_UINT (g_hash_table_lookup (node_of, GUINT_TO_POINTER (argument)));
          if (index == 0)
            {
              index = side.nodes->len;
              g_array_append_vals (side.nodes,
                                   &(LianaDrawnNode){ argument, liana_item_derive (node.item, i) }, 1);
            }
          /* A shared leaf would only draw long edges. */
          if (shares && liana_term_arity (terms, argument) > 0)
            g_hash_table_insert (node_of, GUINT_TO_POINTER (argument), GUINT_TO_POINTER (index));
          g_array_append_val (side.successors, index);
        }
    }
  return side;
}

static void
side_clear (Side *side)
{
  g_array_unref (side->nodes);
  g_array_unref (side->successors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Side, side_clear)

static LianaSceneNode
scene_node (const LianaTerms *terms, LianaDrawnNode node, gboolean expanded)
{
  const gboolean folded = !expanded && liana_term_arity (terms, node.term) > 0;
  return (LianaSceneNode){ .item = node.item,
                           .label = liana_term_name (terms, node.term),
                           .shape = folded                                      ? LIANA_SHAPE_TRIANGLE
                                    : liana_term_is_variable (terms, node.term) ? LIANA_SHAPE_VARIABLE
                                                                                : LIANA_SHAPE_CIRCLE };
}

/* By term up to `top`, whether it contains the variable. */
static guint8 *
find_containing (const LianaTerms *terms, LianaTerm top, LianaTerm variable)
{
  guint8 *contains = g_new0 (guint8, top + 1);
  contains[variable] = TRUE;
  for (LianaTerm term = variable + 1; term <= top; term++)
    for (guint i = 0; i < liana_term_arity (terms, term); i++)
      contains[term] |= contains[liana_term_argument (terms, term, i)];
  return contains;
}

/* Returns the top node. Unless `knot` is LIANA_NO_TERM, that variable is the top itself: its
 * occurrences become edges back up, and the cycles are marked. */
static guint
add_side (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem item, LianaTerm knot)
{
  g_auto (Side) side = unfold_side (terms, term, item);
  g_autofree guint *index = g_new (guint, side.nodes->len);
  g_autofree LianaRole *role = g_new (LianaRole, side.nodes->len);
  g_autofree guint8 *on_cycle = knot != LIANA_NO_TERM ? find_containing (terms, term, knot) : NULL;
  const guint top = panel->nodes->len;
  for (guint i = 0; i < side.nodes->len; i++)
    {
      const LianaDrawnNode node = g_array_index (side.nodes, LianaDrawnNode, i);
      LianaSceneNode drawn = scene_node (terms, node, i < side.n_expanded);
      drawn.role = role[i] = on_cycle && on_cycle[node.term] ? LIANA_ROLE_FAULT : LIANA_ROLE_PLAIN;
      drawn.name = i == 0 && knot != LIANA_NO_TERM ? liana_term_name (terms, knot) : NULL;
      index[i] = node.term == knot ? top : liana_panel_add_node (panel, drawn);
    }
  const guint *successor = (const guint *) side.successors->data;
  for (guint i = 0; i < side.n_expanded; i++)
    {
      const LianaDrawnNode node = g_array_index (side.nodes, LianaDrawnNode, i);
      for (guint port = 1; port <= liana_term_arity (terms, node.term); port++, successor++)
        liana_panel_add_edge (
            panel, (LianaSceneEdge){ .owner = node.item,
                                     .from = index[i],
                                     .to = index[*successor],
                                     .port = port,
                                     .arrow = knot == LIANA_NO_TERM ? LIANA_ARROW_NONE : LIANA_ARROW_HEAD,
                                     .role = role[*successor],
                                     .loose = index[*successor] == top });
    }
  return top;
}

guint
liana_unify_add_side (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem item)
{
  return add_side (panel, terms, term, item, LIANA_NO_TERM);
}

GArray *
liana_unify_drawn_nodes (const LianaTerms *terms, const LianaEquationSet *set)
{
  GArray *drawn = g_array_new (FALSE, FALSE, sizeof (LianaDrawnNode));
  for (guint i = 0; i < 2 * MIN (set->equations->len, LIANA_UNIFY_MAX_EQUATIONS); i++)
    {
      const LianaEquation *equation = liana_equation_at (set, i / 2);
      g_auto (Side) side = i % 2 == 0 ? unfold_side (terms, equation->left, equation->left_item)
                                      : unfold_side (terms, equation->right, equation->right_item);
      for (guint j = 0; j < side.nodes->len; j++)
        {
          const LianaDrawnNode node = g_array_index (side.nodes, LianaDrawnNode, j);
          g_array_append_vals (drawn, &(LianaDrawnNode){ node.term, node.item, i / 2 }, 1);
        }
    }
  return drawn;
}

static void
add_equation (LianaPanel *panel, const LianaTerms *terms, const LianaEquation *equation, LianaRole role)
{
  const guint left = liana_unify_add_side (panel, terms, equation->left, equation->left_item);
  const guint right = liana_unify_add_side (panel, terms, equation->right, equation->right_item);
  liana_equations_join (panel, equation->item, left, right, role);
  if (role == LIANA_ROLE_FAULT)
    g_array_index (panel->nodes, LianaSceneNode, left).role =
        g_array_index (panel->nodes, LianaSceneNode, right).role = role;
}

static void
draw_failure (LianaScene *scene, const LianaTerms *terms, const LianaEquationSet *set)
{
  const LianaEquation *equation = liana_equation_at (set, 0);
  LianaPanel *panel = liana_equations_panel (scene);
  if (liana_term_is_variable (terms, equation->left))
    add_side (panel, terms, equation->right, equation->right_item, equation->left);
  else
    add_equation (panel, terms, equation, LIANA_ROLE_FAULT);
  g_autofree char *reason = liana_equation_set_explain_failure (terms, set);
  g_autofree char *sentence = liana_refutation (reason);
  liana_panel_add_line (panel, LIANA_ROLE_FAULT, 0, "%s", sentence);
}

static void
draw_bindings (LianaScene *scene, const LianaTerms *terms, const LianaEquationSet *set, const GArray *solved)
{
  LianaPanel *panel = liana_substitution_panel (scene, solved->len == set->equations->len);
  for (guint i = 0; i < MIN (solved->len, LIANA_UNIFY_MAX_EQUATIONS); i++)
    {
      const LianaEquation *equation = liana_equation_at (set, g_array_index (solved, guint, i));
      g_autofree char *value = liana_term_text (terms, equation->right, LIANA_PRINT_READABLE, 60);
      liana_substitution_panel_bind (panel, liana_term_name (terms, equation->left), value);
    }
  if (solved->len > LIANA_UNIFY_MAX_EQUATIONS)
    liana_equations_omit (panel, solved->len - LIANA_UNIFY_MAX_EQUATIONS);
}

LianaScene *
liana_unify_draw_set (const LianaUnifyProblem *problem, const LianaEquationSet *set)
{
  const LianaTerms *terms = problem->terms;
  LianaScene *scene = liana_scene_new ();
  if (set->failed)
    {
      draw_failure (scene, terms, set);
      return scene;
    }
  LianaPanel *panel = liana_equations_panel (scene);
  g_autofree guint8 *uses = liana_equation_set_count_uses (terms, set);
  g_autoptr (GArray) solved = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < set->equations->len; i++)
    {
      const LianaEquation *equation = liana_equation_at (set, i);
      const gboolean is_solved = !problem->needs_grammar && liana_term_is_variable (terms, equation->left)
                                 && uses[equation->left] == 1;
      if (is_solved)
        g_array_append_val (solved, i);
      if (i < LIANA_UNIFY_MAX_EQUATIONS)
        add_equation (panel, terms, equation, is_solved ? LIANA_ROLE_SOLVED : LIANA_ROLE_PLAIN);
    }
  liana_equations_finish (panel, LIANA_UNIFY_MAX_EQUATIONS, set->equations->len);
  if (solved->len > 0)
    draw_bindings (scene, terms, set, solved);
  return scene;
}
