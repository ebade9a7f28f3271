#include "analysis/termination/methods.h"

/* An algebra is its shape, dimension, greatest coefficient, greatest constant and width. */
/* clang-format off */
static const LianaOrderTemplate lpo_methods[] = { { LIANA_PATH_PLAIN, .all_strict = TRUE } };
static const LianaOrderTemplate kbo_methods[] = { { .all_strict = TRUE } };
static const LianaOrderTemplate polynomial_methods[] = {
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 1, 7, 12 }, .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 3, 7, 8 }, .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 3, 3, 7 }, .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 3, 3, 7 } },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 3, 3, 7 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 15, 31, 14 } },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 7, 7, 12 } },
};
static const LianaOrderTemplate removal_methods[] = {
  { LIANA_PATH_PLAIN, .all_strict = TRUE },
  { .all_strict = TRUE },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 1, 3, 10 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 2, 3, 5 } },
};
static const LianaOrderTemplate pair_methods[] = {
  { .algebra = { LIANA_ALGEBRA_LINEAR, 1, 1, 3, 8 } },
  { .algebra = { LIANA_ALGEBRA_MIXED, 1, 1, 3, 6 } },
  { LIANA_PATH_FILTERED },
  { .algebra = { LIANA_ALGEBRA_NEGATIVE, 1, 2, 3, 5 } },
  { .algebra = { LIANA_ALGEBRA_MAXIMUM, 1, 1, 3, 6 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 2, 1, 1, 3 } },
  { LIANA_PATH_FILTERED, { LIANA_ALGEBRA_MIXED, 1, 1, 3, 5 } },
  { .algebra = { LIANA_ALGEBRA_QUADRATIC, 1, 1, 1, 4 } },
  { LIANA_PATH_FILTERED, { LIANA_ALGEBRA_MAXIMUM, 1, 1, 3, 5 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 3, 1, 1, 3 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 2, 3, 3, 4 } },
  { .algebra = { LIANA_ALGEBRA_MAXIMUM, 2, 1, 3, 4 } },
  { .algebra = { LIANA_ALGEBRA_LINEAR, 4, 1, 1, 3 } },
};
/* clang-format on */

#define METHODS(table) ((LianaMethods){ table, G_N_ELEMENTS (table) })

LianaMethods
liana_plan_methods (LianaPlan plan, gboolean for_pairs)
{
  if (for_pairs)
    return METHODS (pair_methods);
  return plan == LIANA_PLAN_LPO           ? METHODS (lpo_methods)
         : plan == LIANA_PLAN_KBO         ? METHODS (kbo_methods)
         : plan == LIANA_PLAN_POLYNOMIALS ? METHODS (polynomial_methods)
                                          : METHODS (removal_methods);
}
