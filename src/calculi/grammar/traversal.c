/* Walks over a grammar, and the substitutions that rest on them. */
#include "calculi/grammar/grammar.h"

#define IN_PROGRESS (LIANA_NO_TERM - 1)
/* Beyond the size of the grammar, a substitution copies so many symbols to keep flat terms flat. */
#define MAX_COPIED_SYMBOLS 100000

typedef struct
{
  LianaNonterminal node;
  guint next; /* child */
} Frame;

static void
push (GArray *stack, LianaNonterminal node)
{
  const Frame frame = { node, 0 };
  g_array_append_val (stack, frame);
}

/* Forgets the last walk. The new one may visit the nodes that the grammar has now. */
static void
begin_walk (LianaGrammar *grammar)
{
  if (G_UNLIKELY (++grammar->n_walks == 0))
    {
      g_array_set_size (grammar->visits, 0);
      grammar->n_walks = 1;
    }
  if (grammar->visits->len < grammar->terms->nodes->len)
    g_array_set_size (grammar->visits, grammar->terms->nodes->len);
}

/* LIANA_NO_TERM for a node that this walk has not visited. */
static LianaNonterminal
noted (const LianaGrammar *grammar, LianaNonterminal node)
{
  const LianaVisit visit = g_array_index (grammar->visits, LianaVisit, node);
  return visit.walk == grammar->n_walks ? visit.image : LIANA_NO_TERM;
}

static void
note (LianaGrammar *grammar, LianaNonterminal node, LianaNonterminal image)
{
  g_array_index (grammar->visits, LianaVisit, node) = (LianaVisit){ grammar->n_walks, image };
}

GArray *
liana_grammar_reach (LianaGrammar *grammar, const LianaNonterminal *roots, guint n_roots, LianaNodeTest enter,
                     gpointer user_data)
{
  GArray *order = liana_nodes_new ();
  begin_walk (grammar);
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Frame));
  for (guint next_root = 0; stack->len > 0 || next_root < n_roots;)
    {
      Frame *top = stack->len > 0 ? &g_array_index (stack, Frame, stack->len - 1) : NULL;
      if (top != NULL && top->next == liana_term_arity (grammar->terms, top->node))
        {
          g_array_append_val (order, top->node);
          g_array_set_size (stack, stack->len - 1);
          continue;
        }
      const LianaNonterminal node =
          top != NULL ? liana_grammar_child (grammar, top->node, top->next++) : roots[next_root++];
      if (noted (grammar, node) == LIANA_NO_TERM && (enter == NULL || enter (grammar, node, user_data)))
        {
          note (grammar, node, node);
          push (stack, node);
        }
    }
  return order;
}

static gboolean
has_content (LianaGrammar *grammar, LianaNonterminal node, gpointer content)
{
  return liana_grammar_has (grammar, node, GPOINTER_TO_UINT (content));
}

GArray *
liana_grammar_reach_content (LianaGrammar *grammar, const LianaNonterminal *roots, guint n_roots,
                             LianaContent any_of)
{
  return liana_grammar_reach (grammar, roots, n_roots, has_content, GUINT_TO_POINTER (any_of));
}

gboolean
liana_grammar_occurs (LianaGrammar *grammar, LianaSymbol variable, LianaNonterminal node)
{

  g_autoptr (GArray) parts =
      liana_grammar_reach_content (grammar, &node, 1, liana_grammar_variable_kind (grammar, variable));
  for (guint i = 0; i < parts->len; i++)
    if (liana_term_symbol (grammar->terms, liana_node_at (parts, i)) == variable)
      return TRUE;
  return FALSE;
}

LianaNonterminal *
liana_grammar_child_images (LianaGrammar *grammar, LianaNonterminal node, GHashTable *images, GArray *buffer)
{
  g_array_set_size (buffer, liana_term_arity (grammar->terms, node));
  LianaNonterminal *children = (gpointer) buffer->data;
  for (guint i = 0; i < buffer->len; i++)
    children[i] = liana_node_table_image (images, liana_grammar_child (grammar, node, i));
  return children;
}

void
liana_grammar_map (LianaGrammar *grammar, LianaNonterminal *roots, guint n_roots, LianaContent any_of,
                   LianaNodeMap map, gpointer user_data)
{
  g_autoptr (GArray) parts = liana_grammar_reach_content (grammar, roots, n_roots, any_of);
  g_autoptr (GArray) children = liana_nodes_new ();
  g_autoptr (GHashTable) images = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < parts->len; i++)
    {
      const LianaNonterminal node = liana_node_at (parts, i);
      liana_node_table_set (
          images, node,
          map (grammar,
               liana_grammar_rebuild (grammar, node,
                                      liana_grammar_child_images (grammar, node, images, children)),
               user_data));
    }
  for (guint i = 0; i < n_roots; i++)
    roots[i] = liana_node_table_image (images, roots[i]);
}

/* It is a walk, whose notes are the images. */
typedef struct
{
  LianaGrammar *grammar;
  LianaContent bound; /* the kinds of variable that have bindings */
  GHashTable *values; /* by variable symbol */
  GArray *stack;
  GArray *children;
  guint64 copies_left;
} Substitution;

static LianaNonterminal
image_of (const LianaGrammar *grammar, LianaNonterminal node)
{
  return noted (grammar, node) != LIANA_NO_TERM ? noted (grammar, node) : node;
}

/* FALSE on meeting a node that waits for this one. */
static gboolean
require (Substitution *substitution, LianaNonterminal node)
{
  if (!liana_grammar_has (substitution->grammar, node, substitution->bound))
    return TRUE;
  const LianaNonterminal image = noted (substitution->grammar, node);
  if (image == LIANA_NO_TERM)
    {
      note (substitution->grammar, node, IN_PROGRESS);
      push (substitution->stack, node);
    }
  return image != IN_PROGRESS;
}

/* Copies of a long context for each of many occurrences would take quadratic room. */
static LianaNonterminal
fill_context (Substitution *substitution, LianaNonterminal context, LianaNonterminal argument)
{
  LianaGrammar *grammar = substitution->grammar;
  if (liana_grammar_has (grammar, context, LIANA_HAS_COMPOSITION) || substitution->copies_left == 0)
    return liana_grammar_compose (grammar, context, argument);
  const guint n_before = grammar->terms->nodes->len;
  const LianaNonterminal filled = liana_grammar_plug (grammar, context, argument);
  substitution->copies_left -= MIN (substitution->copies_left, grammar->terms->nodes->len - n_before);
  return filled;
}

/* The images of its children and of the value of its symbol, if there is one, are known. */
static LianaNonterminal
make_image (Substitution *substitution, LianaNonterminal node, LianaNonterminal value)
{
  LianaGrammar *grammar = substitution->grammar;
  const guint arity = liana_term_arity (grammar->terms, node);
  LianaNonterminal *children = (gpointer) g_array_set_size (substitution->children, arity)->data;
  for (guint i = 0; i < arity; i++)
    children[i] = image_of (grammar, liana_grammar_child (grammar, node, i));
  if (value == LIANA_NO_TERM)
    return liana_grammar_rebuild (grammar, node, children);
  return arity == 0 ? image_of (grammar, value)
                    : fill_context (substitution, image_of (grammar, value), children[0]);
}

/* A node waits for its children, and then for the value of its symbol. */
static gboolean
resolve (Substitution *substitution, LianaNonterminal root)
{
  LianaGrammar *grammar = substitution->grammar;
  GArray *stack = substitution->stack;
  gboolean acyclic = require (substitution, root);
  while (acyclic && stack->len > 0)
    {
      Frame *top = &g_array_index (stack, Frame, stack->len - 1);
      const LianaNonterminal node = top->node;
      const guint next = top->next++, arity = liana_term_arity (grammar->terms, node);
      if (next < arity)
        {
          acyclic = require (substitution, liana_grammar_child (grammar, node, next));
          continue;
        }
      const LianaNonterminal value =
          liana_node_table_get (substitution->values, liana_term_symbol (grammar->terms, node));
      if (next == arity && value != LIANA_NO_TERM)
        {
          acyclic = require (substitution, value);
          continue;
        }
      note (grammar, node, make_image (substitution, node, value));
      g_array_set_size (stack, stack->len - 1);
    }
  return acyclic;
}

gboolean
liana_grammar_substitute_table (LianaGrammar *grammar, GHashTable *values, LianaContent bound,
                                LianaNonterminal *roots, guint n_roots)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Frame));
  g_autoptr (GArray) children = liana_nodes_new ();
  Substitution substitution = {
    grammar, bound, values, stack, children, (guint64) grammar->terms->nodes->len + MAX_COPIED_SYMBOLS
  };
  begin_walk (grammar);
  for (guint i = 0; i < n_roots; i++)
    {
      if (!resolve (&substitution, roots[i]))
        return FALSE;
      roots[i] = image_of (grammar, roots[i]);
    }
  return TRUE;
}

gboolean
liana_grammar_substitute (LianaGrammar *grammar, const LianaPair *bindings, guint n_bindings,
                          LianaNonterminal *roots, guint n_roots)
{
  if (n_bindings == 0)
    return TRUE;
  g_autoptr (GHashTable) values = g_hash_table_new (NULL, NULL);
  LianaContent bound = 0;
  for (guint i = 0; i < n_bindings; i++)
    {
      const LianaSymbol variable = liana_term_symbol (grammar->terms, bindings[i].left);
      liana_node_table_set (values, variable, bindings[i].right);
      bound |= liana_grammar_variable_kind (grammar, variable);
    }
  return liana_grammar_substitute_table (grammar, values, bound, roots, n_roots);
}

gboolean
liana_pairs_substitute (LianaGrammar *grammar, GArray *equations, const GArray *bindings)
{
  return liana_grammar_substitute (grammar, (gconstpointer) bindings->data, bindings->len,
                                   liana_pairs_sides (equations), 2 * equations->len);
}

gboolean
liana_pairs_substitute_values (LianaGrammar *grammar, GArray *targets, const GArray *bindings)
{
  g_autofree LianaNonterminal *values = g_new (LianaNonterminal, targets->len);
  for (guint i = 0; i < targets->len; i++)
    values[i] = liana_pair_at (targets, i).right;
  if (!liana_grammar_substitute (grammar, (gconstpointer) bindings->data, bindings->len, values,
                                 targets->len))
    return FALSE;
  for (guint i = 0; i < targets->len; i++)
    g_array_index (targets, LianaPair, i).right = values[i];
  return TRUE;
}
