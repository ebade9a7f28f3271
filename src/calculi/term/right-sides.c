/* Compiles conditions and right sides. Equal subterms are evaluated once, even across the
 * conditions of neighbouring rules, and their steps are then counted as often as they occur. */
#include "calculi/term/assembler.h"

#include <string.h>

/* What a register holds. */
typedef struct
{
  GBytes *key; /* the symbol and its operands */
  guint32 place;
  guint32 clock; /* where the steps of its call are, or LIANA_NO_REGISTER */
} Value;

typedef struct
{
  LianaAssembler *assembler;
  const LianaTerms *terms;
  guint32 place;        /* the first free register */
  GArray *values;       /* Value */
  GHashTable *by_key;   /* to an index of `values`, plus one */
  GHashTable *bindings; /* from a variable to its register, plus one */
  LianaSymbol function;
} Leaf;

/* The side being compiled. */
typedef struct
{
  LianaSide *side;
  gboolean is_right;
  guint32 *addresses;   /* by subterm: that of a ground constructor term; else 0 */
  guint32 *occurrences; /* by subterm: how many it has outside such terms */
} Survey;

static gboolean
is_defined (const Leaf *leaf, LianaTerm term)
{
  return liana_rule_set_candidates (leaf->assembler->rules, liana_term_symbol (leaf->terms, term))->len > 0;
}

/* A variable that the left side does not bind counts as a constant. */
static guint32
ground_address (const Leaf *leaf, const Survey *survey, guint32 subterm)
{
  const LianaTerm term = survey->side->subterms[subterm].term;
  const guint32 *arguments = liana_side_arguments (survey->side, subterm);
  const guint arity = liana_side_arity (survey->side, subterm);
  if (is_defined (leaf, term) || survey->side->subterms[subterm].bound)
    return 0;
  for (guint i = 0; i < arity; i++)
    if (survey->addresses[arguments[i]] == 0)
      return 0;

  LianaProgram *program = leaf->assembler->program;
  if (!g_hash_table_contains (program->address, GUINT_TO_POINTER (term)))
    {
      g_hash_table_insert (program->address, GUINT_TO_POINTER (term),
                           GUINT_TO_POINTER (program->ground->len));
      g_array_append_vals (program->ground, &(guint32){ liana_term_symbol (leaf->terms, term) }, 1);
      for (guint i = 0; i < arity; i++)
        g_array_append_val (program->ground, survey->addresses[arguments[i]]);
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (program->address, GUINT_TO_POINTER (term)));
}

/* Gives the bound variables their places, and the other subterms none. */
static Survey
survey_side (const Leaf *leaf, LianaTerm term, gboolean is_right)
{
  LianaSide *side = liana_side_new (leaf->terms, term);
  const Survey survey = { side, is_right, g_new0 (guint32, side->length), g_new0 (guint32, side->length) };
  for (guint32 i = 0; i < side->length; i++)
    {
      LianaSubterm *subterm = &side->subterms[i];
      subterm->place =
          GPOINTER_TO_UINT (g_hash_table_lookup (leaf->bindings, GUINT_TO_POINTER (subterm->term))) - 1;
      subterm->bound = subterm->place != LIANA_NO_REGISTER;
      survey.addresses[i] = ground_address (leaf, &survey, i);
      survey.occurrences[i] = subterm->term == term;
    }
  for (guint32 i = side->length; i-- > 0;)
    for (guint k = 0; survey.addresses[i] == 0 && k < liana_side_arity (side, i); k++)
      {
        guint32 *sum = &survey.occurrences[liana_side_arguments (side, i)[k]];
        *sum = MIN ((guint64) *sum + survey.occurrences[i], G_MAXUINT32);
      }
  return survey;
}

static void
emit (const Leaf *leaf, LianaInstruction instruction)
{
  liana_assembler_emit (leaf->assembler, instruction);
}

/* `key` has the symbol and then the operands. A CALL has the site that was added last. */
static void
emit_application (const Leaf *leaf, LianaOpcode opcode, GBytes *key)
{
  const guint32 *words = g_bytes_get_data (key, NULL);
  const guint arity = g_bytes_get_size (key) / sizeof *words - 1;
  LianaInstruction instruction = {
    opcode, arity, leaf->place, words[0], .site = leaf->assembler->program->sites->len - 1, .label = words[0]
  };
  memcpy (instruction.operands, words + 1, MIN (arity, LIANA_INLINE_OPERANDS) * sizeof *words);
  if (arity > LIANA_INLINE_OPERANDS)
    instruction.more = g_memdup2 (words + 1, arity * sizeof *words);
  emit (leaf, instruction);
}

/* Returns the clock. A call needs one unless its steps count exactly once. */
static guint32
emit_call (Leaf *leaf, const Survey *survey, guint32 subterm, GBytes *key)
{
  const gboolean clocked = !survey->is_right || survey->occurrences[subterm] > 1;
  const LianaCallSite site = { survey->is_right ? LIANA_NO_SYMBOL : leaf->function,
                               survey->is_right ? survey->side : NULL, subterm,
                               clocked ? leaf->place : LIANA_NO_REGISTER };
  g_array_append_val (leaf->assembler->program->sites, site);
  if (clocked)
    {
      emit (leaf, (LianaInstruction){ LIANA_OP_START_CLOCK, .place = site.clock });
      leaf->place += 2;
    }
  emit_application (leaf, LIANA_OP_CALL, key);
  if (clocked)
    emit (leaf, (LianaInstruction){ LIANA_OP_STOP_CLOCK, .place = site.clock });
  return site.clock;
}

static Value
compute (Leaf *leaf, const Survey *survey, guint32 subterm, GBytes *key)
{
  Value value = { g_bytes_ref (key), .clock = LIANA_NO_REGISTER };
  if (survey->addresses[subterm] != 0)
    emit (leaf, (LianaInstruction){ LIANA_OP_LOAD, .place = leaf->place,
                                    .operands = { survey->addresses[subterm] } });
  else if (is_defined (leaf, survey->side->subterms[subterm].term))
    value.clock = emit_call (leaf, survey, subterm, key);
  else
    emit_application (leaf, LIANA_OP_BUILD, key);

  value.place = leaf->place++;
  g_array_append_val (leaf->values, value);
  g_hash_table_insert (leaf->by_key, key, GUINT_TO_POINTER (leaf->values->len));
  return value;
}

static GBytes *
key_of (const Leaf *leaf, const Survey *survey, guint32 subterm)
{
  const LianaSide *side = survey->side;
  if (survey->addresses[subterm] != 0)
    return g_bytes_new ((const guint32[]){ LIANA_NO_SYMBOL, survey->addresses[subterm] },
                        2 * sizeof (guint32));
  const guint arity = liana_side_arity (side, subterm);
  guint32 *key = g_new (guint32, arity + 1);
  key[0] = liana_term_symbol (leaf->terms, side->subterms[subterm].term);
  for (guint i = 0; i < arity; i++)
    key[i + 1] = side->subterms[liana_side_arguments (side, subterm)[i]].place;
  return g_bytes_new_take (key, (arity + 1) * sizeof *key);
}

/* Gives the subterm its place, unless it is the top of a right side that ends the step by itself. */
static void
compile_subterm (Leaf *leaf, const Survey *survey, guint32 subterm)
{
  g_autoptr (GBytes) key = key_of (leaf, survey, subterm);
  const guint known = GPOINTER_TO_UINT (g_hash_table_lookup (leaf->by_key, key));
  if (survey->is_right && subterm == survey->side->length - 1 && known == 0
      && survey->addresses[subterm] == 0)
    return;
  const Value value =
      known > 0 ? g_array_index (leaf->values, Value, known - 1) : compute (leaf, survey, subterm, key);
  survey->side->subterms[subterm].place = value.place;
  survey->side->subterms[subterm].clock = value.clock;
}

static void
end_step (const Leaf *leaf, const Survey *survey)
{
  const LianaSide *side = survey->side;
  for (guint32 i = 0; i < side->length; i++)
    if (side->subterms[i].clock != LIANA_NO_REGISTER)
      emit (leaf, (LianaInstruction){ LIANA_OP_CHARGE, .place = side->subterms[i].clock,
                                      .operands = { survey->occurrences[i] } });

  const LianaSubterm *top = &side->subterms[side->length - 1];
  g_autoptr (GBytes) key = key_of (leaf, survey, side->length - 1);
  if (top->place != LIANA_NO_REGISTER)
    emit (leaf, (LianaInstruction){ LIANA_OP_RETURN, .operands = { top->place } });
  else
    emit_application (leaf, is_defined (leaf, top->term) ? LIANA_OP_CALL_LAST : LIANA_OP_BUILD_LAST, key);
}

/* Returns the register of a side of a condition, whose steps do not count. A right side ends the step. */
static guint32
compile_side (Leaf *leaf, LianaTerm term, gboolean is_right)
{
  LianaProgram *program = leaf->assembler->program;
  const guint n_sites = program->sites->len;
  const Survey survey = survey_side (leaf, term, is_right);
  for (guint32 i = 0; i < survey.side->length; i++)
    if (survey.occurrences[i] > 0 && !survey.side->subterms[i].bound)
      compile_subterm (leaf, &survey, i);
  if (is_right)
    end_step (leaf, &survey);

  const guint32 place = survey.side->subterms[survey.side->length - 1].place;
  if (is_right && program->sites->len > n_sites)
    g_ptr_array_add (program->sides, survey.side);
  else
    liana_side_free (survey.side);
  g_free (survey.addresses);
  g_free (survey.occurrences);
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
        emit (leaf, (LianaInstruction){ LIANA_OP_SAME, .operands = { bound - 1, variable.place },
                                        .label = failure });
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

                                      .operands = { left, right }, .label = failure });
      if (i == 0 && linear)
        {
          kept_values = leaf->values->len;
          kept_place = leaf->place;
        }
    }

  compile_side (leaf, row->rule->right, TRUE);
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
  const LianaTerms *terms = assembler->rules->trs->terms;
  Leaf leaf = {
    assembler, terms, place, values, by_key, bindings, liana_term_symbol (terms, rows->rule->left)
  };
  for (guint i = 0; i + 1 < n_rows; i++)
    {
      const guint next = liana_assembler_new_label (assembler);
      compile_row (&leaf, &rows[i], next);
      liana_assembler_place_label (assembler, next);
    }
  compile_row (&leaf, &rows[n_rows - 1], failure);
  forget_values (&leaf, 0);
}
