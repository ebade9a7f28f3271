/* The answer of `solve` for drags, found by union-find. */

#include "calculi/drag/notation.h"
#include "calculi/drag/partners.h"
#include "calculi/drag/unify-system.h"
#include "core/error.h"
#include "core/print.h"

#include <glib/gi18n.h>

/* Bindings and contexts repeat parts of the overlap. Beyond this size the contexts are left out and
 * the bindings refer to the overlap by name, so that the answer stays linear. */
#define MAX_REPEATED_VERTICES 1000

typedef struct
{
  const LianaDragProblem *problem;
  LianaAnswer *answer;
  JsonArray *unifiers;
  guint max_solutions;
  guint64 n_written_vertices;
  LianaBudget *budget;
} Solving;

static char *
binding_text (LianaDrag *overlap, guint32 vertex, const char *variable, LianaTextStyle style)
{
  LianaDragVertex *value = liana_drag_vertex (overlap, vertex);
  if (liana_drag_size (overlap) <= MAX_REPEATED_VERTICES)
    return liana_drag_subdrag_text (overlap, vertex, style);
  if (!value->name)
    value->name = variable;
  GString *reference = g_string_new ("@");
  liana_append_name (reference, value->name);
  return g_string_free (reference, FALSE);
}

static JsonObject *
write_bindings (const LianaDragProblem *problem, LianaOverlap *overlap, GString *text)
{
  JsonObject *bindings = json_object_new ();
  for (guint32 v = 0; v < liana_drag_size (problem->sum); v++)
    {
      if (liana_drag_is_internal (problem, v))
        continue;
      const char *variable = liana_drag_label (problem->sum, v);
      if (liana_drag_label (overlap->drag, overlap->image[v]) == variable
          || json_object_has_member (bindings, variable))
        continue;
      g_autofree char *prefix = binding_text (overlap->drag, overlap->image[v], variable, LIANA_TEXT_JSON);
      g_autofree char *infix = binding_text (overlap->drag, overlap->image[v], variable, LIANA_TEXT_PLAIN);
      json_object_set_string_member (bindings, variable, prefix);
      g_string_append_printf (text, "%s = %s\n", variable, infix);
    }
  return bindings;
}

static JsonArray *
write_extensions (const LianaDragProblem *problem, const LianaOverlap *overlap, GString *text)
{
  JsonArray *extensions = json_array_new ();
  for (guint side = 0; side < 2; side++)
    {
      g_autoptr (LianaComposition) extension = liana_overlap_extension (overlap, problem, side);
      g_autoptr (LianaDrag) context = liana_composition_operand (extension, FALSE);
      g_autofree char *context_text = liana_drag_text (context, LIANA_TEXT_JSON);
      g_autofree char *wires = liana_switchboard_text (extension, "->");
      JsonObject *object = json_object_new ();
      json_object_set_string_member (object, "context", context_text);
      json_object_set_string_member (object, "switchboard", wires);
      json_array_add_object_element (extensions, object);
      g_string_append_printf (text, "%s = %s, %s = {%s}\n", side ? "D" : "C", context_text, side ? "ζ" : "ξ",
                              wires);
    }
  return extensions;
}

static void
add_solution (JsonArray *solutions, JsonObject *bindings)
{
  for (guint i = 0; i < json_array_get_length (solutions); i++)
    if (json_object_equal (json_array_get_object_element (solutions, i), bindings))
      return;
  json_array_add_object_element (solutions, json_object_ref (bindings));
}

/* Writes one unifier into the answer's text and solutions, and its further keys into `keys`. */
static void
write_unifier (const Solving *solving, const GArray *partners, LianaOverlap *overlap, JsonObject *keys)
{
  GString *text = solving->answer->text;
  g_autofree char *pairs =
      liana_drag_partners_text (solving->problem, (gconstpointer) partners->data, partners->len);
  g_string_append_printf (text, "partners %s\n", pairs);
  g_autoptr (JsonObject) bindings = write_bindings (solving->problem, overlap, text);
  add_solution (solving->answer->solutions, bindings);
  solving->answer->solvable = TRUE;

  g_autofree char *overlap_text = liana_drag_named_text (overlap->drag, LIANA_TEXT_JSON);
  json_object_set_string_member (keys, "partners", pairs);
  json_object_set_int_member (keys, "nodes", liana_drag_size (overlap->drag));
  json_object_set_string_member (keys, "overlap", overlap_text);
  g_string_append (g_string_append (g_string_append (text, "C ⊗ U = D ⊗ V = "), overlap_text), "\n");
  if (liana_drag_size (overlap->drag) <= MAX_REPEATED_VERTICES)
    json_object_set_array_member (keys, "extensions", write_extensions (solving->problem, overlap, text));
}

static gboolean
write_listed_unifier (const GArray *partners, LianaCongruence *congruence, gpointer user_data)
{
  Solving *solving = user_data;
  if (json_array_get_length (solving->unifiers) >= solving->max_solutions)
    return liana_budget_stop (solving->budget, LIANA_STOP_SOLUTIONS);
  if (solving->n_written_vertices > LIANA_MAX_UNFOLDED_SYMBOLS)
    return liana_budget_stop (solving->budget, LIANA_STOP_SIZE);

  g_autoptr (LianaOverlap) overlap = liana_overlap_new (congruence, TRUE);
  solving->n_written_vertices += liana_drag_size (overlap->drag);
  if (solving->answer->solvable)
    g_string_append_c (solving->answer->text, '\n');
  else
    json_object_set_int_member (solving->answer->extra, "nodes", liana_drag_size (overlap->drag));
  JsonObject *keys = json_object_new ();
  write_unifier (solving, partners, overlap, keys);
  json_array_add_object_element (solving->unifiers, keys);
  return TRUE;
}

static void
write_failure (LianaAnswer *answer, const char *reason)
{
  json_object_set_string_member (answer->extra, "reason", reason);
  g_string_append_printf (answer->text, "%s\n", reason);
}

gboolean
liana_drag_unify_solve (LianaSystem *system, guint max_solutions, LianaAnswer *answer, LianaBudget *budget,
                        GError **error)
{
  Solving solving = { liana_drag_unify_problem (system), answer, .max_solutions = max_solutions,
                      .budget = budget };
  if (!solving.problem)
    return liana_fail_at (error, system->document->calculus_range,
                          _ ("a drag unification problem is one equation “solve U = V”"));

  g_autoptr (GArray) partners = liana_marking_partners (g_ptr_array_index (system->starts, 0));
  if (partners->len == 0)
    {
      solving.unifiers = json_array_new ();
      json_object_set_array_member (answer->extra, "unifiers", solving.unifiers);
      if (liana_drag_foreach_partners (solving.problem, write_listed_unifier, &solving, budget)
          && !answer->solvable)
        write_failure (answer, _ ("The drags unify at no set of partners."));
      return TRUE;
    }

  LianaClash clash;
  g_autoptr (LianaOverlap) overlap =
      liana_drag_unify (solving.problem, (gconstpointer) partners->data, partners->len, &clash);
  g_autofree char *reason = overlap ? NULL : liana_clash_describe (solving.problem, clash);
  if (overlap)
    write_unifier (&solving, partners, overlap, answer->extra);
  else
    write_failure (answer, reason);
  return TRUE;
}
