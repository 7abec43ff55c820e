#include <criterion/criterion.h>

#include "pinmap/starter_map.h"
#include "tests/dut/sample_core.h"
#include "types/waiver.h"

#define BUS "<clk <rst <ce <cl <di "
#define PINS_844 "<inh_n >seg_msb[21:0] >seg_lsb[21:0] >com_msb[3:0] >com_lsb[3:0] "
#define CORE_844 BUS "<osc_en " PINS_844

static design core;
static hookup wires;
static diag error;

static void forget(void) {
    hookup_free(&wires);
    design_free(&core);
}

TestSuite(pin_map, .fini = forget);

static bool wire_with(lc75_id chip, const char *ports, const char *map, const char *setting) {
    forget();
    core = sample_core(ports);
    hookup_start(&wires, lc75_chip_get(chip), &core, &error);
    return sample_read_map(&wires, map, strlen(map)) && (!setting || hookup_set(&wires, setting)) &&
           hookup_finish(&wires);
}

static dut_type wire(lc75_id chip, const char *ports, const char *map, ps_t clock_ps) {
    cr_assert(wire_with(chip, ports, map, NULL), "%s", error.text);
    dut_type type = {0};
    ps_t usual = wires.clock_hz ? period_of(wires.clock_hz) : 40 * PS_NS;
    hookup_describe(&wires, clock_ps ? clock_ps : usual, &type);
    return type;
}

Test(pin_map, standard_names_in_any_case_need_no_map) {
    dut_type type =
        wire(LC75725, "<CLK <Rst <ce <cl <di <osc_en <BLK_N >seg[42:0] >grid[10:0] >x", "", 0);
    cr_assert_eq(type.has, DUT_HAS_CLK | DUT_HAS_RST | DUT_HAS_CONTROL_PIN);
    cr_assert_eq(type.out_mask.seg_lsb, low_bits(43));
    cr_assert_eq(type.out_mask.grid, 0x7FF);
    cr_assert_eq(type.regs_mask.display.word[0], 0);
    cr_assert_eq(type.osc, DUT_OSC_ENABLE);
}

Test(pin_map, parts_go_by_declared_indices) {
    wire(LC75844, CORE_844 ">up[1:8] >@array[3:0][1:0]",
         "up[2:3] = D1..D2\nup[8:7] = !display[5:4]\narray[1:2] = D10..D13", 0);
    const unsigned expected[][2] = {{1, 6},  {2, 5},  {6, 0},  {5, 1},
                                    {10, 3}, {11, 2}, {12, 5}, {13, 4}};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        const pin_use *use = &wires.pins[PIN_DISPLAY][expected[i][0] - 1];
        cr_assert(use->wired);
        cr_assert_eq(use->bit, expected[i][1], "D%u is bit %u", expected[i][0], use->bit);
        cr_assert_eq(use->inverted, i == 2 || i == 3);
    }
    cr_assert_eq(hookup_count_wired(&wires, PIN_DISPLAY), COUNT_OF(expected));
}

Test(pin_map, a_divider_counts_the_clock_that_is_used) {
    cr_assert_eq(wire(LC75844, BUS PINS_844, "divider 500", 0).osc_ps, 20 * PS_US);
    cr_assert_eq(wire(LC75844, BUS PINS_844, "clock 10MHz\ndivider 500", 0).osc_ps, 50 * PS_US);
    cr_assert_eq(wire(LC75844, BUS PINS_844, "clock 10MHz\ndivider 500", 50 * PS_NS).osc_ps,
                 25 * PS_US);
    cr_assert_eq(wire(LC75844, BUS PINS_844, "oscillator 50 kHz", 50 * PS_NS).osc_ps, 20 * PS_US);
    dut_type type = wire(LC75844, BUS PINS_844, "clock 10MHz\noscillator 50kHz", 50 * PS_NS);
    cr_assert_eq(type.osc_ps, 10 * PS_US);
    cr_assert_eq(type.clock_ps, 100 * PS_NS);
    cr_assert_eq(type.osc, DUT_OSC_DIVIDER);
}

Test(pin_map, mistakes_name_their_line_and_cause) {
    static const char *const cases[][2] = {
        {"", "nothing drives its input x"},
        {"x[0] = 1", "input part of x"},
        {"x = open", "a.map:1: error: the input 'x' cannot be left open"},
        {"\n\ny = 0", "a.map:3: error: the core has no port 'y'"},
        {"display = out", "your port goes on the left"},
        {"x = 16", "16 does not fit in 4 bits"},
        {"x = {2, ce, cl}", "state a width"},
        {"x = 4'b2", "is not a number"},
        {"x = 99999999999999999999", "is not a number"},
        {"x = {ce, cl}", "4 on the left, of 'x', and 2 on the right"},
        {"x = ks", "the LC75844M has no pin 'ks'"},
        {"x = S23", "no pin 'S23'"},
        {"out = S1..COM1", "is not a run"},
        {"x[4] = 0", "4 is outside x[3:0]"},
        {"out = com_msb[4:1]", "4 is outside com_msb[3:0]"},
        {"ce[0] = ce", "no parts"},
        {"x = com_msb", "'x' is an input, but com_msb is an output"},
        {"out = 0", "a constant cannot drive it"},
        {"x = 0\nx[1] = 1", "a.map:2: error: 'x', or a part of it, is already wired"},
        {"out = com_msb\ncom_lsb = com_msb", "com_msb[0] is already wired to 'out'"},
        {"x = 0 0", "expected the end of the line"},
        {"x = {ce, cl", "expected ',' or '}'"},
        {"x = {{{{{{{{{{ce}}}}}}}}}}", "nest"},
        {"text = 0", "cannot be wired"},
        {"x: ce", "expected 'PORT = PINS'"},
        {"chip lc75884", "this map is for the LC75884"},
        {"clock fast", "not a frequency"},
        {"clock 1MHz\nclock 2MHz", "stated twice"},
        {"divider 0", "from 1 to"},
        {"waive keys", "a.map:1: error: cannot waive 'keys'"},
        {"waive", "cannot waive ''"},
        {"scan x 0..3", "cannot be scanned"},
        {"scan out 3..0", "runs upwards"},
        {"scan out 0..1024", "at most 1024"},
        {"scan out 0 3", "expected '..'"},
        {"scan out 0..65536", "from 0 to 65535"},
        {"out = D4..D1\nscan out 0..3", "before the lines"},
        {"scan out 0..3\nscan com_lsb 0..4", "the same addresses"},
        {"scan out 0..21\nx = address\nout = display", "every bit of its address"},
        {"x = address", "need a line 'scan"},
        {"latency 17", "from 0 to 16"},
        {"x = 0\nout[0] = blank", "blank needs display or lit"},
        {"x = 0\nout = com_en\nabsent com", "needs a value"},
        {"x = KD4..KD1", "no pin 'KD4'"},
        {"absent ce", "nothing can be checked without ce"},
        {"rst = rst\nabsent rst", "both wired and absent"},
        {"x = {ce, 3'd0}", "nothing drives its input ce"},
        {"x = 0\nseg_msb = open", "no port for seg_msb"},
        {"x = 0\nseg_msb[3:0] = seg_msb[3:0]", "no port for seg_msb[21:4]"},
        {"x = 0\nabsent seg_lsb", "both bits"},
        {"x = 0\nabsent seg com", "nothing could be checked"},
        {"x = 0\nosc_en = 1\nabsent osc", "the pins move with the oscillator"},
        {"x = 0\nosc_en = osc_en\ndivider 5", "only one of"},
        {"x = 0\nosc_en = 0\nclk = 0\nabsent clk\ndivider 5", "needs a port for clk"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_not(wire_with(LC75844, CORE_844 "<x[3:0] >out[3:0] >?text", cases[i][0], NULL),
                      "%s", cases[i][0]);
        cr_expect(strstr(error.text, cases[i][1]), "'%s' gave: %s", cases[i][0], error.text);
    }
}

Test(pin_map, an_inout_is_not_left_floating_unless_the_map_says_so) {
    cr_assert_not(wire_with(LC75844, CORE_844 "=pad", "", NULL));
    cr_assert(wire_with(LC75844, CORE_844 "=pad", "pad = open", NULL));
}

Test(pin_map, a_setting_replaces_a_constant_but_not_a_pin) {
    cr_assert(wire_with(LC75844, CORE_844 "<x[3:0]", "x = 1", "x=0xf"));
    cr_assert_eq(wires.settings[0], 15);
    cr_assert_not(wire_with(LC75844, CORE_844 "<x[3:0]", "", "x=16"));
    cr_assert_not(wire_with(LC75844, CORE_844 "<x", "x = ce\nce = ce", "x=1"));
    cr_assert_not(wire_with(LC75844, CORE_844, "", "ce=1"));
    cr_assert(strstr(error.text, "no port for ce"));
}

Test(pin_map, a_starter_map_guesses_names_and_polarity) {
    const char *ports = "<clock <nReset <osc_in <CS <i_sck <DIN <RESn <key_in[4:0] >SEG[109:0] "
                        ">com_o[7:0] >scan[5:0] =DO >debug[3:0]";
    design sample = sample_core(ports);
    char *map = starter_map(lc75_chip_get(LC75884), &sample, NULL);
    dut_type type = wire(LC75884, ports, map, 0);
    cr_assert_eq(type.osc, DUT_OSC_PIN);
    cr_assert(wires.ports[1].drivers[0].pin == PIN_RST && wires.ports[1].drivers[0].inverted);
    cr_assert(wires.ports[6].drivers[0].pin == PIN_CONTROL && !wires.ports[6].drivers[0].inverted);
    cr_assert_null(strstr(map, "TO DO"), "%s", map);
    free(map);
    design_free(&sample);
}

Test(pin_map, every_chip_takes_one_wire_a_pin_lit_cells_and_its_waivers) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        g_autofree char *ports = xasprintf(
            BUS "<osc_en >s[%u:0] >rows[%u:0] >cells[%u:0] %s%s %s", chip->segments - 1,
            chip->commons + chip->grids - 1, chip->display_bits - 1, chip->control_pin ? "<" : ">",
            chip->control_pin ? pin_port_name(chip, PIN_CONTROL) : "spare",
            chip->keys ? "<keys[29:0] >dout" : "");
        g_autofree char *map =
            xasprintf("s = seg\nrows = %s\ncells = lit\nwaive %s\n%s", chip->vfd ? "grid" : "com",
                      waiver_name(waiver_offered(chip)), chip->keys ? "keys = KD30..KD1" : "");
        dut_type type = wire(id, ports, map, 0);
        cr_assert_eq(type.out_mask.seg_lsb, low_bits(chip->segments));
        cr_assert(lc75_bit(&type.lit_mask, chip->display_bits - 1));
        cr_assert_eq(!(type.has & DUT_HAS_KEYS), !chip->keys);
        cr_assert_eq(type.waived, waiver_offered(chip) & -waiver_offered(chip));
    }
}

Test(pin_map, a_ks_line_on_its_segment_pin_is_read_from_there) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        if (!chip->keys)
            continue;
        unsigned shared = chip->keys->shared_pin;
        g_autofree char *ports =
            xasprintf(BUS "<osc_en <ki[4:0] >s[%u:0] >k[6:3] >dout", chip->segments - 1);
        g_autofree char *map = xasprintf("s = seg\nk = KS6..KS3\ns[%u:%u] = ks[1:0]\nabsent com %s",
                                         shared + 1, shared, chip->control_pin ? "res_n" : "");
        cr_assert_eq(wire(id, ports, map, 0).out_mask.ks, 0x3C);
        g_autoptr(GPtrArray) unchecked = hookup_unchecked(&wires);
        for (char **line = strv(unchecked); *line; line++)
            cr_assert_null(strstr(*line, "KS"), "%s", *line);
    }
}

Test(pin_map, a_scanned_port_is_an_array_of_its_words) {
    dut_type type = wire(LC75844, CORE_844 "<row[1:0] <column[2:0] >q[3:0] >off",
                         "scan q 2..23\nlatency 1\ncolumn = address\nrow = address[4:3]\n"
                         "q[23] = D1..D4\noff = blank",
                         0);
    cr_assert_eq(wires.pins[PIN_DISPLAY][0].bit, 87);
    cr_assert_eq(type.lit_mask.word[0], 0xF);
    cr_assert_geq(type.lag_clocks, 22 * 2);
}

Test(pin_map, an_interface_is_wired_by_name_by_member_or_whole) {
    const char *ports = "<clk <rst <osc_en <bus.di <bus.cl <bus.ce " PINS_844;
    wire(LC75844, ports, "", 0);
    cr_assert_eq(wires.ports[3].drivers[0].pin, PIN_DI);
    wire(LC75844, ports, "bus = {ce, cl, di}", 0);
    cr_assert_eq(wires.ports[3].drivers[0].pin, PIN_CE);
    wire(LC75844, ports, "bus.di = cl\nbus.cl = di", 0);
    cr_assert_eq(wires.ports[3].drivers[0].pin, PIN_CL);
}

Test(pin_map, a_starter_map_marks_what_is_doubtful) {
    static const char *const cases[][2] = {
        {">com__0[1:0] >com__1[1:0]", "com__1 += COM2 .*a guess"},
        {">com1[1:0] >com2[1:0]", "com1 += COM1 .*a guess"},
        {"<bus__ce", "= ce .*a guess"},
        {"<host_ce", "= ce .*DOUBTFUL: only the end"},
        {"<ce <lcd_ce", "\\nce += ce .*DOUBTFUL: lcd_ce could"},
        {"<data", "= di .*DOUBTFUL"},
        {"<inh", "= inh_n .*DOUBTFUL: .*active low"},
        {">seg[1:22][1:0]", "= S1..S22 .*DOUBTFUL"},
        {">@seg[1:22][1:0]", "= seg .*a guess"},
        {">seg_msb[0:21]", "= seg_msb\\[0:21\\] .*DOUBTFUL"},
        {">S[21:0]", "= seg .*a guess"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        design sample = sample_core(cases[i][0]);
        g_autofree char *map = starter_map(lc75_chip_get(LC75844), &sample, NULL);
        cr_expect(g_regex_match_simple(cases[i][1], map, 0, 0), "%s", map);
        design_free(&sample);
    }
}
