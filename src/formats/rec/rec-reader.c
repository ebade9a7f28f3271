/* The format of the Rewrite Engines Competition. An import adds all of another file, once. */
#include "core/error.h"
#include "formats/format.h"
#include "formats/rec/rec-file.h"

#include <glib/gi18n.h>

#define MAX_FILES 256

typedef struct
{
  LianaDocument *document;
  LianaBudget *budget;
  GPtrArray *files;       /* LianaRecFile, each after those it imports */
  GHashTable *opened;     /* the file names, in lower case */
  GHashTable *operations; /* from a name to the file that declares it */
  GHashTable *variables;  /* from a name to its sort */
} Specification;

/* Imports */

/* What is left of a file name without its letter case and the way its accents are encoded. */
static char *
file_key (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *lower = g_utf8_strdown (valid, -1);
  return g_utf8_normalize (lower, -1, G_NORMALIZE_NFC);
}

/* The name is in lower case by the rules of the format, but copies do not always keep to that. */
static char *
find_import (const LianaSource *importer, const char *file_name)
{
  g_autofree char *folder = g_path_get_dirname (importer->path ? importer->path : ".");
  g_autofree char *path = g_build_filename (folder, file_name, NULL);
  if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return g_steal_pointer (&path);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  for (const char *entry; listing && (entry = g_dir_read_name (listing));)
    {
      g_autofree char *key = file_key (entry);
      if (g_str_equal (key, file_name))
        return g_build_filename (folder, entry, NULL);
    }
  return NULL;
}

/* Leaves the file at the first of its imports. */
static gboolean
read_header (LianaRecFile *file, LianaDeclaration *name, GError **error)
{
  if (!liana_rec_file_accept_heading (file, LIANA_REC_HEADER))
    return liana_fail_expecting (error, file->range, _ ("“REC-SPEC”"));
  if (!liana_rec_file_name (file, _ ("the name of the specification"), name, error))
    return FALSE;
  return liana_rec_file_accept (file, ":") || !file->is_name
         || liana_fail_expecting (error, file->range, _ ("“:” or a section such as “SORTS”"));
}

/* Adds the file that the importer names next to `open`, unless it has been opened. */
static gboolean
open_import (Specification *spec, LianaRecFile *importer, GPtrArray *open, GError **error)
{
  LianaDeclaration name;
  if (!liana_rec_file_name (importer, _ ("the name of the specification"), &name, error))
    return FALSE;
  g_autofree char *lower = g_utf8_strdown (name.name, -1);
  g_autofree char *file_name = g_strconcat (lower, ".rec", NULL);
  if (!g_hash_table_add (spec->opened, g_strdup (file_name)))
    return TRUE;
  if (g_hash_table_size (spec->opened) > MAX_FILES)
    return liana_fail_at (error, name.range, _ ("a specification may import at most %u files"), MAX_FILES);

  g_autofree char *path = find_import (name.range.source, file_name);
  if (!path)
    return liana_fail_at (error, name.range, _ ("cannot import %s: there is no file %s in the same folder"),
                          name.name, file_name);
  g_autoptr (LianaSource) source = liana_source_load (path, spec->budget, error);
  if (!source)
    return FALSE;
  LianaRecFile *file = liana_rec_file_new (liana_document_add_syntax (spec->document, source), spec->budget);
  g_ptr_array_add (open, file);
  return read_header (file, &name, error);
}

static gboolean
open_files (Specification *spec, GError **error)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_rec_file_free);
  g_ptr_array_add (open, liana_rec_file_new (liana_document_syntax (spec->document), spec->budget));
  LianaDeclaration name = { 0 };
  if (!read_header (open->pdata[0], &name, error))
    return FALSE;
  spec->document->title = name.name;
  if (spec->document->source->path)
    {
      g_autofree char *own = g_path_get_basename (spec->document->source->path);
      g_hash_table_add (spec->opened, file_key (own));
    }

  while (open->len > 0)
    {
      LianaRecFile *file = open->pdata[open->len - 1];
      if (!file->is_name || file->starts_line)
        g_ptr_array_add (spec->files, g_ptr_array_steal_index (open, open->len - 1));
      else if (!open_import (spec, file, open, error))
        return FALSE;
    }
  return TRUE;
}

/* Declarations */

static void
read_names (LianaRecFile *file, GArray *names)
{
  for (; file->is_name; liana_rec_file_advance (file))
    g_array_append_vals (names, &(LianaDeclaration){ file->text, NULL, file->range }, 1);
}

static gboolean
read_operation (Specification *spec, LianaRecFile *file, GError **error)
{
  GArray *sorts = spec->document->operation_sorts;
  LianaOperation operation = { file->text, file->range, .sorted = TRUE, .first_sort = sorts->len,
                               .n_results = 1 };
  LianaDeclaration result;
  liana_rec_file_advance (file);
  if (!liana_rec_file_expect (file, ":", _ ("“:”"), error))
    return FALSE;
  read_names (file, sorts);
  operation.n_arguments = sorts->len - operation.first_sort;
  if (!liana_rec_file_expect (file, "->", _ ("“->”"), error)
      || !liana_rec_file_name (file, _ ("a sort"), &result, error))
    return FALSE;
  g_array_append_val (sorts, result);
  g_array_append_val (spec->document->operations, operation);
  g_hash_table_insert (spec->operations, (gpointer) operation.name, file);
  return TRUE;
}

static gboolean
read_signature (Specification *spec, LianaRecFile *file, GError **error)
{
  if (liana_rec_file_accept_heading (file, LIANA_REC_SORTS))
    read_names (file, spec->document->sorts);
  for (LianaRecSection section = LIANA_REC_CONS; section <= LIANA_REC_OPNS; section++)
    if (liana_rec_file_accept_heading (file, section))
      while (file->is_name)
        if (!read_operation (spec, file, error))
          return FALSE;
  return TRUE;
}

static gboolean
is_taken (const Specification *spec, const char *name, const char *sort)
{
  const char *known = g_hash_table_lookup (spec->variables, name);
  return g_hash_table_contains (spec->operations, name) || (known && !g_str_equal (known, sort));
}

/* A variable belongs to its file, so it gets primes where another file uses its name otherwise. A
 * clash within one file is left for the signature to report. */
static void
place_variable (Specification *spec, LianaRecFile *file, LianaDeclaration *variable, GHashTable *renamed)
{
  const char *earlier = g_hash_table_lookup (renamed, variable->name);
  g_autoptr (GString) name = g_string_new (earlier ? earlier : variable->name);
  if (!earlier && g_hash_table_lookup (spec->operations, name->str) != file)
    while (is_taken (spec, name->str, variable->sort)
           || (!g_str_equal (name->str, variable->name) && g_hash_table_contains (spec->variables, name->str))
           || g_hash_table_contains (renamed, name->str))
      g_string_append_c (name, '\'');
  const char *unique = liana_syntax_intern (file->syntax, name->str);
  g_hash_table_insert (renamed, (gpointer) variable->name, (gpointer) unique);
  g_hash_table_insert (spec->variables, (gpointer) unique, (gpointer) variable->sort);
  variable->name = unique;
}

static gboolean
read_variables (Specification *spec, LianaRecFile *file, GHashTable *renamed, GError **error)
{
  GArray *variables = spec->document->variables;
  const guint first = variables->len;
  LianaDeclaration sort;
  read_names (file, variables);
  if (!liana_rec_file_expect (file, ":", _ ("“:”"), error)
      || !liana_rec_file_name (file, _ ("a sort"), &sort, error))
    return FALSE;
  for (guint i = first; i < variables->len; i++)
    {
      g_array_index (variables, LianaDeclaration, i).sort = sort.name;
      place_variable (spec, file, &g_array_index (variables, LianaDeclaration, i), renamed);
    }
  return TRUE;
}

/* Rules and terms */

static gboolean
read_condition (Specification *spec, LianaRecFile *file, GHashTable *renamed, GError **error)
{
  LianaEquationSyntax condition = { .relation = LIANA_RELATION_EQUAL, .range = file->range };
  if (!liana_rec_file_term (file, renamed, &condition.left, error))
    return FALSE;
  if (liana_rec_file_accept (file, "<>"))
    condition.relation = LIANA_RELATION_UNEQUAL;
  else if (!liana_rec_file_expect (file, "=", _ ("“=” or “<>”"), error))
    return FALSE;
  if (!liana_rec_file_term (file, renamed, &condition.right, error))
    return FALSE;
  condition.range.end = file->previous_end;
  g_array_append_val (spec->document->conditions, condition);
  return TRUE;
}

static gboolean
read_rule (Specification *spec, LianaRecFile *file, GHashTable *renamed, GError **error)
{
  LianaRuleSyntax rule = { .range = file->range, .first_condition = spec->document->conditions->len };
  if (!liana_rec_file_term (file, renamed, &rule.left, error)
      || !liana_rec_file_expect (file, "->", _ ("“->”"), error)
      || !liana_rec_file_term (file, renamed, &rule.right, error))
    return FALSE;
  /* The next line may be a rule for an operation called `if`. */
  if (!file->starts_line || !g_hash_table_contains (spec->operations, file->text))
    for (; liana_rec_file_accept (file, rule.n_conditions == 0 ? "if" : "and-if"); rule.n_conditions++)
      if (!read_condition (spec, file, renamed, error))
        return FALSE;
  rule.range.end = file->previous_end;
  g_array_append_val (spec->document->rules, rule);
  return TRUE;
}

static gboolean
read_starts (LianaDocument *document, LianaRecFile *file, GError **error)
{
  for (LianaPhrase start; file->is_name; g_array_append_val (document->starts, start))
    if (!liana_rec_file_term (file, NULL, &start, error))
      return FALSE;
  return TRUE;
}

static gboolean
read_body (Specification *spec, LianaRecFile *file, GError **error)
{
  g_autoptr (GHashTable) renamed = g_hash_table_new (g_str_hash, g_str_equal);
  if (liana_rec_file_accept_heading (file, LIANA_REC_VARS))
    while (file->is_name)
      if (!read_variables (spec, file, renamed, error))
        return FALSE;
  if (liana_rec_file_accept_heading (file, LIANA_REC_RULES))
    while (file->is_name)
      if (!read_rule (spec, file, renamed, error))
        return FALSE;
  if (liana_rec_file_accept_heading (file, LIANA_REC_EVAL) && !read_starts (spec->document, file, error))
    return FALSE;

  if (file->opens == LIANA_REC_META)
    return liana_fail_at (
        error, file->range,
        _ ("a META block holds a script that generates terms, and Liana does not run those"));
  if (file->opens < LIANA_REC_META)
    return liana_fail_at (error, file->range,
                          _ ("the sections must come in the order SORTS, CONS, OPNS, VARS, RULES, EVAL"));
  if (!liana_rec_file_accept_heading (file, LIANA_REC_END))
    return liana_fail_expecting (error, file->range, _ ("a section such as “RULES”, or “END-SPEC”"));
  return !*file->text || liana_fail_expecting (error, file->range, _ ("the end of the file"));
}

static LianaDocument *
read_rec (LianaSource *source, LianaBudget *budget, GError **error)
{
  g_autoptr (LianaDocument) document = liana_document_new (source, "rec", "term");
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_rec_file_free);
  g_autoptr (GHashTable) opened = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) operations = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) variables = g_hash_table_new (g_str_hash, g_str_equal);
  Specification spec = { document, budget, files, opened, operations, variables };
  liana_settings_set (document->settings, "strategy", "innermost");

  gboolean good = open_files (&spec, error);
  for (guint i = 0; good && i < files->len; i++)
    good = read_signature (&spec, files->pdata[i], error);
  for (guint i = 0; good && i < files->len; i++)
    good = read_body (&spec, files->pdata[i], error);
  return good && liana_document_name_rules (document, budget, error) ? g_steal_pointer (&document) : NULL;
}

static gboolean
recognise_rec (const char *text)
{
  return g_regex_match_simple ("\\A(?:\\s++|#.*+)*+REC-SPEC\\b", text, G_REGEX_CASELESS, 0);
}

const LianaFormat liana_format_rec = { "rec", recognise_rec, read_rec };
