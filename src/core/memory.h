/* How much memory the process uses, and how much it may. */
#pragma once

#include <glib.h>

/* Resident bytes, or 0 where the system does not tell, which turns the memory limit off. */
guint64 liana_memory_in_use (void);
/* Hands freed memory back to the system, so that it no longer counts as in use. */
void liana_memory_release (void);
/* 4 GiB, or less if the machine, a container or `ulimit` would step in too soon after that. */
guint64 liana_memory_default_limit (void);
/* The tightest limit of the control groups in `membership`, which has the form of /proc/self/cgroup,
 * and of their ancestors; or G_MAXUINT64. `root` is where the hierarchies are mounted. */
guint64 liana_memory_group_limit (const char *root, const char *membership);
