/* What GHDL 2.0 gets wrong when it writes Verilog, and is mended here:
 *   - a `case` loses its `when others`, and a flip-flop with a reset loses its initial value;
 *   - a constant of over 32 bits becomes a string;
 *   - signed division, remainder, modulus and right shift are unsigned; `abs` stays VHDL;
 *   - a name may be a Verilog keyword;
 *   - a component that is not bound becomes an empty module, with outputs that nothing drives.
 * Output that has none of these keeps its meaning, but for one thing. Verilator loses a Z that
 * passes through a net or a flip-flop, as each of GHDL's does, so it becomes the pull-up's 1. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "compile/vhdl.h"
#include "system/escape.h"

typedef struct {
    const char *verilog, *vhdl;
    GPtrArray *lines;
    size_t at;
    FILE *to;
    diag *error;
} repair;

static bool is_word(const char *text, size_t length, const char *choices) {
    for (const char *at = choices; *at; at += strcspn(at, " "), at += *at == ' ')
        if (strcspn(at, " ") == length && strncmp(at, text, length) == 0)
            return true;
    return false;
}

/* Some keywords cannot be VHDL names. The others are told from names by their place. */
static bool is_keyword(const char *line, const char *at, size_t length) {
    const char *after = at + length;
    if (is_word(at, length, "if else case begin end or inout"))
        return true;
    if (is_word(at, length, "posedge negedge"))
        return *after == ' ' && strstr(line, "always @(");
    bool first = at == line + strspn(line, " (#");
    bool assigned =
        *after == '[' || g_str_has_prefix(after, " = ") || g_str_has_prefix(after, " <= ");
    return first && !assigned &&
           is_word(at, length,
                   "module endmodule input output wire reg localparam parameter "
                   "assign always initial endcase default");
}

static void put_bits(FILE *to, const char *bits, size_t count) {
    for (size_t i = 0; i < count; i++)
        fputc(tolower((unsigned char)bits[i]) == 'z' ? '1' : bits[i], to);
}

/* Writes the line with its names escaped and its strings as numbers. */
static void put_line(FILE *to, const char *line) {
    for (const char *at = line; *at;) {
        size_t length = identifier_length(at), bits = strspn(at + 1, "01XZxz");
        if (g_str_has_prefix(at, "//") || g_str_has_prefix(at, "/*") ||
            g_str_has_prefix(at, "(* ")) {
            const char *end = *at == '(' ? strstr(at, "*)") : NULL;
            at = end ? end + 2 : at + fprintf(to, "%s", at);
        } else if (*at == '"' && bits && at[bits + 1] == '"') {
            fprintf(to, "%zu'b", bits);
            put_bits(to, at + 1, bits);
            at += bits + 2;
        } else if (*at == '\'') {
            length = identifier_length(at + 1) + 1;
            put_bits(to, at, length);
            at += length;
        } else if (*at == '$') {
            at += fprintf(to, "%.*s", (int)identifier_length(at + 1) + 1, at);
        } else if (length) {
            fprintf(to, is_keyword(line, at, length) ? "%.*s" : "\\%.*s ", (int)length, at);
            at += length;
        } else {
            fputc(*at++, to);
        }
    }
    fputc('\n', to);
}

static void put_made(FILE *to, char *line) {
    put_line(to, line);
    free(line);
}

/* A net, '1', "0110" or (7 downto 0 => 'X'), as Verilog. */
static char *from_vhdl(const repair *job, const char *value) {
    const char *tick = memchr(value, '\'', strcspn(value, ";\n"));
    if (*value == '"')
        return xasprintf("%.*s", (int)strcspn(value + 1, "\"") + 2, value);
    if (tick)
        return xasprintf("'%c", tick[1]);
    char *name = xasprintf("%.*s", (int)identifier_length(value), value);
    if (g_str_has_prefix(name, "wrap_") &&
        !strstr(job->verilog, name)) /* a port of the top entity */
        memmove(name, name + 5, strlen(name + 5) + 1);
    return name;
}

static const char *find_in_vhdl(const repair *job, const char *format, const char *net) {
    char *name = xasprintf("%.*s", (int)identifier_length(net), net);
    char *wanted = xasprintf(format, name);
    const char *found = strstr(job->vhdl, wanted);
    free(wanted);
    free(name);
    return found;
}

static const char *text_at(const repair *job, size_t index) {
    const char *line = index < job->lines->len ? strv(job->lines)[index] : "";
    return line + strspn(line, " ");
}

static bool put_default(const repair *job) {
    const char *last = text_at(job, job->at - 1), *target = strstr(last, ": ");
    if (!target || g_str_has_prefix(last, "default") || g_str_has_prefix(last, "2'b11:"))
        return true;
    target += 2;
    const char *value = find_in_vhdl(job, " select %s <=", target);
    value = value ? strstr(value, " when others;") : NULL;
    if (!value)
        return diag_set(job->error, NULL, 0, "GHDL left out the default of a case: %s", last);
    while (value[-1] != '\n')
        value--;
    char *text = from_vhdl(job, value + strspn(value, " "));
    put_made(job->to,
             xasprintf("      default: %.*s <= %s;", (int)identifier_length(target), target, text));
    free(text);
    return true;
}

/* At "always @(posedge clk or posedge rst)", two lines before the flip-flop's name. */
static void put_initial(const repair *job) {
    const char *net = text_at(job, job->at + 2);
    const char *declared = find_in_vhdl(job, "signal %s :", net);
    const char *value = declared ? memmem(declared, strcspn(declared, "\n"), ":= ", 3) : NULL;
    if (!value)
        return;
    char *text = from_vhdl(job, value + 3);
    put_made(job->to, xasprintf("  initial %.*s = %s;", (int)identifier_length(net), net, text));
    free(text);
}

/* "assign O = A OP B; // GATE" */
static char *signed_gate(char *const *word, size_t count) {
    if (count < 6 || strcmp(word[0], "assign") != 0)
        return NULL;
    const char *o = word[1], *a = word[3], *op = word[4], *b = word[5], *gate = word[count - 1];
    if (strcmp(op, ">>") == 0 && g_str_has_prefix(a, "$signed("))
        return xasprintf("  assign %s = %s >>> %s;", o, a, b);
    if (count != 8 || !is_word(gate, strlen(gate), "sdiv srem smod"))
        return NULL;
    char *r = xasprintf("($signed(%s) %s $signed(%s))", a, op, b);
    /* A modulus has the sign of the divisor. */
    char *line =
        strcmp(gate, "smod") != 0
            ? xasprintf("  assign %s = %s;", o, r)
            : xasprintf(
                  "  assign %s = %s != 0 && (%s < 0) != ($signed(%s) < 0) ? %s + $signed(%s) : %s;",
                  o, r, r, b, r, b, r);
    free(r);
    return line;
}

/* "O <= std_logic_vector(abs A);", "O <= A when X < Y else B;" and "O <= A; -- (port)" */
static char *vhdl_gate(char *const *word, size_t count) {
    if (count < 4 || strcmp(word[1], "<=") != 0)
        return NULL;
    if (count == 4 && g_str_has_suffix(word[2], "(abs"))
        return xasprintf("  assign %s = (%s < 0 ? -(%s : (%s;", word[0], word[3], word[3], word[3]);
    if (count == 9 && strcmp(word[3], "when") == 0)
        return xasprintf("  assign %s = %s %s %s ? %s : %s;", word[0], word[4], word[5], word[6],
                         word[2], word[8]);
    return strcmp(word[3], "--") == 0 ? xasprintf("  assign %s = %s;", word[0], word[2]) : NULL;
}

/* "assign O = ENABLE ? DATA : 8'bz;", where the one digit stands for them all. */
static char *tristate_gate(char *const *word, size_t count) {
    bool found = count == 8 && strcmp(word[4], "?") == 0 && g_str_has_suffix(word[7], "'bz");
    return found ? xasprintf("  assign %s = %s ? %s : '1;", word[1], word[3], word[5]) : NULL;
}

static void put_gate(const repair *job) {
    char *line = strv(job->lines)[job->at];
    char *arrow = strcmp(text_at(job, job->at - 1), "initial") == 0 ? strstr(line, " <= ") : NULL;
    if (arrow)
        memmove(arrow + 1, arrow + 2, strlen(arrow + 2) + 1);
    g_autoptr(GPtrArray) parts = strings_new();
    strings_split(parts, line, " ;");
    char *mended = signed_gate(strv(parts), parts->len);
    mended = mended ? mended : vhdl_gate(strv(parts), parts->len);
    mended = mended ? mended : tristate_gate(strv(parts), parts->len);
    put_line(job->to, mended ? mended : line);
    free(mended);
}

/* GHDL keeps a clock edge as a signal where it has failed to make a flip-flop. No simulation of
 * that would be the user's design. */
static bool edge_is_unused(const repair *job) {
    const char *net = text_at(job, job->at) + strlen("assign ");
    size_t length = identifier_length(net);
    const char *place = "/*  */";
    for (size_t i = job->at + 1;
         i < job->lines->len && !g_str_has_prefix(text_at(job, i), "endmodule"); i++) {
        const char *line = text_at(job, i), *at = memmem(line, strlen(line), net, length);
        place = g_str_has_prefix(line, "/* ") ? line : place;
        if (at && at > line && at[-1] == ' ' && !isalnum((unsigned char)at[length]))
            return diag_set(job->error, NULL, 0,
                            "GHDL made no flip-flop for a clocked signal near %.*s\n"
                            "  GHDL 2.0 does this to an array that is written at a variable index. "
                            "Write each element in a `case` or a `for` loop.",
                            (int)strlen(place) - 7, place + 3);
    }
    return true;
}

/* With it gone, Verilator takes the user's Verilog module of that name, or says that there is none.
 */
static bool skip_empty_module(repair *job) {
    size_t end = job->at + 1;
    bool has_output = false;
    for (; end < job->lines->len && !g_str_has_suffix(text_at(job, end - 1), ";"); end++)
        has_output |= strstr(text_at(job, end), "output ") != NULL;
    bool empty = has_output && strcmp(text_at(job, end), "endmodule") == 0;
    job->at = empty ? end : job->at;
    return empty;
}

static bool repair_line(repair *job) {
    const char *line = text_at(job, job->at);
    if (g_str_has_prefix(line, "module ") && skip_empty_module(job))
        return true;
    if ((g_str_has_suffix(line, "; // posedge") || g_str_has_suffix(line, "; // negedge")) &&
        !edge_is_unused(job))
        return false;
    if (strcmp(line, "endcase") == 0 && !put_default(job))
        return false;
    if (g_str_has_prefix(line, "always @(") && strstr(line, " or "))
        put_initial(job);
    put_gate(job);
    return true;
}

char *vhdl_repair(const char *verilog, const char *vhdl, diag *error) {
    char *text;
    size_t size;
    repair job = {.verilog = verilog,
                  .vhdl = vhdl,
                  .lines = strings_new(),
                  .to = text_stream(&text, &size),
                  .error = error};
    strings_split(job.lines, verilog, "\n");
    bool ok = true;
    for (; ok && job.at < job.lines->len; job.at++)
        ok = repair_line(&job);
    g_ptr_array_unref(job.lines);
    fclose(job.to);
    if (ok)
        return text;
    free(text);
    return NULL;
}
