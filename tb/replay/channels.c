#include "replay/channels.h"

#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "replay/channel_names.h"
#include "replay/channel_roles.h"
#include "replay/decoder.h"
#include "replay/glitch.h"

enum { MOST_LISTED = 32, LONGEST_LISTED = 80, NO_ROOM = -1 };

static const char *const option_names[] = {"ce", "cl", "di", "inh", "do"};

typedef struct {
    bus *lines;
    capture *file;
    capture_probe probes[CAPTURE_MAX_PROBES];
    unsigned probe_count;
    uint32_t candidates[ROLE_COUNT];
    unsigned given, unproven; /* sets of roles */
} search;

static bool required(role which) { return which <= ROLE_DI; }

/* The probe's number, made if need be, or NO_ROOM. */
static int probe_for(search *s, unsigned signal, unsigned bit) {
    const capture_signal *signals = s->file->signals;
    for (unsigned i = 0; i < s->probe_count; i++)
        if (signals[s->probes[i].signal].same_as == signals[signal].same_as &&
            s->probes[i].bit == bit)
            return (int)i;
    if (s->probe_count == CAPTURE_MAX_PROBES)
        return NO_ROOM;
    s->probes[s->probe_count] = (capture_probe){signal, bit};
    return (int)s->probe_count++;
}

static void name_probe(const search *s, unsigned probe, char *name, size_t size) {
    const capture_signal *signal = &s->file->signals[s->probes[probe].signal];
    int bit = (int)s->probes[probe].bit;
    snprintf(name, size, signal->width > 1 ? "%s[%d]" : "%s", signal->name,
             signal->right + (signal->left < signal->right ? -bit : bit));
}

static char *signal_label(const capture_signal *signal, int longest) {
    return g_strdup_printf(signal->width > 1 ? "%.*s[%d:%d]" : "%.*s", longest, signal->name,
                           signal->left, signal->right);
}

/* Sets the error to `cause`, which it frees, and a list of the channels. */
static bool fail_with_list(const search *s, char *cause, diag *error) {
    g_autoptr(GString) list = g_string_new(NULL);
    for (unsigned i = 0; i < s->file->signal_count && i < MOST_LISTED; i++) {
        g_autofree char *label = signal_label(&s->file->signals[i], LONGEST_LISTED);
        g_string_append_printf(list, "\n  %s%s", label,
                               s->file->signals[i].width ? "" : " (its first value is not logic)");
    }
    if (s->file->signal_count > MOST_LISTED)
        g_string_append_printf(list, "\n  and %u more: --list-channels shows all",
                               s->file->signal_count - MOST_LISTED);
    for (char **note = s->file->notes; *note; note++)
        g_string_append_printf(list, "\n%s", *note);
    diag_set(error, s->file->path, 0, "%s. The channels are:%s", cause, list->str);
    free(cause);
    return false;
}

/* 3 for the whole name, 2 in another case, 1 without some scopes; else 0. */
static unsigned likeness(const char *full, const char *name, size_t length) {
    size_t full_length = strlen(full);
    if (length > full_length || strncasecmp(full + full_length - length, name, length) != 0)
        return 0;
    if (length < full_length)
        return strchr("./", full[full_length - length - 1]) != NULL;
    return strncmp(full, name, length) ? 2 : 3;
}

static unsigned match(const capture_signal *signal, const char *name, unsigned *bit) {
    *bit = 0;
    unsigned whole = signal->width == 1 ? likeness(signal->name, name, strlen(name)) : 0;
    const char *open = strrchr(name, '[');
    if (whole || !open || !signal->width)
        return whole;
    char *end = NULL;
    long index = strtol(open + 1, &end, 10);
    if (end == open + 1 || strcmp(end, "]") != 0 ||
        (index < signal->left && index < signal->right) ||
        (index > signal->left && index > signal->right))
        return 0;
    *bit = (unsigned)labs(index - signal->right);
    return *bit < 64 ? likeness(signal->name, name, (size_t)(open - name)) : 0;
}

static bool find_named(search *s, role which, const char *name, diag *error) {
    unsigned best = 0, found = 0, found_bit = 0;
    bool tie = false;
    for (unsigned i = 0; i < s->file->signal_count; i++) {
        const capture_signal *signal = &s->file->signals[i];
        unsigned bit = 0, score = match(signal, name, &bit);
        if (score > best) {
            best = score;
            found = i;
            found_bit = bit;
            tie = false;
        }
        tie |= score && score == best && signal->same_as != s->file->signals[found].same_as;
    }
    unsigned long position = name[0] == '#' ? strtoul(name + 1, NULL, 10) : 0;
    if (!best && position >= 1 && position <= s->file->signal_count) {
        found = (unsigned)position - 1;
        best = s->file->signals[found].width == 1;
    }
    if (!best || tie)
        return fail_with_list(s,
                              xasprintf(tie ? "several channels are called \"%.200s\": give the "
                                              "whole name, or #N for the Nth"
                                            : "no logic channel of one bit is called \"%.200s\"",
                                        name),
                              error);
    s->candidates[which] = 1U << (unsigned)probe_for(s, found, found_bit);
    return true;
}

static bool take_pin(search *s, const char *pin, diag *error) {
    const char *name = strchr(pin, '=');
    char word[16];
    snprintf(word, sizeof word, "%.*s", name ? (int)(name - pin) : 0, pin);
    role which = ROLE_CE;
    if (!name || !name_to_role(word, &which) || !*++name)
        return diag_set(error, NULL, 0,
                        "--pin %.200s: expected PIN=CHANNEL, with ce, cl, di, do, inh, res or blk",
                        pin);
    if (s->given >> which & 1)
        return diag_set(error, NULL, 0, "--pin names %s twice", role_name(which, s->lines->chip));
    s->given |= 1U << which;
    if (!strcasecmp(name, "none") && !required(which))
        return true;
    if (which == ROLE_CONTROL && s->lines->chip && !s->lines->chip->control_pin)
        return diag_set(error, NULL, 0, "--pin %.200s: the %s has no such pin", pin,
                        s->lines->chip->part);
    bus_channel *channel = &s->lines->channels[which];
    channel->origin = CHANNEL_GIVEN;
    /* Active-low pins are often called !INH, so a channel of that very name comes first. */
    if (!find_named(s, which, name, error) &&
        !((channel->inverted = *name == '!') && find_named(s, which, name + 1, error)))
        return false;
    for (role other = 0; other < ROLE_COUNT; other++)
        if (other != which && s->candidates[other] == s->candidates[which] &&
            (1U << other | 1U << which) != (LC75_DI | BUS_DO))
            return diag_set(error, NULL, 0, "--pin %.200s: that channel is already another pin",
                            pin);
    return true;
}

static void offer_by_name(search *s, role which, uint32_t taken) {
    unsigned best = 0;
    for (unsigned pass = 0; pass < 2; pass++) {
        for (unsigned i = 0; i < s->file->signal_count; i++) {
            const capture_signal *signal = &s->file->signals[i];
            unsigned score =
                signal->width == 1 ? name_score(signal->name, which, s->lines->chip) : 0;
            best = score > best ? score : best;
            int probe = pass && score && score == best ? probe_for(s, i, 0) : NO_ROOM;
            if (probe != NO_ROOM)
                s->candidates[which] |= 1U << probe & ~taken;
        }
    }
    bool alone = !(s->candidates[which] & (s->candidates[which] - 1));
    s->lines->channels[which].origin = alone ? CHANNEL_BY_NAME : CHANNEL_BY_TRAFFIC;
}

/* Probes every channel, or those with vague names; or none if they do not all fit. */
static uint32_t probe_rest(search *s, bool vague_only, bool buses) {
    unsigned count_before = s->probe_count;
    uint32_t set = 0;
    for (unsigned i = 0; i < s->file->signal_count; i++) {
        const capture_signal *signal = &s->file->signals[i];
        if (signal->spare || (signal->width > 1 && !buses) ||
            (vague_only && !name_is_vague(signal->name)))
            continue;
        for (unsigned bit = 0; bit < signal->width; bit++) {
            int probe = probe_for(s, i, bit);
            if (probe == NO_ROOM) {
                s->probe_count = count_before;
                return 0;
            }
            set |= 1U << probe;
        }
    }
    return set;
}

static void offer_candidates(search *s) {
    const lc75_chip *chip = s->lines->chip;
    if (chip && !chip->keys)
        s->given |= BUS_DO;
    if (chip && !chip->control_pin)
        s->given |= LC75_INH_N;
    uint32_t taken = (uint32_t)low_bits(s->probe_count), named = taken;
    for (role which = 0; which < ROLE_COUNT; which++) {
        if (s->given >> which & 1)
            continue;
        /* DI may be the wire that was given as DO. */
        offer_by_name(s, which, which == ROLE_DI ? taken & ~s->candidates[ROLE_DO] : taken);
        named |= s->candidates[which];
        if (!s->candidates[which])
            s->unproven |= 1U << which;
        else if (s->lines->channels[which].origin == CHANNEL_BY_NAME)
            taken |= s->candidates[which];
    }
    bool bus_named = !(s->unproven & (LC75_CE | LC75_CL | LC75_DI));
    uint32_t rest = s->unproven ? probe_rest(s, bus_named, !bus_named) : 0;
    if (!rest && !bus_named)
        rest = probe_rest(s, false, false);
    for (role which = 0; which < ROLE_COUNT; which++) {
        if (s->unproven >> which & 1) {
            s->candidates[which] = rest & ~named;
            s->lines->channels[which].origin = CHANNEL_BY_TRAFFIC;
        }
    }
}

static bool ask(const search *s, role which, diag *error) {
    const char *pin = role_name(which, s->lines->chip);
    uint32_t set = s->candidates[which];
    if (!set)
        return fail_with_list(
            s,
            xasprintf("neither the names nor the traffic show which channel is "
                      "%s. Say so, as in --pin ce=NAME --pin cl=NAME --pin di=NAME",
                      pin),
            error);
    char first[LONGEST_LISTED], second[LONGEST_LISTED];
    name_probe(s, (unsigned)__builtin_ctz(set), first, sizeof first);
    name_probe(s, (unsigned)__builtin_ctz(set & (set - 1)), second, sizeof second);
    return fail_with_list(s,
                          xasprintf("%s could be \"%s\" or \"%s\". Choose with --pin %s=NAME", pin,
                                    first, second, option_names[which]),
                          error);
}

static bool settle(search *s, role which, diag *error) {
    bus_channel *channel = &s->lines->channels[which];
    uint32_t set = s->candidates[which];
    if (set & (set - 1) || (!set && required(which)))
        return ask(s, which, error);
    if (!set) {
        channel->origin = CHANNEL_ABSENT;
        return true;
    }
    channel->probe = (unsigned)__builtin_ctz(set);
    name_probe(s, channel->probe, channel->name, sizeof channel->name);
    return true;
}

bool channels_find(bus *lines, capture *file, const char *const *pins, size_t count, diag *error) {
    search s = {.lines = lines, .file = file};
    lines->file = file;
    for (size_t i = 0; i < count; i++)
        if (!take_pin(&s, pins[i], error))
            return false;
    offer_candidates(&s);
    for (role which = 0; required(which); which++)
        if (!s.candidates[which])
            return ask(&s, which, error);
    if (!capture_read(file, s.probes, s.probe_count, error))
        return false;
    if (lines->glitch)
        lines->glitches_dropped = glitch_filter(file, lines->glitch);
    traffic_narrow(file, s.candidates, s.unproven);
    for (role which = 0; which < ROLE_COUNT; which++)
        if (!settle(&s, which, error))
            return false;
    decoder_survey(lines);
    return true;
}

bool channels_list(capture *file, FILE *to, diag *error) {
    if (!capture_read(file, NULL, 0, error))
        return false;
    fprintf(to, "%10s %16s %16s %16s  %s\n", "changes", "first (s)", "last (s)", "high (s)",
            "channel");
    for (unsigned i = 0; i < file->signal_count; i++) {
        const capture_signal *signal = &file->signals[file->signals[i].same_as];
        ps_t high =
            signal->time_high + (signal->value & 1 ? file->length - signal->last_change : 0);
        fprintf(to, signal->width ? "%10" PRIu64 " " : " not logic ", signal->changes);
        if (signal->changes)
            fprintf(to, "%16.12f %16.12f ", capture_seconds(file, signal->first_change),
                    capture_seconds(file, signal->last_change));
        else
            fprintf(to, "%16s %16s ", "-", "-");
        fprintf(to, signal->width == 1 ? "%16.12f  " : "               -  ", seconds_of(high));
        g_autofree char *label = signal_label(&file->signals[i], CAPTURE_MAX_NAME);
        fprintf(to, "%s\n", label);
    }
    for (char **note = file->notes; *note; note++)
        fprintf(to, "%s\n", *note);
    return true;
}
