#include "analysis/terms/partition.h"

/* The rules (guint) that have a function symbol on their left, and on their right side. */
typedef struct
{
  GArray *left, *right;
} Uses;

static void
uses_clear (gpointer data)
{
  Uses *uses = data;
  g_array_unref (uses->left);
  g_array_unref (uses->right);
}

static void
record_uses (GArray *by_symbol, const LianaTerms *terms, LianaTerm side, gboolean left, guint rule)
{
  g_autoptr (GArray) subterms = liana_term_subterms (terms, side);
  for (guint i = 0; i < subterms->len; i++)
    {
      const LianaTerm subterm = g_array_index (subterms, LianaTerm, i);
      const Uses *uses = &g_array_index (by_symbol, Uses, liana_term_symbol (terms, subterm));
      if (!liana_term_is_variable (terms, subterm))
        g_array_append_val (left ? uses->left : uses->right, rule);
    }
}

/* The Uses of each symbol. */
static GArray *
find_uses (const LianaTerms *terms, const GArray *rules)
{
  GArray *by_symbol = g_array_new (FALSE, FALSE, sizeof (Uses));
  g_array_set_clear_func (by_symbol, uses_clear);
  for (guint i = 0; i < terms->symbols->len; i++)
    {
      const Uses uses = { g_array_new (FALSE, FALSE, sizeof (guint)),
                          g_array_new (FALSE, FALSE, sizeof (guint)) };
      g_array_append_val (by_symbol, uses);
    }
  for (guint i = 0; i < rules->len; i++)
    {
      record_uses (by_symbol, terms, liana_rule_at (rules, i)->left, TRUE, i);
      record_uses (by_symbol, terms, liana_rule_at (rules, i)->right, FALSE, i);
    }
  return by_symbol;
}

static LianaPartition *
partition_new (guint n_rules)
{
  LianaPartition *partition = g_new (LianaPartition, 1);
  *partition = (LianaPartition){ g_new0 (guint, n_rules + 1), n_rules, g_ptr_array_new () };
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

static guint
find_leader (guint *leaders, guint rule)
{
  while (leaders[rule] != rule)
    rule = leaders[rule] = leaders[leaders[rule]];
  return rule;
}

/* The first rule of a class leads it. */
static void
unite (guint *leaders, guint rule, const GArray *others)
{
  for (guint i = 0; i < others->len; i++)
    {
      const guint a = find_leader (leaders, rule),
                  b = find_leader (leaders, g_array_index (others, guint, i));
      leaders[MAX (a, b)] = MIN (a, b);
    }
}

static LianaPartition *
partition_by_symbols (const LianaTerms *terms, const GArray *rules, gboolean only_crossing)
{
  g_autoptr (GArray) by_symbol = find_uses (terms, rules);
  g_autofree guint *leaders = g_new (guint, rules->len + 1);
  for (guint i = 0; i < rules->len; i++)
    leaders[i] = i;
  for (guint symbol = 0; symbol < by_symbol->len; symbol++)
    {
      const Uses *uses = &g_array_index (by_symbol, Uses, symbol);
      if ((uses->left->len > 0) + (uses->right->len > 0) < (only_crossing ? 2 : 1))
        continue;
      const guint rule = g_array_index (uses->left->len > 0 ? uses->left : uses->right, guint, 0);
      unite (leaders, rule, uses->left);
      unite (leaders, rule, uses->right);
    }

  LianaPartition *partition = partition_new (rules->len);
  for (guint i = 0; i < rules->len; i++)
    {
      const guint leader = find_leader (leaders, i);
      partition->part_of[i] = leader == i ? partition->names->len : partition->part_of[leader];
      if (leader == i)
        g_ptr_array_add (partition->names, NULL);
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

/* Looks for one of `others` that is in another part than `rule`. */
static gboolean
find_foreign (const LianaPartition *partition, guint rule, const GArray *others, guint *foreign)
{
  for (guint i = 0; i < others->len; i++)
    if (partition->part_of[g_array_index (others, guint, i)] != partition->part_of[rule])
      {
        *foreign = g_array_index (others, guint, i);
        return TRUE;
      }
  return FALSE;
}

GArray *
liana_partition_crossings (const LianaPartition *partition, const LianaTerms *terms, const GArray *rules)
{
  g_autoptr (GArray) by_symbol = find_uses (terms, rules);
  GArray *crossings = g_array_new (FALSE, FALSE, sizeof (LianaCrossing));
  for (guint symbol = 0; symbol < by_symbol->len; symbol++)
    {
      const Uses *uses = &g_array_index (by_symbol, Uses, symbol);
      if (uses->left->len == 0 || uses->right->len == 0)
        continue;
      LianaCrossing crossing = { symbol, g_array_index (uses->left, guint, 0),
                                 g_array_index (uses->right, guint, 0) };
      if (find_foreign (partition, crossing.left_rule, uses->right, &crossing.right_rule)
          || find_foreign (partition, crossing.right_rule, uses->left, &crossing.left_rule))
        g_array_append_val (crossings, crossing);
    }
  return crossings;
}
