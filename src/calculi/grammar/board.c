#include "calculi/grammar/board.h"

#include "calculi/grammar/extract.h"
#include "calculi/inference/equations-scene.h"

#include <glib/gi18n.h>

#define MAX_DRAWN_EQUATIONS 8
/* A click on what is cut off grants as much again. */
#define MAX_SIDE_NODES 48
#define MAX_SIDE_LEVELS 9
#define MAX_LISTED_BINDINGS 12
#define MAX_BADGE_INDEX 99999
#define CUT_LABEL_CHARS 12
#define BINDING_LABEL_CHARS 70

/* Indexes for liana_item_derive() that no child has. */
#define UNFOLDED_TOP G_MAXUINT32
#define SOLVED_ROOT (G_MAXUINT32 - 1)
#define CUT_OFF (G_MAXUINT32 - 2)

typedef struct
{
  LianaItem place;
  guint count;
} Unfolding;

struct LianaBoard
{
  GHashTable *unfoldings; /* a set of Unfolding, keyed by its place */
};

/* A node of the picture of a term. Its children stand together, further on. */
typedef struct
{
  LianaNonterminal term;
  LianaItem place; /* depends on the path from the root only */
  guint parent, port;
  guint level;    /* below the root, or below the last part that was cut off until a click */
  LianaItem item; /* the place, unless a click would fold it or it is cut off */
  LianaFace face;
  guint first_child, n_children;
  gboolean cut;
} Shown;

LianaBoard *
liana_board_new (void)
{
  LianaBoard *board = g_new (LianaBoard, 1);
  board->unfoldings = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  return board;
}

void
liana_board_free (LianaBoard *board)
{
  g_hash_table_unref (board->unfoldings);
  g_free (board);
}

static gboolean
has_top (gpointer key, gpointer value, gpointer item)
{
  return liana_item_derive (((const Unfolding *) key)->place, UNFOLDED_TOP) == *(const LianaItem *) item;
}

void
liana_board_activate (LianaBoard *board, LianaItem item)
{
  if (g_hash_table_foreach_remove (board->unfoldings, has_top, &item) > 0)
    return;
  Unfolding *unfolding = g_hash_table_lookup (board->unfoldings, &item);
  if (unfolding != NULL)
    unfolding->count++;
  else
    g_hash_table_add (board->unfoldings, g_memdup2 (&(Unfolding){ item, 1 }, sizeof (Unfolding)));
}

static guint
count_unfoldings (const LianaBoard *board, LianaItem place)
{
  const Unfolding *unfolding = board != NULL ? g_hash_table_lookup (board->unfoldings, &place) : NULL;
  return unfolding != NULL ? unfolding->count : 0;
}

static Shown *
shown_at (const GArray *picture, guint index)
{
  return &g_array_index (picture, Shown, index);
}

static gboolean
was_unfolded (const Shown *shown)
{
  return shown->item != shown->place && !shown->cut;
}

/* Breadth first, so that it is the deepest parts that are cut off. */
static GArray *
lay_out (const LianaBoard *board, LianaNames *names, LianaNonterminal root, LianaItem item)
{
  GArray *picture =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (Shown)), &(Shown){ root, item }, 1);
  for (guint i = 0, max_nodes = MAX_SIDE_NODES; i < picture->len; i++)
    {
      Shown shown = *shown_at (picture, i);
      const guint n_unfoldings = count_unfoldings (board, shown.place);
      shown.face = liana_names_face (names, shown.term, n_unfoldings);
      const guint arity = liana_names_face_arity (names, shown.face);
      const gboolean unfolded =
          n_unfoldings > 0 && !shown.face.folded && liana_names_face (names, shown.term, 0).folded;
      shown.item = unfolded ? liana_item_derive (shown.place, UNFOLDED_TOP) : shown.place;
      const LianaItem cut_off = liana_item_derive (shown.place, CUT_OFF);
      if (count_unfoldings (board, cut_off) > 0)
        {
          max_nodes += arity + MAX_SIDE_NODES;
          shown.level = 0;
        }
      shown.cut = arity > 0 && (picture->len + arity > max_nodes || shown.level == MAX_SIDE_LEVELS);
      shown.item = shown.cut ? cut_off : shown.item;
      shown.first_child = picture->len;
      shown.n_children = shown.cut ? 0 : arity;
      *shown_at (picture, i) = shown;
      for (guint j = 0; j < shown.n_children; j++)
        {
          const Shown child = { liana_names_face_child (names, shown.face, j),
                                liana_item_derive (shown.place, j), i, j + 1, shown.level + 1 };
          g_array_append_val (picture, child);
        }
    }
  return picture;
}

static LianaShape
shape_of (LianaGrammar *grammar, const Shown *shown)
{
  static const LianaShape shapes[] = {
    [LIANA_HEAD_FUNCTION] = LIANA_SHAPE_CIRCLE,   [LIANA_HEAD_HOLE] = LIANA_SHAPE_BOX,
    [LIANA_HEAD_VARIABLE] = LIANA_SHAPE_VARIABLE, [LIANA_HEAD_CONTEXT_VARIABLE] = LIANA_SHAPE_VARIABLE,
    [LIANA_HEAD_POWER] = LIANA_SHAPE_ROUNDED,
  };
  return shown->cut || shown->face.folded ? LIANA_SHAPE_TRIANGLE
                                          : shapes[liana_grammar_head (grammar, shown->face.node)];
}

guint
liana_board_add_term (LianaBoard *board, LianaPanel *panel, LianaNames *names, LianaNonterminal node,
                      LianaItem item)
{
  g_autoptr (GArray) picture = lay_out (board, names, node, item);
  const guint top = panel->nodes->len;
  for (guint i = 0; i < picture->len; i++)
    {
      const Shown *shown = shown_at (picture, i);
      g_autofree char *cut_label =
          shown->cut ? liana_names_label (names, shown->term, CUT_LABEL_CHARS) : NULL;
      const LianaSceneNode drawn = {
        .item = shown->item,
        .shape = shape_of (liana_names_grammar (names), shown),
        .label = shown->cut ? cut_label : liana_names_face_label (names, shown->face),
        .name = was_unfolded (shown)
                    ? liana_names_face_label (names, liana_names_face (names, shown->term, 0))
                    : NULL,
        .clickable = board != NULL && (was_unfolded (shown) || shown->face.folded || shown->cut),
      };
      liana_panel_add_node (panel, drawn);
      if (i > 0)
        liana_panel_add_edge (panel, (LianaSceneEdge){ .owner = shown_at (picture, shown->parent)->item,
                                                       .from = top + shown->parent,
                                                       .to = top + i,
                                                       .port = shown->port,
                                                       .arrow = LIANA_ARROW_NONE });
    }
  return top;
}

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
  return lay_out (sheet->board, sheet->names, liana_pairs_sides (sheet->equations)[side],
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
  if (count_drawn (sheet) < sheet->equations->len)
    liana_equations_omit (panel, sheet->equations->len - count_drawn (sheet));
  if (sheet->equations->len == 0)
    liana_panel_add_line (panel, LIANA_ROLE_SOLVED, 0, "%s", _ ("The empty substitution is a unifier."));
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
context_of_child (LianaNames *names, const Shown *shown, guint index)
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
static const Shown *
enter_child (LianaNames *names, const GArray *picture, const Shown *shown, mpz_ptr index)
{
  LianaGrammar *grammar = liana_names_grammar (names);
  g_autoptr (LianaNatural) inside = liana_natural_new ();
  for (guint i = 0; i < shown->n_children; i++)
    {
      const Shown *child = shown_at (picture, shown->first_child + i);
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
mark_subtree (const GArray *picture, const Shown *top, LianaRole role, LianaMarks *marks)
{
  g_autofree gboolean *inside = g_new0 (gboolean, picture->len);
  for (guint i = 0; i < picture->len; i++)
    {
      inside[i] = shown_at (picture, i) == top || inside[shown_at (picture, i)->parent];
      if (inside[i])
        liana_marks_add (marks, shown_at (picture, i)->item, role, NULL);
    }
}

/* The subterm starts inside a name, and may reach down into its arguments. */
static void
mark_arguments (LianaNames *names, const GArray *picture, const Shown *shown, mpz_srcptr index,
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
        mark_subtree (picture, shown_at (picture, shown->first_child + i), role, marks);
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
  const Shown *shown = shown_at (picture, 0);
  for (const Shown *child;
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

/* The nodes (Shown) of all drawn sides, with the number of their side as `parent`. */
static GArray *
lay_out_all (const LianaSheet *sheet)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (Shown));
  for (guint side = 0; side < 2 * count_drawn (sheet); side++)
    {
      g_autoptr (GArray) picture = lay_out_side (sheet, side);
      for (guint i = 0; i < picture->len; i++)
        shown_at (picture, i)->parent = side;
      g_array_append_vals (all, picture->data, picture->len);
    }
  return all;
}

static LianaSymbol
symbol_of (const LianaSheet *sheet, const Shown *shown)
{
  return liana_term_symbol (liana_names_grammar (sheet->names)->terms, shown->face.node);
}

void
liana_sheet_mark_symbol (const LianaSheet *sheet, LianaSymbol symbol, LianaRole role, LianaMarks *marks)
{
  g_autoptr (GArray) all = lay_out_all (sheet);
  for (guint i = 0; i < all->len; i++)
    if (symbol_of (sheet, shown_at (all, i)) == symbol)
      liana_marks_add (marks, shown_at (all, i)->item, role, NULL);
}

int
liana_sheet_find_equation (const LianaSheet *sheet, LianaItem item)
{
  for (guint i = 0; i < count_drawn (sheet); i++)
    if (g_array_index (sheet->items, LianaEquationItems, i).sign == item)
      return i;
  g_autoptr (GArray) all = lay_out_all (sheet);
  for (guint i = 0; i < all->len; i++)
    if (shown_at (all, i)->item == item)
      return shown_at (all, i)->parent / 2;
  return -1;
}

void
liana_sheet_track (const LianaSheet *before, const LianaSheet *after, LianaTrack *track)
{
  g_autoptr (GArray) old = lay_out_all (before);
  g_autoptr (GArray) new = lay_out_all (after);
  g_autoptr (GHashTable) by_item = g_hash_table_new (g_int64_hash, g_int64_equal);
  for (guint i = 0; i < old->len; i++)
    g_hash_table_insert (by_item, &shown_at (old, i)->item, shown_at (old, i));
  for (guint i = 0; i < new->len; i++)
    {
      const Shown *shown = shown_at (new, i), *earlier = g_hash_table_lookup (by_item, &shown->item);
      if (earlier == NULL || symbol_of (before, earlier) != symbol_of (after, shown))
        liana_track_create (track, shown->item);
    }
}

LianaScene *
liana_scene_with_marks (LianaScene *scene, const LianaMarks *marks)
{
  g_autoptr (LianaScene) plain = scene;
  LianaScene *marked = liana_scene_new ();
  liana_scene_embed (marked, plain, 0, 0, marks);
  return marked;
}

LianaScene *
liana_inference_rule_scene (const char *before, const char *after, const char *caption)
{
  LianaScene *scene = liana_scene_new ();
  const char *const formulas[] = { before, after };
  LianaPanel *panels[2];
  for (guint i = 0; i < 2; i++)
    {
      panels[i] = liana_scene_add_panel (scene, (LianaPanel){ .row = i });
      liana_panel_add_node (panels[i],
                            (LianaSceneNode){ .shape = LIANA_SHAPE_ROUNDED, .label = formulas[i] });
    }
  liana_scene_add_link (scene, panels[0], panels[1], LIANA_LINK_STEP, NULL);
  liana_scene_set_caption (scene, "%s", caption);
  return scene;
}
