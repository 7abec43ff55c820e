/* What the display pins must show for the data in the latches, in any phase of the frame. */
#ifndef CHECKER_VIEW_H
#define CHECKER_VIEW_H

#include "board/wiring.h"
#include "checker/judge.h"
#include "checker/spec.h"

typedef enum { VIEW_UNKNOWN, VIEW_BLANKED, VIEW_STOPPED, VIEW_RUNNING } view_state;

typedef struct {
    view_state state;
    wiring board;
    uint64_t lit[WIRING_MAX_ROWS], known[WIRING_MAX_ROWS]; /* segment pins, by COM or grid */
    uint64_t level, level_known;                           /* segment pins that do not alternate */
    lc75_bits display, display_known;
    bool any_bias; /* the one in force is waived */
    bool may_rest; /* the waveform is waived and the glass is dark, so one rail for all will do */
} view;

view view_of(const judge *j, const spec_tracker *spec, const lc75 *model);
/* The same, with the display data of another. */
view view_with_data(const judge *j, const view *v, const view *other);
bool view_equal(const view *a, const view *b);

/* The COMs at VSS or VLCD, where only the selected one should be. */
unsigned view_selected(unsigned rows, const lc75_outputs *pins);
/* Where an LCD frame is: twice the selected COM's index, plus 1 while that COM is at VLCD. */
enum { VIEW_NO_HALF = -1 };
int view_half(unsigned rows, const lc75_outputs *pins);

/* Gives the nearest pin levels that fit the view, and returns the pins that it has a say in. */
lc75_outputs view_expected(const judge *j, const view *v, const lc75_outputs *pins,
                           lc75_outputs *expected);
/* Are the COMs and the glass's segment pins all on one rail? */
bool view_rests(const judge *j, const view *v, const lc75_outputs *pins);
/* The cells of a core's `lit` output that do not fit the view. `known` gets those it has a say in.
 */
lc75_bits view_wrong_cells(const view *v, const lc75_bits *lit, lc75_bits *known);

#endif
