#include "wave/vcd_writer.h"

#include <string.h>

#include "types/chip_names.h"
#include "types/pin.h"

/* An identifier is a letter for the group and a character for the member. A side's groups are its
 * kinds of pin, then its ports and registers, then its control fields. */
enum { GROUP_WORDS = PIN_KINDS, GROUP_FIELDS, GROUP_BOARD = 'z' };
enum { SEG_MSB, SEG_LSB, COM_MSB, COM_LSB, GRID, KS, DISPLAY, SHIFT };
enum { BOARD_KI = 16, BOARD_KEYS, BOARD_LINE, BOARD_MISMATCH, BOARD_LEFT_OUT };
enum { KI_PINS = 5, KEYS = 30 };

typedef struct {
    char text[3];
} identifier;

typedef struct {
    const char *name;
    unsigned mask;
} input_pin;

static const input_pin inputs[] = {
    {"rst", DUT_RST}, {"ce", LC75_CE}, {"cl", LC75_CL}, {"di", LC75_DI}, {NULL, LC75_INH_N}};

static identifier board_id(unsigned member) {
    return (identifier){{GROUP_BOARD, (char)('0' + member)}};
}

static identifier side_id_of(side_id side, unsigned group, unsigned member) {
    return (identifier){{(char)((unsigned)"CMe"[side] + group), (char)('0' + member)}};
}

static bool has_input(const vcd_writer *vcd, unsigned input) {
    return inputs[input].name || vcd->chip->control_pin;
}

static void declare(FILE *to, identifier id, const char *name, unsigned width, unsigned first) {
    fprintf(to, "$var wire %u %s %s", width, id.text, name);
    if (width > 1)
        fprintf(to, " [%u:%u]", first + width - 1, first);
    fputs(" $end\n", to);
}

static void declare_board(const vcd_writer *vcd, FILE *to) {
    declare(to, board_id(BOARD_MISMATCH), "mismatch", 1, 0);
    declare(to, board_id(BOARD_LEFT_OUT), "left_out", 1, 0);
    fprintf(to, "$var integer 32 %s line $end\n", board_id(BOARD_LINE).text);
    fputs("$scope module pins $end\n", to);
    for (unsigned i = 0; i < COUNT_OF(inputs); i++)
        if (has_input(vcd, i))
            declare(to, board_id(i),
                    inputs[i].name ? inputs[i].name : chip_control_port(vcd->chip).text, 1, 0);
    if (pin_count(vcd->chip, PIN_KS)) {
        declare(to, board_id(BOARD_KI), "ki", KI_PINS, 0);
        declare(to, board_id(BOARD_KEYS), "keys", KEYS, 1);
    }
    fputs("$upscope $end\n", to);
}

/* A port or register, whole. */
typedef struct {
    const char *name;
    unsigned width, first;
} word_shape;

static word_shape shape_of(const vcd_writer *vcd, side_id side, unsigned word) {
    const lc75_chip *chip = vcd->chip;
    bool lcd = chip->commons > 0;
    bool inside = side == SIDE_MODEL || (side == SIDE_CORE && vcd->core->regs_mask.shift[0]);
    const word_shape shapes[] = {
        [SEG_MSB] = {lcd ? "seg_msb" : "seg", chip->segments, 0},
        [SEG_LSB] = {"seg_lsb", lcd ? chip->segments : 0, 0},
        [COM_MSB] = {"com_msb", chip->commons, 0},
        [COM_LSB] = {"com_lsb", chip->commons, 0},
        [GRID] = {"grid", chip->grids, 0},
        [KS] = {"ks", pin_count(chip, PIN_KS), 0},
        [DISPLAY] = {"D", side == SIDE_EXPECTED ? 0 : chip->display_bits, 1},
        [SHIFT] = {"shift", inside ? chip->frame_bits : 0, 1},
    };
    return shapes[word];
}

static bool shows_control(const vcd_writer *vcd, side_id side) {
    return side == SIDE_MODEL || (side == SIDE_CORE && vcd->core->regs_mask.control);
}

static side_id first_side(const vcd_writer *vcd) { return vcd->core ? SIDE_CORE : SIDE_MODEL; }
static side_id last_side(const vcd_writer *vcd) {
    return vcd->expected ? SIDE_EXPECTED : SIDE_MODEL;
}

static void declare_side(const vcd_writer *vcd, side_id side, FILE *to) {
    const lc75_chip *chip = vcd->chip;
    fprintf(to, "$scope module %s $end\n", side_name(side));
    for (chip_pin pin = {PIN_COM, 0}; pin.kind < PIN_KINDS; pin.kind++)
        for (pin.index = 0; pin.index < pin_count(chip, pin.kind); pin.index++)
            declare(to, side_id_of(side, pin.kind, pin.index), pin_name(pin).text,
                    pin_has_rails(chip, pin.kind) ? 2 : 1, 0);
    for (unsigned word = SEG_MSB; word <= SHIFT; word++) {
        word_shape shape = shape_of(vcd, side, word);
        if (shape.width)
            declare(to, side_id_of(side, GROUP_WORDS, word), shape.name, shape.width, shape.first);
    }
    if (shows_control(vcd, side)) {
        fputs("$scope module control $end\n", to);
        for (unsigned i = 0; i < chip->field_count; i++)
            declare(to, side_id_of(side, GROUP_FIELDS, i), chip->fields[i].name,
                    chip->fields[i].width, 0);
        fputs("$upscope $end\n", to);
    }
    fputs("$upscope $end\n", to);
}

void vcd_begin(vcd_writer *vcd, FILE *file, const lc75_chip *chip, const dut_type *core,
               bool expected) {
    *vcd = (vcd_writer){file, chip, core, expected, .anew = true, .last_written = PS_NEVER};
}

void vcd_declare(const vcd_writer *vcd, const core_signals *inside, FILE *to) {
    fputs("$timescale 1ns $end\n$scope module " VCD_TOP " $end\n", to);
    declare_board(vcd, to);
    for (side_id side = first_side(vcd); side <= last_side(vcd); side++)
        declare_side(vcd, side, to);
    if (inside) {
        fputs("$scope module " VCD_INSIDE " $end\n", to);
        signals_declare(inside, to);
        fputs("$upscope $end\n", to);
    }
    fputs("$upscope $end\n$enddefinitions $end\n", to);
}

vcd_line vcd_time_line(ps_t time) {
    char digits[sizeof(vcd_line)], *end = digits + sizeof digits, *start = end;
    time /= VCD_UNIT_PS;
    *--start = '\n';
    do
        *--start = (char)('0' + time % 10);
    while (time /= 10);
    vcd_line line = {"#"};
    memcpy(line.text + 1, start, (size_t)(end - start));
    return line;
}

static void put_time(vcd_writer *vcd) {
    if (vcd->time / VCD_UNIT_PS != vcd->last_written)
        fputs_unlocked(vcd_time_line(vcd->time).text, vcd->file);
    vcd->last_written = vcd->time / VCD_UNIT_PS;
}

/* `value` and `known` are arrays of words, least significant first. */
static void put_bits(vcd_writer *vcd, identifier id, unsigned width, const uint64_t *value,
                     const uint64_t *known) {
    FILE *to = vcd->file;
    put_time(vcd);
    if (width > 1)
        putc_unlocked('b', to);
    /* A reader extends a vector to the left with 0 if it starts with 0 or 1. */
    bool leading = true;
    for (unsigned bit = width; bit-- > 0;) {
        bool is_known = known[bit / 64] >> bit % 64 & 1, high = value[bit / 64] >> bit % 64 & 1;
        if (leading && is_known && !high && bit > 0)
            continue;
        if (leading && !is_known && bit < width - 1)
            putc_unlocked('0', to);
        putc_unlocked(!is_known ? 'x' : '0' + high, to);
        leading = false;
    }
    if (width > 1)
        putc_unlocked(' ', to);
    putc_unlocked(id.text[0], to);
    putc_unlocked(id.text[1], to);
    putc_unlocked('\n', to);
}

static void put_number(vcd_writer *vcd, identifier id, unsigned width, uint64_t value) {
    put_bits(vcd, id, width, &value, &(uint64_t){UINT64_MAX});
}

static void put_input(vcd_writer *vcd, unsigned member, unsigned width, uint64_t value,
                      bool known) {
    put_bits(vcd, board_id(member), width, &value, &(uint64_t){known ? UINT64_MAX : 0});
}

/* Through a jump the bus is `held`, but KI may follow the scan. */
static void put_board(vcd_writer *vcd, const sample *now, bool held) {
    const sample *before = &vcd->before;
    bool all = vcd->anew;
    unsigned changed = all ? ~0U : now->pins ^ before->pins;
    if (!vcd->started)
        put_number(vcd, board_id(BOARD_MISMATCH), 1, 0);
    if (all || now->left_out != before->left_out)
        put_number(vcd, board_id(BOARD_LEFT_OUT), 1, now->left_out);
    if (all || now->line != before->line)
        put_input(vcd, BOARD_LINE, 32, now->line, held);
    for (unsigned i = 0; i < COUNT_OF(inputs); i++)
        if ((changed & inputs[i].mask) && has_input(vcd, i))
            put_input(vcd, i, 1, (now->pins & inputs[i].mask) != 0, held);
    if (!pin_count(vcd->chip, PIN_KS))
        return;
    if ((changed & LC75_KI) || now->left_out != before->left_out)
        put_input(vcd, BOARD_KI, KI_PINS, now->pins >> LC75_KI_SHIFT, !now->left_out);
    if (all || now->keys != before->keys)
        put_input(vcd, BOARD_KEYS, KEYS, now->keys, held);
}

static void put_word(vcd_writer *vcd, side_id side, unsigned word, const uint64_t *value,
                     const uint64_t *known) {
    unsigned width = shape_of(vcd, side, word).width;
    if (width)
        put_bits(vcd, side_id_of(side, GROUP_WORDS, word), width, value, known);
}

/* The bits that are not as they were: in value where known, or in being known. */
static uint64_t differing(uint64_t value, uint64_t known, uint64_t old_value, uint64_t old_known) {
    return ((value ^ old_value) & known) | (known ^ old_known);
}

static void put_pins(vcd_writer *vcd, side_id side, const sample_side *now, pin_kind kind) {
    const sample_side *before = &vcd->before.side[side];
    pin_bits value = pin_bits_of(&now->out, kind), old = pin_bits_of(&before->out, kind);
    uint64_t known = pin_bits_of(&now->out_known, kind).msb;
    uint64_t old_known = pin_bits_of(&before->out_known, kind).msb;
    uint64_t changed = vcd->anew ? UINT64_MAX
                                 : differing(value.msb, known, old.msb, old_known) |
                                       differing(value.lsb, known, old.lsb, old_known);
    if (!changed || !(changed &= low_bits(pin_count(vcd->chip, kind))))
        return;
    unsigned width = pin_has_rails(vcd->chip, kind) ? 2 : 1;
    for (; changed; changed &= changed - 1) {
        unsigned pin = (unsigned)__builtin_ctzll(changed);
        uint64_t level = (value.msb >> pin & 1) * 2 + (width == 2 ? value.lsb >> pin & 1 : 0);
        put_bits(vcd, side_id_of(side, kind, pin), width, &(uint64_t){level >> (2 - width)},
                 &(uint64_t){known >> pin & 1 ? 3 : 0});
    }
    static const unsigned ports[PIN_KINDS] = {
        [PIN_SEGMENT] = SEG_MSB, [PIN_COM] = COM_MSB, [PIN_GRID] = GRID, [PIN_KS] = KS};
    if (kind != PIN_DO)
        put_word(vcd, side, ports[kind], &value.msb, &known);
    if (width == 2)
        put_word(vcd, side, ports[kind] + 1, &value.lsb, &known);
}

static void put_registers(vcd_writer *vcd, side_id side, const sample_side *now) {
    const lc75_registers *value = &now->regs, *known = &now->regs_known;
    const lc75_registers *old = &vcd->before.side[side].regs;
    const lc75_registers *old_known = &vcd->before.side[side].regs_known;
    uint64_t display = vcd->anew, shift = vcd->anew;
    for (unsigned i = 0; i < COUNT_OF(value->display.word); i++)
        display |= differing(value->display.word[i], known->display.word[i], old->display.word[i],
                             old_known->display.word[i]);
    for (unsigned i = 0; i < COUNT_OF(value->shift); i++)
        shift |= differing(value->shift[i], known->shift[i], old->shift[i], old_known->shift[i]);
    if (display)
        put_word(vcd, side, DISPLAY, value->display.word, known->display.word);
    if (shift)
        put_word(vcd, side, SHIFT, value->shift, known->shift);

    uint64_t control = differing(value->control, known->control, old->control, old_known->control);
    if ((!vcd->anew && !control) || !shows_control(vcd, side))
        return;
    for (unsigned i = 0; i < vcd->chip->field_count; i++) {
        const lc75_field *field = &vcd->chip->fields[i];
        if (vcd->anew || lc75_field_get(field, control))
            put_bits(vcd, side_id_of(side, GROUP_FIELDS, i), field->width,
                     &(uint64_t){value->control >> field->shift},
                     &(uint64_t){known->control >> field->shift});
    }
}

static bool same_outputs(const lc75_outputs *a, const lc75_outputs *b) {
    return a->seg_msb == b->seg_msb && a->seg_lsb == b->seg_lsb && a->grid == b->grid &&
           a->com_msb == b->com_msb && a->com_lsb == b->com_lsb && a->ks == b->ks &&
           a->dout == b->dout;
}

static void put_sample(vcd_writer *vcd, const sample *now, bool held) {
    vcd->time = max_u64(vcd->time, now->time);
    put_board(vcd, now, held);
    for (side_id side = first_side(vcd); side <= last_side(vcd); side++) {
        const sample_side *values = &now->side[side], *before = &vcd->before.side[side];
        if (vcd->anew || !same_outputs(&values->out, &before->out) ||
            !same_outputs(&values->out_known, &before->out_known))
            for (pin_kind kind = PIN_COM; kind < PIN_KINDS; kind++)
                put_pins(vcd, side, values, kind);
        put_registers(vcd, side, values);
    }
    vcd->before = *now;
    vcd->started = true;
    vcd->anew = !held;
}

void vcd_add(vcd_writer *vcd, const sample *now) { put_sample(vcd, now, true); }

void vcd_leave_out(vcd_writer *vcd, ps_t time) {
    if (vcd->anew)
        return; /* it is so already */
    vcd->anew = true;
    put_sample(vcd, &(sample){.time = time, .left_out = true}, false);
}

void vcd_mismatch(vcd_writer *vcd, ps_t time) {
    vcd->time = max_u64(vcd->time, time);
    put_number(vcd, board_id(BOARD_MISMATCH), 1, 1);
}

void vcd_end(vcd_writer *vcd, ps_t time) {
    vcd->time = max_u64(vcd->time, time);
    put_time(vcd);
}
