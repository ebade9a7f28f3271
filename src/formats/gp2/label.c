#include "formats/gp2/label.h"

#include "core/print.h"

LianaGp2List *
liana_gp2_list_new (LianaGp2Slice slice)
{
  if (slice.length == 0)
    return NULL;
  gsize size = sizeof (LianaGp2List) + slice.length * sizeof (LianaGp2Atom);
  for (guint i = 0; i < slice.length; i++)
    size += slice.atoms[i].text ? slice.atoms[i].number : 0;

  LianaGp2List *list = g_malloc (size);
  list->references = 1;
  list->length = slice.length;
  char *strings = (char *) (list->atoms + slice.length);
  for (guint i = 0; i < slice.length; i++)
    {
      list->atoms[i] = slice.atoms[i];
      if (slice.atoms[i].text)
        {
          list->atoms[i].text = memcpy (strings, slice.atoms[i].text, slice.atoms[i].number);
          strings += slice.atoms[i].number;
        }
    }
  return list;
}

const char *
liana_gp2_mark_name (LianaGp2Mark mark)
{
  static const char *const names[] = { "", "red", "green", "blue", "grey", "dashed", "any" };
  return names[mark];
}

void
liana_gp2_append_slice (GString *out, LianaGp2Slice slice)
{
  if (slice.length == 0)
    g_string_append (out, "empty");
  for (guint i = 0; i < slice.length; i++)
    {
      if (i > 0)
        g_string_append_c (out, ':');
      if (slice.atoms[i].text)
        {
          g_string_append_c (out, '"');
          g_string_append_len (out, slice.atoms[i].text, slice.atoms[i].number);
          g_string_append_c (out, '"');
        }
      else
        liana_append_integer (out, slice.atoms[i].number);
    }
}

void
liana_gp2_append_mark (GString *out, LianaGp2Mark mark)
{
  if (mark != LIANA_GP2_UNMARKED)
    g_string_append (g_string_append (out, " # "), liana_gp2_mark_name (mark));
}

char *
liana_gp2_slice_text (LianaGp2Slice slice)
{
  GString *out = g_string_new (NULL);
  liana_gp2_append_slice (out, slice);
  return g_string_free (out, FALSE);
}
