/* A program written against version 1.0. It drives every chip that the library gives it with seeded
 * traffic, and prints a digest of all that the header lets it read. */
#include <inttypes.h>
#include <lc75.h>
#include <stdio.h>

static uint64_t random_state, digest;

static unsigned below(unsigned count) {
    random_state = random_state * UINT64_C(6364136223846793005) + 1;
    return (unsigned)((random_state >> 32) * count >> 32);
}

static void note(uint64_t value) { digest = (digest ^ value ^ digest >> 29) * 0x100000001B3; }

static void note_state(const lc75_outputs *out, const lc75_registers *regs) {
    const uint64_t words[] = {out->seg_msb,   out->seg_lsb,  out->grid, out->com_msb,
                              out->com_lsb,   out->ks,       out->dout, regs->control,
                              regs->shift[0], regs->shift[1]};
    for (unsigned i = 0; i < sizeof words / sizeof *words; i++)
        note(words[i]);
    for (unsigned i = 0; i < 8; i++)
        note(regs->display.word[i]);
}

static void look(const lc75 *model, unsigned changed) {
    unsigned position;
    note(changed);
    note(lc75_keys(model, &position));
    note(position);
    note(lc75_next_change(model));
    note_state(&model->out, &model->regs);
    note_state(&model->out_known, &model->regs_known);
}

static void set(lc75 *model, unsigned mask, unsigned levels) {
    look(model, lc75_set_pins(model, (model->pins & ~mask) | levels));
}

static void clock_bit(lc75 *model, bool bit) {
    set(model, LC75_CL | LC75_DI, bit ? LC75_DI : 0);
    set(model, LC75_CL, LC75_CL);
}

static void transfer(lc75 *model) {
    const lc75_chip *chip = model->chip;
    uint8_t bits[LC75_MAX_FRAME_BITS];
    lc75_bits display = {{0}};
    for (unsigned i = 0; i < chip->display_bits; i++)
        lc75_set_bit(&display, i, below(2));
    unsigned control = below(1 << 14);
    control &= below(1 << 14);
    lc75_frame_build(chip, &chip->frames[below(chip->frame_count)], &display, control, bits);
    int address = below(4) ? chip->write_address : chip->read_address;
    for (unsigned i = 0; i < 8; i++)
        clock_bit(model, (unsigned)address >> i & 1);
    set(model, LC75_CE, LC75_CE);
    for (unsigned i = below(3) ? 0 : below(chip->frame_bits); i < chip->frame_bits; i++)
        clock_bit(model, bits[i]);
    set(model, LC75_CE, 0);
}

static void act(lc75 *model) {
    unsigned choice = below(8);
    if (choice == 0)
        set(model, LC75_INH_N, below(4) ? LC75_INH_N : 0);
    else if (choice == 1)
        set(model, LC75_KI, below(4) << LC75_KI_SHIFT);
    else if (choice < 4)
        look(model, lc75_advance(model, below(3000)));
    else
        transfer(model);
}

int main(void) {
    const lc75_chip *chip;
    for (unsigned id = 0; (chip = lc75_chip_get((lc75_id)id)); id++) {
        /* A copy is only as long as this header's table. */
        const lc75_chip own = *chip;
        digest = 0;
        for (unsigned life = 0; life < 100; life++) {
            lc75 model;
            lc75_init(&model, life % 2 ? &own : lc75_chip_find(chip->part));
            if (life % 3 == 0)
                lc75_skip_power_on_reset(&model);
            for (unsigned step = 0; step < 40; step++)
                act(&model);
        }
        printf("%s %016" PRIx64 "\n", chip->name, digest);
    }
    printf("lc75823 is %s\n", lc75_chip_find("lc75823") ? "found" : "unknown");
    return 0;
}
