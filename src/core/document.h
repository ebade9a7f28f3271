/* What a file says, whatever its format. A reader fills it in; after that it is immutable, and any
 * thread may share it. Its strings belong to its syntaxes. */
#pragma once

#include "core/settings.h"
#include "core/syntax.h"

/* A declared name. For a variable, `sort` is its sort or type, or NULL. */
typedef struct
{
  const char *name;
  const char *sort;
  LianaRange range;
} LianaDeclaration;

/* `op f: a b -> c d`, or an arity alone. Its sorts are `n_arguments + n_results` entries of
 * LianaDocument.operation_sorts; with an arity alone, `sorted` is FALSE and there are none. */
typedef struct
{
  const char *name;
  LianaRange range;
  gboolean sorted;
  guint first_sort;
  guint n_arguments;
  guint n_results;
} LianaOperation;

typedef enum
{
  LIANA_RELATION_EQUAL,   /* `solve`, `let`, `partners`, or the condition `a = b` */
  LIANA_RELATION_MATCH,   /* `match` */
  LIANA_RELATION_UNEQUAL, /* the condition `a <> b` */
} LianaRelation;

typedef struct
{
  LianaRelation relation;
  LianaPhrase left, right;
  LianaRange range;
} LianaEquationSyntax;

typedef struct
{
  const char *name; /* unique; an unnamed rule is called r1, r2, … after its position */
  gboolean named;
  const char *module; /* of the `module` statement above it, or NULL */
  LianaPhrase left, right;
  guint first_condition, n_conditions; /* in LianaDocument.conditions */
  LianaRange range;
} LianaRuleSyntax;

/* A statement that one calculus or analysis reads for itself, with formats/parser.h. */
typedef struct
{
  const char *keyword; /* in lower case */
  LianaRange range;
  LianaRange body; /* what follows the keyword */
} LianaStatement;

typedef struct
{
  LianaSource *source;
  const char *format;  /* the id of its LianaFormat */
  GPtrArray *syntaxes; /* LianaSyntax: the file's own first, then imports and a typed start */
  const char *title;   /* or NULL */
  GString *note;       /* several notes are joined by newlines */
  const char *calculus;
  LianaRange calculus_range; /* of the name */
  gboolean injective;
  gboolean lenient;        /* rules may have a variable on the left and new ones on the right */
  LianaSettings *settings; /* from `set` statements */
  GArray *variables;       /* LianaDeclaration */
  GArray *contexts;        /* LianaDeclaration */
  GArray *sorts;           /* LianaDeclaration */
  GArray *operations;      /* LianaOperation */
  GArray *operation_sorts; /* LianaDeclaration */
  GArray *rules;           /* LianaRuleSyntax */
  GArray *conditions;      /* LianaEquationSyntax */
  GArray *starts;          /* LianaPhrase */
  GArray *equations;       /* LianaEquationSyntax, from `solve` and `match` */
  GArray *lets;            /* LianaEquationSyntax */
  GArray *partners;        /* LianaEquationSyntax between two references */
  GArray *statements;      /* LianaStatement */
  gpointer program;        /* for a format with a language of its own, as GP 2 has */
  GDestroyNotify free_program;
} LianaDocument;

LianaDocument *liana_document_new (LianaSource *source, const char *format, const char *calculus);
LianaDocument *liana_document_ref (LianaDocument *document);
void liana_document_unref (LianaDocument *document);

/* For readers. The first syntax exists from the start. */
LianaSyntax *liana_document_syntax (LianaDocument *document);
LianaSyntax *liana_document_add_syntax (LianaDocument *document, LianaSource *source);
/* Names the unnamed rules and refuses a name that is used twice. */
gboolean liana_document_name_rules (LianaDocument *document, LianaBudget *budget, GError **error);

/* The first statement with this keyword after `after`, which may be NULL; or NULL. */
const LianaStatement *liana_document_find (const LianaDocument *document, const char *keyword,
                                           const LianaStatement *after);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaDocument, liana_document_unref)
