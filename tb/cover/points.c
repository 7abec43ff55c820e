#include "cover/points.h"

#include <string.h>

/* What a chip must have for a fact to apply to it. */
enum {
    ALL = 0,
    CCB = 1 << 0,
    NO_ADDRESS = 1 << 1,
    ZEROS = 1 << 2, /* fixed bits */
    DD = 1 << 3,
    DD_GAPS = 1 << 4, /* codes with no frame */
    FEWER = 1 << 5,   /* a small panel needs less data */
    PIN = 1 << 6,     /* a control pin */
    TC = 1 << 7,
    POWER_ON = 1 << 8,
    LIMITS_ASSUMED = 1 << 9,
    LCD = 1 << 10,
    WAVEFORM = 1 << 11, /* documented */
    DUTIES = 1 << 12,   /* static and 1/2 */
    SAVING = 1 << 13,   /* power saving, where a chip with keys has sleep */
    PORTS = 1 << 14,
    PORT_GAPS = 1 << 15,
    KEYS = 1 << 16,
    PULSES_ASSUMED = 1 << 17,
    VFD = 1 << 18
};

enum { FIRST_CODE_BIT = FACT_COUNT + STAGE_COUNT * DEED_COUNT, MAX_CODES = 64 };
_Static_assert(FIRST_CODE_BIT + MAX_CODES <= COVER_MAX_POINTS, "cover_hits is too small");

static unsigned when(bool has, unsigned feature) { return has ? feature : 0; }

static unsigned features_of(const lc75_chip *chip) {
    const lc75_lcd_drive *lcd = chip->lcd;
    unsigned has = (chip->write_address == LC75_NO_ADDRESS ? NO_ADDRESS : CCB) |
                   when(chip->spare_bits_zero, ZEROS) | when(chip->dd_bits, DD) |
                   when(chip->frame_count < 1U << chip->dd_bits, DD_GAPS) |
                   when(chip->short_frames || chip->later_frames_optional, FEWER) |
                   when(chip->control_pin, PIN) | when(chip->timing.tc, TC) |
                   when(chip->power_on_reset, POWER_ON) |
                   when(chip->limits_assumed, LIMITS_ASSUMED) | when(chip->vfd, VFD);
    if (chip->keys)
        has |= KEYS | when(chip->keys->pulses_assumed, PULSES_ASSUMED);
    if (lcd)
        has |= LCD | when(!lcd->waveform_assumed, WAVEFORM) | when(lcd->commons.width, DUTIES) |
               when(lcd->asleep.width && !chip->keys, SAVING) | when(lcd->ports.width, PORTS) |
               when(lcd->ports.undefined, PORT_GAPS);
    return has;
}

static void list_facts(const lc75_chip *chip, cover_points *list) {
    static const struct {
        const char *name, *grade;
        unsigned needs;
        const char *situation;
    } facts[] = {
#define FACT(id, grade, needs, situation) {#id, grade, needs, situation},
#include "cover/facts.def"
#undef FACT
    };
    for (unsigned i = 0; i < FACT_COUNT; i++) {
        if (facts[i].needs & ~features_of(chip))
            continue;
        cover_point *point = &list->point[list->count++];
        *point = (cover_point){.kind = POINT_FACT, .bit = i, .grade = facts[i].grade};
        snprintf(point->situation, sizeof point->situation, "%s", facts[i].situation);
        snprintf(point->id, sizeof point->id, "%s", facts[i].name);
        for (char *at = point->id; (at = strchr(at, '_'));)
            *at = '-';
    }
}

static cover_point *add_code(cover_points *list, const lc75_field *first, unsigned width,
                             unsigned low, unsigned high, bool defined) {
    const cover_point *before = &list->point[list->count - 1];
    cover_point *point = &list->point[list->count++];
    *point = (cover_point){.kind = POINT_CODE,
                           .bit = before->kind == POINT_CODE ? before->bit + 1 : FIRST_CODE_BIT,
                           .grade = defined ? "D" : "A",
                           .situation = "in force for a frame, or while it stops the display",
                           .mask = low_bits(width) << first->shift,
                           .low = (uint64_t)low << first->shift,
                           .high = (uint64_t)high << first->shift};
    return point;
}

static const lc75_choice *choice_from(const lc75_chip *chip, const lc75_field *first) {
    const lc75_choice *choices[] = {&chip->lcd->ports, &chip->lcd->asleep,
                                    chip->keys ? &chip->keys->as_segments : NULL};
    for (unsigned i = 0; i < COUNT_OF(choices); i++)
        if (choices[i] && choices[i]->width && choices[i]->shift == first->shift)
            return choices[i];
    return NULL;
}

/* One-bit fields, alone or as the datasheet's table joins them: the first field on the left. */
static void list_bit_codes(const lc75_chip *chip, cover_points *list) {
    for (const lc75_field *first = chip->fields; first < chip->fields + chip->field_count;) {
        const lc75_choice *table = choice_from(chip, first);
        unsigned width = table ? table->width : 1;
        for (unsigned code = 0; code < 1U << width; code++) {
            char digits[8] = "";
            unsigned bits = 0;
            for (unsigned j = 0; j < width; j++) {
                unsigned bit = code >> (width - 1 - j) & 1;
                digits[j] = (char)('0' + bit);
                bits |= bit << j;
            }
            cover_point *point =
                add_code(list, first, width, bits, bits, !table || !(table->undefined >> code & 1));
            snprintf(point->id, sizeof point->id, "%s%s%s=%s", first->name, width > 1 ? "-" : "",
                     width > 1 ? first[width - 1].name : "", digits);
        }
        first += width;
    }
}

static void add_range(cover_points *list, const lc75_field *field, unsigned low, unsigned high,
                      bool defined) {
    cover_point *point = add_code(list, field, field->width, low, high, defined);
    if (low == high)
        snprintf(point->id, sizeof point->id, "%s=%u", field->name, low);
    else
        snprintf(point->id, sizeof point->id, "%s=%u..%u", field->name, low, high);
}

static void list_vfd_codes(const lc75_chip *chip, cover_points *list) {
    const lc75_vfd_drive *vfd = chip->vfd;
    unsigned most = vfd->max_dimmer, unused = (unsigned)low_bits(vfd->dimmer->width);
    const unsigned from[] = {0, 1, 2, most - 1, most, most + 1, most + 2, unused, unused + 1};
    for (unsigned i = 0; i + 1 < COUNT_OF(from); i++)
        add_range(list, vfd->dimmer, from[i], from[i + 1] - 1, from[i] != unused);
    for (unsigned gn = 0; gn < 1U << vfd->digits->width; gn++)
        add_range(list, vfd->digits, gn, gn, gn >= vfd->min_digits && gn <= chip->grids);
}

static void list_crosses(const lc75_chip *chip, cover_points *list) {
    static const char *const stages[STAGE_COUNT][2] = {
        {"reset", "in reset"},
        {"standby", "in standby"},
        {"pass1", "in the first pass"},
        {"pass2", "in the second pass"},
        {"last", "between the last pulse and the decision"},
        {"request", "while a request is pending"}};
    static const char *const deeds[DEED_COUNT][2] = {{"write", "a frame is latched"},
                                                     {"read", "a read begins"},
                                                     {"res", "RES falls"},
                                                     {"sleep", "a write starts sleep"},
                                                     {"wake", "a write ends sleep"}};
    unsigned tail = chip->keys->scan_ticks - 2 * LC75_KS_LINES * chip->keys->pulse_ticks;
    for (cover_stage stage = 0; stage < STAGE_COUNT; stage++) {
        for (cover_deed deed = 0; deed < DEED_COUNT; deed++) {
            if (deed == DEED_RES && !chip->control_pin)
                continue;
            cover_point *point = &list->point[list->count++];
            *point = (cover_point){
                .kind = POINT_CROSS, .bit = cover_cross_bit(stage, deed), .grade = ""};
            if (stage == STAGE_TAIL)
                snprintf(point->id, sizeof point->id, "%s%u/%s", stages[stage][0], tail,
                         deeds[deed][0]);
            else
                snprintf(point->id, sizeof point->id, "%s/%s", stages[stage][0], deeds[deed][0]);
            snprintf(point->situation, sizeof point->situation, "%s %s", deeds[deed][1],
                     stages[stage][1]);
        }
    }
}

void cover_list(const lc75_chip *chip, cover_points *list) {
    list->count = 0;
    list_facts(chip, list);
    if (chip->vfd)
        list_vfd_codes(chip, list);
    else
        list_bit_codes(chip, list);
    if (chip->keys)
        list_crosses(chip, list);
}
