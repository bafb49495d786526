/* A board with a bus master on it, for tests. */
#ifndef SEGSIM_TESTS_SUPPORT_RIG_H
#define SEGSIM_TESTS_SUPPORT_RIG_H

#include "chips/diagnosis.h"
#include "chips/outputs.h"
#include "chips/trace.h"

struct rig {
    struct board board;
    struct host host;
    struct trace trace;
    FILE *stream;
};

struct board_config rig_config(const char *part);

/* There is one rig: each of these starts it afresh. */
struct rig *rig_with(const struct board_config *config);
struct rig *rig_open(const char *part);
struct rig *rig_with_quirk(const char *part, const char *quirk);

/* After a wait, sets all inputs at once: these PIN_BITs low, the rest high. */
void rig_step(struct rig *rig, unsigned low, int64_t after_ps);

/* One 3-wire frame of these 0s and 1s; other characters are skipped. */
void rig_bits(struct rig *rig, const char *bits);

/* Hex bytes, "01 03": chained commands on 3-wire, or one write transfer on I2C. */
void rig_send(struct rig *rig, const char *hex);

/* Nibbles as in the JSON, on either bus. On I2C their number must be even. */
void rig_write(struct rig *rig, int address, const char *nibbles);
const char *rig_read(struct rig *rig, int address, int count);
void rig_fill(struct rig *rig, char nibble);

/* The usual start-up: RAM cleared but for one bit, 1/4 duty if there is a choice, display on. */
void rig_light(struct rig *rig);

const char *rig_ram(const struct rig *rig);

/* The messages of every finding with this code, or NULL. */
const char *rig_finding(const struct rig *rig, enum finding_code code);

/* The codes of all findings at least this severe, joined by blanks. */
const char *rig_codes(const struct rig *rig, enum severity least);

/* Records the pins from now on, as a VCD in the scratch folder. */
void rig_record(struct rig *rig, const char *name);
void rig_save(struct rig *rig);

#endif
