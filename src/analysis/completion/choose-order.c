#include "analysis/completion/choose-order.h"

#include "analysis/termination/order-reader.h"
#include "analysis/termination/workspace.h"
#include "core/components.h"
#include "core/error.h"

#include <glib/gi18n.h>

/* An axiom is likely meant from left to right, so its top symbol wants to be above the symbols that
 * it brings in. */
static GArray *
wishes_of_axioms (const LianaTerms *terms, const GArray *axioms)
{
  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint i = 0; i < axioms->len; i++)
    {
      const LianaRule *axiom = liana_rule_at (axioms, i);
      g_autoptr (GArray) on_the_left = liana_subterms_sorted (terms, axiom->left);
      g_autoptr (GArray) on_the_right = liana_term_subterms (terms, axiom->right);
      for (guint j = 0; j < on_the_right->len && !liana_term_is_variable (terms, axiom->left); j++)
        {
          const LianaTerm term = g_array_index (on_the_right, LianaTerm, j);
          if (!liana_subterms_have (on_the_left, term))
            g_array_append_vals (
                arcs, &(LianaArc){ liana_term_symbol (terms, axiom->left), liana_term_symbol (terms, term) },
                1);
        }
    }
  return arcs;
}

static GArray *
written_precedence (const LianaOrder *order)
{
  GArray *arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    {
      const GArray *below = g_ptr_array_index (order->below, symbol);
      for (guint i = 0; below && i < below->len; i++)
        g_array_append_vals (arcs, &(LianaArc){ symbol, g_array_index (below, LianaSymbol, i) }, 1);
    }
  return arcs;
}

static int
compare_arcs (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const guint *component = user_data;
  const guint first = component[((const LianaArc *) a)->from],
              second = component[((const LianaArc *) b)->from];
  return (first > second) - (first < second);
}

/* Raises ranks until each arc that is on no cycle leads down. Takes the arcs. */
static void
raise_along (LianaOrder *order, GArray *taken)
{
  g_autoptr (GArray) arcs = taken;
  g_autofree guint *component =
      liana_strong_components (order->n_symbols, (const LianaArc *) arcs->data, arcs->len);
  g_array_sort_with_data (arcs, compare_arcs, component);
  for (guint i = 0; i < arcs->len; i++)
    {
      const LianaArc arc = g_array_index (arcs, LianaArc, i);
      if (component[arc.from] != component[arc.to])
        order->rank[arc.from] = MAX (order->rank[arc.from], order->rank[arc.to] + 1);
    }
}

/* Unary symbols, such as an inverse, start above the others, and constants at the bottom. */
static void
complete_precedence (LianaOrder *order, const LianaTerms *terms, const GArray *axioms)
{
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    {
      const guint arity = liana_symbol_info (terms, symbol)->arity;
      order->rank[symbol] = order->n_symbols * (arity == 1 ? 2 : arity > 1);
    }
  raise_along (order, wishes_of_axioms (terms, axioms));
  for (LianaSymbol symbol = 0; symbol < order->n_symbols; symbol++)
    if (liana_symbol_info (terms, symbol)->arity == 1 && order->weights[symbol] == 0)
      order->rank[symbol] = 4 * order->n_symbols;
  raise_along (order, written_precedence (order));
  g_clear_pointer (&order->below, g_ptr_array_unref);
  liana_order_break_ties (order);
}

LianaOrder *
liana_completion_order (const LianaDocument *document, const LianaTerms *terms, const GArray *axioms,
                        LianaBudget *budget, GError **error)
{
  const LianaOrderKind kind = liana_document_gives_order (document, LIANA_ORDER_INTERPRETATION)
                                  ? LIANA_ORDER_INTERPRETATION
                              : liana_document_gives_order (document, LIANA_ORDER_KBO) ? LIANA_ORDER_KBO
                                                                                       : LIANA_ORDER_LPO;
  g_autofree gboolean *used = g_new0 (gboolean, terms->symbols->len + 1);
  liana_rules_find_symbols (terms, axioms, used);
  g_autoptr (LianaOrder) order = liana_order_read (document, kind, terms, used, budget, error);
  if (!order)
    return NULL;
  if (order->interpretation)
    liana_order_choose_carrier (order, terms, used, axioms, budget);
  else
    complete_precedence (order, terms, axioms);
  g_autofree char *flaw = liana_order_find_flaw (order, terms, used, TRUE);
  if (!flaw)
    return g_steal_pointer (&order);
  liana_fail_at (error,
                 liana_document_find (document, order->interpretation ? "interpret" : "weights", NULL)->range,
                 _ ("this is no reduction order. %s"), flaw);
  return NULL;
}
