/* Conformance: which state the key scan is in.
 *
 * A clone may start a little late and sample KI anywhere in a pulse, so one stimulus can have
 * several right outcomes. This follows the core's own KS6 and DO, and fails an outcome that no
 * such choice explains. A core that hides KS6 is followed by time alone. */
#ifndef CHECKER_KEY_SCAN_H
#define CHECKER_KEY_SCAN_H

#include "board/keypad.h"
#include "board/wiring.h"
#include "checker/key_pulses.h"
#include "checker/spec.h"

enum { KEY_KS6 = 0x20, KEY_KS_FIXED_IN_RESET = 0x23 };

typedef enum {
    SCAN_RESET,
    SCAN_STANDBY,
    SCAN_RUNNING,
    SCAN_REQUEST,
    SCAN_UNSPECIFIED /* until a reset, a request or a long quiet shows the state again */
} scan_state;

typedef struct {
    scan_state state;
    ps_t since; /* of the state; in a scan, its nominal start */
    ps_t drift; /* how far rescans that could not be seen may have moved that start */
    key_pulses pulses;
    bool unspecified_inputs;
    bool reset_in_scan, reset_in_request; /* what the core may be finishing as a reset begins */
    wiring board;
    ps_t board_since;
    ps_t sleep_settled; /* from then on a new scan must find the mode in force */
    bool mode_unsure;   /* the pins may yet pass through an earlier mode */

    keypad pad;
    uint32_t seen; /* what a pass would read now */
    ps_t seen_since;
    ps_t down_since, up_since; /* when `seen` last became non-zero, and zero */

    uint32_t may_be_1[2], may_be_0[2]; /* key data, by pass */
    uint32_t data, data_known;         /* KD1 to KD30 and SA */

    transfer_kind transfer;
    ps_t ce_changed;
    bool valid_read;
} key_scan;

void key_scan_start(key_scan *scan, const judge *j, const spec_tracker *spec, const lc75 *model);
void key_scan_keys(key_scan *scan, const judge *j, const keypad *pad);
/* CE or RES has changed. `clocks` is the count of CL rises in the transfer that ended. Returns how
 * long a clone may put off a mode that was written during a scan, or 0. */
ps_t key_scan_update(key_scan *scan, const judge *j, const spec_tracker *spec, const lc75 *model,
                     uint64_t clocks);
void key_scan_judge(key_scan *scan, judge *j, const lc75_outputs *pins);

/* Was a key down within the slack before now? */
bool key_scan_may_be_down(const key_scan *scan, const judge *j);
/* When a running scan may first decide. */
ps_t key_scan_earliest_end(const key_scan *scan, const judge *j);
/* The longest that a scan can take. */
ps_t key_scan_longest(const key_scan *scan, const judge *j);
/* Is it known when each KS pulse is due? */
bool key_scan_is_timed(const judge *j);

#endif
