#include "core/calculus.h"

#include <string.h>

gpointer
liana_state_new (gsize size, GDestroyNotify clear)
{
  LianaState *state = g_malloc0 (size);
  g_ref_count_init (&state->references);
  state->clear = clear;
  return state;
}

LianaState *
liana_state_ref (const LianaState *state)
{
  LianaState *shared = (LianaState *) state;
  g_ref_count_inc (&shared->references);
  return shared;
}

void
liana_state_unref (LianaState *state)
{
  if (!state || !g_ref_count_dec (&state->references))
    return;
  if (state->clear)
    state->clear (state);
  g_free (state);
}

static gsize
move_size (guint length)
{
  return sizeof (LianaMove) + length * sizeof (guint32);
}

LianaMove *
liana_move_new (guint rule, const guint32 *data, guint length)
{
  LianaMove *move = g_malloc (move_size (length));
  move->rule = rule;
  move->length = length;
  for (guint i = 0; i < length; i++)
    move->data[i] = data[i];
  return move;
}

LianaMove *
liana_move_copy (const LianaMove *move)
{
  return move ? g_memdup2 (move, move_size (move->length)) : NULL;
}

gboolean
liana_move_equal (const LianaMove *a, const LianaMove *b)
{
  return a->length == b->length && memcmp (a, b, move_size (a->length)) == 0;
}

static void
binding_clear (gpointer data)
{
  LianaBinding *binding = data;
  g_free (binding->variable);
  g_free (binding->value);
}

LianaMatch *
liana_match_new (void)
{
  LianaMatch *match = g_new0 (LianaMatch, 1);
  match->bindings = g_array_new (FALSE, FALSE, sizeof (LianaBinding));
  g_array_set_clear_func (match->bindings, binding_clear);
  match->marks = liana_marks_new ();
  return match;
}

void
liana_match_free (LianaMatch *match)
{
  g_array_unref (match->bindings);
  g_free (match->summary);
  liana_marks_unref (match->marks);
  g_free (match);
}

void
liana_match_bind (LianaMatch *match, const char *variable, char *value)
{
  const LianaBinding binding = { g_strdup (variable), value };
  g_array_append_val (match->bindings, binding);
}

char *
liana_match_text (const LianaMatch *match)
{
  GString *text = g_string_new (match->summary);
  for (guint i = 0; !match->summary && i < match->bindings->len; i++)
    {
      const LianaBinding *binding = &g_array_index (match->bindings, LianaBinding, i);
      g_string_append_printf (text, "%s%s = %s", i > 0 ? ", " : "", binding->variable, binding->value);
    }
  return g_string_free (text, FALSE);
}

LianaAnswer *
liana_answer_new (void)
{
  LianaAnswer *answer = g_new (LianaAnswer, 1);
  *answer = (LianaAnswer){ FALSE, json_array_new (), json_object_new (), g_string_new (NULL) };
  return answer;
}

void
liana_answer_free (LianaAnswer *answer)
{
  json_array_unref (answer->solutions);
  json_object_unref (answer->extra);
  g_string_free (answer->text, TRUE);
  g_free (answer);
}

LianaPrintFlags
liana_text_style_flags (LianaTextStyle style)
{
  if (style == LIANA_TEXT_JSON)
    return LIANA_PRINT_PREFIX;
  return style == LIANA_TEXT_LABEL ? LIANA_PRINT_READABLE : LIANA_PRINT_INFIX;
}
