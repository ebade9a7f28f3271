#include "calculi/jungle/folding.h"

#include "calculi/term/pair-set.h"

/* A comparison this short is not worth a table of the pairs it has seen. */
#define SHORT_COMPARISON 64

/* A hash table of nodes by the label and the targets of their hyperedges, chained through `next`. */
struct LianaFolder
{
  LianaJungle *jungle;
  LianaNode *buckets;
  guint n_buckets;
  GArray *entries; /* Entry, by node */
  GArray *waiting; /* LianaNode */
};

typedef enum
{
  ABSENT,
  WAITING,
  FILED,
} Filing;

typedef struct
{
  Filing filing;
  guint32 hash;
  LianaNode next;
} Entry;

static guint32
hash_edge (const LianaJungle *jungle, LianaNode node)
{
  const LianaJungleNode *source = liana_jungle_node (jungle, node);
  guint64 hash = liana_item_derive (source->symbol, 0);
  for (guint i = 0; i < source->arity; i++)
    hash = liana_item_derive (hash, liana_jungle_target (jungle, node, i));
  return hash;
}

/* By rank, the rank of the next node that it can be folded with, or 0. */
static guint *
chain_twins (const LianaJunglePlaces *places)
{
  const LianaNode *order = (const LianaNode *) places->order->data;
  const gsize mask = ((gsize) 2 << g_bit_storage (places->order->len)) - 1;
  g_autofree guint *earliest = g_new0 (guint, mask + 1);
  guint *next = g_new (guint, places->order->len);
  for (guint rank = places->order->len; rank-- > 0;)
    {
      gsize slot = hash_edge (places->jungle, order[rank]) & mask;
      while (earliest[slot] && !liana_jungle_can_fold (places->jungle, order[rank], order[earliest[slot]]))
        slot = (slot + 1) & mask;
      next[rank] = earliest[slot];
      earliest[slot] = rank;
    }
  return next;
}

void
liana_jungle_foreach_fold (const LianaJunglePlaces *places, LianaFoldFunc func, gpointer user_data,
                           LianaBudget *budget)
{
  const LianaNode *order = (const LianaNode *) places->order->data;
  g_autofree guint *next = chain_twins (places);
  for (guint rank = 0; rank < places->order->len; rank++)
    for (guint twin = next[rank]; twin; twin = next[twin])
      if (!liana_budget_spend (budget, 1) || !func ((LianaFold){ order[rank], order[twin] }, user_data))
        return;
}

/* Whether a comparison meets a pair again, as it can in exponentially many ways. */
static gboolean
seen_before (const LianaJungle *jungle, LianaFold pair, GHashTable **seen)
{
  if (!liana_jungle_is_shared (jungle, pair.kept) && !liana_jungle_is_shared (jungle, pair.removed))
    return FALSE;
  if (!*seen)
    *seen = liana_pair_set_new ();
  return !liana_pair_set_add (*seen, pair.kept, pair.removed);
}

gboolean
liana_jungle_same_term (const LianaJungle *jungle, LianaNode a, LianaNode b, GArray *pairs)
{
  typedef struct
  {
    LianaFold pair;
    guint next;
  } Frame;

  if (a == b)
    return TRUE;
  g_autoptr (GHashTable) seen = NULL;
  g_autoptr (GArray) frames = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_array_append_vals (frames, &(Frame){ { a, b }, 0 }, 1);
  gboolean same = TRUE;
  for (guint compared = 0; frames->len > 0;)
    {
      Frame *top = &g_array_index (frames, Frame, frames->len - 1);
      const LianaJungleNode *source = liana_jungle_node (jungle, top->pair.kept);
      same = same && source->symbol == liana_jungle_node (jungle, top->pair.removed)->symbol;
      if (!same || top->next == source->arity)
        {
          g_array_append_val (pairs, top->pair);
          frames->len--;
          continue;
        }
      const LianaFold below = { liana_jungle_target (jungle, top->pair.kept, top->next),
                                liana_jungle_target (jungle, top->pair.removed, top->next) };
      top->next++;
      if (below.kept != below.removed
          && (++compared < SHORT_COMPARISON || !seen_before (jungle, below, &seen)))
        g_array_append_vals (frames, &(Frame){ below, 0 }, 1);
    }
  return same;
}

/* `merged` maps a removed node to the one it went into, plus one. */
static LianaNode
survivor (const LianaJungle *jungle, GHashTable *merged, LianaNode node)
{
  LianaNode found = node;
  while (!liana_jungle_has (jungle, found))
    found = GPOINTER_TO_UINT (g_hash_table_lookup (merged, GUINT_TO_POINTER (found))) - 1;
  if (found != node)
    g_hash_table_insert (merged, GUINT_TO_POINTER (node), GUINT_TO_POINTER (found + 1));
  return found;
}

guint64
liana_jungle_fold_pairs (LianaJungle *jungle, const GArray *pairs, guint64 limit)
{
  g_autoptr (GHashTable) merged = g_hash_table_new (NULL, NULL);
  guint64 folds = 0;
  for (guint i = 0; i < pairs->len && folds < limit; i++)
    {
      const LianaNode kept = survivor (jungle, merged, g_array_index (pairs, LianaFold, i).kept);
      const LianaNode removed = survivor (jungle, merged, g_array_index (pairs, LianaFold, i).removed);
      if (kept == removed)
        continue;
      liana_jungle_fold (jungle, kept, removed);
      g_hash_table_insert (merged, GUINT_TO_POINTER (removed), GUINT_TO_POINTER (kept + 1));
      folds++;
    }
  return folds;
}

static Entry *
entry_of (const LianaFolder *folder, LianaNode node)
{
  return &g_array_index (folder->entries, Entry, node);
}

static LianaNode *
bucket_of (const LianaFolder *folder, guint32 hash)
{
  return &folder->buckets[hash & (folder->n_buckets - 1)];
}

static void
file_node (LianaFolder *folder, LianaNode node, guint32 hash)
{
  *entry_of (folder, node) = (Entry){ FILED, hash, *bucket_of (folder, hash) };
  *bucket_of (folder, hash) = node;
}

static void
make_room (LianaFolder *folder)
{
  folder->n_buckets = 2U << g_bit_storage (folder->jungle->nodes->len);
  folder->buckets = g_renew (LianaNode, folder->buckets, folder->n_buckets);
  for (guint i = 0; i < folder->n_buckets; i++)
    folder->buckets[i] = LIANA_NO_NODE;
  g_array_set_size (folder->entries, folder->n_buckets);
  for (LianaNode node = 0; node < folder->jungle->nodes->len; node++)
    if (entry_of (folder, node)->filing == FILED)
      file_node (folder, node, entry_of (folder, node)->hash);
}

LianaFolder *
liana_folder_new (LianaJungle *jungle)
{
  LianaFolder *folder = g_new0 (LianaFolder, 1);
  folder->jungle = jungle;
  folder->entries = g_array_new (FALSE, TRUE, sizeof (Entry));
  folder->waiting = g_array_new (FALSE, FALSE, sizeof (LianaNode));
  for (LianaNode node = jungle->nodes->len; node-- > 0;)
    liana_folder_notice (folder, node);
  return folder;
}

void
liana_folder_free (LianaFolder *folder)
{
  g_free (folder->buckets);
  g_array_unref (folder->entries);
  g_array_unref (folder->waiting);
  g_free (folder);
}

void
liana_folder_notice (LianaFolder *folder, LianaNode node)
{
  if (node >= folder->n_buckets)
    make_room (folder);
  Entry *entry = entry_of (folder, node);
  if (entry->filing == FILED)
    {
      LianaNode *link = bucket_of (folder, entry->hash);
      while (*link != node)
        link = &entry_of (folder, *link)->next;
      *link = entry->next;
    }
  if (entry->filing != WAITING)
    g_array_append_val (folder->waiting, node);
  entry->filing = WAITING;
}

gboolean
liana_folder_next (LianaFolder *folder, LianaFold *fold)
{
  while (folder->waiting->len > 0)
    {
      const LianaNode node = g_array_index (folder->waiting, LianaNode, --folder->waiting->len);
      entry_of (folder, node)->filing = ABSENT;
      if (!liana_jungle_has (folder->jungle, node))
        continue;
      const guint32 hash = hash_edge (folder->jungle, node);
      for (LianaNode twin = *bucket_of (folder, hash); twin != LIANA_NO_NODE;
           twin = entry_of (folder, twin)->next)
        if (entry_of (folder, twin)->hash == hash && liana_jungle_can_fold (folder->jungle, twin, node))
          {
            *fold = (LianaFold){ twin, node };
            return TRUE;
          }
      file_node (folder, node, hash);
    }
  return FALSE;
}
