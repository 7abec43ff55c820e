#include "checker/conform.h"

enum { SLACK_TICKS = 4, SLACK_CLOCKS = 16 };

static bool has_keys(const conform_checker *checker) { return checker->j.chip->keys; }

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
    spec_start(&checker->spec, checker->j.chip, model->pins, out_of_reset);
    panel_check_start(&checker->panel, &checker->j, &checker->spec, model);
    checker->key_pins = (key_pins){0};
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

    if (spec->transfer == TRANSFER_READ && (changed & LC75_CL & ~model->pins)) {
        checker->key_pins.falls++;
        checker->key_pins.last_fall = checker->j.due = now;
    }
    if (!(changed & (LC75_CE | LC75_INH_N)))
        return;
    checker->j.due = now;
    if (changed & LC75_CE)
        checker->key_pins.falls = 0;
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

bool conform_judge(conform_checker *checker, ps_t now, const dut *core) {
    judge *j = &checker->j;
    j->now = now;
    j->due = PS_NEVER;
    if (has_keys(checker)) {
        key_scan_judge(&checker->scan, j, &core->out);
        key_pins_judge(&checker->key_pins, &checker->scan, j, &core->out);
    }
    panel_check_judge(&checker->panel, j, core);
    return !j->failure->found;
}

lc75_outputs conform_specified(const conform_checker *checker) {
    const view *v = &checker->panel.current;
    lc75_outputs mask = {.seg_msb = v->level_known};
    if (v->state == VIEW_BLANKED || v->state == VIEW_STOPPED) {
        mask.grid = UINT32_MAX;
        mask.com_msb = mask.com_lsb = UINT8_MAX;
    }
    if (has_keys(checker)) {
        const key_scan *scan = &checker->scan;
        bool known = scan->state != SCAN_UNSPECIFIED;
        mask.dout = known || checker->key_pins.do_judged;
        if (known && scan->state != SCAN_RESET) {
            mask.ks = UINT8_MAX;
            mask.seg_msb |= scan->board.keys;
        } else if (known) {
            mask.ks = KEY_KS_FIXED_IN_RESET;
        }
    }
    mask.seg_lsb = mask.seg_msb;
    return mask;
}
