#include "calculi/unify/equations-text.h"

#include "calculi/unify/unifier-text.h"

/* Takes the text. */
static void
append_side (GString *out, guint index, char *text)
{
  g_string_append (g_string_append (out, index % 2 ? " = " : index > 0 ? ", " : ""), text);
  g_free (text);
}

static char *
label (const LianaTerms *terms, const GArray *sides)
{
  g_autoptr (GString) out = g_string_new ("{");
  for (guint i = 0; i < sides->len && out->len < 4 * LIANA_LABEL_CHARS; i++)
    append_side (out, i, liana_term_label (terms, liana_node_at (sides, i)));
  return liana_shorten (g_string_append_c (out, '}')->str, LIANA_LABEL_CHARS);
}

static char *
write_each (const LianaTerms *terms, const GArray *sides, LianaPrintFlags flags)
{
  GString *out = g_string_new ("{");
  for (guint i = 0; i < sides->len; i++)
    {
      const LianaTerm side = liana_node_at (sides, i);
      const gboolean large = liana_term_node (terms, side)->size > LIANA_MAX_WRITTEN_BINDING;
      append_side (out, i, liana_term_text (terms, side, flags | (large ? LIANA_PRINT_SHARING : 0), 0));
    }
  return g_string_free (g_string_append_c (out, '}'), FALSE);
}

/* As "{x = @1, y = f(@1)}; @1 = …". */
static char *
write_shared (LianaTerms *terms, const GArray *sides, LianaPrintFlags flags)
{
  g_autoptr (LianaSubstitution) nothing = liana_substitution_new ();
  g_auto (LianaUnifierText) text = liana_unifier_text (terms, nothing, sides, flags, TRUE);
  GString *out = g_string_new ("{");
  for (guint i = 0; i < sides->len; i++)
    append_side (out, i, g_strdup (liana_unifier_text_write (&text, liana_node_at (sides, i), NULL)));
  g_string_append_c (out, '}');
  for (guint i = 0; i < text.parts->len; i++)
    g_string_append_printf (out, "; %s = %s", liana_unifier_text_part_name (&text, i),
                            liana_unifier_text_part (&text, i));
  return g_string_free (out, FALSE);
}

static gboolean
is_too_long (const LianaTerms *terms, const GArray *sides)
{
  guint64 total = 0;
  for (guint i = 0; i < sides->len; i++)
    total += MIN (liana_term_node (terms, liana_node_at (sides, i))->size, LIANA_MAX_WRITTEN_STATE);
  return sides->len > LIANA_FEW_TERMS && total > LIANA_MAX_WRITTEN_STATE;
}

char *
liana_equations_text (LianaTerms *terms, const GArray *sides, LianaTextStyle style)
{
  if (style == LIANA_TEXT_LABEL)
    return label (terms, sides);
  const LianaPrintFlags flags = style == LIANA_TEXT_JSON ? LIANA_PRINT_PREFIX : LIANA_PRINT_INFIX;
  return is_too_long (terms, sides) ? write_shared (terms, sides, flags) : write_each (terms, sides, flags);
}
