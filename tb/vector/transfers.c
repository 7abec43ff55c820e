/* The statements that use the bus: write, frame, read, shift and resume. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "vector/compiler.h"
#include "vector/numbered.h"

enum { ADDRESS_BITS = 8, READ_CLOCKS = 32, MAX_LISTED = 64, NO_PAUSE = -1, PAUSE_AT_END = -2 };

typedef enum { SEND_LISTED, SEND_NAMED, SEND_CHANGED } frame_choice;

/* What a `write` asks for beside its data. */
typedef struct {
    frame_choice choice;
    unsigned dd[MAX_LISTED], dd_count;
    lc75_registers named;
    int address, pause;
    unsigned skip;
    transfer prefix, spare;
} write_request;

static bool emit_clocks(compiler *self, const uint8_t *bits, unsigned count, int sample) {
    const ps_t *time = self->bus.time;
    ps_t period = max_u64(time[BUS_THIGH], time[BUS_TDH]) + max_u64(time[BUS_TLOW], time[BUS_TDS]);
    self->clocks += count ? count : 1;
    if (self->clocks > VECTOR_MAX_BUS_CLOCKS)
        return words_fail(&self->in, "the vector sends more than the limit of %d bus clocks",
                          VECTOR_MAX_BUS_CLOCKS);
    emit_step(self, (step){.kind = STEP_CLOCK, .value = count, .sample = sample}, bits, count);
    return spend_time(self, (span){.ps = count * period + 2 * bus_slowest(&self->bus)});
}

/* Sends `pause` more bits of the current transfer and stops with CE high, or finishes it. */
static bool continue_transfer(compiler *self, int pause) {
    controller_state *state = &self->state;
    transfer *current = &state->current;
    unsigned left = current->count - current->sent, count = pause < 0 ? left : (unsigned)pause;
    if (count > left)
        return words_fail(&self->in, "cannot pause after %u clocks: the transfer has %u left",
                          count, left);
    if (!emit_clocks(self, current->bits + current->sent, count,
                     current->is_read ? (int)current->sent : BUS_NO_SAMPLE))
        return false;
    current->sent += count;
    if (current->is_read)
        state->samples = current->sent;
    if (pause == NO_PAUSE) {
        state->paused_at = 0;
        emit_pin(self, LC75_CE, false);
    } else if (!state->paused_at) {
        state->paused_at = self->in.line;
    }
    return true;
}

static bool need_idle_bus(compiler *self) {
    return need_no_pause(self) &&
           (!self->state.ce_high ||
            words_fail(&self->in, "CE is high: end that transfer with 'pin ce 0' first"));
}

/* The data is in state.current. */
static bool start_transfer(compiler *self, int address, int pause) {
    controller_state *state = &self->state;
    uint8_t bits[ADDRESS_BITS];
    for (unsigned i = 0; i < ADDRESS_BITS; i++)
        bits[i] = (unsigned)address >> i & 1;
    if (!emit_clocks(self, bits, address == LC75_NO_ADDRESS ? 0 : ADDRESS_BITS, BUS_NO_SAMPLE))
        return false;
    emit_pin(self, LC75_CE, true);
    state->current.sent = 0;
    state->current.is_read = address != LC75_NO_ADDRESS && address == self->vec->chip->read_address;
    if (state->current.is_read) {
        state->has_read = true;
        state->kd1_sample = self->bus.rests_high ? 0 : 1;
    }
    return continue_transfer(self, pause);
}

/* One word of bits: "0110", "0101_1010", or "01*22" for a pattern repeated. */
static bool take_bit_group(words *in, transfer *out) {
    const char *word = words_peek(in);
    size_t length = strspn(word, "01_");
    const char *rest = word + length;
    unsigned long repeats = 1;
    if (*rest == '*' && isdigit((unsigned char)rest[1])) {
        char *end = NULL;
        repeats = strtoul(rest + 1, &end, 10);
        rest = end;
    }
    if (!words_at_digit(in) || !length || *rest)
        return words_expected(in, "bits such as 0110 or 0*44");
    for (; repeats > 0; repeats--) {
        for (size_t i = 0; i < length; i++) {
            if (word[i] == '_')
                continue;
            if (out->count == MAX_TRANSFER_BITS)
                return words_fail(in, "a transfer has at most %d bits", MAX_TRANSFER_BITS);
            out->bits[out->count++] = word[i] == '1';
        }
    }
    words_take(in);
    return true;
}

static bool take_bits(words *in, transfer *out) {
    out->count = 0;
    do {
        if (!take_bit_group(in, out))
            return false;
    } while (words_at_digit(in));
    return true;
}

static bool take_address(words *in, int *address) {
    *address = LC75_NO_ADDRESS;
    if (words_accept(in, "none") || words_accept(in, "-"))
        return true;
    const char *word = words_peek(in);
    word += strncasecmp(word, "0x", 2) ? 0 : 2;
    size_t digits = strspn(word, "0123456789abcdefABCDEF");
    if (digits < 1 || digits > 2 || (word[digits] && strcasecmp(word + digits, "H") != 0))
        return words_expected(in, "an address in hex, such as 44, or 'none'");
    *address = (int)strtol(word, NULL, 16);
    words_take(in);
    return true;
}

static bool take_clocks(words *in, unsigned *count) {
    return words_number(in, "a number of clocks", 0, MAX_TRANSFER_BITS, count);
}

/* An optional "pause" or "pause N". */
static bool take_pause(words *in, int *pause) {
    unsigned count = 0;
    if (!words_accept(in, "pause"))
        return true;
    *pause = PAUSE_AT_END;
    if (!words_at_digit(in))
        return true;
    bool valid = take_clocks(in, &count);
    *pause = (int)count;
    return valid;
}

bool compile_frame(compiler *self) {
    words *in = &self->in;
    int address = LC75_NO_ADDRESS, pause = NO_PAUSE;
    bool bits_first =
        self->vec->chip->write_address == LC75_NO_ADDRESS && strspn(words_peek(in), "01");
    if (!need_idle_bus(self) || (!bits_first && !take_address(in, &address)))
        return false;
    if (address != LC75_NO_ADDRESS && self->vec->chip->write_address == LC75_NO_ADDRESS)
        return words_fail(in, "the %s has no address", self->vec->chip->part);
    self->state.current.count = 0;
    if (words_at_digit(in) && !take_bits(in, &self->state.current))
        return false;
    return take_pause(in, &pause) && start_transfer(self, address, pause);
}

bool compile_read(compiler *self) {
    transfer *current = &self->state.current;
    int pause = NO_PAUSE;
    if (!need_keys(self) || !need_idle_bus(self))
        return false;
    current->count = READ_CLOCKS;
    if (words_at_digit(&self->in) && !take_clocks(&self->in, &current->count))
        return false;
    memset(current->bits, 0, current->count);
    return take_pause(&self->in, &pause) &&
           start_transfer(self, self->vec->chip->read_address, pause);
}

bool compile_shift(compiler *self) {
    transfer *current = &self->state.current;
    return need_no_pause(self) && take_bits(&self->in, current) &&
           emit_clocks(self, current->bits, current->count, BUS_NO_SAMPLE);
}

bool compile_resume(compiler *self) {
    int pause = NO_PAUSE;
    if (!self->state.paused_at)
        return words_fail(&self->in, "no transfer is paused");
    return take_pause(&self->in, &pause) && continue_transfer(self, pause);
}

static bool take_dd_list(compiler *self, write_request *request) {
    unsigned highest = (unsigned)low_bits(self->vec->chip->dd_bits);
    request->dd_count = 0;
    do {
        if (request->dd_count == MAX_LISTED)
            return words_fail(&self->in, "'dd' lists at most %d frames", MAX_LISTED);
        if (!words_number(&self->in, "direction data in decimal", 0, highest,
                          &request->dd[request->dd_count++]))
            return false;
    } while (words_at_digit(&self->in));
    return true;
}

static bool take_address_option(compiler *self, bool flip, int *address) {
    unsigned bit = 0;
    if (*address == LC75_NO_ADDRESS)
        return words_fail(&self->in, "this transfer to the %s has no address",
                          self->vec->chip->part);
    if (!flip)
        return take_address(&self->in, address);
    if (!words_number(&self->in, "an address bit", 0, ADDRESS_BITS - 1, &bit))
        return false;
    *address ^= 1 << bit;
    return true;
}

static bool take_write_term(compiler *self, write_request *request) {
    words *in = &self->in;
    bool flip = words_accept(in, "flip");
    if (flip || words_accept(in, "address"))
        return take_address_option(self, flip, &request->address);
    if (words_accept(in, "dd"))
        return take_dd_list(self, request);
    if (words_accept(in, "prefix"))
        return take_bits(in, &request->prefix);
    if (words_accept(in, "spare"))
        return take_bits(in, &request->spare);
    if (words_accept(in, "skip"))
        return words_number(in, "a number of bits", 0, self->vec->chip->frame_bits, &request->skip);
    if (!strcasecmp(words_peek(in), "pause"))
        return take_pause(in, &request->pause);
    if (words_accept(in, "only"))
        request->choice = SEND_NAMED;
    else if (words_accept(in, "changed"))
        request->choice = SEND_CHANGED;
    else
        return names_assign(in, self->vec->chip, &self->state.data, &request->named);
    return true;
}

/* Direction data that selects nothing goes out with the last frame's data. */
static lc75_frame frame_with_dd(const lc75_chip *chip, unsigned dd) {
    unsigned index = 0;
    while (index + 1 < chip->frame_count && chip->frames[index].dd != dd)
        index++;
    lc75_frame frame = chip->frames[index];
    frame.dd = (uint8_t)dd;
    return frame;
}

static bool is_chosen(const compiler *self, const write_request *request, const lc75_frame *frame) {
    const lc75_chip *chip = self->vec->chip;
    const controller_state *state = &self->state;
    if (request->choice == SEND_CHANGED) {
        uint8_t bits[LC75_MAX_FRAME_BITS];
        lc75_frame_build(chip, frame, &state->data.display, state->data.control, bits);
        return !state->was_delivered[frame->dd] ||
               memcmp(bits, state->delivered[frame->dd], chip->frame_bits) != 0;
    }
    bool chosen = request->choice == SEND_LISTED || (frame->control && request->named.control);
    for (unsigned i = 0; i < frame->count && !chosen; i++)
        chosen = lc75_bit(&request->named.display, frame->first + i);
    return chosen;
}

static bool send_frame(compiler *self, const write_request *request, const lc75_frame *frame,
                       int pause) {
    const lc75_chip *chip = self->vec->chip;
    controller_state *state = &self->state;
    uint8_t bits[LC75_MAX_FRAME_BITS];
    lc75_frame_build(chip, frame, &state->data.display, state->data.control, bits);
    if (request->address == chip->write_address) {
        memcpy(state->delivered[frame->dd], bits, chip->frame_bits);
        state->was_delivered[frame->dd] = !request->skip && !request->prefix.count;
    }
    for (unsigned i = 0, spares = 0; request->spare.count && i < chip->frame_bits; i++)
        if (lc75_frame_spare(chip, frame, i))
            bits[i] = request->spare.bits[spares++ % request->spare.count];

    unsigned extra = request->prefix.count, kept = chip->frame_bits - request->skip;
    if (extra + kept > MAX_TRANSFER_BITS)
        return words_fail(&self->in, "a transfer has at most %d bits", MAX_TRANSFER_BITS);
    memcpy(state->current.bits, request->prefix.bits, extra);
    memcpy(state->current.bits + extra, bits + request->skip, kept);
    state->current.count = extra + kept;
    return start_transfer(self, request->address, pause);
}

bool compile_write(compiler *self) {
    const lc75_chip *chip = self->vec->chip;
    write_request request = {.address = chip->write_address, .pause = NO_PAUSE};
    for (; request.dd_count < chip->frame_count; request.dd_count++)
        request.dd[request.dd_count] = chip->frames[request.dd_count].dd;
    if (!need_idle_bus(self))
        return false;
    while (!words_done(&self->in))
        if (!take_write_term(self, &request))
            return false;

    lc75_frame frames[MAX_LISTED];
    unsigned count = 0;
    for (unsigned i = 0; i < request.dd_count; i++) {
        frames[count] = frame_with_dd(chip, request.dd[i]);
        count += is_chosen(self, &request, &frames[count]);
    }
    if (!count && (request.choice == SEND_NAMED || request.pause != NO_PAUSE))
        return words_fail(&self->in, "this chooses no frame to send");
    for (unsigned i = 0; i < count; i++)
        if (!send_frame(self, &request, &frames[i], i + 1 == count ? request.pause : NO_PAUSE))
            return false;
    return true;
}
