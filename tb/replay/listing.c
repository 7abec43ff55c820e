#include "replay/listing.h"

#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "replay/describe.h"
#include "replay/fold.h"
#include "system/escape.h"
#include "util/units.h"

enum { SHOWN_OF_A_RULE = 3 };

static const char *plural(uint64_t count) { return count == 1 ? "" : "s"; }

void listing_head(FILE *to, const bus *lines) {
    static const char *const origins[] = {"", "as given", "by its name", "from the traffic"};
    const capture *file = lines->file;
    put_plain(to, file->path);
    fprintf(to, ": %s, %s long", file->format, units_time(file->length).text);
    if (file->resolution)
        fprintf(to, ", resolution %s", units_time(file->resolution).text);
    fputc('\n', to);
    for (char **note = file->notes; *note; note++)
        fprintf(to, "  %s\n", *note);
    for (role which = 0; which < ROLE_COUNT; which++) {
        const bus_channel *channel = &lines->channels[which];
        const char *pin = role_name(which, lines->chip);
        if (bus_has(lines, which)) {
            fprintf(to, "  %-3s is \"", pin);
            put_plain(to, channel->name);
            fprintf(to, "\"%s, %s\n", channel->inverted ? " inverted" : "",
                    origins[channel->origin]);
        } else if (which == ROLE_CONTROL && lines->chip && lines->chip->control_pin) {
            fprintf(to, "  %-3s has no channel, so it is taken as high\n", pin);
        }
    }
    if (bus_shares_data(lines))
        fputs("  DI and DO are one wire, so a read's request is taken as made\n", to);
    if (lines->glitch)
        fprintf(to, "  --glitch dropped %" PRIu64 " pulse%s shorter than %s\n",
                lines->glitches_dropped, plural(lines->glitches_dropped),
                units_time(lines->glitch).text);
    if (file->start_s != 0 && lines->chip)
        fprintf(to, "  A failure's time and its waveform count from the first sample, at %.9f s\n",
                file->start_s);
}

typedef struct {
    folder fold;
    FILE *to;
    const capture *file;
} transfer_list;

static void put_transfer(folder *self, const fold_item *item) {
    const transfer_list *list = (transfer_list *)self;
    fprintf(list->to, "%13.7f s  %.*s\n", capture_seconds(list->file, item->time),
            (int)strcspn(item->text, "\n"), item->text);
}

static void put_repeat(folder *self, const fold_item *cycle, unsigned period, uint64_t times) {
    const transfer_list *list = (transfer_list *)self;
    fprintf(list->to, period > 1 ? "%17s... these %u, " : "%17s... the same, ", "", period);
    fprintf(list->to, "%" PRIu64 " more time%s, up to %.7f s\n", times, plural(times),
            capture_seconds(list->file, cycle[period - 1].time));
}

void listing_transfers(FILE *to, const bus *lines, bool all) {
    transfer_list list = {{.put = put_transfer, .put_repeat = put_repeat}, to, lines->file};
    decoder d;
    decoder_start(&d, lines);
    for (const transfer *t; (t = decoder_next_transfer(&d));) {
        fold_item item = {describe_every_bit(t, lines->chip), t->start};
        if (all) {
            put_transfer(&list.fold, &item);
            free(item.text);
        } else {
            fold_add(&list.fold, item);
        }
    }
    fold_end(&list.fold);
}

static void put_frames(FILE *to, const evidence *seen) {
    uint64_t frames = seen->frames + seen->short_frames;
    fprintf(to, ", with %" PRIu64 " %sframe%s", frames, seen->frames ? "" : "short ",
            plural(frames));
    if (seen->misfits)
        fprintf(to, " (and %" PRIu64 " of another length)", seen->misfits);
}

/* The parts in `set` have one address, and fit alike. */
static void put_holders(FILE *to, const bus *lines, const fit *found, uint32_t set) {
    bool tie = (set & (set - 1)) != 0;
    unsigned first = (unsigned)__builtin_ctz(set), chips = 0;
    for (unsigned i = first; i < PART_COUNT; i++)
        if (set >> i & 1)
            fprintf(to, "%s %s", i == first ? "The" : " and the", part_get(i).name);
    fputs(tie ? " fit alike" : " fits", to);
    put_frames(to, &found->parts[first]);
    if (lines->chip && set == 1U << lines->chip->id) {
        fputs(".\n", to);
        return;
    }
    fputs(tie ? ", and nothing tells them apart" : "", to);
    for (unsigned i = first; i < LC75_CHIP_COUNT; i++)
        if (set >> i & 1)
            fprintf(to, "%s --chip %s", chips++ ? " or" : ":", part_get(i).chip->name);
    fputs(chips ? " decodes and plays them.\n" : ", but there is no model of it.\n", to);
    for (unsigned i = first; i < LC75_CHIP_COUNT; i++) {
        const lc75_chip *chip = part_get(i).chip;
        if (set >> i & 1 && chip->caveat && chip != lines->chip)
            fprintf(to, "note: %s\n", chip->caveat);
    }
}

void listing_fit(FILE *to, const bus *lines, const fit *found) {
    fprintf(to, "%" PRIu64 " transfer%s", found->transfers, plural(found->transfers));
    fprintf(to, found->doubted ? ", %" PRIu64 " in doubt\n" : "\n", found->doubted);
    bool any = false;
    for (unsigned i = 0; i < PART_COUNT; i++) {
        uint32_t set = fit_holders(found, i);
        any |= set != 0;
        if ((set & -set) == 1U << i)
            put_holders(to, lines, found, set);
    }
    if (!any)
        fputs(found->doubted ? "The capture does not settle which chip they are for.\n"
                             : "They fit none of the chips.\n",
              to);
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        if (found->parts[id].misfits && chip->write_address != LC75_NO_ADDRESS &&
            !fit_holders(found, id))
            fprintf(to, "The %s has the address %02XH, but frames of %u bits, not %" PRIu64 ".\n",
                    chip->part, (unsigned)chip->write_address, chip->frame_bits,
                    found->parts[id].misfit_bits);
    }
}

typedef struct {
    warning_sink sink;
    FILE *to;
    const capture *file;
    uint64_t most;
} warning_list;

static void put_warning(warning_sink *sink, const warning *found) {
    const warning_list *list = (warning_list *)sink;
    if (sink->counts[found->rule] <= list->most)
        fprintf(list->to, "warning: at %.9f s: %s [%s]\n", capture_seconds(list->file, found->time),
                found->message, warning_name(found->rule));
}

void listing_warnings(FILE *to, const bus *lines, const fit *found, bool all) {
    warning_list list = {
        {.take = put_warning}, to, lines->file, all ? UINT64_MAX : SHOWN_OF_A_RULE};
    warnings_find(lines, found, &list.sink);
    for (warning_rule rule = 0; rule < RULE_COUNT; rule++)
        if (list.sink.counts[rule] > list.most)
            fprintf(to, "... and %" PRIu64 " more of [%s], which --all shows\n",
                    list.sink.counts[rule] - list.most, warning_name(rule));
    fprintf(to, "%" PRIu64 " warning%s\n", list.sink.total, plural(list.sink.total));
}

static void put_oscillator(FILE *to, const lc75_chip *chip, const key_plan *keys) {
    fprintf(to, "The oscillator ran at %.2f kHz: %" PRIu64 " request%s came %s",
            1e-3 / seconds_of(keys->osc_ps), keys->repeats, plural(keys->repeats),
            units_time(keys->shortest_wait).text);
    if (keys->longest_wait > keys->shortest_wait)
        fprintf(to, " to %s", units_time(keys->longest_wait).text);
    fprintf(to,
            " after a read of the same keys, and a scan is %uT. A core must repeat each at that "
            "moment, counted in its own T.\n",
            chip->keys->scan_ticks);
}

void listing_keys(FILE *to, const lc75_chip *chip, const key_plan *keys) {
    uint64_t played = spool_count(keys->reads);
    if (played)
        fprintf(to,
                "Keys are pressed for %" PRIu64 " read%s, and DO is held to %" PRIu64
                " recorded bits.\n",
                played, plural(played), keys->bits);
    if (keys->repeats)
        put_oscillator(to, chip, keys);
}

static void add_reads(GString *lines, uint64_t count, const char *why) {
    if (count)
        g_string_append_printf(lines, "DO in %" PRIu64 " read%s: %s\n", count, plural(count), why);
}

char *listing_left_out(const fit *found, const key_plan *keys, const warning_sink *warnings) {
    GString *lines = g_string_new(NULL);
    if (found->doubted)
        g_string_append_printf(
            lines,
            "what the controller sent in %" PRIu64 " of the %" PRIu64
            " transfers: the capture does not settle it, so model and core get a guess\n",
            found->doubted, found->transfers);
    if (warnings->counts[RULE_MISSING_FRAME] || warnings->counts[RULE_RESET_HELD])
        g_string_append(lines, "the display and the keys: the chip never leaves reset\n");
    if (spool_count(keys->reads) && !keys->repeats)
        g_string_append(lines, "the moment of a request against the capture's: none is seen to "
                               "repeat for a held key\n");
    add_reads(lines, keys->unready, "the chip would be in reset, or its control data is undefined");
    add_reads(lines, keys->unexplained, "no keys give that data in the mode that was written");
    return g_string_free(lines, false);
}
