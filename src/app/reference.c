#include "app/reference.h"

#include <adwaita.h>
#include <glib/gi18n.h>

/* An entry without an example is the heading of those after it. */
static const struct
{
  const char *example;
  const char *meaning;
} entries[] = {
  { NULL, N_ ("Documents") },
  { "# …", N_ ("A comment. A statement starts at the beginning of a line, and goes on over indented lines "
               "and open brackets.") },
  { "title \"…\"\nnote \"…\"", N_ ("Shown in the presentation and in exports.") },
  { "calculus collapsed-tree", "term, jungle, collapsed-tree, completion, hypergraph, drag, "
                               "drag-unify, unify, stg-unify, list-unify, context-unify" },
  { "vars x y", N_ ("Variables. Any other name is a symbol, with the arity of its first use.") },
  { "rule double: f(x) -> g(x, x)", N_ ("A rule. The name is optional.") },
  { "rule max(x, y) -> x if le(y, x) = true and x <> y",
    N_ ("A conditional rule. Conditions compare normal forms.") },
  { "start f(a)", N_ ("Where derivations begin. There may be several.") },
  { "sorts nat list\nop cons: nat list -> list\nop nil: list\nvars n: nat",
    N_ ("An optional signature with sorts.") },
  { "set strategy innermost", N_ ("Sets one of the options of the control panel.") },
  { NULL, N_ ("Terms and Graphs") },
  { "x * (y + z)     +(x, 0)     |++|(x, y)",
    N_ ("The four arithmetic signs are infix or prefix. Other unusual names go between bars.") },
  { "f(@n: g(a), @n)",
    N_ ("Sharing: @n names a vertex, and refers to it. In a drag this can close a cycle.") },
  { "[g(@f: f(x)), @f]", N_ ("A list of roots.") },
  { "{ e(a -> b), fork(a -> b, c), tag(a), d, n: nat }",
    N_ ("A hypergraph: edges from sources to targets, an isolated node and a labelled node.") },
  { "rule { @k: e(a -> b) } -> { @k: e(a -> b), a = b }",
    N_ ("Nodes and named edges on both sides are preserved, and a = b merges two nodes.") },
  { "compose [f(x)] with [g(y)]\nswitchboard x -> 1, y -> 1",
    N_ ("Composes two drags, by wiring each sprout to a root of the other.") },
  { "matching injective", N_ ("Hypergraph matches may not identify items.") },
  { NULL, N_ ("Unification") },
  { "solve f(x, a) = f(b, y)\nmatch f(x, y) = f(a, b)", N_ ("All equations of a document form one system.") },
  { "let C(t) = f(f(t))\nlet A = C(C(a))",
    N_ ("A grammar that stands for a large term, and is never expanded.") },
  { "contexts F\nsolve F(a) = f(x, x)", N_ ("A context variable stands for a term with one hole.") },
  { "vars n: int\nvars x y: list\nsolve n : x = y : \"a\"",
    N_ ("GP 2 labels, with the types int, string, atom and list.") },
  { "partners @u = @v", N_ ("The vertices at which two drags are to overlap.") },
  { NULL, N_ ("Analysis") },
  { "precedence f > g > a", N_ ("A precedence for the path order and the Knuth-Bendix order.") },
  { "weights f = 2, a = 1", N_ ("Weights for the Knuth-Bendix order.") },
  { "interpret f(x, y) = 2 * x + y + 1", N_ ("A polynomial interpretation.") },
  { "assume termination", N_ ("Lets the confluence analysis take termination for granted.") },
  { "decide f(a) = g(b, b)", N_ ("An equation to decide by normal forms.") },
  { "module first", N_ ("Puts the rules below it in a group, for the modularity theorems.") },
};

void
liana_reference_show (GtkWindow *parent)
{
  AdwPreferencesWindow *window =
      g_object_new (ADW_TYPE_PREFERENCES_WINDOW, "title", _ ("Syntax Reference"), "transient-for", parent,
                    "modal", FALSE, "destroy-with-parent", TRUE, "default-height", 560, NULL);
  AdwPreferencesPage *page = ADW_PREFERENCES_PAGE (adw_preferences_page_new ());
  AdwPreferencesGroup *group = NULL;
  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    if (entries[i].example)
      {
        g_autofree char *example = g_markup_printf_escaped ("<tt>%s</tt>", entries[i].example);
        g_autofree char *meaning = g_markup_escape_text (_ (entries[i].meaning), -1);
        adw_preferences_group_add (group, g_object_new (ADW_TYPE_ACTION_ROW, "title", example, "subtitle",
                                                        meaning, "title-selectable", TRUE, NULL));
      }
    else
      {
        group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", _ (entries[i].meaning), NULL);
        adw_preferences_page_add (page, group);
      }
  adw_preferences_window_add (window, page);
  gtk_window_present (GTK_WINDOW (window));
}
