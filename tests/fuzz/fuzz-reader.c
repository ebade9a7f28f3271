/* The libFuzzer target; see build-aux/fuzz. */
#include "exercise.h"

int LLVMFuzzerTestOneInput (const guint8 *data, gsize size);

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  exercise_input (g_getenv ("LIANA_FUZZ_READER"), data, size, EXERCISE_BRIEFLY);
  return 0;
}
