#include "replay/channel_names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MAX_WORDS = 16, MAX_WORD = 16, MAX_DEPTH = 63 };

/* From the most telling to the least. A bare "reset" is too often the controller's own. */
static const char *const usual[ROLE_COUNT][3] = {
    [ROLE_CE] = {"ce", "cs ncs csn csb ss nss ssel", "enable en ena select"},
    [ROLE_CL] = {"cl", "sck sclk scl", "clk clock"},
    [ROLE_DI] = {"di", "mosi din sdi copi pico", "data dat sda sdata si"},
    [ROLE_CONTROL] = {"", "inh ninh inhn inhb res nres resn resb blk nblk blkn blkb", "inhibit"},
    [ROLE_DO] = {"do", "miso dout sdo cipo poci", "so"},
};
static const char fillers[] = "n b i o in out io pin pad ibuf obuf line";
static const char vague[] = "channel chan ch d column probe logic pin gpio io input a p";
static const char resets[] = "reset nreset resetn rst nrst rstn blank";
static const char displays[] = "lcd vfd disp display ccb lc";

typedef struct {
    char word[MAX_WORDS][MAX_WORD];
    unsigned count, depth;
} words;

/* The runs of letters in the last part of the name: "tb.CH1 lcdClk_2" has ch, lcd and clk. */
static words split(const char *name) {
    words out = {0};
    for (const char *c = name; *c; c++) {
        if ((*c == '.' || *c == '/') && c > name && c[-1] != ' ' && isalpha((unsigned char)c[1])) {
            out.depth += out.depth < MAX_DEPTH;
            name = c + 1;
        }
    }
    size_t length = 0;
    for (const unsigned char *c = (const unsigned char *)name; *c && out.count < MAX_WORDS; c++) {
        if (!isalpha(*c))
            continue;
        if (length < MAX_WORD - 1)
            out.word[out.count][length++] = (char)tolower(*c);
        if (!isalpha(c[1]) || (islower(*c) && isupper(c[1]))) {
            out.count++;
            length = 0;
        }
    }
    return out;
}

static bool listed(const char *word, const char *list) {
    size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at, word)); at += length)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

static unsigned word_rank(const words *name, unsigned index, role which, const lc75_chip *chip) {
    const char *word = name->word[index];
    if (which == ROLE_CONTROL && chip && chip->control_pin && !strcasecmp(word, chip->control_pin))
        return 3;
    for (unsigned i = 0; i < COUNT_OF(usual[which]); i++)
        if (listed(word, usual[which][i]))
            return 3 - i;
    return which == ROLE_CONTROL && listed(word, resets) && listed(name->word[0], displays);
}

unsigned name_score(const char *name, role which, const lc75_chip *chip) {
    words parts = split(name);
    unsigned last = parts.count, best = 0;
    while (last > 1 && listed(parts.word[last - 1], fillers))
        last--;
    for (unsigned i = 0; i < last; i++) {
        unsigned rank = word_rank(&parts, i, which, chip);
        bool ends = i + 1 == last;
        /* In "res_valid" or "do_write" the word is no pin; in "DO_LCD" it is. */
        if (!rank || (!ends && which >= ROLE_CONTROL && !listed(parts.word[last - 1], displays)))
            continue;
        best = (unsigned)max_u64(best, ends ? rank + 3 : rank);
    }
    return best ? best * (MAX_DEPTH + 1) + MAX_DEPTH - parts.depth : 0;
}

bool name_is_vague(const char *name) {
    words parts = split(name);
    for (unsigned i = 0; i < parts.count; i++)
        if (!listed(parts.word[i], vague) && !listed(parts.word[i], resets) &&
            !listed(parts.word[i], fillers))
            return false;
    return true;
}

bool name_to_role(const char *name, role *which) {
    for (*which = 0; *which < ROLE_COUNT; (*which)++)
        if (name_score(name, *which, NULL))
            return true;
    *which = ROLE_CONTROL;
    return !strcasecmp(name, "control");
}
