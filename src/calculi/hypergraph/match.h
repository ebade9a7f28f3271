/* Finds hypergraph morphisms lazily, by a search plan over the host's indexes. */
#pragma once

#include "calculi/hypergraph/rule.h"
#include "core/budget.h"

typedef enum
{
  LIANA_HYPER_ANY_MORPHISM = 0,
  LIANA_HYPER_INJECTIVE = 1 << 0,
  LIANA_HYPER_IDENTIFICATION = 1 << 1, /* the two halves of the gluing condition */
  LIANA_HYPER_CONTACT = 1 << 2,        /* only together with the other half */
  LIANA_HYPER_GLUING = LIANA_HYPER_IDENTIFICATION | LIANA_HYPER_CONTACT,
} LianaHyperConditions;

typedef struct
{
  const LianaHypergraph *pattern;
  const LianaHyperRule *rule; /* whose left side the pattern is; needed for the gluing condition */
  const LianaHypergraph *host;
  LianaHyperConditions conditions;
  const guint32 *required; /* by node: its only possible image, or LIANA_HYPER_NONE; may be NULL */
  gboolean seeded;         /* the position `seed` must map to `seed_image` */
  guint seed;
  guint32 seed_image;
  gint64 *fuel; /* unless NULL, each candidate takes one, and at 0 the search gives up */
} LianaHyperQuery;

/* The largest part of a pattern that a search could map. */
typedef struct
{
  guint32 *match; /* the caller's; LIANA_HYPER_NONE where there is no image */
  guint size;     /* steps of the plan that succeeded */
  guint missing;  /* the position that had no image then */
} LianaHyperPartial;

/* FALSE stops the search. */
typedef gboolean (*LianaHyperMatchFunc) (const guint32 *match, gpointer user_data);

/* FALSE if `func` or the budget stopped the search. The order depends only on the query. */
gboolean liana_hyper_foreach_match (const LianaHyperQuery *query, LianaHyperMatchFunc func,
                                    gpointer user_data, LianaBudget *budget);
/* The first match, to free with g_free(), or NULL. Then `partial`, unless NULL, says how far it got. */
guint32 *liana_hyper_first_match (const LianaHyperQuery *query, LianaHyperPartial *partial,
                                  LianaBudget *budget);
/* The position of the edge that a search without a seed starts from: the first with the rarest label. */
guint32 liana_hyper_first_edge (const LianaHyperQuery *query);
