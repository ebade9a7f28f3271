#include "calculi/term/drawn-part.h"

#include "calculi/term/rewriting.h"
#include "core/count.h"

#define MAX_DRAWN_ANCESTORS 1000
#define SEARCH_SECONDS 2

static LianaDrawnPosition
argument_of (const LianaTerms *terms, const LianaDrawnPosition *position, guint32 index)
{
  return (LianaDrawnPosition){ liana_term_argument (terms, position->term, index),
                               liana_naming_at (position->naming, &index, 1) };
}

/* Returns the index of the first argument. */
static guint
unfold (GArray *part, const LianaTerms *terms, guint parent)
{
  const guint first = part->len;
  const LianaDrawnPosition position = g_array_index (part, LianaDrawnPosition, parent);
  g_array_index (part, LianaDrawnPosition, parent).unfolded = TRUE;
  for (guint i = 0; i < liana_term_arity (terms, position.term); i++)
    {
      LianaDrawnPosition argument = argument_of (terms, &position, i);
      argument.parent = parent;
      argument.port = i + 1;
      g_array_append_val (part, argument);
    }
  return first;
}

/* The strategy's redex, or in a normal form the last one. */
static LianaMove *
place_of_action (LianaSystem *system, const LianaTermState *state)
{
  LianaBudget budget = liana_budget (NULL, SEARCH_SECONDS);
  g_autoptr (GPtrArray) redexes = liana_term_redexes (liana_rewriting_rules (system), state->term,
                                                      liana_term_strategy_redexes (system), 1, &budget);
  if (redexes->len > 0)
    return g_ptr_array_steal_index (redexes, 0);
  return state->arrival ? liana_move_copy (state->arrival) : NULL;
}

static guint64
add_symbols_beside (guint64 count, const LianaTerms *terms, LianaTerm term, guint argument)
{
  for (guint i = 0; i < liana_term_arity (terms, term); i++)
    count = liana_count_add (
        count, i == argument ? 1 : liana_term_node (terms, liana_term_argument (terms, term, i))->size);
  return count;
}

GArray *
liana_term_drawn_part (LianaSystem *system, const LianaState *state, guint64 *above)
{
  const LianaTerms *terms = liana_rewriting_rules (system)->trs->terms;
  const LianaTermState *self = liana_term_state (state);
  g_autoptr (LianaMove) place = liana_term_node (terms, self->term)->size > LIANA_MAX_DRAWN_POSITIONS
                                    ? place_of_action (system, self)
                                    : NULL;
  const guint length = place ? place->length : 0;

  LianaDrawnPosition top = { self->term, self->naming };
  guint depth = 0;
  for (*above = 0; length - depth > MAX_DRAWN_ANCESTORS; depth++)
    {
      *above = add_symbols_beside (*above, terms, top.term, place->data[depth]);
      top = argument_of (terms, &top, place->data[depth]);
    }

  GArray *part = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (LianaDrawnPosition)), top);
  guint at = 0;
  for (; depth < length; depth++)
    at = unfold (part, terms, at) + place->data[depth];
  unfold (part, terms, at);
  for (guint i = 0; i < part->len && part->len < LIANA_MAX_DRAWN_POSITIONS; i++)
    if (!g_array_index (part, LianaDrawnPosition, i).unfolded)
      unfold (part, terms, i);
  return part;
}
