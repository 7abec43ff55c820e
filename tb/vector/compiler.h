/* What the parts of the vector compiler share. Each function that returns bool fails with it. */
#ifndef VECTOR_COMPILER_H
#define VECTOR_COMPILER_H

#include "vector/contents.h"
#include "vector/program.h"
#include "vector/words.h"

enum { MAX_TRANSFER_BITS = 4096, MAX_DD = 16, KEY_COUNT = LC75_KS_LINES * LC75_KI_LINES };

/* A transfer's data, and how much of it has gone out. */
typedef struct {
    uint8_t bits[MAX_TRANSFER_BITS];
    unsigned count, sent;
    bool is_read;
} transfer;

/* The controller's state, which a power cycle clears. */
typedef struct {
    lc75_registers data;
    uint8_t delivered[MAX_DD][LC75_MAX_FRAME_BITS]; /* each frame as last sent whole, by its DD */
    bool was_delivered[MAX_DD];
    uint32_t keys;
    bool ce_high;
    unsigned paused_at; /* the line that left a transfer unfinished, or 0 */
    transfer current;
    bool has_read;
    unsigned samples, kd1_sample; /* of the last read */
} controller_state;

typedef struct {
    words in;
    vector *vec;
    bool chip_named;
    bus_settings bus;
    controller_state state;
    unsigned unfixed_line; /* the last since `mark` that takes a time that is not fixed, or 0 */
    unsigned loop_line;    /* of the open `loop`, or 0 */
    uint64_t ticks, clocks, expectations; /* so far, for the limits */
    uint64_t held_ticks;                  /* of those ticks */
} compiler;

/* Runs the loops, and gives every other line to compile_statement. */
bool compile_lines(compiler *self);
bool compile_statement(compiler *self);

bool compile_write(compiler *self);
bool compile_frame(compiler *self);
bool compile_read(compiler *self);
bool compile_shift(compiler *self);
bool compile_resume(compiler *self);
bool compile_expect(compiler *self);

/* `size` bytes of `data` go with the step. */
void emit_step(compiler *self, step next, const void *data, size_t size);
void emit_pin(compiler *self, unsigned pin, bool level);
/* Adds to the vector's length, which has a limit. */
bool spend_time(compiler *self, span time);
bool need_chip(compiler *self);
bool need_keys(compiler *self);
bool need_no_pause(compiler *self);
bool need_no_loop(compiler *self);

#endif
