#include "core/print.h"

#include <string.h>

enum
{
  LOOSEST,
  SUM,
  PRODUCT,
  TIGHTEST
};

typedef struct
{
  guint32 vertex, next, arity;
  guint8 level; /* as an infix operator, or 0 */
  gboolean bracketed;
} Frame;

typedef struct
{
  const LianaDag *dag;
  LianaPrintFlags flags;
  GString *out;
  GArray *frames;
  GHashTable *shared;  /* the vertices that need a name; NULL without sharing */
  GHashTable *written; /* from vertex to the name it was given */
  GHashTable *taken;   /* the names that the graph brings along */
  guint n_invented;
  guint64 n_symbols;
  const char *plain_label; /* the last label seen to need no bars */
} Printer;

gboolean
liana_is_name_character (gunichar character)
{
  if (character < 0x80)
    return g_ascii_isalnum (character) || character == '_' || character == '\'';
  return g_unichar_isalnum (character) || g_unichar_ismark (character);
}

static gboolean
is_plain_name (const char *name)
{
  for (const char *at = name; *at; at = g_utf8_next_char (at))
    if (!liana_is_name_character ((guchar) *at < 0x80 ? (gunichar) *at : g_utf8_get_char (at)))
      return FALSE;
  return *name != '\0';
}

static guint
operator_level (const char *name)
{
  if (name[0] == '\0' || name[1] != '\0')
    return 0;
  return *name == '+' || *name == '-' ? SUM : *name == '*' || *name == '/' ? PRODUCT : 0;
}

void
liana_append_name (GString *out, const char *name)
{
  if (is_plain_name (name))
    g_string_append (out, name);
  else
    g_string_append_printf (out, "|%s|", name);
}

void
liana_append_string (GString *out, const char *text)
{
  g_string_append_c (out, '"');
  for (const char *at = text; *at; at++)
    {
      if (*at == '"' || *at == '\\' || *at == '\n')
        g_string_append_c (out, '\\');
      g_string_append_c (out, *at == '\n' ? 'n' : *at);
    }
  g_string_append_c (out, '"');
}

char *
liana_shorten (const char *text, gsize max_chars)
{
  const char *end = text;
  for (gsize i = 1; i < max_chars && *end; i++)
    end = g_utf8_next_char (end);
  if (!*end || !*g_utf8_next_char (end))
    return g_strdup (text);
  return g_strdup_printf ("%.*s…", (int) (end - text), text);
}

static void
find_shared (Printer *printer, const guint32 *roots, guint n_roots, gboolean leaves_too)
{
  const LianaDag *dag = printer->dag;
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) work = g_array_new (FALSE, FALSE, sizeof (guint32));
  printer->shared = g_hash_table_new (NULL, NULL);
  g_array_append_vals (work, roots, n_roots);
  while (work->len > 0)
    {
      const guint32 vertex = g_array_index (work, guint32, work->len - 1);
      const guint arity = dag->arity (dag->data, vertex);
      g_array_set_size (work, work->len - 1);
      if (!g_hash_table_add (seen, GUINT_TO_POINTER (vertex)))
        {
          if (arity > 0 || leaves_too)
            g_hash_table_add (printer->shared, GUINT_TO_POINTER (vertex));
          continue;
        }
      const char *name = dag->name ? dag->name (dag->data, vertex) : NULL;
      if (name)
        g_hash_table_add (printer->taken, g_strdup (name));
      for (guint i = 0; i < arity; i++)
        {
          const guint32 successor = dag->successor (dag->data, vertex, i);
          g_array_append_val (work, successor);
        }
    }
}

static char *
choose_name (Printer *printer, guint32 vertex)
{
  const char *own = printer->dag->name ? printer->dag->name (printer->dag->data, vertex) : NULL;
  if (own || !printer->shared || !g_hash_table_contains (printer->shared, GUINT_TO_POINTER (vertex)))
    return g_strdup (own);
  char name[16];
  do
    g_snprintf (name, sizeof name, "%u", ++printer->n_invented);
  while (g_hash_table_contains (printer->taken, name));
  return g_strdup (name);
}

static void
append_label (Printer *printer, const char *label, guint arity)
{
  if (label == printer->plain_label || printer->flags & LIANA_PRINT_BARE
      || (arity > 0 && operator_level (label)))
    g_string_append (printer->out, label);
  else if (is_plain_name (label))
    g_string_append (printer->out, printer->plain_label = label);
  else
    liana_append_name (printer->out, label);
}

/* Writes the beginning of a vertex that stands where operators below `level` need brackets. */
static void
open_vertex (Printer *printer, guint32 vertex, guint level)
{
  const LianaDag *dag = printer->dag;
  printer->n_symbols++;
  if (printer->shared || dag->name)
    {
      const char *known = g_hash_table_lookup (printer->written, GUINT_TO_POINTER (vertex));
      char *name = known ? NULL : choose_name (printer, vertex);
      if (known || name)
        {
          g_string_append_c (printer->out, '@');
          liana_append_name (printer->out, known ? known : name);
          if (known)
            return;
          g_hash_table_insert (printer->written, GUINT_TO_POINTER (vertex), name);
          g_string_append (printer->out, ": ");
          level = TIGHTEST;
        }
    }

  const char *label = dag->label (dag->data, vertex);
  Frame frame = { .vertex = vertex, .arity = dag->arity (dag->data, vertex) };
  frame.level = printer->flags & LIANA_PRINT_INFIX && frame.arity == 2 ? operator_level (label) : 0;
  frame.bracketed = frame.level ? frame.level < level : frame.arity > 0;
  if (!frame.level)
    append_label (printer, label, frame.arity);
  if (frame.bracketed)
    g_string_append_c (printer->out, '(');
  if (frame.arity > 0)
    g_array_append_val (printer->frames, frame);
}

static void
continue_vertex (Printer *printer)
{
  const LianaDag *dag = printer->dag;
  Frame *frame = &g_array_index (printer->frames, Frame, printer->frames->len - 1);
  if (frame->next == frame->arity)
    {
      if (frame->bracketed)
        g_string_append_c (printer->out, ')');
      g_array_set_size (printer->frames, printer->frames->len - 1);
      return;
    }
  const guint index = frame->next++;
  if (index > 0 && frame->level)
    g_string_append_printf (printer->out, " %s ", dag->label (dag->data, frame->vertex));
  else if (index > 0)
    g_string_append_len (printer->out, ", ", 2);
  open_vertex (printer, dag->successor (dag->data, frame->vertex, index),
               frame->level ? frame->level + (index > 0 || printer->flags & LIANA_PRINT_GROUPED) : LOOSEST);
}

/* FALSE if it stopped at one of the limits. */
static gboolean
print_roots (Printer *printer, const guint32 *roots, guint n_roots, gsize max_bytes, guint64 max_symbols)
{
  const gboolean listed = n_roots != 1 || printer->flags & LIANA_PRINT_LIST;
  g_string_assign (printer->out, listed ? "[" : "");
  g_array_set_size (printer->frames, 0);
  g_hash_table_remove_all (printer->written);
  for (guint i = 0; i < n_roots; i++)
    {
      if (i > 0)
        g_string_append (printer->out, ", ");
      open_vertex (printer, roots[i], LOOSEST);
      while (printer->out->len <= max_bytes && printer->n_symbols <= max_symbols && printer->frames->len > 0)
        continue_vertex (printer);
      if (printer->out->len > max_bytes || printer->n_symbols > max_symbols)
        return FALSE;
    }
  if (listed)
    g_string_append_c (printer->out, ']');
  return TRUE;
}

char *
liana_dag_text (const LianaDag *dag, const guint32 *roots, guint n_roots, LianaPrintFlags flags,
                gsize max_chars)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_autoptr (GHashTable) written = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Printer printer = {
    .dag = dag, .flags = flags, .out = out, .frames = frames, .written = written, .taken = taken
  };
  if (flags & LIANA_PRINT_SHARING)
    find_shared (&printer, roots, n_roots, TRUE);

  if (max_chars > 0)
    print_roots (&printer, roots, n_roots, 4 * max_chars, G_MAXUINT64);
  else if (printer.shared || !print_roots (&printer, roots, n_roots, G_MAXSIZE, LIANA_MAX_UNFOLDED_SYMBOLS))
    {
      if (!printer.shared)
        find_shared (&printer, roots, n_roots, FALSE);
      print_roots (&printer, roots, n_roots, G_MAXSIZE, G_MAXUINT64);
    }
  g_clear_pointer (&printer.shared, g_hash_table_unref);
  return max_chars > 0 ? liana_shorten (out->str, max_chars) : g_string_free (g_steal_pointer (&out), FALSE);
}

static const char *
term_label (gconstpointer terms, guint32 term)
{
  return liana_term_name (terms, term);
}

static guint
term_arity (gconstpointer terms, guint32 term)
{
  return liana_term_arity (terms, term);
}

static guint32
term_successor (gconstpointer terms, guint32 term, guint index)
{
  return liana_term_argument (terms, term, index);
}

LianaDag
liana_terms_dag (const LianaTerms *terms)
{
  return (LianaDag){ terms, term_label, term_arity, term_successor, NULL };
}

char *
liana_term_text (const LianaTerms *terms, LianaTerm term, LianaPrintFlags flags, gsize max_chars)
{
  const LianaDag dag = liana_terms_dag (terms);
  if (max_chars == 0 && liana_term_node (terms, term)->size > LIANA_MAX_UNFOLDED_SYMBOLS)
    flags |= LIANA_PRINT_SHARING;
  return liana_dag_text (&dag, &term, 1, flags, max_chars);
}

char *
liana_term_label (const LianaTerms *terms, LianaTerm term)
{
  return liana_term_text (terms, term, LIANA_PRINT_READABLE, LIANA_LABEL_CHARS);
}
