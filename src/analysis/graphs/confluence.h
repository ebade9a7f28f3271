/* Confluence in a calculus of graphs: all peaks that can be in conflict are joined, and then either
 * one step a side was enough or Newman's lemma applies. A graph with two reducts that never meet refutes it.
 */
#pragma once

#include "analysis/graphs/termination.h"

/* A peak of single steps, and what is known about it. */
typedef struct
{
  LianaPeak *peak;     /* its sides go on to a join, if it has one */
  LianaPeak *obstacle; /* an instance that was not joined although the peak was; or NULL */
  LianaJoinability joinability;
  guint n_instances; /* that were joined besides the peak itself */
  guint longest;     /* the most steps that a side needed after its first */
} LianaPeakCase;

typedef struct LianaGraphConfluence LianaGraphConfluence;

typedef struct
{
  const LianaGraphConfluence *method;
  LianaSystem *system;
  gpointer facts; /* what the method has found out about the rules, or NULL */
  GArray *cases;  /* LianaPeakCase, by their rules: the critical pairs, then the further peaks */
  guint n_pairs;
  LianaStop cut; /* the limit that cut the list short, if any */
} LianaPeakStudy;

struct LianaGraphConfluence
{
  const LianaGraphTermination *termination;
  /* May be NULL. Returns the facts, to free with g_free(). */
  gpointer (*study_rules) (const LianaSystem *system);
  /* Appends the critical pairs (LianaPeak) of two rules while there are fewer than `limit`. FALSE if some are
   * missing. */
  gboolean (*find_pairs) (LianaSystem *system, guint first, guint second, guint limit, GPtrArray *peaks,
                          LianaBudget *budget);
  /* May be NULL. The same for all further peaks that must join. */
  gboolean (*find_further) (LianaSystem *system, guint limit, GPtrArray *peaks, LianaBudget *budget);
  /* Fills in a case, from up to `max_states` reducts of each side. A checker has accepted what it claims. */
  void (*join) (const LianaPeakStudy *study, LianaPeakCase *peak_case, guint max_states, LianaBudget *budget);
  LianaForkChecker check_fork;
  /* A checked fork on some graph around the peaks, or NULL. */
  LianaPeak *(*find_fork) (const LianaPeakStudy *study, LianaBudget *budget);

  /* Why local confluence does not follow, with so many cases not joined; NULL if it does. */
  char *(*find_doubt) (const LianaPeakStudy *study, guint n_open);
  char *(*describe_case) (const LianaPeakCase *peak_case);
  /* These are marked with N_(): two reasons for YES, and the heading of the further peaks. */
  const char *without_pairs, *in_one_step;
  const char *further_title, *further_text;
};

/* The `run` of an analysis of confluence. */
gboolean liana_run_graph_confluence (const LianaGraphConfluence *method, const LianaQuestion *question,
                                     LianaReport *report, LianaBudget *budget, GError **error);

static inline LianaPeakCase *
liana_study_case (const LianaPeakStudy *study, guint index)
{
  return &g_array_index (study->cases, LianaPeakCase, index);
}

/* Records what became of the peak of a case, or of an instance of it. */
void liana_peak_case_record (LianaPeakCase *peak_case, const LianaPeak *peak, LianaJoinability joinability);
