#include "wave/vhdl_signals.h"

#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "system/string_list.h"
#include "util/base.h"
#include "wave/ghw.h"

/* What the harness of compile/vhdl_harness.c calls each instance of the user's. */
#define INSTANCE "lc75sim_core"
enum { INSTANCE_DEPTH = 3 };

/* The entries of the hierarchy. */
enum { FOR_GENERATE = 5, PACKAGE = 7, PROCESS = 13, END_OF_SCOPE = 15, SIGNAL = 16 };
enum { READ_BYTES = 64 << 10, FREED_AT_ONCE = 1 << 20 };

/* GHDL numbers each scalar. We show a vector of logic as one value. */
typedef struct {
    const ghw_type *type;
    int64_t value;
    GSList *shown_in;
} scalar;

typedef struct {
    signal_value *value;
    GArray *scalars; /* their numbers, the leftmost first */
    bool stale;
} shown;

struct vhdl_signals {
    core_signals *all;
    const char *top;
    int file;
    off_t offset, freed;
    GByteArray *bytes;
    enum { AT_TABLES, AT_CYCLES, IN_CYCLES } place;
    size_t declarations; /* their length in the file, once they have been read */
    ghw ghw;
    GArray *scalars;
    GHashTable *by_scalars; /* each `shown`, since a port shares the scalars of its signal */
    GPtrArray *stale;
    GString *text;
};

static void free_shown(void *item) {
    g_array_unref(((shown *)item)->scalars);
    g_free(item);
}

static void clear_scalar(void *item) { g_slist_free(((scalar *)item)->shown_in); }

vhdl_signals *vhdl_signals_new(core_signals *all, const char *top, int file) {
    vhdl_signals *reader = g_new(vhdl_signals, 1);
    *reader =
        (vhdl_signals){.all = all,
                       .top = top,
                       .file = file,
                       .bytes = g_byte_array_new(),
                       .ghw = ghw_new(),
                       .scalars = g_array_new(FALSE, TRUE, sizeof(scalar)),
                       .by_scalars = g_hash_table_new_full(
                           g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, free_shown),
                       .stale = g_ptr_array_new(),
                       .text = g_string_new("")};
    g_array_set_clear_func(reader->scalars, clear_scalar);
    return reader;
}

void vhdl_signals_free(vhdl_signals *reader) {
    if (!reader)
        return;
    g_byte_array_unref(reader->bytes);
    ghw_free(&reader->ghw);
    g_array_unref(reader->scalars);
    g_hash_table_unref(reader->by_scalars);
    g_ptr_array_unref(reader->stale);
    g_string_free(reader->text, TRUE);
    g_free(reader);
}

void vhdl_signals_restart(vhdl_signals *reader) {
    reader->ghw.bad |= ftruncate(reader->file, 0) != 0;
    reader->offset = reader->freed = 0;
    reader->place = AT_TABLES;
}

static scalar *scalar_at(const vhdl_signals *reader, size_t number) {
    return &g_array_index(reader->scalars, scalar, number);
}

/* The levels of a VCD for the literals of std_ulogic, bit or boolean. NULL for another type. */
static const char *levels_of(const ghw_type *type) {
    const char *first = type->kind == GHW_ENUM && type->names->len ? type->names->pdata[0] : "";
    if (!strcmp(first, "'U'") && type->names->len == 9)
        return "xx01zx01x";
    return (!strcmp(first, "'0'") || !strcmp(first, "false")) && type->names->len == 2 ? "01"
                                                                                       : NULL;
}

static unsigned width_of(const ghw_type *type) {
    int64_t low = MIN(type->range.left, type->range.right);
    int64_t high = MAX(type->range.left, type->range.right);
    if (type->kind != GHW_INTEGER)
        return type->kind == GHW_REAL ? 64 : 1;
    return g_bit_storage((gulong)MAX(high, ~low)) + (low < 0);
}

static signal_value *value_for(vhdl_signals *reader, const ghw_type *type, GArray *numbers) {
    g_autoptr(GBytes) key = g_bytes_new(numbers->data, numbers->len * sizeof(unsigned));
    shown *item = g_hash_table_lookup(reader->by_scalars, key);
    if (item)
        return item->value;
    value_kind kind = type->kind == GHW_REAL                       ? VALUE_REAL
                      : type->kind == GHW_ENUM && !levels_of(type) ? VALUE_WORD
                                                                   : VALUE_BITS;
    item = g_new(shown, 1);
    *item = (shown){signals_add_value(reader->all, kind, numbers->len * width_of(type)),
                    g_array_ref(numbers), false};
    g_hash_table_insert(reader->by_scalars, g_steal_pointer(&key), item);
    for (unsigned i = 0; i < numbers->len; i++) {
        scalar *part = scalar_at(reader, g_array_index(numbers, unsigned, i));
        part->shown_in = g_slist_prepend(part->shown_in, item);
    }
    return item->value;
}

typedef struct {
    const char *scope; /* NULL for the harness's own signals */
    bool is_port;
} setting;

/* A scalar, or a vector of logic. */
static void read_leaf(vhdl_signals *reader, setting in, const char *name, const ghw_type *type) {
    const ghw_type *each = type->kind == GHW_ARRAY ? type->element : type;
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(unsigned));
    for (int64_t left = each == type ? 1 : ghw_length(type->range); left > 0; left--) {
        unsigned number = (unsigned)ghw_unsigned(&reader->ghw);
        if ((reader->ghw.bad |= number == 0 || number >= reader->scalars->len))
            return;
        scalar_at(reader, number)->type = each;
        g_array_append_val(numbers, number);
    }
    if (!in.scope || !numbers->len || g_str_has_prefix(name, "lc75sim_"))
        return;
    signal_value *value = value_for(reader, each, numbers);
    ghw_range bits = each == type ? (ghw_range){.left = value->width - 1} : type->range;
    g_autofree char *range = g_strdup_printf("[%" PRId64 ":%" PRId64 "]", bits.left, bits.right);
    bool ranged = value->kind == VALUE_BITS && value->width > 1;
    signals_add_name(reader->all, in.scope, name, ranged ? range : "", value)->is_register =
        !in.is_port;
}

// NOLINTNEXTLINE(misc-no-recursion): types nest
static void read_signal(vhdl_signals *reader, setting in, const char *name, const ghw_type *type) {
    if (type->kind == GHW_RECORD) {
        g_autofree char *scope = in.scope ? g_strconcat(in.scope, " ", name, NULL) : NULL;
        for (unsigned i = 0; i < type->parts->len; i++)
            read_signal(reader, (setting){scope, in.is_port}, type->names->pdata[i],
                        type->parts->pdata[i]);
    } else if (type->kind == GHW_ARRAY && !levels_of(type->element)) {
        for (int64_t i = 0; i < ghw_length(type->range) && !reader->ghw.bad; i++) {
            g_autofree char *part = g_strdup_printf("%s(%" PRId64 ")", name,
                                                    type->range.left + (type->range.down ? -i : i));
            read_signal(reader, in, part, type->element);
        }
    } else {
        read_leaf(reader, in, name, type);
    }
}

/* The harness's path to an entity is TOP, root_N(COPY), one more, and INSTANCE. It becomes
 * root_N(COPY), for graft_vhdl. To be freed, or NULL. */
static char *shown_scope(const vhdl_signals *reader, const GPtrArray *path, bool in_package) {
    char **level = strv(path);
    if (in_package && strcmp(*level, "link") != 0)
        return g_strconcat(reader->top, " ", *level, NULL);
    if (path->len <= INSTANCE_DEPTH || strcmp(level[INSTANCE_DEPTH], INSTANCE) != 0)
        return NULL;
    g_autofree char *below = g_strjoinv(" ", level + INSTANCE_DEPTH + 1);
    return g_strconcat(level[1], *below ? " " : NULL, below, NULL);
}

static void read_hierarchy(vhdl_signals *reader) {
    ghw *file = &reader->ghw;
    g_autoptr(GPtrArray) path = strings_new();
    bool in_package = false;
    ghw_section(file, "HIE", 12);
    g_array_set_size(reader->scalars, (unsigned)ghw_fixed(file, 4) + 1);
    for (unsigned entry; (entry = ghw_byte(file));) {
        if (entry == END_OF_SCOPE) {
            g_ptr_array_set_size(path, MAX((int)path->len - 1, 0));
            continue;
        }
        const char *name = ghw_string(file);
        if (entry >= SIGNAL) {
            g_autofree char *scope = path->len ? shown_scope(reader, path, in_package) : NULL;
            read_signal(reader, (setting){scope, entry != SIGNAL}, name, ghw_type_named(file));
        } else if (entry == FOR_GENERATE) {
            strings_addf(path, "%s(%" PRId64 ")", name, ghw_value(file, ghw_type_named(file)));
        } else if (entry != PROCESS) {
            in_package = entry == PACKAGE;
            g_ptr_array_add(path, g_strdelimit(g_strdup(name), " ", '_'));
        }
    }
    ghw_section(file, "EOH", 0);
}

static void read_value(vhdl_signals *reader, size_t number) {
    if ((reader->ghw.bad |= number >= reader->scalars->len || !scalar_at(reader, number)->type))
        return;
    scalar *one = scalar_at(reader, number);
    one->value = ghw_value(&reader->ghw, one->type);
    for (const GSList *link = one->shown_in; link; link = link->next) {
        shown *item = link->data;
        if (!item->stale)
            g_ptr_array_add(reader->stale, item);
        item->stale = true;
    }
}

static void read_start(vhdl_signals *reader) {
    ghw *file = &reader->ghw;
    if (reader->declarations) {
        ghw_skip(file, reader->declarations);
    } else {
        ghw_read_tables(file);
        read_hierarchy(reader);
        reader->declarations = (size_t)(file->at - reader->bytes->data);
    }
    ghw_section(file, "SNP", 4 + sizeof(int64_t));
    for (size_t number = 1; number < reader->scalars->len; number++)
        if (scalar_at(reader, number)->type)
            read_value(reader, number);
    ghw_section(file, "ESN", 0);
}

/* The time since the last, and each change after its distance in numbers from the one before. */
static void read_cycle(vhdl_signals *reader) {
    if (ghw_signed(&reader->ghw) < 0) { /* the simulation has ended */
        reader->ghw.at = reader->ghw.end;
        return;
    }
    for (size_t number = 0, step; (step = ghw_unsigned(&reader->ghw));)
        read_value(reader, number += step);
}

static void put_scalar(GString *to, const scalar *one, unsigned width) {
    const char *levels = levels_of(one->type);
    double real;
    memcpy(&real, &one->value, sizeof real);
    if (one->type->kind == GHW_REAL)
        g_string_append_printf(to, "%.16g", real);
    else if (one->type->kind == GHW_INTEGER)
        while (width-- > 0)
            g_string_append_c(to, one->value >> width & 1 ? '1' : '0');
    else if (one->value >= one->type->names->len)
        g_string_append_c(to, 'x');
    else if (levels)
        g_string_append_c(to, levels[one->value]);
    else
        g_strdelimit(g_string_append(to, one->type->names->pdata[one->value])->str, " ", '_');
}

static void publish(vhdl_signals *reader) {
    for (unsigned i = 0; i < reader->stale->len; i++) {
        shown *item = reader->stale->pdata[i];
        g_string_truncate(reader->text, 0);
        for (unsigned n = 0; n < item->scalars->len; n++)
            put_scalar(reader->text, scalar_at(reader, g_array_index(item->scalars, unsigned, n)),
                       item->value->width);
        signals_set(reader->all, item->value, reader->text->str, reader->text->len);
        item->stale = false;
    }
    g_ptr_array_set_size(reader->stale, 0);
}

static void fetch(vhdl_signals *reader) {
    unsigned size = 0;
    for (ssize_t got = READ_BYTES; got == READ_BYTES; size += (unsigned)MAX(got, 0)) {
        g_byte_array_set_size(reader->bytes, size + READ_BYTES);
        got = pread(reader->file, reader->bytes->data + size, READ_BYTES, reader->offset + size);
    }
    reader->ghw.at = reader->bytes->data;
    reader->ghw.end = reader->bytes->data + size;
}

/* A cycle that is cut short is read again later, which mends the values that it gave. */
static bool read_next(vhdl_signals *reader) {
    ghw *file = &reader->ghw;
    const uint8_t *start = file->at;
    if (reader->place == AT_TABLES && !memmem(start, (size_t)(file->end - start), "ESN", 4))
        return false;
    if (reader->place == AT_TABLES)
        read_start(reader);
    else if (reader->place == AT_CYCLES)
        ghw_section(file, "CYC", sizeof(int64_t));
    else
        read_cycle(reader);
    if (file->bad) {
        file->bad = reader->place == AT_TABLES || file->at < file->end;
        return false;
    }
    reader->offset += file->at - start;
    reader->place = reader->place == AT_TABLES ? AT_CYCLES : IN_CYCLES;
    return true;
}

bool vhdl_signals_read(vhdl_signals *reader) {
    bool whole = !reader->ghw.bad;
    if (whole)
        fetch(reader);
    while (whole && reader->ghw.at < reader->ghw.end)
        whole = read_next(reader);
    publish(reader);
    if (reader->offset - reader->freed >= FREED_AT_ONCE || reader->ghw.bad) {
        off_t end = reader->ghw.bad ? lseek(reader->file, 0, SEEK_END) : reader->offset;
        fallocate(reader->file, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0, end);
        reader->freed = end;
    }
    return whole;
}
