/* -f lists, in the form that Verilog simulators share. */
#include <ctype.h>

#include "compile/sources.h"
#include "system/files.h"
#include "util/text.h"

enum { MAX_LINE = 16384, MAX_DEPTH = 16, MAX_WORDS = 10000 };

typedef struct list_reader list_reader;
typedef bool handler(list_reader *list, const char *value);

struct list_reader {
    sources *all;
    origin at;
    char *folder;
    bool beside_only; /* -F */
    bool in_comment;
    unsigned depth, *word_count;
    handler *waiting; /* the option that the next word belongs to */
};

#define FAIL(list, ...) diag_set((list)->at.error, (list)->at.file, (list)->at.line, __VA_ARGS__)

static bool read_list(list_reader list);

static char *beside(const list_reader *list, const char *path) {
    bool as_it_is = *path == '/' || strcmp(list->folder, ".") == 0;
    return as_it_is ? xstrdup(path) : xasprintf("%s/%s", list->folder, path);
}

static char *forward_slashes(const char *path) { return g_strdelimit(g_strdup(path), "\\", '/'); }

/* Tools disagree on where a relative path starts. Either will do, but a guess might check the
 * wrong core. */
static char *find_file(list_reader *list, const char *name) {
    g_autofree char *here = forward_slashes(name), *there = beside(list, here);
    bool is_here = !list->beside_only && is_file(here);
    if (is_here && is_file(there) && !same_file(here, there)) {
        FAIL(list,
             "'%s' could be in this folder or beside the list: run from '%s', or give the "
             "whole path",
             here, list->folder);
        return NULL;
    }
    return g_strdup(is_here ? here : there);
}

static bool add_source(list_reader *list, const char *name) {
    g_autofree char *path = find_file(list, name);
    return path && sources_add_file(list->all, path, list->at);
}

static bool add_library(list_reader *list, const char *name) {
    g_autofree char *path = find_file(list, name);
    bool found = path && (is_file(path) || FAIL(list, "cannot find '%s'", path));
    if (found)
        strings_add_once(list->all->libraries, path);
    return found;
}

static bool add_folder(list_reader *list, const char *name) {
    g_autofree char *here = forward_slashes(name), *there = beside(list, here);
    bool is_here = !list->beside_only && is_folder(here), is_there = is_folder(there);
    if (is_there)
        strings_add_once(list->all->includes, there);
    if (is_here)
        strings_add_once(list->all->includes, here);
    return is_here || is_there || FAIL(list, "'%s' is not a folder", name);
}

static bool nest(list_reader *list, const char *name, bool beside_only) {
    if (list->depth == MAX_DEPTH)
        return FAIL(list, "lists nest more than %d deep: does one name itself?", MAX_DEPTH);
    g_autofree char *path = find_file(list, name);
    return path && (is_file(path) || FAIL(list, "cannot find '%s'", path)) &&
           read_list((list_reader){.all = list->all,
                                   .at = {path, 0, list->at.error},
                                   .beside_only = beside_only,
                                   .depth = list->depth + 1,
                                   .word_count = list->word_count});
}

static bool add_list(list_reader *list, const char *name) { return nest(list, name, false); }
static bool add_relative_list(list_reader *list, const char *name) {
    return nest(list, name, true);
}

static bool add_define(list_reader *list, const char *define) {
    return sources_add_define(list->all, define, list->at);
}

static bool add_parameter(list_reader *list, const char *parameter) {
    return sources_add_parameter(list->all, parameter, list->at);
}

static bool add_extension(list_reader *list, const char *extension) {
    strings_add_once(list->all->extensions, extension);
    return true;
}

static bool set_top(list_reader *list, const char *name) {
    free(list->all->top);
    list->all->top = xstrdup(name);
    return true;
}

static bool set_vhdl_library(list_reader *list, const char *name) {
    strings_addf(list->all->vhdl, "--work=%s", name);
    return true;
}

static bool ignore(list_reader *list, const char *value) {
    (void)list, (void)value;
    return true;
}

typedef enum {
    FLAG,
    NEXT,   /* -f FILE */
    JOINED, /* -IDIR, or -I DIR */
    PLUSES  /* +incdir+A+B */
} value_form;

static const struct {
    const char *name;
    value_form form;
    handler *handle;
} options[] = {
    {"+incdir+", PLUSES, add_folder},
    {"+define+", PLUSES, add_define},
    {"+libext+", PLUSES, add_extension},
    {"-I", JOINED, add_folder},
    {"-D", JOINED, add_define},
    {"-G", JOINED, add_parameter},
    {"-pvalue+", JOINED, add_parameter},
    {"-y", NEXT, add_folder},
    {"-v", NEXT, add_library},
    {"-f", NEXT, add_list},
    {"-F", NEXT, add_relative_list},
    {"--top", NEXT, set_top},
    {"-top", NEXT, set_top},
    {"--top-module", NEXT, set_top},
    {"--work=", JOINED, set_vhdl_library},
    {"-W", JOINED, ignore},
    {"-sv", FLAG, ignore},
    {"-sverilog", FLAG, ignore},
    {"--timescale", NEXT, ignore},
    {"-timescale=", JOINED, ignore},
    {"+timescale+", JOINED, ignore},
};

static bool handle_each(list_reader *list, handler *handle, const char *values) {
    g_auto(GStrv) each = g_strsplit(values, "+", -1);
    for (char **value = each; *value; value++)
        if (**value && !handle(list, *value))
            return false;
    return true;
}

static bool take_word(list_reader *list, const char *word) {
    if (++*list->word_count > MAX_WORDS)
        return FAIL(list, "the lists hold more than %d items", MAX_WORDS);
    handler *waiting = list->waiting;
    list->waiting = NULL;
    if (waiting)
        return waiting(list, word);
    if (*word != '-' && *word != '+')
        return add_source(list, word);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (!g_str_has_prefix(word, options[i].name))
            continue;
        const char *value = word + strlen(options[i].name);
        if (options[i].form == PLUSES)
            return handle_each(list, options[i].handle, value);
        if (options[i].form == JOINED && *value)
            return options[i].handle(list, value);
        if (!*value) {
            list->waiting = options[i].form == FLAG ? NULL : options[i].handle;
            return true;
        }
    }
    return FAIL(list,
                "unknown option '%s': a list may hold files, +incdir+, +define+, +libext+, "
                "-I, -D, -G, -y, -v, -f, -F, --top and --work=",
                word);
}

/* Copies the value of the $NAME, ${NAME} or $(NAME) at `*text`. */
static bool expand(list_reader *list, const char **text, GString *to) {
    const char *name = *text + 1;
    bool bracketed = *name == '{' || *name == '(';
    name += bracketed;
    int length = 0;
    while (isalnum((unsigned char)name[length]) || name[length] == '_')
        length++;
    g_autofree char *variable = xasprintf("%.*s", length, name);
    const char *value = getenv(variable);
    bool ok = value || FAIL(list, "the variable $%s is not set", variable);
    g_string_append(to, value ? value : "");
    *text = name + length + (bracketed && (name[length] == '}' || name[length] == ')'));
    return ok;
}

/* Quotes hold a word together. Those of a define's string, NAME="text", stay in it. A parameter is
 * read as Verilator reads it: its quotes go, but for those written \" or '"text"'. Elsewhere a
 * backslash may be part of a Windows path. */
static bool scan_word(list_reader *list, const char **text, GString *to) {
    const char *at = *text;
    bool parameter = list->waiting == add_parameter || g_str_has_prefix(at, "-G") ||
                     g_str_has_prefix(at, "-pvalue+");
    bool quoted = false, keep_quotes = false;
    while (*at && (quoted || !isspace((unsigned char)*at))) {
        if (*at == '$' && (at[1] == '{' || at[1] == '(' || identifier_length(at + 1))) {
            if (!expand(list, &at, to))
                return false;
        } else if (*at == '\\' && at[1] && strchr(parameter ? "\"' \\$" : "\"'", at[1])) {
            g_string_append_c(to, at[1]);
            at += 2;
        } else if (g_str_has_prefix(at, quoted ? "\"'" : "'\"")) {
            g_string_append_c(to, '"');
            quoted = !quoted;
            at += 2;
        } else {
            if (*at == '"' && !quoted)
                keep_quotes = !parameter && at > *text && at[-1] == '=';
            quoted ^= *at == '"';
            if (*at != '"' || keep_quotes)
                g_string_append_c(to, *at);
            at++;
        }
    }
    *text = at;
    return !quoted || FAIL(list, "a quote is not closed");
}

static const char *skip_space(list_reader *list, const char *at) {
    for (; *at; at++) {
        if (g_str_has_prefix(at, list->in_comment ? "*/" : "/*")) {
            list->in_comment = !list->in_comment;
            at++;
        } else if (!list->in_comment && !isspace((unsigned char)*at)) {
            return *at == '#' || g_str_has_prefix(at, "//") || strcmp(at, "\\") == 0 ? "" : at;
        }
    }
    return at;
}

/* As `ls` or `find` writes it: a path alone on its line needs no quotes. */
static bool is_one_path(const list_reader *list, const char *line) {
    g_autofree char *there = beside(list, line);
    return is_file(line) || is_file(there);
}

static bool read_line(list_reader *list, char *line) {
    const char *at = skip_space(list, g_strchomp(line));
    if (*at && is_one_path(list, at))
        return take_word(list, at);
    bool ok = true;
    while (ok && *(at = skip_space(list, at))) {
        g_autoptr(GString) word = g_string_new("");
        ok = scan_word(list, &at, word) && take_word(list, word->str);
    }
    return ok;
}

static bool read_list(list_reader list) {
    text_reader *reader = text_open(list.at.file, MAX_LINE, list.at.error);
    if (!reader)
        return false;
    list.folder = g_path_get_dirname(list.at.file);
    char *line;
    int got = 0;
    bool ok = true;
    while (ok && (got = text_next(reader, &line, list.at.error)) > 0) {
        list.at.line = text_line_number(reader);
        ok = read_line(&list, line);
    }
    ok = ok && got == 0;
    if (ok && (list.waiting || list.in_comment))
        ok = FAIL(&list, list.waiting ? "the last option has no value" : "a comment is not closed");
    text_close(reader);
    free(list.folder);
    return ok;
}

bool sources_add_list(sources *all, const char *path, diag *error) {
    unsigned word_count = 0;
    return read_list((list_reader){.all = all, .at = {path, 0, error}, .word_count = &word_count});
}
