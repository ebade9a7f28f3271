#include "analysis/termination/circuit.h"

#define MAX_GATES (1u << 21)
/* Z3 cannot be interrupted while it takes in or frees a problem, so it gets none that would take
 * longer than the time left. */
#define GATES_PER_SECOND 120000
#define MAX_SHRUNK_GATES 3000

/* If `condition` then `then` else `otherwise`. An input has no condition. */
typedef struct
{
  LianaBit condition, then, otherwise;
} Gate;

struct LianaCircuit
{
  GArray *gates;
  guint32 *slots; /* open addressing, at most half full; 0 is free */
  guint32 n_slots;
  GArray *required; /* LianaBit */
  guint max_width;
  gboolean too_large;
  LianaBudget *budget;
  guint8 *values;      /* by gate, after a solution */
  GPtrArray *formulas; /* by bit: what Z3 has been given, for one sign of a gate at least */
  guint n_given;       /* requirements */
};

LianaCircuit *
liana_circuit_new (guint max_width, LianaBudget *budget)
{
  LianaCircuit *circuit = g_new (LianaCircuit, 1);
  *circuit = (LianaCircuit){ .gates = g_array_new (FALSE, TRUE, sizeof (Gate)),
                             .slots = g_new0 (guint32, 1024),
                             .n_slots = 1024,
                             .required = g_array_new (FALSE, FALSE, sizeof (LianaBit)),
                             .max_width = MIN (max_width, LIANA_MAX_WIDTH - 1),
                             .budget = budget,
                             .formulas = g_ptr_array_new () };
  g_array_set_size (circuit->gates, 1);
  return circuit;
}

void
liana_circuit_free (LianaCircuit *circuit)
{
  g_array_unref (circuit->gates);
  g_array_unref (circuit->required);
  g_ptr_array_unref (circuit->formulas);
  g_free (circuit->slots);
  g_free (circuit->values);
  g_free (circuit);
}

guint
liana_circuit_max_width (const LianaCircuit *circuit)
{
  return circuit->max_width;
}

gboolean
liana_circuit_gave_up (const LianaCircuit *circuit)
{
  return circuit->too_large || !liana_budget_spend (circuit->budget, 1);
}

void
liana_circuit_give_up (LianaCircuit *circuit)
{
  circuit->too_large = TRUE;
}

static const Gate *
gate_of (const LianaCircuit *circuit, LianaBit bit)
{
  return &g_array_index (circuit->gates, Gate, bit / 2);
}

static guint32 *
find_slot (const LianaCircuit *circuit, Gate gate)
{
  const guint64 multiplier = G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  guint32 slot = ((gate.condition * multiplier + gate.then) * multiplier + gate.otherwise) * multiplier >> 32;
  for (;; slot++)
    {
      guint32 *entry = &circuit->slots[slot & (circuit->n_slots - 1)];
      if (*entry == 0 || memcmp (gate_of (circuit, *entry), &gate, sizeof gate) == 0)
        return entry;
    }
}

static LianaBit
add_gate (LianaCircuit *circuit, Gate gate)
{
  circuit->too_large |= circuit->gates->len >= MAX_GATES;
  if (liana_circuit_gave_up (circuit))
    return LIANA_FALSE;
  if (circuit->gates->len >= circuit->n_slots / 2)
    {
      g_free (circuit->slots);
      circuit->n_slots *= 4;
      circuit->slots = g_new0 (guint32, circuit->n_slots);
      for (LianaBit bit = 2; bit < 2 * circuit->gates->len; bit += 2)
        if (gate_of (circuit, bit)->condition)
          *find_slot (circuit, *gate_of (circuit, bit)) = bit;
    }
  guint32 *slot = gate.condition ? find_slot (circuit, gate) : &(guint32){ 0 };
  if (*slot == 0)
    {
      *slot = 2 * circuit->gates->len;
      g_array_append_val (circuit->gates, gate);
    }
  return *slot;
}

LianaBit
liana_bit_new (LianaCircuit *circuit)
{
  return add_gate (circuit, (Gate){ 0 });
}

LianaBit
liana_and (LianaCircuit *circuit, LianaBit a, LianaBit b)
{
  if (a == LIANA_FALSE || b == LIANA_FALSE || a == liana_not (b))
    return LIANA_FALSE;
  if (a == LIANA_TRUE || b == LIANA_TRUE || a == b)
    return MAX (a, b);
  return add_gate (circuit, (Gate){ MIN (a, b), MAX (a, b), LIANA_FALSE });
}

LianaBit
liana_or (LianaCircuit *circuit, LianaBit a, LianaBit b)
{
  return liana_not (liana_and (circuit, liana_not (a), liana_not (b)));
}

LianaBit
liana_implies (LianaCircuit *circuit, LianaBit a, LianaBit b)
{
  return liana_or (circuit, liana_not (a), b);
}

LianaBit
liana_choose (LianaCircuit *circuit, LianaBit condition, LianaBit then, LianaBit otherwise)
{
  if (condition <= LIANA_TRUE || then == otherwise)
    return condition == LIANA_TRUE ? then : otherwise;
  if (then == LIANA_TRUE || then == condition)
    return liana_or (circuit, condition, otherwise);
  if (then == LIANA_FALSE || then == liana_not (condition))
    return liana_and (circuit, liana_not (condition), otherwise);
  if (otherwise == LIANA_FALSE || otherwise == condition)
    return liana_and (circuit, condition, then);
  if (otherwise == LIANA_TRUE || otherwise == liana_not (condition))
    return liana_implies (circuit, condition, then);
  Gate gate =
      condition & 1 ? (Gate){ liana_not (condition), otherwise, then } : (Gate){ condition, then, otherwise };
  const LianaBit negated = gate.then & 1;
  gate.then ^= negated;
  gate.otherwise ^= negated;
  return add_gate (circuit, gate) ^ negated;
}

void
liana_circuit_require (LianaCircuit *circuit, LianaBit bit)
{
  if (bit != LIANA_TRUE)
    g_array_append_val (circuit->required, bit);
}

/* Solving */

/* By gate, whether a new requirement depends on it and Z3 does not have it. Returns how many do. */
static guint
find_needed (const LianaCircuit *circuit, guint8 *needed)
{
  guint count = 0;
  for (guint i = circuit->n_given; i < circuit->required->len; i++)
    needed[g_array_index (circuit->required, LianaBit, i) / 2] = TRUE;
  for (guint index = circuit->gates->len; index-- > 1;)
    if (g_ptr_array_index (circuit->formulas, 2 * index)
        || g_ptr_array_index (circuit->formulas, 2 * index + 1))
      needed[index] = FALSE;
    else if (needed[index])
      {
        const Gate *gate = gate_of (circuit, 2 * index);
        needed[gate->condition / 2] = needed[gate->then / 2] = needed[gate->otherwise / 2] = TRUE;
        count++;
      }
  return count;
}

static Z3_ast
formula_of (Z3_context z3, Z3_ast *formulas, LianaBit bit)
{
  if (!formulas[bit])
    formulas[bit] = Z3_mk_not (z3, formulas[liana_not (bit)]);
  return formulas[bit];
}

/* Fills `formulas`, which is by bit, for one of the two signs of each gate that is needed. */
static void
translate (const LianaCircuit *circuit, const guint8 *needed, Z3_context z3, Z3_ast *formulas)
{
  Z3_sort boolean = Z3_mk_bool_sort (z3);
  formulas[LIANA_FALSE] = Z3_mk_false (z3);
  for (LianaBit bit = 2; bit < 2 * circuit->gates->len && liana_budget_spend (circuit->budget, 4); bit += 2)
    {
      const Gate *gate = gate_of (circuit, bit);
      if (!needed[bit / 2])
        continue;
      if (!gate->condition)
        formulas[bit] = Z3_mk_const (z3, Z3_mk_int_symbol (z3, (int) bit / 2), boolean);
      else if (gate->otherwise == LIANA_FALSE)
        formulas[liana_not (bit)] =
            Z3_mk_or (z3, 2,
                      (Z3_ast[]){ formula_of (z3, formulas, liana_not (gate->condition)),
                                  formula_of (z3, formulas, liana_not (gate->then)) });
      else
        formulas[bit] =
            Z3_mk_ite (z3, formula_of (z3, formulas, gate->condition), formula_of (z3, formulas, gate->then),
                       formula_of (z3, formulas, gate->otherwise));
    }
}

/* From the inputs. Returns whether all requirements hold. */
static gboolean
evaluate (LianaCircuit *circuit)
{
  for (LianaBit bit = 2; bit < 2 * circuit->gates->len; bit += 2)
    {
      const Gate *gate = gate_of (circuit, bit);
      if (gate->condition)
        circuit->values[bit / 2] = liana_bit_value (
            circuit, liana_bit_value (circuit, gate->condition) ? gate->then : gate->otherwise);
    }
  for (guint i = 0; i < circuit->required->len; i++)
    if (!liana_bit_value (circuit, g_array_index (circuit->required, LianaBit, i)))
      return FALSE;
  return TRUE;
}

static void
read_model (LianaCircuit *circuit, Z3_context z3, Z3_model model, Z3_ast *formulas)
{
  g_free (circuit->values);
  circuit->values = g_new0 (guint8, circuit->gates->len);
  for (LianaBit bit = 2; bit < 2 * circuit->gates->len; bit += 2)
    if (!gate_of (circuit, bit)->condition && formulas[bit])
      {
        Z3_ast value =
            Z3_model_get_const_interp (z3, model, Z3_get_app_decl (z3, Z3_to_app (z3, formulas[bit])));
        circuit->values[bit / 2] = value && Z3_get_bool_value (z3, value) == Z3_L_TRUE;
      }
  evaluate (circuit);
}

/* The bits of a number are consecutive inputs, so the second try turns 2 into 1. */
static gboolean
try_clearing (LianaCircuit *circuit, guint input)
{
  guint8 *value = &circuit->values[input];
  *value = FALSE;
  if (evaluate (circuit))
    return TRUE;
  if (input > 1 && !gate_of (circuit, 2 * (input - 1))->condition && !value[-1])
    {
      value[-1] = TRUE;
      if (evaluate (circuit))
        return TRUE;
      value[-1] = FALSE;
    }
  *value = TRUE;
  return FALSE;
}

void
liana_circuit_shrink (LianaCircuit *circuit)
{
  gboolean shrunk = circuit->gates->len <= MAX_SHRUNK_GATES;
  for (guint pass = 0; shrunk && pass < 3; pass++)
    {
      shrunk = FALSE;
      for (guint input = circuit->gates->len; input-- > 1;)
        if (!gate_of (circuit, 2 * input)->condition && circuit->values[input])
          shrunk |= try_clearing (circuit, input);
    }
  evaluate (circuit);
}

LianaSearchResult
liana_circuit_solve (LianaCircuit *circuit, LianaSmt *smt)
{
  if (liana_circuit_gave_up (circuit))
    return circuit->too_large ? LIANA_SEARCH_TOO_LARGE : LIANA_SEARCH_STOPPED;
  for (guint i = 0; i < circuit->required->len; i++)
    if (g_array_index (circuit->required, LianaBit, i) == LIANA_FALSE)
      return LIANA_SEARCH_REFUTED;
  g_autofree guint8 *needed = g_new0 (guint8, circuit->gates->len);
  const gboolean is_first = circuit->formulas->len == 0;
  g_ptr_array_set_size (circuit->formulas, (gint) (2 * circuit->gates->len));
  const guint n_needed = find_needed (circuit, needed);
  if ((double) n_needed / GATES_PER_SECOND > liana_budget_seconds_left (circuit->budget))
    return LIANA_SEARCH_STOPPED;

  LianaSolver *solver = is_first ? liana_smt_begin (smt, TRUE) : smt->solver;
  Z3_ast *formulas = (Z3_ast *) circuit->formulas->pdata;
  translate (circuit, needed, solver->z3, formulas);
  while (circuit->n_given < circuit->required->len && circuit->budget->stop == LIANA_STOP_NONE)
    liana_solver_require (
        solver,
        formula_of (solver->z3, formulas, g_array_index (circuit->required, LianaBit, circuit->n_given++)));
  const LianaSearchResult result = liana_smt_check (smt, circuit->budget);
  if (result == LIANA_SEARCH_FOUND)
    read_model (circuit, solver->z3, solver->model, formulas);
  return result;
}

gboolean
liana_circuit_solve_more (LianaCircuit *circuit, LianaSmt *smt, LianaBit wish)
{
  const guint n_required = circuit->required->len;
  liana_circuit_require (circuit, wish);
  const gboolean solved = liana_circuit_solve (circuit, smt) == LIANA_SEARCH_FOUND;
  if (!solved)
    {
      circuit->values = g_renew (guint8, circuit->values, circuit->gates->len);
      g_array_set_size (circuit->required, n_required);
      evaluate (circuit);
    }
  return solved;
}

gboolean
liana_bit_value (const LianaCircuit *circuit, LianaBit bit)
{
  return circuit->values[bit / 2] ^ (bit & 1);
}
