/* Greedy: each row starts from a combination that is still missing, and each other factor takes the
 * level that adds most. */
#include "sweep/covering.h"

#include <stdlib.h>
#include <string.h>

#include "util/base.h"

enum { UNSET = UINT8_MAX, CELLS = COVERING_LEVELS * COVERING_LEVELS * COVERING_LEVELS };

typedef struct {
    const covering_factor *factors;
    unsigned count;
    rng random;
    uint8_t *covered; /* a bit for each three factors, in rising order, and their levels */
    covering_row row;
    unsigned hiders; /* the factors of `row` that are at a hiding level */
} builder;

static size_t bit_of(const builder *self, unsigned a, unsigned b, unsigned c) {
    const uint8_t *level = self->row.level;
    size_t cell = ((size_t)level[a] * COVERING_LEVELS + level[b]) * COVERING_LEVELS + level[c];
    return (((size_t)a * self->count + b) * self->count + c) * CELLS + cell;
}

static bool is_covered(const builder *self, size_t bit) {
    return self->covered[bit / 8] >> bit % 8 & 1;
}

/* How many missing combinations the row has with this factor. `mark` covers them. */
static unsigned gain(builder *self, unsigned factor, bool mark) {
    const uint8_t *level = self->row.level;
    unsigned found = 0;
    for (unsigned a = 0; a < self->count; a++) {
        for (unsigned b = a + 1; a != factor && level[a] != UNSET && b < self->count; b++) {
            if (b == factor || level[b] == UNSET ||
                (self->hiders & ~(1U << a | 1U << b | 1U << factor)))
                continue;
            size_t bit = factor < a   ? bit_of(self, factor, a, b)
                         : factor < b ? bit_of(self, a, factor, b)
                                      : bit_of(self, a, b, factor);
            found += !is_covered(self, bit);
            self->covered[bit / 8] |= (uint8_t)((unsigned)mark << bit % 8);
        }
    }
    return found;
}

static void choose_level(builder *self, unsigned factor) {
    const covering_factor *levels = &self->factors[factor];
    unsigned start = rng_below(&self->random, levels->count), best = 0, most = 0;
    for (unsigned i = 0; i < levels->count; i++) {
        unsigned level = (start + i) % levels->count;
        self->row.level[factor] = (uint8_t)level;
        unsigned worth = levels->hiding >> level & 1 ? 0 : gain(self, factor, false) + 1;
        if (worth > most) {
            most = worth;
            best = level;
        }
    }
    self->row.level[factor] = (uint8_t)best;
}

static void complete_row(builder *self) {
    unsigned start = rng_below(&self->random, self->count);
    self->hiders = 0;
    for (unsigned i = 0; i < self->count; i++)
        if (self->row.level[i] != UNSET)
            self->hiders |= (self->factors[i].hiding >> self->row.level[i] & 1) << i;
    for (unsigned i = 0; i < self->count; i++)
        if (self->row.level[(start + i) % self->count] == UNSET)
            choose_level(self, (start + i) % self->count);
    for (unsigned i = 0; i < self->count; i++)
        gain(self, i, true);
}

static void cover(builder *self, const unsigned three[3], covering_row **rows, size_t *count) {
    const covering_factor *factors = self->factors;
    unsigned cells = factors[three[0]].count * factors[three[1]].count * factors[three[2]].count;
    for (unsigned cell = 0; cell < cells; cell++) {
        memset(&self->row, UNSET, sizeof self->row);
        for (unsigned i = 0, rest = cell; i < 3; rest /= factors[three[i++]].count)
            self->row.level[three[i]] = (uint8_t)(rest % factors[three[i]].count);
        if (is_covered(self, bit_of(self, three[0], three[1], three[2])))
            continue;
        complete_row(self);
        *rows = xrealloc(*rows, *count + 1, sizeof **rows);
        (*rows)[(*count)++] = self->row;
    }
}

covering_row *covering_rows(const covering_factor *factors, unsigned factor_count, rng random,
                            size_t *row_count) {
    size_t triples = (size_t)factor_count * factor_count * factor_count;
    builder self = {factors, factor_count, random, .covered = xcalloc(triples, CELLS / 8)};
    covering_row *rows = NULL;
    *row_count = 0;
    for (unsigned a = 0; a < factor_count; a++)
        for (unsigned b = a + 1; b < factor_count; b++)
            for (unsigned c = b + 1; c < factor_count; c++)
                cover(&self, (unsigned[]){a, b, c}, &rows, row_count);
    free(self.covered);
    return rows;
}
