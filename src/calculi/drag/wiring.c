#include "calculi/drag/wiring.h"

#include "calculi/drag/notation.h"
#include "core/error.h"
#include "formats/parser.h"

#include <glib/gi18n.h>

/* A composition whose switchboard is being read. */
typedef struct
{
  LianaComposition *composition;
  LianaRange *wire_ranges; /* by vertex */
} Draft;

/* Reads terms up to the next sign that is no comma, and leaves them pending in the syntax. */
static gboolean
read_terms (LianaParser *parser, guint *count, GError **error)
{
  if (liana_parser_sees (parser, ";") || liana_parser_sees (parser, "]"))
    return TRUE;
  do
    {
      LianaPhrase term;
      if (!liana_parser_expression (parser, &term, error))
        return FALSE;
      g_array_append_val (parser->syntax->pending, term.root);
      (*count)++;
    }
  while (liana_parser_accept (parser, ","));
  return TRUE;
}

/* A drag, whose list of roots may go on after a semicolon with parts that have no root. */
static LianaDrag *
read_operand (LianaParser *parser, LianaTerms *terms, GError **error)
{
  LianaPhrase phrase;
  const guint32 start = parser->token.range.start;
  if (!liana_parser_accept (parser, "["))
    return liana_parser_expression (parser, &phrase, error) ? liana_drag_read (terms, phrase, error) : NULL;

  guint n_roots = 0, n_unrooted = 0;
  if (!read_terms (parser, &n_roots, error)
      || (liana_parser_accept (parser, ";") && !read_terms (parser, &n_unrooted, error))
      || !liana_parser_expect (parser, "]", error))
    return NULL;
  liana_syntax_push (parser->syntax, LIANA_SYNTAX_ROOTS, NULL, n_roots + n_unrooted, start,
                     parser->previous_end);
  LianaDrag *drag = liana_drag_read (terms, liana_syntax_pop (parser->syntax), error);
  if (drag)
    g_array_set_size (drag->roots, n_roots);
  return drag;
}

static LianaComposition *
read_operands (LianaParser *parser, LianaTerms *terms, GError **error)
{
  g_autoptr (LianaDrag) left = read_operand (parser, terms, error);
  if (!left || !liana_parser_expect (parser, "with", error))
    return NULL;
  g_autoptr (LianaDrag) right = read_operand (parser, terms, error);
  return right && liana_parser_expect_end (parser, error) ? liana_composition_new (left, right) : NULL;
}

/* `@name`, or a variable, which stands for the first of its sprouts that has no wire yet. */
static gboolean
read_sprout (LianaParser *parser, const LianaComposition *composition, guint32 *sprout, GError **error)
{
  const gboolean by_name = liana_parser_accept (parser, "@");
  LianaToken name;
  if (!liana_parser_name (parser, _ ("a sprout"), &name, error))
    return FALSE;

  gboolean on_side[2] = { FALSE, FALSE };
  *sprout = LIANA_DRAG_NONE;
  for (guint32 v = liana_drag_size (composition->sum); v-- > 0;)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (composition->sum, v);
      if (!vertex->sprout
          || g_strcmp0 (by_name ? vertex->name : liana_drag_label (composition->sum, v), name.text) != 0)
        continue;
      on_side[v >= composition->n_left] = TRUE;
      if (composition->switchboard[v] == LIANA_DRAG_NONE)
        *sprout = v;
    }
  if (!on_side[0] && !on_side[1])
    return liana_fail_at (error, name.range, _ ("neither drag has a sprout “%s”"), name.text);
  if (on_side[0] && on_side[1])
    return liana_fail_at (error, name.range,
                          _ ("both drags have a sprout “%s”; give one an @ name of its own and use that"),
                          name.text);
  if (*sprout == LIANA_DRAG_NONE)
    return liana_fail_at (error, name.range, _ ("every sprout “%s” has a wire already"), name.text);
  return TRUE;
}

static gboolean
read_wire (LianaParser *parser, Draft *draft, GError **error)
{
  LianaComposition *composition = draft->composition;
  const LianaDrag *sum = composition->sum;
  LianaRange range = parser->token.range;
  guint32 sprout = 0;
  guint64 number = 0;
  if (!read_sprout (parser, composition, &sprout, error)
      || !(liana_parser_accept (parser, "↦") || liana_parser_expect (parser, "->", error))
      || !liana_parser_number (parser, G_MAXUINT32, &number, error))
    return FALSE;
  range.end = parser->previous_end;

  const guint first = sprout < composition->n_left ? composition->n_left_roots : 0;
  const guint end = sprout < composition->n_left ? sum->roots->len : composition->n_left_roots;
  if (number == 0 || number > end - first)
    return liana_fail_at (error, range, _ ("the other drag has no root %u"), (guint) number);
  const guint32 position = first + number - 1;
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    if (composition->switchboard[v] == position)
      return liana_fail_at (error, range,
                            _ ("a switchboard is injective (Definition 5), but root %u has a wire already"),
                            (guint) number);

  composition->switchboard[sprout] = position;
  draft->wire_ranges[sprout] = range;
  return liana_drag_check_sorts (sum, sprout, sum, liana_drag_root (sum, position)->vertex, range, error);
}

static gboolean
read_wires (LianaParser *parser, Draft *draft, GError **error)
{
  if (parser->token.kind == LIANA_TOKEN_END)
    return TRUE;
  do
    if (!read_wire (parser, draft, error))
      return FALSE;
  while (liana_parser_accept (parser, ","));
  return liana_parser_expect_end (parser, error);
}

static guint32
wire_end (const LianaComposition *composition, guint32 sprout)
{
  const guint32 position = composition->switchboard[sprout];
  return position == LIANA_DRAG_NONE ? position : liana_drag_root (composition->sum, position)->vertex;
}

static gboolean
check_compatible (const Draft *draft, guint32 first, guint32 end, GError **error)
{
  const LianaDrag *sum = draft->composition->sum;
  g_autofree guint32 *earlier = liana_drag_map_new (sum->terms->symbols->len);
  for (guint32 v = first; v < end; v++)
    {
      const LianaDragVertex *vertex = liana_drag_vertex (sum, v);
      const guint32 other = earlier[vertex->label];
      earlier[vertex->label] = v;
      if (other != LIANA_DRAG_NONE
          && wire_end (draft->composition, v) != wire_end (draft->composition, other))
        return liana_fail_at (error, draft->wire_ranges[draft->wire_ranges[v].source ? v : other],
                              _ ("a switchboard is compatible (Definition 5), so all sprouts “%s” need wires "
                                 "to roots of one vertex"),
                              liana_drag_label (sum, v));
    }
  return TRUE;
}

static gboolean
check_switchboard (const Draft *draft, GError **error)
{
  const LianaComposition *composition = draft->composition;
  if (!check_compatible (draft, 0, composition->n_left, error)
      || !check_compatible (draft, composition->n_left, liana_drag_size (composition->sum), error))
    return FALSE;

  guint32 first = 0;
  g_autofree guint32 *targets = liana_composition_targets (composition, &first);
  if (targets)
    return TRUE;
  g_autoptr (GString) cycle = g_string_new (liana_drag_label (composition->sum, first));
  guint32 sprout = first;
  do
    {
      sprout = wire_end (composition, sprout);
      g_string_append_printf (cycle, " ↦ %s", liana_drag_label (composition->sum, sprout));
    }
  while (sprout != first);
  return liana_fail_at (error, draft->wire_ranges[first],
                        _ ("a switchboard is well-behaved (Definition 5), but %s is a cycle of sprouts"),
                        cycle->str);
}

/* Reads the `switchboard` statements between one `compose` statement and the next. */
static gboolean
read_switchboard (const LianaDocument *document, LianaSyntax *syntax, const LianaStatement *compose,
                  LianaComposition *composition, GError **error)
{
  g_autofree LianaRange *wire_ranges = g_new0 (LianaRange, liana_drag_size (composition->sum));
  Draft draft = { composition, wire_ranges };
  const LianaStatement *next = liana_document_find (document, "compose", compose);
  for (const LianaStatement *wires = liana_document_find (document, "switchboard", compose);
       wires && (!next || wires < next); wires = liana_document_find (document, "switchboard", wires))
    {
      LianaParser parser = liana_parser (syntax, wires->body.start, wires->body.end);
      if (!read_wires (&parser, &draft, error))
        return FALSE;
    }
  return check_switchboard (&draft, error);
}

gboolean
liana_read_compositions (const LianaDocument *document, LianaTerms *terms, LianaSyntax *syntax,
                         GPtrArray *compositions, GError **error)
{
  const LianaStatement *compose = liana_document_find (document, "compose", NULL);
  const LianaStatement *wires = liana_document_find (document, "switchboard", NULL);
  if (wires && (!compose || wires < compose))
    return liana_fail_at (error, wires->range, _ ("a switchboard needs a “compose” statement above it"));

  for (; compose; compose = liana_document_find (document, "compose", compose))
    {
      LianaParser parser = liana_parser (syntax, compose->body.start, compose->body.end);
      LianaComposition *composition = read_operands (&parser, terms, error);
      if (!composition)
        return FALSE;
      g_ptr_array_add (compositions, composition);
      if (!read_switchboard (document, syntax, compose, composition, error))
        return FALSE;
    }
  return TRUE;
}
