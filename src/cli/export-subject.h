/* Finds what `export` is asked to show. */
#pragma once

#include "cli/command.h"
#include "render/album.h"

/* As they were typed. */
typedef struct
{
  char *step, *rule, *view, *analysis, *evidence, *max_steps, *max_states;
  char **moves;
  gboolean match, all, tree, graph;
} LianaSubjectFlags;

/* Where the flags name no subject, it is the start, or with `all_by_default` the derivation. */
LianaAlbum *liana_cli_make_album (LianaInvocation *invocation, const LianaSubjectFlags *flags,
                                  gboolean all_by_default, GError **error);
