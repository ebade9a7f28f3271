/* The values that label GP 2 host graphs: lists of integers and strings, and marks. */
#pragma once

#include <glib.h>
#include <string.h>

typedef enum
{
  LIANA_GP2_UNMARKED,
  LIANA_GP2_RED,
  LIANA_GP2_GREEN,
  LIANA_GP2_BLUE,
  LIANA_GP2_GREY,
  LIANA_GP2_DASHED,
  LIANA_GP2_ANY, /* only in rules */
} LianaGp2Mark;

#define LIANA_GP2_N_HOST_MARKS LIANA_GP2_ANY

/* An integer, or a string of `number` bytes that is borrowed and need not end in NUL. */
typedef struct
{
  const char *text; /* NULL for an integer */
  gint64 number;
} LianaGp2Atom;

/* Immutable and counted. Its strings follow the atoms in the same block. NULL is the empty list. */
typedef struct
{
  int references;
  guint length;
  LianaGp2Atom atoms[];
} LianaGp2List;

/* Borrowed atoms. */
typedef struct
{
  const LianaGp2Atom *atoms;
  guint length;
} LianaGp2Slice;

LianaGp2List *liana_gp2_list_new (LianaGp2Slice slice);

static inline LianaGp2List *
liana_gp2_list_ref (LianaGp2List *list)
{
  if (list)
    g_atomic_int_inc (&list->references);
  return list;
}

static inline void
liana_gp2_list_unref (LianaGp2List *list)
{
  if (list && g_atomic_int_dec_and_test (&list->references))
    g_free (list);
}

static inline LianaGp2Slice
liana_gp2_list_slice (const LianaGp2List *list)
{
  return list ? (LianaGp2Slice){ list->atoms, list->length } : (LianaGp2Slice){ 0 };
}

static inline gboolean
liana_gp2_atom_equal (LianaGp2Atom a, LianaGp2Atom b)
{
  return a.number == b.number
         && (a.text && b.text ? memcmp (a.text, b.text, a.number) == 0 : a.text == b.text);
}

static inline gboolean
liana_gp2_slice_equal (LianaGp2Slice a, LianaGp2Slice b)
{
  if (a.length != b.length)
    return FALSE;
  for (guint i = 0; i < a.length; i++)
    if (!liana_gp2_atom_equal (a.atoms[i], b.atoms[i]))
      return FALSE;
  return TRUE;
}

/* `any` matches every mark, but not the absence of one. */
static inline gboolean
liana_gp2_mark_matches (LianaGp2Mark wanted, LianaGp2Mark mark)
{
  return wanted == LIANA_GP2_ANY ? mark != LIANA_GP2_UNMARKED : wanted == mark;
}

/* As it is written after `#`; "" for no mark. */
const char *liana_gp2_mark_name (LianaGp2Mark mark);

/* These write GP 2 syntax. */
void liana_gp2_append_slice (GString *out, LianaGp2Slice slice);
void liana_gp2_append_mark (GString *out, LianaGp2Mark mark);
char *liana_gp2_slice_text (LianaGp2Slice slice);
