#include "core/syntax.h"

#include <string.h>

LianaSyntax *
liana_syntax_new (LianaSource *source)
{
  LianaSyntax *syntax = g_new0 (LianaSyntax, 1);
  syntax->source = liana_source_ref (source);
  syntax->nodes = g_array_new (FALSE, FALSE, sizeof (LianaSyntaxNode));
  syntax->children = g_array_new (FALSE, FALSE, sizeof (guint32));
  syntax->pending = g_array_new (FALSE, FALSE, sizeof (guint32));
  syntax->names = liana_lexicon_new ();
  return syntax;
}

void
liana_syntax_free (LianaSyntax *syntax)
{
  liana_source_unref (syntax->source);
  g_array_unref (syntax->nodes);
  g_array_unref (syntax->children);
  g_array_unref (syntax->pending);
  liana_lexicon_unref (syntax->names);
  g_free (syntax);
}

const char *
liana_syntax_intern (LianaSyntax *syntax, const char *name)
{
  return liana_lexicon_intern (syntax->names, name, strlen (name));
}

void
liana_syntax_push (LianaSyntax *syntax, LianaSyntaxKind kind, const char *name, guint n_children,
                   guint32 start, guint32 end)
{
  g_return_if_fail (n_children <= syntax->pending->len);
  const guint32 index = syntax->nodes->len;
  LianaSyntaxNode node = { name, start, end, syntax->children->len, n_children, index, kind };
  if (n_children > 0)
    {
      guint32 *children = &g_array_index (syntax->pending, guint32, syntax->pending->len - n_children);
      node.first = g_array_index (syntax->nodes, LianaSyntaxNode, children[0]).first;
      g_array_append_vals (syntax->children, children, n_children);
      children[0] = index;
      syntax->pending->len -= n_children - 1;
    }
  else
    g_array_append_val (syntax->pending, index);
  g_array_append_val (syntax->nodes, node);
}

LianaPhrase
liana_syntax_pop (LianaSyntax *syntax)
{
  const guint last = syntax->pending->len - 1;
  const LianaPhrase phrase = { syntax, g_array_index (syntax->pending, guint32, last) };
  g_array_set_size (syntax->pending, last);
  return phrase;
}

LianaRange
liana_phrase_find_name (LianaPhrase phrase, const char *name)
{
  for (LianaPhrase part = { phrase.syntax, liana_phrase_node (phrase)->first }; part.root < phrase.root;
       part.root++)
    if (liana_phrase_node (part)->kind == LIANA_SYNTAX_APPLY
        && g_str_equal (liana_phrase_node (part)->name, name))
      return liana_phrase_range (part);
  return liana_phrase_range (phrase);
}
