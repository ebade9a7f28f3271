#include "calculi/term/naming.h"

#include "calculi/term/redexes.h"

/* How much of a copied or dropped subterm a track lists. No picture shows more at once. */
#define MAX_TRACKED_NODES 2000

struct LianaExceptions
{
  grefcount references;
  guint arity;
  LianaNaming arguments[];
};

/* A subterm with its naming. `twin` is the item that its position has in a copy. */
typedef struct
{
  LianaTerm term;
  LianaNaming naming;
  LianaItem twin;
} LianaNamedTerm;

LianaNaming
liana_naming_ref (LianaNaming naming)
{
  if (naming.exceptions)
    g_ref_count_inc (&naming.exceptions->references);
  return naming;
}

void
liana_naming_unref (LianaNaming naming)
{
  if (!naming.exceptions || !g_ref_count_dec (&naming.exceptions->references))
    return;
  g_autoptr (GPtrArray) unused = g_ptr_array_new ();
  g_ptr_array_add (unused, naming.exceptions);
  while (unused->len > 0)
    {
      g_autofree LianaExceptions *exceptions = g_ptr_array_steal_index_fast (unused, unused->len - 1);
      for (guint i = 0; i < exceptions->arity; i++)
        {
          LianaExceptions *below = exceptions->arguments[i].exceptions;
          if (below && g_ref_count_dec (&below->references))
            g_ptr_array_add (unused, below);
        }
    }
}

static LianaNaming
argument_of (LianaNaming naming, guint index)
{
  return naming.exceptions ? naming.exceptions->arguments[index]
                           : (LianaNaming){ liana_item_derive (naming.item, index), NULL };
}

/* Returns the arguments of a naming, which are its own from now on and may be changed. */
static LianaNaming *
own_arguments (LianaNaming *naming, guint arity)
{
  if (arity == 0)
    return NULL;
  LianaExceptions *own = g_malloc (sizeof (LianaExceptions) + arity * sizeof (LianaNaming));
  g_ref_count_init (&own->references);
  own->arity = arity;
  for (guint i = 0; i < arity; i++)
    own->arguments[i] = liana_naming_ref (argument_of (*naming, i));
  liana_naming_unref (*naming);
  naming->exceptions = own;
  return own->arguments;
}

LianaNaming
liana_naming_at (LianaNaming naming, const guint32 *path, guint length)
{
  for (guint i = 0; i < length; i++)
    naming = argument_of (naming, path[i]);
  return naming;
}

LianaNaming *
liana_naming_of_match (LianaNaming redex, const LianaFlatRule *rule, guint count)
{
  LianaNaming *namings = g_new (LianaNaming, count);
  for (guint i = 0; i < count; i++)
    namings[i] = i == 0 ? redex : argument_of (namings[rule->left[i].parent], rule->left[i].index);
  return namings;
}

/* Of LianaNamedTerm, breadth first. */
static GArray *
tracked_positions (const LianaTerms *terms, LianaNamedTerm top)
{
  GArray *list = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (LianaNamedTerm)), &top, 1);
  for (guint next = 0; next < list->len; next++)
    {
      const LianaNamedTerm parent = g_array_index (list, LianaNamedTerm, next);
      for (guint i = 0; i < liana_term_arity (terms, parent.term) && list->len < MAX_TRACKED_NODES; i++)
        g_array_append_vals (list,
                             &(LianaNamedTerm){ liana_term_argument (terms, parent.term, i),
                                                argument_of (parent.naming, i),
                                                liana_item_derive (parent.twin, i) },
                             1);
    }
  return list;
}

/* Tracks a subterm to its copy at `twin`, or without one to the garbage. */
static void
track_subterm (LianaTrack *track, const LianaTerms *terms, LianaNamedTerm top)
{
  g_autoptr (GArray) list = track ? tracked_positions (terms, top) : NULL;
  for (guint i = 0; list && i < list->len; i++)
    {
      const LianaNamedTerm *below = &g_array_index (list, LianaNamedTerm, i);
      if (top.twin != LIANA_NO_ITEM)
        liana_track_link (track, below->naming.item, below->twin);
      else
        liana_track_discard (track, below->naming.item);
    }
}

static LianaNaming
name_contractum (LianaNaming redex, const LianaRuleSet *rules, guint rule, const LianaTerm *images,
                 LianaTrack *track)
{
  const LianaFlatRule *flat = &rules->rules[rule];
  g_autofree LianaNaming *left = liana_naming_of_match (redex, flat, flat->n_left);
  g_autofree LianaNaming **arguments = g_new (LianaNaming *, flat->n_right);
  g_autofree gboolean *kept = g_new0 (gboolean, flat->n_left);
  /* The redex's item dies with the step, so what is derived from it is new. For that reason a left
   * side that is a variable only ever makes copies. */
  LianaNaming contractum = { liana_item_derive (redex.item, G_MAXUINT64 - 1 - rule), NULL };

  for (guint32 i = 0; i < flat->n_right; i++)
    {
      const LianaOccurrence *at = &flat->right[i];
      LianaNaming *naming = i == 0 ? &contractum : &arguments[at->parent][at->index];
      arguments[i] = own_arguments (naming, at->arity);
      if (at->binder == LIANA_NO_OCCURRENCE)
        liana_track_create (track, naming->item);
      else if (kept[at->binder] || at->binder == 0)
        track_subterm (track, rules->trs->terms,
                       (LianaNamedTerm){ images[at->binder], left[at->binder], naming->item });
      else
        {
          *naming = liana_naming_ref (left[at->binder]);
          kept[at->binder] = TRUE;
        }
    }
  for (guint32 i = 1; i < flat->n_left; i++)
    if (flat->left[i].binder != LIANA_NO_OCCURRENCE && !kept[i])
      track_subterm (track, rules->trs->terms, (LianaNamedTerm){ images[i], left[i], LIANA_NO_ITEM });
  return contractum;
}

LianaNaming
liana_naming_rewrite (LianaNaming naming, const LianaRuleSet *rules, LianaTerm term, const LianaMove *move,
                      LianaTrack *track)
{
  g_autofree LianaTerm *images = liana_term_images (rules, term, move);
  LianaNaming result = liana_naming_ref (naming);
  LianaNaming *at = &result;
  for (guint i = 0; i < move->length; i++)
    {
      at = &own_arguments (at, liana_term_arity (rules->trs->terms, term))[move->data[i]];
      term = liana_term_argument (rules->trs->terms, term, move->data[i]);
    }
  const LianaNaming redex = *at;
  *at = name_contractum (redex, rules, move->rule, images, track);
  liana_naming_unref (redex);
  return result;
}
