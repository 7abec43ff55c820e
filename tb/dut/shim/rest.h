// Finds when a core has come to rest: a clock left its state as it was, so every further clock
// with the same inputs will.
#ifndef DUT_SHIM_REST_H
#define DUT_SHIM_REST_H

#include <cstring>

#include "dut/dut.h"

template <size_t Room> class rest_watch {
  public:
    bool at_rest = false;

    void disturb() {
        at_rest = false;
        busy_for = wait = 0;
    }

    // The longer a core has been busy, the less often it is worth a look.
    bool is_due() const { return wait == 0; }

    void before(const dut &core) { std::memcpy(copy, core.state, core.state_size); }

    void after(dut &core, bool compared) {
        if (compared && !std::memcmp(copy, core.state, core.state_size)) {
            at_rest = true;
            core.restless = busy_for = 0;
            return;
        }
        core.restless += ++busy_for > GRACE_CLOCKS;
        wait = compared ? busy_for / 16 % LONGEST_WAIT : wait - (wait > 0);
    }

  private:
    // A busy bus alone does not make a core restless. The wait is prime, to miss no tick for ever.
    static constexpr uint64_t GRACE_CLOCKS = 64, LONGEST_WAIT = 251;

    uint64_t busy_for = 0, wait = 0;
    unsigned char copy[Room + 1];
};

#endif
