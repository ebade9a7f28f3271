/* The calculus `stg-unify`: each move is one round of the loop in Gascón's Figure 4.1, or for a
 * `match` in Figure 4.2. */
#include "calculi/grammar/board.h"
#include "calculi/grammar/common.h"
#include "calculi/grammar/extract.h"
#include "calculi/inference/equations-scene.h"
#include "calculi/stg/answer.h"
#include "core/error.h"

#define SUMMARY_TERM_CHARS 50
/* Larger problems are drawn as they are, even if they should be compressed. */
#define MAX_DRAWN_COMPRESSION_SECONDS 2

/* The words of a move's data. The digits of the index follow, the lowest first. */
enum
{
  MOVE_EQUATION,
  MOVE_FIRST_SUBTERM,
  MOVE_SECOND_SUBTERM,
  MOVE_INDEX,
};

typedef struct
{
  LianaState base;
  GArray *equations; /* LianaPair */
  GArray *items;     /* LianaEquationItems; the item of a sign is its number in the document */
  GArray *bindings;  /* LianaPair, idempotent and applied */
  GPtrArray *moves;  /* LianaMove: the way from the start */
  gboolean failed;   /* by the last of them */
} StgState;

/* A state in the names that it is shown in. */
typedef struct
{
  LianaState *state;
  const LianaCompression *compression; /* or NULL */
  GArray *equations, *bindings;
  LianaSheet sheet;
} Display;

typedef struct
{
  LianaSystem base;
  LianaGrammarProblem *problem;
  LianaBoard *board;
  Display *display; /* of the state shown last */
  /* The start, compressed when it is first shown so. The compression stays NULL if that fails. */
  GArray *compressed_start;
  LianaCompression *compression;
} StgSystem;

static const struct
{
  const char *name, *before, *after, *condition;
} rules[LIANA_STG_N_RULES] = {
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

static StgSystem *
stg_system (LianaSystem *system)
{
  StgSystem *self = (StgSystem *) system;
  liana_grammar_follow_settings (self->problem->grammar, system);
  return self;
}

static const StgState *
stg_state (const LianaState *state)
{
  return (const StgState *) state;
}

static void
state_clear (gpointer data)
{
  StgState *state = data;
  g_array_unref (state->equations);
  g_array_unref (state->items);
  g_array_unref (state->bindings);
  g_ptr_array_unref (state->moves);
}

/* Takes the arrays. */
static StgState *
state_new (GArray *equations, GArray *items, GArray *bindings)
{
  StgState *state = liana_state_new (sizeof (StgState), state_clear);
  state->equations = equations;
  state->items = items;
  state->bindings = bindings;
  state->moves = g_ptr_array_new_with_free_func (g_free);
  return state;
}

static void
display_free (Display *display)
{
  liana_names_free (display->sheet.names);
  g_array_unref (display->bindings);
  g_array_unref (display->equations);

  liana_state_unref (display->state);
  g_free (display);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Display, display_free)

static LianaStgRound
round_of (const LianaMove *move)
{
  return (LianaStgRound){ move->rule, { move->data[MOVE_FIRST_SUBTERM], move->data[MOVE_SECOND_SUBTERM] } };
}

static gboolean
binds (const LianaMove *move)
{
  return move->rule == LIANA_STG_BIND || move->rule == LIANA_STG_MATCH;
}

static void
read_index (const LianaMove *move, mpz_ptr index)
{
  mpz_import (index, move->length - MOVE_INDEX, -1, sizeof (guint32), 0, 0, move->data + MOVE_INDEX);
}

static void
add_binding (LianaGrammar *grammar, LianaPair binding, GArray *equations, GArray *bindings)
{
  g_autoptr (GArray) added = g_array_append_val (liana_pairs_new (), binding);
  liana_pairs_substitute (grammar, equations, added);
  liana_pairs_substitute_values (grammar, bindings, added);
  g_array_append_val (bindings, binding);
}

/* Makes a move on another grammar for the same equations, in which its index means the same. */
static void
replay (LianaGrammar *grammar, const LianaMove *move, GArray *equations, GArray *bindings)
{
  if (move->rule == LIANA_STG_DELETE)
    g_array_remove_index (equations, move->data[MOVE_EQUATION]);
  if (!binds (move))
    return;
  g_autoptr (LianaNatural) index = liana_natural_new ();
  read_index (move, index);
  const LianaPair sides = liana_pair_at (equations, move->data[MOVE_EQUATION]);
  const LianaNonterminal variable = round_of (move).subterms.left,
                         left = liana_grammar_subterm (grammar, sides.left, index);
  const LianaNonterminal value =
      left != variable ? left : liana_grammar_subterm (grammar, sides.right, index);
  add_binding (grammar, (LianaPair){ variable, value }, equations, bindings);
}

/* NULL unless the terms should be shown compressed, and can be. */
static const LianaCompression *
wanted_compression (StgSystem *self)
{
  if (!liana_system_setting_is (&self->base, "compress", "yes"))
    return NULL;
  if (self->compressed_start == NULL)
    {
      LianaBudget budget = liana_budget (NULL, MAX_DRAWN_COMPRESSION_SECONDS);
      self->compressed_start = g_array_copy (self->problem->equations);
      self->compression = liana_compress_pairs (self->problem->grammar, self->compressed_start, &budget);
    }
  return self->compression;
}

/* Only the start is compressed, so that a name means the same in every state. */
static Display *
display_new (StgSystem *self, const LianaState *state)
{
  const StgState *shown = stg_state (state);
  Display *display = g_new0 (Display, 1);
  display->state = liana_state_ref (state);
  display->compression = wanted_compression (self);
  const gboolean compressed = display->compression != NULL;
  display->equations = g_array_copy (compressed ? self->compressed_start : shown->equations);
  g_autoptr (GArray) bindings = compressed ? liana_pairs_new () : g_array_copy (shown->bindings);
  for (guint i = 0; compressed && i < shown->moves->len; i++)
    replay (self->problem->grammar, g_ptr_array_index (shown->moves, i), display->equations, bindings);
  display->bindings = liana_grammar_problem_restrict (self->problem, bindings);
  LianaNames *names =
      liana_names_new (compressed ? display->compression->rules : self->problem->rules, bindings);
  display->sheet = (LianaSheet){ self->board, names, display->equations, shown->items };
  return display;
}

/* Lasts until the next call. */
static const Display *
display_of (LianaSystem *system, const LianaState *state)
{
  StgSystem *self = stg_system (system);
  if (self->display == NULL || self->display->state != state
      || self->display->compression != wanted_compression (self))
    {
      g_clear_pointer (&self->display, display_free);
      self->display = display_new (self, state);
    }
  return self->display;
}

static const LianaMove *
failure_of (const LianaState *state)
{
  const GPtrArray *moves = stg_state (state)->moves;
  return stg_state (state)->failed ? g_ptr_array_index (moves, moves->len - 1) : NULL;
}

static gboolean
load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  StgSystem *self = (StgSystem *) system;
  self->problem = liana_stg_problem_read (system->document, budget, error);
  if (self->problem == NULL)
    return FALSE;
  self->board = liana_board_new ();
  for (guint rule = 0; rule < LIANA_STG_N_RULES; rule++)
    g_ptr_array_add (system->rule_names, g_strdup (rules[rule].name));
  GArray *equations = self->problem->equations;
  if (equations->len > 0)
    g_ptr_array_add (
        system->starts,
        state_new (g_array_copy (equations), liana_equation_items_new (equations->len), liana_pairs_new ()));
  return TRUE;
}

static void
clear (LianaSystem *system)
{
  StgSystem *self = (StgSystem *) system;
  g_clear_pointer (&self->display, display_free);
  g_clear_pointer (&self->compression, liana_compression_free);
  g_clear_pointer (&self->compressed_start, g_array_unref);
  g_clear_pointer (&self->board, liana_board_free);
  g_clear_pointer (&self->problem, liana_grammar_problem_free);
}

/* From 0. */
static guint
document_number (const LianaState *state, guint equation)
{
  return g_array_index (stg_state (state)->items, LianaEquationItems, equation).sign - 1;
}

static LianaStgRound
round_for (StgSystem *self, const LianaState *state, guint equation, mpz_ptr index, LianaBudget *budget)
{
  const LianaPair sides = liana_pair_at (stg_state (state)->equations, equation);
  return liana_grammar_problem_is_match (self->problem, document_number (state, equation))
             ? liana_stg_matching_round (self->problem->grammar, sides.left, sides.right, index, budget)
             : liana_stg_unification_round (self->problem->grammar, sides, index, budget);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  g_autoptr (LianaNatural) index = liana_natural_new ();
  for (guint i = 0; failure_of (state) == NULL && i < stg_state (state)->equations->len; i++)
    {
      const LianaStgRound round = round_for (stg_system (system), state, i, index, budget);
      if (!liana_budget_poll (budget))
        return;
      g_autofree guint32 *data = g_new (guint32, MOVE_INDEX + mpz_sizeinbase (index, 2) / 32 + 1);
      data[MOVE_EQUATION] = i;
      data[MOVE_FIRST_SUBTERM] = round.subterms.left;
      data[MOVE_SECOND_SUBTERM] = round.subterms.right;
      size_t n_digits = 0;
      mpz_export (data + MOVE_INDEX, &n_digits, -1, sizeof (guint32), 0, 0, index);
      if (!func (round.rule, data, MOVE_INDEX + n_digits, user_data))
        return;
    }
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  StgSystem *self = stg_system (system);
  const StgState *before = stg_state (state);
  StgState *after = state_new (g_array_copy (before->equations), g_array_copy (before->items),
                               g_array_copy (before->bindings));
  for (guint i = 0; i <= before->moves->len; i++)
    g_ptr_array_add (after->moves,
                     liana_move_copy (i < before->moves->len ? g_ptr_array_index (before->moves, i) : move));
  if (binds (move))
    add_binding (self->problem->grammar, round_of (move).subterms, after->equations, after->bindings);
  else if (move->rule == LIANA_STG_DELETE)
    {
      g_array_remove_index (after->equations, move->data[MOVE_EQUATION]);
      g_array_remove_index (after->items, move->data[MOVE_EQUATION]);
    }
  else
    after->failed = TRUE;

  if (track != NULL && binds (move))
    {
      g_autoptr (Display) display = display_new (self, &after->base);
      liana_sheet_track (&display_of (system, state)->sheet, &display->sheet, track);
    }
  return &after->base;
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  StgSystem *self = stg_system (system);
  GByteArray *bytes = g_byte_array_new ();
  if (failure_of (state) == NULL)
    {
      g_autoptr (GArray) bindings =
          liana_grammar_problem_restrict (self->problem, stg_state (state)->bindings);
      liana_key_append_pairs (bytes, self->problem->grammar, stg_state (state)->equations);
      liana_key_append_pairs (bytes, self->problem->grammar, bindings);
    }
  return g_byte_array_free_to_bytes (bytes);
}

static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  return g_strdup_printf ("%u", move->data[MOVE_EQUATION] + 1);
}

static char *
summarise (LianaNames *names, const LianaMove *move, mpz_srcptr index)
{
  if (move->rule == LIANA_STG_DELETE)
    return g_strdup (_ ("the sides are equal"));
  const LianaStgRound round = round_of (move);
  g_autofree char *digits = liana_index_label (index);
  g_autofree char *variable = liana_names_label (names, round.subterms.left, SUMMARY_TERM_CHARS);
  g_autofree char *value = liana_names_label (names, round.subterms.right, SUMMARY_TERM_CHARS);
  g_autofree char *finding =
      binds (move) ? g_strdup_printf ("%s ↦ %s", variable, value) : liana_stg_explain_failure (names, round);
  /* Translators: the place of a symbol in a term, and what is found there. */
  return g_strdup_printf (_ ("at index %s: %s"), digits, finding);
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaSheet *sheet = &display_of (system, state)->sheet;
  const guint equation = move->data[MOVE_EQUATION];
  g_autoptr (LianaNatural) index = liana_natural_new ();
  read_index (move, index);
  match->summary = summarise (sheet->names, move, index);
  match->anchor = g_array_index (sheet->items, LianaEquationItems, equation).sign;

  const LianaRole role = binds (move)                     ? LIANA_ROLE_MATCHED
                         : move->rule == LIANA_STG_DELETE ? LIANA_ROLE_DELETED
                                                          : LIANA_ROLE_FAULT;
  liana_marks_add (match->marks, match->anchor, role, NULL);
  for (guint side = 0; side < 2; side++)
    liana_sheet_mark (sheet, equation, side, index, move->rule == LIANA_STG_CLASH, role, match->marks);
  if (binds (move))
    liana_sheet_mark_symbol (
        sheet, liana_grammar_head_symbol (liana_names_grammar (sheet->names), round_of (move).subterms.left),
        LIANA_ROLE_DELETED, match->marks);
}

static char *
why_not (LianaSystem *system, const LianaState *state, guint rule, LianaItem item, LianaMarks *marks,
         LianaBudget *budget)
{
  const LianaSheet *sheet = &display_of (system, state)->sheet;
  const int equation = failure_of (state) == NULL ? liana_sheet_find_equation (sheet, item) : -1;
  g_autoptr (LianaNatural) index = liana_natural_new ();
  const LianaStgRule applicable =
      equation >= 0 ? round_for (stg_system (system), state, equation, index, budget).rule : 0;
  if (equation < 0 || budget->stop != LIANA_STOP_NONE)
    return g_strdup (_ ("No rule applies here."));
  if (applicable == rule)
    return NULL;
  for (guint side = 0; side < 2; side++)
    liana_sheet_mark (sheet, equation, side, index, TRUE, LIANA_ROLE_FAULT, marks);
  /* Translators: a rule's name, and a sentence with its condition. */
  return g_strdup_printf (_ ("The rule here is “%s”. %s"), rules[applicable].name,
                          _ (rules[applicable].condition));
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  if (failure_of (state) != NULL)
    return g_strdup ("fail");
  if (style == LIANA_TEXT_LABEL)
    {
      const Display *display = display_of (system, state);
      return liana_state_label (display->sheet.names, display->equations, display->bindings, NULL);
    }
  LianaGrammarProblem *problem = stg_system (system)->problem;
  g_autoptr (GArray) bindings = liana_grammar_problem_restrict (problem, stg_state (state)->bindings);
  return liana_state_text (problem->rules, stg_state (state)->equations, bindings, NULL,
                           style != LIANA_TEXT_JSON);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  liana_grammar_count (stg_system (system)->problem->grammar, stg_state (state)->equations,
                       stg_state (state)->bindings, nodes, edges);
}

static void
caption_compression (LianaScene *scene, const Display *display)
{
  g_autofree char *summary =
      display->compression != NULL ? liana_compression_summary (display->compression) : NULL;
  if (summary != NULL)
    liana_scene_set_caption (scene, "%s", summary);
}

static LianaScene *
draw_state (LianaSystem *system, const LianaState *state)
{
  const Display *display = display_of (system, state);
  const gboolean solved = display->equations->len == 0;
  LianaScene *scene = liana_scene_new ();
  if (solved)
    liana_sheet_add_solved (&display->sheet, scene, display->bindings);
  else
    liana_sheet_add_equations (&display->sheet, scene);
  if (display->bindings->len > 0)
    liana_sheet_add_bindings (&display->sheet, liana_substitution_panel (scene, solved), display->bindings);
  if (failure_of (state) != NULL)
    {
      g_autoptr (LianaMatch) match = liana_system_describe (system, state, failure_of (state));
      scene = liana_scene_with_marks (scene, match->marks);
    }
  caption_compression (scene, display);
  return scene;
}

static LianaScene *
draw_rule (LianaSystem *system, guint rule)
{
  return liana_inference_rule_scene (rules[rule].before, rules[rule].after, _ (rules[rule].condition));
}

static LianaStatus
outcome (LianaSystem *system, const LianaState *state, char **reason)
{
  const LianaMove *failure = failure_of (state);
  if (failure != NULL && reason != NULL)
    *reason = liana_stg_explain_failure (display_of (system, state)->sheet.names, round_of (failure));
  return failure != NULL ? LIANA_STATUS_FAILED : LIANA_STATUS_SOLVED;
}

static gboolean
solve (LianaSystem *system, guint max_solutions, LianaAnswer *answer, LianaBudget *budget, GError **error)
{
  return liana_stg_answer (stg_system (system)->problem, liana_system_setting_is (system, "compress", "yes"),
                           answer, budget, error);
}

static char *
activate (LianaSystem *system, const LianaState *state, LianaItem item)
{
  liana_board_activate (stg_system (system)->board, item);
  return NULL;
}

static LianaRange
source_range (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  if (move == NULL)
    return (LianaRange){ 0 };
  return g_array_index (system->document->equations, LianaEquationSyntax,
                        document_number (state, move->data[MOVE_EQUATION]))
      .range;
}

static LianaScene *
view_grammar (LianaSystem *system, const LianaState *state, const LianaMove *move, const LianaMove *other,
              LianaBudget *budget, GError **error)
{
  const Display *display = display_of (system, state);
  LianaRules *shown =
      display->compression != NULL ? display->compression->rules : stg_system (system)->problem->rules;
  LianaScene *scene = liana_grammar_scene (shown, display->sheet.names, display->bindings, error);
  if (scene != NULL && scene->caption == NULL)
    caption_compression (scene, display);
  return scene;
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
  .activate = activate,
  .source_range = source_range,
};
