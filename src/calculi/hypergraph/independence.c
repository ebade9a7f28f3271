#include "calculi/hypergraph/independence.h"

static guint
host_position (const LianaHypergraph *host, const LianaHyperRedex *redex, guint position)
{
  return redex->match[position] + (position < redex->rule->left->n_nodes ? 0 : host->n_nodes);
}

static gboolean
uses (const LianaHypergraph *host, const LianaHyperRedex *redex, guint wanted)
{
  for (guint position = 0; position < liana_hypergraph_positions (redex->rule->left); position++)
    if (host_position (host, redex, position) == wanted)
      return TRUE;
  return FALSE;
}

static void
note_conflict (LianaHyperConflict *first, LianaHyperConflict found, const LianaHypergraph *host,
               LianaMarks *marks)
{
  if (first->kind == LIANA_HYPER_INDEPENDENT)
    *first = found;
  for (guint i = 0; marks && i < G_N_ELEMENTS (found.positions); i++)
    liana_marks_add (marks, liana_hyper_item_at (host, found.positions[i]), LIANA_ROLE_FAULT, NULL);
}

LianaHyperConflict
liana_hyper_find_conflict (const LianaHypergraph *host, const LianaHyperRedex redexes[2], gboolean injective,
                           LianaMarks *marks)
{
  LianaHyperConflict first = { LIANA_HYPER_INDEPENDENT };
  for (guint side = 0; side < 2; side++)
    {
      const LianaHyperRedex *own = &redexes[side], *other = &redexes[1 - side];
      const LianaHyperRule *rule = own->rule;
      for (guint position = 0; position < liana_hypergraph_positions (rule->left); position++)
        {
          const guint shared = host_position (host, own, position);
          if (!uses (host, other, shared))
            continue;
          if (liana_hyper_rule_deletes (rule, position))
            note_conflict (&first, (LianaHyperConflict){ LIANA_HYPER_DELETES_USED, side, { shared, shared } },
                           host, marks);
          else if (injective && position < rule->left->n_nodes)
            for (guint32 node = 0; node < position; node++)
              if (rule->image[node] == rule->image[position] && uses (host, other, own->match[node]))
                note_conflict (
                    &first,
                    (LianaHyperConflict){ LIANA_HYPER_MERGES_USED, side, { own->match[node], shared } }, host,
                    marks);
        }
    }
  return first;
}
