/* Exact comparison of compressed words in polynomial time, by Jeż's recompression ("Faster fully
 * compressed pattern matching by recompression"). It stands in for the cubic table of Lifshits.
 *
 * Each phase replaces, in both words alike, first every maximal block of one letter and then a
 * quarter or more of the adjacent pairs by new letters. It works on the rules, which first hand
 * their outer letters to the rules that use them. In the end each word is one letter, and the
 * words are equal exactly if these letters are. */
#include "calculi/grammar/letters.h"
#include "calculi/grammar/words.h"

#define NONE LIANA_NO_LETTER

/* A letter, or the number of a rule with this bit set. */
#define RULE_BIT (1U << 31)
typedef guint32 Item;

/* A letter several times over. No count means once. */
typedef struct
{
  Item item;
  LianaNatural *count;
} Run;

typedef struct
{
  GArray *body;       /* Item; empty once the rule has handed on all it had */
  Run prefix, suffix; /* what it handed on in this pass; the item is NONE for nothing */
  guint32 first, last;
  LianaNatural *uses; /* in the derivation of both words */
} Rule;

typedef struct
{
  guint32 left, right;
  guint rule;
} Adjacency;

typedef struct
{
  GArray *letters;
  GArray *rules;       /* Rule, each after those it uses; the last two are the words */
  GArray *live;        /* guint: the rules that have a body */
  GArray *runs;        /* Run: the body being rewritten */
  LianaBudget *budget; /* once it stops, a pass is left half done */
} Recompression;

static Rule *
rule_at (const Recompression *self, guint number)
{
  return &g_array_index (self->rules, Rule, number & ~RULE_BIT);
}

static gboolean
is_word (const Recompression *self, guint rule)
{
  return rule + 2 >= self->rules->len;
}

static void
run_clear (gpointer data)
{
  Run *run = data;
  liana_natural_free (run->count);
  *run = (Run){ NONE, NULL };
}

static void
rule_clear (gpointer data)
{
  Rule *rule = data;
  g_array_unref (rule->body);
  run_clear (&rule->prefix);
  run_clear (&rule->suffix);
  liana_natural_free (rule->uses);
}

static Item
add_rule (Recompression *self, const Item *body, guint length)
{
  const guint number = self->rules->len;
  const Rule rule = { g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (Item)), body, length),
                      { NONE, NULL },
                      { NONE, NULL },
                      .uses = liana_natural_new () };
  g_array_append_val (self->rules, rule);
  g_array_append_val (self->live, number);
  return number | RULE_BIT;
}

static void
count_uses (Recompression *self)
{
  for (guint number = self->rules->len; number-- > 0;)
    {
      const Rule *rule = rule_at (self, number);
      if (is_word (self, number))
        mpz_set_ui (rule->uses, 1);
      for (guint i = 0; i < rule->body->len; i++)
        {
          const Item item = g_array_index (rule->body, Item, i);
          if (item & RULE_BIT)
            mpz_add (rule_at (self, item)->uses, rule_at (self, item)->uses, rule->uses);
        }
    }
}

static void
copy_rules (Recompression *self, const LianaWords *words, LianaWord a, LianaWord b)
{
  const guint n_words = MAX (a, b) + 1;
  g_autofree gboolean *needed = g_new0 (gboolean, n_words);
  needed[a] = needed[b] = TRUE;
  for (LianaWord word = n_words; word-- > 1;)
    if (needed[word])
      needed[liana_word_rule (words, word)->left] = needed[liana_word_rule (words, word)->right] = TRUE;

  g_autofree Item *items = g_new (Item, n_words);
  for (LianaWord word = 1; word < n_words; word++)
    {
      const LianaWordRule *rule = liana_word_rule (words, word);
      if (needed[word] && rule->left == LIANA_EMPTY_WORD)
        items[word] = liana_letters_add (self->letters, NONE, NONE, rule->length);
      else if (needed[word])
        items[word] = add_rule (self, (Item[]){ items[rule->left], items[rule->right] }, 2);
    }
  add_rule (self, &items[a], 1);
  add_rule (self, &items[b], 1);
  count_uses (self);
}

static void
add_count (LianaNatural **sum, mpz_srcptr count)
{
  if (*sum == NULL)
    {
      *sum = liana_natural_new ();
      mpz_set_ui (*sum, 1);
    }
  if (count != NULL)
    mpz_add (*sum, *sum, count);
  else
    mpz_add_ui (*sum, *sum, 1);
}

static void
append_run (GArray *runs, Run run, gboolean merge)
{
  if (run.item == NONE)
    return;
  Run *last = runs->len > 0 ? &g_array_index (runs, Run, runs->len - 1) : NULL;
  if (merge && last != NULL && last->item == run.item && !(run.item & RULE_BIT))
    {
      add_count (&last->count, run.count);
      return;
    }
  const Run copy = { run.item, run.count != NULL ? liana_natural_copy (run.count) : NULL };
  g_array_append_val (runs, copy);
}

/* Moves a body to `runs`, with what its rules have handed on. */
static void
gather (Recompression *self, Rule *rule, gboolean merge)
{
  g_array_set_size (self->runs, 0);
  for (guint i = 0; i < rule->body->len; i++)
    {
      const Item item = g_array_index (rule->body, Item, i);
      const Rule *used = item & RULE_BIT ? rule_at (self, item) : NULL;
      if (used != NULL)
        append_run (self->runs, used->prefix, merge);
      if (used == NULL || used->body->len > 0)
        append_run (self->runs, (Run){ item, NULL }, merge);
      if (used != NULL)
        append_run (self->runs, used->suffix, merge);
    }
  g_array_set_size (rule->body, 0);
  run_clear (&rule->prefix);
  run_clear (&rule->suffix);
}

static Run
take_run (Recompression *self, guint index)
{
  Run *run = &g_array_index (self->runs, Run, index);
  return (Run){ run->item, g_steal_pointer (&run->count) };
}

static void
drop_empty_rules (Recompression *self)
{
  guint kept = 0;
  for (guint i = 0; i < self->live->len; i++)
    if (rule_at (self, g_array_index (self->live, guint, i))->body->len > 0)
      g_array_index (self->live, guint, kept++) = g_array_index (self->live, guint, i);
  g_array_set_size (self->live, kept);
}

/* `blocks` maps a letter and a count, as bytes, to the letter of the block. */
static Item
block_letter (Recompression *self, GHashTable *blocks, Run run)
{
  if (run.count == NULL)
    return run.item;
  GByteArray *bytes = g_byte_array_append (g_byte_array_new (), (gconstpointer) &run.item, sizeof run.item);
  g_byte_array_append (bytes, (gconstpointer) mpz_limbs_read (run.count),
                       mpz_size (run.count) * sizeof (mp_limb_t));
  g_autoptr (GBytes) key = g_byte_array_free_to_bytes (bytes);
  gpointer known = NULL;
  if (g_hash_table_lookup_extended (blocks, key, NULL, &known))
    return GPOINTER_TO_UINT (known);
  mpz_mul (run.count, run.count, liana_letter_length (self->letters, run.item));
  const guint32 letter = liana_letters_add (self->letters, run.item, NONE, run.count);
  g_hash_table_insert (blocks, g_steal_pointer (&key), GUINT_TO_POINTER (letter));
  return letter;
}

static void
compress_blocks (Recompression *self)
{
  g_autoptr (GHashTable) blocks =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  for (guint r = 0; r < self->live->len && liana_budget_spend (self->budget, 4); r++)
    {
      const guint number = g_array_index (self->live, guint, r);
      Rule *rule = rule_at (self, number);
      gather (self, rule, TRUE);
      guint from = 0, to = self->runs->len;
      if (!is_word (self, number))
        rule->prefix = take_run (self, from++);
      if (!is_word (self, number) && from < to)
        rule->suffix = take_run (self, --to);
      for (; from < to; from++)
        {
          const Item item = block_letter (self, blocks, g_array_index (self->runs, Run, from));
          g_array_append_val (rule->body, item);
        }
    }
  drop_empty_rules (self);
}

static GArray *
list_adjacencies (Recompression *self)
{
  GArray *adjacencies = g_array_new (FALSE, FALSE, sizeof (Adjacency));
  for (guint r = 0; r < self->live->len && liana_budget_spend (self->budget, 4); r++)
    {
      const guint number = g_array_index (self->live, guint, r);
      Rule *rule = rule_at (self, number);
      for (guint i = 0; i < rule->body->len; i++)
        {
          const Item item = g_array_index (rule->body, Item, i);
          const Adjacency adjacency = { rule->last, item & RULE_BIT ? rule_at (self, item)->first : item,
                                        number };
          if (i == 0)
            rule->first = adjacency.right;
          else
            g_array_append_val (adjacencies, adjacency);
          rule->last = item & RULE_BIT ? rule_at (self, item)->last : item;
        }
    }
  return adjacencies;
}

static guint32
later_letter (const Adjacency *adjacency)
{
  return MAX (adjacency->left, adjacency->right);
}

static int
compare_adjacencies (gconstpointer a, gconstpointer b)
{
  return (later_letter (a) > later_letter (b)) - (later_letter (a) < later_letter (b));
}

/* The letters that end a pair; all others may start one. */
typedef struct
{
  GHashTable *members;
  gboolean inverted;
} Partition;

static gboolean
is_right (const Partition *partition, guint32 letter)
{
  return g_hash_table_contains (partition->members, GUINT_TO_POINTER (letter)) != partition->inverted;
}

static void
weigh (Recompression *self, mpz_ptr balance, const Adjacency *adjacency, gboolean by_uses, gboolean add)
{
  if (by_uses)
    (add ? mpz_add : mpz_sub) (balance, balance, rule_at (self, adjacency->rule)->uses);
  else
    (add ? mpz_add_ui : mpz_sub_ui) (balance, balance, 1);
}

/* A greedy cut separates half of the weight, and one of its two directions has half of that.
 * Weighing by uses shortens the words, and weighing each pair once keeps the rules short. */
static void
choose_partition (Recompression *self, Partition *partition, gboolean by_uses)
{
  g_autoptr (GArray) adjacencies = list_adjacencies (self);
  g_autoptr (LianaNatural) balance = liana_natural_new ();
  g_array_sort (adjacencies, compare_adjacencies);
  for (guint i = 0; i < adjacencies->len; i++)
    {
      const Adjacency *adjacency = &g_array_index (adjacencies, Adjacency, i);
      weigh (self, balance, adjacency, by_uses,
             !is_right (partition, MIN (adjacency->left, adjacency->right)));
      if (i + 1 < adjacencies->len && later_letter (adjacency + 1) == later_letter (adjacency))
        continue;
      if (mpz_sgn (balance) > 0)
        g_hash_table_add (partition->members, GUINT_TO_POINTER (later_letter (adjacency)));
      mpz_set_ui (balance, 0);
    }
  for (guint i = 0; i < adjacencies->len; i++)
    {
      const Adjacency *adjacency = &g_array_index (adjacencies, Adjacency, i);
      if (is_right (partition, adjacency->left) != is_right (partition, adjacency->right))
        weigh (self, balance, adjacency, by_uses, is_right (partition, adjacency->left));
    }
  partition->inverted = mpz_sgn (balance) > 0;
}

static Item
pair_letter (Recompression *self, GHashTable *pairs, guint32 left, guint32 right)
{
  if (liana_pair_table_get (pairs, left, right) == 0)
    {
      g_autoptr (LianaNatural) length = liana_natural_new ();
      mpz_add (length, liana_letter_length (self->letters, left), liana_letter_length (self->letters, right));
      liana_pair_table_set (pairs, left, right, liana_letters_add (self->letters, left, right, length));
    }
  return liana_pair_table_get (pairs, left, right);
}

static gboolean
run_is_on_side (const Recompression *self, const Partition *partition, guint index, gboolean right)
{
  const Item item = g_array_index (self->runs, Run, index).item;
  return !(item & RULE_BIT) && is_right (partition, item) == right;
}

static void
compress_pairs (Recompression *self, gboolean by_uses)
{
  g_autoptr (GHashTable) members = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) pairs = liana_pair_table_new ();
  Partition partition = { members, FALSE };
  choose_partition (self, &partition, by_uses);
  for (guint r = 0; r < self->live->len && liana_budget_spend (self->budget, 4); r++)
    {
      const guint number = g_array_index (self->live, guint, r);
      Rule *rule = rule_at (self, number);
      gather (self, rule, FALSE);
      guint from = 0, to = self->runs->len;
      if (!is_word (self, number) && run_is_on_side (self, &partition, from, TRUE))
        rule->prefix = take_run (self, from++);
      if (!is_word (self, number) && from < to && run_is_on_side (self, &partition, to - 1, FALSE))
        rule->suffix = take_run (self, --to);
      for (; from < to; from++)
        {
          Item item = g_array_index (self->runs, Run, from).item;
          if (from + 1 < to && run_is_on_side (self, &partition, from, FALSE)
              && run_is_on_side (self, &partition, from + 1, TRUE))
            item = pair_letter (self, pairs, item, g_array_index (self->runs, Run, ++from).item);
          g_array_append_val (rule->body, item);
        }
    }
  drop_empty_rules (self);
}

/* The letter that one of the two words has become, or NONE. */
static guint32
final_letter (const Recompression *self, guint word)
{
  const GArray *body = rule_at (self, self->rules->len - 2 + word)->body;
  return body->len == 1 && !(g_array_index (body, Item, 0) & RULE_BIT) ? g_array_index (body, Item, 0) : NONE;
}

static GArray *
array_new (guint element_size, GDestroyNotify clear)
{
  GArray *array = g_array_new (FALSE, FALSE, element_size);
  g_array_set_clear_func (array, clear);
  return array;
}

gboolean
liana_recompression_differ (const LianaWords *words, LianaWord a, LianaWord b, mpz_ptr index,
                            LianaBudget *budget)
{
  g_autoptr (GArray) letters = liana_letters_new ();
  g_autoptr (GArray) rules = array_new (sizeof (Rule), rule_clear);
  g_autoptr (GArray) live = array_new (sizeof (guint), NULL);
  g_autoptr (GArray) runs = array_new (sizeof (Run), run_clear);
  Recompression self = { letters, rules, live, runs, budget };
  copy_rules (&self, words, a, b);
  for (guint phase = 0; final_letter (&self, 0) == NONE || final_letter (&self, 1) == NONE; phase++)
    {
      compress_blocks (&self);
      compress_pairs (&self, phase % 2 == 0);
      if (budget->stop != LIANA_STOP_NONE)
        return FALSE;
    }
  if (final_letter (&self, 0) == final_letter (&self, 1))
    return FALSE;
  if (index != NULL)
    liana_letters_common_prefix (letters, final_letter (&self, 0), final_letter (&self, 1), index, budget);
  return TRUE;
}
