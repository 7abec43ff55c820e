#include "panel/timeline.h"

#include <glib.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "system/escape.h"
#include "system/paths.h"

/* Texts that are kept once, each with its number. */
typedef struct {
    GHashTable *numbers;
    GString *text;
} catalogue;

struct timeline {
    catalogue grids, pictures;
    GString *steps;
    panel last;
    unsigned count, picture;
    uint64_t repeats_left_out;
    double full_at; /* seconds */
};

static catalogue catalogue_new(void) {
    return (catalogue){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                       g_string_new("")};
}

/* Takes over `key`. The caller adds the text of an entry that is new. */
static unsigned number_of(catalogue *list, char *key, bool *is_new) {
    unsigned *found = g_hash_table_lookup(list->numbers, key),
             next = g_hash_table_size(list->numbers);
    *is_new = !found;
    if (found) {
        g_free(key);
        return *found;
    }
    g_hash_table_insert(list->numbers, key, g_memdup2(&next, sizeof next));
    return next;
}

timeline *timeline_new(void) {
    timeline *history = g_new(timeline, 1);
    *history = (timeline){catalogue_new(), catalogue_new(), .steps = g_string_new("")};
    return history;
}

void timeline_free(timeline *history) {
    catalogue *lists[] = {&history->grids, &history->pictures};
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        g_hash_table_unref(lists[i]->numbers);
        g_string_free(lists[i]->text, true);
    }
    g_string_free(history->steps, true);
    g_free(history);
}

/* The script lights the cells, so a grid differs only with the wiring. */
static unsigned grid_of(timeline *history, const wiring *board) {
    bool is_new;
    char *key = g_strdup_printf("%u %" PRIx64 " %" PRIx64, board->rows, board->ports, board->keys);
    unsigned number = number_of(&history->grids, key, &is_new);
    if (is_new) {
        g_autofree char *svg;
        size_t size;
        FILE *to = text_stream(&svg, &size);
        panel_write_svg(&(panel){.board = *board}, to);
        fclose(to);
        g_string_append_printf(history->grids.text, "<div class=\"grid\" hidden>%s</div>\n", svg);
    }
    return number;
}

static void put_hex(FILE *to, const lc75_bits *bits) {
    size_t words = G_N_ELEMENTS(bits->word);
    while (words > 1 && !bits->word[words - 1])
        words--;
    fprintf(to, ",\"0x%" PRIx64, bits->word[--words]);
    while (words--)
        fprintf(to, "%016" PRIx64, bits->word[words]);
    fputc('"', to);
}

/* In JSON: [grid, description, brightness, lit bits, undefined bits]. */
static char *picture_of(timeline *history, const panel *view) {
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    fprintf(to, "[%u,\"", grid_of(history, &view->board));
    panel_describe(view, to);
    fprintf(to, "\",%.2f", view->dark ? 0 : panel_brightness(view));
    put_hex(to, &view->lit);
    put_hex(to, &view->undefined);
    fputs("],\n", to);
    fclose(to);
    return text;
}

bool timeline_add(timeline *history, double seconds, const panel *view, const char *read) {
    g_autofree char *text = picture_of(history, view);
    bool is_new;
    unsigned picture = number_of(&history->pictures, g_strdup(text), &is_new);
    if (!is_new && picture == history->picture && !read)
        return true;
    history->picture = picture;
    history->last = *view;
    if (!is_new && !read && history->count >= TIMELINE_EVERY_STEP) {
        history->repeats_left_out++;
        return true;
    }
    if (history->count++ == TIMELINE_MAX_STEPS) {
        history->full_at = seconds;
        return false;
    }
    if (is_new)
        g_string_append(history->pictures.text, text);
    g_string_append_printf(history->steps, "[%.7f,%u,\"%s\"],\n", seconds, picture,
                           read ? read : "");
    return true;
}

/* As text, which the script parses and disarms: nothing in it can reach the page's own markup. */
static bool put_glass(FILE *to, const panel *view, const char *glass, diag *error) {
    g_autofree char *svg;
    size_t size;
    FILE *drawing = text_stream(&svg, &size);
    bool drawn = panel_write_glass(&(panel){.board = view->board}, glass, drawing, error);
    fclose(drawing);
    fputs("<div class=\"glass\"></div><pre class=\"drawing\" hidden>", to);
    put_xml(to, svg);
    fputs("</pre>\n", to);
    return drawn;
}

static void put_limits(FILE *to, const timeline *history) {
    if (history->repeats_left_out)
        fprintf(to,
                "<p class=\"skip\">After step %d, %" PRIu64
                " returns to an earlier picture are left out.</p>\n",
                TIMELINE_EVERY_STEP, history->repeats_left_out);
    if (history->count > TIMELINE_MAX_STEPS)
        fprintf(to,
                "<p class=\"skip\">The page is full at %.7f s. For the rest, replay with "
                "<code>--at %.7fs</code>.</p>\n",
                history->full_at, history->full_at);
}

char *timeline_section(const timeline *history, double seconds, const char *glass, diag *error) {
    char *text;
    size_t size;
    FILE *to = text_stream(&text, &size);
    fprintf(to,
            "<h2>The panel over time</h2><section id=\"panel\" data-at=\"%.7f\">\n"
            "<noscript>Stepping through the panel needs JavaScript.</noscript>\n"
            "<p style=\"display:flex;gap:6px\"><button class=\"back\">Back</button>"
            "<button class=\"play\" style=\"width:5em\">Play</button>"
            "<button class=\"next\">Next</button>"
            "<input type=\"range\" aria-label=\"Step\" style=\"flex:1;min-width:0\"></p>\n"
            "<p class=\"when headline\"></p>\n"
            "<div style=\"display:flex;flex-wrap:wrap;gap:16px;align-items:flex-start\">\n",
            seconds);
    bool ok = !glass || put_glass(to, &history->last, glass, error);
    fprintf(to,
            "%s</div>\n<p class=\"pointed headline\"></p><p class=\"changes\"></p>\n"
            "<p class=\"place\">Cells that changed are ringed, and amber ones are undefined. "
            "The arrow keys step.</p>\n",
            history->grids.text->str);
    put_limits(to, history);
    /* Each list ends with a comma, so a null closes it. */
    fprintf(to,
            "<script type=\"application/json\">{\"pictures\":[%snull],\"steps\":[%snull]}</script>"
            "</section>\n",
            history->pictures.text->str, history->steps->str);
    fclose(to);
    if (ok)
        return text;
    free(text);
    return NULL;
}

char *timeline_script(diag *error) {
    g_autofree char *path = paths_data("tb/panel/timeline.js", error);
    char *text = NULL;
    if (path && !g_file_get_contents(path, &text, NULL, NULL))
        diag_set(error, path, 0, "cannot read this part of lc75sim");
    return text;
}
