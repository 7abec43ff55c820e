#include "compile/survey.h"

#include <jansson.h>
#include <sys/stat.h>

#include "compile/verilate.h"
#include "system/files.h"
#include "system/tools.h"

enum { MAX_PASSES = 4 };

static bool key_options(survey *taken, diag *error) {
    const char *verilator = tool_identity(TOOL_VERILATOR, error);
    if (!verilator)
        return false;
    const sources *all = &taken->all;
    const GPtrArray *lists[] = {all->verilog,    all->libraries, all->includes,
                                all->extensions, all->defines,   all->parameters};
    GChecksum *sum = digest_start();
    digest_text(sum, verilator);
    digest_text(sum, verilate_flags);
    digest_text(sum, all->top ? all->top : "");
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        digest_strings(sum, lists[i]);
    taken->options = digest_end(sum);
    return true;
}

/* The names that Verilator may have been looking for when it found `path`: each tail of the path,
 * with any extension that it tries. */
static void add_search_names(GPtrArray *names, const char *path, const GPtrArray *extensions) {
    for (const char *tail = path; tail; tail = strchr(tail + 1, '/')) {
        const char *name = tail + (*tail == '/'), *dot = strrchr(basename(name), '.');
        int stem = (int)(dot ? (size_t)(dot - name) : strlen(name));
        strings_add(names, name);
        for (char **extension = strv(extensions); *extension; extension++)
            strings_addf(names, "%.*s%s", stem, name, *extension);
    }
}

/* A new file can take the place of one that was found later in the search. */
static void digest_rivals(GChecksum *sum, const sources *all, const GPtrArray *files) {
    g_autoptr(GPtrArray) folders = strings_new(), extensions = strings_new(), names = strings_new();
    strings_add_all(folders, all->includes);
    strings_add_once(folders, ".");
    strings_add(extensions, "");
    strings_split(extensions, ".v .sv", " ");
    strings_add_all(extensions, all->extensions);
    for (char **file = strv(files); *file; file++) {
        g_autofree char *folder = g_path_get_dirname(*file);
        strings_add_once(folders, folder);
        add_search_names(names, *file, extensions);
    }
    for (char **folder = strv(folders); *folder; folder++) {
        for (char **name = strv(names); *name; name++) {
            g_autofree char *path = g_build_filename(*folder, *name, NULL);
            if (is_file(path))
                digest_text(sum, path);
        }
    }
}

static cache_key key_files(const survey *taken) {
    g_autoptr(GPtrArray) files = strings_new();
    strings_add_all(files, taken->all.verilog);
    strings_add_all(files, taken->all.libraries);
    for (size_t i = 0; i < taken->core.files->len; i++)
        strings_add_once(files, strv(taken->core.files)[i]);
    GChecksum *sum = digest_start();
    digest_text(sum, taken->options.hex);
    digest_strings(sum, files);
    for (size_t i = 0; i < files->len; i++)
        digest_file(sum, strv(files)[i]);
    digest_rivals(sum, &taken->all, files);
    return digest_end(sum);
}

/* A note is what this very program made of Verilator's answer. */
static cache_key note_key(const survey *taken) {
    struct stat program = {0};
    stat("/proc/self/exe", &program);
    g_autofree char *built =
        xasprintf("%lld %lld", (long long)program.st_size, (long long)program.st_mtime);
    GChecksum *sum = digest_start();
    digest_text(sum, taken->options.hex);
    digest_text(sum, built);
    return digest_end(sum);
}

static json_t *port_to_json(const port *which) {
    json_t *ranges = json_array();
    for (unsigned i = 0; i < which->range_count; i++)
        json_array_append_new(ranges,
                              json_pack("[ii]", which->ranges[i].left, which->ranges[i].right));
    return json_pack("[sibio]", which->name, which->direction, which->width != 0, which->array,
                     ranges);
}

static void save_note(const survey *taken) {
    const design *core = &taken->core;
    json_t *files = json_array(), *ports = json_array();
    for (size_t i = 0; i < core->files->len; i++)
        json_array_append_new(files, json_string(strv(core->files)[i]));
    for (size_t i = 0; i < core->port_count; i++)
        json_array_append_new(ports, port_to_json(&core->ports[i]));
    bool whole =
        json_array_size(files) == core->files->len && json_array_size(ports) == core->port_count;
    json_t *note = json_pack("[ssbboo]", taken->key.hex, strv(core->tops)[0], taken->verilog_2005,
                             core->makes_clock, files, ports);
    g_autofree char *text = whole ? json_dumps(note, JSON_COMPACT) : NULL;
    if (text)
        cache_write_note(note_key(taken), text);
    json_decref(note);
}

static bool port_from_json(design *core, json_t *item) {
    const char *name;
    int direction, wirable, array;
    json_t *ranges;
    if (json_unpack(item, "[sibio]", &name, &direction, &wirable, &array, &ranges) != 0 ||
        direction < PORT_INPUT || direction > PORT_INOUT)
        return false;
    port *added = design_add_port(core, name, (port_direction)direction);
    added->width = wirable != 0;
    for (size_t i = 0; i < json_array_size(ranges); i++) {
        index_range range;
        if (json_unpack(json_array_get(ranges, i), "[ii]", &range.left, &range.right) != 0)
            return false;
        port_add_range(added, range, (int)i < array);
    }
    return true;
}

/* Fills in the last answer, if there is one, and returns the key that it was for. */
static cache_key load_note(survey *taken) {
    g_autofree char *text = cache_read_note(note_key(taken));
    json_t *note = text ? json_loads(text, 0, NULL) : NULL, *files = NULL, *ports = NULL;
    const char *hex = "", *top = "";
    int verilog_2005 = 0, makes_clock = 0;
    bool ok =
        json_unpack(note, "[ssbboo]", &hex, &top, &verilog_2005, &makes_clock, &files, &ports) == 0;
    strings_add(taken->core.tops, top);
    taken->verilog_2005 = verilog_2005;
    taken->core.makes_clock = makes_clock;
    for (size_t i = 0; ok && i < json_array_size(files); i++) {
        const char *path = json_string_value(json_array_get(files, i));
        strings_add(taken->core.files, path ? path : "");
    }
    for (size_t i = 0; ok && i < json_array_size(ports); i++)
        ok = port_from_json(&taken->core, json_array_get(ports, i));
    cache_key key;
    snprintf(key.hex, sizeof key.hex, "%s", ok ? hex : "");
    json_decref(note);
    return key;
}

static bool has_one_top(const design *core, diag *error) {
    if (core->tops->len == 1)
        return true;
    if (!core->tops->len)
        return diag_set(error, NULL, 0, "the sources hold no module");
    g_autofree char *names = g_strjoinv(", ", strv(core->tops));
    return diag_set(error, NULL, 0,
                    "more than one module could be the top: choose with --top from %s", names);
}

bool survey_holds(const survey *taken, diag *error) {
    return strcmp(key_files(taken).hex, taken->key.hex) == 0 ||
           diag_set(error, NULL, 0, "a source file changed during the build: run again");
}

/* An answer counts once the files that it names were the same before and after it. */
static bool ask_verilator(survey *taken, diag *error) {
    for (unsigned pass = 0; pass < MAX_PASSES; pass++) {
        design_free(&taken->core);
        taken->core = design_new();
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
    *out = (survey){.core = design_new()};
    if (!sources_gather(request, &out->all, error) || !vhdl_prepare(&out->all, &out->vhdl, error))
        return false;
    for (char **parameter = strv(out->all.parameters); *parameter; parameter++) {
        g_autofree char *name = *parameter, *value = parameter_value(strchr(name, '=') + 1);
        *parameter = g_strdup_printf("%.*s=%s", (int)identifier_length(name), name, value);
    }
    if (!key_options(out, error))
        return false;
    cache_key noted = load_note(out);
    out->key = key_files(out);
    return strcmp(noted.hex, out->key.hex) == 0 || ask_verilator(out, error);
}

void survey_free(survey *taken) {
    sources_free(&taken->all);
    vhdl_simulation_free(&taken->vhdl);
    design_free(&taken->core);
}
