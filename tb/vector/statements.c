/* The statements that are neither transfers nor expectations. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "types/chip_names.h"
#include "vector/compiler.h"
#include "vector/numbered.h"

#define MAX_BUS_TIME PS_S
#define MAX_CLOCK_HZ UINT64_C(1000000000)

void emit_step(compiler *self, step next, const void *data, size_t size) {
    vector_program *program = self->vec->program;
    if (program->step_count == program->step_capacity) {
        program->step_capacity = 2 * program->step_capacity + 64;
        program->steps = xrealloc(program->steps, program->step_capacity, sizeof next);
    }
    if (program->data_size + size >= program->data_capacity) {
        program->data_capacity = 2 * (program->data_size + size) + 1024;
        program->data = xrealloc(program->data, program->data_capacity, 1);
    }
    next.line = self->in.line;
    next.data = (uint32_t)program->data_size;
    program->steps[program->step_count++] = next;
    if (size)
        memcpy(program->data + program->data_size, data, size);
    program->data_size += size;
}

static void emit(compiler *self, step next) { emit_step(self, next, NULL, 0); }

void emit_pin(compiler *self, unsigned pin, bool level) {
    if (pin == LC75_CE)
        self->state.ce_high = level;
    emit(self, (step){.kind = STEP_PIN, .pin = pin, .value = level});
}

bool spend_time(compiler *self, span time) {
    const vector *vec = self->vec;
    ps_t osc_ps = vec->osc_ps ? vec->osc_ps : period_of(vec->chip->fosc_typ);
    self->ticks += span_ps(time, osc_ps) / osc_ps;
    return self->ticks <= VECTOR_MAX_TICKS ||
           words_fail(&self->in,
                      "the vector lasts longer than the limit of %" PRIu64 "T, which is %s",
                      VECTOR_MAX_TICKS, units_time(VECTOR_MAX_TICKS * osc_ps).text);
}

bool need_chip(compiler *self) {
    return self->vec->chip ||
           words_fail(&self->in, "no chip is named yet: start with a line such as 'chip %s'",
                      lc75_chip_get(0)->name);
}

bool need_keys(compiler *self) {
    const lc75_chip *chip = self->vec->chip;
    return chip->keys || words_fail(&self->in, "the %s has no keys and no DO", chip->part);
}

bool need_no_pause(compiler *self) {
    return !self->state.paused_at ||
           words_fail(&self->in, "the transfer on line %u is paused: finish it with 'resume' first",
                      self->state.paused_at);
}

bool need_no_loop(compiler *self) {
    return !self->loop_line || words_fail(&self->in, "'%s' cannot be inside the 'loop' on line %u",
                                          self->in.word[0], self->loop_line);
}

static bool need_header(compiler *self, bool given_before) {
    const char *name = self->in.word[0];
    if (given_before)
        return words_fail(&self->in, "'%s' may be given only once", name);
    return !self->vec->program->step_count ||
           words_fail(&self->in, "'%s' must come before the first action", name);
}

static bool compile_chip(compiler *self) {
    if (self->chip_named || self->vec->program->step_count || self->vec->osc_ps ||
        self->vec->clock_ps)
        return words_fail(&self->in, "'chip' must be the first statement, and be given only once");
    const lc75_chip *chip = lc75_chip_find(words_peek(&self->in));
    if (!chip)
        return words_expected(&self->in, chip_names().text);
    words_take(&self->in);
    self->vec->chip = chip;
    self->bus = bus_default(chip);
    self->chip_named = true;
    return true;
}

static bool compile_period(compiler *self, uint64_t low, uint64_t high, ps_t *period) {
    uint64_t hz = 0;
    if (!need_header(self, *period != 0) || !words_frequency(&self->in, &hz))
        return false;
    if (hz < low || hz > high)
        return words_fail(&self->in, "for the %s, '%s' must be from %s to %s",
                          self->vec->chip->part, self->in.word[0], units_frequency(low).text,
                          units_frequency(high).text);
    *period = period_of(hz);
    return true;
}

static bool compile_osc(compiler *self) {
    vector *vec = self->vec;
    return compile_period(self, vec->chip->fosc_min, vec->chip->fosc_max, &vec->osc_ps);
}

static bool compile_clock(compiler *self) {
    return compile_period(self, self->vec->chip->fosc_max, MAX_CLOCK_HZ, &self->vec->clock_ps);
}

static bool compile_wait(compiler *self) {
    if (words_accept(&self->in, "tick")) {
        emit(self, (step){.kind = STEP_TICK});
        return spend_time(self, (span){.micro_t = MICRO_T});
    }
    step wait = {.kind = words_accept(&self->in, "until") ? STEP_UNTIL : STEP_WAIT};
    if (wait.kind == STEP_UNTIL && self->unfixed_line)
        return words_fail(&self->in,
                          "'wait until' needs a 'mark' after line %u, which takes "
                          "a time that is not fixed",
                          self->unfixed_line);
    if (!words_span(&self->in, &wait.time) || !spend_time(self, wait.time))
        return false;
    emit(self, wait);
    return true;
}

static bool compile_hold(compiler *self) {
    step hold = {.kind = STEP_HOLD};
    uint64_t before = self->ticks;
    if (!need_no_loop(self))
        return false;
    if (!words_done(&self->in)) {
        if (!words_span(&self->in, &hold.time) || !spend_time(self, hold.time))
            return false;
        if (!hold.time.ps && !hold.time.micro_t)
            return words_fail(&self->in, "a hold needs a time above 0, or none");
    }
    self->held_ticks += self->ticks - before;
    self->unfixed_line = self->in.line;
    emit(self, hold);
    return true;
}

static bool compile_mark(compiler *self) {
    self->unfixed_line = 0;
    emit(self, (step){.kind = STEP_MARK});
    return true;
}

static unsigned pin_named(const lc75_chip *chip, const char *name) {
    if (chip->control_pin &&
        (!strcasecmp(name, chip->control_pin) || !strcasecmp(name, chip_control_port(chip).text)))
        return LC75_INH_N;
    if (!strcasecmp(name, "cl") || !strcasecmp(name, "clk"))
        return LC75_CL;
    if (!strcasecmp(name, "di") || !strcasecmp(name, "data"))
        return LC75_DI;
    return !strcasecmp(name, "ce") ? LC75_CE : 0;
}

static bool compile_pin(compiler *self) {
    const lc75_chip *chip = self->vec->chip;
    char choices[32] = "ce, cl or di";
    if (chip->control_pin)
        snprintf(choices, sizeof choices, "ce, cl, di or %.8s", chip_control_port(chip).text);
    do {
        unsigned pin = pin_named(chip, words_peek(&self->in));
        bool level = false;
        if (!pin)
            return words_expected(&self->in, choices);
        words_take(&self->in);
        if (!words_level(&self->in, &level) ||
            (pin & (LC75_CE | LC75_CL) && !need_no_pause(self)) ||
            !spend_time(self, (span){.ps = bus_slowest(&self->bus)}))
            return false;
        emit_pin(self, pin, level);
    } while (!words_done(&self->in));
    return true;
}

static bool bus_duration(compiler *self, const char *name, ps_t minimum, ps_t *out) {
    span time;
    if (!words_span(&self->in, &time))
        return false;
    if (time.micro_t || time.ps > MAX_BUS_TIME)
        return words_fail(&self->in, "a bus time is at most 1 s, and cannot be given in T");
    if (time.ps < minimum)
        return words_fail(&self->in, "%s is below the %s's minimum of %s for %s",
                          units_time(time.ps).text, self->vec->chip->part, units_time(minimum).text,
                          name);
    *out = time.ps;
    return true;
}

static bool bus_times(compiler *self) {
    words *in = &self->in;
    ps_t *time = self->bus.time;
    bus_settings preset = bus_minimum(self->vec->chip);
    for (unsigned i = 0; i < BUS_TIME_COUNT; i++)
        if (words_accept(in, bus_time_names[i]))
            return bus_duration(self, bus_time_names[i], preset.time[i], &time[i]);
    ps_t at_least = 0;
    if (words_accept(in, "default")) {
        preset = bus_default(self->vec->chip);
    } else if (words_accept(in, "all")) {
        if (!bus_duration(self, "a clock pulse", preset.time[BUS_THIGH], &at_least))
            return false;
    } else if (!words_accept(in, "minimum")) {
        return words_expected(in, "a bus setting (rest, di, minimum, default, all, tds, tdh, tcp, "
                                  "tcs, tch, thigh, tlow or tgap)");
    }
    for (unsigned i = 0; i < BUS_TIME_COUNT; i++)
        time[i] = max_u64(preset.time[i], at_least);
    return true;
}

static bool bus_setting(compiler *self) {
    words *in = &self->in;
    if (words_accept(in, "rest"))
        return words_level(in, &self->bus.rests_high);
    if (!words_accept(in, "di"))
        return bus_times(self);
    self->bus.narrow = words_accept(in, "narrow");
    return self->bus.narrow || words_accept(in, "steady") ||
           words_expected(in, "'narrow' or 'steady'");
}

static bool compile_bus(compiler *self) {
    do {
        if (!need_no_pause(self) || !bus_setting(self))
            return false;
    } while (!words_done(&self->in));
    emit_step(self, (step){.kind = STEP_BUS}, &self->bus, sizeof self->bus);
    return true;
}

/* Each mask says what becomes of a key: one that is named, and one that is not. */
static bool change_keys(compiler *self, uint32_t if_named, uint32_t otherwise) {
    lc75_bits set;
    if (!need_keys(self) || !names_set(&self->in, "KD", KEY_COUNT, &set))
        return false;
    uint32_t named = (uint32_t)set.word[0];
    self->state.keys = (named & if_named) | (~named & otherwise);
    emit(self, (step){.kind = STEP_KEYS, .value = self->state.keys});
    return true;
}

static bool compile_press(compiler *self) { return change_keys(self, ~0U, self->state.keys); }
static bool compile_release(compiler *self) { return change_keys(self, 0, self->state.keys); }
static bool compile_keys(compiler *self) { return change_keys(self, ~0U, 0); }

static bool compile_diodes(compiler *self) {
    bool fitted = false;
    if (!need_keys(self) || !words_level(&self->in, &fitted))
        return false;
    emit(self, (step){.kind = STEP_DIODES, .value = fitted});
    return true;
}

static bool compile_power(compiler *self) {
    if (!words_accept(&self->in, "cycle"))
        return words_expected(&self->in, "'cycle'");
    self->state = (controller_state){0};
    emit(self, (step){.kind = STEP_POWER});
    return true;
}

static const struct {
    const char *name;
    bool (*compile)(compiler *self);
} statements[] = {
    {"write", compile_write},   {"expect", compile_expect},   {"wait", compile_wait},
    {"frame", compile_frame},   {"read", compile_read},       {"shift", compile_shift},
    {"resume", compile_resume}, {"pin", compile_pin},         {"bus", compile_bus},
    {"press", compile_press},   {"release", compile_release}, {"keys", compile_keys},
    {"diodes", compile_diodes}, {"mark", compile_mark},       {"power", compile_power},
    {"osc", compile_osc},       {"clock", compile_clock},     {"hold", compile_hold}};

bool compile_statement(compiler *self) {
    words *in = &self->in;
    if (words_accept(in, "chip"))
        return compile_chip(self) && words_end(in);
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        if (!words_accept(in, statements[i].name))
            continue;
        return need_chip(self) && statements[i].compile(self) && words_end(in);
    }
    return words_expected(
        in, "a statement (chip, osc, clock, write, frame, read, shift, resume, "
            "bus, pin, press, release, keys, diodes, power, wait, hold, mark, expect, "
            "for, repeat, loop or end)");
}
