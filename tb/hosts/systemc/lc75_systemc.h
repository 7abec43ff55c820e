// The golden models as SystemC modules, for virtual platforms. Link with liblc75.
//
// A module has no clock. It wakes when an input changes, and when its own oscillator next moves an
// output. Its ports have the names and types that `verilator --sc` gives the cores.
#ifndef LC75_SYSTEMC_H
#define LC75_SYSTEMC_H

#include <cstdint>
#include <systemc>

#include "lc75.h"

// What the chips share: the bus, the oscillator and the process.
class lc75_module : public sc_core::sc_module {
  public:
    sc_core::sc_in<bool> ce{"ce"}, cl{"cl"}, di{"di"};

    // The latches, and which of them and of the outputs are defined.
    const lc75 &state() const { return model; }
    // Notified when a frame changes the display or control data.
    const sc_core::sc_event &latched_event() const { return latched; }
    // The oscillator period T. It ticks at each multiple of T after time 0.
    const sc_core::sc_time &period() const { return osc_period; }

    // Takes the power away and gives it back.
    void power_cycle() {
        lc75_init(&model, model.chip);
        ticks = sc_core::sc_time_stamp().value() / osc_period.value();
        wake.notify(sc_core::SC_ZERO_TIME);
    }

  protected:
    SC_HAS_PROCESS(lc75_module);

    // A period of zero stands for the datasheet's typical oscillator.
    lc75_module(const sc_core::sc_module_name &name, lc75_id id, const sc_core::sc_time &period)
        : sc_module(name), osc_period(period) {
        lc75_init(&model, lc75_chip_get(id));
        if (period == sc_core::SC_ZERO_TIME)
            osc_period = sc_core::sc_time(1.0 / model.chip->fosc_typ, sc_core::SC_SEC);
        if (osc_period == sc_core::SC_ZERO_TIME)
            SC_REPORT_ERROR("/lc75", "the time resolution is too coarse for the oscillator");
        // A derived constructor's `sensitive` adds to this process.
        SC_METHOD(update);
        sensitive << ce << cl << di << wake;
    }

    // The chip's own inputs, as LC75_* bits.
    virtual unsigned own_pins() const { return 0; }
    virtual void drive(const lc75_outputs &out) = 0;

  private:
    lc75 model;
    sc_core::sc_time osc_period;
    uint64_t ticks = 0;
    sc_core::sc_event wake, latched;

    uint64_t ticks_before(const sc_core::sc_time &time) const {
        return time == sc_core::SC_ZERO_TIME ? 0 : (time.value() - 1) / osc_period.value();
    }

    void run_to_tick(uint64_t tick) {
        if (tick > ticks) {
            lc75_advance(&model, tick - ticks);
            ticks = tick;
        }
    }

    void update() {
        const sc_core::sc_time &now = sc_core::sc_time_stamp();
        const unsigned bus = (ce ? LC75_CE : 0) | (cl ? LC75_CL : 0) | (di ? LC75_DI : 0);

        run_to_tick(ticks_before(now));
        if (lc75_set_pins(&model, bus | own_pins()) & LC75_CHANGED_LATCHES)
            latched.notify(sc_core::SC_ZERO_TIME);
        run_to_tick(now.value() / osc_period.value());
        drive(model.out);

        // An event keeps the earlier of two notifications; a wake too early does no harm.
        const uint64_t quiet = lc75_next_change(&model);
        if (quiet != LC75_NEVER)
            wake.notify(sc_core::sc_time::from_value((ticks + quiet) * osc_period.value()) - now);
    }
};

// The LCD chips. A pin's rail, 0 to 3, is {msb, lsb}; bit 0 is S1 or COM1.
template <typename Segments> class lc75_lcd_module : public lc75_module {
  public:
    sc_core::sc_out<Segments> seg_msb{"seg_msb"}, seg_lsb{"seg_lsb"};
    sc_core::sc_out<uint32_t> com_msb{"com_msb"}, com_lsb{"com_lsb"};

  protected:
    using lc75_module::lc75_module;

    void drive(const lc75_outputs &out) override {
        seg_msb = static_cast<Segments>(out.seg_msb);
        seg_lsb = static_cast<Segments>(out.seg_lsb);
        com_msb = out.com_msb;
        com_lsb = out.com_lsb;
    }
};

// A chip's module is a display, a control pin and keys, as LC75_CHIPS names them.
namespace lc75_parts {

using name_type = sc_core::sc_module_name;
using small_lcd = lc75_lcd_module<uint32_t>;
using lcd = lc75_lcd_module<uint64_t>;

class vfd : public lc75_module {
  public:
    sc_core::sc_out<uint64_t> seg{"seg"};
    sc_core::sc_out<uint32_t> grid{"grid"};

  protected:
    using lc75_module::lc75_module;

    void drive(const lc75_outputs &out) override {
        seg = out.seg_msb;
        grid = out.grid;
    }
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names
#define LC75_CONTROL_PIN(pin)                                                                      \
    template <class Base> class pin : public Base {                                                \
      public:                                                                                      \
        sc_core::sc_in<bool> pin##_n{#pin "_n"};                                                   \
                                                                                                   \
      protected:                                                                                   \
        pin(const name_type &name, lc75_id id, const sc_core::sc_time &period)                     \
            : Base(name, id, period) {                                                             \
            this->sensitive << pin##_n;                                                            \
        }                                                                                          \
        unsigned own_pins() const override { return pin##_n ? LC75_INH_N : 0; }                    \
    }
LC75_CONTROL_PIN(inh);
LC75_CONTROL_PIN(res);
LC75_CONTROL_PIN(blk);
#undef LC75_CONTROL_PIN
template <class Base> using no_pin = Base;

template <class Base> class keys : public Base {
  public:
    sc_core::sc_in<uint32_t> ki{"ki"};
    sc_core::sc_out<uint32_t> ks{"ks"};
    sc_core::sc_out<bool> dout{"dout"}; // false pulls DO low, true releases it

  protected:
    keys(const name_type &name, lc75_id id, const sc_core::sc_time &period)
        : Base(name, id, period) {
        this->sensitive << ki;
    }

    unsigned own_pins() const override {
        return Base::own_pins() | (ki.read() << LC75_KI_SHIFT & LC75_KI);
    }

    void drive(const lc75_outputs &out) override {
        Base::drive(out);
        ks = out.ks;
        dout = out.dout != 0;
    }
};
template <class Base> using no_keys = Base;

} // namespace lc75_parts

// lc75844_module and the rest. Where state().chip->caveat is set, tell it to your users.
#define LC75_MODULE(id, chip, display, pin, scan)                                                  \
    class chip##_module : public lc75_parts::scan<lc75_parts::pin<lc75_parts::display>> {          \
      public:                                                                                      \
        explicit chip##_module(const sc_core::sc_module_name &name,                                \
                               const sc_core::sc_time &period = sc_core::SC_ZERO_TIME)             \
            : lc75_parts::scan<lc75_parts::pin<lc75_parts::display>>(name, id, period) {}          \
    };
LC75_CHIPS(LC75_MODULE)
#undef LC75_MODULE
// NOLINTEND(bugprone-macro-parentheses)

#endif
