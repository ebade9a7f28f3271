#include "calculi/context/items.h"

#include "calculi/grammar/sheet.h"

/* An index for liana_item_derive() that no child has. */
#define NEW_EQUATION 0x40000000

/* What is left of an equation keeps its items, so that it glides to its new place. */
static void
replace_items (GArray *items, LianaInference inference, guint n_equations)
{
  const LianaEquationItems old = g_array_index (items, LianaEquationItems, inference.equation);
  g_array_remove_index (items, inference.equation);
  for (guint i = 0; items->len < n_equations; i++)
    {
      LianaEquationItems next = liana_equation_items (liana_item_derive (old.sign, NEW_EQUATION + i));
      for (guint side = 0; side < 2; side++)
        if (inference.rule == LIANA_CONTEXT_DECOMPOSE
            || (inference.rule == LIANA_CONTEXT_NF && side != inference.swapped))
          next.sides[side] = liana_item_derive (old.sides[side], i);
        else if (inference.rule == LIANA_CONTEXT_FIRST_DIFFERENCE && i == 1)
          next.sides[side] = old.sides[side];
      if (inference.rule == LIANA_CONTEXT_CVAR_ELIM2 || inference.rule == LIANA_CONTEXT_DESCEND)
        next.sign = old.sign;
      g_array_insert_val (items, inference.equation + i, next);
    }
}

/* The sides become what was in the holes of the variable and of its value. */
static void
peel_items (LianaGrammar *grammar, LianaEquationItems *items, gboolean swapped, LianaNonterminal context)
{
  items->sides[swapped] = liana_item_derive (items->sides[swapped], 0);
  if (liana_grammar_has (grammar, context, LIANA_HAS_COMPOSITION))
    items->sides[!swapped] = liana_item_derive (items->sides[!swapped], NEW_EQUATION);
  else
    while (context != grammar->hole)
      {
        const guint index = liana_grammar_hole_child (grammar, context);
        items->sides[!swapped] = liana_item_derive (items->sides[!swapped], index);
        context = liana_grammar_child (grammar, context, index);
      }
}

void
liana_context_carry_items (LianaGrammar *grammar, const LianaGoal *before, LianaInference inference,
                           const LianaGoal *after, GArray *items)
{
  if (after->failed || liana_inference_is_about_n (inference))
    return;
  const LianaContextRule rule = inference.rule;
  if (rule != LIANA_CONTEXT_CVAR_ELIM && rule < LIANA_CONTEXT_ELIM_F1)
    {
      replace_items (items, inference, after->equations->len);
      return;
    }
  const LianaNonterminal context = liana_inference_place (grammar, before, inference);
  const LianaNonterminal pattern = liana_goal_sides (before, inference.equation, inference.swapped).left;
  for (guint side = 0; side < 2 * before->equations->len; side++)
    {
      const guint equation = side / 2;
      const gboolean peeled = equation == inference.equation || rule == LIANA_CONTEXT_ELIM_F2
                              || (rule == LIANA_CONTEXT_ELIM_F1 && equation == inference.other);
      if (peeled
          && liana_grammar_head_symbol (grammar, liana_pairs_sides (before->equations)[side])
                 == liana_grammar_head_symbol (grammar, pattern))
        peel_items (grammar, &g_array_index (items, LianaEquationItems, equation), side % 2, context);
    }
}
