#include "compile/verilate.h"

#include <dirent.h>
#include <stdio.h>

#include "compile/advice.h"
#include "compile/aliases.h"
#include "compile/cache.h"
#include "compile/rewrite.h"
#include "dut/traits.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/tools.h"

/* Nothing that a synthesizer accepts should stop the build. -Wfuture lets an older release pass
 * over a name that it does not know. Assertions are off because registers start at random. */
const char verilate_flags[] =
    "--prefix Vcore --Mdir . --no-timing --no-assert --relative-includes --unroll-count 1024 "
    "-Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Wno-STMTDLY -Wno-ASSIGNDLY "
    "-Wno-UNOPTFLAT -Wno-COMBDLY -Wno-INITIALDLY -Wno-MULTIDRIVEN -Wno-TIMESCALEMOD "
    "-Wno-ASSIGNIN -Wfuture-CONTASSREG -Wno-CONTASSREG -Wfuture-ENUMVALUE -Wno-ENUMVALUE";

/* A PLL's edges and VHDL's deltas each take rounds of settling. */
const char verilate_model_flags[] =
    "--cc --top-module lc75sim_wrapper -O3 --converge-limit 10000 --x-assign unique "
    "--x-initial unique --output-split 0 --output-split-cfuncs 2000";

const char verilate_trace_flags[] = "--trace --trace-structs --trace-underscore "
                                    "--trace-max-width 65536 --trace-max-array 4096";

static void add_paths(GPtrArray *command, const char *option, aliases *links,
                      const GPtrArray *paths, char *(*alias)(aliases *, const char *)) {
    for (char **path = strv(paths); *path; path++) {
        strings_split(command, option, " ");
        g_ptr_array_add(command, alias(links, *path));
    }
}

static void add_joined(GPtrArray *command, const char *option, const GPtrArray *values) {
    for (char **value = strv(values); *value; value++)
        strings_addf(command, "%s%s", option, *value);
}

static GPtrArray *start_command(const sources *all, aliases *links, diag *error) {
    g_autoptr(GPtrArray) command = tool_command(TOOL_VERILATOR, error), folders = strings_new();
    g_autofree char *models = paths_data(VENDOR_MODELS, error);
    if (!command || !models)
        return NULL;
    strings_split(command, verilate_flags, " ");
    add_joined(command, "-D", all->defines);
    add_joined(command, "+libext+", all->extensions);
    add_paths(command, "", links, all->verilog, alias_file);
    add_paths(command, "-v", links, all->libraries, alias_file);
    strings_add_all(folders, all->includes);
    strings_add(folders, ".");
    strings_add_all(folders, links->hidden);
    strings_add(folders, models);
    add_paths(command, "-y", links, folders, alias_folder);
    if (!links->fault)
        return g_steal_pointer(&command);
    diag_set(error, links->home, 0, "cannot make a link in the cache: %s", strerror(links->fault));
    return NULL;
}

static bool succeeded(const tool_result *result, const aliases *links, diag *error) {
    if (result->ok)
        return true;
    g_autofree char *messages = aliases_restore(links, result->messages);
    fputs(messages, stderr);
    return diag_set(error, NULL, 0, "Verilator could not build the core%s", advice_for(messages));
}

/* Versions cannot be compared: some builds state none. */
static tool_result list_ports(const GPtrArray *command, const char *folder, bool *json) {
    tool_result result = tool_run(command, *json ? "--json-only" : "--xml-only", folder);
    if (result.ok || *json || !strstr(result.messages, "--xml-only"))
        return result;
    tool_result_free(&result);
    *json = true;
    return list_ports(command, folder, json);
}

/* Verilator also lists "<built-in>" and the like, and a path with a space cut short. */
static bool is_no_file(const char *name, const GPtrArray *names) {
    for (char **other = strv(names); *other; other++)
        if (g_str_has_prefix(*other, name) && strlen(*other) > strlen(name))
            return true;
    return *name == '<';
}

static void restore_files(design *core, const aliases *links) {
    g_autoptr(GPtrArray) named = core->files;
    core->files = strings_new();
    for (char **name = strv(named); *name; name++) {
        g_autofree char *path = aliases_restore(links, *name);
        if (is_file(path))
            strings_add_once(core->files, path);
        else if (!is_no_file(*name, named))
            core->untraced = true;
    }
}

/* "FILE:LINE:COLUMN: ..." to its file and line. The text is cut after the file. */
static unsigned long cut_place(char *text) {
    for (char *colon = text; (colon = strchr(colon, ':')); colon++) {
        char *end;
        unsigned long line = strtoul(colon + 1, &end, 10);
        if (line && *end == ':') {
            *colon = '\0';
            return line;
        }
    }
    return 0;
}

/* Verilator only warns, and takes the first: the verdict could be on a copy that the user did not
 * mean. One file that is read twice is harmless. */
static bool modules_are_unique(const tool_result *result, const aliases *links, diag *error) {
    static const char warning[] = "%Warning-MODDUP: ";
    g_autofree char *messages = aliases_restore(links, result->messages);
    char *rest = NULL, *second = NULL;
    bool unique = true;
    for (char *text = strtok_r(messages, "\n", &rest); text && unique;
         text = strtok_r(NULL, "\n", &rest)) {
        if (g_str_has_prefix(text, warning)) {
            second = text + strlen(warning);
        } else if (second && strstr(text, "Location of original")) {
            char *first = text + strspn(text, " ");
            unsigned long first_line = cut_place(first), line = cut_place(second);
            unique =
                (same_file(first, second) && first_line == line) ||
                diag_set(error, second, line,
                         "this module is also defined at %s:%lu; give only one", first, first_line);
            second = NULL;
        }
    }
    return unique;
}

static bool find_ports(GPtrArray *command, const aliases *links, design *out, bool *verilog_2005,
                       diag *error) {
    bool json = false;
    g_auto(tool_result) result = list_ports(command, links->home, &json);
    *verilog_2005 = !result.ok;
    if (*verilog_2005) { /* it may use `do` or `bit` as a name */
        strings_add(command, "+1364-2005ext+v");
        tool_keep_better(&result, list_ports(command, links->home, &json));
    }
    bool unique = !result.ok || modules_are_unique(&result, links, error);
    if (!succeeded(&result, links, error) || !unique ||
        !(json ? design_read_json : design_read_xml)(links->home, out, error))
        return false;
    restore_files(out, links);
    return true;
}

bool verilate_ports(const sources *all, design *out, bool *verilog_2005, diag *error) {
    g_auto(scratch_folder) folder = cache_scratch(error);
    g_auto(aliases) links = aliases_new(folder);
    g_autoptr(GPtrArray) command = folder ? start_command(all, &links, error) : NULL;
    if (!command)
        return false;
    if (all->top) {
        strings_add(command, "--top-module");
        strings_add(command, all->top);
    }
    add_joined(command, "-G", all->parameters);
    return rewrite_for_ports(all, folder, command, error) &&
           find_ports(command, &links, out, verilog_2005, error) && rewrite_find_clock(out, error);
}

static int is_model_source(const struct dirent *item) {
    return g_pattern_match_simple("Vcore*.cpp", item->d_name);
}

static bool join_sources(const aliases *links, diag *error) {
    g_autofree struct dirent **items = NULL;
    int count = scandir(links->home, &items, is_model_source, alphasort);
    g_autoptr(GString) joined = g_string_new(traits_defines(traits_of_model(links->home)));
    for (int i = 0; i < count; i++) {
        g_autofree char *code = file_read(links->home, items[i]->d_name);
        g_string_append(joined, code ? code : "");
        free(items[i]);
    }
    g_autofree char *restored = aliases_restore_code(links, joined->str);
    return file_write(links->home, "model.cpp", restored, error);
}

/* Verilator 5.006 may declare a clock's last value twice. Both copies are set alike, after all use.
 */
static bool declare_once(const char *folder, diag *error) {
    static const char name[] = "Vcore___024root.h";
    g_autofree char *header = file_read(folder, name);
    g_auto(GStrv) lines = g_strsplit(header ? header : "", "\n", -1);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GString) kept = g_string_new("");
    for (char **line = lines; *line; line++) {
        char *member = strstr(*line, " __Vtrigrprev__");
        if (!member || g_hash_table_add(seen, member))
            g_string_append_printf(kept, "%s\n", *line);
    }
    return file_write(folder, name, kept->str, error);
}

bool verilate_model(const sources *all, const model_options *options, const char *folder,
                    diag *error) {
    g_auto(aliases) links = aliases_new(folder);
    g_autoptr(GPtrArray) command = start_command(all, &links, error);
    if (!command || !file_write(folder, "lc75sim_wrapper.sv", options->wrapper, error))
        return false;
    strings_add(command, "lc75sim_wrapper.sv");
    if (options->verilog_2005)
        strings_add(command, "+1364-2005ext+v");
    if (all->vhdl->len)
        strings_add(command, "-DLC75SIM_VHDL");
    if (options->traced)
        strings_split(command, verilate_trace_flags, " ");
    if (options->coverage)
        strings_split(command, "--coverage-line --coverage-toggle --coverage-max-width 1024", " ");
    if (!rewrite_for_model(options->core, &links, command, error))
        return false;
    /* Verilator writes wrong C++ for some uses of an unpacked struct, but cannot pack every one. */
    g_autofree char *unpacked = rewrite_unpacked_struct(options->core);
    g_autofree char *packing = g_strconcat(verilate_model_flags, " --structs-packed", NULL);
    g_auto(tool_result) result =
        tool_run(command, unpacked ? packing : verilate_model_flags, folder);
    if (unpacked && !result.ok)
        tool_keep_better(&result, tool_run(command, verilate_model_flags, folder));
    return succeeded(&result, &links, error) && declare_once(folder, error) &&
           join_sources(&links, error);
}
