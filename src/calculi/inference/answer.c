#include "calculi/inference/answer.h"

#include "core/print.h"

#include <glib/gi18n.h>

const char *
liana_empty_unifier_sentence (void)
{
  return _ ("The empty substitution is a unifier.");
}

void
liana_answer_begin_unifier (LianaAnswer *answer, guint n_bindings)
{
  g_string_append_printf (answer->text, "%s\n",
                          n_bindings > 0 ? _ ("Most general unifier:") : liana_empty_unifier_sentence ());
}

static gboolean
may_go_on (gsize n_bytes, guint n_further, LianaBudget *budget)
{
  return n_further == 0 || liana_budget_spend (budget, (gint64) n_bytes);
}

gboolean
liana_answer_add_binding (LianaAnswer *answer, const char *variable, const char *value, guint n_further,
                          LianaBudget *budget)
{
  GString *text = answer->text;
  const gsize start = text->len;
  liana_append_name (g_string_append (text, "  "), variable);
  g_string_append (text, " ↦ ");
  g_string_append (text, value);
  g_string_append_c (text, '\n');
  if (may_go_on (text->len - start, n_further, budget))
    return TRUE;
  g_string_append (text, "  …\n");
  return FALSE;
}

gboolean
liana_solution_add_binding (JsonObject *solution, const char *variable, const char *value, guint n_further,
                            LianaBudget *budget)
{
  json_object_set_string_member (solution, variable, value);
  return may_go_on (strlen (value), n_further, budget);
}

char *
liana_refutation (const char *reason)
{
  return reason ? g_strdup_printf (_ ("There is no unifier: %s."), reason)
                : g_strdup (_ ("There is no unifier."));
}

void
liana_answer_refute (LianaAnswer *answer, const char *reason)
{
  g_autofree char *sentence = liana_refutation (reason);
  g_string_append_printf (answer->text, "%s\n", sentence);
  if (reason)
    json_object_set_string_member (answer->extra, "reason", reason);
}

char *
liana_clash_reason (const char *first, const char *second)
{
  return g_strdup_printf (_ ("the symbols %s and %s clash"), first, second);
}

void
liana_append_symbol (GString *out, const char *name, guint arity)
{
  if (arity > 0 && name[0] != '\0' && name[1] == '\0' && strchr ("+-*/", name[0]))
    g_string_append (out, name);
  else
    liana_append_name (out, name);
}
