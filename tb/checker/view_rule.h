/* The words for what a view demands. */
#ifndef CHECKER_VIEW_RULE_H
#define CHECKER_VIEW_RULE_H

#include "checker/view.h"

/* The rule that the pins under `bad` break. */
rule_text view_rule(const view *v, const lc75_outputs *pins, const lc75_outputs *bad);
/* Why a cell is lit or dark. */
rule_text view_cell_rule(const view *v);

#endif
