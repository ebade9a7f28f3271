/* Moving about in the derivation, and making it grow. */
#include "core/error.h"
#include "formats/statements.h"
#include "session/workbook-private.h"

#include <glib/gi18n.h>
#include <string.h>

/* For one press of a button; another press goes on from there. */
#define MAX_RUN_STEPS 100000
#define MAX_SEARCH_STEPS 2000

static const LianaStep *
current_step (const LianaWorkbook *workbook)
{
  return liana_derivation_at (workbook->derivation, workbook->derivation->current);
}

/* From here on the live derivation is the one to keep, even if an edit had cut it short. */
static void
record_change (LianaWorkbook *workbook)
{
  workbook->changes++;
  workbook->cut_short = FALSE;
  g_clear_error (&workbook->warning);
}

static gboolean
visit (LianaWorkbook *workbook, guint step)
{
  if (step != LIANA_NO_STEP)
    liana_derivation_visit (workbook->derivation, step);
  return TRUE;
}

static gboolean
make_move (LianaWorkbook *workbook, guint from, const LianaMove *move, LianaBudget *budget, GError **error)
{
  const guint n_steps = workbook->derivation->steps->len;
  const guint step = liana_derivation_extend (workbook->derivation, from, move, budget, error);
  if (step == n_steps)
    record_change (workbook);
  return step != LIANA_NO_STEP && visit (workbook, step);
}

LianaMove *
liana_workbook_next_move (LianaWorkbook *workbook, const LianaState *state, LianaBudget *budget)
{
  const LianaStep *step = current_step (workbook);
  if (step->followed != LIANA_NO_STEP)
    return liana_move_copy (liana_derivation_at (workbook->derivation, step->followed)->move);
  return liana_system_choose (workbook->system, state, step->depth, budget);
}

gboolean
liana_workbook_forward (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                        GError **error)
{
  if (!workbook->derivation)
    return TRUE;
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, workbook->derivation->current);
  g_autoptr (LianaMove) move = liana_workbook_next_move (workbook, state, budget);
  return !move || make_move (workbook, workbook->derivation->current, move, budget, error);
}

gboolean
liana_workbook_back (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                     GError **error)
{
  return !workbook->derivation || visit (workbook, current_step (workbook)->parent);
}

gboolean
liana_workbook_rewind (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                       GError **error)
{
  return !workbook->derivation || visit (workbook, 0);
}

gboolean
liana_workbook_skip (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                     GError **error)
{
  while (workbook->derivation && current_step (workbook)->followed != LIANA_NO_STEP)
    visit (workbook, current_step (workbook)->followed);
  return TRUE;
}

gboolean
liana_workbook_visit (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                      GError **error)
{
  return !liana_workbook_is_current (workbook, request) || visit (workbook, request->step);
}

gboolean
liana_workbook_apply (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                      GError **error)
{
  return !liana_workbook_is_current (workbook, request)
         || make_move (workbook, request->step, request->move, budget, error);
}

/* Reports a limit as the error, since the user expected the work to end by itself. */
static gboolean
finish_growth (LianaWorkbook *workbook, guint n_steps_before, gboolean succeeded, const LianaBudget *budget,
               GError **error)
{
  if (workbook->derivation->steps->len > n_steps_before)
    record_change (workbook);
  return succeeded && (budget->stop == LIANA_STOP_NONE || liana_budget_fail (budget, error));
}

gboolean
liana_workbook_run (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget, GError **error)
{
  if (!workbook->derivation)
    return TRUE;
  const LianaCommand *until = NULL;
  for (const LianaCommand *command = workbook->system->calculus->commands; command && command->id; command++)
    if (g_strcmp0 (command->id, request->name) == 0)
      until = command;
  const guint n_steps = workbook->derivation->steps->len;
  const gboolean ran = liana_derivation_run (workbook->derivation, MAX_RUN_STEPS, until, budget, error);
  return finish_growth (workbook, n_steps, ran, budget, error);
}

gboolean
liana_workbook_search (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                       GError **error)
{
  if (!workbook->derivation)
    return TRUE;
  const guint n_steps = workbook->derivation->steps->len;
  const gboolean searched =
      liana_derivation_search (workbook->derivation, n_steps + MAX_SEARCH_STEPS, budget, error);
  return finish_growth (workbook, n_steps, searched, budget, error);
}

gboolean
liana_workbook_reach (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                      GError **error)
{
  if (!liana_workbook_is_current (workbook, request) || !workbook->graph
      || (guint) request->number >= workbook->graph->states->len)
    return TRUE;
  g_autoptr (GPtrArray) moves = liana_reduction_graph_path (workbook->graph, request->number);
  visit (workbook, 0);
  for (guint i = 0; i < moves->len; i++)
    if (!make_move (workbook, workbook->derivation->current, g_ptr_array_index (moves, i), budget, error))
      return FALSE;
  return TRUE;
}

static void
record_annotation (LianaWorkbook *workbook)
{
  record_change (workbook);
  workbook->annotated = TRUE;
}

gboolean
liana_workbook_set_note (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                         GError **error)
{
  if (!liana_workbook_is_current (workbook, request))
    return TRUE;
  liana_derivation_set_note (workbook->derivation, request->step, request->text);
  record_annotation (workbook);
  return TRUE;
}

gboolean
liana_workbook_pin (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget, GError **error)
{
  if (!liana_workbook_is_current (workbook, request))
    return TRUE;
  liana_derivation_pin (workbook->derivation, request->pin);
  record_annotation (workbook);
  liana_workbook_forget_pictures (workbook);
  return TRUE;
}

gboolean
liana_workbook_unpin (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                      GError **error)
{
  if (!workbook->derivation || workbook->derivation->pins->len == 0)
    return TRUE;
  if (request->item == LIANA_NO_ITEM)
    g_array_set_size (workbook->derivation->pins, 0);
  liana_derivation_unpin (workbook->derivation, request->item);
  record_annotation (workbook);
  liana_workbook_forget_pictures (workbook);
  return TRUE;
}

gboolean
liana_workbook_offer_more (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                           GError **error)
{
  workbook->max_offers = MIN (workbook->max_offers * 4, G_MAXUINT16);
  return TRUE;
}

gboolean
liana_workbook_activate (LianaWorkbook *workbook, const LianaRequest *request, LianaBudget *budget,
                         GError **error)
{
  if (!liana_workbook_is_current (workbook, request) || !workbook->system->calculus->activate)
    return TRUE;
  g_autoptr (LianaState) state = liana_derivation_state (workbook->derivation, workbook->derivation->current);
  g_autofree char *statement = workbook->system->calculus->activate (workbook->system, state, request->item);
  liana_workbook_forget_pictures (workbook);
  if (!statement)
    return TRUE;

  /* A keyword alone removes its statements. */
  g_autofree char *keyword = g_strndup (statement, strcspn (statement, " \n"));
  g_autofree char *lines =
      g_str_equal (g_strchomp (statement), keyword) ? g_strdup ("") : g_strconcat (statement, "\n", NULL);
  g_autofree char *text = liana_replace_statements (workbook->source->text, keyword, NULL, lines);
  return liana_workbook_amend (workbook, text, budget, error);
}
