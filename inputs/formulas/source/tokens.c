#include "inputs/formulas/source/tokens.h"

#include "tables/text/text.h"

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."

bool is_one_of(const char *words, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = words; length && (at = strstr(at + 1, word));) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

static struct token token_from(const char *at) {
    at += strspn(at, " \t\n\r\f\v");
    const size_t name = strspn(at, NAME_CHARACTERS);
    const size_t sign = !*at ? 0 : strchr("=<>~", *at) && at[1] == '=' ? 2 : 1;
    return (struct token){at, copy_of_bytes(at, name ? name : sign)};
}

struct tokens tokens_of(const char *code) {
    struct token *all = NULL;
    size_t count = 0;
    while (count < TOKEN_MARGIN) {
        APPEND(all, count) = (struct token){code, ""};
    }
    for (size_t past_end = 0; past_end < TOKEN_MARGIN;) {
        const struct token token = token_from(all[count - 1].start + strlen(all[count - 1].text));
        APPEND(all, count) = token;
        past_end += !*token.text;
    }
    return (struct tokens){all + TOKEN_MARGIN, count - (size_t)2 * TOKEN_MARGIN};
}
