#include "wave/fst_writer.h"

#include <errno.h>
#include <glib.h>
#include <sys/wait.h>
#include <unistd.h>

#define CONVERTER "vcd2fst"

bool fst_writer_found(diag *error) {
    g_autofree char *path = g_find_program_in_path(CONVERTER);
    return path || diag_set(error, NULL, 0, "--fst needs " CONVERTER ", which comes with GTKWave");
}

bool fst_write(FILE *vcd, const char *path, diag *error) {
    if (fflush(vcd) != 0 || ferror(vcd))
        return diag_set(error, path, 0, "cannot write: %s", strerror(errno));
    rewind(vcd);
    GPid child;
    int status = 1;
    if (g_spawn_async_with_fds(NULL, (char *[]){CONVERTER, "-v", "-", "-f", (char *)path, NULL},
                               NULL,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                   G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                               NULL, NULL, &child, fileno(vcd), -1, -1, NULL))
        TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
    return status == 0 || diag_set(error, path, 0, CONVERTER " could not write this");
}
