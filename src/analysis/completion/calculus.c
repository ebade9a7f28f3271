/* The calculus `completion`: a state is a set of equations and a set of rules. */
#include "analysis/completion/choose-order.h"
#include "analysis/completion/draw.h"
#include "analysis/termination/order-reader.h"
#include "analysis/termination/workspace.h"
#include "calculi/inference/rules.h"
#include "calculi/inference/statements.h"
#include "calculi/term/rewriting.h"
#include "core/error.h"

#include <glib/gi18n.h>

/* Describing a move has no budget, but rewrites. */
#define DESCRIBING_SECONDS 1

typedef struct
{
  LianaSystem base;
  LianaCompleter *completer;
} CompletionSystem;

/* clang-format off */
static const LianaInferenceRule rules[LIANA_COMPLETION_N_RULES] = {
  [LIANA_COMPLETION_DELETE] = { "delete", "E ∪ {s = s}, R", "E, R",
    N_ ("Delete: the equation says nothing") },
  [LIANA_COMPLETION_COLLAPSE] = { "collapse", "E, R ∪ {s → t}", "E ∪ {u = t}, R",
    N_ ("Collapse: another rule rewrites s to u") },
  [LIANA_COMPLETION_COMPOSE] = { "compose", "E, R ∪ {s → t}", "E, R ∪ {s → t↓}",
    N_ ("Compose: t↓ is a normal form of t") },
  [LIANA_COMPLETION_SIMPLIFY] = { "simplify", "E ∪ {s = t}, R", "E ∪ {s↓ = t↓}, R",
    N_ ("Simplify: s↓ and t↓ are normal forms") },
  [LIANA_COMPLETION_ORIENT] = { "orient", "E ∪ {s = t}, R", "E, R ∪ {s → t}",
    N_ ("Orient: s is greater than t in the order") },
  [LIANA_COMPLETION_DEDUCE] = { "deduce", "E, R", "E ∪ {s = t}, R",
    N_ ("Deduce: s and t are a critical pair that R does not join") },
};
/* clang-format on */

static LianaCompleter *
completer_of (const LianaSystem *system)
{
  return ((const CompletionSystem *) system)->completer;
}

static const LianaPresentation *
presentation_of (const LianaState *state)
{
  return (const LianaPresentation *) state;
}

/* The rules of the document, and then its equations. */
static GArray *
read_axioms (const LianaTrs *trs, LianaBudget *budget, GError **error)
{
  g_autoptr (GArray) axioms = g_array_copy (trs->rules);
  for (guint i = 0; i < axioms->len; i++)
    if (liana_rule_at (axioms, i)->n_conditions > 0)
      {
        liana_fail_at (error, liana_rule_at (axioms, i)->range,
                       _ ("completion takes no rule with a condition"));
        return NULL;
      }
  g_autoptr (GArray) equations = liana_pairs_new ();
  if (!liana_read_equations (trs->terms, trs->document, equations, budget, error))
    return NULL;
  for (guint i = 0; i < equations->len; i++)
    g_array_append_vals (axioms,
                         &(LianaRule){ .left = liana_pair_at (equations, i).left,
                                       .right = liana_pair_at (equations, i).right },
                         1);
  return g_steal_pointer (&axioms);
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTrs) trs = liana_trs_new (system->document, budget, error);
  g_autoptr (GArray) axioms = trs ? read_axioms (trs, budget, error) : NULL;
  if (axioms)
    liana_declare_start_symbols (system->document, trs->terms);
  LianaOrder *order =
      axioms ? liana_completion_order (system->document, trs->terms, axioms, budget, error) : NULL;
  if (!order)
    return FALSE;
  ((CompletionSystem *) system)->completer = liana_completer_new (g_steal_pointer (&trs), order);
  liana_inference_add_rules (system, rules, G_N_ELEMENTS (rules));
  g_ptr_array_add (system->starts, liana_presentation_new (completer_of (system), axioms));
  return TRUE;
}

static void
clear (LianaSystem *system)
{
  g_clear_pointer (&((CompletionSystem *) system)->completer, liana_completer_free);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  liana_completion_foreach_move (completer_of (system), presentation_of (state), func, user_data, budget);
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  LianaPresentation *next =
      liana_completion_apply (completer_of (system), presentation_of (state), move, budget);
  if (budget->stop != LIANA_STOP_NONE)
    {
      liana_state_unref (&next->base);
      liana_budget_fail (budget, error);
      return NULL;
    }
  if (move->rule != LIANA_COMPLETION_DELETE)
    liana_track_create (track, move->rule == LIANA_COMPLETION_DEDUCE
                                   ? next->n_numbered
                                   : liana_completion_subject (presentation_of (state), move)->number);
  return &next->base;
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  GByteArray *bytes = g_byte_array_new ();
  liana_key_append_set (bytes, presentation_of (state)->equations);
  liana_key_append_set (bytes, presentation_of (state)->rules);
  return g_byte_array_free_to_bytes (bytes);
}

/* The number of the equation or rule; for deduce "OUTER/POSITION/INNER". */
static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const guint number = liana_completion_subject (presentation_of (state), move)->number;
  if (move->rule != LIANA_COMPLETION_DEDUCE)
    return g_strdup_printf ("%u", number);
  g_autofree char *position = liana_position_text (move->data + 2, move->length - 2);
  return g_strdup_printf ("%u/%s/%u", number, position,
                          liana_fact_at (presentation_of (state)->rules, move->data[1])->number);
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  LianaCompleter *completer = completer_of (system);
  const LianaPresentation *presentation = presentation_of (state);
  LianaBudget budget = liana_budget (NULL, DESCRIBING_SECONDS);
  const LianaFact result = liana_completion_result (completer, presentation, move, &budget);
  const gboolean makes_rule = move->rule == LIANA_COMPLETION_ORIENT || move->rule == LIANA_COMPLETION_COMPOSE;
  match->summary = liana_fact_label (completer->trs->terms, &result, makes_rule ? "→" : "=");
  match->anchor = liana_completion_subject (presentation, move)->number;

  const int helper =
      move->rule == LIANA_COMPLETION_DEDUCE ? (int) move->data[1]
      : move->rule == LIANA_COMPLETION_COLLAPSE
          ? liana_completion_find_reducer (completer, presentation, move->data[0], NULL, &budget)
          : -1;
  if (helper >= 0)
    liana_marks_add (match->marks, liana_fact_at (presentation->rules, helper)->number, LIANA_ROLE_PRESERVED,
                     NULL);
  liana_marks_add (match->marks, match->anchor,
                   move->rule == LIANA_COMPLETION_DELETE   ? LIANA_ROLE_DELETED
                   : move->rule == LIANA_COMPLETION_DEDUCE ? LIANA_ROLE_PRESERVED
                                                           : LIANA_ROLE_MATCHED,
                   NULL);
}

static char *
why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  static const char *const obstacles[] = {
    [LIANA_COMPLETION_DELETE] = N_ ("This is no equation between equal terms."),
    [LIANA_COMPLETION_COLLAPSE] = N_ ("This is no rule whose left side another rule rewrites."),
    [LIANA_COMPLETION_COMPOSE] = N_ ("This is no rule whose right side can be rewritten."),
    [LIANA_COMPLETION_SIMPLIFY] = N_ ("This is no equation that the rules rewrite."),
    [LIANA_COMPLETION_ORIENT] = N_ ("This is no equation with one side greater than the other in the order."),
    [LIANA_COMPLETION_DEDUCE] = N_ ("No overlap into this gives a new equation."),
  };
  g_autoptr (GPtrArray) moves = liana_system_moves (system, state, G_MAXUINT, budget);
  for (guint i = 0; i < moves->len; i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      if (move->rule == rule && liana_completion_subject (presentation_of (state), move)->number == item)
        return NULL;
    }
  liana_marks_add (marks, item, LIANA_ROLE_FAULT, NULL);
  return g_strdup (_ (obstacles[rule]));
}

static void
append_facts (GString *out, const LianaTerms *terms, const GArray *facts, const char *sign,
              LianaTextStyle style)
{
  const LianaPrintFlags flags = liana_text_style_flags (style) | LIANA_PRINT_GROUPED;
  const gsize max_chars = style == LIANA_TEXT_LABEL ? LIANA_LABEL_CHARS : 0;
  for (guint i = 0; i < facts->len && (max_chars == 0 || out->len < 4 * max_chars); i++)
    {
      g_autofree char *left = liana_term_text (terms, liana_fact_at (facts, i)->left, flags, max_chars);
      g_autofree char *right = liana_term_text (terms, liana_fact_at (facts, i)->right, flags, max_chars);
      g_string_append_printf (out, "%s%s %s %s", out->len > 0 ? "; " : "", left, sign, right);
    }
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  const LianaTerms *terms = completer_of (system)->trs->terms;
  g_autoptr (GString) out = g_string_new (NULL);
  append_facts (out, terms, presentation_of (state)->equations, "=", style);
  append_facts (out, terms, presentation_of (state)->rules, style == LIANA_TEXT_LABEL ? "→" : "->", style);
  return style == LIANA_TEXT_LABEL ? liana_shorten (out->len > 0 ? out->str : "∅", LIANA_LABEL_CHARS)
                                   : g_strdup (out->str);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  *nodes = presentation_of (state)->equations->len + presentation_of (state)->rules->len;
  *edges = 0;
}

static LianaScene *
draw_state (LianaSystem *system, const LianaState *state)
{
  return liana_completion_draw_state (completer_of (system), presentation_of (state));
}

static LianaScene *
draw_rule (LianaSystem *system, guint rule)
{
  return liana_inference_rule_scene (&rules[rule]);
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const GArray *equations = presentation_of (state)->equations;
  g_autofree char *stuck = equations->len > 0 ? liana_fact_label (completer_of (system)->trs->terms,
                                                                  liana_fact_at (equations, 0), "=")
                                              : NULL;
  if (reason)
    *reason = stuck ? g_strdup_printf (_ ("the order cannot orient %s"), stuck)
                    : g_strdup (_ ("the rules terminate and are confluent"));
  return stuck ? LIANA_STATUS_FAILED : LIANA_STATUS_FINISHED;
}

static LianaScene *
view_move (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
           LianaBudget *budget, GError **error)
{
  return liana_completion_draw_move (completer_of (system), presentation_of (state), move, budget);
}

static LianaScene *
view_order (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
            LianaBudget *budget, GError **error)
{
  return liana_completion_draw_order (completer_of (system));
}

static gboolean
has_new_rule (LianaSystem *system, const LianaState *from, const LianaState *state)
{
  const GArray *before = presentation_of (from)->rules, *after = presentation_of (state)->rules;
  const guint newest = after->len > 0 ? liana_fact_at (after, after->len - 1)->number : 0;
  for (guint i = 0; i < before->len; i++)
    if (liana_fact_at (before, i)->number == newest)
      return FALSE;
  return newest > 0;
}

static const LianaView views[] = {
  { "terms", N_ ("The Move on Terms"), LIANA_VIEW_MOVE, view_move },
  { "order", N_ ("Order"), LIANA_VIEW_STATE, view_order },
  { 0 },
};

static const LianaCommand commands[] = { { "next-rule", N_ ("Next Rule"), has_new_rule }, { 0 } };

const LianaCalculus liana_calculus_completion = {
  .name = "completion",
  .label = N_ ("Completion"),
  .family = "rewriting",
  .views = views,
  .commands = commands,
  .system_size = sizeof (CompletionSystem),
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
};
