/* Joins the changes of the core's own signals to those of the pins. */
#ifndef WAVE_MERGE_H
#define WAVE_MERGE_H

#include <glib.h>
#include <stdio.h>

/* Both are lines of a VCD that open with a time: a stream, and a probe's pieces. */
void merge_changes(FILE *to, FILE *pins, const GQueue *pieces);

#endif
