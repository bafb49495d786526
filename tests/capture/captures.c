#include "tests/capture/captures.h"

#include <unistd.h>
#include <zip.h>

#include "sim/capture/reader.h"
#include "sim/quantity.h"

FILE *bytes_stream(struct bytes *bytes)
{
    if (!bytes->stream)
        bytes->stream = open_memstream(&bytes->data, &bytes->size);
    assert_non_null(bytes->stream);
    return bytes->stream;
}

void put_data(struct bytes *bytes, const void *data, size_t size)
{
    fwrite(data, 1, size, bytes_stream(bytes));
}

void put_integer(struct bytes *bytes, uint64_t value, int size)
{
    for (int i = 0; i < size; i++)
        fputc((int)(value >> 8 * i & 0xFF), bytes_stream(bytes));
}

void put_double(struct bytes *bytes, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_integer(bytes, bits, sizeof bits);
}

void put_float(struct bytes *bytes, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_integer(bytes, bits, sizeof bits);
}

const char *bytes_text(struct bytes *bytes)
{
    static char *kept[8192];
    static size_t count;
    fclose(bytes_stream(bytes));
    assert_true(count < COUNT_OF(kept));
    kept[count] = bytes->data;
    return kept[count++];
}

const char *bytes_file(struct bytes *bytes, const char *name)
{
    fclose(bytes_stream(bytes));
    const char *path = scratch_bytes(name, bytes->data, bytes->size);
    free(bytes->data);
    return path;
}

const char *scratch_zip(const char *name, const struct member *members)
{
    const char *path = scratch_path(name);
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    assert_non_null(zip);
    for (; members->name; members++) {
        size_t size = members->size ? members->size : strlen(members->data);
        zip_source_t *source = zip_source_buffer(zip, members->data, size, 0);
        assert_true(zip_file_add(zip, members->name, source, 0) >= 0);
    }
    assert_int_equal(zip_close(zip), 0);
    return path;
}

static const char *findings_text(const struct findings *findings)
{
    const char *text = "";
    for (int i = 0; i < findings->count; i++)
        text = text_of("%s%s: %s\n", text, finding_code_name(findings->items[i].code),
                       findings->items[i].message);
    return text;
}

/* Writes those of `now` that differ from `before`, in the order of the channels. */
static void write_moment(FILE *text, const struct reader *reader, int64_t time_ps,
                         const int64_t *now, int64_t *before)
{
    bool any = false;
    for (int i = 0; i < reader->channel_count; i++) {
        if (now[i] == before[i])
            continue;
        if (!any)
            fprintf(text, "%s%s:", ftell(text) ? " " : "", decimal_text(time_ps, 1000, 3, "").s);
        fprintf(text, "%s%s=", any ? "," : "", reader->channels[i].name);
        if (reader->channels[i].analog)
            fputs(decimal_text(now[i], 1000000, 6, "").s, text);
        else
            fputc("01zx"[now[i]], text);
        before[i] = now[i];
        any = true;
    }
}

static bool write_changes(FILE *text, struct reader *reader, struct error *error)
{
    int64_t *now = malloc(2 * sizeof *now * reader->channel_count);
    assert_non_null(now);
    int64_t *before = now + reader->channel_count;
    memset(now, 0x7F, 2 * sizeof *now * reader->channel_count);
    int64_t time_ps = INT64_MIN;
    struct change changes[READ_BATCH];
    size_t count;
    bool read;
    while ((read = reader_read(reader, changes, &count, error)) && count > 0) {
        for (size_t i = 0; i < count; i++) {
            assert_true(changes[i].time_ps >= time_ps);
            if (changes[i].time_ps > time_ps)
                write_moment(text, reader, time_ps, now, before);
            time_ps = changes[i].time_ps;
            now[changes[i].channel] = changes[i].value;
        }
    }
    write_moment(text, reader, time_ps, now, before);
    free(now);
    return read;
}

struct reading read_file(const char *path, int64_t sample_millihz)
{
    struct source source;
    struct error error;
    struct reader *reader =
        source_open(&source, path, &error) ? reader_open(&source, sample_millihz, &error) : NULL;
    struct bytes names = {0}, changes = {0};
    struct reading reading = {0};
    if (reader && write_changes(bytes_stream(&changes), reader, &error)) {
        for (int i = 0; i < reader->channel_count; i++)
            fprintf(bytes_stream(&names), "%s%s", i ? "," : "", reader->channels[i].name);
        reading.sample_millihz = reader->sample_millihz;
        reading.end_ps = reader->end_ps;
        reading.decoded = reader->decoded;
        reading.findings = findings_text(&reader->findings);
    } else {
        reading.findings = reading.error = text_of("%s", error.message);
        fputs(error.message, bytes_stream(&changes)); /* so that a failed comparison shows why */
    }
    reading.names = bytes_text(&names);
    reading.changes = bytes_text(&changes);
    reader_close(reader);
    source_close(&source);
    return reading;
}

struct reading read_text(const char *text)
{
    return read_file(scratch_file("capture", text), 0);
}

struct feed_options options_for(enum bus bus)
{
    return (struct feed_options){.bus = bus, .pins = INPUT_PINS, .vil_mv = 1000, .vih_mv = 4000};
}

static void describe(const struct feed *feed, struct feeding *feeding)
{
    static struct findings findings;
    findings.count = 0;
    feed_findings(feed, &findings);
    feeding->findings = findings_text(&findings);
    feeding->info = *feed_info(feed);
    feeding->map = "";
    for (int pin = 0; pin < INPUT_PIN_COUNT; pin++) {
        if (feeding->info.channels[pin])
            feeding->map = text_of("%s%s%s%c%s", feeding->map, *feeding->map ? "," : "",
                                   pin_name((enum pin)pin),
                                   feeding->info.mapping[pin] == MAPPED_BY_ACTIVITY ? '?' : '=',
                                   feeding->info.channels[pin]);
        feeding->info.channels[pin] = NULL;
    }
}

struct feeding feed_file(const char *path, struct feed_options options)
{
    struct error error;
    struct feed *feed = feed_open(path, &options, &error);
    struct feeding feeding = {0};
    struct bytes all = {0};
    bool read = feed != NULL;
    for (size_t count = 1; read && count > 0;) {
        const struct pin_step *steps;
        read = feed_read(feed, &steps, &count, &error);
        if (read)
            put_data(&all, steps, count * sizeof *steps);
    }
    if (read)
        describe(feed, &feeding);
    else
        feeding.map = feeding.findings = feeding.error = text_of("%s", error.message);
    feed_close(feed);
    feeding.steps = (const void *)bytes_text(&all);
    feeding.count = all.size / sizeof *feeding.steps;
    return feeding;
}

struct feeding feed_pipe(const char *path, struct feed_options options)
{
    FILE *pipe = popen(text_of("cat '%s'", path), "r"); /* NOLINT(cert-env33-c): our own path */
    assert_non_null(pipe);
    int saved = dup(STDIN_FILENO);
    dup2(fileno(pipe), STDIN_FILENO);
    struct feeding feeding = feed_file("-", options);
    dup2(saved, STDIN_FILENO);
    close(saved);
    pclose(pipe);
    return feeding;
}

const char *i2c_traffic(struct feeding feeding)
{
    if (feeding.error)
        return feeding.error;
    struct bytes text = {0};
    FILE *stream = bytes_stream(&text);
    unsigned bits = 0; /* under a leading 1; 0 outside a transfer */
    for (size_t i = 1; i < feeding.count; i++) {
        unsigned before = feeding.steps[i - 1].high, now = feeding.steps[i].high;
        bool sda = now & PIN_BIT(PIN_SDA);
        if ((before & now & PIN_BIT(PIN_SCL)) && ((before ^ now) & PIN_BIT(PIN_SDA))) {
            fputs(!sda ? " S" : bits ? " P" : "", stream);
            bits = !sda;
        } else if (bits && (~before & now & PIN_BIT(PIN_SCL))) {
            bits = bits << 1 | sda;
        }
        if (bits >> 9) {
            fprintf(stream, " %02X%c", bits >> 1 & 0xFF, bits & 1 ? '-' : '+');
            bits = 1;
        }
    }
    const char *traffic = bytes_text(&text);
    return traffic + (*traffic == ' ');
}
