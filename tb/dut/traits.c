#include "dut/traits.h"

#include "system/files.h"

/* Members whose contents are on the heap. */
static const char HEAP_MEMBER[] =
    "^\\s*(static\\s+)?(VlUnpacked<)*(std::(?!atomic|unique_ptr<VerilatedTraceConfig)|"
    "Vl(?!Unpacked|Wide|TriggerVec))";

/* Calls that draw on the world outside, or hide state in it. */
static const char OUTSIDE_CALL[] =
    "\\bVL_(U?RANDOM|DIST_|TIME_|SYSTEM|F(OPEN|GET|READ|SCANF|SEEK|TELL|ERROR))|"
    "\\b(fgetc|feof|ungetc|VL_CVT_I_FP|\\w*__Vdpiimwrap\\w*)\\(|// \\$c\\b";

/* Printing the time changes nothing. */
static const char PRINT[] = "\\bVL_F?WRITEF\\w*\\((?s:.*?);\\n";

/* In turn: the rising edge, its memory, the first value, a debug check and the public port. */
#define SELF "(vlSelf->|vlSelfRef\\.)"
#define LAST_CLK "\\w*__TOP__clk(__0)?"
static const char RISING_EDGE[] =
    "\\(\\(IData\\)\\(" SELF "clk\\)\\s*& \\(~ \\(IData\\)\\(" SELF LAST_CLK
    "\\)\\)\\)|" SELF LAST_CLK "\\s*=\\s*" SELF "clk;|" SELF "clk = VL_\\w*RAND_RESET_I|" SELF
    "clk & 0xfeU|clk\\{vlSymsp->TOP\\.clk\\}";
static const char ANY_CLK[] = "(->|\\.)clk\\b";

static bool has(const char *pattern, const char *text) {
    return g_regex_match_simple(pattern, text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

/* Is `pattern` anywhere but within a match of `harmless`? */
static bool has_beyond(const char *pattern, const char *harmless, const char *text) {
    g_autoptr(GRegex) regex = g_regex_new(harmless, G_REGEX_RAW | G_REGEX_OPTIMIZE, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(regex, text, -1, 0, "", 0, NULL);
    return !rest || has(pattern, rest);
}

model_traits traits_of_text(const char *headers, const char *code) {
    return (model_traits){.flat = !has(HEAP_MEMBER, headers) &&
                                  !has_beyond(OUTSIDE_CALL, PRINT, code) &&
                                  !has("\\bVL_(U?RANDOM|DIST_)", code),
                          .rise_only = !has_beyond(ANY_CLK, RISING_EDGE, code)};
}

model_traits traits_of_model(const char *folder) {
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    g_autoptr(GString) headers = g_string_new("");
    g_autoptr(GString) code = g_string_new("");
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        bool header = g_pattern_match_simple("Vcore_*.h", name);
        if (!header && !g_pattern_match_simple("Vcore*.cpp", name))
            continue;
        g_autofree char *text = file_read(folder, name);
        if (!text)
            return (model_traits){0};
        g_string_append(header ? headers : code, text);
    }
    return code->len ? traits_of_text(headers->str, code->str) : (model_traits){0};
}

const char *traits_defines(model_traits traits) {
    static const char *const lines[2][2] = {
        {"", "#define SHIM_RISE_ONLY 1\n"},
        {"#define SHIM_FLAT 1\n", "#define SHIM_FLAT 1\n#define SHIM_RISE_ONLY 1\n"}};
    return lines[traits.flat][traits.rise_only];
}
