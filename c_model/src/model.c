/* The calls that every chip answers. */
#include "internal.h"

enum { SLOW_PINS = LC75_CE | LC75_INH_N | LC75_KI };

static bool differ(const lc75_outputs *a, const lc75_outputs *b) {
    return ((a->seg_msb ^ b->seg_msb) | (a->seg_lsb ^ b->seg_lsb) | (a->grid ^ b->grid) |
            (unsigned)((a->com_msb ^ b->com_msb) | (a->com_lsb ^ b->com_lsb) | (a->ks ^ b->ks) |
                       (a->dout ^ b->dout))) != 0;
}

static unsigned refresh_outputs(lc75 *model) {
    lc75_outputs before = model->out, known_before = model->out_known;
    model->out = model->out_known = (lc75_outputs){0};
    const lc75_chip *chip = chip_of(model);
    (chip->lcd ? lc75_lcd_outputs : lc75_vfd_outputs)(model, &model->out, &model->out_known);
    if (chip->keys)
        lc75_scan_outputs(model, &model->out, &model->out_known);
    bool changed = differ(&before, &model->out) || differ(&known_before, &model->out_known);
    return changed ? LC75_CHANGED_OUTPUTS : 0;
}

static void decode(lc75 *model, unsigned changed_frames) {
    const lc75_chip *chip = chip_of(model);
    if (chip->lcd)
        lc75_lcd_decode(model, changed_frames);
    else
        lc75_vfd_decode(model);
    if (chip->keys)
        lc75_scan_decode(model);
}

/* Follows a change of CE, the control pin or KI, after any latching. A VFD's scan ignores them. */
static void react(lc75 *model, unsigned changed_pins, const lc75_frame *latched) {
    const lc75_chip *chip = chip_of(model);
    bool stopped = !(model->pins & LC75_INH_N);
    if (chip->power_on_reset) {
        if (latched)
            model->frames_written |= (uint8_t)(1U << latched->dd);
        stopped |= (~model->frames_written & low_bits(chip->frame_count)) != 0;
    }
    if (chip->lcd)
        lc75_lcd_blank(model, stopped);
    if (chip->keys)
        lc75_scan_react(model, changed_pins, latched, stopped);
}

void lc75_derive(lc75 *model) {
    decode(model, ~0U);
    react(model, 0, NULL);
    refresh_outputs(model);
}

void lc75_init(lc75 *model, const lc75_chip *chip) {
    *model = (lc75){.chip = chip, .pins = LC75_INH_N, .scan.state = LC75_KEYS_STANDBY};
    lc75_derive(model);
}

void lc75_skip_power_on_reset(lc75 *model) {
    model->frames_written = UINT8_MAX;
    lc75_derive(model);
}

/* DI and CL alone. */
static unsigned set_bus_pins(lc75 *model, unsigned pins) {
    bool cl_rose = pins & ~model->pins & LC75_CL;
    model->pins = pins;
    return cl_rose ? lc75_bus_clock(model) : 0;
}

static bool clocks_a_read(const lc75 *model, unsigned pins) {
    return (model->pins & ~pins & LC75_CL) && is_reading(model);
}

/* Kept out of line, so that the usual change of DI or CL needs no stack frame. */
static OUT_OF_LINE unsigned set_any_pins(lc75 *model, unsigned pins) {
    unsigned slow_changes = (pins ^ model->pins) & SLOW_PINS;
    if (clocks_a_read(model, pins))
        lc75_read_clock(&model->scan);
    unsigned changed = set_bus_pins(model, pins ^ slow_changes);

    const lc75_frame *latched = NULL;
    model->pins = pins;
    unsigned changed_frames = slow_changes & ~pins & LC75_CE ? lc75_bus_latch(model, &latched) : 0;
    if (changed_frames) {
        changed |= LC75_CHANGED_LATCHES;
        decode(model, changed_frames);
    }
    react(model, slow_changes, latched);
    return changed | refresh_outputs(model);
}

unsigned lc75_set_pins(lc75 *model, unsigned pins) {
    pins = (pins & (LC75_DI | LC75_CL | SLOW_PINS)) | (model->chip->control_pin ? 0 : LC75_INH_N);
    bool outputs_may_change = ((pins ^ model->pins) & SLOW_PINS) || clocks_a_read(model, pins);
    return outputs_may_change ? set_any_pins(model, pins) : set_bus_pins(model, pins);
}

unsigned lc75_advance(lc75 *model, uint64_t ticks) {
    bool moved = (chip_of(model)->lcd ? lc75_lcd_advance : lc75_vfd_advance)(model, ticks);
    if (model->scan.state == LC75_KEYS_SCAN)
        moved |= lc75_scan_advance(model, ticks);
    return moved ? refresh_outputs(model) : 0;
}

uint64_t lc75_next_change(const lc75 *model) {
    uint64_t display = (chip_of(model)->lcd ? lc75_lcd_next_change : lc75_vfd_next_change)(model);
    uint64_t scan = model->scan.state == LC75_KEYS_SCAN ? lc75_scan_next_change(model) : LC75_NEVER;
    return display < scan ? display : scan;
}

lc75_key_state lc75_keys(const lc75 *model, unsigned *ticks) {
    if (ticks)
        *ticks = model->scan.position;
    return model->scan.state;
}

lc75_cells lc75_lit(const lc75 *model) {
    lc75_cells lit = {0};
    (chip_of(model)->lcd ? lc75_lcd_lit : lc75_vfd_lit)(model, &lit);
    return lit;
}
