/* Wires the stimulus, the key matrix, the model, the core and the checker together. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include "sim/state.h"

/* CL and DI never move a counter. */
enum { BOARD_TIMED_PINS = LC75_CE | LC75_INH_N | LC75_KI };

void board_power_up(sim_state *sim, unsigned pins);
void board_set_pins(sim_state *sim, unsigned pins);
void board_set_keypad(sim_state *sim, keypad pad);
/* After edges that made the LC75_CHANGED_* changes in the core, or when a checker is due. */
void board_react(sim_state *sim, unsigned changed);

void board_advance_model(sim_state *sim);
static inline void board_sync_model(sim_state *sim) {
    if (sim->model_tick != sim->clock.tick)
        board_advance_model(sim);
}

void board_show_moment(sim_state *sim);
static inline void board_notify(sim_state *sim) {
    if (sim->config->observer)
        board_show_moment(sim);
}

#endif
