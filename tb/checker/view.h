/* What the display pins must show for the data in the latches, in any phase of the frame. */
#ifndef CHECKER_VIEW_H
#define CHECKER_VIEW_H

#include "board/wiring.h"
#include "checker/spec.h"

typedef enum { VIEW_UNKNOWN, VIEW_BLANKED, VIEW_STOPPED, VIEW_RUNNING } view_state;

typedef struct {
    view_state state;
    wiring board;
    uint64_t lit[WIRING_MAX_ROWS], known[WIRING_MAX_ROWS]; /* segment pins, by COM or grid */
    uint64_t level, level_known;                           /* segment pins that do not alternate */
    lc75_bits display, display_known;
} view;

view view_of(const spec_tracker *spec, const lc75 *model);
bool view_equal(const view *a, const view *b);

/* Where an LCD frame is: twice the selected COM's index, plus 1 while that COM is at VLCD. */
enum { VIEW_NO_HALF = -1 };
int view_half(unsigned rows, const lc75_outputs *pins);

/* Gives the nearest pin levels that fit the view, and returns the pins that it has a say in. */
lc75_outputs view_expected(const view *v, const lc75_outputs *pins, lc75_outputs *expected);
/* The rule that the pins under `bad` break. */
void view_rule(const view *v, const lc75_outputs *pins, const lc75_outputs *bad, char *rule,
               unsigned size);

#endif
