#include "analysis/termination/transform.h"

#include "analysis/terms/critical-pairs.h"

#define MAX_PAIR_SIZE 120

gboolean
liana_chains_can_be_innermost (LianaWorkspace *space, const GArray *rules, const GArray *pairs,
                               LianaBudget *budget)
{
  for (guint i = 0; i < pairs->len; i++)
    {
      const LianaRule *pair = liana_rule_at (pairs, i);
      g_autoptr (GArray) overlaps =
          liana_overlaps_into (space->terms, rules, pair->left, pair->right, budget);
      if (overlaps->len > 0 || budget->stop != LIANA_STOP_NONE)
        return FALSE;
    }
  g_autoptr (GArray) critical = liana_critical_pairs (space->terms, rules, budget);
  for (guint i = 0; i < critical->len; i++)
    if (g_array_index (critical, LianaCriticalPair, i).by_outer
        != g_array_index (critical, LianaCriticalPair, i).by_inner)
      return FALSE;
  return budget->stop == LIANA_STOP_NONE;
}

/* One pair and what replaces it. Whatever is unified with the pair is renamed into the second supply,
 * which no pair uses. */
typedef struct
{
  LianaWorkspace *space;
  LianaRuleIndex *index;
  LianaBudget *budget;
  const LianaRule *pair;
  GArray *before, *after; /* LianaRule: its neighbours in the graph */
  GArray *replacements;   /* LianaTerm: couples over the first supply */
  LianaSubstitution *unifier;
  gboolean done;
  const guint32 *prefix; /* the position that narrowing stays below */
  guint prefix_length;
} Transformation;

static gboolean
unifies_apart (const Transformation *job, LianaTerm own, LianaTerm foreign)
{
  liana_substitution_truncate (job->unifier, 0);
  liana_budget_spend (job->budget, 32);
  return liana_term_unify (job->space->terms,
                           liana_workspace_rename (job->space, foreign, LIANA_SUPPLY_SECOND), own,
                           job->unifier);
}

/* Adds the instance under the last unifier of the pair with this right side. */
static void
replace_by (const Transformation *job, LianaTerm right)
{
  const LianaTerm instance = liana_term_substitute (
      job->space->terms, liana_workspace_couple (job->space, job->pair->left, right), job->unifier);
  const gboolean large = liana_term_size (job->space->terms, instance) > MAX_PAIR_SIZE;
  const LianaTerm couple =
      large ? LIANA_NO_TERM : liana_workspace_rename (job->space, instance, LIANA_SUPPLY_FIRST);
  g_array_append_val (job->replacements, couple);
}

static void
step_at (Transformation *job, LianaTerm subterm, const guint32 *path, guint length, gboolean narrowing)
{
  LianaTerms *terms = job->space->terms;
  const GArray *applicable = liana_rule_index_applicable (job->index, subterm, job->budget);
  for (guint i = 0; i < applicable->len && (narrowing || job->replacements->len == 0); i++)
    {
      const LianaRule rule = liana_workspace_rename_rule (
          job->space,
          liana_rule_at (liana_rule_index_rules (job->index), g_array_index (applicable, guint, i)),
          LIANA_SUPPLY_SECOND);
      liana_substitution_truncate (job->unifier, 0);
      if (narrowing ? liana_term_unify (terms, rule.left, subterm, job->unifier)
                    : liana_term_match (terms, rule.left, subterm, job->unifier))
        replace_by (job, liana_term_replace (terms, job->pair->right, path, length, rule.right));
    }
}

/* In an innermost chain the rules have unique normal forms, so any step leads to the same next pair. */
static LianaWalk
rewrite_at (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  Transformation *job = user_data;
  step_at (job, subterm, path, length, FALSE);
  job->done = job->replacements->len > 0;
  return job->done ? LIANA_WALK_STOP : LIANA_WALK_ENTER;
}

static LianaWalk
narrow_below_prefix (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  Transformation *job = user_data;
  if (length > 0 && length <= job->prefix_length && path[length - 1] != job->prefix[length - 1])
    return LIANA_WALK_SKIP;
  if (length >= job->prefix_length)
    step_at (job, subterm, path, length, TRUE);
  return LIANA_WALK_ENTER;
}

/* Whether every next pair needs something else at a position that no step can move. */
static gboolean
must_step (const Transformation *job, LianaTerm subterm, const guint32 *path, guint length)
{
  const LianaTerms *terms = job->space->terms;
  for (guint i = 0; i < job->after->len; i++)
    {
      LianaTerm wanted = liana_rule_at (job->after, i)->left;
      for (guint j = 0; j < length && !liana_term_is_variable (terms, wanted); j++)
        wanted = liana_term_argument (terms, wanted, path[j]);
      if (unifies_apart (job, subterm, wanted))
        return FALSE;
    }
  return TRUE;
}

static LianaWalk
narrow_first_call (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  Transformation *job = user_data;
  if (liana_rule_index_applicable (job->index, subterm, job->budget)->len == 0)
    return LIANA_WALK_ENTER;
  if (!must_step (job, subterm, path, length))
    return LIANA_WALK_SKIP;
  job->prefix = path;
  job->prefix_length = length;
  job->done = liana_term_walk (job->space->terms, job->pair->right, narrow_below_prefix, job);
  return LIANA_WALK_STOP;
}

static gboolean
is_useful (const Transformation *job)
{
  const LianaTerm unchanged = liana_workspace_rename (
      job->space, liana_workspace_couple (job->space, job->pair->left, job->pair->right), LIANA_SUPPLY_FIRST);
  for (guint i = 0; i < job->replacements->len; i++)
    if (g_array_index (job->replacements, LianaTerm, i) == unchanged
        || g_array_index (job->replacements, LianaTerm, i) == LIANA_NO_TERM)
      return FALSE;
  return job->done;
}

/* By what the pairs before it can produce, or by what those after it need. */
static void
instantiate (Transformation *job, gboolean by_earlier)
{
  const GArray *neighbours = by_earlier ? job->before : job->after;
  for (guint i = 0; i < neighbours->len; i++)
    {
      const LianaRule *other = liana_rule_at (neighbours, i);
      const LianaTerm fixed =
          liana_rule_index_cap (job->index, by_earlier ? other->right : other->left, by_earlier, job->budget);
      if (unifies_apart (job, by_earlier ? job->pair->left : job->pair->right, fixed))
        replace_by (job, job->pair->right);
    }
  job->done = TRUE;
}

static gboolean
transform (Transformation *job)
{
  const LianaTerms *terms = job->space->terms;
  const gboolean innermost = liana_rule_index_mode (job->index) == LIANA_CHAINS_INNERMOST;
  if (liana_term_size (terms, job->pair->left) + liana_term_size (terms, job->pair->right) > MAX_PAIR_SIZE)
    return FALSE;
  for (guint attempt = 0; attempt < 4; attempt++)
    {
      g_array_set_size (job->replacements, 0);
      job->done = FALSE;
      if (attempt == 0 && innermost)
        liana_term_walk (terms, job->pair->right, rewrite_at, job);
      else if (attempt == 1 && (innermost || liana_term_is_linear (terms, job->pair->right)))
        liana_term_walk (terms, job->pair->right, narrow_first_call, job);
      else if (attempt >= 2)
        instantiate (job, attempt == 2);
      if (is_useful (job))
        return TRUE;
    }
  return FALSE;
}

/* An instance of another replacement adds no chain. */
static gboolean
is_subsumed (const Transformation *job, guint index)
{
  const LianaTerm couple = g_array_index (job->replacements, LianaTerm, index);
  for (guint i = 0; i < job->replacements->len; i++)
    {
      const LianaTerm other = g_array_index (job->replacements, LianaTerm, i);
      liana_substitution_truncate (job->unifier, 0);
      if (other == couple ? i < index : liana_term_match (job->space->terms, other, couple, job->unifier))
        return TRUE;
    }
  return FALSE;
}

static void
add_replacements (const Transformation *job, GArray *pairs)
{
  const LianaTerms *terms = job->space->terms;
  for (guint i = 0, number = 0; i < job->replacements->len; i++)
    if (!is_subsumed (job, i))
      {
        const LianaTerm couple = g_array_index (job->replacements, LianaTerm, i);
        g_autofree char *name = g_strdup_printf ("%s.%u", job->pair->name, ++number);
        const LianaRule pair = { g_string_chunk_insert_const (job->space->names, name), NULL,
                                 liana_term_argument (terms, couple, 0),
                                 liana_term_argument (terms, couple, 1) };
        g_array_append_val (pairs, pair);
      }
}

GArray *
liana_transform_pairs (LianaWorkspace *space, LianaRuleIndex *index, const GArray *pairs, LianaBudget *budget)
{
  g_autoptr (GArray) arcs = liana_dependency_arcs (index, pairs, budget);
  g_autoptr (GArray) transformed = liana_rule_array_new ();
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  gboolean changed = FALSE;
  for (guint i = 0; i < pairs->len && liana_budget_poll (budget); i++)
    {
      g_autoptr (GArray) before = liana_rule_array_new ();
      g_autoptr (GArray) after = liana_rule_array_new ();
      g_autoptr (GArray) replacements = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
      for (guint j = 0; j < arcs->len; j++)
        {
          const LianaArc arc = g_array_index (arcs, LianaArc, j);
          g_array_append_vals (before, liana_rule_at (pairs, arc.from), arc.to == i);
          g_array_append_vals (after, liana_rule_at (pairs, arc.to), arc.from == i);
        }
      Transformation job = { space,  index, budget,       liana_rule_at (pairs, i),
                             before, after, replacements, unifier };
      const gboolean replaced = transform (&job);
      if (replaced)
        add_replacements (&job, transformed);
      else
        g_array_append_vals (transformed, job.pair, 1);
      changed |= replaced;
    }
  return changed && budget->stop == LIANA_STOP_NONE ? g_steal_pointer (&transformed) : NULL;
}
