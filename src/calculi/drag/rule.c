#include "calculi/drag/rule.h"

#include "calculi/drag/notation.h"
#include "core/error.h"

#include <glib/gi18n.h>

static guint32 *
find_origins (const LianaDrag *left, const LianaDrag *right)
{
  g_autoptr (GHashTable) sprouts = g_hash_table_new (NULL, NULL);
  for (guint32 v = liana_drag_size (left); v-- > 0;)
    if (liana_drag_vertex (left, v)->sprout)
      g_hash_table_insert (sprouts, GUINT_TO_POINTER (liana_drag_vertex (left, v)->label),
                           GUINT_TO_POINTER (v));

  guint32 *origin = liana_drag_map_new (liana_drag_size (right));
  for (guint32 v = 0; v < liana_drag_size (right); v++)
    {
      gpointer sprout = NULL;
      if (g_hash_table_lookup_extended (sprouts, GUINT_TO_POINTER (liana_drag_vertex (right, v)->label), NULL,
                                        &sprout))
        origin[v] = GPOINTER_TO_UINT (sprout);
    }
  return origin;
}

LianaDragRule *
liana_drag_rule_new (LianaDrag *left, LianaDrag *right)
{
  LianaDragRule *rule = g_new0 (LianaDragRule, 1);
  rule->left = left;
  rule->right = right;
  rule->origin = find_origins (left, right);
  for (guint i = left->roots->len; i-- > 0;)
    if (liana_drag_root_is_internal (left, i))
      {
        rule->anchor = liana_drag_root (left, i)->vertex;
        rule->collapsing |= !liana_drag_root_is_internal (right, i);
      }
  rule->plan = liana_drag_plan_new (left, rule->anchor);
  return rule;
}

static gboolean
check_roots (const LianaDrag *left, const LianaDrag *right, const LianaRuleSyntax *syntax, GError **error)
{
  if (left->roots->len != right->roots->len)
    return liana_fail_at (error, liana_phrase_range (syntax->right),
                          _ ("both sides of a rule have the same number of roots (Definition 9), but the "
                             "left has %u and the right %u"),
                          left->roots->len, right->roots->len);
  for (guint i = 0; i < left->roots->len; i++)
    if (!liana_drag_check_sorts (left, liana_drag_root (left, i)->vertex, right,
                                 liana_drag_root (right, i)->vertex, liana_drag_root_range (syntax->right, i),
                                 error))
      return FALSE;
  return TRUE;
}

static gboolean
check_variables (const LianaDragRule *rule, const LianaRuleSyntax *syntax, GError **error)
{
  for (guint32 v = 0; v < liana_drag_size (rule->right); v++)
    if (liana_drag_vertex (rule->right, v)->sprout && rule->origin[v] == LIANA_DRAG_NONE)
      {
        const char *variable = liana_drag_label (rule->right, v);
        return liana_fail_at (
            error, liana_phrase_find_name (syntax->right, variable),
            _ ("every variable of a right side occurs on the left (Definition 9), but “%s” does not"),
            variable);
      }
  return TRUE;
}

LianaDragRule *
liana_drag_rule_read (LianaTerms *terms, const LianaRuleSyntax *syntax, GError **error)
{
  if (syntax->n_conditions > 0)
    {
      liana_fail_at (error, syntax->range, _ ("a drag rule cannot have a condition"));
      return NULL;
    }
  g_autoptr (LianaDrag) left = liana_drag_read_pattern (terms, syntax->left, error);
  g_autoptr (LianaDrag) right = left ? liana_drag_read (terms, syntax->right, error) : NULL;
  if (!right || !check_roots (left, right, syntax, error))
    return NULL;
  g_autoptr (LianaDragRule) rule = liana_drag_rule_new (g_steal_pointer (&left), g_steal_pointer (&right));
  return check_variables (rule, syntax, error) ? g_steal_pointer (&rule) : NULL;
}

void
liana_drag_rule_free (LianaDragRule *rule)
{
  liana_drag_plan_free (rule->plan);
  liana_drag_free (rule->left);
  liana_drag_free (rule->right);
  g_free (rule->origin);
  g_free (rule);
}

guint32 *
liana_drag_rule_numbers (const LianaDragRule *rule)
{
  guint32 *numbers = liana_drag_root_positions (rule->left);
  guint32 last = rule->left->roots->len;
  for (guint32 v = 0; v < liana_drag_size (rule->left); v++)
    if (!liana_drag_vertex (rule->left, v)->sprout)
      numbers[v] = numbers[v] == LIANA_DRAG_NONE ? ++last : numbers[v] + 1;
  return numbers;
}

/* If the right side's root is a sprout that matched a vertex of the match itself, the position of
 * that vertex's root; otherwise LIANA_DRAG_NONE. */
static guint32
next_root (const LianaDragRule *rule, const guint32 *image, guint32 position)
{
  const guint32 sprout = rule->origin[liana_drag_root (rule->right, position)->vertex];
  for (guint i = 0; sprout != LIANA_DRAG_NONE && i < rule->left->roots->len; i++)
    if (liana_drag_root_is_internal (rule->left, i)
        && image[liana_drag_root (rule->left, i)->vertex] == image[sprout])
      return i;
  return LIANA_DRAG_NONE;
}

/* The root at which the chain of sprouts from this one ends, or after a full round one on its cycle. */
static guint32
last_root (const LianaDragRule *rule, const guint32 *image, guint32 position)
{
  for (guint length = 0; length < rule->left->roots->len; length++)
    {
      const guint32 next = next_root (rule, image, position);
      if (next == LIANA_DRAG_NONE)
        break;
      position = next;
    }
  return position;
}

gboolean
liana_drag_is_ill_behaved (const LianaDragRule *rule, const guint32 *image, GArray *cycle)
{
  for (guint i = 0; rule->collapsing && i < rule->left->roots->len; i++)
    {
      const guint32 first = last_root (rule, image, i);
      if (next_root (rule, image, first) == LIANA_DRAG_NONE)
        continue;
      for (guint32 position = first; cycle && (cycle->len == 0 || position != first);
           position = next_root (rule, image, position))
        g_array_append_val (cycle, position);
      return TRUE;
    }
  return FALSE;
}

/* The target of each vertex of host ⊕ R. */
static guint32 *
find_targets (const LianaDrag *host, const LianaDragRule *rule, const guint32 *image)
{
  const guint32 n_host = liana_drag_size (host), n_right = liana_drag_size (rule->right);
  guint32 *target = g_new (guint32, n_host + n_right);
  for (guint32 v = 0; v < n_host + n_right; v++)
    target[v] = v;
  for (guint i = rule->left->roots->len; i-- > 0;)
    if (liana_drag_root_is_internal (rule->left, i))
      {
        const guint32 end = liana_drag_root (rule->right, last_root (rule, image, i))->vertex;
        target[image[liana_drag_root (rule->left, i)->vertex]] =
            rule->origin[end] == LIANA_DRAG_NONE ? n_host + end : image[rule->origin[end]];
      }
  for (guint32 v = 0; v < n_right; v++)
    if (rule->origin[v] != LIANA_DRAG_NONE)
      target[n_host + v] = target[image[rule->origin[v]]];
  return target;
}

static void
track_step (const LianaDrag *host, const LianaDragRule *rule, const guint32 *image, const LianaDrag *sum,
            const guint32 *target, const guint32 *number, LianaTrack *track)
{
  g_autofree guint8 *matched = g_new0 (guint8, liana_drag_size (host));
  for (guint32 v = 0; v < liana_drag_size (rule->left); v++)
    {
      if (liana_drag_vertex (rule->left, v)->sprout)
        continue;
      matched[image[v]] = TRUE;
      if (number[target[image[v]]] != LIANA_DRAG_NONE)
        liana_track_link (track, liana_drag_vertex (host, image[v])->item,
                          liana_drag_vertex (sum, target[image[v]])->item);
    }

  guint n_garbage = 0;
  for (guint32 v = 0; v < liana_drag_size (sum); v++)
    if (v >= liana_drag_size (host) && number[v] != LIANA_DRAG_NONE)
      liana_track_create (track, liana_drag_vertex (sum, v)->item);
    else if (v < liana_drag_size (host) && number[v] == LIANA_DRAG_NONE && !matched[v])
      {
        liana_track_discard (track, liana_drag_vertex (sum, v)->item);
        n_garbage++;
      }
  if (n_garbage > 0)
    liana_track_remark (track,
                        ngettext ("%u vertex that no root reaches is collected",
                                  "%u vertices that no root reaches are collected", n_garbage),
                        n_garbage);
}

/* Composes without building the context: what entered a rooted vertex of the match is sent to its
 * target, after which the match is unreachable. */
LianaDrag *
liana_drag_rewrite (const LianaDrag *host, const LianaDragRule *rule, const guint32 *image, LianaTrack *track)
{
  g_autoptr (LianaDrag) sum = liana_drag_sum (host, rule->right);
  g_autofree guint32 *target = find_targets (host, rule, image);
  g_array_set_size (sum->roots, host->roots->len);
  for (guint i = 0; i < sum->roots->len; i++)
    liana_drag_root (sum, i)->vertex = target[liana_drag_root (sum, i)->vertex];
  for (guint32 edge = 0; edge < sum->successors->len; edge++)
    g_array_index (sum->successors, guint32, edge) = target[g_array_index (sum->successors, guint32, edge)];
  for (guint32 v = liana_drag_size (host); v < liana_drag_size (sum); v++)
    liana_drag_vertex (sum, v)->name = NULL;

  g_autofree guint32 *number = NULL;
  LianaDrag *result = liana_drag_clean (sum, &number);
  if (track)
    track_step (host, rule, image, sum, target, number, track);
  return result;
}
