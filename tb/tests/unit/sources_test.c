/* -f lists and parameters. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "compile/sources.h"
#include "system/files.h"
#include "system/paths.h"

static char *folder;
static sources all;
static diag error;

static void enter_project(void) {
    all = sources_new();
    folder = xasprintf("%s/lc75sim-XXXXXX", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    cr_assert(mkdtemp(folder) && chdir(folder) == 0 && paths_make_folder("ip/inc", &error));
    const char *files[] = {"top.v", "both.v", "ip/both.v", "ip/a.sv", "ip/b c.v", "ip/d.VHD"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        cr_assert(file_write(".", files[i], "", &error));
}

static void leave_project(void) {
    sources_free(&all);
    remove_tree(folder);
    free(folder);
}

TestSuite(file_list, .init = enter_project, .fini = leave_project);

static bool read_list(const char *text) {
    sources_free(&all);
    all = sources_new();
    return file_write("ip", "list.f", text, &error) && sources_add_list(&all, "ip/list.f", &error);
}

static void expect_list(const GPtrArray *list, const char *wanted) {
    char *joined = g_strjoinv("|", strv(list));
    cr_expect_str_eq(joined, wanted);
    free(joined);
}

Test(file_list, holds_what_simulators_take) {
    setenv("IP", "ip", 1);
    cr_assert(file_write("ip", "more.f", "both.v", &error));
    cr_assert(read_list("\xEF\xBB\xBF// files\r\ntop.v a.sv # two\r\n/* not\nthis.v */ ${IP}/a.sv\n"
                        "b c.v\n\"$(IP)/b c.v\" -F more.f --work=lib ip\\d.VHD -Wall -sv\n"
                        "+incdir+inc+ +define+A+B=2 -DA=\"x y\" -G N=3 --top-module\ntop\n"),
              "%s", error.text);
    expect_list(all.verilog, "top.v|ip/a.sv|ip/b c.v|ip/both.v");
    expect_list(all.vhdl, "--work=lib|ip/d.VHD");
    expect_list(all.includes, "ip/inc");
    expect_list(all.defines, "A=\"x y\"|B=2");
    expect_list(all.parameters, "N=3");
    cr_assert_str_eq(all.top, "top");
}

Test(file_list, mistakes_name_their_line_and_cause) {
    static const char *const cases[][2] = {
        {"top.v\nnone.v", "ip/list.f:2: error: cannot use 'ip/none.v'"},
        {"both.v", "could be in this folder or beside the list"},
        {"--exe", "unknown option '--exe'"},
        {"+incdir+none", "'none' is not a folder"},
        {"$LC75SIM_UNSET/a.v", "$LC75SIM_UNSET is not set"},
        {"-f list.f", "does one name itself"},
        {"top.v -f", "has no value"},
        {"/* top.v", "not closed"},
        {"\"top.v", "not closed"},
        {"+define+1", "NAME=VALUE"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_not(read_list(cases[i][0]), "%s", cases[i][0]);
        cr_expect(strstr(error.text, cases[i][1]), "'%s' gave: %s", cases[i][0], error.text);
    }
}

Test(file_list, parameters_lose_the_quotes_that_verilator_takes_off) {
    cr_assert(read_list("-GA=\"4'd5\" -GB=4\\'d5 -G C=\\\"5\\\" -GD='\"a b\"' -pvalue+E=\"a b\""));
    expect_list(all.parameters, "A=4'd5|B=4'd5|C=\"5\"|D=\"a b\"|E=a b");
}

Test(parameter, means_what_it_does_to_verilator_or_stays_text) {
    static const char *const cases[][2] = {{"-12", "-12"},
                                           {"8'hFf", "8'hFf"},
                                           {"010", "32'sh8"},
                                           {"-0x1f", "32'shffffffe1"},
                                           {"08", "08"},
                                           {"0x123456789", "36'h123456789"},
                                           {"25e-2", "2.50000000000000000e-01"},
                                           {"0x1.8p1", "3.00000000000000000e+00"},
                                           {"\"5\"", "\"5\""},
                                           {"fast", "\"fast\""},
                                           {"1) evil (\"\\", "\"1) evil (\\\"\\\\\""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        g_autofree char *value = parameter_value(cases[i][0]);
        cr_expect_str_eq(value, cases[i][1]);
    }
}
