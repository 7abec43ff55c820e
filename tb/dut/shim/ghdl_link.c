/* Joins Verilator's model to GHDL's simulator, inside GHDL's process.
 *
 * Each instance of a VHDL entity is a proxy module in the model, and a `link` here. The model runs
 * as a coroutine that serves the bench's calls. When a proxy has new inputs it gives way to GHDL,
 * which runs until the VHDL has settled and then calls `resume`. */
#undef _FORTIFY_SOURCE /* which forbids a jump to another stack */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <ucontext.h>

#include "dut/shim/hosted.h"

#define EXPORT __attribute__((visibility("default")))

enum { STACK_BYTES = 64 << 20 };
enum { LOGIC_U, LOGIC_X, LOGIC_0, LOGIC_1, LOGIC_Z, LOGIC_W, LOGIC_L, LOGIC_H };

dut_create dut_create_user;

/* Each way there is a plane of values, and after it a plane that is 1 where a bit floats. */
typedef struct {
    int root;
    size_t in_words, out_words; /* of a plane */
    uint32_t *offered, *in, *out, *unknown;
    /* The outputs after each delta that changed them, so that a clock stays ahead of its data. */
    uint32_t *queue, *shown;
    size_t queued, taken, room;
    bool started;
} vhdl_link;

static vhdl_link *links;
static int link_count, started_count, current_link, next_boundary;
static jmp_buf ghdl, model;
static hosted_start start;
static bool advanced, serving, settled, ended;

static void *checked(void *block) {
    if (!block)
        abort();
    return block;
}

/* Unlike swapcontext, this makes no system call. */
static void switch_over(jmp_buf from, jmp_buf to) {
    if (!_setjmp(from))
        _longjmp(to, 1);
}

static void serve(void) {
    static hosted_reply reply;
    if (recv(HOSTED_SOCKET, &start, sizeof start, 0) != sizeof start)
        exit(EXIT_FAILURE);
    start.type.context = &start.setup;
    start.setup.coverage_folder = start.setup.coverage_folder ? start.coverage_folder : NULL;
    dut *core = dut_create_user(&start.type, start.seed);
    for (hosted_call call = {0};; reply.stretch = call.stretch) {
        reply.core = *core;
        if (core->stopped)
            snprintf(reply.stopped, sizeof reply.stopped, "%s", core->stopped);
        send(HOSTED_SOCKET, &reply, core->stopped ? sizeof reply : offsetof(hosted_reply, stopped),
             MSG_NOSIGNAL);
        if (recv(HOSTED_SOCKET, &call, sizeof call, 0) != sizeof call ||
            call.which == HOSTED_DESTROY)
            break;
        reply.changed = call.which == HOSTED_RUN        ? core->run(core, &call.stretch)
                        : call.which == HOSTED_SET_PINS ? core->set_pins(core, call.value)
                                                        : core->set_keys(core, call.value);
    }
    core->destroy(core);
    ended = true;
    _longjmp(ghdl, 1);
}

static void start_serving(void) {
    static ucontext_t first;
    serving = true;
    getcontext(&first);
    first.uc_stack = (stack_t){.ss_sp = checked(malloc(STACK_BYTES)), .ss_size = STACK_BYTES};
    makecontext(&first, serve, 0);
    if (!_setjmp(ghdl))
        setcontext(&first);
}

/* The model's side, through DPI. */

int lc75sim_vhdl_open(int root, int in_words, int out_words) {
    links = checked(realloc(links, (size_t)(link_count + 1) * sizeof *links));
    size_t in = (size_t)in_words, out = (size_t)out_words;
    uint32_t *words = checked(calloc(4 * in + 5 * out, sizeof *words));
    links[link_count] = (vhdl_link){.root = root,
                                    .in_words = in,
                                    .out_words = out,
                                    .offered = words,
                                    .in = words + 2 * in,
                                    .out = words + 4 * in,
                                    .shown = words + 4 * in + 2 * out,
                                    .unknown = words + 4 * in + 4 * out};
    return link_count++;
}

void lc75sim_vhdl_offer(int link, int word, int value) {
    links[link].offered[word] = (uint32_t)value;
}

int lc75sim_vhdl_shown(int link, int word) { return (int)links[link].shown[word]; }

static bool has_news(const vhdl_link *self) {
    return !self->started ||
           memcmp(self->in, self->offered, 2 * self->in_words * sizeof *self->in) != 0;
}

/* Shows the next outputs. Returns 1 if it should be called again, though no input changes. */
int lc75sim_vhdl_advance(int link) {
    vhdl_link *self = &links[link];
    advanced = true;
    if (!self->queued && has_news(self)) {
        memcpy(self->in, self->offered, 2 * self->in_words * sizeof *self->in);
        started_count += !self->started;
        self->started = true;
        if (started_count < link_count) /* GHDL starts with the true inputs of them all */
            return 1;
        switch_over(model, ghdl);
    }
    size_t words = 2 * self->out_words;
    if (self->queued)
        memcpy(self->shown, self->queue + self->taken++ * words, words * sizeof *self->shown);
    if (self->taken == self->queued)
        self->taken = self->queued = 0;
    return self->queued || has_news(self) || started_count < link_count;
}

/* Has any link advanced since this was last asked? A PLL waits for quiet between its edges. */
int lc75sim_vhdl_busy(void) {
    bool was = advanced;
    advanced = false;
    return was;
}

/* GHDL's side, through VHPIDIRECT. First, while it elaborates: */

/* How many instances the model has of an entity. They all open before the first advances. */
EXPORT int vhdl_copies(int root) {
    if (!serving)
        start_serving();
    int count = 0;
    for (int i = 0; i < link_count; i++)
        count += links[i].root == root;
    return count;
}

/* Gives the link of one of them. The Verilog components within it ask for the same link, and for
 * the numbers of their boundaries, which follow the root's. */
EXPORT int vhdl_enter(int root, int copy) {
    for (current_link = 0; links[current_link].root != root || --copy > 0;)
        current_link++;
    next_boundary = root + 1;
    return current_link;
}

EXPORT int vhdl_current(void) { return current_link; }
EXPORT int vhdl_next_boundary(void) { return next_boundary++; }

/* Runs the model until it has new inputs. False at the end of the case. */
EXPORT bool vhdl_resume(void) {
    settled = true;
    if (!ended)
        switch_over(ghdl, model);
    return !ended;
}

/* A process of the core's may never run out of things to do. */
EXPORT void vhdl_finish(void) { exit(EXIT_SUCCESS); }

static unsigned bit_of(const uint32_t *plane, int at) { return plane[at / 32] >> at % 32 & 1; }

static void set_bit(uint32_t *plane, int at, unsigned value) {
    plane[at / 32] = (plane[at / 32] & ~(1U << at % 32)) | value << at % 32;
}

EXPORT uint8_t vhdl_get_logic(int link, int at) {
    const vhdl_link *self = &links[link];
    return (uint8_t)(bit_of(self->in + self->in_words, at) ? LOGIC_Z
                                                           : LOGIC_0 + bit_of(self->in, at));
}

/* An inout is fed weakly, so that a strong level on it is the core's own. */
EXPORT uint8_t vhdl_get_weak(int link, int at) {
    return (uint8_t)(LOGIC_L + bit_of(links[link].in, at));
}

/* A register of the model's may start at random, so the value is kept within its range. */
EXPORT int vhdl_get(int link, int at, int width, int low, int high) {
    int64_t value = low < 0 && bit_of(links[link].in, at + width - 1) ? -1 : 0;
    for (int i = width - 1; i >= 0; i--)
        value = 2 * value + bit_of(links[link].in, at + i);
    return value < low ? low : value > high ? high : (int)value;
}

/* An unknown bit is random by the case's seed, as an `x` is in Verilog. */
EXPORT void vhdl_put_logic(int link, int at, uint8_t value) {
    vhdl_link *self = &links[link];
    bool high = value == LOGIC_1 || value == LOGIC_H;
    bool unknown = !high && value != LOGIC_0 && value != LOGIC_L && value != LOGIC_Z;
    if (unknown) {
        uint64_t noise = ((uint64_t)start.seed << 32 | (uint32_t)at) * UINT64_C(0x9E3779B97F4A7C15);
        high = (noise ^ noise >> 32) * UINT64_C(0xBF58476D1CE4E5B9) >> 63;
    }
    set_bit(self->out, at, high);
    set_bit(self->out + self->out_words, at, value == LOGIC_Z);
    set_bit(self->unknown, at, unknown);
}

EXPORT void vhdl_put_strong(int link, int at, uint8_t value) {
    vhdl_put_logic(link, at, value >= LOGIC_W && value <= LOGIC_H ? LOGIC_Z : value);
}

EXPORT void vhdl_put(int link, int at, int width, int value) {
    for (int i = 0; i < width; i++)
        set_bit(links[link].out, at + i, (unsigned)value >> i & 1);
}

/* Follows the `put`s of one delta. */
EXPORT void vhdl_publish(int link) {
    vhdl_link *self = &links[link];
    size_t words = 2 * self->out_words;
    if (!settled) /* the first deltas pass through 'U', which must not be taken for edges */
        self->queued = 0;
    if (self->queued == self->room)
        self->queue = checked(realloc(self->queue, ++self->room * words * sizeof *self->queue));
    memcpy(self->queue + self->queued++ * words, self->out, words * sizeof *self->out);
}

EXPORT bool vhdl_unknown(int link, int at, int width) {
    while (width > 0 && !bit_of(links[link].unknown, at + width - 1))
        width--;
    return width > 0;
}
