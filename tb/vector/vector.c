#include "vector/vector.h"

#include <stdlib.h>
#include <string.h>

#include "util/text.h"
#include "vector/compiler.h"

enum { MAX_TITLE = 400 };

static bool read_lines(vector *vec, text_reader *reader, diag *error) {
    size_t capacity = 0, bytes = 0;
    char *line = NULL;
    int status = 0;
    while ((status = text_next(reader, &line, error)) > 0) {
        bytes += strlen(line);
        if (vec->line_count == VECTOR_MAX_LINES || bytes > VECTOR_MAX_BYTES)
            return diag_set(error, vec->path, text_line_number(reader),
                            "the vector passes the limit of %d lines or %d MiB", VECTOR_MAX_LINES,
                            VECTOR_MAX_BYTES >> 20);
        if (vec->line_count == capacity) {
            capacity = 2 * capacity + 64;
            vec->lines = xrealloc(vec->lines, capacity, sizeof *vec->lines);
        }
        vec->lines[vec->line_count++] = xstrdup(line);
    }
    return status == 0;
}

/* The opening comment, up to its first full stop or blank line. */
static char *find_title(const vector *vec) {
    char title[MAX_TITLE + 2] = "";
    size_t used = 0;
    for (unsigned i = 0; i < vec->line_count; i++) {
        const char *line = vec->lines[i] + strspn(vec->lines[i], " \t");
        const char *text = line + strspn(line, "#/ \t");
        size_t length = strlen(text);
        while (length && strchr(" \t", text[length - 1]))
            length--;
        const char *stop = memmem(text, length, ". ", 2);
        length = stop ? (size_t)(stop - text) + 1 : length;
        if (words_code_length(line) || (used && !length) || used + length > MAX_TITLE)
            break;
        if (used)
            title[used++] = ' ';
        memcpy(title + used, text, length);
        used += length;
        if (length && text[length - 1] == '.')
            break;
    }
    return xstrdup(title);
}

static bool compile(vector *vec, diag *error) {
    compiler *self = xcalloc(1, sizeof *self);
    self->vec = vec;
    self->in.path = vec->path;
    self->in.error = error;
    if (vec->chip)
        self->bus = bus_default(vec->chip);
    bool valid = compile_lines(self);
    if (valid && !self->chip_named && !vec->program->step_count)
        valid = diag_set(error, vec->path, 0, "the file holds no statements");
    vec->ticks = self->ticks - self->held_ticks;
    free(self);
    return valid;
}

static vector *load(const char *path, text_reader *reader, const lc75_chip *chip, diag *error) {
    if (!reader)
        return NULL;
    vector *vec = xcalloc(1, sizeof *vec);
    vec->path = xstrdup(path);
    vec->chip = chip;
    vec->program = xcalloc(1, sizeof *vec->program);
    bool valid = read_lines(vec, reader, error) && compile(vec, error);
    text_close(reader);
    if (!valid) {
        vector_free(vec);
        return NULL;
    }
    vec->title = find_title(vec);
    return vec;
}

vector *vector_load(const char *path, const lc75_chip *chip, diag *error) {
    return load(path, text_open(path, WORDS_MAX_LINE, error), chip, error);
}

vector *vector_parse(const char *name, const char *text, size_t size, const lc75_chip *chip,
                     diag *error) {
    FILE *file = fmemopen((char *)(size ? text : "\n"), size ? size : 1, "r");
    return load(name, text_from_file(file, name, WORDS_MAX_LINE, error), chip, error);
}

void vector_free(vector *vec) {
    if (!vec)
        return;
    for (unsigned i = 0; i < vec->line_count; i++)
        free(vec->lines[i]);
    free(vec->lines);
    free(vec->program->steps);
    free(vec->program->data);
    free(vec->program);
    free(vec->title);
    free(vec->path);
    free(vec);
}
