#include "analysis/termination/dependency-pairs.h"
#include "analysis/termination/loop.h"
#include "analysis/terms/trail.h"

#define MAX_TERM_SIZE 200
#define MAX_SEMI_UNIFICATION_ROUNDS 4
/* What a step adds to the size, as the measure of a derivation. */
#define REWRITING_COST 1
#define NARROWING_COST 2
#define VARIABLE_COST 4
/* The lanes that narrow variables make far more derivations, and get this much less of the work. */
#define VARIABLE_LANE_HANDICAP 4
#define NO_PARENT G_MAXUINT

typedef enum
{
  FORWARDS,
  BACKWARDS
} Way;

/* A lane is a Way, plus this if it also narrows the variables that occur twice. */
#define INTO_VARIABLES 2
#define N_LANES 4

/* A marked term that leads to another by pairs at the top and rules below it. */
typedef struct
{
  LianaTerm couple; /* over the first supply */
  guint parent;
  guint rule;     /* of the step that was added to the parent, in `Search.rules` */
  guint position; /* of that step, in preorder */
  guint cost;
  guint lane;
} Derivation;

/* Derivations that wait to be extended, in buckets by their measure. */
typedef struct
{
  GPtrArray *buckets; /* GQueue */
  guint lowest;
  GHashTable *seen; /* couples */
} Frontier;

typedef struct
{
  const LianaLoopSearch *question;
  LianaWorkspace *space;
  LianaTerms *terms;
  LianaBudget *budget;
  GArray *rules;         /* the pairs and then the rules, over the second supply */
  GHashTable *by_top[2]; /* by Way: from a symbol to the rules (guint) whose side to unify starts with it */
  GArray *collapsing;    /* guint */
  GArray *derivations;
  GArray *below_top; /* guint: the rules that are no pairs */
  Frontier frontiers[N_LANES];
  LianaSubstitution *unifier, *match;
  GArray *work; /* scratch, for pairs of terms */
  gboolean found;
  /* The derivation that is being extended. */
  guint current, position;
  guint lane;
  Way way;
  GArray *counts; /* LianaOccurrenceCount of its end, in a lane into variables */
} Search;

static const Derivation *
derivation_at (const Search *search, guint index)
{
  return &g_array_index (search->derivations, Derivation, index);
}

/* From a derivation to its loop */

typedef struct
{
  LianaTerm wanted;
  GArray *path;
} PathQuery;

static LianaWalk
stop_at_wanted (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  PathQuery *query = user_data;
  if (subterm != query->wanted)
    return LIANA_WALK_ENTER;
  g_array_append_vals (query->path, path, length);
  return LIANA_WALK_STOP;
}

/* The rule that a step comes from. For a pair, `call` gets the position of its right side. */
static guint
find_written_rule (Search *search, guint index, GArray *call)
{
  const LianaLoopSearch *question = search->question;
  const gboolean is_pair = index < question->pairs->len;
  const LianaRule *used = is_pair ? liana_rule_at (question->pairs, index)
                                  : liana_rule_at (question->rules, index - question->pairs->len);
  const LianaTerm left = liana_workspace_unmark (search->space, used->left);
  PathQuery query = { liana_workspace_unmark (search->space, used->right), call };
  for (guint i = 0;; i++)
    {
      const LianaRule *rule = liana_rule_at (question->all_rules, i);
      if (rule->left == left
          && (is_pair ? !liana_term_walk (search->terms, rule->right, stop_at_wanted, &query)
                      : rule->right == used->right))
        return i;
    }
}

static void
add_step (Search *search, const Derivation *derivation, LianaLoop *loop)
{
  const Way way = derivation->lane % INTO_VARIABLES;
  g_autoptr (GArray) call = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autoptr (GArray) path = way == FORWARDS ? g_array_copy (loop->path) : g_array_copy (call);
  const guint rule = find_written_rule (search, derivation->rule, call);
  if (derivation->parent != NO_PARENT)
    {
      const LianaTerm end = liana_term_argument (
          search->terms, derivation_at (search, derivation->parent)->couple, way == FORWARDS);
      g_autoptr (GArray) below = liana_position_path (search->terms, end, derivation->position);
      g_array_append_vals (path, below->data, below->len);
    }
  for (guint i = 0; way == BACKWARDS && i < loop->steps->len; i++)
    g_array_prepend_vals (g_array_index (loop->steps, LianaLoopStep, i).path, call->data, call->len);
  g_array_insert_vals (loop->path, way == FORWARDS ? loop->path->len : 0, call->data, call->len);
  liana_loop_insert_step (loop, way == FORWARDS ? loop->steps->len : 0, rule, path);
}

static void
offer_loop (Search *search, guint last, LianaTerm start)
{
  g_autoptr (GArray) history = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint index = last; index != NO_PARENT; index = derivation_at (search, index)->parent)
    g_array_prepend_val (history, index);
  g_autoptr (LianaLoop) loop = liana_loop_new ();
  for (guint i = 0; i < history->len; i++)
    add_step (search, derivation_at (search, g_array_index (history, guint, i)), loop);
  loop->start = liana_workspace_unmark (search->space, start);
  search->found = search->question->accept (loop, search->space, search->question->user_data);
}

/* Semi-unification */

typedef enum
{
  MATCHES,
  CLASHES,
  NEEDS_EQUAL,    /* the two terms that it returns */
  NEEDS_INSTANCE, /* of the first term, in the place of the second, which is a variable */
} Attempt;

static Attempt
attempt_match (Search *search, LianaTerm *a, LianaTerm *b)
{
  const LianaTerms *terms = search->terms;
  GArray *work = g_array_set_size (search->work, 0);
  Attempt result = MATCHES;
  liana_substitution_truncate (search->match, 0);
  g_array_append_vals (work, ((LianaTerm[]){ *a, *b }), 1);
  for (guint i = 0; i < work->len; i++)
    {
      const LianaTerm pattern = ((const LianaTerm *) work->data)[2 * i],
                      subject = ((const LianaTerm *) work->data)[2 * i + 1];
      const LianaSymbol symbol = liana_term_symbol (terms, pattern);
      if (liana_term_is_variable (terms, pattern))
        {
          const LianaTerm bound = liana_substitution_get (search->match, symbol);
          if (bound == LIANA_NO_TERM)
            liana_substitution_bind (search->match, symbol, subject);
          else if (bound != subject && result == MATCHES)
            {
              *a = bound;
              *b = subject;
              result = NEEDS_EQUAL;
            }
        }
      else if (liana_term_is_variable (terms, subject))
        {
          if (result == MATCHES)
            {
              *a = pattern;
              *b = subject;
              result = NEEDS_INSTANCE;
            }
        }
      else if (symbol != liana_term_symbol (terms, subject))
        return CLASHES;
      else
        for (guint j = 0; j < liana_term_arity (terms, pattern); j++)
          g_array_append_vals (work,
                               ((LianaTerm[]){ liana_term_argument (terms, pattern, j),
                                               liana_term_argument (terms, subject, j) }),
                               1);
    }
  return result;
}

/* An instance of the left side that matches the same instance of the right side, or LIANA_NO_TERM. */
static LianaTerm
semi_unify (Search *search, LianaTerm couple)
{
  LianaTerms *terms = search->terms;
  const LianaTerm left = liana_term_argument (terms, couple, 0),
                  right = liana_term_argument (terms, couple, 1);
  for (guint round = 0; round < MAX_SEMI_UNIFICATION_ROUNDS; round++)
    {
      LianaTerm a = liana_term_argument (terms, couple, 0), b = liana_term_argument (terms, couple, 1);
      const Attempt attempt = attempt_match (search, &a, &b);
      if (attempt == MATCHES)
        return liana_term_argument (terms, couple, 0);
      if (attempt == CLASHES && round == 0)
        return LIANA_NO_TERM;
      if (attempt == CLASHES)
        break;
      if (attempt == NEEDS_INSTANCE)
        a = liana_workspace_rename (search->space, a, LIANA_SUPPLY_SECOND);
      liana_substitution_truncate (search->unifier, 0);
      if (!liana_term_unify (terms, b, a, search->unifier))
        break;
      couple = liana_term_substitute (terms, couple, search->unifier);
      if (liana_term_size (terms, couple) > 2 * MAX_TERM_SIZE)
        break;
      couple = liana_workspace_rename (search->space, couple, LIANA_SUPPLY_FIRST);
    }
  liana_substitution_truncate (search->unifier, 0);
  return liana_term_unify (terms, left, right, search->unifier)
             ? liana_term_substitute (terms, left, search->unifier)
             : LIANA_NO_TERM;
}

/* The search */

static void
enqueue (Frontier *frontier, guint measure, guint derivation)
{
  while (frontier->buckets->len <= measure)
    g_ptr_array_add (frontier->buckets, g_queue_new ());
  g_queue_push_tail (g_ptr_array_index (frontier->buckets, measure), GUINT_TO_POINTER (derivation));
  frontier->lowest = MIN (frontier->lowest, measure);
}

static gboolean
dequeue (Frontier *frontier, guint *derivation)
{
  for (; frontier->lowest < frontier->buckets->len; frontier->lowest++)
    if (!g_queue_is_empty (g_ptr_array_index (frontier->buckets, frontier->lowest)))
      {
        *derivation =
            GPOINTER_TO_UINT (g_queue_pop_head (g_ptr_array_index (frontier->buckets, frontier->lowest)));
        return TRUE;
      }
  return FALSE;
}

static void
add_derivation (Search *search, Derivation derivation)
{
  const guint64 size = liana_term_size (search->terms, derivation.couple);
  Frontier *frontier = &search->frontiers[derivation.lane];
  if (size > 2 * MAX_TERM_SIZE && derivation.parent != NO_PARENT)
    return;
  liana_budget_spend (search->budget, (gint64) size);
  derivation.couple = liana_workspace_rename (search->space, derivation.couple, LIANA_SUPPLY_FIRST);
  if (!g_hash_table_add (frontier->seen, GUINT_TO_POINTER (derivation.couple)))
    return;
  g_array_append_val (search->derivations, derivation);
  if (size <= 2 * MAX_TERM_SIZE)
    enqueue (frontier, size + derivation.cost, search->derivations->len - 1);
  const LianaTerm start = semi_unify (search, derivation.couple);
  if (start != LIANA_NO_TERM)
    offer_loop (search, search->derivations->len - 1, start);
}

static void
narrow (Search *search, LianaTerm subterm, const guint32 *path, guint length, const GArray *candidates,
        guint extra_cost)
{
  LianaTerms *terms = search->terms;
  const Derivation parent = *derivation_at (search, search->current);
  for (guint i = 0;
       candidates && i < candidates->len && !search->found && liana_budget_spend (search->budget, 8); i++)
    {
      const guint index = g_array_index (candidates, guint, i);
      const LianaRule *rule = liana_rule_at (search->rules, index);
      const LianaTerm from = search->way == FORWARDS ? rule->left : rule->right;
      liana_substitution_truncate (search->unifier, 0);
      const gboolean rewrites = liana_term_match (terms, from, subterm, search->unifier);
      if (!rewrites && !liana_term_unify (terms, from, subterm, search->unifier))
        continue;
      LianaTerm sides[] = { liana_term_argument (terms, parent.couple, 0),
                            liana_term_argument (terms, parent.couple, 1) };
      LianaTerm *end = &sides[search->way == FORWARDS];
      *end =
          liana_term_replace (terms, *end, path, length, search->way == FORWARDS ? rule->right : rule->left);
      const LianaTerm couple = liana_term_substitute (
          terms, liana_workspace_couple (search->space, sides[0], sides[1]), search->unifier);
      add_derivation (search,
                      (Derivation){ couple, search->current, index, search->position,
                                    parent.cost + extra_cost + (rewrites ? REWRITING_COST : NARROWING_COST),
                                    search->lane });
    }
}

static gboolean
is_repeated (const Search *search, LianaSymbol variable)
{
  for (guint i = 0; search->counts && i < search->counts->len; i++)
    if (g_array_index (search->counts, LianaOccurrenceCount, i).symbol == variable)
      return g_array_index (search->counts, LianaOccurrenceCount, i).left > 1;
  return FALSE;
}

static LianaWalk
narrow_at (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  Search *search = user_data;
  const LianaSymbol symbol = liana_term_symbol (search->terms, subterm);
  if (!liana_term_is_variable (search->terms, subterm))
    {
      narrow (search, subterm, path, length,
              g_hash_table_lookup (search->by_top[search->way], GUINT_TO_POINTER (symbol)), 0);
      if (search->way == BACKWARDS && length > 0)
        narrow (search, subterm, path, length, search->collapsing, NARROWING_COST);
    }
  else if (is_repeated (search, symbol))
    narrow (search, subterm, path, length, search->below_top, VARIABLE_COST);
  search->position++;
  return search->found || search->budget->stop != LIANA_STOP_NONE ? LIANA_WALK_STOP : LIANA_WALK_ENTER;
}

static void
index_rule (Search *search, const LianaRule *written)
{
  const LianaRule rule = liana_workspace_rename_rule (search->space, written, LIANA_SUPPLY_SECOND);
  const guint index = search->rules->len;
  g_array_append_val (search->rules, rule);
  liana_budget_spend (search->budget, 64);
  g_array_append_vals (search->below_top, &index, index >= search->question->pairs->len);
  g_array_append_val (
      liana_index_list_for (search->by_top[FORWARDS], liana_term_symbol (search->terms, rule.left)), index);
  g_array_append_val (
      liana_term_is_variable (search->terms, rule.right)
          ? search->collapsing
          : liana_index_list_for (search->by_top[BACKWARDS], liana_term_symbol (search->terms, rule.right)),
      index);
}

static gboolean
may_go_on (const Search *search)
{
  return !search->found && search->budget->stop == LIANA_STOP_NONE;
}

static void
seed (Search *search)
{
  const LianaLoopSearch *question = search->question;
  for (guint i = 0; i < question->pairs->len && may_go_on (search); i++)
    index_rule (search, liana_rule_at (question->pairs, i));
  for (guint i = 0; i < question->rules->len && may_go_on (search); i++)
    index_rule (search, liana_rule_at (question->rules, i));
  for (guint i = 0; i < N_LANES * question->pairs->len && may_go_on (search); i++)
    {
      const LianaRule *pair = liana_rule_at (search->rules, i / N_LANES);
      add_derivation (search, (Derivation){ liana_workspace_couple (search->space, pair->left, pair->right),
                                            NO_PARENT, i / N_LANES, .lane = i % N_LANES });
    }
}

/* Returns whether it ran out of derivations. */
static gboolean
run (Search *search)
{
  guint made[N_LANES] = { 0 };
  seed (search);
  while (may_go_on (search) && search->derivations->len < search->question->max_derivations)
    {
      for (guint lane = search->lane = 0; lane < N_LANES; lane++)
        search->lane = made[lane] < made[search->lane] ? lane : search->lane;
      if (made[search->lane] == G_MAXUINT)
        return TRUE;
      if (!dequeue (&search->frontiers[search->lane], &search->current))
        {
          made[search->lane] = G_MAXUINT;
          continue;
        }
      const guint before = search->derivations->len;
      const gboolean into_variables = search->lane >= INTO_VARIABLES;
      search->way = search->lane % INTO_VARIABLES;
      search->position = 0;
      const LianaTerm end = liana_term_argument (
          search->terms, derivation_at (search, search->current)->couple, search->way == FORWARDS);
      g_autoptr (GArray) counts = into_variables ? liana_count_occurrences (search->terms, end, end) : NULL;
      search->counts = counts;
      liana_term_walk (search->terms, end, narrow_at, search);
      made[search->lane] +=
          (search->derivations->len - before + 1) * (into_variables ? VARIABLE_LANE_HANDICAP : 1);
    }
  return FALSE;
}

gboolean
liana_search_loop (const LianaLoopSearch *question, const LianaWorkspace *space, gboolean *exhausted,
                   LianaBudget *budget)
{
  g_autoptr (LianaWorkspace) copy = liana_workspace_copy (space);
  g_autoptr (GArray) rules = liana_rule_array_new ();
  g_autoptr (GArray) collapsing = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) derivations = g_array_new (FALSE, FALSE, sizeof (Derivation));
  g_autoptr (GArray) work = g_array_new (FALSE, FALSE, 2 * sizeof (LianaTerm));
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  g_autoptr (GArray) below_top = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) by_left = liana_index_lists_new ();
  g_autoptr (GHashTable) by_right = liana_index_lists_new ();
  Search search = { question,       copy,
                    copy->terms,    budget,
                    rules,          { by_left, by_right },
                    collapsing,     derivations,
                    below_top,      .unifier = unifier,
                    .match = match, .work = work };
  for (guint lane = 0; lane < N_LANES; lane++)
    search.frontiers[lane] = (Frontier){ g_ptr_array_new_with_free_func ((GDestroyNotify) g_queue_free), 0,
                                         g_hash_table_new (NULL, NULL) };
  *exhausted = run (&search);
  for (guint lane = 0; lane < N_LANES; lane++)
    {
      g_ptr_array_unref (search.frontiers[lane].buckets);
      g_hash_table_unref (search.frontiers[lane].seen);
    }
  return search.found;
}
