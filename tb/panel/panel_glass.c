/* The user's own drawing of the glass. It is copied as it is, but for the style of each shape or
 * group whose id or Inkscape label names a D bit. */
#include <ctype.h>
#include <errno.h>
#include <expat.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "panel/panel.h"
#include "system/escape.h"
#include "util/base.h"

enum { MAX_GLASS_BYTES = 16 << 20 };

/* Paints a shape amber, whatever its own fill and stroke. A region relative to the shape would be
 * empty for a level line, so it is a large one. */
static const char undefined_filter[] =
    "<filter xmlns=\"http://www.w3.org/2000/svg\" id=\"lc75sim-undefined\" "
    "filterUnits=\"userSpaceOnUse\" x=\"-1000%\" y=\"-1000%\" width=\"2100%\" height=\"2100%\" "
    "color-interpolation-filters=\"sRGB\"><feColorMatrix "
    "values=\"0 0 0 0 .88 0 0 0 0 .65 0 0 0 0 .15 0 0 0 1 0\"/></filter>";

typedef struct {
    const panel *view;
    const char *path;
    FILE *to;
    diag *error;
    XML_Parser parser;
    unsigned depth;
    unsigned shape_depth, shape_number; /* of the named shape that is open, or 0 */
    unsigned shapes;
    bool any_undefined, failed;
} glass_reader;

/* "D12", or a copy's "D12-3" or "D12_2". Returns -1 for any other name. */
static long number_in(const char *name) {
    name += strspn(name, " ");
    if (toupper((unsigned char)name[0]) != 'D' || !isdigit((unsigned char)name[1]))
        return -1;
    char *end;
    long number = strtol(name + 1, &end, 10);
    return *end == '\0' || strchr("-_ ", *end) ? number : -1;
}

static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return "";
}

static unsigned long line_of(const glass_reader *reader) {
    return XML_GetCurrentLineNumber(reader->parser);
}

static void give_up(glass_reader *reader) {
    reader->failed = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

static void put_shape(glass_reader *reader, const char *element, const char **attributes) {
    FILE *to = reader->to;
    fprintf(to, "<%s", element);
    for (const char **pair = attributes; *pair; pair += 2) {
        if (strcmp(pair[0], "style") != 0 && strcmp(pair[0], PANEL_BIT_MARK) != 0) {
            fprintf(to, " %s=\"", pair[0]);
            put_xml(to, pair[1]);
            fputc('"', to);
        }
    }
    /* The last declaration in `style` wins over attributes, style sheets and earlier ones. */
    const char *style = attribute(attributes, "style");
    fprintf(to, " " PANEL_BIT_MARK "=\"%u\" style=\"", reader->shape_number);
    put_xml(to, style);
    if (*style && style[strlen(style) - 1] != ';')
        fputc(';', to);
    panel_cell cell = panel_bit(reader->view, reader->shape_number - 1);
    if (cell == CELL_UNDEFINED)
        fputs("opacity:0.7;filter:url(#lc75sim-undefined)\">", to);
    else
        fprintf(to, "opacity:%.2f\">", cell == CELL_LIT ? panel_brightness(reader->view) : 0.07);
    reader->any_undefined |= cell == CELL_UNDEFINED;
}

static bool is_svg(const char *element) {
    const char *colon = strchr(element, ':');
    return strcmp(colon ? colon + 1 : element, "svg") == 0;
}

static void start_element(void *context, const char *element, const char **attributes) {
    glass_reader *reader = context;
    const lc75_chip *chip = reader->view->board.chip;
    long number = number_in(attribute(attributes, "inkscape:label"));
    if (number < 0)
        number = number_in(attribute(attributes, "id"));
    bool root = ++reader->depth == 1;
    if (root && !is_svg(element)) {
        diag_set(reader->error, reader->path, line_of(reader), "this is not an SVG drawing");
        give_up(reader);
    } else if (root || number < 0 || (reader->shape_depth && number == reader->shape_number)) {
        XML_DefaultCurrent(reader->parser);
    } else if (number == 0 || number > chip->display_bits) {
        diag_set(reader->error, reader->path, line_of(reader),
                 "a shape is named D%ld, but the %s has D1 to D%u", number, chip->part,
                 chip->display_bits);
        give_up(reader);
    } else if (reader->shape_depth) {
        diag_set(reader->error, reader->path, line_of(reader),
                 "D%ld lies inside D%u, and would go dark with it: move it out of that group",
                 number, reader->shape_number);
        give_up(reader);
    } else {
        reader->shape_depth = reader->depth;
        reader->shape_number = (unsigned)number;
        reader->shapes++;
        put_shape(reader, element, attributes);
    }
}

static void end_element(void *context, const char *element) {
    glass_reader *reader = context;
    if (reader->depth == 1 && reader->any_undefined)
        fputs(undefined_filter, reader->to);
    if (reader->depth-- == reader->shape_depth) {
        fprintf(reader->to, "</%s>", element);
        reader->shape_depth = 0;
    } else {
        XML_DefaultCurrent(reader->parser);
    }
}

static void copy_text(void *context, const char *text, int length) {
    fwrite(text, 1, (size_t)length, ((glass_reader *)context)->to);
}

/* What we write is UTF-8, whatever the drawing declared. */
static void declaration(void *context, const char *version, const char *encoding, int standalone) {
    (void)version, (void)encoding, (void)standalone;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>", ((glass_reader *)context)->to);
}

enum { INVALID = -1, TWO_BYTES = -2 }; /* as expat has them */

static int decode(iconv_t from, const char *bytes, size_t size) {
    wchar_t code = 0;
    char *in = (char *)bytes, *out = (char *)&code;
    size_t room = sizeof code;
    if (iconv(from, &in, &size, &out, &room) == (size_t)-1)
        return errno == EINVAL ? TWO_BYTES : INVALID;
    iconv(from, NULL, NULL, &out, &room); /* some hold a letter back for an accent to follow */
    return (int)code;
}

static int decode_pair(void *from, const char *bytes) {
    int code = decode(from, bytes, 2);
    return code < 0 ? INVALID : code;
}

static void close_decoder(void *from) { iconv_close(from); }

/* Expat itself knows only UTF-8, UTF-16 and Latin-1, and not Windows' code pages. */
static int other_encoding(void *context, const char *name, XML_Encoding *encoding) {
    (void)context;
    iconv_t from = iconv_open("WCHAR_T", name);
    if ((intptr_t)from == -1)
        return XML_STATUS_ERROR;
    for (unsigned byte = 0; byte < COUNT_OF(encoding->map); byte++)
        encoding->map[byte] = decode(from, &(char){(char)byte}, 1);
    encoding->data = from;
    encoding->convert = decode_pair;
    encoding->release = close_decoder;
    return XML_STATUS_OK;
}

static bool parse(glass_reader *reader, FILE *file) {
    char block[16384];
    for (size_t total = 0, size = 1; size > 0;) {
        size = fread(block, 1, sizeof block, file);
        if (ferror(file))
            return diag_set(reader->error, reader->path, 0, "cannot read: %s", strerror(errno));
        if ((total += size) > MAX_GLASS_BYTES)
            return diag_set(reader->error, reader->path, 0, "a glass may be at most 16 MiB");
        if (XML_Parse(reader->parser, block, (int)size, size == 0) == XML_STATUS_OK)
            continue;
        if (!reader->failed)
            diag_set(reader->error, reader->path, line_of(reader), "not valid SVG: %s",
                     XML_ErrorString(XML_GetErrorCode(reader->parser)));
        return false;
    }
    return reader->shapes > 0 ||
           diag_set(reader->error, reader->path, 0,
                    "no shape has an id or Inkscape label such as D1, so nothing would light");
}

bool panel_write_glass(const panel *view, const char *glass, FILE *to, diag *error) {
    FILE *file = fopen(glass, "rb");
    if (!file)
        return diag_set(error, glass, 0, "cannot open: %s", strerror(errno));
    glass_reader reader = {view, glass, to, error, .parser = XML_ParserCreate(NULL)};
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, start_element, end_element);
    XML_SetXmlDeclHandler(reader.parser, declaration);
    XML_SetUnknownEncodingHandler(reader.parser, other_encoding, NULL);
    XML_SetDefaultHandler(reader.parser, copy_text);
    bool done = parse(&reader, file);
    XML_ParserFree(reader.parser);
    fclose(file);
    return done;
}
