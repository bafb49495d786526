/* The ways in which analysers write down I2C traffic. */
#include <stdlib.h>

#include "sim/capture/i2c_log.h"

enum { HEADER_LINES = 40, WORD_SIZE = 40 };

static bool find_columns(struct log_parser *parser, const char *line, char separator)
{
    static const char *const headings[LOG_COLUMN_COUNT] = {
        [LOG_TIME] = "time|start_time",
        [LOG_PACKET] = "packet id",
        [LOG_TYPE] = "type",
        [LOG_ADDRESS_COLUMN] = "address",
        [LOG_DATA_COLUMN] = "data",
        [LOG_DIRECTION] = "read/write|read",
        [LOG_ACK] = "ack/nak|ack",
        [LOG_RESULT] = "decoded protocol result",
    };
    int *columns = parser->columns;
    row_split(&parser->row, line, separator);
    parser->separator = separator;
    parser->exponent = 12;
    for (int kind = 0; kind < LOG_COLUMN_COUNT; kind++) {
        columns[kind] = -1;
        for (int i = (int)min_i64(parser->row.filled, COLUMN_LIMIT); i-- > 0;) {
            struct cell cell = parser->row.cells[i];
            struct cell stem = {cell.text, 4, '.'};
            if (cell_is(cell, headings[kind]) ||
                (kind == LOG_TIME && cell.length > 4 && cell_is(stem, "time") &&
                 cell_time_unit(cell, &parser->exponent)))
                columns[kind] = i;
        }
    }
    if (columns[LOG_TIME] < 0)
        return false;
    bool table = columns[LOG_ADDRESS_COLUMN] >= 0 && columns[LOG_DIRECTION] >= 0 &&
                 columns[LOG_DATA_COLUMN] >= 0;
    if (columns[LOG_RESULT] >= 0)
        parser->dialect = LOG_RESULTS;
    else if (table && columns[LOG_TYPE] >= 0)
        parser->dialect = LOG_FRAMES;
    else if (table && line_find(line, "read/write"))
        parser->dialect = LOG_PACKETS;
    else if (line_find(line, "C: Address/Data"))
        parser->dialect = LOG_ANNOTATIONS;
    else
        return false;
    return true;
}

const char *log_find(struct log_parser *parser, const char *start, const char *end)
{
    const char *line = start;
    for (int i = 0; i < HEADER_LINES && line < end; i++, line = line_after(line)) {
        for (const char *separator = ",;\t|"; *separator; separator++)
            if (find_columns(parser, line, *separator))
                return line_after(line);
        parser->columns[LOG_TIME] = -1;
        parser->separator = ',';
        if (line_find(line, "Setup Write to [") || line_find(line, "Setup Read to [")) {
            parser->dialect = LOG_RESULTS; /* with its header cut off */
            parser->columns[LOG_TIME] = 0;
            parser->columns[LOG_RESULT] = 2;
        } else if (line_find(line, "write to 0x") || line_find(line, "read to 0x")) {
            parser->dialect = LOG_TRANSFERS;
        } else if (line_find(line, "Address write: ") || line_find(line, "Address read: ")) {
            parser->dialect = LOG_ANNOTATIONS;
        } else {
            continue;
        }
        return start;
    }
    return NULL;
}

static bool add_event(struct log_parser *parser, enum log_event_kind kind, int value, bool read,
                      struct error *error)
{
    if (parser->event_count == LINE_EVENT_LIMIT)
        return FAIL(error, "the line has more than the limit of %d bytes; export a row per byte",
                    LINE_EVENT_LIMIT);
    parser->events[parser->event_count++] = (struct log_event){kind, (uint8_t)value, read};
    return true;
}

/* Saleae's ASCII: the character itself, a name for it, or its code in single quotes. */
static int ascii_value(struct cell cell)
{
    static const struct {
        const char *name;
        char value;
    } names[] = {{"' '", ' '},  {"COMMA", ','}, {"\\t", '\t'},
                 {"\\n", '\n'}, {"\\r", '\r'},  {"\\0", 0}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (cell_is(cell, names[i].name))
            return names[i].value;
    struct number code;
    if (cell.length > 2 && cell.text[0] == '\'' && cell.text[cell.length - 1] == '\'' &&
        cell_number((struct cell){cell.text + 1, cell.length - 2, '.'}, &code))
        return code.exponent == 0 && code.digits < 256 ? (int)code.digits : -1;
    return cell.length == 1 ? (uint8_t)*cell.text : -1;
}

/* In whichever radix the analyser was showing: 0x55, 85, 0b 0101 0101, U, or U (0x55). */
static int byte_value(struct log_parser *parser, struct cell cell, int base)
{
    char word[WORD_SIZE];
    int length = 0;
    for (int i = 0; i < cell.length && length < WORD_SIZE - 1; i++)
        if (cell.text[i] != ' ' || cell.text[1] != 'b')
            word[length++] = cell.text[i];
    word[length] = '\0';
    const char *hex = strstr(word, "(0x");
    const char *digits = hex ? hex + 1 : word;
    if (digits[0] == '0' && digits[1] && strchr("xXb", digits[1]) && digits[2]) {
        base = digits[1] == 'b' ? 2 : 16;
        digits += 2;
    }
    char *end;
    long value = strtol(digits, &end, base);
    bool numeric = end > digits && strcmp(end, hex ? ")" : "") == 0 && !strchr("+- ", *digits);
    if (numeric && (base != 10 || !parser->ascii))
        return value <= UINT8_MAX ? (int)value : -1;
    value = base == 10 && !parser->numbers ? ascii_value(cell) : -1;
    parser->ascii = parser->ascii || value >= 0;
    return (int)value;
}

static bool add_byte(struct log_parser *parser, enum log_event_kind kind, struct cell cell,
                     bool read, struct error *error)
{
    int value = byte_value(parser, cell, parser->dialect == LOG_ANNOTATIONS ? 16 : 10);
    if (value < 0)
        return FAIL(error, "'%.*s' is no byte; export the log with numbers in hexadecimal",
                    cell_shown(cell), cell.text);
    parser->numbers = parser->numbers || (!parser->ascii && cell.length > 1);
    return add_event(parser, kind, value, read, error);
}

/* Several bytes with blanks between them, or one in any form. */
static bool add_data(struct log_parser *parser, struct cell cell, struct error *error)
{
    if (cell.length < 2 || memcmp(cell.text, "0x", 2) != 0)
        return cell.length == 0 || add_byte(parser, LOG_DATA, cell, false, error);
    for (const char *at = cell.text, *end = at + cell.length; at < end; at += strspn(at, " ")) {
        struct cell one = {at, (int)min_i64((int64_t)strcspn(at, " \n"), end - at), '.'};
        if (!add_byte(parser, LOG_DATA, one, false, error))
            return false;
        at += one.length;
    }
    return true;
}

static bool add_answer(struct log_parser *parser, struct cell cell, struct error *error)
{
    bool ack = cell_is(cell, "ACK|true|1");
    if (!ack && !cell_is(cell, "NAK|NACK|false|0|Missing ACK/NAK|Missing|"))
        return FAIL(error, "'%.*s' is neither ACK nor NAK; mend or remove the row",
                    cell_shown(cell), cell.text);
    return add_event(parser, LOG_ANSWER, ack, false, error);
}

static struct cell column(const struct log_parser *parser, enum log_column kind)
{
    return row_cell(&parser->row, parser->columns[kind]);
}

static bool add_address(struct log_parser *parser, struct error *error)
{
    struct cell direction = column(parser, LOG_DIRECTION);
    bool read = cell_is(direction, "Read|R|true|1");
    if (!read && !cell_is(direction, "Write|W|false|0"))
        return FAIL(error, "'%.*s' is neither Read nor Write; mend or remove the row",
                    cell_shown(direction), direction.text);
    return add_byte(parser, LOG_ADDRESS, column(parser, LOG_ADDRESS_COLUMN), read, error);
}

/* Where packets are not numbered, a pause that an address would fit into starts a new one. */
static bool continues_packet(struct log_parser *parser, struct log_event address)
{
    struct number packet = {0};
    cell_number(column(parser, LOG_PACKET), &packet);
    wide_int gap_ps = parser->time_ps - parser->last_ps;
    bool same = parser->in_packet && packet.digits == parser->packet &&
                address.value == parser->address.value && address.read == parser->address.read;
    parser->packets_numbered |= parser->in_packet && packet.digits > parser->packet;
    if (same && gap_ps > 0 && (parser->shortest_gap_ps == 0 || gap_ps < parser->shortest_gap_ps))
        parser->shortest_gap_ps = gap_ps;
    parser->packet = packet.digits;
    parser->address = address;
    parser->last_ps = parser->time_ps;
    return same && (parser->packets_numbered || 4 * gap_ps <= 7 * parser->shortest_gap_ps);
}

static bool parse_packet(struct log_parser *parser, struct error *error)
{
    struct cell data = column(parser, LOG_DATA_COLUMN);
    bool row_per_byte = parser->columns[LOG_ACK] >= 0;
    if (!add_address(parser, error))
        return false;
    if (continues_packet(parser, parser->events[0]) && row_per_byte && data.length > 0)
        parser->event_count = 0;
    parser->in_packet = cell_is(column(parser, LOG_ACK), "ACK") && data.length > 0;
    parser->in_packet |= data.length > 0 && !parser->address.read && parser->packets_numbered;
    if (!add_data(parser, data, error))
        return false;
    if (row_per_byte)
        return add_answer(parser, column(parser, LOG_ACK), error);
    /* A master ends a read by not acknowledging. */
    return !parser->address.read || add_event(parser, LOG_ANSWER, data.length == 0, false, error);
}

static bool parse_frame(struct log_parser *parser, struct error *error)
{
    struct cell type = column(parser, LOG_TYPE);
    struct cell data = column(parser, LOG_DATA_COLUMN);
    if (cell_is(type, "start|stop"))
        return add_event(parser, cell_is(type, "start") ? LOG_START : LOG_STOP, 0, false, error);
    if (cell_is(type, "address"))
        return add_address(parser, error) && add_answer(parser, column(parser, LOG_ACK), error);
    bool answered = column(parser, LOG_ACK).length > 0; /* else it is another analyser's row */
    if (answered && !cell_is(type, "data"))
        return FAIL(error, "'%.*s' is no type of I2C frame; mend or remove the row",
                    cell_shown(type), type.text);
    return !answered || (add_byte(parser, LOG_DATA, data, false, error) &&
                         add_answer(parser, column(parser, LOG_ACK), error));
}

/* From `text` up to the first of `stops`. */
static struct cell cell_until(const char *text, const char *stops)
{
    text += strspn(text, " ");
    return (struct cell){text, (int)strcspn(text, stops), '.'};
}

#define WORD_ENDS " ,;\t|\"\r\n"

static bool parse_result(struct log_parser *parser, struct error *error)
{
    struct cell result = column(parser, LOG_RESULT);
    const char *read = line_find(result.text, "Setup Read to [");
    const char *address = read ? read : line_find(result.text, "Setup Write to [");
    const char *answer = line_find(result.text, " + ");
    if (!answer && !address) {
        const struct cell analyser = row_cell(&parser->row, parser->columns[LOG_RESULT] - 1);
        return (analyser.length > 0 && result.length > 0 && !cell_is(analyser, "I2C")) ||
               FAIL(error, "the row does not read like '0x55 + ACK'; mend or remove it");
    }
    const char *start = address ? address : result.text;
    struct cell value = {start, answer ? (int)(answer - start) - 3 - (address != NULL) : 0, '.'};
    value.length = value.length > 0 ? value.length : 0;
    struct cell word = cell_until(answer ? answer : start, WORD_ENDS);
    if (word.length == 0)
        return FAIL(error, "the row has neither ACK nor NAK; mend or remove it");
    return add_byte(parser, address ? LOG_ADDRESS : LOG_DATA, value, read != NULL, error) &&
           add_answer(parser, word, error);
}

static bool parse_transfer(struct log_parser *parser, const char *line, struct error *error)
{
    const char *read = line_find(line, "read to 0x");
    const char *text = read ? read : line_find(line, "write to 0x");
    if (!text)
        return true;
    struct cell address = cell_until(text - 2, WORD_ENDS);
    const char *bytes = line_find(text, "data:");
    struct cell data = cell_until(bytes ? bytes : "\n", ",;\t\"\r\n");
    return add_byte(parser, LOG_ADDRESS, address, read != NULL, error) &&
           add_answer(parser, cell_until(address.text + address.length, WORD_ENDS), error) &&
           add_data(parser, data, error) &&
           (!read || data.length == 0 || add_event(parser, LOG_ANSWER, false, false, error)) &&
           add_event(parser, LOG_STOP, 0, false, error);
}

static bool parse_annotation(struct log_parser *parser, const char *line, struct error *error)
{
    static const struct {
        const char *phrase;
        struct log_event event;
    } phrases[] = {
        {"Address write:", {LOG_ADDRESS, 0, false}},
        {"Address read:", {LOG_ADDRESS, 0, true}},
        {"Data write:", {LOG_DATA, 0, false}},
        {"Data read:", {LOG_DATA, 0, true}},
        {"Start", {LOG_START, 0, false}},
        {"Stop", {LOG_STOP, 0, false}},
        {"NACK", {LOG_ANSWER, 0, false}},
        {"ACK", {LOG_ANSWER, 1, false}},
    };
    for (size_t i = 0; i < COUNT_OF(phrases); i++) {
        const char *rest = line_find(line, phrases[i].phrase);
        struct log_event event = phrases[i].event;
        if (!rest)
            continue;
        struct cell next = cell_until(rest, WORD_ENDS);
        if (event.kind == LOG_ADDRESS || event.kind == LOG_DATA)
            return add_byte(parser, event.kind, next, event.read, error);
        if (cell_is(next, "|repeat"))
            return add_event(parser, event.kind, event.value, false, error);
    }
    return true;
}

bool log_parse_line(struct log_parser *parser, const char *line, struct error *error)
{
    parser->event_count = 0;
    parser->time_ps = NO_TIME;
    row_split(&parser->row, line, parser->separator);
    struct cell time = column(parser, LOG_TIME);
    struct number number;
    if (parser->row.filled == 1 && time.length > 0 && !cell_number(time, &number))
        return true; /* a note, even one that reads like a time: "10 ms" */
    if (parser->columns[LOG_TIME] >= 0 && !cell_time(time, parser->exponent, &parser->time_ps)) {
        parser->time_ps = NO_TIME;
        bool is_row = is_digit(*time.text) || column(parser, LOG_DIRECTION).length > 0 ||
                      column(parser, LOG_ACK).length > 0 ||
                      cell_is(column(parser, LOG_TYPE), "start|stop") ||
                      line_find(line, " + ACK") || line_find(line, " + NAK");
        return !(parser->row.filled > 2 && is_row) ||
               FAIL(error, "'%.*s' is no time; mend or remove the row", cell_shown(time),
                    time.text);
    }
    switch (parser->dialect) {
    case LOG_PACKETS:
        return parse_packet(parser, error);
    case LOG_FRAMES:
        return parse_frame(parser, error);
    case LOG_RESULTS:
        return parse_result(parser, error);
    case LOG_TRANSFERS:
        return parse_transfer(parser, line, error);
    default:
        return parse_annotation(parser, line, error);
    }
}
