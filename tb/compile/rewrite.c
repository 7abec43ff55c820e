#include "compile/rewrite.h"

#include <errno.h>
#include <unistd.h>

#include "compile/floats.h"
#include "compile/inner_clock.h"
#include "compile/interface_ports.h"
#include "compile/patterns.h"
#include "compile/power_resets.h"
#include "system/files.h"
#include "system/tools.h"

/* Answers each `read "FILE"` of --pipe-filter. N.source is a link to the file that N.fixed is for.
 */
static const char filter[] = "while read -r _ file; do\n"
                             "    file=${file#?} && file=${file%?}\n"
                             "    for link in *.source; do\n"
                             "        [ \"$file\" -ef \"$link\" ] && file=${link%.*}.fixed\n"
                             "    done\n"
                             "    echo \"Content-Length: $(wc -c <\"$file\")\" && cat <\"$file\"\n"
                             "done\n";

static bool save_fixed(const char *path, const char *fixed, const char *folder, unsigned number,
                       diag *error) {
    g_autofree char *name = g_strdup_printf("%u.fixed", number);
    g_autofree char *link = g_strdup_printf("%s/%u.source", folder, number);
    g_autofree char *target = absolute_path(path);
    if (symlink(target, link) != 0)
        return diag_set(error, folder, 0, "cannot make a link in the cache: %s", strerror(errno));
    return file_write(folder, name, fixed, error);
}

static bool save_changed(const GPtrArray *files, const char *folder, GPtrArray *command,
                         diag *error) {
    unsigned count = 0;
    for (unsigned i = 0; i < files->len; i++) {
        const verilog_file *file = files->pdata[i];
        if (file->changed && !save_fixed(file->path, file->text, folder, count++, error))
            return false;
    }
    if (!count)
        return true;
    strings_add(command, "--pipe-filter");
    strings_add(command, "sh filter.sh");
    return file_write(folder, "filter.sh", filter, error);
}

/* None, unless one of them holds `sign`: most designs need not be taken apart. */
static GPtrArray *read_files(const GPtrArray *paths, const char *sign) {
    g_autoptr(GPtrArray) texts = strings_new();
    bool found = false;
    for (char **path = strv(paths); *path; path++) {
        char *text = file_read("", *path);
        g_auto(GStrv) match = text && !found ? pattern_find(text, "%s", sign) : NULL;
        found |= match != NULL;
        g_ptr_array_add(texts, text ? text : g_strdup(""));
    }
    GPtrArray *files = g_ptr_array_new_with_free_func(verilog_free);
    for (unsigned i = 0; found && i < paths->len; i++)
        g_ptr_array_add(files, verilog_new(strv(paths)[i], g_strdup(strv(texts)[i])));
    return files;
}

bool rewrite_for_ports(const sources *all, const char *folder, GPtrArray *command, diag *error) {
    g_autoptr(GPtrArray) paths = strings_new();
    strings_add_all(paths, all->verilog);
    strings_add_all(paths, all->libraries);
    g_autoptr(GPtrArray) files = read_files(paths, "\\b(endinterface|highz[01])\\b");
    for (unsigned i = 0; i < files->len; i++)
        floats_from_strengths(files->pdata[i]);
    return interface_ports_open(files, all->top, error) &&
           save_changed(files, folder, command, error);
}

bool rewrite_find_clock(design *core, diag *error) {
    g_autoptr(GPtrArray) files =
        read_files(core->files, "lc75sim_wrapper|#\\s*[\\w`]|#\\s*\\([^.]");
    return core->tops->len != 1 ||
           inner_clock_connect(files, strv(core->tops)[0], &core->makes_clock, error);
}

/* Each file that was named to Verilator lies between "`line 1 "NAME" 1" and a line like it with 2.
 * Those that it includes nest inside. */
static GPtrArray *split_output(const char *output, const char *folder, GPtrArray *entered) {
    GPtrArray *files = g_ptr_array_new_with_free_func(verilog_free);
    const char *start = output;
    unsigned depth = 0, outer = 0;
    for (const char *at = output; (at = strstr(at, "`line ")); at += strcspn(at, "\n")) {
        const char *end = at + strcspn(at, "\n"), *quote = memchr(at, '"', (size_t)(end - at));
        if (!quote || end - quote < 4 || (at > output && at[-1] != '\n'))
            continue;
        if (end[-1] == '1') {
            g_autofree char *name = g_strndup(quote + 1, (size_t)(end - quote - 4));
            g_ptr_array_add(entered,
                            *name == '/' ? g_strdup(name) : g_build_filename(folder, name, NULL));
            if (!depth++) {
                start = at;
                outer = entered->len - 1;
            }
        } else if (end[-1] == '2' && depth && !--depth) {
            verilog_file *file =
                verilog_new(strv(entered)[outer], g_strndup(start, (size_t)(at - start)));
            file->changed = true;
            g_ptr_array_add(files, file);
        }
    }
    return files;
}

/* The files with their macros and includes expanded, or NULL. Verilator does not look for modules
 * then, so the files that it found for itself are named in a second run. */
static GPtrArray *preprocess(const GPtrArray *raw, const GPtrArray *command, aliases *links) {
    const char *folder = links->home;
    g_autoptr(GPtrArray) whole = strings_new();
    strings_add_all(whole, command);
    for (bool again = false;; again = true) {
        g_autoptr(GPtrArray) entered = strings_new();
        g_auto(tool_result) result = tool_run(whole, "-E", folder);
        if (!result.ok)
            return NULL;
        g_autoptr(GPtrArray) files = split_output(result.output, folder, entered);
        for (unsigned i = 0; !again && i < raw->len; i++) {
            const verilog_file *file = raw->pdata[i];
            bool seen = !strstr(file->text, "endmodule");
            for (char **path = strv(entered); *path && !seen; path++)
                seen = same_file(*path, file->path);
            if (!seen)
                g_ptr_array_add(whole, alias_file(links, file->path));
        }
        if (again || whole->len == command->len)
            return g_steal_pointer(&files);
    }
}

bool rewrite_for_model(const design *core, aliases *links, GPtrArray *command, diag *error) {
    g_autoptr(GPtrArray) raw = read_files(core->files, ""), expanded = NULL;
    bool floats = false, ignored;
    for (char **word = strv(command); *word; word++)
        floats |= g_regex_match_simple("^-D.*'.*z", *word, G_REGEX_CASELESS | G_REGEX_RAW, 0);
    for (unsigned i = 0; i < raw->len; i++)
        floats |= floats_possible(raw->pdata[i]);
    if (floats && !(expanded = preprocess(raw, command, links)))
        return diag_set(error, NULL, 0, "Verilator could not preprocess the core");
    GPtrArray *files = floats ? expanded : raw;
    const char *top = strv(core->tops)[0];
    if (!interface_ports_open(files, top, error) ||
        (core->makes_clock && !inner_clock_connect(files, top, &ignored, error)))
        return false;
    for (unsigned i = 0; floats && i < files->len; i++)
        floats_from_strengths(files->pdata[i]);
    if (floats)
        floats_carry(files, "lc75sim_wrapper");
    for (unsigned i = 0; i < files->len; i++) {
        verilog_file *file = files->pdata[i];
        char *fixed = power_resets(file->text);
        if (fixed)
            verilog_set(file, fixed);
    }
    return save_changed(files, links->home, command, error);
}

char *rewrite_unpacked_struct(const design *core) {
    g_autoptr(GPtrArray) files = read_files(core->files, "\\bstruct\\s*\\{");
    for (unsigned i = 0; i < files->len; i++) {
        const verilog_file *file = files->pdata[i];
        for (const token *at = &g_array_index(file->tokens, token, 0); at->length; at++)
            if (is_among(at, " struct ") && is_among(at + 1, " { "))
                return g_strdup_printf("%s:%lu", file->path, verilog_line(file, at));
    }
    return NULL;
}
