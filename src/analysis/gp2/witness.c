#include "analysis/gp2/witness.h"

#include "analysis/gp2/evidence.h"
#include "analysis/graphs/loop.h"
#include "calculi/gp2/finder.h"
#include "calculi/gp2/system.h"
#include "core/peak-scene.h"

#include <glib/gi18n.h>

#define MAX_HOST_STATES 5000
#define MAX_INSTANCE_STATES 300
#define MAX_INSTANCES 100

typedef struct Search Search;

struct Search
{
  const LianaQuestion *question;
  LianaSystem *system;
  LianaReport *report;
  LianaBudget *budget;
  /* Concludes NO if the states show why. */
  gboolean (*refute) (const Search *search, const LianaReductionGraph *reducts);
};

static LianaScene *
draw_without_caption (LianaSystem *system, const LianaState *state)
{
  LianaScene *scene = system->calculus->draw_state (system, state);
  if (liana_gp2_state_of (state)->control.phase != LIANA_GP2_FAILED)
    scene->caption = NULL;
  return scene;
}

/* Two results */

static LianaScene *
draw_fork (LianaSystem *system, const LianaState *const states[3])
{
  g_autoptr (LianaScene) top = draw_without_caption (system, states[0]);
  g_autoptr (LianaScene) left = draw_without_caption (system, states[1]);
  g_autoptr (LianaScene) right = draw_without_caption (system, states[2]);
  return liana_draw_peak (&(LianaPeakPicture){
      .top = { top },
      .sides = { { "Main", TRUE, { left } }, { "Main", TRUE, { right } } },
      .relation = "≇",
  });
}

static gboolean
refute_by_two_results (const Search *search, const LianaReductionGraph *reducts)
{
  const LianaState *states[3] = { liana_reduction_graph_at (reducts, 0)->state };
  guint n_states = 1;
  for (guint i = 0; i < reducts->states->len && n_states < 3; i++)
    if (liana_reduction_graph_at (reducts, i)->terminal)
      states[n_states++] = liana_reduction_graph_at (reducts, i)->state;
  if (n_states < 3)
    return FALSE;

  LianaSystem *system = search->system;
  g_autofree char *host = system->calculus->text (system, states[0], LIANA_TEXT_PLAIN);
  g_autofree char *first = system->calculus->text (system, states[1], LIANA_TEXT_PLAIN);
  g_autofree char *second = system->calculus->text (system, states[2], LIANA_TEXT_PLAIN);
  LianaEvidence *point =
      liana_evidence_add (search->report->evidence, LIANA_ROLE_FAULT, _ ("A host with two results"));
  point->text = g_strdup_printf ("%s\n⇒* %s\n⇒* %s", host, first, second);
  if (search->question->pictures)
    point->scene = draw_fork (system, states);
  json_object_set_string_member (search->report->extra, "host", host);
  liana_report_conclude (search->report, LIANA_VERDICT_NO,
                         _ ("The program has two different results on one host graph."));
  return TRUE;
}

/* A cycle */

static gboolean
refute_by_cycle (const Search *search, const LianaReductionGraph *reducts)
{
  if (!reducts->cyclic)
    return FALSE;
  LianaSystem *system = search->system;
  const LianaState *state = liana_state_on_cycle (reducts);
  g_autofree char *host =
      system->calculus->text (system, liana_reduction_graph_at (reducts, 0)->state, LIANA_TEXT_PLAIN);
  g_autofree char *graph = system->calculus->text (system, state, LIANA_TEXT_PLAIN);
  LianaEvidence *point =
      liana_evidence_add (search->report->evidence, LIANA_ROLE_FAULT, _ ("A state that comes back"));
  point->text = g_strdup_printf ("%s\n⇒* %s\n⇒+ %s", host, graph, graph);
  if (search->question->pictures)
    point->scene = system->calculus->draw_state (system, state);
  json_object_set_string_member (search->report->extra, "host", host);
  liana_report_conclude (search->report, LIANA_VERDICT_NO,
                         _ ("A run comes back to the same command with the same graph."));
  return TRUE;
}

/* Hosts to try */

/* A run-time fault proves nothing. */
static gboolean
try_host (const Search *search, const LianaGp2Host *host, guint max_states)
{
  if (!host || host->graph->node_slots.count + host->graph->edge_slots.count > LIANA_GP2_LARGE_GRAPH)
    return FALSE;
  g_autoptr (LianaState) start = liana_gp2_start_new (search->question->document->program, host);
  g_autoptr (LianaReductionGraph) reducts = liana_reducts (search->system, start, max_states, search->budget);
  return reducts && search->refute (search, reducts);
}

/* A text that is no host graph, as where a label joins strings, is passed over. */
static gboolean
try_text (const Search *search, const char *text)
{
  g_autoptr (LianaSource) source = liana_source_new ("", NULL, text);
  g_autoptr (LianaGp2Host) host = liana_gp2_read_host (source, &(LianaBudget){ 0 }, NULL);
  return try_host (search, host, MAX_INSTANCE_STATES);
}

/* With `varied`, the variables that no condition fixes get values that tell them apart. */
static char *
sample_text (LianaGp2Sample sample, guint variable, gboolean varied)
{
  if (sample.constrained || sample.type == LIANA_GP2_INT)
    return g_strdup_printf ("%" G_GINT64_FORMAT,
                            sample.constrained || !varied ? sample.number : variable + 1);
  if (sample.type == LIANA_GP2_LIST && !varied)
    return g_strdup ("empty");
  return g_strdup_printf ("\"%c\"", 'a' + (varied ? variable % 26 : 0));
}

static gboolean
try_instance (const Search *search, const LianaGp2Pair *pair, gboolean varied)
{
  g_auto (GStrv) values = g_new0 (char *, pair->n_variables + 1);
  for (guint variable = 0; variable < pair->n_variables; variable++)
    values[variable] = sample_text (pair->samples[variable], variable, varied);
  g_autofree LianaGp2Item *items = g_memdup2 (pair->top.items, pair->top.n_items * sizeof *items);
  for (guint position = 0; position < pair->top.n_items; position++)
    {
      items[position].bidirectional = FALSE;
      if (items[position].mark == LIANA_GP2_ANY)
        items[position].mark = LIANA_GP2_RED;
    }
  g_autofree char *text =
      liana_gp2_side_text (&(LianaGp2Side){ items, pair->top.n_nodes, pair->top.n_items },
                           (LianaGp2Names){ (const char *const *) values }, pair->top.n_nodes);
  return try_text (search, text);
}

static gboolean
try_all (Search search, const GPtrArray *pairs)
{
  const LianaQuestion *question = search.question;
  if (!liana_budget_poll (search.budget))
    return FALSE;
  g_autoptr (LianaSystem) system = search.system =
      liana_system_new (question->calculus, question->document, question->settings, search.budget, NULL);
  if (!system)
    return FALSE;
  if (try_host (&search, liana_gp2_system_of (system)->program->host, MAX_HOST_STATES)
      || try_text (&search, "[ | ]"))
    return TRUE;
  const guint n_pairs = pairs ? pairs->len : 0;
  for (guint i = 0; i < n_pairs && liana_budget_poll (search.budget); i += 1 + n_pairs / MAX_INSTANCES)
    if (try_instance (&search, g_ptr_array_index (pairs, i), FALSE)
        || try_instance (&search, g_ptr_array_index (pairs, i), TRUE))
      return TRUE;
  return FALSE;
}

gboolean
liana_gp2_refute_confluence (const LianaQuestion *question, const GPtrArray *pairs, LianaReport *report,
                             LianaBudget *budget)
{
  return try_all ((Search){ question, NULL, report, budget, refute_by_two_results }, pairs);
}

gboolean
liana_gp2_refute_termination (const LianaQuestion *question, LianaReport *report, LianaBudget *budget)
{
  return try_all ((Search){ question, NULL, report, budget, refute_by_cycle }, NULL);
}
