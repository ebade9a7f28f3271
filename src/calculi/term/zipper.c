#include "calculi/term/zipper.h"

#define NO_RULE G_MAXUINT

/* A position above the focus. */
typedef struct
{
  LianaTerm term;        /* as it was on the way down */
  guint32 index;         /* the argument that leads to the focus */
  guint64 before, after; /* the redexes outside that argument, in the whole term */
  guint guard; /* the depth of the highest position down to here that any change below may affect, or
                  G_MAXUINT */
} Frame;

/* What is known of a term. */
typedef struct
{
  guint32 count;        /* of its redexes; stops at G_MAXUINT32 */
  LianaTerm stepped;    /* the result of a parallel step, plus one; or 0 */
  guint32 n_rules : 30; /* that apply at its top */
  guint32 guarded : 1;  /* a repeated variable or a condition has a say in that */
  guint32 counted : 1;
} Note;

struct LianaZipper
{
  LianaRuleSet *rules;
  LianaTerms *terms;
  LianaRedexes which;
  LianaBudget *budget;
  guint reach; /* how far below its top a left side has a function symbol */
  LianaTerm focus;
  GArray *frames;    /* Frame, from the root down */
  GArray *notes;     /* Note, by term */
  GArray *pending;   /* LianaTerm */
  GArray *arguments; /* LianaTerm */
  LianaTerm *images;
};

static guint
reach_of (const LianaRuleSet *rules)
{
  g_autofree guint *depths = g_new0 (guint, rules->longest_left);
  guint reach = 0;
  for (const LianaFlatRule *rule = rules->rules; rule < rules->rules + rules->n_rules; rule++)
    for (guint32 i = 1; i < rule->n_left; i++)
      if (rule->left[i].binder == LIANA_NO_OCCURRENCE)
        {
          depths[i] = depths[rule->left[i].parent] + 1;
          reach = MAX (reach, depths[i]);
        }
  return reach;
}

LianaZipper *
liana_zipper_new (LianaRuleSet *rules, LianaTerm term, LianaRedexes which, LianaBudget *budget)
{
  LianaZipper *zipper = g_new (LianaZipper, 1);
  *zipper = (LianaZipper){
    .rules = rules,
    .terms = rules->trs->terms,
    .which = which,
    .budget = budget,
    .reach = reach_of (rules),
    .focus = term,
    .frames = g_array_new (FALSE, FALSE, sizeof (Frame)),
    .notes = g_array_new (FALSE, TRUE, sizeof (Note)),
    .pending = g_array_new (FALSE, FALSE, sizeof (LianaTerm)),
    .arguments = g_array_new (FALSE, FALSE, sizeof (LianaTerm)),
    .images = g_new (LianaTerm, rules->longest_left),
  };
  return zipper;
}

void
liana_zipper_free (LianaZipper *zipper)
{
  g_array_unref (zipper->frames);
  g_array_unref (zipper->notes);
  g_array_unref (zipper->pending);
  g_array_unref (zipper->arguments);
  g_free (zipper->images);
  g_free (zipper);
}

/* Counting */

/* The pointer lasts until the store grows. */
static Note *
note_of (const LianaZipper *zipper, LianaTerm term)
{
  if (term >= zipper->notes->len)
    g_array_set_size (zipper->notes, zipper->terms->nodes->len + 1024);
  return &g_array_index (zipper->notes, Note, term);
}

static Note *
argument_note (const LianaZipper *zipper, LianaTerm term, guint index)
{
  return note_of (zipper, liana_term_argument (zipper->terms, term, index));
}

/* Counts the rules that apply at the top of a term, up to `limit`. Returns the last, with its images. */
static guint
try_rules (LianaZipper *zipper, LianaTerm term, guint limit, Note *note)
{
  const GArray *candidates =
      liana_rule_set_candidates (zipper->rules, liana_term_symbol (zipper->terms, term));
  guint last = NO_RULE;
  for (guint i = 0; i < candidates->len && note->n_rules < limit; i++)
    {
      const guint rule = g_array_index (candidates, guint, i);
      const LianaFlatRule *flat = &zipper->rules->rules[rule];
      const guint32 misfit = liana_rule_set_match (zipper->rules, rule, term, zipper->images);
      note->guarded |= misfit == LIANA_NO_OCCURRENCE ? flat->conditional || !flat->linear
                                                     : flat->left[misfit].binder != LIANA_NO_OCCURRENCE;
      if (misfit == LIANA_NO_OCCURRENCE
          && liana_conditions_hold (zipper->rules, rule, zipper->images, NULL, zipper->budget))
        {
          note->n_rules++;
          last = rule;
        }
    }
  return last;
}

/* The arguments whose redexes count. */
static guint
open_arity (const LianaZipper *zipper, LianaTerm term)
{
  const gboolean closed = zipper->which == LIANA_REDEXES_OUTERMOST && note_of (zipper, term)->n_rules > 0;
  return closed ? 0 : liana_term_arity (zipper->terms, term);
}

/* A term is pending twice: to try its rules, and under NO_TERM to add up its arguments. */
static guint32
count_redexes (LianaZipper *zipper, LianaTerm top)
{
  GArray *pending = zipper->pending;
  pending->len = 0;
  g_array_append_val (pending, top);
  while (pending->len > 0 && liana_budget_spend (zipper->budget, 1))
    {
      LianaTerm term = g_array_index (pending, LianaTerm, --pending->len);
      if (term == LIANA_NO_TERM)
        {
          term = g_array_index (pending, LianaTerm, --pending->len);
          guint64 count = note_of (zipper, term)->n_rules;
          for (guint i = open_arity (zipper, term); i-- > 0;)
            count += argument_note (zipper, term, i)->count;
          note_of (zipper, term)->count = MIN (count, G_MAXUINT32);
        }
      else if (!note_of (zipper, term)->counted)
        {
          Note note = { .counted = TRUE };
          try_rules (zipper, term, zipper->which == LIANA_REDEXES_ALL ? G_MAXUINT : 1, &note);
          *note_of (zipper, term) = note;
          g_array_append_vals (pending, (const LianaTerm[]){ term, LIANA_NO_TERM }, 2);
          for (guint i = open_arity (zipper, term); i-- > 0;)
            if (!argument_note (zipper, term, i)->counted)
              g_array_append_vals (pending, &(LianaTerm){ liana_term_argument (zipper->terms, term, i) }, 1);
        }
    }
  return note_of (zipper, top)->count;
}

/* Moving */

/* The frame above the focus, or one like it at the root. */
static Frame
context_of (const LianaZipper *zipper)
{
  return zipper->frames->len > 0 ? g_array_index (zipper->frames, Frame, zipper->frames->len - 1)
                                 : (Frame){ .guard = G_MAXUINT };
}

static LianaTerm *
copy_arguments (const LianaZipper *zipper, LianaTerm term)
{
  const guint arity = liana_term_arity (zipper->terms, term);
  if (zipper->arguments->len < arity)
    g_array_set_size (zipper->arguments, arity);
  for (guint i = 0; i < arity; i++)
    g_array_index (zipper->arguments, LianaTerm, i) = liana_term_argument (zipper->terms, term, i);
  return (LianaTerm *) zipper->arguments->data;
}

static void
go_up (LianaZipper *zipper)
{
  const Frame frame = g_array_index (zipper->frames, Frame, --zipper->frames->len);
  LianaTerm *arguments = copy_arguments (zipper, frame.term);
  arguments[frame.index] = zipper->focus;
  zipper->focus = liana_terms_apply (zipper->terms, liana_term_symbol (zipper->terms, frame.term), arguments);
}

/* Into the argument that has the redex with this index in the whole term. */
static void
go_down (LianaZipper *zipper, guint64 index)
{
  const LianaTerm term = zipper->focus;
  const Note note = *note_of (zipper, term);
  Frame frame = context_of (zipper);
  frame.term = term;
  frame.before += note.n_rules;
  frame.guard = MIN (frame.guard, note.guarded ? zipper->frames->len : G_MAXUINT);
  for (frame.index = 0; frame.before + argument_note (zipper, term, frame.index)->count <= index;
       frame.index++)
    frame.before += argument_note (zipper, term, frame.index)->count;
  for (guint i = frame.index + 1; i < liana_term_arity (zipper->terms, term); i++)
    frame.after += argument_note (zipper, term, i)->count;
  g_array_append_val (zipper->frames, frame);
  zipper->focus = liana_term_argument (zipper->terms, term, frame.index);
}

/* Also goes up past each position at which other rules may apply now. */
static void
replace_focus (LianaZipper *zipper, LianaTerm term)
{
  const guint depth =
      MIN (zipper->frames->len - MIN (zipper->frames->len, zipper->reach), context_of (zipper).guard);
  zipper->focus = term;
  while (zipper->frames->len > depth)
    go_up (zipper);
}

guint64
liana_zipper_count (LianaZipper *zipper)
{
  return context_of (zipper).before + count_redexes (zipper, zipper->focus) + context_of (zipper).after;
}

LianaTerm
liana_zipper_term (LianaZipper *zipper)
{
  while (zipper->frames->len > 0)
    go_up (zipper);
  return zipper->focus;
}

/* Contracting */

/* By the rule with this index among those that apply. LIANA_NO_TERM if the budget stops. */
static LianaTerm
contractum (LianaZipper *zipper, LianaTerm redex, guint index)
{
  const guint rule = try_rules (zipper, redex, index + 1, &(Note){ 0 });
  if (zipper->budget->stop != LIANA_STOP_NONE)
    return LIANA_NO_TERM;
  return liana_rule_set_instantiate (zipper->rules, rule, zipper->images,
                                     liana_trs_rule (zipper->rules->trs, rule)->right);
}

gboolean
liana_zipper_contract_one (LianaZipper *zipper, guint64 index)
{
  while (liana_budget_spend (zipper->budget, 1))
    {
      const guint64 count = count_redexes (zipper, zipper->focus), first = context_of (zipper).before;
      if (zipper->budget->stop != LIANA_STOP_NONE)
        break;
      if (index < first || index >= first + count)
        go_up (zipper);
      else if (index >= first + note_of (zipper, zipper->focus)->n_rules)
        go_down (zipper, index);
      else
        {
          const LianaTerm term = contractum (zipper, zipper->focus, index - first);
          if (term != LIANA_NO_TERM)
            replace_focus (zipper, term);
          return term != LIANA_NO_TERM;
        }
    }
  return FALSE;
}

/* The parallel step on a counted term with a redex, or LIANA_NO_TERM until its arguments have theirs. */
static LianaTerm
step_from_arguments (LianaZipper *zipper, LianaTerm term)
{
  if (note_of (zipper, term)->n_rules > 0)
    return contractum (zipper, term, 0);
  const guint waiting = zipper->pending->len;
  LianaTerm *arguments = copy_arguments (zipper, term);
  for (guint i = 0; i < liana_term_arity (zipper->terms, term); i++)
    if (note_of (zipper, arguments[i])->stepped > 0)
      arguments[i] = note_of (zipper, arguments[i])->stepped - 1;
    else if (note_of (zipper, arguments[i])->count > 0)
      g_array_append_val (zipper->pending, arguments[i]);
  return zipper->pending->len > waiting
             ? LIANA_NO_TERM
             : liana_terms_apply (zipper->terms, liana_term_symbol (zipper->terms, term), arguments);
}

/* Moves to the lowest position above all outermost redexes. The path never has one beside it. */
static void
approach_redexes (LianaZipper *zipper)
{
  while (note_of (zipper, zipper->focus)->n_rules == 0)
    {
      go_down (zipper, 0);
      if (context_of (zipper).after > 0)
        {
          zipper->focus = context_of (zipper).term;
          zipper->frames->len--;
          return;
        }
    }
}

gboolean
liana_zipper_contract_all (LianaZipper *zipper)
{
  GArray *pending = zipper->pending;
  approach_redexes (zipper);
  pending->len = 0;
  g_array_append_val (pending, zipper->focus);
  while (pending->len > 0 && liana_budget_spend (zipper->budget, 1))
    {
      const LianaTerm term = g_array_index (pending, LianaTerm, pending->len - 1);
      if (note_of (zipper, term)->stepped > 0)
        pending->len--;
      else
        {
          const LianaTerm stepped = step_from_arguments (zipper, term);
          note_of (zipper, term)->stepped = stepped + 1;
        }
    }
  if (pending->len == 0)
    replace_focus (zipper, note_of (zipper, zipper->focus)->stepped - 1);
  return pending->len == 0;
}
