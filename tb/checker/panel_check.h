/* Conformance: the segment, COM and grid pins and the `display` and `lit` ports, at every moment.
 */
#ifndef CHECKER_PANEL_CHECK_H
#define CHECKER_PANEL_CHECK_H

#include "checker/lcd_timing.h"
#include "checker/port_edges.h"
#include "checker/vfd_timing.h"
#include "checker/view.h"

enum { PANEL_VIEWS = 64 };

typedef struct {
    bool has_display, has_lit;
    view current;
    /* Earlier views, which a core may still show for a while. */
    struct {
        view shown;
        ps_t ended;
    } past[PANEL_VIEWS];
    unsigned first, count;
    ps_t changed_at;
    uint64_t control;
    ps_t unsure_until; /* the core may be acting on old and new control data at once */
    ps_t blanked_by;   /* until then, it may still be on its way between earlier views */

    /* Wrong levels on the glass, since the half or the digit began. */
    ps_t stray, stray_since;
    check_failure first_stray;

    /* Earlier data that has outstayed its slot. Only a look at a later frame tells whether the new
     * data was late or lost, so a bench that can should hold its inputs until `awaited`. */
    ps_t late_since, awaited;

    port_edges ports;
    lcd_timing lcd;
    vfd_timing vfd;
} panel_check;

void panel_check_start(panel_check *panel, const judge *j, const spec_tracker *spec,
                       const lc75 *model);
/* The latches or the control pin may have changed. New control data may wait `may_wait` to act. */
void panel_check_update(panel_check *panel, const judge *j, const spec_tracker *spec,
                        const lc75 *model, ps_t may_wait);
void panel_check_judge(panel_check *panel, judge *j, const dut *core);

/* The display pins as they should be now, in the core's phase. Returns those that are specified. */
lc75_outputs panel_check_expected(const panel_check *panel, judge *j, const lc75_outputs *pins,
                                  lc75_outputs *expected);

/* From this time on, a correct core draws nothing but the current view, or is `awaited`. */
ps_t panel_check_settled(const panel_check *panel, const judge *j);
/* The same for a core that takes new data only once a frame. */
ps_t panel_check_latest(const panel_check *panel, const judge *j);
/* The core's frame, or 0 if it has yet to be measured. */
ps_t panel_check_frame(const panel_check *panel, const judge *j);

#endif
