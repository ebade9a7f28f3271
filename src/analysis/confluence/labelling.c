/* Decreasing diagrams in which a step has the label of its rule: van Oostrom, "Confluence by
 * Decreasing Diagrams Converted", for linear rules, and Zankl, Felgenhauer and Middeldorp, "Labelings
 * for Decreasing Diagrams", for left-linear ones. Z3 finds labels under which each peak has a
 * decreasing valley among its short ones. */
#include "analysis/confluence/prover.h"

#define MAX_PEAKS 1500
#define MAX_VALLEYS 16
#define MAX_MEETINGS 2000
#define MAX_TRAIL_STEPS 8
#define TRAILS_PER_TERM 2
/* A bridge lies within so many steps from the start of its leg. */
#define MAX_BRIDGE_END 10

typedef struct
{
  guint nodes[2];
  guint length;
} Meeting;

static int
compare_meetings (gconstpointer a, gconstpointer b)
{
  return (int) ((const Meeting *) a)->length - (int) ((const Meeting *) b)->length;
}

static GArray *
find_meetings (const LianaReducts *first, const LianaReducts *second)
{
  GArray *meetings = g_array_new (FALSE, FALSE, sizeof (Meeting));
  for (guint i = 0; i < first->nodes->len && meetings->len < MAX_MEETINGS; i++)
    for (guint j = liana_reducts_find (second, liana_reducts_term (first, i)); j < second->nodes->len; j++)
      if (liana_reducts_term (first, i) == liana_reducts_term (second, j))
        {
          const Meeting meeting = {
            { i, j }, liana_reducts_at (first, i)->depth + liana_reducts_at (second, j)->depth
          };
          g_array_append_val (meetings, meeting);
        }
  g_array_sort (meetings, compare_meetings);
  return meetings;
}

static gboolean
embeds_rules (const GArray *shorter, const GArray *longer)
{
  guint found = 0;
  for (guint i = 0; i < longer->len && found < shorter->len; i++)
    found += liana_trail_step (longer, i).rule == liana_trail_step (shorter, found).rule;
  return found == shorter->len;
}

/* Takes the valley, and keeps it unless a known one does with some of the same rules. */
static void
offer_valley (GArray *valleys, LianaValley valley)
{
  for (guint i = 0; i < valleys->len; i++)
    {
      const LianaLeg *known = g_array_index (valleys, LianaValley, i).legs;
      if (embeds_rules (known[0].steps, valley.legs[0].steps)
          && embeds_rules (known[1].steps, valley.legs[1].steps))
        {
          liana_valley_clear (&valley);
          return;
        }
    }
  g_array_append_val (valleys, valley);
}

static GArray *
find_valleys (const LianaProver *prover, LianaRewriter *rewriter, const LianaTermPeak *peak)
{
  GArray *valleys = g_array_new (FALSE, FALSE, sizeof (LianaValley));
  g_array_set_clear_func (valleys, (GDestroyNotify) liana_valley_clear);
  const gboolean trivial = liana_peak_side (peak, 0) == liana_peak_side (peak, 1);
  const guint max_trails = trivial ? 0 : TRAILS_PER_TERM * prover->max_terms;
  g_autoptr (LianaReducts) first = liana_reducts_all_trails (rewriter, liana_peak_side (peak, 0),
                                                             MAX_TRAIL_STEPS, max_trails, prover->budget);
  g_autoptr (LianaReducts) second = liana_reducts_all_trails (rewriter, liana_peak_side (peak, 1),
                                                              MAX_TRAIL_STEPS, max_trails, prover->budget);
  g_autoptr (GArray) meetings = find_meetings (first, second);
  for (guint i = 0; i < meetings->len && valleys->len < MAX_VALLEYS; i++)
    {
      const guint *nodes = g_array_index (meetings, Meeting, i).nodes;
      offer_valley (valleys, (LianaValley){ { { liana_reducts_trail (first, nodes[0]) },
                                              { liana_reducts_trail (second, nodes[1]) } } });
    }
  const LianaLeg *known = peak->valleys[0].legs;
  offer_valley (valleys,
                (LianaValley){ { { g_array_ref (known[0].steps) }, { g_array_ref (known[1].steps) } } });
  return valleys;
}

typedef struct
{
  const LianaProver *prover;
  LianaStage *stage;
  Z3_context z3;
  Z3_ast *labels; /* by rule */
} Labelling;

/* That the label of a rule is below, or at most, the highest label in the opening of one side. */
static Z3_ast
bounded_by (const Labelling *labelling, guint rule, const GArray *opening, gboolean strictly)
{
  Z3_ast any = Z3_mk_false (labelling->z3);
  for (guint i = 0; i < opening->len; i++)
    {
      Z3_ast bound = labelling->labels[liana_trail_step (opening, i).rule];
      Z3_ast holds = (strictly ? Z3_mk_lt : Z3_mk_le) (labelling->z3, labelling->labels[rule], bound);
      any = i == 0 ? holds : Z3_mk_or (labelling->z3, 2, (Z3_ast[]){ any, holds });
    }
  return any;
}

static Z3_ast
is_decreasing (const Labelling *labelling, const LianaTermPeak *peak, guint side, const LianaLeg *leg)
{
  g_autofree Z3_ast *parts = g_new (Z3_ast, leg->steps->len + 1);
  parts[leg->steps->len] = Z3_mk_true (labelling->z3);
  for (guint i = 0; i < leg->steps->len; i++)
    {
      const guint rule = liana_trail_step (leg->steps, i).rule;
      const gboolean on_bridge = i >= leg->bridge && i < leg->bridge + leg->bridge_length;
      const Z3_ast bounds[] = { bounded_by (labelling, rule, peak->openings[side], TRUE),
                                bounded_by (labelling, rule, peak->openings[!side], !on_bridge) };
      parts[i] = i < leg->bridge ? bounds[0] : on_bridge ? bounds[1] : Z3_mk_or (labelling->z3, 2, bounds);
    }
  return Z3_mk_and (labelling->z3, leg->steps->len + 1, parts);
}

/* The leg (LianaLeg, borrowing its steps) with each bridge that the criterion allows. */
static GArray *
list_bridges (const Labelling *labelling, const LianaTermPeak *peak, guint side, GArray *steps)
{
  const LianaTerms *terms = labelling->prover->terms;
  const gboolean parallel = labelling->stage->criterion == LIANA_BY_PARALLEL_LABELLING;
  GArray *legs = g_array_new (FALSE, FALSE, sizeof (LianaLeg));
  g_array_append_vals (legs, &(LianaLeg){ steps }, 1);
  const guint end = MIN (steps->len, MAX_BRIDGE_END);
  for (guint first = 0; first < end; first++)
    for (LianaLeg leg = { steps, first, 1 }; first + leg.bridge_length <= end; leg.bridge_length++)
      {
        if (parallel ? !liana_trail_is_parallel (terms, steps, liana_peak_side (peak, side), first,
                                                 leg.bridge_length)
                           || (side == LIANA_OUTER && !liana_peak_covers_bridge (terms, peak, &leg))
                     : leg.bridge_length > 1)
          break;
        g_array_append_val (legs, leg);
      }
  return legs;
}

static Z3_ast
has_decreasing_valley (const Labelling *labelling, const LianaTermPeak *peak, const GArray *valleys)
{
  g_autofree Z3_ast *choices = g_new (Z3_ast, valleys->len);
  for (guint i = 0; i < valleys->len; i++)
    {
      Z3_ast sides[2];
      for (guint side = 0; side < 2; side++)
        {
          g_autoptr (GArray) legs =
              list_bridges (labelling, peak, side, g_array_index (valleys, LianaValley, i).legs[side].steps);
          g_autofree Z3_ast *bridges = g_new (Z3_ast, legs->len);
          for (guint j = 0; j < legs->len; j++)
            bridges[j] = is_decreasing (labelling, peak, side, &g_array_index (legs, LianaLeg, j));
          sides[side] = Z3_mk_or (labelling->z3, legs->len, bridges);
        }
      choices[i] = Z3_mk_and (labelling->z3, 2, sides);
    }
  return Z3_mk_or (labelling->z3, valleys->len, choices);
}

static gboolean
choose_bridge (const Labelling *labelling, LianaSolver *solver, const LianaTermPeak *peak, guint side,
               LianaLeg *leg)
{
  g_autoptr (GArray) legs = list_bridges (labelling, peak, side, leg->steps);
  for (guint i = 0; i < legs->len; i++)
    {
      *leg = g_array_index (legs, LianaLeg, i);
      if (liana_solver_holds (solver, is_decreasing (labelling, peak, side, leg)))
        return TRUE;
    }
  return FALSE;
}

static void
choose_valley (const Labelling *labelling, LianaSolver *solver, LianaTermPeak *peak, GArray *valleys)
{
  for (guint i = 0; i < valleys->len; i++)
    {
      LianaValley *valley = &g_array_index (valleys, LianaValley, i);
      if (choose_bridge (labelling, solver, peak, 0, &valley->legs[0])
          && choose_bridge (labelling, solver, peak, 1, &valley->legs[1]))
        {
          liana_valley_clear (&peak->valleys[0]);
          peak->valleys[0] = *valley;
          *valley = (LianaValley){ 0 };
          return;
        }
    }
}

/* Numbers the different labels of the model from 0. */
static void
read_labels (const Labelling *labelling, LianaSolver *solver)
{
  const guint n_rules = labelling->stage->rules->len;
  g_autofree gint64 *values = g_new (gint64, n_rules + 1);
  for (guint i = 0; i < n_rules; i++)
    values[i] = liana_solver_integer (solver, labelling->labels[i]);
  for (guint i = 0; i < n_rules; i++)
    {
      g_autoptr (GHashTable) lower = g_hash_table_new (g_int64_hash, g_int64_equal);
      for (guint j = 0; j < n_rules; j++)
        if (values[j] < values[i])
          g_hash_table_add (lower, &values[j]);
      liana_stage_labels (labelling->stage)[i] = g_hash_table_size (lower);
    }
}

static gboolean
find_labels (LianaProver *prover, LianaStage *stage, const GPtrArray *valleys)
{
  if (prover->solver)
    liana_solver_restart (prover->solver, FALSE);
  else
    prover->solver = liana_solver_new ();
  LianaSolver *solver = prover->solver;
  g_autofree Z3_ast *labels = g_new (Z3_ast, stage->rules->len + 1);
  const Labelling labelling = { prover, stage, solver->z3, labels };
  for (guint i = 0; i < stage->rules->len; i++)
    labels[i] = Z3_mk_fresh_const (solver->z3, "label", Z3_mk_int_sort (solver->z3));
  for (guint i = 0; i < valleys->len && liana_budget_poll (prover->budget); i++)
    liana_solver_require (solver, has_decreasing_valley (&labelling, g_ptr_array_index (stage->peaks, i),
                                                         g_ptr_array_index (valleys, i)));
  if (!liana_solver_solve (solver, prover->budget))
    return FALSE;
  read_labels (&labelling, solver);
  for (guint i = 0; i < valleys->len; i++)
    choose_valley (&labelling, solver, g_ptr_array_index (stage->peaks, i), g_ptr_array_index (valleys, i));
  return TRUE;
}

static LianaStage *
try_criterion (LianaProver *prover, const GArray *rules, LianaCriterion criterion)
{
  g_autoptr (LianaStage) stage = liana_prover_open (prover, criterion, rules);
  g_autoptr (LianaRewriter) rewriter = liana_rewriter_new (prover->terms, rules, NULL, 0);
  if (!stage || MAX (stage->peaks->len, rules->len) > MAX_PEAKS
      || !liana_join_peaks (rewriter, stage->peaks, prover->max_terms, prover->budget))
    return NULL;
  g_autoptr (GPtrArray) valleys = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = 0; i < stage->peaks->len; i++)
    {
      g_ptr_array_add (valleys, find_valleys (prover, rewriter, g_ptr_array_index (stage->peaks, i)));
      if (!liana_budget_poll (prover->budget))
        return NULL;
    }
  return find_labels (prover, stage, valleys) ? g_steal_pointer (&stage) : NULL;
}

static gboolean
has_parallel_positions (const LianaTerms *terms)
{
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    if (liana_symbol_info (terms, symbol)->arity > 1)
      return TRUE;
  return FALSE;
}

LianaStage *
liana_try_labelling (LianaProver *prover, const GArray *rules)
{
  LianaStage *stage = liana_rules_are_linear (prover->terms, rules)
                          ? try_criterion (prover, rules, LIANA_BY_LABELLING)
                          : NULL;
  if (!stage && liana_rules_are_left_linear (prover->terms, rules) && has_parallel_positions (prover->terms))
    stage = try_criterion (prover, rules, LIANA_BY_PARALLEL_LABELLING);
  return stage;
}
