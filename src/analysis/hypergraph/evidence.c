#include "analysis/hypergraph/evidence.h"

#include "calculi/hypergraph/draw.h"
#include "calculi/hypergraph/system.h"

static void
mark_overlap (LianaMarks *marks, LianaSystem *system, const LianaState *state, const LianaMove *first,
              const LianaMove *second)
{
  liana_hyper_mark_overlap (marks, system, liana_hyper_graph_of (state), first, second);
}

/* The copy carries the names of the original. */
static void
mark_copy (LianaMarks *marks, const LianaState *part, const LianaState *whole, const guint32 *embedding)
{
  const LianaHypergraph *original = liana_hyper_graph_of (part);
  for (guint position = 0; position < liana_hypergraph_positions (original); position++)
    {
      g_autofree char *name =
          position < original->n_nodes ? liana_hypergraph_node_name (original, position) : NULL;
      liana_marks_add (marks,
                       liana_hyper_image_item (original, liana_hyper_graph_of (whole), embedding, position),
                       LIANA_ROLE_MATCHED, name);
    }
}

const LianaGraphLooks liana_hyper_looks = {
  .mark_overlap = mark_overlap,
  .mark_copy = mark_copy,
  .signs = { [LIANA_PEAK_UNDECIDED] = "?", [LIANA_PEAK_JOINED_ALONE] = "(≅)", [LIANA_PEAK_APART] = "≇" },
  .sign_at_once = "≅",
};
