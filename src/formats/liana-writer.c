#include "formats/liana-writer.h"

#include "core/print.h"

static const LianaSyntaxNode *
node_at (gconstpointer syntax, guint32 index)
{
  return liana_phrase_node ((LianaPhrase){ syntax, index });
}

static const char *
syntax_label (gconstpointer syntax, guint32 index)
{
  return node_at (syntax, index)->name;
}

static guint
syntax_arity (gconstpointer syntax, guint32 index)
{
  return node_at (syntax, index)->n_children;
}

static guint32
syntax_successor (gconstpointer syntax, guint32 index, guint child)
{
  return liana_phrase_child ((LianaPhrase){ syntax, index }, child).root;
}

/* Anything but a plain term can only have come from `.liana` text, which is then copied. */
char *
liana_phrase_text (LianaPhrase phrase)
{
  for (guint32 index = liana_phrase_node (phrase)->first; index <= phrase.root; index++)
    if (node_at (phrase.syntax, index)->kind != LIANA_SYNTAX_APPLY)
      return liana_range_text (liana_phrase_range (phrase));
  const LianaDag dag = { phrase.syntax, syntax_label, syntax_arity, syntax_successor };
  return liana_dag_text (&dag, &phrase.root, 1, LIANA_PRINT_INFIX, 0);
}

static void
append_phrase (GString *out, const char *before, LianaPhrase phrase)
{
  g_autofree char *text = liana_phrase_text (phrase);
  g_string_append (g_string_append (out, before), text);
}

static void
append_name (GString *out, const char *before, const char *name)
{
  liana_append_name (g_string_append (out, before), name);
}

static void
append_text (GString *out, const char *before, const char *text)
{
  liana_append_string (g_string_append (out, before), text);
  g_string_append_c (out, '\n');
}

/* Neighbours of one sort share a statement. */
static void
append_declarations (GString *out, const char *keyword, const GArray *declarations)
{
  const LianaDeclaration *all = (const LianaDeclaration *) declarations->data;
  for (guint i = 0; i < declarations->len; i++)
    {
      if (i == 0 || g_strcmp0 (all[i].sort, all[i - 1].sort) != 0)
        g_string_append (out, keyword);
      append_name (out, " ", all[i].name);
      if (i + 1 < declarations->len && g_strcmp0 (all[i].sort, all[i + 1].sort) == 0)
        continue;
      if (all[i].sort)
        append_name (out, ": ", all[i].sort);
      g_string_append_c (out, '\n');
    }
}

static void
append_operation (GString *out, const LianaDocument *document, const LianaOperation *operation)
{
  append_name (out, "op ", operation->name);
  g_string_append_c (out, ':');
  for (guint i = 0; i < operation->n_arguments + operation->n_results; i++)
    {
      append_name (
          out, " ",
          g_array_index (document->operation_sorts, LianaDeclaration, operation->first_sort + i).name);
      if (i + 1 == operation->n_arguments)
        g_string_append (out, " ->");
    }
  g_string_append_c (out, '\n');
}

static void
append_rule (GString *out, const LianaDocument *document, const LianaRuleSyntax *rule)
{
  g_string_append (out, "rule");
  if (rule->named)
    {
      append_name (out, " ", rule->name);
      g_string_append_c (out, ':');
    }
  append_phrase (out, " ", rule->left);
  append_phrase (out, " -> ", rule->right);
  for (guint i = 0; i < rule->n_conditions; i++)
    {
      const LianaEquationSyntax *condition =
          &g_array_index (document->conditions, LianaEquationSyntax, rule->first_condition + i);
      append_phrase (out, i == 0 ? " if " : " and ", condition->left);
      append_phrase (out, condition->relation == LIANA_RELATION_EQUAL ? " = " : " <> ", condition->right);
    }
  g_string_append_c (out, '\n');
}

static void
append_settings (GString *out, LianaSettings *settings)
{
  g_autoptr (GList) keys = g_list_sort (g_hash_table_get_keys (settings), (GCompareFunc) g_strcmp0);
  for (const GList *key = keys; key; key = key->next)
    {
      g_string_append_printf (out, "set %s", (const char *) key->data);
      append_text (out, " ", g_hash_table_lookup (settings, key->data));
    }
}

/* Whether some rule's left side is a variable, or its right side has a variable of its own. */
static gboolean
has_improper_rule (const LianaDocument *document)
{
  g_autoptr (GHashTable) bound_by = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < document->variables->len; i++)
    g_hash_table_insert (bound_by, (gpointer) g_array_index (document->variables, LianaDeclaration, i).name,
                         NULL);
  for (guint i = 0; i < document->rules->len; i++)
    {
      LianaRuleSyntax *rule = &g_array_index (document->rules, LianaRuleSyntax, i);
      const LianaPhrase sides[] = { rule->left, rule->right };
      for (guint side = 0; side < 2; side++)
        for (guint32 index = liana_phrase_node (sides[side])->first; index <= sides[side].root; index++)
          {
            const LianaSyntaxNode *node = node_at (sides[side].syntax, index);
            if (node->kind != LIANA_SYNTAX_APPLY || !g_hash_table_contains (bound_by, node->name))
              continue;
            if (side == 0 ? index == rule->left.root : g_hash_table_lookup (bound_by, node->name) != rule)
              return TRUE;
            g_hash_table_insert (bound_by, (gpointer) node->name, rule);
          }
    }
  return FALSE;
}

static void
append_heading (GString *out, const LianaDocument *document, const char *calculus)
{
  if (document->title)
    append_text (out, "title ", document->title);
  g_auto (GStrv) notes = g_strsplit (document->note->str, "\n", -1);
  for (guint i = 0; notes[i]; i++)
    append_text (out, "note ", notes[i]);
  g_string_append_printf (out, "calculus %s\n", calculus);
  if (document->injective)
    g_string_append (out, "matching injective\n");
  if (document->lenient && has_improper_rule (document))
    g_string_append (out, "allow improper rules\n");
  if (g_str_equal (calculus, document->calculus))
    append_settings (out, document->settings);
}

char *
liana_document_write (const LianaDocument *document, const char *calculus, gboolean with_starts)
{
  GString *out = g_string_new (NULL);
  append_heading (out, document, calculus ? calculus : document->calculus);
  append_declarations (out, "sorts", document->sorts);
  for (guint i = 0; i < document->operations->len; i++)
    if (g_array_index (document->operations, LianaOperation, i).sorted)
      append_operation (out, document, &g_array_index (document->operations, LianaOperation, i));
  append_declarations (out, "vars", document->variables);
  append_declarations (out, "contexts", document->contexts);

  const char *module = NULL;
  for (guint i = 0; i < document->rules->len; i++)
    {
      const LianaRuleSyntax *rule = &g_array_index (document->rules, LianaRuleSyntax, i);
      if (i == 0 || g_strcmp0 (rule->module, module) != 0)
        g_string_append_c (out, '\n');
      if (rule->module && g_strcmp0 (rule->module, module) != 0)
        {
          append_name (out, "module ", module = rule->module);
          g_string_append_c (out, '\n');
        }
      append_rule (out, document, rule);
    }
  for (guint i = 0; with_starts && i < document->starts->len; i++)
    {
      append_phrase (out, i == 0 ? "\nstart " : "start ", g_array_index (document->starts, LianaPhrase, i));
      g_string_append_c (out, '\n');
    }
  return g_string_free (out, FALSE);
}
