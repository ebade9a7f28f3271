#include "calculi/term/read-back.h"

#include "core/substitution.h"

/* A frame that waits for the result of a call. */
typedef struct
{
  const LianaInstruction *call;
  const guint32 *frame;
} Waiting;

/* Goes to the frame below, and starts with a NULL call. FALSE at the one of the start. */
static gboolean
next_waiting (const LianaSuspension *suspension, Waiting *waiting)
{
  const guint32 *callee = waiting->call ? waiting->frame : suspension->heap->stack + suspension->moment.frame;
  waiting->call = liana_frame_caller ((const LianaInstruction *) suspension->program->code->data, callee);
  waiting->frame = callee - waiting->call->place - 1;
  return waiting->call->index != LIANA_OUTER_CALL;
}

static const LianaCallSite *
site_of (const LianaSuspension *suspension, const Waiting *waiting)
{
  return &g_array_index (suspension->program->sites, LianaCallSite, waiting->call->site);
}

/* Which argument has the first occurrence of a subterm: those before it have only earlier subterms. */
static guint
branch_to (const LianaSide *side, guint32 above, guint32 subterm)
{
  guint index = 0;
  while (index < liana_side_arity (side, above) && liana_side_arguments (side, above)[index] < subterm)
    index++;
  return index;
}

/* Steps */

guint64 *
liana_side_total_steps (const LianaSide *side, const guint64 *at_tops, guint32 count)
{
  guint64 *totals = g_new (guint64, count + 1);
  for (guint32 i = 0; i < count; i++)
    {
      totals[i] = at_tops[i];
      for (guint k = 0; k < liana_side_arity (side, i); k++)
        totals[i] = liana_steps_add (totals[i], totals[liana_side_arguments (side, i)[k]]);
    }
  return totals;
}

/* The steps below and to the left of the first occurrence of a subterm. */
static guint64
steps_before (const LianaSide *side, guint32 subterm, const guint64 *at_tops)
{
  g_autofree guint64 *totals = liana_side_total_steps (side, at_tops, subterm);
  guint64 steps = 0;
  for (guint32 at = side->length - 1;;)
    {
      const guint branch = branch_to (side, at, subterm);
      for (guint k = 0; k < branch; k++)
        steps = liana_steps_add (steps, totals[liana_side_arguments (side, at)[k]]);
      if (at == subterm)
        return steps;
      at = liana_side_arguments (side, at)[branch];
    }
}

/* The steps on the clocks of a right side are charged at its end, so none of them has been counted. */
static guint64
uncharged_steps (const LianaCallSite *site, const guint32 *frame)
{
  g_autofree guint64 *at_tops = NULL;
  for (guint32 i = 0; i < site->subterm; i++)
    if (site->side->subterms[i].clock != LIANA_NO_REGISTER)
      {
        at_tops = at_tops ? at_tops : g_new0 (guint64, site->subterm);
        at_tops[i] = liana_clock_read (frame + site->side->subterms[i].clock);
      }
  return at_tops ? steps_before (site->side, site->subterm, at_tops) : 0;
}

guint64
liana_suspension_steps (const LianaSuspension *suspension, gboolean *in_condition)
{
  guint64 steps = liana_steps_add (suspension->moment.steps, 0);
  gboolean tests = FALSE;
  for (Waiting waiting = { 0 }; next_waiting (suspension, &waiting);)
    {
      const LianaCallSite *site = site_of (suspension, &waiting);
      if (site->side)
        steps = liana_steps_add (steps, 1 + uncharged_steps (site, waiting.frame));
      else if (site->function != LIANA_NO_SYMBOL)
        {
          steps = 0;
          tests = TRUE;
        }
      if (site->clock != LIANA_NO_REGISTER)
        steps = liana_steps_add (steps, liana_clock_read (waiting.frame + site->clock));
    }
  if (in_condition)
    *in_condition = tests;
  return liana_steps_add (steps, steps_before (suspension->start, suspension->slot, suspension->start_steps));
}

/* The term */

typedef struct
{
  LianaExport export;
  LianaTerms *terms;
  LianaSubstitution *bindings; /* of the rule at hand */
  GArray *path;                /* guint32: subterms */
  GArray *arguments;           /* LianaTerm */
} Reader;

static LianaTerm *
room_for_arguments (const Reader *reader, guint arity)
{
  if (reader->arguments->len < arity)
    g_array_set_size (reader->arguments, arity);
  return (LianaTerm *) reader->arguments->data;
}

static LianaTerm
read_redex (Reader *reader, LianaSymbol symbol, const guint32 *frame)
{
  const guint arity = liana_symbol_info (reader->terms, symbol)->arity;
  LianaTerm *arguments = room_for_arguments (reader, arity);
  for (guint k = 0; k < arity; k++)
    if ((arguments[k] = liana_export_term (&reader->export, frame[k])) == LIANA_NO_TERM)
      return LIANA_NO_TERM;
  return liana_terms_apply (reader->terms, symbol, arguments);
}

static gboolean
bind_variables (Reader *reader, const LianaSide *side, const guint32 *frame)
{
  liana_substitution_truncate (reader->bindings, 0);
  for (const LianaSubterm *subterm = side->subterms; subterm < side->subterms + side->length; subterm++)
    if (subterm->bound)
      {
        const LianaTerm value = liana_export_term (&reader->export, frame[subterm->place]);
        if (value == LIANA_NO_TERM)
          return FALSE;
        liana_substitution_bind (reader->bindings, liana_term_symbol (reader->terms, subterm->term), value);
      }
  return TRUE;
}

/* The side with `inner` at the first occurrence of a subterm. */
static LianaTerm
read_side (Reader *reader, const LianaSide *side, guint32 subterm, const guint32 *frame, LianaTerm inner)
{
  if (!bind_variables (reader, side, frame))
    return LIANA_NO_TERM;
  for (guint32 at = side->length - 1; at != subterm;
       at = liana_side_arguments (side, at)[branch_to (side, at, subterm)])
    g_array_append_val (reader->path, at);
  while (reader->path->len > 0)
    {
      const guint32 at = g_array_index (reader->path, guint32, --reader->path->len);
      const guint arity = liana_side_arity (side, at), branch = branch_to (side, at, subterm);
      LianaTerm *arguments = room_for_arguments (reader, arity);
      for (guint k = 0; k < arity; k++)
        {
          const LianaSubterm *argument = &side->subterms[liana_side_arguments (side, at)[k]];
          arguments[k] = k == branch ? inner
                         : k < branch
                             ? liana_export_term (&reader->export, frame[argument->place])
                             : liana_term_substitute (reader->terms, argument->term, reader->bindings);
          if (arguments[k] == LIANA_NO_TERM)
            return LIANA_NO_TERM;
        }
      inner = liana_terms_apply (reader->terms, liana_term_symbol (reader->terms, side->subterms[at].term),
                                 arguments);
    }
  return inner;
}

/* What happens above the lowest frame that waits for a condition is no part of the state. */
static LianaTerm
read_innermost_redex (Reader *reader, const LianaSuspension *suspension, Waiting *found)
{
  for (Waiting waiting = { 0 }; next_waiting (suspension, &waiting);)
    if (site_of (suspension, &waiting)->function != LIANA_NO_SYMBOL)
      *found = waiting;
  return found->call ? read_redex (reader, site_of (suspension, found)->function, found->frame)
                     : read_redex (reader, suspension->moment.symbol,
                                   suspension->heap->stack + suspension->moment.frame);
}

LianaTerm
liana_suspension_term (const LianaSuspension *suspension, LianaTerms *terms, LianaBudget *budget)
{
  g_autoptr (LianaSubstitution) bindings = liana_substitution_new ();
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) arguments = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  Reader reader = { liana_export_begin (suspension->heap, terms, budget), terms, bindings, path, arguments };

  Waiting waiting = { 0 };
  LianaTerm term = read_innermost_redex (&reader, suspension, &waiting);
  while (term != LIANA_NO_TERM && next_waiting (suspension, &waiting))
    {
      const LianaCallSite *site = site_of (suspension, &waiting);
      if (budget && !liana_budget_spend (budget, 1))
        term = LIANA_NO_TERM;
      else if (site->side)
        term = read_side (&reader, site->side, site->subterm, waiting.frame, term);
    }
  if (term != LIANA_NO_TERM)
    term = read_side (&reader, suspension->start, suspension->slot, suspension->heap->stack, term);
  liana_export_end (&reader.export);
  return term;
}
