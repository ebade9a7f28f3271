#include "calculi/grammar/letters.h"

typedef struct
{
  guint32 first, second;
  mpz_t length;
} Letter;

/* A letter several times over, on the stack of what is left of a word. */
typedef struct
{
  guint32 letter;
  mpz_t length;
} Block;

static const Letter *
letter_at (const GArray *letters, guint32 letter)
{
  return &g_array_index (letters, Letter, letter);
}

static void
letter_clear (gpointer letter)
{
  mpz_clear (((Letter *) letter)->length);
}

GArray *
liana_letters_new (void)
{
  GArray *letters = g_array_new (FALSE, FALSE, sizeof (Letter));
  g_array_set_clear_func (letters, letter_clear);
  return letters;
}

guint32
liana_letters_add (GArray *letters, guint32 first, guint32 second, mpz_srcptr length)
{
  Letter letter = { first, second };
  mpz_init_set (letter.length, length);
  g_array_append_val (letters, letter);
  return letters->len - 1;
}

mpz_srcptr
liana_letter_length (const GArray *letters, guint32 letter)
{
  return letter_at (letters, letter)->length;
}

static void
block_clear (gpointer block)
{
  mpz_clear (((Block *) block)->length);
}

static Block *
top_of (const GArray *stack)
{
  return &g_array_index (stack, Block, stack->len - 1);
}

static void
push (GArray *stack, guint32 letter, mpz_srcptr length)
{
  Block block = { letter };
  mpz_init_set (block.length, length);
  g_array_append_val (stack, block);
}

static GArray *
stack_new (const GArray *letters, guint32 letter)
{
  GArray *stack = g_array_new (FALSE, FALSE, sizeof (Block));
  g_array_set_clear_func (stack, block_clear);
  push (stack, letter, liana_letter_length (letters, letter));
  return stack;
}

static void
consume (GArray *stack, mpz_srcptr length)
{
  mpz_sub (top_of (stack)->length, top_of (stack)->length, length);
  if (mpz_sgn (top_of (stack)->length) == 0)
    g_array_set_size (stack, stack->len - 1);
}

/* FALSE for a letter of the input. */
static gboolean
expand_top (const GArray *letters, GArray *stack)
{
  const Letter *letter = letter_at (letters, top_of (stack)->letter);
  if (letter->first == LIANA_NO_LETTER)
    return FALSE;
  consume (stack, letter->length);
  if (letter->second == LIANA_NO_LETTER)
    push (stack, letter->first, letter->length);
  else
    {
      push (stack, letter->second, liana_letter_length (letters, letter->second));
      push (stack, letter->first, liana_letter_length (letters, letter->first));
    }
  return TRUE;
}

/* A common prefix is cut into the same letters in both words, but for a few of each phase at its
 * end. So it is enough to pass over equal letters and to expand the later of two different ones. */
void
liana_letters_common_prefix (const GArray *letters, guint32 a, guint32 b, mpz_ptr length, LianaBudget *budget)
{
  g_autoptr (GArray) first = stack_new (letters, a);
  g_autoptr (GArray) second = stack_new (letters, b);
  g_autoptr (LianaNatural) common = liana_natural_new ();
  mpz_set_ui (length, 0);
  while (first->len > 0 && second->len > 0 && liana_budget_spend (budget, 10))
    {
      const Block *u = top_of (first), *v = top_of (second);
      if (u->letter == v->letter)
        {
          mpz_set (common, mpz_cmp (u->length, v->length) < 0 ? u->length : v->length);
          mpz_add (length, length, common);
          consume (first, common);
          consume (second, common);
        }
      else if (!expand_top (letters, u->letter < v->letter ? second : first))
        break;
    }
}
