/* Feeds a term to the machine, and supervises the run: its limits, and a checkpoint to fall back on. */
#include "calculi/term/normaliser.h"

#include "calculi/term/read-back.h"

/* What a word of the heap or the stack costs at the height of a collection. */
#define BYTES_PER_WORD 16
/* Keeps addresses clear of the bit that marks other words. */
#define MAX_WORDS (1 << 29)
/* What a distinct subterm of the start may take, on the stack and in the heap. */
#define WORDS_PER_SUBTERM 8
/* How many words the counting of steps may look at: at first, and then for each call. */
#define FREE_REVIEW_WORDS (1 << 22)
#define REVIEW_WORDS_PER_CALL 8

typedef struct
{
  LianaMachine *machine;
  LianaTerms *terms;
  LianaNormalising how;
  LianaBudget *budget;

  LianaSide *start;     /* its subterms have the slots at the bottom of the stack */
  guint64 *start_steps; /* by subterm: those at its top */
  guint32 slot;         /* the one being evaluated */

  guint64 calls;
  LianaSuspension now;
  guint64 next_review;  /* in calls: until then the steps stay within the limit, unless some are saved */
  guint64 review_words; /* looked at so far */

  LianaSuspension checkpoint; /* with a heap of its own, or without one for the start */
  guint64 checkpoint_calls;
  gboolean was_small;
} Run;

static gsize
words_in_use (const Run *run)
{
  return run->machine->heap.old_top - run->machine->heap.old + run->now.moment.frame;
}

static gboolean
is_small (const Run *run)
{
  return words_in_use (run) <= run->how.max_words + WORDS_PER_SUBTERM * (gsize) run->start->length;
}

static void
drop_checkpoint (Run *run)
{
  if (run->checkpoint.heap)
    liana_heap_clear (run->checkpoint.heap);
  g_clear_pointer (&run->checkpoint.heap, g_free);
}

static void
take_checkpoint (Run *run)
{
  const LianaHeap *heap = &run->machine->heap;
  drop_checkpoint (run);
  run->checkpoint = run->now;
  run->checkpoint.heap = liana_heap_copy (heap, run->now.moment.frame + heap->arities[run->now.moment.symbol],
                                          run->machine->program->n_symbols);
  run->checkpoint_calls = run->calls;
}

/* Counts the steps, which means walking down the stack. FALSE if the machine should go no further. */
static gboolean
review_steps (Run *run)
{
  gboolean in_condition;
  const guint64 steps = liana_suspension_steps (&run->now, &in_condition);

  run->review_words += words_in_use (run) + run->machine->heap.old;
  if (steps + in_condition >= run->how.max_steps
      || run->review_words > FREE_REVIEW_WORDS + REVIEW_WORDS_PER_CALL * run->calls)
    return FALSE;
  /* Each call makes one step at most, and so does the rule that waits for its condition. */
  run->next_review = run->calls + MIN (run->how.max_steps - steps - in_condition, LIANA_MAX_COUNTED_STEPS);
  if (is_small (run))
    take_checkpoint (run);
  return TRUE;
}

static gboolean
is_past_limit (const Run *run)
{
  return run->how.max_steps < LIANA_MAX_COUNTED_STEPS
         && liana_suspension_steps (&run->now, NULL) > run->how.max_steps;
}

static guint64
supervise (LianaMoment moment, guint calls, gpointer data)
{
  Run *run = data;
  LianaBudget *budget = run->budget;
  run->now = (LianaSuspension){
    run->machine->program, &run->machine->heap, moment, run->start, run->start_steps, run->slot
  };
  budget->done = run->calls += calls;

  const guint64 words = words_in_use (run);
  if (words > MAX_WORDS || (budget->memory_limit > 0 && words > budget->memory_limit / BYTES_PER_WORD))
    liana_budget_stop (budget, LIANA_STOP_MEMORY);
  if (!liana_budget_spend (budget, calls) || (run->calls >= run->next_review && !review_steps (run)))
    return 0;

  /* A run that hovers around that size must not spend its time on copies. */
  if (run->how.max_words > 0 && run->was_small && !is_small (run)
      && (!run->checkpoint.heap || run->calls - run->checkpoint_calls > words) && !is_past_limit (run))
    take_checkpoint (run);
  run->was_small = is_small (run);
  return MIN (run->next_review - run->calls, (guint64) budget->until_poll);
}

static void
evaluate_start (Run *run)
{
  liana_machine_start (run->machine, run->how.remembers, supervise, run);
  for (; run->slot < run->start->length && !run->machine->stopped; run->slot++)
    run->start_steps[run->slot] =
        liana_machine_evaluate (run->machine, run->start->subterms[run->slot].term, run->slot,
                                liana_side_arguments (run->start, run->slot));
}

/* These two give LIANA_NO_TERM if the steps are too many, or the budget, which may be NULL, stops. */

static LianaNormalised
read_normal_form (const Run *run, LianaBudget *budget)
{
  const guint32 top = run->start->length - 1;
  g_autofree guint64 *steps = liana_side_total_steps (run->start, run->start_steps, top + 1);
  if (steps[top] > run->how.max_steps)
    return (LianaNormalised){ LIANA_NO_TERM };
  LianaExport export = liana_export_begin (&run->machine->heap, run->terms, budget);
  const LianaTerm term = liana_export_term (&export, run->machine->heap.stack[top]);
  liana_export_end (&export);
  return (LianaNormalised){ term, steps[top], term != LIANA_NO_TERM };
}

static LianaNormalised
read_suspension (const Run *run, const LianaSuspension *suspension, LianaBudget *budget)
{
  if (budget && budget->stop != LIANA_STOP_NONE)
    return (LianaNormalised){ LIANA_NO_TERM };
  const guint64 steps = liana_suspension_steps (suspension, NULL);
  if (steps > run->how.max_steps)
    return (LianaNormalised){ LIANA_NO_TERM };
  return (LianaNormalised){ liana_suspension_term (suspension, run->terms, budget), steps };
}

/* Compiled when first needed, and again when there are new symbols. */
static LianaMachine *
machine_of (LianaRuleSet *rules)
{
  if (rules->machine && rules->machine->program->n_symbols != rules->trs->terms->symbols->len)
    g_clear_pointer (&rules->machine, liana_machine_free);
  if (!rules->machine)
    rules->machine = liana_machine_new (rules);
  return rules->machine;
}

LianaNormalised
liana_normalise (LianaRuleSet *rules, LianaTerm term, LianaNormalising how, LianaBudget *budget)
{
  LianaTerms *terms = rules->trs->terms;
  g_autoptr (LianaSide) start = liana_side_new (terms, term);
  g_autofree guint64 *start_steps = g_new (guint64, start->length);
  Run run = { machine_of (rules), terms, how, budget, start, start_steps, .next_review = how.max_steps,
              .was_small = TRUE };
  evaluate_start (&run);

  LianaBudget *patience = how.max_words > 0 && is_small (&run) ? NULL : budget;
  LianaNormalised reached =
      run.machine->stopped ? read_suspension (&run, &run.now, patience) : read_normal_form (&run, patience);
  /* An unfinished run may have left a very large heap. */
  if (!reached.normal)
    liana_machine_reset (run.machine);
  if (reached.term == LIANA_NO_TERM && run.checkpoint.heap)
    reached = read_suspension (&run, &run.checkpoint, NULL);
  drop_checkpoint (&run);
  return reached.term != LIANA_NO_TERM ? reached : (LianaNormalised){ term };
}

LianaTerm
liana_normal_form (LianaRuleSet *rules, LianaTerm term, LianaBudget *budget)
{
  if (budget->stop != LIANA_STOP_NONE)
    return term;
  const guint64 done = budget->done;
  term = liana_normalise (rules, term, (LianaNormalising){ TRUE, G_MAXUINT64 }, budget).term;
  budget->done = done;
  return term;
}
