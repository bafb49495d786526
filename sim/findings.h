/* Findings: what a run has to tell its user. Repeats fold, so memory stays flat. */
#ifndef SEGSIM_SIM_FINDINGS_H
#define SEGSIM_SIM_FINDINGS_H

#include "sim/error.h"

enum severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR };

enum finding_code {
    FINDING_TIMING,
    FINDING_NO_FRAMES,
    FINDING_NO_START,
    FINDING_WRONG_ADDRESS,
    FINDING_INVALID_ID,
    FINDING_CONTENTION,
    FINDING_NO_CLOCK,
    FINDING_SUPPLY_RANGE,
    FINDING_INPUT_LEVEL,
    FINDING_POWER_ON_WAIT,
    FINDING_TIMING_TYPICAL,
    FINDING_DISPLAY_NEVER_ON,
    FINDING_BIAS_NOT_SET,
    FINDING_RAM_UNINITIALISED,
    FINDING_PARTIAL_FRAME,
    FINDING_UNKNOWN_COMMAND,
    FINDING_UNDOCUMENTED,
    FINDING_TEST_MODE,
    FINDING_READ_MISMATCH,
    FINDING_ACK_MISMATCH,
    FINDING_UNMAPPED_LIT,
    FINDING_UNKNOWN_GLYPH,
    FINDING_UNDRIVEN_COM,
    FINDING_LOW_CONTRAST,
    FINDING_GHOSTING,
    FINDING_CAPTURE_CUT,
    FINDING_CAPTURE_ROUNDED,
    FINDING_TIMING_UNCERTAIN,
    FINDING_ADDRESS_NO_PIN,
    FINDING_HARMLESS_COMMAND,
    FINDING_WDT_TIMEOUT,
    FINDING_CODE_COUNT,
};

enum { FINDING_MESSAGE_SIZE = 480, FINDINGS_CAPACITY = 64 };

struct finding {
    enum finding_code code;
    int variant; /* tells apart the causes of one code; each has its own record */
    int64_t first_ps;
    int64_t count;
    char message[FINDING_MESSAGE_SIZE]; /* of the first: what happened and the likely fix */
};

/* Plain data; all zeros is empty. */
struct findings {
    int count;
    struct finding items[FINDINGS_CAPACITY];
};

/* Counts a repeat and returns true if the code and variant have a record already. Lets a caller
 * skip the work of composing a message. */
bool findings_repeat(struct findings *findings, enum finding_code code, int variant);

/* Counts one occurrence, formatting the message only for the first. Every code always finds room:
 * when the table is nearly full, a new variant folds into its code's first record. */
struct finding *findings_add(struct findings *findings, enum finding_code code, int variant,
                             int64_t time_ps, const char *format, ...) PRINTF_LIKE(5, 6);

void findings_merge(struct findings *into, const struct findings *from);

/* Errors first, then by time. */
void findings_sort(struct findings *findings);

/* Occurrences of a code, over all its variants. */
int64_t findings_count(const struct findings *findings, enum finding_code code);

const char *finding_code_name(enum finding_code code);
enum severity finding_severity(enum finding_code code);
const char *severity_name(enum severity severity);
bool finding_code_parse(const char *name, enum finding_code *code, struct error *error);

#endif
