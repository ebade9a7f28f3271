#include "calculi/grammar/state-text.h"

#include "calculi/grammar/writer.h"
#include "calculi/inference/answer.h"

static char *
pairs_label (LianaNames *names, const GArray *pairs, gboolean bindings)
{
  g_autoptr (GString) out = g_string_new (NULL);
  for (guint i = 0; i < pairs->len && out->len <= 4 * LIANA_LABEL_CHARS; i++)
    {
      const LianaPair pair = liana_pair_at (pairs, i);
      g_autofree char *left = bindings
                                  ? g_strdup (liana_term_name (liana_names_grammar (names)->terms, pair.left))
                                  : liana_names_label (names, pair.left, LIANA_LABEL_CHARS / 2);
      g_autofree char *right = liana_names_label (names, pair.right, LIANA_LABEL_CHARS);
      g_string_append_printf (out, "%s%s %s %s", i > 0 ? ", " : "", left, bindings ? "↦" : "=", right);
    }
  return liana_shorten (out->str, LIANA_LABEL_CHARS);
}

char *
liana_bindings_label (LianaNames *names, const GArray *bindings)
{
  return pairs_label (names, bindings, TRUE);
}

static GString *
join_state (const char *equations, const char *bindings, const char *further)
{
  GString *out = g_string_new (NULL);
  if (*equations != '\0')
    g_string_append_printf (out, "{%s}", equations);
  if (*equations == '\0' || *bindings != '\0' || further != NULL)
    g_string_append_printf (out, "%s{%s%s%s}", out->len > 0 ? " " : "", bindings,
                            *bindings != '\0' && further != NULL ? ", " : "", further != NULL ? further : "");
  return out;
}

char *
liana_state_label (LianaNames *names, const GArray *equations, const GArray *bindings, const char *further)
{
  g_autofree char *open = pairs_label (names, equations, FALSE);
  g_autofree char *bound = pairs_label (names, bindings, TRUE);
  g_autoptr (GString) out = join_state (open, bound, further);
  return liana_shorten (out->str, LIANA_LABEL_CHARS);
}

static char *
pairs_text (LianaWriter *writer, const LianaTerms *terms, const GArray *pairs, gboolean bindings)
{
  GString *out = g_string_new (NULL);
  for (guint i = 0; i < pairs->len; i++)
    {
      const LianaPair pair = liana_pair_at (pairs, i);
      g_autofree char *left = bindings ? NULL : liana_writer_text (writer, pair.left);
      g_autofree char *right = liana_writer_text (writer, pair.right);
      g_string_append (out, i > 0 ? ", " : "");
      if (bindings)
        liana_append_name (out, liana_term_name (terms, pair.left));
      else
        g_string_append (out, left);
      g_string_append (g_string_append (out, bindings ? " ↦ " : " = "), right);
    }
  return g_string_free (out, FALSE);
}

static guint64
choose_max_written (LianaGrammar *grammar, const GArray *pairs)
{
  guint64 total = 0;
  for (guint i = 0; i < 2 * pairs->len; i++)
    total +=
        MIN (liana_grammar_rough_size (grammar, liana_pairs_sides (pairs)[i]), LIANA_MAX_WRITTEN_BINDING);
  return total > LIANA_MAX_WRITTEN_STATE ? LIANA_SHORT_TERM : LIANA_MAX_WRITTEN_BINDING;
}

char *
liana_state_text (LianaRules *rules, const GArray *equations, const GArray *bindings, const char *further,
                  gboolean infix)
{
  g_autoptr (GArray) all = liana_pairs_join (equations, bindings);
  g_autoptr (LianaWriter) writer = liana_writer_new (rules, choose_max_written (rules->grammar, all), infix);
  liana_writer_share (writer, all);
  g_autofree char *open = pairs_text (writer, rules->grammar->terms, equations, FALSE);
  g_autofree char *bound = pairs_text (writer, rules->grammar->terms, bindings, TRUE);
  GString *out = join_state (open, bound, further);
  liana_writer_append_rules (writer, out, "; ", "");
  return g_string_free (out, FALSE);
}
