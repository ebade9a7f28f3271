/* The analysis "termination" for terms, jungles and collapsed trees. */
#include "analysis/termination/termination.h"

#include "analysis/label-weights.h"
#include "analysis/reporting.h"
#include "analysis/termination/evidence.h"
#include "analysis/termination/order-reader.h"
#include "analysis/termination/portfolio.h"
#include "core/error.h"
#include "core/system.h"

#include <glib/gi18n.h>

/* With `@` names a short rule can stand for a huge tree, and some steps walk rules as trees. */
#define MAX_RULE_SYMBOLS 10000000
#define MAX_COUNTED_RULES 100

typedef enum
{
  METHOD_AUTO,
  METHOD_LPO,
  METHOD_KBO,
  METHOD_POLY,
  METHOD_PAIRS,
  METHOD_LABELS,
  METHOD_LOOP,
} Method;

static const LianaChoice methods[] = {
  [METHOD_AUTO] = { "auto", N_ ("Automatic") },
  [METHOD_LPO] = { "lpo", N_ ("Lexicographic path order") },
  [METHOD_KBO] = { "kbo", N_ ("Knuth-Bendix order") },
  [METHOD_POLY] = { "poly", N_ ("Polynomials") },
  [METHOD_PAIRS] = { "dp", N_ ("Dependency pairs") },
  [METHOD_LABELS] = { "labels", N_ ("Weighted count of labels") },
  [METHOD_LOOP] = { "loop", N_ ("Loop") },
  { 0 },
};

static const LianaOption options[] = {
  { "method", N_ ("Method"), N_ ("How to decide termination"), LIANA_OPTION_CHOICE, "auto", methods },
  { 0 },
};

typedef struct
{
  const LianaTerminationQuery *query;
  Method method;
  LianaWorkspace *space;
  GArray *rules;
  LianaReport *report;
  LianaBudget *budget;
} Inquiry;

LianaTerminationDomain
liana_termination_domain (const LianaCalculus *calculus)
{
  return g_str_equal (calculus->name, "term")     ? LIANA_TERMINATION_ON_TERMS
         : g_str_equal (calculus->name, "jungle") ? LIANA_TERMINATION_ON_JUNGLES
                                                  : LIANA_TERMINATION_ON_COLLAPSED_TREES;
}

/* Whether an improper rule can apply to a part of its own result. With sorts, a new variable need not have
 * room for the left side. */
static gboolean
feeds_itself (const LianaTerms *terms, const LianaRule *rule)
{
  const char *sort = liana_symbol_info (terms, liana_term_symbol (terms, rule->left))->sort;
  g_autoptr (GHashTable) bound = g_hash_table_new (NULL, NULL);
  liana_term_collect_variables (terms, rule->left, bound);
  g_autoptr (GArray) variables = liana_term_variables (terms, rule->right);
  for (guint i = 0; i < variables->len; i++)
    {
      const LianaTerm variable = g_array_index (variables, LianaTerm, i);
      if (!g_hash_table_contains (bound, GUINT_TO_POINTER (variable))
          && liana_symbol_info (terms, liana_term_symbol (terms, variable))->sort == sort)
        return TRUE;
    }
  return liana_term_is_variable (terms, rule->left);
}

/* Concludes, and returns TRUE, if some rule is improper. */
static gboolean
settle_improper_rules (const LianaTrs *trs, LianaReport *report)
{
  for (guint i = 0; i < trs->rules->len && report->verdict == LIANA_VERDICT_MAYBE; i++)
    {
      const LianaRule *rule = liana_trs_rule (trs, i);
      if (rule->improper && feeds_itself (trs->terms, rule))
        liana_report_improper_rule (report, trs->terms, rule);
      else if (rule->improper)
        liana_report_conclude (report, LIANA_VERDICT_MAYBE,
                               _ ("The right side of rule %s has a new variable of another sort."),
                               rule->name);
    }
  return !liana_rules_are_proper (trs->rules);
}

/* Concludes, and returns TRUE, for the rules that the methods do not cover. */
static gboolean
settle_unusual_rules (const LianaTrs *trs, Method method, LianaReport *report)
{
  if ((trs->conditions->len > 0 && liana_decline_rules (report, trs)) || settle_improper_rules (trs, report))
    return TRUE;
  guint64 n_symbols = 0;
  for (guint i = 0; i < trs->rules->len; i++)
    n_symbols += MIN (liana_term_size (trs->terms, liana_trs_rule (trs, i)->left), MAX_RULE_SYMBOLS)
                 + MIN (liana_term_size (trs->terms, liana_trs_rule (trs, i)->right), MAX_RULE_SYMBOLS);
  if (n_symbols >= MAX_RULE_SYMBOLS)
    liana_report_conclude (report, LIANA_VERDICT_MAYBE, "%s", _ ("The rules are too large to analyse."));
  else if (trs->rules->len == 0 && (method == METHOD_AUTO || method >= METHOD_PAIRS))
    liana_report_conclude (report, LIANA_VERDICT_YES, "%s", _ ("There are no rules."));
  else
    return FALSE;
  return TRUE;
}

/* The order that the user gives */

static gboolean
wants_given_order (const Inquiry *inquiry, LianaOrderKind kind)
{
  const LianaDocument *document = inquiry->query->trs->document;
  const gboolean given = liana_document_gives_order (document, kind);
  if (inquiry->method == METHOD_AUTO)
    return given && !(kind == LIANA_ORDER_LPO && liana_document_gives_order (document, LIANA_ORDER_KBO));
  if (kind == LIANA_ORDER_KBO)
    return inquiry->method == METHOD_KBO && (given || liana_document_gives_order (document, LIANA_ORDER_LPO));
  return given && inquiry->method == (kind == LIANA_ORDER_LPO ? METHOD_LPO : METHOD_POLY);
}

static gboolean
accept_order (const Inquiry *inquiry, LianaOrder *order)
{
  g_autoptr (LianaProof) proof = liana_proof_new ((LianaProblem){ inquiry->rules });
  LianaProofStep *step = g_ptr_array_index (proof, 0);
  step->kind = LIANA_STEP_REMOVE_RULES;
  step->order = order;
  const gboolean proved = liana_proof_check (proof, inquiry->space, inquiry->budget);
  if (proved)
    liana_report_proof (inquiry->report, proof, TRUE, inquiry->space, inquiry->query, inquiry->budget);
  step->order = NULL;
  return proved;
}

static void
show_failure (const Inquiry *inquiry, const LianaOrder *order, const gboolean *used)
{
  const LianaTerms *terms = inquiry->space->terms;
  g_autofree char *parameters = liana_order_parameters (order, terms, used);
  g_autofree char *flaw = liana_order_find_flaw (order, terms, used, TRUE);
  gboolean gave_up = FALSE;
  for (guint i = 0; !flaw && !gave_up && i < inquiry->rules->len; i++)
    gave_up = liana_order_gives_up (order, terms, liana_rule_at (inquiry->rules, i)->left,
                                    liana_rule_at (inquiry->rules, i)->right, inquiry->budget);
  LianaEvidence *point = liana_evidence_add (inquiry->report->evidence, LIANA_ROLE_FAULT,
                                             gave_up ? _ ("The given order cannot be checked: %s")
                                                     : _ ("The given order fails: %s"),
                                             liana_order_description (order));
  point->text = g_strjoin ("\n", parameters, flaw, NULL);

  for (guint i = 0; !flaw && i < MIN (inquiry->rules->len, LIANA_MAX_LISTED); i++)
    liana_add_comparison (point->children, order, terms, liana_rule_at (inquiry->rules, i),
                          LIANA_DECREASE_STRICT, inquiry->query->pictures, inquiry->budget);
}

static gboolean
try_given_orders (const Inquiry *inquiry, GError **error)
{
  const LianaTerms *terms = inquiry->space->terms;
  g_autofree gboolean *used = NULL;
  for (LianaOrderKind kind = LIANA_ORDER_LPO; kind <= LIANA_ORDER_INTERPRETATION; kind++)
    {
      if (!liana_document_gives_order (inquiry->query->trs->document, kind)
          && !wants_given_order (inquiry, kind))
        continue;
      if (!used)
        liana_rules_find_symbols (terms, inquiry->rules, used = g_new0 (gboolean, terms->symbols->len));
      GError *fault = NULL;
      g_autoptr (LianaOrder) order =
          liana_order_read (inquiry->query->trs->document, kind, terms, used, inquiry->budget, &fault);
      if (!order)
        return liana_system_absorb_limit (fault, inquiry->budget, error);
      if (order->interpretation)
        liana_order_choose_carrier (order, terms, used, inquiry->rules, inquiry->budget);
      if (wants_given_order (inquiry, kind) && inquiry->report->verdict == LIANA_VERDICT_MAYBE
          && !accept_order (inquiry, order) && inquiry->budget->stop == LIANA_STOP_NONE)
        show_failure (inquiry, order, used);
    }
  return TRUE;
}

/* An evaluation step removes one hyperedge and adds those of the right side. A fold adds none, and
 * folding alone ends. */
static void
count_labels (const Inquiry *inquiry, LianaBudget *budget)
{
  const LianaTerms *terms = inquiry->space->terms;
  g_autoptr (LianaLabelCounts) counts = liana_label_counts_new ();
  for (guint i = 0; i < inquiry->rules->len; i++)
    {
      const LianaRule *rule = liana_rule_at (inquiry->rules, i);
      g_autoptr (GArray) occurrences = liana_count_occurrences (terms, rule->left, rule->right);
      liana_label_counts_add_rule (counts, rule->name);
      liana_label_counts_add (counts, liana_term_name (terms, rule->left), 1, 0);
      for (guint j = 0; j < occurrences->len; j++)
        {
          const LianaOccurrenceCount *count = &g_array_index (occurrences, LianaOccurrenceCount, j);
          if (count->right > 0 && !liana_symbol_info (terms, count->symbol)->variable)
            liana_label_counts_add (counts, liana_symbol_info (terms, count->symbol)->name, 0, count->right);
        }
    }
  liana_prove_by_label_weights (counts, inquiry->query->pictures, inquiry->report, budget);
}

static void
explain_maybe (const Inquiry *inquiry)
{
  static const char *const reasons[] = {
    [METHOD_AUTO] = N_ ("Neither a proof nor a loop was found."),
    [METHOD_LPO] = N_ ("No lexicographic path order orients all rules."),
    [METHOD_KBO] = N_ ("No Knuth-Bendix order orients all rules."),
    [METHOD_POLY] = N_ ("No polynomials with small coefficients orient all rules."),
    [METHOD_PAIRS] = N_ ("Some dependency pairs are left."),
    [METHOD_LABELS] = N_ ("No weighted count of labels falls with every rule."),
    [METHOD_LOOP] = N_ ("No loop was found."),
  };
  if (inquiry->method == METHOD_LABELS && inquiry->query->domain == LIANA_TERMINATION_ON_TERMS)
    liana_report_conclude (inquiry->report, LIANA_VERDICT_MAYBE, "%s",
                           _ ("Counting labels works for graphs only."));
  else if (!liana_conclude_at_limit (inquiry->report, inquiry->budget))
    liana_report_conclude (inquiry->report, LIANA_VERDICT_MAYBE, "%s", _ (reasons[inquiry->method]));
}

static void
search (const Inquiry *inquiry)
{
  static const LianaPlan plans[METHOD_LOOP + 1] = { [METHOD_AUTO] = LIANA_PLAN_ALL,
                                                    [METHOD_LPO] = LIANA_PLAN_LPO,
                                                    [METHOD_KBO] = LIANA_PLAN_KBO,
                                                    [METHOD_POLY] = LIANA_PLAN_POLYNOMIALS,
                                                    [METHOD_PAIRS] = LIANA_PLAN_PAIRS };
  const Method method = inquiry->method;
  const LianaTerminationDomain domain = inquiry->query->domain;
  if (method == METHOD_LABELS && domain != LIANA_TERMINATION_ON_TERMS)
    count_labels (inquiry, inquiry->budget);
  if (method == METHOD_AUTO && domain == LIANA_TERMINATION_ON_JUNGLES
      && inquiry->rules->len <= MAX_COUNTED_RULES)
    {
      LianaBudget slice = liana_budget_share (inquiry->budget, 0.1);
      count_labels (inquiry, &slice);
    }
  const LianaPortfolio portfolio = { inquiry->query,
                                     inquiry->space,
                                     inquiry->rules,
                                     method < METHOD_LABELS,
                                     method == METHOD_AUTO || method == METHOD_LOOP,
                                     plans[method] };
  liana_portfolio_run (&portfolio, inquiry->report, inquiry->budget);
  if (inquiry->report->verdict == LIANA_VERDICT_MAYBE)
    explain_maybe (inquiry);
}

/* Without `error`, a statement that cannot be read is passed over. */
static gboolean
inquire (const LianaTerminationQuery *query, Method method, LianaReport *report, LianaBudget *budget,
         GError **error)
{
  if (settle_unusual_rules (query->trs, method, report) || liana_conclude_at_limit (report, budget))
    return TRUE;
  g_autoptr (LianaWorkspace) space = liana_workspace_new (query->trs->terms);
  const Inquiry inquiry = { query, method, space, query->trs->rules, report, budget };
  if (!try_given_orders (&inquiry, error) && error)
    return FALSE;
  if (report->verdict == LIANA_VERDICT_MAYBE)
    search (&inquiry);
  return TRUE;
}

LianaReport *
liana_termination_prove (const LianaTerminationQuery *query, LianaBudget *budget)
{
  LianaReport *report = liana_report_new ();
  inquire (query, METHOD_AUTO, report, budget, NULL);
  return report;
}

static gboolean
run (const LianaQuestion *question, LianaReport *report, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTrs) trs = liana_trs_new (question->document, budget, error);
  const LianaTerminationQuery query = { trs, liana_termination_domain (question->calculus),
                                        question->pictures };
  if (!trs || (query.domain != LIANA_TERMINATION_ON_TERMS && !liana_trs_require_proper (trs, error)))
    return FALSE;
  liana_declare_start_symbols (question->document, trs->terms);
  Method method = METHOD_LOOP;
  while (method > METHOD_AUTO
         && !g_str_equal (methods[method].value, liana_settings_get (question->settings, options, "method")))
    method--;
  g_autoptr (GError) fault = NULL;
  if (inquire (&query, method, report, budget, &fault))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&fault));
  return FALSE;
}

const LianaAnalysis liana_analysis_termination = {
  .id = "termination",
  .label = N_ ("Termination"),
  .help = N_ ("Decide whether every derivation ends"),
  .calculi = (const char *const[]){ "term", "jungle", "collapsed-tree", NULL },
  .options = options,
  .run = run,
};
