#include "compile/survey.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "compile/verilate.h"
#include "compile/vhdl.h"
#include "system/files.h"
#include "system/tools.h"

enum { MAX_PASSES = 4 };

static bool key_options(survey *taken, diag *error) {
    char *verilator = tool_identity(TOOL_VERILATOR, error);
    if (!verilator)
        return false;
    const sources *all = &taken->all;
    const string_list *lists[] = {&all->verilog,    &all->libraries, &all->includes,
                                  &all->extensions, &all->defines,   &all->parameters};
    digest sum = digest_start();
    digest_text(&sum, verilator);
    digest_text(&sum, verilate_flags);
    digest_text(&sum, all->top ? all->top : "");
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        digest_strings(&sum, lists[i]);
    taken->options = digest_end(&sum);
    free(verilator);
    return true;
}

/* The names that Verilator may have been looking for when it found `path`: each tail of the path,
 * with any extension that it tries. */
static void add_search_names(string_list *names, const char *path, const string_list *extensions) {
    for (const char *tail = path; tail; tail = strchr(tail + 1, '/')) {
        const char *name = tail + (*tail == '/'), *dot = strrchr(base_name(name), '.');
        int stem = (int)(dot ? (size_t)(dot - name) : strlen(name));
        strings_add(names, name);
        for (size_t i = 0; i < extensions->count; i++)
            strings_addf(names, "%.*s%s", stem, name, extensions->items[i]);
    }
}

/* A new file can take the place of one that was found later in the search. */
static void digest_rivals(digest *sum, const sources *all, const string_list *files) {
    string_list folders = {0}, extensions = {0}, names = {0};
    strings_add_all(&folders, &all->includes);
    strings_add_once(&folders, ".");
    strings_add(&extensions, "");
    strings_split(&extensions, ".v .sv", " ");
    strings_add_all(&extensions, &all->extensions);
    for (size_t i = 0; i < files->count; i++) {
        char *folder = folder_of(files->items[i]);
        strings_add_once(&folders, folder);
        free(folder);
        add_search_names(&names, files->items[i], &extensions);
    }
    for (size_t i = 0; i < folders.count * names.count; i++) {
        char *path =
            xasprintf("%s/%s", folders.items[i / names.count], names.items[i % names.count]);
        if (is_file(path))
            digest_text(sum, path);
        free(path);
    }
    strings_free(&folders);
    strings_free(&extensions);
    strings_free(&names);
}

static cache_key key_files(const survey *taken) {
    string_list files = {0};
    strings_add_all(&files, &taken->all.verilog);
    strings_add_all(&files, &taken->all.libraries);
    for (size_t i = 0; i < taken->core.files.count; i++)
        strings_add_once(&files, taken->core.files.items[i]);
    digest sum = digest_start();
    digest_text(&sum, taken->options.hex);
    digest_strings(&sum, &files);
    for (size_t i = 0; i < files.count; i++)
        digest_file(&sum, files.items[i]);
    digest_rivals(&sum, &taken->all, &files);
    strings_free(&files);
    return digest_end(&sum);
}

/* A note is what this very program made of Verilator's answer. */
static cache_key note_key(const survey *taken) {
    struct stat program = {0};
    stat("/proc/self/exe", &program);
    char *built = xasprintf("%lld %lld", (long long)program.st_size, (long long)program.st_mtime);
    digest sum = digest_start();
    digest_text(&sum, taken->options.hex);
    digest_text(&sum, built);
    free(built);
    return digest_end(&sum);
}

static json_t *port_to_json(const port *which) {
    json_t *ranges = json_array();
    for (unsigned i = 0; i < which->range_count; i++)
        json_array_append_new(ranges,
                              json_pack("[ii]", which->ranges[i].left, which->ranges[i].right));
    return json_pack("[sibbo]", which->name, which->direction, which->width != 0, which->array,
                     ranges);
}

static void save_note(const survey *taken) {
    const design *core = &taken->core;
    json_t *files = json_array(), *ports = json_array();
    for (size_t i = 0; i < core->files.count; i++)
        json_array_append_new(files, json_string(core->files.items[i]));
    for (size_t i = 0; i < core->port_count; i++)
        json_array_append_new(ports, port_to_json(&core->ports[i]));
    bool whole =
        json_array_size(files) == core->files.count && json_array_size(ports) == core->port_count;
    json_t *note = json_pack("[ssboo]", taken->key.hex, core->tops.items[0], taken->verilog_2005,
                             files, ports);
    char *text = whole ? json_dumps(note, JSON_COMPACT) : NULL;
    if (text)
        cache_write_note(note_key(taken), text);
    free(text);
    json_decref(note);
}

static bool port_from_json(design *core, json_t *item) {
    const char *name;
    int direction, wirable, array;
    json_t *ranges;
    if (json_unpack(item, "[sibbo]", &name, &direction, &wirable, &array, &ranges) != 0 ||
        direction < PORT_INPUT || direction > PORT_INOUT)
        return false;
    port *added = design_add_port(core, name, (port_direction)direction);
    added->width = wirable != 0;
    for (size_t i = 0; i < json_array_size(ranges); i++) {
        index_range range;
        if (json_unpack(json_array_get(ranges, i), "[ii]", &range.left, &range.right) != 0)
            return false;
        port_add_range(added, range, array && i == 0);
    }
    return true;
}

/* Fills in the last answer, if there is one, and returns the key that it was for. */
static cache_key load_note(survey *taken) {
    char *text = cache_read_note(note_key(taken));
    json_t *note = text ? json_loads(text, 0, NULL) : NULL, *files = NULL, *ports = NULL;
    const char *hex = "", *top = "";
    int verilog_2005 = 0;
    bool ok = json_unpack(note, "[ssboo]", &hex, &top, &verilog_2005, &files, &ports) == 0;
    strings_add(&taken->core.tops, top);
    taken->verilog_2005 = verilog_2005;
    for (size_t i = 0; ok && i < json_array_size(files); i++) {
        const char *path = json_string_value(json_array_get(files, i));
        strings_add(&taken->core.files, path ? path : "");
    }
    for (size_t i = 0; ok && i < json_array_size(ports); i++)
        ok = port_from_json(&taken->core, json_array_get(ports, i));
    cache_key key;
    snprintf(key.hex, sizeof key.hex, "%s", ok ? hex : "");
    json_decref(note);
    free(text);
    return key;
}

static bool has_one_top(const design *core, diag *error) {
    if (core->tops.count == 1)
        return true;
    if (!core->tops.count)
        return diag_set(error, NULL, 0, "the sources hold no module");
    char *names = strings_join(&core->tops, ", ");
    diag_set(error, NULL, 0, "more than one module could be the top: choose with --top from %s",
             names);
    free(names);
    return false;
}

bool survey_holds(const survey *taken, diag *error) {
    return strcmp(key_files(taken).hex, taken->key.hex) == 0 ||
           diag_set(error, NULL, 0, "a source file changed during the build: run again");
}

/* An answer counts once the files that it names were the same before and after it. */
static bool ask_verilator(survey *taken, diag *error) {
    for (unsigned pass = 0; pass < MAX_PASSES; pass++) {
        design_free(&taken->core);
        if (!verilate_ports(&taken->all, &taken->core, &taken->verilog_2005, error) ||
            !has_one_top(&taken->core, error))
            return false;
        if (survey_holds(taken, error)) {
            if (!taken->core.untraced)
                save_note(taken);
            return true;
        }
        taken->key = key_files(taken);
    }
    return false;
}

bool survey_take(const core_request *request, survey *out, diag *error) {
    *out = (survey){0};
    if (!sources_gather(request, &out->all, error) || !vhdl_translate(&out->all, error) ||
        !key_options(out, error))
        return false;
    cache_key noted = load_note(out);
    out->key = key_files(out);
    return strcmp(noted.hex, out->key.hex) == 0 || ask_verilator(out, error);
}

void survey_free(survey *taken) {
    sources_free(&taken->all);
    design_free(&taken->core);
}
