/* A user's sources, from the options and from -f lists. Paths stay as the user gave them. */
#ifndef COMPILE_SOURCES_H
#define COMPILE_SOURCES_H

#include "compile/request.h"
#include "system/string_list.h"
#include "util/diag.h"

typedef struct {
    GPtrArray *verilog;
    GPtrArray *vhdl;       /* files, and "--work=NAME" before those of another library */
    GPtrArray *libraries;  /* -v: files whose modules are used only where they are instantiated */
    GPtrArray *includes;   /* searched for included files and for missing modules */
    GPtrArray *extensions; /* +libext+ */
    GPtrArray *defines, *parameters;
    char *top;
} sources;

sources sources_new(void);
/* Call sources_free whatever it returns. */
bool sources_gather(const core_request *request, sources *out, diag *error);
void sources_free(sources *all);
/* The named Verilog files in one text, without their comments, to be freed. */
char *sources_verilog_text(const sources *all);

/* Searched last for a missing module. For paths_data. */
#define VENDOR_MODELS "tb/dut/vendor"

/* Where an item was written, for errors. `file` is NULL for the command line. */
typedef struct {
    const char *file;
    unsigned long line;
    diag *error;
} origin;

bool sources_add_file(sources *all, const char *path, origin from);
bool sources_add_define(sources *all, const char *define, origin from);
bool sources_add_parameter(sources *all, const char *parameter, origin from);
bool sources_add_list(sources *all, const char *path, diag *error);

/* The value that Verilator's -G gives to `text`, as Verilog, to be freed. What Verilator would
 * refuse is a string. */
char *parameter_value(const char *text);

#endif
