/* Tells a proof as an outline: steps follow each other, and the parts of a problem nest. */
#include "analysis/termination/evidence.h"

#include "analysis/reporting.h"
#include "core/print.h"

#include <glib/gi18n.h>

#define MAX_DESCRIBING_SECONDS 10
#define MAX_DRAWN_PAIRS 150
#define MAX_PAIRS_WRITTEN_OUT 12
#define MAX_NAMES_CHARS 48
#define MAX_TOLD_STEPS 500

typedef struct
{
  LianaWorkspace *space;
  gboolean pictures;
  LianaBudget *budget;
  LianaRuleIndex *index;
} Teller;

/* A step, and the list that it goes into. */
typedef struct
{
  const LianaProofStep *step;
  GPtrArray *list;
} Telling;

static char *
list_rules (const LianaTerms *terms, const GArray *rules)
{
  GString *out = g_string_new (NULL);
  for (guint i = 0; i < MIN (rules->len, LIANA_MAX_LISTED); i++)
    {
      g_autofree char *label = liana_rule_as_formula (terms, liana_rule_at (rules, i), "→");
      g_string_append_printf (out, "%s%s", i > 0 ? "\n" : "", label);
    }
  return g_string_free (g_string_append (out, rules->len > LIANA_MAX_LISTED ? "\n…" : ""), FALSE);
}

static char *
list_names (const GArray *rules)
{
  g_autofree char *names = liana_rules_names (rules, LIANA_MAX_LISTED);
  return liana_shorten (names, MAX_NAMES_CHARS);
}

/* The rules or pairs that the step does away with. */
static GArray *
find_removed (const LianaProofStep *step)
{
  const GArray *before = liana_problem_subjects (&step->problem);
  g_autoptr (GHashTable) kept = liana_step_kept (step);
  GArray *removed = liana_rule_array_new ();
  for (guint i = 0; i < before->len; i++)
    if (!g_hash_table_contains (kept, liana_rule_at (before, i)))
      g_array_append_vals (removed, liana_rule_at (before, i), 1);
  return removed;
}

static void
add_comparisons (const Teller *teller, GPtrArray *list, const LianaOrder *order, const GArray *rules)
{
  for (guint i = 0; i < MIN (rules->len, LIANA_MAX_LISTED); i++)
    liana_add_comparison (list, order, teller->space->terms, liana_rule_at (rules, i), LIANA_DECREASE_WEAK,
                          teller->pictures, teller->budget);
}

static void
tell_order (Teller *teller, const LianaProofStep *step, GPtrArray *list)
{
  const LianaTerms *terms = teller->space->terms;
  const LianaProblem *problem = &step->problem;
  const char *order = liana_order_description (step->order);
  g_autoptr (GArray) removed = find_removed (step);
  g_autofree char *names = list_names (removed);
  LianaEvidence *point =
      problem->pairs
          ? liana_evidence_add (list, LIANA_ROLE_SOLVED,
                                ngettext ("Pair %s decreases in %s", "Pairs %s decrease in %s", removed->len),
                                names, order)
      : step->children->len == 0
          ? liana_evidence_add (list, LIANA_ROLE_SOLVED, _ ("Every rule decreases in %s"), order)
          : liana_evidence_add (list, LIANA_ROLE_SOLVED,
                                ngettext ("Rule %s decreases in %s", "Rules %s decrease in %s", removed->len),
                                names, order);

  const GArray *decreasing = liana_problem_subjects (problem);
  g_autoptr (GArray) weak = liana_step_usable_rules (step, &teller->index, teller->space, teller->budget);
  g_autofree gboolean *used = g_new0 (gboolean, terms->symbols->len);
  liana_rules_find_symbols (terms, decreasing, used);
  liana_rules_find_symbols (terms, weak, used);
  point->text = liana_order_parameters (step->order, terms, used);
  add_comparisons (teller, point->children, step->order, decreasing);
  if (weak->len > 0)
    add_comparisons (teller,
                     liana_evidence_add (point->children, LIANA_ROLE_PLAIN, "%s",
                                         problem->mode == LIANA_CHAINS_ON_GRAPHS ? _ ("No rule grows")
                                                                                 : _ ("No usable rule grows"))
                         ->children,
                     step->order, weak);
}

static void
tell_projection (const Teller *teller, const LianaProofStep *step, GPtrArray *list)
{
  const LianaTerms *terms = teller->space->terms;
  g_autoptr (GArray) removed = find_removed (step);
  g_autofree char *names = list_names (removed);
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < MIN (step->problem.pairs->len, LIANA_MAX_LISTED); i++)
    {
      const LianaRule *pair = liana_rule_at (step->problem.pairs, i);
      const LianaRule projected = { pair->name, NULL, liana_step_project (step, terms, pair->left),
                                    liana_step_project (step, terms, pair->right) };
      g_autofree char *label =
          liana_rule_as_formula (terms, &projected, projected.left == projected.right ? "=" : "▷");
      const gpointer argument =
          g_hash_table_lookup (step->projection, GUINT_TO_POINTER (liana_term_symbol (terms, pair->left)));
      g_autofree char *note = g_strdup_printf (_ ("argument %u of %s"), GPOINTER_TO_UINT (argument) + 1,
                                               liana_term_name (terms, pair->left));
      g_string_append_printf (text, "%s%s  (%s)", i > 0 ? "\n" : "", label, note);
    }
  liana_evidence_add (list, LIANA_ROLE_SOLVED,
                      ngettext ("Pair %s decreases by the subterm criterion",
                                "Pairs %s decrease by the subterm criterion", removed->len),
                      names)
      ->text = g_string_free (text, FALSE);
}

static void
add_arcs (LianaPanel *panel, const GArray *arcs, const guint *component)
{
  for (guint i = 0; i < arcs->len; i++)
    {
      const LianaArc arc = g_array_index (arcs, LianaArc, i);
      const gboolean on_cycle = component[arc.from] == component[arc.to];
      liana_panel_add_edge (panel,
                            (LianaSceneEdge){ .from = arc.from,
                                              .to = arc.to,
                                              .role = on_cycle ? LIANA_ROLE_MATCHED : LIANA_ROLE_PLAIN });
      if (on_cycle)
        g_array_index (panel->nodes, LianaSceneNode, arc.from).role = LIANA_ROLE_MATCHED;
    }
}

/* Both lists of arcs are in one order, and the first has all of the second. */
static void
add_arcs_of_terms (const Teller *teller, const LianaProofStep *step, LianaPanel *panel)
{
  g_autoptr (LianaRuleIndex) on_terms =
      liana_rule_index_new (teller->space, step->problem.rules, LIANA_CHAINS_ON_TERMS);
  g_autoptr (GArray) arcs = liana_dependency_arcs (on_terms, step->problem.pairs, teller->budget);
  for (guint i = 0, j = 0; i < arcs->len && teller->budget->stop == LIANA_STOP_NONE; i++)
    {
      const LianaArc arc = g_array_index (arcs, LianaArc, i);
      if (j < step->arcs->len && memcmp (&arc, &g_array_index (step->arcs, LianaArc, j), sizeof arc) == 0)
        j++;
      else
        liana_panel_add_edge (
            panel,
            (LianaSceneEdge){ .from = arc.from, .to = arc.to, .role = LIANA_ROLE_FAINT, .dashed = TRUE });
    }
}

static LianaScene *
draw_graph (const Teller *teller, const LianaProofStep *step)
{
  const GArray *pairs = step->problem.pairs;
  const gboolean written_out = pairs->len <= MAX_PAIRS_WRITTEN_OUT;
  LianaScene *scene = liana_scene_new ();
  LianaPanel *panel = liana_scene_add_panel (scene, (LianaPanel){ 0 });
  for (guint i = 0; i < pairs->len; i++)
    {
      g_autofree char *whole = liana_rule_as_formula (teller->space->terms, liana_rule_at (pairs, i), "→");
      g_autofree char *label = liana_shorten (whole, 72);
      liana_panel_add_node (
          panel, (LianaSceneNode){ .item = i + 1,
                                   .shape = written_out ? LIANA_SHAPE_ROUNDED : LIANA_SHAPE_CIRCLE,
                                   .label = written_out ? label : liana_rule_at (pairs, i)->name });
    }
  g_autofree guint *component =
      liana_strong_components (pairs->len, (const LianaArc *) step->arcs->data, step->arcs->len);
  add_arcs (panel, step->arcs, component);
  if (step->problem.mode == LIANA_CHAINS_ON_GRAPHS)
    add_arcs_of_terms (teller, step, panel);
  return scene;
}

static void
tell_graph (const Teller *teller, const LianaProofStep *step, GPtrArray *list)
{
  const guint n_components = step->children->len;
  if (step->problem.pairs->len == 0)
    return;
  LianaEvidence *point =
      n_components == 0
          ? liana_evidence_add (list, LIANA_ROLE_SOLVED, "%s", _ ("The dependency graph has no cycle"))
          : liana_evidence_add (list, LIANA_ROLE_PLAIN,
                                ngettext ("The dependency graph has %u component with a cycle",
                                          "The dependency graph has %u components with cycles", n_components),
                                n_components);
  if (step->problem.mode == LIANA_CHAINS_ON_GRAPHS)
    point->text =
        g_strdup (_ ("The occurrences of a variable stay one node, so graphs have fewer arcs than terms. "
                     "The picture dashes those that only terms have."));
  if (teller->pictures && step->problem.pairs->len <= MAX_DRAWN_PAIRS)
    point->scene = draw_graph (teller, step);
}

static void
tell_step (Teller *teller, const LianaProofStep *step, GPtrArray *list)
{
  const LianaTerms *terms = teller->space->terms;
  const LianaProblem *problem = &step->problem,
                     *child = step->children->len > 0 ? liana_step_child (step, 0) : NULL;
  if (step->order)
    tell_order (teller, step, list);
  else if (step->kind == LIANA_STEP_SUBTERM)
    tell_projection (teller, step, list);
  else if (step->kind == LIANA_STEP_GRAPH)
    tell_graph (teller, step, list);
  else if (step->kind == LIANA_STEP_PAIRS)
    liana_evidence_add (
        list, LIANA_ROLE_PLAIN,
        ngettext ("There is %u dependency pair", "There are %u dependency pairs", child->pairs->len),
        child->pairs->len)
        ->text = list_rules (terms, child->pairs);
  else if (step->kind == LIANA_STEP_INNERMOST)
    liana_evidence_add (list, LIANA_ROLE_PLAIN, "%s",
                        _ ("The rules do not compete, so innermost steps with the usable ones are enough"))
        ->text = list_rules (terms, child->rules);
  else if (step->kind == LIANA_STEP_TRANSFORM)
    liana_evidence_add (list, LIANA_ROLE_PLAIN, "%s",
                        _ ("Pairs give way to their reducts, narrowings or instances"))
        ->text = list_rules (terms, child->pairs);
  else if (step->kind == LIANA_STEP_UNCURRY)
    liana_evidence_add (list, LIANA_ROLE_PLAIN, "%s", _ ("It is enough that the uncurried rules terminate"))
        ->text = list_rules (terms, child->rules);
  else if (step->kind == LIANA_STEP_SPLIT)
    liana_evidence_add (list, LIANA_ROLE_PLAIN, _ ("The rules form %u crosswise disjoint parts"),
                        step->children->len)
        ->text = g_strdup (_ ("No symbol on a left side of one part is on a right side of another.\n"
                              "So graphs terminate if each part does (Plump, Theorem 8.3)."));
  else
    liana_evidence_add (list, LIANA_ROLE_FAULT, "%s", _ ("No proof was found for these"))->text =
        list_rules (terms, liana_problem_subjects (problem));
}

static GPtrArray *
add_part (const Teller *teller, const LianaProblem *part, GPtrArray *list)
{
  const GArray *members = liana_problem_subjects (part);
  g_autofree char *names = list_names (members);
  const char *module = part->pairs ? NULL : liana_rule_at (members, 0)->module;
  for (guint i = 0; module && i < members->len; i++)
    if (g_strcmp0 (module, liana_rule_at (members, i)->module) != 0)
      module = NULL;
  LianaEvidence *point = module ? liana_evidence_add (list, LIANA_ROLE_PLAIN, _ ("Module %s"), module)
                         : part->pairs
                             ? liana_evidence_add (list, LIANA_ROLE_PLAIN, _ ("Component %s"), names)
                             : liana_evidence_add (list, LIANA_ROLE_PLAIN, _ ("Part %s"), names);
  point->text = list_rules (teller->space->terms, members);
  return point->children;
}

static void
tell (Teller *teller, const LianaProof *proof, GPtrArray *evidence)
{
  g_autoptr (GArray) pending = g_array_new (FALSE, FALSE, sizeof (Telling));
  g_array_append_vals (pending, &(Telling){ g_ptr_array_index (proof, 0), evidence }, 1);
  for (guint n_told = 0; pending->len > 0; n_told++)
    {
      if (n_told == MAX_TOLD_STEPS || !liana_budget_poll (teller->budget))
        {
          liana_evidence_add (evidence, LIANA_ROLE_PLAIN, "%s", _ ("The rest is too long to show"));
          return;
        }
      const Telling telling = g_array_index (pending, Telling, pending->len - 1);
      const GPtrArray *children = telling.step->children;
      const guint base = pending->len - 1;
      g_array_set_size (pending, base);
      tell_step (teller, telling.step, telling.list);
      for (guint i = 0; i < MIN (children->len, MAX_TOLD_STEPS); i++)
        {
          const Telling next = { g_ptr_array_index (children, i),
                                 children->len > 1
                                     ? add_part (teller, liana_step_child (telling.step, i), telling.list)
                                     : telling.list };
          g_array_insert_val (pending, base, next);
        }
    }
}

static void
conclude (LianaReport *report, const LianaProof *proof, const LianaTerms *terms,
          LianaTerminationDomain domain)
{
  const LianaProofStep *first = g_ptr_array_index (proof, 0);
  gboolean has_pairs = FALSE, has_split = FALSE, needs_sharing = FALSE;
  for (guint i = 0; i < proof->len; i++)
    {
      const LianaProofStep *step = g_ptr_array_index (proof, i);
      has_pairs |= step->problem.pairs != NULL;
      has_split |= step->kind == LIANA_STEP_SPLIT;
      needs_sharing |= step->problem.pairs && step->problem.mode == LIANA_CHAINS_ON_GRAPHS;
    }
  g_autofree char *reason =
      proof->len == 1
          ? g_strdup_printf (_ ("Every rule decreases in %s."), liana_order_description (first->order))
      : has_split
          ? g_strdup (_ ("The rules form crosswise disjoint parts, each of which terminates on graphs."))
      : needs_sharing ? g_strdup (_ ("With sharing, the dependency pairs have no infinite chain."))
      : has_pairs     ? g_strdup (_ ("The dependency pairs have no infinite chain."))
                      : g_strdup (_ ("Orders remove all rules, some at a time."));
  const gboolean carries_over = domain != LIANA_TERMINATION_ON_TERMS && !has_split && !needs_sharing;
  liana_report_conclude (report, LIANA_VERDICT_YES, "%s%s%s", reason, carries_over ? " " : "",
                         carries_over ? _ ("Termination on terms carries over to graphs.") : "");
  if (proof->len > 1)
    return;
  g_autofree gboolean *used = g_new0 (gboolean, terms->symbols->len);
  liana_rules_find_symbols (terms, first->problem.rules, used);
  liana_order_add_json (first->order, terms, used, report->extra);
}

void
liana_report_proof (LianaReport *report, const LianaProof *proof, gboolean proved, LianaWorkspace *space,
                    const LianaTerminationQuery *query, const LianaBudget *budget)
{
  const LianaBudget rest = liana_budget_for_reporting (budget);
  LianaBudget describing = liana_budget_slice (&rest, MAX_DESCRIBING_SECONDS);
  Teller teller = { space, query->pictures, &describing };
  tell (&teller, proof, report->evidence);
  g_clear_pointer (&teller.index, liana_rule_index_free);
  if (proved)
    conclude (report, proof, space->terms, query->domain);
}
