#include "compile/rewrite.h"

#include <errno.h>
#include <unistd.h>

#include "compile/power_resets.h"
#include "system/files.h"
#include "system/string_list.h"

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

bool rewrite_sources(const GPtrArray *files, const char *folder, GPtrArray *command, diag *error) {
    unsigned count = 0;
    for (char **path = strv(files); *path; path++) {
        g_autofree char *text = file_read("", *path);
        g_autofree char *fixed = text ? power_resets(text) : NULL;
        if (fixed && !save_fixed(*path, fixed, folder, count++, error))
            return false;
    }
    if (!count)
        return true;
    strings_add(command, "--pipe-filter");
    strings_add(command, "sh filter.sh");
    return file_write(folder, "filter.sh", filter, error);
}
