/* Shorthands for tests. Each fails the test if what it does goes wrong. */
#pragma once

#include "catalog/catalog.h"
#include "core/derivation.h"
#include "core/error.h"
#include "core/explore.h"

#define TEST_NO_LIMIT (&(LianaBudget){ 0 })

/* `name` picks the format by its extension, and `start` may be NULL. */
LianaSystem *test_load_as (const char *name, const char *text, const char *start);
/* Loads `.liana` text into its own calculus. */
LianaSystem *test_load (const char *text);
/* Asserts that reading or loading fails at LINE:COLUMN with a message that contains `words`. */
void test_assert_refused (const char *name, const char *text, guint line, guint column, const char *words);
/* A start, borrowed. */
const LianaState *test_start (const LianaSystem *system, guint index);
/* Runs an analysis with pictures. */
LianaReport *test_analyse (const LianaSystem *system, const char *id);
/* Opens the document of a point as the window would, and returns the derivation from its first start. */
LianaDerivation *test_open_point (const LianaEvidence *point);
/* Steps through all tuples of digits below `base`. FALSE after the last. */
gboolean test_next_tuple (guint32 *digits, guint length, guint32 base);

/* The path of a new temporary folder. Freeing it removes the folder with all that is in it. */
typedef char TestFolder;
TestFolder *test_folder_new (void);
void test_folder_free (TestFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TestFolder, test_folder_free)
/* Writes a file below the folder, and returns its path. */
char *test_folder_put (const TestFolder *folder, const char *name, const char *text);
