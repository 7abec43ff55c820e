#include "cli/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/shared_options.h"
#include "report/results.h"
#include "system/escape.h"

enum { HELP_COLUMN = 24, HELP_WIDTH = 80 };

typedef struct {
    const command_syntax *syntax;
    run_settings *settings;
    option_row *rows;
    size_t row_count;
    FILE *repeat;
    bool help, failed;
} parser;

static const char *dashes(const option *which) { return which->name[1] ? "--" : "-"; }

static void print_option(const option *which) {
    int column = printf("  %s%s %s", dashes(which), which->name, which->value ? which->value : "");
    for (const char *word = which->help; *word; word += strspn(word, " ")) {
        int length = (int)strcspn(word, " ");
        bool first = word == which->help;
        if (first ? column >= HELP_COLUMN : column + 1 + length > HELP_WIDTH) {
            putchar('\n');
            column = 0;
        }
        int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        column += printf("%*s%.*s", gap, "", length, word);
        word += length;
    }
    putchar('\n');
}

static void print_paragraph(const char *text) {
    size_t length = strlen(text);
    printf("\n%s%s", text, length && text[length - 1] == '\n' ? "" : "\n");
}

static void print_help(const parser *p) {
    const command_syntax *syntax = p->syntax;
    printf("Usage: lc75sim %s [OPTION ...]%s%s\n", syntax->name, syntax->operands ? " " : "",
           syntax->operands ? syntax->operands : "");
    print_paragraph(syntax->about);
    for (size_t i = 0; i < p->row_count; i++) {
        if (i == 0 || strcmp(p->rows[i].heading, p->rows[i - 1].heading) != 0)
            printf("\n%s:\n", p->rows[i].heading);
        print_option(&p->rows[i].option);
    }
    if (syntax->examples)
        print_paragraph(syntax->examples);
}

/* The command's own options follow --chip, so that the help shows them first. */
static void gather_rows(parser *p) {
    option_row shared[SHARED_OPTIONS_MAX];
    size_t count = shared_options(p->syntax->shared, p->settings, shared);
    p->rows = xcalloc(count + p->syntax->option_count, sizeof *p->rows);
    p->rows[p->row_count++] = shared[0];
    for (size_t i = 0; i < p->syntax->option_count; i++)
        p->rows[p->row_count++] = (option_row){p->syntax->options[i], shared[0].heading, false};
    for (size_t i = 1; i < count; i++)
        p->rows[p->row_count++] = shared[i];
}

static const option_row *find_row(const parser *p, const char *name, size_t length) {
    for (size_t i = 0; i < p->row_count; i++) {
        const char *known = p->rows[i].option.name;
        if (strlen(known) == length && strncmp(known, name, length) == 0)
            return &p->rows[i];
    }
    return NULL;
}

/* "--name", "--name=value", "-D" or "-Dvalue". */
static const option_row *split_word(const parser *p, const char *word, const char **value) {
    if (word[1] != '-') {
        *value = word[2] ? word + 2 : NULL;
        return word[1] == 'j' ? find_row(p, "jobs", 4) : find_row(p, word + 1, 1);
    }
    const char *equals = strchr(word, '=');
    *value = equals ? equals + 1 : NULL;
    return find_row(p, word + 2, strcspn(word + 2, "="));
}

static void remember(parser *p, const option *which, const char *value) {
    fprintf(p->repeat, " %s%s", dashes(which), which->name);
    if (value) {
        char *quoted = shell_quote(value);
        fprintf(p->repeat, " %s", quoted);
        free(quoted);
    }
}

/* Takes the option at **words, and moves on to its value if that is the next word. */
static bool take_option(parser *p, char ***words, diag *error) {
    const char *word = **words, *value;
    const option_row *row = split_word(p, word, &value);
    if (!row)
        return diag_set(error, NULL, 0, "unknown option '%s'; `lc75sim %s --help` lists them", word,
                        p->syntax->name);
    const option *which = &row->option;
    if (value && !which->value)
        return diag_set(error, NULL, 0, "%s%s takes no value", dashes(which), which->name);
    if (!value && which->value) {
        const char *next = (*words)[1];
        if (!next || strncmp(next, "--", 2) == 0)
            return diag_set(error, NULL, 0, "%s needs a value: %s %s", word, word, which->value);
        value = *++*words;
    }
    diag wanted;
    if (!which->set(which->target, value, &wanted))
        return diag_set(error, NULL, 0, "%s%s '%s': expected %s", dashes(which), which->name, value,
                        wanted.text);
    if (row->repeats)
        remember(p, which, value);
    return true;
}

static bool take_operand(parser *p, const char *word, diag *error) {
    if (!p->syntax->operands)
        return diag_set(error, NULL, 0, "unexpected '%s': `lc75sim %s` takes only options", word,
                        p->syntax->name);
    argument_add(&p->settings->operands, word);
    return true;
}

/* It reads on past an error, because --out may follow and its old results must go. */
static void take_words(parser *p, char **words, diag *first_error) {
    bool options_ended = false;
    for (; *words; words++) {
        diag error;
        bool taken = true;
        if (options_ended || (*words)[0] != '-' || (*words)[1] == '\0')
            taken = take_operand(p, *words, &error);
        else if (strcmp(*words, "--") == 0)
            options_ended = true;
        else if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0)
            p->help = true;
        else
            taken = take_option(p, &words, &error);
        if (!taken && !p->failed)
            *first_error = error;
        p->failed |= !taken;
    }
}

static bool clear_results(run_settings *settings, diag *error) {
    static char usual[64];
    snprintf(usual, sizeof usual, "build/%s", settings->command);
    if (!settings->out)
        settings->out = usual;
    shard_id shard = {settings->shard, settings->shards};
    return results_clear(settings->out, shard, &settings->operands, error);
}

int options_parse(const command_syntax *syntax, int argc, char **argv, run_settings *settings) {
    parser p = {.syntax = syntax, .settings = settings};
    diag error;
    size_t repeat_size;
    gather_rows(&p);
    settings->command = syntax->name;
    p.repeat = text_stream(&settings->repeat_options, &repeat_size);
    take_words(&p, argv + (argc > 0), &error);
    fclose(p.repeat);
    if (p.help)
        print_help(&p);
    free(p.rows);
    if (p.help)
        return EXIT_PASSED;

    int status = OPTIONS_GO_ON;
    if (p.failed || !shared_options_finish(settings, &error))
        status = diag_report(&error);
    if ((syntax->shared & OPTIONS_CHECK) && !clear_results(settings, &error))
        status = diag_report(&error);
    return status;
}
