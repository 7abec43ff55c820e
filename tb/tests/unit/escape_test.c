#include <criterion/criterion.h>

#include "system/escape.h"

#define LOST "\xEF\xBF\xBD"

static void expect_written(void (*put)(FILE *, const char *), const char *text,
                           const char *wanted) {
    char *written;
    size_t size;
    FILE *to = text_stream(&written, &size);
    put(to, text);
    fclose(to);
    cr_expect_str_eq(written, wanted, "'%s' became '%s', not '%s'", text, written, wanted);
    free(written);
}

static void expect_quoted(const char *word, const char *wanted) {
    char *quoted = shell_quote(word);
    cr_expect_str_eq(quoted, wanted, "'%s' became %s, not %s", word, quoted, wanted);
    free(quoted);
}

Test(escape, markup_becomes_entities) {
    expect_written(put_xml, "<a b=\"c\" d='e'>&]]>",
                   "&lt;a b=&quot;c&quot; d=&#39;e&#39;&gt;&amp;]]&gt;");
}

Test(escape, good_utf8_is_kept) {
    expect_written(put_xml, "µs 三洋 \xF0\x9F\x93\xBB\t\n", "µs 三洋 \xF0\x9F\x93\xBB\t\n");
}

Test(escape, what_xml_cannot_hold_is_replaced) {
    expect_written(put_xml, "a\x01z", "a" LOST "z");
    expect_written(put_xml, "\xE9t", LOST "t");
    expect_written(put_xml, "\xC0\xBC", LOST LOST);
    expect_written(put_xml, "\xED\xA0\x80", LOST LOST LOST);
    expect_written(put_xml, "\xEF\xBF\xBF", LOST LOST LOST);
    expect_written(put_xml, "cut \xE2\x82", "cut " LOST LOST);
}

Test(escape, a_terminal_gets_no_control_sequence) {
    expect_written(put_plain, "\033[2J<\r\xC2\x9B", LOST "[2J<" LOST LOST LOST);
}

Test(escape, a_word_is_quoted_only_if_it_must_be) {
    expect_quoted("rtl/core_1.v", "rtl/core_1.v");
    expect_quoted("", "''");
    expect_quoted("a b", "'a b'");
    expect_quoted("~/$(x)*", "'~/$(x)*'");
    expect_quoted("''", "''\\'''\\'''");
}
