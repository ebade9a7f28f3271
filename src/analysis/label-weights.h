/* Termination by a weighted count of labels that every rule lowers, for any graph calculus. The
 * calculus says what its rules remove and add; the search, the check and the evidence are here. */
#pragma once

#include "core/report.h"

/* What one step does to the number of items with one label, at the worst. */
typedef struct
{
  guint label;
  guint64 removed; /* at least so many go */
  guint64 added;   /* at most so many come */
} LianaLabelChange;

typedef struct
{
  char *name;
  GArray *changes; /* LianaLabelChange, one for each label that the rule mentions */
} LianaCountedRule;

typedef struct
{
  GPtrArray *labels; /* strings, as users see them */
  GHashTable *label_by_name;
  GPtrArray *rules;    /* LianaCountedRule */
  GArray *last_change; /* guint, by label: its place among the changes of the last rule that mentions it */
} LianaLabelCounts;

LianaLabelCounts *liana_label_counts_new (void);
void liana_label_counts_free (LianaLabelCounts *counts);
/* Starts the next rule. A rule that can act in several ways may be added once for each. */
void liana_label_counts_add_rule (LianaLabelCounts *counts, const char *name);
/* Adds to the counts of the last rule. */
void liana_label_counts_add (LianaLabelCounts *counts, const char *label, guint64 removed, guint64 added);

static inline const LianaCountedRule *
liana_counted_rule (const LianaLabelCounts *counts, guint index)
{
  return g_ptr_array_index (counts->rules, index);
}

static inline LianaLabelChange *
liana_counted_change (const LianaCountedRule *rule, guint index)
{
  return &g_array_index (rule->changes, LianaLabelChange, index);
}

/* The weight of what a rule adds, or removes. FALSE on overflow. */
gboolean liana_counted_rule_weigh (const LianaCountedRule *rule, const guint64 *weights, gboolean of_added,
                                   guint64 *sum);

/* Natural numbers by label, to free with g_free(); NULL if there are none or the budget stopped. */
guint64 *liana_label_weights_find (const LianaLabelCounts *counts, LianaBudget *budget);
/* Whether every rule removes more weight than it adds. */
gboolean liana_label_weights_check (const LianaLabelCounts *counts, const guint64 *weights);

/* Finds and checks weights. If there are some, concludes YES and adds the JSON key `weights` and a
 * point of evidence, which it returns; its children are the rules, in order, and have no scenes
 * yet. Otherwise it returns NULL and leaves the report alone. */
LianaEvidence *liana_prove_by_label_weights (const LianaLabelCounts *counts, gboolean pictures,
                                             LianaReport *report, LianaBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (LianaLabelCounts, liana_label_counts_free)
