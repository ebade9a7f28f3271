#include "calculi/stg/state.h"

#include "calculi/grammar/extract.h"
#include "calculi/grammar/sheet.h"
#include "core/arrays.h"

/* The words of a move's data. The digits of the index follow, the lowest first. */
enum
{
  MOVE_EQUATION,
  MOVE_FIRST_SUBTERM,
  MOVE_SECOND_SUBTERM,
  MOVE_INDEX,
};

struct LianaStgTrail
{
  grefcount references;
  LianaMove *last;
  LianaStgTrail *earlier; /* or NULL */
};

static LianaStgTrail *
trail_extend (LianaStgTrail *earlier, const LianaMove *move)
{
  LianaStgTrail *trail = g_new (LianaStgTrail, 1);
  *trail = (LianaStgTrail){ .last = liana_move_copy (move), .earlier = earlier };
  g_ref_count_init (&trail->references);
  if (earlier != NULL)
    g_ref_count_inc (&earlier->references);
  return trail;
}

static void
trail_unref (LianaStgTrail *trail)
{
  while (trail != NULL && g_ref_count_dec (&trail->references))
    {
      g_autofree LianaStgTrail *unused = trail;
      g_free (unused->last);
      trail = unused->earlier;
    }
}

static void
state_clear (gpointer data)
{
  LianaStgState *state = data;
  g_array_unref (state->equations);
  g_array_unref (state->items);
  g_array_unref (state->bindings);
  trail_unref (state->trail);
}

LianaStgState *
liana_stg_state_new (const LianaGrammarProblem *problem)
{
  LianaStgState *state = liana_state_new (sizeof (LianaStgState), state_clear);
  state->equations = liana_array_copy (problem->equations);
  state->items = liana_equation_items_new (problem->equations->len);
  state->bindings = liana_pairs_new ();
  return state;
}

guint
liana_stg_document_equation (const LianaStgState *state, guint equation)
{
  return g_array_index (state->items, LianaEquationItems, equation).sign - 1;
}

const LianaMove *
liana_stg_failure (const LianaStgState *state)
{
  const LianaMove *last = state->trail != NULL ? state->trail->last : NULL;
  return last != NULL && (last->rule == LIANA_STG_CLASH || last->rule == LIANA_STG_OCCURS_CHECK) ? last
                                                                                                 : NULL;
}

LianaMove *
liana_stg_move_new (const LianaGrammarProblem *problem, const LianaStgState *state, guint equation,
                    LianaBudget *budget)
{
  g_autoptr (LianaNatural) index = liana_natural_new ();
  const LianaPair sides = liana_pair_at (state->equations, equation);
  const LianaStgRound round =
      liana_grammar_problem_is_match (problem, liana_stg_document_equation (state, equation))
          ? liana_stg_matching_round (problem->grammar, sides.left, sides.right, index, budget)
          : liana_stg_unification_round (problem->grammar, sides, index, budget);
  g_autofree guint32 *data = g_new (guint32, MOVE_INDEX + mpz_sizeinbase (index, 2) / 32 + 1);
  data[MOVE_EQUATION] = equation;
  data[MOVE_FIRST_SUBTERM] = round.subterms.left;
  data[MOVE_SECOND_SUBTERM] = round.subterms.right;
  size_t n_digits = 0;
  mpz_export (data + MOVE_INDEX, &n_digits, -1, sizeof (guint32), 0, 0, index);
  return liana_move_new (round.rule, data, MOVE_INDEX + n_digits);
}

guint
liana_stg_move_equation (const LianaMove *move)
{
  return move->data[MOVE_EQUATION];
}

LianaStgRound
liana_stg_move_round (const LianaMove *move)
{
  return (LianaStgRound){ move->rule, { move->data[MOVE_FIRST_SUBTERM], move->data[MOVE_SECOND_SUBTERM] } };
}

LianaNatural *
liana_stg_move_index (const LianaMove *move)
{
  LianaNatural *index = liana_natural_new ();
  mpz_import (index, move->length - MOVE_INDEX, -1, sizeof (guint32), 0, 0, move->data + MOVE_INDEX);
  return index;
}

gboolean
liana_stg_move_binds (const LianaMove *move)
{
  return move->rule == LIANA_STG_BIND || move->rule == LIANA_STG_MATCH;
}

static void
add_binding (LianaGrammar *grammar, LianaPair binding, GArray *equations, GArray *bindings)
{
  g_autoptr (GArray) added = g_array_append_val (liana_pairs_new (), binding);
  liana_pairs_substitute (grammar, equations, added);
  liana_pairs_substitute_values (grammar, bindings, added);
  g_array_append_val (bindings, binding);
}

LianaStgState *
liana_stg_apply (LianaGrammar *grammar, const LianaStgState *state, const LianaMove *move)
{
  LianaStgState *next = liana_state_new (sizeof (LianaStgState), state_clear);
  next->equations = liana_array_copy (state->equations);
  next->items = liana_array_copy (state->items);
  next->bindings = liana_array_copy (state->bindings);
  next->trail = trail_extend (state->trail, move);
  if (liana_stg_move_binds (move))
    add_binding (grammar, liana_stg_move_round (move).subterms, next->equations, next->bindings);
  else if (move->rule == LIANA_STG_DELETE)
    {
      g_array_remove_index (next->equations, move->data[MOVE_EQUATION]);
      g_array_remove_index (next->items, move->data[MOVE_EQUATION]);
    }
  return next;
}

static void
replay_move (LianaGrammar *grammar, const LianaMove *move, GArray *equations, GArray *bindings)
{
  if (move->rule == LIANA_STG_DELETE)
    g_array_remove_index (equations, move->data[MOVE_EQUATION]);
  if (!liana_stg_move_binds (move))
    return;
  g_autoptr (LianaNatural) index = liana_stg_move_index (move);
  const LianaPair sides = liana_pair_at (equations, move->data[MOVE_EQUATION]);
  const LianaNonterminal variable = liana_stg_move_round (move).subterms.left,
                         left = liana_grammar_subterm (grammar, sides.left, index);
  const LianaNonterminal value =
      left != variable ? left : liana_grammar_subterm (grammar, sides.right, index);
  add_binding (grammar, (LianaPair){ variable, value }, equations, bindings);
}

void
liana_stg_replay (LianaGrammar *grammar, const LianaStgState *state, GArray *equations, GArray *bindings)
{
  g_autoptr (GPtrArray) moves = g_ptr_array_new ();
  for (const LianaStgTrail *trail = state->trail; trail != NULL; trail = trail->earlier)
    g_ptr_array_add (moves, trail->last);
  for (guint i = moves->len; i-- > 0;)
    replay_move (grammar, g_ptr_array_index (moves, i), equations, bindings);
}
