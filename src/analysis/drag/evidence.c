#include "analysis/drag/evidence.h"

#include "analysis/evidence-document.h"

/* The question with a document that also declares the variables made for a drag. */
typedef struct
{
  LianaQuestion question;
  LianaDocument document; /* borrows all but its variables */
} Extended;

static gboolean
declares (const GArray *variables, const char *name)
{
  for (guint i = 0; i < variables->len; i++)
    if (g_str_equal (g_array_index (variables, LianaDeclaration, i).name, name))
      return TRUE;
  return FALSE;
}

static void
extend (Extended *extended, const LianaQuestion *question, const LianaDrag *drag)
{
  *extended = (Extended){ *question, *question->document };
  extended->question.document = &extended->document;
  GArray *variables = extended->document.variables = g_array_copy (question->document->variables);
  for (guint32 v = 0; v < liana_drag_size (drag); v++)
    {
      const LianaSymbolInfo *info = liana_symbol_info (drag->terms, liana_drag_vertex (drag, v)->label);
      const LianaDeclaration declaration = { info->name, info->sort };
      if (info->variable && !declares (variables, info->name))
        g_array_append_val (variables, declaration);
    }
}

static void
extended_clear (Extended *extended)
{
  g_clear_pointer (&extended->document.variables, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Extended, extended_clear)

/* The vertices of each match carry the number of its side, and the shared ones stand out. */
static void
mark_overlap (LianaMarks *marks, LianaSystem *system, const LianaState *state, const LianaMove *first,
              const LianaMove *second)
{
  for (guint side = 0; side < 2; side++)
    {
      const LianaMove *move = side ? second : first;
      const LianaDrag *left = liana_drag_system_rule (system, move->rule)->left;
      for (guint32 v = 0; v < liana_drag_size (left); v++)
        {
          const LianaItem item = liana_drag_vertex (liana_state_drag (state), move->data[v])->item;
          if (!liana_drag_vertex (left, v)->sprout)
            liana_marks_add (marks, item,
                             liana_marks_find (marks, item) ? LIANA_ROLE_MATCHED : LIANA_ROLE_PLAIN,
                             side ? "2" : "1");
        }
    }
}

void
liana_drag_show_peak (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                      const LianaPeak *peak, const char *relation)
{
  g_auto (Extended) extended = { 0 };
  extend (&extended, question, liana_state_drag (peak->top));
  liana_show_peak (point, &extended.question, system, peak, mark_overlap, relation);
}

void
liana_drag_show_loop (LianaEvidence *point, const LianaQuestion *question, LianaSystem *system,
                      const LianaDragLoop *loop)
{
  if (!question->pictures)
    return;
  const LianaDrag *first = liana_state_drag (loop->start);
  g_autoptr (LianaState) last = liana_follow (system, loop->start, loop->moves, loop->moves->len);
  g_autoptr (LianaMarks) copy = liana_marks_new ();
  for (guint32 v = 0; v < liana_drag_size (first); v++)
    {
      const LianaItem item =
          liana_drag_vertex (liana_state_drag (last), loop->embedding ? loop->embedding[v] : v)->item;
      if (!liana_drag_vertex (first, v)->sprout)
        liana_marks_add (copy, item, LIANA_ROLE_MATCHED, NULL);
    }
  point->scene = liana_draw_loop (system, loop->start, loop->moves, 0, copy);

  LianaBudget unlimited = { 0 };
  g_auto (Extended) extended = { 0 };
  extend (&extended, question, first);
  point->document = liana_evidence_document (&extended.question, point->title, system, loop->start,
                                             loop->moves, NULL, &unlimited);
}
