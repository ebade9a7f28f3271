#include "analysis/terms/partition.h"

#include "core/components.h"

#define NO_RULE G_MAXUINT

enum
{
  LEFT,
  RIGHT
};

/* A function symbol on one side of a rule. */
typedef struct
{
  LianaSymbol symbol;
  guint rule, side;
} Use;

typedef struct
{
  GArray *all;       /* Use, by rule */
  guint (*first)[2]; /* by symbol and side: the first rule that has it there, or NO_RULE */
} Uses;

static Uses
find_uses (const LianaTerms *terms, const GArray *rules)
{
  const Uses uses = { g_array_new (FALSE, FALSE, sizeof (Use)),
                      g_malloc0_n (terms->symbols->len + 1, sizeof *uses.first) };
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    uses.first[symbol][LEFT] = uses.first[symbol][RIGHT] = NO_RULE;
  for (guint i = 0; i < 2 * rules->len; i++)
    {
      const LianaRule *rule = liana_rule_at (rules, i / 2);
      g_autoptr (GArray) subterms = liana_term_subterms (terms, i % 2 == LEFT ? rule->left : rule->right);
      for (guint j = 0; j < subterms->len; j++)
        {
          const Use use = { liana_term_symbol (terms, g_array_index (subterms, LianaTerm, j)), i / 2, i % 2 };
          if (liana_symbol_info (terms, use.symbol)->variable)
            continue;
          g_array_append_val (uses.all, use);
          uses.first[use.symbol][use.side] = MIN (uses.first[use.symbol][use.side], use.rule);
        }
    }
  return uses;
}

static void
uses_clear (Uses *uses)
{
  g_array_unref (uses->all);
  g_free (uses->first);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Uses, uses_clear)

static LianaPartition *
partition_new (guint n_rules)
{
  LianaPartition *partition = g_new (LianaPartition, 1);
  *partition = (LianaPartition){ g_new0 (guint, n_rules + 1), g_ptr_array_new () };
  return partition;
}

void
liana_partition_free (LianaPartition *partition)
{
  g_free (partition->part_of);
  g_ptr_array_unref (partition->names);
  g_free (partition);
}

LianaPartition *
liana_partition_by_module (const GArray *rules)
{
  LianaPartition *partition = partition_new (rules->len);
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < rules->len; i++)
    {
      const char *module = liana_rule_at (rules, i)->module;
      const char *key = module ? module : "";
      if (!g_hash_table_contains (by_name, key))
        {
          g_hash_table_insert (by_name, (gpointer) key, GUINT_TO_POINTER (partition->names->len));
          g_ptr_array_add (partition->names, (gpointer) module);
        }
      partition->part_of[i] = GPOINTER_TO_UINT (g_hash_table_lookup (by_name, key));
    }
  return partition;
}

/* Ties each rule to the first rule that has one of its symbols. */
static LianaPartition *
partition_by_symbols (const LianaTerms *terms, const GArray *rules, gboolean only_crossing)
{
  g_auto (Uses) uses = find_uses (terms, rules);
  g_autoptr (GArray) ties = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint i = 0; i < uses.all->len; i++)
    {
      const Use use = g_array_index (uses.all, Use, i);
      const guint first = MIN (uses.first[use.symbol][LEFT], uses.first[use.symbol][RIGHT]);
      if (first != use.rule && (!only_crossing || uses.first[use.symbol][!use.side] != NO_RULE))
        g_array_append_vals (ties, ((LianaArc[]){ { first, use.rule }, { use.rule, first } }), 2);
    }
  g_autofree guint *component =
      liana_strong_components (rules->len, (const LianaArc *) ties->data, ties->len);

  LianaPartition *partition = partition_new (rules->len);
  g_autofree guint *numbers = g_new0 (guint, rules->len + 1); /* by component: its part + 1 */
  for (guint i = 0; i < rules->len; i++)
    {
      if (numbers[component[i]] == 0)
        {
          g_ptr_array_add (partition->names, NULL);
          numbers[component[i]] = partition->names->len;
        }
      partition->part_of[i] = numbers[component[i]] - 1;
    }
  return partition;
}

LianaPartition *
liana_partition_crosswise (const LianaTerms *terms, const GArray *rules)
{
  return partition_by_symbols (terms, rules, TRUE);
}

LianaPartition *
liana_partition_disjoint (const LianaTerms *terms, const GArray *rules)
{
  return partition_by_symbols (terms, rules, FALSE);
}

/* If a symbol crosses at all, it does so to or from the first rule that has it on one of the sides. */
GArray *
liana_partition_crossings (const LianaPartition *partition, const LianaTerms *terms, const GArray *rules)
{
  g_auto (Uses) uses = find_uses (terms, rules);
  g_autofree gboolean *listed = g_new0 (gboolean, terms->symbols->len + 1);
  GArray *crossings = g_array_new (FALSE, FALSE, sizeof (LianaCrossing));
  for (guint i = 0; i < uses.all->len; i++)
    {
      const Use use = g_array_index (uses.all, Use, i);
      const guint other = uses.first[use.symbol][!use.side];
      if (listed[use.symbol] || other == NO_RULE || partition->part_of[other] == partition->part_of[use.rule])
        continue;
      const LianaCrossing crossing = { use.symbol, use.side == LEFT ? use.rule : other,
                                       use.side == LEFT ? other : use.rule };
      g_array_append_val (crossings, crossing);
      listed[use.symbol] = TRUE;
    }
  return crossings;
}
