/* Saved states, as docs/library.md lays them out. They hold only what cannot be worked out. */
#include "internal.h"

#include <string.h>

enum { FORMAT = 1, HEADER_BYTES = 16, CHECK_BYTES = 4, STATE_BYTES = 232 };

static const char MAGIC[4] = {'L', 'C', '7', '5'};

/* One walk over the fields serves both ways. */
typedef struct {
    uint8_t *at;
    bool saving;
} cursor;

static uint64_t pass(cursor *state, uint64_t value, unsigned bytes) {
    uint64_t result = 0;
    for (unsigned i = 0; i < bytes; i++, state->at++) {
        if (state->saving)
            *state->at = (uint8_t)(value >> 8 * i);
        result |= (uint64_t)*state->at << 8 * i;
    }
    return result;
}

static void pass_registers(cursor *state, lc75_registers *regs, uint64_t *shift_top) {
    for (unsigned i = 0; i < COUNT(regs->display.word); i++)
        regs->display.word[i] = pass(state, regs->display.word[i], 8);
    regs->control = pass(state, regs->control, 8);
    for (unsigned i = 0; i < COUNT(regs->shift); i++)
        regs->shift[i] = pass(state, regs->shift[i], 8);
    *shift_top = pass(state, *shift_top, 8);
}

static void pass_model(cursor *state, lc75 *model) {
    lc75_word none = {0, 0};
    lc75_word *top = model->chip->frame_bits > SHIFT_BITS ? &model->plane[SHIFT_TOP_PLANE] : &none;
    lc75_scan *scan = &model->scan;
    pass_registers(state, &model->regs, &top->value);
    pass_registers(state, &model->regs_known, &top->known);
    model->pins = (unsigned)pass(state, model->pins, 2);
    model->phase = (uint16_t)pass(state, model->phase, 2);
    model->digit = (uint8_t)pass(state, model->digit, 1);
    model->address = (uint8_t)pass(state, model->address, 1);
    model->frames_written = (uint8_t)pass(state, model->frames_written, 1);
    scan->state = (lc75_key_state)pass(state, scan->state, 1);
    scan->position = (uint16_t)pass(state, scan->position, 2);
    for (unsigned i = 0; i < COUNT(scan->pass); i++)
        scan->pass[i] = (uint32_t)pass(state, scan->pass[i], 4);
    scan->read_falls = (uint8_t)pass(state, scan->read_falls, 1);
    unsigned flags = (unsigned)pass(state, (unsigned)(scan->sa | scan->read_valid << 1), 1);
    scan->sa = flags & 1;
    scan->read_valid = flags & 2;
}

static uint32_t crc32(const uint8_t *bytes, size_t count) {
    uint32_t crc = UINT32_MAX;
    for (size_t bit = 0; bit < 8 * count; bit++)
        crc = crc >> 1 ^ ((crc ^ (unsigned)bytes[bit / 8] >> bit % 8) & 1 ? 0xEDB88320 : 0);
    return ~crc;
}

static void write_header(uint8_t *bytes, const lc75_chip *chip) {
    memset(bytes, 0, HEADER_BYTES);
    memcpy(bytes, MAGIC, sizeof MAGIC);
    bytes[sizeof MAGIC] = FORMAT;
    memcpy(bytes + sizeof MAGIC + 1, chip->name, strlen(chip->name));
}

size_t lc75_save(const lc75 *model, void *state, size_t room) {
    if (room >= STATE_BYTES) {
        lc75 copy = *model;
        cursor out = {(uint8_t *)state + HEADER_BYTES, true};
        write_header(state, chip_of(model));
        pass_model(&out, &copy);
        pass(&out, crc32(state, STATE_BYTES - CHECK_BYTES), CHECK_BYTES);
    }
    return STATE_BYTES;
}

/* The counters index tables, so a state that was made up must not put them out of range. */
static bool is_possible(const lc75 *model) {
    const lc75_chip *chip = chip_of(model);
    const lc75_scan *scan = &model->scan;
    bool display = chip->lcd ? model->phase < chip->lcd->frame_ticks
                             : model->phase < chip->vfd->digit_ticks && model->digit < chip->grids;
    bool keys = chip->keys
                    ? scan->state <= LC75_KEYS_REQUEST && scan->position < chip->keys->scan_ticks
                    : scan->state == LC75_KEYS_STANDBY;
    return display && keys && scan->read_falls <= READ_BITS + 1;
}

lc75_restore_result lc75_restore(lc75 *model, const void *state, size_t size) {
    uint8_t bytes[STATE_BYTES], header[HEADER_BYTES];
    if (size < HEADER_BYTES || memcmp(state, MAGIC, sizeof MAGIC) != 0)
        return LC75_STATE_DAMAGED;
    if (((const uint8_t *)state)[sizeof MAGIC] > FORMAT)
        return LC75_STATE_TOO_NEW;
    if (size < STATE_BYTES)
        return LC75_STATE_DAMAGED;
    memcpy(bytes, state, STATE_BYTES);
    lc75 restored = {.chip = model->chip};
    cursor in = {bytes + HEADER_BYTES, false};
    pass_model(&in, &restored);
    if (pass(&in, 0, CHECK_BYTES) != crc32(bytes, STATE_BYTES - CHECK_BYTES))
        return LC75_STATE_DAMAGED;
    write_header(header, chip_of(model));
    if (memcmp(bytes, header, HEADER_BYTES) != 0)
        return LC75_STATE_OTHER_CHIP;
    if (!is_possible(&restored))
        return LC75_STATE_DAMAGED;
    lc75_derive(&restored);
    *model = restored;
    return LC75_RESTORED;
}
