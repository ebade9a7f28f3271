/* Reads declarations and commands, and resolves the names that they call. */
#include "formats/gp2/reader.h"

#include <glib/gi18n.h>

/* The declarations of the program, or the local ones of a procedure. */
typedef struct Scope
{
  const struct Scope *outer;
  const LianaGp2Procedure *owner; /* NULL at the top */
  GHashTable *declarations;       /* from name to Declaration */
} Scope;

/* Of a rule or of a procedure. */
typedef struct
{
  LianaRange range; /* of the name */
  const Scope *scope;
  LianaGp2Rule *rule;
  LianaGp2Procedure *procedure;
  const LianaGp2Command *last_set; /* that its rule was put in */
} Declaration;

/* A name in a command, which may be declared further down. */
typedef struct
{
  const char *name;
  LianaRange range;
  const Scope *scope;
  LianaGp2Command *command;
  gboolean in_set;
} Use;

typedef struct
{
  LianaGp2Reader reader;
  Scope *scope;
  GPtrArray *scopes;       /* Scope */
  GPtrArray *declarations; /* Declaration, in the order of the text */
  GArray *uses;            /* Use */
} Parser;

const char *
liana_gp2_keep_text (LianaGp2Reader *reader, const LianaGp2Token *token)
{
  return liana_gp2_program_keep (reader->program, liana_gp2_token_name (token));
}

gboolean
liana_gp2_descend (LianaGp2Reader *reader, GError **error)
{
  return ++reader->nesting <= LIANA_GP2_MAX_NESTING
         || liana_fail_at (error, reader->lexer.token.range, _ ("this is nested more than %d deep"),
                           LIANA_GP2_MAX_NESTING);
}

static gboolean
sees_name (const LianaGp2Lexer *lexer)
{
  static const char *const keywords[] = {
    "if", "try", "then", "else", "or", "skip", "fail", "break", "where"
  };
  for (guint i = 0; i < G_N_ELEMENTS (keywords); i++)
    if (liana_gp2_sees (lexer, keywords[i]))
      return FALSE;
  return lexer->token.kind == LIANA_GP2_TOKEN_NAME;
}

static gboolean
sees_declaration (const LianaGp2Lexer *lexer)
{
  return sees_name (lexer) && (liana_gp2_sees_second (lexer, "=") || liana_gp2_sees_second (lexer, "("));
}

/* Commands */

/* It began at the token `first`, and ends here. */
static LianaGp2Command *
add_command (Parser *parser, LianaGp2CommandKind kind, LianaRange first, gconstpointer children,
             guint n_children)
{
  LianaGp2Program *program = parser->reader.program;
  LianaGp2Command *command = liana_gp2_program_keep (program, g_new (LianaGp2Command, 1));
  *command = (LianaGp2Command){
    kind, liana_gp2_range_since (&parser->reader.lexer, first), program->commands->len,
    liana_gp2_program_keep (program, g_memdup2 (children, n_children * sizeof (gpointer))), n_children
  };
  g_ptr_array_add (program->commands, command);
  return command;
}

static gboolean
read_use (Parser *parser, gboolean in_set, GError **error)
{
  LianaGp2Lexer *lexer = &parser->reader.lexer;
  if (!sees_name (lexer) || liana_gp2_sees_second (lexer, "="))
    return liana_gp2_fail (lexer, in_set ? _ ("the name of a rule") : _ ("a command"), error);
  const Use use = { liana_gp2_keep_text (&parser->reader, &lexer->token), lexer->token.range, parser->scope,
                    .in_set = in_set };
  g_array_append_val (parser->uses, use);
  liana_gp2_advance (lexer);
  return TRUE;
}

/* A name or a set of names. It counts as a rule set until the names are resolved. */
static const LianaGp2Command *
read_call (Parser *parser, GError **error)
{
  LianaGp2Lexer *lexer = &parser->reader.lexer;
  const LianaRange first = lexer->token.range;
  const guint first_use = parser->uses->len;
  const gboolean in_set = liana_gp2_accept (lexer, "{");
  do
    if (!(in_set && liana_gp2_sees (lexer, "}")) && !read_use (parser, in_set, error))
      return NULL;
  while (in_set && liana_gp2_accept (lexer, ","));
  if (in_set && !liana_gp2_expect (lexer, "}", error))
    return NULL;

  LianaGp2Command *command = add_command (parser, LIANA_GP2_RULE_SET, first, NULL, 0);
  command->rules = liana_gp2_program_keep (parser->reader.program,
                                           g_new (const LianaGp2Rule *, parser->uses->len - first_use));
  for (guint i = first_use; i < parser->uses->len; i++)
    g_array_index (parser->uses, Use, i).command = command;
  return command;
}

/* NOLINTBEGIN(misc-no-recursion): liana_gp2_descend() bounds the depth. */

static const LianaGp2Command *read_sequence (Parser *parser, GError **error);

static const LianaGp2Command *
read_simple_block (Parser *parser, GError **error)
{
  LianaGp2Lexer *lexer = &parser->reader.lexer;
  const LianaRange first = lexer->token.range;
  if (liana_gp2_accept (lexer, "skip"))
    return add_command (parser, LIANA_GP2_SKIP, first, NULL, 0);
  if (liana_gp2_accept (lexer, "fail"))
    return add_command (parser, LIANA_GP2_FAIL, first, NULL, 0);
  if (liana_gp2_accept (lexer, "break"))
    return add_command (parser, LIANA_GP2_BREAK, first, NULL, 0);
  if (!liana_gp2_accept (lexer, "("))
    return read_call (parser, error);
  const LianaGp2Command *sequence =
      liana_gp2_descend (&parser->reader, error) ? read_sequence (parser, error) : NULL;
  parser->reader.nesting--;
  return sequence && liana_gp2_expect (lexer, ")", error) ? sequence : NULL;
}

static const LianaGp2Command *
read_block (Parser *parser, GError **error)
{
  const LianaRange first = parser->reader.lexer.token.range;
  const LianaGp2Command *block = read_simple_block (parser, error);
  return block && liana_gp2_accept (&parser->reader.lexer, "!")
             ? add_command (parser, LIANA_GP2_LOOP, first, &block, 1)
             : block;
}

static const LianaGp2Command *
read_branching (Parser *parser, LianaGp2CommandKind kind, LianaRange first, GError **error)
{
  LianaGp2Lexer *lexer = &parser->reader.lexer;
  const LianaGp2Command *parts[3] = { read_block (parser, error) };
  if (!parts[LIANA_GP2_TEST])
    return NULL;
  if (kind == LIANA_GP2_IF && !liana_gp2_sees (lexer, "then"))
    {
      liana_gp2_fail_on_missing (lexer, "then", error);
      return NULL;
    }
  if ((liana_gp2_accept (lexer, "then") && !(parts[LIANA_GP2_THEN] = read_block (parser, error)))
      || (liana_gp2_accept (lexer, "else") && !(parts[LIANA_GP2_ELSE] = read_block (parser, error))))
    return NULL;
  return add_command (parser, kind, first, parts, G_N_ELEMENTS (parts));
}

static const LianaGp2Command *
read_command (Parser *parser, GError **error)
{
  LianaGp2Lexer *lexer = &parser->reader.lexer;
  const LianaRange first = lexer->token.range;
  if (liana_gp2_accept (lexer, "if"))
    return read_branching (parser, LIANA_GP2_IF, first, error);
  if (liana_gp2_accept (lexer, "try"))
    return read_branching (parser, LIANA_GP2_TRY, first, error);
  const LianaGp2Command *choices[2] = { read_block (parser, error) };
  while (choices[0] && liana_gp2_accept (lexer, "or"))
    choices[0] = (choices[1] = read_block (parser, error))
                     ? add_command (parser, LIANA_GP2_OR, first, choices, 2)
                     : NULL;
  return choices[0];
}

static const LianaGp2Command *
read_sequence (Parser *parser, GError **error)
{
  const LianaRange first = parser->reader.lexer.token.range;
  g_autoptr (GPtrArray) commands = g_ptr_array_new ();
  do
    {
      const LianaGp2Command *command = read_command (parser, error);
      if (!command)
        return NULL;
      g_ptr_array_add (commands, (gpointer) command);
    }
  while (liana_gp2_accept (&parser->reader.lexer, ";"));
  return commands->len == 1 ? g_ptr_array_index (commands, 0)
                            : add_command (parser, LIANA_GP2_SEQUENCE, first, commands->pdata, commands->len);
}

/* Declarations */

static void
scope_free (gpointer data)
{
  Scope *scope = data;
  g_hash_table_unref (scope->declarations);
  g_free (scope);
}

static void
open_scope (Parser *parser, const LianaGp2Procedure *owner)
{
  const Scope scope = { parser->scope, owner, g_hash_table_new (g_str_hash, g_str_equal) };
  parser->scope = g_memdup2 (&scope, sizeof scope);
  g_ptr_array_add (parser->scopes, parser->scope);
}

static gboolean read_declarations (Parser *parser, GError **error);

/* Reads what follows the `=`. */
static gboolean
read_procedure (Parser *parser, LianaGp2Procedure *procedure, GError **error)
{
  LianaGp2Lexer *lexer = &parser->reader.lexer;
  Scope *outer = parser->scope;
  if (liana_gp2_accept (lexer, "["))
    {
      open_scope (parser, procedure);
      if (!liana_gp2_descend (&parser->reader, error) || !read_declarations (parser, error)
          || !liana_gp2_expect (lexer, "]", error))
        return FALSE;
      parser->reader.nesting--;
    }
  if (!(procedure->body = read_sequence (parser, error)))
    return FALSE;
  parser->scope = outer;
  return lexer->token.kind == LIANA_GP2_TOKEN_END || liana_gp2_sees (lexer, "]") || sees_declaration (lexer)
         || liana_gp2_fail_on_missing (lexer, ";", error);
}

static Declaration *
declare (Parser *parser, const char *name, LianaRange range, GError **error)
{
  const Declaration *earlier = g_hash_table_lookup (parser->scope->declarations, name);
  if (earlier)
    {
      liana_fail_at (error, range, _ ("%s is declared twice"), name);
      liana_error_relate (error, earlier->range, _ ("the first declaration is here"));
      return NULL;
    }
  Declaration *declaration = g_memdup2 (&(Declaration){ range, parser->scope }, sizeof (Declaration));
  g_ptr_array_add (parser->declarations, declaration);
  g_hash_table_insert (parser->scope->declarations, (gpointer) name, declaration);
  return declaration;
}

static gboolean
read_declaration (Parser *parser, GError **error)
{
  LianaGp2Lexer *lexer = &parser->reader.lexer;
  LianaGp2Program *program = parser->reader.program;
  const LianaRange first = lexer->token.range;
  const gboolean is_main =
      !parser->scope->outer && liana_gp2_sees (lexer, "Main") && liana_gp2_sees_second (lexer, "=");
  const char *name = is_main ? "Main" : liana_gp2_keep_text (&parser->reader, &lexer->token);
  const gboolean capital = g_unichar_isupper (g_utf8_get_char (name));
  Declaration *declaration = declare (parser, name, first, error);
  if (!declaration)
    return FALSE;

  liana_gp2_advance (lexer);
  if (liana_gp2_accept (lexer, "="))
    {
      if (!capital)
        return liana_fail_at (error, first, _ ("the name of a procedure must start with a capital letter"));
      LianaGp2Procedure *procedure = liana_gp2_program_keep (program, g_new (LianaGp2Procedure, 1));
      *procedure = (LianaGp2Procedure){ name, first, program->procedures->len };
      g_ptr_array_add (program->procedures, declaration->procedure = procedure);
      return read_procedure (parser, procedure, error);
    }
  if (capital)
    return liana_gp2_sees (lexer, "(")
               ? liana_fail_at (error, first, _ ("the name of a rule must start with a small letter"))
               : liana_gp2_fail_on_missing (lexer, "=", error);
  LianaGp2Rule *rule = liana_gp2_program_keep (program, g_new (LianaGp2Rule, 1));
  *rule = (LianaGp2Rule){ name, .index = program->rules->len };
  g_ptr_array_add (program->rules, declaration->rule = rule);
  const gboolean read = liana_gp2_read_rule (&parser->reader, rule, error);
  rule->range = liana_gp2_range_since (lexer, first);
  return read;
}

static gboolean
read_declarations (Parser *parser, GError **error)
{
  while (sees_name (&parser->reader.lexer))
    if (!read_declaration (parser, error))
      return FALSE;
  return TRUE;
}

/* NOLINTEND(misc-no-recursion) */

/* Names */

static gboolean
resolve (LianaGp2Program *program, const Use *use, GError **error)
{
  Declaration *found = NULL;
  for (const Scope *scope = use->scope; scope && !found; scope = scope->outer)
    found = g_hash_table_lookup (scope->declarations, use->name);
  if (!found)
    return liana_fail_at (error, use->range, _ ("no rule or procedure named %s is declared here"), use->name);

  LianaGp2Command *command = use->command;
  if (found->rule)
    {
      if (found->last_set != command)
        command->rules[command->n_rules++] = found->rule;
      found->last_set = command;
      return TRUE;
    }
  if (use->in_set)
    return liana_fail_at (error, use->range, _ ("a set may hold only rules, but %s is a procedure"),
                          use->name);
  command->kind = LIANA_GP2_CALL;
  command->procedure = found->procedure;
  command->children =
      liana_gp2_program_keep (program, g_memdup2 (&found->procedure->body, sizeof (gpointer)));
  command->n_children = 1;
  return TRUE;
}

static const char **
name_of (const Declaration *declaration)
{
  return declaration->rule ? &declaration->rule->name : &declaration->procedure->name;
}

/* A local name that is also used elsewhere becomes Procedure.name. */
static void
qualify_names (const Parser *parser)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) repeated = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < parser->declarations->len; i++)
    {
      gpointer name = (gpointer) *name_of (g_ptr_array_index (parser->declarations, i));
      if (!g_hash_table_add (seen, name))
        g_hash_table_add (repeated, name);
    }
  for (guint i = 0; i < parser->declarations->len; i++)
    {
      const Declaration *declaration = g_ptr_array_index (parser->declarations, i);
      const char **name = name_of (declaration);
      if (declaration->scope->owner && g_hash_table_contains (repeated, *name))
        *name = liana_gp2_program_keep (parser->reader.program,
                                        g_strconcat (declaration->scope->owner->name, ".", *name, NULL));
    }
}

static gboolean
read_program (Parser *parser, GError **error)
{
  LianaGp2Program *program = parser->reader.program;
  const LianaRange first = parser->reader.lexer.token.range;
  open_scope (parser, NULL);
  if (!read_declarations (parser, error))
    return FALSE;
  if (parser->reader.lexer.token.kind != LIANA_GP2_TOKEN_END)
    return liana_gp2_fail (&parser->reader.lexer, _ ("a rule or a procedure"), error);

  const Declaration *main_declaration = g_hash_table_lookup (parser->scope->declarations, "Main");
  if (!main_declaration)
    return liana_fail_at (error, first, _ ("the program has no Main: add a line such as “Main = rule!”"));
  program->main = main_declaration->procedure;
  for (guint i = 0; i < parser->uses->len; i++)
    if (!resolve (program, &g_array_index (parser->uses, Use, i), error))
      return FALSE;
  qualify_names (parser);
  return liana_gp2_check_calls (program, error);
}

static LianaGp2Program *
read_source (LianaSource *source, gboolean any_case, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaGp2Program) program = liana_gp2_program_new ();
  g_autoptr (GPtrArray) scopes = g_ptr_array_new_with_free_func (scope_free);
  g_autoptr (GPtrArray) declarations = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray) uses = g_array_new (FALSE, FALSE, sizeof (Use));
  Parser parser = { { liana_gp2_lexer (source, budget), program }, NULL, scopes, declarations, uses };
  parser.reader.lexer.any_case = any_case;
  return read_program (&parser, error) ? g_steal_pointer (&program) : NULL;
}

/* `Fail` is a good name for a procedure, so keywords in another case count only on a second reading. Of two
 * errors, the later one comes from the reading that was meant. */
LianaGp2Program *
liana_gp2_read_program (LianaSource *source, LianaBudget *budget, GError **error)
{
  g_autoptr (GError) strict = NULL, lenient = NULL;
  LianaGp2Program *program = read_source (source, FALSE, budget, &strict);
  if (!program)
    program = read_source (source, TRUE, budget, &lenient);
  if (!program)
    g_propagate_error (error, liana_error_range (lenient).start > liana_error_range (strict).start
                                  ? g_steal_pointer (&lenient)
                                  : g_steal_pointer (&strict));
  return program;
}
