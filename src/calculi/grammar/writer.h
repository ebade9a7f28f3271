/* Writes terms that can be pasted into the document. A term that is too large to write out is folded,
 * and its shared parts get new names, for which the writer collects `let` statements. */
#pragma once

#include "calculi/grammar/names.h"

typedef struct LianaWriter LianaWriter;

/* It writes out terms of up to `max_symbols`. */
LianaWriter *liana_writer_new (LianaRules *rules, guint64 max_symbols, gboolean infix);
void liana_writer_free (LianaWriter *writer);
/* Where many sides of the pairs are too large, names what they share, so that it is written once. */
void liana_writer_share (LianaWriter *writer, const GArray *pairs);
char *liana_writer_text (LianaWriter *writer, LianaNonterminal node);
/* Folded however small it is. */
char *liana_writer_folded_text (LianaWriter *writer, LianaNonterminal node);

/* From variable to text, or NULL if the budget stops. */
JsonObject *liana_writer_solution (LianaWriter *writer, const GArray *bindings, LianaBudget *budget);
/* A line of the answer's text for each binding, until the budget stops. */
void liana_writer_append_bindings (LianaWriter *writer, const GArray *bindings, LianaAnswer *answer,
                                   LianaBudget *budget);
/* The `let` statements so far, each between `before` and `after`. */
void liana_writer_append_rules (const LianaWriter *writer, GString *out, const char *before,
                                const char *after);
/* The same as the key "grammar", if there are any. */
void liana_writer_add_rules (const LianaWriter *writer, JsonObject *object);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaWriter, liana_writer_free)
