#include "calculi/term/rewriting.h"

#include "core/print.h"

#define MAX_SUGGESTION_SYMBOLS 200

/* In the order of LianaStrategy. */
const LianaChoice liana_strategy_choices[] = {
  { "outermost", N_ ("Outermost") },
  { "innermost", N_ ("Innermost") },
  { "parallel-outermost", N_ ("Parallel outermost") },
  { "random", N_ ("Random") },
  { 0 },
};

static void
suggest_left_sides (LianaSystem *system, const LianaTrs *trs)
{
  g_autoptr (GHashTable) offered = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < trs->rules->len && system->suggestions->len < LIANA_MAX_SUGGESTIONS; i++)
    {
      const LianaTerm left = liana_trs_rule (trs, i)->left;
      if (liana_term_node (trs->terms, left)->size <= MAX_SUGGESTION_SYMBOLS
          && g_hash_table_add (offered, GUINT_TO_POINTER (left)))
        g_ptr_array_add (system->suggestions, liana_term_text (trs->terms, left, LIANA_PRINT_INFIX, 0));
    }
}

gboolean
liana_rewriting_load (LianaSystem *system, LianaBudget *budget, GError **error)
{
  LianaRewriting *self = (LianaRewriting *) system;
  self->trs = liana_trs_new (system->document, budget, error);
  self->rules = self->trs ? liana_rule_set_new (self->trs, budget, error) : NULL;
  if (!self->rules)
    return FALSE;

  system->n_written_rules = self->rules->n_rules;
  for (guint i = 0; i < self->rules->n_rules; i++)
    g_ptr_array_add (system->rule_names, g_strdup (liana_trs_rule (self->trs, i)->name));
  liana_rewriting_add_extra (system, "parallel");
  if (system->document->starts->len == 0)
    suggest_left_sides (system, self->trs);
  return TRUE;
}

void
liana_rewriting_clear (LianaSystem *system)
{
  LianaRewriting *self = (LianaRewriting *) system;
  g_clear_pointer (&self->rules, liana_rule_set_free);
  g_clear_pointer (&self->trs, liana_trs_free);
}

void
liana_rewriting_add_extra (LianaSystem *system, const char *name)
{
  GString *unused = g_string_new (name);
  while (liana_system_find_rule (system, unused->str) >= 0)
    g_string_append_c (unused, '\'');
  g_ptr_array_add (system->rule_names, g_string_free (unused, FALSE));
}

guint
liana_rewriting_choice (const LianaSystem *system, const char *key)
{
  const LianaChoice *choices = liana_option_find (system->calculus->options, key)->choices;
  for (guint i = 0; choices[i].value; i++)
    if (liana_system_setting_is (system, key, choices[i].value))
      return i;
  return 0;
}

LianaRange
liana_rewriting_source_range (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  if (!move || move->rule >= system->n_written_rules)
    return (LianaRange){ 0 };
  /* An imported rule is not in the text that the editor shows. */
  const LianaRange range = liana_trs_rule (liana_rewriting_rules (system)->trs, move->rule)->range;
  return range.source == system->document->source ? range : (LianaRange){ 0 };
}

GArray *
liana_position_read (const char *text)
{
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (guint32));
  if (g_str_equal (text, "root"))
    return g_steal_pointer (&path);
  for (char *end = NULL; g_ascii_isdigit (*text); text = end + 1)
    {
      const guint64 number = g_ascii_strtoull (text, &end, 10);
      if (number == 0 || number > G_MAXUINT32)
        break;
      g_array_append_vals (path, &(guint32){ number - 1 }, 1);
      if (*end != '.')
        return *end ? NULL : g_steal_pointer (&path);
    }
  return NULL;
}
