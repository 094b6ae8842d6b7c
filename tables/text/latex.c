#include "tables/text/latex.h"

#include "tables/text/escape.h"
#include "tables/text/text.h"

/* Each character, and at once the name of its command in a formula. */
static const char signs[] =
    "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa "
    "λlambda μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi "
    "χchi ψpsi ωomega ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi "
    "ΩOmega ∂partial ≤leq ≥geq ≠neq ≈approx ≡equiv ∼sim ∝propto ±pm ∓mp ×times ÷div "
    "·cdot ⋅cdot ∞infty √surd ∑Sigma →rightarrow ←leftarrow ↔leftrightarrow "
    "⇒Rightarrow ≪ll ≫gg •bullet †dagger ‡ddagger ";

// clang-format off
static const char *const spellings[][2] = {
    {"\\", "$\\backslash$"}, {"{", "\\{"}, {"}", "\\}"}, {"$", "\\$"}, {"&", "\\&"}, {"#", "\\#"},
    {"%", "\\%"}, {"_", "\\_"}, {"^", "\\textasciicircum{}"}, {"~", "\\textasciitilde{}"},
    {"<", "\\textless{}"}, {">", "\\textgreater{}"}, {"|", "\\textbar{}"}, {"`", "\\`{}"},
    {"'", "'{}"}, {"\"", "\\texttt{\\char34}"}, {"[", "{[}"}, {"]", "{]}"}, {"*", "{*}"},
    {"--", "-{}-{}"}, {"°", "$^\\circ$"}, {"℃", "$^\\circ$C"}, {"−", "$-$"}, {"–", "--"},
    {"—", "---"}, {"‐", "-"}, {"…", "\\dots{}"}, {"′", "$'$"}, {"″", "$''$"}, {"‘", "`{}"},
    {"’", "'{}"}, {"“", "``"}, {"”", "''"}, {"\u00a0", "~"}, {"\u2009", "\\,"}, {"\u202f", "\\,"},
    {"⁻", "$^-$"}, {"⁺", "$^+$"}, {"\ufffd", "?"}};
// clang-format on

static const char *const small_digits[][2] = {{"₀₁₂₃₄₅₆₇₈₉", "textsubscript"},
                                              {"⁰¹²³⁴⁵⁶⁷⁸⁹", "textsuperscript"}};

/* Letters that LaTeX's first font encoding lacks, and its second has. */
#define T1_LETTERS "ąęįųĄĘĮŲǫǪðÐþÞđĐŋŊ«»‹›„‚"

static const char *beyond_ascii(const char *character) {
    const char *sign = strstr(signs, character);
    if (sign) {
        sign += strlen(character);
        return formatted("$\\%.*s$", (int)strcspn(sign, " "), sign);
    }
    for (size_t i = 0; i < COUNT_OF(small_digits); i++) {
        const char *digit = strstr(small_digits[i][0], character);
        if (digit) {
            return formatted("\\%s{%zu}", small_digits[i][1],
                             display_width(small_digits[i][0]) - display_width(digit));
        }
    }
    if (strstr(T1_LETTERS, character)) {
        return formatted("{\\fontencoding{T1}\\selectfont %s}", character);
    }
    const bool is_western = (unsigned char)*character == 0xc3;
    if (is_western) {
        return character;
    }
    /* The letter itself if the document or a Unicode engine knows it; else a mark, not an error. */
    return formatted("\\ifcsname u8:\\detokenize{%s}\\endcsname %s\\else\\ifdefined\\Umathchar "
                     "%s\\else?\\fi\\fi{}",
                     character, character, character);
}

const char *escape_latex(const char *text) {
    struct text out = {0};
    for (text = on_one_line(text); *text;) {
        size_t i = 0;
        while (i < COUNT_OF(spellings) && !starts_with(text, spellings[i][0])) {
            i++;
        }
        const size_t length =
            i < COUNT_OF(spellings) ? strlen(spellings[i][0]) : utf8_character_length(text);
        if (i < COUNT_OF(spellings) || length > 1) {
            text_add(&out, i < COUNT_OF(spellings) ? spellings[i][1]
                                                   : beyond_ascii(copy_of_bytes(text, length)));
        } else {
            text_add_bytes(&out, *text == '\x7f' ? " " : text, 1);
        }
        text += length;
    }
    return text_string(&out);
}
