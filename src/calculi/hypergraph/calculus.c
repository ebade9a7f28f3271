/* Double-pushout rewriting of hypergraphs, after Plump, "Evaluation of Functional Expressions by
 * Hypergraph Rewriting", Chapter 3. */
#include "calculi/hypergraph/agenda.h"
#include "calculi/hypergraph/draw.h"
#include "calculi/hypergraph/key.h"
#include "calculi/hypergraph/reader.h"
#include "calculi/hypergraph/text.h"
#include "calculi/hypergraph/why-not.h"
#include "core/print.h"

#include <glib/gi18n.h>

static void
clear_state (gpointer state)
{
  liana_hypergraph_free (((LianaHyperState *) state)->graph);
  g_bytes_unref (((LianaHyperState *) state)->key);
}

LianaState *
liana_hyper_state_new (LianaHypergraph *graph)
{
  LianaHyperState *state = liana_state_new (sizeof *state, clear_state);
  state->graph = graph;
  return &state->base;
}

static gboolean
load (LianaSystem *base, LianaBudget *budget, GError **error)
{
  LianaHyperSystem *system = (LianaHyperSystem *) base;
  const LianaDocument *document = base->document;
  g_auto (LianaHyperReader) reader = { 0 };
  system->alphabet = liana_hyper_alphabet_new ();
  system->rules = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_hyper_rule_free);
  if (!liana_hyper_reader_init (&reader, system->alphabet, document, error))
    return FALSE;

  for (guint i = 0; i < document->rules->len; i++)
    {
      const LianaRuleSyntax *syntax = &g_array_index (document->rules, LianaRuleSyntax, i);
      LianaHyperRule *rule = liana_hyper_read_rule (&reader, syntax, error);
      if (!rule)
        return FALSE;
      g_ptr_array_add (system->rules, rule);
      if (!liana_budget_advance (budget, i, i + 1))
        return liana_budget_fail (budget, error);
      g_ptr_array_add (base->rule_names, g_strdup (syntax->name));
    }

  for (guint i = 0; i < document->starts->len; i++)
    {
      LianaHypergraph *start =
          liana_hyper_read_graph (&reader, g_array_index (document->starts, LianaPhrase, i), error);
      if (!start)
        return FALSE;
      g_ptr_array_add (base->starts, liana_hyper_state_new (start));
    }
  for (guint i = 0; document->starts->len == 0 && i < MIN (system->rules->len, LIANA_MAX_SUGGESTIONS); i++)
    g_ptr_array_add (base->suggestions, liana_hypergraph_text (liana_hyper_rule_of (base, i)->left, 0));
  return TRUE;
}

static void
clear (LianaSystem *base)
{
  LianaHyperSystem *system = (LianaHyperSystem *) base;
  g_clear_pointer (&system->rules, g_ptr_array_unref);
  g_clear_pointer (&system->alphabet, liana_hyper_alphabet_free);
}

typedef struct
{
  guint rule;
  guint length;
  LianaMoveFunc func;
  gpointer user_data;
} Listing;

static gboolean
list_match (const guint32 *match, gpointer user_data)
{
  const Listing *listing = user_data;
  return listing->func (listing->rule, match, listing->length, listing->user_data);
}

static void
foreach_move (LianaSystem *system, const LianaState *state, LianaMoveFunc func, gpointer user_data,
              LianaBudget *budget)
{
  for (guint rule = 0; rule < system->n_written_rules; rule++)
    {
      const LianaHyperQuery query = liana_hyper_rule_query (system, rule, liana_hyper_graph_of (state));
      Listing listing = { rule, liana_hypergraph_positions (query.pattern), func, user_data };
      if (!liana_hyper_foreach_match (&query, list_match, &listing, budget))
        return;
    }
}

static LianaState *
apply (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaTrack *track,
       LianaBudget *budget, GError **error)
{
  LianaHypergraph *result = liana_hyper_derive (liana_hyper_graph_of (state),
                                                liana_hyper_rule_of (system, move->rule), move->data, track);
  liana_budget_spend (budget, 1 + liana_hypergraph_positions (result));
  return liana_hyper_state_new (result);
}

static guint32 *
first_redex (const LianaSystem *system, const LianaHypergraph *graph, LianaHyperAgenda *agenda,
             const LianaHyperRule **rule, LianaBudget *budget)
{
  guint32 *match = NULL;
  for (guint index = 0; !match && index < system->n_written_rules; index++)
    {
      const LianaHyperQuery query = liana_hyper_rule_query (system, index, graph);
      *rule = query.rule;
      match = liana_hyper_agenda_first_match (agenda, query, budget);
    }
  return match;
}

/* The strategy "first" on one graph in place, so that a step does not pay for a copy. */
static gboolean
run (LianaSystem *system, const LianaState *start, guint64 max_steps, LianaRun *outcome, LianaBudget *budget,
     GError **error)
{
  if (!liana_system_setting_is (system, "strategy", "first"))
    return FALSE;

  LianaHypergraph *graph = liana_hypergraph_copy (liana_hyper_graph_of (start));
  g_autoptr (LianaHyperAgenda) agenda = liana_hyper_agenda_new ();
  outcome->steps = 0;
  for (;;)
    {
      const LianaHyperRule *rule = NULL;
      g_autofree guint32 *match = first_redex (system, graph, agenda, &rule, budget);
      if (!match || !liana_budget_spend (budget, 1 + liana_hypergraph_positions (rule->right)))
        break;
      if (outcome->steps == max_steps)
        {
          liana_budget_stop (budget, LIANA_STOP_STEPS);
          break;
        }
      g_autofree guint32 *comatch = g_new (guint32, liana_hypergraph_positions (rule->right));
      liana_hyper_rewrite (graph, rule, match, comatch, NULL);
      liana_hyper_agenda_touch (agenda, comatch, rule->right->n_nodes, graph);
      budget->done = ++outcome->steps;
      if (graph->nodes->len + graph->edges->len > 2 * liana_hypergraph_positions (graph) + 64)
        {
          liana_hypergraph_compact (graph);
          liana_hyper_agenda_forget (agenda);
        }
    }
  liana_hypergraph_compact (graph);
  outcome->state = liana_hyper_state_new (graph);
  return TRUE;
}

static GBytes *
key (LianaSystem *system, const LianaState *state, LianaBudget *budget)
{
  LianaHyperState *self = (LianaHyperState *) state;
  if (!self->key)
    self->key = liana_hypergraph_key (self->graph, budget);
  return self->key ? g_bytes_ref (self->key) : NULL;
}

/* The images of the rule's nodes. Matches that agree on these differ only in parallel edges. */
static char *
place (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  GString *out = g_string_new (NULL);
  for (guint32 node = 0; node < liana_hyper_rule_of (system, move->rule)->left->n_nodes; node++)
    {
      g_autofree char *name = liana_hypergraph_node_name (liana_hyper_graph_of (state), move->data[node]);
      g_string_append (out, node > 0 ? ", " : "");
      liana_append_name (out, name);
    }
  return g_string_free (out, FALSE);
}

/* The first box that the step deletes, else the first deleted node, else anything drawn as a node. */
static LianaItem
anchor_of (const LianaSystem *system, const LianaHyperRule *rule, const LianaHypergraph *host,
           const guint32 *match)
{
  const LianaHypergraph *left = rule->left;
  LianaItem anchor = LIANA_NO_ITEM;
  guint best = 0;
  for (guint position = 0; position < liana_hypergraph_positions (left); position++)
    {
      const gboolean is_edge = position >= left->n_nodes;
      const guint merit = 1 + 2 * liana_hyper_rule_deletes (rule, position) + is_edge;
      if (merit > best && !(is_edge && liana_hyper_is_arrow (system, left, position - left->n_nodes)))
        {
          best = merit;
          anchor = liana_hyper_image_item (left, host, match, position);
        }
    }
  return anchor;
}

static void
describe (LianaSystem *system, const LianaState *state, const LianaMove *move, LianaMatch *match)
{
  const LianaHyperRule *rule = liana_hyper_rule_of (system, move->rule);
  const LianaHypergraph *host = liana_hyper_graph_of (state);
  for (guint32 node = 0; node < rule->left->n_nodes; node++)
    liana_match_bind (match, liana_hyper_node (rule->left, node)->name,
                      liana_hypergraph_node_name (host, move->data[node]));
  liana_hyper_mark_match (match->marks, rule, host, move->data);
  match->anchor = anchor_of (system, rule, host, move->data);
}

static char *
text (LianaSystem *system, const LianaState *state, LianaTextStyle style)
{
  return liana_hypergraph_text (liana_hyper_graph_of (state),
                                style == LIANA_TEXT_LABEL ? LIANA_LABEL_CHARS : 0);
}

static void
size (LianaSystem *system, const LianaState *state, guint64 *nodes, guint64 *edges)
{
  *nodes = liana_hyper_graph_of (state)->n_nodes;
  *edges = liana_hyper_graph_of (state)->n_edges;
}

static LianaRange
source_range (LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  return move ? g_array_index (system->document->rules, LianaRuleSyntax, move->rule).range
              : (LianaRange){ 0 };
}

static const LianaChoice strategies[] = {
  { "first", N_ ("First match") },
  { "random", N_ ("Random") },
  { 0 },
};

static const LianaOption options[] = {
  { "strategy", N_ ("Strategy"), N_ ("Which move a run takes"), LIANA_OPTION_CHOICE, "first", strategies },
  { "seed", N_ ("Seed"), N_ ("Fixes the choices of the random strategy"), LIANA_OPTION_NUMBER, "0" },
  { "layout", N_ ("Layout"), N_ ("How the nodes are placed"), LIANA_OPTION_CHOICE, "dot",
    liana_layout_choices },
  { "plain-arrows", N_ ("Plain arrows"), N_ ("Draw an edge with one source and one target as an arrow"),
    LIANA_OPTION_TOGGLE, "no" },
  { 0 },
};

static const LianaView views[] = {
  { "dpo", N_ ("Double pushout"), LIANA_VIEW_MOVE, liana_hyper_draw_double_pushout },
  { "independence", N_ ("Parallel independence"), LIANA_VIEW_TWO_MOVES, liana_hyper_draw_independence },
  { 0 },
};

const LianaCalculus liana_calculus_hypergraph = {
  .name = "hypergraph",
  .label = N_ ("Hypergraphs"),
  .options = options,
  .views = views,
  .system_size = sizeof (LianaHyperSystem),
  .load = load,
  .clear = clear,
  .foreach_move = foreach_move,
  .apply = apply,
  .key = key,
  .place = place,
  .describe = describe,
  .why_not = liana_hyper_why_not,
  .text = text,
  .size = size,
  .draw_state = liana_hyper_draw_state,
  .draw_rule = liana_hyper_draw_rule,
  .run = run,
  .source_range = source_range,
};
