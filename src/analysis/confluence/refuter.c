#include "analysis/confluence/refuter.h"

#include "analysis/confluence/automaton-completion.h"
#include "analysis/confluence/reducts.h"
#include "analysis/terms/cap.h"
#include "analysis/terms/critical-pairs.h"
#include "core/components.h"
#include "core/substitution.h"

/* Suspects are told apart by the bits of a word. */
#define MAX_SUSPECTS 64
#define MAX_TRIED_PAIRS 50000
#define MAX_TOP_SIZE 300
#define REDUCTS_TO_EXTEND 6
#define LISTING_SHARE 0.4

typedef struct
{
  guint normalising_work;
  guint max_tops;
  guint max_terms;  /* reducts of one top */
  guint depth_cost; /* see LianaReducts */
  guint n_modelled; /* suspects of one top that get an automaton */
  guint precision;  /* of those automata */
} Effort;

static const Effort efforts[LIANA_MAX_EFFORT + 1] = {
  { 500, 40, 60, 2, 5, 0 },
  { 10000, 400, 200, 1, 8, 20 },
  { 200000, 1000, 2000, 0, 16, 80 },
  { 2000000, 10000, 10000, 4, 32, 150 },
};

typedef struct
{
  LianaTrs *trs;
  LianaTerms *terms;
  const Effort *effort;
  LianaRewriter *rewriter;
  LianaCapper *capper;
  LianaRuleSet *flat_rules; /* NULL where automata do not apply */
  GHashTable *automata;     /* by term; NULL where completion failed */
  GArray *tops;             /* LianaTerm, in the order in which they are tried */
  GHashTable *known_tops;
  LianaDivergence *found;
  LianaBudget *budget;
} Refuter;

static void
add_top (Refuter *refuter, LianaTerm top)
{
  if (liana_term_size (refuter->terms, top) <= MAX_TOP_SIZE
      && g_hash_table_add (refuter->known_tops, GUINT_TO_POINTER (top)))
    g_array_append_val (refuter->tops, top);
}

/* Takes the trails. */
static gboolean
record (Refuter *refuter, LianaSeparation separation, LianaTerm top, GArray *first, GArray *second)
{
  refuter->found->separation = separation;
  refuter->found->top = top;
  refuter->found->trails[0] = first;
  refuter->found->trails[1] = second;
  return TRUE;
}

static gboolean
caps_clash (const Refuter *refuter, LianaTerm first, LianaTerm second)
{
  const LianaTerm a = liana_cap (refuter->capper, first, refuter->budget);
  const LianaTerm b = liana_cap (refuter->capper, second, refuter->budget);
  return liana_caps_clash (refuter->capper, a, b, refuter->budget);
}

/* The test of Knuth and Bendix, which is enough where the rules terminate. */
static gboolean
has_two_normal_forms (Refuter *refuter, const LianaTermPeak *peak)
{
  g_autoptr (GArray) first = g_array_copy (peak->openings[0]);
  g_autoptr (GArray) second = g_array_copy (peak->openings[1]);
  GArray *const trails[] = { first, second };
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (GArray) rest = liana_rewriter_normalise (refuter->rewriter, liana_peak_side (peak, side),
                                                          refuter->effort->normalising_work, refuter->budget);
      if (!rest)
        return FALSE;
      g_array_append_vals (trails[side], rest->data, rest->len);
    }
  return liana_trail_end (first, peak->top) != liana_trail_end (second, peak->top)
         && record (refuter, LIANA_APART_NORMAL_FORMS, peak->top, g_array_ref (first), g_array_ref (second));
}

static gboolean
try_critical_pairs (Refuter *refuter)
{
  LianaBudget slice = liana_budget_share (refuter->budget, LISTING_SHARE);
  g_autoptr (GArray) pairs = liana_critical_pairs (refuter->terms, refuter->trs->rules, &slice);
  g_array_set_size (pairs, MIN (pairs->len, MAX_TRIED_PAIRS));
  g_autoptr (GPtrArray) peaks = liana_peaks_of_pairs (refuter->terms, pairs);
  for (guint i = 0; i < peaks->len && liana_budget_poll (refuter->budget); i++)
    if (has_two_normal_forms (refuter, g_ptr_array_index (peaks, i)))
      return TRUE;
  for (guint i = 0; i < peaks->len && liana_budget_poll (refuter->budget); i++)
    {
      const LianaTermPeak *peak = g_ptr_array_index (peaks, i);
      if (caps_clash (refuter, liana_peak_side (peak, 0), liana_peak_side (peak, 1)))
        return record (refuter, LIANA_APART_CAPS, peak->top, g_array_copy (peak->openings[0]),
                       g_array_copy (peak->openings[1]));
      add_top (refuter, peak->top);
    }
  return FALSE;
}

/* A step in one copy of a repeated variable spoils a match, so those get redexes. */
static void
add_variable_overlaps (Refuter *refuter, LianaTerm left)
{
  LianaTerms *terms = refuter->terms;
  if (liana_term_size (terms, left) > MAX_TOP_SIZE)
    return;
  g_autoptr (GArray) variables = liana_term_variables (terms, left);
  g_autoptr (LianaSubstitution) instance = liana_substitution_new ();
  for (guint i = 0; i < refuter->trs->rules->len && liana_budget_poll (refuter->budget); i++)
    {
      const LianaTerm redex =
          liana_rule_rename_apart (terms, liana_trs_rule (refuter->trs, i), left, left).left;
      for (guint j = 0; j < variables->len; j++)
        {
          const LianaSymbol variable = liana_term_symbol (terms, g_array_index (variables, LianaTerm, j));
          if (liana_symbol_info (terms, variable)->sort
              != liana_symbol_info (terms, liana_term_symbol (terms, redex))->sort)
            continue;
          liana_substitution_truncate (instance, 0);
          liana_substitution_bind (instance, variable, redex);
          add_top (refuter, liana_term_substitute (terms, left, instance));
        }
    }
}

/* Adds the instances of a top, and the contexts around it, in which one of its reducts overlaps a
 * left side. */
static void
extend_top (Refuter *refuter, LianaTerm top, LianaTerm reduct)
{
  const GArray *rules = refuter->trs->rules;
  g_autoptr (GArray) into = liana_overlaps_into (refuter->terms, rules, reduct, top, refuter->budget);
  for (guint i = 0; i < into->len; i++)
    if (liana_term_size (refuter->terms, g_array_index (into, LianaCriticalPair, i).by_outer)
        > liana_term_size (refuter->terms, top))
      add_top (refuter, g_array_index (into, LianaCriticalPair, i).by_outer);
  if (liana_term_is_variable (refuter->terms, reduct))
    return;

  g_autoptr (GArray) extended = g_array_copy ((GArray *) rules);
  g_autoptr (GArray) around = liana_critical_pairs_new ();
  g_array_append_vals (extended, &(LianaRule){ .left = reduct, .right = top }, 1);
  for (guint outer = 0; outer < rules->len && refuter->budget->stop == LIANA_STOP_NONE; outer++)
    liana_critical_pairs_add (around, refuter->terms, extended, outer, rules->len, refuter->budget);
  for (guint i = 0; i < around->len; i++)
    if (g_array_index (around, LianaCriticalPair, i).length > 0)
      add_top (refuter, g_array_index (around, LianaCriticalPair, i).by_inner);
}

/* The explored reducts of one top as a graph, and those that might never meet. */
typedef struct
{
  LianaReducts *reducts;
  GArray *arcs;     /* LianaArc, from the highest component down */
  guint *component; /* by reduct */
  guint suspects[MAX_SUSPECTS];
  guint n_suspects;
  guint n_final; /* the first suspects lie in components that no step leaves */
  guint64 meets[MAX_SUSPECTS];
} Survey;

static int
compare_arcs (gconstpointer a, gconstpointer b, gpointer component)
{
  return (int) ((const guint *) component)[((const LianaArc *) b)->from]
         - (int) ((const guint *) component)[((const LianaArc *) a)->from];
}

static void
find_components (const Refuter *refuter, Survey *survey)
{
  for (guint from = 0; from < survey->reducts->nodes->len; from++)
    {
      LianaReduct *reduct = liana_reducts_at (survey->reducts, from);
      LianaStepSpan steps = { 0 };
      reduct->expanded =
          reduct->expanded
          && liana_rewriter_steps (refuter->rewriter, reduct->step.result, &steps, refuter->budget);
      for (guint i = 0; i < steps.length; i++)
        {
          const LianaTerm result = liana_rewriter_step (refuter->rewriter, steps, i).result;
          g_array_append_vals (survey->arcs,
                               &(LianaArc){ from, liana_reducts_find (survey->reducts, result) }, 1);
        }
    }
  survey->component = liana_strong_components (survey->reducts->nodes->len, (LianaArc *) survey->arcs->data,
                                               survey->arcs->len);
  g_array_sort_with_data (survey->arcs, compare_arcs, survey->component);
}

/* One reduct from each component: the final ones, and then the nearest that lead to none of those. */
static void
choose_suspects (Survey *survey)
{
  const guint n_reducts = survey->reducts->nodes->len;
  g_autofree gboolean *open = g_new0 (gboolean, n_reducts);
  g_autofree gboolean *taken = g_new0 (gboolean, n_reducts);
  for (guint i = 0; i < n_reducts; i++)
    open[survey->component[i]] |= !liana_reducts_at (survey->reducts, i)->expanded;
  for (guint i = 0; i < survey->arcs->len; i++)
    {
      const LianaArc arc = g_array_index (survey->arcs, LianaArc, i);
      open[survey->component[arc.from]] |= survey->component[arc.from] != survey->component[arc.to];
    }
  for (guint i = survey->arcs->len; i-- > 0;)
    {
      const LianaArc arc = g_array_index (survey->arcs, LianaArc, i);
      const guint from = survey->component[arc.from], to = survey->component[arc.to];
      taken[from] |= from != to && (taken[to] || !open[to]);
    }
  for (gboolean wanted = FALSE; wanted <= TRUE; wanted++)
    {
      survey->n_final = survey->n_suspects;
      for (guint i = 1; i < n_reducts && survey->n_suspects < MAX_SUSPECTS; i++)
        if (open[survey->component[i]] == wanted && !taken[survey->component[i]])
          {
            taken[survey->component[i]] = TRUE;
            survey->suspects[survey->n_suspects++] = i;
          }
    }
}

static void
find_meetings (Survey *survey)
{
  g_autofree guint64 *reached_from = g_new0 (guint64, survey->reducts->nodes->len);
  for (guint i = 0; i < survey->n_suspects; i++)
    reached_from[survey->component[survey->suspects[i]]] = G_GUINT64_CONSTANT (1) << i;
  for (guint i = 0; i < survey->arcs->len; i++)
    {
      const LianaArc arc = g_array_index (survey->arcs, LianaArc, i);
      reached_from[survey->component[arc.to]] |= reached_from[survey->component[arc.from]];
    }
  for (guint component = 0; component < survey->reducts->nodes->len; component++)
    for (guint i = 0; i < survey->n_suspects; i++)
      if (reached_from[component] >> i & 1)
        survey->meets[i] |= reached_from[component];
}

static LianaTerm
suspect_term (const Survey *survey, guint suspect)
{
  return liana_reducts_term (survey->reducts, survey->suspects[suspect]);
}

static gboolean
record_suspects (Refuter *refuter, const Survey *survey, LianaSeparation separation, guint first,
                 guint second)
{
  return record (refuter, separation, liana_reducts_term (survey->reducts, 0),
                 liana_reducts_trail (survey->reducts, survey->suspects[first]),
                 liana_reducts_trail (survey->reducts, survey->suspects[second]));
}

static gboolean
record_final_components (Refuter *refuter, const Survey *survey)
{
  gboolean normal = TRUE;
  for (guint side = 0; side < 2; side++)
    {
      GArray *members = refuter->found->reducts[side] = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
      for (guint i = 0; i < survey->reducts->nodes->len; i++)
        if (survey->component[i] == survey->component[survey->suspects[side]])
          g_array_append_vals (members, &(LianaTerm){ liana_reducts_term (survey->reducts, i) }, 1);
      for (guint i = 0; i < survey->arcs->len; i++)
        normal &= g_array_index (survey->arcs, LianaArc, i).from != survey->suspects[side];
    }
  return record_suspects (refuter, survey, normal ? LIANA_APART_NORMAL_FORMS : LIANA_APART_FINITE_REDUCTS, 0,
                          1);
}

static const LianaAutomaton *
automaton_of (const Refuter *refuter, LianaTerm term)
{
  if (!g_hash_table_contains (refuter->automata, GUINT_TO_POINTER (term)))
    g_hash_table_insert (refuter->automata, GUINT_TO_POINTER (term),
                         liana_automaton_complete (refuter->flat_rules, refuter->terms, term,
                                                   refuter->effort->precision, refuter->budget));
  return g_hash_table_lookup (refuter->automata, GUINT_TO_POINTER (term));
}

static gboolean
automata_separate (Refuter *refuter, LianaTerm first, LianaTerm second)
{
  const LianaAutomaton *a = automaton_of (refuter, first), *b = a ? automaton_of (refuter, second) : NULL;
  if (!b || !liana_automata_are_disjoint (a, b, refuter->budget))
    return FALSE;
  const LianaTerm ends[] = { first, second };
  for (guint side = 0; side < 2; side++)
    g_hash_table_steal_extended (refuter->automata, GUINT_TO_POINTER (ends[side]), NULL,
                                 (gpointer *) &refuter->found->automata[side]);
  return TRUE;
}

static gboolean
separate_suspects (Refuter *refuter, const Survey *survey, LianaSeparation separation, guint n_suspects)
{
  for (guint j = 1; j < MIN (n_suspects, survey->n_suspects) && liana_budget_poll (refuter->budget); j++)
    for (guint i = 0; i < j; i++)
      {
        const LianaTerm first = suspect_term (survey, i), second = suspect_term (survey, j);
        if (!(survey->meets[i] >> j & 1)
            && (separation == LIANA_APART_CAPS ? caps_clash (refuter, first, second)
                                               : automata_separate (refuter, first, second)))
          return record_suspects (refuter, survey, separation, i, j);
      }
  return FALSE;
}

static gboolean
try_top (Refuter *refuter, LianaTerm top)
{
  g_autoptr (LianaReducts) reducts = liana_reducts_explore (
      refuter->rewriter, top, refuter->effort->depth_cost, refuter->effort->max_terms, refuter->budget);
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  Survey survey = { reducts, arcs };
  find_components (refuter, &survey);
  choose_suspects (&survey);
  find_meetings (&survey);
  const gboolean found =
      (survey.n_final > 1 && refuter->flat_rules && record_final_components (refuter, &survey))
      || separate_suspects (refuter, &survey, LIANA_APART_CAPS, MAX_SUSPECTS)
      || (refuter->flat_rules
          && separate_suspects (refuter, &survey, LIANA_APART_AUTOMATA, refuter->effort->n_modelled));
  g_free (survey.component);

  for (guint i = 0; !found && i < MIN (reducts->nodes->len, REDUCTS_TO_EXTEND); i++)
    if (refuter->tops->len < refuter->effort->max_tops
        && liana_term_size (refuter->terms, liana_reducts_term (reducts, i)) <= MAX_TOP_SIZE)
      extend_top (refuter, top, liana_reducts_term (reducts, i));
  return found;
}

static int
compare_sizes (gconstpointer a, gconstpointer b, gpointer terms)
{
  return (int) liana_term_size (terms, *(const LianaTerm *) a)
         - (int) liana_term_size (terms, *(const LianaTerm *) b);
}

static gboolean
try_tops (Refuter *refuter)
{
  for (guint i = 0; i < refuter->trs->rules->len && liana_budget_poll (refuter->budget); i++)
    {
      const LianaTerm left = liana_trs_rule (refuter->trs, i)->left;
      add_top (refuter, left);
      if (!liana_term_is_linear (refuter->terms, left))
        add_variable_overlaps (refuter, left);
    }
  g_array_sort_with_data (refuter->tops, compare_sizes, refuter->terms);
  for (guint i = 0;
       i < MIN (refuter->tops->len, refuter->effort->max_tops) && liana_budget_poll (refuter->budget); i++)
    if (try_top (refuter, g_array_index (refuter->tops, LianaTerm, i)))
      return TRUE;
  return FALSE;
}

static void
free_automaton (gpointer automaton)
{
  if (automaton)
    liana_automaton_free (automaton);
}

LianaDivergence *
liana_refute_confluence (LianaTrs *trs, guint effort, LianaBudget *budget)
{
  g_autoptr (LianaDivergence) found = g_new0 (LianaDivergence, 1);
  LianaTerms *terms = found->terms = liana_terms_copy (trs->terms);
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (terms, trs->rules, NULL, 0);
  g_autoptr (LianaCapper) capper = liana_capper_new_for_reducts (terms, trs->rules);
  g_autoptr (LianaRuleSet) flat_rules =
      liana_rules_are_proper (trs->rules) ? liana_rule_set_new (trs, budget, NULL) : NULL;
  g_autoptr (GHashTable) automata = g_hash_table_new_full (NULL, NULL, NULL, free_automaton);
  g_autoptr (GArray) tops = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  g_autoptr (GHashTable) known_tops = g_hash_table_new (NULL, NULL);
  Refuter refuter = { trs,      terms, &efforts[effort], rewriter, capper, flat_rules,
                      automata, tops,  known_tops,       found,    budget };
  return try_critical_pairs (&refuter) || try_tops (&refuter) ? g_steal_pointer (&found) : NULL;
}
