#include <criterion/criterion.h>
#include <string.h>
#include <unistd.h>

#include "panel/panel.h"
#include "system/escape.h"
#include "util/base.h"

#define SVG(body) "<svg xmlns='http://www.w3.org/2000/svg'>\n" body "</svg>"

static char *text;
static size_t size;
static diag error;
static char glass[] = "/tmp/lc75sim-glass-XXXXXX";

static void make_file(void) { close(mkstemp(glass)); }

static void clean_up(void) {
    free(text);
    unlink(glass);
}

TestSuite(panel, .init = make_file, .fini = clean_up);

static void expect_in(const char *whole, const char *part) {
    cr_expect(strstr(whole, part), "'%s' is not in:\n%s", part, whole);
}

static uint64_t with(const lc75_chip *chip, uint64_t control, const char *field, unsigned value) {
    return lc75_field_set(lc75_field_find(chip, field), control, value);
}

static void clock_in(lc75 *model, unsigned ce, unsigned bit) {
    unsigned pins = LC75_INH_N | ce | (bit ? LC75_DI : 0);
    lc75_set_pins(model, pins);
    lc75_set_pins(model, pins | LC75_CL);
    lc75_set_pins(model, pins);
}

/* An LC75844 that has had only its first frame: D1, D6 and D7 are set, and S1 is a port. */
static lc75 half_written(void) {
    const lc75_chip *chip = lc75_chip_get(LC75844);
    lc75 model;
    uint8_t bits[LC75_MAX_FRAME_BITS];
    lc75_init(&model, chip);
    lc75_frame_build(chip, &chip->frames[0], &(lc75_bits){{0x61}}, with(chip, 0, "P2", 1), bits);
    for (unsigned i = 0; i < 8; i++)
        clock_in(&model, 0, (unsigned)chip->write_address >> i & 1);
    for (unsigned i = 0; i < chip->frame_bits; i++)
        clock_in(&model, LC75_CE, bits[i]);
    lc75_set_pins(&model, LC75_INH_N);
    return model;
}

static void draw(void (*how)(const panel *, FILE *), panel view) {
    free(text);
    FILE *to = text_stream(&text, &size);
    how(&view, to);
    fclose(to);
}

static void write_glass(const char *drawing) {
    FILE *file = fopen(glass, "w");
    fputs(drawing, file);
    fclose(file);
}

static bool draw_glass(const char *drawing) {
    write_glass(drawing);
    lc75 model = half_written();
    panel view = panel_of_model(&model);
    free(text);
    FILE *to = text_stream(&text, &size);
    bool drawn = panel_write_glass(&view, glass, to, &error);
    fclose(to);
    return drawn;
}

Test(panel, text_shows_lit_dark_undefined_and_ports) {
    lc75 model = half_written();
    draw(panel_print, panel_of_model(&model));
    expect_in(text, "  COM1 P......... .????????? ??\n  COM2 P#........ .????????? ??\n");
    expect_in(text, "  lit: D6-D7\n  undefined: D45-D88\n");
}

Test(panel, nothing_is_known_at_power_up_unless_it_is_blanked) {
    lc75 model;
    lc75_init(&model, lc75_chip_get(LC75821));
    draw(panel_print, panel_of_model(&model));
    expect_in(text, "undefined: D1-D106\n");
    lc75_set_pins(&model, 0);
    draw(panel_print, panel_of_model(&model));
    expect_in(text, "dark: INH is low");
    cr_expect_not(strpbrk(text, "#?"));
}

Test(panel, the_grid_names_each_cell) {
    lc75 model = half_written();
    draw(panel_write_svg, panel_of_model(&model));
    expect_in(text, "class=\"dark\"><title>D5<");
    expect_in(text, "class=\"lit\"><title>D6<");
    expect_in(text, "class=\"undefined\"><title>D45<");
    cr_expect_not(strstr(text, ">D1<"), "S1 is a port");
}

Test(panel, a_tube_is_as_bright_as_its_dimmer) {
    const lc75_chip *chip = lc75_chip_get(LC75725);
    uint64_t control = with(chip, with(chip, 0, "GN", 5), "DM", 248);
    draw(panel_write_svg, panel_of_bits(chip, control, &(lc75_bits){{1}}));
    expect_in(text, "5 digits, brightness 25.0%");
    expect_in(text,
              "opacity=\"0.65\" data-lc75-bit=\"1\" data-pins=\"S1, G1\" class=\"lit\"><title>D1<");
    cr_expect(strstr(text, ">G5<") && !strstr(text, ">G6<"));
}

Test(panel, a_glass_keeps_all_but_the_opacity_of_its_named_shapes) {
    cr_assert(
        draw_glass(SVG("<!-- mine --><rect id='back'/><path id='D5' d='M0 0'/>"
                       "<g id='g3' inkscape:label='d6' style='fill:red;opacity:0.5'>"
                       "<text id='D6-1'>&lt;&#181;</text></g><use id='D45-2' title='a&amp;b'/>")),
        "%s", error.text);
    expect_in(text, "<!-- mine --><rect id='back'/>");
    expect_in(text,
              "<path id=\"D5\" d=\"M0 0\" data-lc75-bit=\"5\" style=\"opacity:0.07\"></path>");
    expect_in(text, "style=\"fill:red;opacity:0.5;opacity:1.00\">"
                    "<text id='D6-1'>&lt;&#181;</text></g>");
    expect_in(text, "title=\"a&amp;b\" data-lc75-bit=\"45\" "
                    "style=\"opacity:0.7;filter:url(#lc75sim-undefined)\"");
    expect_in(text, "</filter></svg>");
}

Test(panel, a_glass_in_a_code_page_becomes_utf8) {
    static const char *const cases[][3] = {{"ISO-8859-1", "\xB5", ">µ<"},
                                           {"windows-1252", "\x80", ">€<"},
                                           {"Shift_JIS", "\x8E\x4F", ">三<"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char drawing[256];
        snprintf(drawing, sizeof drawing,
                 "<?xml version='1.0' encoding='%s'?>" SVG("<text id='D6'>%s</text>"), cases[i][0],
                 cases[i][1]);
        cr_assert(draw_glass(drawing), "%s", error.text);
        expect_in(text, "encoding=\"UTF-8\"");
        expect_in(text, cases[i][2]);
    }
}

Test(panel, a_bad_glass_is_refused_with_its_line) {
    static const char *const cases[][2] = {
        {SVG("<path id='D89'/>"),
         ":2: error: a shape is named D89, but the LC75844M has D1 to D88"},
        {SVG("<g id='D1'>\n<path id='D2'/></g>"), ":3: error: D2 lies inside D1"},
        {SVG("<path id='Display'/>"), "no shape has an id"},
        {SVG("<path id='D1'>"), ":2: error: not valid SVG: mismatched tag"},
        {"<html/>", ":1: error: this is not an SVG"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_expect_not(draw_glass(cases[i][0]));
        expect_in(error.text, cases[i][1]);
    }
}

Test(panel, saving_replaces_only_our_own_unedited_file) {
    lc75 model = half_written();
    panel view = panel_of_model(&model);
    cr_expect(panel_save(&view, NULL, glass, &error), "%s", error.text);
    cr_expect(panel_save(&view, NULL, glass, &error), "%s", error.text);
    cr_expect_not(panel_save(&view, glass, glass, &error));
    expect_in(error.text, "the glass itself");

    FILE *file = fopen(glass, "r+");
    fputs("<SVG", file);
    fclose(file);
    cr_expect_not(panel_save(&view, NULL, glass, &error));
    expect_in(error.text, "not lc75sim's to replace");
}

Test(panel, says_why_each_chip_is_dark_in_its_own_words) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++) {
        const lc75_chip *chip = lc75_chip_get(id);
        lc75 model;
        lc75_init(&model, chip);
        lc75_set_pins(&model, 0);
        const char *dark = panel_of_model(&model).dark;
        cr_assert_not_null(dark, "%s", chip->name);
        expect_in(dark, chip->control_pin ? chip->control_pin : "power-on reset");
    }
}
