/* The moves of the `drag` calculus in words and marks, and why a rule does not apply. */

#include "calculi/drag/notation.h"
#include "calculi/drag/picture.h"
#include "calculi/drag/system.h"

#include <glib/gi18n.h>

static void
mark_vertex (LianaMarks *marks, const LianaDrag *drag, guint32 vertex, LianaRole role, const char *badge)
{
  liana_marks_add (marks, liana_drag_vertex (drag, vertex)->item, role, badge);
  for (guint port = 0; port < liana_drag_vertex (drag, vertex)->arity; port++)
    liana_marks_add (marks, liana_drag_edge_item (drag, vertex, port), role, NULL);
}

static void
describe_step (const LianaDrag *host, const LianaDragRule *rule, const guint32 *image, LianaMatch *match)
{
  const LianaDrag *left = rule->left;
  match->anchor = liana_drag_vertex (host, image[rule->anchor])->item;

  g_autoptr (GHashTable) seen = liana_drag_variables_new ();
  for (guint32 v = 0; v < liana_drag_size (left); v++)
    if (liana_drag_vertex (left, v)->sprout
        && g_hash_table_add (seen, GUINT_TO_POINTER (liana_drag_vertex (left, v)->label)))
      {
        liana_match_bind (match, liana_drag_label (left, v),
                          liana_drag_subdrag_text (host, image[v], LIANA_TEXT_LABEL));
        liana_marks_add_lone_vertex (match->marks, host, image[v], LIANA_ROLE_PRESERVED,
                                     liana_drag_label (left, v));
      }

  g_autofree guint32 *numbers = liana_drag_rule_numbers (rule);
  for (guint32 v = 0; v < liana_drag_size (left); v++)
    if (!liana_drag_vertex (left, v)->sprout)
      {
        g_autofree char *badge = g_strdup_printf ("%u", numbers[v]);
        mark_vertex (match->marks, host, image[v], LIANA_ROLE_DELETED, badge);
      }
}

static void
describe_connect (const LianaDragState *state, guint32 sprout, LianaMatch *match)
{
  const LianaDrag *sum = state->drag;
  const LianaDragRoot *root = liana_drag_root (sum, state->composition->switchboard[sprout]);
  g_autofree char *number = liana_wiring_root_label (state->origin, root->item);
  match->summary = g_strdup_printf (_ ("“%s” merges with “%s” at root %s"), liana_drag_label (sum, sprout),
                                    liana_drag_label (sum, root->vertex), number);
  match->anchor = liana_drag_vertex (sum, sprout)->item;
  mark_vertex (match->marks, sum, sprout, LIANA_ROLE_DELETED, NULL);
  liana_marks_add (match->marks, liana_wire_item (sum, sprout), LIANA_ROLE_DELETED, NULL);
  liana_marks_add (match->marks, root->item, LIANA_ROLE_DELETED, NULL);
  liana_marks_add_lone_vertex (match->marks, sum, root->vertex, LIANA_ROLE_PRESERVED, NULL);
}

static void
describe_collect (const LianaDrag *drag, LianaMatch *match)
{
  g_autoptr (GArray) accessible = liana_drag_preorder (drag);
  g_autoptr (GArray) all = liana_drag_postorder (drag);
  match->summary = g_strdup (_ ("remove what no root reaches"));
  match->anchor = liana_drag_vertex (drag, g_array_index (all, guint32, all->len - 1))->item;
  for (guint i = accessible->len; i < all->len; i++)
    mark_vertex (match->marks, drag, g_array_index (all, guint32, i), LIANA_ROLE_GARBAGE, NULL);
}

void
liana_drag_describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  if (move->rule < system->n_written_rules)
    describe_step (liana_state_drag (state), liana_drag_system_rule (system, move->rule), move->data, match);
  else if (move->rule == system->n_written_rules + LIANA_WIRING_CONNECT)
    describe_connect ((const LianaDragState *) state, move->data[0], match);
  else
    describe_collect (liana_state_drag (state), match);
}

/* What the attempts to apply a rule at a vertex have come to. */
typedef struct
{
  const LianaDragRule *rule;
  gboolean applies;
  guint32 *ill_behaved; /* an injection whose switchboard is ill-behaved, or NULL */
  LianaMismatch mismatch;
} Diagnosis;

static gboolean
examine_injection (const guint32 *image, gpointer user_data)
{
  Diagnosis *diagnosis = user_data;
  diagnosis->applies = !liana_drag_is_ill_behaved (diagnosis->rule, image, NULL);
  if (!diagnosis->applies && !diagnosis->ill_behaved)
    diagnosis->ill_behaved = g_memdup2 (image, liana_drag_size (diagnosis->rule->left) * sizeof (guint32));
  return !diagnosis->applies;
}

/* Tries the vertex as the image of the anchor, and of every other rooted vertex with its label. */
static void
diagnose (const LianaDragIndex *host, guint32 vertex, Diagnosis *diagnosis, LianaBudget *budget)
{
  const LianaDrag *left = diagnosis->rule->left;
  g_autoptr (LianaDragMatcher) matcher = liana_drag_matcher_new (host, budget);
  for (guint i = 0; i < left->roots->len && !diagnosis->applies; i++)
    {
      const guint32 rooted = liana_drag_root (left, i)->vertex;
      const LianaDragVertex *candidate = liana_drag_vertex (left, rooted);
      if (candidate->sprout
          || (rooted != diagnosis->rule->anchor
              && candidate->label != liana_drag_vertex (host->drag, vertex)->label))
        continue;
      g_autoptr (LianaDragPlan) plan = liana_drag_plan_new (left, rooted);
      liana_drag_diagnose (matcher, plan, vertex, examine_injection, diagnosis, &diagnosis->mismatch);
    }
}

static void
mark_partial_match (const LianaDrag *host, const LianaDrag *left, const guint32 *image, LianaMarks *marks)
{
  for (guint32 v = 0; v < liana_drag_size (left); v++)
    if (image[v] != LIANA_DRAG_NONE && !liana_drag_vertex (left, v)->sprout)
      mark_vertex (marks, host, image[v], LIANA_ROLE_MATCHED, NULL);
}

static char *
explain_ill_behaved (const LianaDrag *host, const LianaDragRule *rule, const guint32 *image,
                     LianaMarks *marks)
{
  g_autoptr (GArray) roots = g_array_new (FALSE, FALSE, sizeof (guint32));
  liana_drag_is_ill_behaved (rule, image, roots);
  mark_partial_match (host, rule->left, image, marks);

  g_autoptr (GString) cycle = g_string_new (NULL);
  for (guint i = 0; i < roots->len; i++)
    {
      const guint32 position = g_array_index (roots, guint32, i);
      const guint32 sprout = liana_drag_root (rule->right, position)->vertex;
      const char *variable = liana_drag_label (rule->right, sprout);
      g_string_append_printf (cycle, "z%u ↦ %s ↦ ", position + 1, variable);
      liana_marks_add_lone_vertex (marks, host, image[rule->origin[sprout]], LIANA_ROLE_FAULT, variable);
    }
  g_string_append_printf (cycle, "z%u", g_array_index (roots, guint32, 0) + 1);
  return g_strdup_printf (_ ("The left side matches, but the switchboard is ill-behaved for the right side: "
                             "%s is a cycle of sprouts."),
                          cycle->str);
}

/* Marks the edges and roots at `mismatch->found` that are not the image of an edge of the pattern. */
static char *
explain_missing_root (const LianaDragIndex *index, const LianaDrag *left, const LianaMismatch *mismatch,
                      LianaMarks *marks)
{
  const LianaDrag *host = index->drag;
  for (guint32 i = 0; i < liana_drag_n_incoming (index, mismatch->found); i++)
    {
      const LianaDragEdge edge = liana_drag_incoming (index, mismatch->found, i);
      liana_marks_add (marks, liana_drag_edge_item (host, edge.source, edge.port), LIANA_ROLE_FAULT, NULL);
    }
  for (guint32 v = 0; v < liana_drag_size (left); v++)
    for (guint port = 0; port < liana_drag_vertex (left, v)->arity; port++)
      if (liana_drag_successors (left, v)[port] == mismatch->vertex)
        liana_marks_add (marks, liana_drag_edge_item (host, mismatch->image[v], port), LIANA_ROLE_MATCHED,
                         NULL);

  const char *label = liana_drag_label (host, mismatch->found);
  if (!liana_drag_is_rooted (index, mismatch->found))
    return g_strdup_printf (_ ("Another edge enters this “%s”, but the left side has no root there."), label);
  liana_marks_add (marks, liana_drag_root (host, index->root_position[mismatch->found])->item,
                   LIANA_ROLE_FAULT, NULL);
  return g_strdup_printf (_ ("This “%s” has a root, but the left side has no root there."), label);
}

static char *
explain_mismatch (const LianaDragIndex *index, const LianaDrag *left, const LianaMismatch *mismatch,
                  LianaMarks *marks)
{
  const LianaDrag *host = index->drag;
  const char *wanted = liana_drag_label (left, mismatch->vertex);
  mark_partial_match (host, left, mismatch->image, marks);
  if (mismatch->kind == LIANA_MISMATCH_ABSENT)
    return g_strdup_printf (_ ("The left side also needs a vertex “%s”, and there is none that fits."),
                            wanted);

  liana_marks_add_lone_vertex (marks, host, mismatch->found, LIANA_ROLE_FAULT, NULL);
  switch (mismatch->kind)
    {
    case LIANA_MISMATCH_SHARING:
      liana_marks_add_lone_vertex (marks, host, mismatch->other, LIANA_ROLE_FAULT, NULL);
      return g_strdup_printf (_ ("The left side needs one shared vertex for “%s”, but here there are two."),
                              wanted);
    case LIANA_MISMATCH_INJECTIVE:
      return g_strdup_printf (_ ("Two vertices of the left side would match this one “%s”."), wanted);
    case LIANA_MISMATCH_ROOT:
      return explain_missing_root (index, left, mismatch, marks);
    default:
      return g_strdup_printf (_ ("The left side needs “%s” where the drag has “%s”."), wanted,
                              liana_drag_label (host, mismatch->found));
    }
}

static char *
why_not_wiring (const LianaDragState *state, LianaWiringRule rule, guint32 vertex)
{
  const gboolean wired = state->composition && state->composition->switchboard[vertex] != LIANA_DRAG_NONE;
  if (rule == LIANA_WIRING_CONNECT)
    return wired ? NULL : g_strdup (_ ("No wire of the switchboard leaves this vertex."));
  if (state->composition && !liana_composition_has_wires (state->composition))
    return NULL;
  return g_strdup (_ ("There is no garbage until all wires are connected and a vertex has lost its roots."));
}

char *
liana_drag_why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                    LianaMarks *marks, LianaBudget *budget)
{
  const LianaDragState *self = (const LianaDragState *) state;
  const guint32 vertex = liana_drag_find_item (self->drag, item);
  if (vertex == LIANA_DRAG_NONE)
    return g_strdup (_ ("Rules apply at vertices."));
  if (rule >= system->n_written_rules)
    return why_not_wiring (self, rule - system->n_written_rules, vertex);
  if (self->composition)
    return g_strdup (_ ("Rules apply once the composition is finished."));

  Diagnosis diagnosis = { liana_drag_system_rule (system, rule) };
  diagnose (liana_drag_state_index (state), vertex, &diagnosis, budget);
  g_autofree guint32 *ill_behaved = diagnosis.ill_behaved;
  g_autofree guint32 *partial = diagnosis.mismatch.image;
  if (diagnosis.applies)
    return NULL;
  if (ill_behaved)
    return explain_ill_behaved (self->drag, diagnosis.rule, ill_behaved, marks);
  if (budget->stop != LIANA_STOP_NONE || !partial)
    return g_strdup (_ ("The search for a match was stopped."));
  return explain_mismatch (liana_drag_state_index (state), diagnosis.rule->left, &diagnosis.mismatch, marks);
}
