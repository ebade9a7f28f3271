#include "calculi/term/machine.h"

/* The most calls between two looks at the supervisor and the stack. */
#define QUANTUM 4096

#define HOT static inline __attribute__ ((always_inline))

/* What the compiler should keep in the processor's registers. */
typedef struct
{
  LianaMachine *machine;
  const LianaInstruction *code, *next;
  guint32 *frame;
  guint32 *words;
  guint64 steps;
  int fuel;
} Cpu;

/* Housekeeping, which may move the heap and the stack */

static void
collect (LianaMachine *machine, gsize frame, gsize depth, gboolean sharing)
{
  machine->memo.stale |= liana_heap_collect (&machine->heap, frame, depth, sharing);
  if (sharing)
    liana_memo_refresh (&machine->memo, &machine->heap);
}

/* Makes room for the frames of some calls above `depth`, and returns how many. */
static guint
reserve_stack (LianaMachine *machine, gsize depth)
{
  LianaHeap *heap = &machine->heap;
  const gsize max_frame = machine->program->max_frame;
  if (depth + 4 * max_frame > heap->stack_size)
    {
      heap->stack_size = depth + depth / 2 + 8 * max_frame + QUANTUM * MIN (max_frame, 64);
      heap->stack = g_renew (guint32, heap->stack, heap->stack_size);
    }
  return MIN (QUANTUM, (heap->stack_size - depth) / max_frame - 3);
}

/* Returns the fuel of the next quantum. */
static int
refuel (LianaMachine *machine, LianaMoment now)
{
  const gsize depth = now.frame + machine->heap.arities[now.symbol];
  const guint64 allowed = machine->supervise (now, machine->granted, machine->user_data);
  machine->stopped = allowed == 0;
  if (machine->stopped)
    return 0;
  const gboolean sharing = machine->remembers && liana_memo_review (&machine->memo, machine->granted);
  if (sharing != machine->heap.tenures)
    collect (machine, now.frame, depth, sharing);
  const guint room = reserve_stack (machine, depth);
  machine->granted = MIN (room, allowed);
  return (int) machine->granted;
}

/* Step counts */

HOT void
set_clock (guint32 *clock, guint64 steps)
{
  steps = MIN (steps, LIANA_MAX_COUNTED_STEPS);
  clock[0] = LIANA_PLAIN_WORD | (guint32) (steps >> 31);
  clock[1] = LIANA_PLAIN_WORD | (guint32) steps;
}

HOT void
stop_clock (Cpu *cpu, guint32 *clock)
{
  const guint64 before = liana_clock_read (clock);
  set_clock (clock, cpu->steps);
  cpu->steps = before;
}

HOT void
charge (Cpu *cpu, const guint32 *clock, guint32 times)
{
  guint64 steps;
  if (!g_uint64_checked_mul (&steps, liana_clock_read (clock), times))
    steps = LIANA_MAX_COUNTED_STEPS;
  cpu->steps = liana_steps_add (cpu->steps, MIN (steps, LIANA_MAX_COUNTED_STEPS));
}

/* Instructions. Most symbols have at most two arguments, so two words are moved without asking. */

HOT void
match (Cpu *cpu, const LianaInstruction *op)
{
  const guint32 *term = cpu->words + cpu->frame[op->operands[0]];
  if (term[0] != op->symbol)
    {
      cpu->next = op->jump;
      return;
    }
  guint32 *unpacked = cpu->frame + op->place;
  /* Read word by word: one wide load would stall on a term that has just been written. */
  const volatile guint32 *arguments = term + 1;
  unpacked[0] = arguments[0];
  unpacked[1] = arguments[1];
  for (guint32 i = 2; G_UNLIKELY (i < op->count); i++)
    unpacked[i] = arguments[i];
}

/* Matches come in runs and follow each call, and a test predicts better than the main switch. */
HOT void
match_while_possible (Cpu *cpu)
{
  while (cpu->next->opcode == LIANA_OP_MATCH)
    match (cpu, cpu->next++);
}

HOT void
switch_on_symbol (Cpu *cpu, const LianaInstruction *op)
{
  const guint32 index = cpu->words[cpu->frame[op->operands[0]]] - op->symbol;
  cpu->next = index < op->count ? cpu->code + op->more[index] : op->jump;
}

HOT void
compare (Cpu *cpu, const LianaInstruction *op, gboolean wanted)
{
  const guint32 a = cpu->frame[op->operands[0]], b = cpu->frame[op->operands[1]];
  guint64 effort = 0;
  if ((a == b || (cpu->words[a] == cpu->words[b] && liana_heap_equal (&cpu->machine->heap, a, b, &effort)))
      != wanted)
    cpu->next = op->jump;
  /* So that the next call looks at the limits. */
  if (G_UNLIKELY (effort > QUANTUM))
    cpu->fuel = 0;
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
begin_term (Cpu *cpu, const LianaInstruction *op)
{
  LianaHeap *heap = &cpu->machine->heap;
  if (G_UNLIKELY (heap->top + op->count >= heap->limit))
    {
      const gsize frame = cpu->frame - heap->stack;
      collect (cpu->machine, frame, frame + op->place, heap->tenures);
      cpu->words = heap->words;
    }
  guint32 *term = cpu->words + heap->top;
  term[0] = op->symbol;
  return term;
}

HOT guint32
finish_term (Cpu *cpu, const LianaInstruction *op)
{
  LianaHeap *heap = &cpu->machine->heap;
  const guint32 own = heap->top;
  const guint32 address =
      G_UNLIKELY (heap->tenures) ? liana_memo_share (&cpu->machine->memo, cpu->words, own, op->count) : own;
  if (address == own)
    heap->top = own + op->count + 1;
  return address;
}

HOT guint32
build (Cpu *cpu, const LianaInstruction *op)
{
  guint32 *term = begin_term (cpu, op);
  copy_operands (term + 1, cpu->frame, op);
  return finish_term (cpu, op);
}

HOT guint32
build_stuck (Cpu *cpu, const LianaInstruction *op)
{
  guint32 *term = begin_term (cpu, op);
  for (guint32 i = 0; i < op->count; i++)
    term[i + 1] = cpu->frame[i];
  return finish_term (cpu, op);
}

HOT void
leave (Cpu *cpu, guint32 result)
{
  LianaHeap *heap = &cpu->machine->heap;
  const LianaInstruction *call = liana_frame_caller (cpu->code, cpu->frame);
  cpu->frame[-1] = result;
  cpu->frame -= call->place + 1;
  cpu->next = call + 1;
  if (G_UNLIKELY (cpu->frame < heap->stack + heap->clean))
    heap->clean = cpu->frame - heap->stack;
}

/* Starts a function on the arguments in the frame. FALSE if the supervisor stops the machine instead. */
HOT gboolean
enter (Cpu *cpu, const LianaInstruction *op)
{
  cpu->next = op->jump;
  if (G_LIKELY (--cpu->fuel > 0))
    return TRUE;
  LianaMachine *machine = cpu->machine;
  const gsize frame = cpu->frame - machine->heap.stack;
  cpu->fuel = refuel (machine, (LianaMoment){ frame, op->symbol, cpu->steps });
  cpu->frame = machine->heap.stack + frame;
  cpu->words = machine->heap.words;
  if (machine->stopped)
    cpu->next = cpu->code + LIANA_OUTER_CALL + 1;
  return !machine->stopped;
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
recall (Cpu *cpu, const LianaInstruction *op)
{
  guint32 *frame = cpu->frame;
  const LianaCall call = call_in_frame (frame, op);
  const LianaMemory *memory = liana_memo_recall (&cpu->machine->memo, &call);
  if (memory)
    {
      cpu->steps = liana_steps_add (cpu->steps, memory->steps);
      leave (cpu, memory->result);
      return;
    }
  cpu->frame += LIANA_MEMO_PLACE + 1;
  for (guint32 i = 0; i < LIANA_INLINE_OPERANDS; i++)
    frame[i] = cpu->frame[i] = call.arguments[i];
  set_clock (frame + LIANA_INLINE_OPERANDS, cpu->steps);
  frame[LIANA_MEMO_PLACE] = LIANA_PLAIN_WORD | LIANA_MEMO_CALL;
  cpu->steps = 0;
}

HOT void
remember (Cpu *cpu)
{
  const guint32 *frame = cpu->frame;
  if (cpu->machine->heap.tenures)
    liana_memo_remember (&cpu->machine->memo,
                         &(LianaMemory){ call_in_frame (frame, liana_frame_caller (cpu->code, cpu->frame)),
                                         frame[LIANA_MEMO_PLACE], cpu->steps });
  cpu->steps = liana_steps_add (cpu->steps, liana_clock_read (frame + LIANA_INLINE_OPERANDS));
  leave (cpu, frame[LIANA_MEMO_PLACE]);
}

HOT void
call (Cpu *cpu, const LianaInstruction *op)
{
  guint32 *callee = cpu->frame + op->place + 1;
  copy_operands (callee, cpu->frame, op);
  callee[-1] = LIANA_PLAIN_WORD | op->index;
  cpu->frame = callee;
  if (enter (cpu, op) && G_UNLIKELY (cpu->machine->heap.tenures) && op->count <= LIANA_INLINE_OPERANDS)
    recall (cpu, op);
}

HOT void
call_last (Cpu *cpu, const LianaInstruction *op)
{
  guint32 *frame = cpu->frame;
  if (G_LIKELY (op->count <= LIANA_INLINE_OPERANDS))
    copy_operands (frame, frame, op);
  else
    {
      copy_operands (frame + op->place, frame, op);
      for (guint32 i = 0; i < op->count; i++)
        frame[i] = frame[op->place + i];
    }
  enter (cpu, op);
}

/* A recursion under a constructor ends in a run of these. */
HOT void
build_last (Cpu *cpu, const LianaInstruction *op)
{
  for (;; op = cpu->next)
    {
      cpu->steps++;
      leave (cpu, build (cpu, op));
      if (cpu->next->opcode != LIANA_OP_BUILD_LAST)
        return;
    }
}

/* Runs until the outer call returns. */
G_GNUC_NO_INLINE static void
execute (Cpu *saved)
{
  Cpu cpu = *saved;
  for (;;)
    {
      const LianaInstruction *op = cpu.next++;
      switch (op->opcode)
        {
        case LIANA_OP_MATCH:
          match (&cpu, op);
          match_while_possible (&cpu);
          break;
        case LIANA_OP_SWITCH:
          switch_on_symbol (&cpu, op);
          match_while_possible (&cpu);
          break;
        case LIANA_OP_SAME:
          compare (&cpu, op, TRUE);
          break;
        case LIANA_OP_DIFFERENT:
          compare (&cpu, op, FALSE);
          break;
        case LIANA_OP_LOAD:
          cpu.frame[op->place] = op->operands[0];
          break;
        case LIANA_OP_BUILD:
          cpu.frame[op->place] = build (&cpu, op);
          break;
        case LIANA_OP_CALL:
          call (&cpu, op);
          match_while_possible (&cpu);
          break;
        case LIANA_OP_RETURN:
          cpu.steps++;
          leave (&cpu, cpu.frame[op->operands[0]]);
          break;
        case LIANA_OP_BUILD_LAST:
          build_last (&cpu, op);
          break;
        case LIANA_OP_CALL_LAST:
          cpu.steps++;
          call_last (&cpu, op);
          match_while_possible (&cpu);
          break;
        case LIANA_OP_STUCK:
          leave (&cpu, build_stuck (&cpu, op));
          break;
        case LIANA_OP_START_CLOCK:
          set_clock (cpu.frame + op->place, cpu.steps);
          cpu.steps = 0;
          break;
        case LIANA_OP_STOP_CLOCK:
          stop_clock (&cpu, cpu.frame + op->place);
          break;
        case LIANA_OP_CHARGE:
          charge (&cpu, cpu.frame + op->place, op->operands[0]);
          break;
        case LIANA_OP_REMEMBER:
          remember (&cpu);
          break;
        case LIANA_OP_HALT:
          *saved = cpu;
          return;
        default:
          __builtin_unreachable ();
        }
    }
}

guint64
liana_machine_evaluate (LianaMachine *machine, LianaTerm term, guint32 slot, const guint32 *arguments)
{
  LianaHeap *heap = &machine->heap;
  const LianaSymbol symbol = liana_term_symbol (machine->terms, term);
  const int room = (int) reserve_stack (machine, slot);
  heap->clean = MIN (heap->clean, slot);
  heap->stack[slot] =
      GPOINTER_TO_UINT (g_hash_table_lookup (machine->program->address, GUINT_TO_POINTER (term)));
  if (heap->stack[slot] != 0)
    return 0;

  heap->stack[slot] = LIANA_PLAIN_WORD | LIANA_OUTER_CALL;
  Cpu cpu = { machine, (const LianaInstruction *) machine->program->code->data,
              .frame = heap->stack + slot + 1, .words = heap->words, .fuel = MIN (machine->fuel, room) };
  for (guint i = 0; i < heap->arities[symbol]; i++)
    cpu.frame[i] = heap->stack[arguments[i]];
  enter (&cpu, &(LianaInstruction){ .symbol = symbol, .jump = cpu.code + machine->program->entries[symbol] });
  execute (&cpu);
  machine->fuel = cpu.fuel;
  return liana_steps_add (cpu.steps, 0);
}

void
liana_machine_start (LianaMachine *machine, gboolean remembers, LianaSupervisor supervise, gpointer user_data)
{
  machine->remembers = remembers;
  machine->supervise = supervise;
  machine->user_data = user_data;
  machine->granted = machine->fuel = 0;
  machine->stopped = FALSE;
}

LianaMachine *
liana_machine_new (const LianaRuleSet *rules)
{
  LianaMachine *machine = g_new (LianaMachine, 1);
  *machine = (LianaMachine){ rules->trs->terms, liana_program_new (rules) };
  liana_machine_reset (machine);
  return machine;
}

void
liana_machine_reset (LianaMachine *machine)
{
  liana_heap_clear (&machine->heap);
  liana_memo_clear (&machine->memo);
  liana_heap_init (&machine->heap, machine->program, machine->terms);
  liana_memo_init (&machine->memo);
}

void
liana_machine_free (LianaMachine *machine)
{
  liana_program_free (machine->program);
  liana_heap_clear (&machine->heap);
  liana_memo_clear (&machine->memo);
  g_free (machine);
}
