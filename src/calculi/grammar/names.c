#include "calculi/grammar/names.h"

#include "calculi/inference/answer.h"

#define PERIOD_LABEL_CHARS 40

struct LianaNames
{
  LianaRules *rules;
  LianaGrammar *grammar;
  GHashTable *calls;  /* a node table: the name of a nonterminal, over its arguments */
  GHashTable *labels; /* of the powers and of the symbols that need bars */
  gboolean parseable; /* labels are for a parser, and periods are not cut */
};

static LianaNames *
names_without_calls (LianaRules *rules, gboolean parseable)
{
  LianaNames *names = g_new (LianaNames, 1);
  *names = (LianaNames){ rules, rules->grammar, g_hash_table_new (NULL, NULL),
                         g_hash_table_new_full (NULL, NULL, NULL, g_free), parseable };
  return names;
}

/* Of two names for one nonterminal the earlier wins, unless the later has no arguments. */
static void
add_call (LianaNames *names, LianaPair call)
{
  const LianaTerms *terms = names->grammar->terms;
  if (liana_term_arity (terms, call.left) == 0)
    return;
  for (guint i = 0; i < liana_term_arity (terms, call.right); i++)
    if (liana_term_argument (terms, call.right, i) >= call.left)
      return;
  const LianaTerm known = liana_node_table_get (names->calls, call.left);
  if (known == LIANA_NO_TERM
      || (liana_term_arity (terms, known) > 0 && liana_term_arity (terms, call.right) == 0))
    liana_node_table_set (names->calls, call.left, call.right);
}

LianaNames *
liana_names_new (LianaRules *rules, const GArray *bindings)
{
  LianaNames *names = names_without_calls (rules, FALSE);
  g_autoptr (GArray) calls = g_array_copy (rules->calls);
  if (bindings != NULL)
    liana_pairs_substitute (rules->grammar, calls, bindings);
  /* A name that the bindings leave alone goes first. One that stood for F(_) would hide its value. */
  for (guint changed = 0; changed < 2; changed++)
    for (guint i = 0; i < calls->len; i++)
      {
        const LianaNonterminal original = liana_pair_at (rules->calls, i).left;
        if ((liana_pair_at (calls, i).left != original) == changed
            && (!changed || liana_grammar_rough_size (rules->grammar, original) > 1))
          add_call (names, liana_pair_at (calls, i));
      }
  return names;
}

LianaNames *
liana_names_new_plain (LianaRules *rules)
{
  return names_without_calls (rules, FALSE);
}

LianaNames *
liana_names_new_parseable (LianaRules *rules, gboolean folded)
{
  LianaNames *names = names_without_calls (rules, TRUE);
  for (guint i = 0; folded && i < rules->calls->len; i++)
    {
      const LianaPair call = liana_pair_at (rules->calls, i);
      if (liana_rules_find (rules, liana_term_symbol (rules->grammar->terms, call.right)) != NULL)
        add_call (names, call);
    }
  return names;
}

void
liana_names_free (LianaNames *names)
{
  g_hash_table_unref (names->labels);
  g_hash_table_unref (names->calls);
  g_free (names);
}

LianaRules *
liana_names_rules (const LianaNames *names)
{
  return names->rules;
}

LianaGrammar *
liana_names_grammar (const LianaNames *names)
{
  return names->grammar;
}

LianaFace
liana_names_face (LianaNames *names, LianaNonterminal node, guint n_unfoldings)
{
  LianaGrammar *grammar = names->grammar;
  for (;; node = liana_grammar_unfold (grammar, node))
    {
      const LianaTerm call = liana_node_table_get (names->calls, node);
      if (call != LIANA_NO_TERM && n_unfoldings-- == 0)
        return (LianaFace){ call, TRUE,
                            liana_grammar_has (grammar, node, LIANA_HAS_HOLE) ? node : LIANA_NO_TERM };
      if (!liana_grammar_is_composition (grammar, node))
        return (LianaFace){ node,
                            liana_rules_find (names->rules, liana_term_symbol (grammar->terms, node)) != NULL,
                            LIANA_NO_TERM };

      const LianaNonterminal outer = liana_grammar_child (grammar, node, 0);
      const LianaTerm name = liana_node_table_get (names->calls, outer);
      if (name != LIANA_NO_TERM && n_unfoldings-- == 0)
        return (LianaFace){
          liana_grammar_with_child (grammar, name, 0, liana_grammar_child (grammar, node, 1)), TRUE, outer
        };
    }
}

static gboolean
is_power (LianaNames *names, LianaFace face)
{
  return !face.folded && liana_grammar_head (names->grammar, face.node) == LIANA_HEAD_POWER;
}

guint
liana_names_face_arity (LianaNames *names, LianaFace face)
{
  if (is_power (names, face))
    return liana_grammar_child (names->grammar, face.node, 1) != names->grammar->hole;
  return liana_term_arity (names->grammar->terms, face.node);
}

LianaNonterminal
liana_names_face_child (LianaNames *names, LianaFace face, guint index)
{
  return liana_grammar_child (names->grammar, face.node, is_power (names, face) ? 1 : index);
}

LianaTerm
liana_names_call (const LianaNames *names, LianaNonterminal node)
{
  return liana_node_table_image (names->calls, node);
}

void
liana_names_add (LianaNames *names, LianaNonterminal node, LianaTerm call)
{
  liana_node_table_set (names->calls, node, call);
}

static const char *
dag_label (gconstpointer data, guint32 node)
{
  LianaNames *names = (LianaNames *) data;
  return liana_names_face_label (names, liana_names_face (names, node, 0));
}

static guint
dag_arity (gconstpointer data, guint32 node)
{
  LianaNames *names = (LianaNames *) data;
  return liana_names_face_arity (names, liana_names_face (names, node, 0));
}

static guint32
dag_successor (gconstpointer data, guint32 node, guint index)
{
  LianaNames *names = (LianaNames *) data;
  return liana_names_face_child (names, liana_names_face (names, node, 0), index);
}

/* The labels bring their own bars, because that of a power must not get any. */
char *
liana_names_text (LianaNames *names, LianaNonterminal node, LianaPrintFlags flags, gsize max_chars)
{
  const LianaDag dag = { names, dag_label, dag_arity, dag_successor, NULL };
  return liana_dag_text (&dag, &node, 1, flags | LIANA_PRINT_BARE, max_chars);
}

/* The exponent counts whole periods, so an offset inside a period is a fraction. */
static char *
power_label (LianaNames *names, LianaNonterminal power)
{
  LianaGrammar *grammar = names->grammar;
  const LianaNonterminal period = liana_grammar_child (grammar, power, 0);
  g_autofree char *base =
      liana_names_text (names, period, LIANA_PRINT_PREFIX, names->parseable ? 0 : PERIOD_LABEL_CHARS);
  const guint offset = liana_grammar_power_offset (grammar, power);
  if (offset == 0)
    return g_strconcat (base, "^N", NULL);
  mpz_srcptr depth = liana_grammar_hole_depth (grammar, period);
  if (mpz_cmp_ui (depth, offset) <= 0 && offset % mpz_get_ui (depth) == 0)
    return g_strdup_printf ("%s^(N−%lu)", base, offset / mpz_get_ui (depth));
  g_autofree char *denominator = liana_natural_label (depth);
  return g_strdup_printf ("%s^(N−%u/%s)", base, offset, denominator);
}

static char *
barred_label (const char *name, guint arity)
{
  GString *out = g_string_new (NULL);
  liana_append_symbol (out, name, arity);
  return g_string_free (out, FALSE);
}

const char *
liana_names_face_label (LianaNames *names, LianaFace face)
{
  const LianaSymbol symbol = liana_term_symbol (names->grammar->terms, face.node);
  const char *name = liana_symbol_info (names->grammar->terms, symbol)->name;
  const gboolean power = is_power (names, face);
  if (!power && !names->parseable)
    return name;

  gpointer key = GUINT_TO_POINTER (power ? 2 * face.node + 1 : 2 * symbol);
  char *label = g_hash_table_lookup (names->labels, key);
  if (label == NULL)
    {
      label = power ? power_label (names, face.node)
                    : barred_label (name, liana_term_arity (names->grammar->terms, face.node));
      g_hash_table_insert (names->labels, key, label);
    }
  return label;
}

char *
liana_names_label (LianaNames *names, LianaNonterminal node, gsize max_chars)
{
  return liana_names_text (names, node, LIANA_PRINT_INFIX, max_chars);
}
