/* What is read from a core's text, so that the simulator's quirks are not taken for the core's. */
#include <criterion/criterion.h>
#include <glib.h>
#include <stdio.h>
#include <string.h>

#include "compile/power_resets.h"
#include "dut/traits.h"

/* The resets that it finds, as "+rst -rst_n". */
static const char *resets_in(const char *verilog) {
    static char found[256];
    g_autofree char *fixed = power_resets(verilog);
    char *to = found;
    for (const char *at = fixed; at && (at = strstr(at, "edge  ((")); at++) {
        const char *name = at + strlen("edge  (("), *end = strstr(name, " ) ");
        to += sprintf(to, "%s%c%.*s", to == found ? "" : " ", end[3] == '&' ? '+' : '-',
                      (int)(end - name), name);
    }
    *to = '\0';
    return found;
}

Test(power_resets, tells_a_reset_from_a_clock) {
    static const char *const cases[][2] = {
        {"always @(posedge clk or posedge rst) if (rst) q <= 0; else q <= d;", "+rst"},
        {"always_ff @(negedge rst_n, negedge cl) begin : a reg x; if (~rst_n) q <= 0; end",
         "-rst_n"},
        {"always @(posedge c or posedge s or negedge r) if (!r) q <= 0; else if (s) q <= 1;",
         "+s -r"},
        {"always @(posedge c or posedge r) q <= r ? 0 : d;", "+r"},
        {"always @(posedge b.c or negedge b.r[1]) if (b.r[1] == 0) q <= 0;", "-b.r[1]"},
        {"always @(posedge c or posedge (~r)) if (!r) q <= 0;", "+(~r)"},
        {"always @(posedge c or posedge \\r$1 ) if (\\r$1 ) q <= 0;", "+\\r$1"},
        {"always @(posedge c\n`ifdef A\nor posedge r\n`endif\n) if (r) q <= 0;", "+r"},
        {"`ifdef A\nalways @(posedge c, posedge r)\n`else\nalways @(posedge c)\n`endif\nif (r) q "
         "<= 0;",
         "+r"},
        {"`define FF(q, r) always @(posedge c or negedge r) \\\n if (!r) q <= 0;", "-r"},
        {"always @(posedge c or posedge r) if (r) q <= 0; else if (c) q <= d;", "+r"},
        {"always @(posedge c) if (c) q <= 0;", ""},
        {"always @(posedge c or negedge c) if (c) q <= 0;", ""},
        {"always @(posedge a or negedge b) q <= ~q; always @* if (b) x = 1;", ""},
        {"always @(posedge a or negedge b) if (s.b) q <= 0;", ""},
        {"// @(posedge c or posedge r) if (r)\n/* @(posedge c or posedge r) if (r) */", ""},
        {"$display(\"\\\" @(posedge c or posedge r) if (r)\");", ""}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        cr_expect_str_eq(resets_in(cases[i][0]), cases[i][1], "%s", cases[i][0]);
        /* A file may end anywhere. */
        for (size_t length = 0; cases[i][0][length]; length++) {
            g_autofree char *cut = g_strndup(cases[i][0], length);
            g_free(power_resets(cut));
        }
    }
}

static const char RISE[] =
    "t = ((IData)(vlSelf->clk) \n & (~ (IData)(vlSelf->__Vtrigrprev__TOP__clk)));\n"
    "vlSelf->__Vtrigrprev__TOP__clk = vlSelf->clk;\n";

Test(traits, state_outside_the_object_is_not_flat) {
    static const char *const members[] = {"std::string s;", "VlQueue<IData> q;",
                                          "VlAssocArray<IData, IData> a;", "VlClassRef<C> c;",
                                          "VlUnpacked<VlUnpacked<std::string, 2>, 2> s;"};
    static const char *const calls[] = {"x = VL_RANDOM_I();\n", "x = VL_TIME_UNITED_Q(1);\n",
                                        "x = VL_FSCANF_IX(f);\n", "x = fgetc(f);\n",
                                        "VL_WRITEF(\"%d\", 32, VL_RANDOM_I());\n"};
    cr_expect(
        traits_of_text("  VlUnpacked<CData, 4> m;\n  VlWide<3> w;\n",
                       "x = VL_RAND_RESET_I(1); VL_WRITEF(\"%t\",\n64, VL_TIME_UNITED_Q(1));\n")
            .flat);
    for (size_t i = 0; i < G_N_ELEMENTS(members); i++) {
        cr_expect_not(traits_of_text(members[i], "").flat, "%s", members[i]);
        cr_expect_not(traits_of_text("", calls[i]).flat, "%s", calls[i]);
    }
}

Test(traits, any_other_use_of_the_clock_needs_its_fall) {
    g_autofree char *gated = g_strconcat(RISE, "vlSelf->g = vlSymsp->TOP.clk & x;", NULL);
    cr_expect(traits_of_text("", RISE).rise_only);
    cr_expect_not(traits_of_text("", gated).rise_only);
    cr_expect_not(traits_of_text("", "((~ (IData)(vlSelf->clk)) & x)").rise_only);
}
