#include "render/window/workbench.h"

#include <string.h>

#include "chips/outputs.h"
#include "render/draw/timeline_search.h"
#include "render/glass/font.h"
#include "render/glass/text.h"
#include "sim/text.h"

#define FADE_PS (500 * PS_PER_MS) /* the run goes on for this long after each edit */

static void send_nibbles(struct board *board, int address, const uint8_t *nibbles, int count)
{
    const struct part *part = &board->config.part;
    struct host host = board_host(board);
    if (part->bus != BUS_I2C) {
        host_write(&host, part->address_bits, (unsigned)address, nibbles, (size_t)count);
        return;
    }
    host_i2c_start(&host);
    host_i2c_send(&host, VKL_ADDRESS << 1);
    if (part_has(part, PART_SIXTH_ADDRESS_BIT))
        host_i2c_send(&host, address & 0x20 ? 0xEC : 0xE8);
    host_i2c_send(&host, address & 0x1F);
    for (int i = 0; i < count; i += 2)
        host_i2c_send(
            &host, (uint8_t)(nibble_reversed(nibbles[i]) << 4 | nibble_reversed(nibbles[i + 1])));
    host_i2c_stop(&host);
}

void workbench_send(struct board *board, const struct segment_map *map)
{
    const struct part *part = &board->config.part;
    int begin = part_first_address(part);
    int end = begin + part_address_count(part);
    uint8_t nibbles[MOST_ADDRESSES + 1] = {0};
    int first = end;
    int last = NONE;
    for (int address = begin; address < end; address++) {
        for (int bit = 0; bit < 4; bit++)
            nibbles[address] |= (uint8_t)(segment_map_has(map, part_seg_of(part, address),
                                                          part_com_of(part, address, bit))
                                          << bit);
        if (!board->ram.written[address] || board->ram.cells[address] != nibbles[address]) {
            first = (int)min_i64(first, address);
            last = address;
        }
    }
    /* An I2C byte is two nibbles, and the second should have a pin too. */
    while (part->bus == BUS_I2C && last >= first && (last - first) % 2 == 0) {
        if (last + 1 < end)
            last++;
        else if (first > begin)
            first--;
        else {
            send_nibbles(board, first, nibbles + first, 2);
            first++;
        }
    }
    if (last >= first)
        send_nibbles(board, first, nibbles + first, last - first + 1);
}

static int commons_needed(const struct panel *panel)
{
    int commons = 2;
    for (int com = 0; com < MOST_COMMONS; com++)
        commons = panel->visible.rows[com] ? (int)max_i64(commons, com + 1) : commons;
    return (int)min_i64(max_i64(commons, panel->rating.commons), 4);
}

static void switch_on(struct board *board, const struct panel *panel)
{
    const struct part *part = &board->config.part;
    struct host host = board_host(board);
    bool half_bias = panel->rating.bias == 2;
    if (part->bus == BUS_I2C) {
        host_i2c_write(&host, VKL_ADDRESS, (const uint8_t[]){half_bias ? 0xCC : 0xC8}, 1);
        return;
    }
    /* BIAS, on a part that has it, then SYS EN and LCD ON. */
    uint8_t codes[] = {(uint8_t)((half_bias ? 0x20 : 0x21) | (commons_needed(panel) - 2) << 2),
                       0x01, 0x03};
    size_t skipped = !part_has(part, PART_BIAS_COMMAND);
    host_commands(&host, codes + skipped, COUNT_OF(codes) - skipped);
}

bool workbench_start(struct document *document, const struct board_config *config,
                     struct error *error)
{
    struct board *board = &document->board;
    document->kind = DOCUMENT_PANEL;
    document_start(document, config);
    board_wait(board, 2 * PS_PER_MS);
    workbench_send(board, &document->panel->visible);
    switch_on(board, document->panel);
    board_wait(board, FADE_PS);
    /* A glass with no rating matches any drive, and VLCD would then change nothing. */
    if (document->panel->rating.mv == 0)
        document->panel->rating.mv = config->vdd_mv;
    return document_finish(document, error);
}

void workbench_show_scan(struct view *view)
{
    const struct timeline *timeline = view->document->timeline;
    const struct recorded_frame *frame = timeline_frame_before(timeline, timeline->span.to_ps);
    int64_t edit_ps = timeline->span.to_ps - FADE_PS;
    int64_t from_ps = frame && frame->end_ps > edit_ps - PS_PER_MS ? frame->start_ps : edit_ps;
    int64_t scan_ps = min_i64(lcd_frame_ps(&view->document->board), PS_PER_S);
    view_show(view, (struct time_span){from_ps - scan_ps / 8, from_ps + 3 * scan_ps});
}

/* Lets the crystal follow an edit that began at `start_ps`, and plays that. */
static void play_edit(struct view *view, int64_t start_ps)
{
    struct document *document = view->document;
    struct time_span span = view->waves.span;
    bool on_a_frame = span.to_ps - span.from_ps < lcd_frame_ps(&document->board) / 2;
    bool sent = timeline_step_frame(document->timeline, start_ps, 1) != NULL;
    int64_t done_ps = document->board.now_ps;
    board_wait(&document->board, FADE_PS);
    document_finish(document, &view->problem);
    view_seek(view, done_ps);
    view_play(view, true);
    view->following = false;
    if (on_a_frame && sent)
        view_show(view, span_of_frame(timeline_frame_before(document->timeline, done_ps)));
    else
        workbench_show_scan(view);
}

static struct segment_map ram_map(const struct board *board)
{
    struct segment_map map = {{0}};
    for (int com = 0; com < board->config.part.commons; com++)
        map.rows[com] = ram_row(&board->ram, &board->config.part, com, true);
    return map;
}

static void light(struct view *view, const struct segment_map *map)
{
    int64_t start_ps = view->document->board.now_ps;
    workbench_send(&view->document->board, map);
    play_edit(view, start_ps);
}

void workbench_carry_over(struct view *view, const struct document *old)
{
    struct document *document = view->document;
    struct segment_map was = ram_map(&old->board);
    struct segment_map map = {{0}};
    bool all_on = true;
    for (int com = 0; com < MOST_COMMONS; com++)
        all_on &= (old->panel->visible.rows[com] & ~was.rows[com]) == 0;
    for (int i = 0; i < document->panel->segment_count; i++) {
        const struct segment *segment = &document->panel->segments[i];
        const struct segment *same = panel_find(old->panel, segment->name);
        if (all_on || (same && segment_lit(same, &was)))
            map.rows[segment->com] |= UINT64_C(1) << segment->seg;
    }
    /* VLCD counts from the other rail on the other bus. */
    if (old->board.config.part.bus == document->board.config.part.bus &&
        old->board.config.vlcd_mv != old->timeline->config.vlcd_mv)
        board_set_vlcd(&document->board, old->board.config.vlcd_mv);
    view->walked = NONE;
    light(view, &map);
    view_tick(view, 1);
}

void workbench_toggle(struct view *view, struct spot spot)
{
    struct segment_map map = ram_map(&view->document->board);
    map.rows[spot.com] ^= UINT64_C(1) << spot.seg;
    view->text[0] = '\0';
    light(view, &map);
}

void workbench_fill(struct view *view, bool on)
{
    view->text[0] = '\0';
    view->walked = NONE;
    light(view, on ? &view->document->panel->visible : &(struct segment_map){{0}});
}

void workbench_walk(struct view *view, int direction)
{
    const struct panel *panel = view->document->panel;
    const struct part *part = &panel->part;
    int bits = 4 * part_address_count(part);
    int from = view->walked != NONE ? view->walked : direction > 0 ? -1 : 0;
    view->walked = (from + direction + bits) % bits;
    int address = part_first_address(part) + view->walked / 4;
    struct spot spot = {part_seg_of(part, address), part_com_of(part, address, view->walked % 4),
                        NULL};
    spot.segment = panel_at(panel, spot.seg, spot.com, NULL);
    struct segment_map map = {{0}};
    map.rows[spot.com] = UINT64_C(1) << spot.seg;
    view->text[0] = '\0';
    view_probe(view, spot, false);
    light(view, &map);
    error_set(&view->message, "Address %s, bit %d is SEG%d, COM%d: %s",
              part_address_text(part, address).s, view->walked % 4, spot.seg, spot.com,
              spot.segment ? spot.segment->name : "not on this glass");
}

void workbench_start_typing(struct view *view)
{
    view->typing = view->document->panel->digit_count > 0;
    if (!view->typing)
        error_set(&view->message, "This panel has no digits to show text on.");
}

static void edit_text(char *text, size_t size, uint32_t key)
{
    size_t length = strlen(text);
    if (key == KEY_BACKSPACE) {
        while (length > 1 && (text[length - 1] & 0xC0) == 0x80)
            length--;
        text[length ? length - 1 : 0] = '\0';
    } else if (key == KEY_DOWN || key < 0x80) {
        text_append(text, size, "%c", key == KEY_DOWN ? '\n' : (char)key);
    } else {
        text_append(text, size, key == DEGREE_SIGN ? "°" : "\uFFFD");
    }
}

void workbench_type(struct view *view, uint32_t key)
{
    view->typing = key != KEY_ENTER && key != KEY_ESCAPE;
    if (key >= KEY_LEFT && key != KEY_BACKSPACE && key != KEY_DOWN)
        return;
    /* Text that the glass cannot show may be on the way to text that it can, so it stays. */
    edit_text(view->text, sizeof view->text, key);
    /* New text starts on a clear glass, unless icons were chosen one by one. */
    const struct panel *panel = view->document->panel;
    struct segment_map map = ram_map(&view->document->board);
    if (memcmp(&map, &panel->visible, sizeof map) == 0)
        map = (struct segment_map){{0}};
    if (panel_write_text(panel, view->text, &map, &view->message))
        light(view, &map);
}

int workbench_vlcd_mv(const struct view *view)
{
    const struct board *board = &view->document->board;
    int low_mv;
    int high_mv;
    board_lcd_rails(board, &low_mv, &high_mv);
    return board->config.part.bus == BUS_I2C ? low_mv : high_mv;
}

void workbench_set_vlcd(struct view *view, int mv)
{
    struct board *board = &view->document->board;
    mv = (int)max_i64(0, min_i64(mv, board->config.vdd_mv));
    if (mv == workbench_vlcd_mv(view))
        return;
    /* What was out of range a moment ago is no longer a fault: judge the supply afresh. */
    board_set_vlcd(board, mv);
    board->findings.count = 0;
    board_set_vdd(board, board->config.vdd_mv);
    play_edit(view, board->now_ps);
}
