#include "cli/frame_log.h"

#include <inttypes.h>
#include <string.h>

#include "cli/json.h"
#include "cli/terminal.h"
#include "sim/text.h"

enum { BITS_COLUMN = 34, NIBBLES_SHOWN = 4, GRID_NAMES_SHOWN = 6 };

#define ADD(buffer, ...) text_append(buffer, sizeof(buffer), __VA_ARGS__)

static void note_switching(struct frame_log *log, const struct part *part,
                           const struct field *field)
{
    if (!part_address_has_pin(part, field->address))
        return;
    uint64_t seg = UINT64_C(1) << part_seg_of(part, field->address);
    for (int bit = 0; bit < 4; bit++) {
        int com = part_com_of(part, field->address, bit);
        bool set = field->value >> bit & 1;
        struct segment_map *same = set ? &log->on : &log->off;
        struct segment_map *opposite = set ? &log->off : &log->on;
        if (!((field->value ^ field->before) >> bit & 1))
            continue;
        if (opposite->rows[com] & seg) /* switched and switched back */
            opposite->rows[com] &= ~seg;
        else
            same->rows[com] |= seg;
    }
}

static void add_nibble(struct frame_log *log, const struct part *part, const struct field *field)
{
    if (field->kind != log->last_kind)
        ADD(log->meaning, "%s%s %s: ", log->meaning[0] ? ", " : "",
            field->kind == FIELD_WRITE ? "write at" : "read at",
            part_address_text(part, field->address).s);
    ADD(log->meaning, "%X", field->value);
    if (field->kind == FIELD_WRITE)
        note_switching(log, part, field);
}

/* Whether a field's meaning is worth a mention, and needs nothing added. A NAK ends every read. */
static bool stands_alone(const struct frame_log *log, const struct part *part,
                         const struct field *field)
{
    return field->kind == FIELD_DROPPED ||
           (field->kind == FIELD_ID && !wire3_id_is_valid(part, field->bits)) ||
           (field->kind == FIELD_ACK && field->bits && log->last_kind != FIELD_READ) ||
           (field->command && field->command->operation == OP_VKL_ADDRESS);
}

static void add_meaning(struct frame_log *log, const struct part *part, const struct field *field)
{
    const char *comma = log->meaning[0] ? ", " : "";
    struct field_text text = field_meaning(field, part);
    if (field->kind == FIELD_WRITE || field->kind == FIELD_READ)
        add_nibble(log, part, field);
    else if (stands_alone(log, part, field))
        ADD(log->meaning, "%s%s", comma, text.s);
    else if (field->kind == FIELD_COMMAND && part->bus == BUS_I2C)
        ADD(log->meaning, "%s%s (0x%02X)", comma, field->command ? text.s : "unknown",
            field->value);
    else if (field->kind == FIELD_COMMAND)
        ADD(log->meaning, "%s%s (0x%02X; 9-bit 0x%02X)", comma, field->command ? text.s : "unknown",
            field->value, field->value << 1);
    else if (field->kind == FIELD_DEVICE && !field->frame)
        ADD(log->meaning, "another device, 0x%02X", field->bits >> 1);
    if (field->kind != FIELD_ACK || field->bits)
        log->last_kind = field->kind;
}

/* The meaning has all the data in hex, so a line of text shows only its first bits. */
static void add_bits(struct frame_log *log, const struct field *field)
{
    bool nibble = field->kind == FIELD_WRITE || field->kind == FIELD_READ;
    log->nibbles += nibble && !log->frames;
    if (nibble && log->nibbles == NIBBLES_SHOWN + 1)
        ADD(log->bits, " ...");
    else if (log->nibbles > NIBBLES_SHOWN && field->kind != FIELD_DROPPED)
        return;
    else if (field->kind == FIELD_ACK)
        ADD(log->bits, " %c", field->bits ? 'N' : 'A');
    else
        ADD(log->bits, "%s%s", log->bits[0] ? " " : "", field_bits(field).s);
}

static json_t *names_json(const struct panel *panel, const struct segment_map *map)
{
    struct segment_names names;
    panel_names(panel, map, &names);
    return json_names(names.names, names.count);
}

static void print_names(const struct panel *panel, const struct segment_map *map, const char *label,
                        enum style colour)
{
    struct segment_names names;
    panel_names(panel, map, &names);
    if (names.count == 0)
        return;
    int shown =
        panel->is_grid && names.count > GRID_NAMES_SHOWN + 1 ? GRID_NAMES_SHOWN : names.count;
    printf("  %s%s", style(colour), label);
    for (int i = 0; i < shown; i++) {
        putchar(' ');
        print_clean(stdout, names.names[i]);
    }
    if (shown < names.count)
        printf(" and %d more", names.count - shown);
    fputs(style(STYLE_PLAIN), stdout);
}

static void print_frame(struct frame_log *log)
{
    char number[24] = "-";
    if (log->frame)
        snprintf(number, sizeof number, "%" PRId64, log->frame);
    progress_clear();
    printf("%13.9f %6s  %s%-*s%s  %s", (double)log->start_ps / (double)PS_PER_S, number,
           style(STYLE_DIM), BITS_COLUMN, log->bits, style(STYLE_PLAIN), log->meaning);
    print_names(log->panel, &log->on, "on:", STYLE_GREEN);
    print_names(log->panel, &log->off, "off:", STYLE_YELLOW);
    putchar('\n');
}

static void end_frame(struct frame_log *log)
{
    log->open = false;
    if (strlen(log->meaning) > sizeof log->meaning - 5)
        memcpy(log->meaning + sizeof log->meaning - 5, " ...", 5);
    if (!log->meaning[0])
        ADD(log->meaning, "no data");
    if (!log->frames) {
        print_frame(log);
        return;
    }
    json_array_append_new(log->frames,
                          json_pack("{so sI ss ss so so}", "start_ns", json_ns(log->start_ps),
                                    "frame", (json_int_t)log->frame, "bits", log->bits, "meaning",
                                    log->meaning, "on", names_json(log->panel, &log->on), "off",
                                    names_json(log->panel, &log->off)));
}

static void take_field(void *context, const struct board *board, const struct field *field)
{
    struct frame_log *log = context;
    if (field->kind == FIELD_BEGIN) {
        log->open = true;
        log->nibbles = 0;
        log->start_ps = field->start_ps;
        log->bits[0] = log->meaning[0] = '\0';
        log->on = log->off = (struct segment_map){{0}};
    }
    log->frame = field->frame;
    if (field->kind == FIELD_END) {
        end_frame(log);
        return;
    }
    add_bits(log, field);
    add_meaning(log, &board->config.part, field);
}

void frame_log_start(struct frame_log *log, struct board *board, const struct panel *panel,
                     bool as_json)
{
    *log = (struct frame_log){
        .observer = {.watch = WATCH_FIELDS, .context = log, .field = take_field},
        .panel = panel,
        .frames = as_json ? json_array() : NULL,
    };
    board_observe(board, &log->observer);
    if (!as_json)
        printf("%s%13s %6s  %-*s  %s%s\n", style(STYLE_BOLD), "Time (s)", "Frame", BITS_COLUMN,
               "Bits", "Meaning, and segments switched", style(STYLE_PLAIN));
}

json_t *frame_log_stop(struct frame_log *log, struct board *board)
{
    if (!log->panel)
        return NULL;
    board_unobserve(board, &log->observer);
    if (log->open) {
        ADD(log->meaning, "%sstill open at the end", log->meaning[0] ? ", " : "");
        end_frame(log);
    }
    if (!log->frames)
        putchar('\n');
    return log->frames;
}
