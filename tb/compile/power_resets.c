#include "compile/power_resets.h"

#include "compile/verilog_text.h"

#define POWERED "lc75sim_wrapper.powered"

enum { MAX_EDGES = 8 };

/* `posedge X`, where X runs from `first` up to `end`. */
typedef struct {
    const token *first, *end;
    bool rising, tested;
} edge;

static unsigned list_edges(const token *at, const token *end, edge *edges) {
    static const char stops[] = " or , iff posedge negedge `ifdef `ifndef `elsif `else `endif ";
    unsigned count = 0;
    for (; at < end && count < MAX_EDGES; at++) {
        if (!is_among(at, " posedge negedge "))
            continue;
        edges[count] = (edge){at + 1, find_stop(at + 1, stops), *at->text == 'p', false};
        count += edges[count].end > edges[count].first;
    }
    return count;
}

static bool mentions(const token *at, const token *end, const edge *which) {
    const token *first = which->first, *last = which->end;
    while (last - first > 1 && is_among(first, " ( ~ ! "))
        last -= is_among(first++, " ( ");
    for (; end - at >= last - first; at++) {
        const token *a = at, *b = first;
        while (b < last && same_token(a, b))
            a++, b++;
        if (b == last && !is_among(at - 1, " . "))
            return true;
    }
    return false;
}

/* As in synthesis, the edges whose level the block tests are resets, and the one left is the clock.
 */
static void mark_resets(const token *at, edge *edges, unsigned count) {
    unsigned resets = 0;
    const token *statement = at;
    bool begun = false;
    for (; at->length && resets + 1 < count && !is_among(at, " endmodule endinterface "); at++) {
        if (begun && is_among(at, " always always_ff always_comb always_latch initial assign "))
            break;
        begun |= is_among(at, " ; ");
        if (is_among(at, " ; = <= "))
            statement = at + 1;
        bool branch = is_among(at, " if case ") && is_among(at + 1, " ( ");
        if (!branch && !is_among(at, " ? "))
            continue;
        const token *from = branch ? at + 2 : statement, *to = branch ? find_stop(from, " ") : at;
        resets = 0;
        for (unsigned i = 0; i < count; i++) {
            edges[i].tested |= mentions(from, to, &edges[i]);
            resets += edges[i].tested;
        }
    }
    /* Both edges of one clock. */
    for (unsigned i = 0; i < count && resets == count; i++)
        edges[i].tested = false;
}

char *power_resets(const char *verilog) {
    g_autoptr(GArray) tokens = tokenise(verilog);
    g_autoptr(GString) out = g_string_new("");
    const char *copied = verilog;
    for (const token *at = &g_array_index(tokens, token, 0); at->length; at++) {
        if (!is_among(at, " @ ") || !is_among(at + 1, " ( "))
            continue;
        edge edges[MAX_EDGES];
        const token *end = find_stop(at + 2, " ; ");
        unsigned count = list_edges(at + 2, end, edges);
        mark_resets(end, edges, count);
        for (const edge *reset = edges; reset < edges + count; reset++) {
            const char *from = reset->first->text,
                       *to = reset->end[-1].text + reset->end[-1].length;
            if (!reset->tested || from < copied)
                continue;
            g_string_append_len(out, copied, from - copied);
            g_string_append_printf(out, " ((%.*s ) %s" POWERED ")", (int)(to - from), from,
                                   reset->rising ? "& " : "| ~");
            copied = to;
        }
        at = end - 1;
    }
    return copied == verilog ? NULL : g_strconcat(out->str, copied, NULL);
}
