#include "compile/vhdl.h"

#include <stdio.h>

#include "compile/cache.h"
#include "system/files.h"
#include "system/tools.h"

/* Vendors' tools accept more than the standard does, and ignore assertions. */
static const char synth_flags[] =
    "--synth -C -frelaxed -fsynopsys -fexplicit --latches --no-formal";

typedef struct {
    sources *all;
    const char *work; /* an empty library, in place of any that is in the user's folder */
    const char *standard;
    bool is_top;
} synthesis;

static tool_result run_ghdl(const synthesis *job, GPtrArray *command, const char *entity) {
    strings_add_all(command, job->all->vhdl);
    strings_add(command, "-e");
    if (entity)
        strings_add(command, entity);
    return tool_run(command, "", NULL);
}

static tool_result synthesize(const synthesis *job, const GPtrArray *ghdl, const char *entity,
                              const char *language) {
    g_autoptr(GPtrArray) command = strings_new();
    strings_add_all(command, ghdl);
    strings_split(command, synth_flags, " ");
    strings_addf(command, "--std=%s", job->standard);
    strings_addf(command, "--workdir=%s", job->work);
    strings_addf(command, "--out=%s", language);
    for (size_t i = 0; job->is_top && i < job->all->parameters->len; i++)
        strings_addf(command, "-g%s", strv(job->all->parameters)[i]);
    return run_ghdl(job, command, entity);
}

static char *to_verilog(synthesis *job, const GPtrArray *ghdl, const char *entity, diag *error) {
    job->standard = "08";
    tool_result verilog = synthesize(job, ghdl, entity, "verilog"), vhdl = {0};
    if (!verilog.ok) { /* it may use a word that 2008 reserves */
        job->standard = "93c";
        tool_keep_better(&verilog, synthesize(job, ghdl, entity, "verilog"));
    }
    if (verilog.ok)
        vhdl = synthesize(job, ghdl, entity, "vhdl");
    char *text = vhdl.ok ? vhdl_repair(verilog.output, vhdl.output, error) : NULL;
    if (!vhdl.ok) {
        fputs(verilog.ok ? vhdl.messages : verilog.messages, stderr);
        diag_set(error, NULL, 0, "GHDL could not synthesize the core%s",
                 entity ? "" : " (--top chooses its entity)");
    }
    tool_result_free(&verilog);
    tool_result_free(&vhdl);
    return text;
}

static bool fill_netlist(const char *folder, void *text, diag *error) {
    return file_write(folder, "from_vhdl.sv", text, error);
}

/* The last module is the entity that was asked for, in the letter case of its declaration. */
static char *last_module(const char *verilog) {
    const char *last = verilog;
    for (const char *at = verilog; (at = strstr(at, "\nmodule \\")); at++)
        last = at + 1;
    last += strcspn(last, "\\");
    last += *last != '\0';
    return xasprintf("%.*s", (int)strcspn(last, " \n"), last);
}

static bool add_entity(synthesis *job, const GPtrArray *ghdl, const char *entity, diag *error) {
    char *text = to_verilog(job, ghdl, entity, error);
    if (!text)
        return false;
    GChecksum *sum = digest_start();
    digest_text(sum, text);
    cache_recipe recipe = {"vhdl", digest_end(sum), "from_vhdl.sv", fill_netlist, text};
    char *path = cache_get(&recipe, error);
    if (path)
        strings_add(job->is_top ? job->all->verilog : job->all->libraries, path);
    if (job->is_top) {
        free(job->all->top);
        job->all->top = last_module(text);
        g_ptr_array_set_size(job->all->parameters, 0);
    }
    free(path);
    free(text);
    return path != NULL;
}

/* Adds the word that follows each `keyword`, in any letter case. */
static void names_after(const char *keyword, const GPtrArray *files, GPtrArray *names) {
    for (size_t i = 0; i < files->len; i++) {
        char *text = file_read("", strv(files)[i]);
        for (const char *at = text; at && (at = strcasestr(at, keyword));) {
            at += strlen(keyword);
            const char *name = at + strspn(at, " \t\r\n");
            if (name > at && name[identifier_length(name)] != '.')
                strings_addf(names, "%.*s", (int)identifier_length(name), name);
        }
        free(text);
    }
}

/* True if the name starts an instance: "name u1 (" or "name #(". */
static bool instantiates(const char *verilog, const char *name) {
    for (const char *at = verilog; *at; at++) {
        size_t length = identifier_length(at);
        if (g_str_has_prefix(at, "//")) {
            at += strcspn(at, "\n") - 1;
        } else if (length) {
            const char *next = at + length + strspn(at + length, " \t\r\n");
            const char *after = next + identifier_length(next);
            after += strspn(after, " \t\r\n");
            if (length == strlen(name) && g_str_has_prefix(at, name) &&
                (*next == '#' || (after > next && *after == '(')))
                return true;
            at += length - 1;
        }
    }
    return false;
}

static void find_instantiated(const sources *all, const GPtrArray *entities, GPtrArray *used) {
    for (size_t i = 0; i < all->verilog->len; i++) {
        char *text = file_read("", strv(all->verilog)[i]);
        for (size_t j = 0; text && j < entities->len; j++)
            if (instantiates(text, strv(entities)[j]))
                strings_add_once(used, strv(entities)[j]);
        free(text);
    }
}

static bool top_is_vhdl(const sources *all, const GPtrArray *entities, const GPtrArray *used) {
    if (!all->top || !all->verilog->len)
        return !used->len;
    for (size_t i = 0; i < entities->len; i++)
        if (strcasecmp(all->top, strv(entities)[i]) == 0)
            return true;
    return false;
}

bool vhdl_translate(sources *all, diag *error) {
    if (!all->vhdl->len)
        return true;
    g_autoptr(GPtrArray) ghdl = tool_command(TOOL_GHDL, error), entities = strings_new(),
                         used = strings_new();
    g_auto(scratch_folder) work = ghdl ? cache_scratch(error) : NULL;
    names_after("entity", all->vhdl, entities);
    find_instantiated(all, entities, used);
    bool ok = work != NULL, vhdl_top = top_is_vhdl(all, entities, used);
    synthesis job = {.all = all, .work = work};
    for (size_t i = 0; ok && i < used->len; i++)
        ok = add_entity(&job, ghdl, strv(used)[i], error);
    job.is_top = true;
    ok = ok && (!vhdl_top || add_entity(&job, ghdl, all->top, error));
    return ok;
}
