/*   derivation CALCULUS start N
 *     0: note "…"
 *     STEP [after STEP]: RULE [at PLACE] [choice N] [note "…"]
 *     pin ITEM at X, Y
 *     current STEP [towards STEP]
 *
 * A step follows the one above it unless it says otherwise. `choice` tells apart the moves of one
 * rule at one place. */
#include "formats/saved-derivation.h"

#include "core/error.h"
#include "core/print.h"
#include "formats/parser.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define MAX_COORDINATE 1000000000

/* Looks through a listing for the moves of one rule at one place. */
typedef struct
{
  LianaSystem *system;
  const LianaState *state;
  guint rule;
  const char *place;
  const LianaMove *wanted; /* stop at this move, or if it is NULL, */
  guint64 wanted_choice;   /* at this count */
  guint64 choice;
  LianaMove *found;
} MoveSearch;

static gboolean
consider_move (guint rule, const guint32 *data, guint length, gpointer user_data)
{
  MoveSearch *search = user_data;
  if (rule != search->rule)
    return TRUE;
  g_autoptr (LianaMove) move = liana_move_new (rule, data, length);
  g_autofree char *place = search->system->calculus->place (search->system, search->state, move);
  if (!g_str_equal (place, search->place))
    return TRUE;
  search->choice++;
  if (search->wanted ? liana_move_equal (move, search->wanted) : search->choice == search->wanted_choice)
    search->found = g_steal_pointer (&move);
  return !search->found;
}

static LianaMove *
search_move (MoveSearch *search, LianaBudget *budget)
{
  const LianaCalculus *calculus = search->system->calculus;
  if (calculus->find_move && search->wanted_choice <= 1)
    {
      g_autoptr (LianaMove) move =
          calculus->find_move (search->system, search->state, search->rule, search->place, budget);
      if (move && (!search->wanted || liana_move_equal (move, search->wanted)))
        return g_steal_pointer (&move);
    }
  calculus->foreach_move (search->system, search->state, consider_move, search, budget);
  return search->found;
}

void
liana_append_word (GString *out, const char *text)
{
  if (g_ascii_isalnum (*text) && text[strspn (text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_.-")] == '\0')
    g_string_append (out, text);
  else
    liana_append_string (out, text);
}

static void
append_move (GString *out, LianaDerivation *derivation, guint step)
{
  const LianaStep *made = liana_derivation_at (derivation, step);
  LianaSystem *system = derivation->system;
  g_autoptr (LianaState) before = liana_derivation_state (derivation, made->parent);
  g_autofree char *place = system->calculus->place (system, before, made->move);
  LianaBudget unlimited = { 0 };
  MoveSearch search = { system, before, made->move->rule, place, .wanted = made->move };
  g_free (search_move (&search, &unlimited));

  g_string_append_printf (out, "  %u", step);
  if (made->parent != step - 1)
    g_string_append_printf (out, " after %u", made->parent);
  g_string_append (out, ": ");
  liana_append_word (out, liana_system_rule_name (system, made->move->rule));
  if (*place)
    {
      g_string_append (out, " at ");
      liana_append_word (out, place);
    }
  if (search.choice > 1)
    g_string_append_printf (out, " choice %" G_GUINT64_FORMAT, search.choice);
}

static int
coordinate (double value)
{
  return (int) lround (CLAMP (value, -MAX_COORDINATE, MAX_COORDINATE));
}

char *
liana_derivation_write (LianaDerivation *derivation, guint start)
{
  GString *out = g_string_new (NULL);
  g_string_printf (out, "derivation %s start %u\n", derivation->system->calculus->name, start + 1);
  for (guint step = 0; step < derivation->steps->len; step++)
    {
      const char *note = liana_derivation_at (derivation, step)->note;
      if (step > 0)
        append_move (out, derivation, step);
      if (note)
        {
          g_string_append (out, step > 0 ? " note " : "  0: note ");
          liana_append_string (out, note);
        }
      if (step > 0 || note)
        g_string_append_c (out, '\n');
    }
  for (guint i = 0; i < derivation->pins->len; i++)
    {
      const LianaPin *pin = &g_array_index (derivation->pins, LianaPin, i);
      g_string_append_printf (out, "  pin %" G_GUINT64_FORMAT " at %d, %d\n", pin->item, coordinate (pin->x),
                              coordinate (pin->y));
    }
  g_autoptr (GArray) path = liana_derivation_path (derivation);
  const guint last = g_array_index (path, guint, path->len - 1);
  g_string_append_printf (out, "  current %u", derivation->current);
  if (last != derivation->current)
    g_string_append_printf (out, " towards %u", last);
  return g_string_free (g_string_append_c (out, '\n'), FALSE);
}

typedef struct
{
  guint64 number, parent, choice;
  const char *rule, *place, *note;
  LianaRange range;
} SavedStep;

typedef struct
{
  LianaSyntax *syntax;
  const char *calculus;
  guint64 start;
  GArray *steps; /* SavedStep */
  GArray *pins;
  GHashTable *parents; /* from the number of each step to that of its parent */
  guint64 current, towards;
} Saved;

static void
saved_clear (Saved *saved)
{
  g_clear_pointer (&saved->syntax, liana_syntax_free);
  g_clear_pointer (&saved->steps, g_array_unref);
  g_clear_pointer (&saved->pins, g_array_unref);
  g_clear_pointer (&saved->parents, g_hash_table_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Saved, saved_clear)

static gboolean
read_word (LianaParser *parser, const char *what, const char **text, GError **error)
{
  LianaToken word = parser->token;
  if (word.kind == LIANA_TOKEN_STRING)
    liana_parser_advance (parser);
  else if (!liana_parser_word (parser, what, &word, error))
    return FALSE;
  *text = word.text;
  return TRUE;
}

static gboolean
read_known_step (LianaParser *parser, const Saved *saved, guint64 *number, GError **error)
{
  const LianaRange range = parser->token.range;
  if (!liana_parser_number (parser, G_MAXINT, number, error))
    return FALSE;
  return g_hash_table_contains (saved->parents, GUINT_TO_POINTER (*number))
         || liana_fail_at (error, range, _ ("there is no step %u above this line"), (guint) *number);
}

static gboolean
read_step (LianaParser *parser, Saved *saved, GError **error)
{
  SavedStep step = { .choice = 1, .place = "", .range = parser->token.range };
  if (saved->steps->len > 0)
    step.parent = g_array_index (saved->steps, SavedStep, saved->steps->len - 1).number;
  if (!liana_parser_number (parser, G_MAXINT, &step.number, error))
    return FALSE;
  if (step.number > 0 && g_hash_table_contains (saved->parents, GUINT_TO_POINTER (step.number)))
    return liana_fail_at (error, step.range, _ ("there is already a step %u"), (guint) step.number);
  if ((liana_parser_accept (parser, "after") && !read_known_step (parser, saved, &step.parent, error))
      || !liana_parser_expect (parser, ":", error)
      || (step.number > 0 && !read_word (parser, _ ("the name of a rule"), &step.rule, error))
      || (liana_parser_accept (parser, "at") && !read_word (parser, _ ("a place"), &step.place, error))
      || (liana_parser_accept (parser, "choice")
          && !liana_parser_number (parser, G_MAXINT, &step.choice, error))
      || (liana_parser_accept (parser, "note")
          && !read_word (parser, _ ("a text in quotes"), &step.note, error)))
    return FALSE;
  step.range.end = parser->previous_end;
  g_hash_table_insert (saved->parents, GUINT_TO_POINTER (step.number), GUINT_TO_POINTER (step.parent));
  g_array_append_val (saved->steps, step);
  return TRUE;
}

static gboolean
read_coordinate (LianaParser *parser, double *value, GError **error)
{
  const double sign = liana_parser_accept (parser, "-") ? -1 : 1;
  guint64 size = 0;
  const gboolean read = liana_parser_number (parser, MAX_COORDINATE, &size, error);
  *value = sign * (double) size;
  return read;
}

static gboolean
read_line (LianaParser *parser, Saved *saved, GError **error)
{
  if (liana_parser_accept (parser, "current"))
    return read_known_step (parser, saved, &saved->current, error)
           && (!liana_parser_accept (parser, "towards")
               || read_known_step (parser, saved, &saved->towards, error));
  if (!liana_parser_accept (parser, "pin"))
    return read_step (parser, saved, error);
  LianaPin pin;
  if (!liana_parser_number (parser, G_MAXUINT64, &pin.item, error)
      || !liana_parser_expect (parser, "at", error) || !read_coordinate (parser, &pin.x, error)
      || !liana_parser_expect (parser, ",", error) || !read_coordinate (parser, &pin.y, error))
    return FALSE;
  g_array_append_val (saved->pins, pin);
  return TRUE;
}

static gboolean
read_heading (const LianaStatement *statement, Saved *saved, LianaParser *parser, GError **error)
{
  saved->syntax = liana_syntax_new (statement->body.source);
  saved->start = 1;
  *parser = liana_parser (saved->syntax, statement->body.start, statement->body.end);
  return read_word (parser, _ ("the name of a calculus"), &saved->calculus, error)
         && (!liana_parser_accept (parser, "start")
             || liana_parser_number (parser, G_MAXINT, &saved->start, error));
}

static gboolean
read_saved (const LianaStatement *statement, Saved *saved, LianaBudget *budget, GError **error)
{
  LianaParser parser;
  saved->steps = g_array_new (FALSE, FALSE, sizeof (SavedStep));
  saved->pins = g_array_new (FALSE, FALSE, sizeof (LianaPin));
  saved->parents = g_hash_table_new (NULL, NULL);
  g_hash_table_insert (saved->parents, NULL, NULL);
  if (!read_heading (statement, saved, &parser, error))
    return FALSE;
  parser.budget = budget;
  g_autoptr (GError) fault = NULL;
  while (parser.token.kind != LIANA_TOKEN_END && read_line (&parser, saved, &fault))
    continue;
  return liana_conclude_reading (g_steal_pointer (&fault), budget, error);
}

gboolean
liana_derivation_check_saved (const LianaStatement *statement, LianaBudget *budget, GError **error)
{
  g_auto (Saved) saved = { 0 };
  return read_saved (statement, &saved, budget, error);
}

char *
liana_derivation_saved_subject (const LianaStatement *statement, guint *start)
{
  g_auto (Saved) saved = { 0 };
  LianaParser parser;
  if (!read_heading (statement, &saved, &parser, NULL))
    return NULL;
  *start = saved.start - 1;
  return g_ascii_strdown (saved.calculus, -1);
}

const LianaStatement *
liana_derivation_find_saved (const LianaDocument *document, const char *calculus, guint start)
{
  const LianaStatement *last = NULL;
  for (const LianaStatement *statement = NULL;
       (statement = liana_document_find (document, "derivation", statement));)
    {
      guint saved_start = 0;
      g_autofree char *saved_calculus = liana_derivation_saved_subject (statement, &saved_start);
      if (g_strcmp0 (saved_calculus, calculus) == 0 && saved_start == start)
        last = statement;
    }
  return last;
}

/* A written rule may share its name with one of the calculus's own, so each is tried. */
static guint
replay_step (LianaDerivation *derivation, guint parent, const SavedStep *step, LianaBudget *budget,
             GError **error)
{
  LianaSystem *system = derivation->system;
  g_autoptr (LianaState) state = liana_derivation_state (derivation, parent);
  gboolean known = FALSE;
  for (guint rule = 0; rule < system->rule_names->len; rule++)
    if (g_str_equal (liana_system_rule_name (system, rule), step->rule))
      {
        MoveSearch search = { system, state, rule, step->place, .wanted_choice = step->choice };
        g_autoptr (LianaMove) move = search_move (&search, budget);
        if (move)
          return liana_derivation_extend (derivation, parent, move, budget, error);
        known = TRUE;
      }
  if (budget->stop != LIANA_STOP_NONE)
    liana_budget_fail (budget, error);
  else if (!known)
    liana_fail_at (error, step->range, _ ("saved step %u fails: there is no rule named %s"),
                   (guint) step->number, step->rule);
  else
    liana_fail_at (error, step->range, _ ("saved step %u fails: rule %s no longer applies there"),
                   (guint) step->number, step->rule);
  return LIANA_NO_STEP;
}

/* Visits a saved step, or the last one before it that could be replayed. */
static void
visit_saved (LianaDerivation *derivation, const Saved *saved, GHashTable *replayed, guint64 number)
{
  gpointer key = GUINT_TO_POINTER (number), step = NULL;
  while (!g_hash_table_lookup_extended (replayed, key, NULL, &step))
    key = g_hash_table_lookup (saved->parents, key);
  liana_derivation_visit (derivation, GPOINTER_TO_UINT (step));
}

gboolean
liana_derivation_replay (LianaDerivation *derivation, const LianaStatement *statement, LianaBudget *budget,
                         GError **error)
{
  g_auto (Saved) saved = { 0 };
  if (!read_saved (statement, &saved, budget, error))
    return FALSE;
  g_autoptr (GHashTable) replayed = g_hash_table_new (NULL, NULL);
  g_hash_table_insert (replayed, NULL, NULL);
  gboolean whole = TRUE;
  for (guint i = 0; i < saved.steps->len; i++)
    {
      const SavedStep *step = &g_array_index (saved.steps, SavedStep, i);
      gpointer parent = NULL;
      if (step->number > 0
          && !g_hash_table_lookup_extended (replayed, GUINT_TO_POINTER (step->parent), NULL, &parent))
        continue;
      const guint made = step->number > 0 ? replay_step (derivation, GPOINTER_TO_UINT (parent), step, budget,
                                                         whole ? error : NULL)
                                          : 0;
      whole &= made != LIANA_NO_STEP;
      if (made == LIANA_NO_STEP)
        continue;
      g_hash_table_insert (replayed, GUINT_TO_POINTER (step->number), GUINT_TO_POINTER (made));
      liana_derivation_set_note (derivation, made, step->note);
      budget->done = i;
    }
  for (guint i = 0; i < saved.pins->len; i++)
    liana_derivation_pin (derivation, g_array_index (saved.pins, LianaPin, i));
  visit_saved (derivation, &saved, replayed, saved.towards);
  visit_saved (derivation, &saved, replayed, saved.current);
  return whole;
}
