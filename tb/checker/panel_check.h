/* Conformance: the segment, COM and grid pins and the `display` port, at every moment. */
#ifndef CHECKER_PANEL_CHECK_H
#define CHECKER_PANEL_CHECK_H

#include "checker/lcd_timing.h"
#include "checker/vfd_timing.h"
#include "checker/view.h"

enum { PANEL_VIEWS = 64 };

typedef struct {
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

    lcd_timing lcd;
    vfd_timing vfd;
} panel_check;

void panel_check_start(panel_check *panel, const judge *j, const spec_tracker *spec,
                       const lc75 *model);
/* The latches or the control pin may have changed. New control data may wait `may_wait` to act. */
void panel_check_update(panel_check *panel, const judge *j, const spec_tracker *spec,
                        const lc75 *model, ps_t may_wait);
void panel_check_judge(panel_check *panel, judge *j, const dut *core);

/* From this time on, a correct core draws nothing but the current view. */
ps_t panel_check_settled(const panel_check *panel, const judge *j);
/* The core's frame, or 0 if it has yet to be measured. */
ps_t panel_check_frame(const panel_check *panel, const judge *j);

#endif
