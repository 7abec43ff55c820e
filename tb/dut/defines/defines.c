/* Prints a chip's description as -D options, for the Verilog that wraps any of our cores.
 *
 * CHIP is the core's module. CONTROL_PIN (the port's name), KEYS, COMMONS, GRIDS and ADDRESS are
 * defined only for a chip that has them. */
#include <stdio.h>

#include "types/chip_names.h"

static void define_if_any(const char *name, unsigned value) {
    if (value)
        printf(" -D%s=%u", name, value);
}

int main(int argc, char **argv) {
    const lc75_chip *chip = argc == 2 ? lc75_chip_find(argv[1]) : NULL;
    if (!chip) {
        fprintf(stderr, "usage: %s CHIP, where CHIP has a description in c_model/\n", argv[0]);
        return 2;
    }
    printf("-DCHIP=%s", chip->name);
    define_if_any("SEGMENTS", chip->segments);
    define_if_any("COMMONS", chip->commons);
    define_if_any("GRIDS", chip->grids);
    define_if_any("DISPLAY_BITS", chip->display_bits);
    define_if_any("CONTROL_BITS", chip->control_bits);
    define_if_any("FRAME_BITS", chip->frame_bits);
    define_if_any("FRAMES", chip->frame_count);
    define_if_any("KEYS", chip->read_address != LC75_NO_ADDRESS);
    if (chip->write_address != LC75_NO_ADDRESS)
        printf(" -DADDRESS=%d", chip->write_address);
    if (chip->control_pin)
        printf(" -DCONTROL_PIN=%s", chip_control_port(chip).text);
    putchar('\n');
    return fflush(stdout) != 0;
}
