#include "cli/export-subject.h"

#include "formats/saved-derivation.h"

#include <glib/gi18n.h>

#define DEFAULT_STEPS 100
#define DEFAULT_STATES 200
#define DEFAULT_SECONDS 60
#define LAST_STEP G_MAXUINT

typedef struct
{
  LianaInvocation *invocation;
  const LianaSubjectFlags *flags;
  LianaSystem *system;
  LianaLayouter *layouter;
  LianaDerivation *derivation;
  gboolean saved;
  guint64 step, max_steps, max_states;
  GError **error;
} Job;

static gboolean
read_flags (Job *job)
{
  const LianaSubjectFlags *flags = job->flags;
  int n_wholes = flags->all + flags->tree + flags->graph + (flags->rule != NULL) + (flags->analysis != NULL);
  if (n_wholes + (flags->view != NULL) + flags->match > 1 || (n_wholes > 0 && flags->step))
    return liana_cli_misuse (job->error, _ ("give only one of %s"),
                             "--step, --all, --tree, --graph, --rule, --view, --analysis");
  if (flags->evidence && !flags->analysis)
    return liana_cli_misuse (job->error, _ ("%s needs %s"), "--evidence", "--analysis");
  if (flags->moves && !flags->view)
    return liana_cli_misuse (job->error, _ ("%s needs %s"), "--move", "--view");

  gboolean last = g_strcmp0 (flags->step, "last") == 0;
  job->step = last ? LAST_STEP : flags->match ? 1 : 0;
  job->max_steps = DEFAULT_STEPS;
  job->max_states = DEFAULT_STATES;
  return (last
          || liana_cli_count ("--step", flags->step, flags->match ? 1 : 0, G_MAXINT, &job->step, job->error))
         && liana_cli_count ("--max-steps", flags->max_steps, 0, G_MAXINT, &job->max_steps, job->error)
         && liana_cli_count ("--max-states", flags->max_states, 1, G_MAXINT, &job->max_states, job->error);
}

static gboolean
open_derivation (Job *job)
{
  const LianaState *start = liana_cli_first_start (job->invocation, job->error);
  if (!start)
    return FALSE;
  job->derivation = liana_derivation_new (job->system, start);
  const LianaStatement *saved =
      job->invocation->typed_start
          ? NULL
          : liana_derivation_find_saved (job->system->document, job->system->calculus->name, 0);
  if (saved && !liana_derivation_replay (job->derivation, saved, job->invocation->budget, job->error))
    return FALSE;
  /* A statement may hold just pins and a note on the start. */
  job->saved = job->derivation->steps->len > 1;
  return TRUE;
}

static gboolean
run_to_end (const Job *job)
{
  return job->saved
         || liana_derivation_run (job->derivation, job->max_steps, NULL, job->invocation->budget, job->error);
}

/* Having further moves left is no limit here, so this runs on a budget of its own. */
static gboolean
run_steps (const Job *job, guint64 count)
{
  LianaBudget budget = *job->invocation->budget;
  if (job->saved || count == 0)
    return TRUE;
  if (!liana_derivation_run (job->derivation, count, NULL, &budget, job->error))
    return FALSE;
  return budget.stop == LIANA_STOP_NONE || budget.stop == LIANA_STOP_STEPS
         || liana_budget_fail (&budget, job->error);
}

/* The step that `--step` names, or LIANA_NO_STEP with an error. */
static guint
find_step (const Job *job)
{
  if (!(job->step == LAST_STEP ? run_to_end (job) : run_steps (job, job->step)))
    return LIANA_NO_STEP;
  g_autoptr (GArray) path = liana_derivation_path (job->derivation);
  guint length = path->len - 1;
  if (job->step == LAST_STEP || job->step <= length)
    return g_array_index (path, guint, MIN (job->step, length));
  liana_cli_misuse (job->error,
                    ngettext ("there is no step %u: the derivation has %u step",
                              "there is no step %u: the derivation has %u steps", length),
                    (guint) job->step, length);
  return LIANA_NO_STEP;
}

static LianaAlbum *
album_of (const Job *job, LianaSubject subject)
{
  return liana_album_new (job->layouter, job->derivation, subject, job->invocation->budget, job->error);
}

static LianaAlbum *
album_of_scene (const Job *job, const LianaScene *scene)
{
  return liana_album_new_for_scene (job->layouter, scene, NULL, job->system->document->title, NULL,
                                    job->invocation->budget, job->error);
}

static void
list_name (GString *names, const char *name)
{
  if (names->len < 200)
    g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", name);
  else if (!g_str_has_suffix (names->str, "…"))
    g_string_append (names, ", …");
}

static LianaAlbum *
refuse_name (const Job *job, const char *flag, const GString *names, const char *name)
{
  if (names->len > 0)
    liana_cli_misuse (job->error, _ ("%s takes one of %s, not “%s”"), flag, names->str, name);
  else
    liana_cli_misuse (job->error, _ ("this document has nothing that %s could name"), flag);
  return NULL;
}

static LianaAlbum *
album_of_rule (const Job *job)
{
  int rule = liana_system_find_rule (job->system, job->flags->rule);
  if (rule >= 0)
    {
      g_autoptr (LianaScene) scene = job->system->calculus->draw_rule (job->system, rule);
      return album_of_scene (job, scene);
    }
  g_autoptr (GString) names = g_string_new (NULL);
  for (guint i = 0; i < job->system->rule_names->len; i++)
    list_name (names, liana_system_rule_name (job->system, i));
  return refuse_name (job, "--rule", names, job->flags->rule);
}

static LianaMove *
listed_move (const Job *job, const LianaState *state, guint64 number)
{
  g_autoptr (GPtrArray) moves = liana_system_moves (job->system, state, number, job->invocation->budget);
  if (moves->len == number)
    return liana_move_copy (g_ptr_array_index (moves, number - 1));
  if (job->invocation->budget->stop != LIANA_STOP_NONE)
    liana_budget_fail (job->invocation->budget, job->error);
  else
    liana_cli_misuse (job->error,
                      ngettext ("there is no move %u: the state has %u move",
                                "there is no move %u: the state has %u moves", moves->len),
                      (guint) number, moves->len);
  return NULL;
}

/* Without `--move`: the derivation's next move for a view of one, and the first two for one of two. */
static LianaMove *
choose_move (const Job *job, const LianaView *view, guint step, const LianaState *state, guint index)
{
  char **given = job->flags->moves;
  guint64 number = index + 1;
  if (given)
    return liana_cli_count ("--move", given[index], 1, G_MAXINT, &number, job->error)
               ? listed_move (job, state, number)
               : NULL;
  const LianaStep *here = liana_derivation_at (job->derivation, step);
  LianaMove *move = NULL;
  if (view->subject == LIANA_VIEW_MOVE)
    move = here->followed != LIANA_NO_STEP
               ? liana_move_copy (liana_derivation_at (job->derivation, here->followed)->move)
               : liana_system_choose (job->system, state, here->depth, job->invocation->budget);
  return move ? move : listed_move (job, state, number);
}

static LianaScene *
draw_view (const Job *job, const LianaView *view)
{
  guint n_moves = view->subject == LIANA_VIEW_TWO_MOVES ? 2 : view->subject == LIANA_VIEW_MOVE;
  if (job->flags->moves && g_strv_length (job->flags->moves) != n_moves)
    {
      liana_cli_misuse (job->error,
                        ngettext ("the view “%s” takes %u move", "the view “%s” takes %u moves", n_moves),
                        view->id, n_moves);
      return NULL;
    }
  guint step = find_step (job);
  if (step == LIANA_NO_STEP)
    return NULL;
  g_autoptr (LianaState) state = liana_derivation_state (job->derivation, step);
  g_autoptr (LianaMove) move = n_moves > 0 ? choose_move (job, view, step, state, 0) : NULL;
  g_autoptr (LianaMove) other = n_moves > 1 && move ? choose_move (job, view, step, state, 1) : NULL;
  if ((n_moves > 0 && !move) || (n_moves > 1 && !other))
    return NULL;
  return view->draw (job->system, state, move, other, job->invocation->budget, job->error);
}

static LianaAlbum *
album_of_view (const Job *job)
{
  const LianaView *view = liana_system_find_view (job->system, job->flags->view);
  if (view)
    {
      g_autoptr (LianaScene) scene = draw_view (job, view);
      return scene ? album_of_scene (job, scene) : NULL;
    }
  g_autoptr (GString) names = g_string_new (NULL);
  for (view = job->system->calculus->views; view && view->id; view++)
    list_name (names, view->id);
  return refuse_name (job, "--view", names, job->flags->view);
}

static LianaAlbum *
album_of_report (const Job *job, const LianaReport *report)
{
  guint64 number = 0;
  if (g_strcmp0 (job->flags->evidence, "all") != 0
      && !liana_cli_count ("--evidence", job->flags->evidence, 1, G_MAXINT, &number, job->error))
    return NULL;
  g_autoptr (GArray) outline = liana_report_outline (report);
  if (number > outline->len)
    {
      liana_cli_misuse (job->error,
                        ngettext ("there is no point %u: the evidence has %u point",
                                  "there is no point %u: the evidence has %u points", outline->len),
                        (guint) number, outline->len);
      return NULL;
    }
  const LianaEvidence *point =
      number > 0 ? g_array_index (outline, LianaOutlineEntry, number - 1).evidence : NULL;
  return liana_album_new_for_report (job->layouter, report, point, job->system->document->title,
                                     job->invocation->budget, job->error);
}

static LianaAlbum *
album_of_analysis (const Job *job)
{
  const LianaCalculus *calculus = job->system->calculus;
  const LianaAnalysis *analysis = liana_find_analysis (job->flags->analysis, calculus);
  if (analysis)
    {
      /* MAYBE is the answer of an analysis that ran out of time, and so no failure. */
      LianaBudget budget = *job->invocation->budget;
      g_autoptr (LianaReport) report = liana_analyse (analysis, job->system, TRUE, &budget, job->error);
      return report ? album_of_report (job, report) : NULL;
    }
  g_autoptr (GString) names = g_string_new (NULL);
  for (const LianaAnalysis *const *other = liana_analyses (); *other; other++)
    if (liana_find_analysis ((*other)->id, calculus) == *other)
      list_name (names, (*other)->id);
  return refuse_name (job, "--analysis", names, job->flags->analysis);
}

/* Without a saved tree, a calculus that guesses shows its search, and any other its strategy's run. */
static gboolean
grow_tree (const Job *job)
{
  if (job->saved || !job->system->calculus->searches)
    return run_to_end (job);
  LianaBudget *budget = job->invocation->budget;
  gboolean grown = liana_derivation_search (job->derivation, job->max_states, budget, job->error);
  /* So that the message names the flag that set the limit. */
  if (budget->stop == LIANA_STOP_STEPS)
    budget->stop = LIANA_STOP_STATES;
  return grown;
}

static LianaAlbum *
album_of_derivation (const Job *job, gboolean all)
{
  const LianaSubjectFlags *flags = job->flags;
  if (flags->view)
    return album_of_view (job);
  if (flags->graph)
    return album_of (job, (LianaSubject){ LIANA_SUBJECT_GRAPH, .max_states = job->max_states });
  if (flags->tree)
    return grow_tree (job)
               ? album_of (job, (LianaSubject){ LIANA_SUBJECT_TREE, .max_states = job->max_states })
               : NULL;
  if (all)
    {
      guint max_states = job->saved && !flags->max_steps ? G_MAXUINT : job->max_steps + 1;
      return run_to_end (job)
                 ? album_of (job, (LianaSubject){ LIANA_SUBJECT_DERIVATION, .max_states = max_states })
                 : NULL;
    }
  guint step = find_step (job);
  return step == LIANA_NO_STEP
             ? NULL
             : album_of (job,
                         (LianaSubject){ flags->match ? LIANA_SUBJECT_STEP : LIANA_SUBJECT_STATE, step });
}

LianaAlbum *
liana_cli_make_album (LianaInvocation *invocation, const LianaSubjectFlags *flags, gboolean all_by_default,
                      GError **error)
{
  g_autoptr (LianaLayouter) layouter = liana_layouter_new ();
  Job job = { invocation, flags, invocation->system, layouter, .error = error };
  if (!read_flags (&job))
    return NULL;
  if (flags->rule)
    return album_of_rule (&job);
  if (flags->analysis)
    return album_of_analysis (&job);

  liana_cli_default_timeout (invocation, DEFAULT_SECONDS);
  gboolean all = flags->all || (all_by_default && !flags->step && !flags->match);
  LianaAlbum *album = open_derivation (&job) ? album_of_derivation (&job, all) : NULL;
  g_clear_pointer (&job.derivation, liana_derivation_free);
  return album;
}
