#include "plots/charts/parts/labels.h"

#include "plots/gnuplot/quoting.h"
#include "tables/text/number.h"

/* A letter and its subscript. */
static const struct {
    ammix_quantity quantity;
    const char *letter, *below;
} symbols[] = {
    {AMMIX_T, "T", ""},
    {AMMIX_P, "p", ""},
    {AMMIX_RHO, "ρ", ""},
    {AMMIX_V, "v", ""},
    {AMMIX_H, "h", ""},
    {AMMIX_S, "s", ""},
    {AMMIX_U, "u", ""},
    {AMMIX_A, "a", ""},
    {AMMIX_G, "g", ""},
    {AMMIX_X, "x", ""},
    {AMMIX_W, "w", ""},
    {AMMIX_X_H2O, "x", "H₂O"},
    {AMMIX_MOLAR_MASS, "M", ""},
    {AMMIX_Q, "Q", ""},
    {AMMIX_Q_MASS, "Q", "mass"},
    {AMMIX_H_LATENT, "Δh", "vap"},
    {AMMIX_S_LATENT, "Δs", "vap"},
    {AMMIX_T_FREEZE, "T", "freeze"},
    {AMMIX_CV, "c", "v"},
    {AMMIX_CP, "c", "p"},
    {AMMIX_SOUND, "w", "sound"},
    {AMMIX_Z, "Z", ""},
    {AMMIX_PHI_H2O, "φ", "H₂O"},
    {AMMIX_PHI_NH3, "φ", "NH₃"},
    {AMMIX_F_H2O, "f", "H₂O"},
    {AMMIX_F_NH3, "f", "NH₃"},
    {AMMIX_EXPANSIVITY, "α", "p"},
    {AMMIX_KAPPA_T, "κ", "T"},
    {AMMIX_KAPPA_S, "κ", "s"},
    {AMMIX_JOULE_THOMSON, "μ", "JT"},
    {AMMIX_ISENTROPIC_EXPONENT, "k", "s"},
    {AMMIX_GRUNEISEN, "Γ", ""},
    {AMMIX_V_PARTIAL_H2O, "v", "H₂O"},
    {AMMIX_V_PARTIAL_NH3, "v", "NH₃"},
    {AMMIX_H_PARTIAL_H2O, "h", "H₂O"},
    {AMMIX_H_PARTIAL_NH3, "h", "NH₃"},
    {AMMIX_GAMMA_H2O, "γ", "H₂O"},
    {AMMIX_GAMMA_NH3, "γ", "NH₃"},
    {AMMIX_H_EXCESS, "h", "excess"},
    {AMMIX_G_EXCESS, "g", "excess"},
    {AMMIX_V_EXCESS, "v", "excess"},
    {AMMIX_S_EXCESS, "s", "excess"},
    {AMMIX_VIRIAL_B, "B", ""},
    {AMMIX_VIRIAL_C, "C", ""},
    {AMMIX_RHO_IDEAL, "ρ", "ideal"},
    {AMMIX_H_IDEAL, "h", "ideal"},
    {AMMIX_S_IDEAL, "s", "ideal"},
    {AMMIX_U_IDEAL, "u", "ideal"},
    {AMMIX_A_IDEAL, "a", "ideal"},
    {AMMIX_G_IDEAL, "g", "ideal"},
    {AMMIX_CV_IDEAL, "c", "v,ideal"},
    {AMMIX_CP_IDEAL, "c", "p,ideal"},
    {AMMIX_SOUND_IDEAL, "w", "sound,ideal"},
    {AMMIX_A12, "a", "12"},
    {AMMIX_VISCOSITY, "η", ""},
    {AMMIX_CONDUCTIVITY, "λ", ""},
    {AMMIX_SURFACE_TENSION, "σ", ""},
    {AMMIX_KINEMATIC_VISCOSITY, "ν", ""},
    {AMMIX_THERMAL_DIFFUSIVITY, "D", "th"},
    {AMMIX_PRANDTL, "Pr", ""},
    {AMMIX_P_H2O, "p", "H₂O"},
    {AMMIX_P_NH3, "p", "NH₃"},
    {AMMIX_K_H2O, "K", "H₂O"},
    {AMMIX_K_NH3, "K", "NH₃"},
    {AMMIX_RELATIVE_VOLATILITY, "α", ""},
    {AMMIX_GLIDE, "ΔT", "glide"},
    {AMMIX_PHI_SAT_H2O, "φ", "H₂O,sat"},
    {AMMIX_PHI_SAT_NH3, "φ", "NH₃,sat"},
    {AMMIX_POYNTING_H2O, "Poy", "H₂O"},
    {AMMIX_POYNTING_NH3, "Poy", "NH₃"},
    {AMMIX_HENRY_NH3, "H", "NH₃"},
    {AMMIX_CP_EQUILIBRIUM, "c", "p,eq"},
};

static const char *letter_of(ammix_quantity base, struct text *below) {
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (symbols[i].quantity == base) {
            text_add(below, symbols[i].below);
            return symbols[i].letter;
        }
    }
    return ammix_quantity_meaning(base);
}

/* Returns the letter in markup, and collects the subscripts. */
static const char *parts_of(ammix_quantity quantity, struct text *below) {
    ammix_quantity parts[3];
    const bool is_y = quantity == (AMMIX_X | AMMIX_OF_VAPOUR);
    const char *letter = NULL;
    if (ammix_derivative_parts(quantity, parts)) {
        letter = formatted("(∂*%s*/∂*%s*)", letter_of(parts[0], below), letter_of(parts[1], below));
        text_add(below, letter_of(parts[2], below));
    } else {
        letter = formatted("*%s*", is_y ? "y" : letter_of(base_quantity(quantity), below));
    }
    if (quantity & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR) && !is_y) {
        text_add_item(below, ",", quantity & AMMIX_OF_LIQUID ? "liq" : "vap");
    }
    return letter;
}

const char *symbol_markup(ammix_quantity quantity, const char *tag) {
    struct text below = {0};
    const char *letter = parts_of(quantity, &below);
    if (*tag) {
        text_add_item(&below, ",", tag);
    }
    return below.length ? formatted("%s_{%s}", letter, below.data) : letter;
}

const char *symbol_text(ammix_quantity quantity) {
    struct text below = {0};
    const char *letter = plain_label(parts_of(quantity, &below));
    return below.length ? formatted(below.length > 1 ? "%s (%s)" : "%s%s", letter, below.data)
                        : letter;
}

static const char *unit_markup(const char *unit) {
    if (is_same(unit, "C") || is_same(unit, "F")) {
        return formatted("°%s", unit);
    }
    struct text out = {0};
    for (const char *c = unit; *c; c++) {
        const bool is_power = c > unit && *c >= '2' && *c <= '9';
        text_add(&out, starts_with(c, "uPa") || starts_with(c, "us")
                           ? "µ"
                           : formatted(is_power ? "^{%c}" : "%c", *c));
    }
    return text_string(&out);
}

const char *label_with_unit(const char *symbol, const char *unit_text) {
    if (!*unit_text || is_same(unit_text, "-")) {
        return symbol;
    }
    return formatted(strpbrk(unit_text, "/ ") ? "%s / (%s)" : "%s / %s", symbol,
                     unit_markup(unit_text));
}

struct axis axis_for(struct display display) {
    const bool is_composition = display.quantity == AMMIX_X || display.quantity == AMMIX_W;
    return (struct axis){
        .label = label_with_unit(symbol_markup(display.quantity, is_composition ? "NH₃" : ""),
                                 display.unit_text),
        .name = display.name,
        .unit = display.unit_text};
}

/* So that a pressure in Pa has no exponent. */
static double whole_digits(struct display display, double value) {
    return fmin(log10(fabs(from_si(&display.unit, value)) + 0.5) + 1, DEFAULT_DIGITS);
}

const char *readable_value(struct display display, double value, int digits) {
    const bool is_degrees = is_same(display.unit_text, "C") || is_same(display.unit_text, "F");
    display.unit_text = is_degrees ? unit_markup(display.unit_text) : display.unit_text;
    const char *shown =
        shown_value(display, value, (int)fmax(digits, whole_digits(display, value)));
    return *shown == '-' ? formatted("−%s", shown + 1) : shown;
}

static const char *condition_to(struct display display, double value, int digits) {
    return formatted("%s = %s", symbol_text(display.quantity),
                     readable_value(display, value, digits));
}

/* A value that was typed with so few digits keeps them all. */
enum { TYPED_DIGITS = 5, FEW_DIGITS = 3 };

const char *condition_text(struct display display, double value) {
    return condition_to(display, value, TYPED_DIGITS);
}

const char *short_condition_text(struct display display, const struct grid_axis *axis,
                                 double value) {
    const double shown = from_si(&display.unit, value);
    int digits = is_same(number_text(shown, TYPED_DIGITS), number_text(shown, DEFAULT_DIGITS))
                     ? TYPED_DIGITS
                     : FEW_DIGITS;
    for (size_t i = 0; i < axis->count; i++) {
        const double other = from_si(&display.unit, axis_value(axis, i));
        while (other != shown && digits < DEFAULT_DIGITS &&
               is_same(number_text(shown, digits), number_text(other, digits))) {
            digits++;
        }
    }
    return condition_to(display, value, digits);
}

const struct curve_label *label_for_condition(const char *condition) {
    const char *value = strchr(condition, '=') + 2;
    return new_curve_label(strchr(value, '=') ? condition : value, condition);
}

void name_reference(struct figure *figure, const struct chosen_model *reference) {
    if (reference) {
        add_to_legend(figure, formatted("Reference: %s", reference->title), MARK_NONE,
                      curve_pen(0));
    }
}
