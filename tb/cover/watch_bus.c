/* The points that concern transfers and their timing. */
#include <string.h>

#include "cover/watch.h"

enum { TDS = 1, TDH = 2, HIGH = 4, LOW = 8, TCP = 16, TCS = 32, TCH = 64, T4 = 128 };

static void time_since(watch *w, unsigned which, ps_t since, uint32_t minimum_ns) {
    if (w->now - since <= minimum_ns * PS_NS)
        w->bus.tight |= which;
}

static bool were_tight(const watch *w, unsigned which) { return (w->bus.tight & which) == which; }

static void di_changes(watch *w) {
    bus_watch *bus = &w->bus;
    if ((w->before.pins & LC75_CE) && bus->bits > 0) {
        bus->di_moved = true;
        time_since(w, TDH, bus->rise_at, w->chip->timing.tdh);
    }
    bus->di_at = w->now;
}

static bool is_addressed(const watch *w) {
    return w->chip->write_address == LC75_NO_ADDRESS || w->bus.address == w->chip->write_address;
}

static void shift_in(watch *w) {
    bus_watch *bus = &w->bus;
    unsigned top = w->chip->frame_bits - 1;
    memmove(bus->shift, bus->shift + 1, top);
    bus->shift[top] = (w->model->pins & LC75_DI) != 0;
    bus->shifted += bus->shifted <= top;
}

static void cl_changes(watch *w) {
    bus_watch *bus = &w->bus;
    const lc75_timing *least = &w->chip->timing;
    bool rose = w->rose & LC75_CL;
    bool ungated = w->chip->write_address == LC75_NO_ADDRESS;
    if (rose && (ungated || (w->before.pins & LC75_CE)) && is_addressed(w))
        shift_in(w);
    if (w->before.pins & LC75_CE) {
        if (bus->cl_at < bus->ce_at)
            time_since(w, TCS, bus->ce_at, least->tcs);
        else
            time_since(w, rose ? LOW : HIGH, bus->cl_at, rose ? least->tphi_l : least->tphi_h);
        if (rose)
            time_since(w, TDS, bus->di_at, least->tds);
        bus->bits += rose;
    } else if (rose) {
        bus->address = (uint8_t)(bus->address >> 1 | (w->model->pins & LC75_DI ? 0x80 : 0));
        bus->address_bits++;
    }
    bus->cl_at = w->now;
    if (rose)
        bus->rise_at = w->now;
}

static void ce_rises(watch *w) {
    bus_watch *bus = &w->bus;
    bus->bits = bus->tight = 0;
    bus->di_moved = false;
    bus->rests_high = w->model->pins & LC75_CL;
    time_since(w, TCP, bus->cl_at, w->chip->timing.tcp);
    if (bus->last_frame)
        time_since(w, T4, bus->ce_at, w->chip->timing.t4);
    bus->ce_at = w->now;
}

static void hit_timing(watch *w) {
    time_since(w, TCH, w->bus.rise_at, w->chip->timing.tch);
    hit_if(w, FACT_CCB_TDS, were_tight(w, TDS));
    hit_if(w, FACT_CCB_TDH, were_tight(w, TDH));
    hit_if(w, FACT_CCB_TPHI, were_tight(w, HIGH | LOW));
    hit_if(w, FACT_CCB_TCP, were_tight(w, TCP));
    hit_if(w, FACT_CCB_TCS, were_tight(w, TCS));
    hit_if(w, FACT_CCB_TCH, were_tight(w, TCH));
    hit_if(w, FACT_821_TIMING, were_tight(w, TDS | TDH | HIGH | LOW));
    hit_if(w, FACT_821_T4, were_tight(w, T4));
}

static void hit_whole_frame(watch *w, const lc75_frame *frame, const uint8_t *bits) {
    bus_watch *bus = &w->bus;
    hit_timing(w);
    hit_if(w, FACT_CCB_ADDRESS, bus->address_bits == 8);
    hit_if(w, FACT_CCB_LAST_EIGHT, bus->address_bits > 8);
    hit_if(w, FACT_CCB_KEPT, bus->address_bits == 0);
    hit_if(w, FACT_CCB_SAMPLE, bus->di_moved);
    hit_if(w, FACT_CCB_LATCH, w->latches_changed);
    hit_if(w, bus->rests_high ? FACT_CCB_REST_HIGH : FACT_CCB_REST_LOW, true);
    hit_if(w, FACT_VFD_ADDRESS, true);
    hit_if(w, FACT_ALL_LIMITS, true);
    hit_if(w, FACT_VFD_DD, !frame);
    hit_if(w, FACT_ALL_DD_UNUSED, !frame);
    if (!frame)
        return;

    bool spare_set = false;
    for (unsigned i = 0; i < w->chip->frame_bits; i++)
        spare_set |= bits[i] && lc75_frame_spare(w->chip, frame, i);
    hit_if(w, FACT_CCB_ZEROS, spare_set);
    hit_if(w, FACT_821_DONT_CARE, spare_set);
    hit_if(w, FACT_VFD_DONT_CARE, spare_set);

    bool alone = frame != w->chip->frames && bus->last_frame != frame - 1;
    hit_if(w, FACT_844_SECOND_ALONE, alone && w->latches_changed);
    hit_if(w, FACT_821_SECOND_ALONE, alone && w->latches_changed);
    bus->whole_frames |= 1U << (frame - w->chip->frames);
}

static void frame_latched(watch *w) {
    bus_watch *bus = &w->bus;
    const lc75_chip *chip = w->chip;
    const uint8_t *bits = bus->shift;
    const lc75_frame *frame = lc75_frame_find(chip, bits);

    bool is_short = bus->bits > 0 && bus->bits < chip->frame_bits;
    hit_if(w, FACT_ALL_EMPTY, bus->bits == 0);
    hit_if(w, FACT_ALL_SHORT, is_short);
    hit_if(w, FACT_ALL_LONG, bus->bits > chip->frame_bits);
    hit_if(w, FACT_CCB_GATED, is_short && bus->after_other_device);
    hit_if(w, FACT_821_CE_LOW, is_short && bus->address_bits > 0);
    hit_if(w, FACT_ALL_DD_UNDEFINED, bus->shifted < chip->dd_bits);
    bus->sent_short |= is_short && chip->short_frames && w->latches_changed;
    hit_if(w, FACT_ALL_BLANK_WRITE, w->latches_changed && !(w->model->pins & LC75_INH_N));
    if (bus->bits == chip->frame_bits)
        hit_whole_frame(w, frame, bits);

    bus->latched = true;
    bus->last_frame = frame;
    bus->after_other_device = false;
    bus->wrote_unblanked |= (w->model->pins & LC75_INH_N) != 0;
}

static void ce_falls(watch *w) {
    bus_watch *bus = &w->bus;
    const lc75_chip *chip = w->chip;
    if (is_addressed(w)) {
        frame_latched(w);
    } else if (bus->address != chip->read_address) {
        hit_if(w, FACT_CCB_OTHERS, bus->bits >= chip->frame_bits && bus->whole_frames);
        bus->after_other_device |= bus->bits > 0;
    }
    bus->address_bits = 0;
    bus->ce_at = w->now;
}

void watch_bus(watch *w) {
    unsigned changed = w->rose | w->fell;
    w->bus.latched = false;
    if (changed & LC75_DI)
        di_changes(w);
    if (changed & LC75_CL)
        cl_changes(w);
    if (w->rose & LC75_CE)
        ce_rises(w);
    if (w->fell & LC75_CE)
        ce_falls(w);
    if (w->rose & LC75_INH_N) {
        hit_if(w, w->chip->vfd ? FACT_VFD_TC : FACT_CCB_TC,
               w->bus.whole_frames && !w->bus.wrote_unblanked);
        hit_if(w, FACT_ALL_TICK, w->now % w->osc_ps == 0 && control_known(w->model));
    }
}
