#include "analysis/confluence/automaton-completion.h"

#define MAX_TRANSITIONS 600
#define NO_STATE G_MAXUINT

typedef struct
{
  LianaAutomaton *automaton;
  const LianaRuleSet *rules;
  guint max_exact_states;
  GHashTable *shared; /* from a LianaOccurrence to an array of its states, plus 1, by origin */
  gboolean changed;
  gboolean by_origin;
  /* By state: the constant or variable that its first arguments lead down to. */
  guint origins[LIANA_MAX_TREE_STATES];
} Completion;

static guint
find_target (const LianaAutomaton *automaton, LianaSymbol symbol, const guint *arguments)
{
  for (guint i = 0; i < automaton->transitions->len; i++)
    {
      const LianaTreeTransition *transition = liana_automaton_transition (automaton, i);
      gboolean same = transition->symbol == symbol;
      for (guint j = 0; same && j < transition->arity; j++)
        same = liana_automaton_argument (automaton, transition, j) == arguments[j];
      if (same)
        return transition->target;
    }
  return NO_STATE;
}

static guint *
shared_state (const Completion *completion, const LianaOccurrence *occurrence, guint origin)
{
  if (!g_hash_table_contains (completion->shared, occurrence))
    g_hash_table_insert (completion->shared, (gpointer) occurrence, g_new0 (guint, LIANA_MAX_TREE_STATES));
  return (guint *) g_hash_table_lookup (completion->shared, occurrence)
         + (completion->by_origin ? origin : 0);
}

/* A state for the symbol applied to states, or NO_STATE if the automaton is full. */
static guint
state_for (Completion *completion, const LianaOccurrence *occurrence, const guint *arguments)
{
  LianaAutomaton *automaton = completion->automaton;
  guint target = find_target (automaton, occurrence->symbol, arguments);
  if (target != NO_STATE)
    return target;
  if (automaton->n_states == LIANA_MAX_TREE_STATES || automaton->transitions->len == MAX_TRANSITIONS)
    return NO_STATE;

  const guint origin = occurrence->arity > 0 ? completion->origins[arguments[0]] : automaton->n_states;
  guint fresh = 0;
  guint *state = automaton->n_states < completion->max_exact_states
                     ? &fresh
                     : shared_state (completion, occurrence, origin);
  if (*state == 0)
    {
      completion->origins[automaton->n_states] = origin;
      *state = liana_automaton_add_state (automaton) + 1;
    }
  target = *state - 1;
  liana_automaton_add_transition (automaton, occurrence->symbol, arguments, occurrence->arity, target);
  return target;
}

/* Makes the automaton accept a term, given in preorder, in the state that it returns. */
static guint
add_side (Completion *completion, const LianaOccurrence *side, guint length, const guint *bindings)
{
  /* The stack grows downwards, so that arguments lie in their order. */
  g_autofree guint *stack = g_new0 (guint, length + 1);
  guint top = length;
  for (guint i = length; i-- > 0;)
    {
      const guint state = side[i].binder != LIANA_NO_OCCURRENCE
                              ? bindings[side[i].binder]
                              : state_for (completion, &side[i], stack + top);
      if (state == NO_STATE)
        return NO_STATE;
      top += side[i].arity;
      stack[--top] = state;
    }
  return stack[top];
}

static gboolean
mend_leak (guint rule, const guint *bindings, guint state, gpointer user_data)
{
  Completion *completion = user_data;
  const LianaFlatRule *flat = &completion->rules->rules[rule];
  const guint made = add_side (completion, flat->right, flat->n_right, bindings);
  if (made != NO_STATE)
    liana_automaton_add_empty_transition (completion->automaton, made, state);
  completion->changed = TRUE;
  return made != NO_STATE;
}

typedef struct
{
  const LianaTerms *terms;
  GArray *occurrences;
} Flattening;

static LianaWalk
list_occurrence (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  const Flattening *flat = user_data;
  const LianaTermNode *node = liana_term_node (flat->terms, subterm);
  const LianaOccurrence occurrence = { node->symbol, node->arity, .binder = LIANA_NO_OCCURRENCE };
  g_array_append_val (flat->occurrences, occurrence);
  return flat->occurrences->len < MAX_TRANSITIONS ? LIANA_WALK_ENTER : LIANA_WALK_STOP;
}

LianaAutomaton *
liana_automaton_complete (const LianaRuleSet *rules, const LianaTerms *terms, LianaTerm term, guint precision,
                          LianaBudget *budget)
{
  g_autoptr (LianaAutomaton) automaton = liana_automaton_new ();
  g_autoptr (GHashTable) shared = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GArray) start = g_array_new (FALSE, FALSE, sizeof (LianaOccurrence));
  Completion completion = { automaton, rules, G_MAXUINT, shared, TRUE, precision > 0 };
  if (!liana_term_walk (terms, term, list_occurrence, &(Flattening){ terms, start }))
    return NULL;
  automaton->final = add_side (&completion, (const LianaOccurrence *) start->data, start->len, NULL);
  if (automaton->final == NO_STATE)
    return NULL;

  completion.max_exact_states = automaton->n_states + precision;
  while (completion.changed)
    {
      completion.changed = FALSE;
      if (!liana_automaton_foreach_leak (automaton, rules, mend_leak, &completion, budget))
        return NULL;
    }
  return g_steal_pointer (&automaton);
}
