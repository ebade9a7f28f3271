#include "render/layout/space.h"

#define CELL_SIZE 48.0
/* A cell with this many boxes has no room worth looking for. */
#define HOPELESS 200

typedef struct
{
  LianaRect box;
  float weight;
  guint owner;
  int column, row;
  guint next; /* in its bucket, as an index + 1 */
} Entry;

/* A box is entered in each cell of a square grid that it touches, and cells are hashed. */
struct LianaSpace
{
  GArray *entries;
  guint *buckets;
  guint mask;
};

LianaSpace *
liana_space_new (guint expected)
{
  LianaSpace *space = g_new (LianaSpace, 1);
  space->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  space->mask = (8u << g_bit_storage (expected)) - 1;
  space->buckets = g_new0 (guint, space->mask + 1);
  return space;
}

void
liana_space_free (LianaSpace *space)
{
  g_array_unref (space->entries);
  g_free (space->buckets);
  g_free (space);
}

static int
cell_of (double coordinate)
{
  double cell = CLAMP (coordinate / CELL_SIZE, -1e8, 1e8);
  return (int) cell - (cell < 0);
}

static guint *
bucket_of (const LianaSpace *space, int column, int row)
{
  return &space->buckets[((guint) column * 73856093u ^ (guint) row * 19349663u) & space->mask];
}

void
liana_space_add (LianaSpace *space, LianaRect box, double weight, guint owner)
{
  for (int row = cell_of (box.y); row <= cell_of (box.y + box.height); row++)
    for (int column = cell_of (box.x); column <= cell_of (box.x + box.width); column++)
      {
        guint *bucket = bucket_of (space, column, row);
        Entry entry = { box, (float) weight, owner, column, row, *bucket };
        g_array_append_val (space->entries, entry);
        *bucket = space->entries->len;
      }
}

/* Two boxes may share several cells. They count in the one where their overlap begins. */
static gboolean
counts_in_cell (const Entry *entry, LianaRect box, int column, int row)
{
  return entry->column == column && entry->row == row && liana_rect_overlaps (entry->box, box)
         && cell_of (MAX (box.x, entry->box.x)) == column && cell_of (MAX (box.y, entry->box.y)) == row;
}

double
liana_space_cost (const LianaSpace *space, LianaRect box, guint owner, guint other_owner)
{
  double cost = 0;
  int last_row = cell_of (box.y + box.height), last_column = cell_of (box.x + box.width);
  for (int row = cell_of (box.y); row <= last_row; row++)
    for (int column = cell_of (box.x); column <= last_column; column++)
      for (guint at = *bucket_of (space, column, row), seen = 0; at > 0; seen++)
        {
          if (seen == HOPELESS)
            return cost + HOPELESS;
          const Entry *entry = &g_array_index (space->entries, Entry, at - 1);
          gboolean left_out =
              entry->owner != LIANA_NO_OWNER && (entry->owner == owner || entry->owner == other_owner);
          if (!left_out && counts_in_cell (entry, box, column, row))
            cost += entry->weight;
          at = entry->next;
        }
  return cost;
}
