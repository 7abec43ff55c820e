#include "compile/inner_clock.h"

/* If `at` starts "always #DELAY x = ~x;", or the like with `forever`, this gives the first x. */
static const token *toggled(const token *at, const token **delay) {
    if (!is_among(at, " always forever "))
        return NULL;
    *delay = at + 1 + is_among(at + 1, " begin ");
    const token *name = after_delay(*delay);
    name += is_among(name, " ; ");
    if (name == *delay && is_name(name) && is_among(name + 4, " ; "))
        *delay = name + 5;
    bool toggles = is_among(*delay, " # ") && is_name(name) && is_among(name + 1, " = <= ") &&
                   is_among(name + 2, " ~ ! ") && same_token(name, name + 3);
    return toggles ? name : NULL;
}

bool inner_clock_connect(const GPtrArray *files, const char *top, bool *found, diag *error) {
    g_autoptr(GArray) units = verilog_units(files, top);
    g_autoptr(GString) first = g_string_new("");
    *found = false;
    for (unsigned i = 0; i < units->len; i++) {
        const verilog_unit *unit = &g_array_index(units, verilog_unit, i);
        for (const token *at = unit->body, *delay; at < unit->end; at++) {
            const token *name = toggled(at, &delay);
            *found |= name || (is_among(at, " lc75sim_wrapper ") && is_among(at + 2, " clk "));
            if (!name)
                continue;
            g_autoptr(GString) period = g_string_new("");
            put_tokens(period, delay, after_delay(delay));
            if (first->len && !g_string_equal(first, period))
                return diag_set(error, unit->file->path, verilog_line(unit->file, at),
                                "a core can make one clock from a delay, and this is a second: "
                                "divide it from the first");
            g_string_assign(first, period->str);
            verilog_replace(unit->file, at, at + 1, "%s",
                            is_among(at, " always ") ? "initial" : "");
            verilog_replace(unit->file, name + 2, name + 4, "0");
            verilog_append(unit->file, unit->end - 1, "always @* %.*s = lc75sim_wrapper.clk;",
                           TOKEN(name));
        }
    }
    for (unsigned i = 0; i < files->len; i++)
        verilog_apply(files->pdata[i]);
    return true;
}
