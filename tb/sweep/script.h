/* What the sweeps are written with: scenes, and a controller that remembers what it has done. */
#ifndef SWEEP_SCRIPT_H
#define SWEEP_SCRIPT_H

#include <limits.h>

#include "random/modes.h"
#include "sweep/request.h"
#include "util/base.h"
#include "util/rng.h"

typedef enum { TRANSFER_NOTHING, TRANSFER_FOREIGN, TRANSFER_KEY_READ, TRANSFER_OWN } transfer_type;
enum { ADDRESS_BITS = 8, WHOLE = INT_MAX };

/* No expression draws twice from `random`: C leaves the order of arguments to the compiler. */
typedef struct {
    const sweep_request *request;
    const lc75_chip *chip;
    struct sweep_walk *walk; /* private to sweep.c */
    FILE *out;
    rng random;
    sweep_length length;

    /* What the next write sends. A sweep sets these as it likes. */
    uint64_t control;
    lc75_bits display;

    uint64_t sent_control;
    bool control_said; /* in this scene, so that the vector's `write` remembers it */
    bool control_sent; /* since power-up */
    unsigned in_order; /* the frames, from the first, that were the last to be sent */
    bool blanked, paused, requested;
    struct {
        transfer_type type; /* of a transfer that has stopped within its address */
        unsigned address, sent, frame;
    } begun;
    uint32_t keys;
    unsigned grace; /* T that the last control data may still take to act */
} script;

#define SCRIPT_FORMAT(n) __attribute__((format(printf, n, (n) + 1)))

/* Each sweep opens groups, and writes scenes in them. It is called once to count them, and again
 * for each case. */
void sweep_pulses(script *s);
void sweep_addresses(script *s);
void sweep_holds(script *s);
void sweep_loops(script *s);
void sweep_values(script *s);
void sweep_combinations(script *s);
void sweep_data_values(script *s);
void sweep_key_values(script *s);
void sweep_moments(script *s);
void sweep_transitions(script *s);

enum {
    GROUP_WHOLE = 1 << 0, /* a lower effort leaves none of its scenes out */
    GROUP_QUICK = 1 << 1  /* it is part of `lc75sim run` */
};

/* The scenes that follow go into cases of this name, `per_case` in each. */
void script_group(script *s, unsigned flags, unsigned per_case, const char *name);
/* True if the scene is wanted now. It must not rely on an earlier one, and should end with the bus
 * idle, the control pin high and no key down. */
bool script_scene(script *s, const char *format, ...) SCRIPT_FORMAT(2);

/* A whole statement, or several. */
void script_say(script *s, const char *format, ...) SCRIPT_FORMAT(2);
void script_wait(script *s, unsigned ticks);
void script_pin(script *s, bool level);
/* Long enough for any core to see. */
void script_pin_pulse(script *s);
unsigned script_between(script *s, unsigned low, unsigned high);

/* One thing that the control word selects, and its defined values. The first is the plain one. */
typedef struct {
    const char *name;
    uint64_t bits, value[16];
    unsigned count;
    unsigned hiding; /* bit n: with value n the glass shows no data */
} mode_factor;

enum { MAX_MODE_FACTORS = 8 };

unsigned script_factors(const lc75_chip *chip, mode_factor factors[MAX_MODE_FACTORS]);
static inline uint64_t mode_set(const mode_factor *factor, uint64_t control, unsigned level) {
    return (control & ~factor->bits) | factor->value[level];
}
/* Running, with every key scanned and a short frame. */
uint64_t script_plain_mode(const lc75_chip *chip);
/* Running, with every D bit on the glass. */
uint64_t script_open_mode(const lc75_chip *chip);
/* Plain, with as many ports as there are. */
uint64_t script_port_mode(const lc75_chip *chip);

/* Sets of frames: bit n is chip->frames[n]. */
#define ALL_FRAMES (~0U)
unsigned script_control_frame(const script *s);
unsigned script_last_frame(const script *s);
/* Those that the mode shows. */
static inline unsigned script_used_frames(const script *s) { return 2 * script_last_frame(s) - 1; }

void script_random_data(script *s);
/* So that any bit which is not latched shows. */
void script_invert(script *s, unsigned frames);
/* Sends the frames, and whatever the datasheet says must go before them. */
void script_write(script *s, unsigned frames, const char *options);
/* Power-up; and for script_start, every frame with random data. */
void script_power_up(script *s);
void script_start(script *s, uint64_t control);

/* An own write inverts `frames` first. Unless `clocks` is WHOLE, it stops after that many for
 * script_resume; IN_ADDRESS(n) stops it after n of its address bits, from 1 to 8. */
#define IN_ADDRESS(bits) (-(int)(bits))
void script_transfer(script *s, transfer_type type, unsigned frames, int clocks);
/* Somewhere for it to stop. */
int script_any_stop(script *s, transfer_type type);
void script_resume(script *s);
void script_read(script *s);
unsigned script_foreign_address(script *s);
/* A good frame, which would invert what the chip shows, as text. */
typedef struct {
    char text[LC75_MAX_FRAME_BITS + 1];
} bit_text;
const lc75_frame *script_data_frame(const script *s);
bit_text script_decoy(const script *s, const lc75_frame *frame);
bit_text script_address_bits(unsigned address);
/* To another device: with CE high, or where the chip has no address, with CE low. */
void script_foreign(script *s, unsigned address, const char *bits);

typedef enum {
    KEYS_STANDBY,
    KEYS_FIRST_PASS,
    KEYS_SECOND_PASS,
    KEYS_DECIDING,
    KEYS_RESCANNING,
    KEYS_REQUEST,
    KEYS_RELEASED, /* with the request still pending */
    KEYS_STATES
} key_state;

extern const char *const key_state_names[KEYS_STATES];

/* KEYS_STATES, or 1 for a chip without keys. */
unsigned script_key_states(const script *s);
void script_keys(script *s, uint32_t down);
/* A few, among them one that every mode scans. */
uint32_t script_some_keys(script *s);
/* From standby. */
void script_enter(script *s, key_state state);
/* T from a press until its request is certain. */
unsigned script_request_ticks(const script *s);

/* T for the last write to reach the glass and be shown on every COM or grid. */
unsigned script_watch_ticks(const script *s);
void script_watch(script *s);
/* Of a VFD's frames, it sends only those that its digits show. */
void script_write_and_watch(script *s, const char *options);
/* Raises the control pin, watches a frame, and has keys reported and read. */
void script_show(script *s);
/* The same, and again in a mode that shows any data which this one hides. */
void script_reveal(script *s);

#endif
