/* Looking up chips, fields and frames, and building frames. */
#include "internal.h"

#include <string.h>

#define ENTRY(id, name, ...) [id] = &name##_chip,
const lc75_chip *const lc75_all_chips[LC75_CHIP_COUNT] = {LC75_CHIPS(ENTRY)};

enum { FIRST_RELEASE_CHIPS = 4 };

const lc75_chip *lc75_chip_get_among(lc75_id id, unsigned known) {
    return (unsigned)id < known && (unsigned)id < LC75_CHIP_COUNT ? lc75_all_chips[id] : NULL;
}

const lc75_chip *(lc75_chip_get)(lc75_id id) {
    return lc75_chip_get_among(id, FIRST_RELEASE_CHIPS);
}

/* Not tolower(), which follows the locale. */
static int lower(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

/* What follows in `text` the first word of `words`, in either case, or NULL. */
static const char *after(const char *text, const char *words) {
    do {
        if (lower(*text++) != lower(*words++))
            return NULL;
    } while (*words && *words != ' ');
    return text;
}

static const char *next_word(const char *words) {
    const char *space = strchr(words, ' ');
    return space ? space + 1 : NULL;
}

static bool is_among(const char *name, const char *words) {
    for (; words; words = next_word(words)) {
        const char *rest = after(name, words);
        if (rest && !*rest)
            return true;
    }
    return false;
}

/* Other makers mark their packages in many ways, but never with a digit. */
bool lc75_chip_stands_in(const lc75_chip *chip, const char *name) {
    for (const char *part = lc75_all_chips[chip->id]->work_alikes; part; part = next_word(part)) {
        const char *package = after(name, part);
        if (package && strlen(package) <= 3 && !strpbrk(package, "0123456789"))
            return true;
    }
    return false;
}

const lc75_chip *lc75_chip_find_among(const char *name, unsigned known) {
    const lc75_chip *chip;
    for (unsigned id = 0; (chip = lc75_chip_get_among((lc75_id)id, known)); id++) {
        const char *package = after(name, chip->name);
        if ((package && (!*package || is_among(package, chip->packages))) ||
            lc75_chip_stands_in(chip, name))
            break;
    }
    return chip;
}

const lc75_chip *(lc75_chip_find)(const char *name) {
    return lc75_chip_find_among(name, FIRST_RELEASE_CHIPS);
}

unsigned lc75_choice_code(const lc75_choice *choice, uint64_t control) {
    unsigned code = 0;
    for (unsigned i = 0; i < choice->width; i++)
        code = code << 1 | (control >> (choice->shift + i) & 1);
    return code;
}

unsigned lc75_choose(const lc75_choice *choice, uint64_t control) {
    return choice->value[lc75_choice_code(choice, control)];
}

/* A bit is defined where every code that the control data may hold agrees on it. */
lc75_word lc75_choose_word(const lc75 *model, const lc75_choice *choice,
                           uint64_t (*spread)(unsigned value)) {
    unsigned code = lc75_choice_code(choice, model->regs.control);
    unsigned unknown = lc75_choice_code(choice, ~model->regs_known.control);
    lc75_word word = word_of(spread(choice->value[code]));
    for (unsigned flips = unknown; flips; flips = (flips - 1) & unknown)
        word.known &= ~(word.value ^ spread(choice->value[code ^ flips]));
    return word;
}

const lc75_field *lc75_field_find(const lc75_chip *chip, const char *name) {
    for (unsigned i = 0; i < chip->field_count; i++)
        if (is_among(name, chip->fields[i].name))
            return &chip->fields[i];
    return NULL;
}

unsigned lc75_field_get(const lc75_field *field, uint64_t control) {
    return (unsigned)(control >> field->shift & low_bits(field->width));
}

uint64_t lc75_field_set(const lc75_field *field, uint64_t control, unsigned value) {
    uint64_t mask = low_bits(field->width) << field->shift;
    return (control & ~mask) | ((uint64_t)value << field->shift & mask);
}

void lc75_frame_build(const lc75_chip *chip, const lc75_frame *frame, const lc75_bits *display,
                      uint64_t control, uint8_t *bits) {
    for (unsigned i = 0; i < chip->frame_bits; i++)
        bits[i] = i < frame->count && lc75_bit(display, frame->first + i);
    for (unsigned i = 0; frame->control && i < chip->control_bits; i++)
        bits[chip->control_at + i] = control >> i & 1;
    for (unsigned i = 0; i < chip->dd_bits; i++)
        bits[chip->frame_bits - 1 - i] = frame->dd >> i & 1;
}

const lc75_frame *lc75_frame_find(const lc75_chip *chip, const uint8_t *bits) {
    unsigned dd = 0;
    for (unsigned i = chip->frame_bits - chip->dd_bits; i < chip->frame_bits; i++)
        dd = dd << 1 | bits[i];
    for (unsigned i = 0; i < chip->frame_count; i++)
        if (chip->frames[i].dd == dd)
            return &chip->frames[i];
    return NULL;
}

bool lc75_frame_spare(const lc75_chip *chip, const lc75_frame *frame, unsigned index) {
    bool is_control = frame->control && index - chip->control_at < chip->control_bits;
    return index >= frame->count && !is_control && index < chip->frame_bits - chip->dd_bits;
}
