#include "replay/decoder.h"

#include <string.h>

static void begin_transfer(decoder *d) {
    const lc75_chip *chip = d->edge.lines->chip;
    bool has_address = !chip || chip->write_address != LC75_NO_ADDRESS;
    transfer *t = &d->current;
    t->start = d->edge.time;
    t->address_clocks = d->address_clocks;
    t->address = has_address && d->address_clocks >= ADDRESS_BITS && !d->unknown_address
                     ? (int)d->address
                     : LC75_NO_ADDRESS;
    t->clocks = 0;
    t->unknown_level = has_address && d->address_clocks && d->unknown_address;
    t->rests_high = d->edge.levels & LC75_CL;
    t->requested = !(d->edge.levels & BUS_DO);
    t->cut_start =
        t->first && has_address && d->address_clocks < ADDRESS_BITS && (chip || d->address_clocks);
    d->hidden = has_address && d->all_address_clocks < ADDRESS_BITS;
    d->address_clocks = 0;
}

static void end_transfer(decoder *d) {
    transfer *t = &d->current;
    size_t kept = (size_t)min_u64(t->clocks, TRANSFER_MAX_BITS);
    t->end = d->edge.time;
    t->bits[kept] = '\0';
    t->read[bus_has(d->edge.lines, ROLE_DO) ? kept : 0] = '\0';
    /* CE that is merely high when the capture starts is no transfer. */
    d->ended = !t->cut_start || t->clocks;
    t->first &= d->ended;
    d->hidden = false;
}

static void take_clock(decoder *d) {
    unsigned levels = d->edge.levels;
    bool high = levels & LC75_DI, unknown = levels & BUS_DI_UNKNOWN;
    transfer *t = &d->current;
    if (!(levels & LC75_CE)) {
        d->address = d->address >> 1 | (unsigned)high << (ADDRESS_BITS - 1);
        d->unknown_address = d->unknown_address >> 1 | (unsigned)unknown << (ADDRESS_BITS - 1);
        d->address_clocks++;
        d->all_address_clocks++;
        return;
    }
    if (t->clocks < TRANSFER_MAX_BITS) {
        t->bits[t->clocks] = "01x"[unknown ? 2 : high];
        t->read[t->clocks] = "01"[(levels & BUS_DO) != 0];
    }
    t->unknown_level |= unknown;
    t->clocks++;
}

void decoder_start(decoder *d, const bus *lines) {
    memset(d, 0, sizeof *d);
    edges_start(&d->edge, lines);
    d->played = d->edge.levels & (LC75_DI | LC75_INH_N | BUS_DI_UNKNOWN);
    d->current.first = true;
    if (d->edge.levels & LC75_CE) {
        begin_transfer(d);
        d->hidden = d->current.cut_start = true;
    }
}

static bool finish(decoder *d) {
    bool open = !d->finished && d->edge.levels & LC75_CE;
    d->finished = true;
    if (open) {
        d->edge.pin = 0;
        d->edge.time = d->edge.lines->file->length;
        d->current.cut_end = true;
        end_transfer(d);
    }
    return open;
}

bool decoder_next(decoder *d) {
    d->current.first &= !d->ended;
    d->ended = false;
    if (!edges_next(&d->edge))
        return finish(d);
    unsigned pin = d->edge.pin, levels = d->edge.levels;
    if (pin == LC75_CL && levels & LC75_CL)
        take_clock(d);
    else if (pin == LC75_CE && levels & LC75_CE)
        begin_transfer(d);
    else if (pin == LC75_CE)
        end_transfer(d);

    unsigned moves = pin == LC75_DI ? LC75_DI | BUS_DI_UNKNOWN : pin & BUS_INPUTS;
    d->played &= ~moves;
    d->played |= levels & moves & (d->hidden ? ~(unsigned)(LC75_CE | LC75_CL) : ~0U);
    return true;
}

const transfer *decoder_next_transfer(decoder *d) {
    while (decoder_next(d))
        if (d->ended)
            return &d->current;
    return NULL;
}

bool transfer_writes(const transfer *t, const lc75_chip *chip) {
    return chip->write_address == LC75_NO_ADDRESS || t->address == chip->write_address;
}

bool transfer_reads(const transfer *t, const lc75_chip *chip) {
    return chip ? chip->keys && t->address == chip->read_address : address_is_read(t->address);
}

bool transfer_fields(const transfer *t, const lc75_chip *chip, frame_fields *out) {
    if (!transfer_writes(t, chip) || !transfer_is_whole(t) || t->clocks != chip->frame_bits ||
        t->unknown_level)
        return false;
    uint8_t bits[LC75_MAX_FRAME_BITS];
    for (unsigned i = 0; i < chip->frame_bits; i++)
        bits[i] = t->bits[i] == '1';
    const lc75_frame *frame = lc75_frame_find(chip, bits);
    *out = (frame_fields){.frame = frame};
    for (unsigned i = 0; i < chip->frame_bits; i++) {
        if (i >= chip->frame_bits - chip->dd_bits)
            out->dd = out->dd << 1 | bits[i];
        else if (!frame || !bits[i])
            continue;
        else if (i < frame->count)
            lc75_set_bit(&out->display, frame->first + i, true);
        else if (!lc75_frame_spare(chip, frame, i))
            out->control |= UINT64_C(1) << (i - chip->control_at);
        else if (!out->spare_ones++)
            out->first_spare_one = i + 1;
    }
    return true;
}

uint32_t transfer_keys(const transfer *t, uint32_t *seen) {
    size_t skipped = !t->rests_high, length = strlen(t->read);
    uint32_t keys = *seen = 0;
    for (unsigned i = 0; i <= KEY_COUNT && skipped + i < length; i++) {
        keys |= (uint32_t)(t->read[skipped + i] == '1') << i;
        *seen |= 1U << i;
    }
    return keys;
}

unsigned bits_to_byte(const char *bits) {
    unsigned byte = 0;
    for (unsigned i = 0; i < 8 && bits[i]; i++)
        byte |= (unsigned)(bits[i] == '1') << i;
    return byte;
}

bool address_is_known(int address) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT && address != LC75_NO_ADDRESS; id++)
        if (address == lc75_chip_get(id)->write_address ||
            address == lc75_chip_get(id)->read_address)
            return true;
    return false;
}

bool address_is_read(int address) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT && address != LC75_NO_ADDRESS; id++)
        if (address == lc75_chip_get(id)->read_address)
            return true;
    return false;
}
