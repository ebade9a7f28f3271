#include "core/settings.h"

#include "core/error.h"

#include <glib/gi18n.h>

LianaSettings *
liana_settings_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

void
liana_settings_unref (LianaSettings *settings)
{
  g_hash_table_unref (settings);
}

void
liana_settings_set (LianaSettings *settings, const char *key, const char *value)
{
  g_hash_table_insert (settings, g_strdup (key), g_strdup (value));
}

void
liana_settings_update (LianaSettings *settings, LianaSettings *from)
{
  if (!from)
    return;
  GHashTableIter iter;
  gpointer key, value;
  g_hash_table_iter_init (&iter, from);
  while (g_hash_table_iter_next (&iter, &key, &value))
    liana_settings_set (settings, key, value);
}

/* The option's own spelling of a value that was written in any letter case, or NULL if it has none. */
static const char *
own_spelling (const LianaOption *option, const char *value)
{
  static const LianaChoice toggle[] = { { "yes" }, { "no" }, { 0 } };
  const LianaChoice *choice = option->kind == LIANA_OPTION_TOGGLE ? toggle : option->choices;
  for (; choice && choice->value; choice++)
    if (g_ascii_strcasecmp (choice->value, value) == 0)
      return choice->value;
  return NULL;
}

const char *
liana_settings_get (LianaSettings *settings, const LianaOption *options, const char *key)
{
  const char *value = settings ? g_hash_table_lookup (settings, key) : NULL;
  const LianaOption *option = liana_option_find (options, key);
  const char *spelt = value && option ? own_spelling (option, value) : NULL;
  if (value)
    return spelt ? spelt : value;
  return option && option->fallback ? option->fallback : "";
}

const LianaOption *
liana_option_find (const LianaOption *options, const char *key)
{
  for (const LianaOption *option = options; option && option->key; option++)
    if (g_str_equal (option->key, key))
      return option;
  return NULL;
}

gboolean
liana_option_check (const LianaOption *option, const char *value, GError **error)
{
  if (own_spelling (option, value))
    return TRUE;
  g_autoptr (GString) accepted = g_string_new (NULL);
  switch (option->kind)
    {
    case LIANA_OPTION_TEXT:
      return TRUE;
    case LIANA_OPTION_NUMBER:
      if (g_ascii_string_to_unsigned (value, 10, 0, G_MAXINT64, NULL, NULL))
        return TRUE;
      g_string_append (accepted, "0, 1, 2, …");
      break;
    case LIANA_OPTION_TOGGLE:

      g_string_append (accepted, "yes, no");
      break;
    case LIANA_OPTION_CHOICE:
      for (const LianaChoice *choice = option->choices; choice->value; choice++)
        g_string_append_printf (accepted, "%s%s", accepted->len ? ", " : "", choice->value);
      break;
    }
  g_set_error (error, LIANA_ERROR, LIANA_ERROR_USAGE, _ ("“%s” is no value of %s, which takes: %s"), value,
               option->key, accepted->str);
  return FALSE;
}
