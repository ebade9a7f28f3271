#include "calculi/jungle/redex-search.h"

#include "calculi/jungle/moves.h"

#define NO_DEPTH G_MAXUINT

/* A node on the path from a top. */
typedef struct
{
  LianaNode node;
  guint next;       /* the target being searched */
  guint64 serial;   /* tells it from earlier frames at its depth */
  guint guard;      /* the depth of the highest frame with a failed condition, which any step may change */
  guint8 reducible; /* this round has found a redex at or below it */
  guint8 sole;      /* all beside its path is in normal form, so a parallel round ends with it */
} Frame;

/* What is known of a node. */
typedef struct
{
  guint64 watcher; /* the serial of the highest frame that depends on it */
  guint64 passed;  /* the last round that found a redex at or below it */
  guint watcher_depth;
  guint32 normal : 31; /* the era in which it was found to be */
  guint32 blocks : 1;  /* a match has failed because it is shared */
} Note;

LianaRedexSearch *
liana_redex_search_new (const LianaJungle *jungle, LianaRuleSet *rules, LianaStrategy strategy,
                        LianaFolding folding)
{
  LianaRedexSearch *search = g_new (LianaRedexSearch, 1);
  *search = (LianaRedexSearch){
    .redexes = g_array_new (FALSE, FALSE, sizeof (LianaRedex)),
    .folds = g_array_new (FALSE, FALSE, sizeof (LianaFold)),
    .jungle = jungle,
    .rules = rules,
    .strategy = strategy,
    .folding = folding,
    .frames = g_array_new (FALSE, FALSE, sizeof (Frame)),
    .notes = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Note)), jungle->nodes->len),
    .era = 1,
    .images = g_new (LianaNode, rules->longest_left),
  };
  return search;
}

void
liana_redex_search_free (LianaRedexSearch *search)
{
  g_array_unref (search->redexes);
  g_array_unref (search->folds);
  g_array_unref (search->frames);
  g_array_unref (search->notes);
  g_free (search->images);
  g_free (search);
}

static Frame *
frame_at (const LianaRedexSearch *search, guint depth)
{
  return &g_array_index (search->frames, Frame, depth);
}

static Frame *
top_frame (const LianaRedexSearch *search)
{
  return frame_at (search, search->frames->len - 1);
}

static Note *
note_of (const LianaRedexSearch *search, LianaNode node)
{
  return &g_array_index (search->notes, Note, node);
}

static gboolean
is_normal (const LianaRedexSearch *search, LianaNode node)
{
  return note_of (search, node)->normal == search->era;
}

static gboolean
is_watched (const LianaRedexSearch *search, const Note *note)
{
  return note->watcher_depth < search->frames->len
         && frame_at (search, note->watcher_depth)->serial == note->watcher;
}

/* Records that the top frame depends on a node, unless a higher one does. */
static void
watch (LianaRedexSearch *search, LianaNode node)
{
  Note *note = note_of (search, node);
  if (!is_watched (search, note))
    {
      note->watcher = top_frame (search)->serial;
      note->watcher_depth = search->frames->len - 1;
    }
}

static void
touch (LianaRedexSearch *search, LianaNode node)
{
  if (node < search->notes->len && is_watched (search, note_of (search, node)))
    search->keep = MIN (search->keep, note_of (search, node)->watcher_depth);
}

void
liana_redex_search_changing (LianaRedexSearch *search, LianaNode node)
{
  if (node >= search->notes->len)
    g_array_set_size (search->notes, node + node / 8 + 1);
  note_of (search, node)->normal = 0;
}

void
liana_redex_search_merging (LianaRedexSearch *search, LianaNode from)
{
  touch (search, from);
}

/* The match that it has blocked can be anywhere, so the search starts over. */
void
liana_redex_search_released (LianaRedexSearch *search, LianaNode node)
{
  if (!note_of (search, node)->blocks || liana_jungle_is_shared (search->jungle, node))
    return;
  note_of (search, node)->blocks = FALSE;
  search->era = search->era % G_MAXINT32 + 1;
  search->keep = search->top = 0;
}

/* Matching */

static gboolean
can_be_one_node (LianaRedexSearch *search, LianaNode a, LianaNode b)
{
  if (a == b || (search->folding != LIANA_FOLDING_NEEDED && search->folding != LIANA_FOLDING_AS_TERMS))
    return a == b;
  const guint before = search->folds->len;
  const gboolean same = liana_jungle_same_term (search->jungle, a, b, search->folds);
  for (guint i = before; i < search->folds->len; i++)
    {
      watch (search, g_array_index (search->folds, LianaFold, i).kept);
      watch (search, g_array_index (search->folds, LianaFold, i).removed);
    }
  return same;
}

static gboolean
is_unshared_below_root (LianaRedexSearch *search, const LianaFlatRule *rule)
{
  for (guint32 i = 1; i < rule->n_left; i++)
    if (rule->left[i].binder == LIANA_NO_OCCURRENCE
        && liana_jungle_is_shared (search->jungle, search->images[i]))
      {
        note_of (search, search->images[i])->blocks = TRUE;
        return FALSE;
      }
  return TRUE;
}

/* Like liana_jungle_match(), but up to folding where that is wanted, and watching what it reads. */
static gboolean
matches (LianaRedexSearch *search, const LianaFlatRule *rule, LianaNode node)
{
  LianaNode *images = search->images;
  images[0] = node;
  for (guint32 i = 1; i < rule->n_left; i++)
    {
      const LianaOccurrence *at = &rule->left[i];
      images[i] = liana_jungle_target (search->jungle, images[at->parent], at->index);
      if (at->binder == i)
        continue;
      watch (search, images[i]);
      if (at->binder != LIANA_NO_OCCURRENCE)
        watch (search, images[at->binder]);
      if (at->binder == LIANA_NO_OCCURRENCE
              ? liana_jungle_node (search->jungle, images[i])->symbol != at->symbol
              : !can_be_one_node (search, images[at->binder], images[i]))
        return FALSE;
    }
  return search->folding != LIANA_FOLDING_AS_DRAGS || is_unshared_below_root (search, rule);
}

static void
try_rules (LianaRedexSearch *search, LianaBudget *budget)
{
  Frame *top = top_frame (search);
  const GArray *candidates =
      liana_rule_set_candidates (search->rules, liana_jungle_node (search->jungle, top->node)->symbol);
  const guint n_folds = search->folds->len;
  for (guint i = 0; i < candidates->len && !top->reducible; i++)
    {
      const guint rule = g_array_index (candidates, guint, i);
      if (matches (search, &search->rules->rules[rule], top->node))
        {
          top->reducible =
              liana_jungle_conditions_hold (search->jungle, search->rules, rule, search->images, budget);
          if (top->reducible)
            g_array_append_vals (search->redexes, &(LianaRedex){ rule, top->node }, 1);
          else
            top->guard = MIN (top->guard, search->frames->len - 1);
        }
      liana_budget_spend (budget, search->folds->len - n_folds + 1);
      if (!top->reducible || search->folding == LIANA_FOLDING_AS_TERMS)
        search->folds->len = n_folds;
    }
}

/* Walking */

static gboolean
ends_round (const LianaRedexSearch *search, const Frame *parent)
{
  if (!parent || search->strategy != LIANA_STRATEGY_PARALLEL_OUTERMOST)
    return TRUE;
  if (!parent->sole || parent->reducible)
    return FALSE;
  for (guint i = parent->next + 1; i < liana_jungle_node (search->jungle, parent->node)->arity; i++)
    if (!is_normal (search, liana_jungle_target (search->jungle, parent->node, i)))
      return FALSE;
  return TRUE;
}

static void
enter (LianaRedexSearch *search, LianaNode node, LianaBudget *budget)
{
  const Frame *parent = search->frames->len > 0 ? top_frame (search) : NULL;
  const Frame frame = { .node = node,
                        .serial = ++search->serial,
                        .guard = parent ? parent->guard : NO_DEPTH,
                        .sole = ends_round (search, parent) };
  g_array_append_val (search->frames, frame);
  watch (search, node);
  if (search->strategy == LIANA_STRATEGY_INNERMOST)
    return;
  try_rules (search, budget);
  if (top_frame (search)->reducible)
    top_frame (search)->next = liana_jungle_node (search->jungle, node)->arity;
}

/* Returns TRUE at the end of a round, whose last frame stays until the next one. */
static gboolean
leave (LianaRedexSearch *search, LianaBudget *budget)
{
  if (search->strategy == LIANA_STRATEGY_INNERMOST)
    try_rules (search, budget);
  const Frame *top = top_frame (search);
  if (top->reducible && top->sole)
    return TRUE;
  if (top->reducible)
    note_of (search, top->node)->passed = search->round;
  else
    note_of (search, top->node)->normal = search->era;
  search->frames->len--;
  search->unshared = MIN (search->unshared, search->frames->len);
  return FALSE;
}

static void
visit_target (LianaRedexSearch *search, LianaBudget *budget)
{
  Frame *top = top_frame (search);
  const LianaNode target = liana_jungle_target (search->jungle, top->node, top->next);
  if (!is_normal (search, target) && note_of (search, target)->passed != search->round)
    {
      enter (search, target, budget);
      return;
    }
  top->reducible |= !is_normal (search, target);
  top->next++;
}

gboolean
liana_redex_search_next (LianaRedexSearch *search, LianaBudget *budget)
{
  const LianaJungle *jungle = search->jungle;
  search->frames->len = search->keep;
  search->unshared = MIN (search->unshared, search->keep);
  search->redexes->len = search->folds->len = 0;
  search->round++;
  while (search->top < jungle->tops->len && liana_budget_spend (budget, 1))
    {
      const Frame *top = search->frames->len > 0 ? top_frame (search) : NULL;
      if (!top && is_normal (search, liana_jungle_root (jungle, search->top)))
        search->top++;
      else if (!top)
        enter (search, liana_jungle_root (jungle, search->top), budget);
      else if (top->next < liana_jungle_node (jungle, top->node)->arity)
        visit_target (search, budget);
      else if (leave (search, budget))
        {
          const guint depth = search->frames->len - 1;
          search->keep = MIN (depth, top->guard);
          return budget->stop == LIANA_STOP_NONE;
        }
    }
  search->keep = 0;
  return FALSE;
}

/* Contracting */

/* Gives the path nodes of its own, so that a step at its end changes one position of the term. */
static void
unfold_path (LianaRedexSearch *search, LianaJungle *jungle)
{
  for (; search->unshared < search->frames->len; search->unshared++)
    {
      Frame *frame = frame_at (search, search->unshared);
      if (!liana_jungle_is_shared (jungle, frame->node))
        continue;
      const Frame *parent = frame - 1;
      const LianaNode copy = liana_jungle_unfold (
          jungle, liana_jungle_node (jungle, parent->node)->first_tentacle + parent->next);
      *note_of (search, copy) = *note_of (search, frame->node);
      frame->node = copy;
    }
}

void
liana_redex_search_contract (LianaRedexSearch *search, LianaJungle *jungle, LianaBudget *budget)
{
  if (search->redexes->len == 1
      && top_frame (search)->node == g_array_index (search->redexes, LianaRedex, 0).node)
    {
      /* The search stands at the redex, and still has its images. */
      if (search->folding == LIANA_FOLDING_AS_TERMS)
        unfold_path (search, jungle);
      search->images[0] = top_frame (search)->node;
      touch (search, search->images[0]);
      liana_jungle_evaluate (
          jungle, &search->rules->rules[g_array_index (search->redexes, LianaRedex, 0).rule], search->images);
      return;
    }
  for (guint i = 0; i < search->redexes->len; i++)
    {
      const LianaRedex redex = g_array_index (search->redexes, LianaRedex, i);
      if (!liana_jungle_applies (jungle, search->rules, redex.rule, redex.node, search->images, budget))
        continue;
      touch (search, redex.node);
      liana_jungle_evaluate (jungle, &search->rules->rules[redex.rule], search->images);
    }
}
