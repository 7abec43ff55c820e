#include "compile/verilog_text.h"

#include <string.h>

typedef struct {
    const char *from, *to;
    char *text;
} edit;

static bool in_name(char c) { return g_ascii_isalnum(c) || c == '_' || c == '$'; }

static const char *skip_blanks(const char *at) {
    for (;;) {
        if (g_ascii_isspace(*at) || (*at == '\\' && (at[1] == '\n' || at[1] == '\r'))) {
            at++;
        } else if ((at[0] == '/' && at[1] == '/') || !strncmp(at, "`line ", strlen("`line "))) {
            at += strcspn(at, "\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : at + strlen(at);
        } else if (at[0] == '(' && at[1] == '*' && g_ascii_isalpha(at[2 + strspn(at + 2, " \t")]) &&
                   strstr(at, "*)")) {
            at = strstr(at, "*)") + 2;
        } else {
            return at;
        }
    }
}

/* "4'b10z?", "8 'h 1f", "'z" or "1.5ns". */
static const char *number_end(const char *at) {
    const char *tick = at + strspn(at, "0123456789_");
    tick += strspn(tick, " \t");
    if (*tick == '\'' && g_ascii_isalnum(tick[1])) {
        at = tick + 1 + (g_ascii_tolower(tick[1]) == 's');
        if (!*at || !strchr("bodhBODH", *at))
            return tick + 2;
        at += 1 + strspn(at + 1, " \t");
        return at + strspn(at, "0123456789abcdefABCDEFxXzZ?_");
    }
    for (at++; at[-1] != '\'' && (in_name(*at) || (*at == '.' && g_ascii_isdigit(at[1])));)
        at++;
    return at;
}

static const char *token_end(const char *at) {
    static const char *const operators[] = {
        "<<<=", ">>>=", "<<<", ">>>", "<<=", ">>=", "===", "!==", "==?", "!=?", "<->", "<<", ">>",
        "<=",   ">=",   "==",  "!=",  "&&",  "||",  "**",  "::",  "+:",  "-:",  "++",  "--", "+=",
        "-=",   "*=",   "/=",  "%=",  "&=",  "|=",  "^=",  "~^",  "^~",  "~&",  "~|",  "->", ".*"};
    char first = *at;
    if (g_ascii_isdigit(first) || first == '\'')
        return number_end(at);
    for (size_t i = 0; g_ascii_ispunct(first) && i < G_N_ELEMENTS(operators); i++)
        if (*operators[i] == first && !strncmp(at, operators[i], strlen(operators[i])))
            return at + strlen(operators[i]);
    at++;
    if (first == '\\')
        return at + strcspn(at, " \t\r\n");
    if (first == '"') {
        for (; *at && *at != '"' && *at != '\n'; at++)
            at += *at == '\\' && at[1];
        return at + (*at == '"');
    }
    while ((first == '`' || in_name(first)) && in_name(*at))
        at++;
    return at;
}

GArray *tokenise(const char *at) {
    GArray *tokens = g_array_new(TRUE, TRUE, sizeof(token));
    while (*(at = skip_blanks(at))) {
        token next = {at, (size_t)(token_end(at) - at)};
        g_array_append_val(tokens, next);
        at += next.length;
    }
    /* Room to look ahead. */
    for (unsigned i = 0; i < 8; i++)
        g_array_append_val(tokens, ((token){at, 0}));
    return tokens;
}

bool is_among(const token *word, const char *words) {
    for (const char *at = words; word->length && at[1]; at = strchr(at + 1, ' '))
        if (!strncmp(at + 1, word->text, word->length) && at[word->length + 1] == ' ')
            return true;
    return false;
}

bool is_name(const token *word) {
    return word->length &&
           (g_ascii_isalpha(*word->text) || *word->text == '_' || *word->text == '\\');
}

bool same_token(const token *a, const token *b) {
    return a->length == b->length && !memcmp(a->text, b->text, a->length);
}

const char *token_interned(const token *word) {
    g_autofree char *text = g_strndup(word->text, word->length);
    return g_intern_string(text + (*text == '\\'));
}

const token *find_stop(const token *at, const char *stops) {
    for (unsigned depth = 0; at->length; at++) {
        if (!depth && is_among(at, stops))
            break;
        depth += is_among(at, " ( [ { ");
        if (is_among(at, " ) ] } ") && !depth--)
            break;
    }
    return at;
}

const token *after_brackets(const token *open) {
    const token *close = find_stop(open + 1, " ");
    return close + (close->length != 0);
}

const token *after_ranges(const token *at) {
    while (is_among(at, " [ "))
        at = after_brackets(at);
    return at;
}

const token *after_delay(const token *at) {
    if (!is_among(at, " # ") || !at[1].length)
        return at;
    return is_among(at + 1, " ( ") ? after_brackets(at + 1) : at + 2;
}

void put_tokens(GString *to, const token *at, const token *end) {
    for (; at < end; at++)
        g_string_append_printf(to, is_among(at, " ' ") ? "%.*s" : "%.*s ", TOKEN(at));
}

static void clear_edit(void *item) { g_free(((edit *)item)->text); }

verilog_file *verilog_new(const char *path, char *text) {
    verilog_file *file = g_new0(verilog_file, 1);
    *file = (verilog_file){g_strdup(path), text, tokenise(text),
                           g_array_new(FALSE, FALSE, sizeof(edit)), false};
    g_array_set_clear_func(file->edits, clear_edit);
    return file;
}

void verilog_free(void *item) {
    verilog_file *file = item;
    g_free(file->path);
    g_free(file->text);
    g_array_unref(file->tokens);
    g_array_unref(file->edits);
    g_free(file);
}

unsigned long verilog_line(const verilog_file *file, const token *at) {
    unsigned long line = 1;
    for (const char *c = file->text; c < at->text; c++)
        line += *c == '\n';
    return line;
}

static const char *end_of(const token *at) { return at->text + at->length; }

void verilog_replace(verilog_file *file, const token *at, const token *end, const char *format,
                     ...) {
    va_list values;
    va_start(values, format);
    edit made = {at->text, end > at ? end_of(end - 1) : at->text, g_strdup_vprintf(format, values)};
    va_end(values);
    g_array_append_val(file->edits, made);
}

void verilog_append(verilog_file *file, const token *after, const char *format, ...) {
    va_list values;
    va_start(values, format);
    edit made = {end_of(after), end_of(after), g_strdup_vprintf(format, values)};
    va_end(values);
    g_array_append_val(file->edits, made);
}

/* At one place: what is added, and then the longest replacement. */
static int by_place(const void *first, const void *second) {
    const edit *a = first, *b = second;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to == a->from || b->to == b->from)
        return (b->to == b->from) - (a->to == a->from);
    return (a->to < b->to) - (a->to > b->to);
}

void verilog_apply(verilog_file *file) {
    if (!file->edits->len)
        return;
    g_array_sort(file->edits, by_place);
    GString *out = g_string_new("");
    const char *copied = file->text;
    for (unsigned i = 0; i < file->edits->len; i++) {
        const edit *next = &g_array_index(file->edits, edit, i);
        if (next->from < copied)
            continue;
        g_string_append_len(out, copied, next->from - copied);
        g_string_append_printf(out, " %s ", next->text);
        for (copied = next->from; copied < next->to; copied++)
            if (*copied == '\n')
                g_string_append_c(out, '\n');
    }
    verilog_set(file, g_string_free(g_string_append(out, copied), FALSE));
}

void verilog_set(verilog_file *file, char *text) {
    g_array_set_size(file->edits, 0);
    g_array_unref(file->tokens);
    g_free(file->text);
    file->text = text;
    file->tokens = tokenise(text);
    file->changed = true;
}

static const token *read_unit(verilog_file *file, const token *at, GArray *units) {
    verilog_unit unit = {.file = file, .keyword = at};
    unit.name = at + 1 + is_among(at + 1, " automatic static ");
    for (at = unit.name + 1; is_among(at, " import ");)
        at = find_stop(at, " ; ") + 1;
    if (is_among(at, " # ")) {
        unit.parameters = at + 1;
        at = after_brackets(at + 1);
    }
    unit.ports = is_among(at, " ( ") ? at : NULL;
    unit.body = find_stop(at, " ; ") + 1;
    for (at = unit.body; at->length && !is_among(at, " endmodule endinterface endpackage ");)
        at++;
    unit.end = at;
    if (at->length && is_name(unit.name))
        g_array_append_val(units, unit);
    return at;
}

/* Moves the unit, if there is one, from `waiting` to `reached`. */
static void reach(GHashTable *waiting, const char *name, GArray *reached) {
    const verilog_unit *unit = g_hash_table_lookup(waiting, name);
    if (unit)
        g_array_append_val(reached, *unit);
    g_hash_table_remove(waiting, name);
}

GArray *verilog_units(const GPtrArray *files, const char *top) {
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(verilog_unit));
    for (unsigned i = 0; i < files->len; i++) {
        verilog_file *file = files->pdata[i];
        for (const token *at = &g_array_index(file->tokens, token, 0); at->length; at++)
            if (is_among(at, " module macromodule interface package "))
                at = read_unit(file, at, all);
    }
    if (!top)
        return g_steal_pointer(&all);
    g_autoptr(GHashTable) waiting = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = all->len; i-- > 0;) {
        verilog_unit *unit = &g_array_index(all, verilog_unit, i);
        g_hash_table_insert(waiting, (void *)token_interned(unit->name), unit);
    }
    GArray *reached = g_array_new(FALSE, FALSE, sizeof(verilog_unit));
    reach(waiting, top, reached);
    for (unsigned i = 0; i < reached->len; i++) {
        verilog_unit unit = g_array_index(reached, verilog_unit, i);
        for (const token *at = unit.name + 1; at < unit.end; at++)
            if (is_name(at))
                reach(waiting, token_interned(at), reached);
    }
    return reached;
}

const verilog_unit *verilog_find(const GArray *units, const char *name) {
    for (unsigned i = 0; i < units->len; i++) {
        const token *own = g_array_index(units, verilog_unit, i).name;
        size_t escape = *own->text == '\\';
        if (own->length - escape == strlen(name) &&
            !strncmp(own->text + escape, name, strlen(name)))
            return &g_array_index(units, verilog_unit, i);
    }
    return NULL;
}
