#include "analysis/confluence/automaton.h"

#define STATE_MASK (LIANA_MAX_TREE_STATES - 1)
/* A run on a part of a left side is one word: the state it reaches, then one for each variable. */
#define MAX_VARIABLES (64 / LIANA_STATE_BITS - 1)
#define MAX_RUNS 20000

static gboolean
unite (LianaStateSet *set, const LianaStateSet *other)
{
  guint64 added = 0;
  for (guint i = 0; i < G_N_ELEMENTS (set->words); i++)
    {
      added |= other->words[i] & ~set->words[i];
      set->words[i] |= other->words[i];
    }
  return added != 0;
}

LianaAutomaton *
liana_automaton_new (void)
{
  LianaAutomaton *automaton = g_new0 (LianaAutomaton, 1);
  automaton->transitions = g_array_new (FALSE, FALSE, sizeof (LianaTreeTransition));
  automaton->arguments = g_array_new (FALSE, FALSE, sizeof (guint));
  return automaton;
}

void
liana_automaton_free (LianaAutomaton *automaton)
{
  g_array_unref (automaton->transitions);
  g_array_unref (automaton->arguments);
  g_free (automaton);
}

guint
liana_automaton_add_state (LianaAutomaton *automaton)
{
  const guint state = automaton->n_states++;
  automaton->above[state].words[state / 64] = G_GUINT64_CONSTANT (1) << state % 64;
  return state;
}

void
liana_automaton_add_transition (LianaAutomaton *automaton, LianaSymbol symbol, const guint *arguments,
                                guint arity, guint target)
{
  const LianaTreeTransition transition = { symbol, automaton->arguments->len, arity, target };
  g_array_append_val (automaton->transitions, transition);
  g_array_append_vals (automaton->arguments, arguments, arity);
}

void
liana_automaton_add_empty_transition (LianaAutomaton *automaton, guint from, guint to)
{
  for (guint state = 0; state < automaton->n_states; state++)
    if (liana_state_set_has (&automaton->above[state], from))
      unite (&automaton->above[state], &automaton->above[to]);
}

/* Replaces the states of the arguments, the first on top of the stack, by those of the application. */
static void
evaluate_symbol (const LianaAutomaton *automaton, LianaSymbol symbol, guint arity, GArray *stack)
{
  LianaStateSet reached = { 0 };
  for (guint i = 0; i < automaton->transitions->len; i++)
    {
      const LianaTreeTransition *transition = liana_automaton_transition (automaton, i);
      gboolean fits = transition->symbol == symbol;
      for (guint j = 0; fits && j < arity; j++)
        fits = liana_state_set_has (&g_array_index (stack, LianaStateSet, stack->len - 1 - j),
                                    liana_automaton_argument (automaton, transition, j));
      if (fits)
        unite (&reached, &automaton->above[transition->target]);
    }
  g_array_append_val (g_array_set_size (stack, stack->len - arity), reached);
}

static LianaWalk
list_subterm (LianaTerm subterm, const guint32 *path, guint length, gpointer preorder)
{
  g_array_append_val (preorder, subterm);
  return LIANA_WALK_ENTER;
}

gboolean
liana_automaton_accepts (const LianaAutomaton *automaton, const LianaTerms *terms, LianaTerm term)
{
  g_autoptr (GArray) preorder = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (LianaStateSet));
  liana_term_walk (terms, term, list_subterm, preorder);
  for (guint i = preorder->len; i-- > 0;)
    {
      const LianaTermNode *node = liana_term_node (terms, g_array_index (preorder, LianaTerm, i));
      evaluate_symbol (automaton, node->symbol, node->arity, stack);
    }
  return liana_state_set_has (&g_array_index (stack, LianaStateSet, 0), automaton->final);
}

/* The states of `b` that one transition of `a` can meet, given what its arguments meet. */
static LianaStateSet
meet_transition (const LianaAutomaton *a, const LianaTreeTransition *own, const LianaAutomaton *b,
                 const LianaStateSet *meets)
{
  LianaStateSet met = { 0 };
  for (guint i = 0; i < b->transitions->len; i++)
    {
      const LianaTreeTransition *other = liana_automaton_transition (b, i);
      gboolean fits = own->symbol == other->symbol;
      for (guint j = 0; fits && j < own->arity; j++)
        fits = liana_state_set_has (&meets[liana_automaton_argument (a, own, j)],
                                    liana_automaton_argument (b, other, j));
      if (fits)
        unite (&met, &b->above[other->target]);
    }
  return met;
}

/* For each state of `a`, the states of `b` that accept one of its terms. NULL at a limit. */
static LianaStateSet *
find_meetings (const LianaAutomaton *a, const LianaAutomaton *b, LianaBudget *budget)
{
  g_autofree LianaStateSet *meets = g_new0 (LianaStateSet, a->n_states);
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint i = 0; i < a->transitions->len; i++)
        {
          const LianaTreeTransition *own = liana_automaton_transition (a, i);
          const LianaStateSet met = meet_transition (a, own, b, meets);
          for (guint state = 0; state < a->n_states; state++)
            if (liana_state_set_has (&a->above[own->target], state))
              changed |= unite (&meets[state], &met);
          if (!liana_budget_spend (budget, 1 + b->transitions->len / 8))
            return NULL;
        }
    }
  return g_steal_pointer (&meets);
}

gboolean
liana_automata_are_disjoint (const LianaAutomaton *a, const LianaAutomaton *b, LianaBudget *budget)
{
  g_autofree LianaStateSet *meets = find_meetings (a, b, budget);
  return meets && !liana_state_set_has (&meets[a->final], b->final);
}

/* Looks for the leaks of one rule. */
typedef struct
{
  const LianaAutomaton *automaton;
  const LianaFlatRule *rule;
  guint *shifts; /* by occurrence of a variable: where a run has its state */
  LianaBudget *budget;
} Matching;

static GArray *
runs_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (guint64));
}

static int
compare_runs (gconstpointer a, gconstpointer b)
{
  const guint64 first = *(const guint64 *) a, second = *(const guint64 *) b;
  return (first > second) - (first < second);
}

static void
drop_repeated_runs (GArray *runs)
{
  g_array_sort (runs, compare_runs);
  guint n_kept = 0;
  for (guint i = 0; i < runs->len; i++)
    if (i == 0 || g_array_index (runs, guint64, i) != g_array_index (runs, guint64, n_kept - 1))
      g_array_index (runs, guint64, n_kept++) = g_array_index (runs, guint64, i);
  g_array_set_size (runs, n_kept);
}

/* Combines each of the runs from `first` on with each run on an argument that reaches a state. */
static gboolean
multiply_runs (const Matching *matching, GArray *runs, guint first, const GArray *inner, guint state)
{
  const guint end = runs->len;
  for (guint i = 0; i < inner->len && runs->len <= MAX_RUNS; i++)
    {
      const guint64 run = g_array_index (inner, guint64, i);
      if (liana_state_set_has (&matching->automaton->above[run & STATE_MASK], state))
        for (guint j = first; j < end; j++)
          g_array_append_vals (runs, &(guint64){ g_array_index (runs, guint64, j) | (run & ~STATE_MASK) }, 1);
    }
  const gboolean fits = runs->len <= MAX_RUNS;
  g_array_remove_range (runs, first, end - first);
  return fits && liana_budget_spend (matching->budget, 1 + (inner->len + runs->len - first) / 8);
}

/* The runs on an occurrence, given those on the occurrences below it. */
static gboolean
add_runs (const Matching *matching, GArray **runs, guint occurrence, const guint *children)
{
  const LianaAutomaton *automaton = matching->automaton;
  GArray *own = runs[occurrence] = runs_new ();
  for (guint i = 0; i < automaton->transitions->len; i++)
    {
      const LianaTreeTransition *transition = liana_automaton_transition (automaton, i);
      if (transition->symbol != matching->rule->left[occurrence].symbol)
        continue;
      const guint first = own->len;
      guint64 run = transition->target;
      for (guint j = 0; j < transition->arity; j++)
        if (!runs[children[-(int) j]])
          run |= (guint64) liana_automaton_argument (automaton, transition, j)
                 << matching->shifts[children[-(int) j]];
      g_array_append_val (own, run);
      for (guint j = 0; j < transition->arity && own->len > first; j++)
        if (runs[children[-(int) j]]
            && !multiply_runs (matching, own, first, runs[children[-(int) j]],
                               liana_automaton_argument (automaton, transition, j)))
          return FALSE;
    }
  drop_repeated_runs (own);
  return TRUE;
}

/* The runs on the left side, taken as linear; NULL if they are too many. */
static GArray *
find_runs (const Matching *matching)
{
  const LianaFlatRule *rule = matching->rule;
  g_autofree GArray **runs = g_new0 (GArray *, rule->n_left);
  g_autofree guint *stack = g_new0 (guint, rule->n_left + 1);
  guint height = 0, n_variables = 0;
  gboolean found = TRUE;
  for (guint i = rule->n_left; found && i-- > 0;)
    {
      if (rule->left[i].binder != LIANA_NO_OCCURRENCE)
        matching->shifts[i] = ++n_variables * LIANA_STATE_BITS;
      else
        found = n_variables <= MAX_VARIABLES && add_runs (matching, runs, i, stack + height);
      height -= rule->left[i].arity;
      stack[++height] = i;
    }
  for (guint i = found; i < rule->n_left; i++)
    g_clear_pointer (&runs[i], g_array_unref);
  return runs[0];
}

/* FALSE if a repeated variable has two states without a common term. */
static gboolean
read_bindings (const Matching *matching, guint64 run, const LianaStateSet *meets, guint *bindings)
{
  for (guint i = 0; i < matching->rule->n_left; i++)
    {
      const guint binder = matching->rule->left[i].binder;
      if (binder == LIANA_NO_OCCURRENCE)
        continue;
      bindings[i] = run >> matching->shifts[i] & STATE_MASK;
      if (binder != i && !liana_state_set_has (&meets[bindings[binder]], bindings[i]))
        return FALSE;
    }
  return TRUE;
}

static gboolean
right_side_reaches (const Matching *matching, const guint *bindings, guint state, GArray *stack)
{
  g_array_set_size (stack, 0);
  for (guint i = matching->rule->n_right; i-- > 0;)
    {
      const LianaOccurrence *occurrence = &matching->rule->right[i];
      if (occurrence->binder != LIANA_NO_OCCURRENCE)
        g_array_append_val (stack, matching->automaton->above[bindings[occurrence->binder]]);
      else
        evaluate_symbol (matching->automaton, occurrence->symbol, occurrence->arity, stack);
    }
  return liana_state_set_has (&g_array_index (stack, LianaStateSet, 0), state);
}

static gboolean
foreach_leak_of_rule (const LianaAutomaton *automaton, const LianaRuleSet *rules, guint number,
                      LianaLeakFunc func, gpointer user_data, LianaBudget *budget)
{
  const LianaFlatRule *rule = &rules->rules[number];
  g_autofree guint *shifts = g_new0 (guint, rule->n_left);
  const Matching matching = { automaton, rule, shifts, budget };
  g_autoptr (GArray) runs = find_runs (&matching);
  g_autofree LianaStateSet *meets =
      runs && !rule->linear ? find_meetings (automaton, automaton, budget) : NULL;
  if (!runs || (!rule->linear && !meets))
    return FALSE;

  g_autofree guint *bindings = g_new0 (guint, rule->n_left);
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (LianaStateSet));
  for (guint i = 0; i < runs->len; i++)
    {
      const guint64 run = g_array_index (runs, guint64, i);
      if (!liana_budget_spend (budget, rule->n_right * (1 + automaton->transitions->len / 8))
          || (read_bindings (&matching, run, meets, bindings)
              && !right_side_reaches (&matching, bindings, run & STATE_MASK, stack)
              && !func (number, bindings, run & STATE_MASK, user_data)))
        return FALSE;
    }
  return liana_budget_spend (budget, rule->n_left * (1 + automaton->transitions->len / 8));
}

gboolean
liana_automaton_foreach_leak (const LianaAutomaton *automaton, const LianaRuleSet *rules, LianaLeakFunc func,
                              gpointer user_data, LianaBudget *budget)
{
  for (guint number = 0; number < rules->n_rules; number++)
    if (!foreach_leak_of_rule (automaton, rules, number, func, user_data, budget))
      return FALSE;
  return TRUE;
}
