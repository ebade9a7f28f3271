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

/* What is known of a vertex. From NAMED on, it has been written with the `@` name `note - NAMED`, or with
 * its own. */
enum
{
  UNSEEN,
  SEEN,
  SHARED,
  NAMED
};

/* Neighbours have nearby numbers, so notes on vertices are kept in pages. */
#define PAGE_NOTES 64

typedef struct
{
  const LianaDag *dag;
  LianaPrintFlags flags;
  GString *out;
  GArray *frames;
  gboolean sharing;           /* the notes tell which vertices need a name */
  GHashTable *pages;          /* of notes, by number */
  guint32 *page, page_number; /* the last one used */
  GHashTable *taken;          /* the names that the graph brings along */
  guint32 n_invented;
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

/* printf would take most of the time that writing a large graph needs. */
void
liana_append_integer (GString *out, gint64 number)
{
  char digits[24], *const end = digits + sizeof digits, *first = end;
  for (guint64 rest = number < 0 ? -(guint64) number : (guint64) number; rest > 0 || first == end; rest /= 10)
    *--first = (char) ('0' + rest % 10);
  if (number < 0)
    *--first = '-';
  g_string_append_len (out, first, end - first);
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

void
liana_append_abridged (GString *out, const char *text, gsize length, glong max_chars)
{
  const char *end = text + length;
  if (g_utf8_strlen (text, length) > max_chars)
    {
      g_string_append_len (out, text, g_utf8_offset_to_pointer (text, max_chars / 2) - text);
      g_string_append (out, "…");
      text = g_utf8_offset_to_pointer (end, -max_chars / 3);
    }
  g_string_append_len (out, text, end - text);
}

static guint32 *
note_on (Printer *printer, guint32 vertex)
{
  if (!printer->page || printer->page_number != vertex / PAGE_NOTES)
    {
      gpointer key = GUINT_TO_POINTER (printer->page_number = vertex / PAGE_NOTES);
      printer->page = g_hash_table_lookup (printer->pages, key);
      if (!printer->page)
        g_hash_table_insert (printer->pages, key, printer->page = g_new0 (guint32, PAGE_NOTES));
    }
  return &printer->page[vertex % PAGE_NOTES];
}

static const char *
own_name (const Printer *printer, guint32 vertex)
{
  return printer->dag->name ? printer->dag->name (printer->dag->data, vertex) : NULL;
}

static void
find_shared (Printer *printer, const guint32 *roots, guint n_roots, gboolean leaves_too)
{
  const LianaDag *dag = printer->dag;
  g_autoptr (GArray) work = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_hash_table_remove_all (printer->pages);
  printer->page = NULL;
  printer->sharing = TRUE;
  g_array_append_vals (work, roots, n_roots);
  while (work->len > 0)
    {
      const guint32 vertex = g_array_index (work, guint32, --work->len);
      const guint arity = dag->arity (dag->data, vertex);
      guint32 *note = note_on (printer, vertex);
      if (*note != UNSEEN)
        {
          *note = arity > 0 || leaves_too ? SHARED : SEEN;
          continue;
        }
      *note = SEEN;
      const char *name = own_name (printer, vertex);
      if (name)
        g_hash_table_add (printer->taken, g_strdup (name));
      for (guint i = 0; i < arity; i++)
        g_array_append_vals (work, &(guint32){ dag->successor (dag->data, vertex, i) }, 1);
    }
}

static guint32
invent_name (Printer *printer)
{
  if (g_hash_table_size (printer->taken) == 0)
    return ++printer->n_invented;
  char name[16];
  do
    g_snprintf (name, sizeof name, "%u", ++printer->n_invented);
  while (g_hash_table_contains (printer->taken, name));
  return printer->n_invented;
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
  const char *name = own_name (printer, vertex);
  guint32 *note = name || printer->sharing ? note_on (printer, vertex) : NULL;
  if (name || (note && *note >= SHARED))
    {
      const gboolean known = *note >= NAMED;
      if (!known)
        *note = NAMED + (name ? 0 : invent_name (printer));
      g_string_append_c (printer->out, '@');
      if (name)
        liana_append_name (printer->out, name);
      else
        liana_append_integer (printer->out, *note - NAMED);
      if (known)
        return;
      g_string_append_len (printer->out, ": ", 2);
      level = TIGHTEST;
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
  g_autoptr (GHashTable) pages = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Printer printer = {
    .dag = dag, .flags = flags, .out = out, .frames = frames, .pages = pages, .taken = taken
  };
  if (flags & LIANA_PRINT_SHARING)
    find_shared (&printer, roots, n_roots, TRUE);

  if (max_chars > 0)
    print_roots (&printer, roots, n_roots, 4 * max_chars, G_MAXUINT64);
  else if (printer.sharing || !print_roots (&printer, roots, n_roots, G_MAXSIZE, LIANA_MAX_UNFOLDED_SYMBOLS))
    {
      if (!printer.sharing)
        find_shared (&printer, roots, n_roots, FALSE);
      print_roots (&printer, roots, n_roots, G_MAXSIZE, G_MAXUINT64);
    }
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
