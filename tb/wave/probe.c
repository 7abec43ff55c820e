#include "wave/probe.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "compile/user_core.h"
#include "dut/shim/trace_box.h"
#include "wave/graft.h"
#include "wave/vcd_writer.h"
#include "wave/verilog_signals.h"
#include "wave/vhdl_signals.h"

/* Each piece starts with every value, so the oldest can be dropped. */
enum { PIECES = 16 };

static struct {
    const dut_type *traced, *real_type;
    dut_type type;
    dut real; /* for its functions */
    sim_observer observer;
    const struct sim_state *run; /* NULL until power has first come on */
    ps_t clock_ps, osc_ps;
    bool failed;

    int box_file, ghdl_file;
    trace_box *box;
    core_signals signals;
    verilog_signals verilog;
    vhdl_signals *vhdl;

    probe_window window;
    bool showing; /* the values are known in the last piece */
    bool ended, full, unreadable;
    ps_t time, stamped; /* of the last look, and of the last "#" line */
    ps_t edge;          /* the last rising edge that was run */
    GQueue pieces;
    uint64_t older_bytes; /* in all pieces but the last */
} probe;

static void read_signals(void) {
    verilog_signals_read(&probe.verilog, probe.box->text, probe.box->used);
    probe.box->used = 0;
    if (probe.vhdl)
        probe.unreadable |= !vhdl_signals_read(probe.vhdl) && probe.box->wanted;
}

static void put(signals_choice which) {
    GString *piece = g_queue_peek_tail(&probe.pieces);
    if (probe.time / VCD_UNIT_PS != probe.stamped) {
        probe.stamped = probe.time / VCD_UNIT_PS;
        g_string_append(piece, vcd_time_line(probe.time).text);
    }
    signals_put(&probe.signals, which, piece);
    probe.showing = which != SIGNALS_UNKNOWN;
}

/* Clocks are about to be missing. The last values get half a clock in which to be seen. */
static void hide(ps_t until) {
    if (!probe.showing)
        return;
    probe.time = max_u64(probe.time, min_u64(probe.time + probe.clock_ps / 2, until));
    put(SIGNALS_UNKNOWN);
}

static void end_window(void) {
    hide(PS_NEVER);
    probe.ended = true;
}

/* Returns false if there is no room for it. */
static bool begin_piece(void) {
    const GString *last = g_queue_peek_tail(&probe.pieces);
    uint64_t room = probe.window.bytes - probe.window.bytes / PIECES;
    probe.older_bytes += last ? last->len : 0;
    probe.full |= probe.older_bytes > room;
    if (probe.older_bytes > room && (probe.window.failure == PS_NEVER || probe.failed))
        return false;
    /* A quarter is left for what follows the failure. */
    while (probe.window.failure != PS_NEVER && !probe.failed && probe.older_bytes > room / 4 * 3) {
        GString *oldest = g_queue_pop_head(&probe.pieces);
        probe.older_bytes -= oldest->len;
        g_string_free(oldest, TRUE);
        probe.full = true;
    }
    g_queue_push_tail(&probe.pieces, g_string_new(""));
    probe.stamped = PS_NEVER;
    return true;
}

/* After a call of the core that acted at this time. */
static void look(ps_t time) {
    read_signals();
    if (!probe.box->wanted || probe.ended)
        return;
    probe.time = max_u64(probe.time, time);
    const GString *piece = g_queue_peek_tail(&probe.pieces);
    if (!piece && probe.vhdl)
        graft_vhdl(&probe.signals);
    bool fresh = !piece || piece->len > probe.window.bytes / PIECES;
    if ((fresh && !begin_piece()) || (probe.failed && time > probe.window.to))
        end_window();
    else if (fresh || !probe.showing)
        put(SIGNALS_ALL);
    else if (probe.signals.changed->len)
        put(SIGNALS_CHANGED);
}

static sim_instant instant(void) {
    return probe.run ? sim_instant_of(probe.run) : (sim_instant){0};
}

static bool want(ps_t time) {
    return probe.box->wanted = !probe.ended && time >= probe.window.from;
}

/* A wait has been jumped, or idle clocks are skipped after the failure. */
static void mind_the_gap(sim_instant at) {
    if (probe.run && probe.edge && at.edge != probe.edge && probe.failed)
        end_window();
    else if (probe.run && probe.edge && at.edge != probe.edge)
        hide(at.now);
    probe.edge = at.edge;
}

static unsigned apply(unsigned (*setter)(dut *, unsigned), dut *core, unsigned value) {
    sim_instant at = instant();
    mind_the_gap(at);
    want(at.now);
    unsigned changed = setter(core, value);
    look(at.now);
    return changed;
}

static unsigned set_pins(dut *core, unsigned pins) {
    return apply(probe.real.set_pins, core, pins);
}
static unsigned set_keys(dut *core, uint32_t keys) {
    return apply(probe.real.set_keys, core, keys);
}

/* Runs the first `clocks` of the stretch, and the fall after them if asked to. */
static unsigned run_part(dut *core, dut_stretch *stretch, uint64_t clocks, bool then_fall) {
    dut_stretch part = *stretch;
    part.clocks = clocks;
    part.then_fall = then_fall;
    part.skip_rest &= !probe.box->wanted;
    unsigned changed = probe.real.run(core, &part);
    stretch->clocks -= clocks - part.clocks;
    stretch->phase = part.phase;
    probe.edge += (clocks - part.clocks) * probe.clock_ps;
    look(probe.edge + (core->clk_low ? probe.clock_ps / 2 : 0));
    return changed;
}

static unsigned run_edge(dut *core, dut_stretch *stretch) {
    bool falls = !core->clk_low;
    unsigned changed = run_part(core, stretch, !falls, falls);
    /* Only now, because showing the signals clears flags that lie among them. */
    if (!falls && stretch->sought && !memcmp(stretch->sought, core->state, core->state_size))
        changed |= DUT_FOUND;
    return changed;
}

static unsigned run(dut *core, dut_stretch *stretch) {
    sim_instant at = instant();
    mind_the_gap(at);
    if (!probe.run || stretch->wrap != probe.osc_ps) { /* these clocks have no true times */
        if (probe.failed)
            end_window();
        want(at.now);
        unsigned changed = probe.real.run(core, stretch);
        look(at.now);
        return changed;
    }
    unsigned changed = 0;
    while (!changed && !core->stopped &&
           (stretch->clocks || (stretch->then_fall && !core->clk_low))) {
        if (want(probe.edge + probe.clock_ps)) {
            changed = run_edge(core, stretch);
            continue;
        }
        uint64_t before =
            probe.ended ? UINT64_MAX : (probe.window.from - probe.edge) / probe.clock_ps;
        bool whole = before >= stretch->clocks;
        changed =
            run_part(core, stretch, whole ? stretch->clocks : before, whole && stretch->then_fall);
    }
    return changed;
}

static dut *create(const dut_type *type, uint32_t seed) {
    (void)type;
    probe.box->used = 0;
    probe.box->wanted = false;
    if (probe.vhdl)
        vhdl_signals_restart(probe.vhdl);
    dut *core = probe.real_type->create(probe.real_type, seed);
    read_signals();
    probe.real = *core;
    core->set_pins = set_pins;
    core->set_keys = set_keys;
    core->run = run;
    return core;
}

static void see(sim_observer *observer, const sim_moment *moment) {
    (void)observer;
    probe.run = moment->run;
    probe.failed = moment->failed;
}

bool probe_open(sim_config *config, const dut_type *traced, const dut_type *core,
                probe_window window, diag *error) {
    memset(&probe, 0, sizeof probe);
    probe.box_file = memfd_create("trace_box", MFD_CLOEXEC);
    probe.ghdl_file = memfd_create("ghdl_wave", MFD_CLOEXEC);
    bool sized = probe.ghdl_file >= 0 && ftruncate(probe.box_file, sizeof *probe.box) == 0;
    probe.box =
        sized ? mmap(NULL, sizeof *probe.box, PROT_READ | PROT_WRITE, MAP_SHARED, probe.box_file, 0)
              : MAP_FAILED;
    if (probe.box == MAP_FAILED)
        return diag_set(error, NULL, 0, "no memory for them: %s", strerror(errno));

    probe.signals = signals_new();
    probe.verilog = verilog_signals_new(&probe.signals, traced->name, user_core_files(traced));
    user_core_trace_into(traced, probe.box_file, probe.ghdl_file);
    if (user_core_has_vhdl(traced))
        probe.vhdl = vhdl_signals_new(&probe.signals, traced->name, probe.ghdl_file);
    probe.traced = traced;
    probe.real_type = core;
    probe.type = *core;
    probe.type.create = create;
    probe.window = window;
    probe.clock_ps = config->clock_ps;
    probe.osc_ps = config->osc_ps;
    probe.observer = (sim_observer){see, config->observer};
    config->core = &probe.type;
    config->observer = &probe.observer;
    return true;
}

probe_findings probe_finish(void) {
    const GString *first = g_queue_peek_head(&probe.pieces);
    ps_t from = first ? g_ascii_strtoull(first->str + 1, NULL, 10) * VCD_UNIT_PS : PS_NEVER;
    return (probe_findings){&probe.signals, &probe.pieces,     from,
                            probe.time,     !probe.unreadable, probe.full};
}

void probe_close(void) {
    user_core_trace_into(probe.traced, -1, -1);
    for (GString *piece; (piece = g_queue_pop_head(&probe.pieces));)
        g_string_free(piece, TRUE);
    vhdl_signals_free(probe.vhdl);
    verilog_signals_free(&probe.verilog);
    signals_free(&probe.signals);
    munmap(probe.box, sizeof *probe.box);
    close(probe.box_file);
    close(probe.ghdl_file);
}
