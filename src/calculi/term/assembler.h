/* What the two halves of the rule compiler share: program.c matches, and right-sides.c evaluates. */
#pragma once

#include "calculi/term/program.h"

typedef struct
{
  const LianaRuleSet *rules;
  LianaProgram *program;
  GArray *labels; /* guint: indexes of code. Label n, for a symbol n, is its entry. */
} LianaAssembler;

/* A part of a left side, and the register that it must match. */
typedef struct
{
  LianaTerm pattern;
  guint32 place;
} LianaSubject;

/* A rule on its way through the automaton. */
typedef struct
{
  const LianaRule *rule;
  GArray *untested;   /* LianaSubject */
  GArray *variables;  /* LianaSubject */
  LianaSymbol wanted; /* at the register being tested */
} LianaRow;

guint liana_assembler_new_label (LianaAssembler *assembler);
/* The label stands for the next instruction. */
void liana_assembler_place_label (LianaAssembler *assembler, guint label);
void liana_assembler_emit (LianaAssembler *assembler, LianaInstruction instruction);

/* Compiles rules whose patterns are all tested: each is tried in turn, and then `failure`. */
void liana_compile_right_sides (LianaAssembler *assembler, const LianaRow *rows, guint n_rows, guint32 place,
                                guint failure);
