/* What to change when a tool cannot build a core. */
#ifndef COMPILE_ADVICE_H
#define COMPILE_ADVICE_H

/* A line to follow the error, chosen by the tool's messages, or "". */
const char *advice_for(const char *messages);

#endif
