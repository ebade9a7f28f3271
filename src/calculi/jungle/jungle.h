/* Jungles and their steps, after Plump, "Evaluation of Functional Expressions by Hypergraph
 * Rewriting", Chapters 4 to 6.
 *
 * Each node of a closed jungle is the source of exactly one hyperedge, so the two are stored as
 * one. Steps work in place and cost what they change; copy a jungle to keep it. A node keeps its
 * number until it is removed, in copies too. That makes the track function simple: a step returns
 * where its one merged node went, and every other node tracks to itself if it is still there. */
#pragma once

#include "calculi/term/rule-set.h"
#include "core/budget.h"
#include "core/marks.h"
#include "core/print.h"

typedef guint32 LianaNode;
/* A reference to a node: a tentacle of a hyperedge, or a root. */
typedef guint32 LianaSlot;

#define LIANA_NO_NODE G_MAXUINT32
#define LIANA_NO_SLOT G_MAXUINT32
/* The owners of slots that are no tentacles. */
#define LIANA_OWNER_ROOT (G_MAXUINT32 - 1)
#define LIANA_OWNER_GARBAGE (G_MAXUINT32 - 2)

typedef struct
{
  LianaSymbol symbol; /* the label of its hyperedge */
  guint32 arity;
  LianaSlot first_tentacle;
  LianaSlot first_use; /* of the slots that refer to it */
  LianaItem item;      /* LIANA_NO_ITEM once it is removed */
  LianaItem edge_item;
} LianaJungleNode;

typedef struct
{
  LianaNode target;
  LianaNode owner;
  LianaSlot previous_use, next_use;
} LianaJungleSlot;

/* Hears of each change just before it happens. Each function may be NULL. */
typedef struct
{
  void (*changing) (gpointer data, LianaNode node); /* it comes, goes, or gets another edge or target */
  void (*merging) (gpointer data, LianaNode from, LianaNode into);
  gpointer data;
  void (*released) (gpointer data, LianaNode node); /* it has just lost a use, and has others */
} LianaJungleObserver;

typedef struct
{
  LianaTerms *terms; /* borrowed: it has the symbols */
  gboolean keeps_garbage;
  GArray *nodes; /* LianaJungleNode, with gaps */
  GArray *slots; /* LianaJungleSlot, with gaps */
  /* LianaSlot: the `n_roots` tracked roots, then the tops of garbage in the order they were cut off.
   * Every node is below one of them. */
  GArray *tops;
  guint n_roots;
  guint n_nodes;
  LianaItem next_item;
  LianaNode free_node;
  GArray *free_slots; /* by arity, the first of a chain of unused runs */
  LianaJungleObserver observer;
} LianaJungle;

/* Building. Without `keeps_garbage`, steps are those of collapsed trees (Definition 6.5). */

LianaJungle *liana_jungle_new (LianaTerms *terms, gboolean keeps_garbage);
LianaJungle *liana_jungle_copy (const LianaJungle *jungle);
void liana_jungle_free (LianaJungle *jungle);
/* A new node whose hyperedge has these targets. It must end up below a root. */
LianaNode liana_jungle_add (LianaJungle *jungle, LianaSymbol symbol, const LianaNode *targets);
/* Roots are tracked through steps, and states are compared by them. */
void liana_jungle_add_root (LianaJungle *jungle, LianaNode node);

typedef enum
{
  LIANA_SHARE_NOTHING,    /* the tree */
  LIANA_SHARE_VARIABLES,  /* the tree with shared variables (Definition 5.3) */
  LIANA_SHARE_EVERYTHING, /* the completely folded tree (Definition 6.10) */
} LianaSharing;

/* Adds new nodes for the term, and returns the top one. */
LianaNode liana_jungle_add_term (LianaJungle *jungle, LianaTerm term, LianaSharing sharing);
/* A jungle whose one root has the term. */
LianaJungle *liana_jungle_of_term (LianaTerms *terms, LianaTerm term, LianaSharing sharing,
                                   gboolean keeps_garbage);
/* Adds a written term or list of terms, with its sharing and its roots. */
gboolean liana_jungle_read (LianaJungle *jungle, LianaPhrase phrase, GError **error);

/* Looking. */

static inline LianaJungleNode *
liana_jungle_node (const LianaJungle *jungle, LianaNode node)
{
  return &g_array_index (jungle->nodes, LianaJungleNode, node);
}

static inline LianaJungleSlot *
liana_jungle_slot (const LianaJungle *jungle, LianaSlot slot)
{
  return &g_array_index (jungle->slots, LianaJungleSlot, slot);
}

/* Node numbers are below `jungle->nodes->len`, but not all of those are in use. */
static inline gboolean
liana_jungle_has (const LianaJungle *jungle, LianaNode node)
{
  return node < jungle->nodes->len && liana_jungle_node (jungle, node)->item != LIANA_NO_ITEM;
}

static inline LianaNode
liana_jungle_target (const LianaJungle *jungle, LianaNode node, guint index)
{
  return liana_jungle_slot (jungle, liana_jungle_node (jungle, node)->first_tentacle + index)->target;
}

/* A tracked root, or from `n_roots` on a top of garbage. */
static inline LianaNode
liana_jungle_root (const LianaJungle *jungle, guint index)
{
  return liana_jungle_slot (jungle, g_array_index (jungle->tops, LianaSlot, index))->target;
}

/* The roots and then the tops of garbage, to free with g_free(). */
LianaNode *liana_jungle_roots (const LianaJungle *jungle);
/* Whether two tentacles or roots refer to the node. */
gboolean liana_jungle_is_shared (const LianaJungle *jungle, LianaNode node);
/* The nodes (LianaNode) below the given ones, each once, targets first and from the left. */
GArray *liana_jungle_postorder (const LianaJungle *jungle, const LianaNode *nodes, guint n_nodes);
/* The term that a node represents (Definition 4.4). */
LianaTerm liana_jungle_term (const LianaJungle *jungle, LianaNode node);
/* The number of paths from the roots to the node (Corollary 5.18); stops at G_MAXUINT64. */
guint64 liana_jungle_count_paths (const LianaJungle *jungle, LianaNode node);
LianaDag liana_jungle_dag (const LianaJungle *jungle);
/* The roots as text; see liana_dag_text(). */
char *liana_jungle_text (const LianaJungle *jungle, LianaPrintFlags flags, gsize max_chars);
/* Equal exactly when an isomorphism maps the roots of one jungle to those of the other. With garbage,
 * NULL if the budget, which may be NULL, stops. */
GBytes *liana_jungle_key (const LianaJungle *jungle, LianaBudget *budget);

/* Steps. */

/* Whether the left side has a morphism into the jungle that sends its root to the node
 * (Theorem 5.21). `images` gets the node of each occurrence. Conditions are not looked at. */
gboolean liana_jungle_match (const LianaJungle *jungle, const LianaFlatRule *rule, LianaNode node,
                             LianaNode *images);
/* The evaluation step at a match (Definition 5.4). Returns where the root of the match tracks to,
 * which is another node only for a collapsing rule. */
LianaNode liana_jungle_evaluate (LianaJungle *jungle, const LianaFlatRule *rule, const LianaNode *images);
/* Whether two different nodes have hyperedges with the same label and the same targets. */
gboolean liana_jungle_can_fold (const LianaJungle *jungle, LianaNode a, LianaNode b);
/* The folding step on such nodes (Definition 4.14). `removed` tracks to `kept`. */
void liana_jungle_fold (LianaJungle *jungle, LianaNode kept, LianaNode removed);
/* The reverse: gives the slot a copy of its target, and returns that. */
LianaNode liana_jungle_unfold (LianaJungle *jungle, LianaSlot slot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaJungle, liana_jungle_free)
