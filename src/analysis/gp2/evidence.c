#include "analysis/gp2/evidence.h"

#include "analysis/reporting.h"
#include "calculi/gp2/draw.h"
#include "core/peak-scene.h"

#include <glib/gi18n.h>

#define NONE LIANA_GP2_NONE

/* Text */

/* `shift` takes the position of a created node past those of the top. */
static guint
number_of (const LianaGp2Side *side, guint node, guint shift)
{
  return 1 + (side->items[node].twin != NONE ? side->items[node].twin : shift + node);
}

char *
liana_gp2_side_text (const LianaGp2Side *side, LianaGp2Names names, guint n_top_nodes)
{
  guint n_kept = 0;
  while (n_kept < side->n_nodes && side->items[n_kept].twin != NONE)
    n_kept++;
  const guint shift = n_top_nodes - n_kept;
  GString *text = g_string_new ("[");
  for (guint position = 0; position <= side->n_items; position++)
    {
      if (position == side->n_nodes)
        g_string_append (text, " |");
      if (position == side->n_items)
        break;
      const LianaGp2Item *item = &side->items[position];
      g_autofree char *list = liana_gp2_expression_text (item->label, names);
      if (position < side->n_nodes)
        g_string_append_printf (text, " (%u%s, %s", number_of (side, position, shift),
                                item->root ? "(R)" : "", list);
      else
        g_string_append_printf (text, " (%u%s, %u, %u, %s", position - side->n_nodes + 1,
                                item->bidirectional ? "(B)" : "",
                                number_of (side, item->ends[LIANA_GP2_SOURCE], shift),
                                number_of (side, item->ends[LIANA_GP2_TARGET], shift), list);
      liana_gp2_append_mark (text, item->mark);
      g_string_append_c (text, ')');
    }
  return g_string_free (g_string_append (text, " ]"), FALSE);
}

static char *
graph_text (const LianaGp2Pair *pair, const LianaGp2Side *side)
{
  return liana_gp2_side_text (side, pair->names, pair->top.n_nodes);
}

/* "" if there are none. */
static char *
conditions_text (const LianaGp2Pair *pair)
{
  GString *text = g_string_new (NULL);
  for (guint i = 0; i < pair->conditions->len; i++)
    {
      const LianaGp2Expression condition = g_array_index (pair->conditions, LianaGp2Expression, i);
      g_autofree char *part = liana_gp2_expression_text (condition, pair->names);
      const gboolean brackets =
          pair->conditions->len > 1 && liana_gp2_top (condition)->kind == LIANA_GP2_OP_OR;
      g_string_append_printf (text, brackets ? "%s(%s)" : "%s%s", i > 0 ? " and " : "", part);
    }
  return g_string_free (text, FALSE);
}

static gboolean
has_parallel (const LianaGp2Side *graph, guint position)
{
  const guint *ends = graph->items[position].ends;
  for (guint other = graph->n_nodes; other < graph->n_items; other++)
    if (other != position && graph->items[other].ends[0] == ends[0] && graph->items[other].ends[1] == ends[1])
      return TRUE;
  return FALSE;
}

/* A rule and where it matches, as "reduce at 2,1", in the manner of a move. */
static char *
step_text (const LianaGp2Pair *pair, guint side)
{
  g_autoptr (GString) place = g_string_new (NULL);
  for (guint node = 0; node < pair->rules[side]->left.n_nodes; node++)
    g_string_append_printf (place, "%s%u", node > 0 ? "," : "", pair->images[side][node] + 1);
  for (guint edge = pair->rules[side]->left.n_nodes; edge < pair->rules[side]->left.n_items; edge++)
    if (has_parallel (&pair->top, pair->images[side][edge]))
      g_string_append_printf (place, "/%u", pair->images[side][edge] - pair->top.n_nodes + 1);
  return g_strdup_printf (_ ("%s at %s"), pair->rules[side]->name, place->str);
}

static char *
conflict_text (const LianaGp2Pair *pair)
{
  const guint side = !pair->conflicts[0].kind;
  const guint *positions = pair->conflicts[side].positions;
  const guint *ends = positions[0] >= pair->top.n_nodes ? pair->top.items[positions[0]].ends : positions;
  g_autofree char *step = step_text (pair, side);
  g_autofree char *item = ends[1] != NONE ? g_strdup_printf ("%u → %u", ends[0] + 1, ends[1] + 1)
                                          : g_strdup_printf ("%u", ends[0] + 1);
  switch (pair->conflicts[side].kind)
    {
    case LIANA_GP2_DELETES:
      return g_strdup_printf (_ ("%s deletes %s, which the other step needs."), step, item);
    case LIANA_GP2_RELABELS:
      return g_strdup_printf (_ ("%s relabels %s, which the other step matches."), step, item);
    case LIANA_GP2_UNROOTS:
      return g_strdup_printf (_ ("%s unroots %s, where the other step has a root."), step, item);
    case LIANA_GP2_CHANGES_DEGREE:
      return g_strdup_printf (_ ("%s changes a degree of %s, which the other step reads."), step, item);
    default:
      return g_strdup_printf (_ ("%s changes the edges %s, which the other step asks about."), step, item);
    }
}

/* The lines that go with the three graphs. */
static char *
explain_pair (const LianaGp2Pair *pair)
{
  g_autofree char *conditions = conditions_text (pair);
  g_autofree char *conflict = conflict_text (pair);
  GString *text = g_string_new (NULL);
  if (*pair->unifier)
    g_string_append_printf (text, "σ = {%s}\n", pair->unifier);
  if (*conditions)
    g_string_append_printf (text, "where %s\n", conditions);
  g_string_append (text, conflict);
  if (pair->same_results)
    g_string_append_printf (text, "\n%s", _ ("Both steps give the same graph."));
  return g_string_free (text, FALSE);
}

/* Pictures */

static LianaScene *
draw_graph (const LianaGp2Pair *pair, const LianaGp2Side *side)
{
  LianaScene *scene = liana_scene_new ();
  liana_gp2_draw_side (liana_scene_add_panel (scene, (LianaPanel){ .flow = LIANA_FLOW_RIGHT }), side,
                       pair->names, TRUE, 1);
  return scene;
}

static LianaScene *
draw_pair (const LianaGp2Pair *pair)
{
  g_autoptr (LianaMarks) disputed = liana_marks_new ();
  for (guint side = 0; side < 2; side++)
    for (guint i = 0; i < 2 && pair->conflicts[side].kind; i++)
      if (pair->conflicts[side].positions[i] != NONE)
        liana_marks_add (disputed, pair->conflicts[side].positions[i] + 1, LIANA_ROLE_MATCHED, NULL);
  g_autoptr (LianaScene) top = draw_graph (pair, &pair->top);
  g_autoptr (LianaScene) left = draw_graph (pair, &pair->results[0]);
  g_autoptr (LianaScene) right = draw_graph (pair, &pair->results[1]);
  g_autofree char *left_step = step_text (pair, 0);
  g_autofree char *right_step = step_text (pair, 1);
  return liana_draw_peak (&(LianaPeakPicture){
      .top = { top, disputed },
      .sides = { { .step = pair->rules[0]->name, .result = { left, .title = left_step } },
                 { .step = pair->rules[1]->name, .result = { right, .title = right_step } } },
      .relation = pair->same_results ? "≅" : NULL,
  });
}

/* The report */

static void
add_pair_point (GPtrArray *list, const LianaGp2Pair *pair, gboolean pictures)
{
  g_autofree char *top = graph_text (pair, &pair->top);
  g_autofree char *explanation = explain_pair (pair);
  g_autofree char *first_step = step_text (pair, 0);
  g_autofree char *second_step = step_text (pair, 1);
  g_autofree char *first_result = graph_text (pair, &pair->results[0]);
  g_autofree char *second_result = graph_text (pair, &pair->results[1]);
  LianaEvidence *point = liana_evidence_add (list, pair->same_results ? LIANA_ROLE_SOLVED : LIANA_ROLE_PLAIN,
                                             _ ("%s and %s"), first_step, second_step);
  point->text = pictures ? g_strdup (explanation)
                         : g_strdup_printf ("%s\n%s ⇒ %s\n%s ⇒ %s\n%s", top, first_step, first_result,
                                            second_step, second_result, explanation);
  point->row = g_strdup (pair->rules[0]->name);
  point->column = g_strdup (pair->rules[1]->name);
  if (pictures)
    point->scene = draw_pair (pair);
}

static void
take_string (JsonObject *object, const char *key, char *text)
{
  json_object_set_string_member (object, key, text);
  g_free (text);
}

static JsonObject *
pair_json (const LianaGp2Pair *pair)
{
  JsonObject *object = json_object_new ();
  JsonArray *rules = json_array_new (), *results = json_array_new ();
  for (guint side = 0; side < 2; side++)
    {
      g_autofree char *result = graph_text (pair, &pair->results[side]);
      json_array_add_string_element (rules, pair->rules[side]->name);
      json_array_add_string_element (results, result);
    }
  json_object_set_array_member (object, "rules", rules);
  take_string (object, "graph", graph_text (pair, &pair->top));
  take_string (object, "condition", conditions_text (pair));
  json_object_set_array_member (object, "results", results);
  json_object_set_boolean_member (object, "same_results", pair->same_results);
  return object;
}

void
liana_gp2_report_pairs (const LianaGp2Pairs *pairs, gboolean pictures, LianaReport *report)
{
  JsonArray *list = json_array_new ();
  LianaEvidence *group = NULL;
  for (guint i = 0; i < pairs->pairs->len; i++)
    {
      const LianaGp2Pair *pair = g_ptr_array_index (pairs->pairs, i);
      const LianaGp2Pair *previous = i > 0 ? g_ptr_array_index (pairs->pairs, i - 1) : NULL;
      if (!previous || previous->rules[0] != pair->rules[0] || previous->rules[1] != pair->rules[1])
        group = liana_evidence_add (report->evidence, LIANA_ROLE_SOLVED, _ ("%s and %s"),
                                    pair->rules[0]->name, pair->rules[1]->name);
      if (!pair->same_results)
        group->role = LIANA_ROLE_PLAIN;
      add_pair_point (group->children, pair, pictures);
      g_free (group->text);
      group->text = g_strdup_printf (ngettext ("%u critical pair", "%u critical pairs", group->children->len),
                                     group->children->len);
      json_array_add_object_element (list, pair_json (pair));
    }
  if (pairs->n_unsatisfiable > 0)
    liana_evidence_add (report->evidence, LIANA_ROLE_SOLVED,
                        ngettext ("%u overlay is left out: its conditions cannot hold",
                                  "%u overlays are left out: their conditions cannot hold",
                                  pairs->n_unsatisfiable),
                        pairs->n_unsatisfiable);
  liana_count_pairs (report, pairs->pairs->len, !pairs->cut);
  json_object_set_int_member (report->extra, "unsatisfiable", pairs->n_unsatisfiable);
  json_object_set_array_member (report->extra, "pairs", list);
}
