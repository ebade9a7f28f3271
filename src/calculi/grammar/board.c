#include "calculi/grammar/board.h"

/* A click on what is cut off grants as much again. */
#define MAX_SIDE_NODES 48
#define MAX_SIDE_LEVELS 9
#define CUT_LABEL_CHARS 12

/* Indexes for liana_item_derive() that no child has. */
#define UNFOLDED_TOP G_MAXUINT32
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

static gboolean
was_unfolded (const LianaShown *shown)
{
  return shown->item != shown->place && !shown->cut;
}

/* Breadth first, so that it is the deepest parts that are cut off. */
GArray *
liana_board_lay_out (const LianaBoard *board, LianaNames *names, LianaNonterminal root, LianaItem item)
{
  GArray *picture =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (LianaShown)), &(LianaShown){ root, item }, 1);
  for (guint i = 0, max_nodes = MAX_SIDE_NODES; i < picture->len; i++)
    {
      LianaShown shown = *liana_shown_at (picture, i);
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
      *liana_shown_at (picture, i) = shown;
      for (guint j = 0; j < shown.n_children; j++)
        {
          const LianaShown child = { liana_names_face_child (names, shown.face, j),
                                     liana_item_derive (shown.place, j), i, j + 1, shown.level + 1 };
          g_array_append_val (picture, child);
        }
    }
  return picture;
}

static LianaShape
shape_of (LianaGrammar *grammar, const LianaShown *shown)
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
  g_autoptr (GArray) picture = liana_board_lay_out (board, names, node, item);
  const guint top = panel->nodes->len;
  for (guint i = 0; i < picture->len; i++)
    {
      const LianaShown *shown = liana_shown_at (picture, i);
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
        liana_panel_add_edge (panel, (LianaSceneEdge){ .owner = liana_shown_at (picture, shown->parent)->item,
                                                       .from = top + shown->parent,
                                                       .to = top + i,
                                                       .port = shown->port,
                                                       .arrow = LIANA_ARROW_NONE });
    }
  return top;
}
