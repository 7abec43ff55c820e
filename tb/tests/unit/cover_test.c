/* The functional points, and the reading of Verilator's counts. */
#include <criterion/criterion.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cover/code.h"
#include "cover/points.h"
#include "vector/vector.h"

static cover_points lists[LC75_CHIP_COUNT];

static void list_points(void) {
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        cover_list(lc75_chip_get(id), &lists[id]);
}

TestSuite(cover, .init = list_points);

static const cover_point *find_point(const char *name) {
    for (const cover_points *list = lists; list < lists + LC75_CHIP_COUNT; list++)
        for (unsigned i = 0; i < list->count; i++)
            if (strcmp(list->point[i].id, name) == 0)
                return &list->point[i];
    return NULL;
}

/* A fact's row is: | `ID` | text | grade | */
static void check_page(const char *path, bool documented[FACT_COUNT]) {
    FILE *page = fopen(path, "r");
    char line[1024], id[32], grade[16];
    cr_assert_not_null(page);
    while (fgets(line, sizeof line, page)) {
        if (sscanf(line, "| `%31[^`]` | %*[^|]| %15[^|]", id, grade) != 2)
            continue;
        grade[strlen(grade) - 1] = '\0';
        const cover_point *point = find_point(id);
        cr_assert(point && point->kind == POINT_FACT, "%s: %s has no point", path, id);
        cr_assert_str_eq(point->grade, grade, "%s is graded %s in %s", id, grade, path);
        cr_assert_not(documented[point->bit], "%s is documented twice", id);
        documented[point->bit] = true;
    }
    fclose(page);
}

Test(cover, the_chip_pages_and_the_points_are_in_step) {
    bool documented[FACT_COUNT] = {false};
    glob_t pages;
    cr_assert_eq(glob("docs/chips/*.md", 0, NULL, &pages), 0, "run it from the project's root");
    for (size_t i = 0; i < pages.gl_pathc; i++)
        check_page(pages.gl_pathv[i], documented);
    globfree(&pages);
    for (unsigned i = 0; i < FACT_COUNT; i++)
        cr_assert(documented[i], "fact %u of facts.def is on no page", i + 1);
}

Test(cover, no_two_points_of_a_chip_share_a_bit) {
    for (const cover_points *list = lists; list < lists + LC75_CHIP_COUNT; list++) {
        bool taken[COVER_MAX_POINTS] = {false};
        for (const cover_point *point = list->point; point < list->point + list->count; point++) {
            cr_assert(point->bit < COVER_MAX_POINTS && !taken[point->bit], "%s", point->id);
            taken[point->bit] = true;
        }
    }
}

/* Statements are separated by semicolons. */
static bool reaches(lc75_id id, const char *statements, const char *name) {
    char *text = xstrdup(statements);
    for (char *at = text; (at = strchr(at, ';'));)
        *at = '\n';
    diag error;
    vector *vec = vector_parse(name, text, strlen(text), lc75_chip_get(id), &error);
    cr_assert_not_null(vec, "%s", error.text);

    cover_hits hits = {{0}};
    sim_config config = sim_defaults(vec->chip, NULL);
    config.observer = cover_watch(&config, &hits);
    event_source *source = vector_open(vec, &(vector_timing){.osc_ps = config.osc_ps});
    sim_result result;
    sim_run(&config, source, &result);
    cr_assert_eq(result.status, SIM_PASSED, "%s", name);
    source->close(source);
    free(config.observer);
    vector_free(vec);
    free(text);

    for (const cover_point *point = lists[id].point; point < lists[id].point + lists[id].count;
         point++)
        if (strcmp(point->id, name) == 0)
            return cover_has(&hits, point->bit);
    cr_assert_fail("%s is no point of the chip", name);
    return false;
}

Test(cover, a_near_miss_does_not_count) {
    static const struct {
        lc75_id chip;
        const char *point, *hit, *miss;
    } cases[] = {
        {LC75844, "LCD-LIT", "write D1=1;wait 512T", "write D1=1;wait 500T"},
        {LC75844, "LCD-LIT", "write D1=1;wait 512T", "write D1=1 SC=1;wait 512T"},
        {LC75844, "LCD-LIT", "write D5=1 P2=1;wait 512T", "write D1=1 P2=1;wait 512T"},
        {LC75844, "P0-P2=001", "write P2=1;wait 512T", "write P0=1;wait 512T"},
        {LC75844, "DR=1", "write DR=1;wait 512T", "pin inh_n 0;write DR=1;wait 512T"},
        {LC75844, "DR=1", "write DR=1;wait 512T", "write DR=1 BU=1;wait 512T"},
        {LC75844, "BU=1", "write BU=1;wait 2T", "write BU=0;wait 512T"},
        {LC75844, "CCB-TPHI", "bus minimum;write", "write"},
        {LC75844, "CCB-TDS", "bus minimum;write", "bus minimum;write address 45"},
        {LC75844, "CCB-REST-HIGH", "bus rest high;write", "write"},
        {LC75844, "CCB-OTHERS", "write;frame 45 1*56", "frame 45 1*56;write"},
        {LC75844, "ALL-ZERO", "write;power cycle;wait 1T", "wait 1T;power cycle;write"},
        {LC75844, "844-SECOND-ALONE", "write;write dd 1 D45=1", "write;write D45=1"},
        {LC75821, "821-T4", "bus minimum;write DP=1", "bus tgap 5us;write DP=1"},
        {LC75725, "DM=992", "write DM=992 GN=4;wait 8192T", "write DM=992 GN=5;wait 8192T"},
        {LC75725, "DM=994..1022", "write DM=1000 GN=4;wait 8192T", "write DM=1023 GN=4;wait 8192T"},
        {LC75884, "RESET-ORDER", "write dd 1 2 3 0", "write"},
        {LC75884, "KEY-REQUEST", "write;press KD1;wait 802T", "write;press KD1;wait 798T"},
        {LC75884, "KEY-RESCAN", "write;press KD1;wait 200T;press KD2;wait 700T",
         "write;press KD1;wait 1700T"},
        {LC75884, "KEY-SHORT", "write;press KD1;wait 500T;release all;wait 400T",
         "write;press KD1;wait 300T;release all;wait 600T"},
        {LC75884, "KEY-SKIP", "write K1=1;press KD1 KD6;wait 802T",
         "write K1=1;press KD6;wait 802T"},
        {LC75884, "READ-SA", "write S1=1;press KD30;wait 802T;read",
         "write;press KD30;wait 802T;read"},
        {LC75884, "READ-CUT", "write;press KD1;wait 802T;read 30",
         "write;press KD1;wait 802T;read"},
        {LC75884, "pass2/res", "write;press KD1;wait 390T;pin res_n 0",
         "write;press KD1;wait 380T;pin res_n 0"},
        {LC75823, "844-FIRST-ALONE", "frame 41 1*63 0000;wait 384T", "write;wait 384T"},
        {LC75824, "P0-P3=1100", "write P0=1 P1=1;wait 512T", "write P2=1 P3=1;wait 512T"},
        {LC75824, "PORT-COUNT", "write P0=1;wait 512T", "write P0=1 P1=1;wait 512T"},
        {LC75853, "LCD-LIT", "write D1=1;wait 384T", "write D1=1;wait 380T"},
        {LC75853, "KEY-REQUEST", "write;press KD1;wait 617T", "write;press KD1;wait 613T"},
        {LC75853, "RESET-ORDER", "write dd 1 2 0", "write"},
        {LC75883, "pass2/res", "write;press KD1;wait 292T;pin res_n 0",
         "write;press KD1;wait 284T;pin res_n 0"},
        /* No pin moves when this scan ends. */
        {LC75884, "last32/res", "write;press KD1;wait 9T;release all;wait 780T;pin res_n 0",
         "write;press KD1;wait 9T;release all;wait 800T;pin res_n 0"},
    };
    for (unsigned i = 0; i < COUNT_OF(cases); i++) {
        cr_expect(reaches(cases[i].chip, cases[i].hit, cases[i].point), "%s: %s", cases[i].point,
                  cases[i].hit);
        cr_expect_not(reaches(cases[i].chip, cases[i].miss, cases[i].point), "%s: %s",
                      cases[i].point, cases[i].miss);
    }
}

#define POINT(line, page, what, instance, count)                                                   \
    "C '\001f\002it's.v\001l\002" #line "\001page\002" page "/m\001o\002" what                     \
    "\001h\002" instance "' " #count "\n"

static void add_file(code_counts *counts, const char *text) {
    char path[] = P_tmpdir "/cover-XXXXXX";
    int file = mkstemp(path);
    diag error;
    cr_assert(write(file, text, strlen(text)) > 0);
    close(file);
    cr_assert(code_read(counts, path, &error), "%s", error.text);
    unlink(path);
}

Test(cover, counts_add_up_over_processes_and_instances) {
    code_counts counts = {0};
    add_file(&counts, POINT(3, "v_line", "block", "a", 0));
    add_file(&counts, POINT(3, "v_line", "block", "b", 2));
    add_file(&counts, POINT(3, "v_line", "block", "b", 5));
    add_file(&counts, POINT(10, "v_branch", "else", "a", 0));
    add_file(&counts, POINT(9, "v_toggle", "q[1]", "a", 0));
    add_file(&counts, POINT(9, "v_user", "cover", "a", 0));
    add_file(&counts, "# a comment\nC '\nC 'cut short");

    char text[1024] = "";
    FILE *to = fmemopen(text, sizeof text, "w");
    code_score score = code_holes(&counts, to);
    fflush(to);
    cr_assert_str_eq(text, "it's.v:9: q[1] never toggled\nit's.v:10: else never ran\n");
    cr_assert(score.reached[CODE_LINE] == 1 && score.total[CODE_LINE] == 2);
    cr_assert(score.reached[CODE_TOGGLE] == 0 && score.total[CODE_TOGGLE] == 1);
    code_write(&counts, to);
    fclose(to);
    cr_assert(strstr(text, POINT(3, "v_line", "block", "b", 7)));
    code_free(&counts);
}
