/* Verilog as tokens, for the corrections that are made before Verilator reads it. They keep every
 * line where it was. */
#ifndef COMPILE_VERILOG_TEXT_H
#define COMPILE_VERILOG_TEXT_H

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *text;
    size_t length; /* 0 ends the list */
} token;

/* Walks a GArray. */
/* NOLINTBEGIN(bugprone-macro-parentheses): it declares its argument */
#define EACH(type, item, array)                                                                    \
    for (type *item = (type *)(void *)(array)->data;                                               \
         item && item < (type *)(void *)(array)->data + (array)->len; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* For "%.*s". */
#define TOKEN(at) (int)(at)->length, (at)->text

GArray *tokenise(const char *at);
/* `words` has a space before and after each. */
bool is_among(const token *word, const char *words);
bool is_name(const token *word);
bool same_token(const token *a, const token *b);
/* An escaped name loses its backslash. */
const char *token_interned(const token *word);
/* The first of `stops` outside any brackets, or the bracket that closes the one we are in. */
const token *find_stop(const token *at, const char *stops);
/* The token after the bracket that closes the one at `open`. */
const token *after_brackets(const token *open);
/* These give `at` itself if there is nothing to pass. */
const token *after_ranges(const token *at);
const token *after_delay(const token *at);
/* On one line, with a space after each. */
void put_tokens(GString *to, const token *at, const token *end);

typedef struct {
    char *path, *text;
    GArray *tokens, *edits;
    bool changed;
} verilog_file;

/* It takes over `text`. */
verilog_file *verilog_new(const char *path, char *text);
void verilog_free(void *item);
unsigned long verilog_line(const verilog_file *file, const token *at);

/* Edits wait for verilog_apply, which drops one that lies inside another. */
void verilog_replace(verilog_file *file, const token *at, const token *end, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
void verilog_append(verilog_file *file, const token *after, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* No earlier token of the file may be used after these. */
void verilog_apply(verilog_file *file);
void verilog_set(verilog_file *file, char *text);

/* A module, an interface or a package. */
typedef struct {
    verilog_file *file;
    const token *keyword, *name;
    const token *parameters, *ports; /* each an opening bracket, or NULL */
    const token *body, *end;
} verilog_unit;

/* Those of all the files, or only `top` and what it names, at any depth. */
GArray *verilog_units(const GPtrArray *files, const char *top);
const verilog_unit *verilog_find(const GArray *units, const char *name);

#endif
