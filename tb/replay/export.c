/* The capture becomes paragraphs: statements, what they should show, and the pause after them. */
#include "replay/export.h"

#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "panel/panel.h"
#include "replay/describe.h"
#include "replay/fold.h"
#include "replay/player.h"
#include "replay/shadow.h"
#include "system/escape.h"
#include "types/chip_names.h"
#include "types/masks.h"
#include "util/units.h"
#include "vector/vector.h"

enum { SHORTEST_RUN = 6, MOST_SHIFTED = 64 };
#define SHORTEST_WAIT PS_MS

typedef struct {
    folder fold;
    FILE *file;
    const lc75_chip *chip;
    ps_t frame_ps;
    decoder bus;
    shadow shown;
    uint64_t early_bits; /* DI at the latest clocks with CE low, the last one in bit 0 */

    spool_cursor reads;
    const key_read *read;

    FILE *paragraph; /* or NULL */
    char *text;
    size_t size;
    ps_t end;
    bool changes_panel, moves_pin;
    ps_t pauses[8];
    size_t pause_count;

    /* The vector's fields, as its last `write` left them and as the frames in `dd` want them. */
    lc75_registers written, wanted;
    unsigned dd[LC75_MAX_ROWS + 1], dd_count;
    char spare[LC75_MAX_FRAME_BITS + 1]; /* of the one frame in `dd`, if any of them is 1 */
} exporter;

static void put_item(FILE *to, const fold_item *item, const char *indent) {
    for (const char *line = item->text; *line; line += strcspn(line, "\n") + 1)
        fprintf(to, "%s%.*s\n", indent, (int)strcspn(line, "\n"), line);
}

static void put_once(folder *self, const fold_item *item) {
    put_item(((exporter *)self)->file, item, "");
}

static void put_repeat(folder *self, const fold_item *cycle, unsigned period, uint64_t times) {
    FILE *to = ((exporter *)self)->file;
    if (times > 1)
        fprintf(to, "repeat %" PRIu64 "\n", times);
    for (unsigned i = 0; i < period; i++)
        put_item(to, &cycle[i], times > 1 ? "    " : "");
    if (times > 1)
        fputs("end\n", to);
}

static void put_changes(FILE *to, const lc75_bits *values, const lc75_bits *mask) {
    lc75_bits ones, zeros;
    for (size_t i = 0; i < COUNT_OF(ones.word); i++) {
        ones.word[i] = values->word[i] & mask->word[i];
        zeros.word[i] = ~values->word[i] & mask->word[i];
    }
    describe_bits(to, &zeros, "=0");
    describe_bits(to, &ones, "=1");
}

static void put_raw_bits(FILE *to, const char *bits) {
    for (unsigned in_word = 0; *bits;) {
        size_t run = strspn(bits, *bits == '1' ? "1" : "0x");
        if (run >= SHORTEST_RUN) {
            fprintf(to, " %d*%zu", *bits == '1', run);
            bits += run;
            in_word = 0;
        } else {
            fprintf(to, in_word++ % 8 ? "%d" : " %d", *bits++ == '1');
        }
    }
}

static void put_write(exporter *e) {
    if (!e->dd_count)
        return;
    bool all_in_order = e->dd_count == e->chip->frame_count;
    for (unsigned i = 0; i < e->dd_count; i++)
        all_in_order &= e->dd[i] == e->chip->frames[i].dd;
    fputs(all_in_order ? "write" : "write dd", e->paragraph);
    for (unsigned i = 0; i < e->dd_count && !all_in_order; i++)
        fprintf(e->paragraph, " %u", e->dd[i]);
    lc75_bits changed;
    for (size_t i = 0; i < COUNT_OF(changed.word); i++)
        changed.word[i] = e->written.display.word[i] ^ e->wanted.display.word[i];
    describe_control(e->paragraph, e->chip, e->wanted.control,
                     e->wanted.control ^ e->written.control);
    put_changes(e->paragraph, &e->wanted.display, &changed);
    if (*e->spare) {
        fputs(" spare", e->paragraph);
        put_raw_bits(e->paragraph, e->spare);
        fputs(e->chip->spare_bits_zero ? "  # these are fixed at 0" : "", e->paragraph);
    }
    fputc('\n', e->paragraph);
    *e->spare = '\0';
    e->written = e->wanted;
    e->dd_count = 0;
}

/* Returns the time that it takes. */
static ps_t put_expectation(exporter *e) {
    const lc75 *model = &e->shown.low;
    panel view = panel_of_model(model);
    if (!(model->pins & LC75_INH_N) || shadow_in_reset(&e->shown)) {
        fputs("expect off\n", e->paragraph);
    } else if (!view.control_undefined && !bits_any(&view.undefined)) {
        fputs("expect lit", e->paragraph);
        fputs(describe_bits(e->paragraph, &view.lit, "") ? "\n" : " none\n", e->paragraph);
        return e->frame_ps;
    } else if (bits_any(&model->regs_known.display)) {
        fputs("expect display", e->paragraph);
        put_changes(e->paragraph, &model->regs.display, &model->regs_known.display);
        fputc('\n', e->paragraph);
    }
    return 0;
}

/* A recent pause that is within a quarter of this one, so that a cycle folds despite its jitter;
 * else this one to three figures. */
static ps_t usual_pause(exporter *e, ps_t pause) {
    for (size_t i = 0; i < COUNT_OF(e->pauses); i++)
        if (max_u64(e->pauses[i], pause) - min_u64(e->pauses[i], pause) <= pause / 4)
            return e->pauses[i];
    ps_t unit = 1;
    while (pause / unit >= 1000)
        unit *= 10;
    return e->pauses[e->pause_count++ % COUNT_OF(e->pauses)] = (pause + unit / 2) / unit * unit;
}

/* `next` is when the next one starts, or PS_NEVER. */
static void end_paragraph(exporter *e, ps_t next, bool pin_next) {
    if (!e->paragraph)
        return;
    put_write(e);
    ps_t pause = next > e->end ? next - e->end : 0;
    if (e->changes_panel && pause >= 2 * e->frame_ps) {
        pause -= put_expectation(e);
        e->changes_panel = false;
    }
    if (next != PS_NEVER && (pause >= SHORTEST_WAIT || (pause && (pin_next || e->moves_pin))))
        fprintf(e->paragraph, "wait %s\n", units_time_exact(usual_pause(e, pause)).text);
    fclose(e->paragraph);
    e->paragraph = NULL;
    fold_add(&e->fold, (fold_item){.text = e->text});
}

static FILE *begin_paragraph(exporter *e, ps_t start, bool moves_pin) {
    end_paragraph(e, start, moves_pin);
    e->moves_pin = moves_pin;
    return e->paragraph = text_stream(&e->text, &e->size);
}

static void take_pin(exporter *e) {
    fprintf(begin_paragraph(e, e->bus.edge.time, true), "pin %s %d\n",
            chip_control_port(e->chip).text, (e->bus.played & LC75_INH_N) != 0);
    e->end = e->bus.edge.time;
    e->changes_panel = true;
}

/* Frames share a `write` while they go up in DD with no pause between them. */
static void take_frame(exporter *e, const transfer *t, const frame_fields *fields) {
    const lc75_frame *frame = fields->frame;
    if (!e->dd_count || *e->spare || fields->spare_ones || frame->dd <= e->dd[e->dd_count - 1] ||
        t->start - e->end >= 2 * e->frame_ps)
        begin_paragraph(e, t->start, false);
    e->dd[e->dd_count++] = frame->dd;
    for (unsigned i = frame->first; i < frame->first + frame->count; i++)
        lc75_set_bit(&e->wanted.display, i, lc75_bit(&fields->display, i));
    if (frame->control)
        e->wanted.control = fields->control;
    char *spare = e->spare;
    for (unsigned i = 0; i < e->chip->frame_bits && fields->spare_ones; i++)
        if (lc75_frame_spare(e->chip, frame, i))
            *spare++ = t->bits[i];
    *spare = '\0';
}

static void take_raw(exporter *e, const transfer *t, const char *why) {
    FILE *to = begin_paragraph(e, t->start, false);
    if (t->address == LC75_NO_ADDRESS && t->address_clocks) {
        fputs("shift ", to);
        for (uint64_t i = min_u64(t->address_clocks, MOST_SHIFTED); i-- > 0;)
            fprintf(to, "%d", (int)(e->early_bits >> i & 1));
        fputc('\n', to);
    }
    fprintf(to, t->address == LC75_NO_ADDRESS ? "frame none" : "frame %02X", (unsigned)t->address);
    put_raw_bits(to, t->bits);
    fprintf(to, "  # %s\n", transfer_in_doubt(t) ? "a guess: the capture does not settle it" : why);
}

static void take_read(exporter *e, const transfer *t) {
    const key_read *read = e->read;
    if (!read || read->start != t->start) {
        fprintf(begin_paragraph(e, t->start, false), "read %zu  # with no key down\n",
                strlen(t->bits));
        return;
    }
    ps_t held = key_press_ticks(e->chip) * period_of(e->chip->fosc_typ);
    FILE *to = begin_paragraph(e, t->start - min_u64(held, t->start), false);
    fputs("press", to);
    describe_keys(to, read->keys);
    fprintf(to, "\nwait %uT\nexpect do 0\nrelease", key_press_ticks(e->chip));
    describe_keys(to, read->keys);
    uint32_t seen = 0, data = transfer_keys(t, &seen);
    if (seen >> KEY_COUNT) {
        fputs("\nread\nexpect keys", to);
        describe_keys(to, read->keys);
        fprintf(to, "\nexpect SA %u\n", data >> KEY_COUNT);
    } else {
        fprintf(to, "\nread %d\nexpect read x%s\n", __builtin_popcount(seen) + 1,
                t->read + read->kd1);
    }
    e->read = spool_next(&e->reads);
}

static void take_transfer(exporter *e, const transfer *t) {
    frame_fields fields;
    if (transfer_reads(t, e->chip)) {
        take_read(e, t);
    } else if (t->address != LC75_NO_ADDRESS && !transfer_writes(t, e->chip)) {
        take_raw(e, t, "another device");
    } else {
        if (!transfer_fields(t, e->chip, &fields) || !fields.frame)
            take_raw(e, t, "not a valid frame");
        else if (fields.left_out)
            take_raw(e, t, "a short frame");
        else
            take_frame(e, t, &fields);
        e->changes_panel = true;
    }
    e->end = t->end;
}

static void put_head(const exporter *e, const bus *lines) {
    g_autofree char *name = g_path_get_basename(lines->file->path);
    name[strcspn(name, "\r\n")] = '\0';
    fputs("# The bus of the capture ", e->file);
    put_plain(e->file, name);
    fputs(".\n# Key data is as recorded; what the panel shows is from the golden model.\n",
          e->file);
    if (e->chip->caveat)
        fprintf(e->file, "# %s\n", e->chip->caveat);
    fprintf(e->file, "chip %s\n\n", e->chip->name);
    if (lines->out_of_reset && e->chip->power_on_reset)
        fputs("write  # stands in for the set-up that the capture missed\n", e->file);
}

static bool put_body(exporter *e, const char *path, diag *error) {
    const transfer *t = &e->bus.current;
    if (!(e->bus.played & LC75_INH_N))
        take_pin(e);
    for (unsigned before = e->bus.played; decoder_next(&e->bus); before = e->bus.played) {
        unsigned played = e->bus.played;
        if (played & ~before & LC75_CL && !(played & LC75_CE))
            e->early_bits = e->early_bits << 1 | ((played & LC75_DI) != 0);
        if (e->bus.edge.pin == LC75_INH_N)
            take_pin(e);
        if (before & ~played & LC75_CE) {
            if (t->clocks > TRANSFER_MAX_BITS &&
                (t->address == LC75_NO_ADDRESS || transfer_writes(t, e->chip)))
                return diag_set(error, path, 0, "cannot write a vector: a frame has over %d bits",
                                TRANSFER_MAX_BITS);
            take_transfer(e, t);
        }
        shadow_follow(&e->shown, &e->bus);
        if (e->bus.ended && ftell(e->file) > VECTOR_MAX_BYTES)
            return diag_set(error, path, 0,
                            "cannot write a vector: it would pass the limit of %d MiB",
                            VECTOR_MAX_BYTES >> 20);
    }
    return true;
}

char *export_vector(const bus *lines, const key_plan *keys, diag *error) {
    char *text = NULL;
    size_t size = 0;
    exporter e = {.fold = {.put = put_once, .put_repeat = put_repeat},
                  .file = text_stream(&text, &size),
                  .chip = lines->chip,
                  .frame_ps = longest_frame(lines->chip, period_of(lines->chip->fosc_typ))};
    spool_rewind(&e.reads, keys->reads);
    e.read = spool_next(&e.reads);
    decoder_start(&e.bus, lines);
    shadow_start(&e.shown, &e.bus);
    put_head(&e, lines);
    bool ok = put_body(&e, lines->file->path, error);
    end_paragraph(&e, PS_NEVER, false);
    fold_end(&e.fold);
    fclose(e.file);

    vector *checked =
        ok ? vector_parse("the vector of this capture", text, size, NULL, error) : NULL;
    if (!checked) {
        free(text);
        return NULL;
    }
    vector_free(checked);
    return text;
}
