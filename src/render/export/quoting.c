/* Numbers, colours and the user's text in the syntax of the file formats. */
#include "render/export/writers.h"

void
liana_append_decimal (GString *out, double number, int decimals)
{
  gint64 unit = 1;
  for (int i = 0; i < decimals; i++)
    unit *= 10;
  gint64 scaled = llround (fabs (number) * (double) unit), fraction = scaled % unit;
  g_string_append_printf (out, "%s%" G_GINT64_FORMAT, number < 0 && scaled > 0 ? "-" : "", scaled / unit);
  if (fraction > 0)
    g_string_append_c (out, '.');
  for (; fraction > 0; fraction %= unit)
    {
      unit /= 10;
      g_string_append_c (out, (char) ('0' + fraction / unit));
    }
}

void
liana_append_colour (GString *out, LianaColour colour)
{
  g_string_append_printf (out, "%02lX%02lX%02lX", lround (255 * colour.red), lround (255 * colour.green),
                          lround (255 * colour.blue));
}

void
liana_append_markup (GString *out, const char *text)
{
  g_autofree char *escaped = g_markup_escape_text (text, -1);
  g_string_append (out, escaped);
}

/* Pairs of a character and its LaTeX, separated by spaces. They use only the LaTeX kernel and fonts
 * that every installation has in outline form. */
static const char text_symbols[] =
    "\\ $\\backslash$ { $\\{$ } $\\}$ $ \\symbol{36} & \\& # \\# % \\% _ \\_ ^ \\^{} ~ \\~{} < $<$ > $>$ | "
    "$|$ "
    "\" \\texttt{\\symbol{34}} ` {`} ' {'} - {-} [ {[} ] {]} “ {``} ” {''} „ {,,} ‘ {`} ’ {'} – {--} — {---} "
    "… \\dots{} ß \\ss{} æ \\ae{} Æ \\AE{} œ \\oe{} Œ \\OE{} ø \\o{} Ø \\O{} ł \\l{} Ł \\L{} ı \\i{} ¡ {!`} "
    "¿ {?`} "
    "Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X ο o ℕ \\textbf{N} ℤ \\textbf{Z} ℚ \\textbf{Q} ℝ "
    "\\textbf{R} "
    "□ {\\fboxsep=0pt\\fbox{\\phantom{o}}} ■ \\rule{1ex}{1ex} ";
static const char math_symbols[] =
    "α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ϵ \\epsilon ζ \\zeta η \\eta θ \\theta ϑ "
    "\\vartheta "
    "ι \\iota κ \\kappa λ \\lambda μ \\mu µ \\mu ν \\nu ξ \\xi π \\pi ϖ \\varpi ρ \\rho ϱ \\varrho σ \\sigma "
    "ς \\varsigma τ \\tau υ \\upsilon φ \\varphi ϕ \\phi χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ "
    "\\Theta "
    "Λ \\Lambda Ξ \\Xi Π \\Pi Σ \\Sigma Υ \\Upsilon Φ \\Phi Ψ \\Psi Ω \\Omega "
    "→ \\rightarrow ← \\leftarrow ↔ \\leftrightarrow ⇒ \\Rightarrow ⇐ \\Leftarrow ⇔ \\Leftrightarrow ↦ "
    "\\mapsto "
    "⟶ \\longrightarrow ⟵ \\longleftarrow ⟹ \\Longrightarrow ↑ \\uparrow ↓ \\downarrow ⇑ \\Uparrow ⇓ "
    "\\Downarrow "
    "↪ \\hookrightarrow ↩ \\hookleftarrow ↗ \\nearrow ↘ \\searrow ↙ \\swarrow ↖ \\nwarrow ⇝ \\rightarrow "
    "≠ \\neq ≤ \\leq ≥ \\geq ≈ \\approx ≡ \\equiv ≅ \\cong ≃ \\simeq ∼ \\sim ≐ \\doteq ≟ \\stackrel?= ≔ := "
    "≻ \\succ ≺ \\prec ⪰ \\succeq ≽ \\succeq ⪯ \\preceq ≼ \\preceq ≫ \\gg ≪ \\ll « \\ll » \\gg "
    "⊢ \\vdash ⊨ \\models ∈ \\in ∉ \\notin ⊂ \\subset ⊆ \\subseteq ⊃ \\supset ⊇ \\supseteq ⊑ \\sqsubseteq "
    "⊒ \\sqsupseteq ∪ \\cup ∩ \\cap ⊎ \\uplus ⊔ \\sqcup ⊓ \\sqcap ∖ \\setminus ∅ \\emptyset ∧ \\wedge ∨ "
    "\\vee "
    "¬ \\neg ∀ \\forall ∃ \\exists ⊤ \\top ⊥ \\bot ∞ \\infty ⊗ \\otimes ⊕ \\oplus ⊖ \\ominus ⊙ \\odot × "
    "\\times "
    "✗ \\times ✕ \\times ✓ \\surd √ \\surd ÷ \\div ± \\pm − - · \\cdot ⋅ \\cdot ∘ \\circ ○ \\circ ° ^\\circ "
    "• \\bullet ● \\bullet ∗ \\ast ⋆ \\star ★ \\star ◇ \\diamond ⋄ \\diamond ▷ \\triangleright ⊳ "
    "\\triangleright "
    "▸ \\triangleright ▶ \\triangleright ◁ \\triangleleft ⊲ \\triangleleft △ \\triangle ⟨ \\langle ⟩ "
    "\\rangle "
    "‹ \\langle › \\rangle ⟦ [\\![ ⟧ ]\\!] ⌊ \\lfloor ⌋ \\rfloor ⌈ \\lceil ⌉ \\rceil ∥ \\| ‖ \\| ∣ | ′ ' ″ "
    "'' "
    "⋯ \\cdots ⋮ \\vdots ∑ \\sum ∏ \\prod ∂ \\partial ℓ \\ell ♯ \\sharp † \\dagger § \\S ";
static const char accents[] = "\u0300 \\` \u0301 \\' \u0302 \\^ \u0303 \\~ \u0304 \\= \u0306 \\u \u0307 \\. "
                              "\u0308 \\\" \u030a \\r \u030b \\H \u030c \\v \u0327 \\c ";

static gboolean
append_from (GString *out, const char *table, gunichar character, const char *around)
{
  for (const char *entry = table; *entry;)
    {
      const char *latex = g_utf8_next_char (entry) + 1, *end = strchr (latex, ' ');
      if (g_utf8_get_char (entry) == character)
        {
          g_string_append_printf (out, "%s%.*s%s", around, (int) (end - latex), latex, around);
          return TRUE;
        }
      entry = end + 1;
    }
  return FALSE;
}

static gboolean
append_simple (GString *out, gunichar character)
{
  if (append_from (out, text_symbols, character, "") || append_from (out, math_symbols, character, "$"))
    return TRUE;
  if (g_unichar_isspace (character))
    g_string_append (out, g_str_has_suffix (out->str, " ") || g_str_has_suffix (out->str, "{") ? "\\ " : " ");
  else if (character < 0x80)
    g_string_append_c (out, (char) character);
  return character < 0x80 || g_unichar_isspace (character);
}

static const char *
script_of (gunichar character)
{
  if ((character >= 0x2080 && character <= 0x209c) || (character >= 0x1d62 && character <= 0x1d6a)
      || character == 0x2c7c)
    return "\\textsubscript";
  if ((character >= 0x2070 && character <= 0x207f) || (character >= 0x2b0 && character <= 0x2e4)
      || (character >= 0x1d2c && character <= 0x1d61) || character == 0xb2 || character == 0xb3
      || character == 0xb9)
    return "\\textsuperscript";
  return "";
}

/* A letter with an accent, or struck through. */
static gboolean
append_accented (GString *out, gunichar letter, gunichar accent)
{
  g_autoptr (GString) base = g_string_new (NULL);
  if (!g_unichar_ismark (accent) || !append_simple (base, letter))
    return FALSE;
  if (accent == 0x338)
    g_string_append (out, "$\\not$");
  else if (!append_from (out, accents, accent, ""))
    return FALSE;
  g_string_append_printf (out, "{%s}", base->str);
  return TRUE;
}

/* The same as one character, or a raised or lowered letter. Other variants of a letter, such as 𝔸, must not
 * pass for it. */
static gboolean
append_composed (GString *out, gunichar character)
{
  const char *script = script_of (character);
  gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
  const gsize count = g_unichar_fully_decompose (character, *script != '\0', parts, G_N_ELEMENTS (parts));
  if (count != 1)
    return count == 2 && append_accented (out, parts[0], parts[1]);
  g_autoptr (GString) base = g_string_new (NULL);
  if (!append_simple (base, parts[0]))
    return FALSE;
  g_string_append_printf (out, "%s{%s}", script, base->str);
  return TRUE;
}

void
liana_append_latex (GString *out, const char *text)
{
  for (const char *at = text; *at; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      /* Two formulas in a row would read as the start of a displayed one. */
      if (g_str_has_suffix (out->str, "$"))
        g_string_append (out, "{}");
      if (append_accented (out, character, g_utf8_get_char (g_utf8_next_char (at))))
        at = g_utf8_next_char (at);
      else if (!append_simple (out, character) && !append_composed (out, character))
        g_string_append_printf (out, "\\scalebox{0.3}[0.8]{U+%04X}", character);
    }
}
