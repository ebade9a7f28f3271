/* The context conditions of commands, and what each command can do to the graph. */
#include "formats/gp2/reader.h"

#include "core/components.h"

#include <glib/gi18n.h>

/* The strong component of each command, under the arcs to its children. */
static guint *
find_components (const LianaGp2Program *program)
{
  g_autoptr (GArray) arcs = g_array_new (FALSE, FALSE, sizeof (LianaArc));
  for (guint index = 0; index < program->commands->len; index++)
    {
      const LianaGp2Command *command = g_ptr_array_index (program->commands, index);
      for (guint i = 0; i < command->n_children; i++)
        if (command->children[i])
          g_array_append_vals (arcs, &(LianaArc){ index, command->children[i]->index }, 1);
    }
  return liana_strong_components (program->commands->len, (const LianaArc *) arcs->data, arcs->len);
}

static int
compare_components (gconstpointer first, gconstpointer second, gpointer data)
{
  const LianaGp2Command *const *a = first, *const *b = second;
  const guint *components = data;
  return (int) components[(*a)->index] - (int) components[(*b)->index];
}

static gboolean
order_commands (LianaGp2Program *program, GError **error)
{
  g_autofree guint *components = find_components (program);
  for (guint index = 0; index < program->commands->len; index++)
    {
      const LianaGp2Command *command = g_ptr_array_index (program->commands, index);
      if (command->procedure && components[index] == components[command->procedure->body->index])
        return liana_fail_at (error, command->range,
                              _ ("this call of %s is recursive, and GP 2 has no recursion: use a loop"),
                              command->procedure->name);
    }
  g_ptr_array_sort_with_data (program->commands, compare_components, components);
  for (guint index = 0; index < program->commands->len; index++)
    ((LianaGp2Command *) g_ptr_array_index (program->commands, index))->index = index;
  return TRUE;
}

/* `after_change` says that the graph may have changed within the command before the child runs. */
static void
inherit_effects (LianaGp2Command *command, const LianaGp2Command *child, gboolean after_change)
{
  if (!child)
    return;
  command->can_fail |= child->can_fail;
  command->can_change |= child->can_change;
  command->can_fail_changed |= child->can_fail_changed || (after_change && child->can_fail);
  if (!command->escape)
    command->escape = child->escape;
}

static void
infer_effects (LianaGp2Command *command)
{
  const LianaGp2Command *const *children = command->children;
  switch (command->kind)
    {
    case LIANA_GP2_RULE_SET:
    case LIANA_GP2_FAIL:
      command->can_fail = TRUE;
      for (guint i = 0; i < command->n_rules; i++)
        command->can_change |= command->rules[i]->changes;
      break;
    case LIANA_GP2_BREAK:
      command->escape = command;
      break;
    case LIANA_GP2_IF:
      command->guards = children[LIANA_GP2_TEST]->can_change || children[LIANA_GP2_TEST]->can_fail_changed;
      inherit_effects (command, children[LIANA_GP2_THEN], FALSE);
      inherit_effects (command, children[LIANA_GP2_ELSE], FALSE);
      break;
    case LIANA_GP2_TRY:
      command->guards = children[LIANA_GP2_TEST]->can_fail_changed;
      command->can_change = children[LIANA_GP2_TEST]->can_change;
      inherit_effects (command, children[LIANA_GP2_THEN], command->can_change);
      inherit_effects (command, children[LIANA_GP2_ELSE], FALSE);
      break;
    case LIANA_GP2_LOOP:
      command->guards = children[0]->can_fail_changed;
      command->can_change = children[0]->can_change;
      break;
    default:
      for (guint i = 0; i < command->n_children; i++)
        inherit_effects (command, children[i], command->kind == LIANA_GP2_SEQUENCE && command->can_change);
    }
  for (guint i = 0; i < command->n_children; i++)
    if (children[i])
      command->height = MAX (command->height, children[i]->height + 1);
}

gboolean
liana_gp2_check_calls (LianaGp2Program *program, GError **error)
{
  if (!order_commands (program, error))
    return FALSE;
  for (guint index = 0; index < program->commands->len; index++)
    {
      LianaGp2Command *command = g_ptr_array_index (program->commands, index);
      infer_effects (command);
      if ((command->kind == LIANA_GP2_IF || command->kind == LIANA_GP2_TRY)
          && command->children[LIANA_GP2_TEST]->escape)
        return liana_fail_at (
            error, command->children[LIANA_GP2_TEST]->escape->range,
            _ ("a break in the condition of an if or a try needs a loop within that condition"));
    }
  const LianaGp2Command *stray = program->main->body->escape;
  return !stray || liana_fail_at (error, stray->range, _ ("this break is outside any loop"));
}
