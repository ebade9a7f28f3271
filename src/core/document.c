#include "core/document.h"

#include "core/error.h"

#include <glib/gi18n.h>

#define NEW_ARRAY(Type) g_array_new (FALSE, FALSE, sizeof (Type))

LianaDocument *
liana_document_new (LianaSource *source, const char *format, const char *calculus)
{
  LianaDocument *document = g_atomic_rc_box_new0 (LianaDocument);
  *document = (LianaDocument){
    .source = liana_source_ref (source),
    .format = format,
    .syntaxes = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_syntax_free),
    .note = g_string_new (NULL),
    .calculus = calculus,
    .calculus_range = { source, 0, 0 },
    .settings = liana_settings_new (),
    .variables = NEW_ARRAY (LianaDeclaration),
    .contexts = NEW_ARRAY (LianaDeclaration),
    .sorts = NEW_ARRAY (LianaDeclaration),
    .operations = NEW_ARRAY (LianaOperation),
    .operation_sorts = NEW_ARRAY (LianaDeclaration),
    .rules = NEW_ARRAY (LianaRuleSyntax),
    .conditions = NEW_ARRAY (LianaEquationSyntax),
    .starts = NEW_ARRAY (LianaPhrase),
    .equations = NEW_ARRAY (LianaEquationSyntax),
    .lets = NEW_ARRAY (LianaEquationSyntax),
    .partners = NEW_ARRAY (LianaEquationSyntax),
    .statements = NEW_ARRAY (LianaStatement),
  };
  liana_document_add_syntax (document, source);
  return document;
}

LianaDocument *
liana_document_ref (LianaDocument *document)
{
  return g_atomic_rc_box_acquire (document);
}

static void
document_clear (gpointer data)
{
  LianaDocument *document = data;
  if (document->program && document->free_program)
    document->free_program (document->program);
  GArray *const arrays[] = {
    document->variables,       document->contexts, document->sorts,      document->operations,
    document->operation_sorts, document->rules,    document->conditions, document->starts,
    document->equations,       document->lets,     document->partners,   document->statements,
  };
  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  liana_settings_unref (document->settings);
  g_string_free (document->note, TRUE);
  g_ptr_array_unref (document->syntaxes);
  liana_source_unref (document->source);
}

void
liana_document_unref (LianaDocument *document)
{
  g_atomic_rc_box_release_full (document, document_clear);
}

LianaSyntax *
liana_document_syntax (LianaDocument *document)
{
  return g_ptr_array_index (document->syntaxes, 0);
}

LianaSyntax *
liana_document_add_syntax (LianaDocument *document, LianaSource *source)
{
  LianaSyntax *syntax = liana_syntax_new (source);
  g_ptr_array_add (document->syntaxes, syntax);
  return syntax;
}

gboolean
liana_document_name_rules (LianaDocument *document, LianaBudget *budget, GError **error)
{
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < document->rules->len; i++)
    {
      LianaRuleSyntax *rule = &g_array_index (document->rules, LianaRuleSyntax, i);
      if (!liana_budget_advance (budget, i, i + 1))
        return liana_budget_fail (budget, error);
      if (!rule->named)
        continue;
      const LianaRuleSyntax *earlier = g_hash_table_lookup (by_name, rule->name);
      if (earlier)
        {
          liana_fail_at (error, rule->range, _ ("there is already a rule named “%s”"), rule->name);
          return liana_error_relate (error, earlier->range, _ ("the first one is here"));
        }
      g_hash_table_insert (by_name, (gpointer) rule->name, rule);
    }

  g_autoptr (GString) name = g_string_new (NULL);
  for (guint i = 0; i < document->rules->len; i++)
    {
      LianaRuleSyntax *rule = &g_array_index (document->rules, LianaRuleSyntax, i);
      if (!liana_budget_advance (budget, i, i + 1))
        return liana_budget_fail (budget, error);
      if (rule->named)
        continue;
      g_string_printf (name, "r%u", i + 1);
      while (g_hash_table_contains (by_name, name->str))
        g_string_append_c (name, '\'');
      rule->name = liana_syntax_intern (liana_document_syntax (document), name->str);
    }
  return TRUE;
}

const LianaStatement *
liana_document_find (const LianaDocument *document, const char *keyword, const LianaStatement *after)
{
  const LianaStatement *statements = (const LianaStatement *) document->statements->data;
  for (guint i = after ? after - statements + 1 : 0; i < document->statements->len; i++)
    if (g_str_equal (statements[i].keyword, keyword))
      return &statements[i];
  return NULL;
}
