/* Jansson writes each value, but the two long arrays are streamed around them. */
#include "replay/json_report.h"

#include <glib.h>
#include <jansson.h>

#include "replay/shadow.h"
#include "replay/warnings.h"

static void put_value(FILE *to, json_t *value) {
    json_dumpf(value ? value : json_null(), to, JSON_ENCODE_ANY | JSON_REAL_PRECISION(14));
    json_decref(value);
}

static void put_member(FILE *to, const char *key, json_t *value) {
    fprintf(to, ",\n \"%s\": ", key);
    put_value(to, value);
}

/* A name in a sigrok session need not be UTF-8. */
static json_t *text_value(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

static json_t *control_value(const lc75_chip *chip, uint64_t control, uint64_t known) {
    json_t *fields = json_object();
    for (const lc75_field *field = chip->fields; field < chip->fields + chip->field_count; field++)
        json_object_set_new(fields, field->name,
                            lc75_field_get(field, ~known)
                                ? json_null()
                                : json_integer(lc75_field_get(field, control)));
    return fields;
}

static void add_keys(json_t *frame, const transfer *t) {
    uint32_t seen = 0, data = transfer_keys(t, &seen);
    if (!seen || !t->requested)
        return;
    json_t *keys = json_array();
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (data >> key & 1)
            json_array_append_new(keys, json_sprintf("KD%u", key + 1));
    json_object_set_new(frame, "keys", keys);
    if (seen >> KEY_COUNT)
        json_object_set_new(frame, "SA", json_integer(data >> KEY_COUNT));
}

static json_t *frame_value(const bus *lines, const transfer *t) {
    json_t *frame = json_pack(
        "{s:f, s:f, s:o?, s:I, s:I, s:s, s:s?, s:b}", "time_s",
        capture_seconds(lines->file, t->start), "end_s", capture_seconds(lines->file, t->end),
        "address", t->address == LC75_NO_ADDRESS ? NULL : json_integer(t->address),
        "address_clocks", (json_int_t)t->address_clocks, "clocks", (json_int_t)t->clocks, "bits",
        t->bits, "read", bus_has(lines, ROLE_DO) ? t->read : NULL, "partial",
        !transfer_is_whole(t));
    json_object_set_new(frame, "doubt", json_boolean(transfer_in_doubt(t)));
    frame_fields fields;
    if (transfer_reads(t, lines->chip)) {
        add_keys(frame, t);
    } else if (lines->chip && transfer_fields(t, lines->chip, &fields)) {
        json_object_set_new(frame, "DD", json_integer(fields.dd));
        if (fields.frame && fields.frame->control)
            json_object_set_new(frame, "control",
                                control_value(lines->chip, fields.control, UINT64_MAX));
    }
    return frame;
}

static void put_frames(FILE *to, const bus *lines) {
    decoder d;
    decoder_start(&d, lines);
    const char *before = "\n  ";
    fputs(",\n \"frames\": [", to);
    for (const transfer *t; (t = decoder_next_transfer(&d)); before = ",\n  ") {
        fputs(before, to);
        put_value(to, frame_value(lines, t));
    }
    fputc(']', to);
}

typedef struct {
    warning_sink sink;
    FILE *to;
    const capture *file;
} warning_array;

static void put_warning(warning_sink *sink, const warning *found) {
    const warning_array *array = (warning_array *)sink;
    fputs(sink->total > 1 ? ",\n  " : "\n  ", array->to);
    put_value(array->to,
              json_pack("{s:f, s:s, s:s, s:f, s:f, s:s, s:s*}", "time_s",
                        capture_seconds(array->file, found->time), "rule",
                        warning_name(found->rule), "message", found->message, "measured",
                        found->measured, "limit", found->limit, "unit", warning_unit(found->rule),
                        "limit_of", found->limits ? found->limits->name : NULL));
}

static json_t *part_names(uint32_t set) {
    json_t *names = json_array();
    for (unsigned i = 0; i < PART_COUNT; i++) {
        part which = part_get(i);
        if (set >> i & 1)
            json_array_append_new(names, json_string(which.chip ? which.chip->name : which.name));
    }
    return names;
}

static void put_fit(FILE *to, const bus *lines, const fit *found) {
    const char *caveat = lines->chip ? lines->chip->caveat : NULL;
    json_t *ties = json_array();
    uint32_t all = 0, chips = (uint32_t)low_bits(LC75_CHIP_COUNT);
    for (unsigned i = 0; i < PART_COUNT; i++) {
        uint32_t set = fit_holders(found, i);
        if (set & (set - 1) & ~all)
            json_array_append_new(ties, part_names(set));
        if (!caveat && (set & chips) >> i & 1)
            caveat = part_get(i).chip->caveat;
        all |= set;
    }
    put_member(to, "fits", part_names(all & chips));
    put_member(to, "unmodelled", part_names(all & ~chips));
    put_member(to, "ties", ties);
    if (caveat)
        put_member(to, "caveat", json_string(caveat));
}

static void put_head(FILE *to, const bus *lines, const fit *found) {
    static const char *const roles[] = {"ce", "cl", "di", "control", "do"};
    static const char *const origins[] = {"", "given", "name", "traffic"};
    fputs("{\"format\": ", to);
    put_value(to, json_string(lines->file->format));
    put_member(to, "start_s", json_real(lines->file->start_s));
    put_member(to, "length_s", json_real(seconds_of(lines->file->length)));
    put_member(to, "resolution_s", json_real(seconds_of(lines->file->resolution)));
    json_t *notes = json_array();
    for (char **note = lines->file->notes; *note; note++)
        json_array_append_new(notes, json_string(*note));
    put_member(to, "notes", notes);
    json_t *channels = json_object();
    for (role which = 0; which < ROLE_COUNT; which++) {
        const bus_channel *channel = &lines->channels[which];
        if (bus_has(lines, which))
            json_object_set_new(channels, roles[which],
                                json_pack("{s:o, s:s, s:b}", "name", text_value(channel->name),
                                          "found", origins[channel->origin], "inverted",
                                          channel->inverted));
    }
    put_member(to, "channels", channels);
    put_fit(to, lines, found);
}

static void put_chip(FILE *to, const bus *lines, const key_plan *keys) {
    const lc75_chip *chip = lines->chip;
    lc75 model = shadow_at(lines, PS_NEVER);
    char display[LC75_MAX_DISPLAY_BITS + 1] = "";
    for (unsigned i = 0; i < chip->display_bits; i++)
        display[i] =
            "x01"[lc75_bit(&model.regs_known.display, i) ? 1 + lc75_bit(&model.regs.display, i)
                                                         : 0];
    put_member(to, "chip", json_string(chip->name));
    put_member(to, "display", json_string(display));
    put_member(to, "control", control_value(chip, model.regs.control, model.regs_known.control));
    if (chip->keys)
        put_member(to, "reads",
                   json_pack("{s:I, s:I, s:I}", "played", (json_int_t)spool_count(keys->reads),
                             "bits", (json_int_t)keys->bits, "not_played",
                             (json_int_t)keys->unready + (json_int_t)keys->unexplained +
                                 (json_int_t)keys->doubted));
    if (keys->repeats)
        put_member(to, "oscillator",
                   json_pack("{s:f, s:I, s:f, s:f}", "hz", 1 / seconds_of(keys->osc_ps), "requests",
                             (json_int_t)keys->repeats, "shortest_s",
                             seconds_of(keys->shortest_wait), "longest_s",
                             seconds_of(keys->longest_wait)));
}

static json_t *failure_value(const bus *lines, const check_failure *failure) {
    return json_pack(
        "{s:o?, s:s, s:s, s:s, s:o}", "time_s",
        failure->time == PS_NEVER ? NULL : json_real(capture_seconds(lines->file, failure->time)),
        "signal", failure->signal, "expected", failure->expected, "actual", failure->actual, "rule",
        text_value(failure->rule));
}

void json_report(FILE *to, const bus *lines, const fit *found, const key_plan *keys,
                 const sim_result *result, int status) {
    static const char *const verdicts[] = {"passed", "failed", "error"};
    put_head(to, lines, found);
    put_frames(to, lines);
    warning_array array = {{.take = put_warning}, to, lines->file};
    fputs(",\n \"warnings\": [", to);
    warnings_find(lines, found, &array.sink);
    fputc(']', to);
    if (lines->chip)
        put_chip(to, lines, keys);
    put_member(to, "result", json_string(result || status ? verdicts[status] : "decoded"));
    if (result && lines->chip)
        put_member(to, "compared", json_integer((json_int_t)result->compared));
    if (result && result->status == SIM_FAILED)
        put_member(to, "failure", failure_value(lines, &result->failure));
    fputs("}\n", to);
}
