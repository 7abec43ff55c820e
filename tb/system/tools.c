#include "system/tools.h"

#include <sys/resource.h>
#include <sys/wait.h>

#include "system/files.h"

static const struct {
    const char *variable, *usual, *package;
} tools[] = {
    [TOOL_VERILATOR] = {"VERILATOR", "verilator", "verilator"},
    [TOOL_GHDL] = {"GHDL", "ghdl", "ghdl"},
    [TOOL_CXX] = {"CXX", "c++", "g++"},
};

/* `verilator` is a Perl script that is slow to start. The program that it would run does as well,
 * unless it has been moved from where it was installed. */
static char *skip_verilator_script(const char *path) {
    g_autofree char *script = realpath(path, NULL),
                    *folder = g_path_get_dirname(script ? script : "");
    g_autofree char *root = g_build_filename(folder, "../share/verilator", NULL);
    g_autoptr(GPtrArray) binary = strings_new();
    strings_addf(binary, "%s_bin", script ? script : path);
    if (!is_file(strv(binary)[0]) || getenv("VERILATOR_ROOT") || getenv("VERILATOR_BIN"))
        return absolute_path(path);
    g_auto(tool_result) stated = tool_run(binary, "--getenv VERILATOR_ROOT", NULL);
    return absolute_path(same_file(g_strchomp(stated.output), root) ? strv(binary)[0] : path);
}

GPtrArray *tool_command(tool_id tool, diag *error) {
    g_autoptr(GPtrArray) command = strings_new();
    const char *chosen = getenv(tools[tool].variable);
    if (chosen)
        strings_split(command, chosen, is_file(chosen) ? "" : " \t"); /* "ccache g++" */
    if (!command->len)
        strings_add(command, tools[tool].usual);
    g_autofree char *path = g_find_program_in_path(strv(command)[0]);
    if (!path) {
        diag_set(error, NULL, 0, "cannot find '%s': install the package %s, or name it in $%s",
                 strv(command)[0], tools[tool].package, tools[tool].variable);
        return NULL;
    }
    g_ptr_array_remove_index(command, 0);
    g_ptr_array_insert(command, 0,
                       tool == TOOL_VERILATOR ? skip_verilator_script(path) : absolute_path(path));
    return g_steal_pointer(&command);
}

/* As Verilator's script does: a long expression needs a deep stack. */
static void raise_stack_limit(void *unused) {
    (void)unused;
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) == 0)
        setrlimit(RLIMIT_STACK, &(struct rlimit){limit.rlim_max, limit.rlim_max});
}

tool_result tool_run(const GPtrArray *command, const char *more, const char *folder) {
    g_autoptr(GPtrArray) whole = strings_new();
    strings_add_all(whole, command);
    strings_split(whole, more, " ");
    g_autoptr(GError) fault = NULL;
    g_autofree char *messages = NULL;
    char *output = NULL;
    int status = 0;
    if (!g_spawn_sync(folder, strv(whole), NULL, G_SPAWN_DEFAULT, raise_stack_limit, NULL, &output,
                      &messages, &status, &fault))
        return (tool_result){false, g_strdup(""), g_strconcat(fault->message, "\n", NULL)};
    return (tool_result){
        status == 0, output,
        WIFSIGNALED(status)
            ? g_strdup_printf("%s%s: %s\n", messages, strv(whole)[0], strsignal(WTERMSIG(status)))
            : g_steal_pointer(&messages)};
}

void tool_result_free(tool_result *result) {
    g_free(result->output);
    g_free(result->messages);
    *result = (tool_result){0};
}

void tool_keep_better(tool_result *first, tool_result second) {
    bool better = second.ok || strlen(second.messages) < strlen(first->messages);
    tool_result_free(better ? first : &second);
    if (better)
        *first = second;
}

const char *tool_identity(tool_id tool, diag *error) {
    static char *known[G_N_ELEMENTS(tools)];
    g_autoptr(GPtrArray) command = known[tool] ? NULL : tool_command(tool, error);
    if (!command)
        return known[tool];
    g_auto(tool_result) result = tool_run(command, "--version", NULL);
    g_autofree char *words = g_strjoinv(" ", strv(command));
    if (result.ok)
        known[tool] = g_strconcat(words, "\n", result.output, NULL);
    else
        diag_set(error, NULL, 0, "'%s --version' failed: %s", words, result.messages);
    return known[tool];
}
