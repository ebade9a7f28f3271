#include "analysis/drag/evidence.h"

#include "calculi/drag/system.h"

/* The vertices of each match carry the number of its side, and the shared ones stand out. */
static void
mark_overlap (LianaMarks *marks, LianaSystem *system, const LianaState *state, const LianaMove *first,
              const LianaMove *second)
{
  for (guint side = 0; side < 2; side++)
    {
      const LianaMove *move = side ? second : first;
      const LianaDrag *left = liana_drag_system_rule (system, move->rule)->left;
      for (guint32 v = 0; v < liana_drag_size (left); v++)
        {
          const LianaItem item = liana_drag_vertex (liana_state_drag (state), move->data[v])->item;
          if (!liana_drag_vertex (left, v)->sprout)
            liana_marks_add (marks, item,
                             liana_marks_find (marks, item) ? LIANA_ROLE_MATCHED : LIANA_ROLE_PLAIN,
                             side ? "2" : "1");
        }
    }
}

static void
mark_copy (LianaMarks *marks, const LianaState *part, const LianaState *whole, const guint32 *embedding)
{
  const LianaDrag *original = liana_state_drag (part);
  for (guint32 v = 0; v < liana_drag_size (original); v++)
    if (!liana_drag_vertex (original, v)->sprout)
      liana_marks_add (marks,
                       liana_drag_vertex (liana_state_drag (whole), embedding ? embedding[v] : v)->item,
                       LIANA_ROLE_MATCHED, NULL);
}

static void
list_variables (GArray *variables, const LianaState *state)
{
  const LianaDrag *drag = liana_state_drag (state);
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (drag->terms, liana_drag_vertex (drag, v)->label);
      const LianaDeclaration declaration = { info->name, info->sort };
      if (info->variable)
        g_array_append_val (variables, declaration);
    }
}

const LianaGraphLooks liana_drag_looks = {
  .mark_overlap = mark_overlap,
  .mark_copy = mark_copy,
  .list_variables = list_variables,
  .signs = { [LIANA_PEAK_UNDECIDED] = "?", [LIANA_PEAK_APART] = "≠" },
};
