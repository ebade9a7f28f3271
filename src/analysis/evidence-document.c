#include "analysis/evidence-document.h"

#include "core/print.h"
#include "formats/liana-writer.h"
#include "formats/saved-derivation.h"

/* Each document repeats all rules. */
#define MAX_SOURCE_BYTES 200000
#define MAX_STEPS 2000

struct LianaScript
{
  const char *calculus;
  GString *head; /* up to the rules, and the further variables */
  GString *starts;
  GString *derivations;
  GHashTable *declared; /* owned names */
  guint n_starts;
  guint n_steps; /* of the last start */
  gboolean has_derivation;
  gboolean at_start;
};

gboolean
liana_script_fits (const LianaQuestion *question, guint n_steps)
{
  return question->document->source->length <= MAX_SOURCE_BYTES && n_steps <= MAX_STEPS;
}

LianaScript *
liana_script_new (const LianaQuestion *question, const char *calculus, const char *title)
{
  g_autoptr (GString) no_note = g_string_new (NULL);
  LianaDocument retitled = *question->document;
  retitled.title = title;
  retitled.note = no_note;

  LianaScript *script = g_new0 (LianaScript, 1);
  script->calculus = calculus ? calculus : question->calculus->name;
  g_autofree char *head = liana_document_write (&retitled, script->calculus, FALSE);
  script->head = g_string_append_c (g_string_new (head), '\n');
  script->starts = g_string_new (NULL);
  script->derivations = g_string_new (NULL);
  script->declared = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < retitled.variables->len; i++)
    g_hash_table_add (script->declared,
                      g_strdup (g_array_index (retitled.variables, LianaDeclaration, i).name));
  return script;
}

void
liana_script_free (LianaScript *script)
{
  g_string_free (script->head, TRUE);
  g_string_free (script->starts, TRUE);
  g_string_free (script->derivations, TRUE);
  g_hash_table_unref (script->declared);
  g_free (script);
}

void
liana_script_declare_variable (LianaScript *script, LianaDeclaration variable)
{
  if (!g_hash_table_add (script->declared, g_strdup (variable.name)))
    return;
  liana_append_name (g_string_append (script->head, "vars "), variable.name);
  if (variable.sort)
    liana_append_name (g_string_append (script->head, ": "), variable.sort);
  g_string_append_c (script->head, '\n');
}

void
liana_script_declare (LianaScript *script, const LianaTerms *terms, LianaTerm term)
{
  g_autoptr (GArray) variables = liana_term_variables (terms, term);
  for (guint i = 0; i < variables->len; i++)
    {
      const LianaSymbolInfo *variable =
          liana_symbol_info (terms, liana_term_symbol (terms, g_array_index (variables, LianaTerm, i)));
      liana_script_declare_variable (script, (LianaDeclaration){ variable->name, variable->sort });
    }
}

void
liana_script_add_rule (LianaScript *script, const LianaTerms *terms, const LianaRule *rule)
{
  g_autofree char *left = liana_term_text (terms, rule->left, LIANA_PRINT_INFIX, 0);
  g_autofree char *right = liana_term_text (terms, rule->right, LIANA_PRINT_INFIX, 0);
  liana_script_declare (script, terms, rule->left);
  liana_append_name (g_string_append (script->head, "rule "), rule->name);
  g_string_append_printf (script->head, ": %s -> %s\n", left, right);
}

void
liana_script_start (LianaScript *script, const char *text)
{
  g_string_append_printf (script->starts, "start %s\n", text);
  script->n_starts++;
  script->n_steps = 0;
  script->has_derivation = FALSE;
  script->at_start = TRUE;
}

void
liana_script_start_term (LianaScript *script, const LianaTerms *terms, LianaTerm term)
{
  g_autofree char *text = liana_term_text (terms, term, LIANA_PRINT_INFIX, 0);
  liana_script_declare (script, terms, term);
  liana_script_start (script, text);
}

/* Lines start with their newline, so that a note can still join the last one. */
static void
open_derivation (LianaScript *script)
{
  if (!script->has_derivation)
    g_string_append_printf (script->derivations, "\nderivation %s start %u", script->calculus,
                            script->n_starts);
  script->has_derivation = TRUE;
}

void
liana_script_step (LianaScript *script, const char *rule, const char *place)
{
  GString *out = script->derivations;
  open_derivation (script);
  script->n_steps++;
  g_string_append_printf (out, "\n  %u%s: ", script->n_steps,
                          script->at_start && script->n_steps > 1 ? " after 0" : "");
  liana_append_word (out, rule);
  if (*place)
    liana_append_word (g_string_append (out, " at "), place);
  script->at_start = FALSE;
}

void
liana_script_follow (LianaScript *script, LianaSystem *system, const LianaState *state,
                     const GPtrArray *moves)
{
  g_autoptr (LianaState) current = liana_state_ref (state);
  for (guint i = 0; current && i < moves->len; i++)
    {
      const LianaMove *move = g_ptr_array_index (moves, i);
      g_autofree char *place = system->calculus->place (system, current, move);
      liana_script_step (script, liana_system_rule_name (system, move->rule), place);
      LianaBudget unlimited = { 0 };
      g_autoptr (LianaState) before = g_steal_pointer (&current);
      current = system->calculus->apply (system, before, move, NULL, &unlimited, NULL);
    }
}

void
liana_script_branch (LianaScript *script)
{
  script->at_start = TRUE;
}

void
liana_script_note (LianaScript *script, const char *note)
{
  open_derivation (script);
  g_string_append (script->derivations, script->at_start ? "\n  0: note " : " note ");
  liana_append_string (script->derivations, note);
}

char *
liana_script_text (const LianaScript *script)
{
  return g_strconcat (script->head->str, script->starts->str, script->derivations->str, "\n", NULL);
}

static gboolean
add_branch (LianaDerivation *derivation, const GPtrArray *moves, LianaBudget *budget)
{
  guint step = 0;
  for (guint i = 0; moves && i < moves->len && step != LIANA_NO_STEP; i++)
    step = liana_derivation_extend (derivation, step, g_ptr_array_index (moves, i), budget, NULL);
  return step != LIANA_NO_STEP;
}

char *
liana_script_text_with (LianaScript *script, LianaSystem *system, const LianaState *start,
                        const GPtrArray *first, const GPtrArray *second)
{
  LianaBudget unlimited = { 0 };
  g_autoptr (LianaDerivation) derivation = liana_derivation_new (system, start);
  if (!add_branch (derivation, first, &unlimited) || !add_branch (derivation, second, &unlimited))
    return NULL;

  g_autofree char *text = system->calculus->text (system, start, LIANA_TEXT_SOURCE);
  liana_script_start (script, text);
  g_autofree char *saved = liana_derivation_write (derivation, 0);
  return g_strconcat (script->head->str, script->starts->str, "\n", saved, NULL);
}
