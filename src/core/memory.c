#include "core/memory.h"

#include <malloc.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#define GENEROUS_LIMIT ((guint64) 4 << 30)
/* The rest is for the array that doubles between two looks, and for printing what was reached. */
#define SHARE_OF_MEMORY 3
/* Address space also holds the libraries, and what is reserved but not yet touched. */
#define SHARE_OF_ADDRESS_SPACE 5

guint64
liana_memory_in_use (void)
{
  FILE *file = fopen ("/proc/self/statm", "re");
  if (!file)
    return 0;
  char line[128], *second = NULL;
  if (fgets (line, sizeof line, file))
    g_ascii_strtoull (line, &second, 10);
  fclose (file);
  return second ? g_ascii_strtoull (second, NULL, 10) * sysconf (_SC_PAGESIZE) : 0;
}

void
liana_memory_release (void)
{
#ifdef __GLIBC__
  malloc_trim (0);
#endif
}

static guint64
tightest_above (const char *hierarchy, const char *group, const char *file)
{
  guint64 tightest = G_MAXUINT64;
  g_autoptr (GString) folder = g_string_new (hierarchy);
  g_auto (GStrv) names = g_strsplit (group, "/", -1);
  for (guint i = 0; names[i]; i++)
    {
      g_string_append_printf (folder, "%s/", names[i]);
      g_autofree char *path = g_strconcat (folder->str, file, NULL);
      g_autofree char *text = NULL;
      if (g_file_get_contents (path, &text, NULL, NULL) && g_ascii_isdigit (*text))
        tightest = MIN (tightest, g_ascii_strtoull (text, NULL, 10));
    }
  return tightest;
}

guint64
liana_memory_group_limit (const char *root, const char *membership)
{
  guint64 limit = G_MAXUINT64;
  g_autofree char *version_1 = g_build_filename (root, "memory", NULL);
  g_auto (GStrv) lines = g_strsplit (membership, "\n", -1);
  for (guint i = 0; lines[i]; i++)
    {
      g_auto (GStrv) fields = g_strsplit (lines[i], ":", 3);
      if (g_strv_length (fields) < 3)
        continue;
      const char *controller = fields[1], *group = fields[2];
      const guint64 found = !*controller ? tightest_above (root, group, "memory.max")
                            : g_str_equal (controller, "memory")
                                ? tightest_above (version_1, group, "memory.limit_in_bytes")
                                : G_MAXUINT64;
      limit = MIN (limit, found);
    }
  return limit;
}

static guint64
resource_limit (int resource)
{
  struct rlimit limit;
  return getrlimit (resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : G_MAXUINT64;
}

static gpointer
find_default_limit (gpointer limit)
{
  g_autofree char *membership = NULL;
  g_file_get_contents ("/proc/self/cgroup", &membership, NULL, NULL);
  const guint64 group = liana_memory_group_limit ("/sys/fs/cgroup", membership ? membership : "");
  const guint64 machine = (guint64) sysconf (_SC_PHYS_PAGES) * sysconf (_SC_PAGESIZE);
  const guint64 address_space = MIN (resource_limit (RLIMIT_AS), resource_limit (RLIMIT_DATA));
  const guint64 share = MIN (MIN (machine, group) / SHARE_OF_MEMORY, address_space / SHARE_OF_ADDRESS_SPACE);
  *(guint64 *) limit = MIN (share, GENEROUS_LIMIT);
  return limit;
}

guint64
liana_memory_default_limit (void)
{
  static GOnce once = G_ONCE_INIT;
  static guint64 limit;
  return *(const guint64 *) g_once (&once, find_default_limit, &limit);
}
