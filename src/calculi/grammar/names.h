/* Nonterminals as people see them: folded into the names that the document gives. */
#pragma once

#include "calculi/grammar/rules.h"
#include "core/calculus.h"

/* A binding is written out in full up to this many symbols. */
#define LIANA_MAX_EXPANDED_SYMBOLS 10000
#define LIANA_LABEL_CHARS 120

typedef struct LianaNames LianaNames;

/* With `bindings` (or NULL), a name stands for what it generates once they are rules too. */
LianaNames *liana_names_new (LianaRules *rules, const GArray *bindings);
/* Folds nothing, and so shows a written term as it is written. */
LianaNames *liana_names_new_plain (LianaRules *rules);
void liana_names_free (LianaNames *names);
LianaRules *liana_names_rules (const LianaNames *names);
LianaGrammar *liana_names_grammar (const LianaNames *names);

/* The top of a nonterminal. */
typedef struct
{
  LianaTerm node;           /* a symbol or a name, over nonterminals */
  gboolean folded;          /* it is a name */
  LianaNonterminal context; /* what a name with one parameter stands for; else LIANA_NO_TERM */
} LianaFace;

/* `n_unfoldings` names are replaced by their rules first. */
LianaFace liana_names_face (LianaNames *names, LianaNonterminal node, guint n_unfoldings);
/* A power shows its period in its label, and its argument as its only child. */
const char *liana_names_face_label (LianaNames *names, LianaFace face);
guint liana_names_face_arity (LianaNames *names, LianaFace face);
LianaNonterminal liana_names_face_child (LianaNames *names, LianaFace face, guint index);

/* Folded, and cut to about so many characters. */
char *liana_names_label (LianaNames *names, LianaNonterminal node, gsize max_chars);
/* As "x ↦ a, F ↦ f(_)", cut likewise. */
char *liana_names_bindings_label (LianaNames *names, const GArray *bindings, gsize max_chars);

/* Writes answers that can be pasted into the document. A term that is too large to write out is
 * folded, and its shared parts get new names, for which the writer collects `let` statements. */
typedef struct LianaWriter LianaWriter;

LianaWriter *liana_writer_new (LianaRules *rules, guint64 max_symbols, gboolean infix);
void liana_writer_free (LianaWriter *writer);
char *liana_writer_text (LianaWriter *writer, LianaNonterminal node);
/* Folded however small it is. */
char *liana_writer_folded_text (LianaWriter *writer, LianaNonterminal node);
/* From variable to text. */
JsonObject *liana_writer_solution (LianaWriter *writer, const GArray *bindings);
/* A line for each binding. */
void liana_writer_append_bindings (LianaWriter *writer, GString *out, const char *indent,
                                   const GArray *bindings);
/* The `let` statements so far: as lines, and as the key "grammar" if there are any. */
void liana_writer_append_rules (const LianaWriter *writer, GString *out);
void liana_writer_add_rules (const LianaWriter *writer, JsonObject *object);

/* A state on one line, as "{a = b} {x ↦ c}". `further` is added to its bindings, or NULL. */
char *liana_state_label (LianaNames *names, const GArray *equations, const GArray *bindings,
                         const char *further);
/* The same in full. */
char *liana_state_text (LianaRules *rules, const GArray *equations, const GArray *bindings,
                        const char *further, gboolean infix);
/* A written term in the syntax of documents. */
char *liana_rules_written_text (LianaRules *rules, LianaTerm written, gboolean infix);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaNames, liana_names_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaWriter, liana_writer_free)
