#include "calculi/inference/statements.h"

#include "core/components.h"
#include "core/error.h"
#include "core/signature.h"

#include <glib/gi18n.h>

gboolean
liana_refuse_rewriting (const LianaDocument *document, GError **error)
{
  if (document->rules->len > 0)
    return liana_fail_at (error, g_array_index (document->rules, LianaRuleSyntax, 0).range,
                          _ ("this calculus solves equations and has no rules; write “solve S = T”"));
  return document->starts->len == 0
         || liana_fail_at (error, liana_phrase_range (g_array_index (document->starts, LianaPhrase, 0)),
                           _ ("a unification problem has no start term; write “solve S = T”"));
}

gboolean
liana_refuse_contexts (const LianaDocument *document, GError **error)
{
  return document->contexts->len == 0
         || liana_fail_at (error, g_array_index (document->contexts, LianaDeclaration, 0).range,
                           _ ("context variables need “calculus context-unify”"));
}

gboolean
liana_fail_without_equations (const LianaDocument *document, GError **error)
{
  return liana_fail_at (error, document->calculus_range,
                        _ ("there is nothing to solve; write “solve S = T”"));
}

static gboolean
declare_let (LianaTerms *terms, LianaPhrase head, GError **error)
{
  const LianaSyntaxNode *node = liana_phrase_node (head);
  if (node->kind != LIANA_SYNTAX_APPLY)
    return liana_fail_at (error, liana_phrase_range (head), _ ("expected a name to define"));
  return liana_signature_declare (terms, node->name, node->n_children, FALSE, liana_phrase_range (head),
                                  error)
         != NULL;
}

/* An arc from each `let` to those that its body uses. */
static GArray *
list_uses (const LianaTerms *terms, const LianaDocument *document, LianaSymbol first_let)
{
  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint i = 0; i < document->lets->len; i++)
    {
      const LianaPhrase body = liana_written_let (document, i)->right;
      for (guint32 part = liana_phrase_node (body)->first; part <= body.root; part++)
        {
          const LianaSyntaxNode *node = liana_phrase_node ((LianaPhrase){ body.syntax, part });
          const LianaSymbol symbol = node->kind == LIANA_SYNTAX_APPLY
                                         ? liana_terms_find_symbol (terms, node->name)
                                         : LIANA_NO_SYMBOL;
          const LianaArc arc = { i, symbol - first_let };
          if (symbol != LIANA_NO_SYMBOL && symbol >= first_let)
            g_array_append_val (arcs, arc);
        }
    }
  return arcs;
}

static void
fail_on_cycle (const LianaSymbolInfo *user, const LianaSymbolInfo *used, GError **error)
{
  liana_fail_at (error, user->first_use, _ ("“%s” is defined in terms of itself"), user->name);
  if (used != user)
    liana_error_relate (error, used->first_use, _ ("the cycle passes through “%s”"), used->name);
}

GArray *
liana_declare_lets (LianaTerms *terms, const LianaDocument *document, GError **error)
{
  const LianaSymbol first_let = terms->symbols->len;
  const guint n_lets = document->lets->len;
  for (guint i = 0; i < n_lets; i++)
    if (!declare_let (terms, liana_written_let (document, i)->left, error))
      return NULL;

  g_autoptr (GArray) arcs = list_uses (terms, document, first_let);
  g_autofree guint *component = liana_strong_components (n_lets, (gpointer) arcs->data, arcs->len);
  for (guint i = 0; i < arcs->len; i++)
    {
      const LianaArc arc = g_array_index (arcs, LianaArc, i);
      if (component[arc.from] == component[arc.to])
        {
          fail_on_cycle (liana_symbol_info (terms, first_let + arc.from),
                         liana_symbol_info (terms, first_let + arc.to), error);
          return NULL;
        }
    }
  GArray *order = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (guint)), n_lets);
  for (guint i = 0; i < n_lets; i++)
    g_array_index (order, guint, component[i]) = i;
  return order;
}

/* Variables that were equated before either had a sort get one sort, which reading them again checks. */
static gboolean
check_late_sorts (LianaTerms *terms, const LianaDocument *document, const GArray *equations,
                  LianaBudget *budget, GError **error)
{
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint i = 0; i < equations->len; i++)
    {
      const LianaSymbol left = liana_term_symbol (terms, liana_pair_at (equations, i).left);
      const LianaSymbol right = liana_term_symbol (terms, liana_pair_at (equations, i).right);
      g_array_append_vals (arcs, (const LianaArc[]){ { left, right }, { right, left } }, 2);
    }
  const guint n_symbols = terms->symbols->len;
  g_autofree guint *component = liana_strong_components (n_symbols, (gpointer) arcs->data, arcs->len);
  g_autofree const char **sorts = g_new0 (const char *, n_symbols);
  for (LianaSymbol symbol = 0; symbol < n_symbols; symbol++)
    if (!sorts[component[symbol]])
      sorts[component[symbol]] = liana_symbol_info (terms, symbol)->sort;
  for (LianaSymbol symbol = 0; symbol < n_symbols; symbol++)
    {
      LianaSymbolInfo *info = g_ptr_array_index (terms->symbols, symbol);
      if (info->variable && !info->sort)
        info->sort = sorts[component[symbol]];
    }
  for (guint i = 0; i < equations->len; i++)
    {
      const LianaEquationSyntax *written = liana_written_equation (document, i);
      LianaPair sides = liana_pair_at (equations, i);
      if (liana_term_is_variable (terms, sides.left) && liana_term_is_variable (terms, sides.right)
          && !liana_signature_read_sides (terms, written->left, written->right, &sides.left, &sides.right,
                                          budget, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
liana_read_equations (LianaTerms *terms, const LianaDocument *document, GArray *equations,
                      LianaBudget *budget, GError **error)
{
  for (guint i = 0; i < document->equations->len; i++)
    {
      const LianaEquationSyntax *written = liana_written_equation (document, i);
      LianaPair sides;
      if (!liana_budget_advance (budget, i, i + 1))
        return liana_budget_fail (budget, error);
      if (!liana_signature_read_sides (terms, written->left, written->right, &sides.left, &sides.right,
                                       budget, error))
        return FALSE;
      g_array_append_val (equations, sides);
    }
  return document->operation_sorts->len == 0 || check_late_sorts (terms, document, equations, budget, error);
}

GArray *
liana_subjects_get (const LianaDocument *document, const GArray *equations)
{
  GArray *subjects = liana_nodes_new ();
  for (guint i = 0; i < equations->len; i++)
    if (liana_written_equation (document, i)->relation == LIANA_RELATION_MATCH)
      liana_nodes_add (subjects, liana_pair_at (equations, i).right);
  return subjects;
}

void
liana_subjects_set (const LianaDocument *document, GArray *equations, const GArray *subjects)
{
  for (guint i = 0, next = 0; next < subjects->len; i++)
    if (liana_written_equation (document, i)->relation == LIANA_RELATION_MATCH)
      g_array_index (equations, LianaPair, i).right = liana_node_at (subjects, next++);
}

LianaSymbol
liana_frozen_symbol (LianaTerms *terms, LianaSymbol variable)
{
  const LianaSymbolInfo *info = liana_symbol_info (terms, variable);
  g_autofree char *key = g_strconcat ("=", info->name, NULL);
  return liana_terms_hidden_symbol (terms, key, info->arity, info->name);
}
