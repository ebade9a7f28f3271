/* The calculus `unify`: states are sets of equations, and moves the rules of Martelli and Montanari.
 * The data of a move is the index of its equation. */
#include "calculi/stg/stg.h"
#include "calculi/unify/answer.h"
#include "calculi/unify/draw.h"
#include "core/error.h"
#include "core/print.h"
#include "core/system.h"

#include <glib/gi18n.h>

#define LABEL_CHARS 120
#define MAX_WRITTEN_SIDE 10000

typedef struct
{
  LianaSystem base;
  LianaUnifyProblem *problem;
} UnifySystem;

static const char *const rule_names[LIANA_UNIFY_N_RULES] = { "simplify",  "decompose",    "orient",
                                                             "eliminate", "occurs-check", "clash" };

static const LianaUnifyProblem *
problem_of (const LianaSystem *system)
{
  return ((const UnifySystem *) system)->problem;
}

static const LianaEquationSet *
set_of (const LianaState *state)
{
  return (const LianaEquationSet *) state;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  LianaUnifyProblem *problem = liana_unify_problem_new (system->document, budget, error);
  if (!problem)
    return FALSE;
  ((UnifySystem *) system)->problem = problem;
  for (guint rule = 0; rule < LIANA_UNIFY_N_RULES; rule++)
    g_ptr_array_add (system->rule_names, g_strdup (rule_names[rule]));
  if (problem->equations->len > 0 || problem->comparisons->len > 0)
    g_ptr_array_add (system->starts, liana_equation_set_new (problem));
  return TRUE;
}

static void
clear (LianaSystem *system)
{
  g_clear_pointer (&((UnifySystem *) system)->problem, liana_unify_problem_free);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  const LianaUnifyProblem *problem = problem_of (system);
  const LianaEquationSet *set = set_of (state);
  if (set->failed || problem->needs_grammar)
    return;
  g_autofree guint8 *uses = liana_equation_set_count_uses (problem->terms, set);
  for (guint32 i = 0; i < set->equations->len && liana_budget_spend (budget, 64); i++)
    {
      const LianaUnifyRule rule = liana_equation_rule (problem->terms, liana_equation_at (set, i), uses);
      if (rule != LIANA_UNIFY_SOLVED && !func (rule, &i, 1, user_data))
        return;
    }
}

static void
collect_item (LianaItem item, LianaTerm term, guint equation, gpointer user_data)
{
  liana_marks_add (user_data, item, LIANA_ROLE_PLAIN, NULL);
}

typedef struct
{
  LianaMarks *before;
  LianaMarks *replaced; /* the occurrences of an eliminated variable */
  LianaTrack *track;
} Tracker;

static void
track_item (LianaItem item, LianaTerm term, guint equation, gpointer user_data)
{
  const Tracker *tracker = user_data;
  if (!liana_marks_find (tracker->before, item) || liana_marks_find (tracker->replaced, item))
    liana_track_create (tracker->track, item);
}

typedef struct
{
  LianaTerm variable;
  guint except; /* an equation, or G_MAXUINT */
  guint only;   /* likewise */
  LianaRole role;
  LianaMarks *marks;
} Occurrences;

static void
mark_occurrence (LianaItem item, LianaTerm term, guint equation, gpointer user_data)
{
  const Occurrences *wanted = user_data;
  if ((wanted->variable == LIANA_NO_TERM || term == wanted->variable) && equation != wanted->except
      && (wanted->only == G_MAXUINT || equation == wanted->only))
    liana_marks_add (wanted->marks, item, wanted->role, NULL);
}

/* Marks the drawn occurrences of a variable, or with LIANA_NO_TERM all nodes, inside or outside an
 * equation. */
static void
mark_nodes (LianaSystem *system, const LianaState *state, LianaTerm variable, guint equation, gboolean inside,
            LianaRole role, LianaMarks *marks)
{
  Occurrences wanted = { variable, inside ? G_MAXUINT : equation, inside ? equation : G_MAXUINT, role,
                         marks };
  liana_unify_foreach_drawn (problem_of (system)->terms, set_of (state), mark_occurrence, &wanted);
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  LianaTerms *terms = problem_of (system)->terms;
  LianaEquationSet *next = liana_equation_set_apply (terms, set_of (state), move->rule, move->data[0]);
  liana_budget_spend (budget, next->equations->len);
  if (track && move->rule == LIANA_UNIFY_ELIMINATE)
    {
      g_autoptr (LianaMarks) before = liana_marks_new ();
      g_autoptr (LianaMarks) replaced = liana_marks_new ();
      liana_unify_foreach_drawn (terms, set_of (state), collect_item, before);
      mark_nodes (system, state, liana_equation_at (set_of (state), move->data[0])->left, move->data[0],
                  FALSE, LIANA_ROLE_DELETED, replaced);
      liana_unify_foreach_drawn (terms, next, track_item, &(Tracker){ before, replaced, track });
    }
  for (guint i = 0; track && i < next->equations->len; i++)
    if (liana_equation_at (next, i)->item >= set_of (state)->next_item)
      liana_track_create (track, liana_equation_at (next, i)->item);
  return &next->base;
}

static int
compare_keys (gconstpointer a, gconstpointer b)
{
  const guint64 first = *(const guint64 *) a, second = *(const guint64 *) b;
  return (first > second) - (first < second);
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  const LianaEquationSet *set = set_of (state);
  if (set->failed)
    return g_bytes_new_static ("!", 1);
  g_autoptr (GArray) keys = g_array_new (FALSE, FALSE, sizeof (guint64));
  for (guint i = 0; i < set->equations->len; i++)
    {
      const guint64 sides =
          (guint64) liana_equation_at (set, i)->left << 32 | liana_equation_at (set, i)->right;
      g_array_append_val (keys, sides);
    }
  g_array_sort (keys, compare_keys);
  return g_bytes_new (keys->data, keys->len * sizeof (guint64));
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  return g_strdup_printf ("%u", move->data[0] + 1);
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaTerms *terms = problem_of (system)->terms;
  const guint index = move->data[0];
  const LianaEquation *equation = liana_equation_at (set_of (state), index);
  g_autofree char *left = liana_term_label (terms, equation->left);
  g_autofree char *right = liana_term_label (terms, equation->right);
  match->summary = g_strdup_printf ("%s %s %s", left, move->rule == LIANA_UNIFY_ELIMINATE ? "↦" : "=", right);
  match->anchor = equation->item;

  static const LianaRole top_roles[] = {
    [LIANA_UNIFY_SIMPLIFY] = LIANA_ROLE_DELETED,     [LIANA_UNIFY_DECOMPOSE] = LIANA_ROLE_DELETED,
    [LIANA_UNIFY_ORIENT] = LIANA_ROLE_MATCHED,       [LIANA_UNIFY_ELIMINATE] = LIANA_ROLE_MATCHED,
    [LIANA_UNIFY_OCCURS_CHECK] = LIANA_ROLE_MATCHED, [LIANA_UNIFY_CLASH] = LIANA_ROLE_FAULT,
  };
  if (move->rule == LIANA_UNIFY_ELIMINATE)
    mark_nodes (system, state, LIANA_NO_TERM, index, TRUE, LIANA_ROLE_MATCHED, match->marks);
  liana_marks_add (match->marks, equation->item, top_roles[move->rule], NULL);
  liana_marks_add (match->marks, equation->left_item, top_roles[move->rule], NULL);
  liana_marks_add (match->marks, equation->right_item, top_roles[move->rule], NULL);
  if (move->rule == LIANA_UNIFY_ELIMINATE)
    mark_nodes (system, state, equation->left, index, FALSE, LIANA_ROLE_DELETED, match->marks);
  if (move->rule == LIANA_UNIFY_OCCURS_CHECK)
    mark_nodes (system, state, equation->left, index, TRUE, LIANA_ROLE_FAULT, match->marks);
}

typedef struct
{
  LianaItem item;
  guint equation;
} Owner;

static void
find_owner (LianaItem item, LianaTerm term, guint equation, gpointer user_data)
{
  Owner *owner = user_data;
  if (item == owner->item)
    owner->equation = equation;
}

static const char *
describe_equation (LianaUnifyRule applicable)
{
  static const char *const sentences[] = {
    [LIANA_UNIFY_SIMPLIFY] = N_ ("Both sides are the same variable, so only “simplify” applies."),
    [LIANA_UNIFY_DECOMPOSE] = N_ ("Both sides have the same top symbol, so only “decompose” applies."),
    [LIANA_UNIFY_ORIENT] = N_ ("Just the right side is a variable, so only “orient” applies."),
    [LIANA_UNIFY_ELIMINATE] = N_ ("The variable on the left occurs in other equations but not on the right, "
                                  "so only “eliminate” applies."),
    [LIANA_UNIFY_OCCURS_CHECK] =
        N_ ("The variable on the left occurs inside the right side, so only “occurs-check” applies."),
    [LIANA_UNIFY_CLASH] = N_ ("The sides have different top symbols, so only “clash” applies."),
    [LIANA_UNIFY_SOLVED] = N_ ("This equation is solved: its variable occurs nowhere else."),
  };
  return _ (sentences[applicable]);
}

static const char *
grammar_advice (void)
{
  return _ ("a “let” with parameters is stepped in the calculus stg-unify");
}

static char *
why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  const LianaUnifyProblem *problem = problem_of (system);
  const LianaEquationSet *set = set_of (state);
  Owner owner = { item, G_MAXUINT };
  liana_unify_foreach_drawn (problem->terms, set, find_owner, &owner);
  for (guint i = 0; i < set->equations->len; i++)
    find_owner (liana_equation_at (set, i)->item, LIANA_NO_TERM, i, &owner);
  if (set->failed || problem->needs_grammar || owner.equation == G_MAXUINT)
    return g_strdup (_ ("No rule applies here."));

  const LianaEquation *equation = liana_equation_at (set, owner.equation);
  g_autofree guint8 *uses = liana_equation_set_count_uses (problem->terms, set);
  const LianaUnifyRule applicable = liana_equation_rule (problem->terms, equation, uses);
  if (applicable == rule)
    return NULL;
  liana_marks_add (marks, equation->left_item, LIANA_ROLE_FAULT, NULL);
  liana_marks_add (marks, equation->right_item, LIANA_ROLE_FAULT, NULL);
  return g_strdup (describe_equation (applicable));
}

static void
append_side (GString *out, const LianaTerms *terms, LianaTerm term, LianaTextStyle style)
{
  const LianaPrintFlags flags =
      (style == LIANA_TEXT_JSON ? LIANA_PRINT_PREFIX : LIANA_PRINT_INFIX)
      | (liana_term_node (terms, term)->size > MAX_WRITTEN_SIDE ? LIANA_PRINT_SHARING : 0);
  g_autofree char *side =
      style == LIANA_TEXT_LABEL ? liana_term_label (terms, term) : liana_term_text (terms, term, flags, 0);
  g_string_append (out, side);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  const LianaEquationSet *set = set_of (state);
  if (set->failed)
    return g_strdup ("fail");
  g_autoptr (GString) out = g_string_new ("{");
  for (guint i = 0; i < set->equations->len && (style != LIANA_TEXT_LABEL || out->len < 4 * LABEL_CHARS); i++)
    {
      append_side (g_string_append (out, i > 0 ? ", " : ""), problem_of (system)->terms,
                   liana_equation_at (set, i)->left, style);
      append_side (g_string_append (out, " = "), problem_of (system)->terms,
                   liana_equation_at (set, i)->right, style);
    }
  g_string_append_c (out, '}');
  return style == LIANA_TEXT_LABEL ? liana_shorten (out->str, LABEL_CHARS) : g_strdup (out->str);
}

/* As a dag. */
static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  const LianaTerms *terms = problem_of (system)->terms;
  g_autofree guint8 *uses = liana_equation_set_count_uses (terms, set_of (state));
  *nodes = *edges = 0;
  for (LianaTerm term = 0; term < terms->nodes->len; term++)
    if (uses[term] > 0)
      {
        *nodes += 1;
        *edges += liana_term_arity (terms, term);
      }
}

static LianaScene *
draw_state (LianaSystem *system, const LianaState *state)
{
  const LianaUnifyProblem *problem = problem_of (system);
  return problem->equations->len == 0 ? liana_unify_draw_comparisons (problem, NULL)
                                      : liana_unify_draw_set (problem, set_of (state));
}

static LianaScene *
draw_rule (LianaSystem *system, guint rule)
{
  return liana_unify_draw_rule (rule);
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const LianaUnifyProblem *problem = problem_of (system);
  if (reason && problem->needs_grammar)
    *reason = g_strdup (grammar_advice ());
  if (reason && set_of (state)->failed)
    *reason = liana_equation_set_explain_failure (problem->terms, set_of (state));
  return problem->needs_grammar   ? LIANA_STATUS_NORMAL_FORM
         : set_of (state)->failed ? LIANA_STATUS_FAILED
                                  : LIANA_STATUS_SOLVED;
}

static gboolean
solve (LianaSystem *system, guint max_solutions, LianaAnswer *answer, LianaBudget *budget, GError **error)
{
  if (system->starts->len == 0)
    return liana_fail_at (error, system->document->calculus_range,
                          _ ("there is nothing to solve; write “solve S = T”"));
  if (problem_of (system)->needs_grammar)
    return liana_stg_solve (system->document, answer, budget, error);
  liana_unify_answer (problem_of (system), answer, budget);
  return TRUE;
}

static gboolean
require_plain_terms (LianaSystem *system, GError **error)
{
  if (problem_of (system)->needs_grammar)
    g_set_error_literal (error, LIANA_ERROR, LIANA_ERROR_INPUT, grammar_advice ());
  return !problem_of (system)->needs_grammar;
}

static LianaScene *
view_instance (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
               LianaBudget *budget, GError **error)
{
  return require_plain_terms (system, error) ? liana_unify_draw_instance (problem_of (system), error) : NULL;
}

static LianaScene *
view_basis (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
            LianaBudget *budget, GError **error)
{
  return require_plain_terms (system, error) ? liana_unify_draw_basis (problem_of (system), budget, error)
                                             : NULL;
}

static LianaScene *
view_comparisons (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
                  LianaBudget *budget, GError **error)
{
  return liana_unify_draw_comparisons (problem_of (system), error);
}

static const LianaView views[] = {
  { "instance", N_ ("Common Instance"), LIANA_VIEW_STATE, view_instance },
  { "positions", N_ ("Distinguishing Positions"), LIANA_VIEW_STATE, view_basis },
  { "generality", N_ ("Generality"), LIANA_VIEW_STATE, view_comparisons },
  { 0 },
};

static const LianaChoice strategies[] = { { "first", N_ ("First equation") },
                                          { "random", N_ ("Random") },
                                          { 0 } };

static const LianaOption options[] = {
  { "strategy", N_ ("Strategy"), N_ ("Which move a run takes"), LIANA_OPTION_CHOICE, "first", strategies },
  { "seed", N_ ("Seed"), N_ ("Fixes the choices of the random strategy"), LIANA_OPTION_NUMBER, "0" },
  { 0 },
};

const LianaCalculus liana_calculus_unify = {
  .name = "unify",
  .label = N_ ("Unification"),
  .family = "unification",
  .options = options,
  .views = views,
  .system_size = sizeof (UnifySystem),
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
};
