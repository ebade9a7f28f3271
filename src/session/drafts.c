#include "session/drafts.h"

#include "core/write-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define GROUP "Draft"
#define SUFFIX ".draft"

/* The lock has a file of its own, because each write replaces the draft's. */
struct LianaDraft
{
  char *path, *lock_path;
  int lock; /* -1 until the first write */
};

static char *
drafts_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "liana", "drafts", NULL);
}

static LianaDraft *
draft_named (const char *name)
{
  g_autofree char *folder = drafts_folder ();
  LianaDraft *draft = g_new (LianaDraft, 1);
  draft->path = g_build_filename (folder, name, NULL);
  draft->lock_path = g_strconcat (draft->path, ".lock", NULL);
  draft->lock = -1;
  return draft;
}

LianaDraft *
liana_draft_new (void)
{
  g_autofree char *id = g_uuid_string_random ();
  g_autofree char *name = g_strconcat (id, SUFFIX, NULL);
  return draft_named (name);
}

static void
draft_free (LianaDraft *draft)
{
  if (draft->lock >= 0)
    close (draft->lock);
  g_free (draft->path);
  g_free (draft->lock_path);
  g_free (draft);
}

void
liana_draft_discard (LianaDraft *draft)
{
  g_unlink (draft->path);
  g_unlink (draft->lock_path);
  draft_free (draft);
}

static gboolean
take_lock (LianaDraft *draft)
{
  if (draft->lock < 0)
    draft->lock = g_open (draft->lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  return draft->lock >= 0 && flock (draft->lock, LOCK_EX | LOCK_NB) == 0;
}

gboolean
liana_draft_write (LianaDraft *draft, const char *name, const char *path, const char *text, GError **error)
{
  g_autofree char *folder = drafts_folder ();
  g_mkdir_with_parents (folder, 0700);
  take_lock (draft);

  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_autofree char *uri = path ? g_filename_to_uri (path, NULL, NULL) : NULL;
  g_key_file_set_string (file, GROUP, "Name", name);
  if (uri)
    g_key_file_set_string (file, GROUP, "File", uri);
  g_key_file_set_string (file, GROUP, "Text", text);
  gsize length = 0;
  g_autofree char *contents = g_key_file_to_data (file, &length, NULL);
  return liana_write_file (draft->path, contents, length, error);
}

static void
orphan_clear (gpointer data)
{
  LianaOrphan *orphan = data;
  g_free (orphan->name);
  g_free (orphan->path);
  g_free (orphan->text);
}

static gboolean
read_orphan (LianaOrphan *orphan)
{
  g_autoptr (GKeyFile) file = g_key_file_new ();
  if (!take_lock (orphan->draft)
      || !g_key_file_load_from_file (file, orphan->draft->path, G_KEY_FILE_NONE, NULL))
    return FALSE;
  g_autofree char *uri = g_key_file_get_string (file, GROUP, "File", NULL);
  orphan->path = uri ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  orphan->name = g_key_file_get_string (file, GROUP, "Name", NULL);
  orphan->text = g_key_file_get_string (file, GROUP, "Text", NULL);
  return orphan->name && orphan->text;
}

GArray *
liana_drafts_adopt (void)
{
  GArray *orphans = g_array_new (FALSE, FALSE, sizeof (LianaOrphan));
  g_array_set_clear_func (orphans, orphan_clear);
  g_autofree char *folder = drafts_folder ();
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name (listing));)
    {
      if (!g_str_has_suffix (name, SUFFIX))
        continue;
      LianaOrphan orphan = { draft_named (name) };
      if (read_orphan (&orphan))
        g_array_append_val (orphans, orphan);
      else
        {
          orphan_clear (&orphan);
          draft_free (orphan.draft);
        }
    }
  return orphans;
}
