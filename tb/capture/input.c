#include "capture/input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "capture/spool.h"

enum { BLOCK = 1 << 16 };

bool input_check(const capture_input *input, diag *error) {
    int code = Z_OK;
    const char *cause = input->stream ? gzerror(input->stream, &code) : "";
    const char *after_name = strstr(cause, ": ");
    return code == Z_OK ||
           diag_set(error, input->path, 0, "%s: %s",
                    code == Z_ERRNO ? "cannot read" : "the gzip file is damaged or cut short",
                    after_name ? after_name + 2 : cause);
}

bool input_open(capture_input *input, const char *path, const char *name, diag *error) {
    if (!path && isatty(STDIN_FILENO))
        return diag_set(error, NULL, 0, "- reads the capture from a pipe, but there is none");
    int descriptor =
        path ? open(path, O_RDONLY | O_CLOEXEC) : fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
    *input = (capture_input){.path = name, .descriptor = descriptor};
    /* zlib passes through whatever is not gzip. */
    if (descriptor < 0 || !(input->stream = gzdopen(descriptor, "rb")))
        return diag_set(error, name, 0, "cannot open: %s", strerror(errno));
    struct stat info;
    if (!fstat(descriptor, &info) && S_ISREG(info.st_mode))
        input->size = (uint64_t)info.st_size;
    input->start_size = gzfread(input->start, 1, sizeof input->start, input->stream);
    return input_check(input, error);
}

bool input_starts(const capture_input *input, const char *mark) {
    return input->start_size >= strlen(mark) && !memcmp(input->start, mark, strlen(mark));
}

static ssize_t read_bytes(void *cookie, char *to, size_t size) {
    capture_input *input = cookie;
    size_t held = (size_t)min_u64(size, input->start_size - input->start_given);
    memcpy(to, input->start + input->start_given, held);
    input->start_given += held;
    size_t got = held + gzfread(to + held, 1, size - held, input->stream);
    diag ignored;
    return input_check(input, &ignored) ? (ssize_t)got : -1;
}

FILE *input_stream(capture_input *input) {
    return fopencookie(input, "r", (cookie_io_functions_t){.read = read_bytes});
}

int input_seekable(capture_input *input, diag *error) {
    if (input->size && gzdirect(input->stream))
        return fcntl(input->descriptor, F_DUPFD_CLOEXEC, 0);
    int copy = scratch_open();
    char block[BLOCK];
    for (uint64_t total = 0; total <= (uint64_t)MAX_UNPACKED_GIB << 30; total += BLOCK) {
        ssize_t size = read_bytes(input, block, BLOCK);
        if (size == 0)
            return copy;
        if (size < 0)
            break;
        scratch_write(copy, block, (size_t)size);
    }
    if (input_check(input, error))
        diag_set(error, input->path, 0,
                 "it is more than the limit of %d GiB for a pipe or gzip: name the plain file",
                 MAX_UNPACKED_GIB);
    close(copy);
    return -1;
}

uint64_t input_offset(const capture_input *input) {
    return (uint64_t)(input->size ? gzoffset(input->stream) : gztell(input->stream));
}

void input_close(capture_input *input) {
    if (input->stream)
        gzclose(input->stream);
}
