/* The cores that are linked into the program. */
#include "dut/shim/setup.h"
#include "util/base.h"

#define DECLARE(id, name, ...) dut_create dut_create_##name;
LC75_CHIPS(DECLARE)

#define CREATOR(id, name, ...) [id] = dut_create_##name,
static dut_create *const creators[LC75_CHIP_COUNT] = {LC75_CHIPS(CREATOR)};

static dut_type describe(const lc75_chip *chip) {
    bool keys = chip->read_address != LC75_NO_ADDRESS;
    dut_type type = {
        .chip = chip,
        .name = chip->name,
        .bundled = true,
        .has = DUT_HAS_CLK | DUT_HAS_RST | (chip->control_pin ? DUT_HAS_CONTROL_PIN : 0) |
               (keys ? DUT_HAS_KI : 0),
        .out_mask = {.seg_msb = low_bits(chip->segments),
                     .seg_lsb = low_bits(chip->segments),
                     .grid = (uint32_t)low_bits(chip->grids),
                     .com_msb = (uint8_t)low_bits(chip->commons),
                     .com_lsb = (uint8_t)low_bits(chip->commons),
                     .ks = keys ? 0x3F : 0,
                     .dout = keys},
        .regs_mask = {.control = low_bits(chip->control_bits),
                      .shift = {low_bits(chip->frame_bits),
                                chip->frame_bits > 64 ? low_bits(chip->frame_bits - 64) : 0}},
        .osc = DUT_OSC_ENABLE,
        .create = creators[chip->id],
    };
    for (unsigned bit = 0; bit < chip->display_bits; bit++)
        lc75_set_bit(&type.regs_mask.display, bit, true);
    return type;
}

const dut_type *dut_bundled(const lc75_chip *chip) {
    static dut_type types[LC75_CHIP_COUNT];
    if (!types[chip->id].chip)
        types[chip->id] = describe(chip);
    return &types[chip->id];
}
