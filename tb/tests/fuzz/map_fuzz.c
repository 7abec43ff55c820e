/* Any text as a pin map for each chip, and as --set. What is accepted leaves no input floating. */
#include "tests/dut/sample_core.h"

static const char ports[] =
    "<Clock <reset_n <mode[1:0] <bus[3:1] <oscillator <blank <keys[0:4] <strap.s[3:0] "
    ">@rail[1:55][1:0] >commons[3:0][1:0] >first_line >other_lines_n[4:0] >data_pad >data "
    ">data_enable >bits[219:0] >ce >wide[1999:-5] >?text >word[3:0] >host.a[1:0] >host.b >?host.c";

static void use(const hookup *wires) {
    for (size_t i = 0; i < wires->core->port_count; i++) {
        const port *which = &wires->core->ports[i];
        for (unsigned bit = 0; which->direction == PORT_INPUT && bit < which->width; bit++)
            if (wires->ports[i].drivers[bit].pin == PIN_NONE)
                abort();
    }
    dut_type type = {0};
    g_autoptr(GPtrArray) parameters = strings_new();
    hookup_describe(wires, 40 * PS_NS, &type);
    g_ptr_array_unref(hookup_unchecked(wires));
    free(hookup_wrapper(wires, parameters));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static design core;
    if (!core.port_count)
        core = sample_core(ports);
    char *setting = strndup((const char *)data, size);
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        diag error;
        hookup wires;
        hookup_start(&wires, lc75_chip_get(id), &core, &error);
        bool read = sample_read_map(&wires, data, size);
        hookup_set(&wires, setting);
        if (read && hookup_finish(&wires))
            use(&wires);
        hookup_free(&wires);
    }
    free(setting);
    return 0;
}
