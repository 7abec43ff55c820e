/* The C side of lc75_pkg.sv, whose imports these are. */
#ifndef DPI_LC75_DPI_H
#define DPI_LC75_DPI_H

#include <stdint.h>

/* The standard's svLogicVecVal, so that no simulator's header is needed. `bval` marks X and Z. */
typedef struct {
    uint32_t aval, bval;
} lc75_dpi_logic;

/* The words of an lc75_outputs_t and of an lc75_display_t. */
enum { LC75_DPI_OUTPUT_WORDS = 6, LC75_DPI_DISPLAY_WORDS = 16 };

/* NULL if there is no such chip. */
void *lc75_dpi_model_new(const char *chip);
void lc75_dpi_model_free(void *model);
void lc75_dpi_model_set_pins(void *model, unsigned pins);
void lc75_dpi_model_advance(void *model, unsigned long long ticks);
void lc75_dpi_model_outputs(void *model, uint32_t *outputs, uint32_t *known);
void lc75_dpi_model_display(void *model, uint32_t *display, uint32_t *known);

unsigned lc75_dpi_key_matrix(unsigned keys, unsigned ks, uint8_t diodes);

/* Never NULL: bad settings make the first clock fail. An `osc_hz` of 0 is the chip's typical. */
void *lc75_dpi_checker_new(const char *chip, uint8_t exact, int min_latency, int max_latency,
                           int clock_hz, int osc_hz, uint8_t diodes);
void lc75_dpi_checker_free(void *checker);
/* At each rising edge, with the values from just before it. Returns 0 from the first failure on. */
uint8_t lc75_dpi_checker_clock(void *checker, uint8_t rst, uint8_t osc_en, unsigned pins,
                               unsigned keys, const lc75_dpi_logic *outputs);
/* The failure, or "". */
const char *lc75_dpi_checker_message(void *checker);
/* What every user of this chip must be told, or "". */
const char *lc75_dpi_checker_caveat(void *checker);
unsigned long long lc75_dpi_checker_compared(void *checker);
/* The part of the display's time on, from 0 to 1, for which the stimulus left it unspecified. */
double lc75_dpi_checker_unjudged(void *checker);

#endif
