/* Value Change Dump (IEEE 1364), plain or extended, as simulators and analysers write it. */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "capture/reader.h"

enum { MAX_CODE = 31, MAX_WIDTH = 1 << 24, MAX_DEPTH = 256, MAX_WORDS = 2048 };

typedef struct {
    char text[MAX_CODE + 1];
    unsigned signal;
} identifier;

typedef struct {
    char *rest; /* of the line */
    bool failed;
    identifier *codes; /* one a signal; sorted after the header */
    char scope[CAPTURE_MAX_NAME + 1];
    size_t scope_ends[MAX_DEPTH];
    unsigned depth;
    uint64_t scale_fs;
    bool sample_numbers;
    uint64_t now, fraction; /* ticks, and 10^-12 of one */
} vcd;

static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f'; }

/* NULL at the end, and on error with `failed` set. Valid until the next call. */
static char *next_word(capture *file, diag *error) {
    vcd *v = file->reader->state;
    for (;;) {
        while (is_blank(*v->rest))
            v->rest++;
        if (*v->rest)
            break;
        int status = text_next(file->reader->text, &v->rest, error);
        if (status <= 0) {
            v->failed = status < 0;
            v->rest = "";
            return NULL;
        }
    }
    char *word = v->rest;
    while (*v->rest && !is_blank(*v->rest))
        v->rest++;
    if (*v->rest)
        *v->rest++ = '\0';
    return word;
}

static bool cut_short(capture *file, const char *where, diag *error) {
    const vcd *v = file->reader->state;
    return !v->failed && reader_fail(file, error, "the file is cut short: it ends %s", where);
}

/* Joins the words before $end with spaces, as many as fit. */
static bool read_section(capture *file, char words[MAX_WORDS], diag *error) {
    size_t used = 0;
    words[0] = '\0';
    for (const char *word; (word = next_word(file, error));) {
        if (!strcasecmp(word, "$end"))
            return true;
        if (used < MAX_WORDS)
            used += (size_t)snprintf(words + used, MAX_WORDS - used, used ? " %s" : "%s", word);
    }
    return cut_short(file, "before a section's $end", error);
}

static bool take_timescale(capture *file, const char *words, diag *error) {
    vcd *v = file->reader->state;
    char *unit = NULL;
    double count = strtod(words, &unit);
    int exponent = 0;
    bool known = stamp_unit(unit + (*unit == ' '), &exponent);
    double fs = count * pow(10, 15 + exponent);
    if (!known || !(fs > 0.9 && fs < 1.1e17))
        return reader_fail(file, error, "\"%.40s\" is not a timescale such as \"1 ns\"", words);
    v->scale_fs = (uint64_t)llround(fs);
    return true;
}

static void take_version(capture *file, const char *words) {
    vcd *v = file->reader->state;
    v->sample_numbers |= strstr(words, "Vivado v") != NULL;
    if (reader_matches("Icarus|Verilat|GHDL|ModelSim|Questa|VCS|xmsim|ncsim|NVC|SystemC|Aldec|"
                       "Riviera|MyHDL|Yosys",
                       words))
        file->reader->quality = TIMES_EXACT;
    else if (reader_matches("sigrok|Saleae|Kingst|DSView|Scana", words))
        file->reader->quality = TIMES_SAMPLED;
}

static void take_comment(capture *file, const char *words) {
    const char *mark = "channels at ", *rate = strstr(words, mark);
    if (rate)
        reader_offer_rate(file, rate + strlen(mark));
}

static bool enter_scope(capture *file, const char *words, diag *error) {
    vcd *v = file->reader->state;
    const char *name = strchr(words, ' ');
    size_t used = strlen(v->scope);
    if (v->depth == MAX_DEPTH || used + strlen(words) >= CAPTURE_MAX_NAME)
        return reader_fail(file, error, "the scopes pass the limit of %d levels or %d bytes",
                           MAX_DEPTH, CAPTURE_MAX_NAME);
    v->scope_ends[v->depth++] = used;
    if (name)
        snprintf(v->scope + used, sizeof v->scope - used, "%s.", name + 1);
    return true;
}

static bool take_variable(capture *file, char *words, diag *error) {
    vcd *v = file->reader->state;
    const char *type = strsep(&words, " "), *size = strsep(&words, " ");
    const char *code = strsep(&words, " ");
    char *end = NULL;
    unsigned long width = words ? strtoul(size, &end, 10) : 0;
    /* A port of an extended VCD has its range here. */
    const char *port_range = words && *size == '[' ? size : "";
    if (!words || (*end && !*port_range) || width > MAX_WIDTH || strlen(code) > MAX_CODE)
        return reader_fail(file, error, "a $var needs a type, a width, an identifier and a name");
    if (*port_range)
        width = 1;
    if (strcasestr(type, "real") || !strcasecmp(type, "string") || !strcasecmp(type, "event"))
        width = 0;
    char *range = strrchr(words, ' ');
    if (range && range[1] == '[')
        memmove(range, range + 1, strlen(range));
    /* Only an ILA has these beside its probes. */
    v->sample_numbers |= !strcmp(words, "_WINDOW") || !strcmp(words, "_TRIGGER");

    g_autofree char *name = g_strconcat(v->scope, words + (*words == '\\'), port_range, NULL);
    const capture_signal *signal = reader_add_signal(file, name, (unsigned)width, error);
    if (!signal)
        return false;
    unsigned number = signal->same_as;
    if ((number & (number - 1)) == 0)
        v->codes = xrealloc(v->codes, 2 * (size_t)number + 1, sizeof *v->codes);
    v->codes[number].signal = number;
    snprintf(v->codes[number].text, sizeof v->codes->text, "%s", code);
    return true;
}

static int by_text(const void *text, const void *code) {
    return strcmp(text, ((const identifier *)code)->text);
}

static int by_text_then_signal(const void *a, const void *b) {
    const identifier *first = a, *second = b;
    int order = strcmp(first->text, second->text);
    return order ? order : (int)first->signal - (int)second->signal;
}

static void join_aliases(capture *file) {
    vcd *v = file->reader->state;
    if (v->codes)
        qsort(v->codes, file->signal_count, sizeof *v->codes, by_text_then_signal);
    for (unsigned i = 1; v->codes && i < file->signal_count; i++) {
        identifier *code = &v->codes[i];
        if (!strcmp(code[-1].text, code->text))
            code->signal = file->signals[code->signal].same_as = code[-1].signal;
    }
}

static bool take_section(capture *file, const char *keyword, char *words, diag *error) {
    vcd *v = file->reader->state;
    if (!strcasecmp(keyword, "$var"))
        return take_variable(file, words, error);
    if (!strcasecmp(keyword, "$scope"))
        return enter_scope(file, words, error);
    if (!strcasecmp(keyword, "$timescale"))
        return take_timescale(file, words, error);
    if (!strcasecmp(keyword, "$upscope") && v->depth)
        v->scope[v->scope_ends[--v->depth]] = '\0';
    else if (!strcasecmp(keyword, "$version"))
        take_version(file, words);
    else if (!strcasecmp(keyword, "$comment"))
        take_comment(file, words);
    return true;
}

static bool read_header(capture *file, diag *error) {
    char keyword[32], words[MAX_WORDS];
    for (const char *word; (word = next_word(file, error));) {
        if (*word != '$')
            return reader_fail(file, error, "found \"%.40s\" before $enddefinitions", word);
        snprintf(keyword, sizeof keyword, "%s", word);
        if (!read_section(file, words, error) || !take_section(file, keyword, words, error))
            return false;
        if (!strcasecmp(keyword, "$enddefinitions"))
            return true;
    }
    return cut_short(file, "before $enddefinitions", error);
}

/* The standard has whole ticks, but some writers give "#12.5" or "#1.25e3". */
static bool parse_fraction(capture *file, const char *text, uint64_t *ticks, uint64_t *part) {
    const vcd *v = file->reader->state;
    stamp time;
    if (text[strspn(text, "0123456789.eE+-")] || !stamp_parse(text, 0, &time) ||
        (time.ps && v->sample_numbers))
        return false;
    *ticks = (uint64_t)time.seconds;
    *part = time.ps;
    uint64_t step_fs = v->scale_fs;
    for (ps_t digit = PS_S; time.ps % digit; digit /= 10)
        step_fs /= 10;
    file->reader->time_step = min_u64(file->reader->time_step, max_u64(step_fs / 1000, 1));
    return true;
}

static bool take_time(capture *file, const char *digits, diag *error) {
    vcd *v = file->reader->state;
    char *end = NULL;
    errno = 0;
    uint64_t ticks = strtoull(digits, &end, 10), fraction = 0;
    if (*digits < '0' || *digits > '9' ||
        (*end && !parse_fraction(file, digits, &ticks, &fraction)))
        return reader_fail(file, error, "\"#%.40s\" is not a time", digits);
    if (ticks == v->now && fraction == v->fraction && file->reader->steps)
        return true;
    v->now = ticks;
    v->fraction = fraction;
    if (v->sample_numbers)
        return reader_step(file, stamp_of_sample(ticks, file->reader->rate), error);
    double rough_ps = (double)ticks * (double)v->scale_fs / 1000;
    if (errno || rough_ps > 1e19)
        return reader_fail(file, error, "the time is past the limit of %d hours",
                           CAPTURE_MAX_HOURS);
    uint64_t whole = v->scale_fs / 1000, part = v->scale_fs % 1000;
    ps_t time = ticks * whole + ticks / 1000 * part + ticks % 1000 * part / 1000;
    if (fraction)
        time += (ps_t)llround(seconds_of(fraction) * (double)v->scale_fs / 1000);
    return reader_step(file, stamp_of_ps(time), error);
}

/* `bits` is NULL for a value that is not logic. */
static bool take_change(capture *file, const char *code, const char *bits, size_t count,
                        diag *error) {
    const vcd *v = file->reader->state;
    if (!code || !*code)
        return cut_short(file, "after a value, without its identifier", error);
    const identifier *found = bsearch(code, v->codes, file->signal_count, sizeof *found, by_text);
    if (!found)
        return reader_fail(file, error, "no $var has the identifier \"%.40s\"", code);
    capture_signal *signal = &file->signals[found->signal];
    if (!file->reader->steps && !take_time(file, "0", error))
        return false;
    return !signal->wanted || (bits && reader_set_bits(file, signal, bits, count)) ||
           reader_fail(file, error, "the value of %s is not made of 0, 1, x and z", signal->name);
}

/* "pDU 60 06 <1": a state for each bit, which also tells who drives it, and two strengths. */
static bool take_port(capture *file, const char *states, diag *error) {
    char bits[64];
    size_t length = strlen(states), count = (size_t)min_u64(length, sizeof bits);
    for (size_t i = 0; i < count; i++) {
        char state = states[length - count + i];
        bits[i] = (char)(strchr("DdLl0", state)           ? '0'
                         : strchr("UuHh1", state)         ? '1'
                         : strchr("NZXT?FfAaBbCc", state) ? 'x'
                                                          : '!');
    }
    for (unsigned strength = 0; strength < 2; strength++)
        if (!next_word(file, error))
            return cut_short(file, "in a port's value", error);
    return take_change(file, next_word(file, error), bits, count, error);
}

static bool take_word(capture *file, const char *word, diag *error) {
    char kept[MAX_WORDS];
    switch (*word) {
    case '#':
        return take_time(file, word + 1, error);
    case '$':
        return !strncasecmp(word, "$dump", 5) || !strcasecmp(word, "$end") ||
               read_section(file, kept, error);
    case 'b':
    case 'B': {
        size_t length = strlen(++word), count = (size_t)min_u64(length, 64);
        memcpy(kept, word + length - count, count);
        return take_change(file, next_word(file, error), kept, count, error);
    }
    case 'p':
    case 'P':
        return take_port(file, word + 1, error);
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return take_change(file, next_word(file, error), NULL, 0, error);
    default:
        if (*word != '0' && *word != '1' && !strchr("xXzZuUwWhHlL-", *word))
            return reader_fail(file, error, "\"%.40s\" is neither a time nor a value", word);
        kept[0] = *word;
        return take_change(file, word[1] ? word + 1 : next_word(file, error), kept, 1, error);
    }
}

static bool vcd_read(capture *file, diag *error) {
    const vcd *v = file->reader->state;
    for (const char *word; (word = next_word(file, error));)
        if (!take_word(file, word, error))
            return false;
    return !v->failed;
}

static void vcd_close(void *state) { free(((vcd *)state)->codes); }

static bool vcd_open(capture *file, diag *error) {
    struct capture_reader *reader = file->reader;
    vcd *v = reader->state;
    reader->quality = TIMES_UNSURE;
    v->rest = reader->first_line;
    if (!read_header(file, error))
        return false;
    join_aliases(file);
    if (v->sample_numbers && !reader->converter)
        file->format = "Vivado ILA VCD";
    if (v->sample_numbers)
        return reader_need_rate(file, "the times of a Vivado ILA are sample numbers", error);
    reader->time_step = max_u64(v->scale_fs / 1000, 1);
    v->sample_numbers = !v->scale_fs;
    return v->scale_fs || reader_need_rate(file, "the file has no $timescale", error);
}

const capture_format vcd_format = {.name = "VCD",
                                   .start = "$",
                                   .state_size = sizeof(vcd),
                                   .open = vcd_open,
                                   .read = vcd_read,
                                   .close = vcd_close};
