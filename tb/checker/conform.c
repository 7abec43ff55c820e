#include "checker/conform.h"

#include "types/masks.h"

enum { SLACK_TICKS = 4, SLACK_CLOCKS = 16 };

static bool has_keys(const conform_checker *checker) {
    return checker->j.chip->keys && !(checker->j.core->waived & WAIVE_KEYS);
}

void conform_open(conform_checker *checker, const dut_type *core, ps_t osc_ps, ps_t clock_ps,
                  check_failure *failure) {
    /* On the VFD 4T is only a microsecond, so it gets the time that BLK may take to switch. */
    ps_t slack = max_u64(SLACK_TICKS * osc_ps, core->chip->vfd ? core->chip->timing.tc * PS_NS : 0);
    checker->j = (judge){.chip = core->chip,
                         .core = core,
                         .osc_ps = osc_ps,
                         .clock_ps = clock_ps,
                         .slack = slack + SLACK_CLOCKS * clock_ps,
                         .failure = failure};
}

void conform_restart(conform_checker *checker, ps_t now, const lc75 *model, bool out_of_reset) {
    checker->j.now = checker->j.due = now;
    spec_answer in_reset = !checker->j.chip->power_on_reset || out_of_reset ? SPEC_NO
                           : checker->j.core->waived & WAIVE_POWER_ON_RESET ? SPEC_UNKNOWN
                                                                            : SPEC_YES;
    spec_start(&checker->spec, checker->j.chip, model->pins, in_reset);
    panel_check_start(&checker->panel, &checker->j, &checker->spec, model);
    key_pins_start(&checker->key_pins, &checker->j);
    if (has_keys(checker))
        key_scan_start(&checker->scan, &checker->j, &checker->spec, model);
}

void conform_pins(conform_checker *checker, ps_t now, const lc75 *model) {
    spec_tracker *spec = &checker->spec;
    unsigned changed = model->pins ^ spec->pins;
    uint64_t clocks = spec->clocks;
    bool writing = spec->transfer == TRANSFER_WRITE || spec->transfer == TRANSFER_DOUBTFUL;
    checker->j.now = now;
    spec_pins(spec, model->pins, model);

    if (has_keys(checker))
        key_pins_bus(&checker->key_pins, &checker->scan, &checker->j, changed, model->pins);
    if (spec->transfer == TRANSFER_READ && (changed & LC75_CL & ~model->pins))
        checker->j.due = now;
    if (!(changed & (LC75_CE | LC75_INH_N)))
        return;
    checker->j.due = now;
    ps_t may_wait = 0;
    if (has_keys(checker))
        may_wait = key_scan_update(&checker->scan, &checker->j, spec, model, clocks);
    if (writing || (changed & LC75_INH_N))
        panel_check_update(&checker->panel, &checker->j, spec, model, may_wait);
}

void conform_keys(conform_checker *checker, ps_t now, const keypad *pad) {
    checker->j.now = checker->j.due = now;
    if (has_keys(checker))
        key_scan_keys(&checker->scan, &checker->j, pad);
}

/* Where only an assumption says whether power-on reset has ended, a frame that runs settles it. */
static void notice_end_of_reset(conform_checker *checker, const lc75_outputs *pins) {
    const judge *j = &checker->j;
    if (checker->spec.power_on_reset == SPEC_UNKNOWN &&
        j->now >= checker->key_pins.powered_at + j->slack &&
        j->core->out_mask.com_msb == low_bits(j->chip->commons) &&
        view_half(j->chip->commons, pins) != VIEW_NO_HALF)
        checker->spec.power_on_reset = SPEC_NO;
}

bool conform_judge(conform_checker *checker, ps_t now, const dut *core) {
    judge *j = &checker->j;
    j->now = now;
    j->due = PS_NEVER;
    notice_end_of_reset(checker, &core->out);
    if (has_keys(checker)) {
        key_scan_judge(&checker->scan, j, &core->out);
        key_pins_judge(&checker->key_pins, &checker->scan, j, core);
    }
    panel_check_judge(&checker->panel, j, core);
    return !j->failure->found;
}

lc75_outputs conform_specified(const conform_checker *checker) {
    const view *v = &checker->panel.current;
    lc75_outputs mask = {.seg_msb = v->level_known};
    if (v->may_rest) {
        mask.seg_msb &= ~v->board.glass;
    } else if (v->state == VIEW_BLANKED || v->state == VIEW_STOPPED) {
        mask.grid = UINT32_MAX;
        mask.com_msb = mask.com_lsb = UINT8_MAX;
    }
    if (has_keys(checker)) {
        const key_scan *scan = &checker->scan;
        bool known = scan->state != SCAN_UNSPECIFIED;
        mask.dout = known || checker->key_pins.do_judged;
        bool untimed = scan->state == SCAN_RUNNING && !key_scan_is_timed(&checker->j);
        if (known && scan->state != SCAN_RESET && !untimed) {
            mask.ks = UINT8_MAX;
            mask.seg_msb |= scan->board.keys;
        } else if (scan->state == SCAN_RESET) {
            mask.ks = KEY_KS_FIXED_IN_RESET;
        }
    }
    mask.seg_lsb = mask.seg_msb;
    return mask;
}

conform_picture conform_expected(const conform_checker *checker, ps_t now,
                                 const lc75_outputs *pins) {
    judge j = checker->j;
    j.now = max_u64(now, j.now);
    j.due = PS_NEVER;
    conform_picture picture;
    picture.known = panel_check_expected(&checker->panel, &j, pins, &picture.out);
    if (has_keys(checker))
        key_pins_expected(&checker->key_pins, &checker->scan, &j, &picture.out, &picture.known);
    picture.out = outputs_and(&picture.out, &picture.known);
    picture.until = j.due;
    return picture;
}
