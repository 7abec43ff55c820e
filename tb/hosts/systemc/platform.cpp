#include "hosts/systemc/platform.h"

#include <cstring>
#include <memory>
#include <string>
#include <type_traits>

#include "hosts/systemc/lc75_systemc.h"

#include <all_cores.h>

using namespace sc_core;

namespace {

// Module and core have the same ports, so one set of bindings serves both.
struct input_wires {
    sc_signal<bool> ce, cl, di, control_n;
    sc_signal<uint32_t> ki;
};

template <typename Segments> struct lcd_wires {
    sc_signal<Segments> seg_msb, seg_lsb;
    sc_signal<uint32_t> com_msb, com_lsb;

    template <typename Device> void bind(Device &device, input_wires &) {
        device.seg_msb(seg_msb);
        device.seg_lsb(seg_lsb);
        device.com_msb(com_msb);
        device.com_lsb(com_lsb);
    }

    lc75_outputs read() const {
        lc75_outputs pins = {};
        pins.seg_msb = seg_msb;
        pins.seg_lsb = seg_lsb;
        pins.com_msb = static_cast<uint8_t>(com_msb.read());
        pins.com_lsb = static_cast<uint8_t>(com_lsb.read());
        return pins;
    }

    void trace(sc_trace_file *vcd, const std::string &scope, const lc75_chip *chip) const {
        sc_trace(vcd, seg_msb.read(), scope + "seg_msb", static_cast<int>(chip->segments));
        sc_trace(vcd, seg_lsb.read(), scope + "seg_lsb", static_cast<int>(chip->segments));
        sc_trace(vcd, com_msb.read(), scope + "com_msb", static_cast<int>(chip->commons));
        sc_trace(vcd, com_lsb.read(), scope + "com_lsb", static_cast<int>(chip->commons));
    }
};

// From here the names are those of the columns of LC75_CHIPS.
using small_lcd = lcd_wires<uint32_t>;
using lcd = lcd_wires<uint64_t>;

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names
#define CONTROL_PIN(pin)                                                                           \
    template <typename Base> struct pin : Base {                                                   \
        template <typename Device> void bind(Device &device, input_wires &in) {                    \
            Base::bind(device, in);                                                                \
            device.pin##_n(in.control_n);                                                          \
        }                                                                                          \
    }
CONTROL_PIN(inh);
CONTROL_PIN(res);
CONTROL_PIN(blk);
template <typename Base> using no_pin = Base;
template <typename Base> using no_keys = Base;

template <typename Base> struct keys : Base {
    sc_signal<uint32_t> ks;
    sc_signal<bool> dout;

    template <typename Device> void bind(Device &device, input_wires &in) {
        Base::bind(device, in);
        device.ki(in.ki);
        device.ks(ks);
        device.dout(dout);
    }

    lc75_outputs read() const {
        lc75_outputs pins = Base::read();
        pins.ks = static_cast<uint8_t>(ks.read());
        pins.dout = dout;
        return pins;
    }

    void trace(sc_trace_file *vcd, const std::string &scope, const lc75_chip *chip) const {
        Base::trace(vcd, scope, chip);
        sc_trace(vcd, ks.read(), scope + "ks", 6);
        sc_trace(vcd, dout, scope + "dout");
    }
};

struct vfd {
    sc_signal<uint64_t> seg;
    sc_signal<uint32_t> grid;

    template <typename Device> void bind(Device &device, input_wires &) {
        device.seg(seg);
        device.grid(grid);
    }

    lc75_outputs read() const {
        lc75_outputs pins = {};
        pins.seg_msb = pins.seg_lsb = seg;
        pins.grid = grid;
        return pins;
    }

    void trace(sc_trace_file *vcd, const std::string &scope, const lc75_chip *chip) const {
        sc_trace(vcd, seg.read(), scope + "seg", static_cast<int>(chip->segments));
        sc_trace(vcd, grid.read(), scope + "grid", static_cast<int>(chip->grids));
    }
};

// What is the same for every chip: the inputs, and the thread that drives them.
struct platform : sc_module {
    input_wires in;
    sc_signal<bool> clk, rst, osc_en;
    void (*body)(void *context) = nullptr;
    void *context = nullptr;

    SC_CTOR(platform) {
        SC_THREAD(run);
        set_stack_size(1 << 20);
    }

    void run() {
        body(context);
        wait(1, SC_PS); // the trace records a moment only when time moves on
        sc_pause();     // sc_stop() would print a notice
    }

    virtual void power_cycle() = 0;
    virtual unsigned read_core(dut *state) const = 0;
    virtual lc75_outputs read_module() const = 0;
    virtual void trace(sc_trace_file *vcd) const = 0;
};

template <typename Module, typename Core, typename Wires> struct platform_of : platform {
    using display_bits = typename std::remove_reference_t<decltype(Core::display)>::data_type;

    Module model;
    Core core{"core"};
    Wires model_out, core_out;
    sc_signal<display_bits> display;

    platform_of(const sc_module_name &name, const sc_time &period)
        : platform(name), model("model", period) {
        bind(model, model_out);
        bind(core, core_out);
        core.clk(clk);
        core.rst(rst);
        core.osc_en(osc_en);
        core.display(display);
    }

    template <typename Device> void bind(Device &device, Wires &out) {
        device.ce(in.ce);
        device.cl(in.cl);
        device.di(in.di);
        out.bind(device, in);
    }

    void power_cycle() override { model.power_cycle(); }
    lc75_outputs read_module() const override { return model_out.read(); }

    unsigned read_core(dut *state) const override {
        const lc75_outputs pins = core_out.read();
        unsigned changed = std::memcmp(&pins, &state->out, sizeof pins) ? LC75_CHANGED_OUTPUTS : 0;
        state->out = pins;
        if (display.event() || rst) {
            for (int bit = 0; bit < display.read().length(); bit++)
                lc75_set_bit(&state->regs.display, static_cast<unsigned>(bit),
                             display.read()[bit].to_bool());
            changed |= LC75_CHANGED_LATCHES;
        }
        return changed;
    }

    void trace(sc_trace_file *vcd) const override {
        const lc75_chip *chip = model.state().chip;
        sc_trace(vcd, in.ce, "pins.CE");
        sc_trace(vcd, in.cl, "pins.CL");
        sc_trace(vcd, in.di, "pins.DI");
        if (chip->control_pin)
            sc_trace(vcd, in.control_n, std::string("pins.") + chip->control_pin + "_N");
        if (chip->keys)
            sc_trace(vcd, in.ki.read(), "pins.KI", 5);
        core_out.trace(vcd, "core.", chip);
        model_out.trace(vcd, "module.", chip);
        sc_trace(vcd, model.state().out_known.seg_msb, "module.seg_defined",
                 static_cast<int>(chip->segments));
    }
};

template <typename Module, typename Core, typename Wires>
std::unique_ptr<platform> build(const sc_time &period) {
    return std::make_unique<platform_of<Module, Core, Wires>>("platform", period);
}

#define BUILDER(id, chip, display, pin, scan) build<chip##_module, V##chip, scan<pin<display>>>,
// NOLINTEND(bugprone-macro-parentheses)
std::unique_ptr<platform> (*const builders[])(const sc_time &) = {LC75_CHIPS(BUILDER)};

platform *top;

// Signals change in the first delta cycle, and the outputs that follow from them in the second.
void settle() {
    wait(SC_ZERO_TIME);
    wait(SC_ZERO_TIME);
}

} // namespace

void platform_run(const lc75_chip *chip, ps_t osc_ps, const char *vcd_stem,
                  void (*body)(void *context), void *context) {
    sc_set_time_resolution(1, SC_PS);
    sc_report_handler::set_verbosity_level(SC_LOW);
    Verilated::defaultContextp()->threads(1);
    Verilated::randReset(2);
    Verilated::randSeed(1);

    const auto built = builders[chip->id](sc_time::from_value(osc_ps));
    top = built.get();
    top->body = body;
    top->context = context;

    sc_trace_file *vcd = vcd_stem ? sc_create_vcd_trace_file(vcd_stem) : nullptr;
    if (vcd) {
        vcd->set_time_unit(1, SC_PS);
        top->trace(vcd);
    }
    sc_start();
    if (vcd)
        sc_close_vcd_trace_file(vcd);
}

void platform_wait_until(ps_t time) {
    if (time > sc_time_stamp().value())
        wait(sc_time::from_value(time) - sc_time_stamp());
}

void platform_drive(unsigned pins) {
    top->in.ce = (pins & LC75_CE) != 0;
    top->in.cl = (pins & LC75_CL) != 0;
    top->in.di = (pins & LC75_DI) != 0;
    top->in.control_n = (pins & LC75_INH_N) != 0;
    top->in.ki = (pins & LC75_KI) >> LC75_KI_SHIFT;
    top->rst = (pins & DUT_RST) != 0;
    if (pins & DUT_RST)
        top->power_cycle();
    settle();
}

// An sc_clock at 25 MHz would spend nearly all its edges on an idle core. The bench asks only for
// those that matter, and they take delta cycles, not time.
unsigned platform_clock(bool osc_en, dut *core) {
    top->osc_en = osc_en;
    top->clk = true;
    wait(SC_ZERO_TIME);
    top->clk = false;
    wait(SC_ZERO_TIME);
    return top->read_core(core);
}

lc75_outputs platform_module_pins(void) { return top->read_module(); }
