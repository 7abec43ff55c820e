#include "replay/sequence.h"

#include <glib.h>

#include "board/wiring.h"
#include "types/masks.h"
#include "util/units.h"

#define LONGEST_UPDATE (30 * PS_MS)

void sequence_start(sequence_check *check, const decoder *d, warning_sink *sink) {
    const bus *lines = d->edge.lines;
    *check =
        (sequence_check){.sink = sink,
                         .enabled_at = d->edge.time,
                         /* Power-on reset keeps a chip dark until it has its data. */
                         .display_settled = lines->out_of_reset || !bus_has(lines, ROLE_CONTROL) ||
                                            lines->chip->power_on_reset,
                         .first_frame_sent = lines->out_of_reset};
    shadow_start(&check->chip, d);
}

/* True if a person would see the bits of this frame now. */
static bool shows(const lc75 *model, const lc75_frame *frame) {
    if (!(model->pins & LC75_INH_N))
        return false;
    if (model->regs_known.control != low_bits(model->chip->control_bits))
        return true;
    wiring board = wiring_for(model->chip, model->regs.control);
    lc75_bits bits = {0};
    for (unsigned i = 0; i < frame->count; i++)
        lc75_set_bit(&bits, frame->first + i, true);
    lc75_bits lit = wiring_lit(&board, &bits);
    return bits_any(&lit);
}

static void check_enabled(sequence_check *check, const transfer *t, const lc75_frame *frame) {
    const lc75 *before = &check->chip.low;
    if (check->display_settled || !shows(before, frame))
        return;
    check->display_settled = true;
    ps_t early = t->end - check->enabled_at;
    warning_add(
        check->sink,
        (warning){RULE_DISPLAY_BEFORE_DATA, check->enabled_at, seconds_of(early), 0, "", NULL},
        "the display is enabled before its data: %s is high %s before the first frame with "
        "DD=%u ends. Keep it low until then, or give --out-of-reset for a late capture",
        before->chip->control_pin, units_time(early).text, frame->dd);
}

static void check_second_frame(sequence_check *check, const transfer *t, unsigned index) {
    if (index == 1 && !check->first_frame_sent)
        warning_add(check->sink, (warning){RULE_SECOND_FRAME_ALONE, t->start, 1, 2, "", NULL},
                    "the second frame is sent alone: the first must come before it%s",
                    check->transfers == 1 ? ". For a late capture, give --out-of-reset" : "");
    check->first_frame_sent = index == 0;
}

/* An update is every frame once, in the datasheet's order. */
static void check_update(sequence_check *check, const bus *lines, const transfer *t,
                         unsigned index) {
    if (index == 0)
        check->update_start = t->start;
    check->next_in_update = index == 0 || index == check->next_in_update ? index + 1 : 0;
    ps_t spread = t->end - check->update_start;
    if (check->next_in_update == lines->chip->frame_count &&
        spread >= LONGEST_UPDATE + lines->file->resolution)
        warning_add(check->sink,
                    (warning){RULE_SLOW_UPDATE, check->update_start, seconds_of(spread),
                              seconds_of(LONGEST_UPDATE), "", NULL},
                    "the frames of one update are spread over %s; the maximum is 30 ms, in the "
                    "datasheets that state one",
                    units_time(spread).text);
}

static void take_transfer(sequence_check *check, const bus *lines, const transfer *t) {
    const lc75_chip *chip = lines->chip;
    frame_fields fields;
    check->transfers++;
    if (transfer_in_doubt(t) && transfer_may_address(t, chip->write_address) &&
        !transfer_is_spike(t)) {
        check->doubted = check->display_settled = check->first_frame_sent = true;
        check->next_in_update = 0;
        return;
    }
    if (!transfer_fields(t, chip, &fields) || !fields.frame) {
        /* It may have been meant as the first frame, and has its own warning. */
        check->first_frame_sent |= t->cut_start || transfer_writes(t, chip);
        return;
    }
    unsigned index = (unsigned)(fields.frame - chip->frames);
    if (!(check->frames_seen >> index & 1))
        check_enabled(check, t, fields.frame);
    check->frames_seen |= 1U << index;
    if (chip->frame_count == 2)
        check_second_frame(check, t, index);
    if (chip->lcd && chip->write_address != LC75_NO_ADDRESS && chip->frame_count > 1)
        check_update(check, lines, t, index);
}

void sequence_follow(sequence_check *check, const decoder *d) {
    if (d->ended)
        take_transfer(check, d->edge.lines, &d->current);
    if (d->edge.pin == LC75_INH_N)
        check->enabled_at = d->edge.time;
    check->ever_running |= !shadow_in_reset(&check->chip);
    shadow_follow(&check->chip, d);
}

static void report_missing(const sequence_check *check, const bus *lines) {
    const lc75_chip *chip = lines->chip;
    g_autoptr(GString) missing = g_string_new(NULL);
    unsigned seen = chip->frame_count;
    for (unsigned i = 0; i < chip->frame_count; i++) {
        if (check->frames_seen >> i & 1)
            continue;
        g_string_append_printf(missing, missing->len ? ", %u%u" : "%u%u", chip->frames[i].dd >> 1U,
                               chip->frames[i].dd & 1U);
        seen--;
    }
    if (seen < chip->frame_count)
        warning_add(
            check->sink,
            (warning){RULE_MISSING_FRAME, lines->file->length, seen, chip->frame_count, "", NULL},
            "the chip never leaves reset: it got %u of the %u frames, and DD=%s is missing. "
            "If it was set up before the capture, give --out-of-reset",
            seen, chip->frame_count, missing->str);
}

void sequence_finish(const sequence_check *check, const bus *lines) {
    if (!check->transfers || check->ever_running || !shadow_in_reset(&check->chip))
        return;
    if (!lines->out_of_reset && !check->doubted)
        report_missing(check, lines);
    if (!(check->chip.low.pins & LC75_RES_N))
        warning_add(check->sink, (warning){RULE_RESET_HELD, lines->file->length, 0, 1, "", NULL},
                    "the chip never leaves reset: RES is low, and must be high");
}
