/* The interpreter of compiled rules. */
#include "calculi/term/normaliser.h"

#include "calculi/term/memo.h"

/* Calls between two looks at the budget and the stack. */
#define QUANTUM 4096
/* What a word of the heap or the stack costs at the height of a collection. */
#define BYTES_PER_WORD 16
/* A run that is stopped with more than this is not worth the time it would take to export it. */
#define MAX_UNFINISHED_WORDS (1 << 23)
/* Keeps addresses clear of the bit that marks other words. */
#define MAX_WORDS (1 << 29)

#define HOT static inline __attribute__ ((always_inline))

typedef enum
{
  RUNNING,
  HALTING, /* no rule applies any more, so that the pending calls build what was reached */
  GIVEN_UP,
} Phase;

struct LianaNormaliser
{
  LianaProgram *program;
  LianaHeap heap;
  LianaMemo memo;
  GArray *slots; /* guint32, by term: where on the stack the value of a subterm of the start is */
  LianaNormalising how;
  LianaBudget *budget;
  guint64 calls;
  guint granted; /* the fuel of this quantum */
  Phase phase;
};

/* What the compiler should keep in the processor's registers. */
typedef struct
{
  LianaNormaliser *self;
  const LianaInstruction *code, *next;
  guint32 *frame;
  guint32 *words;
  guint64 steps;
  int fuel;
} Machine;

/* Housekeeping, which may move the heap and the stack */

static void
collect (LianaNormaliser *self, gsize frame, gsize depth, gboolean sharing)
{
  self->memo.stale |= liana_heap_collect (&self->heap, frame, depth, sharing);
  if (sharing)
    liana_memo_refresh (&self->memo, &self->heap);
}

/* Makes room for the frames of some calls above `depth`, and returns how many. */
static guint
reserve_stack (LianaNormaliser *self, gsize depth)
{
  LianaHeap *heap = &self->heap;
  const gsize max_frame = self->program->max_frame;
  if (depth + 4 * max_frame > heap->stack_size)
    {
      heap->stack_size = depth + depth / 2 + 8 * max_frame + QUANTUM * MIN (max_frame, 64);
      heap->stack = g_renew (guint32, heap->stack, heap->stack_size);
    }
  return MIN (QUANTUM, (heap->stack_size - depth) / max_frame - 3);
}

static Phase
check_limits (LianaNormaliser *self, gsize depth)
{
  LianaBudget *budget = self->budget;
  const guint64 words = (guint64) self->heap.old_top + depth;
  budget->done = self->calls;
  if (words > MAX_WORDS || (budget->memory_limit > 0 && words > budget->memory_limit / BYTES_PER_WORD))
    liana_budget_stop (budget, LIANA_STOP_MEMORY);
  if (!liana_budget_spend (budget, self->granted))
    return words <= MAX_UNFINISHED_WORDS ? HALTING : GIVEN_UP;
  return self->calls <= self->how.max_calls ? RUNNING : GIVEN_UP;
}

/* Returns the fuel of the next quantum. */
static int
refuel (LianaNormaliser *self, gsize frame, gsize depth)
{
  self->calls += self->granted;
  if (self->phase == RUNNING)
    self->phase = check_limits (self, depth);
  const gboolean sharing =
      self->phase == RUNNING && self->how.remembers && liana_memo_review (&self->memo, self->granted);
  if (sharing != self->heap.tenures)
    collect (self, frame, depth, sharing);
  self->granted = reserve_stack (self, depth);
  return self->phase == RUNNING ? (int) self->granted : 0;
}

/* Step counts */

HOT guint64
add_steps (guint64 a, guint64 b)
{
  return MIN (a + b, LIANA_MAX_COUNTED_STEPS);
}

HOT void
set_clock (guint32 *clock, guint64 steps)
{
  steps = MIN (steps, LIANA_MAX_COUNTED_STEPS);
  clock[0] = LIANA_PLAIN_WORD | (guint32) (steps >> 31);
  clock[1] = LIANA_PLAIN_WORD | (guint32) steps;
}

HOT guint64
read_clock (const guint32 *clock)
{
  return (guint64) (clock[0] & ~LIANA_PLAIN_WORD) << 31 | (clock[1] & ~LIANA_PLAIN_WORD);
}

HOT void
stop_clock (Machine *machine, guint32 *clock)
{
  const guint64 before = read_clock (clock);
  set_clock (clock, machine->steps);
  machine->steps = before;
}

HOT void
charge (Machine *machine, const guint32 *clock, guint32 times)
{
  guint64 steps;
  if (!g_uint64_checked_mul (&steps, read_clock (clock), times))
    steps = LIANA_MAX_COUNTED_STEPS;
  machine->steps = add_steps (machine->steps, MIN (steps, LIANA_MAX_COUNTED_STEPS));
}

/* Instructions. Most symbols have at most two arguments, so two words are moved without asking. */

HOT void
match (Machine *machine, const LianaInstruction *op)
{
  const guint32 *term = machine->words + machine->frame[op->operands[0]];
  if (term[0] != op->symbol)
    {
      machine->next = op->jump;
      return;
    }
  guint32 *unpacked = machine->frame + op->place;
  /* Read word by word: one wide load would stall on a term that has just been written. */
  const volatile guint32 *arguments = term + 1;
  unpacked[0] = arguments[0];
  unpacked[1] = arguments[1];
  for (guint32 i = 2; G_UNLIKELY (i < op->count); i++)
    unpacked[i] = arguments[i];
}

/* Matches come in runs and follow each call, and a test predicts better than the main switch. */
HOT void
match_while_possible (Machine *machine)
{
  while (machine->next->opcode == LIANA_OP_MATCH)
    match (machine, machine->next++);
}

HOT void
switch_on_symbol (Machine *machine, const LianaInstruction *op)
{
  const guint32 index = machine->words[machine->frame[op->operands[0]]] - op->symbol;
  machine->next = index < op->count ? machine->code + op->more[index] : op->jump;
}

HOT void
compare (Machine *machine, const LianaInstruction *op, gboolean wanted)
{
  const guint32 a = machine->frame[op->operands[0]], b = machine->frame[op->operands[1]];
  if (G_UNLIKELY (machine->self->phase == HALTING))
    machine->next = machine->code + LIANA_FIRST_STUCK + op->symbol;
  else if ((a == b
            || (machine->words[a] == machine->words[b] && liana_heap_equal (&machine->self->heap, a, b)))
           != wanted)
    machine->next = op->jump;
}

/* `to` may be the frame itself, unless there are more operands than fit inline. */
HOT void
copy_operands (guint32 *to, const guint32 *frame, const LianaInstruction *op)
{
  const guint32 count = op->count, first = frame[op->operands[0]], second = frame[op->operands[1]];
  if (G_UNLIKELY (count > 2))
    {
      const guint32 third = frame[op->operands[2]], fourth = frame[op->operands[3]];
      to[2] = third;
      to[3] = fourth;
      for (guint32 i = LIANA_INLINE_OPERANDS; i < count; i++)
        to[i] = frame[op->more[i]];
    }
  to[0] = first;
  to[1] = second;
}

/* Returns the room for the instruction's term, with its symbol filled in. */
HOT guint32 *
begin_term (Machine *machine, const LianaInstruction *op)
{
  LianaHeap *heap = &machine->self->heap;
  if (G_UNLIKELY (heap->top + op->count >= heap->limit))
    {
      const gsize frame = machine->frame - heap->stack;
      collect (machine->self, frame, frame + op->place, heap->tenures);
      machine->words = heap->words;
    }
  guint32 *term = machine->words + heap->top;
  term[0] = op->symbol;
  return term;
}

HOT guint32
finish_term (Machine *machine, const LianaInstruction *op)
{
  LianaHeap *heap = &machine->self->heap;
  const guint32 own = heap->top;
  const guint32 address = G_UNLIKELY (heap->tenures)
                              ? liana_memo_share (&machine->self->memo, machine->words, own, op->count)
                              : own;
  if (address == own)
    heap->top = own + op->count + 1;
  return address;
}

HOT guint32
build (Machine *machine, const LianaInstruction *op)
{
  guint32 *term = begin_term (machine, op);
  copy_operands (term + 1, machine->frame, op);
  return finish_term (machine, op);
}

HOT guint32
build_stuck (Machine *machine, const LianaInstruction *op)
{
  guint32 *term = begin_term (machine, op);
  for (guint32 i = 0; i < op->count; i++)
    term[i + 1] = machine->frame[i];
  return finish_term (machine, op);
}

/* The register that waits for a call's result holds the index of the call meanwhile. */
HOT const LianaInstruction *
caller (const Machine *machine)
{
  return machine->code + (machine->frame[-1] & ~LIANA_PLAIN_WORD);
}

HOT void
leave (Machine *machine, guint32 result)
{
  LianaHeap *heap = &machine->self->heap;
  const LianaInstruction *call = caller (machine);
  machine->frame[-1] = result;
  machine->frame -= call->place + 1;
  machine->next = call + 1;
  if (G_UNLIKELY (machine->frame < heap->stack + heap->clean))
    heap->clean = machine->frame - heap->stack;
}

/* Starts a function on the arguments in the frame. */
HOT void
enter (Machine *machine, const LianaInstruction *op)
{
  machine->next = op->jump;
  if (G_LIKELY (--machine->fuel > 0))
    return;
  LianaNormaliser *self = machine->self;
  const gsize frame = machine->frame - self->heap.stack;
  machine->fuel = refuel (self, frame, frame + op->count);
  machine->frame = self->heap.stack + frame;
  machine->words = self->heap.words;
  if (self->phase != RUNNING)
    machine->next =
        machine->code + (self->phase == HALTING ? LIANA_FIRST_STUCK + op->symbol : LIANA_OUTER_CALL + 1);
}

HOT LianaCall
call_in_frame (const guint32 *frame, const LianaInstruction *op)
{
  LianaCall call = { op->symbol };
  for (guint32 i = 0; i < LIANA_INLINE_OPERANDS; i++)
    call.arguments[i] = i < op->count ? frame[i] : 0;
  return call;
}

/* Returns a remembered result, or else runs the function above a frame that will remember it. */
HOT void
recall (Machine *machine, const LianaInstruction *op)
{
  guint32 *frame = machine->frame;
  const LianaCall call = call_in_frame (frame, op);
  const LianaMemory *memory = liana_memo_recall (&machine->self->memo, &call);
  if (memory)
    {
      machine->steps = add_steps (machine->steps, memory->steps);
      leave (machine, memory->result);
      return;
    }
  machine->frame += LIANA_MEMO_PLACE + 1;
  for (guint32 i = 0; i < LIANA_INLINE_OPERANDS; i++)
    frame[i] = machine->frame[i] = call.arguments[i];
  set_clock (frame + LIANA_INLINE_OPERANDS, machine->steps);
  frame[LIANA_MEMO_PLACE] = LIANA_PLAIN_WORD | LIANA_MEMO_CALL;
  machine->steps = 0;
}

HOT void
remember (Machine *machine)
{
  const guint32 *frame = machine->frame;
  if (machine->self->heap.tenures)
    liana_memo_remember (&machine->self->memo, &(LianaMemory){ call_in_frame (frame, caller (machine)),
                                                               frame[LIANA_MEMO_PLACE], machine->steps });
  machine->steps = add_steps (machine->steps, read_clock (frame + LIANA_INLINE_OPERANDS));
  leave (machine, frame[LIANA_MEMO_PLACE]);
}

HOT void
call (Machine *machine, const LianaInstruction *op)
{
  guint32 *callee = machine->frame + op->place + 1;
  copy_operands (callee, machine->frame, op);
  callee[-1] = LIANA_PLAIN_WORD | op->index;
  machine->frame = callee;
  enter (machine, op);
  if (G_UNLIKELY (machine->self->heap.tenures) && op->count <= LIANA_INLINE_OPERANDS)
    recall (machine, op);
}

HOT void
call_last (Machine *machine, const LianaInstruction *op)
{
  guint32 *frame = machine->frame;
  if (G_LIKELY (op->count <= LIANA_INLINE_OPERANDS))
    copy_operands (frame, frame, op);
  else
    {
      copy_operands (frame + op->place, frame, op);
      for (guint32 i = 0; i < op->count; i++)
        frame[i] = frame[op->place + i];
    }
  enter (machine, op);
}

/* A recursion under a constructor ends in a run of these. */
HOT void
build_last (Machine *machine, const LianaInstruction *op)
{
  for (;; op = machine->next)
    {
      machine->steps++;
      leave (machine, build (machine, op));
      if (machine->next->opcode != LIANA_OP_BUILD_LAST)
        return;
    }
}

/* Runs until the outer call returns. */
G_GNUC_NO_INLINE static void
execute (Machine *saved)
{
  Machine machine = *saved;
  for (;;)
    {
      const LianaInstruction *op = machine.next++;
      switch (op->opcode)
        {
        case LIANA_OP_MATCH:
          match (&machine, op);
          match_while_possible (&machine);
          break;
        case LIANA_OP_SWITCH:
          switch_on_symbol (&machine, op);
          match_while_possible (&machine);
          break;
        case LIANA_OP_SAME:
          compare (&machine, op, TRUE);
          break;
        case LIANA_OP_DIFFERENT:
          compare (&machine, op, FALSE);
          break;
        case LIANA_OP_LOAD:
          machine.frame[op->place] = op->operands[0];
          break;
        case LIANA_OP_BUILD:
          machine.frame[op->place] = build (&machine, op);
          break;
        case LIANA_OP_CALL:
          call (&machine, op);
          match_while_possible (&machine);
          break;
        case LIANA_OP_RETURN:
          machine.steps++;
          leave (&machine, machine.frame[op->operands[0]]);
          break;
        case LIANA_OP_BUILD_LAST:
          build_last (&machine, op);
          break;
        case LIANA_OP_CALL_LAST:
          machine.steps++;
          call_last (&machine, op);
          match_while_possible (&machine);
          break;
        case LIANA_OP_STUCK:
          leave (&machine, build_stuck (&machine, op));
          break;
        case LIANA_OP_START_CLOCK:
          set_clock (machine.frame + op->place, machine.steps);
          machine.steps = 0;
          break;
        case LIANA_OP_STOP_CLOCK:
          stop_clock (&machine, machine.frame + op->place);
          break;
        case LIANA_OP_CHARGE:
          charge (&machine, machine.frame + op->place, op->operands[0]);
          break;
        case LIANA_OP_REMEMBER:
          remember (&machine);
          break;
        case LIANA_OP_HALT:
          *saved = machine;
          return;
        default:
          __builtin_unreachable ();
        }
    }
}

/* The start term */

/* Puts the normal form of a subterm on the stack, above those of its arguments. Returns its steps. */
static guint64
evaluate (Machine *machine, const LianaTerms *terms, LianaTerm term, guint32 slot, const guint64 *steps)
{
  LianaNormaliser *self = machine->self;
  LianaHeap *heap = &self->heap;
  const LianaSymbol symbol = liana_term_symbol (terms, term);
  const guint room = reserve_stack (self, slot);
  g_array_index (self->slots, guint32, term) = slot;
  heap->clean = MIN (heap->clean, slot);
  heap->stack[slot] =
      GPOINTER_TO_UINT (g_hash_table_lookup (self->program->address, GUINT_TO_POINTER (term)));
  if (heap->stack[slot] != 0)
    return 0;

  heap->stack[slot] = LIANA_PLAIN_WORD | LIANA_OUTER_CALL;
  machine->frame = heap->stack + slot + 1;
  machine->fuel = MIN (machine->fuel, (int) room);
  machine->steps = 0;
  for (guint i = 0; i < heap->arities[symbol]; i++)
    {
      const guint32 argument = g_array_index (self->slots, guint32, liana_term_argument (terms, term, i));
      machine->frame[i] = heap->stack[argument];
      machine->steps = add_steps (machine->steps, steps[argument]);
    }
  enter (machine, &(LianaInstruction){ .count = heap->arities[symbol],
                                       .symbol = symbol,
                                       .jump = machine->code + self->program->entries[symbol] });
  execute (machine);
  return add_steps (machine->steps, 0);
}

static LianaNormaliser *
normaliser_of (LianaRuleSet *rules)
{
  if (rules->normaliser && rules->normaliser->program->n_symbols == rules->trs->terms->symbols->len)
    return rules->normaliser;
  g_clear_pointer (&rules->normaliser, liana_normaliser_free);
  LianaNormaliser *self = rules->normaliser = g_new0 (LianaNormaliser, 1);
  self->program = liana_program_new (rules);
  self->slots = g_array_new (FALSE, FALSE, sizeof (guint32));
  liana_heap_init (&self->heap, self->program, rules->trs->terms);
  liana_memo_init (&self->memo);
  return self;
}

void
liana_normaliser_free (LianaNormaliser *self)
{
  liana_program_free (self->program);
  liana_heap_clear (&self->heap);
  liana_memo_clear (&self->memo);
  g_array_unref (self->slots);
  g_free (self);
}

LianaNormalised
liana_normalise (LianaRuleSet *rules, LianaTerm term, LianaNormalising how, LianaBudget *budget)
{
  LianaTerms *terms = rules->trs->terms;
  LianaNormaliser *self = normaliser_of (rules);
  self->how = how;
  self->budget = budget;
  self->calls = self->granted = 0;
  self->phase = RUNNING;
  g_array_set_size (self->slots, MAX (self->slots->len, term + 1));

  g_autoptr (GArray) subterms = liana_term_subterms (terms, term);
  g_autofree guint64 *steps = g_new0 (guint64, subterms->len);
  Machine machine = { self, (const LianaInstruction *) self->program->code->data, .words = self->heap.words };
  for (guint32 slot = 0; slot < subterms->len && self->phase != GIVEN_UP; slot++)
    steps[slot] = evaluate (&machine, terms, g_array_index (subterms, LianaTerm, slot), slot, steps);

  LianaNormalised reached = { LIANA_NO_TERM, steps[subterms->len - 1] };
  if (self->phase != GIVEN_UP)
    reached.term = liana_heap_export (&self->heap, self->heap.stack[subterms->len - 1], terms,
                                      self->phase == RUNNING ? budget : NULL);
  /* A run that was stopped may have left a very large heap. */
  if (self->phase != RUNNING)
    g_clear_pointer (&rules->normaliser, liana_normaliser_free);
  return reached;
}

LianaTerm
liana_normal_form (LianaRuleSet *rules, LianaTerm term, LianaBudget *budget)
{
  if (budget->stop != LIANA_STOP_NONE)
    return term;
  const guint64 done = budget->done;
  const LianaNormalised reached =
      liana_normalise (rules, term, (LianaNormalising){ TRUE, G_MAXUINT64 }, budget);
  budget->done = done;
  return reached.term != LIANA_NO_TERM ? reached.term : term;
}
