#include "analysis/completion/completion.h"

#include "analysis/terms/rules.h"
#include "calculi/inference/pairs.h"
#include "calculi/term/normaliser.h"
#include "core/arrays.h"
#include "core/print.h"

/* A run that builds larger terms is diverging, unless the axioms are nearly as large. */
#define MAX_FACT_SYMBOLS 20000

/* The variables of one sort. */
typedef struct
{
  GArray *terms;
  guint last_variant;
} Supply;

static void
supply_free (gpointer supply)
{
  g_array_unref (((Supply *) supply)->terms);
  g_free (supply);
}

LianaCompleter *
liana_completer_new (LianaTrs *trs, LianaOrder *order)
{
  LianaCompleter *completer = g_new (LianaCompleter, 1);
  *completer =
      (LianaCompleter){ trs, order, g_hash_table_new_full (NULL, NULL, NULL, supply_free),
                        .current = { trs->document, trs->terms, liana_rule_array_new (), trs->conditions },
                        .max_symbols = MAX_FACT_SYMBOLS };
  return completer;
}

void
liana_completer_free (LianaCompleter *completer)
{
  g_clear_pointer (&completer->rule_set, liana_rule_set_free);
  g_clear_pointer (&completer->known_rules, g_array_unref);
  g_array_unref (completer->current.rules);
  g_hash_table_unref (completer->variables);
  liana_order_free (completer->order);
  liana_trs_free (completer->trs);
  g_free (completer);
}

/* The variables of a sort: those of the document, and then variants of the first. */
static LianaTerm
variable_of_sort (LianaCompleter *completer, const char *sort, guint index)
{
  LianaTerms *terms = completer->trs->terms;
  Supply *supply = g_hash_table_lookup (completer->variables, sort);
  if (!supply)
    {
      supply = g_memdup2 (&(Supply){ liana_nodes_new () }, sizeof *supply);
      g_hash_table_insert (completer->variables, (gpointer) sort, supply);
      for (LianaSymbol symbol = 0; symbol < completer->order->n_symbols; symbol++)
        if (liana_symbol_info (terms, symbol)->variable && liana_symbol_info (terms, symbol)->sort == sort)
          liana_nodes_add (supply->terms, liana_terms_apply (terms, symbol, NULL));
    }
  GArray *variables = supply->terms;
  while (variables->len <= index)
    {
      const LianaTerm variable =
          liana_variable_variant (terms, liana_term_name (terms, g_array_index (variables, LianaTerm, 0)),
                                  sort, ++supply->last_variant);
      gboolean is_new = variable != LIANA_NO_TERM;
      for (guint i = 0; is_new && i < variables->len; i++)
        is_new = g_array_index (variables, LianaTerm, i) != variable;
      if (is_new)
        g_array_append_val (variables, variable);
    }
  return g_array_index (variables, LianaTerm, index);
}

/* Renames the variables in the order of their occurrence, so that variants become equal. */
static void
standardise (LianaCompleter *completer, LianaTerm *sides, guint n_sides)
{
  LianaTerms *terms = completer->trs->terms;
  g_autoptr (LianaSubstitution) renaming = liana_substitution_new ();
  g_autoptr (GHashTable) counts = g_hash_table_new (NULL, NULL);
  for (guint side = 0; side < n_sides; side++)
    {
      g_autoptr (GArray) variables = liana_term_variables (terms, sides[side]);
      for (guint i = 0; i < variables->len; i++)
        {
          const LianaSymbol symbol = liana_term_symbol (terms, g_array_index (variables, LianaTerm, i));
          const char *sort = liana_symbol_info (terms, symbol)->sort;
          const guint count = GPOINTER_TO_UINT (g_hash_table_lookup (counts, sort));
          if (liana_substitution_get (renaming, symbol) != LIANA_NO_TERM)
            continue;
          liana_substitution_bind (renaming, symbol, variable_of_sort (completer, sort, count));
          g_hash_table_insert (counts, (gpointer) sort, GUINT_TO_POINTER (count + 1));
        }
      sides[side] = liana_term_substitute (terms, sides[side], renaming);
    }
}

static LianaFact
make_fact (LianaCompleter *completer, LianaTerm left, LianaTerm right, guint number)
{
  LianaTerm sides[] = { left, right };
  standardise (completer, sides, 2);
  return (LianaFact){ sides[0], sides[1], number };
}

static guint64
size_of (const LianaCompleter *completer, LianaFact fact)
{
  return MIN (liana_term_node (completer->trs->terms, fact.left)->size, G_MAXUINT32)
         + MIN (liana_term_node (completer->trs->terms, fact.right)->size, G_MAXUINT32);
}

static void
clear_presentation (gpointer data)
{
  const LianaPresentation *state = data;
  g_array_unref (state->equations);
  g_array_unref (state->rules);
}

LianaPresentation *
liana_presentation_new (LianaCompleter *completer, const GArray *axioms)
{
  LianaPresentation *state = liana_state_new (sizeof (LianaPresentation), clear_presentation);
  state->equations = g_array_new (FALSE, FALSE, sizeof (LianaFact));
  state->rules = g_array_new (FALSE, FALSE, sizeof (LianaFact));
  for (guint i = 0; i < axioms->len; i++)
    {
      const LianaFact axiom = make_fact (completer, liana_rule_at (axioms, i)->left,
                                         liana_rule_at (axioms, i)->right, ++state->n_numbered);
      g_array_append_val (state->equations, axiom);
      completer->max_symbols =
          CLAMP (2 * size_of (completer, axiom), completer->max_symbols, LIANA_MAX_UNFOLDED_SYMBOLS);
    }
  return state;
}

/* The rules of a state as LianaRule. States with the same rules share their array. */
static const GArray *
rules_of (LianaCompleter *completer, const LianaPresentation *state)
{
  if (completer->known_rules == state->rules)
    return completer->current.rules;
  g_clear_pointer (&completer->rule_set, liana_rule_set_free);
  g_clear_pointer (&completer->known_rules, g_array_unref);
  completer->known_rules = g_array_ref (state->rules);
  g_array_set_size (completer->current.rules, 0);
  for (guint i = 0; i < state->rules->len; i++)
    g_array_append_vals (completer->current.rules,
                         &(LianaRule){ "", NULL, liana_fact_at (state->rules, i)->left,
                                       liana_fact_at (state->rules, i)->right },
                         1);
  return completer->current.rules;
}

static LianaTerm
normal_form (LianaCompleter *completer, const LianaPresentation *state, LianaTerm term, LianaBudget *budget)
{
  if (rules_of (completer, state)->len == 0)
    return term;
  if (!completer->rule_set)
    completer->rule_set = liana_rule_set_new (&completer->current, budget, NULL);
  if (completer->rule_set)
    return liana_normal_form (completer->rule_set, term, budget);
  liana_budget_stop (budget, LIANA_STOP_SIZE);
  return term;
}

static LianaFact
normal_fact (LianaCompleter *completer, const LianaPresentation *state, LianaFact fact, LianaBudget *budget)
{
  return (LianaFact){ normal_form (completer, state, fact.left, budget),
                      normal_form (completer, state, fact.right, budget), fact.number };
}

typedef struct
{
  LianaTerms *terms;
  const LianaFact *rule;
  LianaSubstitution *match;
  LianaTerm term;
  LianaBudget *budget;
} Reduction;

static LianaWalk
reduce_at (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  Reduction *reduction = user_data;
  const guint64 pattern_size = liana_term_node (reduction->terms, reduction->rule->left)->size;
  if (liana_term_node (reduction->terms, subterm)->size < pattern_size)
    return LIANA_WALK_SKIP;
  if (!liana_budget_spend (reduction->budget, (gint64) pattern_size))
    return LIANA_WALK_STOP;
  if (!liana_term_match (reduction->terms, reduction->rule->left, subterm, reduction->match))
    return LIANA_WALK_ENTER;
  reduction->term =
      liana_term_replace (reduction->terms, reduction->term, path, length,
                          liana_term_substitute (reduction->terms, reduction->rule->right, reduction->match));
  return LIANA_WALK_STOP;
}

int
liana_completion_find_reducer (LianaCompleter *completer, const LianaPresentation *state, guint rule,
                               LianaTerm *reduct, LianaBudget *budget)
{
  LianaTerms *terms = completer->trs->terms;
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  const LianaTerm left = liana_fact_at (state->rules, rule)->left;
  for (guint other = 0; other < state->rules->len && liana_budget_spend (budget, 1); other++)
    {
      Reduction reduction = { terms, liana_fact_at (state->rules, other), match, left, budget };
      if (other == rule || liana_term_walk (terms, left, reduce_at, &reduction)
          || budget->stop != LIANA_STOP_NONE)
        continue;
      if (reduct)
        *reduct = reduction.term;
      return (int) other;
    }
  return -1;
}

static gboolean
decreases (const LianaCompleter *completer, LianaTerm left, LianaTerm right, LianaBudget *budget)
{
  const LianaTerms *terms = completer->trs->terms;
  return !liana_term_is_variable (terms, left)
         && liana_order_compare (completer->order, terms, left, right, budget) == LIANA_DECREASE_STRICT;
}

/* An order may give up on terms that are too large, and that must not count as a failure. */
static gboolean
can_orient (const LianaCompleter *completer, LianaFact fact, LianaBudget *budget)
{
  if (decreases (completer, fact.left, fact.right, budget)
      || decreases (completer, fact.right, fact.left, budget))
    return TRUE;
  const gboolean too_large =
      size_of (completer, fact) > MAX_FACT_SYMBOLS
      || liana_order_gives_up (completer->order, completer->trs->terms, fact.left, fact.right, budget);
  return too_large && liana_budget_stop (budget, LIANA_STOP_SIZE);
}

/* Listing */

typedef struct
{
  guint64 size;
  guint index; /* of an equation, or of a critical pair */
} Candidate;

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  const Candidate *first = a, *second = b;
  if (first->size != second->size)
    return first->size < second->size ? -1 : 1;
  return (first->index > second->index) - (first->index < second->index);
}

static gboolean
applies (LianaCompleter *completer, const LianaPresentation *state, LianaCompletionRule inference,
         guint index, LianaBudget *budget)
{
  const gboolean on_rule = inference == LIANA_COMPLETION_COLLAPSE || inference == LIANA_COMPLETION_COMPOSE;
  const LianaFact fact = *liana_fact_at (on_rule ? state->rules : state->equations, index);
  switch (inference)
    {
    case LIANA_COMPLETION_DELETE:
      return fact.left == fact.right;
    case LIANA_COMPLETION_COLLAPSE:
      return liana_completion_find_reducer (completer, state, index, NULL, budget) >= 0;
    case LIANA_COMPLETION_COMPOSE:
      return normal_form (completer, state, fact.right, budget) != fact.right;
    case LIANA_COMPLETION_SIMPLIFY:
      return normal_form (completer, state, fact.left, budget) != fact.left
             || normal_form (completer, state, fact.right, budget) != fact.right;
    default:
      return can_orient (completer, fact, budget);
    }
}

/* Adds the equation, read either way. Returns whether it is new. */
static gboolean
remember (LianaCompleter *completer, GHashTable *known, LianaFact fact)
{
  const LianaFact forth = make_fact (completer, fact.left, fact.right, 0),
                  back = make_fact (completer, fact.right, fact.left, 0);
  const gboolean is_new = liana_pair_table_add (known, forth.left, forth.right);
  liana_pair_table_add (known, back.left, back.right);
  return is_new;
}

static void
foreach_deduction (LianaCompleter *completer, const LianaPresentation *state, LianaMoveFunc func,
                   gpointer user_data, LianaBudget *budget)
{
  g_autoptr (GHashTable) known = liana_pair_table_new ();
  for (guint i = 0; i < state->equations->len && liana_budget_poll (budget); i++)
    remember (completer, known, normal_fact (completer, state, *liana_fact_at (state->equations, i), budget));
  g_autoptr (GArray) pairs =
      liana_critical_pairs (completer->trs->terms, rules_of (completer, state), budget);
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  for (guint i = 0; i < pairs->len && liana_budget_spend (budget, 32); i++)
    {
      const LianaCriticalPair *pair = &g_array_index (pairs, LianaCriticalPair, i);
      const LianaFact normal =
          normal_fact (completer, state, (LianaFact){ pair->by_outer, pair->by_inner }, budget);
      if (normal.left != normal.right && remember (completer, known, normal))
        g_array_append_vals (candidates, &(Candidate){ size_of (completer, normal), i }, 1);
    }
  g_array_sort (candidates, compare_candidates);
  for (guint i = 0; i < candidates->len && budget->stop == LIANA_STOP_NONE; i++)
    {
      const LianaCriticalPair *pair =
          &g_array_index (pairs, LianaCriticalPair, g_array_index (candidates, Candidate, i).index);
      g_autoptr (GArray) data = g_array_new (FALSE, FALSE, sizeof (guint32));
      g_array_append_vals (data, ((guint32[]){ pair->outer, pair->inner }), 2);
      g_array_append_vals (data, pair->path, pair->length);
      if (!func (LIANA_COMPLETION_DEDUCE, (const guint32 *) data->data, data->len, user_data))
        return;
    }
}

void
liana_completion_foreach_move (LianaCompleter *completer, const LianaPresentation *state, LianaMoveFunc func,
                               gpointer user_data, LianaBudget *budget)
{
  g_autoptr (GArray) by_size = g_array_new (FALSE, FALSE, sizeof (Candidate));
  for (guint i = 0; i < state->equations->len; i++)
    g_array_append_vals (by_size,
                         &(Candidate){ size_of (completer, *liana_fact_at (state->equations, i)), i }, 1);
  g_array_sort (by_size, compare_candidates);
  for (LianaCompletionRule inference = 0; inference < LIANA_COMPLETION_DEDUCE; inference++)
    {
      const gboolean on_rules =
          inference == LIANA_COMPLETION_COLLAPSE || inference == LIANA_COMPLETION_COMPOSE;
      for (guint i = 0; i < (on_rules ? state->rules : state->equations)->len; i++)
        {
          const guint32 index = on_rules ? i : g_array_index (by_size, Candidate, i).index;
          const gboolean is_move = applies (completer, state, inference, index, budget);
          if (!liana_budget_spend (budget, 8) || budget->stop != LIANA_STOP_NONE
              || (is_move && !func (inference, &index, 1, user_data)))
            return;
        }
    }
  foreach_deduction (completer, state, func, user_data, budget);
}

/* Moves */

static gboolean
works_on_rule (const LianaMove *move)
{
  return move->rule == LIANA_COMPLETION_COLLAPSE || move->rule == LIANA_COMPLETION_COMPOSE
         || move->rule == LIANA_COMPLETION_DEDUCE;
}

const LianaFact *
liana_completion_subject (const LianaPresentation *state, const LianaMove *move)
{
  return liana_fact_at (works_on_rule (move) ? state->rules : state->equations, move->data[0]);
}

void
liana_completion_peak (LianaCompleter *completer, const LianaPresentation *state, const LianaMove *move,
                       LianaTerm corners[3])
{
  g_autoptr (GArray) pairs = liana_critical_pairs_new ();
  LianaBudget unlimited = { 0 };
  liana_critical_pairs_add (pairs, completer->trs->terms, rules_of (completer, state), move->data[0],
                            move->data[1], &unlimited);
  const LianaCriticalPair *pair = (const LianaCriticalPair *) pairs->data;
  while (pair->length != move->length - 2
         || (pair->length > 0 && memcmp (pair->path, move->data + 2, pair->length * sizeof (guint32)) != 0))
    pair++;
  LianaTerm sides[] = { pair->by_outer, pair->by_inner, pair->fusion };
  standardise (completer, sides, 3);
  for (guint i = 0; i < 3; i++)
    corners[i] = sides[(i + 2) % 3];
}

LianaFact
liana_completion_result (LianaCompleter *completer, const LianaPresentation *state, const LianaMove *move,
                         LianaBudget *budget)
{
  LianaFact fact = *liana_completion_subject (state, move);
  if (move->rule == LIANA_COMPLETION_DEDUCE)
    {
      LianaTerm corners[3];
      liana_completion_peak (completer, state, move, corners);
      return (LianaFact){ corners[1], corners[2], state->n_numbered + 1 };
    }
  if (move->rule == LIANA_COMPLETION_COLLAPSE)
    liana_completion_find_reducer (completer, state, move->data[0], &fact.left, budget);
  else if (move->rule == LIANA_COMPLETION_COMPOSE)
    fact.right = normal_form (completer, state, fact.right, budget);
  else if (move->rule == LIANA_COMPLETION_SIMPLIFY)
    fact = normal_fact (completer, state, fact, budget);
  else if (move->rule == LIANA_COMPLETION_ORIENT && !decreases (completer, fact.left, fact.right, budget))
    fact = (LianaFact){ fact.right, fact.left, fact.number };
  return make_fact (completer, fact.left, fact.right, fact.number);
}

LianaPresentation *
liana_completion_apply (LianaCompleter *completer, const LianaPresentation *state, const LianaMove *move,
                        LianaBudget *budget)
{
  const LianaFact result = liana_completion_result (completer, state, move, budget);
  if (size_of (completer, result) > completer->max_symbols && move->rule != LIANA_COMPLETION_DELETE)
    liana_budget_stop (budget, LIANA_STOP_SIZE);
  const gboolean makes_rule = move->rule == LIANA_COMPLETION_ORIENT || move->rule == LIANA_COMPLETION_COMPOSE;
  LianaPresentation *next = liana_state_new (sizeof (LianaPresentation), clear_presentation);
  next->equations = liana_array_copy (state->equations);
  next->rules = makes_rule || move->rule == LIANA_COMPLETION_COLLAPSE ? liana_array_copy (state->rules)
                                                                      : g_array_ref (state->rules);
  next->n_numbered = MAX (state->n_numbered, result.number);

  GArray *from = works_on_rule (move) ? next->rules : next->equations,
         *to = makes_rule ? next->rules : next->equations;
  if (move->rule != LIANA_COMPLETION_DEDUCE)
    g_array_remove_index (from, move->data[0]);
  if (move->rule != LIANA_COMPLETION_DELETE)
    g_array_insert_val (to, from == to ? move->data[0] : to->len, result);
  return next;
}
