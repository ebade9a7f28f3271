#include "calculi/gp2/schema.h"

#define NONE LIANA_GP2_NONE

/* Search plans */

typedef struct
{
  const LianaGp2Schema *schema;
  const LianaGp2Side *left;
  LianaGp2Plan *plan;
  guint *step_of_item, *step_of_variable; /* the first that finds it, or NONE */
} Planner;

/* Higher for an item that fewer host items are likely to match. */
static guint
selectivity (const LianaGp2Schema *schema, guint position)
{
  const LianaGp2Item *item = &schema->rule->left.items[position];
  const LianaGp2Pattern *pattern = &schema->patterns[position];
  const gboolean any_list = pattern->n_entries == 1 && pattern->open == 0;
  return 8 * item->root + 4 * (item->mark != LIANA_GP2_UNMARKED)
         + 2 * (position < schema->rule->left.n_nodes && item->twin == NONE) + !any_list;
}

static gboolean
is_found (const Planner *planner, guint position)
{
  return planner->step_of_item[position] != NONE;
}

static guint
choose_node (const LianaGp2Schema *schema, const guint *step_of_item)
{
  guint best = NONE;
  for (guint node = 0; node < schema->rule->left.n_nodes; node++)
    if ((!step_of_item || step_of_item[node] == NONE)
        && (best == NONE || selectivity (schema, node) > selectivity (schema, best)))
      best = node;
  return best;
}

/* An edge that only has to be checked comes before one that leads to a new node. */
static LianaGp2SearchStep
choose_edge (const Planner *planner)
{
  LianaGp2SearchStep best = { NONE };
  guint best_score = 0;
  for (guint edge = planner->left->n_nodes; edge < planner->left->n_items; edge++)
    {
      const guint *ends = planner->left->items[edge].ends;
      const guint from = is_found (planner, ends[LIANA_GP2_SOURCE]) ? LIANA_GP2_SOURCE : LIANA_GP2_TARGET;
      if (is_found (planner, edge) || !is_found (planner, ends[from]))
        continue;
      if (is_found (planner, ends[!from]))
        return (LianaGp2SearchStep){ edge, from, TRUE };
      const guint score =
          1 + 2 * selectivity (planner->schema, edge) + selectivity (planner->schema, ends[!from]);
      if (score > best_score)
        {
          best = (LianaGp2SearchStep){ edge, from };
          best_score = score;
        }
    }
  return best;
}

static void
note_found (Planner *planner, guint position)
{
  const guint step = planner->plan->n_steps;
  const LianaGp2Expression label = planner->left->items[position].label;
  planner->step_of_item[position] = step;
  for (const LianaGp2Op *op = label.ops; op < label.ops + label.length; op++)
    if (op->kind == LIANA_GP2_OP_VARIABLE)
      planner->step_of_variable[op->variable] = MIN (planner->step_of_variable[op->variable], step);
}

static void
add_step (Planner *planner, LianaGp2SearchStep step)
{
  note_found (planner, step.position);
  if (step.position < planner->left->n_nodes)
    planner->plan->n_components++;
  else if (!step.closes)
    note_found (planner, planner->left->items[step.position].ends[!step.from]);
  planner->plan->steps[planner->plan->n_steps++] = step;
}

/* A part of the condition is tested as soon as all that it mentions is known. */
static void
add_test (const Planner *planner, LianaGp2Expression test)
{
  guint step = 0;
  for (const LianaGp2Op *op = test.ops; op < test.ops + test.length; op++)
    {
      if (op->kind == LIANA_GP2_OP_VARIABLE)
        step = MAX (step, planner->step_of_variable[op->variable]);
      for (guint i = 0; i < liana_gp2_op_n_nodes (op); i++)
        step = MAX (step, planner->step_of_item[op->nodes[i]]);
    }
  GArray **tests = &planner->plan->steps[step].tests;
  if (!*tests)
    *tests = g_array_new (FALSE, FALSE, sizeof (LianaGp2Expression));
  g_array_append_val (*tests, test);
}

static LianaGp2Plan *
plan_new (const LianaGp2Schema *schema, guint anchor)
{
  const LianaGp2Rule *rule = schema->rule;
  const guint n_entries = rule->left.n_items + rule->n_variables + 1;
  g_autofree guint *first_steps = memset (g_new (guint, n_entries), 0xff, n_entries * sizeof (guint));
  Planner planner = { schema, &rule->left, g_new0 (LianaGp2Plan, 1), first_steps,
                      first_steps + rule->left.n_items };
  planner.plan->steps = g_new0 (LianaGp2SearchStep, rule->left.n_items);

  for (guint node = anchor; node < rule->left.n_nodes; node = choose_node (schema, planner.step_of_item))
    for (LianaGp2SearchStep step = { node }; step.position != NONE; step = choose_edge (&planner))
      add_step (&planner, step);
  for (guint i = 0; i < schema->conjuncts->len && planner.plan->n_steps > 0; i++)
    add_test (&planner, g_array_index (schema->conjuncts, LianaGp2Expression, i));
  return planner.plan;
}

static void
plan_free (LianaGp2Plan *plan)
{
  for (guint i = 0; i < plan->n_steps; i++)
    g_clear_pointer (&plan->steps[i].tests, g_array_unref);
  g_free (plan->steps);
  g_free (plan);
}

const LianaGp2Plan *
liana_gp2_schema_plan (LianaGp2Schema *schema, guint anchor)
{
  if (!schema->plans[anchor])
    schema->plans[anchor] = plan_new (schema, anchor);
  return schema->plans[anchor];
}

/* Schemata */

static LianaGp2Pattern
make_pattern (LianaGp2Expression label)
{
  g_autoptr (GArray) entries = liana_gp2_split (label, LIANA_GP2_OP_CONCAT);
  LianaGp2Pattern pattern = { .n_entries = entries->len, .open = NONE };
  for (guint i = 0; i < entries->len; i++)
    if (liana_gp2_top (g_array_index (entries, LianaGp2Expression, i))->type == LIANA_GP2_LIST)
      pattern.open = i;
  pattern.entries = g_array_steal (entries, NULL);
  return pattern;
}

LianaGp2Schema *
liana_gp2_schema_new (const LianaGp2Rule *rule)
{
  const LianaGp2Side *left = &rule->left, *right = &rule->right;
  LianaGp2Schema *schema = g_new (LianaGp2Schema, 1);
  *schema = (LianaGp2Schema){ rule,
                              g_new (LianaGp2Pattern, left->n_items),
                              g_new0 (guint, left->n_nodes + 1),
                              g_new (gboolean, right->n_items),
                              liana_gp2_split (rule->condition, LIANA_GP2_OP_AND),
                              rule->condition.length,
                              .plans = g_new0 (LianaGp2Plan *, left->n_nodes + 1) };
  for (guint position = 0; position < left->n_items; position++)
    {
      schema->patterns[position] = make_pattern (left->items[position].label);
      for (guint end = 0; end < 2 && position >= left->n_nodes; end++)
        schema->degrees[left->items[position].ends[end]]++;
    }
  for (guint position = 0; position < right->n_items; position++)
    {
      const LianaGp2Item *item = &right->items[position];
      schema->keeps_list[position] =
          item->twin != NONE && liana_gp2_expression_equal (item->label, left->items[item->twin].label);
      schema->longest_expression = MAX (schema->longest_expression, item->label.length);
    }
  schema->best_anchor = left->n_nodes > 0 ? choose_node (schema, NULL) : 0;
  return schema;
}

void
liana_gp2_schema_free (LianaGp2Schema *schema)
{
  for (guint position = 0; position < schema->rule->left.n_items; position++)
    g_free (schema->patterns[position].entries);
  for (guint node = 0; node <= schema->rule->left.n_nodes; node++)
    g_clear_pointer (&schema->plans[node], plan_free);
  g_array_unref (schema->conjuncts);
  g_free (schema->patterns);
  g_free (schema->degrees);
  g_free (schema->keeps_list);
  g_free (schema->plans);
  g_free (schema);
}
