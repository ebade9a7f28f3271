/* Nonterminals as people see them: folded into the names that the document gives. */
#pragma once

#include "calculi/grammar/rules.h"
#include "core/calculus.h"
#include "core/print.h"

typedef struct LianaNames LianaNames;

/* With `bindings` (or NULL), a name stands for what it generates once they are rules too. */
LianaNames *liana_names_new (LianaRules *rules, const GArray *bindings);
/* Folds nothing, and so shows a written term as it is written. */
LianaNames *liana_names_new_plain (LianaRules *rules);
/* For text that a parser will read. With `folded` it has the names that the rules define, else none. */
LianaNames *liana_names_new_parseable (LianaRules *rules, gboolean folded);
void liana_names_free (LianaNames *names);
LianaRules *liana_names_rules (const LianaNames *names);
LianaGrammar *liana_names_grammar (const LianaNames *names);

/* The name of a nonterminal over its arguments, or without one the nonterminal itself. */
LianaTerm liana_names_call (const LianaNames *names, LianaNonterminal node);
void liana_names_add (LianaNames *names, LianaNonterminal node, LianaTerm call);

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
/* The same with other flags; with 0 characters it is not cut. */
char *liana_names_text (LianaNames *names, LianaNonterminal node, LianaPrintFlags flags, gsize max_chars);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaNames, liana_names_free)
