#include "compile/sources.h"

#include <errno.h>
#include <unistd.h>

#include "compile/patterns.h"
#include "system/files.h"

static bool has_extension(const char *path, const char *choices) {
    g_auto(GStrv) found = pattern_find(path, "\\.(%s)$", choices);
    return found != NULL;
}

bool sources_add_file(sources *all, const char *path, origin from) {
    const char *fault = NULL;
    if (access(path, R_OK) != 0)
        fault = strerror(errno);
    else if (is_folder(path))
        fault = "it is a folder: name each file, or list them for -f";
    else if (!is_file(path))
        fault = "it is not an ordinary file";
    else if (has_extension(path, "c|cc|cpp|cxx|sp|o|a|so"))
        fault = "it is not Verilog, SystemVerilog or VHDL";
    if (fault)
        return diag_set(from.error, from.file, from.line, "cannot use '%s': %s", path, fault);

    GPtrArray *list = has_extension(path, "vhd|vhdl|vho") ? all->vhdl : all->verilog;
    for (char **known = strv(list); *known; known++)
        if (same_file(*known, path))
            return true;
    strings_addf(list, "%s%s", *path == '-' ? "./" : "", path);
    return true;
}

/* A later value replaces an earlier one. */
static void set_named(GPtrArray *list, const char *item) {
    size_t length = identifier_length(item);
    for (char **old = strv(list); *old; old++) {
        if (identifier_length(*old) == length && strncmp(*old, item, length) == 0) {
            g_free(*old);
            *old = g_strdup(item);
            return;
        }
    }
    strings_add(list, item);
}

bool sources_add_define(sources *all, const char *define, origin from) {
    size_t length = identifier_length(define);
    if (!length || (define[length] && define[length] != '='))
        return diag_set(from.error, from.file, from.line,
                        "a define is NAME or NAME=VALUE, not '%s'", define);
    set_named(all->defines, define);
    return true;
}

bool sources_add_parameter(sources *all, const char *parameter, origin from) {
    size_t length = identifier_length(parameter);
    if (!length || parameter[length] != '=' || !parameter[length + 1])
        return diag_set(from.error, from.file, from.line, "a parameter is NAME=VALUE, not '%s'",
                        parameter);
    set_named(all->parameters, parameter);
    return true;
}

static bool add_file_or_list(sources *all, const char *path, origin from) {
    return has_extension(path, "f") ? sources_add_list(all, path, from.error)
                                    : sources_add_file(all, path, from);
}

static bool add_list(sources *all, const char *path, origin from) {
    return sources_add_list(all, path, from.error);
}

static bool add_include(sources *all, const char *path, origin from) {
    if (!is_folder(path))
        return diag_set(from.error, from.file, from.line, "-I: '%s' is not a folder", path);
    strings_add_once(all->includes, path);
    return true;
}

static bool add_each(sources *all, const argument_list *list,
                     bool (*add)(sources *, const char *, origin), diag *error) {
    for (size_t i = 0; i < list->count; i++)
        if (!add(all, list->items[i], (origin){.error = error}))
            return false;
    return true;
}

/* In an order that lets the command line override a list. */
bool sources_gather(const core_request *request, sources *out, diag *error) {
    *out = sources_new();
    if (!add_each(out, &request->includes, add_include, error) ||
        !add_each(out, &request->lists, add_list, error) ||
        !add_each(out, &request->files, add_file_or_list, error) ||
        !add_each(out, &request->defines, sources_add_define, error) ||
        !add_each(out, &request->parameters, sources_add_parameter, error))
        return false;
    if (request->top) {
        free(out->top);
        out->top = xstrdup(request->top);
    }
    if (out->top && (!*out->top || identifier_length(out->top) != strlen(out->top)))
        return diag_set(error, NULL, 0, "--top wants the name of a module, not '%s'", out->top);
    if (!out->verilog->len && !out->vhdl->len)
        return diag_set(error, NULL, 0, "no source file is named: use --rtl FILE or -f LIST");
    return true;
}

char *sources_verilog_text(const sources *all) {
    g_autoptr(GPtrArray) files = strings_new();
    strings_add_all(files, all->verilog);
    strings_add_all(files, all->libraries);
    g_autoptr(GString) whole = g_string_new("");
    for (char **file = strv(files); *file; file++) {
        g_autofree char *text = file_read("", *file);
        g_string_append_printf(whole, "%s\n", text ? text : "");
    }
    return pattern_replace(whole->str, "\"[^\"\\n]*\"|//[^\\n]*|/\\*.*?\\*/", " ");
}

sources sources_new(void) {
    return (sources){strings_new(), strings_new(), strings_new(), strings_new(),
                     strings_new(), strings_new(), strings_new(), NULL};
}

void sources_free(sources *all) {
    GPtrArray *lists[] = {all->verilog,    all->vhdl,    all->libraries, all->includes,
                          all->extensions, all->defines, all->parameters};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        g_ptr_array_unref(lists[i]);
    free(all->top);
}

void core_request_free(core_request *request) {
    argument_list *lists[] = {&request->files,   &request->lists,      &request->includes,
                              &request->defines, &request->parameters, &request->settings,
                              &request->waivers};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        free((void *)lists[i]->items);
        *lists[i] = (argument_list){0};
    }
}
