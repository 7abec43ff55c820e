// The golden models as SystemC modules, for virtual platforms. Link with liblc75.
//
// A module has no clock. It wakes when an input changes, and when its own oscillator next moves an
// output. Its ports have the names and types that `verilator --sc` gives the cores.
#ifndef LC75_SYSTEMC_H
#define LC75_SYSTEMC_H

#include <cstdint>
#include <systemc>

#include "lc75.h"

// What the four chips share: the bus, the oscillator and the process.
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
    virtual unsigned own_pins() const = 0;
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

class lc75844_module : public lc75_lcd_module<uint32_t> {
  public:
    sc_core::sc_in<bool> inh_n{"inh_n"};

    explicit lc75844_module(const sc_core::sc_module_name &name,
                            const sc_core::sc_time &period = sc_core::SC_ZERO_TIME)
        : lc75_lcd_module(name, LC75844, period) {
        sensitive << inh_n;
    }

  private:
    unsigned own_pins() const override { return inh_n ? LC75_INH_N : 0; }
};

class lc75884_module : public lc75_lcd_module<uint64_t> {
  public:
    sc_core::sc_in<bool> res_n{"res_n"};
    sc_core::sc_in<uint32_t> ki{"ki"};
    sc_core::sc_out<uint32_t> ks{"ks"};
    sc_core::sc_out<bool> dout{"dout"}; // false pulls DO low, true releases it

    explicit lc75884_module(const sc_core::sc_module_name &name,
                            const sc_core::sc_time &period = sc_core::SC_ZERO_TIME)
        : lc75_lcd_module(name, LC75884, period) {
        sensitive << res_n << ki;
    }

  private:
    unsigned own_pins() const override {
        return (res_n ? LC75_RES_N : 0) | (ki.read() << LC75_KI_SHIFT & LC75_KI);
    }

    void drive(const lc75_outputs &out) override {
        lc75_lcd_module::drive(out);
        ks = out.ks;
        dout = out.dout != 0;
    }
};

class lc75821_module : public lc75_lcd_module<uint64_t> {
  public:
    sc_core::sc_in<bool> inh_n{"inh_n"};

    explicit lc75821_module(const sc_core::sc_module_name &name,
                            const sc_core::sc_time &period = sc_core::SC_ZERO_TIME)
        : lc75_lcd_module(name, LC75821, period) {
        sensitive << inh_n;
    }

  private:
    unsigned own_pins() const override { return inh_n ? LC75_INH_N : 0; }
};

// This chip's frame layout and address are a guess: see state().chip->caveat.
class lc75725_module : public lc75_module {
  public:
    sc_core::sc_in<bool> blk_n{"blk_n"};
    sc_core::sc_out<uint64_t> seg{"seg"};
    sc_core::sc_out<uint32_t> grid{"grid"};

    explicit lc75725_module(const sc_core::sc_module_name &name,
                            const sc_core::sc_time &period = sc_core::SC_ZERO_TIME)
        : lc75_module(name, LC75725, period) {
        sensitive << blk_n;
    }

  private:
    unsigned own_pins() const override { return blk_n ? LC75_BLK_N : 0; }

    void drive(const lc75_outputs &out) override {
        seg = out.seg_msb;
        grid = out.grid;
    }
};

#endif
