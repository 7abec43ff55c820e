/* An LC75844M on a microcontroller's port, inside an emulator. */
#include <lc75.h>
#include <stdio.h>

static lc75 lcd;

/* The emulated CPU wrote its port: CE, CL, DI and INH are bits 0 to 3. */
static void port_written(unsigned value) { lc75_set_pins(&lcd, value & 0xF); }

/* Stands for the firmware: bits go LSB first, and CL rests low. */
static void send(uint64_t bits, unsigned count, unsigned ce) {
    for (unsigned i = 0; i < 3 * count; i++)
        port_written(LC75_INH_N | ce | (bits >> i / 3 & 1 ? LC75_DI : 0) |
                     (i % 3 == 1 ? LC75_CL : 0));
}

int main(void) {
    lc75_init(&lcd, lc75_chip_find("LC75844M"));
    send(0x44, 8, 0);         /* the address */
    send(0x21, 56, LC75_CE);  /* D1 and D6 */
    port_written(LC75_INH_N); /* CE falls */
    lc75_advance(&lcd, 833);  /* the oscillator ticks that have passed */
    lc75_cells lit = lc75_lit(&lcd);
    for (int com = 0; com < 4; com++)
        printf("COM%d: S1 %s, S2 %s\n", com + 1, lit.row[com] & 1 ? "lit" : "dark",
               lit.row[com] & 2 ? "lit" : "dark");
    return 0;
}
