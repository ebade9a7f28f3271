/* A first-order unification problem: the equations of a document, as terms of one store. */
#pragma once

#include "core/document.h"
#include "core/substitution.h"

typedef struct
{
  LianaTerm left, right;
} LianaTermPair;

/* `compare {…} with {…}` */
typedef struct
{
  LianaSubstitution *first, *second;
} LianaSubstitutionPair;

/* The variables of the subject of a `match` are frozen: each is a constant that prints as the
 * variable does. Matching is then unification with a ground term. */
typedef struct
{
  LianaTerms *terms;
  GArray *equations;   /* LianaTermPair, with every `let` name replaced by its dag */
  GArray *comparisons; /* LianaSubstitutionPair */
  /* Some `let` has parameters. No name is replaced then, and only the grammar solver can answer. */
  gboolean needs_grammar;
  LianaTermPair whole; /* all equations as one: the only one, or two tuples of sides */
  guint n_subterms;    /* of the document, as a measure of its size */
} LianaUnifyProblem;

/* The document must outlive the problem. */
LianaUnifyProblem *liana_unify_problem_new (const LianaDocument *document, LianaBudget *budget,
                                            GError **error);
void liana_unify_problem_free (LianaUnifyProblem *problem);

/* One term with these arguments (LianaTerm), under a symbol that no user can write. */
LianaTerm liana_terms_tuple (LianaTerms *terms, const GArray *arguments);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaUnifyProblem, liana_unify_problem_free)
