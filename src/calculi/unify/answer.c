#include "calculi/unify/answer.h"

#include "calculi/unify/distinguishing.h"
#include "calculi/unify/generality.h"
#include "calculi/unify/martelli-montanari.h"
#include "calculi/unify/sizes.h"
#include "calculi/unify/unifier-text.h"

#include <glib/gi18n.h>

/* Explaining a failure takes more than linear time, so larger problems only get the verdict. */
#define MAX_EXPLAINED_SUBTERMS 2000
#define MAX_EXPLAINING_STEPS 5000
#define MAX_LISTED_POSITIONS 1000

LianaSubstitution *
liana_unify_problem_solve (const LianaUnifyProblem *problem)
{
  g_autoptr (LianaSubstitution) unifier = liana_substitution_new ();
  if (!liana_term_unify (problem->terms, problem->whole.left, problem->whole.right, unifier))
    return NULL;
  return g_steal_pointer (&unifier);
}

/* The bindings, and the common instance unless that is LIANA_NO_TERM. */
static LianaUnifierText
prepare_text (const LianaTerms *terms, const LianaSubstitution *unifier, LianaTerm instance,
              gboolean for_people)
{
  g_autoptr (GArray) values = g_array_set_size (liana_nodes_new (), unifier->domain->len);
  for (guint i = 0; i < values->len; i++)
    g_array_index (values, LianaTerm, i) =
        liana_substitution_get (unifier, g_array_index (unifier->domain, LianaSymbol, i));
  if (instance != LIANA_NO_TERM)
    liana_nodes_add (values, instance);
  return liana_unifier_text (terms, unifier, values, for_people ? LIANA_PRINT_INFIX : LIANA_PRINT_PREFIX,
                             for_people);
}

static const char *
variable_name (const LianaUnifierText *text, guint index)
{
  return liana_symbol_info (text->terms, g_array_index (text->variables, LianaSymbol, index))->name;
}

static LianaTerm
variable_value (const LianaUnifierText *text, const LianaSubstitution *unifier, guint index)
{
  return liana_substitution_get (unifier, g_array_index (text->variables, LianaSymbol, index));
}

static const char *
binding_text (LianaUnifierText *text, const LianaSubstitution *unifier, guint index)
{
  return liana_unifier_text_write (text, variable_value (text, unifier, index), variable_name (text, index));
}

static void
write_text (const LianaTerms *terms, const LianaSubstitution *unifier, LianaTerm instance,
            LianaAnswer *answer, LianaBudget *budget)
{
  g_auto (LianaUnifierText) text = prepare_text (terms, unifier, instance, TRUE);
  const guint n_bindings = text.variables->len;
  liana_answer_begin_unifier (answer, n_bindings);
  for (guint i = 0; i < n_bindings; i++)
    if (!liana_answer_add_binding (answer, variable_name (&text, i), binding_text (&text, unifier, i),
                                   n_bindings - i - 1, budget))
      return;
  if (instance != LIANA_NO_TERM)
    g_string_append_printf (answer->text, "%s\n  %s\n", _ ("Most general common instance:"),
                            liana_unifier_text_write (&text, instance, NULL));
  if (text.parts->len > 0)
    g_string_append_printf (answer->text, "%s\n", _ ("Shared parts:"));
  for (guint i = 0; i < text.parts->len; i++)
    g_string_append_printf (answer->text, "  %s = %s\n", liana_unifier_text_part_name (&text, i),
                            liana_unifier_text_part (&text, i));
}

static void
add_sizes (LianaTerms *terms, const LianaUnifierText *text, const LianaSubstitution *unifier,
           JsonObject *extra, LianaBudget *budget)
{
  g_autoptr (GArray) values = liana_nodes_new ();
  for (guint i = 0; i < text->variables->len; i++)
    liana_nodes_add (values, variable_value (text, unifier, i));
  gboolean exact;
  g_autoptr (GPtrArray) counts = liana_term_sizes (terms, values, &exact, budget);
  JsonObject *sizes = json_object_new ();
  for (guint i = 0; i < counts->len; i++)
    json_object_set_string_member (sizes, variable_name (text, i), g_ptr_array_index (counts, i));
  json_object_set_object_member (extra, "sizes", sizes);
  if (!exact)
    json_object_set_boolean_member (extra, "sizes_rounded", TRUE);
}

static void
write_json (LianaTerms *terms, const LianaSubstitution *unifier, LianaTerm instance, LianaAnswer *answer,
            LianaBudget *budget)
{
  g_auto (LianaUnifierText) text = prepare_text (terms, unifier, instance, FALSE);
  g_autoptr (JsonObject) solution = json_object_new ();
  const guint n_bindings = text.variables->len;
  for (guint i = 0; i < n_bindings; i++)
    if (!liana_solution_add_binding (solution, variable_name (&text, i), binding_text (&text, unifier, i),
                                     n_bindings - i - 1, budget))
      return;
  json_array_add_object_element (answer->solutions, g_steal_pointer (&solution));
  add_sizes (terms, &text, unifier, answer->extra, budget);
  if (instance != LIANA_NO_TERM)
    json_object_set_string_member (answer->extra, "common_instance",
                                   liana_unifier_text_write (&text, instance, NULL));
  if (text.parts->len == 0)
    return;
  JsonObject *parts = json_object_new ();
  for (guint i = 0; i < text.parts->len; i++)
    json_object_set_string_member (parts, liana_unifier_text_part_name (&text, i),
                                   liana_unifier_text_part (&text, i));
  json_object_set_object_member (answer->extra, "shared", parts);
}

static gboolean
keep_first_move (guint rule, const guint32 *data, guint length, gpointer move)
{
  *(LianaMove **) move = liana_move_new (rule, data, length);
  return FALSE;
}

/* Runs the rules until one fails. NULL if that takes too long. */
static char *
find_reason (const LianaUnifyProblem *problem, LianaBudget *budget)
{
  LianaEquationSet *set = liana_equation_set_new (problem);
  for (guint step = 0; step < MAX_EXPLAINING_STEPS; step++)
    {
      g_autoptr (LianaMove) move = NULL;
      liana_equation_set_foreach_move (problem->terms, set, keep_first_move, &move, budget);
      if (!move)
        break;
      LianaEquationSet *next = liana_equation_set_apply (problem->terms, set, move->rule, move->data[0]);
      liana_state_unref (&set->base);
      set = next;
    }
  char *reason = set->failed ? liana_equation_set_explain_failure (problem->terms, set) : NULL;
  liana_state_unref (&set->base);
  return reason;
}

static void
add_position (const LianaTerms *terms, const GArray *basis, guint entry, JsonArray *positions, GString *out)
{
  const LianaPair witness = g_array_index (basis, LianaDistinguishingPosition, entry).witness;
  g_autoptr (GArray) path = liana_distinguishing_path (basis, entry);
  g_autofree char *position = liana_position_text ((const guint32 *) path->data, path->len);
  g_autofree char *left = liana_term_label (terms, witness.left);
  g_autofree char *right = liana_term_label (terms, witness.right);
  g_string_append_printf (out, "  %s: ⟨%s, %s⟩\n", position, left, right);

  JsonObject *object = json_object_new ();
  JsonArray *sides = json_array_new ();
  for (guint i = 0; i < 2; i++)
    {
      const LianaTerm side = i == 0 ? witness.left : witness.right;
      const gboolean large = liana_term_node (terms, side)->size > LIANA_MAX_WRITTEN_BINDING;
      g_autofree char *text =
          liana_term_text (terms, side, large ? LIANA_PRINT_SHARING : LIANA_PRINT_PREFIX, 0);
      json_array_add_string_element (sides, text);
    }
  json_object_set_string_member (object, "position", position);
  json_object_set_array_member (object, "witness", sides);
  json_array_add_object_element (positions, object);
}

static void
add_basis (const LianaUnifyProblem *problem, LianaAnswer *answer, LianaBudget *budget)
{
  g_autoptr (GArray) basis =
      liana_distinguishing_basis (problem->terms, problem->whole, MAX_LISTED_POSITIONS, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return;
  /* The root of a system is no position of any term. */
  const guint first = problem->equations->len == 1 ? 0 : 1;
  if (first < basis->len)
    g_string_append_printf (answer->text, "%s\n", _ ("Distinguishing positions and their witnesses:"));
  JsonArray *positions = json_array_new ();
  for (guint entry = first; entry < basis->len; entry++)
    add_position (problem->terms, basis, entry, positions, answer->text);
  json_object_set_array_member (answer->extra, "distinguishing_positions", positions);
}

static void
explain_failure (const LianaUnifyProblem *problem, gboolean small, LianaAnswer *answer,
                 const LianaBudget *budget)
{
  /* The verdict stands even if there is no time to explain it. */
  LianaBudget slice = liana_budget_share (budget, 0.5);
  g_autofree char *reason = small ? find_reason (problem, &slice) : NULL;
  liana_answer_refute (answer, reason);
  if (small)
    add_basis (problem, answer, &slice);
}

static void
add_comparisons (const LianaUnifyProblem *problem, LianaAnswer *answer)
{
  JsonArray *comparisons = json_array_new ();
  for (guint i = 0; i < problem->comparisons->len; i++)
    {
      const LianaSubstitutionPair *pair = &g_array_index (problem->comparisons, LianaSubstitutionPair, i);
      g_auto (LianaGenerality) generality = liana_compare_substitutions (problem->terms, pair);
      g_autofree char *first = liana_substitution_label (problem->terms, pair->first);
      g_autofree char *second = liana_substitution_label (problem->terms, pair->second);
      g_string_append_printf (answer->text, "σ = %s, τ = %s\n", first, second);
      for (guint j = 0; j < generality.lines->len; j++)
        g_string_append_printf (answer->text, "  %s\n",
                                (const char *) g_ptr_array_index (generality.lines, j));
      JsonObject *object = json_object_new ();
      json_object_set_string_member (object, "relation", generality.relation);
      json_object_set_string_member (object, "relation_on_domains", generality.relation_on_domains);
      json_array_add_object_element (comparisons, object);
    }
  json_object_set_array_member (answer->extra, "comparisons", comparisons);
}

static gboolean
is_small (const LianaUnifyProblem *problem)
{
  return problem->n_subterms <= MAX_EXPLAINED_SUBTERMS;
}

void
liana_unify_answer (const LianaUnifyProblem *problem, LianaAnswer *answer, LianaBudget *budget)
{
  g_autoptr (LianaSubstitution) unifier = liana_unify_problem_solve (problem);
  answer->solvable = unifier != NULL;
  if (unifier)
    {
      const LianaTerm instance = problem->equations->len == 1 && (is_small (problem) || !answer->text_only)
                                     ? liana_term_substitute (problem->terms, problem->whole.left, unifier)
                                     : LIANA_NO_TERM;
      if (problem->equations->len > 0 && !answer->json_only)
        write_text (problem->terms, unifier, is_small (problem) ? instance : LIANA_NO_TERM, answer, budget);
      if (!answer->text_only)
        write_json (problem->terms, unifier, instance, answer, budget);
    }
  else
    explain_failure (problem, is_small (problem), answer, budget);
  if (problem->comparisons->len > 0)
    add_comparisons (problem, answer);
}
