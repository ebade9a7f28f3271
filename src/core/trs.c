#include "core/trs.h"

#include "core/error.h"
#include "core/signature.h"

#include <glib/gi18n.h>

void
liana_trs_free (LianaTrs *trs)
{
  g_clear_pointer (&trs->terms, liana_terms_free);
  g_array_unref (trs->rules);
  g_array_unref (trs->conditions);
  liana_document_unref (trs->document);
  g_free (trs);
}

static gboolean
check_bound (const LianaTerms *terms, const LianaRule *rule, LianaTerm term, LianaPhrase written,
             GError **error)
{
  g_autoptr (GArray) bound = liana_term_variables (terms, rule->left);
  g_autoptr (GArray) used = liana_term_variables (terms, term);
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < bound->len; i++)
    g_hash_table_add (known, GUINT_TO_POINTER (g_array_index (bound, LianaTerm, i)));
  for (guint i = 0; i < used->len; i++)
    if (!g_hash_table_contains (known, GUINT_TO_POINTER (g_array_index (used, LianaTerm, i))))
      {
        const char *name = liana_term_name (terms, g_array_index (used, LianaTerm, i));
        return liana_fail_at (
            error, liana_phrase_find_name (written, name),
            _ ("the variable “%s” is unbound: it does not occur on the left side of rule %s"), name,
            rule->name);
      }
  return TRUE;
}

static gboolean
check_proper (const LianaTerms *terms, const LianaRule *rule, const LianaRuleSyntax *written, GError **error)
{
  if (liana_term_is_variable (terms, rule->left))
    return liana_fail_at (error, liana_phrase_range (written->left),
                          _ ("the left side of rule %s is just a variable"), rule->name);
  return check_bound (terms, rule, rule->right, written->right, error);
}

static gboolean
read_rule (LianaTrs *trs, const LianaRuleSyntax *written, LianaBudget *budget, GError **error)
{
  LianaRule rule = { .name = written->name,
                     .module = written->module,
                     .first_condition = trs->conditions->len,
                     .n_conditions = written->n_conditions,
                     .range = written->range };
  if (!liana_signature_read_sides (trs->terms, written->left, written->right, &rule.left, &rule.right, budget,
                                   error))
    return FALSE;
  rule.improper = !check_proper (trs->terms, &rule, written, trs->document->lenient ? NULL : error);
  if (rule.improper && !trs->document->lenient)
    return FALSE;

  for (guint i = 0; i < written->n_conditions; i++)
    {
      const LianaEquationSyntax *test =
          &g_array_index (trs->document->conditions, LianaEquationSyntax, written->first_condition + i);
      LianaCondition condition = { .equal = test->relation == LIANA_RELATION_EQUAL };
      if (!liana_signature_read_sides (trs->terms, test->left, test->right, &condition.left, &condition.right,
                                       budget, error)
          || !check_bound (trs->terms, &rule, condition.left, test->left, error)
          || !check_bound (trs->terms, &rule, condition.right, test->right, error))
        return FALSE;
      g_array_append_val (trs->conditions, condition);
    }
  g_array_append_val (trs->rules, rule);
  return TRUE;
}

LianaTrs *
liana_trs_new (LianaDocument *document, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTrs) trs = g_new0 (LianaTrs, 1);
  trs->document = liana_document_ref (document);
  trs->rules = g_array_new (FALSE, FALSE, sizeof (LianaRule));
  trs->conditions = g_array_new (FALSE, FALSE, sizeof (LianaCondition));
  trs->terms = liana_signature_new (document, budget, error);
  if (!trs->terms)
    return NULL;
  for (guint i = 0; i < document->rules->len; i++)
    if (!read_rule (trs, &g_array_index (document->rules, LianaRuleSyntax, i), budget, error))
      return NULL;
  return g_steal_pointer (&trs);
}

gboolean
liana_trs_require_proper (const LianaTrs *trs, GError **error)
{
  for (guint i = 0; i < trs->rules->len; i++)
    {
      const LianaRule *rule = liana_trs_rule (trs, i);
      g_autoptr (GError) fault = NULL;
      if (rule->improper
          && !check_proper (trs->terms, rule, &g_array_index (trs->document->rules, LianaRuleSyntax, i),
                            &fault))
        return liana_fail_at (
            error, liana_error_range (fault),
            _ ("%s, so the rule does not terminate and cannot rewrite graphs; use the term calculus"),
            fault->message);
    }
  return TRUE;
}
