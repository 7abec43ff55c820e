#include "checker/view_rule.h"

static const char *drive_name(const wiring *board) {
    return board->bias == 3 ? "1/3 bias" : board->bias == 2 ? "1/2 bias" : "static drive";
}

static const char *sleep_name(const lc75_chip *chip) {
    return chip->keys ? "sleep mode" : "power-saving mode";
}

static rule_text glass_rule(const view *v, const lc75_outputs *pins, unsigned pin) {
    const wiring *board = &v->board;
    bool tube = board->chip->vfd;
    unsigned rows_on = tube ? pins->grid : view_selected(board->rows, pins);
    if (!rows_on)
        return rule_of("the dimmer turns the segments off with their grid");
    unsigned row = (unsigned)__builtin_ctz(rows_on);
    int bit = wiring_bit(board, pin, row);
    bool lit = v->lit[row] >> pin & 1;
    if (board->segments_off)
        return rule_of("SC = 1 gives every segment the off waveform (%s)", drive_name(board));
    if (bit == WIRING_ALWAYS_LIT)
        return rule_of("S%u is always on at 1/%u duty", pin + 1, board->rows);
    if (tube)
        return rule_of("D%d = %d turns the segment %s while G%u is on", bit + 1, lit,
                       lit ? "on" : "off", row + 1);
    return rule_of("D%d = %d gives the segment the %s waveform at COM%u (%s)", bit + 1, lit,
                   lit ? "on" : "off", row + 1, drive_name(board));
}

static rule_text blanked_rule(const lc75_chip *chip) {
    if (!chip->power_on_reset)
        return rule_of("%s low turns the display off: every output is low", chip->control_pin);
    return rule_of("in reset (%s%suntil all %u frames have come since power-on) segments, ports "
                   "and COMs are low",
                   chip->control_pin ? chip->control_pin : "", chip->control_pin ? " low, or " : "",
                   chip->frame_count);
}

rule_text view_rule(const view *v, const lc75_outputs *pins, const lc75_outputs *bad) {
    const wiring *board = &v->board;
    const lc75_chip *chip = board->chip;
    bool row_pin = bad->grid || bad->com_msb || bad->com_lsb;
    unsigned pin = row_pin ? 0 : (unsigned)__builtin_ctzll(bad->seg_msb | bad->seg_lsb);

    if (v->state == VIEW_BLANKED)
        return blanked_rule(chip);
    if (!row_pin && (board->ports >> pin & 1))
        return rule_of("general-purpose port P%u outputs D%u%s%s", pin + 1,
                       wiring_port_bit(board, pin) + 1, board->stopped ? ", even in " : "",
                       board->stopped ? sleep_name(chip) : "");
    if (v->state == VIEW_STOPPED)
        return rule_of("in %s segments and COMs are low", sleep_name(chip));
    if (bad->grid)
        return rule_of("one grid is on at a time");
    if (row_pin)
        return rule_of("while the display is on, one COM is at VLCD or VSS and the others at "
                       "their bias level (%s)",
                       drive_name(board));
    return glass_rule(v, pins, pin);
}

rule_text view_cell_rule(const view *v) {
    const lc75_chip *chip = v->board.chip;
    if (v->state == VIEW_BLANKED && chip->power_on_reset)
        return rule_of("no cell is lit in reset");
    if (v->state == VIEW_BLANKED)
        return rule_of("no cell is lit while %s is low", chip->control_pin);
    if (v->state == VIEW_STOPPED)
        return rule_of("no cell is lit in %s", sleep_name(chip));
    if (v->board.segments_off)
        return rule_of("no cell is lit while SC = 1");
    return rule_of("a cell is lit when its D bit is 1%s",
                   chip->vfd ? ", GN includes its digit and DM is not 0" : "");
}
