#include "compile/advice.h"

#include "compile/patterns.h"

/* The first that matches is given. */
static const struct {
    const char *symptom, *advice;
} known[] = {
    {"module: 'lc75sim_no_init_file'",
     "\n  The bundled altsyncram reads no init_file: give Altera's own model with --rtl, or infer "
     "the memory and fill it with $readmemh."},
    {"Cannot find file containing module",
     "\n  Give the module's source with --rtl or its folder with -I. For a vendor's block that is "
     "not "
     "bundled, give a model, or make the module beneath it the top with --top."},
    {"Cannot find include file", "\n  Name the folder that holds it with -I."},
    {"Define or directive not defined", "\n  Define it with -D, or name the file that does first."},
    {"Package/class '[^']*' not found|Importing from missing package",
     "\n  Name the package's file before those that use it."},
    {"Parameters from the command line were not found",
     "\n  -G sets a parameter of the top module, in its own letter case."},
    {"Parameter (pin )?not found.*from_vhdl|from_vhdl.*Parameter (pin )?not found",
     "\n  Each generic of a component must be a parameter of its Verilog module."},
    {"Parameter (pin )?not found",
     "\n  If the module is a VHDL entity, set its generics in a VHDL entity around it."},
    {"NOTIMING|NEEDTIMINGOPT", "\n  Only what can be synthesized is simulated: leave the test "
                               "bench out, or put `wait` and an "
                               "inner `@` behind `ifdef."},
    {"Interfaced port on top level",
     "\n  Name the interface's own file with --rtl, and write the port without a macro."},
    {"Unsupported.*tristate",
     "\n  Verilator cannot carry a z there: give that signal a net of its own, or show it on a "
     "value and an enable (dout_en, seg_en, com_en)."},
    {"cannot find resource library",
     "\n  Put that library's files in a -f list, after --work=NAME. Only altera_mf is bundled."},
    {"not found in library", "\n  Give the file that holds it with --rtl."},
    {"must not be unconstrained|is unconstrained",
     "\n  Give each port of the top a range, or put an entity around it that does."},
};

const char *advice_for(const char *messages) {
    for (size_t i = 0; i < G_N_ELEMENTS(known); i++) {
        g_auto(GStrv) found = pattern_find(messages, "%s", known[i].symptom);
        if (found)
            return known[i].advice;
    }
    return "";
}
