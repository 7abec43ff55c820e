/* The parts of GHDL's waveform format, GHW: its numbers, and its tables of strings and types. */
#ifndef WAVE_GHW_H
#define WAVE_GHW_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum { GHW_ENUM, GHW_INTEGER, GHW_REAL, GHW_ARRAY, GHW_RECORD } ghw_kind;

typedef struct {
    int64_t left, right;
    bool down;
} ghw_range;

/* An array of several dimensions is an array of arrays. */
typedef struct ghw_type {
    ghw_kind kind;
    bool bounded;
    GPtrArray *names; /* an enumeration's literals, or a record's fields */
    GPtrArray *parts; /* the types of those fields */
    ghw_range range;  /* of an integer's values, or of an array's indexes */
    const struct ghw_type *element;
} ghw_type;

typedef struct {
    const uint8_t *at, *end;
    bool bad; /* it ended too soon, or holds what we do not know. Numbers then read as 0 */
    GPtrArray *strings, *types, *made, *lists;
} ghw;

ghw ghw_new(void);
void ghw_free(ghw *file);

/* From the start of the file to the end of the types. */
void ghw_read_tables(ghw *file);

void ghw_skip(ghw *file, size_t bytes);
/* Passes the tag of a section, and what follows it of a fixed length. */
void ghw_section(ghw *file, const char *tag, size_t more);
unsigned ghw_byte(ghw *file);
uint64_t ghw_fixed(ghw *file, unsigned bytes);
uint64_t ghw_unsigned(ghw *file);
int64_t ghw_signed(ghw *file);
const char *ghw_string(ghw *file);
const ghw_type *ghw_type_named(ghw *file);
/* A real comes as its bits. */
int64_t ghw_value(ghw *file, const ghw_type *type);

static inline int64_t ghw_length(ghw_range range) {
    return MAX(0, (range.down ? range.left - range.right : range.right - range.left) + 1);
}

#endif
