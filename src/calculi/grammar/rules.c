#include "calculi/grammar/rules.h"

LianaRules *
liana_rules_new (LianaGrammar *grammar)
{
  LianaRules *rules = g_new (LianaRules, 1);
  rules->grammar = grammar;
  rules->definitions = g_array_new (FALSE, FALSE, sizeof (LianaDefinition));
  rules->calls = liana_pairs_new ();
  rules->by_symbol = g_hash_table_new (NULL, NULL);
  rules->open = g_hash_table_new (NULL, NULL);
  rules->parameters = liana_nodes_new ();
  return rules;
}

void
liana_rules_free (LianaRules *rules)
{
  g_array_unref (rules->parameters);
  g_hash_table_unref (rules->open);
  g_hash_table_unref (rules->by_symbol);
  g_array_unref (rules->calls);
  g_array_unref (rules->definitions);
  g_free (rules);
}

const LianaDefinition *
liana_rules_find (const LianaRules *rules, LianaSymbol symbol)
{
  const guint32 index = liana_node_table_get (rules->by_symbol, symbol);
  return index != LIANA_NO_TERM ? &g_array_index (rules->definitions, LianaDefinition, index) : NULL;
}

static gboolean
is_open (LianaGrammar *grammar, LianaNonterminal node, gpointer rules)
{
  return g_hash_table_contains (((LianaRules *) rules)->open, GUINT_TO_POINTER (node));
}

static LianaNonterminal
mark_open (LianaRules *rules, LianaNonterminal node)
{
  g_hash_table_add (rules->open, GUINT_TO_POINTER (node));
  return node;
}

static LianaNonterminal
parameter (LianaRules *rules, guint index)
{
  while (rules->parameters->len <= index)
    {
      const LianaSymbol symbol = liana_grammar_private_symbol (rules->grammar, "t", 0);
      const LianaNonterminal node =
          mark_open (rules, liana_terms_apply (rules->grammar->terms, symbol, NULL));
      g_array_append_val (rules->parameters, node);
    }
  return g_array_index (rules->parameters, LianaNonterminal, index);
}

/* A node like `model`. With parameters in one child only, it joins the context above them. */
static LianaNonterminal
build (LianaRules *rules, LianaNonterminal model, LianaNonterminal *children)
{
  LianaGrammar *grammar = rules->grammar;
  guint n_open = 0, index = 0;
  for (guint i = 0; i < liana_term_arity (grammar->terms, model); i++)
    if (is_open (grammar, children[i], rules))
      {
        n_open++;
        index = i;
      }
  if (n_open == 0)
    return liana_grammar_rebuild (grammar, model, children);
  if (n_open > 1)
    return mark_open (rules, liana_grammar_rebuild (grammar, model, children));

  const LianaNonterminal child = children[index];
  const gboolean has_context = liana_grammar_is_composition (grammar, child);
  const LianaNonterminal core = has_context ? liana_grammar_child (grammar, child, 1) : child;
  children[index] = has_context ? liana_grammar_child (grammar, child, 0) : grammar->hole;
  return mark_open (rules,
                    liana_grammar_compose (grammar, liana_grammar_rebuild (grammar, model, children), core));
}

static LianaNonterminal
instantiate (LianaRules *rules, LianaNonterminal skeleton, const LianaNonterminal *arguments,
             guint n_arguments)
{
  LianaGrammar *grammar = rules->grammar;
  g_autoptr (GHashTable) images = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < n_arguments; i++)
    liana_node_table_set (images, parameter (rules, i), arguments[i]);
  g_autoptr (GArray) parts = liana_grammar_reach (grammar, &skeleton, 1, is_open, rules);
  g_autoptr (GArray) children = liana_nodes_new ();
  for (guint i = 0; i < parts->len; i++)
    {
      const LianaNonterminal part = liana_node_at (parts, i);
      if (liana_term_arity (grammar->terms, part) > 0)
        liana_node_table_set (
            images, part, build (rules, part, liana_grammar_child_images (grammar, part, images, children)));
    }
  return liana_node_table_image (images, skeleton);
}

static void
record_call (LianaRules *rules, LianaNonterminal node, LianaSymbol name, const LianaNonterminal *arguments)
{
  LianaGrammar *grammar = rules->grammar;
  if (liana_term_arity (grammar->terms, node) > 0)
    liana_pairs_add (rules->calls, node, liana_terms_apply (grammar->terms, name, arguments));
}

/* `images` has the parameters, and gets the other parts of the written terms. */
static gboolean
translate (LianaRules *rules, LianaTerm *written, guint n_written, GHashTable *images, LianaBudget *budget)
{
  LianaGrammar *grammar = rules->grammar;
  g_autoptr (GArray) parts = liana_grammar_reach (grammar, written, n_written, NULL, NULL);
  g_autoptr (GArray) buffer = liana_nodes_new ();
  for (guint i = 0; i < parts->len; i++)
    {
      if (!liana_budget_advance (budget, i, i + 1))
        return FALSE;
      const LianaTerm part = liana_node_at (parts, i);
      if (liana_node_table_get (images, part) != LIANA_NO_TERM)
        continue;
      const LianaSymbol symbol = liana_term_symbol (grammar->terms, part);
      const LianaDefinition *definition = liana_rules_find (rules, symbol);
      LianaNonterminal *children = liana_grammar_child_images (grammar, part, images, buffer);
      const LianaNonterminal image = definition != NULL
                                         ? instantiate (rules, definition->skeleton, children, buffer->len)
                                         : build (rules, part, children);
      if (definition != NULL && buffer->len > 1 && !is_open (grammar, image, rules))
        record_call (rules, image, symbol, children);
      liana_node_table_set (images, part, image);
    }
  for (guint i = 0; i < n_written; i++)
    written[i] = liana_node_table_get (images, written[i]);
  return TRUE;
}

gboolean
liana_rules_translate (LianaRules *rules, LianaTerm *written, guint n_written, LianaBudget *budget)
{
  g_autoptr (GHashTable) images = g_hash_table_new (NULL, NULL);
  return rules->definitions->len == 0 || translate (rules, written, n_written, images, budget);
}

LianaNonterminal
liana_rules_context_of_argument (LianaRules *rules, LianaTerm call, guint index, LianaNonterminal value)
{
  const LianaTerms *terms = rules->grammar->terms;
  const LianaNonterminal skeleton = liana_rules_find (rules, liana_term_symbol (terms, call))->skeleton;
  const guint arity = liana_term_arity (terms, call);
  g_autofree LianaNonterminal *arguments = g_new (LianaNonterminal, arity);
  for (guint i = 0; i < arity; i++)
    arguments[i] = liana_term_argument (terms, call, i);
  if (instantiate (rules, skeleton, arguments, arity) != value)
    return LIANA_NO_TERM;
  arguments[index] = rules->grammar->hole;
  return instantiate (rules, skeleton, arguments, arity);
}

/* The contexts in the skeleton of P are shown as P.1, P.2 and so on. */
static void
name_contexts (LianaRules *rules, LianaSymbol name, LianaNonterminal skeleton)
{
  LianaGrammar *grammar = rules->grammar;
  g_autoptr (GArray) parts = liana_grammar_reach (grammar, &skeleton, 1, is_open, rules);
  for (guint i = 0, n_named = 0; i < parts->len; i++)
    {
      if (!liana_grammar_is_composition (grammar, liana_node_at (parts, i)))
        continue;
      const LianaNonterminal context = liana_grammar_child (grammar, liana_node_at (parts, i), 0);
      if (!liana_grammar_has (grammar, context, LIANA_HAS_COMPOSITION))
        continue;
      g_autofree char *piece =
          g_strdup_printf ("%s.%u", liana_symbol_info (grammar->terms, name)->name, ++n_named);
      record_call (rules, context, liana_grammar_private_symbol (grammar, piece, 1), &grammar->hole);
    }
}

gboolean
liana_rules_define (LianaRules *rules, LianaTerm head, LianaTerm body, LianaBudget *budget)
{
  LianaGrammar *grammar = rules->grammar;
  const LianaSymbol name = liana_term_symbol (grammar->terms, head);
  const guint arity = liana_term_arity (grammar->terms, head);
  g_autoptr (GHashTable) images = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < arity; i++)
    liana_node_table_set (images, liana_term_argument (grammar->terms, head, i), parameter (rules, i));
  LianaDefinition definition = { head, body, .skeleton = body };
  if (!liana_budget_advance (budget, rules->definitions->len, rules->definitions->len + 1)
      || !translate (rules, &definition.skeleton, 1, images, budget))
    return FALSE;
  liana_node_table_set (rules->by_symbol, name, rules->definitions->len);
  g_array_append_val (rules->definitions, definition);

  if (arity == 0)
    record_call (rules, definition.skeleton, name, NULL);
  else if (arity > 1)
    name_contexts (rules, name, definition.skeleton);
  else if (liana_grammar_is_composition (grammar, definition.skeleton))
    record_call (rules, liana_grammar_child (grammar, definition.skeleton, 0), name, &grammar->hole);
  return TRUE;
}

void
liana_rules_generated_size (LianaRules *rules, const LianaDefinition *definition, mpz_ptr size)
{
  mpz_sub_ui (size, liana_grammar_size (rules->grammar, definition->skeleton),
              liana_term_arity (rules->grammar->terms, definition->head));
}

guint64
liana_rules_size (const LianaRules *rules)
{
  guint64 size = 0;
  for (guint i = 0; i < rules->definitions->len; i++)
    size +=
        liana_term_node (rules->grammar->terms, g_array_index (rules->definitions, LianaDefinition, i).body)
            ->size;
  return size;
}
