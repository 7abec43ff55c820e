#include "compile/compile.h"

#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "compile/rewrite.h"
#include "compile/verilate.h"
#include "system/files.h"
#include "system/paths.h"
#include "system/tools.h"

static const char common_flags[] = "-std=gnu++17 -w -pipe -fPIC -fvisibility=hidden -pthread";
static const char core_flags[] =
    "-O1 -DSHIM_MODEL=Vcore -DSHIM_BUNDLED=0 -DSHIM_CREATE=" COMPILE_ENTRY;
static const char link_flags[] = "-shared -s -Wl,-z,defs -Wl,-Bsymbolic";

static const char *const shim_files[] = {
    "tb/dut/shim/shim.cpp",    "tb/dut/shim/runtime.cpp", "tb/dut/shim/coverage.cpp",
    "tb/dut/shim/runtime.h",   "tb/dut/shim/setup.h",     "tb/dut/shim/rest.h",
    "tb/dut/shim/ghdl_link.c", "tb/dut/shim/hosted.h",    "tb/dut/dut.h",
    "tb/dut/shim/trace.cpp",   "tb/dut/shim/trace.h",     "tb/dut/shim/trace_box.h",
    "c_model/include/lc75.h"};

typedef struct {
    const core_request *request;
    const survey *taken;
    const char *wrapper;
    char *bench;     /* the folder tb */
    cache_key tools; /* of the tools, their flags and the shim */
    bool clang, silent;
    GPtrArray *compiler; /* the start of every command */
    char *ready; /* the folder of parts that came with this program, if they suit the tools */
} build;

/* What every core shares, and so is compiled once. */
typedef struct {
    const char *kind, *source, *product, *flags;
    bool coverage;
    const build *job;
} shared_part;

static const shared_part runtime = {"runtime", "runtime.cpp", "runtime.o", "-O0 -c", false, NULL};
static const shared_part counters = {"coverage", "coverage.cpp", "coverage.o",
                                     "-O0 -c",   true,           NULL};

static const shared_part tracer = {"trace", "trace.cpp", "trace.o", "-O1 -c", false, NULL};
static const shared_part ghdl_link = {
    "ghdl", "ghdl_link.c", "ghdl_link.o", "-O2 -c -x c -std=gnu11", false, NULL};

static bool key_tools(build *job, diag *error) {
    const char *verilator = tool_identity(TOOL_VERILATOR, error);
    const char *compiler = verilator ? tool_identity(TOOL_CXX, error) : NULL;
    bool ok = compiler != NULL;
    GChecksum *sum = digest_start();
    const char *texts[] = {verilator,  compiler,   common_flags,
                           core_flags, link_flags, verilate_model_flags};
    for (size_t i = 0; ok && i < COUNT_OF(texts); i++)
        digest_text(sum, texts[i]);
    for (size_t i = 0; ok && i < COUNT_OF(shim_files); i++) {
        g_autofree char *path = paths_data(shim_files[i], error);
        ok = path != NULL;
        if (ok)
            digest_file(sum, path);
    }
    job->tools = digest_end(sum);
    job->clang = ok && strstr(compiler, "clang");
    return ok;
}

/* scripts/make/dut.mk writes tools.txt. The compiler's first word is the name it was called by. */
static char *find_ready_parts(const char *verilator_root) {
    diag ignored;
    g_autofree char *folder = paths_data("runtime", &ignored);
    g_autofree char *stated = folder ? file_read(folder, "tools.txt") : NULL;
    const char *compiler = strchr(tool_identity(TOOL_CXX, &ignored), '\n');
    compiler += strcspn(compiler, " ");
    compiler += *compiler == ' ';
    g_autofree char *actual = g_strdup_printf(
        "%s%s/include\n%.*s\n", strchr(tool_identity(TOOL_VERILATOR, &ignored), '\n') + 1,
        verilator_root, (int)strcspn(compiler, "\n"), compiler);
    const char *chosen = g_getenv("CXX");
    bool has_options = chosen && strstr(chosen, " -");
    return g_strcmp0(stated, actual) == 0 && !has_options ? g_steal_pointer(&folder) : NULL;
}

static bool prepare_compiler(build *job, diag *error) {
    g_autofree char *model_include = paths_data("c_model/include", error);
    g_autoptr(GPtrArray) verilator = tool_command(TOOL_VERILATOR, error);
    job->bench = paths_data("tb", error);
    job->compiler = tool_command(TOOL_CXX, error);
    if (!job->bench || !model_include || !job->compiler || !verilator)
        return false;
    g_auto(tool_result) root = tool_run(verilator, "--getenv VERILATOR_ROOT", NULL);
    strings_split(job->compiler, common_flags, " ");
    strings_addf(job->compiler, "-I%s", job->bench);
    strings_addf(job->compiler, "-I%s", model_include);
    strings_addf(job->compiler, "-I%s/include", g_strchomp(root.output));
    strings_addf(job->compiler, "-I%s/include/vltstd", root.output);
    job->ready = find_ready_parts(root.output);
    return true;
}

static GPtrArray *start_command(const build *job, const char *flags, bool coverage) {
    GPtrArray *command = strings_new();
    strings_add_all(command, job->compiler);
    strings_split(command, flags, " ");
    strings_addf(command, "-DVM_COVERAGE=%d", coverage);
    return command;
}

static bool run_compiler(const build *job, GPtrArray *command, const char *folder,
                         const char *output, diag *error) {
    strings_add(command, "-o");
    g_auto(tool_result) result = tool_run(command, output, folder);
    if (!result.ok && !job->silent)
        fputs(result.messages, stderr);
    return result.ok || diag_set(error, NULL, 0, "the C++ compiler could not build the core");
}

static bool fill_part(const char *folder, void *context, diag *error) {
    const shared_part *part = context;
    g_autoptr(GPtrArray) command = start_command(part->job, part->flags, part->coverage);
    strings_addf(command, "%s/dut/shim/%s", part->job->bench, part->source);
    return run_compiler(part->job, command, folder, part->product, error);
}

/* Adds the part's path to `paths`. */
static bool get_part(const build *job, shared_part part, GPtrArray *paths, diag *error) {
    g_autofree char *ready = job->ready ? g_build_filename(job->ready, part.product, NULL) : NULL;
    if (ready && is_file(ready)) {
        strings_add(paths, ready);
        return true;
    }
    part.job = job;
    GChecksum *sum = digest_start();
    digest_text(sum, job->tools.hex);
    digest_text(sum, part.coverage ? "coverage" : "");
    cache_recipe recipe = {part.kind, digest_end(sum), part.product, fill_part, &part};
    char *path = cache_get(&recipe, error);
    if (path)
        g_ptr_array_add(paths, path);
    return path != NULL;
}

static bool get_runtime(const build *job, GPtrArray *objects, diag *error) {
    return get_part(job, runtime, objects, error) &&
           (!job->request->coverage || get_part(job, counters, objects, error)) &&
           (!job->request->traced || get_part(job, tracer, objects, error)) &&
           (!job->taken->vhdl.command || get_part(job, ghdl_link, objects, error));
}

/* Only for speed: the runtime compiles beside the core. Asking for it later waits for this. */
static pid_t start_runtime(build *job) {
    pid_t child = fork();
    if (child == 0) {
        diag ignored;
        g_autoptr(GPtrArray) objects = strings_new();
        job->silent = true;
        get_runtime(job, objects, &ignored);
        _exit(0);
    }
    return child;
}

/* Precompiling the header takes as long as reading it three times, so a first build does not,
 * nor the traced one that may follow it. */
static bool is_first_build(const build *job) {
    GChecksum *sum = digest_start();
    digest_text(sum, job->tools.hex);
    digest_text(sum, job->request->coverage ? "coverage" : "");
    digest_text(sum, job->request->traced ? "traced" : ""); /* it follows the first failure */
    cache_key key = digest_end(sum);
    g_autofree char *seen = cache_read_note(key);
    cache_write_note(key, "");
    return !seen;
}

/* GCC takes DIR/NAME.gch for an included NAME, and falls back on the header if it cannot. */
static bool add_precompiled_header(const build *job, GPtrArray *command, diag *error) {
    shared_part header = {
        "header", "runtime.h", "runtime.h.gch", "-O1 -x c++-header", job->request->coverage, NULL};
    g_autoptr(GPtrArray) paths = strings_new();
    if (job->clang || job->request->traced || is_first_build(job))
        return true;
    if (!get_part(job, header, paths, error))
        return false;
    g_autofree char *folder = g_path_get_dirname(strv(paths)[0]);
    strings_addf(command, "-I%s", folder);
    strings_addf(command, "-I%s/dut/shim", job->bench);
    strings_split(command, "-include runtime.h", " ");
    return true;
}

static bool compile_model(const build *job, const char *work, diag *error) {
    g_autoptr(GPtrArray) command = start_command(job, core_flags, job->request->coverage);
    if (!add_precompiled_header(job, command, error))
        return false;
    strings_split(command, job->request->traced ? "-I. -c -DVM_TRACE" : "-I. -c", " ");
    strings_addf(command, "%s/dut/shim/shim.cpp", job->bench);
    if (run_compiler(job, command, work, "core.o", error))
        return true;
    g_autofree char *unpacked = rewrite_unpacked_struct(&job->taken->core);
    return unpacked &&
           diag_set(error, NULL, 0,
                    "the C++ compiler could not build the core\n  Verilator mishandles "
                    "unpacked structs that hold arrays, and the first struct is at %s. "
                    "Declare each 'packed', with its arrays' ranges before their names.",
                    unpacked);
}

static bool link_core(const build *job, const char *work, const char *folder, diag *error) {
    g_autoptr(GPtrArray) command = start_command(job, link_flags, false);
    strings_addf(command, "%s/core.o", work);
    if (!get_runtime(job, command, error))
        return false;
    return run_compiler(job, command, folder, "core.so", error);
}

static bool fill_core(const char *folder, void *context, diag *error) {
    build *job = context;
    const survey *taken = job->taken;
    if (!job->request->quiet)
        fprintf(stderr, "building %s%s\n", strv(taken->core.tops)[0],
                job->request->traced ? " to show its signals" : "");
    model_options options = {job->wrapper, taken->verilog_2005, job->request->coverage,
                             job->request->traced, &taken->core};
    g_auto(scratch_folder) work = cache_scratch(error);
    bool ok = work && prepare_compiler(job, error) &&
              verilate_model(&taken->all, &options, work, error) && survey_holds(taken, error);
    if (ok) {
        pid_t helper = start_runtime(job);
        ok = compile_model(job, work, error) && link_core(job, work, folder, error);
        if (helper > 0)
            waitpid(helper, NULL, 0);
    }
    return ok;
}

char *compile_core(const core_request *request, const survey *taken, const char *wrapper,
                   diag *error) {
    build job = {.request = request, .taken = taken, .wrapper = wrapper};
    if (!key_tools(&job, error))
        return NULL;
    GChecksum *sum = digest_start();
    digest_text(sum, job.tools.hex);
    digest_text(sum, taken->key.hex);
    digest_text(sum, wrapper);
    if (taken->core.untraced)
        digest_moment(sum);
    digest_text(sum, request->coverage ? "coverage" : "");
    digest_text(sum, request->traced ? verilate_trace_flags : "");
    cache_recipe recipe = {"core", digest_end(sum), "core.so", fill_core, &job};
    char *path = cache_get(&recipe, error);
    free(job.bench);
    free(job.ready);
    g_clear_pointer(&job.compiler, g_ptr_array_unref);
    return path;
}
