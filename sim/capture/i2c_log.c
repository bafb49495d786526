/* Decoded I2C logs and tables. They have bytes but no edges, so the edges are made up: a legal
 * 400 kHz bus, with each row at its own time unless the one before is still being sent. Logs of
 * other buses are not read. */
#include "sim/capture/i2c_log.h"

#include "sim/capture/reader.h"
#include "sim/quantity.h"

enum { SCL, SDA };
enum { EVENT_CHANGES = 48 }; /* at most: an answer, a stop, a start and a byte */

#define HOLD_PS (500 * PS_PER_NS)   /* from SCL's fall to SDA's change */
#define PHASE_PS (1000 * PS_PER_NS) /* from there to SCL's rise, and from there to its fall */
#define FREE_PS (5 * PS_PER_US)

struct log {
    struct log_parser parser;
    bool wide_addresses; /* they include the R/W bit */
    wide_int zero_ps;
    int64_t line_ps;
    int next_event;

    struct change *out;
    int64_t time_ps;
    bool begun, busy, started, answer_due; /* `started`: and no address has followed yet */
    bool levels[2];
};

static void drive(struct log *log, int64_t after_ps, int channel, bool level)
{
    log->time_ps += after_ps;
    if (log->levels[channel] != level)
        *log->out++ = (struct change){log->time_ps, channel, level};
    log->levels[channel] = level;
}

static void send_bit(struct log *log, bool bit)
{
    drive(log, HOLD_PS, SDA, bit);
    drive(log, PHASE_PS, SCL, true);
    drive(log, PHASE_PS, SCL, false);
}

static void send_answer(struct log *log, bool ack)
{
    if (log->answer_due)
        send_bit(log, !ack);
    log->answer_due = false;
}

static void send_stop(struct log *log)
{
    if (!log->busy)
        return;
    drive(log, HOLD_PS, SDA, false);
    drive(log, PHASE_PS, SCL, true);
    drive(log, PHASE_PS, SDA, true);
    log->time_ps += FREE_PS;
    log->busy = log->started = false;
}

static void send_start(struct log *log)
{
    log->time_ps = max_i64(log->time_ps, log->line_ps);
    if (log->busy) {
        drive(log, HOLD_PS, SDA, true);
        drive(log, PHASE_PS, SCL, true);
    }
    drive(log, log->busy ? PHASE_PS : 0, SDA, false);
    drive(log, PHASE_PS, SCL, false);
    log->busy = log->started = true;
}

static void send_byte(struct log *log, unsigned byte)
{
    log->time_ps = max_i64(log->time_ps, log->line_ps);
    for (int bit = 7; bit >= 0; bit--)
        send_bit(log, byte >> bit & 1);
    log->started = false;
    log->answer_due = true;
}

static void send_event(struct log *log, struct log_event event)
{
    if (!log->begun) {
        int64_t start_ps = min_i64(0, log->line_ps - FREE_PS);
        *log->out++ = (struct change){start_ps, SCL, LEVEL_HIGH};
        *log->out++ = (struct change){start_ps, SDA, LEVEL_HIGH};
        log->levels[SCL] = log->levels[SDA] = log->begun = true;
        log->time_ps = start_ps + FREE_PS;
    }
    send_answer(log, event.kind != LOG_ANSWER || event.value);
    if (event.kind == LOG_START) {
        send_start(log);
    } else if (event.kind == LOG_STOP) {
        send_stop(log);
    } else if (event.kind == LOG_ADDRESS) {
        if (!log->started) {
            send_stop(log);
            send_start(log);
        }
        send_byte(log, (log->wide_addresses ? event.value & ~1U : event.value * 2U) | event.read);
    } else if (event.kind == LOG_DATA && log->busy && !log->started) {
        send_byte(log, event.value); /* those of a transfer whose start was missed are dropped */
    }
}

static bool take_line(struct reader *reader, struct error *error)
{
    struct log *log = reader->state;
    struct log_parser *parser = &log->parser;
    struct error cause;
    log->next_event = 0;
    if (!log_parse_line(parser, reader->source->at, &cause))
        return FAIL_AT_LINE(reader, error, "%s", cause.message);
    for (int i = 0; i < parser->event_count; i++)
        if (parser->events[i].kind == LOG_ADDRESS && parser->events[i].value > 0x7F &&
            !log->wide_addresses)
            return FAIL_AT_LINE(reader, error,
                                "the address 0x%02X has 8 bits, and those before had 7; export the "
                                "log again",
                                parser->events[i].value);
    if (parser->event_count > 0 && parser->time_ps != NO_TIME) {
        if (!log->begun && parser->time_ps > TIME_LIMIT_PS)
            log->zero_ps = FREE_PS - parser->time_ps; /* a date */
        wide_int time = parser->time_ps + log->zero_ps;
        if (!time_in_range(time - PS_PER_S) || !time_in_range(time + PS_PER_S))
            return FAIL_AT_LINE(reader, error, "the time is " TIME_RANGE_TEXT "; check its unit");
        if (log->begun && time < log->line_ps)
            return FAIL_AT_LINE(reader, error,
                                "time runs backwards, from %s to %s; sort the rows by time",
                                time_text(log->line_ps).s, time_text((int64_t)time).s);
        log->line_ps = (int64_t)time;
    }
    if (log->time_ps > TIME_LIMIT_PS - PS_PER_S)
        return FAIL_AT_LINE(reader, error, "the time is " TIME_RANGE_TEXT "; check its unit");
    reader->source->at = parser->row.next_line;
    return true;
}

static bool read_log(struct reader *reader, struct change *changes, size_t *count,
                     struct error *error)
{
    struct log *log = reader->state;
    struct source *source = reader->source;
    log->out = changes;
    while (!reader->finished && log->out < changes + READ_BATCH - EVENT_CHANGES) {
        if (log->next_event < log->parser.event_count) {
            send_event(log, log->parser.events[log->next_event++]);
            continue;
        }
        if (source->at >= source->whole && !source_lines(source, false, error))
            return false;
        if (source->at == source->whole)
            reader->finished = true;
        else if (take_line(reader, error))
            continue;
        else if (source_on_open_line(source))
            reader_cut(reader, log->time_ps, "its last row is incomplete");
        else
            return false;
        send_answer(log, true);
        send_stop(log);
    }
    *count = (size_t)(log->out - changes);
    reader->end_ps = log->time_ps;
    return true;
}

/* The addresses seen in the window, by value: which were written, read and acknowledged. */
enum { WRITTEN = 1, READ = 2, ANSWERED = 4 };

/* Analysers show 7 bits or 8, by version and setting, and do not say which. */
static bool addresses_are_wide(const uint8_t seen[256], bool by_default)
{
    bool paired = false;
    for (int value = 255; value >= 0; value--) {
        if (seen[value] && value > 0x7F)
            return true;
        if (seen[value] & (value % 2 ? WRITTEN : READ))
            return false;
        /* No device answers to 0x78 or more in 7 bits: those are reserved. */
        paired |= (value % 2 && seen[value] && seen[value - 1]) ||
                  (value >= 0x78 && (seen[value] & ANSWERED));
    }
    return paired || by_default;
}

/* Reads the window once for what the log does not state. Returns the number of addresses. */
static int preview(struct log *log, const char *line, const char *end)
{
    struct log_parser *parser = &log->parser;
    uint8_t seen[256] = {0};
    int count = 0, address = -1;
    for (struct error ignored; line < end; line = line_after(line)) {
        count += !log_parse_line(parser, line, &ignored); /* the real reading will say why */
        for (int i = 0; i < parser->event_count; i++) {
            struct log_event event = parser->events[i];
            if (address >= 0 && (event.kind != LOG_ANSWER || event.value))
                seen[address] |= event.kind == LOG_ANSWER || event.kind == LOG_DATA ? ANSWERED : 0;
            address = event.kind == LOG_ADDRESS ? event.value : -1;
            if (address >= 0)
                seen[address] |= event.read ? READ : WRITTEN;
            count += address >= 0;
        }
    }
    bool usually_wide = parser->dialect == LOG_RESULTS ||
                        (parser->dialect == LOG_PACKETS && parser->columns[LOG_ACK] < 0);
    log->wide_addresses = addresses_are_wide(seen, usually_wide);
    parser->in_packet = false;
    parser->event_count = 0;
    return count;
}

static bool open_log(struct reader *reader, struct error *error)
{
    struct log *log = reader->state;
    struct source *source = reader->source;
    source->at = log_find(&log->parser, source->at, source->whole);
    if (preview(log, source->at, source->whole) == 0 && source->ended)
        return FAIL_IN_FILE(reader, error,
                            "the decoded log has no I2C transfer; for another bus, export the raw "
                            "channels as CSV or VCD");
    reader->decoded = true;
    reader->sample_millihz = 0;
    return reader_add_channel(reader, "SCL", false, error) &&
           reader_add_channel(reader, "SDA", false, error);
}

static bool recognise(const struct reader *reader)
{
    struct log_parser parser = {0};
    const struct source *source = reader->source;
    return source_is_text(source) && log_find(&parser, source->at, source->whole);
}

const struct format i2c_log_format = {
    "decoded I2C log", sizeof(struct log), recognise, open_log, read_log, NULL,
};
