#include "calculi/unify/answer.h"

#include "calculi/unify/distinguishing.h"
#include "calculi/unify/generality.h"
#include "calculi/unify/martelli-montanari.h"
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

/* The bindings in the order of `unifier->domain`, then the common instance. */
static LianaTerm
gather_values (const LianaUnifyProblem *problem, const LianaSubstitution *unifier, LianaTerm instance)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  for (guint i = 0; i < unifier->domain->len; i++)
    {
      const LianaTerm value =
          liana_substitution_get (unifier, g_array_index (unifier->domain, LianaSymbol, i));
      g_array_append_val (values, value);
    }
  if (instance != LIANA_NO_TERM)
    g_array_append_val (values, instance);
  return liana_terms_tuple (problem->terms, values);
}

static void
write_unifier (const LianaUnifyProblem *problem, const LianaSubstitution *unifier, LianaTerm instance,
               GString *out)
{
  g_auto (LianaUnifierText) text = liana_unifier_text (
      problem->terms, unifier, gather_values (problem, unifier, instance), LIANA_PRINT_INFIX, TRUE);
  g_string_append_printf (out, "%s\n",
                          text.variables->len > 0 ? _ ("Most general unifier:")
                                                  : _ ("The empty substitution is a unifier."));
  /* Many variables often have one short value, which is then written once. */
  g_autoptr (GHashTable) written = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  for (guint i = 0; i < text.variables->len; i++)
    {
      const LianaSymbol variable = g_array_index (text.variables, LianaSymbol, i);
      const LianaTerm term = liana_substitution_get (unifier, variable);
      const char *name = liana_symbol_info (problem->terms, variable)->name;
      char *value = g_hash_table_lookup (written, GUINT_TO_POINTER (term));
      if (!value || liana_unifier_text_alias (&text, term))
        g_hash_table_insert (written, GUINT_TO_POINTER (term),
                             value = liana_unifier_text_write (&text, term, name));
      liana_append_name (g_string_append (out, "  "), name);
      g_string_append_c (g_string_append (g_string_append (out, " ↦ "), value), '\n');
    }
  if (instance != LIANA_NO_TERM)
    {
      g_autofree char *value = liana_unifier_text_write (&text, instance, NULL);
      g_string_append_printf (out, "%s\n  %s\n", _ ("Most general common instance:"), value);
    }
  if (text.parts->len > 0)
    g_string_append_printf (out, "%s\n", _ ("Shared parts:"));
  for (guint i = 0; i < text.parts->len; i++)
    {
      const LianaTerm part = g_array_index (text.parts, LianaTerm, i);
      const char *alias = liana_unifier_text_alias (&text, part);
      g_autofree char *value = liana_unifier_text_write (&text, part, alias + 1);
      g_string_append_printf (out, "  %s = %s\n", alias, value);
    }
}

static void
set_term_member (JsonObject *object, const char *key, const LianaUnifierText *text, LianaTerm term,
                 const char *defined)
{
  g_autofree char *value = liana_unifier_text_write (text, term, defined);
  json_object_set_string_member (object, key, value);
}

static void
add_sizes (const LianaUnifierText *text, const LianaSubstitution *unifier, LianaTerms *terms,
           JsonObject *extra)
{
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (LianaTerm));
  for (guint i = 0; i < text->variables->len; i++)
    {
      const LianaTerm value =
          liana_substitution_get (unifier, g_array_index (text->variables, LianaSymbol, i));
      g_array_append_val (values, value);
    }
  gboolean exact;
  g_autoptr (GPtrArray) counts = liana_tuple_sizes (terms, liana_terms_tuple (terms, values), &exact);
  JsonObject *sizes = json_object_new ();
  for (guint i = 0; i < counts->len; i++)
    json_object_set_string_member (
        sizes, liana_symbol_info (terms, g_array_index (text->variables, LianaSymbol, i))->name,
        g_ptr_array_index (counts, i));
  json_object_set_object_member (extra, "sizes", sizes);
  if (!exact)
    json_object_set_boolean_member (extra, "sizes_rounded", TRUE);
}

static void
add_unifier (const LianaUnifyProblem *problem, const LianaSubstitution *unifier, LianaTerm instance,
             LianaAnswer *answer)
{
  g_auto (LianaUnifierText) text = liana_unifier_text (
      problem->terms, unifier, gather_values (problem, unifier, instance), LIANA_PRINT_PREFIX, FALSE);
  JsonObject *solution = json_object_new ();
  for (guint i = 0; i < text.variables->len; i++)
    {
      const LianaSymbol variable = g_array_index (text.variables, LianaSymbol, i);
      const char *name = liana_symbol_info (problem->terms, variable)->name;
      set_term_member (solution, name, &text, liana_substitution_get (unifier, variable), name);
    }
  json_array_add_object_element (answer->solutions, solution);
  add_sizes (&text, unifier, problem->terms, answer->extra);
  if (instance != LIANA_NO_TERM)
    set_term_member (answer->extra, "common_instance", &text, instance, NULL);
  if (text.parts->len == 0)
    return;
  JsonObject *parts = json_object_new ();
  for (guint i = 0; i < text.parts->len; i++)
    {
      const LianaTerm part = g_array_index (text.parts, LianaTerm, i);
      const char *alias = liana_unifier_text_alias (&text, part);
      set_term_member (parts, alias, &text, part, alias + 1);
    }
  json_object_set_object_member (answer->extra, "shared", parts);
}

/* Runs the rules until one fails. NULL if that takes too long. */
static char *
find_reason (const LianaUnifyProblem *problem, LianaBudget *budget)
{
  LianaEquationSet *set = liana_equation_set_new (problem);
  for (guint step = 0; !set->failed && step < MAX_EXPLAINING_STEPS && liana_budget_poll (budget); step++)
    {
      g_autofree guint8 *uses = liana_equation_set_count_uses (problem->terms, set);
      guint index = 0;
      LianaUnifyRule rule;
      while ((rule = liana_equation_rule (problem->terms, liana_equation_at (set, index), uses))
             == LIANA_UNIFY_SOLVED)
        index++;
      LianaEquationSet *next = liana_equation_set_apply (problem->terms, set, rule, index);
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
  const LianaTermPair witness = g_array_index (basis, LianaDistinguishingPosition, entry).witness;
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
  LianaBudget slice = liana_budget_slice (budget, liana_budget_seconds_left (budget) / 2);
  g_autofree char *reason = small ? find_reason (problem, &slice) : NULL;
  if (reason)
    {
      g_string_append_printf (answer->text, _ ("There is no unifier: %s."), reason);
      json_object_set_string_member (answer->extra, "reason", reason);
    }
  else
    g_string_append (answer->text, _ ("There is no unifier."));
  g_string_append_c (answer->text, '\n');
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
      if (problem->equations->len > 0)
        write_unifier (problem, unifier, is_small (problem) ? instance : LIANA_NO_TERM, answer->text);
      if (!answer->text_only)
        add_unifier (problem, unifier, instance, answer);
    }
  else
    explain_failure (problem, is_small (problem), answer, budget);
  if (problem->comparisons->len > 0)
    add_comparisons (problem, answer);
}
