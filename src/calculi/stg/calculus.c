/* The calculus `stg-unify`: unification and matching of terms that a grammar compresses. */
#include "calculi/grammar/answer.h"
#include "calculi/grammar/state-text.h"
#include "calculi/grammar/system.h"
#include "calculi/inference/statements.h"
#include "calculi/stg/answer.h"
#include "calculi/stg/display.h"

/* Larger problems are drawn as they are, even if they should be compressed. */
#define MAX_DRAWN_COMPRESSION_SECONDS 2

typedef struct
{
  LianaGrammarSystem base;
  LianaStgDisplay *display; /* of the state shown last */
  gboolean tried_compression;
  LianaCompression *compression; /* of the start, or NULL */
} StgSystem;

static const LianaInferenceRule rules[LIANA_STG_N_RULES] = {
  [LIANA_STG_BIND] = { "bind", "s[x] = t[u]", "x ↦ u",
                       N_ ("The preorder words first differ at a variable x, which does not occur in u.") },
  [LIANA_STG_MATCH] = { "match", "s[x] = t[u]", "x ↦ u",
                        N_ ("The first variable of the pattern takes the subterm with the same index.") },
  [LIANA_STG_DELETE] = { "delete", "{s = t} ∪ S", "S", N_ ("Both sides generate the same term.") },
  [LIANA_STG_CLASH] = { "clash", "s[f(…)] = t[g(…)]", "⊥",
                        N_ ("The preorder words first differ at two function symbols.") },
  [LIANA_STG_OCCURS_CHECK] = { "occurs-check", "s[x] = t[u]", "⊥",
                               N_ ("The preorder words first differ at a variable x, which occurs in u.") },
};

static const LianaStgState *
stg_state (const LianaState *state)
{
  return (const LianaStgState *) state;
}

/* NULL unless the terms should be shown compressed, and can be. */
static const LianaCompression *
wanted_compression (LianaSystem *system)
{
  StgSystem *self = (StgSystem *) system;
  if (!liana_system_setting_is (system, "compress", "yes"))
    return NULL;
  if (!self->tried_compression)
    {
      LianaBudget budget = liana_budget (NULL, MAX_DRAWN_COMPRESSION_SECONDS);
      self->compression =
          liana_compress_equations (self->base.problem->grammar, self->base.problem->equations, &budget);
      self->tried_compression = TRUE;
    }
  return self->compression;
}

static LianaStgDisplay *
display_new (LianaSystem *system, const LianaState *state)
{
  return liana_stg_display_new (liana_grammar_system_problem (system), ((StgSystem *) system)->base.board,
                                wanted_compression (system), stg_state (state));
}

/* Lasts until the next call. */
static const LianaStgDisplay *
display_of (LianaSystem *system, const LianaState *state)
{
  StgSystem *self = (StgSystem *) system;
  if (self->display == NULL || self->display->state != stg_state (state)
      || self->display->compression != wanted_compression (system))
    {
      g_clear_pointer (&self->display, liana_stg_display_free);
      self->display = display_new (system, state);
    }
  return self->display;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  if (!liana_refuse_contexts (system->document, error)
      || !liana_grammar_system_load (system, rules, G_N_ELEMENTS (rules), budget, error))
    return FALSE;
  if (system->document->equations->len > 0)
    g_ptr_array_add (system->starts, liana_stg_state_new (liana_grammar_system_problem (system)));
  return TRUE;
}

static void
clear (LianaSystem *system)
{
  StgSystem *self = (StgSystem *) system;
  g_clear_pointer (&self->display, liana_stg_display_free);
  g_clear_pointer (&self->compression, liana_compression_free);
  liana_grammar_system_clear (system);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  const LianaGrammarProblem *problem = liana_grammar_system_problem (system);
  for (guint i = 0; liana_stg_failure (stg_state (state)) == NULL && i < stg_state (state)->equations->len;
       i++)
    {
      g_autoptr (LianaMove) move = liana_stg_move_new (problem, stg_state (state), i, budget);
      if (!liana_budget_poll (budget) || !func (move->rule, move->data, move->length, user_data))
        return;
    }
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  LianaStgState *next =
      liana_stg_apply (liana_grammar_system_problem (system)->grammar, stg_state (state), move);
  if (track != NULL && liana_stg_move_binds (move))
    {
      g_autoptr (LianaStgDisplay) display = display_new (system, &next->base);
      liana_sheet_track (&display_of (system, state)->sheet, &display->sheet, track);
    }
  return &next->base;
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  if (liana_stg_failure (stg_state (state)) != NULL)
    return liana_failed_state_key ();
  const LianaGrammarProblem *problem = liana_grammar_system_problem (system);
  g_autoptr (GArray) bindings = liana_grammar_problem_restrict (problem, stg_state (state)->bindings);
  return liana_grammar_key (problem->grammar, stg_state (state)->equations, bindings, budget);
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  return liana_equation_place (liana_stg_move_equation (move));
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  liana_stg_describe (display_of (system, state), move, match);
}

static char *
why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  const LianaSheet *sheet = &display_of (system, state)->sheet;
  const int equation =
      liana_stg_failure (stg_state (state)) == NULL ? liana_sheet_find_equation (sheet, item) : -1;
  if (equation < 0)
    return liana_inference_why_none ();
  g_autoptr (LianaMove) move =
      liana_stg_move_new (liana_grammar_system_problem (system), stg_state (state), equation, budget);
  if (budget->stop != LIANA_STOP_NONE)
    return liana_inference_why_none ();
  if (move->rule == rule)
    return NULL;
  g_autoptr (LianaNatural) index = liana_stg_move_index (move);
  for (guint side = 0; side < 2; side++)
    liana_sheet_mark (sheet, equation, side, index, TRUE, LIANA_ROLE_FAULT, marks);
  return liana_inference_why_other (&rules[move->rule]);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  if (liana_stg_failure (stg_state (state)) != NULL)
    return liana_failed_state_text ();
  if (style == LIANA_TEXT_LABEL)
    {
      const LianaStgDisplay *display = display_of (system, state);
      return liana_state_label (display->sheet.names, display->equations, display->bindings, NULL);
    }
  LianaGrammarProblem *problem = liana_grammar_system_problem (system);
  g_autoptr (GArray) bindings = liana_grammar_problem_restrict (problem, stg_state (state)->bindings);
  return liana_state_text (problem->rules, stg_state (state)->equations, bindings, NULL,
                           style != LIANA_TEXT_JSON);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  liana_grammar_count (liana_grammar_system_problem (system)->grammar, stg_state (state)->equations,
                       stg_state (state)->bindings, nodes, edges);
}

static LianaScene *
draw_state (LianaSystem *system, const LianaState *state)
{
  return liana_stg_draw_state (display_of (system, state));
}

static LianaScene *
draw_rule (LianaSystem *system, guint rule)
{
  return liana_inference_rule_scene (&rules[rule]);
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const LianaMove *failure = liana_stg_failure (stg_state (state));
  if (failure != NULL && reason != NULL)
    *reason =
        liana_stg_explain_failure (display_of (system, state)->sheet.names, liana_stg_move_round (failure));
  return failure != NULL ? LIANA_STATUS_FAILED : LIANA_STATUS_SOLVED;
}

static gboolean
solve (LianaSystem *system, guint max_solutions, LianaAnswer *answer, LianaBudget *budget, GError **error)
{
  return liana_stg_answer (liana_grammar_system_problem (system),
                           liana_system_setting_is (system, "compress", "yes"), answer, budget, error);
}

static LianaRange
source_range (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  if (move == NULL)
    return (LianaRange){ 0 };
  const guint equation = liana_stg_document_equation (stg_state (state), liana_stg_move_equation (move));
  return liana_written_equation (system->document, equation)->range;
}

static LianaScene *
view_grammar (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
              LianaBudget *budget, GError **error)
{
  return liana_stg_draw_grammar (display_of (system, state), error);
}

static const LianaOption options[] = {
  { "compress", N_ ("Compress"), N_ ("Find a small grammar for the terms"), LIANA_OPTION_TOGGLE, "no" },
  LIANA_EQUALITY_OPTION,
  { 0 },
};

static const LianaView views[] = {
  { "grammar", N_ ("Grammar"), LIANA_VIEW_STATE, view_grammar },
  { 0 },
};

const LianaCalculus liana_calculus_stg_unify = {
  .name = "stg-unify",
  .label = N_ ("Compressed unification"),
  .family = "unification",
  .options = options,
  .views = views,
  .system_size = sizeof (StgSystem),
  .load = load,
  .clear = clear,
  .foreach_move = foreach_move,
  .apply = apply,
  .key = key,
  .place = place,
  .describe = describe,
  .why_not = why_not,
  .text = text,
  .size = size,
  .draw_state = draw_state,
  .draw_rule = draw_rule,
  .outcome = outcome,
  .solve = solve,
  .activate = liana_grammar_system_activate,
  .source_range = source_range,
};
