#include "sweep/constants.h"

#include <string.h>

#include "compile/sources.h"
#include "sweep/request.h"
#include "util/base.h"

enum { NARROWEST = 9, WIDEST = 64, MOST_CONSTANTS = 32, LARGEST_FILE = 4 << 20 };

/* 16'hBEEF or 'hBEEF; x"BEEF" or "1011". */
static const char LITERAL[] = "(\\d{0,9})\\s?'s?([bhd])\\s?([0-9a-f_]+)|([bx]?)\"([0-9a-f_]+)\"";

static void add(GArray *found, unsigned width, char base, const char *digits) {
    unsigned radix = base == 'h' || base == 'x' ? 16 : base == 'd' ? 10 : 2, written = 0;
    uint64_t value = 0;
    for (; *digits; digits++) {
        if (*digits == '_')
            continue;
        if ((unsigned)g_ascii_xdigit_value(*digits) >= radix)
            return;
        value = value * radix + (unsigned)g_ascii_xdigit_value(*digits);
        written += radix == 2 ? 1 : 4;
    }
    width = width ? width : written;
    if (width > WIDEST)
        return;
    value &= low_bits(width);
    /* One run of ones among zeros, or the reverse, is a mask or a limit. */
    bool plain = __builtin_popcountll((value ^ value >> 1) & low_bits(width - 1)) <= 2;
    if (width < NARROWEST || plain || found->len == MOST_CONSTANTS)
        return;
    for (unsigned i = 0; i < found->len; i++)
        if (g_array_index(found, sweep_constant, i).value == value)
            return;
    g_array_append_val(found, ((sweep_constant){value, width}));
}

void constants_in_text(const char *text, GArray *found) {
    g_autoptr(GRegex) literal = g_regex_new(LITERAL, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(literal, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_auto(GStrv) part = g_match_info_fetch_all(match);
        if (*part[2])
            add(found, (unsigned)g_ascii_strtoull(part[1], NULL, 10), g_ascii_tolower(*part[2]),
                part[3]);
        else
            add(found, 0, g_ascii_tolower(*part[4]), part[5]);
    }
}

static void in_files(const GPtrArray *paths, GArray *found) {
    for (unsigned i = 0; i < paths->len; i++) {
        g_autofree char *text = NULL;
        gsize size = 0;
        /* A pipe can be read only once. */
        if (g_file_test(paths->pdata[i], G_FILE_TEST_IS_REGULAR) &&
            g_file_get_contents(paths->pdata[i], &text, &size, NULL) && size <= LARGEST_FILE)
            constants_in_text(text, found);
    }
}

GArray *constants_of_core(const core_request *core) {
    GArray *found = g_array_new(FALSE, FALSE, sizeof(sweep_constant));
    sources all = sources_new();
    diag ignored;
    if (core_requested(core) && sources_gather(core, &all, &ignored)) {
        in_files(all.verilog, found);
        in_files(all.vhdl, found);
        in_files(all.libraries, found);
    }
    sources_free(&all);
    return found;
}
