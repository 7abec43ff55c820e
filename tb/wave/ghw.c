#include "wave/ghw.h"

#include <string.h>

/* The codes of GHDL's run-time type information. */
enum {
    CODE_TWO_VALUED = 22,
    CODE_ENUM = 23,
    CODE_INTEGER = 25,
    CODE_LONG_INTEGER = 26,
    CODE_REAL = 27,
    CODE_PHYSICAL = 28,
    CODE_LONG_PHYSICAL = 29,
    CODE_ARRAY = 31,
    CODE_RECORD = 32,
    CODE_SCALAR_SUBTYPE = 34,
    CODE_ARRAY_SUBTYPE = 35,
    CODE_OPEN_ARRAY_SUBTYPE = 37,
    CODE_RECORD_SUBTYPE = 38,
    CODE_OPEN_RECORD_SUBTYPE = 39
};
enum { HEAD_BYTES = 16, MORE = 0x80, DOWNTO = 0x80 };

static const ghw_type unknown_type = {.kind = GHW_INTEGER, .bounded = true};

ghw ghw_new(void) {
    return (ghw){.strings = g_ptr_array_new_with_free_func(g_free),
                 .types = g_ptr_array_new(),
                 .made = g_ptr_array_new_with_free_func(g_free),
                 .lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref)};
}

void ghw_free(ghw *file) {
    g_ptr_array_unref(file->strings);
    g_ptr_array_unref(file->types);
    g_ptr_array_unref(file->made);
    g_ptr_array_unref(file->lists);
}

unsigned ghw_byte(ghw *file) {
    file->bad |= file->at == file->end;
    return file->bad ? 0 : *file->at++;
}

void ghw_skip(ghw *file, size_t bytes) {
    while (bytes--)
        ghw_byte(file);
}

void ghw_section(ghw *file, const char *tag, size_t more) {
    do
        file->bad |= ghw_byte(file) != (unsigned char)*tag;
    while (*tag++);
    ghw_skip(file, more);
}

/* The file was written on this machine, which is little-endian. */
uint64_t ghw_fixed(ghw *file, unsigned bytes) {
    uint64_t value = 0;
    for (unsigned i = 0; i < bytes; i++)
        value |= (uint64_t)ghw_byte(file) << 8 * i;
    return value;
}

static uint64_t read_leb128(ghw *file, bool is_signed) {
    uint64_t value = 0;
    unsigned byte = MORE, shift = 0;
    for (; byte & MORE && shift < 64; shift += 7) {
        byte = ghw_byte(file);
        value |= (uint64_t)(byte % MORE) << shift;
    }
    return is_signed && shift < 64 && byte & MORE / 2 ? value | UINT64_MAX << shift : value;
}

uint64_t ghw_unsigned(ghw *file) { return read_leb128(file, false); }
int64_t ghw_signed(ghw *file) { return (int64_t)read_leb128(file, true); }

/* Tables count from 1. */
static const void *item_named(ghw *file, const GPtrArray *table, const void *otherwise) {
    uint64_t number = ghw_unsigned(file);
    file->bad |= number > table->len;
    return number && !file->bad ? table->pdata[number - 1] : otherwise;
}

const char *ghw_string(ghw *file) { return item_named(file, file->strings, "unnamed"); }
const ghw_type *ghw_type_named(ghw *file) { return item_named(file, file->types, &unknown_type); }

int64_t ghw_value(ghw *file, const ghw_type *type) {
    if (type->kind == GHW_REAL)
        return (int64_t)ghw_fixed(file, sizeof(double));
    return type->kind == GHW_ENUM ? ghw_byte(file) : ghw_signed(file);
}

/* Each ends with control characters, which count how much of it the next one starts with. */
static void read_strings(ghw *file) {
    g_autoptr(GString) text = g_string_new("");
    ghw_section(file, "STR", 4);
    uint64_t count = ghw_fixed(file, 4);
    ghw_skip(file, 4);
    while (count-- && !file->bad) {
        unsigned byte;
        while ((byte = ghw_byte(file)) % MORE >= ' ')
            g_string_append_c(text, (char)byte);
        g_ptr_array_add(file->strings, g_strdup(text->str));
        size_t shared = byte % MORE;
        for (unsigned shift = 5; byte & MORE && shift < 32; shift += 5)
            shared |= (size_t)((byte = ghw_byte(file)) % ' ') << shift;
        g_string_truncate(text, shared);
    }
    ghw_section(file, "EOS", 0);
}

static ghw_type *make(ghw *file, ghw_type like) {
    ghw_type *type = g_memdup2(&like, sizeof like);
    g_ptr_array_add(file->made, type);
    return type;
}

static GPtrArray *make_list(ghw *file) {
    GPtrArray *list = g_ptr_array_new();
    g_ptr_array_add(file->lists, list);
    return list;
}

static ghw_range read_range(ghw *file) {
    unsigned byte = ghw_byte(file), code = byte % DOWNTO;
    ghw_type of = {.kind = code == CODE_REAL   ? GHW_REAL
                           : code <= CODE_ENUM ? GHW_ENUM
                                               : GHW_INTEGER};
    ghw_range range = {.left = ghw_value(file, &of), .down = byte & DOWNTO};
    range.right = ghw_value(file, &of);
    return range;
}

/* Reads the bounds that a composite type leaves open. */
// NOLINTNEXTLINE(misc-no-recursion): types nest
static const ghw_type *read_bounds(ghw *file, const ghw_type *open) {
    if (open->bounded)
        return open;
    ghw_type *type = make(file, *open);
    type->bounded = true;
    if (open->kind == GHW_ARRAY) {
        type->range = read_range(file);
        type->element = read_bounds(file, open->element);
        return type;
    }
    type->parts = make_list(file);
    for (unsigned i = 0; i < open->parts->len; i++)
        g_ptr_array_add(type->parts, (void *)read_bounds(file, open->parts->pdata[i]));
    return type;
}

static const ghw_type *read_members(ghw *file, ghw_kind kind) {
    ghw_type *type = make(file, (ghw_type){kind, true, make_list(file), .parts = make_list(file)});
    for (uint64_t count = ghw_unsigned(file); count && !file->bad; count--) {
        g_ptr_array_add(type->names, (void *)ghw_string(file));
        if (kind == GHW_RECORD) {
            const ghw_type *part = ghw_type_named(file);
            type->bounded &= part->bounded;
            g_ptr_array_add(type->parts, (void *)part);
        }
    }
    return type;
}

static const ghw_type *read_array(ghw *file) {
    const ghw_type *type = ghw_type_named(file);
    for (uint64_t count = ghw_unsigned(file); count && !file->bad; count--) {
        ghw_type_named(file); /* of the index */
        type = make(file, (ghw_type){.kind = GHW_ARRAY, .element = type});
    }
    return type;
}

static const ghw_type *read_number(ghw *file, unsigned code) {
    bool physical = code >= CODE_PHYSICAL,
         wide = code == CODE_LONG_INTEGER || code == CODE_LONG_PHYSICAL;
    for (uint64_t units = physical ? ghw_unsigned(file) : 0; units && !file->bad; units--) {
        ghw_string(file);
        ghw_signed(file);
    }
    return make(file,
                (ghw_type){.kind = code == CODE_REAL ? GHW_REAL : GHW_INTEGER,
                           .bounded = true,
                           .range = {wide ? INT64_MIN : INT32_MIN, wide ? INT64_MAX : INT32_MAX}});
}

static const ghw_type *read_type(ghw *file) {
    unsigned code = ghw_byte(file);
    ghw_string(file); /* its name */
    switch (code) {
    case CODE_TWO_VALUED:
    case CODE_ENUM:
        return read_members(file, GHW_ENUM);
    case CODE_RECORD:
        return read_members(file, GHW_RECORD);
    case CODE_ARRAY:
        return read_array(file);
    case CODE_SCALAR_SUBTYPE: {
        ghw_type *type = make(file, *ghw_type_named(file));
        type->range = read_range(file);
        return type;
    }
    case CODE_ARRAY_SUBTYPE:
    case CODE_RECORD_SUBTYPE:
        return read_bounds(file, ghw_type_named(file));
    case CODE_OPEN_ARRAY_SUBTYPE:
    case CODE_OPEN_RECORD_SUBTYPE:
        return ghw_type_named(file);
    default:
        file->bad |= code < CODE_INTEGER || code > CODE_LONG_PHYSICAL;
        return read_number(file, code);
    }
}

void ghw_read_tables(ghw *file) {
    ghw_skip(file, HEAD_BYTES);
    read_strings(file);
    ghw_section(file, "TYP", 4);
    for (uint64_t count = ghw_fixed(file, 4); count && !file->bad; count--)
        g_ptr_array_add(file->types, (void *)read_type(file));
    ghw_byte(file);
    /* The well-known types, which their literals tell as well. */
    ghw_section(file, "WKT", 4);
    while (ghw_byte(file))
        ghw_unsigned(file);
}
