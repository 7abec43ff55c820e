#include "replay/listing.h"

#include <inttypes.h>
#include <stdlib.h>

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
    fprintf(list->to, "%13.7f s  %s\n", capture_seconds(list->file, item->time), item->text);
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
        fold_item item = {describe_transfer(t, lines->chip), t->start};
        if (all) {
            put_transfer(&list.fold, &item);
            free(item.text);
        } else {
            fold_add(&list.fold, item);
        }
    }
    fold_end(&list.fold);
}

void listing_fit(FILE *to, const bus *lines, const fit *found) {
    fprintf(to, "%" PRIu64 " transfer%s\n", found->transfers, plural(found->transfers));
    if (lines->chip && fit_holds(found, lines->chip->id))
        return;
    if (!fit_best(found))
        fputs("They fit none of the chips.\n", to);
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        uint64_t frames = found->chips[id].frames;
        if (fit_holds(found, id))
            fprintf(to,
                    "The %s fits, with %" PRIu64 " frame%s: --chip %s decodes and plays them.\n",
                    chip->part, frames, plural(frames), chip->name);
        else if (found->chips[id].misfits && chip->write_address != LC75_NO_ADDRESS)
            fprintf(to, "The %s has the address %02XH, but frames of %u bits, not %" PRIu64 ".\n",
                    chip->part, (unsigned)chip->write_address, chip->frame_bits,
                    found->chips[id].misfit_bits);
        else
            continue;
        if (chip->caveat && chip != lines->chip)
            fprintf(to, "note: %s\n", chip->caveat);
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
    warnings_find(lines, fit_best(found), &list.sink);
    for (warning_rule rule = 0; rule < RULE_COUNT; rule++)
        if (list.sink.counts[rule] > list.most)
            fprintf(to, "... and %" PRIu64 " more of [%s], which --all shows\n",
                    list.sink.counts[rule] - list.most, warning_name(rule));
    fprintf(to, "%" PRIu64 " warning%s\n", list.sink.total, plural(list.sink.total));
}

void listing_coverage(FILE *to, const key_plan *keys, const warning_sink *warnings) {
    if (warnings->counts[RULE_MISSING_FRAME] || warnings->counts[RULE_RESET_HELD])
        fputs("not checked: the display and the keys: the chip never leaves reset\n", to);
    uint64_t played = spool_count(keys->reads);
    if (played)
        fprintf(to,
                "Keys are pressed for %" PRIu64 " read%s, and DO is held to %" PRIu64
                " recorded bits.\n",
                played, plural(played), keys->bits);
    if (keys->unready)
        fprintf(to,
                "not checked: DO in %" PRIu64 " read%s: the chip would be in reset, or its "
                "control data is undefined\n",
                keys->unready, plural(keys->unready));
    if (keys->unexplained)
        fprintf(to,
                "not checked: DO in %" PRIu64 " read%s: no keys give that data in the mode "
                "that was written\n",
                keys->unexplained, plural(keys->unexplained));
}
