#include "calculi/list-unify/rules.h"

/* Facts about an equation. The first seven are about the left side; RIGHT() moves them to the other. */
enum
{
  EMPTY = 1 << 0,
  VARIABLE = 1 << 1, /* the head is one */
  CONSTANT = 1 << 2,
  ATOM = 1 << 3, /* the head's type is at most atom */
  LIST = 1 << 4,
  ALONE = 1 << 5,
  CONTINUES = 1 << 6,

  SAME_SIDES = 1 << 14,
  SAME_HEADS = 1 << 15,
  DIFFERENT_HEADS = 1 << 16,
  HEAD_TYPE_SAME = 1 << 17, /* these compare the right head's type with the left's */
  HEAD_TYPE_WITHIN = 1 << 18,
  HEAD_TYPE_LARGER = 1 << 19,
  HEAD_TYPE_APART = 1 << 20,
  SIDE_TYPE_WITHIN = 1 << 21,
  NOT_IN_RIGHT = 1 << 22,    /* the left head */
  CONTAINS_ITSELF = 1 << 23, /* one side is a list variable, and a proper part of the other */
  ATOM_AND_LIST = 1 << 24,   /* the types that Decomp4 asks for */
  OTHER_TYPES = 1 << 25,
};

#define RIGHT(facts) ((facts) << 7)

/* clang-format off */
#define GOES_ON { "L ≠ empty", CONTINUES }
#define X_IS_LIST { "type(x) = list", LIST }
#define Y_IS_LIST { "type(y) = list", RIGHT (LIST) }
#define A_FITS_X { "type(a) ≤ type(x) ≤ atom", ATOM | HEAD_TYPE_WITHIN }
#define X_IS_NOT_A { "x ≠ a", DIFFERENT_HEADS }

static const LianaListRuleInfo rules[LIANA_LIST_N_RULES] = {
  { "Remove", { "L = L", SAME_SIDES }, { { 0 } },
    "⟨∅, σ⟩", LIANA_LIST_BIND_NOTHING, LIANA_LIST_DISCHARGE },
  { "Decomp1", { "x : L = s : M", VARIABLE | DIFFERENT_HEADS }, { GOES_ON, X_IS_LIST },
    "⟨L = M, σ ∘ {x ↦ s}⟩", LIANA_LIST_BIND_HEAD, LIANA_LIST_DROP_HEADS },
  { "Decomp1'", { "x : L = a : M", VARIABLE | RIGHT (ATOM) }, { GOES_ON, A_FITS_X, X_IS_NOT_A },
    "⟨(L = M){x ↦ a}, σ ∘ {x ↦ a}⟩", LIANA_LIST_BIND_HEAD, LIANA_LIST_DROP_HEADS },
  { "Decomp2", { "x : L = y : M", VARIABLE | RIGHT (VARIABLE) }, { GOES_ON, X_IS_LIST, Y_IS_LIST },
    "⟨x' : L = M, σ ∘ {x ↦ y : x'}⟩", LIANA_LIST_BIND_PREFIX, LIANA_LIST_DROP_HEADS },
  { "Decomp2'", { "x : L = y : M", VARIABLE | RIGHT (VARIABLE) }, { GOES_ON, X_IS_LIST, Y_IS_LIST },
    "⟨L = y' : M, σ ∘ {y ↦ x : y'}⟩", LIANA_LIST_BIND_RIGHT_PREFIX, LIANA_LIST_DROP_HEADS },
  { "Decomp3", { "s : L = s : M", SAME_HEADS }, { { 0 } },
    "⟨L = M, σ⟩", LIANA_LIST_BIND_NOTHING, LIANA_LIST_DROP_HEADS },
  { "Decomp4", { "x = a : y", VARIABLE | ALONE | RIGHT (ATOM | CONTINUES) },
    { { "type(x) = atom ∧ type(y) = list", ATOM_AND_LIST }, X_IS_NOT_A },
    "⟨empty = y, σ ∘ {x ↦ a}⟩", LIANA_LIST_BIND_HEAD, LIANA_LIST_DROP_HEADS },
  { "Decomp4'", { "x = a : s : M", VARIABLE | ALONE | RIGHT (ATOM | CONTINUES) },
    { A_FITS_X, X_IS_NOT_A, { "¬ Decomp4", OTHER_TYPES } },
    "⟨(empty = s : M){x ↦ a}, σ ∘ {x ↦ a}⟩", LIANA_LIST_BIND_HEAD, LIANA_LIST_DROP_HEADS },
  { "Subst1", { "x = L", VARIABLE | ALONE },
    { { "x ∉ Var(L)", NOT_IN_RIGHT }, { "type(x) ≥ type(L)", SIDE_TYPE_WITHIN } },
    "⟨∅, σ ∘ {x ↦ L}⟩", LIANA_LIST_BIND_SIDE, LIANA_LIST_DISCHARGE },
  { "Subst2", { "x : L = M", VARIABLE }, { GOES_ON, X_IS_LIST },
    "⟨L = M, σ ∘ {x ↦ empty}⟩", LIANA_LIST_BIND_EMPTY, LIANA_LIST_KEEP },
  { "Subst3", { "x : L = a : M", VARIABLE | RIGHT (ATOM) }, { GOES_ON, X_IS_LIST },
    "⟨x' : L = M, σ ∘ {x ↦ a : x'}⟩", LIANA_LIST_BIND_PREFIX, LIANA_LIST_DROP_HEADS },
  { "Orient1", { "a : M = x : L", ATOM | RIGHT (VARIABLE) }, { { "Var(a) = ∅", CONSTANT } },
    "⟨x : L = a : M, σ⟩", LIANA_LIST_BIND_NOTHING, LIANA_LIST_SWAP },
  { "Orient2", { "x : L = y", VARIABLE | RIGHT (VARIABLE | ALONE) },
    { GOES_ON, { "type(x) = type(y)", HEAD_TYPE_SAME } },
    "⟨y = x : L, σ⟩", LIANA_LIST_BIND_NOTHING, LIANA_LIST_SWAP },
  { "Orient3", { "y : M = x : L", VARIABLE | RIGHT (VARIABLE) }, { { "type(y) < type(x)", HEAD_TYPE_LARGER } },
    "⟨x : L = y : M, σ⟩", LIANA_LIST_BIND_NOTHING, LIANA_LIST_SWAP },
  { "Orient4", { "empty = x : L", EMPTY | RIGHT (VARIABLE) }, { { "type(x) = list", RIGHT (LIST) } },
    "⟨x : L = empty, σ⟩", LIANA_LIST_BIND_NOTHING, LIANA_LIST_SWAP },

  { "Occur", { "x = L", 0 }, { { "x ∈ Var(L) ∧ x ≠ L ∧ type(x) = list", CONTAINS_ITSELF } },
    "fail", LIANA_LIST_BIND_NOTHING, LIANA_LIST_FAIL },
  { "Clash1", { "a : L = b : M", ATOM | RIGHT (ATOM) },
    { { "a ≠ b", DIFFERENT_HEADS }, { "Var(a) = ∅ = Var(b)", CONSTANT | RIGHT (CONSTANT) } },
    "fail", LIANA_LIST_BIND_NOTHING, LIANA_LIST_FAIL },
  { "Clash2", { "a : L = empty", ATOM | RIGHT (EMPTY) }, { { 0 } },
    "fail", LIANA_LIST_BIND_NOTHING, LIANA_LIST_FAIL },
  { "Clash3", { "empty = a : L", EMPTY | RIGHT (ATOM) }, { { 0 } },
    "fail", LIANA_LIST_BIND_NOTHING, LIANA_LIST_FAIL },
  { "Clash4", { "x = L", VARIABLE | ALONE }, { { "type(x) ∥ type(L)", HEAD_TYPE_APART | RIGHT (ALONE) } },
    "fail", LIANA_LIST_BIND_NOTHING, LIANA_LIST_FAIL },
  { "Clash4'", { "x : L = a : M", VARIABLE | RIGHT (ATOM) }, { { "type(x) ∥ type(a)", HEAD_TYPE_APART } },
    "fail", LIANA_LIST_BIND_NOTHING, LIANA_LIST_FAIL },
};
/* clang-format on */

const LianaListRuleInfo *
liana_list_rule_info (LianaListRule rule)
{
  return &rules[rule];
}

LianaListGoal
liana_list_goal_new (const LianaListProblem *problem, const GPtrArray *sides)
{
  g_autoptr (GArray) variables = liana_lists_variables (problem, sides);
  const guint length =
      variables->len ? g_array_index (variables, LianaListSymbol, variables->len - 1) + 1 : 0;
  return (LianaListGoal){ liana_lists_copy (sides), liana_lists_new (length) };
}

void
liana_list_goal_clear (LianaListGoal *goal)
{
  g_clear_pointer (&goal->sides, g_ptr_array_unref);
  g_clear_pointer (&goal->substitution, g_ptr_array_unref);
}

static LianaListType
type_at (const LianaListProblem *problem, const LianaList *list, guint index)
{
  return liana_list_symbol_info (problem, list->symbols[index])->type;
}

static guint32
side_facts (const LianaListProblem *problem, const LianaList *side)
{
  if (side->length == 0)
    return EMPTY;
  const LianaListSymbolInfo *head = liana_list_symbol_info (problem, side->symbols[0]);
  return (head->variable ? VARIABLE : CONSTANT) | (head->type == LIANA_LIST_LIST ? LIST : ATOM)
         | (side->length == 1 ? ALONE : CONTINUES);
}

static guint32
head_facts (const LianaListProblem *problem, const LianaList *left, const LianaList *right)
{
  const LianaListType own = type_at (problem, left, 0), other = type_at (problem, right, 0);
  const gboolean atom_and_list =
      own == LIANA_LIST_ATOM && right->length == 2 && type_at (problem, right, 1) == LIANA_LIST_LIST;
  const guint32 facts = (left->symbols[0] == right->symbols[0] ? SAME_HEADS : DIFFERENT_HEADS)
                        | (own == other ? HEAD_TYPE_SAME : 0) | (atom_and_list ? ATOM_AND_LIST : OTHER_TYPES);
  if (liana_list_type_within (other, own))
    return facts | HEAD_TYPE_WITHIN;
  return facts | (liana_list_type_within (own, other) ? HEAD_TYPE_LARGER : HEAD_TYPE_APART);
}

static gboolean
is_proper_part (const LianaListProblem *problem, const LianaList *part, const LianaList *whole)
{
  return part->length == 1 && whole->length > 1 && type_at (problem, part, 0) == LIANA_LIST_LIST
         && liana_list_contains (whole, part->symbols[0]);
}

static guint32
facts_of (const LianaListProblem *problem, const LianaListGoal *goal)
{
  const LianaList *left = liana_list_goal_side (goal, 0), *right = liana_list_goal_side (goal, 1);
  guint32 facts = side_facts (problem, left) | RIGHT (side_facts (problem, right));
  if (liana_list_equal (left, right))
    facts |= SAME_SIDES;
  if (left->length > 0 && right->length > 0)
    facts |= head_facts (problem, left, right);
  if (left->length == 1 && !liana_list_contains (right, left->symbols[0]))
    facts |= NOT_IN_RIGHT;
  if (liana_list_type_within (liana_list_type (problem, right), liana_list_type (problem, left)))
    facts |= SIDE_TYPE_WITHIN;
  if (is_proper_part (problem, left, right) || is_proper_part (problem, right, left))
    facts |= CONTAINS_ITSELF;
  return facts;
}

static const LianaListCondition *
obstacle_of (const LianaListRuleInfo *rule, guint32 facts)
{
  if (rule->premise.facts & ~facts)
    return &rule->premise;
  for (const LianaListCondition *condition = rule->conditions; condition->text; condition++)
    if (condition->facts & ~facts)
      return condition;
  return NULL;
}

const LianaListCondition *
liana_list_rule_obstacle (const LianaListProblem *problem, const LianaListGoal *goal, LianaListRule rule)
{
  return obstacle_of (&rules[rule], facts_of (problem, goal));
}

guint32
liana_list_goal_rules (const LianaListProblem *problem, const LianaListGoal *goal)
{
  const guint32 facts = facts_of (problem, goal);
  guint32 applicable = 0;
  for (LianaListRule rule = 0; rule < LIANA_LIST_N_RULES; rule++)
    {
      if (obstacle_of (&rules[rule], facts))
        continue;
      if (rule == LIANA_LIST_REMOVE || rules[rule].effect == LIANA_LIST_FAIL)
        return 1U << rule;
      applicable |= 1U << rule;
    }
  return applicable;
}

LianaList *
liana_list_rule_binding (LianaListProblem *problem, const LianaListGoal *goal, LianaListRule rule,
                         LianaListSymbol *variable)
{
  const LianaListBinding binding = rules[rule].binding;
  if (binding == LIANA_LIST_BIND_NOTHING)
    return NULL;

  const guint side = binding == LIANA_LIST_BIND_RIGHT_PREFIX;
  const LianaList *other = liana_list_goal_side (goal, 1 - side);
  *variable = liana_list_goal_side (goal, side)->symbols[0];
  switch (binding)
    {
    case LIANA_LIST_BIND_EMPTY:
      return liana_list_new (NULL, 0);
    case LIANA_LIST_BIND_HEAD:
      return liana_list_new (other->symbols, 1);
    case LIANA_LIST_BIND_SIDE:
      return liana_list_ref (other);
    default:
      return liana_list_new (
          (LianaListSymbol[]){ other->symbols[0], liana_list_problem_prime (problem, *variable) }, 2);
    }
}

LianaListGoal
liana_list_goal_apply (LianaListProblem *problem, const LianaListGoal *goal, LianaListRule rule)
{
  const LianaListGoal next = { liana_lists_copy (goal->sides), liana_lists_copy (goal->substitution) };
  LianaListSymbol variable = 0;
  g_autoptr (LianaList) value = liana_list_rule_binding (problem, goal, rule, &variable);
  if (value)
    {
      liana_lists_replace (next.sides, variable, value);
      liana_lists_replace (next.substitution, variable, value);
      if (variable < next.substitution->len)
        liana_lists_set (next.substitution, variable, liana_list_ref (value));
    }

  LianaList *left = g_ptr_array_index (next.sides, 0), *right = g_ptr_array_index (next.sides, 1);
  switch (rules[rule].effect)
    {
    case LIANA_LIST_DROP_HEADS:
      liana_lists_set (next.sides, 0, liana_list_new (left->symbols + 1, left->length - 1));
      liana_lists_set (next.sides, 1, liana_list_new (right->symbols + 1, right->length - 1));
      break;
    case LIANA_LIST_SWAP:
      next.sides->pdata[0] = right;
      next.sides->pdata[1] = left;
      break;
    case LIANA_LIST_DISCHARGE:
      g_ptr_array_remove_range (next.sides, 0, 2);
      break;
    default:
      break;
    }
  return next;
}
