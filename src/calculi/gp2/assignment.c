#include "calculi/gp2/assignment.h"

gboolean
liana_gp2_atom_has_type (LianaGp2Atom atom, LianaGp2Type type)
{
  if (type == LIANA_GP2_CHAR)
    return atom.text && atom.number > 0 && g_utf8_next_char (atom.text) == atom.text + atom.number;
  return type >= LIANA_GP2_ATOM || (type == LIANA_GP2_STRING) == (atom.text != NULL);
}

static gboolean
bind_list (LianaGp2Assignment *assignment, guint variable, LianaGp2Slice slice)
{
  LianaGp2Value *value = &assignment->values[variable];
  if (value->bound)
    return liana_gp2_slice_equal (value->slice, slice);
  value->bound = TRUE;
  value->slice = slice;
  assignment->trail[assignment->n_bound++] = variable;
  return TRUE;
}

/* `op` is a constant or a variable. */
static gboolean
match_leaf (LianaGp2Assignment *assignment, const LianaGp2Op *op, LianaGp2Atom atom)
{
  if (op->kind == LIANA_GP2_OP_CONSTANT)
    return liana_gp2_atom_equal (op->constant, atom);
  LianaGp2Value *value = &assignment->values[op->variable];
  if (value->bound)
    return liana_gp2_atom_equal (value->atom, atom);
  value->atom = atom;
  return liana_gp2_atom_has_type (atom, op->type)
         && bind_list (assignment, op->variable, (LianaGp2Slice){ &value->atom, 1 });
}

/* Matches a constant or a character variable against one end of a string, and takes that off. */
static gboolean
match_string_end (LianaGp2Assignment *assignment, const LianaGp2Op *op, LianaGp2Atom *rest, gboolean front)
{
  const char *const start = rest->text, *const end = start + rest->number;
  gint64 length = op->constant.number;
  if (op->kind == LIANA_GP2_OP_VARIABLE)
    {
      if (start == end)
        return FALSE;
      length = front ? g_utf8_next_char (start) - start : end - g_utf8_prev_char (end);
    }
  if (length > rest->number)
    return FALSE;
  *rest = (LianaGp2Atom){ front ? start + length : start, rest->number - length };
  return match_leaf (assignment, op, (LianaGp2Atom){ front ? start : end - length, length });
}

static gboolean
match_join (LianaGp2Assignment *assignment, LianaGp2Expression join, LianaGp2Atom rest)
{
  const LianaGp2Op *first = join.ops, *last = liana_gp2_top (join) - 1;
  for (; first <= last && (first->kind == LIANA_GP2_OP_CONSTANT || first->type == LIANA_GP2_CHAR); first++)
    if (!match_string_end (assignment, first, &rest, TRUE))
      return FALSE;
  for (; last > first; last--)
    if (!match_string_end (assignment, last, &rest, FALSE))
      return FALSE;
  return first == last ? match_leaf (assignment, first, rest) : rest.number == 0;
}

static gboolean
match_atom (LianaGp2Assignment *assignment, LianaGp2Expression entry, LianaGp2Atom atom)
{
  if (entry.length == 1)
    return match_leaf (assignment, entry.ops, atom);
  if (liana_gp2_top (entry)->kind == LIANA_GP2_OP_JOIN)
    return atom.text && match_join (assignment, entry, atom);
  return !atom.text && atom.number != G_MININT64
         && match_leaf (assignment, entry.ops, (LianaGp2Atom){ NULL, -atom.number });
}

gboolean
liana_gp2_assign (LianaGp2Assignment *assignment, const LianaGp2Pattern *pattern, const LianaGp2List *list)
{
  const LianaGp2Slice slice = liana_gp2_list_slice (list);
  const gboolean open = pattern->open != LIANA_GP2_NONE;
  if (open ? slice.length + 1 < pattern->n_entries : slice.length != pattern->n_entries)
    return FALSE;
  const guint n_open = slice.length + 1 - pattern->n_entries;
  for (guint i = 0; i < pattern->n_entries; i++)
    {
      const gboolean matches =
          i == pattern->open ? bind_list (assignment, pattern->entries[i].ops->variable,
                                          (LianaGp2Slice){ n_open > 0 ? slice.atoms + i : NULL, n_open })
                             : match_atom (assignment, pattern->entries[i],
                                           slice.atoms[i < pattern->open ? i : i + n_open - 1]);
      if (!matches)
        return FALSE;
    }
  return TRUE;
}
