/* An asynchronous reset or set acts by its level, but Verilog describes it by an edge, and one that
 * is active from power-up has none. This gives it one, from the wrapper's `powered`. */
#ifndef COMPILE_POWER_RESETS_H
#define COMPILE_POWER_RESETS_H

/* The text with the same lines, to be freed, or NULL if it holds no such reset. */
char *power_resets(const char *verilog);

#endif
