#include "calculi/gp2/rewrite.h"

#define NONE LIANA_GP2_NONE

/* Labels and degrees are those from before the step, so all are worked out first. */
static LianaGp2Fault
instantiate_right (LianaGp2Instance *instance, LianaGp2Image *images)
{
  const LianaGp2Side *right = &instance->schema->rule->right;
  for (guint position = 0; position < right->n_items; position++)
    {
      const LianaGp2Item *item = &right->items[position];
      images[position] = (LianaGp2Image){
        item->twin != NONE ? instance->match[item->twin] : LIANA_GP2_NO_SLOT,
        item->mark == LIANA_GP2_ANY ? liana_gp2_matched_mark (instance, item->mark_origin) : item->mark,
      };
      if (instance->schema->keeps_list[position])
        continue;
      LianaGp2Slice value;
      const LianaGp2Fault fault = liana_gp2_evaluate (instance, item->label, &value);
      if (fault.kind)
        {
          while (position-- > 0)
            liana_gp2_list_unref (images[position].list);
          return fault;
        }
      images[position].list = liana_gp2_list_new (value);
    }
  return (LianaGp2Fault){ 0 };
}

static void
delete_items (const LianaGp2Instance *instance, LianaGp2Journal *journal)
{
  const LianaGp2Side *left = &instance->schema->rule->left;
  for (guint position = left->n_items; position-- > 0;)
    if (left->items[position].twin == NONE)
      (position < left->n_nodes ? liana_gp2_journal_remove_node
                                : liana_gp2_journal_remove_edge) (journal, instance->match[position]);
}

static void
glue_node (const LianaGp2Schema *schema, LianaGp2Journal *journal, guint position, LianaGp2Image *image)
{
  const LianaGp2Item *item = &schema->rule->right.items[position];
  if (item->twin == NONE)
    {
      image->slot = liana_gp2_journal_add_node (journal, image->list, image->mark, item->root);
      return;
    }
  /* A node that is a root on neither side stays what it is. */
  const gboolean root =
      item->root || (journal->graph->nodes[image->slot].root && !schema->rule->left.items[item->twin].root);
  liana_gp2_journal_mark_node (journal, image->slot, image->mark, root);
  if (!schema->keeps_list[position])
    liana_gp2_journal_relabel_node (journal, image->slot, image->list);
}

static void
glue_edge (const LianaGp2Schema *schema, LianaGp2Journal *journal, guint position, LianaGp2Image *images)
{
  const LianaGp2Item *item = &schema->rule->right.items[position];
  LianaGp2Image *image = &images[position];
  if (item->twin == NONE)
    {
      image->slot = liana_gp2_journal_add_edge (journal, image->list, image->mark,
                                                images[item->ends[LIANA_GP2_SOURCE]].slot,
                                                images[item->ends[LIANA_GP2_TARGET]].slot);
      return;
    }
  liana_gp2_journal_mark_edge (journal, image->slot, image->mark);
  if (!schema->keeps_list[position])
    liana_gp2_journal_relabel_edge (journal, image->slot, image->list);
}

static LianaGp2Fault
prepare (LianaGp2Instance *instance, LianaGp2Image *images)
{
  const LianaGp2Rule *rule = instance->schema->rule;
  const LianaGp2Graph *graph = instance->graph;
  if (MAX (graph->node_slots.next_id, graph->edge_slots.next_id) + rule->right.n_items >= G_MAXUINT32)
    return (LianaGp2Fault){ LIANA_GP2_FAULT_SIZE };
  LianaGp2Slice truth;
  const LianaGp2Fault fault = rule->condition.length > 0
                                  ? liana_gp2_evaluate (instance, rule->condition, &truth)
                                  : (LianaGp2Fault){ 0 };
  return fault.kind ? fault : instantiate_right (instance, images);
}

gboolean
liana_gp2_rewrite (LianaGp2Instance *instance, LianaGp2Journal *journal, LianaGp2Image *images,
                   GError **error)
{
  const LianaGp2Rule *rule = instance->schema->rule;
  const LianaGp2Fault fault = prepare (instance, images);
  if (fault.kind)
    return liana_gp2_report_fault (instance, fault, error);
  if (!rule->changes)
    return TRUE;
  delete_items (instance, journal);
  for (guint position = 0; position < rule->right.n_nodes; position++)
    glue_node (instance->schema, journal, position, &images[position]);
  for (guint position = rule->right.n_nodes; position < rule->right.n_items; position++)
    glue_edge (instance->schema, journal, position, images);
  return TRUE;
}
