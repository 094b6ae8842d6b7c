#include "inputs/formulas/source/slips.h"

#include "inputs/formulas/source/decimal_commas.h"
#include "inputs/formulas/source/text.h"

#include <ctype.h>

/* The file itself, a block, or what lies between brackets. */
struct scope {
    struct scope *outer;
    char bracket; /* 0 for a block */
    struct token *defined;
    size_t defined_count;
};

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

static struct scope *inner_scope(struct scope *outer, char bracket) {
    struct scope *scope = KEEP(struct scope, 1);
    *scope = (struct scope){outer, bracket};
    return scope;
}

/* Returns the scope of the next token. */
static struct scope *read_token(const struct formula *formula, struct scope *scope,
                                const struct token *token) {
    if (is_same(token->text, "=")) {
        const bool is_declaration =
            !scope->outer && is_one_of(" units range parameters base ", token[-1].text);
        if (is_declaration || (scope->bracket == '{' && !is_same(token[-1].text, "]"))) {
            define_once(formula, scope, token[-1]);
        }
    } else if (is_same(token[-1].text, "function") && !is_same(token->text, "(") && scope->outer &&
               !scope->outer->outer) {
        define_once(formula, scope->outer, *token);
    }
    if (opens_block(token) || opens_bracket(token)) {
        return inner_scope(scope, (char)(opens_block(token) ? 0 : *token->text));
    }
    return closes_scope(token) && scope->outer ? scope->outer : scope;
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
    const struct tokens tokens = tokens_of(formula->code);
    struct scope *scope = inner_scope(NULL, 0);
    look_for_decimal_commas(formula, tokens);
    for (size_t i = 0; i < tokens.count; i++) {
        scope = read_token(formula, scope, &tokens.item[i]);
    }
    mention_double_minus(formula);
}
