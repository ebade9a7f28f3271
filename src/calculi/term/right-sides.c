/* Compiles conditions and right sides. Equal subterms are evaluated once, even across the
 * conditions of neighbouring rules, and their steps are then counted as often as they occur. */
#include "calculi/term/assembler.h"

#include <string.h>

#define NO_REGISTER G_MAXUINT32

/* What a register holds. */
typedef struct
{
  GBytes *key; /* the symbol and its operands */
  guint32 place;
  guint32 clock; /* where the steps of its call are, or NO_REGISTER */
} Value;

typedef struct
{
  LianaAssembler *assembler;
  const LianaTerms *terms;
  guint32 place;        /* the first free register */
  GArray *values;       /* Value */
  GHashTable *by_key;   /* to an index of `values`, plus one */
  GHashTable *bindings; /* from a variable to its register, plus one */
} Leaf;

/* A distinct subterm of the side being compiled. */
typedef struct
{
  LianaTerm term;
  guint32 address;     /* if it is a ground constructor term; else 0 */
  guint32 occurrences; /* outside such terms */
  guint32 place;
} Subterm;

typedef struct
{
  Subterm *subterms; /* arguments first */
  guint length;
  GHashTable *by_term;
} Side;

static gboolean
is_defined (const Leaf *leaf, LianaTerm term)
{
  return liana_rule_set_candidates (leaf->assembler->rules, liana_term_symbol (leaf->terms, term))->len > 0;
}

static Subterm *
argument_of (const Leaf *leaf, const Side *side, LianaTerm term, guint index)
{
  return g_hash_table_lookup (side->by_term,
                              GUINT_TO_POINTER (liana_term_argument (leaf->terms, term, index)));
}

/* A variable that the left side does not bind counts as a constant. */
static guint32
ground_address (const Leaf *leaf, const Side *side, LianaTerm term)
{
  const guint arity = liana_term_arity (leaf->terms, term);
  if (is_defined (leaf, term) || g_hash_table_contains (leaf->bindings, GUINT_TO_POINTER (term)))
    return 0;
  for (guint i = 0; i < arity; i++)
    if (argument_of (leaf, side, term, i)->address == 0)
      return 0;

  LianaProgram *program = leaf->assembler->program;
  if (!g_hash_table_contains (program->address, GUINT_TO_POINTER (term)))
    {
      g_hash_table_insert (program->address, GUINT_TO_POINTER (term),
                           GUINT_TO_POINTER (program->ground->len));
      g_array_append_vals (program->ground, &(guint32){ liana_term_symbol (leaf->terms, term) }, 1);
      for (guint i = 0; i < arity; i++)
        g_array_append_val (program->ground, argument_of (leaf, side, term, i)->address);
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (program->address, GUINT_TO_POINTER (term)));
}

static Side
survey_side (const Leaf *leaf, LianaTerm term)
{
  g_autoptr (GArray) terms = liana_term_subterms (leaf->terms, term);
  const Side side = { g_new0 (Subterm, terms->len), terms->len, g_hash_table_new (NULL, NULL) };
  for (guint i = 0; i < side.length; i++)
    {
      Subterm *subterm = &side.subterms[i];
      subterm->term = g_array_index (terms, LianaTerm, i);
      subterm->address = ground_address (leaf, &side, subterm->term);
      subterm->occurrences = subterm->term == term;
      g_hash_table_insert (side.by_term, GUINT_TO_POINTER (subterm->term), subterm);
    }
  for (guint i = side.length; i-- > 0;)
    for (guint k = 0;
         side.subterms[i].address == 0 && k < liana_term_arity (leaf->terms, side.subterms[i].term); k++)
      {
        guint32 *sum = &argument_of (leaf, &side, side.subterms[i].term, k)->occurrences;
        *sum = MIN ((guint64) *sum + side.subterms[i].occurrences, G_MAXUINT32);
      }
  return side;
}

static void
emit (const Leaf *leaf, LianaInstruction instruction)
{
  liana_assembler_emit (leaf->assembler, instruction);
}

/* `key` has the symbol and then the operands. */
static void
emit_application (const Leaf *leaf, LianaOpcode opcode, const guint32 *key, guint arity)
{
  LianaInstruction instruction = { opcode, arity, leaf->place, key[0], .label = key[0] };
  memcpy (instruction.operands, key + 1, MIN (arity, LIANA_INLINE_OPERANDS) * sizeof *key);
  if (arity > LIANA_INLINE_OPERANDS)
    instruction.more = g_memdup2 (key + 1, arity * sizeof *key);
  emit (leaf, instruction);
}

static Value
compute (Leaf *leaf, const Subterm *subterm, GBytes *key, gboolean clocked)
{
  const guint arity = liana_term_arity (leaf->terms, subterm->term);
  const gboolean calls = is_defined (leaf, subterm->term);
  Value value = { g_bytes_ref (key), .clock = calls && clocked ? leaf->place : NO_REGISTER };
  if (value.clock != NO_REGISTER)
    {
      emit (leaf, (LianaInstruction){ LIANA_OP_START_CLOCK, .place = value.clock });
      leaf->place += 2;
    }
  if (subterm->address != 0)
    emit (leaf, (LianaInstruction){ LIANA_OP_LOAD, .place = leaf->place, .operands = { subterm->address } });
  else
    emit_application (leaf, calls ? LIANA_OP_CALL : LIANA_OP_BUILD, g_bytes_get_data (key, NULL), arity);
  if (value.clock != NO_REGISTER)
    emit (leaf, (LianaInstruction){ LIANA_OP_STOP_CLOCK, .place = value.clock });
  value.place = leaf->place++;

  g_array_append_val (leaf->values, value);
  g_hash_table_insert (leaf->by_key, key, GUINT_TO_POINTER (leaf->values->len));
  return value;
}

static GBytes *
key_of (const Leaf *leaf, const Side *side, const Subterm *subterm)
{
  if (subterm->address != 0)
    return g_bytes_new ((const guint32[]){ LIANA_NO_SYMBOL, subterm->address }, 2 * sizeof (guint32));
  const guint arity = liana_term_arity (leaf->terms, subterm->term);
  guint32 *key = g_new (guint32, arity + 1);
  key[0] = liana_term_symbol (leaf->terms, subterm->term);
  for (guint i = 0; i < arity; i++)
    key[i + 1] = argument_of (leaf, side, subterm->term, i)->place;
  return g_bytes_new_take (key, (arity + 1) * sizeof *key);
}

/* Returns its register, or NO_REGISTER if it has ended the step. The steps of conditions do not count. */
static guint32
compile_subterm (Leaf *leaf, const Side *side, const Subterm *subterm, gboolean is_right_side)
{
  const guint bound =
      GPOINTER_TO_UINT (g_hash_table_lookup (leaf->bindings, GUINT_TO_POINTER (subterm->term)));
  if (bound > 0)
    return bound - 1;

  g_autoptr (GBytes) key = key_of (leaf, side, subterm);
  const guint known = GPOINTER_TO_UINT (g_hash_table_lookup (leaf->by_key, key));
  if (is_right_side && subterm == &side->subterms[side->length - 1] && known == 0 && subterm->address == 0)
    {
      emit_application (leaf, is_defined (leaf, subterm->term) ? LIANA_OP_CALL_LAST : LIANA_OP_BUILD_LAST,
                        g_bytes_get_data (key, NULL), liana_term_arity (leaf->terms, subterm->term));
      return NO_REGISTER;
    }
  const Value value = known > 0 ? g_array_index (leaf->values, Value, known - 1)
                                : compute (leaf, subterm, key, !is_right_side || subterm->occurrences > 1);
  if (is_right_side && value.clock != NO_REGISTER)
    emit (leaf,
          (LianaInstruction){ LIANA_OP_CHARGE, .place = value.clock, .operands = { subterm->occurrences } });
  return value.place;
}

static guint32
compile_side (Leaf *leaf, LianaTerm term, gboolean is_right_side)
{
  const Side side = survey_side (leaf, term);
  guint32 place = NO_REGISTER;
  for (Subterm *subterm = side.subterms; subterm < side.subterms + side.length; subterm++)
    if (subterm->occurrences > 0)
      place = subterm->place = compile_subterm (leaf, &side, subterm, is_right_side);
  g_free (side.subterms);
  g_hash_table_unref (side.by_term);
  return place;
}

static void
forget_values (Leaf *leaf, guint kept)
{
  while (leaf->values->len > kept)
    {
      g_autoptr (GBytes) key = g_array_index (leaf->values, Value, --leaf->values->len).key;
      g_hash_table_remove (leaf->by_key, key);
    }
}

/* Returns whether the left side is linear. */
static gboolean
bind_variables (Leaf *leaf, const LianaRow *row, guint failure)
{
  g_hash_table_remove_all (leaf->bindings);
  for (guint i = 0; i < row->variables->len; i++)
    {
      const LianaSubject variable = g_array_index (row->variables, LianaSubject, i);
      const guint bound =
          GPOINTER_TO_UINT (g_hash_table_lookup (leaf->bindings, GUINT_TO_POINTER (variable.pattern)));
      if (bound == 0)
        g_hash_table_insert (leaf->bindings, GUINT_TO_POINTER (variable.pattern),
                             GUINT_TO_POINTER (variable.place + 1));
      else
        emit (leaf,
              (LianaInstruction){ LIANA_OP_SAME, .symbol = liana_term_symbol (leaf->terms, row->rule->left),
                                  .operands = { bound - 1, variable.place }, .label = failure });
    }
  return g_hash_table_size (leaf->bindings) == row->variables->len;
}

/* Leaves the values that are there however the rule fails: those before its first test. */
static void
compile_row (Leaf *leaf, const LianaRow *row, guint failure)
{
  const gboolean linear = bind_variables (leaf, row, failure);
  guint kept_values = leaf->values->len;
  guint32 kept_place = leaf->place;
  for (guint i = 0; i < row->rule->n_conditions; i++)
    {
      const LianaCondition *condition = liana_rule_condition (leaf->assembler->rules->trs, row->rule, i);
      const guint32 left = compile_side (leaf, condition->left, FALSE);
      const guint32 right = compile_side (leaf, condition->right, FALSE);
      emit (leaf, (LianaInstruction){ condition->equal ? LIANA_OP_SAME : LIANA_OP_DIFFERENT,
                                      .symbol = liana_term_symbol (leaf->terms, row->rule->left),
                                      .operands = { left, right }, .label = failure });
      if (i == 0 && linear)
        {
          kept_values = leaf->values->len;
          kept_place = leaf->place;
        }
    }

  const guint32 result = compile_side (leaf, row->rule->right, TRUE);
  if (result != NO_REGISTER)
    emit (leaf, (LianaInstruction){ LIANA_OP_RETURN, .operands = { result } });
  forget_values (leaf, kept_values);
  leaf->place = kept_place;
}

void
liana_compile_right_sides (LianaAssembler *assembler, const LianaRow *rows, guint n_rows, guint32 place,
                           guint failure)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (Value));
  g_autoptr (GHashTable) by_key = g_hash_table_new (g_bytes_hash, g_bytes_equal);
  g_autoptr (GHashTable) bindings = g_hash_table_new (NULL, NULL);
  Leaf leaf = { assembler, assembler->rules->trs->terms, place, values, by_key, bindings };
  for (guint i = 0; i + 1 < n_rows; i++)
    {
      const guint next = liana_assembler_new_label (assembler);
      compile_row (&leaf, &rows[i], next);
      liana_assembler_place_label (assembler, next);
    }
  compile_row (&leaf, &rows[n_rows - 1], failure);
  forget_values (&leaf, 0);
}
