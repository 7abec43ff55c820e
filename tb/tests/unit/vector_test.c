#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/unit/bus_rules.h"
#include "vector/vector.h"

enum { MAX_EVENTS = 4096 };
#define T (20 * PS_US)

/* A played vector. In `wire` a CL rise is its DI, and CE's edges are brackets. */
typedef struct {
    char wire[MAX_EVENTS];
    event events[MAX_EVENTS];
    ps_t times[MAX_EVENTS];
    unsigned count;
    expectation last_expect;
} playback;

static playback played;

static void note_pins(unsigned before, unsigned pins) {
    char *end = played.wire + strlen(played.wire);
    if (~before & pins & LC75_CL)
        *end = pins & LC75_DI ? '1' : '0';
    if ((before ^ pins) & LC75_CE)
        *end = pins & LC75_CE ? '[' : ']';
}

static const playback *play_in(bool conformance, const char *chip, const char *text) {
    diag error;
    vector *vec = vector_parse("t.vec", text, strlen(text), lc75_chip_find(chip), &error);
    cr_assert(vec, "%s", error.text);
    event_source *source = vector_open(vec, &(vector_timing){T, 500 * PS_NS, conformance});
    bus_rules rules = bus_rules_for(vec->chip);
    memset(&played, 0, sizeof played);
    for (event next; source->next(source, &next, &error) > 0; played.count++) {
        cr_assert_lt(played.count, MAX_EVENTS - 1);
        if (next.kind == EVENT_PINS)
            note_pins(rules.pins, next.value);
        if (next.kind == EVENT_EXPECT)
            played.last_expect = *next.expect;
        const char *broken = bus_rules_see(&rules, &next);
        cr_assert_null(broken, "%s in: %s", broken, text);
        played.events[played.count] = next;
        played.times[played.count] = rules.now - PS_S;
    }
    source->close(source);
    vector_free(vec);
    return &played;
}

static const playback *play(const char *chip, const char *text) {
    return play_in(false, chip, text);
}

static ps_t length_of(const char *chip, const char *text) {
    play(chip, text);
    return played.times[played.count - 1];
}

static void expect_same_wire(const char *chip, const char *one, const char *other) {
    char *first = xstrdup(play(chip, one)->wire);
    cr_expect_str_not_empty(first);
    cr_expect_str_eq(first, play(chip, other)->wire, "%s\ndiffers from\n%s", one, other);
    free(first);
}

Test(bus, sends_eight_address_clocks_lsb_first_at_either_rest_level) {
    cr_expect_str_eq(play("lc75884", "bus rest high\nframe 43 01\nbus rest low\nframe 44 1\n"
                                     "bus rest high\nframe 01\nframe none 10\nshift 11")
                         ->wire,
                     "11000010[01]00100010[1]10000000[][10]11");
    cr_expect_str_eq(play("lc75821", "frame 01*2 1_1\nframe none")->wire, "[010111][]");
}

Test(bus, at_minimum_timings_wastes_no_time) {
    /* The gap, 14 half periods, tcp, tcs, 3 half periods and tch. */
    cr_expect_eq(length_of("lc75844", "bus minimum rest high\nframe 44 01"), 21 * (160 * PS_NS));
}

Test(bus, narrow_di_is_right_only_around_the_rise) {
    play("lc75844", "bus minimum thigh 1us tlow 1us tgap 1us di narrow\nshift 1");
    static const struct {
        unsigned ns, pins;
    } wanted[] = {{840, LC75_DI}, {1000, LC75_DI | LC75_CL}, {1160, LC75_CL}, {2000, 0}};
    cr_assert_eq(played.count, COUNT_OF(wanted));
    for (unsigned i = 0; i < played.count; i++) {
        cr_expect_eq(played.times[i], wanted[i].ns * PS_NS);
        cr_expect_eq(played.events[i].value, wanted[i].pins | LC75_INH_N);
    }
}

Test(bus, raw_pins_keep_their_distance) {
    cr_expect_str_eq(
        play("lc75725", "bus minimum\npin di 1 cl 1 di 0 ce 1 blk_n 0 cl 0 cl 1 ce 0")->wire,
        "1[0]");
}

Test(bus, the_first_unblanking_waits_for_tc) {
    ps_t written = length_of("lc75844", "pin inh_n 0\nwrite");
    cr_expect_eq(length_of("lc75844", "pin inh_n 0\nwrite\npin inh_n 1"), written + 10 * PS_US);
}

Test(bus, samples_do_just_before_each_rise_and_late_enough) {
    for (int conformance = 0; conformance <= 1; conformance++) {
        play_in(conformance, "lc75884", "bus minimum rest high\nread 70");
        unsigned samples = 0;
        for (unsigned i = 0; i < played.count; i++) {
            if (played.events[i].kind != EVENT_SAMPLE)
                continue;
            cr_expect_eq(played.events[i].value, samples++);
            cr_expect_eq(played.events[i].delay, (conformance ? 1600 : 500) * PS_NS);
            cr_expect(played.events[i + 1].delay == 0 && played.events[i + 1].value & LC75_CL);
        }
        cr_expect_eq(samples, 70);
    }
}

Test(write, matches_the_raw_frames) {
    expect_same_wire("lc75844", "write D2=1 D88=1 P0-P2=011 BU=1",
                     "frame 44 01 0*42 00000 011001 0\nframe 44 0*43 1 0*11 1");
    expect_same_wire("lc75844", "write dd 0 D1-D7/3=1 spare 10 prefix 11 skip 1 flip 0",
                     "frame 45 11 001001 0*37 10101 000000 0");
    expect_same_wire("lc75821", "write dd 1 0 DP=1 D54=1", "frame 1 0*54 1\nframe 0*53 100");
}

Test(write, chooses_frames) {
    expect_same_wire("lc75884", "write only D57=1 SC=0", "write dd 0 1 D57=1");
    expect_same_wire("lc75884", "write\nwrite changed all=0 D220=1\nwrite changed",
                     "write\nwrite dd 3 D220=1");
    expect_same_wire("lc75884", "write\nwrite dd 0 D1=1 address 46\nwrite changed",
                     "write\nwrite dd 0 D1=1 address 46\nwrite dd 0");
    expect_same_wire("lc75884", "write D1=1\npower cycle\nwrite changed", "write D1=1\nwrite D1=0");
    expect_same_wire("lc75725", "write DM=6 GN=11", "write DM1-DM2=1 GN0-GN3=1101");
}

Test(write, a_pause_changes_no_bit) {
    expect_same_wire("lc75844", "write D50=1 pause 3\nresume pause 4\nresume pause\nresume",
                     "write D50=1");
    cr_expect_str_eq(play("lc75844", "frame 44 0110 pause 3")->wire, "00100010[011");
}

Test(language, forgives_case_and_separators) {
    expect_same_wire("lc75844",
                     "  WRITE d1 = 1,\tD3 - D4 1; dr=1\xC2\xA0// note\nFrame 0x82 1\nframe 82h",
                     "write D1=1 D3-D4=1 DR=1\nframe 82 1\nframe 82");
}

Test(language, loops_unroll) {
    expect_same_wire("lc75844",
                     "for n from 1 to 6 step 4\nfor a in 4C 82\nrepeat 2\n"
                     "frame {a} 1*{ (n + 1) * 3 / 2 % 7 - 1}\nend\nend\nend",
                     "frame 4C 11\nframe 4C 11\nframe 82 11\nframe 82 11\n"
                     "frame 4C 1\nframe 4C 1\nframe 82 1\nframe 82 1");
}

Test(language, waits) {
    cr_expect_eq(length_of("lc75884", "wait 790 T\nwait 1.5ms"), 790 * T + 1500 * PS_US);
    cr_expect_eq(length_of("lc75884", "wait 5T\nmark\nread\nexpect do 1 for 9T\nwait until 50T"),
                 55 * T);
    cr_expect_eq(length_of("lc75884", "wait 5T\nwait until 2T"), 5 * T);
    cr_expect_eq(length_of("lc75884", "wait 1.2T\nwait tick\nwait tick"), 3 * T);
}

Test(language, keys_accumulate) {
    play("lc75884", "press KD1 KD30\npress KD2\nrelease KD1\nkeys all except KD2-KD29");
    static const uint32_t wanted[] = {0x20000001, 0x20000003, 0x20000002, 0x20000001};
    for (unsigned i = 0; i < COUNT_OF(wanted); i++)
        cr_expect_eq(played.events[i].value, wanted[i]);
}

Test(expect, keys_follow_the_rest_level_of_the_read) {
    const expectation *expect = &played.last_expect;
    play("lc75884", "read\nbus rest high\nexpect keys KD2");
    cr_expect(expect->read == 4 && expect->read_mask == 0x7FFFFFFE && expect->read_kd1 == 1);
    play("lc75884", "bus rest high\nread\nexpect keys KD2");
    cr_expect(expect->read == 2 && expect->read_mask == 0x3FFFFFFF && expect->read_kd1 == 0);
    play("lc75884", "read\nexpect SA 1");
    cr_expect(expect->read == 1U << 31 && expect->read_mask == 1U << 31);
    play("lc75884", "read\nexpect read x1 0");
    cr_expect(expect->read == 2 && expect->read_mask == 6);
}

Test(expect, later_pins_override_off) {
    const expectation *expect = &played.last_expect;
    play("lc75884", "expect off P2=1 S3=2 COM4=1 KS1-KS3=101 do 0 for 2T assumed");
    cr_expect(expect->assumed && expect->duration == 2 * T);
    cr_expect_eq(expect->out_mask.seg_msb & expect->out_mask.seg_lsb, low_bits(55));
    cr_expect_eq(expect->out.seg_msb, 6 | UINT64_C(1) << 53);
    cr_expect_eq(expect->out.seg_lsb, 2 | UINT64_C(1) << 53);
    cr_expect(expect->out.com_msb == 0 && expect->out.com_lsb == 8);
    cr_expect(expect->out.ks == 5 && expect->out_mask.ks == 7);
    cr_expect(expect->out.dout == 0 && expect->out_mask.dout == 1);
}

Test(header, gives_the_chip_title_and_frequencies) {
    const char *text = "\n# One line,\n# and 1.5 more. Not this.\nchip LC75884E\nosc 40 kHz\n"
                       "clock 10MHz";
    diag error;
    vector *vec = vector_parse("t.vec", text, strlen(text), lc75_chip_get(LC75844), &error);
    cr_assert(vec, "%s", error.text);
    cr_expect_str_eq(vec->title, "One line, and 1.5 more.");
    cr_expect(vec->chip->id == LC75884 && vec->line_count == 6);
    cr_expect(vec->osc_ps == 25 * PS_US && vec->clock_ps == 100 * PS_NS);
    vector_free(vec);
}

static const struct {
    const char *text, *error;
} mistakes[] = {
    {"# only a comment", "t.vec: error: the file holds no statements"},
    {"write", ":1: error: no chip is named yet"},
    {"chip lc9999", ":1: error: expected a chip"},
    {"chip lc75844\nchip lc75844", ":2: error: 'chip' must be the first"},
    {"chip lc75844\nwait 1T\nosc 50kHz", ":3: error: 'osc' must come before"},
    {"chip lc75844\nosc 1MHz", "from 25 kHz to 100 kHz"},
    {"chip lc75844\nwirte D1=1", ":2: error: expected a statement"},
    {"chip lc75844\nwrite D89=1", "within D1-D88, found 'D89'"},
    {"chip lc75844\nwrite D0=1", "within D1-D88"},
    {"chip lc75844\nwrite D5-D2=1", "a rising range"},
    {"chip lc75844\nwrite D1-D4=101", "or 4 such digits"},
    {"chip lc75844\nwrite D1 D2=1", "expected 0 or 1, found 'D2'"},
    {"chip lc75844\nwrite K0=1", "P0, P1, P2, DR, SC, BU), found 'K0'"},
    {"chip lc75844\nwrite only", "chooses no frame"},
    {"chip lc75844\nwrite dd 2", "from 0 to 1"},
    {"chip lc75725\nwrite DM=1024", "DM from 0 to 1023"},
    {"chip lc75844\nwait 5", "a time with its unit"},
    {"chip lc75844\nwait 1,5ms", "a time with its unit"},
    {"chip lc75844\nwait 5T 3", "the end of the line, found '3'"},
    {"chip lc75844\nexpect lit D1\nwait until 5T", "needs a 'mark' after line 2"},
    {"chip lc75844\nbus tds 159ns", "159 ns is below the LC75844M's minimum of 160 ns for tds"},
    {"chip lc75844\npress KD1", "has no keys"},
    {"chip lc75844\npin res_n 0", "ce, cl, di or inh_n"},
    {"chip lc75844\nframe 144 0", "an address in hex"},
    {"chip lc75844\nframe 44 012", "bits such as"},
    {"chip lc75844\nframe 44 01 pause 3", "has 2 left"},
    {"chip lc75844\nwrite pause\nwrite", ":3: error: the transfer on line 2 is paused"},
    {"chip lc75844\npin ce 1\nwrite", "CE is high"},
    {"chip lc75844\nresume", "no transfer is paused"},
    {"chip lc75844\nexpect", "something to expect"},
    {"chip lc75844\nexpect lit S1", "'all' or 'none'"},
    {"chip lc75821\nframe 44 0110", "has no address"},
    {"chip lc75844\nexpect G1=1", "has no G pins"},
    {"chip lc75844\nexpect frame 10ms", "a whole number of T"},
    {"chip lc75884\nexpect keys KD1", "there has been no 'read'"},
    {"chip lc75884\nread 31\nexpect SA 0", "needs 32 clocks of the last read, which had 31"},
    {"chip lc75884\nread\nexpect read xx", "expects nothing"},
    {"chip lc75844\nrepeat 2\nwait 1T", ":2: error: this loop has no 'end'"},
    {"chip lc75844\nend", "has no 'for', 'repeat' or 'loop'"},
    {"loop\nend", "no chip is named yet"},
    {"chip lc75844\nloop\nhold\nend", "'hold' cannot be inside the 'loop' on line 2"},
    {"chip lc75844\nloop\nloop\nend\nend", "'loop' cannot be inside"},
    {"chip lc75844\nloop\npin ce 1\nend", "CE must be low again"},
    {"chip lc75844\nloop\nwait until 5T\nend", "needs a 'mark' after line 2"},
    {"chip lc75844\nhold\nwait until 5T", "needs a 'mark' after line 2"},
    {"chip lc75844\nhold 0", "a time above 0"},
    {"chip lc75844\nrepeat 0\nend", "a count from 1"},
    {"chip lc75844\nfor n in 1 to 4\nend", "'for n from 1 to 8'"},
    {"chip lc75844\nfor n from 88 to 89\nwrite D{n}=1\nend", "found 'D89' (n is 89)"},
    {"chip lc75844\nwait {n}T", "has a variable 'n'"},
    {"chip lc75844\nwait {1 / 0}T", "division by zero"},
    {"chip lc75844\nwait {1 - 2}T", "gives -1"},
    {"chip lc75844\nwait {(1}T", "arithmetic such as"},
    {"chip lc75844\nframe 44 0*4097", "at most 4096 bits"},
    {"chip lc75844\nwait 3000000s", "longer than the limit of 100000000000T"},
    {"chip lc75844\nrepeat 999999999\nend", "at most 250000 times"},
    {"chip lc75844\nrepeat 9999\nrepeat 9999\nend\nend", "with its loops unrolled"},
    {"chip lc75844\nrepeat 9999\nframe 44 0*4096\nend", "limit of 8000000 bus clocks"},
    {"chip lc75844\nrepeat 50001\nexpect P1=0\nend", "limit of 50000 expectations"}};

Test(errors, name_the_line_and_the_cause) {
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        diag error = {""};
        const char *text = mistakes[i].text;
        cr_expect_null(vector_parse("t.vec", text, strlen(text), NULL, &error), "%s", text);
        cr_expect(strstr(error.text, mistakes[i].error), "%s\ngave: %s", text, error.text);
    }
}
