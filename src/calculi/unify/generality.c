#include "calculi/unify/generality.h"

#include "core/print.h"

#include <glib/gi18n.h>

LianaSubstitution *
liana_substitution_factor (LianaTerms *terms, const LianaSubstitution *general,
                           const LianaSubstitution *special, gboolean on_domains)
{
  g_autoptr (GArray) variables = liana_nodes_new ();
  for (LianaSymbol symbol = 0; symbol < terms->symbols->len; symbol++)
    {
      const gboolean bound = liana_substitution_get (general, symbol) != LIANA_NO_TERM
                             || liana_substitution_get (special, symbol) != LIANA_NO_TERM;
      if (liana_symbol_info (terms, symbol)->variable && (bound || !on_domains))
        liana_nodes_add (variables, liana_terms_apply (terms, symbol, NULL));
    }
  const LianaTerm all = liana_terms_tuple (terms, variables);
  const LianaTerm pattern = liana_term_substitute (terms, all, general);
  const LianaTerm subject = liana_term_substitute (terms, all, special);
  g_autoptr (LianaSubstitution) factor = liana_substitution_new ();
  return liana_term_match (terms, pattern, subject, factor) ? g_steal_pointer (&factor) : NULL;
}

char *
liana_substitution_label (const LianaTerms *terms, const LianaSubstitution *substitution)
{
  GString *text = g_string_new ("{");
  for (guint i = 0; i < substitution->domain->len; i++)
    {
      const LianaSymbol variable = g_array_index (substitution->domain, LianaSymbol, i);
      const LianaTerm value = liana_substitution_get (substitution, variable);
      if (liana_term_symbol (terms, value) == variable)
        continue;
      g_autofree char *label = liana_term_label (terms, value);
      g_string_append_printf (text, "%s%s ↦ %s", text->len > 1 ? ", " : "",
                              liana_symbol_info (terms, variable)->name, label);
    }
  return g_string_free (g_string_append_c (text, '}'), FALSE);
}

/* Returns the name of the relation, and adds a sentence on it to `lines`. */
static const char *
relate (LianaTerms *terms, const LianaSubstitutionPair *pair, gboolean on_domains, GPtrArray *lines)
{
  g_autoptr (LianaSubstitution) forth =
      liana_substitution_factor (terms, pair->first, pair->second, on_domains);
  g_autoptr (LianaSubstitution) back =
      liana_substitution_factor (terms, pair->second, pair->first, on_domains);
  if (!forth && !back)
    {
      g_ptr_array_add (lines, g_strdup (_ ("Neither is more general than the other.")));
      return "incomparable";
    }
  g_autofree char *factor = liana_substitution_label (terms, forth ? forth : back);
  g_ptr_array_add (lines, !back    ? g_strdup_printf (_ ("σ is more general: τ = %s ∘ σ."), factor)
                          : !forth ? g_strdup_printf (_ ("τ is more general: σ = %s ∘ τ."), factor)
                                   : g_strdup_printf (_ ("They are equally general: τ = %s ∘ σ."), factor));
  return !back ? "more-general" : !forth ? "less-general" : "equivalent";
}

LianaGenerality
liana_compare_substitutions (LianaTerms *terms, const LianaSubstitutionPair *pair)
{
  LianaGenerality generality = { .lines = g_ptr_array_new_with_free_func (g_free) };
  generality.relation = relate (terms, pair, FALSE, generality.lines);
  g_ptr_array_add (generality.lines, g_strdup (_ ("If only the variables that they bind count:")));
  generality.relation_on_domains = relate (terms, pair, TRUE, generality.lines);
  if (g_str_equal (generality.relation, generality.relation_on_domains))
    g_ptr_array_set_size (generality.lines, 1);
  return generality;
}

void
liana_generality_clear (LianaGenerality *generality)
{
  g_ptr_array_unref (generality->lines);
}
