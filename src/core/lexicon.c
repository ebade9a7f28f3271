#include "core/lexicon.h"

#include <string.h>

#define FIRST_SLOTS 64
#define FIRST_BLOCK_BYTES 512
#define MAX_BLOCK_BYTES (1 << 18)

typedef struct
{
  guint32 number;
  char text[];
} Name;

typedef struct
{
  guint32 hash;
  guint32 place; /* the number + 1, or 0 if the slot is free */
} Slot;

struct LianaLexicon
{
  GPtrArray *all; /* Name, by number */
  Slot *slots;    /* open addressing, at most half full */
  guint32 n_slots;
  GPtrArray *blocks; /* that the names lie in */
  gsize block_size, block_used;
};

LianaLexicon *
liana_lexicon_new (void)
{
  LianaLexicon *lexicon = g_atomic_rc_box_new (LianaLexicon);
  *lexicon = (LianaLexicon){ g_ptr_array_new (), g_new0 (Slot, FIRST_SLOTS), FIRST_SLOTS,
                             g_ptr_array_new_with_free_func (g_free) };
  return lexicon;
}

LianaLexicon *
liana_lexicon_ref (LianaLexicon *lexicon)
{
  return g_atomic_rc_box_acquire (lexicon);
}

static void
lexicon_clear (gpointer data)
{
  LianaLexicon *lexicon = data;
  g_ptr_array_unref (lexicon->all);
  g_ptr_array_unref (lexicon->blocks);
  g_free (lexicon->slots);
}

void
liana_lexicon_unref (LianaLexicon *lexicon)
{
  g_atomic_rc_box_release_full (lexicon, lexicon_clear);
}

guint32
liana_lexicon_count (const LianaLexicon *lexicon)
{
  return lexicon->all->len;
}

/* FNV-1a, but the last byte is only added, so that x10 … x19 share a cache line or two. */
static guint32
hash_text (const char *text, gsize length)
{
  guint32 hash = 2166136261U;
  for (gsize i = 0; i + 1 < length; i++)
    hash = (hash ^ (guchar) text[i]) * 16777619U;
  return (hash ^ (hash >> 15)) + (length > 0 ? (guchar) text[length - 1] : 0);
}

static const Name *
name_at (const LianaLexicon *lexicon, guint32 number)
{
  return g_ptr_array_index (lexicon->all, number);
}

static gboolean
is_spelt (const Name *name, const char *text, gsize length)
{
  for (gsize i = 0; i < length; i++)
    if (name->text[i] != text[i])
      return FALSE;
  return name->text[length] == '\0';
}

/* The slot of the text, or the free one where it belongs. */
static Slot *
probe (const LianaLexicon *lexicon, const char *text, gsize length, guint32 hash)
{
  for (guint32 index = hash;; index++)
    {
      Slot *slot = &lexicon->slots[index & (lexicon->n_slots - 1)];
      if (slot->place == 0
          || (slot->hash == hash && is_spelt (name_at (lexicon, slot->place - 1), text, length)))
        return slot;
    }
}

static void
double_slots (LianaLexicon *lexicon)
{
  g_autofree Slot *old = lexicon->slots;
  const guint32 n_old = lexicon->n_slots;
  lexicon->slots = g_new0 (Slot, lexicon->n_slots *= 2);
  for (guint32 i = 0; i < n_old; i++)
    if (old[i].place != 0)
      {
        guint32 index = old[i].hash & (lexicon->n_slots - 1);
        while (lexicon->slots[index].place != 0)
          index = (index + 1) & (lexicon->n_slots - 1);
        lexicon->slots[index] = old[i];
      }
}

static Name *
allocate (LianaLexicon *lexicon, gsize length)
{
  const gsize size = sizeof (Name) * (2 + length / sizeof (Name));
  if (lexicon->block_used + size > lexicon->block_size)
    {
      lexicon->block_size = MAX (size, CLAMP (2 * lexicon->block_size, FIRST_BLOCK_BYTES, MAX_BLOCK_BYTES));
      lexicon->block_used = 0;
      g_ptr_array_add (lexicon->blocks, g_malloc (lexicon->block_size));
    }
  char *block = g_ptr_array_index (lexicon->blocks, lexicon->blocks->len - 1);
  lexicon->block_used += size;
  return (gpointer) (block + lexicon->block_used - size);
}

const char *
liana_lexicon_intern (LianaLexicon *lexicon, const char *text, gsize length)
{
  const guint32 hash = hash_text (text, length);
  Slot *slot = probe (lexicon, text, length, hash);
  if (slot->place != 0)
    return name_at (lexicon, slot->place - 1)->text;

  Name *name = allocate (lexicon, length);
  name->number = lexicon->all->len;
  *(char *) mempcpy (name->text, text, length) = '\0';
  g_ptr_array_add (lexicon->all, name);
  *slot = (Slot){ hash, lexicon->all->len };
  if (lexicon->all->len > lexicon->n_slots / 2)
    double_slots (lexicon);
  return name->text;
}

guint32
liana_lexicon_find (const LianaLexicon *lexicon, const char *text)
{
  const gsize length = strlen (text);
  return probe (lexicon, text, length, hash_text (text, length))->place - 1;
}

guint32
liana_lexicon_find_interned (const LianaLexicon *lexicon, const char *interned)
{
  const Name *name = (gconstpointer) (interned - offsetof (Name, text));
  return name->number < lexicon->all->len && name_at (lexicon, name->number) == name
             ? name->number
             : liana_lexicon_find (lexicon, interned);
}
