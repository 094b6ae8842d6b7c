/* The words and signs of a formula file whose syntax is right. */
#ifndef AMMIX_TOKENS_H
#define AMMIX_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

/* A name with its dots, a number, a comparison or one character; a string is its quotation mark. */
struct token {
    const char *start, *text;
};

/* So many empty ones lie before the first and after the last, so that a token has neighbours. */
enum { TOKEN_MARGIN = 4 };

struct tokens {
    const struct token *item;
    size_t count;
};

/* From the result of code_of. */
struct tokens tokens_of(const char *code);

/* Each of `words` stands between spaces. */
bool is_one_of(const char *words, const char *word);

static inline bool opens_block(const struct token *token) {
    return is_one_of(" function if do repeat ", token->text);
}

static inline bool opens_bracket(const struct token *token) {
    return is_one_of(" ( { [ ", token->text);
}

static inline bool closes_scope(const struct token *token) {
    return is_one_of(" ) } ] end until ", token->text);
}

#endif
