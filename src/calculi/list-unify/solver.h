/* Unification of GP 2 labels modulo associativity and unit, after Hristakiev and Plump, "A
 * Unification Algorithm for GP 2". */
#pragma once

#include "core/budget.h"

/* int and string are below atom, which is below list. */
typedef enum
{
  LIANA_LIST_INT,
  LIANA_LIST_STRING,
  LIANA_LIST_ATOM,
  LIANA_LIST_LIST,
} LianaListType;

/* A variable or a constant, by its place in LianaListProblem.symbols. */
typedef guint32 LianaListSymbol;

typedef struct
{
  char *name; /* of a constant: the decimal numeral, or the string without its quotes */
  LianaListType type;
  gboolean variable;
  LianaListSymbol primed; /* private: the fresh variable for the rest of a list variable, or 0 */
} LianaListSymbolInfo;

/* A concatenation in normal form; `empty` has length 0. Immutable and counted. */
typedef struct
{
  guint length;
  LianaListSymbol symbols[];
} LianaList;

/* A system of equations. Solving adds fresh list variables to its symbols. */
typedef struct
{
  GPtrArray *symbols; /* LianaListSymbolInfo */
  GHashTable *symbol_by_key;
  GPtrArray *sides; /* LianaList: left, right, left, right, … */
} LianaListProblem;

/* An idempotent substitution: LianaList or NULL, by variable. Read it with the function below. */
typedef GPtrArray LianaListUnifier;

LianaListProblem *liana_list_problem_new (void);
void liana_list_problem_free (LianaListProblem *problem);
/* One name is one variable, so rename two rules apart first. */
LianaListSymbol liana_list_problem_variable (LianaListProblem *problem, const char *name, LianaListType type);
/* The type is int or string. Numerals are compared as text. */
LianaListSymbol liana_list_problem_constant (LianaListProblem *problem, const char *text, LianaListType type);
void liana_list_problem_equate (LianaListProblem *problem, const LianaListSymbol *left, guint n_left,
                                const LianaListSymbol *right, guint n_right);

static inline const LianaListSymbolInfo *
liana_list_symbol_info (const LianaListProblem *problem, LianaListSymbol symbol)
{
  return g_ptr_array_index (problem->symbols, symbol);
}

/* The minimal complete set (LianaListUnifier), which is empty if there is no unifier. Fails with
 * LIANA_ERROR_INPUT if a side has two list variables or a list variable is repeated, and with
 * LIANA_ERROR_LIMIT if the budget stops. */
GPtrArray *liana_list_unify (LianaListProblem *problem, LianaBudget *budget, GError **error);

/* Borrowed; NULL where the variable stays as it is. A value has one list variable at most. */
static inline const LianaList *
liana_list_unifier_value (const LianaListUnifier *unifier, LianaListSymbol variable)
{
  return variable < unifier->len ? g_ptr_array_index (unifier, variable) : NULL;
}

/* As `n : "a" : x`, or `empty`. */
char *liana_list_text (const LianaListProblem *problem, const LianaList *list);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaListProblem, liana_list_problem_free)
