/* libsegsim: a simulated LCD driver to link your firmware against.
 *
 * A function that returns int gives SEGSIM_ERROR on failure, and one that returns a pointer NULL;
 * segsim_error then says why. Every function takes a NULL board as a failure. A string that is
 * returned belongs to the board, and lasts until the same function is next called on it.
 *
 * The library never prints or exits. Boards share nothing, so each thread may have its own. */
#ifndef SEGSIM_BOARD_H
#define SEGSIM_BOARD_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct segsim_board segsim_board;

enum { SEGSIM_OK = 0, SEGSIM_ERROR = -1, SEGSIM_NAK = -2 };

typedef enum {
    SEGSIM_CS = 0,
    SEGSIM_WR = 1,
    SEGSIM_RD = 2,
    SEGSIM_DATA = 3,
    SEGSIM_SCL = 4,
    SEGSIM_SDA = 5,
    SEGSIM_OSCI = 6,
    SEGSIM_VDD = 7, /* 0 switches the supply off */
    SEGSIM_IRQ = 8, /* this and the rest are outputs */
    SEGSIM_BZ = 9,
    SEGSIM_BZ_N = 10
} segsim_pin;

/* Such as "0.1.0". */
const char *segsim_version(void);

/* Makes a board with a part such as "vk0256", in its reset state at time 0. `options` is NULL, or
 * settings with blanks between them:
 *
 *     vdd=3.3V  vlcd=3V  osc=typ|min|max|30kHz  osci=32.768kHz  pin-cost=125ns
 *     limits=datasheet|strict  quirk=NAME=VALUE  running
 *
 * pin-cost is the time that each call on a pin takes, as on your MCU; 10 ns unless given.
 * On failure the reason goes to `message`, which may be NULL. */
segsim_board *segsim_open(const char *part, const char *options, char *message, size_t size);

/* Changes settings of the first line above in mid-run. "vdd=0" switches the supply off. */
int segsim_configure(segsim_board *board, const char *options);

/* Also finishes a VCD that is being recorded. */
void segsim_close(segsim_board *board);

/* The latest failure, or "" if there has been none. Success does not clear it, so one look at the
 * end of a test covers every call that a HAL did not check. */
const char *segsim_error(const segsim_board *board);

/* Drives a pin push-pull. For open drain, as I2C needs, release it for a 1. */
int segsim_set_pin(segsim_board *board, segsim_pin pin, int level);
int segsim_release_pin(segsim_board *board, segsim_pin pin);

/* The level on the net: 0 or 1. */
int segsim_read_pin(segsim_board *board, segsim_pin pin);

/* Advances simulated time, which is limited to 100 days. */
int segsim_wait_ns(segsim_board *board, int64_t ns);
int64_t segsim_now_ns(const segsim_board *board);

/* Shifts bytes out on /WR and DATA as an SPI peripheral in mode 3 does, high bit first. /CS is
 * yours to drive. */
int segsim_spi_write(segsim_board *board, const uint8_t *bytes, size_t count, uint32_t clock_hz);

/* A whole transfer, START to STOP, with a 7-bit address. SEGSIM_NAK if it is not acknowledged. */
int segsim_i2c_write(segsim_board *board, unsigned address, const uint8_t *bytes, size_t count,
                     uint32_t clock_hz);
int segsim_i2c_read(segsim_board *board, unsigned address, uint8_t *bytes, size_t count,
                    uint32_t clock_hz);

/* Called at each edge of /IRQ with its new level, from inside whichever call is letting time pass.
 * Like an interrupt handler it may use the board, but not close it, and is not itself interrupted.
 * NULL removes it. */
typedef void segsim_irq_handler(void *context, int level);
int segsim_on_irq(segsim_board *board, segsim_irq_handler *handler, void *context);

/* A hex digit for each address that has pins, the lowest first; '-' for one never written. */
const char *segsim_ram(segsim_board *board);

/* How many findings the run so far has. `what` is a code such as "timing"; or "error", "warning"
 * or "note", for those at least so severe. Repeats of one finding count once. */
int segsim_count_findings(segsim_board *board, const char *what);

/* "error timing: /WR is high for ...", the most severe first. NULL after the last. */
const char *segsim_finding(segsim_board *board, int index);

typedef enum {
    SEGSIM_MEASURED = 0,   /* how many times */
    SEGSIM_VIOLATIONS = 1, /* how many of them broke the limit */
    SEGSIM_LIMIT_NS = 2,
    SEGSIM_WORST_NS = 3, /* this and the next fail if nothing was measured */
    SEGSIM_WORST_AT_NS = 4
} segsim_figure;

/* One figure from a row of the timing table, such as "wr_high". */
int segsim_timing(segsim_board *board, const char *name, segsim_figure figure, double *value);

/* Records every pin from now on. The file appears when the recording stops: with a NULL `path`,
 * with another recording, or on closing. */
int segsim_record_vcd(segsim_board *board, const char *path);

#ifdef __cplusplus
}
#endif

#endif
