#include "compile/user_core.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "compile/compile.h"
#include "dut/hosted.h"
#include "pinmap/hookup.h"
#include "pinmap/starter_map.h"
#include "sim/sim.h"
#include "system/files.h"
#include "system/paths.h"
#include "types/masks.h"
#include "types/waiver.h"

enum { MAX_MAP_LINE = 16384 };

typedef struct {
    dut_type type; /* first, so that the one leads to the other */
    dut_setup setup;
    GPtrArray *unchecked, *files;
    vhdl_simulation vhdl;
    char *object;
} user_core;

static bool read_map(hookup *wires, const char *path) {
    text_reader *reader = text_open(path, MAX_MAP_LINE, wires->error);
    if (!reader)
        return false;
    bool ok = hookup_read_map(wires, reader, path);
    text_close(reader);
    return ok;
}

static bool wire_up(hookup *wires, const core_request *request) {
    if (request->map && !read_map(wires, request->map))
        return false;
    wires->file = NULL;
    for (size_t i = 0; i < request->settings.count; i++)
        if (!hookup_set(wires, request->settings.items[i]))
            return false;
    wires->file = request->map;
    return hookup_finish(wires);
}

/* It is never closed: its thread-local objects outlive any core. */
static dut_create *open_object(const char *path, diag *error) {
    void *object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    dut_create *create = object ? (dut_create *)dlsym(object, COMPILE_ENTRY) : NULL;
    if (!create)
        diag_set(error, NULL, 0,
                 "cannot load the built core: %s\n  Remove it, or set LC75SIM_CACHE "
                 "to a folder from which programs may run.",
                 dlerror());
    return create;
}

/* `type` may be a copy, but its context is the original's. */
static dut *create_in_ghdl(const dut_type *type, uint32_t seed) {
    const user_core *core =
        (const user_core *)((const char *)type->context - offsetof(user_core, setup));
    const char *refusal =
        vhdl_unchanged(&core->vhdl) ? NULL : "a VHDL file changed during the run: run again";
    g_autoptr(GPtrArray) command = strings_new();
    strings_add_all(command, core->vhdl.command);
    if (*core->setup.ghdl_wave)
        strings_addf(command, "--wave=%s", core->setup.ghdl_wave);
    return hosted_create(strv(command), core->object, refusal, type, seed);
}

/* "SB_HFOSC, SB_IO", or "". */
static char *vendor_blocks(const design *core) {
    diag ignored;
    g_autofree char *models = paths_data(VENDOR_MODELS, &ignored);
    g_autoptr(GPtrArray) names = strings_new();
    for (char **file = strv(core->files); models && *file; file++) {
        g_autofree char *folder = g_path_get_dirname(*file);
        const char *name = basename(*file);
        if (same_file(folder, models) && !g_str_has_prefix(name, "lc75sim_"))
            g_ptr_array_add(names, g_strndup(name, identifier_length(name)));
    }
    return g_strjoinv(", ", strv(names));
}

static const dut_type *load_wired(const core_request *request, survey *taken, const hookup *wires,
                                  diag *error) {
    g_autofree char *blocks = vendor_blocks(&taken->core);
    g_autofree char *module = hookup_wrapper(wires, taken->all.parameters);
    /* Verilator reads the bundled models after the wrapper, so they see this. */
    g_autofree char *wrapper =
        *blocks ? g_strdup_printf("`define LC75SIM_CLOCK_HZ 64'd%" G_GUINT64_FORMAT "\n%s",
                                  wires->clock_hz, module)
                : g_strdup(module);
    g_autofree char *path = compile_core(request, taken, wrapper, error);
    dut_create *create = path ? open_object(path, error) : NULL;
    if (!create)
        return NULL;
    user_core *core = xcalloc(1, sizeof *core);
    core->type = (dut_type){
        .name = xstrdup(strv(taken->core.tops)[0]), .create = create, .context = &core->setup};
    if (taken->vhdl.command) {
        core->type.create = create_in_ghdl;
        core->object = g_steal_pointer(&path);
        core->vhdl = taken->vhdl;
        taken->vhdl = (vhdl_simulation){0};
    }
    ps_t usual = period_of(wires->clock_hz ? wires->clock_hz : SIM_DEFAULT_CLOCK_HZ);
    hookup_describe(wires, request->clock_ps ? request->clock_ps : usual, &core->type);
    core->files = g_ptr_array_ref(taken->core.files);
    core->unchecked = hookup_unchecked(wires);
    if (*blocks)
        strings_addf(core->unchecked, "the vendor's own %s: lc75sim's model stands in", blocks);
    memcpy(core->setup.settings, wires->settings, sizeof wires->settings);
    return &core->type;
}

static bool read_waivers(const core_request *request, unsigned *waived, diag *error) {
    for (size_t i = 0; i < request->waivers.count; i++)
        if (!waiver_add(waived, request->chip, request->waivers.items[i], NULL, 0, error))
            return false;
    return true;
}

/* With those of the pin map, they lead the list of what is not checked. */
static bool add_waivers(user_core *core, const core_request *request, unsigned waived,
                        diag *error) {
    core->type.waived |= waived;
    int place = 0;
    for (unsigned rest = core->type.waived; rest; rest &= rest - 1)
        g_ptr_array_insert(
            core->unchecked, place++,
            g_strdup_printf("waived %s: %s", waiver_name(rest), waiver_effect(rest)));
    if (request->exact && bits_any(&core->type.lit_mask))
        strings_add(core->unchecked, "the lit cells: only conformance mode judges them");
    return !request->exact || !core->type.waived ||
           diag_set(error, NULL, 0, "--exact judges everything, so it cannot waive %s",
                    waiver_name(core->type.waived));
}

const dut_type *user_core_load(const core_request *request, diag *error) {
    survey taken;
    hookup wires = {0};
    const dut_type *type = NULL;
    unsigned waived = 0;
    if (!read_waivers(request, &waived, error))
        return NULL;
    if (survey_take(request, &taken, error)) {
        hookup_start(&wires, request->chip, &taken.core, error);
        if (wire_up(&wires, request))
            type = load_wired(request, &taken, &wires, error);
    }
    hookup_free(&wires);
    survey_free(&taken);
    if (!type || add_waivers((user_core *)type, request, waived, error))
        return type;
    user_core_free(type);
    return NULL;
}

void user_core_free(const dut_type *core) {
    if (!core || core->bundled)
        return;
    user_core *loaded = (user_core *)core;
    free((void *)core->name);
    free((void *)loaded->setup.coverage_folder);
    g_ptr_array_unref(loaded->unchecked);
    g_ptr_array_unref(loaded->files);
    vhdl_simulation_free(&loaded->vhdl);
    free(loaded->object);
    free(loaded);
}

void user_core_cover_into(const dut_type *core, const char *folder) {
    dut_setup *setup = core->context;
    free((void *)setup->coverage_folder);
    setup->coverage_folder = folder ? absolute_path(folder) : NULL;
}

/* GHDL's process must be able to open it too. */
static void name_open_file(char *path, size_t size, int file) {
    *path = '\0';
    if (file >= 0)
        snprintf(path, size, "/proc/%d/fd/%d", (int)getpid(), file);
}

void user_core_trace_into(const dut_type *core, int box, int ghdl_wave) {
    dut_setup *setup = core->context;
    name_open_file(setup->trace_box, sizeof setup->trace_box, box);
    name_open_file(setup->ghdl_wave, sizeof setup->ghdl_wave,
                   user_core_has_vhdl(core) ? ghdl_wave : -1);
}

bool user_core_has_vhdl(const dut_type *core) { return ((const user_core *)core)->vhdl.command; }

const char *const *user_core_files(const dut_type *core) {
    return (const char *const *)((const user_core *)core)->files->pdata;
}

const char *const *dut_unchecked(const dut_type *core) {
    static const char *const none[] = {NULL};
    return core->bundled ? none : (const char *const *)((const user_core *)core)->unchecked->pdata;
}

char *user_core_starter_map(const core_request *request, diag *error) {
    survey taken;
    char *text = survey_take(request, &taken, error)
                     ? starter_map(request->chip, &taken.core, taken.vhdl.rising)
                     : NULL;
    survey_free(&taken);
    return text;
}
