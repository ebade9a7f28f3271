#include "calculi/term/two-moves.h"

#include "calculi/term/redexes.h"
#include "calculi/term/rewriting.h"
#include "calculi/term/term-diamond.h"
#include "calculi/term/term-state.h"
#include "core/error.h"

static gboolean
is_above (const LianaMove *upper, const LianaMove *lower)
{
  for (guint i = 0; i < upper->length; i++)
    if (upper->data[i] != lower->data[i])
      return FALSE;
  return TRUE;
}

/* Repeats the lower step under each occurrence of the variable in a side of the upper rule. */
typedef struct
{
  const LianaTwoMoves *moves;
  guint depth; /* of the variable's occurrence above the lower redex, from the root of the term */
  GPtrArray *copies;
  const LianaMove *made; /* a step that needs no repeating, or NULL */
} Copying;

static LianaWalk
copy_lower_step (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  const Copying *copying = user_data;
  const LianaMove *upper = copying->moves->upper, *lower = copying->moves->lower;
  if (subterm != copying->moves->variable)
    return LIANA_WALK_ENTER;
  g_autoptr (GArray) position = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_array_append_vals (position, upper->data, upper->length);
  g_array_append_vals (position, path, length);
  g_array_append_vals (position, lower->data + copying->depth, lower->length - copying->depth);
  g_autoptr (LianaMove) copy = liana_move_new (lower->rule, (const guint32 *) position->data, position->len);
  if (!copying->made || !liana_move_equal (copy, copying->made))
    g_ptr_array_add (copying->copies, g_steal_pointer (&copy));
  return LIANA_WALK_SKIP;
}

LianaTwoMoves
liana_two_moves (const LianaRuleSet *rules, const LianaMove *first, const LianaMove *second)
{
  const LianaTerms *terms = rules->trs->terms;
  const gboolean swapped =
      first->length != second->length
          ? second->length < first->length
          : liana_term_is_variable (terms, liana_trs_rule (rules->trs, second->rule)->left);
  LianaTwoMoves moves = { LIANA_CASE_HORIZONTAL,
                          swapped ? second : first,
                          swapped ? first : second,
                          LIANA_NO_TERM,
                          g_ptr_array_new_with_free_func (g_free),
                          g_ptr_array_new_with_free_func (g_free) };
  if (!is_above (moves.upper, moves.lower))
    {
      g_ptr_array_add (moves.after_upper, liana_move_copy (moves.lower));
      g_ptr_array_add (moves.after_lower, liana_move_copy (moves.upper));
      return moves;
    }

  const LianaRule *rule = liana_trs_rule (rules->trs, moves.upper->rule);
  LianaTerm pattern = rule->left;
  guint depth = moves.upper->length;
  for (; depth < moves.lower->length && !liana_term_is_variable (terms, pattern); depth++)
    pattern = liana_term_argument (terms, pattern, moves.lower->data[depth]);
  moves.kind = liana_term_is_variable (terms, pattern) ? LIANA_CASE_VERTICAL : LIANA_CASE_OVERLAP;
  if (moves.kind == LIANA_CASE_VERTICAL)
    {
      moves.variable = pattern;
      liana_term_walk (terms, rule->right, copy_lower_step, &(Copying){ &moves, depth, moves.after_upper });
      liana_term_walk (terms, rule->left, copy_lower_step,
                       &(Copying){ &moves, depth, moves.after_lower, moves.lower });
      g_ptr_array_add (moves.after_lower, liana_move_copy (moves.upper));
    }
  return moves;
}

void
liana_two_moves_clear (LianaTwoMoves *moves)
{
  g_clear_pointer (&moves->after_upper, g_ptr_array_unref);
  g_clear_pointer (&moves->after_lower, g_ptr_array_unref);
}

/* The names of the rules, with a run of one rule as "3 × r". */
static char *
rules_label (const LianaSystem *system, const GPtrArray *steps)
{
  GString *label = g_string_new (NULL);
  for (guint first = 0, end = 1; first < steps->len; end++)
    {
      const guint rule = ((const LianaMove *) steps->pdata[first])->rule;
      if (end < steps->len && ((const LianaMove *) steps->pdata[end])->rule == rule)
        continue;
      g_string_append (label, first > 0 ? ", " : "");
      if (end - first > 1)
        g_string_append_printf (label, "%u × ", end - first);
      g_string_append (label, liana_system_rule_name (system, rule));
      first = end;
    }
  return g_string_free (label, FALSE);
}

/* Stops at a step whose conditions no longer hold. */
static LianaDiamondSide
follow_side (LianaRuleSet *rules, LianaTerm top, const LianaMove *move, const GPtrArray *further,
             LianaBudget *budget)
{
  LianaDiamondSide side = { liana_trs_rule (rules->trs, move->rule)->name };
  side.end = side.result = liana_term_rewrite (rules, top, move);
  for (; side.n_further < further->len; side.n_further++)
    {
      const LianaMove *next = further->pdata[side.n_further];
      g_autofree LianaTerm *images = liana_term_images (rules, side.end, next);
      if (!liana_conditions_hold (rules, next->rule, images, NULL, budget))
        break;
      side.end = liana_term_rewrite (rules, side.end, next);
    }
  return side;
}

static void
name_case (LianaScene *scene, const LianaRuleSet *rules, const LianaTwoMoves *moves)
{
  const char *upper = liana_trs_rule (rules->trs, moves->upper->rule)->name;
  const char *lower = liana_trs_rule (rules->trs, moves->lower->rule)->name;
  if (moves->kind == LIANA_CASE_HORIZONTAL)
    liana_scene_set_caption (scene, "%s",
                             _ ("Horizontal case: the redexes lie side by side, so the steps commute."));
  else if (moves->kind == LIANA_CASE_VERTICAL)
    liana_scene_set_caption (
        scene, _ ("Vertical case: %s rewrites inside the variable %s of %s, once for each copy."), lower,
        liana_term_name (rules->trs->terms, moves->variable), upper);
  else
    liana_scene_set_caption (
        scene, _ ("Overlap case: %s and %s need the same symbols, so the results may never meet."), upper,
        lower);
}

LianaScene *
liana_term_draw_two_moves (LianaSystem *system, const LianaState *state, const LianaMove *move,
                           const LianaMove *other, LianaBudget *budget, GError **error)
{
  LianaRuleSet *rules = liana_rewriting_rules (system);
  if (MAX (move->rule, other->rule) >= rules->n_rules || liana_move_equal (move, other))
    {
      g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_USAGE, _ ("choose two different single steps"));
      return NULL;
    }
  g_auto (LianaTwoMoves) moves = liana_two_moves (rules, move, other);
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  LianaTermDiamond diamond = { liana_term_state (state)->term, marks, .relation = "?" };
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < 2; i++)
    {
      const LianaMove *first = i == 0 ? move : other;
      const GPtrArray *further = first == moves.upper ? moves.after_upper : moves.after_lower;
      liana_diamond_mark_redex (marks, rules->trs->terms, liana_trs_rule (rules->trs, first->rule),
                                first->data, first->length);
      diamond.sides[i] = follow_side (rules, diamond.top, first, further, budget);
      g_ptr_array_add (labels, rules_label (system, further));
      diamond.sides[i].further = diamond.sides[i].n_further == further->len ? labels->pdata[i] : NULL;
    }
  LianaScene *scene = liana_draw_term_diamond (rules->trs->terms, &diamond);
  name_case (scene, rules, &moves);
  return scene;
}
