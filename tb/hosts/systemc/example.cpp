// The smallest virtual platform: a controller, an LC75844M, and a screen that lists the lit bits.
#include <iostream>

#include "lc75_systemc.h"

using namespace sc_core;

SC_MODULE(radio) {
    sc_signal<bool> ce, cl, di, inh_n;
    sc_signal<uint32_t> seg_msb, seg_lsb, com_msb, com_lsb;
    lc75844_module driver{"driver", sc_time(20, SC_US)};

    SC_CTOR(radio) {
        driver.ce(ce);
        driver.cl(cl);
        driver.di(di);
        driver.inh_n(inh_n);
        driver.seg_msb(seg_msb);
        driver.seg_lsb(seg_lsb);
        driver.com_msb(com_msb);
        driver.com_lsb(com_lsb);
        SC_THREAD(firmware);
        SC_THREAD(screen);
    }

    void send(uint64_t bits, int count) {
        for (int i = 0; i < count; i++) {
            di = (bits >> i & 1) != 0;
            wait(1, SC_US);
            cl = true;
            wait(1, SC_US);
            cl = false;
        }
        wait(1, SC_US);
    }

    void firmware() {
        send(0x44, 8); // the address
        ce = true;
        send(0b10101, 56); // the first frame: D1, D3 and D5, with all control data 0
        ce = false;
        wait(10, SC_US);
        inh_n = true;
    }

    void screen() {
        for (;;) {
            wait(driver.latched_event());
            std::cout << sc_time_stamp() << ":";
            for (unsigned bit = 0; bit < driver.state().chip->display_bits; bit++)
                if (lc75_bit(&driver.state().regs.display, bit))
                    std::cout << " D" << bit + 1;
            std::cout << "\n";
        }
    }
};

int sc_main(int, char **) {
    radio top("top");
    sc_start(60, SC_SEC);
    std::cout << "a minute took " << sc_delta_count() << " delta cycles\n";
    return 0;
}
