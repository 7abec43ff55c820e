/* Properties of folding, playing and exporting, on seeded random input. */
#include <criterion/criterion.h>
#include <string.h>

#include "replay/export.h"
#include "replay/fold.h"
#include "replay/player.h"
#include "replay/shadow.h"
#include "sim/sim.h"
#include "tests/unit/bus_rules.h"
#include "util/rng.h"
#include "vector/vector.h"

enum { SEEDS = 60, LONGEST_TEXT = 400, READ_ADDRESS = 0x43 };

typedef struct {
    folder fold;
    char text[LONGEST_TEXT + 1];
    size_t length, lines;
} unfolder;

static void put(folder *self, const fold_item *item) {
    unfolder *out = (unfolder *)self;
    out->text[out->length++] = item->text[0];
    out->lines++;
}

static void put_repeat(folder *self, const fold_item *cycle, unsigned period, uint64_t times) {
    unfolder *out = (unfolder *)self;
    cr_assert(out->length >= period && out->length + period * times <= LONGEST_TEXT);
    for (size_t i = 0; i < period * times; i++, out->length++) {
        out->text[out->length] = out->text[out->length - period];
        cr_assert_eq(out->text[out->length], cycle[i % period].text[0]);
    }
    out->lines++;
}

static size_t folded_lines(const char *text) {
    unfolder out = {.fold = {.put = put, .put_repeat = put_repeat}};
    for (const char *c = text; *c; c++)
        fold_add(&out.fold, (fold_item){.text = xasprintf("%c", *c)});
    fold_end(&out.fold);
    cr_assert_str_eq(out.text, text);
    return out.lines;
}

Test(fold, shortens_cycles_and_loses_nothing) {
    cr_expect_eq(folded_lines("abcabcabcabx"), 3 + 1 + 3);
    cr_expect_eq(folded_lines("aaaaaaab"), 3);
    cr_expect_eq(folded_lines("abcdefghijklmnopabcdefghijklmnop"), 17);
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        rng dice = {seed};
        char text[LONGEST_TEXT + 1] = "";
        for (size_t i = 0, period = 1; i < LONGEST_TEXT; i++) {
            if (!rng_below(&dice, 20))
                period = 1 + rng_below(&dice, 20);
            text[i] = "abc"[rng_below(&dice, 3)];
            if (i >= period && rng_below(&dice, 30))
                text[i] = text[i - period];
        }
        folded_lines(text);
    }
}

/* A careless controller: any edge may come too soon, or in the sample of the one before it. */
typedef struct {
    rng dice;
    capture file;
    capture_sample now;
    bool hasty;
} recorder;

static void set_pin(recorder *r, unsigned pin, bool level) {
    spool_add(r->file.samples, &r->now);
    r->now.time += r->hasty ? 90 * PS_NS + rng_below(&r->dice, 100 * PS_NS) : 5 * PS_US;
    r->now.levels = level ? r->now.levels | pin : r->now.levels & ~pin;
}

static void clock_bit(recorder *r, unsigned pin, bool level) {
    set_pin(r, LC75_CL, false);
    set_pin(r, pin, level);
    if (r->hasty && !rng_below(&r->dice, pin == LC75_DI ? 200 : 2))
        r->now.levels |= LC75_CL;
    else
        set_pin(r, LC75_CL, true);
    if (!rng_below(&r->dice, 8))
        set_pin(r, LC75_DI, rng_below(&r->dice, 2));
}

static void send(recorder *r, int address, const uint8_t *bits, unsigned count) {
    for (unsigned i = 0; i < ADDRESS_BITS && address != LC75_NO_ADDRESS; i++)
        clock_bit(r, LC75_DI, address >> i & 1);
    set_pin(r, LC75_CE, true);
    for (unsigned i = 0; i < count; i++)
        clock_bit(r, address == READ_ADDRESS ? BUS_DO : LC75_DI, bits[i]);
    set_pin(r, LC75_CE, false);
    set_pin(r, BUS_DO, true);
}

static void record_step(recorder *r, const lc75_chip *chip, unsigned step) {
    uint8_t bits[LC75_MAX_FRAME_BITS + 8] = {0};
    lc75_bits display;
    for (size_t i = 0; i < COUNT_OF(display.word); i++)
        display.word[i] = rng_next(&r->dice);
    uint64_t kind = step < chip->frame_count ? 0 : rng_below(&r->dice, 8);
    if (kind < 3) {
        uint64_t control = rng_below(&r->dice, 2) ? 0 : rng_next(&r->dice);
        lc75_frame_build(chip, &chip->frames[step % chip->frame_count], &display, control, bits);
        send(r, chip->write_address, bits,
             kind == 2 ? (unsigned)rng_below(&r->dice, 80) : chip->frame_bits);
    } else if (kind == 3) {
        set_pin(r, LC75_INH_N, rng_below(&r->dice, 3) || !chip->control_pin);
    } else if (kind == 4) {
        send(r, rng_below(&r->dice, 2) ? 0x41 : LC75_NO_ADDRESS, bits, 16);
    } else {
        bits[rng_below(&r->dice, KEY_COUNT)] = bits[rng_below(&r->dice, KEY_COUNT + 1)] = 1;
        set_pin(r, BUS_DO, kind == 5);
        send(r, READ_ADDRESS, bits, 28 + (unsigned)rng_below(&r->dice, 8));
    }
}

/* It ends with a pause of a second and one more edge. */
static bus record(recorder *r, const lc75_chip *chip, uint64_t seed) {
    *r = (recorder){.dice = {seed}, .now.levels = LC75_INH_N | BUS_DO};
    r->file = (capture){.path = "random", .samples = spool_create(sizeof(capture_sample))};
    for (unsigned step = 0; step < 24; step++) {
        r->hasty = rng_below(&r->dice, 2);
        record_step(r, chip, step);
        set_pin(r, 0, false);
        r->now.time += rng_below(&r->dice, 2) ? 0 : rng_below(&r->dice, 40000) * PS_US;
    }
    set_pin(r, 0, false);
    r->now.time += PS_S;
    set_pin(r, LC75_DI, !(r->now.levels & LC75_DI));
    r->file.length = r->now.time;
    set_pin(r, 0, false);
    bus lines = {.file = &r->file, .chip = chip};
    for (role which = 0; which < ROLE_COUNT; which++)
        lines.channels[which] = (bus_channel){.origin = CHANNEL_GIVEN, .probe = which};
    return lines;
}

Test(player, keeps_the_minimum_timings_and_does_not_drift) {
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        recorder r;
        bus lines = record(&r, lc75_chip_get((lc75_id)(seed % LC75_CHIP_COUNT)), seed);
        key_plan keys = keys_recover(&lines);
        event_source *source = player_open(&lines, &keys, 20 * PS_US, 0);
        bus_rules rules = bus_rules_for(lines.chip);
        ps_t start = rules.now, last_edge = 0;
        diag error;
        for (event next; source->next(source, &next, &error) > 0;) {
            const char *broken = bus_rules_see(&rules, &next);
            if (broken)
                cr_assert_fail("seed %d breaks %s", (int)seed, broken);
            last_edge = next.kind == EVENT_PINS ? rules.now - start : last_edge;
        }
        cr_expect_eq(last_edge, r.file.length, "seed %d", (int)seed);
        source->close(source);
        spool_free(keys.reads);
        spool_free(r.file.samples);
    }
}

static unsigned expects_met(const bus *lines, const sim_config *config, event_source *source) {
    sim_result result;
    sim_run(config, source, &result);
    source->close(source);
    cr_assert_eq(result.status, SIM_PASSED, "seed %u, line %u: %s is %s", config->seed,
                 result.failure.line, result.failure.signal, result.failure.actual);
    lc75 end = shadow_at(lines, PS_NEVER);
    for (unsigned i = 0; i < lines->chip->display_bits; i++)
        if (lc75_bit(&end.regs_known.display, i) &&
            lc75_bit(&end.regs.display, i) != lc75_bit(&result.regs.display, i))
            cr_assert_fail("seed %u ends with another D%u", config->seed, i + 1);
    return result.expects_met;
}

Test(replay, the_model_gives_the_recorded_keys_from_the_capture_and_from_its_vector) {
    uint64_t reads = 0;
    for (uint32_t seed = 0; seed < SEEDS; seed++) {
        recorder r;
        bus lines = record(
            &r, lc75_chip_get(seed % 2 ? LC75884 : (lc75_id)(seed / 2 % LC75_CHIP_COUNT)), seed);
        key_plan keys = keys_recover(&lines);
        sim_config config = sim_defaults(lines.chip, NULL);
        config.seed = seed;
        reads += spool_count(keys.reads);
        cr_expect_geq(expects_met(&lines, &config, player_open(&lines, &keys, config.osc_ps, 0)),
                      2 * spool_count(keys.reads));

        diag error;
        char *text = export_vector(&lines, &keys, &error);
        cr_assert_not_null(text, "%s", error.text);
        vector *vec = vector_parse("random.vec", text, strlen(text), NULL, &error);
        cr_expect_gt(expects_met(&lines, &config,
                                 vector_open(vec, &(vector_timing){.osc_ps = config.osc_ps})),
                     2 * spool_count(keys.reads));
        vector_free(vec);
        free(text);
        spool_free(keys.reads);
        spool_free(r.file.samples);
    }
    cr_expect_gt(reads, SEEDS / 2);
}
