#include "random-systems.h"

#include <string.h>

#define WALK_STEPS 8
#define MAX_WALK_NODES 60

typedef struct
{
  const char *name;
  guint arity;
} Symbol;

static const Symbol symbols[] = { { "a", 0 }, { "b", 0 }, { "c", 0 }, { "f", 1 }, { "g", 2 },
                                  { "h", 1 }, { "p", 2 }, { "g", 2 }, { "w", 5 } };

typedef struct
{
  GRand *random;
  GString *out;
  const char *variables; /* those that may be used, a letter each */
  GString *used;
  guint n_names; /* of the finished shared subterms; G_MAXUINT for no sharing */
} Writer;

/* NOLINTBEGIN(misc-no-recursion): `depth` is at most 4. */
static void
write_term (Writer *writer, guint depth, gboolean may_be_variable)
{
  GRand *random = writer->random;
  if (may_be_variable && *writer->variables
      && g_rand_int_range (random, 0, (int) depth + 2) < 1 + (depth < 2))
    {
      const char variable = writer->variables[g_rand_int_range (random, 0, (int) strlen (writer->variables))];
      g_string_append_c (writer->out, variable);
      g_string_append_c (writer->used, variable);
      return;
    }
  if (writer->n_names - 1 < G_MAXUINT - 1 && g_rand_int_range (random, 0, 6) == 0)
    {
      g_string_append_printf (writer->out, "@%d", g_rand_int_range (random, 0, (int) writer->n_names));
      return;
    }

  const gsize start = writer->out->len;
  const Symbol *symbol = &symbols[g_rand_int_range (random, depth > 2 ? 3 : 0,
                                                    depth == 0 ? 3 : G_N_ELEMENTS (symbols) - (depth > 2))];
  g_string_append (writer->out, symbol->name);
  for (guint i = 0; i < symbol->arity; i++)
    {
      g_string_append (writer->out, i == 0 ? "(" : ", ");
      write_term (writer, symbol->arity > 2 ? 0 : depth - 1, TRUE);
    }
  g_string_append (writer->out, symbol->arity > 0 ? ")" : "");
  if (writer->n_names != G_MAXUINT)
    {
      g_autofree char *name = g_strdup_printf ("@%u: ", writer->n_names++);
      g_string_insert (writer->out, (gssize) start, name);
    }
}
/* NOLINTEND(misc-no-recursion) */

/* The rules are tried on bound subterms too, so conditional systems must terminate as a whole: their
 * conditions ask only about arguments, and their right sides are a variable or a constructor term. */
static void
write_conditional_tail (Writer *writer, const char *bound)
{
  const int n_bound = (int) strlen (bound);
  char pick[3][2] = { "u", "u", "v" };
  for (guint i = 0; i < 3 && n_bound > 0; i++)
    pick[i][0] = bound[g_rand_int_range (writer->random, 0, n_bound)];
  static const char *const sides[] = { "u", "v", "q(%)", "%", "k(%)", "q(k(%))", "m(k(%), k(%))" };
  for (guint i = 0, n_sides = 1 + 2 * g_rand_int_range (writer->random, 0, 3); i < n_sides; i++)
    {
      g_autoptr (GString) side =
          g_string_new (sides[g_rand_int_range (writer->random, 0, G_N_ELEMENTS (sides))]);
      g_string_replace (side, "%", pick[i % 3], 0);
      const char *relation = g_rand_boolean (writer->random) ? " = " : " <> ";
      g_string_append_printf (writer->out, "%s%s",
                              i == 0       ? ""
                              : i % 2 == 0 ? relation
                              : i == 1     ? " if "
                                           : " and ",
                              side->str);
    }
}

LianaSystem *
test_random_system (GRand *random, const char *calculus, gboolean conditions)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_string_printf (text, "calculus %s\nvars x y z\n%s", calculus,
                   conditions ? "rule k(q(x)) -> k(x)\nrule k(x) -> u if x <> v\n" : "");
  for (int n_rules = g_rand_int_range (random, 2, 9); n_rules > 0; n_rules--)
    {
      g_autoptr (GString) bound = g_string_new (NULL);
      g_autoptr (GString) ignored = g_string_new (NULL);
      g_string_append (text, "rule ");
      write_term (&(Writer){ random, text, "xyz", bound, G_MAXUINT }, 2, FALSE);
      g_string_append (text, " -> ");
      Writer right = { random, text, bound->str, ignored, G_MAXUINT };
      if (conditions)
        write_conditional_tail (&right, bound->str);
      else
        write_term (&right, 2, TRUE);
      g_string_append_c (text, '\n');
    }
  g_autoptr (GString) ignored = g_string_new (NULL);
  g_string_append (text, "start ");
  write_term (&(Writer){ random, text, g_rand_int_range (random, 0, 8) == 0 ? "x" : "", ignored, 0 }, 4,
              FALSE);
  return test_load (text->str);
}

LianaState *
test_apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track)
{
  LianaBudget budget = liana_budget (NULL, 0);
  LianaState *next = system->calculus->apply (system, state, move, track, &budget, NULL);
  g_assert_nonnull (next);
  return next;
}

gboolean
test_same_state (LianaSystem *system, const LianaState *a, const LianaState *b)
{
  g_autoptr (GBytes) first = system->calculus->key (system, a, NULL);
  g_autoptr (GBytes) second = system->calculus->key (system, b, NULL);
  return g_bytes_equal (first, second);
}

void
test_walk_randomly (const char *calculus, guint n_systems, TestStepFunc check)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1993);
  LianaBudget budget = liana_budget (NULL, 0);
  guint checked = 0;
  for (guint i = 0; i < n_systems; i++)
    {
      g_autoptr (LianaSystem) system = test_random_system (random, calculus, FALSE);
      g_autoptr (LianaState) state = liana_state_ref (test_start (system, 0));
      for (guint64 step = 0, nodes = 0, edges = 0; step < WALK_STEPS && nodes < MAX_WALK_NODES;
           step++, checked++)
        {
          g_autoptr (GPtrArray) moves = liana_system_moves (system, state, G_MAXUINT, &budget);
          if (moves->len == 0)
            break;
          /* Folds are many and come last, so lean towards the front. */
          const LianaMove *move =
              moves->pdata[g_rand_int_range (random, 0, g_rand_int_range (random, 0, (int) moves->len) + 1)];
          check (system, state, move);
          g_autoptr (LianaState) before = state;
          state = test_apply (system, before, move, NULL);
          system->calculus->size (system, state, &nodes, &edges);
        }
    }
  g_assert_cmpuint (checked, >, n_systems);
}
