#include "compile/vhdl.h"

#include <stdio.h>

#include "compile/advice.h"
#include "compile/patterns.h"
#include "compile/vhdl_glue.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/tools.h"

/* Vendors' tools accept more than the standard does. */
static const char analysis_flags[] = "-C -frelaxed -fsynopsys -fexplicit -Wno-hide -Wno-library "
                                     "-Wno-shared -Wno-specs -Wno-pure -Wno-port -Werror=binding";
static const char run_flags[] = "--ieee-asserts=disable --unbuffered --max-stack-alloc=0";

#define WORK "--work="

typedef struct {
    sources *all;
    vhdl_text text;
    GPtrArray *ghdl, *libraries, *overridden;
    GPtrArray *files; /* each after the name of its library */
    GArray *boundaries;
    char *verilog; /* the text of the Verilog files, without comments */
    const char *standard;
} vhdl_job;

static void add_file(vhdl_job *job, const char *library, const char *path) {
    strings_add_once(job->libraries, library);
    strings_add(job->files, library);
    strings_add(job->files, path);
}

static bool fill_text(const char *folder, void *text, diag *error) {
    return file_write(folder, ((char **)text)[0], ((char **)text)[1], error);
}

/* The path of a file in the cache that has this text, or NULL. */
static char *cached(const char *name, const char *text, diag *error) {
    GChecksum *sum = digest_start();
    digest_text(sum, name);
    digest_text(sum, text);
    cache_recipe recipe = {"vhdl", digest_end(sum), name, fill_text,
                           (void *)(const char *[]){name, text}};
    return cache_get(&recipe, error);
}

/* GHDL takes no byte-order mark and no UTF-16, so it gets a copy of such a file. NULL on error. */
static char *readable(const char *path, diag *error) {
    g_autofree char *bytes = NULL;
    size_t size = 0;
    g_file_get_contents(path, &bytes, &size, NULL);
    g_auto(GStrv) mark =
        pattern_find(bytes ? bytes : "", "(?-i)^(\\xEF\\xBB\\xBF)|^\\xFF\\xFE|^\\xFE\\xFF");
    g_autofree char *text =
        !mark      ? NULL
        : *mark[1] ? g_strdup(bytes + 3)
                   : g_convert(bytes, (gssize)size, "UTF-8", "UTF-16", NULL, NULL, NULL);
    return text ? cached(basename(path), text, error) : g_strdup(path);
}

static bool read_sources(vhdl_job *job, diag *error) {
    g_autofree char *link = paths_data("tb/dut/shim/ghdl_link.vhd", error);
    g_autofree char *altera = paths_data(VENDOR_MODELS "/altera_mf.vhd", error);
    if (!link || !altera)
        return false;
    add_file(job, "lc75sim", link);
    g_autofree char *library = g_strdup("work");
    for (char **item = strv(job->all->vhdl); *item; item++) {
        if (g_str_has_prefix(*item, WORK)) {
            g_free(library);
            library = g_ascii_strdown(*item + strlen(WORK), -1);
        } else {
            g_autofree char *path = readable(*item, error);
            if (!path)
                return false;
            add_file(job, library, path);
            vhdl_text_read(&job->text, path, library, false);
        }
    }
    if (strings_has(job->text.libraries, "altera_mf") &&
        !strings_has(job->libraries, "altera_mf")) {
        add_file(job, "altera_mf", altera);
        vhdl_text_read(&job->text, altera, "altera_mf", true);
    }
    strings_add_once(job->libraries, "work");
    job->verilog = sources_verilog_text(job->all);
    return true;
}

/* As far as the name of the unit. GHDL looks for it in the last library, and finds no stale
 * library of the user's in the folder that it is given. */
static GPtrArray *start_command(const vhdl_job *job, const GArray *boundaries, const char *library,
                                const char *unit, diag *error) {
    g_autoptr(GPtrArray) command = strings_new(), order = strings_new();
    strings_add_all(command, job->ghdl);
    strings_add(command, "-c");
    strings_split(command, analysis_flags, " ");
    strings_addf(command, "--std=%s", job->standard);
    for (char **name = strv(job->libraries); *name; name++)
        if (strcmp(*name, library) != 0)
            strings_add(order, *name);
    strings_add(order, library);
    for (char **name = strv(order); *name; name++) {
        g_autofree char *text = vhdl_harness(&job->text, boundaries, *name, job->overridden);
        g_autofree char *marked = g_strdup_printf("-- In the library %s.\n%s", *name, text);
        char *path = cached("lc75sim_harness.vhd", marked, error);
        if (!path)
            return NULL;
        if (name == strv(order))
            strings_addf(command, "--workdir=%.*s", (int)(basename(path) - path), path);
        strings_addf(command, WORK "%s", *name);
        for (char **file = strv(job->files); *file; file += 2)
            if (strcmp(file[0], *name) == 0)
                strings_add(command, file[1]);
        g_ptr_array_add(command, path);
    }
    strings_add(command, "-r");
    strings_add(command, unit);
    return g_steal_pointer(&command);
}

static tool_result describe(vhdl_job *job, const char *standard, const vhdl_unit *root, bool is_top,
                            diag *error) {
    job->standard = standard;
    g_autoptr(GArray) none = vhdl_boundaries_new();
    g_autoptr(GPtrArray) command = start_command(job, none, root->library, root->name, error);
    if (!command)
        return (tool_result){false, g_strdup(""), g_strconcat(error->text, "\n", NULL)};
    for (char **generic = strv(job->all->parameters); is_top && *generic; generic++)
        strings_addf(command, "-g%s", *generic);
    strings_split(command, run_flags, " ");
    /* The dump comes before anything runs, so it does not matter what the undriven core does. */
    tool_result result = tool_run(command, "--dump-rti --stop-time=0ns --stop-delta=1", NULL);
    result.ok = strstr(result.output, "\nghdl_rtik_architecture") != NULL;
    return result;
}

static bool refuse(const tool_result *result, diag *error) {
    fprintf(stderr, "%s%.4096s", result->messages, result->output);
    return diag_set(error, NULL, 0, "GHDL could not build the core%s",
                    advice_for(result->messages));
}

static bool generics_have_values(const vhdl_job *job, const vhdl_unit *root, bool is_top,
                                 diag *error) {
    g_autofree char *given = g_strjoinv("\n", strv(job->all->parameters));
    for (unsigned i = 0; i < root->generics->len; i++) {
        const vhdl_item *item = &g_array_index(root->generics, vhdl_item, i);
        g_auto(GStrv) value = pattern_find(is_top ? given : "", "(?m)^%s=", item->name);
        if (!value && !*item->initial)
            return diag_set(
                error, root->file, 0, "the generic '%s' of '%s' has no default: %s", item->name,
                root->name,
                is_top ? "give it a value with -G"
                       : "Verilog cannot set it, so put a VHDL entity around it that does");
    }
    return true;
}

static bool add_root(vhdl_job *job, const vhdl_unit *root, bool is_top, diag *error) {
    if (!generics_have_values(job, root, is_top, error))
        return false;
    const char *chosen = job->standard;
    g_auto(tool_result) result = describe(job, chosen ? chosen : "08", root, is_top, error);
    if (!result.ok && !chosen) /* it may use a word that 2008 reserves */
        tool_keep_better(&result, describe(job, "93c", root, is_top, error));
    return result.ok ? vhdl_read_dump(result.output, &job->text, root, job->boundaries, error)
                     : refuse(&result, error);
}

static bool in_verilog(const vhdl_job *job, const vhdl_unit *unit) {
    g_auto(GStrv) use = pattern_find(
        job->verilog, "(?-i)(?<![\\w$.])(?<!module )%s(\\s*#|\\s+\\w+\\s*[([])", unit->name);
    return !unit->component && use;
}

/* Leaves `top` NULL if it is Verilog. */
static bool find_top(const vhdl_job *job, const vhdl_unit **top, diag *error) {
    g_autoptr(GPtrArray) names = strings_new();
    bool used = false;
    for (unsigned i = 0; i < job->text.units->len; i++) {
        const vhdl_unit *unit = &g_array_index(job->text.units, vhdl_unit, i);
        g_autofree char *lower = g_ascii_strdown(unit->name, -1);
        used |= in_verilog(job, unit);
        if (!unit->component && !in_verilog(job, unit) &&
            !strings_has(job->text.instantiated, lower))
            strings_add_once(names, unit->name);
    }
    const char *name = job->all->top             ? job->all->top
                       : used || names->len != 1 ? ""
                                                 : strv(names)[0];
    *top = vhdl_find_unit(&job->text, name, false);
    if (*top || (job->all->top ? job->all->verilog->len > 0 : used))
        return true;
    g_autofree char *list = g_strjoinv(", ", strv(names));
    return job->all->top ? diag_set(error, NULL, 0, "the VHDL has no entity '%s'", name)
           : names->len
               ? diag_set(error, NULL, 0,
                          "more than one entity could be the top: choose with --top from %s", list)
               : diag_set(error, NULL, 0, "the VHDL has no entity that could be the top");
}

static bool components_can_cross(const GArray *boundaries, diag *error) {
    for (unsigned b = 0; b < boundaries->len; b++) {
        const vhdl_unit *unit = g_array_index(boundaries, vhdl_boundary, b).unit;
        for (unsigned i = 0; unit->component && i < unit->ports->len; i++)
            if (strcmp(g_array_index(unit->ports, vhdl_item, i).mode, "inout") == 0 &&
                !vhdl_is_pad(unit))
                return diag_set(
                    error, unit->file, 0,
                    "the component '%s' has no entity, and its inout '%s' cannot reach a Verilog "
                    "module: give an entity for it, or make the top the entity beneath the pads",
                    unit->name, g_array_index(unit->ports, vhdl_item, i).name);
    }
    return true;
}

static bool add_proxies(const vhdl_job *job, bool vhdl_top, diag *error) {
    for (unsigned b = 0; b < job->boundaries->len; b++) {
        if (g_array_index(job->boundaries, vhdl_boundary, b).unit->component)
            continue;
        g_autofree char *text = vhdl_proxy(job->boundaries, b, job->verilog, job->text.floats);
        char *path = cached("from_vhdl.sv", text, error);
        if (!path)
            return false;
        g_ptr_array_add(vhdl_top && b == 0 ? job->all->verilog : job->all->libraries, path);
    }
    return true;
}

static cache_key key_files(const GPtrArray *command) {
    GChecksum *sum = digest_start();
    for (char **word = strv(command) + 1; *word; word++)
        digest_file(sum, *word);
    return digest_end(sum);
}

/* A fault found only when a case starts would count against the core. The core's object does not
 * exist yet, so this goes without the link to it. */
static bool compiles(const vhdl_job *job, const GPtrArray *command, diag *error) {
    const char *link = strv(job->files)[1];
    g_autofree char *text = file_read("", link);
    g_autofree char *unlinked = pattern_replace(text ? text : "", "attribute foreign[^;]*;", "");
    g_autofree char *path = cached("ghdl_link.vhd", unlinked, error);
    if (!path)
        return false;
    g_autoptr(GPtrArray) trial = strings_new();
    for (char **word = strv(command); *word; word++)
        strings_add(trial, strcmp(*word, "-r") == 0   ? "-e"
                           : strcmp(*word, link) == 0 ? path
                                                      : *word);
    g_auto(tool_result) result = tool_run(trial, "", NULL);
    return result.ok || refuse(&result, error);
}

static void take_top(vhdl_job *job, const vhdl_boundary *top, vhdl_simulation *out) {
    for (char **generic = strv(job->all->parameters); *generic; generic++)
        g_ptr_array_add(job->overridden,
                        g_ascii_strdown(*generic, (gssize)identifier_length(*generic)));
    g_ptr_array_set_size(job->all->parameters, 0);
    g_free(job->all->top);
    job->all->top = g_strdup(top->unit->name);
    for (unsigned i = 0; i < top->ports->len; i++) {
        const vhdl_port *port = &g_array_index(top->ports, vhdl_port, i);
        g_auto(GStrv) rising = pattern_find(port->subtype, "^\\w+ \\(-?\\d+ to ");
        if (rising)
            strings_add(out->rising, port->declared->name);
    }
}

static bool prepare(vhdl_job *job, vhdl_simulation *out, diag *error) {
    const vhdl_unit *top = NULL;
    if (!read_sources(job, error) || !find_top(job, &top, error) ||
        (top && !add_root(job, top, true, error)))
        return false;
    if (top)
        take_top(job, &g_array_index(job->boundaries, vhdl_boundary, 0), out);
    for (unsigned i = 0; i < job->text.units->len; i++) {
        const vhdl_unit *unit = &g_array_index(job->text.units, vhdl_unit, i);
        if (unit != top && in_verilog(job, unit) && !add_root(job, unit, false, error))
            return false;
    }
    if (!job->boundaries->len)
        return true;
    if (!components_can_cross(job->boundaries, error) || !add_proxies(job, top != NULL, error) ||
        !(out->command = start_command(job, job->boundaries, "work", VHDL_TOP, error)))
        return false;
    bool ok = compiles(job, out->command, error);
    strings_split(out->command, run_flags, " ");
    out->files = key_files(out->command);
    return ok;
}

bool vhdl_prepare(sources *all, vhdl_simulation *out, diag *error) {
    *out = (vhdl_simulation){.rising = strings_new()};
    if (!all->vhdl->len)
        return true;
    g_setenv("GHDL_BACKEND", "mcode", TRUE); /* for Debian's script, which chooses among them */
    const char *version = tool_identity(TOOL_GHDL, error);
    if (version && (strstr(version, "llvm code generator") || strstr(version, "GCC back-end")))
        return diag_set(error, NULL, 0,
                        "VHDL needs GHDL's mcode back end: install the package ghdl-mcode, or name "
                        "it in $GHDL");
    g_autoptr(GPtrArray) ghdl = version ? tool_command(TOOL_GHDL, error) : NULL;
    g_autoptr(GPtrArray) libraries = strings_new(), overridden = strings_new(),
                         files = strings_new();
    g_autoptr(GArray) boundaries = vhdl_boundaries_new();
    vhdl_job job = {all,   vhdl_text_new(), ghdl, libraries, overridden,
                    files, boundaries,      NULL, NULL};
    bool ok = ghdl && prepare(&job, out, error);
    vhdl_text_free(&job.text);
    g_free(job.verilog);
    return ok;
}

bool vhdl_unchanged(const vhdl_simulation *simulation) {
    return strcmp(key_files(simulation->command).hex, simulation->files.hex) == 0;
}

void vhdl_simulation_free(vhdl_simulation *simulation) {
    g_clear_pointer(&simulation->command, g_ptr_array_unref);
    g_clear_pointer(&simulation->rising, g_ptr_array_unref);
}
