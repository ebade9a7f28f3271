/* The examples that come with Liana. */
#pragma once

#include "core/system.h"
#include "render/layouter.h"

typedef struct
{
  const char *folder;
  const char *label; /* marked with N_() */
} LianaExampleGroup;

typedef struct
{
  char *path;
  char *title, *note;
  const LianaCalculus *calculus;
  LianaPicture *picture; /* of the start, or else of the first rule */
  LianaMarks *marks;     /* of the strategy's first move, or NULL */
} LianaExample;

/* Ends with an empty entry. */
const LianaExampleGroup *liana_example_groups (void);
/* The paths of a group's documents, in the order of the gallery. */
GPtrArray *liana_example_paths (const LianaExampleGroup *group);
/* The path of the host graph that is named like a program, or NULL. */
char *liana_namesake_host (const char *path);

/* Loads a document, and a program with its namesake host. */
LianaSystem *liana_example_load (const char *path, GError **error);
LianaExample *liana_example_new (const char *path, LianaLayouter *layouter, GError **error);
void liana_example_free (LianaExample *example);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaExample, liana_example_free)
