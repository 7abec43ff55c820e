#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "lc75.h"
#include "util/base.h"
#include "util/diag.h"

typedef struct {
    const char *name, *summary;
    int (*run)(int argc, char **argv);
} command;

static const command commands[] = {
    {"check", "judge a core in full: the suite, sweeps and soaks, and random traffic", cmd_check},
    {"run", "take a quick look: play vectors, or the bundled suite if none is given", cmd_run},
    {"random", "check a core with seeded random traffic, and shrink what fails", cmd_random},
    {"map", "write a first pin map for a core with other port names", cmd_map},
    {"replay", "decode a captured bus, show the panel, and check a core against it", cmd_replay},
};

static void print_help(FILE *to) {
    fputs("Usage: lc75sim COMMAND [OPTION ...]\n\n"
          "Checks that RTL behaves like a Sanyo display driver, and shows where it first does\n"
          "not.\n\nChips:\n ",
          to);
    for (lc75_id id = 0; id < LC75_CHIP_COUNT; id++)
        fprintf(to, " %s", lc75_chip_get(id)->name);
    fputs("\n\nCommands:\n", to);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(to, "  %-8s %s\n", commands[i].name, commands[i].summary);
    fputs("\n`lc75sim COMMAND --help` lists a command's options; --version gives the version.\n"
          "The exit status is 0 for a pass, 1 if a check failed and 2 if it could not check.\n\n"
          "Environment:\n"
          "  LC75SIM_CACHE         the folder for builds of your core (default\n"
          "                        $XDG_CACHE_HOME/lc75sim, or ~/.cache/lc75sim)\n"
          "  LC75SIM_CORE_SIGNALS  the default of --core-signals\n"
          "  LC75SIM_DATA          the folder of the bundled vectors and rtl, if it is not\n"
          "                        beside the program\n"
          "  VERILATOR, GHDL, CXX  the tools that build your core\n"
          "  NO_COLOR              turns off colour on a terminal\n\n"
          "Example:\n"
          "  lc75sim check --chip lc75884 --rtl my_core.v --top my_core\n",
          to);
}

static const command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(commands[i].name, name) == 0)
            return &commands[i];
    return NULL;
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return EXIT_UNCHECKED;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("lc75sim " LC75_VERSION);
        return EXIT_PASSED;
    }
    bool help = !strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help");
    if (help && argc == 2) {
        print_help(stdout);
        return EXIT_PASSED;
    }
    const char *name = argv[help ? 2 : 1];
    const command *chosen = find_command(name);
    if (!chosen) {
        diag error;
        diag_set(&error, NULL, 0, "unknown command '%s'; `lc75sim --help` lists them", name);
        return diag_report(&error);
    }
    return help ? chosen->run(2, (char *[]){argv[2], "--help", NULL})
                : chosen->run(argc - 1, argv + 1);
}

int main(int argc, char **argv) {
    int status = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fputs("lc75sim: error: cannot write to standard output\n", stderr);
        return EXIT_UNCHECKED;
    }
    return status;
}
