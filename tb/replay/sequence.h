/* The mistakes that show only across transfers: in setting the chip up, and in updating it. */
#ifndef REPLAY_SEQUENCE_H
#define REPLAY_SEQUENCE_H

#include "replay/rules.h"
#include "replay/shadow.h"

typedef struct {
    warning_sink *sink;
    shadow chip;
    uint64_t transfers;
    unsigned frames_seen;
    ps_t enabled_at;      /* the control pin's last rise, or the start */
    bool display_settled; /* nothing more to say about enabling it */
    bool ever_running;    /* out of reset */
    bool doubted;         /* a transfer that may have been a frame is in doubt */
    bool first_frame_sent;
    unsigned next_in_update;
    ps_t update_start;
} sequence_check;

void sequence_start(sequence_check *check, const decoder *d, warning_sink *sink);
void sequence_follow(sequence_check *check, const decoder *d);
void sequence_finish(const sequence_check *check, const bus *lines);

#endif
