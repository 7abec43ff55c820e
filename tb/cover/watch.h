/* The observer behind cover_watch, shared by its files. It reads only the model's public state. */
#ifndef COVER_WATCH_H
#define COVER_WATCH_H

#include "board/wiring.h"
#include "cover/points.h"

typedef struct {
    uint8_t address;
    unsigned address_bits; /* CL rises since CE fell */
    unsigned bits;         /* CL rises since CE rose */
    bool rests_high, di_moved, after_other_device;
    unsigned tight; /* the times that have been at their minimum in this transfer */
    ps_t di_at, cl_at, rise_at, ce_at;
    uint8_t shift[LC75_MAX_FRAME_BITS]; /* the data register, of which a model shows only part */
    unsigned shifted;                   /* into it since power-up, up to a frame's worth */
    const lc75_frame *last_frame;
    bool sent_short;       /* a frame that leaves out its first display bits, where that is legal */
    unsigned whole_frames; /* a bit for each frame that has been sent whole */
    bool wrote_unblanked;
    bool latched; /* at this moment */
} bus_watch;

/* A scene lasts while the latches, the control pin and the reset stay as they are. */
typedef struct {
    ps_t since, blanked_at;
    bool held, shown; /* this scene has been counted as such */
    bool has_run, restarted, woke, bias_changed, unwritten_since_shown;
} scene_watch;

typedef struct {
    uint32_t pass[2];
    bool has_left_reset, wrote_with_res_high;
    bool mode_changed_in_scan, mode_changed_in_request;
    bool reading, read_valid, read_was_reset, read_began_with_no_key;
    cover_stage read_began_in;
    unsigned falls;
    uint64_t data; /* DO after each CL fall */
    bool was_read;
    ps_t idle_since;
} keys_watch;

typedef struct {
    sim_observer observer;
    const lc75_chip *chip;
    ps_t osc_ps;
    cover_hits *hits;
    cover_points points;

    /* The last moment, and this one. */
    lc75 before;
    const lc75 *model;
    ps_t then, now;
    uint32_t keys_before, keys;
    wiring board_before, board;
    unsigned rose, fell;
    bool latches_changed;

    bus_watch bus;
    scene_watch scene;
    keys_watch scan;
} watch;

/* A fact of another chip may be hit too: no list of this chip's points holds it. */
static inline void hit_if(watch *w, unsigned bit, bool situation) {
    w->hits->word[bit / 64] |= (uint64_t)situation << bit % 64;
}

static inline bool control_known(const lc75 *model) {
    return model->regs_known.control == low_bits(model->chip->control_bits);
}

static inline bool is_blanked(const lc75 *model) {
    return !(model->pins & LC75_INH_N) || lc75_keys(model, NULL) == LC75_KEYS_RESET;
}

void watch_bus(watch *w);
/* Counts the scene that has lasted until now. */
void watch_scene(watch *w);
void watch_scene_change(watch *w);
void watch_keys(watch *w);

#endif
