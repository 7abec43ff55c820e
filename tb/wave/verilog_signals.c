#include "wave/verilog_signals.h"

#include <stdlib.h>
#include <string.h>

#include "system/files.h"
#include "system/string_list.h"
#include "wave/graft.h"

/* The scopes are TOP, the wrapper, and then the core's instance. */
#define INSTANCE "core"
enum { WRAPPER_DEPTH = 2, MOST_CODES = 1 << 26 };
enum { VAR, TYPE, WIDTH, CODE, NAME, RANGE };

/* Verilator declares everything a wire. This only decides what a layout shows first. */
static void find_registers(GHashTable *names, const char *path) {
    g_autofree char *text = file_read("", path);
    g_autoptr(GRegex) assigned = g_regex_new(
        "(\\{[^;{}]*+\\}|\\b\\w++)\\s*+(\\[(?:[^][;]++|(?2))*+\\]\\s*+)*+<=", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(assigned, text ? text : "", 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *targets = g_match_info_fetch(match, 1);
        g_autoptr(GPtrArray) parts = strings_new();
        strings_split(parts, targets, "{}, \t\r\n");
        for (char **part = strv(parts); *part; part++)
            g_hash_table_add(names, g_strndup(*part, identifier_length(*part)));
    }
}

verilog_signals verilog_signals_new(core_signals *all, const char *top, const char *const *files) {
    GHashTable *registers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (; *files; files++)
        find_registers(registers, *files);
    return (verilog_signals){all, top, registers, g_ptr_array_new()};
}

void verilog_signals_free(verilog_signals *reader) {
    g_hash_table_unref(reader->registers);
    g_ptr_array_unref(reader->by_code);
}

/* Verilator counts in the printable characters, with the lowest digit first. */
static unsigned code_of(const char *id, const char *end) {
    unsigned code = 0;
    while (end > id)
        code = code * ('~' - '!' + 1) + (unsigned)(*--end - '!' + 1);
    return code % MOST_CODES;
}

static signal_value *value_at(const verilog_signals *reader, unsigned code) {
    return code < reader->by_code->len ? reader->by_code->pdata[code] : NULL;
}

static void declare(verilog_signals *reader, const GPtrArray *scopes, char **words, unsigned code) {
    if (code >= reader->by_code->len)
        g_ptr_array_set_size(reader->by_code, (int)code + 1);
    if (!value_at(reader, code))
        reader->by_code->pdata[code] =
            signals_add_value(reader->all, strcmp(words[TYPE], "real") ? VALUE_BITS : VALUE_REAL,
                              (unsigned)strtoul(words[WIDTH], NULL, 10));
    g_autofree char *below = g_strjoinv(" ", strv(scopes) + WRAPPER_DEPTH + 1);
    g_autofree char *scope = g_strconcat(reader->top, *below ? " " : NULL, below, NULL);
    g_autofree char *plain = g_strndup(words[NAME], identifier_length(words[NAME]));
    const char *range = *words[RANGE] == '[' ? words[RANGE] : "";
    signals_add_name(reader->all, scope, words[NAME], range, value_at(reader, code))->is_register =
        g_hash_table_contains(reader->registers, plain);
}

/* Of a proxy for VHDL, or added to carry a z. */
static bool is_ours(const char *name) {
    return g_regex_match_simple("^(lc75sim|LC75SIM|_hi|_lo)_", name, G_REGEX_RAW, 0) &&
           strcmp(name, GRAFT_ROOT) != 0 && strcmp(name, GRAFT_LINK) != 0;
}

static void read_declarations(verilog_signals *reader, const char *text, const char *end) {
    g_autofree char *copy = g_strndup(text, (size_t)(end - text));
    g_autoptr(GPtrArray) lines = strings_new(), scopes = strings_new();
    unsigned clock = 0;
    strings_split(lines, copy, "\n");
    for (char **line = strv(lines); *line; line++) {
        g_autoptr(GPtrArray) list = strings_new();
        strings_split(list, *line, " ");
        char **words = strv(list);
        if (list->len > 2 && !strcmp(*words, "$scope"))
            strings_add(scopes, words[2]);
        if (list->len && scopes->len && !strcmp(*words, "$upscope"))
            g_ptr_array_remove_index(scopes, scopes->len - 1);
        if (list->len <= RANGE || strcmp(words[VAR], "$var") != 0)
            continue;
        unsigned code = code_of(words[CODE], strchr(words[CODE], '\0'));
        if (scopes->len <= WRAPPER_DEPTH && !strcmp(words[NAME], "clk"))
            clock = code;
        if (scopes->len > WRAPPER_DEPTH && !strcmp(strv(scopes)[WRAPPER_DEPTH], INSTANCE) &&
            !is_ours(words[NAME]))
            declare(reader, scopes, words, code);
    }
    if (value_at(reader, clock))
        value_at(reader, clock)->is_clock = true;
}

/* "1ID", or "b101 ID". */
static void read_change(verilog_signals *reader, const char *line, const char *end) {
    const char *space = memchr(line, ' ', (size_t)(end - line));
    signal_value *value = value_at(reader, code_of(space ? space + 1 : line + 1, end));
    if (value)
        signals_set(reader->all, value, line + (space != NULL),
                    space ? (size_t)(space - line - 1) : 1);
}

void verilog_signals_read(verilog_signals *reader, const char *text, size_t size) {
    static const char last[] = "$enddefinitions";
    const char *end = text + size;
    const char *changes = size && *text == '$' ? memmem(text, size, last, strlen(last)) : NULL;
    if (changes && !reader->by_code->len)
        read_declarations(reader, text, changes);
    text = changes ? changes : text;
    for (const char *line_end; (line_end = memchr(text, '\n', (size_t)(end - text)));
         text = line_end + 1)
        if (*text == '0' || *text == '1' || *text == VALUE_BITS || *text == VALUE_REAL)
            read_change(reader, text, line_end);
}
