/* The source of a document, with highlighting, undo and its error marked in place.
 *
 * The signal "edited" comes a moment after the user has stopped typing. */
#pragma once

#include "core/source.h"

#include <adwaita.h>

#define LIANA_TYPE_EDITOR (liana_editor_get_type ())
G_DECLARE_FINAL_TYPE (LianaEditor, liana_editor, LIANA, EDITOR, GtkBox)

/* `format` is the id of a LianaFormat. */
void liana_editor_set_format (LianaEditor *self, const char *format);
/* Does not emit "edited". The first text is not a step to undo; later ones are. */
void liana_editor_set_text (LianaEditor *self, const char *text);
/* The text as of the last "edited" or liana_editor_set_text(). */
const char *liana_editor_text (LianaEditor *self);
/* Emits "edited" now if it is due. */
void liana_editor_flush (LianaEditor *self);
gboolean liana_editor_is_settled (LianaEditor *self);

/* Shows an error, which may be NULL, and underlines its places if they lie in this text. */
void liana_editor_show_problem (LianaEditor *self, const GError *problem);
/* Highlights a range, if it lies in this text. */
void liana_editor_highlight (LianaEditor *self, LianaRange range);
