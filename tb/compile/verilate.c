#include "compile/verilate.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "compile/aliases.h"
#include "compile/cache.h"
#include "system/files.h"
#include "system/tools.h"

/* Nothing that a synthesizer accepts should stop the build. -Wfuture lets an older release pass
 * over a name that it does not know. Assertions are off because registers start at random. */
const char verilate_flags[] =
    "--prefix Vcore --Mdir . --no-timing --no-assert --relative-includes --unroll-count 1024 "
    "-Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE -Wno-STMTDLY -Wno-ASSIGNDLY "
    "-Wno-UNOPTFLAT -Wno-COMBDLY -Wno-INITIALDLY -Wno-MULTIDRIVEN -Wno-TIMESCALEMOD "
    "-Wfuture-ENUMVALUE -Wno-ENUMVALUE";

const char verilate_model_flags[] =
    "--cc --top-module lc75sim_wrapper -O3 --x-assign unique "
    "--x-initial unique --output-split 0 --output-split-cfuncs 2000";

static bool is_number(const char *text) {
    text += *text == '-';
    if (!isdigit((unsigned char)*text) && *text != '\'')
        return false;
    const char *digits =
        strchr(text, '\'') ? "0123456789abcdefABCDEF_'sShHoOxXzZ" : "0123456789_.eE";
    return text[strspn(text, digits)] == '\0';
}

char *parameter_value(const char *parameter) {
    const char *value = strchr(parameter, '=') + 1;
    if (is_number(value))
        return xstrdup(value);
    if (strncasecmp(value, "0x", 2) == 0 && value[2] &&
        !value[2 + strspn(value + 2, "0123456789abcdefABCDEF")])
        return xasprintf("%zu'h%s", (size_t)max_u64(32, 4 * strlen(value + 2)), value + 2);
    size_t length = strlen(value);
    size_t quoted = length > 1 && *value == '"' && value[length - 1] == '"';
    text_stream text;
    fputc('"', stream_open(&text));
    for (size_t i = quoted; i < length - quoted; i++) {
        const char *format = value[i] == '\n' ? "\\n" : strchr("\"\\", value[i]) ? "\\%c" : "%c";
        fprintf(text.file, format, value[i]);
    }
    fputc('"', text.file);
    return stream_close(&text);
}

static void add_paths(string_list *command, const char *option, aliases *links,
                      const string_list *paths, char *(*alias)(aliases *, const char *)) {
    for (size_t i = 0; i < paths->count; i++) {
        char *plain = alias(links, paths->items[i]);
        if (option)
            strings_add(command, option);
        strings_add(command, plain);
        free(plain);
    }
}

static bool start_command(const sources *all, aliases *links, string_list *command, diag *error) {
    if (!tool_command(TOOL_VERILATOR, command, error))
        return false;
    strings_split(command, verilate_flags, " ");
    for (size_t i = 0; i < all->defines.count; i++)
        strings_addf(command, "-D%s", all->defines.items[i]);
    for (size_t i = 0; i < all->extensions.count; i++)
        strings_addf(command, "+libext+%s", all->extensions.items[i]);
    add_paths(command, NULL, links, &all->verilog, alias_file);
    add_paths(command, "-v", links, &all->libraries, alias_file);
    string_list folders = {0};
    strings_add_all(&folders, &all->includes);
    strings_add(&folders, ".");
    strings_add_all(&folders, &links->hidden);
    add_paths(command, "-y", links, &folders, alias_folder);
    strings_free(&folders);
    return !links->fault || diag_set(error, links->home, 0, "cannot make a link in the cache: %s",
                                     strerror(links->fault));
}

static bool succeeded(tool_result *result, const aliases *links, diag *error) {
    bool ok = result->ok;
    if (!ok) {
        char *messages = aliases_restore(links, result->messages);
        fputs(messages, stderr);
        free(messages);
        diag_set(error, NULL, 0, "Verilator could not build the core");
    }
    tool_result_free(result);
    return ok;
}

static tool_result run_with(const string_list *start, const char *more, const char *folder) {
    string_list command = {0};
    strings_add_all(&command, start);
    strings_split(&command, more, " ");
    tool_result result = tool_run(&command, folder);
    strings_free(&command);
    return result;
}

/* Versions cannot be compared: some builds state none. */
static tool_result list_ports(const string_list *command, const char *folder, bool *json) {
    tool_result result = run_with(command, *json ? "--json-only" : "--xml-only", folder);
    if (result.ok || *json || !strstr(result.messages, "--xml-only"))
        return result;
    tool_result_free(&result);
    *json = true;
    return list_ports(command, folder, json);
}

/* Verilator also lists "<built-in>" and the like, and a path with a space cut short. */
static bool is_no_file(const char *name, const string_list *names) {
    for (size_t i = 0; i < names->count; i++)
        if (starts_with(names->items[i], name) && strlen(names->items[i]) > strlen(name))
            return true;
    return *name == '<';
}

static void restore_files(design *core, const aliases *links) {
    string_list real = {0};
    for (size_t i = 0; i < core->files.count; i++) {
        char *path = aliases_restore(links, core->files.items[i]);
        if (is_file(path))
            strings_add_once(&real, path);
        else if (!is_no_file(core->files.items[i], &core->files))
            core->untraced = true;
        free(path);
    }
    strings_free(&core->files);
    core->files = real;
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
    char *messages = aliases_restore(links, result->messages), *rest = NULL;
    char *second = NULL;
    bool unique = true;
    for (char *text = strtok_r(messages, "\n", &rest); text && unique;
         text = strtok_r(NULL, "\n", &rest)) {
        if (starts_with(text, warning)) {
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
    free(messages);
    return unique;
}

static bool find_ports(string_list *command, const aliases *links, design *out, bool *verilog_2005,
                       diag *error) {
    bool json = false;
    tool_result result = list_ports(command, links->home, &json);
    *verilog_2005 = !result.ok;
    if (*verilog_2005) { /* it may use `do` or `bit` as a name */
        strings_add(command, "+1364-2005ext+v");
        tool_result second = list_ports(command, links->home, &json);
        tool_keep_better(&result, &second);
    }
    bool unique = !result.ok || modules_are_unique(&result, links, error);
    if (!succeeded(&result, links, error) || !unique ||
        !(json ? design_read_json : design_read_xml)(links->home, out, error))
        return false;
    restore_files(out, links);
    return true;
}

bool verilate_ports(const sources *all, design *out, bool *verilog_2005, diag *error) {
    char *folder = cache_scratch(error);
    if (!folder)
        return false;
    aliases links = {.home = folder};
    string_list command = {0};
    bool ok = start_command(all, &links, &command, error);
    if (all->top) {
        strings_add(&command, "--top-module");
        strings_add(&command, all->top);
    }
    for (size_t i = 0; i < all->parameters.count; i++) {
        const char *parameter = all->parameters.items[i];
        char *value = parameter_value(parameter);
        strings_addf(&command, "-G%.*s=%s", (int)identifier_length(parameter), parameter, value);
        free(value);
    }
    ok = ok && find_ports(&command, &links, out, verilog_2005, error);
    strings_free(&command);
    aliases_free(&links);
    remove_tree(folder);
    free(folder);
    return ok;
}

static int is_model_source(const struct dirent *item) {
    return starts_with(item->d_name, "Vcore") && ends_with(item->d_name, ".cpp");
}

static bool join_sources(const aliases *links, diag *error) {
    struct dirent **items = NULL;
    int count = scandir(links->home, &items, is_model_source, alphasort);
    text_stream joined;
    stream_open(&joined);
    for (int i = 0; i < count; i++) {
        char *code = file_read(links->home, items[i]->d_name);
        fputs(code ? code : "", joined.file);
        free(code);
        free(items[i]);
    }
    free(items);
    char *restored = aliases_restore_code(links, stream_close(&joined));
    bool ok = file_write(links->home, "model.cpp", restored, error);
    free(restored);
    free(joined.text);
    return ok;
}

bool verilate_model(const sources *all, const model_options *options, const char *folder,
                    diag *error) {
    aliases links = {.home = folder};
    string_list command = {0};
    bool ok = file_write(folder, "lc75sim_wrapper.sv", options->wrapper, error) &&
              start_command(all, &links, &command, error);
    if (ok) {
        strings_add(&command, "lc75sim_wrapper.sv");
        if (options->verilog_2005)
            strings_add(&command, "+1364-2005ext+v");
        if (options->coverage)
            strings_split(&command, "--coverage-line --coverage-toggle --coverage-max-width 1024",
                          " ");
        tool_result result = run_with(&command, verilate_model_flags, folder);
        ok = succeeded(&result, &links, error) && join_sources(&links, error);
    }
    strings_free(&command);
    aliases_free(&links);
    return ok;
}
