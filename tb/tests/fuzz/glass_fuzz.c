/* Any file as the drawing of a glass. What is accepted comes out as well-formed XML. */
#include <expat.h>
#include <string.h>

#include "panel/panel.h"
#include "tests/fuzz/memory_file.h"

static void require_well_formed(const char *text, size_t size) {
    XML_Parser parser = XML_ParserCreate(NULL);
    bool parsed = XML_Parse(parser, text, (int)size, XML_TRUE) == XML_STATUS_OK;
    require(parsed, XML_ErrorString(XML_GetErrorCode(parser)));
    XML_ParserFree(parser);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *path = memory_file(data, size);
    /* D1 is lit, D2 is dark, D3 is undefined. */
    panel view =
        panel_of_bits(lc75_chip_get((lc75_id)(size % LC75_CHIP_COUNT)), 0, &(lc75_bits){{1}});
    lc75_set_bit(&view.undefined, 2, true);
    char *drawn;
    size_t drawn_size;
    FILE *to = open_memstream(&drawn, &drawn_size);
    diag error = {""};
    bool accepted = panel_write_glass(&view, path, to, &error);
    fclose(to);
    if (accepted)
        require_well_formed(drawn, drawn_size);
    else
        require(strstr(error.text, path) != NULL, "a refusal names the file");
    free(drawn);
    return 0;
}
