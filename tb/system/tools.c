#include "system/tools.h"

#include <sys/wait.h>

#include "system/files.h"

static const struct {
    const char *variable, *usual, *package;
} tools[] = {
    [TOOL_VERILATOR] = {"VERILATOR", "verilator", "verilator"},
    [TOOL_GHDL] = {"GHDL", "ghdl", "ghdl"},
    [TOOL_CXX] = {"CXX", "c++", "g++"},
};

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
    g_ptr_array_insert(command, 0, absolute_path(path));
    return g_steal_pointer(&command);
}

tool_result tool_run(const GPtrArray *command, const char *more, const char *folder) {
    g_autoptr(GPtrArray) whole = strings_new();
    strings_add_all(whole, command);
    strings_split(whole, more, " ");
    g_autoptr(GError) fault = NULL;
    g_autofree char *messages = NULL;
    char *output = NULL;
    int status = 0;
    if (!g_spawn_sync(folder, strv(whole), NULL, G_SPAWN_DEFAULT, NULL, NULL, &output, &messages,
                      &status, &fault))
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

/* `verilator` is a Perl script that is slow to start. Ask the program that it would run. */
static void skip_verilator_script(GPtrArray *command) {
    g_autofree char *script = realpath(strv(command)[0], NULL);
    g_autofree char *binary = g_strconcat(script, "_bin", NULL);
    if (binary && is_file(binary) && !getenv("VERILATOR_ROOT") && !getenv("VERILATOR_BIN")) {
        g_free(command->pdata[0]);
        command->pdata[0] = g_steal_pointer(&binary);
    }
}

char *tool_identity(tool_id tool, diag *error) {
    g_autoptr(GPtrArray) command = tool_command(tool, error);
    if (!command)
        return NULL;
    if (tool == TOOL_VERILATOR)
        skip_verilator_script(command);
    g_auto(tool_result) result = tool_run(command, "--version", NULL);
    if (!result.ok) {
        diag_set(error, NULL, 0, "'%s --version' failed: %s", strv(command)[0], result.messages);
        return NULL;
    }
    strings_add(command, result.output);
    return g_strjoinv(" ", strv(command));
}
