/* The unifiers of a document: which the search finds, and which of them are minimal. */
#include "calculi/inference/answer.h"
#include "calculi/inference/statements.h"
#include "calculi/list-unify/system.h"

#include <glib/gi18n.h>

/* Roughly the symbols that a survey may handle. It runs unasked, so it must be quick. */
#define SURVEY_EFFORT 2000000
#define MAX_SURVEYED_UNIFIERS 500

static GPtrArray *
distinct_unifiers (const LianaListProblem *problem, const GPtrArray *unifiers)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *distinct = liana_list_unifiers_new ();
  for (guint i = 0; i < unifiers->len; i++)
    if (g_hash_table_add (seen, liana_list_unifier_text (problem, g_ptr_array_index (unifiers, i))))
      g_ptr_array_add (distinct, g_ptr_array_ref (g_ptr_array_index (unifiers, i)));
  return distinct;
}

static LianaListSurvey
survey_tree (const LianaListSystem *system)
{
  LianaListProblem *problem = system->problem;
  LianaBudget budget = liana_budget (NULL, 0);
  g_auto (LianaListGoal) root = liana_list_goal_new (problem, problem->sides);
  g_autoptr (GPtrArray) leaves = liana_list_unifiers_new ();
  guint64 node_size = 32 + root.substitution->len;
  for (guint side = 0; side < root.sides->len; side++)
    node_size += 1 + liana_list_goal_side (&root, side)->length;
  if (!liana_list_search (problem, &root, SURVEY_EFFORT / node_size, leaves, &budget))
    return (LianaListSurvey){ 0 };

  g_autoptr (GPtrArray) found = distinct_unifiers (problem, leaves);
  if (found->len > MAX_SURVEYED_UNIFIERS)
    return (LianaListSurvey){ 0 };
  return (LianaListSurvey){ g_ptr_array_ref (found),
                            liana_list_minimise (problem, system->variables, found, &budget) };
}

const LianaListSurvey *
liana_list_system_survey (LianaListSystem *system)
{
  if (!system->surveyed)
    system->survey = survey_tree (system);
  system->surveyed = TRUE;
  return system->survey.minimal ? &system->survey : NULL;
}

const LianaListUnifier *
liana_list_system_more_general (LianaListSystem *system, const LianaListUnifier *unifier)
{
  const LianaListSurvey *survey = liana_list_system_survey (system);
  for (guint i = 0; survey && i < survey->minimal->len; i++)
    {
      const LianaListUnifier *general = g_ptr_array_index (survey->minimal, i);
      if (liana_list_unifier_subsumes (system->problem, system->variables, general, unifier))
        return liana_list_unifier_subsumes (system->problem, system->variables, unifier, general) ? NULL
                                                                                                  : general;
    }
  return NULL;
}

static JsonObject *
unifier_object (const LianaListProblem *problem, const LianaListUnifier *unifier)
{
  JsonObject *object = json_object_new ();
  for (LianaListSymbol variable = 0; variable < unifier->len; variable++)
    if (liana_list_unifier_value (unifier, variable))
      {
        g_autofree char *value = liana_list_text (problem, liana_list_unifier_value (unifier, variable));
        json_object_set_string_member (object, liana_list_symbol_info (problem, variable)->name, value);
      }
  return object;
}

static void
add_unifier (const LianaListProblem *problem, const LianaListUnifier *unifier, JsonArray *list,
             LianaAnswer *answer)
{
  if (!answer->text_only)
    json_array_add_object_element (list, unifier_object (problem, unifier));
  if (answer->json_only)
    return;
  g_autofree char *line = liana_list_unifier_text (problem, unifier);
  g_string_append_c (g_string_append (answer->text, line), '\n');
}

static void
add_redundant (LianaListSystem *system, LianaAnswer *answer)
{
  const LianaListSurvey *survey = liana_list_system_survey (system);
  if (!survey)
    return;
  JsonArray *redundant = json_array_new ();
  for (guint i = 0, n_listed = 0; i < survey->found->len; i++)
    {
      const LianaListUnifier *unifier = g_ptr_array_index (survey->found, i);
      if (!liana_list_system_more_general (system, unifier))
        continue;
      if (n_listed++ == 0)
        g_string_append_printf (answer->text, "\n%s\n", _ ("The search also finds these instances:"));
      add_unifier (system->problem, unifier, redundant, answer);
    }
  json_object_set_array_member (answer->extra, "redundant", redundant);
}

gboolean
liana_list_system_solve (LianaSystem *base, guint max_solutions, LianaAnswer *answer, LianaBudget *budget,
                         GError **error)
{
  LianaListSystem *system = (LianaListSystem *) base;
  if (base->document->equations->len == 0)
    return liana_fail_without_equations (base->document, error);
  const guint one_more = max_solutions + (max_solutions < G_MAXUINT);
  g_autoptr (GPtrArray) unifiers =
      liana_list_solve (system->problem, system->problem->sides, one_more, budget);
  if (!unifiers)
    return TRUE;

  answer->solvable = unifiers->len > 0;
  if (!answer->solvable)
    liana_answer_refute (answer, NULL);
  for (guint i = 0; i < MIN (unifiers->len, max_solutions) && (i == 0 || liana_budget_poll (budget)); i++)
    add_unifier (system->problem, g_ptr_array_index (unifiers, i), answer->solutions, answer);
  if (unifiers->len > max_solutions)
    liana_budget_stop (budget, LIANA_STOP_SOLUTIONS);
  else if (budget->stop == LIANA_STOP_NONE)
    add_redundant (system, answer);
  return TRUE;
}
