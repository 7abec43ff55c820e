// The shim's end of trace_box.h.
#ifndef DUT_SHIM_TRACE_H
#define DUT_SHIM_TRACE_H

#include "dut/shim/setup.h"
#include "dut/shim/trace_box.h"

#if VM_TRACE
#include <climits>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <verilated_vcd_c.h>

class shim_trace : VerilatedVcdFile {
  public:
    template <class Model> shim_trace(Model &model, const dut_setup *setup) : vcd(this) {
        int file = ::open(setup->trace_box, O_RDWR | O_CLOEXEC);
        void *mapped = mmap(nullptr, sizeof *box, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        ::close(file);
        if (mapped == MAP_FAILED)
            return;
        box = static_cast<trace_box *>(mapped);
        ghdl = *setup->ghdl_wave != '\0';
        model.contextp()->traceEverOn(true);
        model.trace(&vcd, INT_MAX);
        vcd.open("box");
        vcd.flush();
    }

    ~shim_trace() override {
        vcd.close();
        if (box)
            munmap(box, sizeof *box);
    }

    template <class Root> void dump(Root *root) {
        if (!box || !box->wanted)
            return;
        root->vlSymsp->__Vm_activity = true; // the shim goes round the eval() that sets it
        vcd.dump(++dumps);
        vcd.flush();
        if (ghdl)
            std::fflush(nullptr); // GHDL writes the VHDL's signals from this process
    }

  private:
    trace_box *box = nullptr;
    bool ghdl = false;
    uint64_t dumps = 0;
    VerilatedVcdC vcd;

    bool open(const std::string &) override { return true; }
    void close() override {}
    ssize_t write(const char *text, ssize_t length) override {
        size_t size = std::min(static_cast<size_t>(length), sizeof box->text - box->used);
        std::memcpy(box->text + box->used, text, size);
        box->used += size;
        return length;
    }
};
#else
struct shim_trace {
    template <class Model> shim_trace(Model &, const dut_setup *) {}
    void dump(const void *) {}
};
#endif

#endif
