#include "analysis/jungle/evidence.h"

#include "analysis/evidence-document.h"
#include "analysis/graphs/evidence.h"
#include "calculi/jungle/system.h"
#include "core/peak-scene.h"

#define MAX_TITLE_CHARS 36

/* Only the first root counts as one, so that what it no longer reaches is drawn as garbage. */
static LianaJungle
seen_from_top (const LianaState *state)
{
  LianaJungle jungle = *liana_jungle_of_state (state);
  jungle.n_roots = 1;
  return jungle;
}

static char *
label_of (const LianaState *state, LianaPrintFlags flags, gsize max_chars)
{
  const LianaJungle jungle = seen_from_top (state);
  return liana_jungle_text (&jungle, flags | LIANA_PRINT_READABLE, max_chars);
}

typedef struct
{
  LianaSystem *system;
  GPtrArray *scenes, *texts;
} Canvas;

static const char *
keep_text (const Canvas *canvas, char *text)
{
  g_ptr_array_add (canvas->texts, text);
  return text;
}

/* Adds to the marks. */
static LianaCorner
draw_corner (const Canvas *canvas, const LianaState *state, LianaMarks *marks)
{
  const LianaJungle *tracked = liana_jungle_of_state (state), jungle = seen_from_top (state);
  const LianaJungleDrawing drawing = liana_jungle_system_drawing (canvas->system);
  for (guint root = 0; tracked->n_roots > 1 && root < tracked->n_roots; root++)
    {
      const LianaItem item = liana_jungle_drawn_item (tracked, liana_jungle_root (tracked, root), drawing);
      const LianaMark *known = liana_marks_find (marks, item);
      g_autofree char *number = g_strdup_printf ("%u", root + 1);
      liana_marks_add (marks, item, known ? known->role : LIANA_ROLE_PLAIN, number);
    }
  LianaScene *scene = liana_scene_new ();
  liana_panel_add_jungle (liana_scene_add_panel (scene, (LianaPanel){ 0 }), &jungle, drawing, marks);
  g_ptr_array_add (canvas->scenes, scene);
  return (LianaCorner){ scene, NULL, keep_text (canvas, label_of (state, 0, MAX_TITLE_CHARS)) };
}

static LianaCorner
draw_corner_after (const Canvas *canvas, const LianaState *start, const GPtrArray *moves, guint n_steps)
{
  g_autoptr (LianaState) state = liana_follow (canvas->system, start, moves, n_steps);
  g_autoptr (LianaMarks) marks = liana_marks_new ();
  return draw_corner (canvas, state, marks);
}

/* The hyperedges of a match; those that an earlier one has too are the overlap. */
static void
mark_match (LianaMarks *marks, LianaSystem *system, const LianaState *state, const LianaMove *move)
{
  const LianaJungle *jungle = liana_jungle_of_state (state);
  const LianaRuleSet *rules = liana_rewriting_rules (system);
  if (move->rule >= rules->n_rules)
    return;
  g_autofree LianaNode *images = liana_jungle_images (jungle, rules, move);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  for (guint i = 0; i < rules->rules[move->rule].n_left; i++)
    {
      const LianaItem edge = liana_jungle_node (jungle, images[i])->edge_item;
      if (rules->rules[move->rule].left[i].binder == LIANA_NO_OCCURRENCE
          && g_hash_table_add (seen, GUINT_TO_POINTER (images[i])))
        liana_marks_add (marks, edge,
                         liana_marks_find (marks, edge) ? LIANA_ROLE_MATCHED : LIANA_ROLE_PRESERVED, NULL);
    }
}

/* With `n_opening` 1 the starts are one state, the top. */
static LianaScene *
draw_sides (LianaSystem *system, const LianaState *const starts[2], GPtrArray *const moves[2],
            guint n_opening, const char *relation)
{
  g_autoptr (GPtrArray) scenes = g_ptr_array_new_with_free_func ((GDestroyNotify) liana_scene_unref);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (LianaMarks) overlap = liana_marks_new ();
  const Canvas canvas = { system, scenes, texts };
  LianaPeakPicture picture = { .relation = relation };
  for (guint side = 0; side < 2; side++)
    {
      LianaPeakSide *drawn = &picture.sides[side];
      drawn->result = draw_corner_after (&canvas, starts[side], moves[side], n_opening);
      drawn->end = draw_corner_after (&canvas, starts[side], moves[side], moves[side]->len);
      drawn->n_further = moves[side]->len - n_opening;
      drawn->further = keep_text (&canvas, liana_rules_text (system, moves[side], n_opening));
      if (n_opening == 0)
        continue;
      const LianaMove *first = g_ptr_array_index (moves[side], 0);
      drawn->step = liana_system_rule_name (system, first->rule);
      mark_match (overlap, system, starts[side], first);
    }
  if (n_opening > 0)
    picture.top = draw_corner (&canvas, starts[0], overlap);
  if (!relation)
    picture.join = picture.sides[0].end;
  return liana_draw_peak (&picture);
}

char *
liana_write_jungle_meeting (const LianaQuestion *question, const char *title, LianaSystem *system,
                            const LianaState *const starts[2], GPtrArray *const moves[2])
{
  if (!liana_script_fits (question, MAX (moves[0]->len, moves[1]->len)))
    return NULL;
  g_autoptr (LianaScript) script = liana_script_new (question, system->calculus->name, title);
  for (guint side = 0; side < 2; side++)
    {
      const LianaJungle *jungle = liana_jungle_of_state (starts[side]);
      g_autofree char *text = system->calculus->text (system, starts[side], LIANA_TEXT_SOURCE);
      liana_script_declare (script, jungle->terms, liana_jungle_term (jungle, liana_jungle_root (jungle, 0)));
      if (side == 0 || starts[1] != starts[0])
        liana_script_start (script, text);
      liana_script_branch (script);
      liana_script_follow (script, system, starts[side], moves[side]);
    }
  return liana_script_text (script);
}

void
liana_show_jungle_meeting (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                           const LianaState *const starts[2], GPtrArray *const moves[2], const char *relation)
{
  if (!question->pictures)
    return;
  point->scene = draw_sides (system, starts, moves, starts[0] == starts[1], relation);
  point->document = liana_write_jungle_meeting (question, point->title, system, starts, moves);
}

void
liana_show_jungle_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                        const LianaPeak *peak, const char *relation)
{
  liana_show_jungle_meeting (point, question, system, (const LianaState *[]){ peak->top, peak->top },
                             peak->sides, relation);
}

static char *
side_text (LianaSystem *system, const LianaPeak *pair, guint side)
{
  const GPtrArray *moves = pair->sides[side];
  g_autoptr (LianaState) result = liana_follow (system, pair->top, moves, 1);
  g_autoptr (LianaState) end = liana_follow (system, pair->top, moves, moves->len);
  g_autofree char *top = label_of (pair->top, LIANA_PRINT_SHARING, LIANA_LABEL_CHARS);
  g_autofree char *next = label_of (result, LIANA_PRINT_SHARING, LIANA_LABEL_CHARS);
  g_autofree char *last = label_of (end, LIANA_PRINT_SHARING, LIANA_LABEL_CHARS);
  const gboolean goes_on = !g_str_equal (next, last);
  return g_strdup_printf ("%s ⇒[%s] %s%s%s", top,
                          liana_system_rule_name (system, liana_peak_first_move (pair, side)->rule), next,
                          goes_on ? " ⇒* " : "", goes_on ? last : "");
}

static char *
difference_text (LianaSystem *system, const LianaPeak *pair)
{
  g_autoptr (LianaState) first = liana_follow (system, pair->top, pair->sides[0], pair->sides[0]->len);
  g_autoptr (LianaState) second = liana_follow (system, pair->top, pair->sides[1], pair->sides[1]->len);
  const LianaJungle *a = liana_jungle_of_state (first), *b = liana_jungle_of_state (second);
  const guint root = liana_jungle_first_difference (first, second);
  g_autofree char *one = liana_term_label (a->terms, liana_jungle_term (a, liana_jungle_root (a, root)));
  g_autofree char *other = liana_term_label (b->terms, liana_jungle_term (b, liana_jungle_root (b, root)));
  return g_strdup_printf (_ ("Node %u ends as %s in one normal form and as %s in the other."), root + 1, one,
                          other);
}

LianaEvidence *
liana_show_jungle_pair (GPtrArray *list, const LianaQuestion *question, LianaSystem *system,
                        const LianaPeak *pair, LianaJungleJoin outcome)
{
  static const struct
  {
    LianaRole role;
    const char *relation, *verdict;
  } looks[] = {
    [LIANA_JUNGLE_JOINABLE] = { LIANA_ROLE_SOLVED, NULL,
                                N_ ("The pair is joinable, and the track functions agree.") },
    [LIANA_JUNGLE_OPEN] = { LIANA_ROLE_PLAIN, "?", N_ ("No join was found.") },
    [LIANA_JUNGLE_APART_IN_GARBAGE] = { LIANA_ROLE_FAULT, "≇",
                                        N_ ("The two normal forms differ only in their garbage.") },
    [LIANA_JUNGLE_APART] = { LIANA_ROLE_FAULT, "≇" },
  };
  const char *outer = liana_system_rule_name (system, liana_peak_first_move (pair, 0)->rule);
  const char *inner = liana_system_rule_name (system, liana_peak_first_move (pair, 1)->rule);
  g_autofree char *top = label_of (pair->top, LIANA_PRINT_SHARING, LIANA_LABEL_CHARS);
  g_autofree char *first = side_text (system, pair, 0);
  g_autofree char *second = side_text (system, pair, 1);
  g_autofree char *difference = outcome == LIANA_JUNGLE_APART ? difference_text (system, pair) : NULL;

  LianaEvidence *point =
      liana_evidence_add (list, looks[outcome].role, _ ("%s and %s on %s"), outer, inner, top);
  point->text = g_strjoin ("\n", first, second, difference ? difference : _ (looks[outcome].verdict), NULL);
  liana_show_jungle_peak (point, question, system, pair, looks[outcome].relation);
  return point;
}
