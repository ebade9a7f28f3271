#include "analysis/assumption.h"

#include "formats/parser.h"

gboolean
liana_read_assumption (const LianaQuestion *question, gboolean *terminates, GError **error)
{
  static const LianaOption options[] = { LIANA_ASSUME_TERMINATION_OPTION, { 0 } };
  *terminates = g_str_equal (liana_settings_get (question->settings, options, options[0].key), "yes");
  for (const LianaStatement *statement = NULL;
       (statement = liana_document_find (question->document, "assume", statement));)
    {
      g_autoptr (LianaSyntax) syntax = liana_syntax_new (statement->body.source);
      LianaParser parser = liana_parser (syntax, statement->body.start, statement->body.end);
      if (!liana_parser_expect (&parser, "termination", error) || !liana_parser_expect_end (&parser, error))
        return FALSE;
      *terminates = TRUE;
    }
  return TRUE;
}
