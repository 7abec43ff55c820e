// A Verilated wrapper behind dut.h. The wrapper is bundled.sv, or the one made from a pin map.
//
// The build defines:
//   SHIM_MODEL    Verilator's --prefix. Its sources are all included by "model.cpp", so that the
//                 compiler can inline the core into the loop.
//   SHIM_CREATE   the name of the one function that this file exports
//   SHIM_BUNDLED  1 for a core that has `control` and `shift` and acts only when clk rises
//   VM_TRACE      1 for a build that shows its signals
//
// "model.cpp" may define what tb/dut/traits.h finds: SHIM_FLAT and SHIM_RISE_ONLY.
#include "dut/shim/runtime.h"

#include "dut/shim/rest.h"
#include "dut/shim/setup.h"
#include "dut/shim/trace.h"

#include "model.cpp" // NOLINT(bugprone-suspicious-include)

#ifndef VM_TRACE
#define VM_TRACE 0
#endif
#ifndef SHIM_FLAT
#define SHIM_FLAT SHIM_BUNDLED
#endif
#ifndef SHIM_RISE_ONLY
#define SHIM_RISE_ONLY SHIM_BUNDLED
#endif

// A user's core may be a netlist too big for this.
#if SHIM_BUNDLED
#define INLINE_ALL __attribute__((flatten))
#else
#define INLINE_ALL
#endif

#define PASTE(a, b) a##b
#define JOIN(a, b) PASTE(a, b)

namespace {

// Two short cuts through Verilator's internals. Each overload that takes an int drops out if a
// release lacks what it names, which leaves the public way.
using root_type = JOIN(SHIM_MODEL, ___024root);

// eval() also tends message queues, which only a model with threads uses.
template <class Root>
auto evaluate(SHIM_MODEL &, Root *root, int)
    -> decltype(JOIN(SHIM_MODEL, ___024root___eval)(root)) {
    JOIN(SHIM_MODEL, ___024root___eval)(root);
}
template <class Root> void evaluate(SHIM_MODEL &model, Root *, long) { model.eval(); }

// Where nothing happens as clk falls, it is enough that the model remembers it low.
template <class Root>
auto skip_fall(Root *root, int) -> decltype(root->__Vtrigrprev__TOP__clk, true) {
    root->__Vtrigrprev__TOP__clk = 0;
    return true;
}
template <class Root>
auto skip_fall(Root *root, int) -> decltype(root->__Vtrigprevexpr___TOP__clk__0, true) {
    root->__Vtrigprevexpr___TOP__clk__0 = 0;
    return true;
}
template <class Root> bool skip_fall(Root *, long) { return false; }

// Every instance of a module is a member of one object, from TOP on. Coverage counts come after.
template <class Syms> auto state_end(const Syms *syms, int) -> decltype(+syms->__Vcoverage) {
    return syms->__Vcoverage;
}
template <class Syms> const Syms *state_end(const Syms *syms, long) { return syms + 1; }

// Past this, comparing states would cost more than it saves.
constexpr size_t LARGEST_STATE = 256 << 10;
constexpr size_t STATE_ROOM = sizeof(JOIN(SHIM_MODEL, __Syms));
constexpr bool SHOWS_STATE = SHIM_FLAT && STATE_ROOM <= LARGEST_STATE;

// On a little-endian host, a port of any width is laid out as the start of an array of words.
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ports are copied as bytes");

// Word by word: a wide load of what the core has just stored in halves would stall.
template <class Port> uint64_t difference(const Port &port, const void *copy) {
    return port ^ *static_cast<const uint64_t *>(copy);
}
template <size_t Words> uint64_t difference(const VlWide<Words> &port, const void *copy) {
    uint32_t bits = 0;
#pragma GCC unroll 16
    for (size_t i = 0; i < Words; i++) {
        uint32_t word;
        std::memcpy(&word, static_cast<const char *>(copy) + i * sizeof word, sizeof word);
        bits |= port.data()[i] ^ word;
    }
    return bits;
}

template <class Port> bool refresh(const Port &port, void *copy) {
    if (!difference(port, copy))
        return false;
    std::memcpy(copy, &port, sizeof port);
    return true;
}

class shim : public dut {
  public:
    shim(const dut_type *type, uint32_t seed)
        : dut(), type(type), model(shim_context(seed, VM_TRACE)), root(model.rootp),
          trace(model, setup()) {
        set_pins = [](dut *core, unsigned to) {
            return guarded(core, [=](shim &self) { return self.apply_pins(to); });
        };
#if !SHIM_BUNDLED
        set_keys = [](dut *core, uint32_t keys) {
            return guarded(core, [=](shim &self) { return self.apply_keys(keys); });
        };
#endif
        run = [](dut *core, dut_stretch *stretch) {
            return guarded(core, [=](shim &self) { return self.run_stretch(*stretch); });
        };
        destroy = [](dut *core) { delete static_cast<shim *>(core); };
        uses_fall = !SHIM_RISE_ONLY && (type->has & DUT_HAS_CLK);
        if (SHOWS_STATE) {
            const void *end = state_end(root->vlSymsp, 0);
            state = root;
            state_size = static_cast<size_t>(static_cast<const char *>(end) -
                                             static_cast<const char *>(state));
        }
        if (SHIM_BUNDLED)
            guarded(this, [](shim &self) { return self.power_up(0); });
    }

#if VM_COVERAGE
    ~shim() { shim_save_coverage(model.contextp(), setup()->coverage_folder); }
#endif

  private:
    const dut_type *type;
    SHIM_MODEL model;
    root_type *const root;
    shim_trace trace;
    unsigned pins = 0;
    uint64_t others = 0; // as last seen
    bool powered = false, rise_only = false;
    rest_watch<SHOWS_STATE && !SHIM_BUNDLED ? STATE_ROOM : 0> rest;
    std::string reason;

    const dut_setup *setup() const { return static_cast<const dut_setup *>(type->context); }

    // A core that has stopped stays so, and every call reports a change to have that noticed.
    template <class Action> static unsigned guarded(dut *core, Action action) {
        shim &self = *static_cast<shim *>(core);
        unsigned changes = LC75_CHANGED_OUTPUTS;
        try {
            if (!self.stopped)
                changes = action(self);
        } catch (const shim_stop &stop) {
            self.reason = stop.reason;
            self.stopped = self.reason.c_str();
        }
        self.trace.dump(self.root);
        return changes;
    }

    void eval() { evaluate(model, root, 0); }

    void drive(unsigned to) {
        pins = to;
        root->rst = (to & DUT_RST) != 0;
        root->ce = (to & LC75_CE) != 0;
        root->cl = (to & LC75_CL) != 0;
        root->di = (to & LC75_DI) != 0;
        root->control_pin = (to & LC75_INH_N) != 0;
        root->ki = static_cast<uint8_t>((to & LC75_KI) >> LC75_KI_SHIFT);
    }

    void forget_toggles() {
#if VM_COVERAGE
        shim_forget_toggles(model.contextp(), setup()->coverage_folder);
#endif
    }

    // The pins have their first levels before power comes, so they make no edges. An asynchronous
    // reset that is active then gets its edge from `powered`.
    unsigned power_up(unsigned to) {
        powered = true;
        root->clk = 0;
        root->osc = 0;
        drive(to & ~unsigned{DUT_RST});
#if !SHIM_BUNDLED
        std::memcpy(root->settings.data(), setup()->settings, sizeof setup()->settings);
        root->keys = 0;
        root->powered = 0;
        model.eval();
        root->powered = 1;
#endif
        drive(to);
        model.eval();
        rise_only = SHIM_RISE_ONLY && skip_fall(root, 0);
        if (!(type->has & DUT_HAS_RST))
            forget_toggles();
        return read_outputs();
    }

    unsigned read_outputs() {
        unsigned changes = 0;
        if ((root->seg_msb ^ out.seg_msb) | (root->seg_lsb ^ out.seg_lsb) |
            (root->others ^ others)) {
            out.seg_msb = root->seg_msb;
            out.seg_lsb = root->seg_lsb;
            others = root->others;
            out.com_lsb = others & 0xF;
            out.com_msb = others >> 4 & 0xF;
            out.ks = others >> 8 & 0x3F;
            out.dout = others >> 14 & 1;
            out.grid = others >> 15 & 0x7FF;
            do_driven_high = others >> 26 & 1;
            changes |= LC75_CHANGED_OUTPUTS;
        }
        if (refresh(root->display, &regs.display))
            changes |= LC75_CHANGED_LATCHES;
#if SHIM_BUNDLED
        if (refresh(root->control, &regs.control))
            changes |= LC75_CHANGED_LATCHES;
        if (refresh(root->shift, regs.shift))
            changes |= LC75_CHANGED_SHIFT;
#else
        if (refresh(root->lit, &lit))
            changes |= LC75_CHANGED_LATCHES;
#endif
        return changes;
    }

    // Any pin may be a clock of a user's core, so they change in turn, in the model's order.
    unsigned apply_pins(unsigned to) {
        if (SHIM_BUNDLED) {
            drive(to);
            return 0;
        }
        if (!powered)
            return power_up(to);
        if (to != pins)
            rest.pins_changed();
        if (pins & ~to & DUT_RST)
            forget_toggles();
        static const unsigned order[] = {DUT_RST, LC75_DI, LC75_CL, LC75_CE, LC75_INH_N, LC75_KI};
        for (unsigned group : order) {
            if ((pins ^ to) & group) {
                drive((pins & ~group) | (to & group));
                eval();
            }
        }
        return read_outputs();
    }

#if SHIM_BUNDLED
    void clock(bool osc) {
        root->osc = osc;
        // One call in a loop, so that the core is inlined once.
        for (uint8_t level = skip_fall(root, 0); level < 2; level++) {
            root->clk = level;
            eval();
        }
    }

    INLINE_ALL unsigned run_stretch(dut_stretch &stretch) {
        const uint64_t step = stretch.step, wrap = stretch.wrap;
        while (stretch.clocks) {
            stretch.clocks--;
            uint64_t phase = stretch.phase + step;
            bool tick = phase >= wrap;
            stretch.phase = tick ? phase - wrap : phase;
            clock(tick);
            if (unsigned changes = read_outputs())
                return changes;
        }
        return 0;
    }
#else
    bool changed() const {
        return (root->seg_msb ^ out.seg_msb) | (root->seg_lsb ^ out.seg_lsb) |
               (root->others ^ others) | difference(root->display, &regs.display) |
               difference(root->lit, &lit);
    }

    unsigned apply_keys(uint32_t keys) {
        if (!powered || keys == root->keys)
            return 0;
        rest.pins_changed();
        root->keys = keys;
        eval();
        return read_outputs();
    }

    // The oscillator's level for the clock that ends at this phase.
    bool osc_level(uint64_t phase, bool tick, uint64_t wrap) const {
        return type->osc == DUT_OSC_ENABLE ? tick : type->osc == DUT_OSC_PIN && phase < wrap / 2;
    }

    // How many of the stretch's clocks pass before the oscillator's level changes.
    uint64_t steady_clocks(const dut_stretch &stretch) const {
        if (root->osc != osc_level(stretch.phase, false, stretch.wrap))
            return 0;
        if (type->osc == DUT_OSC_DIVIDER || !stretch.step)
            return stretch.clocks;
        uint64_t moves_at = root->osc ? stretch.wrap / 2 : stretch.wrap;
        if (stretch.phase >= moves_at)
            return 0;
        return std::min(stretch.clocks, (moves_at - 1 - stretch.phase) / stretch.step);
    }

    static void pass(dut_stretch &stretch, uint64_t clocks) {
        stretch.clocks -= clocks;
        stretch.phase += clocks * stretch.step;
        if (stretch.phase >= stretch.wrap)
            stretch.phase %= stretch.wrap;
    }

    // Returns true if the level is new.
    bool set_osc(bool osc) {
        if (root->osc == osc)
            return false;
        root->osc = osc;
        if (osc || type->osc == DUT_OSC_PIN) {
            hurried += !rest.at_rest;
            rest.ticked();
        }
        rest.at_rest = false;
        return true;
    }

    // The oscillator takes its new level as clk falls. Returns true if that changed an output.
    bool fall(bool osc) {
        if (!set_osc(osc) && rise_only)
            return false;
        root->clk = 0;
        eval();
        return changed();
    }

    // Without a fall to run, the core is left as after one.
    void rise() {
        root->clk = 1;
        eval();
        if (rise_only)
            root->clk = !skip_fall(root, 0);
    }

    bool is_sought(const dut_stretch &stretch) const {
        return stretch.sought && !std::memcmp(stretch.sought, state, state_size);
    }

    unsigned findings(const dut_stretch &stretch) {
        return read_outputs() | (is_sought(stretch) ? DUT_FOUND : 0);
    }

    // Clocks that are nothing but a rise: most of those of a core that never rests.
    unsigned run_plain(dut_stretch &stretch, uint64_t clocks, bool watching) {
        uint64_t ran = 0;
        bool found = false;
        for (; ran < clocks && !found; ran++) {
            rise();
            pass(stretch, 1);
            found = changed() || is_sought(stretch);
        }
        if (watching)
            rest.ran(*this, ran);
        return found ? findings(stretch) : 0;
    }

    // One clock, or as much of it as the stretch wants or the last one left.
    unsigned run_clock(dut_stretch &stretch, bool watching) {
        uint64_t phase = stretch.phase + stretch.step;
        bool tick = phase >= stretch.wrap;
        phase = tick ? phase - stretch.wrap : phase;
        bool osc = osc_level(phase, tick, stretch.wrap);

        // A look compares a state with the like of it a clock later, with the inputs the same.
        bool looks = watching && !rest.wait && !(tick && type->osc == DUT_OSC_ENABLE) &&
                     (rise_only || (!clk_low && root->osc == osc));
        if (looks && !rise_only)
            rest.before(*this);
        if (clk_low) {
            if (set_osc(osc))
                eval();
        } else {
            bool shows = fall(osc);
            uses_fall |= shows;
            if ((shows && stretch.see_falls) || !stretch.clocks) {
                clk_low = true;
                return read_outputs();
            }
        }
        if (looks && rise_only)
            rest.before(*this);
        rise();
        clk_low = false;
        stretch.clocks--;
        stretch.phase = phase;
        if (looks)
            rest.look(*this);
        else if (watching && !rest.at_rest)
            rest.ran(*this, 1);
        return changed() || stretch.sought ? findings(stretch) : 0;
    }

    unsigned run_stretch(dut_stretch &stretch) {
        const bool watching = SHOWS_STATE && stretch.skip_rest;
        unsigned changes = 0;
        while (!changes && (stretch.clocks || (stretch.then_fall && !clk_low))) {
            bool rests = watching && rest.at_rest;
            bool may_hurry = rests ? !is_sought(stretch) : rise_only && (!watching || rest.wait);
            uint64_t steady = may_hurry && !clk_low ? steady_clocks(stretch) : 0;
            if (!steady) {
                changes = run_clock(stretch, watching);
            } else if (rests) {
                pass(stretch, steady);
                rested += steady;
            } else {
                changes =
                    run_plain(stretch, watching ? std::min(steady, rest.wait) : steady, watching);
            }
        }
        return changes;
    }
#endif
};

} // namespace

extern "C" __attribute__((visibility("default"))) dut *SHIM_CREATE(const dut_type *type,
                                                                   uint32_t seed) {
    return new shim(type, seed);
}
