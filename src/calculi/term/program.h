/* Rewrite rules compiled for innermost evaluation.
 *
 * Each symbol is a function from the normal forms of its arguments to a normal form. Its code is a
 * backtracking matching automaton whose leaves evaluate conditions and right sides. It works on a
 * frame of registers that starts with the arguments. Registers are written in rising order, so all
 * below `place` are in use, and a callee's frame starts right above it. */
#pragma once

#include "calculi/term/rule-set.h"
#include "calculi/term/side.h"

#define LIANA_INLINE_OPERANDS 4

typedef enum
{
  LIANA_OP_MATCH,       /* unless operand 0 has the symbol, jump; else unpack it from `place` on */
  LIANA_OP_SWITCH,      /* jump by the symbol of operand 0, through `count` cases from `symbol` on */
  LIANA_OP_SAME,        /* jump unless operands 0 and 1 are equal terms */
  LIANA_OP_DIFFERENT,   /* the opposite */
  LIANA_OP_LOAD,        /* place := the ground term whose address is operand 0 */
  LIANA_OP_BUILD,       /* place := symbol (operands) */
  LIANA_OP_CALL,        /* place := the normal form of that; `jump` is the function */
  LIANA_OP_RETURN,      /* a rule's step ends in operand 0 */
  LIANA_OP_BUILD_LAST,  /* … in a BUILD */
  LIANA_OP_CALL_LAST,   /* … in a CALL, which reuses the frame */
  LIANA_OP_STUCK,       /* no rule applies: return the symbol with the arguments */
  LIANA_OP_START_CLOCK, /* put the step count aside, in two registers from `place` on */
  LIANA_OP_STOP_CLOCK,  /* swap it back, which leaves the steps since then in the registers */
  LIANA_OP_CHARGE,      /* count the steps at `place` as often as operand 0 says */
  LIANA_OP_REMEMBER,    /* record a call's result, and return it */
  LIANA_OP_HALT,
} LianaOpcode;

typedef struct LianaInstruction LianaInstruction;

struct LianaInstruction
{
  LianaOpcode opcode;
  guint32 count; /* the arity of the symbol */
  guint32 place;
  LianaSymbol symbol;
  guint32 operands[LIANA_INLINE_OPERANDS]; /* registers; 0 where unused */
  guint32 *more; /* all operands if they do not fit; or the cases, as indexes of code */
  guint32 index; /* its own, in the code */
  guint32 site;  /* of a CALL, in LianaProgram.sites */
  union
  {
    const LianaInstruction *jump;
    guint label; /* while compiling */
  };
};

/* The code starts with two calls that are only ever returned from: one before a HALT, and one at
 * LIANA_MEMO_PLACE before a REMEMBER. A STUCK for each symbol follows. */
#define LIANA_OUTER_CALL 0
#define LIANA_MEMO_CALL 2
#define LIANA_FIRST_STUCK 4
#define LIANA_MEMO_PLACE (LIANA_INLINE_OPERANDS + 2)

/* What a frame is about while it waits for a CALL. With neither function nor side, it is a memo frame. */
typedef struct
{
  LianaSymbol function;  /* in a condition: whose rule that is; else LIANA_NO_SYMBOL */
  const LianaSide *side; /* in a right side: that side; else NULL */
  guint32 subterm;       /* of the side */
  guint32 clock;         /* where the steps before the call were put aside, or LIANA_NO_REGISTER */
} LianaCallSite;

typedef struct
{
  GArray *code;     /* LianaInstruction */
  GArray *sites;    /* LianaCallSite; the first is that of LIANA_MEMO_CALL */
  GPtrArray *sides; /* LianaSide: those that the sites refer to */
  guint n_symbols;
  guint *entries;      /* by symbol: an index of code */
  guint max_frame;     /* no call moves the frame further, or writes further ahead */
  GArray *ground;      /* guint32: the ground constructor terms of the rules, as the start of a heap */
  GHashTable *address; /* from such a term to its address */
} LianaProgram;

LianaProgram *liana_program_new (const LianaRuleSet *rules);
void liana_program_free (LianaProgram *program);
