/* A digram is a label, one of its children's places and the label there. The most frequent one is
 * replaced by a new label, again and again; then the rules that save nothing are put back. */
#include "calculi/stg/compressor.h"

#include <glib/gi18n.h>

#define MAX_PARAMETERS 4
/* Each replacement copies the arguments of the parent, which is quadratic for a wide one. */
#define MAX_PARENT_ARITY 32
#define NONE G_MAXUINT32

/* A terminal, or the digram that it replaced. */
typedef struct
{
  LianaSymbol symbol; /* a terminal, a rule that is kept, or LIANA_NO_SYMBOL */
  guint arity;
  guint32 parent, index, child; /* `parent` is NONE for a terminal */
  guint64 uses;
} Label;

typedef struct
{
  guint32 label; /* NONE once it is merged into its parent */
  guint32 parent, index;
  guint32 first_child; /* in Compressor.children */
} Node;

typedef struct
{
  guint32 parent, index, child;
  GArray *occurrences; /* the parent nodes; some may have changed since */
  guint rank;          /* the number of occurrences when it entered the queue */
  guint serial;
} Digram;

typedef struct
{
  LianaGrammar *grammar;
  GArray *labels, *nodes, *children;
  GHashTable *digrams;
  GPtrArray *touched; /* the digrams that are new since the queue was last filled */
  GSequence *queue;
} Compressor;

static Label *
label_at (const Compressor *self, guint32 label)
{
  return &g_array_index (self->labels, Label, label);
}

static Node *
node_at (const Compressor *self, guint32 node)
{
  return &g_array_index (self->nodes, Node, node);
}

static guint32 *
child_slot (const Compressor *self, guint32 node, guint index)
{
  return &g_array_index (self->children, guint32, node_at (self, node)->first_child + index);
}

static guint
digram_hash (gconstpointer data)
{
  const Digram *digram = data;
  return (digram->parent * 0x9e3779b1U + digram->child) * 31 + digram->index;
}

static gboolean
digram_equal (gconstpointer a, gconstpointer b)
{
  const Digram *first = a, *second = b;
  return first->parent == second->parent && first->index == second->index && first->child == second->child;
}

static void
digram_free (gpointer digram)
{
  g_array_unref (((Digram *) digram)->occurrences);
  g_free (digram);
}

/* The most frequent first, and of those the newest, which finishes one pattern before the next. */
static int
compare_digrams (gconstpointer a, gconstpointer b, gpointer user_data)
{
  const Digram *first = a, *second = b;
  if (first->rank != second->rank)
    return first->rank > second->rank ? -1 : 1;
  return (first->serial < second->serial) - (first->serial > second->serial);
}

static void
note_occurrence (Compressor *self, guint32 node, guint index)
{
  const Digram key = { node_at (self, node)->label, index,
                       node_at (self, *child_slot (self, node, index))->label };
  const guint parent_arity = label_at (self, key.parent)->arity;
  if (parent_arity > MAX_PARENT_ARITY
      || parent_arity + label_at (self, key.child)->arity - 1 > MAX (parent_arity, MAX_PARAMETERS))
    return;
  Digram *digram = g_hash_table_lookup (self->digrams, &key);
  if (digram == NULL)
    {
      digram = g_memdup2 (&key, sizeof key);
      digram->occurrences = liana_nodes_new ();
      digram->serial = g_hash_table_size (self->digrams);
      g_hash_table_add (self->digrams, digram);
      g_ptr_array_add (self->touched, digram);
    }
  g_array_append_val (digram->occurrences, node);
}

static void
enqueue (Compressor *self, Digram *digram)
{
  digram->rank = digram->occurrences->len;
  if (digram->rank > 1)
    g_sequence_insert_sorted (self->queue, digram, compare_digrams, NULL);
}

static void
enqueue_touched (Compressor *self)
{
  for (guint i = 0; i < self->touched->len; i++)
    enqueue (self, g_ptr_array_index (self->touched, i));
  g_ptr_array_set_size (self->touched, 0);
}

/* The nodes come breadth first, so a parent's number is below its children's. The terminals are
 * the first labels, under their own numbers. */
static gboolean
read_trees (Compressor *self, const LianaNonterminal *roots, guint n_roots, LianaBudget *budget)
{
  LianaGrammar *grammar = self->grammar;
  for (LianaSymbol symbol = 0; symbol < grammar->terms->symbols->len; symbol++)
    {
      const Label label = { symbol, liana_symbol_info (grammar->terms, symbol)->arity, NONE };
      g_array_append_val (self->labels, label);
    }
  g_autoptr (GArray) terms = g_array_append_vals (liana_nodes_new (), roots, n_roots);
  const Node root = { .parent = NONE };
  for (guint i = 0; i < n_roots; i++)
    g_array_append_val (self->nodes, root);
  for (guint32 node = 0; node < terms->len; node++)
    {
      if (!liana_budget_spend (budget, 2))
        return FALSE;
      const LianaNonterminal term = liana_grammar_expose (grammar, liana_node_at (terms, node));
      node_at (self, node)->label = liana_term_symbol (grammar->terms, term);
      node_at (self, node)->first_child = self->children->len;
      for (guint i = 0; i < liana_term_arity (grammar->terms, term); i++)
        {
          const Node child = { .parent = node, .index = i };
          const LianaNonterminal subterm = liana_grammar_child (grammar, term, i);
          g_array_append_val (self->children, terms->len);
          g_array_append_val (self->nodes, child);
          g_array_append_val (terms, subterm);
        }
    }
  for (guint32 node = n_roots; node < self->nodes->len && liana_budget_spend (budget, 2); node++)
    note_occurrence (self, node_at (self, node)->parent, node_at (self, node)->index);
  enqueue_touched (self);
  return budget->stop == LIANA_STOP_NONE;
}

/* Keeps the occurrences that still stand and that do not overlap. */
static void
revise (Compressor *self, Digram *digram)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);
  guint kept = 0;
  liana_nodes_sort (digram->occurrences);
  for (guint i = 0, previous = NONE; i < digram->occurrences->len; i++)
    {
      const guint32 node = liana_node_at (digram->occurrences, i);
      if (node == previous || node_at (self, node)->label != digram->parent
          || node_at (self, *child_slot (self, node, digram->index))->label != digram->child
          || g_hash_table_contains (taken, GUINT_TO_POINTER (node)))
        continue;
      if (digram->parent == digram->child)
        g_hash_table_add (taken, GUINT_TO_POINTER (*child_slot (self, node, digram->index)));
      previous = g_array_index (digram->occurrences, guint32, kept++) = node;
    }
  g_array_set_size (digram->occurrences, kept);
}

static void
adopt (Compressor *self, guint32 parent, guint32 first_child, guint32 child)
{
  node_at (self, child)->parent = parent;
  node_at (self, child)->index = self->children->len - first_child;
  g_array_append_val (self->children, child);
}

static void
merge (Compressor *self, guint32 node, guint index, guint32 label)
{
  const guint32 merged = *child_slot (self, node, index), first_child = self->children->len;
  for (guint i = 0; i < label_at (self, node_at (self, node)->label)->arity; i++)
    if (i != index)
      adopt (self, node, first_child, *child_slot (self, node, i));
    else
      for (guint j = 0; j < label_at (self, node_at (self, merged)->label)->arity; j++)
        adopt (self, node, first_child, *child_slot (self, merged, j));
  node_at (self, merged)->label = NONE;
  node_at (self, node)->label = label;
  node_at (self, node)->first_child = first_child;
}

static void
replace (Compressor *self, const Digram *digram)
{
  const guint arity = label_at (self, digram->parent)->arity + label_at (self, digram->child)->arity - 1;
  const Label label = { LIANA_NO_SYMBOL, arity, digram->parent, digram->index, digram->child };
  g_array_append_val (self->labels, label);
  for (guint i = 0; i < digram->occurrences->len; i++)
    merge (self, liana_node_at (digram->occurrences, i), digram->index, self->labels->len - 1);
  for (guint i = 0; i < digram->occurrences->len; i++)
    {
      const guint32 node = liana_node_at (digram->occurrences, i);
      if (node_at (self, node)->parent != NONE)
        note_occurrence (self, node_at (self, node)->parent, node_at (self, node)->index);
      for (guint j = 0; j < arity; j++)
        note_occurrence (self, node, j);
    }
  enqueue_touched (self);
}

/* Every new digram has the newest label, so a rank can only be too high. */
static gboolean
replace_digrams (Compressor *self, LianaBudget *budget)
{
  while (!g_sequence_is_empty (self->queue))
    {
      GSequenceIter *first = g_sequence_get_begin_iter (self->queue);
      Digram *digram = g_sequence_get (first);
      g_sequence_remove (first);
      if (!liana_budget_spend (budget, 10 * (gint64) digram->rank))
        return FALSE;
      revise (self, digram);
      if (digram->occurrences->len == digram->rank)
        replace (self, digram);
      else
        enqueue (self, digram);
    }
  return TRUE;
}

static void
count_uses (Compressor *self)
{
  for (guint32 node = 0; node < self->nodes->len; node++)
    if (node_at (self, node)->label != NONE)
      label_at (self, node_at (self, node)->label)->uses++;
  for (guint32 label = 0; label < self->labels->len; label++)
    if (label_at (self, label)->parent != NONE)
      {
        label_at (self, label_at (self, label)->parent)->uses++;
        label_at (self, label_at (self, label)->child)->uses++;
      }
}

/* Turns labels into written terms. */
typedef struct
{
  Compressor *compressor;
  GArray *parameters; /* constants t1, t2, … */
  GArray *patterns;   /* by label: what is written for it, over the parameters */
  guint n_parameter_names, n_rule_names;
} Writing;

static LianaTerm *
first_parameters (Writing *writing, guint count)
{
  LianaGrammar *grammar = writing->compressor->grammar;
  while (writing->parameters->len < count)
    {
      const LianaSymbol symbol = liana_grammar_numbered_symbol (grammar, "t", &writing->n_parameter_names, 0);
      const LianaTerm parameter = liana_terms_apply (grammar->terms, symbol, NULL);
      g_array_append_val (writing->parameters, parameter);
    }
  return (gpointer) writing->parameters->data;
}

static gboolean
is_not_closed (LianaGrammar *grammar, LianaNonterminal node, gpointer first_parameter)
{
  /* A term that is older than the parameters has none. */
  return node >= GPOINTER_TO_UINT (first_parameter);
}

static LianaTerm
write_label (Writing *writing, guint32 number, const LianaTerm *arguments)
{
  LianaGrammar *grammar = writing->compressor->grammar;
  const Label *label = label_at (writing->compressor, number);
  if (label->symbol != LIANA_NO_SYMBOL)
    return liana_terms_apply (grammar->terms, label->symbol, arguments);

  const LianaTerm pattern = liana_node_at (writing->patterns, number);
  if (label->arity == 0)
    return pattern;
  g_autoptr (GHashTable) images = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < label->arity; i++)
    liana_node_table_set (images, liana_node_at (writing->parameters, i), arguments[i]);
  g_autoptr (GArray) buffer = liana_nodes_new ();
  g_autoptr (GArray) parts = liana_grammar_reach (grammar, &pattern, 1, is_not_closed,
                                                  GUINT_TO_POINTER (liana_node_at (writing->parameters, 0)));
  for (guint i = 0; i < parts->len; i++)
    {
      const LianaTerm part = liana_node_at (parts, i);
      if (liana_term_arity (grammar->terms, part) > 0)
        liana_node_table_set (images, part,
                              liana_grammar_rebuild (
                                  grammar, part, liana_grammar_child_images (grammar, part, images, buffer)));
    }
  return liana_node_table_image (images, pattern);
}

static LianaTerm
write_digram (Writing *writing, const Label *label)
{
  const LianaTerm *parameters = first_parameters (writing, MAX (label->arity, 1));
  g_autoptr (GArray) arguments = g_array_append_vals (liana_nodes_new (), parameters, label->index);
  const LianaTerm inner = write_label (writing, label->child, parameters + label->index);
  const guint passed = label->index + label_at (writing->compressor, label->child)->arity;
  g_array_append_val (arguments, inner);
  g_array_append_vals (arguments, parameters + passed, label->arity - passed);
  return write_label (writing, label->parent, (gpointer) arguments->data);
}

/* A rule costs its body, and saves all but one of the body's own symbols at each use. */
static gboolean
write_rules (Writing *writing, LianaRules *rules, LianaBudget *budget)
{
  Compressor *self = writing->compressor;
  LianaTerms *terms = self->grammar->terms;
  g_array_set_size (writing->patterns, self->labels->len);
  for (guint32 number = 0; number < self->labels->len; number++)
    {
      Label *label = label_at (self, number);
      if (label->parent == NONE)
        continue;
      const LianaTerm body = write_digram (writing, label);
      const guint64 size = liana_term_node (terms, body)->size;
      g_array_index (writing->patterns, LianaTerm, number) = body;
      if (label->uses * (size - label->arity - 1) <= size)
        continue;
      label->symbol =
          liana_grammar_numbered_symbol (self->grammar, "R", &writing->n_rule_names, label->arity);
      const LianaTerm head =
          liana_terms_apply (terms, label->symbol, first_parameters (writing, label->arity));
      if (!liana_rules_define (rules, head, body, budget))
        return FALSE;
    }
  return TRUE;
}

static GArray *
write_trees (Writing *writing, guint n_roots)
{
  Compressor *self = writing->compressor;
  GArray *written = g_array_set_size (liana_nodes_new (), self->nodes->len);
  g_autoptr (GArray) arguments = liana_nodes_new ();
  for (guint32 node = self->nodes->len; node-- > 0;)
    {
      const guint32 label = node_at (self, node)->label;
      if (label == NONE)
        continue;
      g_array_set_size (arguments, label_at (self, label)->arity);
      for (guint i = 0; i < arguments->len; i++)
        g_array_index (arguments, LianaTerm, i) = liana_node_at (written, *child_slot (self, node, i));
      g_array_index (written, LianaTerm, node) = write_label (writing, label, (gpointer) arguments->data);
    }
  return g_array_set_size (written, n_roots);
}

static LianaCompression *
write_compression (Compressor *self, guint n_roots, LianaBudget *budget)
{
  g_autoptr (GArray) parameters = liana_nodes_new ();
  g_autoptr (GArray) patterns = liana_nodes_new ();
  Writing writing = { self, parameters, patterns };
  g_autoptr (LianaCompression) compression = g_new0 (LianaCompression, 1);
  compression->rules = liana_rules_new (self->grammar);
  compression->equations = liana_pairs_new ();
  count_uses (self);
  if (!write_rules (&writing, compression->rules, budget))
    return NULL;
  compression->written = write_trees (&writing, n_roots);
  compression->plain_size = self->nodes->len;
  compression->compressed_size = liana_rules_size (compression->rules);
  for (guint i = 0; i < n_roots; i++)
    compression->compressed_size +=
        liana_term_node (self->grammar->terms, liana_node_at (compression->written, i))->size;
  return g_steal_pointer (&compression);
}

LianaCompression *
liana_compress (LianaGrammar *grammar, const LianaNonterminal *terms, guint n_terms, LianaBudget *budget)
{
  guint64 size = 0;
  for (guint i = 0; i < n_terms; i++)
    size += MIN (liana_grammar_rough_size (grammar, terms[i]), LIANA_MAX_COMPRESSOR_INPUT + 1);
  if (size > LIANA_MAX_COMPRESSOR_INPUT)
    return NULL;

  g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (Label));
  g_autoptr (GArray) nodes = g_array_sized_new (FALSE, FALSE, sizeof (Node), size);
  g_autoptr (GArray) children = liana_nodes_new ();
  g_autoptr (GHashTable) digrams = g_hash_table_new_full (digram_hash, digram_equal, digram_free, NULL);
  g_autoptr (GPtrArray) touched = g_ptr_array_new ();
  g_autoptr (GSequence) queue = g_sequence_new (NULL);
  Compressor self = { grammar, labels, nodes, children, digrams, touched, queue };
  return read_trees (&self, terms, n_terms, budget) && replace_digrams (&self, budget)
             ? write_compression (&self, n_terms, budget)
             : NULL;
}

LianaCompression *
liana_compress_equations (LianaGrammar *grammar, const GArray *equations, LianaBudget *budget)
{
  g_autoptr (LianaCompression) compression =
      liana_compress (grammar, liana_pairs_sides (equations), 2 * equations->len, budget);
  if (compression == NULL)
    return NULL;
  g_array_append_vals (compression->equations, compression->written->data, equations->len);
  return liana_rules_translate (compression->rules, liana_pairs_sides (compression->equations),
                                2 * equations->len, budget)
             ? g_steal_pointer (&compression)
             : NULL;
}

void
liana_compression_free (LianaCompression *compression)
{
  g_array_unref (compression->equations);
  g_clear_pointer (&compression->written, g_array_unref);
  liana_rules_free (compression->rules);
  g_free (compression);
}

double
liana_compression_ratio (const LianaCompression *compression)
{
  return compression->compressed_size > 0
             ? (double) compression->plain_size / (double) compression->compressed_size
             : 1;
}

char *
liana_compression_summary (const LianaCompression *compression)
{
  return g_strdup_printf (_ ("Symbols: %u in the terms, %u in the grammar. The ratio is %.1f to 1."),
                          (guint) compression->plain_size, (guint) compression->compressed_size,
                          liana_compression_ratio (compression));
}
