#include "random-rules.h"

#include <string.h>

#define THOROUGH_FACTOR 50

/* NOLINTBEGIN(misc-no-recursion): the depth is small */
char *
random_term (GRand *random, guint depth, const char *variables)
{
  if (depth == 0 || g_rand_int_range (random, 0, 4) == 0)
    {
      const gboolean variable = *variables && g_rand_int_range (random, 0, 3) > 0;
      const char *letters = variable ? variables : "abc";
      return g_strndup (letters + g_rand_int_range (random, 0, (int) strlen (letters)), 1);
    }
  g_autofree char *first = random_term (random, depth - 1, variables);
  if (g_rand_boolean (random))
    return g_strdup_printf ("%c(%s)", g_rand_boolean (random) ? 'g' : 'h', first);
  g_autofree char *second = random_term (random, depth - 1, variables);
  return g_strdup_printf ("f(%s, %s)", first, second);
}
/* NOLINTEND(misc-no-recursion) */

static void
append_rule (GString *text, GRand *random)
{
  g_autofree char *left = NULL;
  while (!left || strchr ("xyz", *left))
    {
      g_free (left);
      left = random_term (random, g_rand_int_range (random, 0, 3), "xyz");
    }
  g_autoptr (GString) bound = g_string_new (NULL);
  for (const char *letter = "xyz"; *letter; letter++)
    if (strchr (left, *letter))
      g_string_append_c (bound, *letter);
  g_autofree char *right = random_term (random, g_rand_int_range (random, 0, 3), bound->str);
  g_string_append_printf (text, "rule %s -> %s\n", left, right);
}

char *
random_system (GRand *random, const char *calculus, guint max_rules, guint n_starts)
{
  static const char *const reversible[] = {
    "rule f(x, y) -> f(y, x)\n",
    "rule f(x, y) -> f(y, x)\nrule f(f(x, y), z) -> f(x, f(y, z))\n",
    "rule g(h(x)) -> h(g(x))\nrule h(g(x)) -> g(h(x))\n",
  };
  GString *text = g_string_new (NULL);
  g_string_printf (text, "calculus %s\nvars x y z\n", calculus);
  if (g_rand_int_range (random, 0, 6) == 0)
    g_string_append (text, reversible[g_rand_int_range (random, 0, G_N_ELEMENTS (reversible))]);
  for (int i = g_rand_int_range (random, 0, (int) max_rules); i >= 0; i--)
    append_rule (text, random);
  for (guint i = 0; i < n_starts; i++)
    {
      g_autofree char *start = random_term (random, 2 + i % 2, "");
      g_string_append_printf (text, "start %s\n", start);
    }
  return g_string_free (text, FALSE);
}

guint
random_rounds (guint usual)
{
  return g_test_thorough () ? THOROUGH_FACTOR * usual : usual;
}
