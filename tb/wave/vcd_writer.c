#include "wave/vcd_writer.h"

#include "types/chip_names.h"
#include "types/pin.h"

/* An identifier is a letter for the group and a character for the member. A side's groups are its
 * kinds of pin, then its ports and registers, then its control fields. */
enum { GROUP_WORDS = PIN_KINDS, GROUP_FIELDS, GROUP_BOARD = 'z' };
enum { SEG_MSB, SEG_LSB, COM_MSB, COM_LSB, GRID, KS, DISPLAY, SHIFT };
enum { BOARD_KI = 16, BOARD_KEYS, BOARD_LINE, BOARD_MISMATCH };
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
    return (identifier){{(char)((side == SIDE_CORE ? 'C' : 'M') + group), (char)('0' + member)}};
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

static void declare_board(const vcd_writer *vcd) {
    FILE *to = vcd->file;
    declare(to, board_id(BOARD_MISMATCH), "mismatch", 1, 0);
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
    bool lcd = chip->commons > 0, inside = side == SIDE_MODEL || vcd->core->regs_mask.shift[0];
    const word_shape shapes[] = {
        [SEG_MSB] = {lcd ? "seg_msb" : "seg", chip->segments, 0},
        [SEG_LSB] = {"seg_lsb", lcd ? chip->segments : 0, 0},
        [COM_MSB] = {"com_msb", chip->commons, 0},
        [COM_LSB] = {"com_lsb", chip->commons, 0},
        [GRID] = {"grid", chip->grids, 0},
        [KS] = {"ks", pin_count(chip, PIN_KS), 0},
        [DISPLAY] = {"D", chip->display_bits, 1},
        [SHIFT] = {"shift", inside ? chip->frame_bits : 0, 1},
    };
    return shapes[word];
}

static bool shows_control(const vcd_writer *vcd, side_id side) {
    return side == SIDE_MODEL || vcd->core->regs_mask.control;
}

static void declare_side(const vcd_writer *vcd, side_id side) {
    const lc75_chip *chip = vcd->chip;
    FILE *to = vcd->file;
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

void vcd_begin(vcd_writer *vcd, FILE *file, const lc75_chip *chip, const dut_type *core) {
    *vcd = (vcd_writer){.file = file, .chip = chip, .core = core, .last_written = PS_NEVER};
    fputs("$version lc75sim " LC75_VERSION " $end\n$timescale 1ns $end\n"
          "$scope module " VCD_TOP " $end\n",
          file);
    declare_board(vcd);
    if (core)
        declare_side(vcd, SIDE_CORE);
    declare_side(vcd, SIDE_MODEL);
    fputs("$upscope $end\n$enddefinitions $end\n", file);
}

static void put_time(vcd_writer *vcd) {
    ps_t time = vcd->time / VCD_UNIT_PS;
    if (time == vcd->last_written)
        return;
    vcd->last_written = time;
    char text[24], *end = text + sizeof text, *start = end;
    *--start = '\n';
    do
        *--start = (char)('0' + time % 10);
    while (time /= 10);
    *--start = '#';
    fwrite_unlocked(start, 1, (size_t)(end - start), vcd->file);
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

static void put_board(vcd_writer *vcd, const sample *now) {
    const sample *before = &vcd->before;
    bool all = !vcd->started;
    unsigned changed = all ? ~0U : now->pins ^ before->pins;
    if (all)
        put_number(vcd, board_id(BOARD_MISMATCH), 1, 0);
    if (all || now->line != before->line)
        put_number(vcd, board_id(BOARD_LINE), 32, now->line);
    for (unsigned i = 0; i < COUNT_OF(inputs); i++)
        if ((changed & inputs[i].mask) && has_input(vcd, i))
            put_number(vcd, board_id(i), 1, (now->pins & inputs[i].mask) != 0);
    if (!pin_count(vcd->chip, PIN_KS))
        return;
    if (changed & LC75_KI)
        put_number(vcd, board_id(BOARD_KI), KI_PINS, now->pins >> LC75_KI_SHIFT);
    if (all || now->keys != before->keys)
        put_number(vcd, board_id(BOARD_KEYS), KEYS, now->keys);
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
    uint64_t changed = !vcd->started ? UINT64_MAX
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
    uint64_t display = !vcd->started, shift = !vcd->started;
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
    if ((vcd->started && !control) || !shows_control(vcd, side))
        return;
    for (unsigned i = 0; i < vcd->chip->field_count; i++) {
        const lc75_field *field = &vcd->chip->fields[i];
        if (!vcd->started || lc75_field_get(field, control))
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

void vcd_add(vcd_writer *vcd, const sample *now) {
    vcd->time = max_u64(vcd->time, now->time);
    put_board(vcd, now);
    for (side_id side = vcd->core ? SIDE_CORE : SIDE_MODEL; side < SIDES; side++) {
        const sample_side *values = &now->side[side], *before = &vcd->before.side[side];
        if (!vcd->started || !same_outputs(&values->out, &before->out) ||
            !same_outputs(&values->out_known, &before->out_known))
            for (pin_kind kind = PIN_COM; kind < PIN_KINDS; kind++)
                put_pins(vcd, side, values, kind);
        put_registers(vcd, side, values);
    }
    vcd->before = *now;
    vcd->started = true;
}

void vcd_mismatch(vcd_writer *vcd, ps_t time) {
    vcd->time = max_u64(vcd->time, time);
    put_number(vcd, board_id(BOARD_MISMATCH), 1, 1);
}

void vcd_end(vcd_writer *vcd, ps_t time) {
    vcd->time = max_u64(vcd->time, time);
    put_time(vcd);
}
