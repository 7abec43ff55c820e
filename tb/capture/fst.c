#include "capture/fst.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

bool fst_is(const unsigned char *start, size_t size) {
    static const unsigned char header[] = {0, 0, 0, 0, 0, 0, 0, 0x01, 0x49};
    static const unsigned char compressed[] = {0xFE, 0, 0, 0};
    return size >= sizeof header &&
           (!memcmp(start, header, sizeof header) || !memcmp(start, compressed, sizeof compressed));
}

bool fst_start(capture *file, diag *error) {
    int source = input_seekable(&file->reader->input, error), output = -1;
    if (source < 0)
        return false;
    g_autoptr(GError) cause = NULL;
    bool started = g_spawn_async_with_pipes_and_fds(
        NULL, (const char *[]){"fst2vcd", "-f", "/dev/stdin", NULL}, NULL,
        G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL |
            G_SPAWN_CLOEXEC_PIPES,
        NULL, NULL, source, -1, -1, NULL, NULL, 0, &file->reader->converter, NULL, &output, NULL,
        &cause);
    close(source);
    if (!started)
        return reader_fail(file, error, "FST needs fst2vcd, which comes with GTKWave: %s",
                           cause->message);
    file->reader->size = 0;
    file->reader->text = text_from_file(fdopen(output, "rb"), file->path, CAPTURE_MAX_LINE, error);
    return file->reader->text != NULL;
}

bool fst_finish(capture *file, diag *error) {
    struct capture_reader *reader = file->reader;
    if (!reader->converter)
        return true;
    text_close(reader->text);
    reader->text = NULL;
    int status = 0;
    waitpid(reader->converter, &status, 0);
    reader->converter = 0;
    bool we_stopped_reading = WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE;
    return status == 0 || we_stopped_reading ||
           reader_fail(file, error,
                       "fst2vcd cannot read this FST file: it is damaged or cut short");
}
