#include "random-rules.h"

/* NOLINTBEGIN(misc-no-recursion): the depth counts down */
void
append_random_term (GString *out, GRand *rand, guint depth, const char *variables)
{
  const guint shape = depth == 0 ? 0 : g_rand_int_range (rand, 0, 5);
  if (shape <= 1 && *variables && g_rand_int_range (rand, 0, 3) > 0)
    g_string_append_c (out, variables[g_rand_int_range (rand, 0, (gint32) strlen (variables))]);
  else if (shape <= 1)
    g_string_append_c (out, g_rand_boolean (rand) ? 'a' : 'b');
  else
    {
      g_string_append (out, shape > 2 ? "f(" : g_rand_boolean (rand) ? "g(" : "h(");
      append_random_term (out, rand, depth - 1, variables);
      if (shape > 2)
        append_random_term (g_string_append (out, ", "), rand, depth - 1, variables);
      g_string_append_c (out, ')');
    }
}
/* NOLINTEND(misc-no-recursion) */

char *
random_rules (GRand *rand, guint n_rules)
{
  GString *text = g_string_new ("vars x y\n");
  while (n_rules > 0)
    {
      g_autoptr (GString) left = g_string_new (NULL);
      append_random_term (left, rand, 2, "xy");
      if (strchr ("xy", *left->str))
        continue;
      g_autofree char *bound =
          g_strconcat (strchr (left->str, 'x') ? "x" : "", strchr (left->str, 'y') ? "y" : "", NULL);
      g_string_append_printf (text, "rule %s -> ", left->str);
      append_random_term (text, rand, 2, bound);
      g_string_append_c (text, '\n');
      n_rules--;
    }
  return g_string_free (text, FALSE);
}
