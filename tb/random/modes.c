#include "random/modes.h"

#include "types/chip_names.h"
#include "util/base.h"

/* Where the frame's shape is assumed, a slot is taken as it is at 1/4 duty. */
enum { USUAL_COMMONS = 4 };

uint64_t modes_with(const lc75_choice *choice, uint64_t control, unsigned code) {
    control &= ~(low_bits(choice->width) << choice->shift);
    for (unsigned bit = 0; bit < choice->width; bit++)
        control |= (uint64_t)(code >> (choice->width - 1 - bit) & 1) << (choice->shift + bit);
    return control;
}

unsigned modes_last_code(const lc75_choice *choice) {
    unsigned code = (unsigned)low_bits(choice->width);
    while (choice->undefined >> code & 1)
        code--;
    return code;
}

uint64_t modes_idle_bits(const lc75_chip *chip) {
    const lc75_lcd_drive *lcd = chip->lcd;
    if (!lcd)
        return 0;
    const lc75_choice *choices[] = {&lcd->commons, &lcd->bias, &lcd->segments_off, &lcd->asleep,
                                    &lcd->ports};
    uint64_t idle = 0;
    for (unsigned i = 0; i < chip->field_count; i++)
        idle |= low_bits(chip->fields[i].width) << chip->fields[i].shift;
    for (size_t i = 0; i < COUNT_OF(choices); i++)
        idle = modes_with(choices[i], idle, 0);
    return chip->keys ? modes_with(&chip->keys->as_segments, idle, 0) : idle;
}

const lc75_frame *modes_control_frame(const lc75_chip *chip) {
    const lc75_frame *frame = chip->frames;
    while (!frame->control)
        frame++;
    return frame;
}

unsigned modes_frames(const lc75_chip *chip, uint64_t control) {
    return chip->lcd && lc75_choose(&chip->lcd->commons, control) == 1 ? 1 : chip->frame_count;
}

bool modes_in_order(const lc75_chip *chip) { return chip->lcd && chip->later_frames_optional; }

uint32_t modes_keys(const lc75_chip *chip, uint64_t control) {
    if (!chip->keys)
        return 0;
    unsigned lines = lc75_choose(&chip->keys->standby, control) &
                     ~lc75_choose(&chip->keys->as_segments, control);
    uint32_t keys = 0;
    for (unsigned line = 0; line < LC75_KS_LINES; line++)
        if (lines >> line & 1)
            keys |= (uint32_t)low_bits(LC75_KI_LINES) << line * LC75_KI_LINES;
    return keys;
}

unsigned modes_slot_ticks(const lc75_chip *chip) {
    if (chip->vfd)
        return chip->vfd->digit_ticks;
    return chip->lcd->frame_ticks / (chip->lcd->waveform_assumed ? USUAL_COMMONS : chip->commons);
}

unsigned modes_frame_ticks(const lc75_chip *chip, uint64_t control) {
    const lc75_vfd_drive *vfd = chip->vfd;
    if (!vfd)
        return chip->lcd->frame_ticks;
    uint64_t digits = max_u64(lc75_field_get(vfd->digits, control), vfd->min_digits);
    return (unsigned)min_u64(digits, chip->grids) * vfd->digit_ticks;
}

void modes_put_changes(FILE *to, const lc75_chip *chip, uint64_t old, uint64_t control) {
    for (const lc75_field *field = chip->fields; field < chip->fields + chip->field_count; field++)
        if (lc75_field_get(field, old) != lc75_field_get(field, control))
            fprintf(to, " %s=%u", field->name, lc75_field_get(field, control));
}

void modes_put_pin(FILE *to, const lc75_chip *chip, bool level) {
    if (chip->control_pin)
        fprintf(to, "pin %s %d\n", chip_control_port(chip).text, level);
}

void modes_put_keys(FILE *to, uint32_t down) {
    fputs(down ? "keys" : "keys none", to);
    for (unsigned key = 0; key < KEYS; key++)
        if (down >> key & 1)
            fprintf(to, " KD%u", key + 1);
    fputc('\n', to);
}
