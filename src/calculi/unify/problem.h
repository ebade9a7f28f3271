/* A first-order unification problem: the equations of a document, as terms of one store. */
#pragma once

#include "calculi/inference/pairs.h"
#include "core/budget.h"
#include "core/document.h"

/* `compare {…} with {…}` */
typedef struct
{
  LianaSubstitution *first, *second;
} LianaSubstitutionPair;

/* The variables in the subject of a `match` are frozen. */
typedef struct
{
  LianaTerms *terms;
  GArray *equations;   /* LianaPair, with every `let` name replaced by its dag */
  GArray *comparisons; /* LianaSubstitutionPair */
  /* Some `let` has parameters. No name is replaced then, and only the grammar solver can answer. */
  gboolean needs_grammar;
  LianaPair whole;  /* all equations as one: the only one, or two tuples of sides */
  guint n_subterms; /* of the document, as a measure of its size */
} LianaUnifyProblem;

/* The document must outlive the problem. */
LianaUnifyProblem *liana_unify_problem_new (const LianaDocument *document, LianaBudget *budget,
                                            GError **error);
void liana_unify_problem_free (LianaUnifyProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaUnifyProblem, liana_unify_problem_free)
