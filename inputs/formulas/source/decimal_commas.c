#include "inputs/formulas/source/decimal_commas.h"

#include "inputs/formulas/source/text.h"

#include <ctype.h>
#include <stdint.h>

#define DIGITS "0123456789"
#define ANY_NUMBER SIZE_MAX

/* The values between a pair of brackets, or in the current statement of a block. */
struct list {
    struct list *outer;
    char bracket;                /* 0 for a block */
    const char *function;        /* the name of the one that it lies in; empty if it has none */
    size_t places, commas;       /* the first is how many values it can take */
    const struct token *suspect; /* its first comma between digits */
    const struct token *callee;  /* what stands before its bracket */
    bool is_loop_head, follows_key;
    /* Of a list that holds whole numbers alone, such as {7,52, 1500,3}. */
    bool has_other_values, has_long_digits;
    size_t spaced_commas, run, longest_run; /* a run is of commas between digits */
    const struct token *lone;               /* its first comma that alone joins two whole numbers */
};

struct function {
    const char *name;
    size_t places;      /* its arguments */
    bool gives_several; /* some call of it takes more than one result */
};

/* As in local e = math.exp. */
struct alias {
    const char *name, *original;
};

struct scan {
    const struct formula *formula;
    struct tokens tokens;
    struct function *functions;
    size_t function_count;
    struct alias *aliases;
    size_t alias_count;
    bool takes_several_anywhere;
};

static bool is_name(const struct token *token) {
    return isalpha((unsigned char)*token->text) || *token->text == '_';
}

static bool is_number(const struct token *token) {
    return isdigit((unsigned char)*token->text);
}

static bool ends_value(const struct token *token) {
    return is_one_of(" ) } ] \" ... ", token->text) || is_number(token) ||
           (*token->text && (is_name(token) || *token->text == '.') &&
            !has_ending(token->text, "..") &&
            !is_one_of(" and or not return local in if while until elseif for function ",
                       token->text));
}

static bool starts_statement(const struct token *token) {
    return is_same(token->text, ";") ||
           (is_name(token) && ends_value(token - 1) && !is_one_of(" and or in ", token->text));
}

static bool is_between_digits(const struct token *comma) {
    return *comma->text == ',' && isdigit((unsigned char)comma->start[-1]) &&
           isdigit((unsigned char)comma->start[1]);
}

static bool is_whole(const struct token *token) {
    return is_number(token) && !strchr(token->text, '.');
}

/* Whether a point in its place would make one number. */
static bool joins_whole_numbers(const struct token *comma) {
    if (!is_between_digits(comma)) {
        return false;
    }
    const bool follows_exponent = strpbrk(comma[-1].text, "eE") ||
                                  (is_one_of(" + - ", comma[-2].text) && is_number(comma - 3) &&
                                   strchr("eE", comma[-2].start[-1]));
    return is_whole(comma - 1) && is_whole(comma + 1) && !follows_exponent;
}

static struct function *function_named(const struct scan *scan, const char *name) {
    for (size_t i = 0; i < scan->function_count; i++) {
        if (is_same(scan->functions[i].name, name)) {
            return &scan->functions[i];
        }
    }
    return NULL;
}

/* From the word `function`. */
static const char *name_of_function(const struct token *word) {
    return is_name(word + 1) ? word[1].text : is_same(word[-1].text, "=") ? word[-2].text : "";
}

static void find_functions(struct scan *scan) {
    for (const struct token *word = scan->tokens.item; *word->text; word++) {
        if (is_same(word->text, "=") && is_name(word + 1) && !is_same(word[-2].text, ",") &&
            (is_one_of(" , } ", word[2].text) || starts_statement(word + 2))) {
            APPEND(scan->aliases, scan->alias_count) = (struct alias){word[-1].text, word[1].text};
        }
        if (!is_same(word->text, "function")) {
            continue;
        }
        struct function found = {name_of_function(word)};
        for (const struct token *at = word + 1 + is_name(word + 1); *at->text && *at->text != ')';
             at++) {
            found.places = is_same(at->text, "...")
                               ? ANY_NUMBER
                               : found.places + (is_name(at) && found.places != ANY_NUMBER);
        }
        struct function *same = function_named(scan, found.name);
        if (same) {
            same->places = same->places > found.places ? same->places : found.places;
        } else {
            APPEND(scan->functions, scan->function_count) = found;
        }
    }
}

/* Of a function of the file or of the library; 0 if there is none of that name. */
static size_t places_of(const struct scan *scan, const char *name) {
    const struct function *own = *name ? function_named(scan, name) : NULL;
    name += starts_with(name, "math.") ? strlen("math.") : 0;
    if (own) {
        return own->places > 0 ? own->places : 1;
    }
    if (is_one_of(
            " abs acos asin ceil cos cosh deg exp floor log10 modf rad sin sinh sqrt tan tanh ",
            name)) {
        return 1;
    }
    return is_one_of(" atan fmod log pow ", name)                                 ? 2
           : is_one_of(" concat insert max min pack remove select unpack ", name) ? ANY_NUMBER
                                                                                  : 0;
}

static size_t places_in_call(const struct scan *scan, const struct token *callee) {
    const size_t places = places_of(scan, callee->text);
    return places > 0 ? places : ends_value(callee) ? ANY_NUMBER : 1;
}

static const char *last_part(const char *name) {
    return strrchr(name, '.') ? strrchr(name, '.') + 1 : name;
}

/* Through aliases and fields. Only a guess, since a name may mean another thing in another scope.
 */
static size_t likely_places(const struct scan *scan, const char *name) {
    size_t places = places_of(scan, name);
    for (size_t i = scan->alias_count; i-- > 0 && places == 0;) {
        if (is_same(last_part(scan->aliases[i].name), last_part(name))) {
            name = scan->aliases[i].original;
            places = places_of(scan, name);
        }
    }
    return places > 0 ? places : places_of(scan, last_part(name));
}

static _Noreturn void refuse(const struct scan *scan, const struct token *comma, const char *why) {
    fail_in_formula(scan->formula, line_at(scan->formula->code, comma->start),
                    "%.20s,%.20s is two numbers, %s; " DECIMAL_COMMA_ADVICE, comma[-1].text,
                    comma[1].text, why);
}

static void read_comma(const struct scan *scan, struct list *list, const struct token *comma) {
    const bool is_glued = is_between_digits(comma);
    const bool may_be_decimal = is_glued && is_whole(comma - 1);
    list->suspect = list->suspect ? list->suspect : is_glued ? comma : NULL;
    if (!list->lone && joins_whole_numbers(comma) && !joins_whole_numbers(comma - 2) &&
        !joins_whole_numbers(comma + 2)) {
        list->lone = comma;
    }
    list->run = is_glued ? list->run + 1 : 0;
    list->longest_run = list->run > list->longest_run ? list->run : list->longest_run;
    list->spaced_commas += !is_glued && !closes_scope(comma + 1) &&
                           (*comma->text == ';' || isspace((unsigned char)comma->start[1]));
    list->has_long_digits =
        list->has_long_digits || (is_glued && strspn(comma[1].text, DIGITS) > 1);
    if (++list->commas >= list->places && list->suspect) {
        refuse(scan, list->suspect, "and the last value here would be lost");
    }
    if (may_be_decimal && list->follows_key) {
        refuse(scan, comma, "and only the first has a name");
    }
    if (may_be_decimal && comma[1].text[0] == '0' && isdigit((unsigned char)comma[1].text[1])) {
        refuse(scan, comma, "of which the second begins with a zero");
    }
    list->follows_key = false;
}

/* Pairs of single digits may well be exponents, so they only draw a warning. */
static void close_list(const struct scan *scan, const struct list *list, const struct token *end) {
    const bool is_in_pairs = list->longest_run == 1 && list->spaced_commas > 0;
    if (is_in_pairs && list->bracket == '{' && !list->has_other_values && list->has_long_digits) {
        refuse(scan, list->suspect, "unless you put a space after every comma of this list");
    }
    /* log(x, 10) is meant; log(2,5) is hardly. */
    const bool is_odd_base = list->bracket == '(' && list->places == 2 && list->commas == 1 &&
                             list->suspect == end - 2 && is_whole(end - 3) &&
                             !is_one_of(" 2 10 ", end[-1].text) &&
                             has_ending(list->callee->text, "log");
    const struct token *doubted = list->spaced_commas > 0 || is_odd_base ? list->lone : NULL;
    if (list->bracket == '(' && list->suspect && !doubted) {
        const size_t places = likely_places(scan, list->callee->text);
        doubted = list->commas < places ? NULL : places > 0 ? list->suspect : list->lone;
    }
    if (doubted) {
        notify("%s, line %d: %.20s,%.20s is read as two numbers; " DECIMAL_COMMA_ADVICE
               ". If two are meant, put a space after the comma",
               scan->formula->path, line_at(scan->formula->code, doubted->start), doubted[-1].text,
               doubted[1].text);
    }
}

static bool may_return_several(const struct scan *scan, const char *name) {
    const struct function *function = function_named(scan, name);
    return function && (function->gives_several || (!*name && scan->takes_several_anywhere));
}

/* A call that has just closed gives several values if it is the last of a list with room for them.
 */
static void note_results(struct scan *scan, const struct list *call, const struct token *close) {
    const struct list *list = call->outer;
    struct function *function = function_named(scan, call->callee->text);
    const bool is_alone =
        is_one_of(" = , ( { return in ", call->callee[-1].text) &&
        (closes_scope(close + 1) || starts_statement(close + 1) || !*close[1].text);
    if (is_alone && !list->follows_key && list->places > list->commas + 1) {
        scan->takes_several_anywhere = true;
        if (function) {
            function->gives_several = true;
        }
    }
}

static void read_statement_word(const struct scan *scan, struct list *list,
                                const struct token *token) {
    if (starts_statement(token)) {
        *list = (struct list){list->outer, 0, list->function, ANY_NUMBER};
    }
    list->is_loop_head = list->is_loop_head || is_same(token->text, "for");
    if (is_one_of(" = return ", token->text) && !list->is_loop_head) {
        const size_t places = *token->text == '='                        ? list->commas + 1
                              : may_return_several(scan, list->function) ? ANY_NUMBER
                                                                         : 1;
        *list = (struct list){list->outer, 0, list->function, places};
    }
}

/* Returns the list of the next token. */
static struct list *read_token(struct scan *scan, struct list *list, const struct token *token,
                               bool is_checking) {
    const bool is_separator = *token->text == ',' || (*token->text == ';' && list->bracket);
    if (!list->bracket) {
        read_statement_word(scan, list, token);
    }
    if (is_separator && is_checking) {
        read_comma(scan, list, token);
    } else if (is_separator) {
        list->commas++;
        list->follows_key = false;
    } else if (closes_scope(token) && list->outer) {
        if (is_checking && list->bracket) {
            close_list(scan, list, token);
        }
        if (list->bracket == '(') {
            note_results(scan, list, token);
        }
        return list->outer;
    } else {
        list->follows_key =
            list->follows_key || (list->bracket == '{' && is_same(token->text, "="));
        list->has_other_values =
            list->has_other_values || !(is_whole(token) || is_one_of(" + - ", token->text));
    }
    if (!opens_block(token) && !opens_bracket(token)) {
        return list;
    }
    struct list *inner = KEEP(struct list, 1);
    const bool is_definition =
        is_same(token[-1].text, "function") || is_same(token[-2].text, "function");
    *inner = (struct list){
        list, (char)(opens_bracket(token) ? *token->text : 0),
        is_same(token->text, "function") ? name_of_function(token) : list->function,
        *token->text == '(' && !is_definition ? places_in_call(scan, token - 1) : ANY_NUMBER,
        .callee = token - 1};
    return inner;
}

static size_t count_giving_several(const struct scan *scan) {
    size_t count = scan->takes_several_anywhere;
    for (size_t i = 0; i < scan->function_count; i++) {
        count += scan->functions[i].gives_several;
    }
    return count;
}

static void read_tokens(struct scan *scan, bool is_checking) {
    struct list *list = KEEP(struct list, 1);
    *list = (struct list){.function = "", .places = ANY_NUMBER};
    for (size_t i = 0; i < scan->tokens.count; i++) {
        list = read_token(scan, list, &scan->tokens.item[i], is_checking);
    }
}

/* A function may hand on the results of another, so it takes some passes to find all that give
 * several. */
void look_for_decimal_commas(const struct formula *formula, struct tokens tokens) {
    enum { MOST_PASSES = 8 };
    struct scan scan = {formula, tokens};
    find_functions(&scan);
    size_t known = ANY_NUMBER;
    for (int pass = 0; pass < MOST_PASSES && count_giving_several(&scan) != known; pass++) {
        known = count_giving_several(&scan);
        read_tokens(&scan, false);
    }
    read_tokens(&scan, true);
}
