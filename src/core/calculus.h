/* The one interface between the engines and everything else: an abstract reduction system that can
 * explain and draw itself.
 *
 * A system and its states are used by one thread at a time, so an engine may cache freely. Two
 * systems must not share mutable data. */
#pragma once

#include "core/budget.h"
#include "core/document.h"
#include "core/print.h"
#include "core/scene.h"

#include <json-glib/json-glib.h>

typedef struct LianaCalculus LianaCalculus;

/* How many starts a system suggests at most. */
#define LIANA_MAX_SUGGESTIONS 50

/* A document loaded into a calculus: the first member of the engine's own struct. */
typedef struct
{
  const LianaCalculus *calculus;
  LianaDocument *document;
  LianaSettings *settings;
  GPtrArray *starts;      /* LianaState */
  GPtrArray *rule_names;  /* owned strings: rewrite rules or inference rules, and extras like "fold" */
  guint n_written_rules;  /* how many rules the user wrote */
  GPtrArray *suggestions; /* owned strings: starts to offer, as text to type or as paths of files */
} LianaSystem;

/* The first member of an engine's state. A state never changes, and goes before its system. */
typedef struct
{
  grefcount references;
  GDestroyNotify clear; /* frees what the state owns, but not the state; may be NULL */
} LianaState;

/* Plain data that means something to its engine on its state. Equal moves have equal bytes. */
typedef struct
{
  guint32 rule; /* in LianaSystem.rule_names */
  guint32 length;
  guint32 data[];
} LianaMove;

/* Gets a move as its rule and its data, which it must copy to keep. FALSE stops the listing. */
typedef gboolean (*LianaMoveFunc) (guint rule, const guint32 *data, guint length, gpointer user_data);

typedef struct
{
  char *variable;
  char *value;
} LianaBinding;

/* A move in words and on the picture. */
typedef struct
{
  GArray *bindings;  /* LianaBinding; add with liana_match_bind() */
  char *summary;     /* translated; what the move does, where bindings do not say it; or NULL */
  LianaItem anchor;  /* the node that carries the move's marker, or LIANA_NO_ITEM */
  LianaMarks *marks; /* the match, with the badges that the rule's picture has */
} LianaMatch;

typedef enum
{
  LIANA_STATUS_OPEN, /* has a move */
  LIANA_STATUS_NORMAL_FORM,
  LIANA_STATUS_SOLVED,
  LIANA_STATUS_FINISHED,
  LIANA_STATUS_FAILED,
} LianaStatus;

typedef enum
{
  LIANA_TEXT_LABEL,  /* for a caption or a thumbnail: readable, and cut to about 120 characters */
  LIANA_TEXT_PLAIN,  /* the whole result, as `run` prints it */
  LIANA_TEXT_JSON,   /* the whole result, with terms in prefix form */
  LIANA_TEXT_SOURCE, /* what can follow `start`, sharing included */
} LianaTextStyle;

LianaPrintFlags liana_text_style_flags (LianaTextStyle style);

/* The outcome of running a strategy. At a limit, the budget has the reason. */
typedef struct
{
  LianaState *state;
  guint64 steps;
} LianaRun;

/* The answer to `solve`. A search that hits a limit keeps what it found. */
typedef struct
{
  gboolean solvable;    /* FALSE with a stopped budget means that it is not known */
  JsonArray *solutions; /* objects from variable to text */
  JsonObject *extra;    /* further keys for `--json` */
  GString *text;        /* the answer for people, in whole lines */
  gboolean text_only;   /* set by a caller that reads no JSON, so that the engine may spare it */
  gboolean json_only;   /* likewise by one that reads no text */
} LianaAnswer;

/* What a further picture needs besides the state. */
typedef enum
{
  LIANA_VIEW_STATE,
  LIANA_VIEW_MOVE,
  LIANA_VIEW_TWO_MOVES,
} LianaViewSubject;

/* A further picture, such as the double-pushout diagram. The window lists it beside the state, and
 * `export --view ID` writes it. Tables of views and of commands end with an empty entry. */
typedef struct
{
  const char *id;
  const char *label; /* marked with N_() */
  LianaViewSubject subject;
  /* Where there is nothing to show, the error says why, in words for the user. */
  LianaScene *(*draw) (LianaSystem *system, const LianaState *state, const LianaMove *move,
                       const LianaMove *other, LianaBudget *budget, GError **error);
} LianaView;

/* A button that runs the strategy for one step or more, such as a debugger's "Step Over". */
typedef struct
{
  const char *id;
  const char *label; /* marked with N_() */
  gboolean (*reached) (LianaSystem *system, const LianaState *from, const LianaState *state);
} LianaCommand;

struct LianaCalculus
{
  const char *name;
  const char *label;  /* marked with N_() */
  const char *family; /* a document can switch between the calculi of one family */
  gboolean searches;  /* moves are guesses, so the derivation tree is a search tree */
  /* A "strategy" choice and a "seed" number get their usual meaning: see liana_system_choose(). */
  const LianaOption *options;
  const LianaView *views;
  const LianaCommand *commands;

  /* The engine's struct is allocated zeroed, with its LianaSystem filled in. `load` checks the
   * document and adds the starts and the rule names. `clear` runs even after a failed load. */
  gsize system_size;
  gboolean (*load) (LianaSystem *system, LianaBudget *budget, GError **error);
  void (*clear) (LianaSystem *system);

  /* Lists lazily, in a fixed order that does not depend on the settings. */
  void (*foreach_move) (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
                        LianaBudget *budget);
  /* The state after a move, or NULL with an error for a limit or a run-time fault. `track` is NULL
   * when nobody watches. */
  LianaState *(*apply) (LianaSystem *system, const LianaState *state, const LianaMove *move,
                        LianaTrack *track, LianaBudget *budget, GError **error);
  /* Equal exactly for states that are the same up to isomorphism. NULL if that takes a search and
   * the budget, which may be NULL, stops it. A state keeps a key that was hard to find. */
  GBytes *(*key) (LianaSystem *system, const LianaState *state, LianaBudget *budget);

  /* Where a move happens, such as "1.2": short, not translated, and best unique among the moves of
   * its rule. Saved derivations hold it, so it is part of the file format. May be "". */
  char *(*place) (LianaSystem *system, const LianaState *state, const LianaMove *move);
  void (*describe) (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match);
  /* A translated sentence on why the rule does not apply at the item, with the culprits added to
   * `marks`; NULL if it does apply there. */
  char *(*why_not) (LianaSystem *system, const LianaState *state, guint rule, LianaItem item,
                    LianaMarks *marks, LianaBudget *budget);

  char *(*text) (LianaSystem *system, const LianaState *state, LianaTextStyle style);
  void (*size) (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges);
  /* All of the state, however large: the renderer folds what does not fit. */
  LianaScene *(*draw_state) (LianaSystem *system, const LianaState *state);
  LianaScene *(*draw_rule) (LianaSystem *system, guint rule);

  /* The rest may be NULL. */

  /* The strategy's move, or NULL. `step` counts from the start. Without it: the first move. */
  LianaMove *(*choose) (LianaSystem *system, const LianaState *state, guint64 step, LianaBudget *budget);
  /* Finds a saved move faster than a listing does, or one that is never listed, such as a parallel
   * step. After NULL the listing is searched. */
  LianaMove *(*find_move) (LianaSystem *system, const LianaState *state, guint rule, const char *place,
                           LianaBudget *budget);
  /* What a state without a move is, and optionally why, translated. Without it: a normal form. */
  LianaStatus (*outcome) (LianaSystem *system, const LianaState *state, char **reason);
  /* A shortcut to the result of the strategy. FALSE without an error declines, and the run is
   * stepped. At `max_steps` it stops the budget with LIANA_STOP_STEPS. */
  gboolean (*run) (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *run,
                   LianaBudget *budget, GError **error);
  gboolean (*solve) (LianaSystem *system, guint max_solutions, LianaAnswer *answer, LianaBudget *budget,
                     GError **error);
  /* A click on a clickable node, after which the state is drawn again. It may return a statement,
   * which then replaces those with the same keyword in the document. */
  char *(*activate) (LianaSystem *system, const LianaState *state, LianaItem item);
  /* The part of the source that a state is at, or that a move (if not NULL) comes from. */
  LianaRange (*source_range) (LianaSystem *system, const LianaState *state, const LianaMove *move);
  /* Whether a run counts the move as a step, as it does not count a program's control moves. A
   * strategy that would make such moves for ever stops the budget instead. Without it: all count. */
  gboolean (*counts) (LianaSystem *system, const LianaMove *move);
  /* Whether the derivation tree should highlight the state. */
  gboolean (*selected) (LianaSystem *system, const LianaState *state);
  /* The moves at a node that are never listed but that the user may ask for, such as unfolding it. */
  void (*foreach_extra_move) (LianaSystem *system, const LianaState *state, LianaItem item,
                              LianaMoveFunc func, gpointer user_data);
};

/* `size` is that of the engine's struct, which comes zeroed. */
gpointer liana_state_new (gsize size, GDestroyNotify clear);
LianaState *liana_state_ref (const LianaState *state);
void liana_state_unref (LianaState *state);

/* Free with g_free(). */
LianaMove *liana_move_new (guint rule, const guint32 *data, guint length);
LianaMove *liana_move_copy (const LianaMove *move);
gboolean liana_move_equal (const LianaMove *a, const LianaMove *b);

LianaMatch *liana_match_new (void);
void liana_match_free (LianaMatch *match);
/* Copies the variable and takes the value. */
void liana_match_bind (LianaMatch *match, const char *variable, char *value);
/* The summary, or else the bindings as "x = a, y = b". */
char *liana_match_text (const LianaMatch *match);

LianaAnswer *liana_answer_new (void);
void liana_answer_free (LianaAnswer *answer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaState, liana_state_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaMove, g_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaMatch, liana_match_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaAnswer, liana_answer_free)
