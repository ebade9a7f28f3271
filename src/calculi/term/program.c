/* Compiles the left sides of each symbol into a backtracking automaton, whose size is linear in
 * theirs. The first rule that applies wins. */
#include "calculi/term/assembler.h"

/* From this many symbols on, a table beats trying them in turn, unless it is mostly empty. */
#define MIN_SWITCH_CASES 4
#define MAX_SWITCH_SPARSITY 32

/* Rows that remain to be told apart. They may first have to pass a MATCH. */
typedef struct
{
  LianaRow *rows;
  guint n_rows;
  guint32 place; /* the first free register */
  guint label, failure;
  gboolean tests;
  guint32 subject;
  guint mismatch;
} Task;

guint
liana_assembler_new_label (LianaAssembler *assembler)
{
  return g_array_set_size (assembler->labels, assembler->labels->len + 1)->len - 1;
}

void
liana_assembler_place_label (LianaAssembler *assembler, guint label)
{
  g_array_index (assembler->labels, guint, label) = assembler->program->code->len;
}

void
liana_assembler_emit (LianaAssembler *assembler, LianaInstruction instruction)
{
  LianaProgram *program = assembler->program;
  const guint written = instruction.opcode == LIANA_OP_SWITCH ? 0 : instruction.count;
  program->max_frame =
      MAX (program->max_frame, instruction.place + written + LIANA_MEMO_PLACE + LIANA_INLINE_OPERANDS + 2);
  instruction.index = program->code->len;
  g_array_append_val (program->code, instruction);
}

/* Lays the arguments of a pattern over the registers from `place` on, to be tested next. */
static void
unpack (const LianaTerms *terms, LianaRow *row, LianaTerm pattern, guint32 place)
{
  for (guint i = liana_term_arity (terms, pattern); i-- > 0;)
    {
      const LianaSubject argument = { liana_term_argument (terms, pattern, i), place + i };
      g_array_append_val (liana_term_is_variable (terms, argument.pattern) ? row->variables : row->untested,
                          argument);
    }
}

static int
find_untested (const LianaRow *row, guint32 place)
{
  int index = (int) row->untested->len - 1;
  while (index >= 0 && g_array_index (row->untested, LianaSubject, index).place != place)
    index--;
  return index;
}

static void
compile_match (LianaAssembler *assembler, Task *task)
{
  const LianaTerms *terms = assembler->rules->trs->terms;
  const LianaSymbol symbol = task->rows[0].wanted;
  const guint arity = liana_symbol_info (terms, symbol)->arity;
  liana_assembler_emit (
      assembler,
      (LianaInstruction){
          LIANA_OP_MATCH, arity, task->place, symbol, { task->subject }, .label = task->mismatch });
  for (LianaRow *row = task->rows; row < task->rows + task->n_rows; row++)
    {
      const int index = find_untested (row, task->subject);
      const LianaTerm pattern = g_array_index (row->untested, LianaSubject, index).pattern;
      g_array_remove_index (row->untested, index);
      unpack (terms, row, pattern, task->place);
    }
  task->place += arity;
}

/* Constants come last, because a recursion meets them once and the other cases many times. */
static int
compare_wanted (gconstpointer first, gconstpointer second, gpointer terms)
{
  const LianaRow *a = first, *b = second;
  const int a_ends = liana_symbol_info (terms, a->wanted)->arity == 0,
            b_ends = liana_symbol_info (terms, b->wanted)->arity == 0;
  if (a_ends != b_ends)
    return a_ends - b_ends;
  return (a->wanted > b->wanted) - (a->wanted < b->wanted);
}

static void
compile_switch (LianaAssembler *assembler, const Task *cases, guint n_cases, guint failure)
{
  LianaSymbol low = LIANA_NO_SYMBOL, high = 0;
  for (guint i = 0; i < n_cases; i++)
    {
      low = MIN (low, cases[i].rows[0].wanted);
      high = MAX (high, cases[i].rows[0].wanted);
    }
  if (n_cases < MIN_SWITCH_CASES || (high - low) / MAX_SWITCH_SPARSITY > n_cases)
    return;

  guint32 *table = g_new (guint32, high - low + 1);
  for (guint i = 0; i <= high - low; i++)
    table[i] = failure;
  for (guint i = 0; i < n_cases; i++)
    table[cases[i].rows[0].wanted - low] = cases[i].label;
  liana_assembler_emit (
      assembler,
      (LianaInstruction){
          LIANA_OP_SWITCH, high - low + 1, 0, low, { cases[0].subject }, table, .label = failure });
}

/* Leaves all but the first rows to a task of their own. Returns where those go when they fail. */
static guint
defer_rest (LianaAssembler *assembler, const Task *task, guint n_first, GArray *tasks)
{
  if (n_first == task->n_rows)
    return task->failure;
  const Task rest = { task->rows + n_first, task->n_rows - n_first, task->place,
                      liana_assembler_new_label (assembler), task->failure };
  g_array_append_val (tasks, rest);
  return rest.label;
}

/* Splits the first rows, as far as they all test the register that the very first tests next. */
static void
compile_cases (LianaAssembler *assembler, const Task *task, GArray *tasks)
{
  LianaTerms *terms = assembler->rules->trs->terms;
  LianaRow *rows = task->rows;
  const guint32 subject = g_array_index (rows->untested, LianaSubject, rows->untested->len - 1).place;
  guint n_first = 0;
  for (int index; n_first < task->n_rows && (index = find_untested (&rows[n_first], subject)) >= 0; n_first++)
    rows[n_first].wanted =
        liana_term_symbol (terms, g_array_index (rows[n_first].untested, LianaSubject, index).pattern);
  g_qsort_with_data (rows, n_first, sizeof *rows, compare_wanted, terms);

  const guint failure = defer_rest (assembler, task, n_first, tasks);
  const guint first_case = tasks->len;
  guint mismatch = failure;
  for (guint end = n_first, start = end; end > 0; end = start)
    {
      while (start > 0 && rows[start - 1].wanted == rows[end - 1].wanted)
        start--;
      const Task group = { rows + start, end - start, task->place, liana_assembler_new_label (assembler),
                           failure,      TRUE,        subject,     mismatch };
      g_array_append_val (tasks, group);
      mismatch = group.label;
    }
  compile_switch (assembler, &g_array_index (tasks, Task, first_case), tasks->len - first_case, failure);
}

/* The task on top is compiled next, so that the code before it falls through to it. */
static void
compile_tasks (LianaAssembler *assembler, GArray *tasks)
{
  while (tasks->len > 0)
    {
      Task task = g_array_index (tasks, Task, --tasks->len);
      liana_assembler_place_label (assembler, task.label);
      if (task.tests)
        compile_match (assembler, &task);
      guint n_matched = 0;
      while (n_matched < task.n_rows && task.rows[n_matched].untested->len == 0)
        n_matched++;
      if (n_matched == 0)
        compile_cases (assembler, &task, tasks);
      else
        liana_compile_right_sides (assembler, task.rows, n_matched, task.place,
                                   defer_rest (assembler, &task, n_matched, tasks));
    }
}

static void
compile_function (LianaAssembler *assembler, LianaSymbol symbol, const GArray *candidates)
{
  const LianaTrs *trs = assembler->rules->trs;
  g_autofree LianaRow *rows = g_new (LianaRow, candidates->len);
  for (guint i = 0; i < candidates->len; i++)
    {
      rows[i] = (LianaRow){ liana_trs_rule (trs, g_array_index (candidates, guint, i)),
                            g_array_new (FALSE, FALSE, sizeof (LianaSubject)),
                            g_array_new (FALSE, FALSE, sizeof (LianaSubject)) };
      unpack (trs->terms, &rows[i], rows[i].rule->left, 0);
    }

  const guint stuck = liana_assembler_new_label (assembler);
  g_array_index (assembler->labels, guint, stuck) = LIANA_FIRST_STUCK + symbol;
  g_autoptr (GArray) tasks = g_array_new (FALSE, FALSE, sizeof (Task));
  g_array_append_vals (
      tasks, &(Task){ rows, candidates->len, liana_symbol_info (trs->terms, symbol)->arity, symbol, stuck },
      1);
  compile_tasks (assembler, tasks);
  for (guint i = 0; i < candidates->len; i++)
    {
      g_array_unref (rows[i].untested);
      g_array_unref (rows[i].variables);
    }
}

static void
compile_prelude (LianaAssembler *assembler)
{
  liana_assembler_emit (assembler, (LianaInstruction){ LIANA_OP_CALL });
  liana_assembler_emit (assembler, (LianaInstruction){ LIANA_OP_HALT });
  liana_assembler_emit (assembler, (LianaInstruction){ LIANA_OP_CALL, .place = LIANA_MEMO_PLACE });
  g_array_append_vals (assembler->program->sites,
                       &(LianaCallSite){ LIANA_NO_SYMBOL, .clock = LIANA_INLINE_OPERANDS }, 1);
  liana_assembler_emit (assembler, (LianaInstruction){ LIANA_OP_REMEMBER });
  for (LianaSymbol symbol = 0; symbol < assembler->program->n_symbols; symbol++)
    {
      const guint arity = liana_symbol_info (assembler->rules->trs->terms, symbol)->arity;
      liana_assembler_place_label (assembler, liana_assembler_new_label (assembler));
      liana_assembler_emit (assembler, (LianaInstruction){ LIANA_OP_STUCK, arity, arity, symbol });
    }
}

static void
link_code (LianaProgram *program, const guint *labels)
{
  LianaInstruction *code = (LianaInstruction *) program->code->data;
  for (LianaInstruction *instruction = code; instruction < code + program->code->len; instruction++)
    {
      instruction->jump = code + labels[instruction->label];
      for (guint i = 0; instruction->opcode == LIANA_OP_SWITCH && i < instruction->count; i++)
        instruction->more[i] = labels[instruction->more[i]];
    }
}

LianaProgram *
liana_program_new (const LianaRuleSet *rules)
{
  LianaProgram *program = g_new0 (LianaProgram, 1);
  program->code = g_array_new (FALSE, FALSE, sizeof (LianaInstruction));
  program->sites = g_array_new (FALSE, FALSE, sizeof (LianaCallSite));
  program->sides = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_side_free);
  program->n_symbols = rules->trs->terms->symbols->len;
  /* Address 0 is no term. */
  program->ground = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint32)), 1);
  program->address = g_hash_table_new (NULL, NULL);

  LianaAssembler assembler = { rules, program, g_array_new (FALSE, TRUE, sizeof (guint)) };
  compile_prelude (&assembler);
  for (LianaSymbol symbol = 0; symbol < program->n_symbols; symbol++)
    if (liana_rule_set_candidates (rules, symbol)->len > 0)
      compile_function (&assembler, symbol, liana_rule_set_candidates (rules, symbol));
  program->entries = (guint *) g_array_free (assembler.labels, FALSE);
  link_code (program, program->entries);
  return program;
}

void
liana_program_free (LianaProgram *program)
{
  for (guint i = 0; i < program->code->len; i++)
    g_free (g_array_index (program->code, LianaInstruction, i).more);
  g_array_unref (program->code);
  g_array_unref (program->sites);
  g_ptr_array_unref (program->sides);
  g_array_unref (program->ground);
  g_hash_table_unref (program->address);
  g_free (program->entries);
  g_free (program);
}
