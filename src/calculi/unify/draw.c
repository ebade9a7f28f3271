#include "calculi/unify/draw.h"

#include "calculi/grammar/board.h"
#include "calculi/inference/equations-scene.h"
#include "calculi/unify/answer.h"
#include "calculi/unify/distinguishing.h"
#include "calculi/unify/generality.h"
#include "core/error.h"
#include "core/print.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

#define MAX_DRAWN_EQUATIONS 40
#define MAX_SIDE_NODES 200
/* A larger side is drawn as a dag. */
#define MAX_TREE_NODES 24
#define MAX_DRAWN_POSITIONS 40

typedef struct
{
  LianaTerm term;
  LianaItem item;
} Node;

/* A side as it is drawn. Its items are those that it has as a tree. */
typedef struct
{
  GArray *nodes;      /* Node, breadth first */
  GArray *successors; /* guint: the arguments of the expanded nodes, in turn */
  guint n_expanded;
} Side;

static Side
unfold_side (const LianaTerms *terms, LianaTerm term, LianaItem item)
{
  Side side = { g_array_new (FALSE, FALSE, sizeof (Node)), g_array_new (FALSE, FALSE, sizeof (guint)) };
  const gboolean shares = liana_term_node (terms, term)->size > MAX_TREE_NODES;
  g_autoptr (GHashTable) node_of = g_hash_table_new (NULL, NULL);
  g_array_append_vals (side.nodes, &(Node){ term, item }, 1);
  for (; side.n_expanded < side.nodes->len; side.n_expanded++)
    {
      const Node node = g_array_index (side.nodes, Node, side.n_expanded);
      if (side.nodes->len + liana_term_arity (terms, node.term) > MAX_SIDE_NODES)
        break;
      for (guint i = 0; i < liana_term_arity (terms, node.term); i++)
        {
          const LianaTerm argument = liana_term_argument (terms, node.term, i);
          guint index = GPOINTER_TO_UINT (g_hash_table_lookup (node_of, GUINT_TO_POINTER (argument)));
          if (index == 0)
            {
              index = side.nodes->len;
              g_array_append_vals (side.nodes, &(Node){ argument, liana_item_derive (node.item, i) }, 1);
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
scene_node (const LianaTerms *terms, Node node, gboolean expanded)
{
  const gboolean folded = !expanded && liana_term_arity (terms, node.term) > 0;
  return (LianaSceneNode){ .item = node.item,
                           .label = liana_term_name (terms, node.term),
                           .shape = folded                                      ? LIANA_SHAPE_TRIANGLE
                                    : liana_term_is_variable (terms, node.term) ? LIANA_SHAPE_VARIABLE
                                                                                : LIANA_SHAPE_CIRCLE };
}

/* Returns the top node. Unless `knot` is LIANA_NO_TERM, that variable is the top itself: its
 * occurrences become edges back up, and the cycles are marked. */
static guint
add_side (LianaPanel *panel, const LianaTerms *terms, LianaTerm term, LianaItem item, LianaTerm knot)
{
  g_auto (Side) side = unfold_side (terms, term, item);
  g_autofree guint *index = g_new (guint, side.nodes->len);
  g_autofree LianaRole *role = g_new (LianaRole, side.nodes->len);
  const guint top = panel->nodes->len;
  for (guint i = 0; i < side.nodes->len; i++)
    {
      const Node node = g_array_index (side.nodes, Node, i);
      LianaSceneNode drawn = scene_node (terms, node, i < side.n_expanded);
      const gboolean on_cycle = knot != LIANA_NO_TERM && liana_term_contains (terms, node.term, knot);
      drawn.role = role[i] = on_cycle ? LIANA_ROLE_FAULT : LIANA_ROLE_PLAIN;
      drawn.name = i == 0 && knot != LIANA_NO_TERM ? liana_term_name (terms, knot) : NULL;
      index[i] = node.term == knot ? top : liana_panel_add_node (panel, drawn);
    }
  const guint *successor = (const guint *) side.successors->data;
  for (guint i = 0; i < side.n_expanded; i++)
    {
      const Node node = g_array_index (side.nodes, Node, i);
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

void
liana_unify_foreach_drawn (const LianaTerms *terms, const LianaEquationSet *set, LianaDrawnFunc func,
                           gpointer user_data)
{
  for (guint i = 0; i < 2 * MIN (set->equations->len, MAX_DRAWN_EQUATIONS); i++)
    {
      const LianaEquation *equation = liana_equation_at (set, i / 2);
      g_auto (Side) side = i % 2 == 0 ? unfold_side (terms, equation->left, equation->left_item)
                                      : unfold_side (terms, equation->right, equation->right_item);
      for (guint j = 0; j < side.nodes->len; j++)
        func (g_array_index (side.nodes, Node, j).item, g_array_index (side.nodes, Node, j).term, i / 2,
              user_data);
    }
}

static void
add_equation (LianaPanel *panel, const LianaTerms *terms, const LianaEquation *equation, LianaRole role)
{
  const guint left = add_side (panel, terms, equation->left, equation->left_item, LIANA_NO_TERM);
  const guint right = add_side (panel, terms, equation->right, equation->right_item, LIANA_NO_TERM);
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
  liana_panel_add_line (panel, LIANA_ROLE_FAULT, 0, _ ("There is no unifier: %s."), reason);
}

static void
draw_bindings (LianaScene *scene, const LianaTerms *terms, const LianaEquationSet *set, const GArray *solved)
{
  LianaPanel *panel = liana_substitution_panel (scene, solved->len == set->equations->len);
  for (guint i = 0; i < MIN (solved->len, MAX_DRAWN_EQUATIONS); i++)
    {
      const LianaEquation *equation = liana_equation_at (set, g_array_index (solved, guint, i));
      g_autofree char *value = liana_term_text (
          terms, equation->right, LIANA_PRINT_INFIX | LIANA_PRINT_BARE | LIANA_PRINT_GROUPED, 60);
      liana_substitution_panel_bind (panel, liana_term_name (terms, equation->left), value);
    }
  if (solved->len > MAX_DRAWN_EQUATIONS)
    liana_equations_omit (panel, solved->len - MAX_DRAWN_EQUATIONS);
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
      if (i < MAX_DRAWN_EQUATIONS)
        add_equation (panel, terms, equation, is_solved ? LIANA_ROLE_SOLVED : LIANA_ROLE_PLAIN);
    }
  if (set->equations->len > MAX_DRAWN_EQUATIONS)
    liana_equations_omit (panel, set->equations->len - MAX_DRAWN_EQUATIONS);
  if (set->equations->len == 0)
    liana_panel_add_line (panel, LIANA_ROLE_SOLVED, 0, "%s", _ ("The empty substitution is a unifier."));
  if (solved->len > 0)
    draw_bindings (scene, terms, set, solved);
  return scene;
}

LianaScene *
liana_unify_draw_rule (LianaUnifyRule rule)
{
  static const struct
  {
    const char *before, *after, *condition;
  } rules[] = {
    [LIANA_UNIFY_SIMPLIFY] = { "{x = x} ∪ S", "S", N_ ("Simplification: x is a variable") },
    [LIANA_UNIFY_DECOMPOSE] = { "{f(s₁, …, sₙ) = f(t₁, …, tₙ)} ∪ S", "{s₁ = t₁, …, sₙ = tₙ} ∪ S",
                                N_ ("Decomposition: the top symbols are equal") },
    [LIANA_UNIFY_ORIENT] = { "{t = x} ∪ S", "{x = t} ∪ S", N_ ("Orientation: t is no variable") },
    [LIANA_UNIFY_ELIMINATE] = { "{x = t} ∪ S", "{x = t} ∪ S{x ↦ t}",
                                N_ ("Variable elimination: x occurs in S, but not in t") },
    [LIANA_UNIFY_OCCURS_CHECK] = { "{x = t} ∪ S", "⊥",
                                   N_ ("Recursive variable occurrence: x occurs inside t") },
    [LIANA_UNIFY_CLASH] = { "{f(…) = g(…)} ∪ S", "⊥", N_ ("Clash: the top symbols differ") },
  };
  return liana_inference_rule_scene (rules[rule].before, rules[rule].after, _ (rules[rule].condition));
}

static LianaScene *
nothing_to_show (GError **error, const char *why)
{
  g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT, why);
  return NULL;
}

static LianaPanel *
add_term_panel (LianaScene *scene, const LianaTerms *terms, LianaTerm term, LianaPanel place)
{
  LianaPanel *panel = liana_scene_add_panel (scene, place);
  add_side (panel, terms, term, panel->index + 1, LIANA_NO_TERM);
  return panel;
}

LianaScene *
liana_unify_draw_instance (const LianaUnifyProblem *problem, GError **error)
{
  LianaTerms *terms = problem->terms;
  g_autoptr (LianaSubstitution) unifier = liana_unify_problem_solve (problem);
  if (!unifier || problem->equations->len == 0)
    return nothing_to_show (error, _ ("only terms that unify have a common instance"));
  LianaScene *scene = liana_scene_new ();
  for (guint i = 0; i < MIN (problem->equations->len, MAX_DRAWN_EQUATIONS); i++)
    {
      const LianaTermPair pair = g_array_index (problem->equations, LianaTermPair, i);
      const LianaPanel *left = add_term_panel (scene, terms, pair.left, (LianaPanel){ .row = i });
      const LianaPanel *instance =
          add_term_panel (scene, terms, liana_term_substitute (terms, pair.left, unifier),
                          (LianaPanel){ .row = i,
                                        .column = 1,
                                        .title = i == 0 ? _ ("Most general common instance") : NULL,
                                        .framed = TRUE,
                                        .role = LIANA_ROLE_SOLVED });
      const LianaPanel *right =
          add_term_panel (scene, terms, pair.right, (LianaPanel){ .row = i, .column = 2 });
      liana_scene_add_link (scene, left, instance, LIANA_LINK_MORPHISM, "σ");
      liana_scene_add_link (scene, right, instance, LIANA_LINK_MORPHISM, "σ");
    }
  g_autofree char *label = liana_substitution_label (terms, unifier);
  g_autofree char *shortened = liana_shorten (label, 120);
  liana_scene_set_caption (scene, "σ = %s", shortened);
  return scene;
}

/* Marks the node at the position, or the variable below which the position lies. */
static void
mark_position (LianaMarks *marks, const LianaTerms *terms, Node node, const GArray *path, guint first_step,
               LianaRole role, const char *badge)
{
  for (guint i = first_step;
       i < path->len && liana_term_arity (terms, node.term) > g_array_index (path, guint32, i); i++)
    node = (Node){ liana_term_argument (terms, node.term, g_array_index (path, guint32, i)),
                   liana_item_derive (node.item, g_array_index (path, guint32, i)) };
  const LianaMark *known = liana_marks_find (marks, node.item);
  liana_marks_add (marks, node.item, known && known->role == LIANA_ROLE_FAULT ? known->role : role, badge);
}

static void
show_position (const LianaUnifyProblem *problem, const GArray *basis, guint entry, const char *badge,
               LianaMarks *marks, LianaPanel *table)
{
  const LianaDistinguishingPosition *position = &g_array_index (basis, LianaDistinguishingPosition, entry);
  const LianaRole role = position->inner ? LIANA_ROLE_MATCHED : LIANA_ROLE_FAULT;
  g_autoptr (GArray) path = liana_distinguishing_path (basis, entry);
  const guint first_step = problem->equations->len == 1 ? 0 : 1;
  const guint equation = first_step == 0 ? 0 : g_array_index (path, guint32, 0);
  const LianaTermPair sides = g_array_index (problem->equations, LianaTermPair, equation);
  mark_position (marks, problem->terms, (Node){ sides.left, 3 * equation + 2 }, path, first_step, role,
                 badge);
  mark_position (marks, problem->terms, (Node){ sides.right, 3 * equation + 3 }, path, first_step, role,
                 badge);

  g_autofree char *place = liana_position_text ((const guint32 *) path->data, path->len);
  g_autofree char *left = liana_term_label (problem->terms, position->witness.left);
  g_autofree char *right = liana_term_label (problem->terms, position->witness.right);
  liana_panel_add_line (table, position->inner ? LIANA_ROLE_PLAIN : role, 0, "%s\t%s\t⟨%s, %s⟩", badge, place,
                        left, right);
}

static LianaScene *
draw_as_trees (const LianaUnifyProblem *problem)
{
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_equations_panel (scene);
  for (guint i = 0; i < MIN (problem->equations->len, MAX_DRAWN_EQUATIONS); i++)
    {
      const LianaTermPair sides = g_array_index (problem->equations, LianaTermPair, i);
      const guint left = liana_panel_add_tree (panel, problem->terms, sides.left, 3 * i + 2, MAX_SIDE_NODES);
      const guint right =
          liana_panel_add_tree (panel, problem->terms, sides.right, 3 * i + 3, MAX_SIDE_NODES);
      liana_equations_join (panel, 3 * i + 1, left, right, LIANA_ROLE_PLAIN);
    }
  return scene;
}

LianaScene *
liana_unify_draw_basis (const LianaUnifyProblem *problem, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaSubstitution) unifier = liana_unify_problem_solve (problem);
  if (unifier)
    return nothing_to_show (error, _ ("the equations have a unifier, so no position needs to be left out"));
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget));
  g_autoptr (GArray) basis =
      liana_distinguishing_basis (problem->terms, problem->whole, MAX_DRAWN_POSITIONS, &slice);
  const guint first = problem->equations->len == 1 ? 0 : 1;
  if (basis->len <= first && slice.stop == LIANA_STOP_NONE)
    return nothing_to_show (error, _ ("leaving out one position does not make these equations solvable"));

  g_autoptr (LianaMarks) marks = liana_marks_new ();
  LianaScene *scene = liana_scene_new ();
  LianaPanel *table = liana_scene_add_panel (
      scene, (LianaPanel){ .row = 1, .title = _ ("Distinguishing positions and their witnesses") });
  for (guint entry = first; entry < basis->len; entry++)
    {
      g_autofree char *badge = g_strdup_printf ("p%u", entry + 1 - first);
      show_position (problem, basis, entry, badge, marks, table);
    }
  if (slice.stop != LIANA_STOP_NONE)
    liana_panel_add_line (table, LIANA_ROLE_FAINT, 0, "…");
  g_autoptr (LianaScene) trees = draw_as_trees (problem);
  liana_scene_embed (scene, trees, 0, 0, marks);
  return scene;
}

LianaScene *
liana_unify_draw_comparisons (const LianaUnifyProblem *problem, GError **error)
{
  if (problem->comparisons->len == 0)
    return nothing_to_show (
        error, _ ("write “compare {x -> f(y)} with {x -> f(a), y -> a}” to compare two substitutions"));
  LianaScene *scene = liana_scene_new ();
  for (guint i = 0; i < problem->comparisons->len; i++)
    {
      const LianaSubstitutionPair *pair = &g_array_index (problem->comparisons, LianaSubstitutionPair, i);
      g_auto (LianaGenerality) generality = liana_compare_substitutions (problem->terms, pair);
      g_autofree char *first = liana_substitution_label (problem->terms, pair->first);
      g_autofree char *second = liana_substitution_label (problem->terms, pair->second);
      LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ .row = i, .framed = TRUE });
      liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "σ = %s", first);
      liana_panel_add_line (panel, LIANA_ROLE_PLAIN, 0, "τ = %s", second);
      for (guint j = 0; j < generality.lines->len; j++)
        liana_panel_add_line (panel, j == 0 ? LIANA_ROLE_MATCHED : LIANA_ROLE_PLAIN, j == 2, "%s",
                              (const char *) g_ptr_array_index (generality.lines, j));
    }
  return scene;
}
