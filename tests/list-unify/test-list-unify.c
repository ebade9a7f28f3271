#include "calculi/list-unify/system.h"
#include "core/derivation.h"
#include "support/support.h"

#include <string.h>

/* In the oracle a symbol is a character, and a list is a string. */
#define VARIABLES "nmsaxyzw"
#define N_VARIABLES 8
#define N_ATOM_VARIABLES 4
#define DECLARATIONS "calculus list-unify\nvars n m: int\nvars s: string\nvars a: atom\nvars x y z w: list\n"
#define MAX_LENGTH 24

typedef char Word[MAX_LENGTH];

typedef struct
{
  Word sides[4];
  guint n_sides;
} Equations;

static LianaSystem *
load (const char *statements)
{
  g_autofree char *text = g_strconcat (DECLARATIONS, statements, NULL);
  return test_load (text);
}

static Equations
random_equations (GRand *random)
{
  static const char atoms[] = "12Pnmsa";
  Equations equations = { .n_sides = g_rand_int_range (random, 0, 3) ? 2 : 4 };
  for (guint side = 0; side < equations.n_sides; side++)
    {
      const gint length = g_rand_int_range (random, 0, equations.n_sides == 2 ? 5 : 4);
      for (gint i = 0; i < length; i++)
        equations.sides[side][i] = atoms[g_rand_int_range (random, 0, sizeof atoms - 1)];
      if (length > 0 && g_rand_int_range (random, 0, 5) > 0)
        equations.sides[side][g_rand_int_range (random, 0, length)] = VARIABLES[N_ATOM_VARIABLES + side];
    }
  return equations;
}

static void
append_word (GString *out, const char *word)
{
  g_string_append (out, "empty");
  for (; *word; word++)
    g_string_append_printf (out, g_ascii_isupper (*word) ? " : \"%c\"" : " : %c", *word);
}

static GString *
equations_text (const Equations *equations)
{
  GString *text = g_string_new (NULL);
  for (guint side = 0; side < equations->n_sides; side++)
    append_word (g_string_append (text, side % 2 ? " = " : "\nsolve "), equations->sides[side]);
  return text;
}

static void
substitute (const char *word, Word *values, char *result)
{
  *result = '\0';
  for (; *word; word++)
    {
      const char *variable = strchr (VARIABLES, *word);
      g_strlcat (result, variable ? values[variable - VARIABLES] : (const char[]){ *word, '\0' }, MAX_LENGTH);
    }
}

/* The next value of a variable in a fixed order: an atom of its type, or a list of two atoms at most. */
static gboolean
next_value (guint variable, char *value)
{
  static const char *const atoms[] = { "12", "12", "PQ", "12P" };
  const char *range = variable < N_ATOM_VARIABLES ? atoms[variable] : "12P";
  const gsize length = strlen (value);
  for (gsize i = 0; i < length; i++)
    {
      const char next = strchr (range, value[i])[1];
      value[i] = next ? next : range[0];
      if (next)
        return TRUE;
    }
  if (variable < N_ATOM_VARIABLES)
    return FALSE;
  g_strlcpy (value, length == 0 ? "1" : length == 1 ? "11" : "", MAX_LENGTH);
  return length < 2;
}

static gboolean
occurs (const Equations *equations, guint variable)
{
  for (guint side = 0; side < equations->n_sides; side++)
    if (strchr (equations->sides[side], VARIABLES[variable]))
      return TRUE;
  return FALSE;
}

static gboolean
next_assignment (const Equations *equations, Word *values)
{
  for (guint variable = 0; variable < N_VARIABLES; variable++)
    if (occurs (equations, variable) && next_value (variable, values[variable]))
      return TRUE;
  return FALSE;
}

static gboolean
solves (const Equations *equations, Word *values)
{
  for (guint side = 0; side < equations->n_sides; side += 2)
    {
      Word left, right;
      substitute (equations->sides[side], values, left);
      substitute (equations->sides[side + 1], values, right);
      if (!g_str_equal (left, right))
        return FALSE;
    }
  return TRUE;
}

/* Whether the unifier has the ground assignment as an instance, asked of a regular expression with a
 * group for each variable and a back reference where one comes again. */
static GRegex *
instances_of (const LianaListProblem *problem, const LianaListUnifier *unifier)
{
  static const char *const ranges[] = { "[12]", "[PQ]", "[12PQ]", "[12PQ]*" };
  g_autoptr (GString) pattern = g_string_new ("^");
  g_autofree gboolean *seen = g_new0 (gboolean, problem->symbols->len);
  for (LianaListSymbol variable = 0; variable < N_VARIABLES; variable++)
    {
      const LianaList *value = liana_list_unifier_value (unifier, variable);
      for (guint i = 0; i < (value ? value->length : 1); i++)
        {
          const LianaListSymbol symbol = value ? value->symbols[i] : variable;
          const LianaListSymbolInfo *info = liana_list_symbol_info (problem, symbol);
          if (!info->variable)
            g_string_append (pattern, info->name);
          else if (seen[symbol])
            g_string_append_printf (pattern, "(?P=v%u)", symbol);
          else
            g_string_append_printf (pattern, "(?P<v%u>%s)", symbol, ranges[info->type]);
          seen[symbol] = TRUE;
        }
      g_string_append_c (pattern, ';');
    }
  return g_regex_new (pattern->str, 0, 0, NULL);
}

static gboolean
covers (const GRegex *instances, Word *values)
{
  g_autoptr (GString) subject = g_string_new (NULL);
  for (guint variable = 0; variable < N_VARIABLES; variable++)
    g_string_append_c (g_string_append (subject, values[variable]), ';');
  return g_regex_match (instances, subject->str, 0, NULL);
}

static void
assert_sound (const LianaListProblem *problem, const LianaListUnifier *unifier)
{
  for (guint side = 0; side < problem->sides->len; side += 2)
    {
      g_autoptr (LianaList) left = liana_list_substitute (problem->sides->pdata[side], unifier);
      g_autoptr (LianaList) right = liana_list_substitute (problem->sides->pdata[side + 1], unifier);
      g_assert_true (liana_list_equal (left, right));
    }
  for (LianaListSymbol variable = 0; variable < unifier->len; variable++)
    {
      const LianaList *value = liana_list_unifier_value (unifier, variable);
      g_assert_true (!value
                     || liana_list_type_within (liana_list_type (problem, value),
                                                liana_list_symbol_info (problem, variable)->type));
      for (guint i = 0; value && i < value->length; i++)
        g_assert_null (liana_list_unifier_value (unifier, value->symbols[i]));
    }
}

/* Select must lead to a unifier that covers the assignment. */
static void
assert_selects (const Equations *equations, Word *values)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GString) text = equations_text (equations);
  for (guint variable = 0; variable < N_VARIABLES; variable++)
    {
      g_string_append_printf (text, "%s %c = ", variable ? "," : "\nselect", VARIABLES[variable]);
      append_word (text, values[variable]);
    }
  g_autoptr (LianaSystem) system = load (text->str);
  LianaRun run = { 0 };
  g_assert_true (liana_system_run (system, test_start (system, 0), 100, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) leaf = run.state;
  g_autoptr (GRegex) instances =
      instances_of (((LianaListSystem *) system)->problem, ((LianaListState *) leaf)->goal.substitution);
  g_assert_cmpint (liana_system_status (system, leaf, NULL, &budget), ==, LIANA_STATUS_SOLVED);
  g_assert_true (system->calculus->selected (system, leaf));
  g_assert_true (covers (instances, values));
}

static guint
assert_complete (const Equations *equations, const LianaListProblem *problem, const GPtrArray *unifiers)
{
  g_autoptr (GPtrArray) patterns = g_ptr_array_new_with_free_func ((GDestroyNotify) g_regex_unref);
  for (guint i = 0; i < unifiers->len; i++)
    g_ptr_array_add (patterns, instances_of (problem, unifiers->pdata[i]));
  Word values[N_VARIABLES] = { "1", "1", "P", "1" };
  guint n_solutions = 0;
  do
    {
      if (!solves (equations, values))
        continue;
      gboolean covered = FALSE;
      for (guint i = 0; i < patterns->len && !covered; i++)
        covered = covers (patterns->pdata[i], values);
      g_assert_true (covered);
      if (n_solutions++ % 16 == 0)
        assert_selects (equations, values);
    }
  while (next_assignment (equations, values));
  return n_solutions;
}

/* No open problem is stuck, and the leaves have as many minimal unifiers as the solver. */
static void
assert_tree_agrees (LianaSystem *system, const GPtrArray *unifiers)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaDerivation) tree = liana_derivation_new (system, test_start (system, 0));
  g_assert_true (liana_derivation_search (tree, 100000, &budget, NULL));
  for (guint step = 0; step < tree->steps->len; step++)
    {
      g_autoptr (LianaState) state = liana_derivation_state (tree, step);
      const LianaListState *node = (const LianaListState *) state;
      g_assert_cmpint (liana_derivation_at (tree, step)->first_child == LIANA_NO_STEP, ==,
                       node->failed || node->goal.sides->len == 0);
      if (node->goal.sides->len == 0)
        assert_sound (((LianaListSystem *) system)->problem, node->goal.substitution);
    }
  g_assert_cmpuint (liana_list_system_survey ((LianaListSystem *) system)->minimal->len, ==, unifiers->len);

  LianaRun run = { 0 };
  g_assert_true (liana_system_run (system, test_start (system, 0), 100, NULL, NULL, &run, &budget, NULL));
  g_autoptr (LianaState) leaf = run.state;
  g_assert_cmpint (liana_system_status (system, leaf, NULL, &budget), ==,
                   unifiers->len ? LIANA_STATUS_SOLVED : LIANA_STATUS_FAILED);
}

static void
test_against_enumeration (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  LianaBudget budget = liana_budget (NULL, 0);
  guint n_solutions = 0;
  for (guint round = 0; round < (g_test_thorough () ? 20000 : 600); round++)
    {
      const Equations equations = random_equations (random);
      g_autoptr (GString) text = equations_text (&equations);
      g_autoptr (LianaSystem) system = load (text->str);
      const LianaListSystem *own = (const LianaListSystem *) system;
      g_autoptr (GPtrArray) unifiers = liana_list_unify (own->problem, &budget, NULL);
      for (guint i = 0; i < unifiers->len; i++)
        {
          assert_sound (own->problem, unifiers->pdata[i]);
          for (guint k = 0; k < unifiers->len; k++)
            g_assert_cmpint (liana_list_unifier_subsumes (own->problem, own->variables, unifiers->pdata[i],
                                                          unifiers->pdata[k]),
                             ==, i == k);
        }
      n_solutions += assert_complete (&equations, own->problem, unifiers);
      assert_tree_agrees (system, unifiers);
    }
  g_assert_cmpuint (n_solutions, >, 1000);
}

static void
assert_answer (const char *statements, const char *expected)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = load (statements);
  g_autoptr (LianaAnswer) answer = liana_answer_new ();
  g_assert_true (system->calculus->solve (system, 1000, answer, &budget, NULL));
  g_assert_cmpstr (answer->text->str, ==, expected);
}

/* A long trivial equation makes the solver peel the others, which must not change what it finds. */
static void
test_peeling (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_autofree char *ones = g_strnfill (200, '1');
  LianaBudget budget = liana_budget (NULL, 0);
  for (guint round = 0; round < 400; round++)
    {
      const Equations equations = random_equations (random);
      g_autoptr (GString) text = equations_text (&equations);
      g_autoptr (LianaSystem) plain = load (text->str);
      append_word (g_string_append (text, "\nsolve "), ones);
      append_word (g_string_append (text, " = "), ones);
      g_autoptr (LianaSystem) padded = load (text->str);
      LianaListProblem *problem = ((LianaListSystem *) padded)->problem;
      g_autoptr (GPtrArray) by_rules = liana_list_unify (((LianaListSystem *) plain)->problem, &budget, NULL);
      g_autoptr (GPtrArray) peeled = liana_list_unify (problem, &budget, NULL);
      g_assert_cmpuint (peeled->len, ==, by_rules->len);
      for (guint i = 0; i < peeled->len; i++)
        assert_sound (problem, peeled->pdata[i]);
      assert_complete (&equations, problem, peeled);
    }
}

static void
test_answers (void)
{
  assert_answer ("solve y : 2 = a : x", "{x ↦ y' : 2, y ↦ a : y'}\n{a ↦ 2, x ↦ empty, y ↦ empty}\n\n"
                                        "The search also finds these instances:\n{x ↦ 2, y ↦ a}\n");
  assert_answer ("solve n = y : n", "{y ↦ empty}\n");
  assert_answer ("solve n = 1 : y", "{n ↦ 1, y ↦ empty}\n");
  assert_answer ("solve n : 007 : -0 = -3 : m : 0", "{n ↦ -3, m ↦ 7}\n");
  assert_answer ("solve 1 = \"1\"", "There is no unifier.\n");
  assert_answer ("solve x : 1 = x", "There is no unifier.\n");
  assert_answer ("solve x = x : empty", "{}\n");
}

static void
test_limit_on_solutions (void)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (GString) text = g_string_new (NULL);
  for (guint i = 0; i < 40; i++)
    g_string_append_printf (text, "vars x%u y%u: list\nsolve 1 : x%u = y%u : 1\n", i, i, i, i);
  g_autoptr (LianaSystem) system = load (text->str);
  g_autoptr (LianaAnswer) answer = liana_answer_new ();
  g_assert_true (system->calculus->solve (system, 10, answer, &budget, NULL));
  g_assert_cmpuint (json_array_get_length (answer->solutions), ==, 10);
  g_assert_cmpint (budget.stop, ==, LIANA_STOP_SOLUTIONS);
}

/* The example that follows Lemma 5. */
static void
test_selected_path (void)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = load ("solve y : 2 = a : x\nselect x = 1 : 2, y = a : 1");
  g_autoptr (LianaDerivation) tree = liana_derivation_new (system, test_start (system, 0));
  g_autoptr (GString) path = g_string_new (NULL);
  g_assert_true (liana_derivation_search (tree, 1000, &budget, NULL));
  for (guint step = 1; step < tree->steps->len; step++)
    {
      g_autoptr (LianaState) state = liana_derivation_state (tree, step);
      if (system->calculus->selected (system, state))
        g_string_append_printf (
            path, " %s", liana_system_rule_name (system, liana_derivation_at (tree, step)->move->rule));
    }
  g_assert_cmpstr (path->str, ==, " Subst3 Decomp2' Orient1 Subst1");
}

static void
assert_why_not (const char *statements, LianaListRule rule, const char *expected)
{
  LianaBudget budget = liana_budget (NULL, 0);
  g_autoptr (LianaSystem) system = load (statements);
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  const LianaItem head = liana_list_cell_item ((const LianaListState *) test_start (system, 0), 0, 0);
  g_autofree char *reason =
      system->calculus->why_not (system, test_start (system, 0), rule, head, marks, &budget);
  g_assert_cmpstr (reason, ==, expected);
}

static void
test_why_not (void)
{
  assert_why_not ("solve n = 1 : y", LIANA_LIST_DECOMP4_PRIME, NULL);
  assert_why_not ("solve a = 1 : y", LIANA_LIST_DECOMP4, NULL);
  assert_why_not ("solve n = 1 : y", LIANA_LIST_DECOMP4,
                  "The condition type(x) = atom ∧ type(y) = list does not hold.");
  assert_why_not ("solve 1 = x", LIANA_LIST_SUBST1, "The equation does not have the form x = L.");
  assert_why_not ("solve 1 : 2 = 1 : 2", LIANA_LIST_DECOMP3, "The rule Remove takes precedence.");
}

static void
assert_refused (const char *statements, guint line, guint column, const char *words)
{
  g_autofree char *text = g_strconcat (DECLARATIONS, statements, NULL);
  test_assert_refused ("test.liana", text, line + 5, column, words);
}

static void
test_refusals (void)
{
  assert_refused ("solve x : 1 = 1 : empty : x", 1, 27, "infinitely many");
  assert_refused ("solve x : 1 = y\nsolve y = 1 : x", 2, 7, "infinitely many");
  assert_refused ("solve x : x = 1", 1, 11, "infinitely many");
  assert_refused ("solve x : y = 1", 1, 11, "must be simple");
  assert_refused ("solve n + 1 = 2", 1, 7, "expected an integer");
  assert_refused ("solve x = b", 1, 11, "not a declared variable");
  assert_refused ("vars b", 1, 6, "needs the type");
  assert_refused ("match x = 1", 1, 7, "“solve”");
  assert_refused ("solve x = 1\nselect x = 2", 2, 1, "no unifier");
  assert_refused ("solve n = a\nselect n = a", 2, 12, "type int");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/list-unify/enumeration", test_against_enumeration);
  g_test_add_func ("/list-unify/peeling", test_peeling);
  g_test_add_func ("/list-unify/answers", test_answers);
  g_test_add_func ("/list-unify/limit-on-solutions", test_limit_on_solutions);
  g_test_add_func ("/list-unify/selected-path", test_selected_path);
  g_test_add_func ("/list-unify/why-not", test_why_not);
  g_test_add_func ("/list-unify/refusals", test_refusals);
  return g_test_run ();
}
