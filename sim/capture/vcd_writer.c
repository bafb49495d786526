#include "sim/capture/vcd_writer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/quantity.h"
#include "sim/text.h"

enum { CODE_SIZE = 8, PATH_SIZE = 1024, NO_VALUE = INT32_MIN };

struct signal {
    char code[CODE_SIZE];
    int32_t value;
    bool real;
};

struct vcd_writer {
    FILE *stream;
    int64_t tick_ps;
    struct signal *signals;
    int signal_count;
    char scope[PATH_SIZE]; /* that is open in the header */
    bool in_body, out_of_memory;
    int64_t zero_ps, time_ps;
};

static void write_timescale(FILE *stream, int64_t tick_ps)
{
    static const char *const units[] = {"ps", "ns", "us", "ms", "s"};
    size_t unit = 0;
    for (; tick_ps >= 1000 && unit + 1 < COUNT_OF(units); tick_ps /= 1000)
        unit++;
    fprintf(stream, "$timescale %" PRId64 " %s $end\n", tick_ps, units[unit]);
}

struct vcd_writer *vcd_writer_open(FILE *stream, const struct vcd_writer_options *options)
{
    struct vcd_writer *writer = calloc(1, sizeof *writer);
    if (!writer)
        return NULL;
    writer->stream = stream;
    writer->tick_ps = options && options->tick_ps > 0 ? options->tick_ps : 1;
    fputs("$version segsim $end\n", stream);
    if (options && options->sample_millihz > 0)
        fprintf(stream, "$comment Acquisition with all channels at %s $end\n",
                decimal_text(options->sample_millihz, MILLIHZ_PER_HZ, 3, " Hz").s);
    if (options && options->decoded)
        fputs("$comment " VCD_DECODED_COMMENT " $end\n", stream);
    write_timescale(stream, writer->tick_ps);
    return writer;
}

/* One word that cannot be taken for a keyword. */
static void write_name(FILE *stream, const char *name, size_t length)
{
    if (length == 0)
        fputc('_', stream);
    for (size_t i = 0; i < length;) {
        uint32_t character;
        int size = text_decode(name + i, &character);
        if (size == 0 || character <= ' ' || (character >= 0x7F && character <= 0xA0) ||
            strncmp(name + i, "$end", 4) == 0 || (i == 0 && strchr("$\\", name[0])))
            fputc('_', stream);
        else
            fwrite(name + i, size, 1, stream);
        i += size > 0 ? size : 1;
    }
}

/* Leaves the scopes that `path` is not in, and enters the rest of it. */
static void move_to_scope(struct vcd_writer *writer, const char *path)
{
    const char *open = writer->scope;
    const char *rest = path;
    for (size_t length; *open && (length = strcspn(open, ".")) == strcspn(rest, ".") &&
                        memcmp(open, rest, length) == 0;) {
        open += length + (open[length] == '.');
        rest += length + (rest[length] == '.');
    }
    for (; *open; open += *open == '.') {
        fputs("$upscope $end\n", writer->stream);
        open += strcspn(open, ".");
    }
    for (; *rest; rest += *rest == '.') {
        fputs("$scope module ", writer->stream);
        write_name(writer->stream, rest, strcspn(rest, "."));
        fputs(" $end\n", writer->stream);
        rest += strcspn(rest, ".");
    }
    snprintf(writer->scope, sizeof writer->scope, "%s", path);
}

void vcd_writer_alias(struct vcd_writer *writer, const char *scope, const char *name, int signal)
{
    if (writer->out_of_memory)
        return;
    move_to_scope(writer, scope);
    fprintf(writer->stream, "$var %s %s ", writer->signals[signal].real ? "real 64" : "wire 1",
            writer->signals[signal].code);
    write_name(writer->stream, name, strlen(name));
    fputs(" $end\n", writer->stream);
}

static int declare(struct vcd_writer *writer, const char *scope, const char *name, bool real)
{
    int number = writer->signal_count++;
    if ((number & (number - 1)) == 0 && !writer->out_of_memory) {
        struct signal *grown = realloc(writer->signals, (number ? 2 * number : 1) * sizeof *grown);
        writer->out_of_memory = !grown;
        if (grown)
            writer->signals = grown;
    }
    if (writer->out_of_memory)
        return number;
    struct signal *signal = &writer->signals[number];
    *signal = (struct signal){"", NO_VALUE, real};
    /* Codes use the printing characters after '$', which lax readers take for a keyword. */
    char *code = signal->code;
    for (int rest = number; rest >= 0; rest = rest / ('~' - '$') - 1)
        *code++ = (char)('%' + rest % ('~' - '$'));
    vcd_writer_alias(writer, scope, name, number);
    return number;
}

int vcd_writer_wire(struct vcd_writer *writer, const char *scope, const char *name)
{
    return declare(writer, scope, name, false);
}

int vcd_writer_real(struct vcd_writer *writer, const char *scope, const char *name)
{
    return declare(writer, scope, name, true);
}

static void write_time(struct vcd_writer *writer, int64_t time_ps)
{
    if (!writer->in_body) {
        move_to_scope(writer, "");
        writer->zero_ps = min_i64(time_ps, 0);
        if (writer->zero_ps < 0)
            fprintf(writer->stream, "$timezero %" PRId64 " $end\n", time_ps / writer->tick_ps);
        fputs("$enddefinitions $end\n", writer->stream);
        writer->in_body = true;
    } else if (time_ps <= writer->time_ps) {
        return;
    }
    writer->time_ps = time_ps;
    char text[24];
    char *at = text + sizeof text;
    *--at = '\n';
    int64_t ticks = (time_ps - writer->zero_ps) / writer->tick_ps;
    do
        *--at = (char)('0' + ticks % 10);
    while ((ticks /= 10) > 0);
    *--at = '#';
    fwrite(at, (size_t)(text + sizeof text - at), 1, writer->stream);
}

/* Writes the time and returns true if the value is news. */
static bool begin_change(struct vcd_writer *writer, int64_t time_ps, int signal, int32_t value)
{
    if (writer->out_of_memory || writer->signals[signal].value == value)
        return false;
    writer->signals[signal].value = value;
    write_time(writer, time_ps);
    return true;
}

void vcd_writer_level(struct vcd_writer *writer, int64_t time_ps, int signal, enum level level)
{
    if (!begin_change(writer, time_ps, signal, level))
        return;
    putc_unlocked("01zx"[level], writer -> stream);
    for (const char *code = writer->signals[signal].code; *code; code++)
        putc_unlocked(*code, writer->stream);
    putc_unlocked('\n', writer->stream);
}

void vcd_writer_microvolts(struct vcd_writer *writer, int64_t time_ps, int signal, int32_t value)
{
    if (begin_change(writer, time_ps, signal, value))
        fprintf(writer->stream, "r%s %s\n", decimal_text(value, 1000000, 6, "").s,
                writer->signals[signal].code);
}

bool vcd_writer_finish(struct vcd_writer *writer, int64_t end_ps, struct error *error)
{
    write_time(writer, end_ps);
    bool complete = !writer->out_of_memory;
    vcd_writer_discard(writer);
    return complete || FAIL(error, "out of memory");
}

void vcd_writer_discard(struct vcd_writer *writer)
{
    if (writer)
        free(writer->signals);
    free(writer);
}
