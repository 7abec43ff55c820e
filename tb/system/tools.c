#include "system/tools.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/files.h"
#include "util/base.h"

static const struct {
    const char *variable, *usual, *package;
} tools[] = {
    [TOOL_VERILATOR] = {"VERILATOR", "verilator", "verilator"},
    [TOOL_GHDL] = {"GHDL", "ghdl", "ghdl"},
    [TOOL_CXX] = {"CXX", "c++", "g++"},
};

static char *runnable(const char *path) {
    return is_file(path) && access(path, X_OK) == 0 ? absolute_path(path) : NULL;
}

static char *find_program(const char *name) {
    if (strchr(name, '/'))
        return runnable(name);
    const char *search = getenv("PATH");
    string_list folders = {0};
    strings_split(&folders, search ? search : "/usr/bin:/bin", ":");
    char *found = NULL;
    for (size_t i = 0; i < folders.count && !found; i++) {
        char *path = xasprintf("%s/%s", folders.items[i], name);
        found = runnable(path);
        free(path);
    }
    strings_free(&folders);
    return found;
}

bool tool_command(tool_id tool, string_list *command, diag *error) {
    const char *chosen = getenv(tools[tool].variable);
    if (chosen && is_file(chosen))
        strings_add(command, chosen);
    else if (chosen)
        strings_split(command, chosen, " \t"); /* "ccache g++" */
    if (!command->count)
        strings_add(command, tools[tool].usual);
    char *path = find_program(command->items[0]);
    if (!path) {
        diag_set(error, NULL, 0, "cannot find '%s': install the package %s, or name it in $%s",
                 command->items[0], tools[tool].package, tools[tool].variable);
        strings_free(command);
        return false;
    }
    free(command->items[0]);
    command->items[0] = path;
    return true;
}

static char *take_text(int file) {
    off_t size = file < 0 ? 0 : lseek(file, 0, SEEK_END);
    char *text = xcalloc(size > 0 ? (size_t)size + 1 : 1, 1);
    if (size > 0 && pread(file, text, (size_t)size, 0) < 0)
        *text = '\0';
    if (file >= 0)
        close(file);
    return text;
}

/* Returns 0 and the wait status, or an errno. */
static int spawn_and_wait(const string_list *command, const char *folder, int out, int err,
                          int *status) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, err, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (folder)
        posix_spawn_file_actions_addchdir_np(&actions, folder);
    pid_t child;
    int cause = posix_spawn(&child, command->items[0], &actions, NULL, command->items, environ);
    posix_spawn_file_actions_destroy(&actions);
    while (!cause && waitpid(child, status, 0) < 0)
        cause = errno == EINTR ? 0 : errno;
    return cause;
}

tool_result tool_run(const string_list *command, const char *folder) {
    int out = memfd_create("output", MFD_CLOEXEC), err = memfd_create("messages", MFD_CLOEXEC);
    int status = -1;
    int cause = out < 0 || err < 0 ? errno : spawn_and_wait(command, folder, out, err, &status);
    if (!cause && WIFSIGNALED(status))
        dprintf(err, "%s: %s\n", command->items[0], strsignal(WTERMSIG(status)));
    tool_result result = {!cause && status == 0, take_text(out), take_text(err)};
    if (cause) {
        free(result.messages);
        result.messages = xasprintf("%s: %s\n", command->items[0], strerror(cause));
    }
    return result;
}

void tool_result_free(tool_result *result) {
    free(result->output);
    free(result->messages);
    *result = (tool_result){0};
}

void tool_keep_better(tool_result *first, tool_result *second) {
    if (second->ok || strlen(second->messages) < strlen(first->messages)) {
        tool_result swap = *first;
        *first = *second;
        *second = swap;
    }
    tool_result_free(second);
}

/* `verilator` is a Perl script that is slow to start. Ask the program that it would run. */
static void skip_verilator_script(string_list *command) {
    char *script = realpath(command->items[0], NULL);
    char *binary = xasprintf("%s_bin", script ? script : "");
    if (script && is_file(binary) && !getenv("VERILATOR_ROOT") && !getenv("VERILATOR_BIN")) {
        free(command->items[0]);
        command->items[0] = xstrdup(binary);
    }
    free(binary);
    free(script);
}

char *tool_identity(tool_id tool, diag *error) {
    string_list command = {0};
    if (!tool_command(tool, &command, error))
        return NULL;
    if (tool == TOOL_VERILATOR)
        skip_verilator_script(&command);
    strings_add(&command, "--version");
    tool_result result = tool_run(&command, NULL);
    char *identity = NULL;
    if (result.ok) {
        strings_add(&command, result.output);
        identity = strings_join(&command, " ");
    } else {
        diag_set(error, NULL, 0, "'%s --version' failed: %s", command.items[0], result.messages);
    }
    tool_result_free(&result);
    strings_free(&command);
    return identity;
}
