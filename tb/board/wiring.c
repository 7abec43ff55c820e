#include "board/wiring.h"

#include "util/base.h"

static bool is_undefined(const lc75_choice *choice, uint64_t control) {
    return choice->undefined >> lc75_choice_code(choice, control) & 1;
}

static void wire_lcd(wiring *board, uint64_t control) {
    const lc75_chip *chip = board->chip;
    const lc75_lcd_drive *lcd = chip->lcd;
    board->rows = lc75_choose(&lcd->commons, control);
    board->bias = lc75_choose(&lcd->bias, control);
    board->ports = low_bits(lc75_choose(&lcd->ports, control));
    board->reserved = is_undefined(&lcd->ports, control);
    board->segments_off = lc75_choose(&lcd->segments_off, control);
    board->stopped = lc75_choose(&lcd->asleep, control);
    for (unsigned i = 0; i < chip->frame_count; i++)
        board->wastes_bits |= chip->frames[i].count % board->rows != 0;
}

static void wire_keys(wiring *board, uint64_t control) {
    const lc75_key_scan *keys = board->chip->keys;
    unsigned as_segments = lc75_choose(&keys->as_segments, control);
    board->standby = (uint8_t)(lc75_choose(&keys->standby, control) & ~as_segments);
    board->keys = wiring_shared_pins(board->chip, ~as_segments);
}

static void wire_tube(wiring *board, uint64_t control) {
    const lc75_vfd_drive *vfd = board->chip->vfd;
    unsigned dm = lc75_field_get(vfd->dimmer, control);
    unsigned gn = lc75_field_get(vfd->digits, control);
    board->rows = (unsigned)min_u64(max_u64(gn, vfd->min_digits), board->chip->grids);
    board->on_time = 2 * (unsigned)min_u64(dm, vfd->max_dimmer);
    board->reserved = dm == low_bits(vfd->dimmer->width) || gn != board->rows;
}

wiring wiring_for(const lc75_chip *chip, uint64_t control) {
    wiring board = {.chip = chip, .bias = 1};
    if (chip->lcd)
        wire_lcd(&board, control);
    else
        wire_tube(&board, control);
    if (chip->keys)
        wire_keys(&board, control);
    board.glass = low_bits(chip->segments) & ~board.ports & ~board.keys;
    return board;
}

/* The first D bit of an LCD's pin. Each frame feeds as many whole pins as it can. */
static int first_bit(const wiring *board, unsigned pin) {
    const lc75_chip *chip = board->chip;
    if (!board->wastes_bits)
        return (int)(pin * board->rows);
    for (const lc75_frame *frame = chip->frames; frame < chip->frames + chip->frame_count;
         frame++) {
        unsigned pins = frame->count / board->rows;
        if (pin < pins)
            return (int)(frame->first + pin * board->rows);
        pin -= pins;
    }
    return WIRING_ALWAYS_LIT;
}

int wiring_bit(const wiring *board, unsigned pin, unsigned row) {
    const lc75_chip *chip = board->chip;
    if (pin >= chip->segments || !(board->glass >> pin & 1) || row >= board->rows)
        return WIRING_NO_BIT;
    if (chip->vfd)
        return (int)(row * chip->segments + pin);
    int first = first_bit(board, pin);
    if (first == WIRING_ALWAYS_LIT)
        return first;
    return first + (int)(chip->lcd->commons_reversed ? board->rows - 1 - row : row);
}

unsigned wiring_port_bit(const wiring *board, unsigned pin) {
    return (unsigned)first_bit(board, pin);
}

unsigned wiring_most_ports(const lc75_chip *chip) {
    unsigned most = 0;
    for (unsigned code = 0; chip->lcd && code < 1U << chip->lcd->ports.width; code++)
        most = (unsigned)max_u64(most, chip->lcd->ports.value[code]);
    return most;
}

uint64_t wiring_shared_pins(const lc75_chip *chip, unsigned lines) {
    return chip->keys ? (uint64_t)(lines & WIRING_SHARED_LINES) << chip->keys->shared_pin : 0;
}

unsigned wiring_ks(const wiring *board, const lc75_outputs *pins, unsigned own) {
    uint64_t high = pins->seg_msb & pins->seg_lsb & board->keys;
    return pins->ks | (high ? (unsigned)(high >> board->chip->keys->shared_pin) & ~own : 0);
}

unsigned wiring_frame_ticks(const wiring *board) {
    const lc75_chip *chip = board->chip;
    return chip->vfd ? board->rows * chip->vfd->digit_ticks : chip->lcd->frame_ticks;
}

lc75_bits wiring_lit(const wiring *board, const lc75_bits *display) {
    lc75_bits lit = {{0}};
    if (board->segments_off || board->stopped || (board->chip->vfd && !board->on_time))
        return lit;
    for (unsigned pin = 0; pin < board->chip->segments; pin++) {
        for (unsigned row = 0; row < board->rows; row++) {
            int bit = wiring_bit(board, pin, row);
            if (bit >= 0)
                lc75_set_bit(&lit, (unsigned)bit, lc75_bit(display, (unsigned)bit));
        }
    }
    return lit;
}
