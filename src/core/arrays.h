/* What GArray lacks. */
#pragma once

#include <glib.h>

/* g_array_copy() would keep the spare capacity and round it up again, in every state of a history. */
static inline GArray *
liana_array_copy (GArray *array)
{
  GArray *copy = g_array_sized_new (FALSE, FALSE, g_array_get_element_size (array), array->len);
  return g_array_append_vals (copy, array->data, array->len);
}
