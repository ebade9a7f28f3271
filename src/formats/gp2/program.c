#include "formats/gp2/program.h"

LianaGp2Program *
liana_gp2_program_new (void)
{
  LianaGp2Program *program = g_new (LianaGp2Program, 1);
  *program = (LianaGp2Program){ g_ptr_array_new (), g_ptr_array_new (), g_ptr_array_new (),
                                .blocks = g_ptr_array_new_with_free_func (g_free) };
  return program;
}

void
liana_gp2_program_free (LianaGp2Program *program)
{
  g_ptr_array_unref (program->rules);
  g_ptr_array_unref (program->procedures);
  g_ptr_array_unref (program->commands);
  g_ptr_array_unref (program->blocks);
  g_clear_pointer (&program->host, liana_gp2_host_free);
  g_free (program);
}

gpointer
liana_gp2_program_keep (LianaGp2Program *program, gpointer block)
{
  g_ptr_array_add (program->blocks, block);
  return block;
}

gboolean
liana_gp2_rule_relabels (const LianaGp2Rule *rule, guint position)
{
  const LianaGp2Item *before = &rule->left.items[position];
  if (before->twin == LIANA_GP2_NONE)
    return FALSE;
  const LianaGp2Item *after = &rule->right.items[before->twin];
  return (after->mark != before->mark && after->mark != LIANA_GP2_ANY)
         || !liana_gp2_expression_equal (before->label, after->label);
}
