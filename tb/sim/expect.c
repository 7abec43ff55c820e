/* Judges a vector's expectations. The checker follows the core all the time, so where a level is
 * expected the model is held to the vector, and the core to the checker. */
#include "sim/expect.h"

#include <stdio.h>

#include "sim/board.h"
#include "sim/expect_glass.h"
#include "sim/repeat.h"
#include "types/masks.h"

enum { WAIT_STEP_CLOCKS = 8 };

static const char STATED[] = "the vector expects it";

static expect_outcome model_missed(sim_state *sim) {
    sim->result->failure.in_model = true;
    return EXPECT_MISSED;
}

/* Returns false if the model's pins or registers are not defined and as expected. */
static bool model_meets(const sim_state *sim, const expectation *expect, check_failure *failure) {
    const lc75 *model = &sim->model;
    if (expect->kind == EXPECT_PINS) {
        const lc75_outputs *mask = &expect->out_mask;
        lc75_outputs bad = outputs_diff(mask, &model->out_known, mask);
        if (outputs_any(&bad))
            return fail_outputs(failure, sim->now, model->chip, &bad, &expect->out, NULL, STATED);
        bad = outputs_diff(&expect->out, &model->out, mask);
        return !outputs_any(&bad) || fail_outputs(failure, sim->now, model->chip, &bad,
                                                  &expect->out, &model->out, STATED);
    }
    const lc75_registers *mask = &expect->regs_mask;
    lc75_registers bad = registers_diff(mask, &model->regs_known, mask);
    if (registers_any(&bad))
        return fail_registers(failure, sim->now, model->chip, &bad, &expect->regs, NULL, STATED);
    bad = registers_diff(&expect->regs, &model->regs, mask);
    return !registers_any(&bad) || fail_registers(failure, sim->now, model->chip, &bad,
                                                  &expect->regs, &model->regs, STATED);
}

void expect_follow_model(sim_state *sim) {
    if (sim->watching)
        watch_model(sim);
    if (!sim->holding || sim->result->failure.found ||
        model_meets(sim, sim->holding, &sim->result->failure))
        return;
    model_missed(sim);
    sim->halted = true;
}

static bool core_shows(const sim_state *sim, const expectation *expect, const lc75_outputs *pins,
                       const lc75_bits *display) {
    lc75_bits wrong = bits_diff(&sim->core->regs.display, &expect->regs.display, display);
    return !outputs_differ(&sim->core->out, &expect->out, pins) && !bits_any(&wrong);
}

/* A core may be late by the slack. If it is wrong for longer, the checker says why. */
static expect_outcome await_core(sim_state *sim, const expectation *expect, lc75_outputs pins,
                                 lc75_bits display) {
    lc75_outputs specified = conform_specified(&sim->conform);
    pins = outputs_and(&pins, &specified);
    display = bits_and(&display, &sim->conform.panel.current.display_known);
    if (!outputs_any(&pins) && !bits_any(&display))
        return EXPECT_SKIPPED;
    ps_t last = sim->now + sim->conform.j.slack;
    while (!core_shows(sim, expect, &pins, &display)) {
        if (sim->now >= last || sim->halted)
            return EXPECT_SKIPPED;
        expect_wait(sim, min_u64(last, sim->now + WAIT_STEP_CLOCKS * sim->clock.clock_ps));
    }
    return EXPECT_MET;
}

static expect_outcome judge_core_levels(sim_state *sim, const expectation *expect) {
    lc75_outputs pins = {0};
    lc75_registers regs = {0};
    if (expect->kind == EXPECT_PINS)
        pins = outputs_and(&expect->out_mask, &sim->type->out_mask);
    else
        regs = registers_and(&expect->regs_mask, &sim->type->regs_mask);
    if (sim->checker == CHECK_NOTHING)
        return EXPECT_MET;
    if (!outputs_any(&pins) && !registers_any(&regs))
        return EXPECT_NO_PORT;
    return sim->checker == CHECK_EXACT ? EXPECT_MET : await_core(sim, expect, pins, regs.display);
}

static expect_outcome judge_levels(sim_state *sim, const expectation *expect, bool judge_model) {
    ps_t end = sim->now + (expect->kind == EXPECT_PINS ? expect->duration : 0);
    check_failure scratch = {0};
    expect_outcome outcome = sim->keys_wired || !sim->off_script ? EXPECT_SKIPPED : EXPECT_NO_PORT;
    if (model_meets(sim, expect, judge_model ? &sim->result->failure : &scratch)) {
        sim->holding = judge_model && end > sim->now ? expect : NULL;
        outcome = judge_core_levels(sim, expect);
    } else if (judge_model) {
        return model_missed(sim);
    }
    repeat_wait(sim, end > sim->now ? end - sim->now : 0);
    sim->holding = NULL;
    return outcome;
}

static expect_outcome judge_undefined(sim_state *sim, const expectation *expect) {
    const lc75 *model = &sim->model;
    check_failure *failure = &sim->result->failure;
    lc75_outputs pins = outputs_and(&expect->out_mask, &model->out_known);
    lc75_registers regs = registers_and(&expect->regs_mask, &model->regs_known);
    if (outputs_any(&pins))
        fail_outputs(failure, sim->now, model->chip, &pins, NULL, &model->out, STATED);
    else if (registers_any(&regs))
        fail_registers(failure, sim->now, model->chip, &regs, NULL, &model->regs, STATED);
    else
        return EXPECT_MET;
    return model_missed(sim);
}

void expect_sample(sim_state *sim, unsigned index) {
    if (index == 0)
        sim->read.model = sim->read.model_known = sim->read.core = sim->read.core_judged = 0;
    if (index >= 64)
        return;
    /* The model has no delay, so a fast read may be right for it before the core has moved. */
    bool judged = sim->checker == CHECK_CONFORMANCE ? sim->conform.key_pins.do_judged
                                                    : sim->checker == CHECK_EXACT;
    sim->read.model |= (uint64_t)sim->model.out.dout << index;
    sim->read.model_known |= (uint64_t)sim->model.out_known.dout << index;
    sim->read.core |= (uint64_t)sim->core->out.dout << index;
    sim->read.core_judged |= (uint64_t)judged << index;
}

static void fail_sample(sim_state *sim, const expectation *expect, uint64_t bad, uint64_t bits,
                        uint64_t known) {
    unsigned index = (unsigned)__builtin_ctzll(bad);
    bool expected = expect->read >> index & 1;
    const char *actual = !(known >> index & 1) ? FAILURE_UNDEFINED : bits >> index & 1 ? "1" : "0";
    if (index >= expect->read_kd1 && index - expect->read_kd1 <= KEY_DATA_SA) {
        fail_key_data(&sim->result->failure, sim->now, index - expect->read_kd1, expected, actual,
                      STATED);
        return;
    }
    char name[32];
    snprintf(name, sizeof name, "DO at read clock %u", index + 1);
    fail_text(&sim->result->failure, sim->now, name, expected ? "1" : "0", actual, STATED);
}

static expect_outcome judge_read(sim_state *sim, const expectation *expect, bool judge_model) {
    uint64_t bad = ((sim->read.model ^ expect->read) | ~sim->read.model_known) & expect->read_mask;
    if (bad && judge_model) {
        fail_sample(sim, expect, bad, sim->read.model, sim->read.model_known);
        return model_missed(sim);
    }
    if (sim->checker == CHECK_NOTHING)
        return EXPECT_MET;
    if (!sim->type->out_mask.dout || (bad && !sim->keys_wired))
        return EXPECT_NO_PORT;
    uint64_t judged = expect->read_mask & sim->read.core_judged;
    if (bad || !judged)
        return EXPECT_SKIPPED;
    bad = (sim->read.core ^ expect->read) & judged;
    if (!bad)
        return EXPECT_MET;
    /* The checker let this through, so the core took another right path than the model. */
    if (sim->checker == CHECK_CONFORMANCE)
        return EXPECT_SKIPPED;
    fail_sample(sim, expect, bad, sim->read.core, UINT64_MAX);
    return EXPECT_MISSED;
}

static expect_outcome judge_kind(sim_state *sim, const expectation *expect, bool judge_model) {
    switch (expect->kind) {
    case EXPECT_PINS:
        return judge_levels(sim, expect, judge_model && !sim->off_script);
    case EXPECT_REGISTERS:
        return judge_levels(sim, expect, judge_model);
    case EXPECT_UNDEFINED:
        return judge_model ? judge_undefined(sim, expect) : EXPECT_SKIPPED;
    case EXPECT_READ:
        return judge_read(sim, expect, judge_model && !sim->off_script);
    default:
        /* Time given to a late core moves the model to another place in its frame. */
        return watch_judge(sim, expect, judge_model && !sim->overtime);
    }
}

void expect_judge(sim_state *sim, const expectation *expect) {
    sim_result *result = sim->result;
    bool skipped = expect->assumed && sim->checker == CHECK_CONFORMANCE;
    bool no_port = sim->blank_lost && expect->kind != EXPECT_REGISTERS;
    board_sync_model(sim);
    expect_outcome outcome = judge_kind(sim, expect, !no_port && !skipped);
    if (result->failure.found)
        sim->halted = true;
    else if (skipped || (outcome == EXPECT_SKIPPED && !no_port))
        result->expects_assumed++;
    else if (no_port || outcome == EXPECT_NO_PORT)
        result->expects_no_port++;
    else
        result->expects_met++;
}
