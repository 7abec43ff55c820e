#include "replay/slips.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

#include "replay/parts.h"

enum { SHORTEST_READ = KEY_COUNT + 1, LONGEST_READ = 40 };

static warning about(const transfer *t, warning_rule rule, uint64_t measured, uint64_t limit) {
    return (warning){rule, t->start, (double)measured, (double)limit, "", NULL};
}

static unsigned reversed(unsigned byte) {
    unsigned out = 0;
    for (unsigned i = 0; i < 8; i++)
        out = out << 1 | (byte >> i & 1);
    return out;
}

static unsigned swapped(unsigned byte) { return (byte << 4 | byte >> 4) & 0xFF; }

/* The chip's address for a transfer of this length, or LC75_NO_ADDRESS. */
static int address_for(const lc75_chip *chip, uint64_t clocks) {
    if (clocks == chip->frame_bits)
        return chip->write_address;
    return clocks >= SHORTEST_READ && clocks <= LONGEST_READ ? chip->read_address : LC75_NO_ADDRESS;
}

static bool check_select(const lc75_chip *chip, const transfer *t, warning_sink *sink) {
    bool addressed = chip->write_address != LC75_NO_ADDRESS;
    uint64_t low = t->address_clocks;
    bool frame_while_low = low == chip->frame_bits || address_for(chip, low) != LC75_NO_ADDRESS ||
                           address_for(chip, low - ADDRESS_BITS) != LC75_NO_ADDRESS;
    if (frame_while_low && (t->clocks == 0 || (addressed && t->clocks == ADDRESS_BITS))) {
        warning_add(sink, about(t, RULE_CE_INVERTED, low, addressed ? ADDRESS_BITS : 0),
                    "CE looks inverted, like an SPI select: %" PRIu64
                    " clocks came with CE low and "
                    "%" PRIu64 " with CE high. CE must be high for the %u data bits",
                    low, t->clocks, chip->frame_bits);
        return true;
    }
    if (low >= ADDRESS_BITS || t->clocks < ADDRESS_BITS || memchr(t->bits, 'x', ADDRESS_BITS))
        return false;
    unsigned byte = bits_to_byte(t->bits);
    int address = address_for(chip, t->clocks - ADDRESS_BITS);
    if (address != (int)byte && address != (int)reversed(byte))
        return false;
    warning_add(sink, about(t, RULE_CE_DURING_ADDRESS, low, ADDRESS_BITS),
                "CE is high during the address %02XH, like an SPI select: %" PRIu64
                " clocks came before it rose. The 8 address bits go with CE low",
                (unsigned)address, low);
    return true;
}

/* The length must fit too, or it is taken for another device's transfer. */
static bool check_address(const lc75_chip *chip, const transfer *t, warning_sink *sink) {
    int meant = address_for(chip, t->clocks);
    if (meant == LC75_NO_ADDRESS || t->address == LC75_NO_ADDRESS || address_is_known(t->address))
        return false;
    unsigned sent = (unsigned)t->address, right = (unsigned)meant;
    if (sent == reversed(right))
        warning_add(sink, about(t, RULE_ADDRESS_ORDER, sent, right),
                    "the address %02XH is %02XH in the wrong bit order: send the least significant "
                    "bit first%s",
                    sent, right,
                    chip->caveat && chip->vfd
                        ? " (this chip's order is assumed, so the capture may be right)"
                        : "");
    else if (sent == swapped(right) || sent == reversed(swapped(right)))
        warning_add(sink, about(t, RULE_ADDRESS_NIBBLES, sent, right),
                    "the address %02XH is %02XH with its nibbles swapped%s: send B0 to B3, then A0 "
                    "to A3",
                    sent, right, sent == swapped(right) ? "" : " and in the wrong bit order");
    else
        return false;
    return true;
}

void slips_warn_of_mode(const transfer *t, const char *sign, warning_sink *sink) {
    unsigned sent = t->rests_high ? 2 : 1, right = t->rests_high ? 3 : 0;
    warning_add(sink, about(t, RULE_SPI_MODE, sent, right),
                "this looks like SPI mode %u: %s. The chip takes DI as CL rises, so use mode %u",
                sent, sign, right);
}

static bool check_mode(const lc75_chip *chip, const transfer *t, warning_sink *sink) {
    int meant = address_for(chip, t->clocks);
    if (t->address == LC75_NO_ADDRESS || (int)t->address_at_falls != meant ||
        address_is_known(t->address))
        return false;
    g_autofree char *sign =
        g_strdup_printf("DI holds the address %02XH as CL falls", (unsigned)meant);
    slips_warn_of_mode(t, sign, sink);
    return true;
}

static void check_code(const transfer *t, const char *field, unsigned code, unsigned lowest,
                       unsigned highest, warning_sink *sink) {
    if (code < lowest || code > highest)
        warning_add(sink, about(t, RULE_RESERVED_CODE, code, code < lowest ? lowest : highest),
                    "%s is %u, a reserved code; %u to %u are defined", field, code, lowest,
                    highest);
}

/* The codes that a datasheet leaves out are the highest. */
static void check_ports(const lc75_chip *chip, const transfer *t, uint64_t control,
                        warning_sink *sink) {
    const lc75_choice *ports = &chip->lcd->ports;
    if (!ports->undefined)
        return;
    g_autofree char *name = g_strdup_printf("P0-P%u", ports->width - 1U);
    check_code(t, name, lc75_choice_code(ports, control), 0,
               (unsigned)__builtin_ctz(ports->undefined) - 1, sink);
}

static void check_fields(const lc75_chip *chip, const transfer *t, const frame_fields *fields,
                         warning_sink *sink) {
    if (!fields->frame) {
        check_code(t, "DD", fields->dd, 0, chip->frame_count - 1, sink);
        return;
    }
    if (fields->spare_ones && chip->spare_bits_zero)
        warning_add(sink, about(t, RULE_FIXED_BITS, fields->spare_ones, 0),
                    "%u of the bits that are fixed at 0 %s 1, from bit %u of the frame",
                    fields->spare_ones, fields->spare_ones > 1 ? "are" : "is",
                    fields->first_spare_one);
    uint64_t control = fields->control;
    const lc75_vfd_drive *vfd = chip->vfd;
    if (fields->frame->control && chip->lcd)
        check_ports(chip, t, control, sink);
    if (fields->frame->control && vfd) {
        check_code(t, vfd->dimmer->name, lc75_field_get(vfd->dimmer, control), 0,
                   (unsigned)low_bits(vfd->dimmer->width) - 1, sink);
        check_code(t, vfd->digits->name, lc75_field_get(vfd->digits, control), vfd->min_digits,
                   chip->grids, sink);
    }
}

static void check_write(const lc75_chip *chip, const transfer *t, warning_sink *sink) {
    frame_fields fields;
    if (transfer_fields(t, chip, &fields))
        check_fields(chip, t, &fields, sink);
    else if (transfer_writes(t, chip) && !transfer_is_frame(t, chip))
        warning_add(sink, about(t, RULE_FRAME_LENGTH, t->clocks, chip->frame_bits),
                    "the frame has %" PRIu64 " bits; the %s takes %u", t->clocks, chip->part,
                    chip->frame_bits);
    else if (t->address_clocks < ADDRESS_BITS && address_for(chip, t->clocks) != LC75_NO_ADDRESS)
        warning_add(sink, about(t, RULE_ADDRESS_LENGTH, t->address_clocks, ADDRESS_BITS),
                    "the address has %" PRIu64 " bits; it needs 8", t->address_clocks);
}

static void check_read(const bus *lines, const transfer *t, warning_sink *sink) {
    if (bus_has(lines, ROLE_DO) && !t->requested)
        warning_add(sink, about(t, RULE_READ_WITHOUT_REQUEST, 1, 0),
                    "a key read while DO is high: the data is invalid unless DO is low first");
    if (t->clocks < SHORTEST_READ && !t->cut_end)
        warning_add(sink, about(t, RULE_FRAME_LENGTH, t->clocks, SHORTEST_READ),
                    "the read has %" PRIu64 " clocks; KD1 to KD30 and SA need %d", t->clocks,
                    SHORTEST_READ);
}

static void check_levels(const transfer *t, warning_sink *sink) {
    uint64_t count = 0;
    for (const char *bit = t->bits; (bit = strchr(bit, 'x')); bit++)
        count++;
    warning_add(sink, about(t, RULE_UNKNOWN_LEVEL, count ? count : 1, 0),
                "DI is x or z when CL rises, in the %s; it is played as 0",
                count ? "data" : "address");
}

void slips_check(const bus *lines, const transfer *t, warning_sink *sink) {
    if (t->doubt.clocks)
        return;
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        if ((!lines->chip || chip == lines->chip) &&
            (check_select(chip, t, sink) || check_mode(chip, t, sink) ||
             check_address(chip, t, sink)))
            return;
    }
    if (transfer_reads(t, lines->chip)) {
        check_read(lines, t, sink);
        return;
    }
    if (t->doubt.unknown_level)
        check_levels(t, sink);
    if (lines->chip && transfer_is_whole(t))
        check_write(lines->chip, t, sink);
}
