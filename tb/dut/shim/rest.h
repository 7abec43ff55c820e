// Finds when a core has come to rest: a clock left its state as it was, so every further clock
// with the same inputs will. When to look is a matter of speed alone.
#ifndef DUT_SHIM_REST_H
#define DUT_SHIM_REST_H

#include <algorithm>
#include <cstring>

#include "dut/dut.h"

template <size_t Room> class rest_watch {
  public:
    bool at_rest = false;
    uint64_t wait = 0; // clocks until the next look

    void pins_changed() { begin(&after_pins); }

    void ticked() {
        if (at_rest) {
            begin(&after_tick);
        } else {
            after_tick -= after_tick > 0;
            usual = nullptr;
        }
    }

    void before(const dut &core) { std::memcpy(copy, core.state, core.state_size); }

    // After the clock that before() preceded. The longer a core is busy, the less a look is worth.
    void look(dut &core) {
        if (std::memcmp(copy, core.state, core.state_size) != 0) {
            ran(core, 1);
            wait = busy_for / 16 % LONGEST_WAIT;
            return;
        }
        if (usual && busy_for > *usual)
            ++*usual;
        else if (usual && *usual && ++first_time_right % RETRY_EVERY == 0)
            --*usual;
        at_rest = true;
        usual = nullptr;
        core.restless = 0;
    }

    void ran(dut &core, uint64_t clocks) {
        busy_for += clocks;
        wait -= std::min(wait, clocks);
        if (busy_for > GRACE_CLOCKS)
            core.restless += clocks;
    }

  private:
    // A busy bus alone does not make a core restless. The wait is prime, to miss no tick for ever.
    static constexpr uint64_t GRACE_CLOCKS = 64, LONGEST_WAIT = 251, RETRY_EVERY = 16;

    uint64_t busy_for = 0, first_time_right = 0;
    uint64_t after_tick = 0, after_pins = 0; // how long the core is busy as a rule
    uint64_t *usual = nullptr;               // the one of those that applies, if one does
    unsigned char copy[Room + 1];

    void begin(uint64_t *expected) {
        at_rest = false;
        busy_for = 0;
        usual = expected;
        wait = *expected;
    }
};

#endif
