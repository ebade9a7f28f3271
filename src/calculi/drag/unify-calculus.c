/* Drag unification, rule by rule, as a calculus. */

#include "calculi/drag/notation.h"
#include "calculi/drag/picture.h"
#include "calculi/drag/unify-system.h"
#include "core/error.h"
#include "core/print.h"
#include "core/signature.h"

#include <glib/gi18n.h>

#define MAX_MARKS_IN_A_LABEL 8

static const char *const rule_names[LIANA_N_MARKING_RULES] = {
  [LIANA_MARKING_PROPAGATE] = "propagate",
  [LIANA_MARKING_VARIABLE_CASE] = "variable-case",
  [LIANA_MARKING_MERGE] = "merge",
  [LIANA_MARKING_TRANSITIVITY] = "transitivity",
  [LIANA_MARKING_SYMBOL_CONFLICT] = "symbol-conflict",
  [LIANA_MARKING_INTERNAL_CONFLICT] = "internal-conflict",
  [LIANA_MARKING_LACK_OF_ROOT] = "lack-of-root",
  [LIANA_MARKING_PARTNERS] = "partners",
};

static gboolean
check_statements (const LianaDocument *document, GError **error)
{
  const GArray *equations = document->equations;
  if (document->rules->len > 0)
    return liana_fail_at (error, g_array_index (document->rules, LianaRuleSyntax, 0).range,
                          _ ("rules for drags need “calculus drag”"));
  if (equations->len == 0 && document->partners->len > 0)
    return liana_fail_at (error, g_array_index (document->partners, LianaEquationSyntax, 0).range,
                          _ ("partners need an equation “solve U = V”"));
  for (guint i = 0; i < equations->len; i++)
    if (i > 0 || g_array_index (equations, LianaEquationSyntax, i).relation != LIANA_RELATION_EQUAL)
      return liana_fail_at (error, g_array_index (equations, LianaEquationSyntax, i).range,
                            _ ("a drag unification problem is one equation “solve U = V”"));
  return TRUE;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  LianaDragUnifySystem *self = (LianaDragUnifySystem *) system;
  const LianaDocument *document = system->document;
  self->picked = LIANA_DRAG_NONE;
  for (guint i = 0; i < LIANA_N_MARKING_RULES; i++)
    g_ptr_array_add (system->rule_names, g_strdup (rule_names[i]));
  if (!check_statements (document, error) || !(self->terms = liana_signature_new (document, budget, error)))
    return FALSE;
  if (document->equations->len == 0)
    return TRUE;

  const LianaEquationSyntax *equation = &g_array_index (document->equations, LianaEquationSyntax, 0);
  g_autoptr (LianaDrag) left = liana_drag_read_pattern (self->terms, equation->left, error);
  g_autoptr (LianaDrag) right = left ? liana_drag_read_pattern (self->terms, equation->right, error) : NULL;
  if (!right)
    return FALSE;
  self->problem = liana_drag_problem_new (left, right);
  g_autoptr (GArray) partners = liana_drag_read_partners (self->problem, document, error);
  if (partners)
    g_ptr_array_add (system->starts, liana_marking_new ((gconstpointer) partners->data, partners->len));
  return partners != NULL;
}

static void
clear (LianaSystem *system)
{
  LianaDragUnifySystem *self = (LianaDragUnifySystem *) system;
  g_clear_pointer (&self->problem, liana_drag_problem_free);
  g_clear_pointer (&self->terms, liana_terms_free);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  liana_marking_foreach_move (liana_drag_unify_problem (system), (const LianaMarking *) state, func,
                              user_data, budget);
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  return &liana_marking_apply (liana_drag_unify_problem (system), (const LianaMarking *) state, move)->base;
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  return liana_marking_key ((const LianaMarking *) state);
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaDragProblem *problem = liana_drag_unify_problem (system);
  if (move->rule == LIANA_MARKING_PARTNERS)
    return liana_drag_partners_text (problem, (gconstpointer) move->data, move->length / 2);
  if (move->rule == LIANA_MARKING_TRANSITIVITY)
    return g_strdup_printf ("%u, %u", move->data[0] + 1, move->data[1] + 1);
  if (move->length == 1)
    return g_strdup_printf ("%u", move->data[0] + 1);

  g_autofree char *second = liana_drag_reference (problem, move->data[1]);
  if (move->rule == LIANA_MARKING_LACK_OF_ROOT)
    return g_strdup_printf ("%u, %s", move->data[0] + 1, second);
  g_autofree char *first = liana_drag_reference (problem, move->data[0]);
  return g_strdup_printf ("%s %s, %s", liana_drag_label (problem->sum, move->data[0]), first, second);
}

static void
mark_pair (const LianaDrag *sum, LianaDragPair pair, LianaRole role, LianaMarks *marks)
{
  liana_marks_add_lone_vertex (marks, sum, pair.u, role, NULL);
  liana_marks_add_lone_vertex (marks, sum, pair.v, role, NULL);
}

void
liana_drag_mark_clash (const LianaDragProblem *problem, LianaClash clash, LianaMarks *marks)
{
  const LianaDrag *sum = problem->sum;
  mark_pair (sum, (LianaDragPair){ clash.u, clash.v }, LIANA_ROLE_FAULT, marks);
  if (clash.kind != LIANA_CLASH_ROOT_FOR_SINGULAR)
    return;
  liana_marks_add_lone_vertex (marks, sum, clash.w, LIANA_ROLE_FAULT, NULL);
  for (guint port = 0; port < liana_drag_vertex (sum, clash.w)->arity; port++)
    if (liana_drag_successors (sum, clash.w)[port] == clash.v)
      liana_marks_add (marks, liana_drag_edge_item (sum, clash.w, port), LIANA_ROLE_FAULT, NULL);
}

/* The pair that a move of a marking rule is about. */
static LianaDragPair
move_pair (const LianaMarking *marking, const LianaMove *move)
{
  LianaDragPair pair;
  if (move->rule == LIANA_MARKING_TRANSITIVITY)
    liana_marking_link (marking, move->data[0], move->data[1], &pair);
  else if (move->rule == LIANA_MARKING_MERGE || move->rule == LIANA_MARKING_PARTNERS)
    pair = (LianaDragPair){ move->data[0], move->data[1] };
  else
    pair = liana_marking_mark (marking, move->data[0])->pair;
  return pair;
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaDragProblem *problem = liana_drag_unify_problem (system);
  const LianaMarking *marking = (const LianaMarking *) state;
  const LianaDrag *sum = problem->sum;
  const LianaClash clash = liana_marking_clash (problem, marking, move);
  if (clash.kind != LIANA_CLASH_NONE)
    {
      match->anchor = liana_drag_vertex (sum, clash.u)->item;
      match->summary = liana_clash_describe (problem, clash);
      liana_drag_mark_clash (problem, clash, match->marks);
      return;
    }

  LianaDragPair pair = move_pair (marking, move);
  mark_pair (sum, pair, LIANA_ROLE_MATCHED, match->marks);
  GString *summary = g_string_new (NULL);
  g_string_printf (summary, "%s ≡ %s", liana_drag_label (sum, pair.u), liana_drag_label (sum, pair.v));
  if (move->rule == LIANA_MARKING_PARTNERS)
    for (guint i = 2; i < move->length; i += 2)
      {
        mark_pair (sum, (LianaDragPair){ move->data[i], move->data[i + 1] }, LIANA_ROLE_MATCHED,
                   match->marks);
        g_string_append_printf (summary, ", %s ≡ %s", liana_drag_label (sum, move->data[i]),
                                liana_drag_label (sum, move->data[i + 1]));
      }
  else
    match->anchor = liana_drag_vertex (sum, pair.u)->item;
  if (move->rule == LIANA_MARKING_TRANSITIVITY)
    liana_marks_add_lone_vertex (match->marks, sum,
                                 liana_marking_link (marking, move->data[0], move->data[1], &pair),
                                 LIANA_ROLE_PRESERVED, NULL);
  match->summary = g_string_free (summary, FALSE);
}

typedef struct
{
  const LianaMarking *marking;
  guint rule;
  guint32 vertex;
  gboolean found;
} Inquiry;

static gboolean
inquire (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  Inquiry *inquiry = user_data;
  if (rule != inquiry->rule)
    return TRUE;
  g_autoptr (LianaMove) move = liana_move_new (rule, data, length);
  const LianaDragPair pair = move_pair (inquiry->marking, move);
  inquiry->found = pair.u == inquiry->vertex || pair.v == inquiry->vertex;
  for (guint i = 0; rule == LIANA_MARKING_PARTNERS && i < length; i++)
    inquiry->found |= data[i] == inquiry->vertex;
  return !inquiry->found;
}

static char *
why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  static const char *const needs[LIANA_N_MARKING_RULES] = {
    [LIANA_MARKING_PROPAGATE] =
        N_ ("This is not an internal vertex that shares a red mark with one of its label in the other drag."),
    [LIANA_MARKING_VARIABLE_CASE] = N_ ("This vertex has no red mark that is on a sprout."),
    [LIANA_MARKING_MERGE] = N_ ("This is not a sprout with a twin that it shares no mark with yet."),
    [LIANA_MARKING_TRANSITIVITY] =
        N_ ("No two marks lead from this vertex to one that it shares no mark with yet."),
    [LIANA_MARKING_SYMBOL_CONFLICT] = N_ ("No mark joins this vertex to a different function symbol."),
    [LIANA_MARKING_INTERNAL_CONFLICT] = N_ ("No mark joins two internal vertices of one drag here."),
    [LIANA_MARKING_LACK_OF_ROOT] = N_ ("No root is known to be lacking here."),
    [LIANA_MARKING_PARTNERS] = N_ ("This vertex is in no set of partners that is left to choose."),
  };
  const LianaDragProblem *problem = liana_drag_unify_problem (system);
  Inquiry inquiry = { (const LianaMarking *) state, rule, liana_drag_find_item (problem->sum, item) };
  foreach_move (system, state, inquire, &inquiry, budget);
  if (inquiry.found)
    return NULL;
  liana_marks_add (marks, item, LIANA_ROLE_FAULT, NULL);
  return g_strdup (_ (needs[rule]));
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const LianaMarking *marking = (const LianaMarking *) state;
  if (marking->n_partners > 0 && marking->clash.kind == LIANA_CLASH_NONE)
    return LIANA_STATUS_SOLVED;
  if (reason)
    *reason = marking->n_partners > 0
                  ? liana_clash_describe (liana_drag_unify_problem (system), marking->clash)
                  : g_strdup (_ ("The drags unify at no set of partners."));
  return LIANA_STATUS_FAILED;
}

LianaOverlap *
liana_drag_unify_solution (LianaSystem *system, const LianaState *state)
{
  const LianaMarking *marking = (const LianaMarking *) state;
  LianaBudget budget = liana_budget (NULL, 0);
  if (marking->n_partners == 0 || liana_system_status (system, state, NULL, &budget) != LIANA_STATUS_SOLVED)
    return NULL;
  g_autoptr (GArray) partners = liana_marking_partners (marking);
  LianaClash clash;
  return liana_drag_unify (liana_drag_unify_problem (system), (gconstpointer) partners->data, partners->len,
                           &clash);
}

static char *
problem_text (const LianaDragProblem *problem, LianaTextStyle style)
{
  g_autoptr (LianaDrag) left = liana_composition_operand (problem->sides, FALSE);
  g_autoptr (LianaDrag) right = liana_composition_operand (problem->sides, TRUE);
  g_autofree char *left_text = liana_drag_named_text (left, style);
  g_autofree char *right_text = liana_drag_named_text (right, style);
  return g_strdup_printf ("%s = %s", left_text, right_text);
}

/* The marked pairs, with a question mark on the red ones. */
static char *
marks_text (const LianaDrag *sum, const LianaMarking *marking, guint first)
{
  GString *text = g_string_new (first > 0 ? "…" : NULL);
  for (guint i = first; i < marking->marks->len; i++)
    {
      const LianaDragMark *mark = liana_marking_mark (marking, i);
      g_string_append_printf (text, "%s%u: %s %s %s", i > 0 ? ", " : "", i + 1,
                              liana_drag_label (sum, mark->pair.u), mark->blue ? "≡" : "≟",
                              liana_drag_label (sum, mark->pair.v));
    }
  return g_string_free (text, FALSE);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  const LianaDragProblem *problem = liana_drag_unify_problem (system);
  const LianaMarking *marking = (const LianaMarking *) state;
  if (marking->clash.kind != LIANA_CLASH_NONE)
    return g_strdup ("⊥");
  g_autoptr (LianaOverlap) overlap = liana_drag_unify_solution (system, state);
  if (overlap)
    return liana_drag_text (overlap->drag, style);

  const guint n_marks = marking->marks->len;
  const guint n_shown = style == LIANA_TEXT_LABEL ? MIN (n_marks, MAX_MARKS_IN_A_LABEL) : n_marks;
  g_autofree char *whole =
      n_marks > 0 ? marks_text (problem->sum, marking, n_marks - n_shown) : problem_text (problem, style);
  return style == LIANA_TEXT_LABEL ? liana_shorten (whole, LIANA_LABEL_CHARS) : g_steal_pointer (&whole);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  g_autoptr (LianaOverlap) overlap = liana_drag_unify_solution (system, state);
  const LianaDrag *drag = overlap ? overlap->drag : liana_drag_unify_problem (system)->sum;
  *nodes = liana_drag_size (drag);
  *edges = drag->successors->len;
}

const LianaCalculus liana_calculus_drag_unify = {
  .name = "drag-unify",
  .label = N_ ("Drag Unification"),
  .views = liana_drag_unify_views,
  .system_size = sizeof (LianaDragUnifySystem),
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
  .draw_state = liana_drag_unify_draw_state,
  .draw_rule = liana_drag_unify_draw_rule,
  .outcome = outcome,
  .solve = liana_drag_unify_solve,
  .activate = liana_drag_unify_activate,
};
