#include "measure/speed/stimulus.h"

#include "board/wiring.h"

enum { DIGITS = 4, DIMMER = 900 };

/* The first write, which turns on every COM, or a few digits. */
static void write_mode(FILE *to, const lc75_chip *chip) {
    bool blanks = chip->control_pin && !chip->power_on_reset;
    if (blanks)
        fprintf(to, "pin %s 0\n", chip->control_pin);
    fputs("write", to);
    if (chip->vfd)
        fprintf(to, " %s=%d %s=%d", chip->vfd->dimmer->name, DIMMER, chip->vfd->digits->name,
                DIGITS);
    for (unsigned i = 0; chip->lcd && i < chip->field_count; i++)
        if (wiring_for(chip, lc75_field_set(&chip->fields[i], 0, 1)).rows >
            wiring_for(chip, 0).rows)
            fprintf(to, " %s=1", chip->fields[i].name);
    fputc('\n', to);
    if (blanks)
        fprintf(to, "pin %s 1\n", chip->control_pin);
}

void stimulus_write(FILE *to, const lc75_chip *chip) {
    fprintf(to, "# %s, rewritten on every frame.\nchip %s\nosc %u\nclock %s\n",
            chip->vfd ? "A VFD" : "An LCD", chip->name, chip->vfd ? chip->fosc_typ : chip->fosc_max,
            chip->vfd ? "25MHz" : "6.4MHz");
    write_mode(to, chip);
    if (chip->keys)
        fputs("press KD7\n", to);
    if (chip->vfd)
        fprintf(to, "for n from 1 to 2\nwrite changed all=0 D{n}-D%u/3=1\nwait %uT\nend\n",
                DIGITS * chip->segments, DIGITS * chip->vfd->digit_ticks);
    else
        fprintf(to, "for n from 1 to 3\nwrite all=0 D{n}-D%u/3=1\nwait %uT\nend\n",
                chip->display_bits, chip->lcd->frame_ticks);
    if (chip->keys)
        fputs("read\nexpect keys KD7\n", to);
}
