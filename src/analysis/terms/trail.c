#include "analysis/terms/trail.h"

#include "core/substitution.h"

#include <string.h>

GArray *
liana_trail_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (LianaTermStep));
}

/* The argument that holds a position other than the root, which becomes a position of that argument. */
static guint32
descend (const LianaTerms *terms, LianaTerm term, guint32 *position)
{
  guint32 index = 0;
  for (--*position; *position >= liana_term_size (terms, liana_term_argument (terms, term, index)); index++)
    *position -= liana_term_size (terms, liana_term_argument (terms, term, index));
  return index;
}

GArray *
liana_position_path (const LianaTerms *terms, LianaTerm term, guint32 position)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (guint32));
  while (position > 0)
    {
      const guint32 index = descend (terms, term, &position);
      g_array_append_val (path, index);
      term = liana_term_argument (terms, term, index);
    }
  return path;
}

guint32
liana_path_position (const LianaTerms *terms, LianaTerm term, const guint32 *path, guint length)
{
  guint32 position = length;
  for (guint i = 0; i < length; term = liana_term_argument (terms, term, path[i++]))
    for (guint earlier = 0; earlier < path[i]; earlier++)
      position += liana_term_size (terms, liana_term_argument (terms, term, earlier));
  return position;
}

LianaTerm
liana_position_subterm (const LianaTerms *terms, LianaTerm term, guint32 position)
{
  while (position > 0)
    term = liana_term_argument (terms, term, descend (terms, term, &position));
  return term;
}

gboolean
liana_position_is_in_pattern (const LianaTerms *terms, LianaTerm pattern, LianaTerm instance,
                              guint32 position)
{
  while (position > 0 && !liana_term_is_variable (terms, pattern))
    {
      const guint32 index = descend (terms, instance, &position);
      pattern = liana_term_argument (terms, pattern, index);
      instance = liana_term_argument (terms, instance, index);
    }
  return !liana_term_is_variable (terms, pattern);
}

gboolean
liana_trail_rewrite (GArray *trail, LianaTerms *terms, const GArray *rules, guint rule, LianaTerm term,
                     const guint32 *path, guint length)
{
  const LianaTerm redex = liana_term_at (terms, term, path, length);
  g_autoptr (LianaSubstitution) match = liana_substitution_new ();
  if (redex == LIANA_NO_TERM || !liana_term_match (terms, liana_rule_at (rules, rule)->left, redex, match))
    return FALSE;
  const LianaTerm contractum = liana_term_substitute (terms, liana_rule_at (rules, rule)->right, match);
  const LianaTermStep step = { rule, liana_path_position (terms, term, path, length),
                               liana_term_replace (terms, term, path, length, contractum) };
  g_array_append_val (trail, step);
  return TRUE;
}

gboolean
liana_trail_is_parallel (const LianaTerms *terms, const GArray *trail, LianaTerm start, guint first,
                         guint n_steps)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  for (guint i = first; i < first + n_steps; i++)
    {
      GArray *path = liana_position_path (terms, liana_trail_term (trail, start, i),
                                          liana_trail_step (trail, i).position);
      g_ptr_array_add (paths, path);
      for (guint j = 0; j + 1 < paths->len; j++)
        {
          const GArray *other = g_ptr_array_index (paths, j);
          const guint common = MIN (path->len, other->len);
          if (common == 0 || memcmp (path->data, other->data, common * sizeof (guint32)) == 0)
            return FALSE;
        }
    }
  return TRUE;
}

void
liana_trail_collect_variables (const LianaTerms *terms, const GArray *trail, LianaTerm start, guint first,
                               guint n_steps, GHashTable *variables)
{
  for (guint i = first; i < first + n_steps; i++)
    {
      const LianaTerm redex = liana_position_subterm (terms, liana_trail_term (trail, start, i),
                                                      liana_trail_step (trail, i).position);
      liana_term_collect_variables (terms, redex, variables);
    }
}
