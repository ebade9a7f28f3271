/* Shows a loop as a row of pictures, and as a derivation to open. */
#include "analysis/termination/evidence.h"

#include "analysis/evidence-document.h"
#include "calculi/jungle/jungle-scene.h"
#include "core/print.h"
#include "core/term-scene.h"

#include <glib/gi18n.h>

#define MAX_DRAWN_STATES 5
#define MAX_DRAWN_NODES 60

void
liana_report_improper_rule (LianaReport *report, const LianaTerms *terms, const LianaRule *rule)
{
  if (liana_term_is_variable (terms, rule->left))
    liana_report_conclude (
        report, LIANA_VERDICT_NO,
        _ ("The left side of rule %s is a variable, so the rule applies to its own result."), rule->name);
  else
    liana_report_conclude (
        report, LIANA_VERDICT_NO,
        _ ("The right side of rule %s has a new variable, which can stand for the left side."), rule->name);
  g_autofree char *label = liana_rule_as_formula (terms, rule, "→");
  liana_evidence_add (report->evidence, LIANA_ROLE_FAULT, "%s", label);
}

/* What the two kinds of loop have in common, gathered step by step. */
typedef struct
{
  guint n_steps;
  GString *text;
  LianaScene *scene;   /* NULL without pictures */
  LianaScript *script; /* likewise */
  LianaQuestion question;
  LianaPanel *last_panel;
  const char *last_rule;
} Story;

static void
begin_story (Story *story, guint n_steps, const LianaTerminationQuery *query)
{
  static const char *const calculi[] = { "term", "jungle", "collapsed-tree" };
  *story = (Story){ n_steps, g_string_new (NULL), .question = { query->trs->document } };
  if (!query->pictures)
    return;
  story->scene = liana_scene_new ();
  story->script = liana_script_new (&story->question, calculi[query->domain], _ ("A loop"));
}

/* Returns the panel to draw the state in, or NULL. A long loop shows its first states and its last. */
static LianaPanel *
tell_state (Story *story, guint index, const char *label)
{
  if (index == 0)
    g_string_append (story->text, label);
  else
    g_string_append_printf (story->text, "\n→ %s  (%s)", label, story->last_rule);
  if (!story->scene || (index >= MAX_DRAWN_STATES - 1 && index < story->n_steps))
    return NULL;
  LianaPanel *panel =
      liana_scene_add_panel (story->scene, (LianaPanel){ .column = story->scene->panels->len });
  g_autofree char *skipped =
      g_strdup_printf (ngettext ("%u step", "%u steps", index - panel->index + 1), index - panel->index + 1);
  if (index > 0)
    liana_scene_add_link (story->scene, story->last_panel, panel,
                          index > panel->index ? LIANA_LINK_STEPS : LIANA_LINK_STEP,
                          index > panel->index ? skipped : story->last_rule);
  return story->last_panel = panel;
}

static void
tell_step (Story *story, const char *rule, const char *place)
{
  story->last_rule = rule;
  if (story->script)
    liana_script_step (story->script, rule, place);
}

static void
end_story (Story *story, const char *start, LianaReport *report)
{
  LianaEvidence *point = liana_evidence_add (
      report->evidence, LIANA_ROLE_FAULT,
      ngettext ("A loop of %u step", "A loop of %u steps", story->n_steps), story->n_steps);
  const gboolean all_drawn = story->scene && story->n_steps < MAX_DRAWN_STATES;
  point->text = g_string_free (story->text, all_drawn);
  json_object_set_string_member (report->extra, "loop_start", start);
  json_object_set_int_member (report->extra, "loop_steps", story->n_steps);
  if (!story->script)
    return;
  g_autoptr (LianaScript) script = story->script;
  const char *moral = _ ("The start is back, so these steps can be repeated for ever.");
  liana_scene_set_caption (story->scene, "%s", moral);
  liana_script_note (script, moral);
  point->scene = story->scene;
  point->document = liana_script_text (script);
}

typedef struct
{
  const LianaTerms *terms;
  LianaItem top;
  LianaPanel *panel;
} Copy;

static LianaWalk
mark_copy (LianaTerm subterm, const guint32 *path, guint length, gpointer user_data)
{
  const Copy *copy = user_data;
  const LianaItem item = liana_tree_item (copy->top, path, length);
  for (guint i = 0; i < copy->panel->nodes->len && !liana_term_is_variable (copy->terms, subterm); i++)
    if (g_array_index (copy->panel->nodes, LianaSceneNode, i).item == item)
      {
        g_array_index (copy->panel->nodes, LianaSceneNode, i).role = LIANA_ROLE_MATCHED;
        return LIANA_WALK_ENTER;
      }
  return LIANA_WALK_SKIP;
}

void
liana_report_loop (LianaReport *report, const LianaLoop *loop, const GArray *derivation, const LianaTrs *trs,
                   const LianaTerminationQuery *query)
{
  Story story;
  begin_story (&story, loop->steps->len, query);
  if (story.script)
    liana_script_start_term (story.script, trs->terms, loop->start);
  for (guint i = 0; i < derivation->len; i++)
    {
      const LianaTerm term = g_array_index (derivation, LianaTerm, i);
      g_autofree char *label = liana_term_label (trs->terms, term);
      LianaPanel *panel = tell_state (&story, i, label);
      if (panel)
        liana_panel_add_tree (panel, trs->terms, term, 1, MAX_DRAWN_NODES);
      if (panel && (i == 0 || i == loop->steps->len))
        liana_term_walk (
            trs->terms, loop->start, mark_copy,
            &(Copy){ trs->terms,
                     liana_tree_item (1, (const guint32 *) loop->path->data, i == 0 ? 0 : loop->path->len),
                     panel });
      if (i == loop->steps->len)
        break;
      const LianaLoopStep *step = &g_array_index (loop->steps, LianaLoopStep, i);
      g_autofree char *place = liana_position_text ((const guint32 *) step->path->data, step->path->len);
      tell_step (&story, liana_trs_rule (trs, step->rule)->name, place);
    }
  g_autofree char *start = liana_term_text (trs->terms, loop->start, LIANA_PRINT_PREFIX, 0);
  g_autofree char *label = liana_term_label (trs->terms, loop->start);
  end_story (&story, start, report);
  liana_report_conclude (report, LIANA_VERDICT_NO,
                         _ ("%s rewrites to a term that contains an instance of it."), label);
}

static void
draw_graph (LianaPanel *panel, const LianaJungle *graph, const LianaJungle *start, LianaNode top)
{
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  g_autofree LianaNode *images = top == LIANA_NO_NODE ? NULL : liana_jungle_embed (start, graph, top);
  for (LianaNode node = 0; images && node < start->nodes->len; node++)
    if (images[node] != LIANA_NO_NODE
        && !liana_symbol_info (start->terms, liana_jungle_node (start, node)->symbol)->variable)
      liana_marks_add (marks, liana_jungle_drawn_item (graph, images[node], LIANA_DRAW_COMPACT),
                       LIANA_ROLE_MATCHED, NULL);
  liana_panel_add_jungle (panel, graph, LIANA_DRAW_COMPACT, marks);
}

/* The calculus adds primes to its name where the user has taken it. */
static char *
name_of_folding (const LianaDocument *document)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < document->rules->len; i++)
    g_hash_table_add (taken, (gpointer) g_array_index (document->rules, LianaRuleSyntax, i).name);
  GString *name = g_string_new ("fold");
  while (g_hash_table_contains (taken, name->str))
    g_string_append_c (name, '\'');
  return g_string_free (name, FALSE);
}

void
liana_report_jungle_loop (LianaReport *report, const LianaJungleLoop *loop,
                          const LianaTerminationQuery *query)
{
  const LianaJungle *start = g_ptr_array_index (loop->graphs, 0);
  g_autofree char *source = liana_jungle_text (start, LIANA_PRINT_SHARING, 0);
  Story story;
  begin_story (&story, loop->steps->len, query);
  if (story.script)
    {
      liana_script_declare (story.script, start->terms,
                            liana_jungle_term (start, liana_jungle_root (start, 0)));
      liana_script_start (story.script, source);
    }
  g_autofree char *fold = name_of_folding (query->trs->document);
  const LianaPrintFlags for_reading = LIANA_PRINT_SHARING | LIANA_PRINT_INFIX | LIANA_PRINT_BARE;
  for (guint i = 0; i < loop->graphs->len; i++)
    {
      const LianaJungle *graph = g_ptr_array_index (loop->graphs, i);
      g_autofree char *label = liana_jungle_text (graph, for_reading, LIANA_LABEL_CHARS);
      LianaPanel *panel = tell_state (&story, i, label);
      if (panel)
        draw_graph (panel, graph, start,
                    i == 0                  ? liana_jungle_root (start, 0)
                    : i == loop->steps->len ? loop->image
                                            : LIANA_NO_NODE);
      const LianaJungleStep *step =
          i < loop->steps->len ? &g_array_index (loop->steps, LianaJungleStep, i) : NULL;
      if (step)
        tell_step (&story, step->rule ? step->rule : fold, step->place);
    }
  g_autofree char *label = liana_jungle_text (start, for_reading, LIANA_LABEL_CHARS);
  end_story (&story, source, report);
  liana_report_conclude (report, LIANA_VERDICT_NO,
                         _ ("%s rewrites to a graph that contains it, with no more sharing."), label);
}
