#include "formats/problem-writer.h"

#include "core/error.h"
#include "core/print.h"
#include "core/trs.h"
#include "formats/characters.h"

#include <glib/gi18n.h>
#include <string.h>

static LianaTrs *
plain_rules (LianaDocument *document, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTrs) trs = liana_trs_new (document, budget, error);
  for (guint i = 0; trs && i < trs->rules->len; i++)
    {
      const LianaRule *rule = liana_trs_rule (trs, i);
      if (rule->n_conditions > 0)
        liana_fail_at (error, rule->range, _ ("rule %s has a condition, which this format cannot express"),
                       rule->name);
      else if (MAX (liana_term_node (trs->terms, rule->left)->size,
                    liana_term_node (trs->terms, rule->right)->size)
               > LIANA_MAX_UNFOLDED_SYMBOLS)
        liana_fail_at (error, rule->range, _ ("rule %s is too large to write without sharing"), rule->name);
      else
        continue;
      return NULL;
    }
  return g_steal_pointer (&trs);
}

static void
append_ari_name (GString *out, const char *name)
{
  static const char *const reserved[] = { "format", "fun", "rule", "sort", "theory", "define-fun", NULL };
  const gboolean simple =
      !g_ascii_isdigit (*name) && !g_strv_contains (reserved, name)
      && name[strspn (name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "~!@$%^&*_+=<>.?/-")] == '\0';
  g_string_append_printf (out, simple ? " %s" : " |%s|", name);
}

typedef struct
{
  const LianaTerms *terms;
  GString *out;
  guint n_open;
} AriWriter;

static void
close_down_to (AriWriter *writer, guint depth)
{
  for (; writer->n_open > depth; writer->n_open--)
    g_string_append_c (writer->out, ')');
}

static LianaWalk
write_ari_symbol (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  AriWriter *writer = user_data;
  close_down_to (writer, length);
  const gsize name_start = writer->out->len + 1;
  append_ari_name (writer->out, liana_term_name (writer->terms, subterm));
  if (liana_term_arity (writer->terms, subterm) > 0)
    {
      g_string_insert_c (writer->out, name_start, '(');
      writer->n_open++;
    }
  return LIANA_WALK_ENTER;
}

char *
liana_ari_write (LianaDocument *document, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTrs) trs = plain_rules (document, budget, error);
  if (!trs)
    return NULL;
  AriWriter writer = { trs->terms, g_string_new ("(format TRS)\n") };
  for (LianaSymbol symbol = 0; symbol < trs->terms->symbols->len; symbol++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (trs->terms, symbol);
      if (info->variable)
        continue;
      append_ari_name (g_string_append (writer.out, "(fun"), info->name);
      g_string_append_printf (writer.out, " %u)\n", info->arity);
    }
  for (guint i = 0; i < trs->rules->len; i++)
    {
      g_string_append (writer.out, "(rule");
      liana_term_walk (trs->terms, liana_trs_rule (trs, i)->left, write_ari_symbol, &writer);
      liana_term_walk (trs->terms, liana_trs_rule (trs, i)->right, write_ari_symbol, &writer);
      close_down_to (&writer, 0);
      g_string_append (writer.out, ")\n");
    }
  return g_string_free (writer.out, FALSE);
}

static gboolean
is_trs_name (const char *name)
{
  for (const char *at = name; *at; at = g_utf8_next_char (at))
    if (strchr ("()\",|", *at) || liana_is_blank (g_utf8_get_char (at)) || liana_stands_for (at, "->")
        || liana_stands_for (at, "-") || liana_stands_for (at, "'"))
      return FALSE;
  return !strstr (name, "->") && !g_str_equal (name, "==");
}

char *
liana_trs_write (LianaDocument *document, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaTrs) trs = plain_rules (document, budget, error);
  if (!trs)
    return NULL;
  g_autoptr (GString) out = g_string_new ("(VAR");
  for (LianaSymbol symbol = 0; symbol < trs->terms->symbols->len; symbol++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (trs->terms, symbol);
      if (!is_trs_name (info->name))
        {
          liana_fail_at (error, info->first_use, _ ("the name “%s” cannot be written in this format"),
                         info->name);
          return NULL;
        }
      if (info->variable)
        g_string_append_printf (out, " %s", info->name);
    }
  g_string_append (out, ")\n(RULES\n");
  for (guint i = 0; i < trs->rules->len; i++)
    {
      g_autofree char *left =
          liana_term_text (trs->terms, liana_trs_rule (trs, i)->left, LIANA_PRINT_BARE, 0);
      g_autofree char *right =
          liana_term_text (trs->terms, liana_trs_rule (trs, i)->right, LIANA_PRINT_BARE, 0);
      g_string_append_printf (out, "  %s -> %s\n", left, right);
    }
  return g_strconcat (out->str, ")\n", NULL);
}
