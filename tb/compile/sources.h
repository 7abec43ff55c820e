/* A user's sources, from the options and from -f lists. Paths stay as the user gave them. */
#ifndef COMPILE_SOURCES_H
#define COMPILE_SOURCES_H

#include "compile/user_core.h"
#include "system/string_list.h"

typedef struct {
    string_list verilog;
    string_list vhdl;       /* files, and "--work=NAME" before those of another library */
    string_list libraries;  /* -v: files whose modules are used only where they are instantiated */
    string_list includes;   /* searched for included files and for missing modules */
    string_list extensions; /* +libext+ */
    string_list defines, parameters;
    char *top;
} sources;

bool sources_gather(const core_request *request, sources *out, diag *error);
void sources_free(sources *all);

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

#endif
