#include "capture/foreign.h"

#include "capture/reader.h"

#define EXPORT_CHANNELS                                                                            \
    ", which lacks the levels of CE, CL and DI. Give the saved capture (.sal or .sr), or export "  \
    "the channels themselves as CSV or VCD: in Saleae Logic 2, File > Export Raw Data; in "        \
    "PulseView, Export Value Change Dump"

static const char table[] = "it is an analyser's decoded table" EXPORT_CHANNELS;
static const char dump[] = "it is a hex dump of decoded bytes" EXPORT_CHANNELS;

const char *foreign_binary(const capture_input *input) {
    static const struct {
        const char *start, *advice;
    } kinds[] = {
        {"<SALEAE>", "it is a Saleae binary export: save the capture as .sal, or export it as CSV"},
        {"\177\1\n\1\nData save", "it is a Saleae Logic 1 capture: export it as CSV or VCD"},
        {"\xD0\xCF\x11\xE0", "it is a spreadsheet: save it as CSV"},
        {"\x1F\x8B", "it is compressed with gzip twice: unpack it first"},
        {"\3757zXZ", "it is compressed with xz: unpack it first"},
        {"\x28\xB5\x2F\xFD", "it is compressed with zstd: unpack it first"},
        {"BZh9", "it is compressed with bzip2: unpack it first"},
        {"7z\xBC\xAF", "it is a 7-Zip archive: unpack it first"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (input_starts(input, kinds[i].start))
            return kinds[i].advice;
    return NULL;
}

const char *foreign_table(const char *names, const char *row) {
    bool titled =
        reader_matches("packet id|decoded protocol|analy[sz]er name|\\btype\\W+start_time|"
                       "\\bspi: *m(osi|iso) (data|transfer|bits)",
                       names);
    bool bytes_on_a_wire =
        reader_matches("\\bm(osi|iso)\\b", names) &&
        !reader_matches("\\b(s?clk|sck|clock|cl)\\b", names) &&
        reader_matches("[,;\\t|][ \"]*(0x[0-9a-f]{2}|[0-9a-f]{2}h?\"? *([,;\\t|]|$))", row);
    return titled || bytes_on_a_wire ? table : NULL;
}

const char *foreign_dump(const char *line) {
    if (reader_matches("\\bspi-\\d+: ", line))
        return table;
    return reader_matches("(^|[\\s:={\\[])((0x)?[0-9a-f]{2}h?([\\s,;}\\]]+|$)){4}|"
                          "^\\s*(0x[0-9a-f]{2}[\\s,;]*)+$|^[0-9a-f]{7,8}:?( "
                          "[0-9a-f]{4}){2}|^([0-9a-f]{2}){7,}$",
                          line)
               ? dump
               : NULL;
}
