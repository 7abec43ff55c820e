/* Unrolls `for` and `repeat`; a `loop` is left to the run. Each runs at least once, so every
 * line is checked. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vector/braces.h"
#include "vector/compiler.h"

enum { MAX_COUNT = 1000000000 };

typedef struct {
    unsigned line;
    unsigned round, rounds;
    unsigned first, stride; /* of a range */
    char *list;             /* or the values, each ended by a NUL */
    const char *item;
} loop;

typedef struct {
    loop loops[VECTOR_MAX_NESTING];
    variable variables[VECTOR_MAX_NESTING];
    unsigned depth;
    size_t lines, bytes; /* unrolled so far */
    bool ce_high;        /* as the open `loop` found it */
} loop_stack;

static void start_round(loop *self, variable *counter) {
    if (!self->list) {
        snprintf(counter->value, sizeof counter->value, "%u",
                 self->first + self->round * self->stride);
        return;
    }
    snprintf(counter->value, sizeof counter->value, "%s", self->item);
    self->item += strlen(self->item) + 1;
}

static bool take_range(words *in, loop *self) {
    unsigned last = 0;
    if (!words_number(in, "a first value", 0, MAX_COUNT, &self->first))
        return false;
    if (!words_accept(in, "to"))
        return words_expected(in, "'to'");
    if (!words_number(in, "a last value", self->first, MAX_COUNT, &last) ||
        (words_accept(in, "step") && !words_number(in, "a step", 1, MAX_COUNT, &self->stride)))
        return false;
    self->rounds = (last - self->first) / self->stride + 1;
    return words_end(in);
}

static bool take_list(words *in, loop *self) {
    if (words_done(in))
        return words_expected(in, "the values to loop over");
    char *out = self->list = xcalloc(WORDS_MAX_LINE + 1, 1);
    self->item = self->list;
    for (; !words_done(in); self->rounds++) {
        if (words_accept(in, "to"))
            return words_fail(in, "a range is written 'for n from 1 to 8'");
        if (strlen(words_peek(in)) > VARIABLE_MAX_VALUE)
            return words_fail(in, "a loop's value has at most %d characters", VARIABLE_MAX_VALUE);
        out = stpcpy(out, words_take(in)) + 1;
    }
    return true;
}

static bool take_for(words *in, loop *self, variable *counter) {
    const char *name = words_peek(in);
    if (!*name || name[braces_name_length(name)] || strlen(name) > VARIABLE_MAX_NAME)
        return words_expected(in, "a name for the loop's variable");
    snprintf(counter->name, sizeof counter->name, "%s", words_take(in));
    if (words_accept(in, "from"))
        return take_range(in, self);
    return words_accept(in, "in") ? take_list(in, self) : words_expected(in, "'from' or 'in'");
}

/* Takes over the loop's list. */
static bool push_loop(words *in, loop_stack *stack, loop opened, variable counter) {
    if (stack->depth == VECTOR_MAX_NESTING) {
        free(opened.list);
        return words_fail(in, "loops nest at most %d deep", VECTOR_MAX_NESTING);
    }
    start_round(&opened, &counter);
    stack->loops[stack->depth] = opened;
    stack->variables[stack->depth++] = counter;
    return true;
}

static bool open_loop(words *in, loop_stack *stack, bool has_variable) {
    loop opened = {.line = in->line, .stride = 1};
    variable counter = {0};
    bool valid = has_variable
                     ? take_for(in, &opened, &counter)
                     : words_number(in, "a count", 1, MAX_COUNT, &opened.rounds) && words_end(in);
    if (valid && opened.rounds > VECTOR_MAX_LINES)
        valid = words_fail(in, "a loop runs at most %d times", VECTOR_MAX_LINES);
    if (!valid) {
        free(opened.list);
        return false;
    }
    return push_loop(in, stack, opened, counter);
}

static bool open_run_loop(compiler *self, loop_stack *stack) {
    words *in = &self->in;
    step start = {.kind = STEP_LOOP, .value = MAX_COUNT};
    if (!need_chip(self) || !need_no_loop(self) || !need_no_pause(self) ||
        (!words_done(in) && !words_number(in, "a count", 1, MAX_COUNT, &start.value)) ||
        !words_end(in) ||
        !push_loop(in, stack, (loop){.line = in->line, .rounds = 1}, (variable){0}))
        return false;
    self->loop_line = self->unfixed_line = in->line;
    stack->ce_high = self->state.ce_high;
    emit_step(self, start, NULL, 0);
    return true;
}

/* The body is compiled once, so each round must start as the first did. */
static bool close_run_loop(compiler *self, const loop_stack *stack) {
    if (!need_no_pause(self))
        return false;
    if (self->state.ce_high != stack->ce_high)
        return words_fail(&self->in, "CE must be %s again at the end of the 'loop' on line %u",
                          stack->ce_high ? "high" : "low", self->loop_line);
    self->loop_line = 0;
    self->unfixed_line = self->in.line;
    emit_step(self, (step){.kind = STEP_ROUND}, NULL, 0);
    return true;
}

/* Goes back to the loop's first line if it has another round. */
static bool close_loop(compiler *self, loop_stack *stack) {
    words *in = &self->in;
    if (!stack->depth)
        return words_fail(in, "this 'end' has no 'for', 'repeat' or 'loop'");
    loop *inner = &stack->loops[stack->depth - 1];
    if (!words_end(in) || (inner->line == self->loop_line && !close_run_loop(self, stack)))
        return false;
    if (++inner->round < inner->rounds) {
        start_round(inner, &stack->variables[stack->depth - 1]);
        in->line = inner->line;
    } else {
        free(inner->list);
        stack->depth--;
    }
    return true;
}

static bool compile_line(compiler *self, loop_stack *stack) {
    words *in = &self->in;
    const char *line = self->vec->lines[in->line - 1];
    if (!braces_split(in, line, words_code_length(line), stack->variables, stack->depth))
        return false;
    size_t filled = in->count ? (size_t)(in->word[in->count - 1] - in->text) : 0;
    stack->bytes += max_u64(strlen(line), filled);
    if (++stack->lines > VECTOR_MAX_LINES || stack->bytes > VECTOR_MAX_BYTES)
        return words_fail(in,
                          "with its loops unrolled, the vector passes the limit of %d lines or "
                          "%d MiB",
                          VECTOR_MAX_LINES, VECTOR_MAX_BYTES >> 20);
    if (words_done(in))
        return true;
    bool is_for = words_accept(in, "for");
    if (is_for || words_accept(in, "repeat"))
        return open_loop(in, stack, is_for);
    if (words_accept(in, "loop"))
        return open_run_loop(self, stack);
    return words_accept(in, "end") ? close_loop(self, stack) : compile_statement(self);
}

static void name_variables(const loop_stack *stack, diag *error) {
    for (unsigned i = 0; i < stack->depth; i++) {
        const variable *counter = &stack->variables[i];
        size_t used = strlen(error->text);
        if (*counter->name)
            snprintf(error->text + used, sizeof error->text - used, " (%s is %s)", counter->name,
                     counter->value);
    }
}

bool compile_lines(compiler *self) {
    words *in = &self->in;
    loop_stack stack = {0};
    bool valid = true;
    for (in->line = 1; valid && in->line <= self->vec->line_count; in->line++)
        valid = compile_line(self, &stack);
    if (!valid)
        name_variables(&stack, in->error);
    else if (stack.depth)
        valid = diag_set(in->error, in->path, stack.loops[stack.depth - 1].line,
                         "this loop has no 'end'");
    for (unsigned i = 0; i < stack.depth; i++)
        free(stack.loops[i].list);
    return valid;
}
