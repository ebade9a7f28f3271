/* Lists and substitutions on them. */
#pragma once

#include "calculi/list-unify/solver.h"

/* `symbols` may be NULL for a list that the caller fills. */
LianaList *liana_list_new (const LianaListSymbol *symbols, guint length);
/* Both take NULL. */
LianaList *liana_list_ref (const LianaList *list);
void liana_list_unref (LianaList *list);
gboolean liana_list_equal (const LianaList *a, const LianaList *b);
gboolean liana_list_contains (const LianaList *list, LianaListSymbol symbol);

/* An array of lists, which are all NULL; and one that shares the lists of another. */
GPtrArray *liana_lists_new (guint length);
GPtrArray *liana_lists_copy (const GPtrArray *lists);
/* Takes the list. */
void liana_lists_set (GPtrArray *lists, guint index, LianaList *list);
/* The distinct variables (LianaListSymbol) of some lists, in the order of their declaration. */
GArray *liana_lists_variables (const LianaListProblem *problem, const GPtrArray *lists);

/* The subtype relation of Figure 3. */
static inline gboolean
liana_list_type_within (LianaListType type, LianaListType bound)
{
  return type == bound || (bound >= LIANA_LIST_ATOM && type < bound);
}

/* The smallest type. */
LianaListType liana_list_type (const LianaListProblem *problem, const LianaList *list);
const char *liana_list_type_name (LianaListType type);
char *liana_list_symbol_text (const LianaListProblem *problem, LianaListSymbol symbol);
gboolean liana_list_problem_find_variable (const LianaListProblem *problem, const char *name,
                                           LianaListSymbol *symbol);
/* The fresh variable x' for x, which is the same each time. */
LianaListSymbol liana_list_problem_prime (LianaListProblem *problem, LianaListSymbol variable);

/* The place of a symbol in LianaListProblem.sides. */
typedef struct
{
  guint side, index;
} LianaListPlace;

/* Checks that the sides are simple (Definition 1) and repeat no list variable (Assumption 1).
 * Otherwise it gives the two occurrences, and a translated message to free. */
char *liana_list_problem_check (const LianaListProblem *problem, LianaListPlace places[2]);

LianaList *liana_list_substitute (const LianaList *list, const LianaListUnifier *substitution);
/* Replaces a variable in each list of an array. */
void liana_lists_replace (GPtrArray *lists, LianaListSymbol variable, const LianaList *value);
/* Whether `general` ≤ `special` on the variables. The values of `general` must be simple. */
gboolean liana_list_unifier_subsumes (const LianaListProblem *problem, const GArray *variables,
                                      const LianaListUnifier *general, const LianaListUnifier *special);
/* As "{x ↦ 1, y ↦ empty}". */
char *liana_list_unifier_text (const LianaListProblem *problem, const LianaListUnifier *unifier);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaList, liana_list_unref)
