/* What happens when the machine runs out of something, or ends the process. */

#include "core/memory.h"
#include "core/write-file.h"
#include "support/support.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define OLD_TEXT "precious\n"
#define NEW_LENGTH 100000

static void
test_group_limits (void)
{
  g_autoptr (TestFolder) root = test_folder_new ();
  g_free (test_folder_put (root, "memory.max", "max\n"));
  g_free (test_folder_put (root, "lab/memory.max", "3000\n"));
  g_free (test_folder_put (root, "lab/seat/memory.max", "5000\n"));
  g_free (test_folder_put (root, "memory/box/memory.limit_in_bytes", "2000\n"));
  g_assert_cmpuint (liana_memory_group_limit (root, "0::/lab/seat\n"), ==, 3000);
  g_assert_cmpuint (liana_memory_group_limit (root, "5:cpu:/lab\n4:memory:/box/gone\n0::/\n"), ==, 2000);
  g_assert_cmpuint (liana_memory_group_limit (root, "0::/\nnonsense"), ==, G_MAXUINT64);

  /* Inside a container, its own group is mounted as the root. */
  g_free (test_folder_put (root, "memory.max", "1000\n"));
  g_assert_cmpuint (liana_memory_group_limit (root, "0::/\n"), ==, 1000);
}

static void
die (int number)
{
  raise (SIGKILL);
}

/* A file size limit raises a signal at exactly that byte, which makes the moment of the kill certain. */
static int
status_of_save_killed_at (const char *path, const char *text, rlim_t byte)
{
  const pid_t child = fork ();
  if (child == 0)
    {
      signal (SIGXFSZ, die);
      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ byte, byte });
      _exit (!liana_write_file (path, text, NEW_LENGTH, NULL));
    }
  int status = 0;
  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  return status;
}

static void
assert_contents (const char *path, const char *expected)
{
  g_autofree char *found = NULL;
  g_assert_true (g_file_get_contents (path, &found, NULL, NULL));
  g_assert_cmpstr (found, ==, expected);
}

static void
test_kill_during_a_save (void)
{
  static const rlim_t bytes[] = { 0, 1, NEW_LENGTH / 2, NEW_LENGTH - 1 };
  g_autoptr (TestFolder) folder = test_folder_new ();
  g_autofree char *path = test_folder_put (folder, "lesson.liana", OLD_TEXT);
  g_autofree char *text = g_strnfill (NEW_LENGTH, 'x');
  for (guint i = 0; i < G_N_ELEMENTS (bytes); i++)
    {
      const int status = status_of_save_killed_at (path, text, bytes[i]);
      g_assert_true (WIFSIGNALED (status) && WTERMSIG (status) == SIGKILL);
      assert_contents (path, OLD_TEXT);
    }
  g_assert_cmpint (status_of_save_killed_at (path, text, NEW_LENGTH), ==, 0);
  assert_contents (path, text);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/resources/group-limits", test_group_limits);
  g_test_add_func ("/resources/kill-during-a-save", test_kill_during_a_save);

  return g_test_run ();
}
