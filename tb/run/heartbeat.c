#include "run/heartbeat.h"

#include "util/base.h"

/* Few enough that a very slow core still shows progress, and enough to hide the cost of a call. */
enum { CLOCKS_PER_CALL = 1024 };

static struct {
    const dut_type *real_type;
    dut_type type;
    dut real; /* for its functions */
    volatile uint64_t *pulse;
    uint64_t stop_at;
    const char *why;
} watch;

static bool enter(dut *core) {
    uint64_t pulse = *watch.pulse + 1;
    if (pulse >= watch.stop_at) {
        core->stopped = watch.why;
        return false;
    }
    *watch.pulse = pulse;
    return true;
}

static void leave(void) { ++*watch.pulse; }

static unsigned set_pins(dut *core, unsigned pins) {
    if (!enter(core))
        return 0;
    unsigned changed = watch.real.set_pins(core, pins);
    leave();
    return changed;
}

static unsigned run(dut *core, dut_stretch *stretch) {
    unsigned changed = 0;
    while (enter(core)) {
        uint64_t later = stretch->clocks - min_u64(stretch->clocks, CLOCKS_PER_CALL);
        stretch->clocks -= later;
        changed = watch.real.run(core, stretch);
        stretch->clocks += later;
        leave();
        if (changed || !later || core->stopped)
            break;
    }
    return changed;
}

static void destroy(dut *core) {
    if (enter(core)) {
        watch.real.destroy(core);
        leave();
    }
}

static dut *create(const dut_type *type, uint32_t seed) {
    (void)type;
    ++*watch.pulse;
    dut *core = watch.real_type->create(watch.real_type, seed);
    leave();
    watch.real = *core;
    core->set_pins = set_pins;
    core->run = run;
    core->destroy = destroy;
    return core;
}

const dut_type *watch_core(const dut_type *core, volatile uint64_t *pulse) {
    watch.real_type = core;
    watch.type = *core;
    watch.type.create = create;
    watch.pulse = pulse;
    watch.stop_at = UINT64_MAX;
    return &watch.type;
}

void watch_stop_at(uint64_t pulse, const char *why) {
    watch.stop_at = pulse;
    watch.why = why;
}
