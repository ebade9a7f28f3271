#include "calculi/grammar/sheet.h"

#include "calculi/grammar/extract.h"
#include "calculi/inference/equations-scene.h"

#define MAX_DRAWN_EQUATIONS 8
#define MAX_LISTED_BINDINGS 12
#define MAX_BADGE_INDEX 99999
#define BINDING_LABEL_CHARS 70
/* An index for liana_item_derive() that no child has. */
#define SOLVED_ROOT (G_MAXUINT32 - 1)

LianaEquationItems
liana_equation_items (LianaItem sign)
{
  return (LianaEquationItems){ sign, { liana_item_derive (sign, 0), liana_item_derive (sign, 1) } };
}

GArray *
liana_equation_items_new (guint n_equations)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (LianaEquationItems));
  for (guint i = 0; i < n_equations; i++)
    {
      const LianaEquationItems next = liana_equation_items (i + 1);
      g_array_append_val (items, next);
    }
  return items;
}

static LianaItem
side_item (const LianaSheet *sheet, guint equation, guint side)
{
  return g_array_index (sheet->items, LianaEquationItems, equation).sides[side];
}

static guint
count_drawn (const LianaSheet *sheet)
{
  return MIN (sheet->equations->len, MAX_DRAWN_EQUATIONS);
}

/* Sides are numbered through all equations. */
static GArray *
lay_out_side (const LianaSheet *sheet, guint side)
{
  return liana_board_lay_out (sheet->board, sheet->names, liana_pairs_sides (sheet->equations)[side],
                              side_item (sheet, side / 2, side % 2));
}

static void
add_equations (const LianaSheet *sheet, LianaScene *scene, LianaRole role)
{
  LianaPanel *panel = liana_equations_panel (scene);
  for (guint i = 0; i < count_drawn (sheet); i++)
    {
      const LianaPair sides = liana_pair_at (sheet->equations, i);
      const guint left =
          liana_board_add_term (sheet->board, panel, sheet->names, sides.left, side_item (sheet, i, 0));
      const guint right =
          liana_board_add_term (sheet->board, panel, sheet->names, sides.right, side_item (sheet, i, 1));
      liana_equations_join (panel, g_array_index (sheet->items, LianaEquationItems, i).sign, left, right,
                            role);
    }
  liana_equations_finish (panel, count_drawn (sheet), sheet->equations->len);
}

void
liana_sheet_add_equations (const LianaSheet *sheet, LianaScene *scene)
{
  add_equations (sheet, scene, LIANA_ROLE_PLAIN);
}

void
liana_sheet_add_solved (const LianaSheet *sheet, LianaScene *scene, const GArray *solved)
{
  g_autoptr (GArray) items = liana_equation_items_new (0);
  for (guint i = 0; i < MIN (solved->len, MAX_DRAWN_EQUATIONS); i++)
    {
      const LianaSymbol variable =
          liana_grammar_head_symbol (liana_names_grammar (sheet->names), liana_pair_at (solved, i).left);
      const LianaEquationItems next = liana_equation_items (liana_item_derive (variable, SOLVED_ROOT));
      g_array_append_val (items, next);
    }
  add_equations (&(LianaSheet){ sheet->board, sheet->names, solved, items }, scene, LIANA_ROLE_SOLVED);
}

void
liana_sheet_add_bindings (const LianaSheet *sheet, LianaPanel *panel, const GArray *bindings)
{
  const LianaTerms *terms = liana_names_grammar (sheet->names)->terms;
  for (guint i = 0; i < MIN (bindings->len, MAX_LISTED_BINDINGS); i++)
    {
      g_autofree char *value =
          liana_names_label (sheet->names, liana_pair_at (bindings, i).right, BINDING_LABEL_CHARS);
      liana_substitution_panel_bind (panel, liana_term_name (terms, liana_pair_at (bindings, i).left), value);
    }
  if (bindings->len > MAX_LISTED_BINDINGS)
    liana_panel_add_line (panel, LIANA_ROLE_FAINT, 0, "…");
}

/* What is around a child, or LIANA_NO_TERM if that is not known. */
static LianaNonterminal
context_of_child (LianaNames *names, const LianaShown *shown, guint index)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  if (!shown->face.folded)
    return liana_grammar_with_child (grammar, shown->face.node, index, grammar->hole);
  return shown->face.context != LIANA_NO_TERM
             ? shown->face.context
             : liana_rules_context_of_argument (liana_names_rules (names), shown->face.node, index,
                                                shown->term);
}

/* The child that holds `index`, which becomes an index into it; or NULL if the node hides it. */
static const LianaShown *
enter_child (LianaNames *names, const GArray *picture, const LianaShown *shown, mpz_ptr index)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  g_autoptr (LianaNatural) inside = liana_natural_new ();
  for (guint i = 0; i < shown->n_children; i++)
    {
      const LianaShown *child = liana_shown_at (picture, shown->first_child + i);
      const LianaNonterminal context = context_of_child (names, shown, i);
      if (context == LIANA_NO_TERM)
        break;
      mpz_sub (inside, index, liana_grammar_hole_index (grammar, context));
      if (mpz_sgn (inside) >= 0 && mpz_cmp (inside, liana_grammar_size (grammar, child->term)) < 0)
        {
          mpz_set (index, inside);
          return child;
        }
    }
  return NULL;
}

static void
mark_subtree (const GArray *picture, const LianaShown *top, LianaRole role, LianaMarks *marks)
{
  g_autofree gboolean *inside = g_new0 (gboolean, picture->len);
  for (guint i = 0; i < picture->len; i++)
    {
      inside[i] = liana_shown_at (picture, i) == top || inside[liana_shown_at (picture, i)->parent];
      if (inside[i])
        liana_marks_add (marks, liana_shown_at (picture, i)->item, role, NULL);
    }
}

/* The subterm starts inside a name, and may reach down into its arguments. */
static void
mark_arguments (LianaNames *names, const GArray *picture, const LianaShown *shown, mpz_srcptr index,
                LianaRole role, LianaMarks *marks)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  mpz_srcptr size = liana_grammar_size (grammar, liana_grammar_subterm (grammar, shown->term, index));
  g_autoptr (LianaNatural) distance = liana_natural_new ();
  for (guint i = 0; i < shown->n_children; i++)
    {
      const LianaNonterminal context = context_of_child (names, shown, i);
      if (context == LIANA_NO_TERM)
        break;
      mpz_sub (distance, liana_grammar_hole_index (grammar, context), index);
      if (mpz_sgn (distance) >= 0 && mpz_cmp (distance, size) < 0)
        mark_subtree (picture, liana_shown_at (picture, shown->first_child + i), role, marks);
    }
}

LianaItem
liana_sheet_mark (const LianaSheet *sheet, guint equation, guint side, mpz_srcptr index, gboolean top_only,
                  LianaRole role, LianaMarks *marks)
{
  if (equation >= count_drawn (sheet))
    return LIANA_NO_ITEM;
  g_autoptr (GArray) picture = lay_out_side (sheet, 2 * equation + side);
  g_autoptr (LianaNatural) rest = index != NULL ? liana_natural_copy (index) : liana_natural_new ();
  const LianaShown *shown = liana_shown_at (picture, 0);
  for (const LianaShown *child;
       mpz_sgn (rest) > 0 && (child = enter_child (sheet->names, picture, shown, rest)) != NULL;)
    shown = child;

  const gboolean hidden = mpz_sgn (rest) > 0;
  if (!top_only && hidden)
    mark_arguments (sheet->names, picture, shown, rest, role, marks);
  else if (!top_only)
    mark_subtree (picture, shown, role, marks);
  g_autofree char *badge =
      hidden && mpz_cmp_ui (index, MAX_BADGE_INDEX) < 0 ? liana_index_label (index) : NULL;
  liana_marks_add (marks, shown->item, role, badge);
  return shown->item;
}

/* The nodes (LianaShown) of all drawn sides, with the number of their side as `parent`. */
static GArray *
lay_out_all (const LianaSheet *sheet)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (LianaShown));
  for (guint side = 0; side < 2 * count_drawn (sheet); side++)
    {
      g_autoptr (GArray) picture = lay_out_side (sheet, side);
      for (guint i = 0; i < picture->len; i++)
        liana_shown_at (picture, i)->parent = side;
      g_array_append_vals (all, picture->data, picture->len);
    }
  return all;
}

static LianaSymbol
symbol_of (const LianaSheet *sheet, const LianaShown *shown)
{
  return liana_term_symbol (liana_names_grammar (sheet->names)->terms, shown->face.node);
}

void
liana_sheet_mark_symbol (const LianaSheet *sheet, LianaSymbol symbol, LianaRole role, LianaMarks *marks)
{
  g_autoptr (GArray) all = lay_out_all (sheet);
  for (guint i = 0; i < all->len; i++)
    if (symbol_of (sheet, liana_shown_at (all, i)) == symbol)
      liana_marks_add (marks, liana_shown_at (all, i)->item, role, NULL);
}

int
liana_sheet_find_equation (const LianaSheet *sheet, LianaItem item)
{
  for (guint i = 0; i < count_drawn (sheet); i++)
    if (g_array_index (sheet->items, LianaEquationItems, i).sign == item)
      return i;
  g_autoptr (GArray) all = lay_out_all (sheet);
  for (guint i = 0; i < all->len; i++)
    if (liana_shown_at (all, i)->item == item)
      return liana_shown_at (all, i)->parent / 2;
  return -1;
}

void
liana_sheet_track (const LianaSheet *before, const LianaSheet *after, LianaTrack *track)
{
  g_autoptr (GArray) old = lay_out_all (before);
  g_autoptr (GArray) new = lay_out_all (after);
  g_autoptr (GHashTable) by_item = g_hash_table_new (g_int64_hash, g_int64_equal);
  for (guint i = 0; i < old->len; i++)
    g_hash_table_insert (by_item, &liana_shown_at (old, i)->item, liana_shown_at (old, i));
  for (guint i = 0; i < new->len; i++)
    {
      const LianaShown *shown = liana_shown_at (new, i),
                       *earlier = g_hash_table_lookup (by_item, &shown->item);
      if (earlier == NULL || symbol_of (before, earlier) != symbol_of (after, shown))
        liana_track_create (track, shown->item);
    }
}
