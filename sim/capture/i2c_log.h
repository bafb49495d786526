/* What the parts of the reader of decoded I2C logs share: i2c_log_lines.c turns lines into events,
 * and i2c_log.c turns events into edges. */
#ifndef SEGSIM_SIM_CAPTURE_I2C_LOG_H
#define SEGSIM_SIM_CAPTURE_I2C_LOG_H

#include "sim/capture/cells.h"
#include "sim/capture/source.h"

enum { LINE_EVENT_LIMIT = 4096 };

#define NO_TIME (-(wide_int)TIME_NEVER)

enum log_event_kind {
    LOG_START, /* or a repeated one */
    LOG_ADDRESS,
    LOG_DATA,
    LOG_ANSWER, /* to the byte before; a byte without one was acknowledged */
    LOG_STOP,
};

struct log_event {
    enum log_event_kind kind;
    uint8_t value; /* an address is as the log has it, of 7 bits or 8; an answer is 1 for ACK */
    bool read;
};

enum log_dialect {
    LOG_PACKETS,     /* Saleae's and Kingst's tables: a row per data byte, or per transfer */
    LOG_FRAMES,      /* Logic 2's data table: a row per start, address, byte and stop */
    LOG_RESULTS,     /* Logic 1's list: "Setup Write to [0x7C] + ACK" */
    LOG_TRANSFERS,   /* Logic 2's terminal: "write to 0x3E ack data: 0x80 0x5D" */
    LOG_ANNOTATIONS, /* sigrok's and DSView's decoder: "Address write: 3E" */
};

enum log_column {
    LOG_TIME,
    LOG_PACKET,
    LOG_TYPE,
    LOG_ADDRESS_COLUMN,
    LOG_DATA_COLUMN,
    LOG_DIRECTION,
    LOG_ACK,
    LOG_RESULT,
    LOG_COLUMN_COUNT,
};

struct log_parser {
    enum log_dialect dialect;
    char separator;
    int columns[LOG_COLUMN_COUNT]; /* -1 where there is none */
    int exponent;                  /* of ten, from the time's unit to picoseconds */
    bool numbers; /* a byte has been seen as a number, so a stray letter is no character */
    bool ascii;   /* bytes are shown as characters, so "5" is 0x35 */

    /* A table of packets repeats the address on each row, and marks no start. */
    bool in_packet, packets_numbered;
    struct log_event address;
    uint64_t packet;
    wide_int last_ps, shortest_gap_ps;

    wide_int time_ps; /* of the line, or NO_TIME */
    int event_count;
    struct log_event events[LINE_EVENT_LIMIT];
    struct row row;
};

/* Sets up the parser if the window holds a log, and returns its first line after the header. */
const char *log_find(struct log_parser *parser, const char *start, const char *end);

/* Replaces the parser's events with the line's; a note typed between the rows has none. The error
 * has no place. */
bool log_parse_line(struct log_parser *parser, const char *line, struct error *error);

#endif
