/* Choices that steer a calculus or an analysis. Whoever declares an option gets a control in the
 * window, a flag `--KEY VALUE` on the command line, and the statement `set KEY VALUE`. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *value;
  const char *label; /* marked with N_() */
} LianaChoice;

typedef enum
{
  LIANA_OPTION_CHOICE,
  LIANA_OPTION_TOGGLE, /* "yes" or "no"; as a flag it takes no value */
  LIANA_OPTION_NUMBER, /* a natural number below 2^63 */
  LIANA_OPTION_TEXT,
} LianaOptionKind;

/* Tables of options, and of choices, end with an empty entry. */
typedef struct
{
  const char *key;
  const char *label; /* marked with N_() */
  const char *help;  /* marked with N_() */
  LianaOptionKind kind;
  const char *fallback;
  const LianaChoice *choices;
} LianaOption;

/* From key to value, both owned strings. */
typedef GHashTable LianaSettings;

LianaSettings *liana_settings_new (void);
void liana_settings_unref (LianaSettings *settings);
void liana_settings_set (LianaSettings *settings, const char *key, const char *value);
/* Copies every entry of `from`, which may be NULL. */
void liana_settings_update (LianaSettings *settings, LianaSettings *from);
/* The value set, else the option's fallback, else "". `settings` may be NULL. */
const char *liana_settings_get (LianaSettings *settings, const LianaOption *options, const char *key);

const LianaOption *liana_option_find (const LianaOption *options, const char *key);
/* Fails with LIANA_ERROR_USAGE and lists what the option takes. */
gboolean liana_option_check (const LianaOption *option, const char *value, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaSettings, liana_settings_unref)
