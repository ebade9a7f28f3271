/* Turns a trail into the most general rule that does the same in one step. */
#include "analysis/confluence/prover.h"
#include "core/substitution.h"

#define MAX_DERIVED_SIZE 200

/* The steps of a trail, apart from its term. */
typedef struct
{
  LianaTerms *terms;
  const GArray *rules;
  const GArray *trail;
  GPtrArray *paths;
  guint depth; /* all paths start with the same so many indexes, which are left out */
} Recipe;

static void
find_paths (Recipe *recipe, LianaTerm start)
{
  for (guint i = 0; i < recipe->trail->len; i++)
    {
      GArray *path = liana_position_path (recipe->terms, liana_trail_term (recipe->trail, start, i),
                                          liana_trail_step (recipe->trail, i).position);
      g_ptr_array_add (recipe->paths, path);
      const GArray *first = g_ptr_array_index (recipe->paths, 0);
      guint common = 0;
      while (common < MIN (path->len, first->len)
             && g_array_index (path, guint32, common) == g_array_index (first, guint32, common))
        common++;
      recipe->depth = MIN (recipe->depth, common);
    }
}

/* The trail from another term, or NULL. */
static GArray *
follow (const Recipe *recipe, LianaTerm start)
{
  g_autoptr (GArray) trail = liana_trail_new ();
  for (guint i = 0; i < recipe->paths->len; i++)
    {
      const GArray *path = g_ptr_array_index (recipe->paths, i);
      const guint length = path->len - recipe->depth;
      if (!liana_trail_rewrite (trail, recipe->terms, recipe->rules, liana_trail_step (recipe->trail, i).rule,
                                liana_trail_end (trail, start),
                                length > 0 ? &g_array_index (path, guint32, recipe->depth) : NULL, length))
        return NULL;
    }
  return g_steal_pointer (&trail);
}

/* The next of x, y, z, x', y' and so on that can stand for the term. */
static LianaTerm
next_variable (LianaTerms *terms, LianaTerm replaced, guint *count)
{
  static const char *const stems[] = { "x", "y", "z" };
  const char *sort = liana_symbol_info (terms, liana_term_symbol (terms, replaced))->sort;
  LianaTerm variable = LIANA_NO_TERM;
  for (; variable == LIANA_NO_TERM; ++*count)
    variable = liana_variable_variant (terms, stems[*count % G_N_ELEMENTS (stems)], sort,
                                       *count / G_N_ELEMENTS (stems));
  return variable;
}

static LianaTerm
tidy_variables (LianaTerms *terms, LianaTerm term)
{
  g_autoptr (GArray) variables = liana_term_variables (terms, term);
  g_autoptr (LianaSubstitution) renaming = liana_substitution_new ();
  guint count = 0;
  for (guint i = 0; i < variables->len; i++)
    {
      const LianaTerm variable = g_array_index (variables, LianaTerm, i);
      liana_substitution_bind (renaming, liana_term_symbol (terms, variable),
                               next_variable (terms, variable, &count));
    }
  return liana_term_substitute (terms, term, renaming);
}

/* Replaces, from the top, each subterm that the steps do not look at by a new variable. */
static LianaTerm
generalise (const Recipe *recipe, LianaTerm term)
{
  LianaTerms *terms = recipe->terms;
  for (guint32 position = 1; position < liana_term_size (terms, term); position++)
    {
      LianaTerm variable;
      guint count = 0;
      do
        variable = next_variable (terms, liana_position_subterm (terms, term, position), &count);
      while (liana_term_contains (terms, term, variable));
      g_autoptr (GArray) path = liana_position_path (terms, term, position);
      const LianaTerm general = liana_term_replace (terms, term, (guint32 *) path->data, path->len, variable);
      g_autoptr (GArray) trail = follow (recipe, general);
      if (trail)
        term = general;
    }
  return tidy_variables (terms, term);
}

static gboolean
is_one_step (const LianaProver *prover, const GArray *rules, LianaTerm left, LianaTerm right)
{
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  g_autoptr (LianaReducts) reducts = liana_reducts_stride (rewriter, left, LIANA_STRIDE_STEP, prover->budget);
  return liana_reducts_find (reducts, right) != LIANA_NO_REDUCT;
}

static gboolean
is_named (const GArray *rules, const char *name)
{
  for (guint i = 0; i < rules->len; i++)
    if (g_str_equal (liana_rule_at (rules, i)->name, name))
      return TRUE;
  return FALSE;
}

static const char *
unused_name (const LianaProver *prover, const GArray *rules)
{
  for (guint number = 1;; number++)
    {
      g_autofree char *name = g_strdup_printf ("d%u", number);
      if (!is_named (rules, name) && !is_named (prover->trs->rules, name))
        return g_string_chunk_insert_const (prover->proof->names, name);
    }
}

void
liana_prover_add_rule (const LianaProver *prover, LianaStage *stage, LianaTerm left, GArray *trail)
{
  const LianaRule rule = { .name = unused_name (prover, stage->rules),
                           .left = left,
                           .right = liana_trail_end (trail, left) };
  const guint number = liana_stage_add_rule (stage, rule, LIANA_RULE_ASIDE);
  *liana_stage_valley (stage, number) = (LianaValley){ { { g_array_ref (trail) }, { liana_trail_new () } } };
}

gboolean
liana_prover_derive (const LianaProver *prover, LianaStage *stage, LianaTerm start, const GArray *trail)
{
  if (trail->len < 2 || trail->len > MAX_DERIVED_SIZE || !liana_budget_poll (prover->budget))
    return FALSE;
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  Recipe recipe = { prover->terms, stage->rules, trail, paths, G_MAXUINT };
  find_paths (&recipe, start);
  const GArray *first = g_ptr_array_index (paths, 0);
  const LianaTerm redex = liana_term_at (prover->terms, start, (guint32 *) first->data, recipe.depth);
  if (liana_term_size (prover->terms, redex) > MAX_DERIVED_SIZE)
    return FALSE;

  const LianaTerm left = generalise (&recipe, redex);
  g_autoptr (GArray) steps = follow (&recipe, left);
  const LianaTerm right = liana_trail_end (steps, left);
  if (liana_term_size (prover->terms, right) > MAX_DERIVED_SIZE
      || is_one_step (prover, stage->rules, left, right))
    return FALSE;
  liana_prover_add_rule (prover, stage, left, steps);
  return TRUE;
}
