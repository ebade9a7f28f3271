/* The interpreter of compiled rules (program.h). */
#pragma once

#include "calculi/term/memo.h"

/* Step counts stop here. */
#define LIANA_MAX_COUNTED_STEPS ((G_GUINT64_CONSTANT (1) << 62) - 1)

/* A function is about to start on the arguments in a frame. Only then can the machine be stopped. */
typedef struct
{
  gsize frame; /* on the stack */
  LianaSymbol symbol;
  guint64 steps; /* since the last clock was started; see read-back.h for the whole count */
} LianaMoment;

/* Hears how many calls were made since the last time. Returns how many more may be, or 0 to stop. */
typedef guint64 (*LianaSupervisor) (LianaMoment now, guint calls, gpointer user_data);

typedef struct LianaMachine
{
  const LianaTerms *terms;
  LianaProgram *program;
  LianaHeap heap;
  LianaMemo memo;

  gboolean remembers;
  LianaSupervisor supervise;
  gpointer user_data;
  guint granted; /* the calls until the supervisor is asked again */
  int fuel;      /* what is left of those */
  gboolean stopped;
} LianaMachine;

LianaMachine *liana_machine_new (const LianaRuleSet *rules);
void liana_machine_free (LianaMachine *machine);
/* Forgets all terms, and gives their memory back. */
void liana_machine_reset (LianaMachine *machine);
/* Begins a run, in which the supervisor hears of the first call. */
void liana_machine_start (LianaMachine *machine, gboolean remembers, LianaSupervisor supervise,
                          gpointer user_data);
/* Puts the normal form of a term into a slot of the stack, and returns the steps at its top. The normal
 * forms of its arguments are in the lower slots that `arguments` lists. */
guint64 liana_machine_evaluate (LianaMachine *machine, LianaTerm term, guint32 slot,
                                const guint32 *arguments);

static inline guint64
liana_steps_add (guint64 a, guint64 b)
{
  return MIN (a + b, LIANA_MAX_COUNTED_STEPS);
}

/* A clock is a step count in two registers. */
static inline guint64
liana_clock_read (const guint32 *clock)
{
  return (guint64) (clock[0] & ~LIANA_PLAIN_WORD) << 31 | (clock[1] & ~LIANA_PLAIN_WORD);
}

/* The call that a frame will return to. The register that waits for the result holds its index meanwhile. */
static inline const LianaInstruction *
liana_frame_caller (const LianaInstruction *code, const guint32 *frame)
{
  return code + (frame[-1] & ~LIANA_PLAIN_WORD);
}
