#include "chips/trace.h"

#include <math.h>
#include <string.h>

#include "chips/outputs.h"

static void write_levels(struct trace *trace, const struct board *board)
{
    const struct part *part = &board->config.part;
    struct lcd_levels levels;
    board_lcd_levels(board, &levels);
    for (int com = 0; com < part->commons; com++)
        vcd_writer_microvolts(trace->writer, board->now_ps, trace->first_com + com,
                              (int32_t)lround(levels.com_mv[com] * 1000));
    for (int i = 0; i < part->segments; i++)
        vcd_writer_microvolts(trace->writer, board->now_ps, trace->first_seg + i,
                              (int32_t)lround(levels.seg_mv[part->first_seg + i] * 1000));
}

static void write_changes(void *context, const struct board *board, unsigned what)
{
    struct trace *trace = context;
    unsigned pins = board_pins(board);
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if (what & PIN_BIT(pin))
            vcd_writer_level(trace->writer, board->now_ps, trace->wires[pin],
                             (pins & PIN_BIT(pin)) ? LEVEL_HIGH : LEVEL_LOW);
    if (what & WATCH_LEVELS)
        write_levels(trace, board);
}

/* Returns the number of the first. */
static int declare_reals(struct trace *trace, const struct part *part, const char *prefix,
                         int first, int count)
{
    int signal = 0;
    for (int i = first; i < first + count; i++) {
        char name[16];
        snprintf(name, sizeof name, "%s%d", prefix, i);
        signal = vcd_writer_real(trace->writer, part->name, name);
    }
    return signal - (count - 1);
}

/* Both are of one length, so that the second can replace the first when the file is done. */
static void write_timing_comment(FILE *stream, bool untimed)
{
    fprintf(stream, "$comment %-*s $end\n", (int)strlen(VCD_DECODED_COMMENT),
            untimed ? VCD_DECODED_COMMENT : "Every edge is at its true time");
}

bool trace_start(struct trace *trace, struct board *board, FILE *stream, struct error *error)
{
    const struct board_config *config = &board->config;
    const struct part *part = &config->part;
    struct vcd_writer_options options = {
        .sample_millihz = config->sample_period_ps ? PS_MILLIHZ / config->sample_period_ps : 0,
        .decoded = config->untimed,
    };
    bool amendable = config->may_turn_untimed && ftell(stream) == 0;
    if (config->may_turn_untimed)
        write_timing_comment(stream, !amendable);
    *trace = (struct trace){
        .amendable = amendable ? stream : NULL,
        .observer = {.watch = part_pins(part) | WATCH_LEVELS,
                     .context = trace,
                     .changed = write_changes},
        .writer = vcd_writer_open(stream, &options),
    };
    if (!trace->writer)
        return FAIL(error, "out of memory");
    for (int pin = 0; pin < PIN_COUNT; pin++)
        if (part_pins(part) & PIN_BIT(pin))
            trace->wires[pin] = vcd_writer_wire(trace->writer, part->name, pin_name((enum pin)pin));
    trace->first_com = declare_reals(trace, part, "COM", 0, part->commons);
    trace->first_seg = declare_reals(trace, part, "SEG", part->first_seg, part->segments);
    write_changes(trace, board, trace->observer.watch);
    board_observe(board, &trace->observer);
    return true;
}

bool trace_stop(struct trace *trace, struct board *board, struct error *error)
{
    struct vcd_writer *writer = trace->writer;
    if (!writer)
        return true;
    trace->writer = NULL;
    board_unobserve(board, &trace->observer);
    bool finished = vcd_writer_finish(writer, board->now_ps, error);
    if (trace->amendable && board->config.untimed && fseek(trace->amendable, 0, SEEK_SET) == 0)
        write_timing_comment(trace->amendable, true);
    return finished;
}
