#include "inputs/formulas/slips.h"

#include "inputs/formulas/source_text.h"

#include <ctype.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."

struct token {
    const char *start, *text;
};

/* The file itself, a block, or what lies between brackets. */
struct scope {
    struct scope *outer;
    char bracket; /* 0 for a block */
    bool takes_one_value;
    struct token *defined;
    size_t defined_count;
};

/* Each of `words` stands between spaces. */
static bool is_one_of(const char *words, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = words; length && (at = strstr(at + 1, word));) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

/* A name with its dots, a number, a comparison or one character. It is empty at the end. */
static struct token token_from(const char *at) {
    at += strspn(at, " \t\n\r\f\v");
    const size_t name = strspn(at, NAME_CHARACTERS);
    const size_t sign = !*at ? 0 : strchr("=<>~", *at) && at[1] == '=' ? 2 : 1;
    return (struct token){at, copy_of_bytes(at, name ? name : sign)};
}

static void define_once(const struct formula *formula, struct scope *scope, struct token name) {
    for (size_t i = 0; i < scope->defined_count; i++) {
        if (is_same(scope->defined[i].text, name.text)) {
            fail_in_formula(formula, line_at(formula->code, name.start),
                            "%s is given on line %d already, and only one can count; rename or "
                            "remove one, or join the two",
                            name.text, line_at(formula->code, scope->defined[i].start));
        }
    }
    APPEND(scope->defined, scope->defined_count) = name;
}

static struct scope *inner_scope(struct scope *outer, char bracket, bool takes_one_value) {
    struct scope *scope = KEEP(struct scope, 1);
    *scope = (struct scope){outer, bracket, takes_one_value};
    return scope;
}

/* `recent` holds this token and the two before it. Returns the scope of the next one. */
static struct scope *read_token(const struct formula *formula, struct scope *scope,
                                const struct token recent[3]) {
    const char *text = recent[0].text;
    if (is_same(text, ",") && scope->takes_one_value &&
        isdigit((unsigned char)recent[0].start[-1]) && isdigit((unsigned char)recent[0].start[1])) {
        fail_in_formula(formula, line_at(formula->code, recent[0].start),
                        "the digits after this comma would be lost; a decimal mark is a point");
    }
    if (is_same(text, "=")) {
        const bool is_declaration =
            !scope->outer && is_one_of(" units range parameters base ", recent[1].text);
        if (is_declaration || (scope->bracket == '{' && !is_same(recent[1].text, "]"))) {
            define_once(formula, scope, recent[1]);
        }
        scope->takes_one_value = !scope->bracket && !is_one_of(" , for ", recent[2].text);
    } else if (is_one_of(" return for local ", text)) {
        scope->takes_one_value = false;
    } else if (is_same(recent[1].text, "function") && !is_same(text, "(") && scope->outer &&
               !scope->outer->outer) {
        define_once(formula, scope->outer, recent[0]);
    }
    if (is_one_of(" function if do repeat ", text)) {
        return inner_scope(scope, 0, false);
    }
    if (is_one_of(" ( { [ ", text)) {
        const char *one_argument = " exp log10 sqrt abs math.exp math.sqrt math.abs ";
        return inner_scope(scope, *text, *text == '(' && is_one_of(one_argument, recent[1].text));
    }
    return is_one_of(" ) } ] end until ", text) && scope->outer ? scope->outer : scope;
}

/* As in "a --0.5 * x", from a negative coefficient pasted after a minus. */
static void mention_double_minus(const struct formula *formula) {
    bool follows_code = false;
    for (size_t i = 0; formula->code[i]; i++) {
        const char *text = formula->text + i;
        if (follows_code && starts_with(text, "--") && formula->code[i] == ' ') {
            follows_code = false;
            if (isdigit((unsigned char)text[2]) || text[2] == '.') {
                notify("%s, line %d: all after -- is a comment; to subtract a negative number, "
                       "write - (-1.5)",
                       formula->path, line_at(formula->text, text));
            }
        } else if (formula->code[i] != ' ') {
            follows_code = isalnum((unsigned char)*text) || *text == ')' || *text == ']';
        }
    }
}

void look_for_slips(const struct formula *formula) {
    struct scope *scope = inner_scope(NULL, 0, false);
    struct token recent[3] = {token_from(formula->code), {NULL, ""}, {NULL, ""}};
    while (*recent[0].text) {
        scope = read_token(formula, scope, recent);
        recent[2] = recent[1];
        recent[1] = recent[0];
        recent[0] = token_from(recent[1].start + strlen(recent[1].text));
    }
    mention_double_minus(formula);
}
