#include "calculi/grammar/names.h"

#include "core/print.h"

#define PERIOD_LABEL_CHARS 40

struct LianaNames
{
  LianaRules *rules;
  LianaGrammar *grammar;
  GHashTable *calls;  /* a node table: the name of a nonterminal, over its arguments */
  GHashTable *labels; /* of the powers and of the symbols that need bars */
  gboolean parseable; /* labels are for a parser, and periods are not cut */
};

struct LianaWriter
{
  LianaNames *folded, *plain;
  guint64 max_symbols;
  LianaPrintFlags flags;
  GPtrArray *statements;
  guint n_invented;
  LianaNonterminal parameter;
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
static char *
print (LianaNames *names, LianaNonterminal node, LianaPrintFlags flags, gsize max_chars)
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
      print (names, period, LIANA_PRINT_PREFIX, names->parseable ? 0 : PERIOD_LABEL_CHARS);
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
  if (arity > 0 && name[0] != '\0' && name[1] == '\0' && strchr ("+-*/", name[0]) != NULL)
    return g_strdup (name);
  GString *out = g_string_new (NULL);
  liana_append_name (out, name);
  return g_string_free (out, FALSE);
}

const char *
liana_names_face_label (LianaNames *names, LianaFace face)
{
  const LianaSymbol symbol = liana_term_symbol (names->grammar->terms, face.node);
  const char *name = liana_grammar_symbol_name (names->grammar, symbol);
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
  return print (names, node, LIANA_PRINT_INFIX, max_chars);
}

static char *
pairs_label (LianaNames *names, const GArray *pairs, gboolean bindings, gsize max_chars)
{
  g_autoptr (GString) out = g_string_new (NULL);
  for (guint i = 0; i < pairs->len && out->len <= 4 * max_chars; i++)
    {
      const LianaPair pair = liana_pair_at (pairs, i);
      g_autofree char *left = bindings ? g_strdup (liana_term_name (names->grammar->terms, pair.left))
                                       : liana_names_label (names, pair.left, max_chars / 2);
      g_autofree char *right = liana_names_label (names, pair.right, max_chars);
      g_string_append_printf (out, "%s%s %s %s", i > 0 ? ", " : "", left, bindings ? "↦" : "=", right);
    }
  return liana_shorten (out->str, max_chars);
}

char *
liana_names_bindings_label (LianaNames *names, const GArray *bindings, gsize max_chars)
{
  return pairs_label (names, bindings, TRUE, max_chars);
}

char *
liana_rules_written_text (LianaRules *rules, LianaTerm written, gboolean infix)
{
  g_autoptr (LianaNames) names = names_without_calls (rules, TRUE);
  return print (names, written, infix ? LIANA_PRINT_INFIX : LIANA_PRINT_PREFIX, 0);
}

LianaWriter *
liana_writer_new (LianaRules *rules, guint64 max_symbols, gboolean infix)
{
  LianaWriter *writer = g_new (LianaWriter, 1);
  *writer = (LianaWriter){ .folded = names_without_calls (rules, TRUE),
                           .plain = names_without_calls (rules, TRUE),
                           .max_symbols = max_symbols,
                           .flags = infix ? LIANA_PRINT_INFIX : LIANA_PRINT_PREFIX,
                           .statements = g_ptr_array_new_with_free_func (g_free),
                           .parameter = LIANA_NO_TERM };
  for (guint i = 0; i < rules->calls->len; i++)
    {
      const LianaPair call = liana_pair_at (rules->calls, i);
      if (liana_rules_find (rules, liana_term_symbol (rules->grammar->terms, call.right)) != NULL)
        add_call (writer->folded, call);
    }
  return writer;
}

void
liana_writer_free (LianaWriter *writer)
{
  g_ptr_array_unref (writer->statements);
  liana_names_free (writer->plain);
  liana_names_free (writer->folded);
  g_free (writer);
}

static void
invent_name (LianaWriter *writer, LianaNonterminal node)
{
  LianaGrammar *grammar = writer->folded->grammar;
  const gboolean context = liana_grammar_has (grammar, node, LIANA_HAS_HOLE);
  if (context && writer->parameter == LIANA_NO_TERM)
    writer->parameter = liana_grammar_unused_constant (grammar, "t");
  const LianaNonterminal filling = context ? writer->parameter : grammar->hole;
  const LianaSymbol symbol =
      liana_grammar_numbered_symbol (grammar, "S", &writer->n_invented, context ? 1 : 0);

  g_autofree char *head = print (writer->plain, liana_terms_apply (grammar->terms, symbol, &filling), 0, 0);
  g_autofree char *body =
      print (writer->folded, liana_grammar_compose (grammar, node, filling), writer->flags, 0);
  g_ptr_array_add (writer->statements, g_strdup_printf ("let %s = %s", head, body));
  liana_node_table_set (writer->folded->calls, node,
                        liana_terms_apply (grammar->terms, symbol, &grammar->hole));
}

/* The nonterminals without a name that the folded text would show more than once, in the order of
 * their numbers, which puts parts first. */
static GArray *
find_shared (LianaWriter *writer, LianaNonterminal root)
{
  LianaGrammar *grammar = writer->folded->grammar;
  GArray *shared = liana_nodes_new ();
  g_autoptr (GHashTable) visits = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) work = g_array_append_val (liana_nodes_new (), root);
  while (work->len > 0)
    {
      const LianaNonterminal node = liana_node_at (work, work->len - 1);
      g_array_set_size (work, work->len - 1);
      const LianaTerm shown = liana_node_table_image (writer->folded->calls, node);
      const guint earlier = liana_node_table_get (visits, node) + 1;
      liana_node_table_set (visits, node, MIN (earlier, 1));
      if (earlier == 1 && liana_term_arity (grammar->terms, shown) > (shown != node ? 1 : 0))
        g_array_append_val (shared, node);
      for (guint i = 0; earlier == 0 && i < liana_term_arity (grammar->terms, shown); i++)
        {
          const LianaNonterminal child = liana_grammar_child (grammar, shown, i);
          g_array_append_val (work, child);
        }
    }
  liana_nodes_sort (shared);
  return shared;
}

char *
liana_writer_folded_text (LianaWriter *writer, LianaNonterminal node)
{
  g_autoptr (GArray) shared = find_shared (writer, node);
  for (guint i = 0; i < shared->len; i++)
    invent_name (writer, liana_node_at (shared, i));
  return print (writer->folded, node, writer->flags, 0);
}

char *
liana_writer_text (LianaWriter *writer, LianaNonterminal node)
{
  if (liana_grammar_rough_size (writer->plain->grammar, node) > writer->max_symbols)
    return liana_writer_folded_text (writer, node);
  return print (writer->plain, node, writer->flags, 0);
}

JsonObject *
liana_writer_solution (LianaWriter *writer, const GArray *bindings)
{
  JsonObject *solution = json_object_new ();
  for (guint i = 0; i < bindings->len; i++)
    {
      const LianaPair binding = liana_pair_at (bindings, i);
      g_autofree char *text = liana_writer_text (writer, binding.right);
      json_object_set_string_member (solution, liana_term_name (writer->plain->grammar->terms, binding.left),
                                     text);
    }
  return solution;
}

void
liana_writer_append_bindings (LianaWriter *writer, GString *out, const char *indent, const GArray *bindings)
{
  for (guint i = 0; i < bindings->len; i++)
    {
      const LianaPair binding = liana_pair_at (bindings, i);
      g_autofree char *text = liana_writer_text (writer, binding.right);
      g_string_append (out, indent);
      liana_append_name (out, liana_term_name (writer->plain->grammar->terms, binding.left));
      g_string_append_printf (out, " ↦ %s\n", text);
    }
}

void
liana_writer_append_rules (const LianaWriter *writer, GString *out)
{
  for (guint i = 0; i < writer->statements->len; i++)
    g_string_append_printf (out, "%s\n", (const char *) g_ptr_array_index (writer->statements, i));
}

void
liana_writer_add_rules (const LianaWriter *writer, JsonObject *object)
{
  if (writer->statements->len == 0)
    return;
  JsonArray *statements = json_array_new ();
  for (guint i = 0; i < writer->statements->len; i++)
    json_array_add_string_element (statements, g_ptr_array_index (writer->statements, i));
  json_object_set_array_member (object, "grammar", statements);
}

static char *
pairs_text (LianaWriter *writer, const GArray *pairs, gboolean bindings)
{
  GString *out = g_string_new (NULL);
  for (guint i = 0; i < pairs->len; i++)
    {
      const LianaPair pair = liana_pair_at (pairs, i);
      g_autofree char *left =
          bindings ? barred_label (liana_term_name (writer->plain->grammar->terms, pair.left), 0)
                   : liana_writer_text (writer, pair.left);
      g_autofree char *right = liana_writer_text (writer, pair.right);
      g_string_append_printf (out, "%s%s %s %s", i > 0 ? ", " : "", left, bindings ? "↦" : "=", right);
    }
  return g_string_free (out, FALSE);
}

static GString *
join_state (const char *equations, const char *bindings, const char *further)
{
  GString *out = g_string_new (NULL);
  if (*equations != '\0')
    g_string_append_printf (out, "{%s}", equations);
  if (*equations == '\0' || *bindings != '\0' || further != NULL)
    g_string_append_printf (out, "%s{%s%s%s}", out->len > 0 ? " " : "", bindings,
                            *bindings != '\0' && further != NULL ? ", " : "", further != NULL ? further : "");
  return out;
}

char *
liana_state_label (LianaNames *names, const GArray *equations, const GArray *bindings, const char *further)
{
  g_autofree char *open = pairs_label (names, equations, FALSE, LIANA_LABEL_CHARS);
  g_autofree char *bound = pairs_label (names, bindings, TRUE, LIANA_LABEL_CHARS);
  g_autoptr (GString) out = join_state (open, bound, further);
  return liana_shorten (out->str, LIANA_LABEL_CHARS);
}

char *
liana_state_text (LianaRules *rules, const GArray *equations, const GArray *bindings, const char *further,
                  gboolean infix)
{
  g_autoptr (LianaWriter) writer = liana_writer_new (rules, LIANA_MAX_EXPANDED_SYMBOLS, infix);
  g_autofree char *open = pairs_text (writer, equations, FALSE);
  g_autofree char *bound = pairs_text (writer, bindings, TRUE);
  GString *out = join_state (open, bound, further);
  for (guint i = 0; i < writer->statements->len; i++)
    g_string_append_printf (out, "; %s", (const char *) g_ptr_array_index (writer->statements, i));
  return g_string_free (out, FALSE);
}
