#include "replay/transfer.h"

#include <string.h>

#include "replay/parts.h"

bool transfer_writes(const transfer *t, const lc75_chip *chip) {
    return chip->write_address == LC75_NO_ADDRESS || t->address == chip->write_address;
}

bool transfer_reads(const transfer *t, const lc75_chip *chip) {
    return chip ? chip->keys && t->address == chip->read_address : address_is_read(t->address);
}

bool transfer_may_address(const transfer *t, int address) {
    if (address == LC75_NO_ADDRESS || (t->doubt.clocks && t->address_clocks != ADDRESS_BITS))
        return true;
    return t->address_clocks >= ADDRESS_BITS &&
           ((unsigned)address & ~t->address_unknown) == t->address_bits;
}

bool transfer_is_frame(const transfer *t, const lc75_chip *chip) {
    unsigned fewest = chip->frame_bits - (chip->short_frames ? chip->frames[0].count : 0);
    return transfer_writes(t, chip) && transfer_is_whole(t) && t->clocks >= fewest &&
           t->clocks <= chip->frame_bits;
}

bool transfer_fields(const transfer *t, const lc75_chip *chip, frame_fields *out) {
    if (!transfer_is_frame(t, chip) || transfer_in_doubt(t))
        return false;
    unsigned left_out = chip->frame_bits - (unsigned)t->clocks;
    uint8_t bits[LC75_MAX_FRAME_BITS];
    for (unsigned i = 0; i < chip->frame_bits; i++)
        bits[i] = i >= left_out && t->bits[i - left_out] == '1';
    const lc75_frame *frame = lc75_frame_find(chip, bits);
    *out = (frame_fields){.frame = frame, .left_out = left_out};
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
    size_t skipped = !t->rests_high, length = t->doubt.clocks ? 0 : strlen(t->read);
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
